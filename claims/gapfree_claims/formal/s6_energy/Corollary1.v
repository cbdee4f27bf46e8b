(** Corollary 1: repeated runs and a holdout give an ePCA with high probability. *)
From GapFree Require Import Prelude Elementary Matrices Eigenvalues Probability Divergence.
From GapFree Require Import OjaProduct Statements Theorem4 Holdout.

Lemma ln4_double : ln 4 = 2 * ln 2 /\ 2 / 3 <= ln 2.
Proof.
split; first by rewrite -lnX ?ltr0n // -natrX.
by have := @entropy_lower_bound 2; rewrite ltr0n => /(_ isT); lra.
Qed.

(** ** The numbers of runs and batches *)

Section Counts.
Variables (zeta : R) (k m : nat).
Hypothesis zeta_range : 0 < zeta < 1 / 4.
Hypothesis runs : rounds_up (ln (2 / zeta) / ln 4) k.
Hypothesis batches : rounds_up (8 * ln (2 * k%:R / zeta)) m.

Let zeta_gt0 : 0 < zeta.
Proof. lra. Qed.

Let ln4_gt0 : 0 < ln 4.
Proof. by have [->] := ln4_double; lra. Qed.

Let confidence_ge : ln 4 <= ln (1 / zeta).
Proof. by rewrite ln_le ?ltr0n // ler_pdivl_mulr //; lra. Qed.

Let split_logarithm (c : R) : 0 < c -> ln (c / zeta) = ln c + ln (1 / zeta).
Proof. by move=> c_gt0; rewrite mul1r lnM ?invr_gt0. Qed.

Lemma runs_range : 0 < (k%:R : R) <= 2 * ln (1 / zeta).
Proof.
move: runs confidence_ge; rewrite /rounds_up ltr_pdivl_mulr // ler_pdivr_mulr //.
rewrite (@split_logarithm 2); last lra.
have [-> ln2_ge] := ln4_double.
by move: (k%:R) (ln (1 / zeta)) (ln 2) ln2_ge => x l u; nra.
Qed.

Lemma batches_range : 0 < (m%:R : R) <= 28 * ln (1 / zeta).
Proof.
have /andP[k_gt0 k_le] := runs_range; have := ln_le_sub1 k_gt0.
have : 0 <= ln k%:R by rewrite ln_ge0 // ler1n -(ltr0n [numDomainType of R]).
move: batches; rewrite /rounds_up split_logarithm ?(@lnM 2) //; try lra.
by have [] := ln4_double; lra.
Qed.

(** Steps some-run and medians: each of the two events fails with probability at most ζ/2. *)
Lemma failures_small : (1 / 4) ^+ k + k%:R * exp (- (m%:R / 8)) <= zeta.
Proof.
have /andP[k_gt0 _] := runs_range.
suff [] : (1 / 4) ^+ k <= zeta / 2 /\ k%:R * exp (- (m%:R / 8)) <= zeta / 2 by lra.
have half_gt0 : 0 < 2 / zeta by rewrite divr_gt0 ?ltr0n.
split.
  have /andP[_] := runs; rewrite ler_pdivr_mulr // -lnX ?ltr0n //.
  rewrite ln_le_exp // lnK ?exprn_gt0 ?ltr0n //.
  by rewrite mul1r exprVn -(invf_div 2) lef_pinv ?posrE ?exprn_gt0 ?ltr0n.
have : ln (2 * k%:R / zeta) <= m%:R / 8 by move: batches; rewrite /rounds_up; lra.
rewrite ln_le_exp ?(divr_gt0 (mulr_gt0 _ k_gt0)) ?ltr0n // expN.
by rewrite ler_pdivr_mulr // (ler_pdivr_mulr _ _ (exp_gt0 _)); lra.
Qed.
End Counts.

(** ** The lengths of a run and of a batch *)

