(** Replacing one of n independent draws by a fresh one changes nothing. This is about the outcomes
    themselves, as a mechanism need be measurable only there. *)
From GapFree Require Import Prelude Probability.
From mathcomp Require Import boolp classical_sets reals ereal measure lebesgue_integral.
Local Open Scope ring_scope.

Definition outcomes (P : probability_space) : random P := Random (fun w : P => w).

Section Product.
Variables P Q : probability_space.

Lemma outcomes_product (F : product_space P Q -> extended_real) :
  measured F -> (forall w, 0 <= F w)%E ->
  expectation (outcomes (product_space P Q)) F
  = expectation (outcomes P) (fun a => expectation (outcomes Q) (fun b => F (a, b))).
Proof.
move=> F_measured F_ge0; rewrite -(@expectation_independent _ _ (outcomes P) (outcomes Q) F) //.
  by apply: (congr1 (integral _ setT)); apply/funext => -[].
by apply: measured_ext F_measured _ => -[].
Qed.

Lemma outcomes_swap (F : P -> Q -> extended_real) :
  measured (fun z : P * Q => F z.1 z.2) -> (forall a b, 0 <= F a b)%E ->
  expectation (outcomes P) (fun a => expectation (outcomes Q) (F a))
  = expectation (outcomes Q) (fun b => expectation (outcomes P) (F^~ b)).
Proof.
move=> F_measured F_ge0.
exact: (@expectation_swap _ _ (outcomes P) (outcomes Q) (fun z => F z.1 z.2) F_measured).
Qed.
End Product.

Lemma measured_outcomes d (W : measurableType d) (Q : probability_space) (F : W -> Q ->
  extended_real) :
  measured (fun z : W * Q => F z.1 z.2) -> (forall a b, 0 <= F a b)%E ->
  measured (fun w => expectation (outcomes Q) (F w)).
Proof.
move=> /measured_extendedP joint F_ge0; apply/measured_extendedP.
exact: (measurable_fun_fubini_tonelli_F (finite_measure _) _ joint (fun _ => F_ge0 _ _)).
Qed.

Section Maps.
Context d e f (U : measurableType d) (V : measurableType e) (W : measurableType f).

Lemma measurable_first (g : U -> V * W) : measurable_fun setT g ->
  measurable_fun setT (fun u => (g u).1).
Proof. by case/prod_measurable_funP. Qed.

Lemma measurable_second (g : U -> V * W) : measurable_fun setT g ->
  measurable_fun setT (fun u => (g u).2).
Proof. by case/prod_measurable_funP. Qed.

Lemma measurable_both (g : U -> V) (h : U -> W) :
  measurable_fun setT g -> measurable_fun setT h -> measurable_fun setT (fun u => (g u, h u)).
Proof. by move=> *; apply/prod_measurable_funP. Qed.
End Maps.

(** Proves that a rearrangement of nested pairs is measurable. *)
Ltac rearrangement :=
  cbv beta; lazymatch goal with |- measurable_fun _ ?F => lazymatch F with
  | fun u => u => exact (@measurable_fun_id _ _ _)
  | fun _ => ?c => exact: measurable_fun_cst
  | fun u => (@?g u).1 => refine (@measurable_first _ _ _ _ _ _ g _); rearrangement
  | fun u => (@?g u).2 => refine (@measurable_second _ _ _ _ _ _ g _); rearrangement
  | fun u => (@?g u, @?h u) => refine (@measurable_both _ _ _ _ _ _ g h _ _); rearrangement
  | fun u => ?g (@?h u) =>
      refine (@measurable_fun_comp _ _ _ _ _ _ g _ h _ _); [assumption | rearrangement]
  end end.

Definition replaced T (x : nat -> T) i (y : T) : nat -> T := fun j => if j == i then y else x j.

Theorem resampling (T : zmodType) (X : random T) n i : (0 < i <= n)%N ->
  exists replace : space (iid X n) * space X -> space (iid X n),
  [/\ measurable_fun setT replace,
      forall w y, value (iid X n) (replace (w, y)) = replaced (value (iid X n) w) i (value X y)
    & forall F, measured F -> (forall w, 0 <= F w)%E -> expectation (outcomes _) F =
      expectation (outcomes _) (fun w => expectation (outcomes _) (fun y => F (replace (w, y))))].
Proof.
elim: n => [|n IH]; first by case: i.
pose P := space (iid X n); pose Q := space X.
have iterated (replace : product_space P Q * Q -> product_space P Q) (F : _ -> extended_real) :
    measurable_fun setT replace -> measured F -> (forall w, 0 <= F w)%E ->
    expectation (outcomes _) (fun w => expectation (outcomes Q) (fun y => F (replace (w, y)))) =
    expectation (outcomes P) (fun a => expectation (outcomes Q) (fun b =>
      expectation (outcomes Q) (fun y => F (replace (a, b, y))))).
  move=> ? F_measured F_ge0; apply: outcomes_product => [|w]; last exact: expectation_ge0.
  by apply: measured_outcomes => //; apply: (measured_comp F_measured); rearrangement.
case/andP=> i_gt0; rewrite leq_eqVlt => /predU1P[->|earlier].
  have measurable : measurable_fun setT (fun z : product_space P Q * Q => (z.1.1, z.2)).
    by rearrangement.
  exists (fun z => (z.1.1, z.2)); split=> [//|w y|F F_measured F_ge0].
    by apply/funext => j; rewrite /replaced /=; case: eqP.
  rewrite (iterated _ _ measurable F_measured F_ge0) (outcomes_product F_measured F_ge0).
  by apply: eq_expectation => a; rewrite -[LHS](expectation_const (outcomes Q)).
have [|replace [? replaces same]] := IH; first by rewrite i_gt0.
have measurable : measurable_fun setT
  (fun z : product_space P Q * Q => (replace (z.1.1, z.2), z.1.2)).
  by rearrangement.
exists (fun z => (replace (z.1.1, z.2), z.1.2)); split=> [//|w y|F F_measured F_ge0].
  apply/funext => j; rewrite /= replaces /replaced.
  by case: eqP => // ->; rewrite gtn_eqF.
rewrite (iterated _ _ measurable F_measured F_ge0) (outcomes_product F_measured F_ge0) same.
- apply: eq_expectation => a; apply: outcomes_swap => //.
  by apply: (measured_comp F_measured); rearrangement.
- by apply: measured_outcomes => //; apply: (measured_comp F_measured); rearrangement.
- by move=> a; apply: expectation_ge0.
Qed.
