(** The product of two probabilities, and the normal law, are probabilities. *)
From Coq Require Import Reals.
From mathcomp Require Import all_ssreflect ssralg ssrnum Rstruct.
From mathcomp Require Import boolp classical_sets reals ereal topology normedtype sequences.
From mathcomp Require Import measure lebesgue_measure lebesgue_integral.
From GapFree Require Import BellArea.
Set Implicit Arguments.
Unset Strict Implicit.
Import Order.TTheory GRing.Theory Num.Theory.
Local Open Scope classical_set_scope.
Local Open Scope ring_scope.

Definition is_probability d (X : measurableType d) (P : set X -> \bar real_realType) :=
  [/\ P set0 = 0%E, forall E, (0 <= P E)%E, semi_sigma_additive P & P setT = 1%E].

(** A probability is a measure in the library's sense. *)
Section AsMeasure.
Context d (X : measurableType d) (P : set X -> \bar real_realType) (P_is : is_probability P).

Lemma measure_axioms : Measure.axioms_ P.
Proof.
have empty : P set0 = 0%E by case: P_is.
have nonnegative E : (0 <= P E)%E by case: P_is.
have additive : semi_sigma_additive P by case: P_is.
pose finitely_additive :=
  isAdditiveMeasure.Axioms_ _ _ P nonnegative (semi_sigma_additive_is_additive empty additive).
exact: Measure.Class (isMeasure0.Axioms_ _ P finitely_additive additive).
Qed.

Definition as_measure : {measure set X -> \bar real_realType} := Measure.Pack measure_axioms.

Lemma as_measureT : as_measure setT = 1%E.
Proof. by case: P_is. Qed.

Lemma as_measure_sigma_finite : sigma_finite setT as_measure.
Proof.
exists (fun _ => setT) => [|_]; last by rewrite as_measureT ltey.
by apply/seteqP; split=> // x _; exists 0%N.
Qed.
End AsMeasure.

Lemma product d e (X : measurableType d) (Y : measurableType e)
    (P : set X -> \bar real_realType) (Q : set Y -> \bar real_realType) :
  is_probability P -> is_probability Q ->
  let PQ (E : set (X * Y)) := (\int[P]_x Q (xsection E x))%E in is_probability PQ.
Proof.
move=> P_is Q_is.
pose PQ := [the measure _ _ of product_measure1 (as_measure P_is) (as_measure_sigma_finite Q_is)].
split; [exact: (measure0 PQ) | exact: (measure_ge0 PQ) | |].
  exact: (@measure_semi_sigma_additive _ _ _ PQ).
by rewrite -[LHS]/(PQ setT) -setMTT [LHS]product_measure1E // !as_measureT mule1.
Qed.

Local Notation lebesgue := [the measure _ _ of @lebesgue_measure real_realType].

Lemma normal :
  let line := [the measurableType _ of salgebraType (@ocitv real_realType)] in
  let area (E : set line) :=
    (\int[@lebesgue_measure real_realType]_(x in E)
      (exp (- (x * x) / 2 : R) : real_realType)%:E)%E in
  let P (E : set line) := ((fine (area setT))^-1%:E * area E)%E in is_probability P.
Proof.
move=> line area P; have bell0 x : (0 <= (bell x : real_realType)%:E)%E by rewrite lee_fin bell_ge0.
have area_ge0 E : (0 <= area E)%E by apply: (integral_ge0 lebesgue) => x _; apply: bell0.
have total_gt0 : 0 < fine (area setT) by rewrite fine_gt0 // bell_area_gt0 bell_area_finite.
split; rewrite /P.
- by rewrite [area set0](integral_set0 lebesgue) mule0.
- by move=> E; rewrite mule_ge0 // lee_fin invr_ge0 ltW.
- move=> F F_measurable disjoint union_measurable.
  under eq_fun do rewrite -ge0_sume_distrr //.
  apply: (@cvgeMl _ \oo real_realType (fun n => \sum_(0 <= i < n) area (F i))%E) => //.
  rewrite [area (bigcup _ _)](@ge0_integral_bigcup _ _ _ lebesgue _ _ F_measurable) //.
  + exact: is_cvg_nneseries (fun n _ => area_ge0 _).
  + apply: (integrableS measurableT) => //; split; first exact: bell_borel.
    by under eq_integral do rewrite (gee0_abs (bell0 _)); apply: bell_area_finite.
  + by move=> x _; apply: bell0.
rewrite -{2}(@fineK _ (area setT)) ?ge0_fin_numE ?bell_area_finite //.
by rewrite -EFinM mulVf // gt_eqF.
Qed.