(** Theorem 4's number of updates, without its constant. *)
Definition energy_rate d (lambda1 V alpha : R) : R :=
  V * ln (d%:R / alpha) ^+ 2 / (lambda1 ^+ 2 * alpha ^+ 2) + ln (d%:R / alpha) / alpha.

Lemma energy_rate_bounds d (lambda1 V alpha : R) : let rate := energy_rate d lambda1 V in
  (0 < d)%N -> 0 < lambda1 -> 0 < V -> 0 < alpha < 1 / 4 ->
  [/\ 1 <= rate alpha, V / (alpha * lambda1) ^+ 2 + 1 <= rate alpha &
      rate (alpha / 2) <= 9 * rate alpha].
Proof.
move=> rate d_gt0 lambda1_gt0 V_gt0 alpha_range; have d_ge1 : 1 <= d%:R :> R by rewrite ler1n.
have alpha_gt0 : 0 < alpha by lra.
pose L := ln (d%:R / alpha); pose noise := V / (alpha * lambda1) ^+ 2.
have noise_gt0 : 0 < noise by rewrite divr_gt0 // !mulr_gt0.
have L_ge : ln 4 <= L by rewrite ln_le ?ltr0n // ler_pdivl_mulr //; lra.
have inverse_ge1 : 1 <= alpha^-1 by rewrite invf_ge1 //; lra.
have -> : rate alpha = noise * L ^+ 2 + L / alpha.
  by rewrite /rate /energy_rate -/L /noise; by_field.
have -> : rate (alpha / 2) = noise * (2 * (L + ln 2)) ^+ 2 + 2 * (L + ln 2) / alpha.
  rewrite /rate /energy_rate (_ : ln _ = L + ln 2) /noise; first by by_field.
  by rewrite -lnM ?divr_gt0 ?ltr0n //; congr ln; by_field.
rewrite -/noise; have [ln4E ln2_ge] := ln4_double; rewrite ln4E in L_ge.
have [L_ge1 halved] : 1 <= L ^+ 2 /\ (2 * (L + ln 2)) ^+ 2 <= 9 * L ^+ 2.
  by split; move: L_ge ln2_ge; nra.
have := ler_wpmul2l (ltW noise_gt0) L_ge1; have := ler_wpmul2l (ltW noise_gt0) halved.
have : 1 <= L / alpha by move: L_ge ln2_ge inverse_ge1; nra.
by have := ler_wpmul2r (le_trans ler01 inverse_ge1) L_ge; split; lra.
Qed.

(** Step sample-count: the runs and the holdout together stay within the stated number. *)
Lemma sample_count (run_constant : R := IZR 7400000000000000)
    (sample_constant : R := IZR 140000000000000000) d (lambda1 V alpha zeta : R) (k N m b : nat) :
  let rate := energy_rate d lambda1 V in
  (0 < d)%N -> 0 < lambda1 -> 0 < V -> 0 < alpha < 1 / 4 -> 0 < zeta < 1 / 4 ->
  rounds_up (ln (2 / zeta) / ln 4) k -> rounds_up (run_constant * rate (alpha / 2)) N ->
  rounds_up (8 * ln (2 * k%:R / zeta)) m -> rounds_up (64 * V / (alpha * lambda1) ^+ 2) b ->
  (k * N + m * b)%:R <= sample_constant * rate alpha * ln (1 / zeta).
Proof.
subst run_constant sample_constant => rate d_gt0 lambda1_gt0 V_gt0 alpha_range zeta_range runs.
move=> /andP[N_lt _] batches /andP[b_lt _].
have [] := energy_rate_bounds d_gt0 lambda1_gt0 V_gt0 alpha_range; rewrite -/rate => rate_ge1 ? ?.
have /andP[k_gt0 k_le] := runs_range zeta_range runs.
have /andP[_ m_le] := batches_range zeta_range runs batches.
have N_le : N%:R <= IZR 67000000000000000 * rate alpha by lra.
have b_le : b%:R <= 64 * rate alpha by lra.
have : 0 <= rate alpha * ln (1 / zeta) by apply: mulr_ge0; lra.
have := ler_pmul (ler0n _ _) (ler0n _ _) k_le N_le.
have := ler_pmul (ler0n _ _) (ler0n _ _) m_le b_le.
by rewrite natrD (natrM _ k) (natrM _ m); lra.
Qed.

Lemma output_unit_or_zero d eta (update : random 'M[R]_d) n :
  with_probability (oja_output eta update n) 1 (@unit_or_zero d).
Proof.
apply/with_probability_transformed/with_probability_always => // draw.
rewrite oja_normalised_product.
have [->|/norm_normalised] := eqVneq (oja_product eta draw.1 n *m draw.2) 0.
  by right; apply: normalised0.
by left.
Qed.

(** The procedure with any steps and counts that meet these conditions. *)
Theorem corollary_1_any_plan d (update : random 'M[R]_d) S (lambda1 V alpha zeta : R) eta k N m b :
  model_1 update S lambda1 V -> 0 < alpha < 1 -> (0 < k)%N -> (0 < m)%N ->
  with_probability (oja_output eta update N) (3 / 4) (ePCA S (alpha / 2)) ->
  (1 / 4) ^+ k + k%:R * exp (- (m%:R / 8)) <= zeta -> 64 * V / (alpha * lambda1) ^+ 2 <= b%:R ->
  with_probability (independent (iid (oja_output eta update N) k) (iid (batch_mean update b) m))
    (1 - zeta) (fun draw =>
      let output := selects k m draw.1 draw.2 in
      (exists v, output v) /\ forall v, output v -> ePCA S alpha v).
Proof.
move=> model alpha_range k_gt0 m_gt0 succeeds failures size.
apply: with_probability_weaken (holdout_boosts model alpha_range k_gt0 m_gt0 _
  (output_unit_or_zero _ _ _) succeeds size) _ (fun _ => id); first by measurability.
by rewrite ler_sub.
Qed.

Theorem corollary_1_holds : corollary_1.
Proof.
move=> d update S lambda1 V alpha zeta k N m b n L rate half eta model alpha_range zeta_range.
move=> runs length batches size enough; split.
  rewrite -(ler_nat [numDomainType of R]); apply: le_trans enough.
  exact: sample_count (model_dimension model) (lambda1_gt0 model) (variance_gt0 model)
    alpha_range zeta_range runs length batches size.
have half_range : 0 < half < 1 / 4 by rewrite /half; clear enough; lra.
have [_ succeeds] := theorem_4_holds model half_range (proj2 (andP length)).
have /andP[+ _] := runs_range zeta_range runs; rewrite ltr0n => k_gt0.
have /andP[+ _] := batches_range zeta_range runs batches; rewrite ltr0n => m_gt0.
apply: corollary_1_any_plan model _ k_gt0 m_gt0 succeeds _ (proj2 (andP size)); first lra.
exact: failures_small.
Qed.
