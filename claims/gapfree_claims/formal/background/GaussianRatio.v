(** The ratio of two Gaussian quadratic forms, by one Chernoff bound for their difference,
    and anti-concentration. *)
From GapFree Require Import Prelude Elementary Matrices Spectral Eigenvalues Probability.
From GapFree Require Import GaussianForms.

Lemma product_lower_bound I (r : seq I) (k h : I -> R) :
  (forall i, 0 <= k i) -> (forall i, 0 <= h i) -> \sum_(i <- r) k i <= 1 ->
  (1 - \sum_(i <- r) k i) * (1 + \sum_(i <- r) h i) <= \prod_(i <- r) (1 - k i + h i).
Proof.
move=> k_ge0 h_ge0; elim: r => [|i r]; rewrite ?big_nil ?big_cons; first by lra.
have : 0 <= \sum_(i <- r) k i by apply: sumr_ge0.
have : 0 <= \sum_(i <- r) h i by apply: sumr_ge0.
move: (\sum_(i <- r) k i) (\sum_(i <- r) h i) (k_ge0 i) (h_ge0 i).
move=> K H ki_ge0 hi_ge0 H_ge0 K_ge0 rest total_le1.
apply: le_trans (ler_wpmul2l _ (rest _)); [|lra..].
have room : 0 <= 1 - K by lra.
move: (mulr_ge0 ki_ge0 K_ge0) (mulr_ge0 (mulr_ge0 ki_ge0 K_ge0) H_ge0) (mulr_ge0 ki_ge0 hi_ge0).
by move: (mulr_ge0 (mulr_ge0 hi_ge0 H_ge0) room); lra.
Qed.

