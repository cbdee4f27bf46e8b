(** Proposition 1: the offline baseline, by the matrix Bernstein inequality. *)
From GapFree Require Import Prelude Elementary Matrices Spectral Eigenvalues OperatorProducts.
From GapFree Require Import Probability CpcaTransfer MatrixBernstein Statements.

Definition bernstein_tail (d n : nat) (V M x : R) : R :=
  2 * d%:R * exp (- (n%:R * x ^+ 2 / (2 * V + 2 * M * x / 3))).

(** Step transfer: it is enough that ‖Σ̂ − Σ‖ ≤ λ₁γ√Δ/4. *)
Lemma transfer (gamma_divisor : R := 6) (error_divisor : R := 4) (deviation_divisor : R := 4)
    d (S Sh : 'M[R]_d) (gamma Delta : R) v :
  psd S -> Sh^T = Sh -> 0 < operator_norm S -> 0 < gamma < 1 -> 0 < Delta < 1 ->
  operator_norm (Sh - S) <= operator_norm S * gamma * Num.sqrt Delta / deviation_divisor ->
  cPCA Sh (gamma / gamma_divisor) (Delta / error_divisor) v -> cPCA S gamma Delta v.
Proof. exact: cpca_transfer. Qed.

(** Step matrix-bernstein: the mean E of the A_t − Σ has ‖E‖ ≥ x with probability at most
    2d exp(−nx²/(2V + 2Mx/3)). *)
Lemma noise_concentration d (update : random 'M[R]_d) S (lambda1 V M x : R) n :
  model_2 update S lambda1 V M -> 0 < x -> (0 < n)%N ->
  with_probability (iid update n)
    (1 - 2 * d%:R * exp (- (n%:R * x ^+ 2 / (2 * V + 2 * M * x / 3))))
    (fun A => operator_norm (n%:R^-1 *: \sum_(1 <= t < n.+1) (A t - S)) < x).
Proof.
case=> model /ltW M_ge0 bounded x_gt0 n_gt0.
have [[L L_mean L_le] [K K_mean K_le]] := (left_variance model, right_variance model).
have flip (A : 'M_d) : A - S = - (S - A) /\ (A - S)^T = - (S - A)^T by rewrite -linearN opprB.
rewrite -natrM mul2n -addnn.
apply: (matrix_bernstein (F := fun A => A - S) (model_measurable model) _ _ _ L_le _ K_le _
  (variance_gt0 model) M_ge0 x_gt0 (model_dimension model) n_gt0).
- by measurability.
- by rewrite -(subrr S); apply: has_matrix_meanB (update_mean model) (has_matrix_mean_const _ S).
- apply: has_matrix_mean_ext L_mean _ erefl => A.
  by rewrite (flip A).2 (flip A).1 mulmxN mulNmx opprK.
- apply: has_matrix_mean_ext K_mean _ erefl => A.
  by rewrite (flip A).2 (flip A).1 mulmxN mulNmx opprK.
- by apply: with_probability_weaken bounded (lexx _) _ => A; rewrite operator_norm_distC.
Qed.

(** Step symmetrising: Σ̂ − Σ = (E + Eᵀ)/2, whose norm is at most ‖E‖. *)
Lemma symmetrising d (S : 'M[R]_d) n A : S^T = S -> (0 < n)%N ->
  let E := n%:R^-1 *: \sum_(1 <= t < n.+1) (A t - S) in
  symmetrised_mean n A - S = 2^-1 *: (E + E^T) /\
  operator_norm (symmetrised_mean n A - S) <= operator_norm E.
Proof.
rewrite -(ltr0n R_numDomainType) => sS n_gt0 E.
have same : symmetrised_mean n A - S = 2^-1 *: (E + E^T).
  rewrite /E /symmetrised_mean sumrB big_split /= -linear_sum sumr_const_nat subn1 /=.
  rewrite -scaler_nat trmxZ trmxB trmxZ sS; move: (\sum_(_ <= t < _) _) => total.
  by apply/matrixP => i j; rewrite !mxE; by_field.
have half_ge0 : 0 <= 2^-1 :> R by lra.
split; rewrite // same; apply: le_trans (operator_norm_scale half_ge0 (lexx _)) _.
by move: (operator_norm_triangle E E^T) (operator_norm_tr_le E); lra.
Qed.

Lemma symmetrised_mean_symmetric d n (A : nat -> 'M[R]_d) :
  (symmetrised_mean n A)^T = symmetrised_mean n A.
Proof.
by rewrite trmxZ linear_sum; congr (_ *: _); apply: eq_bigr => t _; rewrite /= trmxD trmxK addrC.
Qed.

Lemma top_eigenvector_cPCA d (T : 'M[R]_d) (gamma Delta : R) : T^T = T -> (0 < d)%N ->
  0 <= top_eigenvalue T -> 0 <= gamma -> 0 <= Delta -> cPCA T gamma Delta (eigenvector T 0).
Proof.
move=> sT d_gt0 top_ge0 gamma_ge0 Delta_ge0; apply/cPCAP; rewrite ?eigenvector_unit //; split=> //.
rewrite (low_projector_projects _ sT (eigenvectorP 0 sT)) -top_eigenvalueE // ltNge.
by rewrite ler_pimull ?squared_norm0 //; lra.
Qed.

(** The proposition for any n that brings Bernstein's bound below ζ. *)
Lemma proposition_1_from_tail d (update : random 'M[R]_d) S (lambda1 V M gamma Delta zeta : R) n :
  model_2 update S lambda1 V M -> zeta < 1 -> 0 < gamma < 1 -> 0 < Delta < 1 ->
  bernstein_tail d n V M (lambda1 * gamma * Num.sqrt Delta / 4) <= zeta ->
  with_probability (iid update n) (1 - zeta) (fun A =>
    let found := cPCA (symmetrised_mean n A) (gamma / 6) (Delta / 4) in
    (exists v, found v) /\ forall v, found v -> cPCA S gamma Delta v).
Proof.
move=> bounded zeta_lt1 gamma_range Delta_range; set x := _ / 4 => tail_le.
have [model _ _] := bounded; have d_gt0 := model_dimension model; have top_gt0 := lambda1_gt0 model.
have x_gt0 : 0 < x by rewrite divr_gt0 ?mulr_gt0 ?sqrtr_gt0 //; lra.
have x_le : x <= lambda1.
  have : Num.sqrt Delta <= 1 by rewrite -sqrtr1 ler_wsqrtr //; lra.
  have : 0 < lambda1 * gamma <= lambda1 by move: top_gt0 gamma_range; nra.
  by rewrite /x; nra.
have n_gt0 : (0 < n)%N.
  rewrite lt0n; apply: contraTneq tail_le => ->; rewrite /bernstein_tail !mul0r oppr0 exp0 -ltNge.
  by move: d_gt0; rewrite -(ler1n R_numDomainType); lra.
apply: with_probability_weaken (noise_concentration bounded x_gt0 n_gt0) _ _ => [|A /ltW].
  by rewrite ler_add2l ler_opp2.
move/(le_trans (symmetrising A (model_symmetric model) n_gt0).2) => near.
have symmetric := symmetrised_mean_symmetric n A; split=> [|v].
  have := top_eigenvalue_perturbed S (symmetrised_mean n A) d_gt0.
  rewrite (model_top_eigenvalue model) => top_ge.
  by exists (eigenvector (symmetrised_mean n A) 0); apply: top_eigenvector_cPCA => //; lra.
by apply: transfer; rewrite ?(mean_norm model) //; apply: mean_psd model.
Qed.

(** The sample size of [gapfree.theory.proposition_1], at the resolution r = λ₁γ√Δ. *)
Lemma least_samples d n (V M r zeta : R) : (0 < d)%N -> 0 < V -> 0 < M -> 0 < r -> 0 < zeta ->
  (32 * V / r ^+ 2 + 8 * M / (3 * r)) * ln (2 * d%:R / zeta) <= n%:R ->
  bernstein_tail d n V M (r / 4) <= zeta.
Proof.
rewrite -(ltr0n R_numDomainType) => d_gt0 V_gt0 M_gt0 r_gt0 zeta_gt0.
have Mr_gt0 := mulr_gt0 M_gt0 r_gt0; set c := _ + _.
have c_gt0 : 0 < c by rewrite addr_gt0 ?divr_gt0 ?exprn_gt0 //; lra.
rewrite -ler_pdivl_mull // ln_le_exp ?divr_gt0 //; try lra.
rewrite /bernstein_tail expN !ler_pdivr_mulr ?exp_gt0 // (mulrC zeta).
by congr (_ <= exp _ * _); rewrite /c; by_field.
Qed.

(** Since 2¹¹ ≤ 3⁷. *)
Lemma ln2_le (y : R) : 3 <= y -> 11 * ln 2 <= 7 * ln y.
Proof.
move=> y_ge3; have : ln 3 <= ln y by apply: ln_le; lra.
suff : 11 * ln 2 <= 7 * ln 3 by lra.
by rewrite -!lnX ?ln_le ?exprn_gt0 ?ltr0n //; lra.
Qed.

(** Step enough-samples: at x = λ₁γ√Δ/4 and the proposition's n, Bernstein's bound is at most ζ. *)
Lemma enough_samples (zeta_limit : R := 1 / 3) (deviation_divisor : R := 4)
    (sample_factor : R := 53) d n (lambda1 V M gamma Delta zeta : R) :
  let x := lambda1 * gamma * Num.sqrt Delta / deviation_divisor in
  (0 < d)%N -> 0 < lambda1 -> 0 < V -> 0 < M -> 0 < gamma -> 0 < Delta -> 0 < zeta < zeta_limit ->
  sample_factor * (V / (lambda1 ^+ 2 * gamma ^+ 2 * Delta) + M / (lambda1 * gamma * Num.sqrt Delta))
    * ln (d%:R / zeta) <= n%:R ->
  2 * d%:R * exp (- (n%:R * x ^+ 2 / (2 * V + 2 * M * x / 3))) <= zeta.
Proof.
rewrite /zeta_limit /sample_factor /= => d_gt0 top_gt0 V_gt0 M_gt0 gamma_gt0 Delta_gt0 zeta_range.
rewrite -{1}(sqr_sqrtr (ltW Delta_gt0)) -!exprMn; set r := _ * Num.sqrt _ => enough.
have r_gt0 : 0 < r by rewrite !mulr_gt0 ?sqrtr_gt0.
apply: least_samples (le_trans _ enough) => //; first lra.
have ratio_ge3 : 3 <= d%:R / zeta.
  by move: d_gt0; rewrite -(ler1n R_numDomainType) ler_pdivl_mulr; lra.
have log_ge0 : 0 <= ln (d%:R / zeta) by apply: ln_ge0; lra.
rewrite -(mulrA 2) lnM ?(invfM 3); try lra.
move: (ln2_le ratio_ge3) log_ge0 (divr_gt0 V_gt0 (exprn_gt0 2 r_gt0)) (divr_gt0 M_gt0 r_gt0).
by rewrite -(mulrA 32) (_ : 8 * M * _ = 8 / 3 * (M / r)); [move: (V / _) (M / r) => a b; nra | lra].
Qed.

Theorem proposition_1_holds : proposition_1.
Proof.
move=> d update S lambda1 V M gamma Delta zeta n bounded zeta_range gamma_range Delta_range enough.
have [model M_gt0 _] := bounded; apply: proposition_1_from_tail bounded _ _ _ _ => //; first lra.
apply: enough_samples (model_dimension model) (lambda1_gt0 model) (variance_gt0 model) _ _ _ _ _;
  by [|lra].
Qed.
