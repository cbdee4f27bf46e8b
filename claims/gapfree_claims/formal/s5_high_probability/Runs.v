(** Runs that take the updates in turn are independent, so most of them are good. *)
From GapFree Require Import Prelude Elementary Probability Subsequences.
From mathcomp Require Import boolp reals ereal.
Local Open Scope ring_scope.

Lemma in_run_by_round runs (r : 'I_runs) eta j :
  (0 < j)%N -> in_run r (by_round runs eta) j = eta j.
Proof.
move=> j_gt0; rewrite /in_run /by_round addnS /= divnMDl ?divn_small ?addn0 ?prednK //.
exact: leq_ltn_trans (ltn_ord r).
Qed.

Lemma in_run_within runs (r : 'I_runs) rounds n j :
  (rounds * runs <= n)%N -> (0 < j <= rounds)%N -> (0 < in_run r id j <= n)%N.
Proof.
case: j => //= j enough j_lt; rewrite /in_run {1}addnS /=; apply: leq_trans enough.
by apply: leq_trans (leq_mul j_lt (leqnn _)); rewrite mulSnr leq_add2l.
Qed.

(** The updates of run r in the first rounds. *)
Definition run_of (T : zmodType) runs (r : 'I_runs) (rounds : nat) : (nat -> T) -> nat -> T :=
  subsequence (in_run r id) rounds.

Section Runs.
Context (T : zmodType) {cT : coordinates T} (X : random T) (runs rounds n : nat).
Hypotheses (X_measurable : measurable_random X) (enough : (rounds * runs <= n)%N).

Theorem runs_independent f m : borel f -> (forall x, 0 <= f x) -> has_mean (iid X rounds) f m ->
  has_mean (iid X n) (fun x => \prod_(r < runs) f (run_of r rounds x)) (m ^+ runs).
Proof.
move=> f_borel f_ge0 /has_meanE mean; have extend_product := big_morph extend extendM (erefl 1%E).
apply: has_mean_of_expectation => [|x|]; [by measurability | exact: prodr_ge0 |].
under eq_expectation do rewrite extend_product.
rewrite -[in RHS](card_ord runs) -prodr_const extend_product -mean.
apply: (@expectation_subsequences _ _ X _ (fun r : 'I_runs => in_run r id) X_measurable _ _ n
  (fun _ => rounds) (fun _ x => extend (f x))).
- move=> r [|j] [|k] //= lt_jk; rewrite /in_run ltn_add2r ltn_mul2r.
  by rewrite (leq_ltn_trans _ (ltn_ord r)).
- move=> r r' j k; rewrite /in_run !addnS => -[/(congr1 (modn^~ runs))].
  by rewrite !modnMDl !modn_small // => /val_inj.
- by move=> r j; apply: in_run_within.
- by measurability.
- by move=> _ x; rewrite extend_ge0.
Qed.

(** Chernoff's bound: a good run counts 7/8, and a bad one (8/7)². *)
Theorem most_runs_are_good (good : pred (nat -> T)) :
  borel good -> with_probability (iid X rounds) (3 / 4) good ->
  with_probability (iid X n) (1 - exp (- (runs%:R / 72))) (fun x =>
    2 / 3 * runs%:R <= \sum_(r < runs) (good (run_of r rounds x))%:R :> R).
Proof.
move=> good_borel likely.
have good_measurable : measurable_on (iid X rounds) (fun x => is_true (good x)) by measurability.
have {likely}/(with_probabilityP _ good_measurable) likely := likely.
pose a := ln (8 / 7); have a_gt0 : 0 < a by apply: ln_gt0; lra.
have exp_a : exp a = 8 / 7 by apply: lnK; lra.
pose weight x := exp (a * (2 - 3 * (good x)%:R)).
pose m := 64 / 49 + (7 / 8 - 64 / 49) * chance (iid X rounds) good.
have mean : has_mean (iid X rounds) weight m.
  apply: has_mean_ext (has_meanD (has_mean_const _ (64 / 49))
    (has_meanZ (7 / 8 - 64 / 49) (has_mean_indicator good_measurable))) _ _ => // x.
  rewrite indicator_bool /weight; case: (good x) => /=.
    by rewrite (_ : a * _ = - a) ?expN ?exp_a ?invf_div; lra.
  by rewrite (_ : a * _ = a + a) ?expD ?exp_a; lra.
apply: markov_below_1 (runs_independent _ (fun _ => exp_ge0 _) mean) _ _ _ => [|x||x].
- by measurability.
- by apply: prodr_ge0 => r _; apply: exp_ge0.
- rewrite -mulrN exp_natM ler_expn2r ?nnegrE ?exp_ge0 ?(has_mean_ge0 mean (fun _ => exp_ge0 _)) //.
  by apply: le_trans (exp_ge1D _); rewrite /m; lra.
- rewrite -exp_sum ltNge exp_ge1 -mulr_sumr pmulr_rge0 // -ltNge sumrB sumr_const card_ord.
  by rewrite -mulr_sumr -(mulr_natr 2); lra.
Qed.
End Runs.
