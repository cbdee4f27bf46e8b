(** Our ePCA guarantee: the weight of an eigenvector is its shortfall beyond α/2, and τ = α/2. *)
From GapFree Require Import Prelude Elementary Matrices Spectral Eigenvalues Probability.
From GapFree Require Import Statements Proposition2 GuaranteeAverage GuaranteeMass.

Lemma e_ge_8_3 : 8 / 3 <= exp 1.
Proof.
have -> : exp 1 = exp (1 / 32) ^+ 32 by rewrite -exp_natM; congr exp; lra.
by apply: le_trans (ler_expn2r 32 _ _ (exp_ge1D _)); rewrite ?nnegrE ?exp_ge0 //; lra.
Qed.

(** A primitive of 1 / max{1, y}. *)
Definition capped_logarithm (y : R) : R := if y <= 1 then y else 1 + ln y.

Lemma capped_logarithm_concave (y z : R) :
  0 <= y <= z -> (z - y) / Num.max 1 z <= capped_logarithm z - capped_logarithm y.
Proof.
move=> y_range; rewrite /capped_logarithm.
case: (lerP z 1) => z_size; case: (lerP y 1) => y_size; try lra.
  have z_gt0 : 0 < z by lra.
  have : (1 - y) / z <= 1 - y by rewrite ler_pdivr_mulr //; move: y_size z_size; nra.
  by have := ln_ge_1subV z_gt0; have := mulfV (lt0r_neq0 z_gt0); lra.
have [y_gt0 z_gt0] : 0 < y /\ 0 < z by split; lra.
have := ln_ge_1subV (divr_gt0 z_gt0 y_gt0); rewrite ln_div // invf_div.
by have := mulfV (lt0r_neq0 z_gt0); lra.
Qed.

(** The mean of 1 / max{1, Kx} over x = 1/n, …, 1 is at most its integral. *)
Lemma capped_inverses_le (K : R) n : 1 < K -> (0 < n)%N ->
  \sum_(1 <= k < n.+1) (Num.max 1 (K * (k%:R / n%:R)))^-1 <= n%:R * ((1 + ln K) / K).
Proof.
rewrite -(ltr0n R_numDomainType) => K_gt1 n_gt0; pose f k := capped_logarithm (K * (k%:R / n%:R)).
have width_gt0 : 0 < K / n%:R by rewrite divr_gt0 //; lra.
rewrite -(ler_pmul2l width_gt0) [X in _ <= X](_ : _ = f n - f 0%N); last first.
  rewrite /f mulfV ?gt_eqF // mul0r mulr0 mulr1 /capped_logarithm ler01 leNgt K_gt1 /=.
  by by_field.
rewrite -telescope_sumr // big_add1 mulr_sumr; apply: ler_sum => k _.
apply: le_trans (capped_logarithm_concave _); first by rewrite mulrSr; lra.
by rewrite mulrSr; have := mulr_ge0 (ltW width_gt0) (natr_ge0 k); lra.
Qed.

(** ω e^{−ωy} is at most 1, and at most 1/(ey). *)
Lemma damped_weight_le (omega y : R) :
  0 <= omega <= 1 -> 0 <= y -> omega * exp (- (omega * y)) <= (Num.max 1 (exp 1 * y))^-1.
Proof.
move=> omega_range y_ge0; rewrite expN ler_pdivr_mulr ?exp_gt0 // ler_pdivl_mull; last first.
  by rewrite lt_maxr ltr01.
case: (ltP 1) => _; last by move: omega_range y_ge0 (exp_ge1D (omega * y)); nra.
have := ler_wpmul2l (exp_ge0 1) (exp_ge1D (omega * y - 1)).
by rewrite -expD (addrC 1) subrK; lra.
Qed.

Lemma energy_horizon d (alpha zeta : R) :
  let M := ln (100 / zeta ^+ 2) in let T := ln (100 * d%:R / zeta ^+ 2) / alpha in
  (0 < d)%N -> 0 < alpha < 1 / 4 -> 0 < zeta < 1 / 3 ->
  [/\ 6 <= M, T * alpha = M + ln d%:R, 6 <= T * alpha & 1 < T].
Proof.
move=> M T; rewrite -(ler1n R_numDomainType) => d_ge1 alpha_range zeta_range.
have square_range : 0 < zeta ^+ 2 < 1 / 9 by move: zeta_range; nra.
have ratio_ge : 3 ^+ 6 <= 100 / zeta ^+ 2 by rewrite ler_pdivl_mulr; lra.
have M_ge6 : 6 <= M.
  apply: le_trans (ln_le _ ratio_ge); last by lra.
  by rewrite lnX ?ltr0n //; have := @ln_ge1 3 (lexx _); lra.
have TE : T * alpha = M + ln d%:R.
  by rewrite divfK ?gt_eqF 1?mulrAC ?(@lnM _ d%:R) //; lra.
have large : 6 <= T * alpha by rewrite TE; have := ln_ge0 d_ge1; lra.
by split=> //; move: large alpha_range; nra.
Qed.

