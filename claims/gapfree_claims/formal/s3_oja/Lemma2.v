(** Lemma 2, by the paper's route. *)
From GapFree Require Import Prelude Elementary Matrices Eigenvalues Divergence Probability.
From GapFree Require Import GaussianForms GaussianRatio ChiSquareTails Statements.

(** Step quadratic-forms: the ratio and its bound, in terms of H and K. *)
Lemma quadratic_forms d r (B : 'M[R]_d) (V : 'M[R]_(d, r)) (g : 'cV[R]_d) :
  let H := B^T *m B in
  let K := B^T *m V *m V^T *m B in
  orthonormal V ->
  [/\ squared_norm (V^T *m B *m g) / squared_norm (B *m g) = quadratic K g / quadratic H g,
      \tr K = squared_norm (V *m V^T *m B) & \tr H = squared_norm B].
Proof.
move=> H K oV; have -> : K = (V^T *m B)^T *m (V^T *m B) by rewrite trmx_mul trmxK mulmxA.
by rewrite -(mulmxA V) (squared_norm_orthonormal _ oV) -!squared_norm_mul.
Qed.

(** Step anti-concentration: the denominator is rarely small. *)
Lemma denominator_bound (lower_tail_divisor : R := 4) (failure_parts : R := 2)
    d (H : 'M[R]_d) (zeta : R) : psd H -> 0 < zeta -> 0 < \tr H ->
  with_probability (gaussian_vector d) (1 - zeta / failure_parts) (fun g =>
    zeta ^+ 2 / (lower_tail_divisor * exp 1) * \tr H <= quadratic H g).
Proof.
rewrite /lower_tail_divisor /failure_parts => H_psd zeta_gt0 H_gt0.
apply: with_probability_weaken (anti_concentration H_psd _ H_gt0) (lexx _) _ => [|g /ltW];
  first by lra.
by congr (_ * _ <= _); have e_gt0 := exp_gt0 1; by_field.
Qed.

(** Step chi-square-tail: Laurent and Massart's bound on the numerator. *)
Lemma numerator_tail (tail_root_factor : R := 2) (tail_linear_factor : R := 2)
    d (K : 'M[R]_d) (t : R) : psd K -> 0 < t ->
  with_probability (gaussian_vector d) (1 - exp (- t)) (fun g => quadratic K g <=
    \tr K + tail_root_factor * Num.sqrt (t * \tr (K *m K)) + tail_linear_factor * t * operator_norm
      K).
Proof.
rewrite /tail_root_factor /tail_linear_factor => K_psd t_gt0.
have /with_probability_weaken := chi_square_upper_tail (@gaussian_vector_forms d) K_psd t_gt0.
by apply=> // g; rewrite !mul1r (mulrC _ t); lra.
Qed.

(** Step tail-in-the-trace: the same, in terms of the trace alone. *)
Lemma numerator_bound (tail_root_factor : R := 2) (tail_linear_factor : R := 2)
    d (K : 'M[R]_d) (t : R) : psd K -> 0 < t ->
  with_probability (gaussian_vector d) (1 - exp (- t)) (fun g =>
    quadratic K g <= (1 + tail_root_factor * Num.sqrt t + tail_linear_factor * t) * \tr K).
Proof.
rewrite /tail_root_factor /tail_linear_factor => K_psd t_gt0.
have [square_le norm_le] := norms_below_trace K_psd.
apply: with_probability_weaken (numerator_tail K_psd t_gt0) (lexx _) _ => g.
have : Num.sqrt (\tr (K *m K)) <= \tr K.
  by rewrite -[X in _ <= X]ger0_norm ?psd_trace_ge0 // -sqrtr_sqr ler_wsqrtr.
move/(ler_wpmul2l (sqrtr_ge0 t)); move: (ler_wpmul2l (ltW t_gt0) norm_le).
by rewrite sqrtrM ?(ltW t_gt0) //; lra.
Qed.

(** Step conclusion: at t = log(2/ζ), the quotient of the two bounds. *)
Lemma factor_bound (zeta_limit : R := 1 / 3) (factor : R := 90) (zeta : R) :
  let t := ln (2 / zeta) in
  0 < zeta < zeta_limit ->
  (1 + 2 * Num.sqrt t + 2 * t) / (zeta ^+ 2 / (4 * exp 1)) <= factor * ln (1 / zeta) / zeta ^+ 2.
Proof.
move=> t; rewrite /zeta_limit /factor => /andP[zeta_gt0 zeta_small].
have L_ge1 : 1 <= ln (1 / zeta) by rewrite ln_ge1 // ler_pdivl_mulr //; lra.
have tE : t = ln 2 + ln (1 / zeta) by rewrite /t div1r lnM ?invr_gt0 ?ltr0n.
have ln2_le : ln 2 <= (2 - 2^-1) / 2 by apply: ln_le_half_difference; lra.
have ln2_ge0 : 0 <= ln 2 by apply: ln_ge0; lra.
have root_le : 2 * Num.sqrt t <= 1 + t.
  have /sqr_sqrtr squared : 0 <= t by move: tE; lra.
  by move: (sqr_ge0 (Num.sqrt t - 1)) squared; lra.
rewrite invf_div mulrA ler_pmul2r ?invr_gt0 ?exprn_gt0 //.
apply: le_trans (ler_pmul _ _ (_ : _ <= 15 / 2 * ln (1 / zeta)) (_ : _ <= 12)) _.
all: by move: tE (sqrtr_ge0 t) (exp_gt0 1) e_le3; lra.
Qed.

Theorem lemma_2_holds : lemma_2.
Proof.
move=> d r B V zeta zeta_range; rewrite -squared_norm_gt0 => B_gt0 oV.
have [zeta_gt0 zeta_small] := andP zeta_range; pose t := ln (2 / zeta).
have t_gt0 : 0 < t by rewrite ln_gt0 // ltr_pdivl_mulr //; lra.
have K_psd : psd (B^T *m V *m V^T *m B) by rewrite -(mulmxA _ V); apply/psd_congruent/psd_outer.
have := with_probability_and
  (denominator_bound (psd_gram B) zeta_gt0 B_gt0) (numerator_bound K_psd t_gt0).
move/with_probability_weaken; apply=> [|g [large small]].
  by rewrite expN lnK ?invf_div ?divr_gt0 ?ltr0n //; lra.
have level_gt0 : 0 < zeta ^+ 2 / (4 * exp 1) by rewrite !mulr_gt0 ?invr_gt0 ?mulr_gt0 ?exp_gt0
  ?ltr0n.
have positive := lt_le_trans (mulr_gt0 level_gt0 B_gt0) large.
split; first by rewrite -squared_norm_gt0 squared_norm_mul.
have [-> <- <-] := quadratic_forms B g oV.
apply: le_trans (ler_wpmul2r _ (factor_bound zeta_range)); last first.
  by rewrite divr_ge0 ?psd_trace_ge0 //; apply: psd_gram.
rewrite mulrACA -invfM; apply: ler_pmul small _;
  rewrite ?psd_quadratic_ge0 ?invr_ge0 ?(ltW positive) //.
by rewrite lef_pinv // posrE mulr_gt0.
Qed.
