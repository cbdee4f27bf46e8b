(** Lemma 9: the integrated cPCA error of Algorithm 1. *)
From GapFree Require Import Prelude Elementary Matrices Spectral Eigenvalues Probability.
From GapFree Require Import Statements OjaProduct ProductMoments.
From GapFree Require Import Proposition2 Areas Lemma14 Lemma15.

Lemma ln_e_mul (x : R) : 0 < x -> ln (exp 1 * x) = 1 + ln x.
Proof. by move=> x_gt0; rewrite lnM ?exp_gt0 // expK. Qed.

Section Lemma9.
Variables (d : nat) (update : random 'M[R]_d) (S : 'M[R]_d) (lambda1 V : R).
Variables (eta : nat -> R) (n : nat).
Hypotheses (model : model_1 update S lambda1 V) (n_gt0 : (1 <= n)%N).
Hypothesis short : forall s, (1 <= s <= n)%N -> 0 < eta s <= 1 / lambda1.
Local Notation q := (V * \sum_(1 <= s < n.+1) eta s ^+ 2).
Local Notation Z := (squared_norm (mean_product eta S n)).
Local Notation D := (1%:M - lambda1^-1 *: S).
Local Notation after i := (lambda1 * \sum_(i.+1 <= s < n.+1) eta s).
Local Notation decay u i := (exp (- (u * lambda1 / 2 * \sum_(i.+1 <= s < n.+1) eta s))).
Local Notation noise := (V * \sum_(1 <= i < n.+1) eta i ^+ 2 / Num.max 1 (after i)).

Let lambda1_gt0 : 0 < lambda1. Proof. exact: lambda1_gt0 model. Qed.

Let V_ge0 : 0 <= V. Proof. exact/ltW/(variance_gt0 model). Qed.

Let q_ge0 : 0 <= q. Proof. by rewrite mulr_ge0 // sumr_ge0 // => s _; apply: sqr_ge0. Qed.

Let d_ge1 : 1 <= d%:R :> R. Proof. by rewrite ler1n (model_dimension model). Qed.

Let steps : nonnegative_steps eta n. Proof. by move=> s /short/andP [/ltW]. Qed.

Let top_gt0 : 0 < top_eigenvalue S. Proof. by rewrite (model_top_eigenvalue model). Qed.

Let after_ge0 i : 0 <= after i.
Proof.
rewrite pmulr_rge0 // big_nat; apply: sumr_ge0 => s /andP [later before].
by apply: steps; rewrite (leq_trans _ later).
Qed.

Let after0_gt0 : 0 < after 0%N.
Proof.
rewrite big_ltn // mulrDr ltr_paddr // mulr_gt0 //.
by case/andP: (@short 1%N n_gt0).
Qed.

