(** Theorem 5's bound on n, which has n inside its logarithms, gives what the proof needs of n. *)
From GapFree Require Import Prelude Elementary Calibration Theorem5Schedule.

Section Rows.
Variables (d n runs rounds : nat) (lambda1 nu gamma Delta epsilon delta zeta : R).
Notation L := (ln (256 * d%:R * runs%:R / Delta)).
Notation log_zeta := (ln zeta^-1).
Notation log_d := (ln (2 * d%:R / Delta * log_zeta)).
Notation log_n := (ln (n%:R / zeta)).
Notation log_delta := (ln (n%:R / (delta * zeta))).
Notation sampling_term := (nu ^+ 4 * (d%:R + log_zeta) / (lambda1 ^+ 2 * gamma ^+ 2 * Delta)).
Notation privacy_term := (d%:R * nu ^+ 2 * log_zeta * log_d * log_n * Num.sqrt log_delta
                          / (epsilon * lambda1 * gamma * Num.sqrt Delta)).

(** Theorem 5's hypotheses on numbers. *)
Record cpca_rows : Prop := CpcaRows {
  _ : (0 < d)%N; _ : 0 < lambda1 <= nu ^+ 2; _ : 0 < gamma < 1; _ : 0 < Delta < 1;
  _ : 0 < epsilon <= 1; _ : 0 < delta < 1 / 3; _ : 0 < zeta < 1 / 3;
  _ : runs%:R - 1 < 72 * ln (8 / zeta) <= runs%:R;
  _ : rounds%:R - 1 < 40 * L / gamma <= rounds%:R;
  _ : IZR 4200000000 * (sampling_term + privacy_term) <= n%:R }.

Hypothesis given : cpca_rows.

Lemma cpca_rows_setting : cpca_setting d runs rounds lambda1 gamma Delta zeta.
Proof. by have [? /andP[? _] ? ? _ _ ? /andP[_ ?] /andP[_ ?] _] := given; split; assumption. Qed.

Lemma cpca_positives : [/\ 1 <= d%:R :> R, 0 < nu ^+ 2, 1 <= runs%:R :> R & 1 <= log_zeta].
Proof.
have [d_gt0 lambda1_range _ _ _ _ zeta_range _ _ _] := given.
split; [by rewrite ler1n|by move: lambda1_range; linear| |exact: ln_inverse_ge1].
exact: cpca_runs_ge1 cpca_rows_setting.
Qed.

Lemma cpca_small_logs : ln 8 <= 2 * log_zeta /\ ln 16 <= 3 * log_zeta.
Proof.
have [_ _ _ _ _ _ zeta_range _ _ _] := given.
have : 3 <= zeta^-1 by rewrite -[zeta^-1]div1r ler_pdivl_mulr; move: zeta_range; linear.
by move: (zeta^-1) => z z_ge3; split; apply: ln_le_multiple; move: z_ge3; nra.
Qed.

Lemma cpca_log_d_ge : ln 2 <= log_d /\ 1 / 2 <= log_d.
Proof.
have [_ _ _ Delta_range _ _ _ _ _ _] := given; have [d_ge1 _ _ log_zeta_ge1] := cpca_positives.
suff above : ln 2 <= log_d.
  by split; last apply: le_trans (le_trans (ln_ge_1subV _) above); [exact: above|linear..].
by apply: ln_le; rewrite 1?mulrAC ?ler_pdivl_mulr; move: d_ge1 log_zeta_ge1 Delta_range; nra.
Qed.

Lemma cpca_sampling_term_gt0 : 0 < sampling_term.
Proof.
have [_ ? ? ? _ _ _ _ _ _] := given; have [d_ge1 ? _ log_zeta_ge1] := cpca_positives.
have ? : 0 < d%:R + log_zeta by move: d_ge1 log_zeta_ge1; linear.
by rewrite (exprM nu 2 2); positive.
Qed.

Lemma cpca_counts_gt0 : [/\ 0 < n, 0 < runs & 0 < rounds]%N.
Proof.
have [_ _ _ _ _ _ _ _ enough_rounds rows] := given; split.
- rewrite lt0n; apply/eqP => n_eq0; move: rows cpca_sampling_term_gt0.
  by rewrite n_eq0 mul0r ln0 mulr0 !mul0r addr0; move: sampling_term => term; linear.
- by have [_ _] := cpca_positives; rewrite ler1n.
- rewrite -(ltr0n R_numDomainType).
  by move: enough_rounds (cpca_offset_ge1 cpca_rows_setting); linear.
Qed.

Lemma cpca_logs_of_n : [/\ log_n = ln n%:R + log_zeta, log_zeta <= log_n, 1 <= log_n
  & log_n <= log_delta /\ ln delta^-1 <= log_delta].
Proof.
have [_ _ _ _ _ delta_range ? _ _ _] := given; have [_ _ _ log_zeta_ge1] := cpca_positives.
have n_ge1 : 1 <= n%:R :> R by rewrite ler1n; case: cpca_counts_gt0.
have log_nE : log_n = ln n%:R + log_zeta by apply: lnM; positive.
have -> : log_delta = log_n + ln delta^-1 by rewrite invfM mulrA mulrAC; apply: lnM; positive.
by do ?split; move: log_nE log_zeta_ge1 (ln_ge0 n_ge1) (ln_inverse_ge1 delta_range); linear.
Qed.

Lemma cpca_runs_le : runs%:R <= 217 * log_zeta.
Proof.
have [_ _ _ _ _ _ zeta_range runs_range _ _] := given; have [_ _ _ log_zeta_ge1] := cpca_positives.
have : ln (8 / zeta) = ln 8 + log_zeta by apply: lnM; positive.
by move: cpca_small_logs.1 runs_range log_zeta_ge1; linear.
Qed.

Lemma cpca_length_le : L <= 16 * log_d /\ rounds%:R * gamma <= 656 * log_d.
Proof.
have [_ _ gamma_range Delta_range _ _ _ _ rounds_range _] := given.
have [d_ge1 _ runs_ge1 log_zeta_ge1] := cpca_positives.
have : L <= 15 * ln 2 + log_d.
  rewrite -lnX -?lnM; try positive.
  apply: ln_le; first positive.
  rewrite -subr_ge0 [X in _ <= X](_ : _ = 256 * d%:R / Delta * (256 * log_zeta - runs%:R)).
    by apply: mulr_ge0; [positive | move: cpca_runs_le log_zeta_ge1; linear].
  by by_ring.
have : rounds%:R * gamma <= 41 * L.
  by rewrite -ler_pdivl_mulr; move: rounds_range gamma_range (cpca_offset_ge1 cpca_rows_setting);
    linear.
by move=> few short; split; move: few short cpca_log_d_ge.1; linear.
Qed.

Lemma cpca_privacy_term_ge : log_zeta * log_d / gamma <= privacy_term.
Proof.
have [_ lambda1_range gamma_range Delta_range epsilon_range _ _ _ _ _] := given.
have [d_ge1 _ _ log_zeta_ge1] := cpca_positives; have [_ log_d_ge] := cpca_log_d_ge.
have [_ _ log_n_ge1 [log_delta_ge _]] := cpca_logs_of_n.
rewrite [privacy_term](_ : _ = log_zeta * log_d / gamma * (d%:R * (nu ^+ 2 / lambda1) * log_n
  * Num.sqrt log_delta * epsilon^-1 * (Num.sqrt Delta)^-1)); last by rewrite !invfM; by_ring.
apply: ler_pemulr; first positive.
apply: mulr_ege1 (mulr_ege1 (mulr_ege1 (mulr_ege1 (mulr_ege1 d_ge1 _) log_n_ge1) _) _) _.
- by rewrite ler_pdivl_mulr; move: lambda1_range; linear.
- by rewrite -[X in X <= _]sqrtr1; apply/ler_wsqrtr/(le_trans log_n_ge1).
- by rewrite invf_ge1; move: epsilon_range; linear.
- rewrite invf_ge1; last positive.
  by rewrite -[X in _ <= X]sqrtr1; apply: ler_wsqrtr; move: Delta_range; linear.
Qed.

Lemma cpca_each_term : [/\ 0 < privacy_term, IZR 4200000000 * sampling_term <= n%:R
  & IZR 4200000000 * privacy_term <= n%:R].
Proof.
have [_ _ ? _ _ _ _ _ _ rows] := given; have [_ _ _ ?] := cpca_positives;
  have [_ ?] := cpca_log_d_ge.
have : 0 < privacy_term by apply: lt_le_trans cpca_privacy_term_ge; positive.
move: sampling_term privacy_term rows cpca_sampling_term_gt0 => a b rows a_gt0 b_gt0.
by split; move: rows a_gt0 b_gt0; linear.
Qed.

(** Step runs-and-rounds: R, T ≤ n, and so log(1/δ⋆) ≤ 6 log(n/(δζ)). *)
Lemma cpca_runs_and_rounds (projections := n%:R * runs%:R * rounds%:R : R) :
  [/\ runs%:R <= n%:R :> R, rounds%:R <= n%:R :> R, ln (16 * projections / zeta) <= 6 * log_n
    & ln (Num.min delta (zeta / (16 * projections)))^-1 <= 6 * log_delta].
Proof.
have [_ _ gamma_range _ _ _ ? _ _ _] := given; have [_ _ _ log_zeta_ge1] := cpca_positives.
have [log_nE log_n_ge log_n_ge1 [log_delta_ge delta_le]] := cpca_logs_of_n.
have := cpca_counts_gt0; rewrite -!(ltr0n R_numDomainType) => -[n_gt0 runs_gt0 rounds_gt0].
have [_ _ /(le_trans (ler_wpmul2l _ cpca_privacy_term_ge)) rows] := cpca_each_term.
have {}rows : IZR 4200000000 * (log_zeta * (log_d / gamma)) <= n%:R.
  by rewrite (mulrA log_zeta); apply: rows; linear.
have half : 1 / 2 <= log_d / gamma by rewrite ler_pdivl_mulr; move: cpca_log_d_ge.2 gamma_range;
  linear.
have rounds_le : rounds%:R <= 656 * (log_d / gamma).
  by rewrite mulrA ler_pdivl_mulr; [exact: cpca_length_le.2 | positive].
have few_runs : runs%:R <= n%:R :> R by move: (log_d / gamma) rows half log_zeta_ge1 cpca_runs_le =>
  b; nra.
have few_rounds : rounds%:R <= n%:R :> R by move: (log_d / gamma) rows half log_zeta_ge1 rounds_le
  => b; nra.
have log_le : ln (16 * projections / zeta) <= 6 * log_n.
  rewrite /projections log_nE !lnM; try positive.
  move: (ln_le rounds_gt0 few_rounds) (ln_le runs_gt0 few_runs) cpca_small_logs.2.
  by move: log_nE log_n_ge log_zeta_ge1; linear.
split; [assumption..|]; apply: ln_inverse_min_le; rewrite ?invf_div.
all: by move: log_le log_n_ge1 log_delta_ge delta_le; linear.
Qed.

Lemma cpca_covariance_rows :
  covariance_rows d (lambda1 * gamma * Num.sqrt Delta / (4 * nu ^+ 2)) (zeta / 4) <= n%:R.
Proof.
have [_ lambda1_range gamma_range Delta_range _ _ zeta_range _ _ _] := given.
have [_ nu2_gt0 _ log_zeta_ge1] := cpca_positives; have [_ sampling _] := cpca_each_term.
apply: le_trans (@covariance_rows_le _ _ _ (4 * (d%:R + log_zeta)) _ _ _) _.
- have root_le1 : Num.sqrt Delta <= 1 by rewrite -sqrtr1; apply: ler_wsqrtr; move: Delta_range;
  linear.
  have : gamma * Num.sqrt Delta <= 1 by move: (sqrtr_ge0 Delta) root_le1 gamma_range; nra.
  move=> small; apply/andP; split; first positive.
  by rewrite ler_pdivr_mulr; [move: (nu ^+ 2) lambda1_range small => s; nra | positive].
- by move: zeta_range; linear.
- have -> : 2 / (zeta / 4) = 8 / zeta by rewrite invf_div; by_ring.
  by rewrite lnM; [move: cpca_small_logs.1 log_zeta_ge1; linear | positive..].
- rewrite [X in X <= _](_ : _ = IZR 8704 * sampling_term).
    by move: sampling_term sampling cpca_sampling_term_gt0 => term; linear.
  rewrite (exprM nu 2 2) expr_div_n (exprMn 2 _ (Num.sqrt _)) sqr_sqrtr; last positive.
  by move: (nu ^+ 2) nu2_gt0 lambda1_range gamma_range Delta_range => s; by_field.
Qed.

Variables R1 R2 sigma : R.
Hypothesis inputs : calibrated d n runs rounds nu epsilon delta zeta R1 R2 sigma.

Lemma cpca_noise_le :
  sigma ^+ 2 <= 108 * runs%:R * rounds%:R * nu ^+ 4 / (n%:R ^+ 2 * epsilon ^+ 2)
                * (4 * d%:R * log_n * (229 * log_n) * (6 * log_delta)).
Proof.
have [_ _ _ _ /andP[epsilon_gt0 _] delta_range zeta_range _ _ _] := given.
have [n_gt0 runs_gt0 rounds_gt0] := cpca_counts_gt0; have [d_ge1 nu2_gt0 _ _] := cpca_positives.
have [_ _ log_le delta_le] := cpca_runs_and_rounds; have [_ log_n_ge log_n_ge1 _] := cpca_logs_of_n.
apply: (calibrated_noise_le n_gt0 runs_gt0 rounds_gt0 nu2_gt0 epsilon_gt0 delta_range _ inputs _ _
  delta_le).
- by move: zeta_range; linear.
- have ? : 0 < n%:R :> R by rewrite ltr0n.
  rewrite -(mulrA 8) (@lnM 8); try positive.
  by move: d_ge1 log_n_ge1 log_n_ge cpca_small_logs.1; nra.
- by move: log_le log_n_ge cpca_runs_le; linear.
Qed.

(** The variance is a multiple of this product, and each factor has been bounded. *)
Let ratios : R :=
  (runs%:R / log_zeta) ^+ 2 * (rounds%:R * gamma / log_d) * (L / log_d) *
    (privacy_term / n%:R) ^+ 2.

Lemma cpca_ratios_le : ratios <= 217 ^+ 2 * 656 * 16 * (IZR 4200000000)^-1 ^+ 2.
Proof.
have [_ _ ? _ _ _ _ _ _ _] := given; have [_ _ _ ?] := cpca_positives; have [_ ?] := cpca_log_d_ge.
have := cpca_counts_gt0; rewrite -!(ltr0n R_numDomainType) => -[? ? ?].
have ? := cpca_log_ge1 cpca_rows_setting; have [+ _] := cpca_each_term.
rewrite /ratios; move: privacy_term => term ? rows.
apply: ler_pmul; [positive|positive| |apply: square_le; [positive|]].
  apply: ler_pmul; [positive|positive| |].
    apply: ler_pmul; [positive|positive|apply: square_le; [positive|]|].
all: rewrite ler_pdivr_mulr; last positive.
- exact: cpca_runs_le.
- exact: cpca_length_le.2.
- exact: cpca_length_le.1.
- by move: rows; linear.
Qed.

(** Step variance: the second term of n gives dσ² Σ η_t² ≤ τ²/128. *)
Lemma cpca_variance (eta := fun t : nat => 8 * L / (lambda1 * (10 * L + gamma * t%:R)))
    (tau := Num.sqrt (Delta / runs%:R) / 8 : R) :
  d%:R * sigma ^+ 2 * (\sum_(1 <= t < rounds.+1) eta t ^+ 2) <= tau ^+ 2 / 128.
Proof.
have [_ lambda1_range gamma_range Delta_range epsilon_range _ _ _ _ _] := given.
have [_ _ runs_ge1 log_zeta_ge1] := cpca_positives;
  have [_ _ log_n_ge1 [log_delta_ge _]] := cpca_logs_of_n.
have n_gt0 : 0 < n%:R :> R by rewrite ltr0n; case: cpca_counts_gt0.
rewrite (cpca_radius_squared cpca_rows_setting).
apply: le_trans (ler_pmul _ _ (ler_wpmul2l (natr_ge0 d) cpca_noise_le)
  (cpca_squared_steps cpca_rows_setting)) _; first exact: mulr_ge0 (natr_ge0 d) (sqr_ge0 _).
  by apply: sumr_ge0 => t _; apply: sqr_ge0.
rewrite [X in X <= _](_ : _ = Delta / runs%:R * (108 * 4 * 229 * 6 * 32 / 5 * ratios)).
  rewrite [X in _ <= X](_ : _ = Delta / runs%:R * (64 * 128)^-1); last by rewrite !invfM; by_ring.
  by apply: ler_wpmul2l; [positive | move: ratios cpca_ratios_le => product; linear].
rewrite /ratios (expr_div_n privacy_term) (expr_div_n _ (_ * Num.sqrt Delta)).
rewrite !(exprMn 2 _ (Num.sqrt _)) !sqr_sqrtr; [|positive|by move: log_n_ge1 log_delta_ge; linear].
move: cpca_log_d_ge.2 log_zeta_ge1; move: log_d L log_n log_delta => a b c e; move: log_zeta => f.
by move: lambda1_range gamma_range Delta_range epsilon_range runs_ge1 n_gt0; by_field.
Qed.
End Rows.
