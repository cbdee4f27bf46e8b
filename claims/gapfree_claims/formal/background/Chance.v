(** The chance of an event, Markov's inequality, union bounds and conditioning. *)
From GapFree Require Import Prelude.
From GapFree Require Export Means.
From mathcomp Require Import boolp classical_sets reals ereal numfun measure lebesgue_integral.
Local Open Scope ring_scope.

(** Meant for events that are measurable. *)
Definition chance T (X : random T) (event : T -> Prop) : R :=
  fine (probability (space X) (fun w => event (value X w))).

Section Chance.
Variables (T : Type) (X : random T).
Implicit Types (A B good bad : T -> Prop) (p q : R).

Lemma chanceE A :
  measurable_on X A -> probability (space X) (fun w => A (value X w)) = extend (chance X A).
Proof.
move/measured_eventP => A_measurable; rewrite /extend fineK // -/(measure_of (space X) _).
rewrite ge0_fin_numE ?(measure_ge0 (measure_of _)) //; apply: le_lt_trans (ltry 1).
by rewrite -[1%E](measure_ofT (space X)); apply: (le_measure (measure_of _)); rewrite ?inE.
Qed.

Lemma has_mean_indicator A :
  measurable_on X A -> has_mean X (fun x => indicator (A x)) (chance X A).
Proof.
move=> A_measurable; apply: has_mean_of_expectation => [|x|]; rewrite ?indicator_ge0 //.
  exact: measured_indicator.
rewrite -chanceE // [LHS](integral_indic _ measurableT ((measured_eventP _).1 A_measurable)).
by rewrite setIT.
Qed.

Lemma chance_ge0 A : 0 <= chance X A.
Proof. exact/fine_ge0/(measure_ge0 (measure_of _)). Qed.

Lemma chance_not A : measurable_on X A -> chance X (fun x => ~ A x) = 1 - chance X A.
Proof.
move=> A_measurable; apply: has_mean_unique (has_mean_indicator (A := fun x => ~ A x) _) _.
  exact: measured_not.
apply: has_mean_ext (has_meanB (has_mean_const X 1) (has_mean_indicator A_measurable)) _ _ => // x.
by rewrite /indicator asbool_neg; case: asbool; rewrite ?subrr ?subr0.
Qed.

Lemma chance_le1 A : measurable_on X A -> chance X A <= 1.
Proof. by move=> A_measurable; rewrite -subr_ge0 -chance_not // chance_ge0. Qed.

(** Markov's inequality, in its barest form. *)
Lemma chance_le_mean A f m : measurable_on X A -> has_mean X f m ->
  (forall x, 0 <= f x) -> (forall x, A x -> 1 <= f x) -> chance X A <= m.
Proof.
move=> /has_mean_indicator A_mean f_mean f_ge0 large; apply: has_mean_le A_mean f_mean _ => x.
exact: indicator_le (large x).
Qed.

Lemma chance_le A B : measurable_on X A -> measurable_on X B ->
  (forall x, A x -> B x) -> chance X A <= chance X B.
Proof.
move=> A_measurable /has_mean_indicator B_mean A_B; apply: chance_le_mean B_mean _ _ => // x.
  exact: indicator_ge0.
by move/A_B/indicatorT ->.
Qed.

Lemma with_probabilityP p good :
  measurable_on X good -> with_probability X p good <-> p <= chance X good.
Proof.
move=> good_measurable; rewrite -extend_le -chanceE //.
have /measured_eventP measurable_good := good_measurable.
split=> [[E [E_measurable likely E_good]]|likely]; last by exists (fun w => good (value X w)).
by apply: le_trans likely _; apply: (le_measure (measure_of _)); rewrite ?inE.
Qed.

Lemma with_probability_weaken p q A B :
  with_probability X p A -> q <= p -> (forall x, A x -> B x) -> with_probability X q B.
Proof.
case=> E [E_measurable likely E_good] q_le_p A_B; exists E; split=> // [|w /E_good/A_B //].
by apply: le_trans likely; rewrite extend_le.
Qed.

Lemma with_probability_always p good : p <= 1 -> (forall x, good x) -> with_probability X p good.
Proof.
move=> p_le1 always; exists setT; split=> //.
by rewrite [X in (_ <= X)%E]measure_ofT (extend_le p 1).
Qed.

Lemma with_probability_witness p good : with_probability X p good -> 0 < p -> exists x, good x.
Proof.
case=> E [_ likely E_good] p_gt0; have [E_empty|/set0P[w /E_good]] := eqVneq E set0.
  move: likely; rewrite E_empty [X in (_ <= X)%E](measure0 (measure_of _)) (extend_le p 0).
  by rewrite leNgt p_gt0.
by exists (value X w).
Qed.

Lemma with_probability_not p bad : measurable_on X bad ->
  with_probability X (1 - p) (fun x => ~ bad x) <-> chance X bad <= p.
Proof.
move=> bad_measurable; rewrite with_probabilityP ?chance_not ?ler_add2l ?ler_opp2 //.
exact: measured_not.
Qed.

(** Markov's inequality: where f is below 1, all is well. *)
Lemma markov_below_1 f m p good : has_mean X f m -> (forall x, 0 <= f x) -> m <= p ->
  (forall x, f x < 1 -> good x) -> with_probability X (1 - p) good.
Proof.
move=> mean f_ge0 m_le_p small_good.
have large_measurable : measurable_on X (fun x => is_true (1 <= f x)) by measurability.
apply: (@with_probability_weaken (1 - p) _ (fun x => ~ 1 <= f x)) => // [|x /negP].
  by apply/with_probability_not => //; apply: le_trans m_le_p; apply: chance_le_mean mean _ _.
by rewrite -ltNge; apply: small_good.
Qed.

Lemma markov f m c p : has_mean X f m -> (forall x, 0 <= f x) -> 0 < c -> m <= p * c ->
  with_probability X (1 - p) (fun x => f x < c).
Proof.
move=> mean f_ge0 c_gt0 small; apply: markov_below_1 (has_meanZr c^-1 mean) _ _ _ => [x||x].
- by rewrite divr_ge0 // ltW.
- by rewrite ler_pdivr_mulr.
- by rewrite ltr_pdivr_mulr // mul1r.
Qed.
End Chance.

(** The outcome itself, which lets a lemma on events serve for any measurable set. *)
Definition outcome_of T (X : random T) : random (space X) := Random id.

Lemma with_probability_outcome T (X : random T) p good : with_probability X p good <->
  exists E, [/\ measurable_on (outcome_of X) E, p <= chance (outcome_of X) E &
                forall w, E w -> good (value X w)].
Proof.
split=> -[E [E_measurable likely E_good]]; exists E.
  by have /measured_eventP ? := E_measurable; rewrite -extend_le -chanceE.
by move: likely; rewrite -extend_le -chanceE //; split=> //; apply/measured_eventP.
Qed.

Lemma with_probability_and T (X : random T) p q A B :
  with_probability X (1 - p) A -> with_probability X (1 - q) B ->
  with_probability X (1 - (p + q)) (fun x => A x /\ B x).
Proof.
rewrite !with_probability_outcome =>
  -[E [E_measurable E_likely E_A]] [F [F_measurable F_likely F_B]].
have both := measured_and E_measurable F_measurable.
exists (fun w => E w /\ F w); split=> // [|w [/E_A ? /F_B ?] //].
suff : chance (outcome_of X) E + chance (outcome_of X) F <=
       1 + chance (outcome_of X) (fun w => E w /\ F w) by lra.
apply: has_mean_le (has_meanD (has_mean_indicator E_measurable) (has_mean_indicator F_measurable))
  (has_meanD (has_mean_const _ 1) (has_mean_indicator (A := fun w => E w /\ F w) _)) _ => // w.
by rewrite /indicator asbool_and; do 2!case: asbool; rewrite /=; lra.
Qed.

Lemma with_probability_all T (X : random T) (I : eqType) (r : seq I) (p : I -> R) good :
  (forall i, i \in r -> with_probability X (1 - p i) (good i)) ->
  with_probability X (1 - \sum_(i <- r) p i) (fun x => forall i, i \in r -> good i x).
Proof.
elim: r => [|i r rest] each; first by apply: with_probability_always; rewrite // big_nil subr0.
have /rest others j (j_in : j \in r) := each j (mem_behead (s := i :: r) j_in).
apply: with_probability_weaken (with_probability_and (each i (mem_head _ _)) others) _ _.
  by rewrite big_cons.
by move=> x [good_i good_r] j /predU1P[->|/good_r].
Qed.

Lemma with_probability_transformed T U (h : T -> U) (X : random T) p good :
  with_probability X p (fun x => good (h x)) -> with_probability (transformed h X) p good.
Proof. by []. Qed.

Section Independent.
Variables (T U : Type) (X : random T) (Y : random U).

Lemma with_probability_fst p good :
  with_probability X p good -> with_probability (independent X Y) p (fun z => good z.1).
Proof.
rewrite !with_probability_outcome => -[E [E_measurable likely E_good]].
have lifted := measured_left (space Y) E_measurable.
exists (fun w => E w.1); split=> // [|w /E_good //]; apply: le_trans likely _.
exact: has_mean_le (has_mean_fst (outcome_of Y) (has_mean_indicator E_measurable))
  (@has_mean_indicator _ (outcome_of (independent X Y)) (fun w => E w.1) lifted) (fun _ => lexx _).
Qed.

Lemma with_probability_snd p good :
  with_probability Y p good -> with_probability (independent X Y) p (fun z => good z.2).
Proof.
rewrite !with_probability_outcome => -[E [E_measurable likely E_good]].
have lifted := measured_right (space X) E_measurable.
exists (fun w => E w.2); split=> // [|w /E_good //]; apply: le_trans likely _.
exact: has_mean_le (has_mean_snd (outcome_of X) (has_mean_indicator E_measurable))
  (@has_mean_indicator _ (outcome_of (independent X Y)) (fun w => E w.2) lifted) (fun _ => lexx _).
Qed.
End Independent.

Section Conditioning.
Context T U {cT : coordinates T} {cU : coordinates U} (X : random T) (Y : random U).
Hypotheses (X_measurable : measurable_random X) (Y_measurable : measurable_random Y).
Variable A : T * U -> Prop.
Hypothesis A_borel : borel A.

Let joint : measurable_on (independent X Y) A.
Proof. by measurability. Qed.

Lemma chance_independent :
  has_mean X (fun x => chance Y (fun y => A (x, y))) (chance (independent X Y) A).
Proof.
apply: has_mean_tower (has_mean_indicator joint) _ => x.
by apply: has_mean_indicator; measurability.
Qed.

(** If the first draw is likely to be such that the second is likely to be good. *)
Lemma with_probability_given p q : 0 <= q ->
  with_probability X (1 - p) (fun x => with_probability Y (1 - q) (fun y => A (x, y))) ->
  with_probability (independent X Y) (1 - (p + q)) A.
Proof.
move=> q_ge0 /with_probability_outcome[E [E_measurable likely E_good]].
apply/with_probabilityP => //.
suff : chance (outcome_of X) E - q <= chance (independent X Y) A by lra.
apply: (has_mean_le (X := outcome_of X) (g := fun w => chance Y (fun y => A (value X w, y)))
  (has_meanB (has_mean_indicator E_measurable) (has_mean_const _ q)) chance_independent) => w.
have [in_E|/indicatorF ->] := pselect (E w); last by apply: le_trans (chance_ge0 _ _); lra.
by rewrite indicatorT //; apply/with_probabilityP; [measurability | apply: E_good].
Qed.
End Conditioning.

Section Sequences.
Variables (T : zmodType) (X : random T).

Lemma with_probability_term n t p good :
  (0 < t <= n)%N -> with_probability X p good -> with_probability (iid X n) p (fun x => good (x t)).
Proof.
move=> /andP[t_gt0 t_le] likely; elim: n t_le => [|n earlier]; first by rewrite leqNgt t_gt0.
rewrite iidS leq_eqVlt => /orP[/eqP ->|t_le]; apply: with_probability_transformed.
  by apply: with_probability_weaken (with_probability_snd _ likely) _ _ => // z;
    rewrite appended_last.
apply: with_probability_weaken (with_probability_fst _ (earlier t_le)) _ _ => // z.
by rewrite appended_past.
Qed.

Lemma with_probability_terms n p good : with_probability X (1 - p) good ->
  with_probability (iid X n) (1 - n%:R * p) (fun x => forall t, (0 < t <= n)%N -> good (x t)).
Proof.
move=> likely; have /with_probability_all all_terms t : t \in index_iota 1 n.+1 ->
    with_probability (iid X n) (1 - p) (fun x => good (x t)).
  by rewrite mem_index_iota => /with_probability_term; apply.
apply: with_probability_weaken all_terms _ _ => [|x all_good t t_in].
  by rewrite sumr_const_nat subn1 mulr_natl.
by apply: all_good; rewrite mem_index_iota.
Qed.
End Sequences.