Section Weights.
Variables (d : nat) (S : 'M[R]_d) (alpha : R).

Definition excess j : R := Num.max 0 (shortfall S j - alpha / 2).

(** Step weights: a unit vector whose weight is below τ is an α-ePCA. *)
Lemma small_excess_ePCA w : S^T = S -> 0 < top_eigenvalue S -> norm w = 1 ->
  quadratic (with_spectrum (eigenbasis S) excess) w < alpha / 2 -> ePCA S alpha w.
Proof.
move=> sS top_gt0 w1 small; apply: ePCA_of_error => //.
rewrite -quadratic_shortfall // shortfall_spectrum //.
apply: le_trans (quadratic_spectrum_mono (k := fun j => excess j + alpha / 2 * 1) _ _ _) _.
  by move=> j _; rewrite /excess; case: (ltP 0); lra.
rewrite -spectrumD -spectrumZ (spectrum1 (eigenbasis_orthonormal S)) quadraticD quadraticZ.
by rewrite quadratic1 ((norm_eq1 w).1 w1); lra.
Qed.

Lemma excess_envelope (T M x : R) j : psd S -> 0 < top_eigenvalue S -> (j < d)%N ->
  0 < alpha -> 0 < T -> T * alpha = M + ln d%:R -> 0 <= x ->
  excess j * exp (x * log_share S (top_eigenvalue S) T j) <=
  exp (- (M * x)) / Num.max 1 (2 * exp 1 * T * x).
Proof.
move=> psdS top_gt0 /(shortfall_range psdS top_gt0) in_range alpha_gt0 T_gt0 TE x_ge0.
rewrite /excess; case: (ltP 0) => [positive|_]; last first.
  by rewrite mul0r divr_ge0 ?exp_ge0 // le_maxr ler01.
have -> : x * log_share S (top_eigenvalue S) T j =
    - (M * x) + - ((shortfall S j - alpha / 2) * (2 * T * x)).
  by rewrite /log_share -/(shortfall S j); move: TE; nra.
rewrite expD mulrCA ler_pmul2l ?exp_gt0 //.
rewrite (_ : 2 * exp 1 * T * x = exp 1 * (2 * T * x)); last by lra.
by apply: damped_weight_le; [lra | move: T_gt0 x_ge0; nra].
Qed.

End Weights.

(** The envelope ends below τζ²/1600. *)
Lemma energy_start (alpha zeta T : R) : 0 < zeta -> 1 < T -> 6 <= T * alpha ->
  exp (- ln (100 / zeta ^+ 2)) / (2 * exp 1 * T) <= alpha / 2 * zeta ^+ 2 / 1600.
Proof.
move=> /(exprn_gt0 2) square_gt0 T_gt1 large; have e_large := e_ge_8_3.
rewrite expN lnK ?divr_gt0 ?ltr0n // invf_div ler_pdivr_mulr; last by move: e_large T_gt1; nra.
have : 16 <= exp 1 * (T * alpha) by move: e_large large; nra.
by move/(ler_wpmul2l (ltW square_gt0)); lra.
Qed.

Theorem energy_guarantee_holds : energy_guarantee.
Proof.
move=> d update S lambda1 V alpha zeta eta n T b root q model alpha_range zeta_range.
move=> eta_gt0 long within.
have [] := energy_horizon (model_dimension model) alpha_range zeta_range.
rewrite -/T; set M := ln (100 / _) => M_ge6 TE large T_gt1; have T_gt0 := lt_trans ltr01 T_gt1.
have top := model_top_eigenvalue model; have n_gt0 := updates_gt0 T_gt0 long.
have top_gt0 : 0 < top_eigenvalue S by rewrite top (lambda1_gt0 model).
have K_gt1 : 1 < 2 * exp 1 * T by move: e_ge2 T_gt1; nra.
have bE : b = (1 + ln (2 * exp 1 * T)) / (2 * exp 1 * T).
  by rewrite /b [in ln (_ * exp 1 * _)]mulrAC (lnM _ (exp_gt0 1)) ?expK; lra.
pose phi k := exp (- (M * (k%:R / n%:R))) / Num.max 1 (2 * exp 1 * T * (k%:R / n%:R)).
apply: with_probability_weaken (weighted_guarantee model eta_gt0 T_gt0 long (zeta := zeta)
  (omega := excess S alpha) (phi := phi) (tau := alpha / 2) (b := b) _ _ _ _ _ _ _ _) (lexx _) _.
- by move=> j _; rewrite le_maxr lexx.
- move=> k j _ lt_jd; rewrite -top; apply: excess_envelope (mean_psd model) _ _ _ _ _ _ => //.
    by lra.
  by rewrite divr_ge0 ?ler0n.
- by lra.
- by rewrite bE divr_ge0 //; have := ln_gt0 K_gt1; lra.
- by lra.
- rewrite /phi mulfV ?pnatr_eq0 -?lt0n // !mulr1 (max_r (ltW K_gt1)).
  by apply: energy_start => //; lra.
- rewrite bE; apply: le_trans (capped_inverses_le K_gt1 n_gt0); apply: ler_sum => k _.
  rewrite ler_pimull ?invr_ge0 ?le_maxr ?ler01 // exp_le1 oppr_le0.
  by rewrite mulr_ge0 ?divr_ge0 ?ler0n //; lra.
- by rewrite /allowed_noise (invf_div alpha) (mulrA b) (mulrC b) (mulrAC 2 (Num.sqrt _)).
- by move=> w [w1]; apply: small_excess_ePCA (model_symmetric model) top_gt0 w1.
Qed.

Theorem energy_guarantee_sample_size_holds : energy_guarantee_sample_size.
Proof.
move=> d update S lambda1 V alpha zeta n T b root q eta model alpha_range zeta_range.
have [_ _ _ /(lt_trans ltr01) T_gt0] :=
  energy_horizon (model_dimension model) alpha_range zeta_range.
have q_gt0 : 0 < q by rewrite invr_gt0 ltr_paddr ?ltr01 // mulr_ge0 ?sqr_ge0.
case/(schedule (lambda1_gt0 model) (variance_gt0 model) T_gt0 q_gt0).
exact: energy_guarantee_holds model alpha_range zeta_range.
Qed.
