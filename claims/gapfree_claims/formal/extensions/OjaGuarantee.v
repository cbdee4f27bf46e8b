(** Our cPCA guarantee: the weight is the projector on the low eigenvalues, and τ = Δ. *)
From GapFree Require Import Prelude Elementary Matrices Spectral Eigenvalues Probability.
From GapFree Require Import Statements GuaranteeAverage GuaranteeMass.

Lemma geometric_sum_le (r : R) n : 0 < r -> \sum_(1 <= k < n.+1) exp (- (k%:R * r)) <= r^-1.
Proof.
move=> r_gt0; rewrite -[r^-1]mul1r ler_pdivl_mulr //.
suff : (\sum_(1 <= k < n.+1) exp (- (k%:R * r))) * r <= 1 - exp (- (n%:R * r)).
  by have := exp_gt0 (- (n%:R * r)); lra.
elim: n => [|n]; first by rewrite sum_from1_0 !mul0r oppr0 exp0 subrr.
rewrite sum_from1_S; have -> : - (n%:R * r) = - (n.+1%:R * r) + r by rewrite mulrSr; lra.
by rewrite expD; have := ler_wpmul2l (exp_ge0 (- (n.+1%:R * r))) (exp_ge1D r); lra.
Qed.

Lemma decay_gt0 (Delta zeta : R) :
  0 < Delta < 1 -> 0 < zeta < 1 / 3 -> 0 < ln (1600 / (Delta * zeta ^+ 2)).
Proof.
move=> Delta_range zeta_range; have square_range : 0 < zeta ^+ 2 < 1 by move: zeta_range; nra.
by apply: ln_gt0; rewrite ltr_pdivl_mulr; move: Delta_range square_range; nra.
Qed.

Lemma horizon_gt0 d (M gamma : R) : (0 < d)%N -> 0 < M -> 0 < gamma < 1 ->
  0 < (M + ln d%:R) / (2 * gamma).
Proof. by rewrite -(ler1n [numDomainType of R]) => /ln_ge0 *; apply: divr_gt0; lra. Qed.

Lemma budget_gt0 (x y : R) : 0 < (1 + x ^+ 2 * y ^+ 2)^-1.
Proof. by rewrite invr_gt0 ltr_paddr ?ltr01 // mulr_ge0 ?sqr_ge0. Qed.

Lemma low_log_share d (S : 'M[R]_d) (lambda1 gamma M : R) j :
  let T := (M + ln d%:R) / (2 * gamma) in
  0 < lambda1 -> 0 < gamma -> 0 < T -> eigenvalue S j < (1 - gamma) * lambda1 ->
  log_share S lambda1 T j <= - M.
Proof.
move=> T lambda1_gt0 gamma_gt0 T_gt0; rewrite -ltr_pdivr_mulr // -(ltr_pmul2l T_gt0) /log_share.
suff : T * (2 * gamma) = M + ln d%:R by lra.
by rewrite divfK // gt_eqF //; lra.
Qed.

Theorem oja_guarantee_holds : oja_guarantee.
Proof.
move=> d update S lambda1 V gamma Delta zeta eta n M T q model gamma_range Delta_range zeta_range.
move=> eta_gt0 long_enough within; have M_gt0 : 0 < M := decay_gt0 Delta_range zeta_range.
have T_gt0 : 0 < T := horizon_gt0 (model_dimension model) M_gt0 gamma_range.
have n_gt0 : 0 < n%:R :> R by rewrite ltr0n (updates_gt0 T_gt0 long_enough).
have [/andP[Delta_gt0 _] /andP[zeta_gt0 _]] := (Delta_range, zeta_range).
pose omega j : R := if eigenvalue S j < (1 - gamma) * lambda1 then 1 else 0.
pose phi k := exp (- (k%:R * (M / n%:R))).
apply: with_probability_weaken (weighted_guarantee model eta_gt0 T_gt0 long_enough
  (omega := omega) (phi := phi) (b := M^-1) _ _ Delta_gt0 _ zeta_gt0 _ _ _) (lexx _) _.
- by move=> j _; rewrite /omega; case: ifP; rewrite ?ler01.
- move=> k j _ _; rewrite /omega; case: ifP => [low|_]; last by rewrite mul0r exp_ge0.
  have /(ler_wpmul2l (divr_ge0 (natr_ge0 k) (natr_ge0 n))) : log_share S lambda1 T j <= - M.
    by apply: low_log_share => //; [apply: lambda1_gt0 model|lra].
  by rewrite mul1r ler_exp; lra.
- by rewrite invr_ge0 ltW.
- rewrite /phi mulrC divfK ?gt_eqF // expN lnK ?invf_div //.
  by rewrite divr_gt0 ?ltr0n // !mulr_gt0.
- by rewrite -invf_div geometric_sum_le ?divr_gt0.
- rewrite /allowed_noise -invfM sqrtrV; last exact/ltW/mulr_gt0.
  by rewrite -(mulrA 2) -invfM (mulrC _ zeta).
- move=> w [w_unit /ltW small]; apply/cPCAP; first exact: model_symmetric model.
  by rewrite (model_top_eigenvalue model) (projector_quadratic _ (low_projector_projector _ _)).
Qed.

Theorem oja_guarantee_sample_size_holds : oja_guarantee_sample_size.
Proof.
move=> d update S lambda1 V gamma Delta zeta n M T q eta model gamma_range Delta_range zeta_range.
have T_gt0 := horizon_gt0 (model_dimension model) (decay_gt0 Delta_range zeta_range) gamma_range.
case/(schedule (lambda1_gt0 model) (variance_gt0 model) T_gt0 (budget_gt0 _ _)).
exact: oja_guarantee_holds model gamma_range Delta_range zeta_range.
Qed.
