(** Lemmas 11, 12 and 13 and Remark 1 say something: an instance of each, and a false variant. *)
From GapFree Require Import Prelude Satisfiable Matrices Eigenvalues Elementary Probability Normal.
From GapFree Require Import GaussianShift GaussianMoments ColumnSpace SingularVectors Resampling.
From GapFree Require Import SubGaussian Statements Clipping OuterChance Algorithm3.
From GapFree Require Import Calibration Lemma13 Utility Remark1 AxisRows NormalChances.
From GapFree Require Import FiniteLaw NoisyInstance PrivateEvents.
From mathcomp Require Import boolp classical_sets reals ereal measure.
Local Open Scope ring_scope.

(** ** Lemma 11 *)

(** One row in the plane, one update, clips of 1, (ε, δ) = (1, 1/4) and σ = 6. *)
Theorem lemma_11_instance : satisfiable lemma_11.
Proof.
move=> /(_ 2%N 1%N (some_svd 2 1) 1%N 1%N (fun _ => 1) 1 1 6 1 (1 / 4)); apply; try linear.
have /ln_le_sub1 : 0 < (1 / 4 : R)^-1 by positive.
by move: (ln _) => l; linear.
Qed.

(** Lemma 11 for any σ > 0. *)
Definition lemma_11_any_noise : Prop :=
  forall d runs (svd : svd_choice d runs) (n rounds : nat) eta (R1 R2 sigma epsilon delta : R),
  0 < R1 -> 0 < R2 -> 0 < sigma -> 0 < epsilon <= 1 -> 0 < delta < 1 / 3 ->
  private_transcript n (algorithm_3 svd n eta R1 R2 sigma (runs * rounds)) epsilon delta.

Definition one_row (c : R) (i : nat) : 'cV[R]_1 := if i == 1%N then c%:M else 0.

