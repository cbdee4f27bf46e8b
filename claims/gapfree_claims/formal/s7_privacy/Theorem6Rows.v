(** Theorem 6's bound on n, which has n inside its logarithms, gives what the proof needs of n. *)
From GapFree Require Import Prelude Elementary Calibration.

Lemma energy_log_facts d (alpha : R) (log_d := ln (d%:R / alpha)) : (0 < d)%N ->
  0 < alpha < 1 / 4 ->
  [/\ ln 4 <= log_d, 1 <= log_d, ln alpha^-1 <= log_d & ln (exp 1 * d%:R) <= log_d].
Proof.
rewrite -(ler1n R_numDomainType) => d_ge1 alpha_range.
have large : 4 * d%:R <= d%:R / alpha by rewrite ler_pdivl_mulr; move: d_ge1 alpha_range; nra.
split.
- by apply: ln_le; move: large d_ge1; linear.
- by apply: ln_ge1; move: large d_ge1; linear.
- by apply: ln_le; [|apply: ler_pemull d_ge1]; positive.
- by apply: ln_le; move: large d_ge1 e_ge2 e_le3; nra.
Qed.

Section Rows.
Variables (d n rounds : nat) (lambda1 nu alpha epsilon delta : R).
Notation log_d := (ln (d%:R / alpha)).
Notation log_n := (ln (n%:R * d%:R / alpha)).
Notation log_delta := (ln (n%:R * d%:R / (alpha * delta))).
Notation a := (IZR 12800000 * log_d / alpha).
Notation sampling_term := (nu ^+ 4 * d%:R / (lambda1 ^+ 2 * alpha ^+ 2)).
Notation privacy_term :=
  (d%:R * nu ^+ 2 * log_n ^+ 2 * Num.sqrt log_delta / (epsilon * lambda1 * alpha)).

(** Theorem 6's hypotheses on numbers. *)
Record epca_rows : Prop := EpcaRows {
  _ : (0 < d)%N; _ : 0 < lambda1 <= nu ^+ 2; _ : 0 < alpha < 1 / 4; _ : 0 < epsilon <= 1;
  _ : 0 < delta < 1 / 3; _ : rounds%:R - 1 < 33 / 8 * a <= rounds%:R;
  _ : IZR 25000000000 * (sampling_term + privacy_term) <= n%:R }.

Hypothesis given : epca_rows.

Lemma epca_positives : [/\ 1 <= d%:R :> R, 0 < nu ^+ 2, 1 <= log_d & 1 <= log_d / alpha].
Proof.
have [d_gt0 lambda1_range alpha_range _ _ _ _] := given.
have [_ log_ge1 _ _] := energy_log_facts d_gt0 alpha_range.
split; [by rewrite ler1n|by move: lambda1_range; linear|exact: log_ge1|].
by rewrite ler_pdivl_mulr; move: alpha_range log_ge1; linear.
Qed.

Lemma epca_sampling_term_gt0 : 0 < sampling_term.
Proof.
have [_ ? ? _ _ _ _] := given; have [? ? _ _] := epca_positives.
by rewrite (exprM nu 2 2); positive.
Qed.

Lemma epca_counts_gt0 : (0 < n)%N /\ (0 < rounds)%N.
Proof.
have [_ _ _ _ _ rounds_range rows] := given; split.
  rewrite lt0n; apply/eqP => n_eq0; move: rows epca_sampling_term_gt0.
  by rewrite n_eq0 !mul0r ln0; move: sampling_term => term; linear.
by have [_ _ _] := epca_positives; rewrite -(ltr0n R_numDomainType); move: rounds_range; linear.
Qed.

Lemma epca_logs_of_n : [/\ log_n = ln n%:R + log_d, log_d <= log_n, 1 <= log_n
  & log_n <= log_delta /\ ln delta^-1 <= log_delta].
Proof.
have [_ _ ? _ delta_range _ _] := given; have [? _ log_ge1 _] := epca_positives.
have n_ge1 : 1 <= n%:R :> R by rewrite ler1n; case: epca_counts_gt0.
have log_nE : log_n = ln n%:R + log_d by rewrite -mulrA; apply: lnM; positive.
have -> : log_delta = log_n + ln delta^-1 by rewrite invfM mulrA; apply: lnM; positive.
by do ?split; move: log_nE log_ge1 (ln_ge0 n_ge1) (ln_inverse_ge1 delta_range); linear.
Qed.

Lemma epca_privacy_term_ge : log_d / alpha <= privacy_term.
Proof.
have [_ lambda1_range alpha_range epsilon_range _ _ _] := given;
  have [d_ge1 _ _ _] := epca_positives.
have [_ log_n_ge log_n_ge1 [log_delta_ge _]] := epca_logs_of_n.
apply: le_trans (ler_wpmul2r _ log_n_ge) _; first positive.
rewrite [privacy_term](_ : _ = log_n / alpha * (d%:R * (nu ^+ 2 / lambda1) * log_n
  * Num.sqrt log_delta * epsilon^-1)); last by rewrite !invfM; by_ring.
apply: ler_pemulr; first positive.
apply: mulr_ege1 (mulr_ege1 (mulr_ege1 (mulr_ege1 d_ge1 _) log_n_ge1) _) _.
- by rewrite ler_pdivl_mulr; move: lambda1_range; linear.
- by rewrite -[X in X <= _]sqrtr1; apply/ler_wsqrtr/(le_trans log_n_ge1).
- by rewrite invf_ge1; move: epsilon_range; linear.
Qed.

Lemma epca_each_term : [/\ 0 < privacy_term, IZR 25000000000 * sampling_term <= n%:R,
  IZR 25000000000 * privacy_term <= n%:R & rounds%:R <= n%:R :> R].
Proof.
have [_ _ _ _ _ rounds_range rows] := given; have [_ _ _ large] := epca_positives.
move: sampling_term privacy_term rows epca_sampling_term_gt0 epca_privacy_term_ge =>
  x y rows x_gt0 y_ge.
by split; move: rows x_gt0 y_ge large rounds_range; linear.
Qed.

(** Step logarithms: R₁R₂ = O(ν⁴ d log²(nd/α)) and log(1/δ⋆) = O(log(nd/(αδ))), factor by factor. *)
Lemma epca_logarithms (zeta : R := 1 / 12) (projections := n%:R * 1%:R * rounds%:R : R) :
  [/\ d%:R + ln (8 * n%:R / zeta) <= 5 * d%:R * log_n,
      1%:R + 2 * ln (16 * projections / zeta) <= 9 * log_n
    & ln (Num.min delta (zeta / (16 * projections)))^-1 <= 4 * log_delta].
Proof.
have [d_gt0 _ alpha_range _ _ _ _] := given;
  have [log4_le _ _ _] := energy_log_facts d_gt0 alpha_range.
have [log_nE log_n_ge log_n_ge1 [log_delta_ge delta_le]] := epca_logs_of_n.
have := epca_counts_gt0; rewrite -!(ltr0n R_numDomainType) => -[n_gt0 rounds_gt0].
have [_ _ _ few_rounds] := epca_each_term; have [d_ge1 _ _ _] := epca_positives.
have n_ge1 : 1 <= n%:R :> R by rewrite ler1n; case: epca_counts_gt0.
have within x : 0 < x -> x <= 4 ^+ 4 * n%:R ^+ 2 -> ln x <= 4 * log_n.
  move=> x_gt0 /(ln_le x_gt0); rewrite (@lnM (4 ^+ 4)) ?lnX; try positive.
  by move: log_nE log4_le log_n_ge; linear.
have norm_log : ln (8 * n%:R / zeta) <= 4 * log_n.
  by rewrite /zeta invf_div; apply: within; move: n_ge1; nra.
have projection_log : ln (16 * projections / zeta) <= 4 * log_n.
  by rewrite /zeta invf_div /projections; apply: within; move: n_ge1 rounds_gt0 few_rounds; nra.
split; [by move: norm_log d_ge1 log_n_ge1; nra|by move: projection_log log_n_ge1; linear|].
apply: ln_inverse_min_le; first by move: log_n_ge1 log_delta_ge delta_le; linear.
by rewrite (invf_div zeta); move: projection_log log_delta_ge; linear.
Qed.

Lemma epca_covariance_rows : covariance_rows d (alpha * lambda1 / (8 * nu ^+ 2)) (1 / 48) <= n%:R.
Proof.
have [_ lambda1_range alpha_range _ _ _ _] := given; have [d_ge1 nu2_gt0 _ _] := epca_positives.
have [_ sampling _ _] := epca_each_term.
apply: le_trans (@covariance_rows_le _ _ _ (99 * d%:R) _ _ _) _.
- apply/andP; split; first positive.
  by rewrite ler_pdivr_mulr; [move: (nu ^+ 2) lambda1_range alpha_range => s; nra | positive].
- by linear.
- have /ln_le_sub1 : 0 < 2 / (1 / 48) :> R by positive.
  by rewrite invf_div; move: d_ge1; linear.
- rewrite [X in X <= _](_ : _ = IZR 861696 * sampling_term).
    by move: sampling_term sampling epca_sampling_term_gt0 => term; linear.
  by rewrite (exprM nu 2 2); clear sampling; move: (nu ^+ 2) nu2_gt0 lambda1_range => s; by_field.
Qed.

Variables R1 R2 sigma : R.
Hypothesis inputs : calibrated d n 1 rounds nu epsilon delta (1 / 12) R1 R2 sigma.

(** Step variance: the second term of n makes 4 V a²/(λ₁² T) at most Lemma 10's c. *)
Lemma epca_variance : d%:R * sigma ^+ 2 * (4 * a ^+ 2 / (lambda1 ^+ 2 * rounds%:R)) <= 1 / 48.
Proof.
have [_ lambda1_range alpha_range /andP[epsilon_gt0 _] delta_range _ _] := given.
have [_ nu2_gt0 log_ge1 _] := epca_positives; have [n_gt0 rounds_gt0] := epca_counts_gt0.
have [norm_log projection_log delta_log] := epca_logarithms.
have zeta_range : 0 < (1 / 12 : R) < 1 by linear.
have := calibrated_noise_le n_gt0 (ltn0Sn 0) rounds_gt0 nu2_gt0 epsilon_gt0 delta_range zeta_range
  inputs norm_log projection_log delta_log.
move: n_gt0 rounds_gt0 {norm_log projection_log delta_log}.
rewrite -!(ltr0n R_numDomainType) => n_gt0 rounds_gt0 /(ler_wpmul2l (natr_ge0 d)) noise.
apply: le_trans (ler_wpmul2r _ noise) _ => {noise}; first positive.
have [_ log_n_ge log_n_ge1 [log_delta_ge _]] := epca_logs_of_n.
rewrite [X in X <= _](_ : _ = IZR 77760 * IZR 12800000 ^+ 2
                              * ((log_d / log_n) ^+ 2 * (privacy_term / n%:R) ^+ 2)).
  have [+ _ + _] := epca_each_term; move: privacy_term => term term_gt0 rows.
  suff : (log_d / log_n) ^+ 2 * (term / n%:R) ^+ 2 <= 1 ^+ 2 * (IZR 25000000000)^-1 ^+ 2.
    by move: (_ * _ ^+ 2) => product; linear.
  apply: ler_pmul (sqr_ge0 _) (sqr_ge0 _) (square_le _ _) (square_le _ _); [positive| |positive|].
    by rewrite ler_pdivr_mulr; move: log_n_ge log_n_ge1; linear.
  by rewrite ler_pdivr_mulr; move: rows n_gt0; linear.
rewrite !(expr_div_n privacy_term) (expr_div_n (_ * Num.sqrt _)) (exprMn 2 _ (Num.sqrt _)).
rewrite sqr_sqrtr; last by move: log_n_ge1 log_delta_ge; linear.
by move: log_n log_d log_delta log_n_ge1 {log_ge1 log_n_ge log_delta_ge} => x y z; by_field.
Qed.
End Rows.