(** Lemma 14's bound, integrated over the thresholds. *)
Lemma threshold_bound_area :
  area_le (fun u => exp q * (Num.min 1 (d%:R * (1 + q) * decay u 0%N)
                             + V * \sum_(1 <= i < n.+1) eta i ^+ 2 * decay u i))
    (exp q * (2 * (1 + ln (d%:R * (1 + q))) / after 0%N + 2 * noise)).
Proof.
have exponent (u x : R) : u * lambda1 / 2 * x = u * (lambda1 * x) / 2 by lra.
apply: areaZ (exp_ge0 _) _; apply: areaD.
  have large : 1 <= d%:R * (1 + q) by move: d_ge1 q_ge0; nra.
  by apply: area_weaken (area_capped_exponential large after0_gt0) _ _ => // u _; rewrite exponent.
rewrite mulrCA; apply: areaZ V_ge0 _; rewrite mulr_sumr; apply: area_sum => i.
rewrite mulrCA; apply: areaZ (sqr_ge0 _) _.
by apply: area_weaken (area_exponential (after_ge0 i)) _ _ => // u _; rewrite exponent.
Qed.

Lemma expected_error_le : \tr (D *m second_moment update eta n) / Z <=
  exp q * (2 * (1 + ln (d%:R * (1 + q))) / after 0%N + 2 * noise).
Proof.
have top := model_top_eigenvalue model; have b_range := shortfall_range (mean_psd model) top_gt0.
pose m j := entry_in (eigenbasis S) (second_moment update eta n) j / Z.
apply: le_trans (step_function_area (m := m) threshold_bound_area _ b_range _) => [|j|j lt_jd].
- rewrite -{1}top (shortfall_spectrum (model_symmetric model)) trace_spectrum_mul big_mkord.
  by rewrite mulr_suml; apply: ler_sum => j _; rewrite /m; lra.
- by rewrite divr_ge0 ?squared_norm_ge0 //; apply/entry_in_ge0/(second_moment_psd model).
- apply: le_trans (low_mass_le (low := leq j) model short (b_range j lt_jd) _) => [|k lt_kd le_jk].
    by rewrite -mulr_suml big_geq_mkord.
  by rewrite subKr top divfK ?gt_eqF // eigenvalue_sorted.
Qed.

Hypothesis budget : q <= 1 / 48.

(** The factors e^q and 1 + log(1 + q) cost 49/47 between them. *)
Lemma constant_factors :
  exp q * (2 * (1 + ln (d%:R * (1 + q))) / after 0%N + 2 * noise) <=
  32 / 15 * (ln (exp 1 * d%:R) / after 0%N + noise).
Proof.
have noise_ge0 : 0 <= noise.
  by rewrite mulr_ge0 // sumr_ge0 // => i _; rewrite divr_ge0 ?sqr_ge0 // le_maxr ler01.
have inverse_ge0 : 0 <= (after 0%N)^-1 by rewrite invr_ge0.
have ln_range : 0 <= ln (1 + q) <= 1 / 48.
  by rewrite ln_ge0 ?ler_addl //=; apply: le_trans (ln_le_sub1 _) _; lra.
rewrite ln_e_mul ?(@lnM d%:R); try lra.
move: noise_ge0 inverse_ge0 ln_range (ln_ge0 d_ge1) (small_budget_exp budget).
move: noise (after 0%N)^-1 (ln (1 + q)) (ln d%:R) => v x lq ld v_ge0 x_ge0 lq_range ld_ge0 exp_le.
apply: le_trans (ler_wpmul2r _ exp_le) _; by move: v_ge0 x_ge0 lq_range ld_ge0; nra.
Qed.

(** The lemma, with its integral worked out by Proposition 2. *)
Lemma oja_energy_error : with_probability (oja_output eta update n) (3 / 4) (fun w =>
  norm w = 1 /\
  1 - inner w (S *m w) / lambda1 <= IZR 64000 * (ln (exp 1 * d%:R) / after 0%N + noise)).
Proof.
have top := model_top_eigenvalue model; have psdD : psd D.
  rewrite -top (shortfall_spectrum (model_symmetric model)); apply: spectrum_psd => j.
  by case/(shortfall_range (mean_psd model) top_gt0)/andP.
apply/with_probability_transformed.
apply: with_probability_weaken (normalised_output_le model steps psdD budget) _ _ => // draw.
case=> /norm_normalised w1; rewrite oja_normalised_product -quadratic_normalised => small.
split=> //; rewrite -{1}top -quadratic_shortfall // top; apply: le_trans small _.
by have := le_trans expected_error_le constant_factors; lra.
Qed.

End Lemma9.

Theorem lemma_9_holds : lemma_9.
Proof.
move=> d update S P lambda1 V eta n after model n_gt0 short projects budget.
apply: with_probability_weaken (oja_energy_error model n_gt0 short budget) _ _ => // w [w1 small].
split=> //; eexists; last exact: small.
have top := model_top_eigenvalue model; rewrite -top.
by apply: (error_integral (mean_psd model)); rewrite // top // (lambda1_gt0 model).
Qed.
