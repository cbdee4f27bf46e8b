(** Rényi privacy, after Mironov (2017): the Gaussian mechanism, composition, and the conversion. *)
From GapFree Require Import Prelude Matrices Elementary Probability GaussianShift.
From mathcomp Require Import boolp reals ereal.
Local Open Scope ring_scope.

(** Two outputs X and X' are computed from the same draw W. The law of X is that of X' reweighted by
    the likelihood ratio exp(loss), whose p-th moment is at most exp((p − 1)ρ). So the Rényi
    divergence of order p of X from X' is at most ρ. *)
Definition renyi_within T U {cU : coordinates U} (W : random T) (X X' : T -> U) (loss : T -> R)
    (p rho : R) : Prop :=
  (forall f, borel f -> (forall y, 0 <= f y)%E ->
     expectation W (fun w => f (X w)) = expectation W (fun w => f (X' w) * extend (exp (loss w)))%E)
  /\ (expectation W (fun w => extend (exp (p * loss w))) <= extend (exp ((p - 1) * rho)))%E.

Section Basics.
Context T U {cU : coordinates U} (W : random T) (X X' : T -> U) (loss : T -> R) (p : R).

Lemma renyi_weaken rho rho' :
  renyi_within W X X' loss p rho -> 1 <= p -> rho <= rho' -> renyi_within W X X' loss p rho'.
Proof.
case=> ratio moment p_ge1 larger; split=> //; apply: le_trans moment _.
by rewrite extend_le ler_exp ler_wpmul2l // subr_ge0.
Qed.

Lemma renyi_post_processing V {cV : coordinates V} (g : U -> V) rho :
  renyi_within W X X' loss p rho -> borel g ->
  renyi_within W (fun w => g (X w)) (fun w => g (X' w)) loss p rho.
Proof.
by case=> ratio moment g_borel; split=> // f f_borel f_ge0; apply: (ratio (fun y => f (g y)));
  tonelli.
Qed.

Lemma renyi_same : renyi_within W X X (fun _ => 0) p 0.
Proof.
split=> [f _ _|]; last by rewrite expectation_const !mulr0.
by apply: eq_expectation => w; rewrite exp0 mule1.
Qed.
End Basics.

Lemma renyi_transformed S T U {cU : coordinates U} (h : S -> T) W (X X' : T -> U) loss p rho :
  renyi_within W (fun w => X (h w)) (fun w => X' (h w)) (fun w => loss (h w)) p rho ->
  renyi_within (transformed h W) X X' loss p rho.
Proof. exact: id. Qed.

(** Step gaussian-mechanism: Gaussians of variance σ² with means m apart have Rényi divergence
    p m²/(2σ²). *)
Theorem gaussian_mechanism d s (mean mean' : 'M[R]_(d, s)) (sigma p : R) : 0 < sigma ->
  renyi_within (gaussian_matrix d s) (fun H => mean + sigma *: H) (fun H => mean' + sigma *: H)
    (tilt (sigma^-1 *: (mean - mean'))) p (p * squared_norm (mean - mean') / (2 * sigma ^+ 2)).
Proof.
move=> sigma_gt0; set a := sigma^-1 *: _; split=> [f f_borel f_ge0|].
  rewrite -(gaussian_matrix_shifts a (f := fun H => f (mean' + sigma *: H))); try tonelli.
  apply: eq_expectation => H; rewrite scalerDr scalerA divff ?gt_eqF // scale1r.
  by rewrite [in RHS]addrCA (addrC mean') subrK addrC.
under eq_expectation do rewrite mulrBr -innerZl.
rewrite (shifts_transform (@gaussian_matrix_shifts d s)).
by rewrite extend_le ler_exp !squared_normZ le_eqVlt; apply/predU1l; by_field.
Qed.

Section Composition.
Context (T1 T2 U V : Type) {c1 : coordinates T1} {c2 : coordinates T2}.
Context {cU : coordinates U} {cV : coordinates V} (W1 : random T1) (W2 : random T2).
Hypotheses (W1_measurable : measurable_random W1) (W2_measurable : measurable_random W2).

(** Step composition: divergences of one order add up. The second answer K may depend on the
    first. *)
Theorem renyi_composition (X X' : T1 -> U) (K K' : U * T2 -> V) loss1 loss2 (p rho1 rho2 : R) :
  borel X -> borel X' -> borel K -> borel K' -> borel loss1 -> borel loss2 ->
  renyi_within W1 X X' loss1 p rho1 ->
  (forall y, renyi_within W2 (fun w => K (y, w)) (fun w => K' (y, w))
    (fun w => loss2 (y, w)) p rho2) ->
  renyi_within (independent W1 W2) (fun w => K (X w.1, w.2)) (fun w => K' (X' w.1, w.2))
    (fun w => loss1 w.1 + loss2 (X' w.1, w.2)) p (rho1 + rho2).
Proof.
move=> ? ? ? ? ? ? [ratio moment] second; split=> [f f_borel f_ge0|].
  rewrite !expectation_independent; try tonelli.
  rewrite (ratio (fun y => expectation W2 (fun w => f (K (y, w)))));
    [|apply: borel_expectation; tonelli|tonelli].
  apply: eq_expectation => w1; rewrite (second _).1 // -expectationZr; try tonelli.
  by apply: eq_expectation => w2; rewrite mule_expD addrC.
rewrite expectation_independent 1?mulrDr 1?expD 1?extendM; try tonelli.
apply: le_trans (lee_wpmul2r _ moment); last tonelli.
rewrite -expectationZr; try tonelli.
apply: expectation_le => w1 /=; first tonelli.
under eq_expectation do rewrite mulrDr expD extendM.
by rewrite expectationZ; [apply: lee_wpmul2l (second _).2 | ..]; tonelli.
Qed.

(** A bound that holds for each value of an independent draw holds when it is drawn. *)
Lemma renyi_given (X X' : T1 * T2 -> U) loss (p rho : R) : borel X -> borel X' -> borel loss ->
  (forall y, renyi_within W1 (fun w => X (w, y)) (fun w => X' (w, y)) (fun w => loss (w, y)) p rho)
    ->
  renyi_within (independent W1 W2) X X' loss p rho.
Proof.
move=> ? ? ? each; split=> [f f_borel f_ge0|]; rewrite !expectation_independent_swapped;
  try tonelli.
  by apply: eq_expectation => y; apply: (each y).1.
rewrite -[X in (_ <= X)%E](expectation_const W2).
by apply: expectation_le => y; [tonelli | apply: (each y).2].
Qed.
End Composition.

(** Step conversion: (p, ρ)-RDP implies (ρ + log(1/δ)/(p − 1), δ)-DP. *)
Theorem renyi_conversion T U {cT : coordinates T} {cU : coordinates U} (W : random T)
    (X X' : T -> U) loss (p rho epsilon delta : R) (E : U -> Prop) :
  measurable_random W -> borel X -> borel X' -> borel loss -> borel E ->
  renyi_within W X X' loss p rho -> 1 < p -> 0 < delta -> rho + ln delta^-1 / (p - 1) <= epsilon ->
  chance W (fun w => E (X w)) <= exp epsilon * chance W (fun w => E (X' w)) + delta.
Proof.
move=> ? ? ? ? ? [ratio moment] p_gt1 delta_gt0 budget.
rewrite -extend_le extendD extendM -!(has_meanE (has_mean_indicator _)); try tonelli.
rewrite (ratio (fun y => extend (indicator (E y)))); try tonelli.
pose rare w := (extend (exp (- ((p - 1) * epsilon))) * extend (exp (p * loss w)))%E.
have rare_le : (expectation W rare <= extend delta)%E.
  rewrite expectationZ; try tonelli.
  apply: le_trans (lee_wpmul2l _ moment) _; first tonelli.
  rewrite -extendM -expD extend_le -ln_ge_exp //; move: budget.
  by rewrite -ler_subr_addl ler_pdivr_mulr ?subr_gt0 // lnV //; nra.
apply: le_trans (lee_add2l _ rare_le); rewrite -expectationZ -?expectationD /rare; try tonelli.
apply: expectation_le => w; first tonelli.
rewrite -!extendM -extendD -expD extend_le.
have := indicator_ge0 (E (X' w)); have := indicator_le1 (E (X' w)).
have := exp_ge0 (- ((p - 1) * epsilon) + p * loss w); have := exp_ge0 epsilon.
have [small|large] := leP (loss w) epsilon.
  by move: small; rewrite -[loss w <= _]ler_exp; nra.
have : loss w <= - ((p - 1) * epsilon) + p * loss w by move: large p_gt1; nra.
by rewrite -[loss w <= _]ler_exp; move: (exp_ge0 (loss w)); nra.
Qed.
