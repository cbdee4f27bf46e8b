(** The lower bounds of [gapfree.theory]: inequalities on a count n, under which no algorithm
    succeeds with fewer updates. Generated goals check the inequalities. *)
From GapFree Require Import Prelude Matrices Eigenvalues Probability InnerChance Divergence.
From GapFree Require Import FiniteDraws Plane HardMeans HardLaws StatementsLowerBound.
From GapFree Require Import Theorem2 Corollary2.

Section SmallVariance.
Variables (lambda1 V gamma Delta : R).
Hypotheses (lambda1_gt0 : 0 < lambda1) (V_gt0 : 0 < V).
Hypotheses (gamma_range : 0 < gamma < 1 / 4) (Delta_range : 0 < Delta < 1 / 4).
Hypothesis small : V <= (1 - 2 * gamma) * lambda1 ^+ 2.
Let m := hard_means (3 / 2) 2 lambda1 gamma Delta.

Lemma case_1_pair : hard_pair m V (72 * (gamma ^+ 2 * lambda1 ^+ 2 * Delta) / (4 * V))
  (case_1_law m V) (case_1_atom m V).
Proof.
have /andP[gamma_gt0 _] := gamma_range; have [beta_ge0 _] := beta_bound lambda1_gt0 gamma_gt0 Delta_range.
have ordered : 0 < low m <= top m by move: lambda1_gt0 gamma_range => /=; nra.
split=> [i|j|i|i|].
- exact/tilted_positive/(case_1_ratio V_gt0 beta_ge0).1.
- by apply: (case_1_psd V_gt0 j ordered _).2; move: small => /=; nra.
- exact: case_1_mean.
- by rewrite case_1_variance // subrr; apply: psd0.
- have [_ first second] := case_1_divergence lambda1_gt0 V_gt0 gamma_gt0 Delta_range.
  apply: le_trans first (le_trans second _).
  by rewrite le_eqVlt; apply/predU1l; by_field.
Qed.

(** In the first case of its proof, Theorem 2 holds with four times the bound. *)
Lemma theorem_2_small_variance d n Seed (seed : random Seed) algorithm : (2 <= d)%N ->
  @succeeds_on_psd d _ algorithm seed n lambda1 V (2 / 3) (fun S => cPCA S gamma Delta) ->
  4 * V / (324 * lambda1 ^+ 2 * gamma ^+ 2 * Delta) <= n%:R.
Proof.
move=> /plane_embedding[J J_orthonormal] succeeds; rewrite leNgt; apply/negP => few.
have laws i := laws_positive case_1_pair i; pose P i := power (case_1_law m V i) n.
have P_distribution i := positive_is_distribution (power_positive n (laws i)).
have close : finite_variation (P false) (P true) < 1 / 3.
  by apply: laws_are_close (laws_divergence case_1_pair) few; try apply: laws; lra.
have errors i :=
  test_errors i J_orthonormal lambda1_gt0 V_gt0 gamma_range Delta_range case_1_pair succeeds.
apply: (errors_too_small (P_distribution false) (P_distribution true) _ close).
  2: exact: (conj (errors false) (errors true)).
by move=> w; apply: inner_chance_range.
Qed.
End SmallVariance.

Definition theorem_2_conditions (lambda1 V gamma Delta : R) (n : nat) : Prop :=
  let one_fewer := (n%:R - 1) * (324 * lambda1 ^+ 2 * gamma ^+ 2 * Delta) in
  0 < lambda1 /\ 0 < V /\ 0 < gamma < 1 / 4 /\ 0 < Delta < 1 / 4 /\
  (one_fewer < V \/ V <= (1 - 2 * gamma) * lambda1 ^+ 2 /\ one_fewer < 4 * V).

Theorem theorem_2_plan (lambda1 V gamma Delta : R) n d used Seed (seed : random Seed) algorithm :
  theorem_2_conditions lambda1 V gamma Delta n -> (2 <= d)%N ->
  @succeeds_on_psd d _ algorithm seed used lambda1 V (2 / 3) (fun S => cPCA S gamma Delta) ->
  (n <= used)%N.
Proof.
move=> [lambda1_gt0 [V_gt0 [gamma_range [Delta_range few]]]] d_ge2 succeeds.
have divisor_gt0 : 0 < 324 * lambda1 ^+ 2 * gamma ^+ 2 * Delta.
  by clear few; rewrite !mulr_gt0 //; lra.
rewrite -ltnS -(ltr_nat R_numDomainType) (mulrSr 1 used) -ltr_subl_addr.
case: few => [|[small]]; rewrite -ltr_pdivl_mulr // => /lt_le_trans; apply.
  exact: theorem_2_holds d_ge2 lambda1_gt0 V_gt0 gamma_range Delta_range succeeds.
exact: theorem_2_small_variance succeeds.
Qed.

Definition corollary_2_conditions (lambda1 V alpha : R) (n : nat) : Prop :=
  theorem_2_conditions lambda1 V (8 * alpha) (1 / 8) n.

Theorem corollary_2_plan (lambda1 V alpha : R) n d used Seed (seed : random Seed) algorithm :
  corollary_2_conditions lambda1 V alpha n -> (2 <= d)%N ->
  @succeeds_on_psd d _ algorithm seed used lambda1 V (2 / 3) (fun S => ePCA S alpha) ->
  (n <= used)%N.
Proof.
move=> conditions d_ge2 succeeds; have [lambda1_gt0 [_ [gamma_range _]]] := conditions.
apply: (theorem_2_plan (seed := seed) (algorithm := algorithm) conditions d_ge2).
move=> update S model /(succeeds _ _ model)/with_probability_weaken; apply=> // draw.
have -> : 1 / 8 = alpha / (8 * alpha) by by_field.
by apply: conversion (model_symmetric model) _ _; rewrite ?(model_top_eigenvalue model) //; lra.
Qed.
