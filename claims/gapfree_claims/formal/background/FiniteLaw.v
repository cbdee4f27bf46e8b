(** Random elements with finitely many values, whose means are finite sums. *)
From GapFree Require Import Prelude.
From mathcomp Require Import boolp classical_sets signed reals ereal numfun.
From mathcomp Require Import measure lebesgue_measure lebesgue_integral.
Local Open Scope classical_set_scope.
Local Open Scope ring_scope.

Definition is_distribution (I : finType) (p : I -> R) : Prop :=
  (forall i, 0 <= p i) /\ \sum_i p i = 1.

Section PointMasses.
Variables (e : measure_display) (X : measurableType e) (K : realType).

Definition point_mass (x : X) (weight : {nonneg K}) :=
  [the measure _ _ of mscale weight [the measure _ _ of @dirac _ X x K]].

Definition sum_measure (mu : nat -> {measure set X -> \bar K}) n :=
  [the measure _ _ of msum mu n].
End PointMasses.

(** A measurable space needs a point, which plays no other part. *)
Section FiniteMeasure.
Variables (I : finType) (point : I) (p : I -> R).
Hypothesis p_distribution : is_distribution p.

Definition finite_outcome :=
  [the measurableType _ of salgebraType (@setT (set (PointedType I point)))].

Lemma finite_measurable (E : set finite_outcome) : measurable E.
Proof. exact: sub_sigma_algebra. Qed.

Lemma finite_measurable_fun e (Y : measurableType e) (f : finite_outcome -> Y) :
  measurable_fun setT f.
Proof. by move=> _ E _; apply: finite_measurable. Qed.

Definition weighted_measure := sum_measure
  (fun k => let i := nth point (enum I) k in
            point_mass (X := finite_outcome) i (@NngNum real_realType _ (p_distribution.1 i)))
  (size (enum I)).

Let sum_enumerated (F : I -> extended_real) :
  (\sum_(k < size (enum I)) F (nth point (enum I) k) = \sum_i F i)%E.
Proof. by rewrite -[RHS]big_enum [RHS](big_nth point) big_mkord. Qed.

Lemma weighted_measureE E : weighted_measure E = extend (\sum_(i | i \in E) p i).
Proof.
rewrite /extend big_mkcond -sumEFin -sum_enumerated; apply: eq_bigr => k _.
by rewrite /= /mscale /= diracE -EFinM; case: (_ \in E); rewrite ?mulr1 ?mulr0.
Qed.

Lemma weighted_measure_total : weighted_measure setT = 1%E.
Proof.
by rewrite weighted_measureE (eq_bigl xpredT) ?p_distribution.2 // => i; rewrite in_setT.
Qed.

Let nonnegative_integral (f : finite_outcome -> R) : (forall i, 0 <= f i) ->
  (\int[weighted_measure]_i extend (f i) = extend (\sum_i p i * f i))%E.
Proof.
move=> f_ge0; have f_measurable := finite_measurable_fun (extend \o f).
have extended_ge0 i : setT i -> (0 <= extend (f i))%E by rewrite lee_fin.
rewrite ge0_integral_measure_sum // [RHS]/extend -sumEFin -sum_enumerated; apply: eq_bigr => k _.
by rewrite ge0_integral_mscale // integral_dirac // indicT mul1e.
Qed.

Lemma finite_integral (f : finite_outcome -> R) :
  (\int[weighted_measure]_i extend (f i) = extend (\sum_i p i * f i))%E.
Proof.
have part_ge0 (x : R) : 0 <= Num.max x 0 by rewrite le_maxr lexx orbT.
rewrite integralE (eq_integral (fun i => extend (Num.max (f i) 0))) => [|i _]; last exact: maxEFin.
rewrite [X in (_ - X)%E](eq_integral (fun i => extend (Num.max (- f i) 0))) => [|i _]; last first.
  exact: maxEFin.
rewrite !nonnegative_integral // -EFinB -sumrB; congr EFin; apply: eq_bigr => i _.
by rewrite -mulrBr; congr (_ * _); case: ler0P => ?; case: ler0P => ?; lra.
Qed.

Lemma finite_is_probability : WellDefined.is_probability weighted_measure.
Proof.
split; [exact: measure0|exact: measure_ge0| |exact: weighted_measure_total].
exact: measure_semi_sigma_additive.
Qed.
End FiniteMeasure.

Section FiniteLaw.
Variables (I : finType) (p : I -> R).
Hypothesis p_distribution : is_distribution p.

Lemma some_index : I.
Proof.
case: (pickP (@predT I)) => [i _|empty]; first exact: i.
by have /eqP := p_distribution.2; rewrite big_pred0 // eq_sym oner_eq0.
Qed.

Definition finite_space : probability_space :=
  ProbabilitySpace (finite_is_probability some_index p_distribution).

(** The value x i with probability p i. *)
Definition finite_law T (x : I -> T) : random T := Random (x : finite_space -> T).

Lemma finite_law_mean T (x : I -> T) (f : T -> R) m :
  \sum_i p i * f (x i) = m -> has_mean (finite_law x) f m.
Proof.
move=> <-; split; last exact: finite_integral.
split; first exact: finite_measurable_fun.
by rewrite [X in (X < _)%E](finite_integral _ (fun i : finite_space => `|f (x i)|)) ltey.
Qed.

Lemma finite_law_matrix_mean T m n (x : I -> T) (F : T -> 'M[R]_(m, n)) M :
  \sum_i p i *: F (x i) = M -> has_matrix_mean (finite_law x) F M.
Proof.
move=> <- j k; apply: finite_law_mean.
by rewrite summxE; apply: eq_bigr => i _; rewrite mxE.
Qed.
End FiniteLaw.

Lemma fair_distribution : is_distribution (fun _ : bool => 2^-1).
Proof. by split=> [_|]; rewrite ?big_bool /=; lra. Qed.

(** x or y, each with probability 1/2. *)
Definition fair_choice T (x y : T) : random T :=
  finite_law fair_distribution (fun heads => if heads then x else y).

Lemma fair_choice_mean T (x y : T) (f : T -> R) m :
  (f x + f y) / 2 = m -> has_mean (fair_choice x y) f m.
Proof. by move=> <-; apply: finite_law_mean; rewrite big_bool /=; lra. Qed.

Lemma fair_choice_matrix_mean T m n (x y : T) (F : T -> 'M[R]_(m, n)) M :
  2^-1 *: (F x + F y) = M -> has_matrix_mean (fair_choice x y) F M.
Proof. by move=> <-; apply: finite_law_matrix_mean; rewrite big_bool scalerDr. Qed.