Definition grew (Y : nat -> 'M[R]_1) : Prop :=
  3 * Y 0%N ord0 ord0 ^+ 2 < 2 * Y 1%N ord0 ord0 * Y 0%N ord0 ord0.

Section OneNumber.
Variable sigma : R.
Let draws := private_draws 1 1 1.

Definition growth_chance c :=
  chance draws (fun w => grew (transcript 1 (fun _ => 1) 1 1 sigma (one_row c) w.1 w.2 1)).

Lemma grew_iff c (w : _ * 'M[R]_1) : c ^+ 2 <= 1 ->
  grew (transcript 1 (fun _ => 1) 1 1 sigma (one_row c) w.1 w.2 1) <->
  0 < (2 * (c ^+ 2 + sigma * w.1 1%N ord0 ord0) - 1) * w.2 ord0 ord0 ^+ 2.
Proof.
move=> small; have short : squared_norm (c%:M : 'M_1) <= 1 by rewrite /squared_norm inner_scalar_mx.
rewrite /grew /= /updated /= /projected_query query_within => [|i]; last first.
  rewrite -eqn_leq => /eqP <-; split; first exact: short.
  rewrite column_projector_symmetric; apply: le_trans short.
  exact/projector_contracts/column_projector_projector.
rewrite mulmxDl -mulmxA column_projector_fixes /sample_covariance big_nat1 invr1 !scale1r /=.
by rewrite !(mxE, sum_ord1) /= mulr1n; split; linear.
Qed.

Let noise_mean :
  has_mean draws (fun w => 4 * sigma ^+ 2 * w.1 1%N ord0 ord0 ^+ 2) (4 * sigma ^+ 2 * 1).
Proof.
apply: has_meanZ; apply: (has_mean_fst _ (f := fun G : nat -> 'M_1 => G 1%N ord0 ord0 ^+ 2)).
apply: (has_mean_term (f := fun G : 'M_1 => G ord0 ord0 ^+ 2)) => //.
by apply: (shifts_covariance _ (@gaussian_matrix_shifts 1 1) ord0 ord0 ord0 ord0); tonelli.
Qed.

Let start_nonzero := chance draws (fun w => 0 < w.2 ord0 ord0 ^+ 2).

Lemma growth_reveals_the_row :
  growth_chance 0 <= 4 * sigma ^+ 2 * 1 /\ start_nonzero <= growth_chance 1 + 4 * sigma ^+ 2 * 1.
Proof.
have grew_borel : borel grew by rewrite /grew; measurability.
have event c : measurable_on draws
  (fun w => grew (transcript 1 (fun _ => 1) 1 1 sigma (one_row c) w.1 w.2 1)).
  by apply: grew_borel; apply: measured_transcript; rewrite /draws; measurability.
have noise_ge0 (h : R) : 0 <= 4 * sigma ^+ 2 * h ^+ 2 by move: (sqr_ge0 (sigma * h)); linear.
split.
  apply: chance_le_mean (event 0) noise_mean (fun _ => noise_ge0 _) _ => w.
  rewrite grew_iff; last linear.
  move: (w.2 ord0 ord0 ^+ 2) (sqr_ge0 (w.2 ord0 ord0)) (w.1 _ _ _) => g g_ge0 h grown.
  have : 1 < 2 * (sigma * h) by move: g_ge0 grown; nra.
  by nra.
apply: chance_le_mean (has_meanD (has_mean_indicator (event 1)) noise_mean) _ _ => [|w|w start_gt0].
- by rewrite /draws; measurability.
- exact: addr_ge0 (indicator_ge0 _) (noise_ge0 _).
- have [small|large] := ltP (- (1 / 2)) (sigma * w.1 1%N ord0 ord0).
    rewrite indicatorT ?ler_addl ?noise_ge0 // grew_iff ?expr1n //.
    by apply: mulr_gt0 start_gt0; move: small; linear.
  by apply: ler_paddl (indicator_ge0 _) _; move: large; nra.
Qed.
End OneNumber.

Lemma start_nonzero_likely :
  1 / 2 <= chance (private_draws 1 1 1) (fun w => 0 < w.2 ord0 ord0 ^+ 2).
Proof.
apply/with_probabilityP; first measurability.
apply: (with_probability_snd _ (good := fun G : 'M_1 => 0 < G ord0 ord0 ^+ 2)).
apply: with_probability_transformed; under [X in with_probability _ _ X]eq_fun do rewrite mxE.
apply: (@with_probability_term _ _ 1 1 _ (fun g : 'cV_1 => 0 < g ord0 ord0 ^+ 2) isT).
apply: with_probability_transformed; under [X in with_probability _ _ X]eq_fun do rewrite mxE.
apply: (@with_probability_term _ _ 1 1 _ (fun x : R => 0 < x ^+ 2) isT).
apply/with_probabilityP; first measurability.
by apply: le_trans normal_large _; apply: chance_le => [||x]; [measurability..|linear].
Qed.

(** On a line, with σ = 1/10, the sketch grows by half only if the row is 1. *)
Theorem lemma_11_any_noise_refuted : ~ lemma_11_any_noise.
Proof.
move=> /(_ 1%N 1%N (some_svd 1 1) 1%N 1%N (fun _ => 1) 1 1 (1 / 10) 1 (1 / 10)) variant.
have private := variant ltr01 ltr01 ltac:(linear) ltac:(linear) ltac:(linear).
have neighbouring : neighbours 1 (one_row 1) (one_row 0).
  by exists 1%N => // j; rewrite /one_row => /negbTE ->.
have grew_borel : borel grew by rewrite /grew; measurability.
have close : growth_chance (1 / 10) 1 <= exp 1 * growth_chance (1 / 10) 0 + 1 / 10 :=
  private_events private neighbouring grew_borel.
have [rare /(le_trans start_nonzero_likely) common] := growth_reveals_the_row (1 / 10).
move: (growth_chance _ 1) (growth_chance _ 0) close rare common.
by move=> a b; move: e_le3 e_ge2; nra.
Qed.

(** ** Lemma 12 *)

Lemma direction_contracts d (v : 'cV[R]_d) : operator_norm (normalised v) <= 1.
Proof.
apply: le_trans (operator_norm_le_norm _) _.
have [->|/norm_normalised ->] := eqVneq v 0; last exact: lexx.
by rewrite normalised0 norm0 ler01.
Qed.

Local Notation coin := (fair_choice true false).

(** The direction of the first row on heads, and nothing on tails. *)
Definition response (x : nat -> 'cV[R]_2) (heads : bool) : 'cV[R]_2 :=
  if heads then normalised (x 1%N) else 0.

Lemma coin_measurable T {cT : coordinates T} (f : bool -> T) : measurable_on coin f.
Proof. by split=> i; apply: finite_measurable_fun. Qed.

Lemma response_chance x (E : 'cV[R]_2 -> Prop) :
  probability (space coin) (fun w => E (response x (value coin w)))
  = extend ((indicator (E (normalised (x 1%N))) + indicator (E 0)) / 2).
Proof.
have event : measurable_on coin (fun heads => E (response x heads)).
  exact (coin_measurable (fun heads => E (response x heads))).
apply: etrans (@chanceE _ coin (fun heads => E (response x heads)) event) _; congr extend.
by apply: has_mean_unique (has_mean_indicator event) _; apply: fair_choice_mean.
Qed.

(** Gaussian rows of covariance diag(1, 1/4), [response], which is (0, 1/2)-DP, and u = 1. *)
Theorem lemma_12_instance : satisfiable lemma_12.
Proof.
move=> /(_ 2%N 1%N _ _ 1 1 0 (1 / 2) 1 1%N 1%N (space coin) (fun x w => response x (value coin w))
  full_rank_model); apply; [| | |exact: isT|exact: ltr01].
- move=> E /borel_matricesP E_borel; apply/measured_eventP.
  have tosses : measurable_random coin := coin_measurable id.
  change (measurable_on (independent (iid (gaussian_rows (two_by_two 1 0 0 (1 / 2))) 1) coin)
    (fun z => E (response z.1 z.2))).
  by apply: E_borel; rewrite /response; measurability.
- move=> x w; case: (value coin w); first exact: direction_contracts.
  by apply: le_trans (operator_norm_le_norm _) _; rewrite norm0 ler01.
- move=> x x' E _ _; rewrite /preimage /mkset !response_chance exp0 -extendM -extendD extend_le.
  by move: (indicator_le1 (E (normalised (x 1%N)))) (indicator_ge0 (E (normalised (x' 1%N))));
    linear.
Qed.

(** Lemma 12 with ε = δ = 0 in its bound, for a mechanism that need not be private. *)
Definition lemma_12_without_privacy : Prop :=
  forall d runs (X : random 'cV[R]_d) S (lambda1 nu u : R) (n i : nat)
    (mechanism : (nat -> 'cV[R]_d) -> 'M[R]_(d, runs)),
  model_3 X S lambda1 nu -> borel mechanism -> (forall x, operator_norm (mechanism x) <= 1) ->
  (0 < i <= n)%N -> 0 < u ->
  with_probability (iid X n) (1 - exp (- u)) (fun x =>
    squared_norm ((mechanism x)^T *m x i) <= 3 * nu ^+ 2 * (runs%:R + u)).

(** The mechanism returns the row's own direction, and in dimension 20 the row is long. *)
Theorem lemma_12_without_privacy_refuted : ~ lemma_12_without_privacy.
Proof.
have identity : projector (1%:M : 'M[R]_20) by split; rewrite ?trmx1 ?mulmx1.
have model := projector_model identity (projector_norm identity (axis_unit ord0) (mul1mx _)).
move=> /(_ 20%N 1%N _ _ 1 1 1 1%N 1%N (fun x => normalised (x 1%N)) model) variant.
have own (v : 'cV[R]_20) : squared_norm ((normalised v)^T *m v) = squared_norm v.
  by rewrite squared_norm_mul trmxK /quadratic normalised_projects.
have : with_probability (iid (gaussian_rows 1%:M) 1) (1 - exp (-1))
    (fun x : nat -> 'cV_20 => squared_norm (x 1%N) <= 6).
  apply: with_probability_weaken (variant _ (fun x => direction_contracts _) isT ltr01) (lexx _) _
    => [|x]; first by measurability.
  by rewrite own; linear.
have transform : has_mean (gaussian_rows (1%:M : 'M_20))
    (fun g => exp 9 * exp (- (3) * squared_norm g / 2)) (exp 9 * 2^-1 ^+ 20).
  apply/has_meanZ/has_mean_transformed.
  apply: has_mean_ext (@gaussian_square_transform 20 (- (3)) _) _ _ => [|g|]; rewrite ?mul1mx //;
    first linear.
  by rewrite (_ : 1 - - (3) = 2 ^+ 2) ?sqrtr_sqr ?ger0_norm //; linear.
have event : measurable_on (iid (gaussian_rows (1%:M : 'M_20)) 1)
  (fun x => is_true (squared_norm (x 1%N) <= 6)) by measurability.
move/(with_probabilityP _ event)/le_trans => likely.
have {}likely : 1 - exp (-1) <= exp 9 * 2^-1 ^+ 20.
  apply/likely/(chance_le_mean event (has_mean_term (n := 1) (t := 1) isT transform)) => x.
    by rewrite -expD exp_ge0.
  by rewrite -expD exp_ge1; linear.
have : exp (-1) <= 2^-1 by rewrite expN lef_pinv ?posrE ?exp_gt0 ?e_ge2 ?ltr0n.
have : exp 9 <= 3 ^+ 9 by rewrite -[9]mulr1 exp_natM ler_expn2r ?nnegrE ?exp_ge0 ?e_le3.
by move: likely; linear.
Qed.

(** ** Lemma 13 *)

Lemma unit_inputs : exists R1 R2 sigma, allowed_inputs 2 1 1 1 1 1 (1 / 4) (1 / 2) R1 R2 sigma.
Proof.
do 3!eexists; apply: calibrated_allowed; [by []..|linear|linear|linear|linear|].
by split; reflexivity.
Qed.

(** One Gaussian row of covariance diag(1, 1/4), one update, and Lemma 13's own inputs. *)
Theorem lemma_13_instance : satisfiable lemma_13.
Proof.
have [R1 [R2 [sigma [_ [_ _ sigma_gt0] [epsilon_range delta_range zeta_range] R1_ge R2_ge noise]]]]
  := unit_inputs.
move=> hypotheses.
exact: (hypotheses 2%N 1%N (some_svd 2 1) _ _ 1%N 1%N (fun _ => 1) 1 1 R1 R2 sigma _ _ _
  full_rank_model isT isT isT sigma_gt0 epsilon_range delta_range zeta_range R1_ge R2_ge noise).
Qed.

(** The last part of Lemma 13, with the variance σ² I for dσ² I. *)
Definition lemma_13_variance_without_dimension : Prop :=
  forall d n (x : nat -> 'cV[R]_d) (sigma : R),
  let error G := sample_covariance n x - (sample_covariance n x + sigma *: G) in
  (0 < n)%N -> 0 < sigma ->
  has_matrix_mean (gaussian_matrix d d) (fun G => error G *m (error G)^T) (sigma ^+ 2)%:M.

Theorem lemma_13_variance_without_dimension_refuted : ~ lemma_13_variance_without_dimension.
Proof.
pose x (_ : nat) := axis_vector (ord0 : 'I_2); move=> /(_ 2%N 1%N x 1 isT ltr01) variant.
have [_ variance _] := noisy_covariance_moments (sample_covariance 1 x) 1.
have /matrixP/(_ ord0 ord0) := has_matrix_mean_unique variant variance.
by rewrite !mxE eqxx !mulr1n => same; exfalso; move: same; linear.
Qed.

(** ** Remark 1 *)

(** Gaussian rows along the first axis of the plane. *)
Theorem remark_1_instance : satisfiable remark_1.
Proof.
move=> /(_ 2%N (on_axis ord0) 1); apply; last exact: ltr01.
by have [-> ->] := on_axis_projector (ord0 : 'I_2); apply: on_axis_norm.
Qed.

(** Remark 1 with ν² = 0.99 λ₁. *)
Definition remark_1_smaller_nu : Prop :=
  forall d (A : 'M[R]_d) (lambda1 : R), operator_norm (A *m A^T) = lambda1 -> 0 < lambda1 ->
  model_3 (gaussian_rows A) (A *m A^T) lambda1 (Num.sqrt (99 / 100 * lambda1)).

Theorem remark_1_smaller_nu_refuted : ~ remark_1_smaller_nu.
Proof.
move=> /(_ 2%N (on_axis ord0) 1); have [-> ->] := on_axis_projector (ord0 : 'I_2).
by move=> /(_ (on_axis_norm _) ltr01)/top_below_nu; rewrite sqr_sqrtr; linear.
Qed.