Lemma entry_in_le_trace d (U K : 'M[R]_d) i :
  orthonormal U -> psd K -> (i < d)%N -> entry_in U K i <= \tr K.
Proof.
move=> oU K_psd i_lt; rewrite (trace_in oU) (bigD1 (Ordinal i_lt)) //= ler_addl.
by apply: sumr_ge0 => j _; apply: entry_in_ge0.
Qed.

Lemma eigenvalue_le_trace d (K : 'M[R]_d) i : psd K -> (i < d)%N -> eigenvalue K i <= \tr K.
Proof.
move=> K_psd i_lt; rewrite eigenvalue_quadratic ?psd_symmetric //.
exact: entry_in_le_trace (eigenbasis_orthonormal K) K_psd i_lt.
Qed.

Lemma quadratic_le_trace d s (K : 'M[R]_d) (G : 'M_(d, s)) :
  psd K -> quadratic K G <= \tr K * squared_norm G.
Proof.
move=> K_psd; rewrite -{1}(eigendecomposition (psd_symmetric K_psd)).
by apply: (quadratic_spectrum_le (eigenbasis_orthonormal K)) => i; apply: eigenvalue_le_trace.
Qed.

(** Chernoff's bound for the indefinite form K − H. *)
Lemma scaled_chernoff d (K H : 'M[R]_d) (c zeta : R) :
  psd K -> psd H -> 0 < zeta -> \tr K < 1 ->
  exp (- c) <= zeta ^+ 2 * ((1 - \tr K) * (1 + \tr H)) ->
  with_probability (gaussian_vector d) (1 - zeta) (fun g => quadratic K g - quadratic H g < c).
Proof.
move=> K_psd H_psd zeta_gt0 K_small large.
have [|U [l [oU _ difference]]] := @spectral d (K - H); first by rewrite trmxB !psd_symmetric.
have lE i : (i < d)%N -> l i = entry_in U K i - entry_in U H i.
  by move=> i_lt; rewrite -(entry_in_spectrum oU l i_lt) -difference /entry_in quadraticB.
apply: with_probability_weaken (vector_form_tail (l := l) (c := c) oU _ zeta_gt0 _) (lexx _) _.
- move=> i i_lt; rewrite lE //.
  by move: (entry_in_le_trace oU K_psd i_lt) (entry_in_ge0 U i H_psd); lra.
- apply: le_trans large (ler_wpmul2l (sqr_ge0 _) _).
  rewrite (eq_bigr (fun i : 'I_d => 1 - entry_in U K i + entry_in U H i)) => [|i _].
    rewrite !(trace_in oU); apply: product_lower_bound => [i|i|]; try exact: entry_in_ge0.
    by rewrite -trace_in // ltW.
  by rewrite lE //; lra.
- by move=> g; rewrite -difference quadraticB.
Qed.

Theorem gaussian_chernoff d (K H : 'M[R]_d) (zeta : R) :
  psd K -> psd H -> 0 < zeta -> 0 < \tr H -> 4 * \tr K <= zeta ^+ 2 * \tr H ->
  with_probability (gaussian_vector d) (1 - zeta) (fun g => quadratic K g < quadratic H g).
Proof.
move=> K_psd H_psd zeta_gt0 H_gt0 K_small; have zeta2_gt0 := exprn_gt0 2 zeta_gt0.
have [t t_gt0 tE] : exists2 t : R, 0 < t & t * (zeta ^+ 2 * \tr H) = 2.
  by exists (2 / (zeta ^+ 2 * \tr H)); rewrite ?divfK ?gt_eqF ?divr_gt0 ?ltr0n // mulr_gt0.
have tK_small : t * \tr K <= 1 / 2 by move: t_gt0 tE K_small; nra.
have := scaled_chernoff (c := 0) (psdZ (ltW t_gt0) K_psd) (psdZ (ltW t_gt0) H_psd) zeta_gt0.
rewrite !mxtraceZ oppr0 exp0 => likely; apply: with_probability_weaken (likely _ _) (lexx _) _.
- by lra.
- have -> : zeta ^+ 2 * ((1 - t * \tr K) * (1 + t * \tr H)) = (1 - t * \tr K) * (zeta ^+ 2 + 2).
    by rewrite -tE; by_ring.
  by move: (zeta ^+ 2) (t * _) zeta2_gt0 tK_small => z k; nra.
- by move=> g; rewrite !quadraticZ subr_lt0 ltr_pmul2l.
Qed.

Theorem gaussian_ratio d (K H : 'M[R]_d) (zeta : R) : psd K -> psd H -> 0 < zeta -> 0 < \tr H ->
  with_probability (gaussian_vector d) (1 - zeta) (fun g =>
    0 < quadratic H g /\ quadratic K g / quadratic H g <= 4 / zeta ^+ 2 * (\tr K / \tr H)).
Proof.
move=> K_psd H_psd zeta_gt0 H_gt0; have K_ge0 (g : 'cV_d) := psd_quadratic_ge0 g K_psd.
have := psd_trace_ge0 K_psd; rewrite le0r => /predU1P[K_eq0|K_gt0].
  apply: with_probability_weaken (gaussian_chernoff K_psd H_psd zeta_gt0 H_gt0 _) (lexx _) _.
    by rewrite K_eq0 mulr0 mulr_ge0 ?sqr_ge0 // ltW.
  move=> g /(le_lt_trans (K_ge0 g)) positive; split; rewrite // ler_pdivr_mulr //.
  by move: (quadratic_le_trace g K_psd); rewrite K_eq0; lra.
set bound := _ * (_ / _); have bound_gt0 : 0 < bound.
  by rewrite mulr_gt0 // divr_gt0 ?ltr0n ?exprn_gt0.
have := gaussian_chernoff K_psd (psdZ (ltW bound_gt0) H_psd) zeta_gt0; rewrite mxtraceZ => likely.
apply: with_probability_weaken (likely (mulr_gt0 bound_gt0 H_gt0) _) (lexx _) _ => [|g].
  by rewrite le_eqVlt /bound; apply/predU1l; by_field.
rewrite quadraticZ => below; have := le_lt_trans (K_ge0 g) below; rewrite pmulr_rgt0 // => positive.
by rewrite ler_pdivr_mulr // ltW.
Qed.

(** Gaussian anti-concentration, which the paper cites. *)
Theorem anti_concentration d (H : 'M[R]_d) (zeta : R) : psd H -> 0 < zeta -> 0 < \tr H ->
  with_probability (gaussian_vector d) (1 - zeta) (fun g =>
    zeta ^+ 2 / exp 1 * \tr H < quadratic H g).
Proof.
move=> H_psd zeta_gt0 H_gt0; set level := _ * \tr H; have e_gt0 := exp_gt0 1.
have level_gt0 : 0 < level by rewrite mulr_gt0 // divr_gt0 ?exprn_gt0.
have inverse_ge0 : 0 <= level^-1 by rewrite invr_ge0 ltW.
have := scaled_chernoff (c := - 1) (psdZ (lexx 0) H_psd) (psdZ inverse_ge0 H_psd) zeta_gt0.
rewrite !mxtraceZ mul0r opprK => /(_ ltr01) likely.
apply: with_probability_weaken (likely _) (lexx _) _ => [|g].
  rewrite [X in _ <= X](_ : _ = zeta ^+ 2 + exp 1) ?ler_addr ?sqr_ge0 //.
  by rewrite /level; clear level_gt0 inverse_ge0; by_field.
by rewrite !quadraticZ mul0r sub0r ltr_opp2 ltr_pdivl_mull // mulr1.
Qed.
