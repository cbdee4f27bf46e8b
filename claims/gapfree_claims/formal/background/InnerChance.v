(** The inner probability of an event, which need not be measurable. *)
From GapFree Require Import Prelude Probability.
From mathcomp Require Import boolp classical_sets reals ereal measure lebesgue_integral.
Local Open Scope ring_scope.

Definition inner_chance T (X : random T) (good : T -> Prop) : R :=
  sup (fun p : real_realType => with_probability X p good).

Section InnerChance.
Variables (T : Type) (X : random T).
Implicit Types (A B : T -> Prop) (p q : R).

Lemma with_probability0 A : with_probability X 0 A.
Proof. by exists set0; split=> //; apply: (measure_ge0 (measure_of _)). Qed.

Lemma with_probability_le1 p A : with_probability X p A -> p <= 1.
Proof.
by case/with_probability_outcome => E [E_measurable /le_trans-> //]; apply: chance_le1.
Qed.

Lemma inner_chance_ge p A : with_probability X p A -> p <= inner_chance X A.
Proof. by apply: (@sup_ub real_realType); exists 1 => q /with_probability_le1. Qed.

Lemma inner_chance_le q A : (forall p, with_probability X p A -> p <= q) -> inner_chance X A <= q.
Proof. by apply: (@sup_le_ub real_realType); exists 0; apply: with_probability0. Qed.

Lemma inner_chance_range A : 0 <= inner_chance X A <= 1.
Proof.
rewrite (inner_chance_ge (with_probability0 A)).
by apply: inner_chance_le => p /with_probability_le1.
Qed.

Lemma inner_chance_mono A B : (forall x, A x -> B x) -> inner_chance X A <= inner_chance X B.
Proof.
move=> AB; apply: inner_chance_le => p likely.
exact/inner_chance_ge/(with_probability_weaken likely).
Qed.

Lemma inner_chance_disjoint A B :
  (forall x, A x -> ~ B x) -> inner_chance X A <= 1 - inner_chance X B.
Proof.
move=> disjoint; apply: inner_chance_le => p likely_A; rewrite ler_subr_addl -ler_subr_addr.
apply: inner_chance_le => q likely_B; rewrite leNgt; apply/negP => overlap.
rewrite -[p](subKr 1) in likely_A; rewrite -[q](subKr 1) in likely_B.
have [|x [/disjoint]] // := with_probability_witness (with_probability_and likely_A likely_B).
lra.
Qed.
End InnerChance.

Lemma inner_chance_mean T U (X : random T) (Y : random U) p good m :
  with_probability (independent X Y) p good ->
  has_mean X (fun x => inner_chance Y (fun y => good (x, y))) m -> p <= m.
Proof.
move=> [E [E_measurable likely inside]] /has_meanE mean; rewrite -extend_le -mean.
apply: le_trans likely _; apply: (@integral_le _ _ (measure_of _)) => w.
  exact: (measure_ge0 (measure_of _)).
have section_measurable : measurable (xsection E w) by apply: (measurable_xsection real_realType).
have sectionE :=
  @chanceE _ (outcome_of Y) (xsection E w) ((measured_eventP _).2 section_measurable).
rewrite [X in (X <= _)%E]sectionE extend_le; apply: inner_chance_ge.
exists (xsection E w); split; rewrite -?sectionE // => y /set_mem.
exact: inside.
Qed.
