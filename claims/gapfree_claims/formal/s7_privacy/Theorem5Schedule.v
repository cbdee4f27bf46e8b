(** The inputs of Theorem 5 meet Lemma 8's conditions, given enough rows. No probability enters. *)
From GapFree Require Import Prelude Elementary Calibration.

Record cpca_setting (d runs rounds : nat) (lambda1 gamma Delta zeta : R) : Prop := CpcaSetting {
  _ : (0 < d)%N; _ : 0 < lambda1; _ : 0 < gamma < 1; _ : 0 < Delta < 1; _ : 0 < zeta < 1 / 3;
  _ : 72 * ln (8 / zeta) <= runs%:R;
  _ : 40 * ln (256 * d%:R * runs%:R / Delta) / gamma <= rounds%:R }.

Section Schedule.
Variables (d runs rounds : nat) (lambda1 gamma Delta zeta : R).
Let L := ln (256 * d%:R * runs%:R / Delta).
Let eta (t : nat) := 8 * L / (lambda1 * (10 * L + gamma * t%:R)).
Let tau : R := Num.sqrt (Delta / runs%:R) / 8.
Hypothesis setting : cpca_setting d runs rounds lambda1 gamma Delta zeta.

Lemma cpca_runs_ge1 : 1 <= runs%:R :> R.
Proof.
have [_ _ _ _ zeta_range enough_runs _] := setting.
by suff: 1 <= ln (8 / zeta); [lra | rewrite ln_ge1 // ler_pdivl_mulr; lra].
Qed.

Lemma cpca_log_ge1 : 1 <= L.
Proof.
have [d_gt0 _ _ Delta_range _ _ _] := setting.
have d_ge1 : 1 <= d%:R :> R by rewrite ler1n.
rewrite ln_ge1 // ler_pdivl_mulr; last lra.
by move: d_ge1 cpca_runs_ge1 Delta_range; nra.
Qed.

Lemma cpca_offset_ge1 : 1 <= L / gamma.
Proof.
have [_ _ gamma_range _ _ _ _] := setting.
by have := cpca_log_ge1; rewrite ler_pdivl_mulr; lra.
Qed.

Lemma cpca_step_harmonic t : eta t = 8 * (L / gamma) / lambda1 * (10 * (L / gamma) + t%:R)^-1.
Proof.
have [_ lambda1_gt0 gamma_range _ _ _ _] := setting.
have L_ge1 := cpca_log_ge1; have late : 0 <= gamma * t%:R by rewrite mulr_ge0 ?ler0n //; lra.
by rewrite /eta; by_field.
Qed.

Lemma cpca_radius_squared : tau ^+ 2 = Delta / (64 * runs%:R).
Proof.
have [_ _ _ Delta_range _ _ _] := setting.
by have runs_ge1 := cpca_runs_ge1; rewrite expr_div_n sqr_sqrtr; [by_field | positive].
Qed.

(** Step step-size: η_t ‖Σ̂‖ ≤ 1 and τ < 1/(4√R), where [top] is ‖Σ̂‖. *)
Lemma cpca_step_size (most_top : R := 5 / 4) (top : R) : 0 < top <= most_top * lambda1 ->
  (forall t, 0 < eta t <= top^-1) /\ 0 < tau < (4 * Num.sqrt runs%:R)^-1.
Proof.
have [_ lambda1_gt0 _ Delta_range _ _ _] := setting.
rewrite /most_top => top_range; have runs_ge1 := cpca_runs_ge1; split=> [t|].
  rewrite cpca_step_harmonic; move: (L / gamma) cpca_offset_ge1 (natr_ge0 t) => b b_ge1 t_ge0.
  apply/andP; split; first positive.
  rewrite -[top^-1]mul1r ler_pdivl_mulr 1?mulrAC ?ler_pdivr_mulr 1?mulrAC ?ler_pdivr_mulr; try lra.
  by move: top_range b_ge1 t_ge0 lambda1_gt0; nra.
have root_gt0 : 0 < Num.sqrt runs%:R :> R by positive.
apply/andP; split; first by rewrite /tau; positive.
rewrite -[_^-1]mul1r ltr_pdivl_mulr; last positive.
have : Num.sqrt (Delta / runs%:R) * Num.sqrt runs%:R < 1.
  rewrite -sqrtrM; last positive.
  by rewrite divfK ?gt_eqF -?[X in _ < X]sqrtr1 ?ltr_sqrt //; lra.
by rewrite /tau; lra.
Qed.

(** Step bias: 4d exp(−(γ/6) ‖Σ̂‖ Σ η_t) ≤ τ². *)
Lemma cpca_bias (least_top : R := 3 / 4) (gamma_divisor : R := 6) (top : R) :
  least_top * lambda1 <= top ->
  4 * d%:R * exp (- (gamma / gamma_divisor * top * \sum_(1 <= t < rounds.+1) eta t)) <= tau ^+ 2.
Proof.
have [d_gt0 lambda1_gt0 gamma_range Delta_range _ _] := setting; rewrite -/L => enough_rounds.
rewrite /least_top /gamma_divisor => top_ge; have b_ge1 := cpca_offset_ge1.
have runs_ge1 := cpca_runs_ge1; have d_ge1 : 1 <= d%:R :> R by rewrite ler1n.
have -> : tau ^+ 2 = 4 * d%:R * exp (- L).
  by rewrite cpca_radius_squared expN lnK; [by_field | positive].
rewrite ler_wpmul2l ?ler_exp ?ler_opp2 //; first lra.
under eq_bigr do rewrite cpca_step_harmonic; rewrite -mulr_sumr.
have : 1 <= \sum_(1 <= t < rounds.+1) (10 * (L / gamma) + t%:R)^-1.
  by apply: le_trans (sum_inverses_ge _ _); rewrite ?ln_ge1 ?ler_pdivl_mulr //; lra.
move: (\sum_(1 <= t < _) _) => total total_ge1.
rewrite [X in _ <= X](_ : _ = L * (4 / 3 * top / lambda1 * total)); last by_field.
have L_ge1 := cpca_log_ge1; apply: ler_pemulr; first lra.
by apply: mulr_ege1; rewrite // ler_pdivl_mulr //; lra.
Qed.

Lemma cpca_squared_steps :
  \sum_(1 <= t < rounds.+1) eta t ^+ 2 <= 32 / 5 * (L / gamma) / lambda1 ^+ 2.
Proof.
have [_ lambda1_gt0 _ _ _ _ _] := setting.
under eq_bigr do rewrite cpca_step_harmonic exprMn; rewrite -mulr_sumr.
move: (L / gamma) cpca_offset_ge1 => b b_ge1.
apply: le_trans (ler_wpmul2l (sqr_ge0 _) (sum_inverse_squares_le _ _)) _; first lra.
by rewrite le_eqVlt; apply/predU1l; by_field.
Qed.

(** Step aggregation: Lemma 8's error is Δ/4, and it fails with probability at most ζ/2. *)
Lemma cpca_aggregation (error_divisor : R := 4) (oja_failure_divisor : R := 2) :
  16 * runs%:R * tau ^+ 2 = Delta / error_divisor /\
  4 * exp (- (runs%:R / 72)) <= zeta / oja_failure_divisor.
Proof.
have [_ _ _ _ zeta_range enough_runs _] := setting.
rewrite /error_divisor /oja_failure_divisor; have runs_ge1 := cpca_runs_ge1.
split; first by rewrite cpca_radius_squared; by_field.
have : exp (- (runs%:R / 72)) <= exp (- ln (8 / zeta)) by rewrite ler_exp; lra.
by rewrite [X in _ <= X]expN lnK ?invf_div; positive.
Qed.
End Schedule.
