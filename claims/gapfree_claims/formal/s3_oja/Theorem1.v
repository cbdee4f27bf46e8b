(** Theorem 1: Oja's algorithm finds a cPCA with no gap. *)
From GapFree Require Import Prelude Elementary Matrices Spectral Eigenvalues Probability.
From GapFree Require Import Statements OjaProduct Lemma4 HarmonicSteps Theorem1Schedule.
From GapFree Require Import Lemma2WithoutLogarithm.

(** Lemma 2 for a projector. It comes from our form without the logarithm, which takes any matrix
    and so spares us a basis of the low eigenspace. *)
Lemma lemma_2_projector d (P B : 'M[R]_d) (zeta : R) : 0 < zeta < 1 / 3 -> B != 0 ->
  with_probability (gaussian_vector d) (1 - zeta) (fun g =>
    B *m g != 0 /\
    squared_norm (P *m (B *m g)) / squared_norm (B *m g) <=
      90 * ln (1 / zeta) / zeta ^+ 2 * (squared_norm (P *m B) / squared_norm B)).
Proof.
move=> zeta_range B_neq0; have zeta_gt0 : 0 < zeta by lra.
apply: with_probability_weaken (one_step_power P zeta_gt0 B_neq0) _ _ => // g [x_neq0 ratio_le].
split; rewrite // mulmxA; apply: le_trans ratio_le _.
rewrite ler_wpmul2r ?divr_ge0 ?squared_norm_ge0 // ler_wpmul2r ?invr_ge0 ?sqr_ge0 //.
by have := ln_inverse_failure_ge zeta_range; lra.
Qed.

Section Theorem1.
Variables (d : nat) (update : random 'M[R]_d) (S : 'M[R]_d) (lambda1 V gamma Delta zeta : R).
Hypothesis model : model_1 update S lambda1 V.
Hypotheses (zeta_range : 0 < zeta < 1 / 3) (gamma_range : 0 < gamma < 1).

(** Step both-lemmas: Lemmas 2 and 4, each at the failure probability ζ/2. *)
Lemma both_lemmas (failure_parts : R := 2) (zeta_divisor : R := 4) (ratio_factor : R := IZR 360)
    (noise_factor : R := 16) (eta : nat -> R) n :
  let q := V * \sum_(1 <= s < n.+1) eta s ^+ 2 in
  let bias := d%:R * exp (- (gamma * lambda1 * \sum_(1 <= s < n.+1) eta s)) in
  (1 <= n)%N -> (forall s, 0 < eta s <= 1 / lambda1) -> q <= zeta / zeta_divisor ->
  with_probability (independent (iid update n) (gaussian_vector d)) (1 - zeta) (fun draw =>
    let x := oja_product eta draw.1 n *m draw.2 in
    x != 0 /\ squared_norm (low_projector S ((1 - gamma) * lambda1) *m x) / squared_norm x <=
    ratio_factor * ln (failure_parts / zeta) / zeta ^+ 2
    * (2 * bias + noise_factor * (exp q - 1) / zeta)).
Proof.
subst failure_parts zeta_divisor ratio_factor noise_factor.
move=> q bias n_gt0 short q_le; have half_range : 0 < zeta / 2 < 1 / 3 by lra.
have projects := low_projector_projects ((1 - gamma) * lambda1) (model_symmetric model).
have := lemma_4_holds model gamma_range projects half_range n_gt0 (fun s _ => short s).
rewrite -/q => /(_ ltac:(lra)) share_small; rewrite [in 1 - zeta](splitr zeta).
apply: with_probability_given; [by measurability..|by lra|].
apply: with_probability_weaken share_small _ _ => // A [B_neq0 share_le].
have := lemma_2_projector (low_projector S ((1 - gamma) * lambda1)) half_range B_neq0.
move/with_probability_weaken; apply=> // g [x_neq0 ratio_le]; split=> //.
apply: le_trans ratio_le _; rewrite mul1r invf_div.
apply: le_trans (ler_wpmul2l _ share_le) _.
  by have [? _ _] := ln_half_failure_le zeta_range; rewrite divr_ge0 ?sqr_ge0 //; lra.
by rewrite le_eqVlt; apply/predU1P; left; rewrite /bias; by_field.
Qed.

Hypothesis Delta_range : 0 < Delta < 1.
Local Notation L := (ln (IZR 1440 * d%:R / (Delta * zeta ^+ 3))).
Local Notation noise := (V / (lambda1 ^+ 2 * gamma ^+ 2 * Delta) * (ln (1 / zeta) / zeta ^+ 3)).
Local Notation steps beta := (fun t : nat => L / (gamma * lambda1 * (beta + t%:R))).

Let L_ge1 : 1 <= L.
Proof. by case: (log_factor_range (model_dimension model) Delta_range zeta_range). Qed.

Let lambda1_gt0 : 0 < lambda1.
Proof. exact: lambda1_gt0 model. Qed.

Let V_gt0 : 0 < V.
Proof. exact: variance_gt0 model. Qed.

Let beyond_bias (beta : R) : 8 * L / gamma <= beta -> L / gamma <= beta.
Proof. by apply: le_trans; apply: ler_wpmul2r; rewrite ?invr_ge0; lra. Qed.

(** Step noise-budget: q_n ≤ Δζ³ / (2 · 32 · 360 log(2/ζ)), which is at most ζ/4. *)
Lemma noise_budget (offset_factor : R := 8) (offset_constant : R := IZR 37600)
    (error_parts : R := 2) (budget_divisor : R := 32) (ratio_factor : R := IZR 360)
    (failure_parts : R := 2) (zeta_divisor : R := 4) (beta : R) n :
  let q := V * \sum_(1 <= t < n.+1) steps beta t ^+ 2 in
  offset_factor * L / gamma <= beta -> offset_constant * noise * L ^+ 2 <= beta ->
  error_parts * budget_divisor * ratio_factor * ln (failure_parts / zeta) * q <= Delta * zeta ^+ 3
  /\ 0 <= q <= zeta / zeta_divisor.
Proof.
subst offset_factor offset_constant error_parts budget_divisor ratio_factor.
subst failure_parts zeta_divisor.
move=> q /beyond_bias beta_ge_bias beta_ge_noise.
have beta_ge1 := harmonic_offset_ge1 L_ge1 gamma_range lambda1_gt0 beta_ge_bias.
have q_ge0 : 0 <= q by rewrite mulr_ge0 ?(ltW V_gt0) // sumr_ge0 // => t _; apply: sqr_ge0.
have [log_ge1 _ log_le] := ln_half_failure_le zeta_range.
have accuracy_gt0 : 0 < Delta * zeta ^+ 3 by rewrite mulr_gt0 ?exprn_gt0 //; lra.
have accuracy_le : Delta * zeta ^+ 3 <= zeta.
  by rewrite -[X in _ <= X]mul1r ler_pmul ?exprn_ge0 ?ler_iexpr //; lra.
suff : IZR 37600 * ln (1 / zeta) * q <= Delta * zeta ^+ 3.
  by have := ler_wpmul2r q_ge0 log_le; have := ler_wpmul2r q_ge0 log_ge1; split; lra.
have := ler_wpmul2l (ltW V_gt0) (harmonic_squares L_ge1 gamma_range lambda1_gt0 beta_ge_bias n).
move=> /(ler_wpmul2l _)/le_trans; apply; first by lra.
rewrite (_ : _ * (V * _) = IZR 37600 * noise * L ^+ 2 / beta * (Delta * zeta ^+ 3)).
  by rewrite ger_pmull // ler_pdivr_mulr ?[1 * beta]mul1r //; lra.
by by_field.
Qed.

(** The theorem for any β that is large enough, and any n ≥ 4β. *)
Theorem theorem_1_any_offset (beta : R) n :
  8 * L / gamma <= beta -> IZR 37600 * noise * L ^+ 2 <= beta -> 4 * beta <= n%:R ->
  with_probability (oja_output (steps beta) update n) (1 - zeta) (cPCA S gamma Delta).
Proof.
move=> beta_ge beta_ge_noise n_ge; have beta_ge_bias := beyond_bias beta_ge.
have beta_ge1 := harmonic_offset_ge1 L_ge1 gamma_range lambda1_gt0 beta_ge_bias.
have n_gt0 : (0 < n)%N by rewrite -(ltr0n R_numDomainType); lra.
have [budget /andP [q_ge0 q_le]] := noise_budget n beta_ge beta_ge_noise.
have := both_lemmas n_gt0 (harmonic_short L_ge1 gamma_range lambda1_gt0 beta_ge_bias) q_le.
move=> both; apply/with_probability_transformed/(with_probability_weaken both) => // draw.
case=> x_neq0 ratio_le; apply: oja_cPCA (model_symmetric model) x_neq0 _.
rewrite (model_top_eigenvalue model); apply: le_trans ratio_le _.
apply: conclusion budget => //; last by lra.
have d_gt0 : 0 < d%:R :> R by rewrite ltr0n (model_dimension model).
rewrite mulr_ge0 ?ler0n ?exp_ge0 //= -ler_pdivl_mull //.
apply: (@le_trans _ _ (exp (- L))); first by rewrite ler_exp ler_opp2 harmonic_sum.
rewrite expN lnK; last by rewrite divr_gt0 ?(@mulr_gt0 _ Delta) ?exprn_gt0 //; lra.
by rewrite le_eqVlt; apply/predU1P; left; by_field.
Qed.

(** Step enough-samples: the theorem's n is at least 4β. *)
Lemma enough_samples (offset_factor : R := 8) (offset_constant : R := IZR 37600)
    (length_factor : R := 4) (sample_factor : R := IZR 400) :
  length_factor * Num.max (offset_factor * L / gamma) (offset_constant * noise * L ^+ 2) <=
  sample_factor * offset_constant *
    (noise * ln (d%:R / (Delta * zeta)) ^+ 2 + ln (d%:R / (Delta * zeta)) / gamma).
Proof.
subst offset_factor offset_constant length_factor sample_factor.
have [] := log_factor_range (model_dimension model) Delta_range zeta_range.
move: (ln (d%:R / _)) => l l_ge1 _ L_le.
have noise_ge0 : 0 <= noise.
  by have ? := ln_inverse_failure_ge zeta_range; rewrite !(mulr_ge0, invr_ge0, exprn_ge0) //; lra.
have inverse_ge0 : 0 <= gamma^-1 by rewrite invr_ge0; lra.
have squares_le : L ^+ 2 <= (10 * l) ^+ 2 by move: L_ge1 L_le; nra.
have := ler_wpmul2l noise_ge0 squares_le; have := ler_wpmul2r inverse_ge0 L_le.
have := mulr_ge0 noise_ge0 (sqr_ge0 l); have := mulr_ge0 (le_trans ler01 l_ge1) inverse_ge0.
by move: noise => v; case: (leP (8 * L / gamma)) => _; lra.
Qed.

End Theorem1.

Theorem theorem_1_holds : theorem_1.
Proof.
move=> d update S lambda1 V gamma Delta zeta n L noise beta eta model zeta_range gamma_range.
move=> Delta_range /(le_trans (enough_samples model zeta_range gamma_range Delta_range)) n_ge.
have [beta_ge_bias beta_ge_noise] : 8 * L / gamma <= beta /\ IZR 37600 * noise * L ^+ 2 <= beta.
  by apply/andP; rewrite -le_maxl.
split; last exact: (theorem_1_any_offset model).
have [_ L_ge1 _] := log_factor_range (model_dimension model) Delta_range zeta_range.
by apply: lt_le_trans beta_ge_bias; apply: divr_gt0; rewrite /L; lra.
Qed.
