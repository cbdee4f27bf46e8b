(** Theorem 3: Algorithm 2 finds a cPCA with high probability. *)
From GapFree Require Import Prelude Elementary Eigenvalues Divergence HarmonicSteps Probability.
From GapFree Require Import Lemma8 Statements.

(** Lemma 8 for harmonic step sizes. Each condition is an inequality between a plan's numbers. *)
Theorem boosted_plan d runs (fallback : 'M[R]_(d, runs)) update S
    (lambda1 V gamma Delta zeta tau L beta : R) n :
  let eta j := L / (gamma * lambda1 * (beta + j%:R)) in
  model_1 update S lambda1 V -> norm fallback = 1 -> 0 < gamma < 1 -> Delta < 1 -> (0 < runs)%N ->
  4 * exp (- (runs%:R / 72)) <= zeta -> 0 < tau -> 16 * runs%:R * tau ^+ 2 <= Delta ->
  1 <= L -> 4 * d%:R * exp (- L) <= tau ^+ 2 ->
  L / gamma <= beta -> V * ((L / (gamma * lambda1)) ^+ 2 / beta) <= tau ^+ 2 / 128 ->
  4 * beta <= (n %/ runs)%:R ->
  algorithm_2_succeeds fallback tau (by_round runs eta) update n (1 - zeta) (cPCA S gamma Delta).
Proof.
move=> eta model fallback_unit gamma_range Delta_lt1 runs_gt0 rare tau_gt0 accurate L_ge1 bias.
move=> beta_ge quiet rounds; have lambda1_gt0 := lambda1_gt0 model.
apply: with_probability_weaken (@lemma_8_holds _ _ _ _ _ _ _ _ tau eta n model fallback_unit
  gamma_range _ (fun t _ => harmonic_short L_ge1 gamma_range lambda1_gt0 beta_ge t) _ _) _ _.
- have root_gt0 : 0 < Num.sqrt runs%:R :> R by rewrite sqrtr_gt0 ltr0n.
  rewrite tau_gt0 ltr_pdivl_mulr ?mulr_gt0 ?ltr0n // -(@expr_lt1 _ 2) //.
    by rewrite !exprMn sqr_sqrtr ?natr_ge0 //=; lra.
  by move: (mulr_gt0 tau_gt0 root_gt0); lra.
- apply: le_trans quiet; rewrite ler_pmul2l ?(variance_gt0 model) //.
  exact: harmonic_squares.
- apply: le_trans bias; rewrite ler_wpmul2l ?mulr_ge0 ?natr_ge0 // ler_exp ler_opp2.
  exact: harmonic_sum.
- by lra.
- move=> draw [some_output good]; split=> // w /good[w_unit [P below mass]]; split=> //.
  by exists P => //; apply: le_trans accurate.
Qed.

Lemma ln_power_of_2 k : ln (2 ^+ k) <= k%:R * (3 / 4).
Proof.
rewrite lnX ?ltr0n // ler_wpmul2l ?natr_ge0 //.
by apply: le_trans (ln_le_half_difference _) _; lra.
Qed.

Section Parameters.
Variables (runs : nat) (zeta : R).
Hypothesis zeta_range : 0 < zeta < 1 / 3.
Hypothesis ceiling : runs%:R - 1 < 72 * ln (4 / zeta) <= runs%:R.

Let zeta_gt0 : 0 < zeta. Proof. by lra. Qed.

Lemma ln_failure_ge1 : 1 <= ln (1 / zeta).
Proof. by rewrite ln_ge1 // ler_pdivl_mulr //; lra. Qed.

Lemma runs_range : (72 : R) <= runs%:R <= 181 * ln (1 / zeta).
Proof.
have ln4_ge0 : 0 <= ln 4 by apply: ln_ge0; lra.
have := ln_power_of_2 2; rewrite (_ : 2 ^+ 2 = 4); last by lra.
by move: ceiling ln_failure_ge1; rewrite lnM ?invr_gt0 ?ltr0n // div1r; lra.
Qed.

(** Step failure-probability. *)
Lemma failure_probability : 4 * exp (- (runs%:R / 72)) <= zeta.
Proof.
have : exp (- (runs%:R / 72)) <= exp (- ln (4 / zeta)) by rewrite ler_exp; lra.
by rewrite [exp (- ln _)]expN lnK ?invf_div ?divr_gt0 ?ltr0n //; lra.
Qed.

Variables (d : nat) (Delta : R).
Hypotheses (d_gt0 : (0 < d)%N) (Delta_range : 0 < Delta < 1).

Local Notation L := (ln (64 * d%:R * runs%:R / Delta)).

Let Delta_gt0 : 0 < Delta. Proof. by lra. Qed.

Lemma log_factor_range : 1 <= L <= 11 * ln (d%:R / (Delta * zeta)).
Proof.
have [runs_ge runs_le] := andP runs_range; have failure_ge1 := ln_failure_ge1.
have runs_gt0 : 0 < runs%:R :> R by lra.
have ln_d : 0 <= ln d%:R by rewrite ln_ge0 // ler1n.
have ln_Delta : ln Delta <= Delta - 1 by apply: ln_le_sub1.
have ln_runs_ge : 1 <= ln runs%:R by apply: ln_ge1; lra.
have ln_64 : 0 <= ln 64 <= 6 * (3 / 4).
  by rewrite ln_ge0 ?ler1n //= (le_trans _ (ln_power_of_2 6)) // ln_le //; lra.
have ln_runs_le : ln runs%:R <= 5 + ln (1 / zeta).
  have /(ln_le runs_gt0) : runs%:R <= 2 ^+ 8 * ln (1 / zeta) by lra.
  have failure_gt0 : 0 < ln (1 / zeta) by lra.
  by rewrite lnM ?exprn_gt0 ?ltr0n //; move: (ln_power_of_2 8) (ln_le_sub1 failure_gt0); lra.
move: failure_ge1 ln_runs_le; rewrite div1r lnV //.
by rewrite !ln_div ?lnM ?mulr_gt0 // ?ltr0n //; lra.
Qed.

(** Step enough-rounds: the bound on n gives ⌊n/R⌋ ≥ 4β. *)
Lemma enough_rounds (rounds_multiple : R := 4) (gamma noise : R) n :
  let beta := Num.max (L / gamma) (IZR 2048 * runs%:R * noise * L ^+ 2) in
  let logs := ln (d%:R / (Delta * zeta)) * ln (1 / zeta) in
  0 < gamma < 1 -> 0 <= noise -> IZR 41000000000 * (noise * logs ^+ 2 + logs / gamma) <= n%:R ->
  rounds_multiple * beta <= (n %/ runs)%:R.
Proof.
move=> beta logs /andP[gamma_gt0 gamma_lt1] noise_ge0 n_large; rewrite /rounds_multiple.
have [runs_ge runs_le] := andP runs_range; have [L_ge1 L_le] := andP log_factor_range.
have runs_gt0 : 0 < runs%:R :> R by lra.
have beta_ge1 : 1 <= beta by rewrite le_maxr ler_pdivl_mulr //; apply/orP; left; lra.
have product : 0 <= runs%:R * L <= IZR 1991 * logs.
  by rewrite /logs; move: runs_ge runs_le L_ge1 L_le; nra.
have : runs%:R * (5 * beta) <= n%:R.
  have inverse_ge0 : 0 <= gamma^-1 by rewrite invr_ge0 ltW.
  have logs_ge0 : 0 <= logs by lra.
  have /(ler_wpmul2l noise_ge0) : (runs%:R * L) ^+ 2 <= (IZR 1991 * logs) ^+ 2.
    by move: (runs%:R * L) product => x; nra.
  move: (ler_wpmul2l inverse_ge0 (andP product).2) (mulr_ge0 logs_ge0 inverse_ge0).
  by move: (mulr_ge0 noise_ge0 (sqr_ge0 logs)); rewrite /beta; case: (leP (L / gamma)) => _; lra.
have : n%:R < runs%:R * ((n %/ runs)%:R + 1) :> R.
  by rewrite -(natrD _ _ 1) -natrM ltr_nat addn1 mulnC ltn_ceil // -(ltr0n R_numDomainType).
by move=> /(le_lt_trans _) below /below; rewrite ltr_pmul2l //; lra.
Qed.
End Parameters.

Theorem theorem_3_holds : theorem_3.
Proof.
move=> d runs fallback update S lambda1 V gamma Delta zeta n tau L noise beta eta logs.
move=> model fallback_unit zeta_range gamma_range Delta_range ceiling n_large.
have d_gt0 := model_dimension model; have lambda1_gt0 := lambda1_gt0 model.
have [[gamma_gt0 _] [Delta_gt0 Delta_lt1]] := (andP gamma_range, andP Delta_range).
have runs_gt0 : 0 < runs%:R :> R by have := runs_range zeta_range ceiling; lra.
have /andP[L_ge1 _] := log_factor_range zeta_range ceiling d_gt0 Delta_range.
have square_gt0 : 0 < Delta / (16 * runs%:R) by rewrite divr_gt0 //; lra.
have tauE : tau ^+ 2 = Delta / (16 * runs%:R) by rewrite sqr_sqrtr // ltW.
have beta_ge : L / gamma <= beta by rewrite le_maxr lexx.
have beta_ge1 := harmonic_offset_ge1 L_ge1 gamma_range lambda1_gt0 beta_ge.
apply: (boosted_plan model fallback_unit gamma_range Delta_lt1 _ _ _ _ L_ge1 _ beta_ge);
  rewrite ?tauE.
- by rewrite -(ltr0n R_numDomainType).
- exact: failure_probability.
- by rewrite sqrtr_gt0.
- by rewrite mulrC divfK // gt_eqF //; lra.
- have : 0 < d%:R :> R by rewrite ltr0n.
  move=> d_positive; rewrite expN lnK ?divr_gt0 ?mulr_gt0 // ?ltr0n // le_eqVlt.
  by apply/predU1l; clear n_large; by_field.
- rewrite mulrA ler_pdivr_mulr -/L; last by lra.
  have : IZR 2048 * runs%:R * noise * L ^+ 2 <= beta by rewrite le_maxr lexx orbT.
  rewrite -(ler_pmul2l square_gt0) [X in X <= _](_ : _ = 128 * (V * (L / (gamma * lambda1)) ^+ 2)).
    by lra.
  by rewrite /noise; clear n_large; by_field.
- apply: enough_rounds n_large => //.
  by rewrite ltW // divr_gt0 ?mulr_gt0 ?(variance_gt0 model).
Qed.
