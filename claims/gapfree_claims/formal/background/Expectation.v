(** Expectations of nonnegative functions, which may be infinite, and Tonelli's theorem. *)
From GapFree Require Import Prelude.
From GapFree Require WellDefined.
From GapFree Require Export Measurability.
From mathcomp Require Import boolp classical_sets functions reals ereal numfun.
From mathcomp Require Import measure lebesgue_measure lebesgue_integral.
Local Open Scope classical_set_scope.
Local Open Scope ring_scope.

Lemma extendD x y : extend (x + y) = (extend x + extend y)%E.
Proof. by []. Qed.

Lemma extendM x y : extend (x * y) = (extend x * extend y)%E.
Proof. by []. Qed.

Lemma extend_le x y : (extend x <= extend y)%E = (x <= y).
Proof. exact: lee_fin. Qed.

Lemma extend_ge0 x : (0 <= extend x)%E = (0 <= x).
Proof. exact: lee_fin. Qed.

Lemma extend_inj : injective extend.
Proof. by move=> x y []. Qed.

Definition measure_of (P : probability_space) := WellDefined.as_measure (is_probability P).

Lemma measure_ofT P : measure_of P setT = 1%E.
Proof. exact: WellDefined.as_measureT. Qed.

Definition finite_measure (P : probability_space) : sigma_finite setT (measure_of P) :=
  WellDefined.as_measure_sigma_finite _.

Definition expectation T (X : random T) (f : T -> extended_real) : extended_real :=
  (\int[measure_of (space X)]_w f (value X w))%E.

Local Open Scope ereal_scope.

(** No measurability is needed, as the integral is a supremum over the simple functions below. *)
Lemma integral_le d (W : measurableType d) (mu : {measure set W -> \bar real_realType}) f g :
  (forall w, 0 <= f w) -> (forall w, f w <= g w) -> \int[mu]_w f w <= \int[mu]_w g w.
Proof.
move=> f_ge0 f_le_g; rewrite !ge0_integralTE // => [|w]; last exact: le_trans (f_le_g w).
by apply/le_ereal_sup/image_subset => h below w; apply: le_trans (f_le_g w).
Qed.

Section OneElement.
Variables (T : Type) (X : random T).
Implicit Types f g : T -> extended_real.

Lemma eq_expectation f g : f =1 g -> expectation X f = expectation X g.
Proof. by move/funext->. Qed.

Lemma expectation_const c : expectation X (fun _ => c) = c.
Proof. by rewrite /expectation (integral_cst _ measurableT c) measure_ofT mule1. Qed.

Lemma expectation_ge0 f : (forall x, 0 <= f x) -> 0 <= expectation X f.
Proof. by move=> f_ge0; apply: integral_ge0. Qed.

Lemma expectation_le f g :
  (forall x, 0 <= f x) -> (forall x, f x <= g x) -> expectation X f <= expectation X g.
Proof. by move=> f_ge0 f_le_g; apply: integral_le. Qed.

Lemma expectationD f g : measurable_on X f -> measurable_on X g ->
  (forall x, 0 <= f x) -> (forall x, 0 <= g x) ->
  expectation X (fun x => f x + g x) = expectation X f + expectation X g.
Proof. by rewrite !measured_extendedP => *; apply: ge0_integralD. Qed.

Lemma expectationZ c f : measurable_on X f -> 0 <= c -> (forall x, 0 <= f x) ->
  expectation X (fun x => c * f x) = c * expectation X f.
Proof. by rewrite measured_extendedP => *; apply: ge0_integralM. Qed.

Lemma expectation_transformed U (h : T -> U) (f : U -> extended_real) :
  expectation (transformed h X) f = expectation X (fun x => f (h x)).
Proof. by []. Qed.
End OneElement.

Section Tonelli.
Variables (T U : Type) (X : random T) (Y : random U) (f : T * U -> extended_real).
Hypotheses (f_measurable : measurable_on (independent X Y) f) (f_ge0 : forall z, 0 <= f z).

Let joint := (measured_extendedP _).1 f_measurable.

Lemma expectation_independent :
  expectation (independent X Y) f = expectation X (fun x => expectation Y (fun y => f (x, y))).
Proof.
exact: (@fubini_tonelli1 _ _ _ _ _ (measure_of (space X)) _ (finite_measure _) _ joint).
Qed.

Lemma expectation_independent_swapped :
  expectation (independent X Y) f = expectation Y (fun y => expectation X (fun x => f (x, y))).
Proof. exact: (fubini_tonelli2 (finite_measure _) (finite_measure _) _ joint). Qed.

Lemma expectation_swap :
  expectation X (fun x => expectation Y (fun y => f (x, y))) =
  expectation Y (fun y => expectation X (fun x => f (x, y))).
Proof. by rewrite -expectation_independent expectation_independent_swapped. Qed.
End Tonelli.

(** An expectation is measurable in a parameter. *)
Lemma measured_expectation d (W : measurableType d) T U {cT : coordinates T} {cU : coordinates U}
    (Y : random U) (f : T -> U -> extended_real) (x : W -> T) :
  measured x -> measurable_random Y -> borel (fun z => f z.1 z.2) -> (forall x y, 0 <= f x y) ->
  measured (fun w => expectation Y (f (x w))).
Proof.
move=> x_measured Y_measurable f_borel f_ge0; apply/measured_extendedP.
have /f_borel/measured_extendedP joint :=
  measured_pair (measured_left (space Y) x_measured) (measured_right W Y_measurable).
exact: (measurable_fun_fubini_tonelli_F (finite_measure _) _ joint (fun _ => f_ge0 _ _)).
Qed.

(** The sequence [past] with x as its term n + 1: so [iid X n.+1] is made from [iid X n]. *)
Definition appended T n (past : nat -> T) (x : T) (t : nat) : T := if t == n.+1 then x else past t.

Lemma iidS (T : zmodType) (X : random T) n :
  iid X n.+1 = transformed (fun z => appended n z.1 z.2) (independent (iid X n) X).
Proof. by []. Qed.

Lemma appended_last T n past (x : T) : appended n past x n.+1 = x.
Proof. by rewrite /appended eqxx. Qed.

Lemma appended_past T n past (x : T) t : (t <= n)%N -> appended n past x t = past t.
Proof. by move=> earlier; rewrite /appended ltn_eqF. Qed.

Lemma expectation_iidS (T : zmodType) (X : random T) n f :
  measurable_on (iid X n.+1) f -> (forall x, 0 <= f x) ->
  expectation (iid X n.+1) f =
  expectation (iid X n) (fun past => expectation X (fun x => f (appended n past x))).
Proof.
by move=> *; apply: (@expectation_independent _ _ _ _ (fun z => f (appended n z.1 z.2))).
Qed.
