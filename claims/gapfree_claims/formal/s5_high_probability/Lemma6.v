(** Lemma 6: a Gaussian sketch keeps a trace within a factor of two. *)
From GapFree Require Import Prelude Elementary Matrices Eigenvalues Probability.
From GapFree Require Import GaussianForms ChiSquareTails Statements.

Lemma sketched_trace d s (H : 'M[R]_d) (G : 'M[R]_(d, s)) : \tr (G^T *m H *m G) = quadratic H G.
Proof. by rewrite -mulmxA. Qed.

(** Step chi-square-tails: Laurent and Massart's two bounds, for the s columns together. *)
Lemma chi_square_tails d s (H : 'M[R]_d) (x : R) : psd H -> 0 < x ->
  let likely := with_probability (gaussian_matrix d s) (1 - exp (- x)) in
  let spread := 2 * Num.sqrt (s%:R * \tr (H *m H) * x) in
  likely (fun G => \tr (G^T *m H *m G) - s%:R * \tr H <= spread + 2 * operator_norm H * x) /\
  likely (fun G => s%:R * \tr H - \tr (G^T *m H *m G) <= spread).
Proof.
move=> H_psd x_gt0; have forms := @gaussian_matrix_forms d s; split.
- apply: with_probability_weaken (chi_square_upper_tail forms H_psd x_gt0) (lexx _) _ => G.
  by rewrite sketched_trace.
- apply: with_probability_weaken (chi_square_lower_tail forms H_psd x_gt0) (lexx _) _ => G.
  by rewrite sketched_trace.
Qed.

(** Step deviations: at x = s/16 the two thresholds lie between s Tr(H)/2 and 2 s Tr(H). *)
Lemma deviations (lower_divisor : R := 2) (upper_factor : R := 2) (tail_divisor : R := 16)
    d s (H : 'M[R]_d) : psd H ->
  let x := s%:R / tail_divisor in
  let spread := 2 * Num.sqrt (s%:R * \tr (H *m H) * x) in
  s%:R / lower_divisor * \tr H <= s%:R * \tr H - spread /\
  s%:R * \tr H + spread + 2 * operator_norm H * x <= upper_factor * s%:R * \tr H.
Proof.
rewrite /lower_divisor /upper_factor /tail_divisor => H_psd.
have [square_le norm_le] := norms_below_trace H_psd.
have mean_ge0 := mulr_ge0 (natr_ge0 s) (psd_trace_ge0 H_psd).
have : Num.sqrt (s%:R * \tr (H *m H) * (s%:R / 16)) <= s%:R * \tr H / 4.
  rewrite -[X in _ <= X]ger0_norm -?sqrtr_sqr ?ler_wsqrtr //; last by lra.
  by move: (ler_wpmul2l (sqr_ge0 s%:R) square_le); lra.
by move=> root_le; split; move: (ler_wpmul2l (natr_ge0 s) norm_le); lra.
Qed.

Theorem lemma_6_holds : lemma_6.
Proof.
move=> d s H H_psd; have [->|s_gt0] := posnP s.
  by split; apply: with_probability_always => [|G];
    rewrite ?ger_addl ?oppr_le0 ?exp_ge0 // /mxtrace big_ord0; lra.
have [|upper lower] := @chi_square_tails d s H (s%:R / 16) H_psd; first by rewrite divr_gt0 ?ltr0n.
have [lower_threshold upper_threshold] := deviations s H_psd.
split; first by apply: with_probability_weaken lower (lexx _) _ => G; lra.
by apply: with_probability_weaken upper (lexx _) _ => G; lra.
Qed.
