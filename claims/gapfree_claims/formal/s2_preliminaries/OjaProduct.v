(** The products B_t and C_t, before any probability enters. *)
From GapFree Require Import Prelude Elementary Matrices Spectral Eigenvalues.

Lemma eq_oja_product d (eta : nat -> R) (A A' : nat -> 'M[R]_d) t :
  (forall s, (1 <= s <= t)%N -> A s = A' s) -> oja_product eta A t = oja_product eta A' t.
Proof.
elim: t => [//|t IH] same /=; rewrite same ?leqnn // IH // => s /andP [s_gt0 le_st].
by rewrite same // s_gt0 leqW.
Qed.

(** Normalising after each update is normalising once at the end. *)
Lemma oja_normalised_product d eta (A : nat -> 'M[R]_d) g t :
  oja eta A g t = normalised (oja_product eta A t *m g).
Proof. by elim: t => [|t /= ->] /=; rewrite ?mul1mx // normalised_mul mulmxA. Qed.

Lemma oja_cPCA d (S : 'M[R]_d) gamma Delta eta A g t :
  let x := oja_product eta A t *m g in
  S^T = S -> x != 0 ->
  squared_norm (low_projector S ((1 - gamma) * top_eigenvalue S) *m x) / squared_norm x <= Delta ->
  cPCA S gamma Delta (oja eta A g t).
Proof.
move=> x sS x_neq0 small; apply/cPCAP => //.
by rewrite oja_normalised_product norm_normalised // squared_norm_mul_normalised.
Qed.

(** ** The eigenvalues of C_t *)

Definition nonnegative_steps (eta : nat -> R) t := forall s, (1 <= s <= t)%N -> 0 <= eta s.

Lemma nonnegative_steps_le eta s t :
  (s <= t)%N -> nonnegative_steps eta t -> nonnegative_steps eta s.
Proof. by move=> le_st steps r /andP [r_gt0 le_rs]; rewrite steps // r_gt0 (leq_trans le_rs). Qed.

(** What t updates without noise do to an eigenvector whose eigenvalue is μ. *)
Definition growth (eta : nat -> R) t (mu : R) : R := \prod_(1 <= s < t.+1) (1 + eta s * mu).

Lemma growth0 eta mu : growth eta 0 mu = 1.
Proof. exact: big_geq. Qed.

Lemma growthS eta t mu : growth eta t.+1 mu = growth eta t mu * (1 + eta t.+1 * mu).
Proof. exact: big_nat_recr. Qed.

Lemma growth_gt0 eta t mu : nonnegative_steps eta t -> 0 <= mu -> 0 < growth eta t mu.
Proof.
by move=> steps mu_ge0; rewrite /growth big_nat; apply: prodr_gt0 => s /steps; move: mu_ge0; nra.
Qed.

Lemma squared_growth_le eta t mu nu :
  nonnegative_steps eta t -> 0 <= mu <= nu -> growth eta t mu ^+ 2 <= growth eta t nu ^+ 2.
Proof.
move=> steps /andP [mu_ge0 le_mu]; suff : growth eta t mu <= growth eta t nu.
  by have := growth_gt0 steps mu_ge0; nra.
by rewrite /growth !big_nat; apply: ler_prod => s /steps; move: mu_ge0 le_mu; nra.
Qed.

(** With a short step, the smaller of two eigenvalues falls behind at a rate set by their gap. *)
Lemma step_contraction (e mu nu : R) : 0 <= e -> 0 <= mu <= nu -> e * nu <= 1 ->
  (1 + e * mu) ^+ 2 <= exp (- ((nu - mu) * e)) * (1 + e * nu) ^+ 2.
Proof.
move=> e_ge0 /andP [mu_ge0 le_mu] short; pose h := - ((nu - mu) * e) / 2.
rewrite (_ : - _ = h + h); last by rewrite /h; lra.
have factor_ge0 : 0 <= 1 + e * mu by move: e_ge0 mu_ge0; nra.
suff unsquared : 1 + e * mu <= exp h * (1 + e * nu) by rewrite expD mulrACA ler_pmul.
apply: le_trans (ler_wpmul2r _ (exp_ge1D h)); last by move: e_ge0 mu_ge0 le_mu; nra.
by move: short (ler_wpmul2l e_ge0 le_mu); rewrite /h; nra.
Qed.

Lemma product_contraction (eta : nat -> R) a b (mu nu : R) :
  (forall s, (a <= s < b)%N -> 0 <= eta s /\ eta s * nu <= 1) -> 0 <= mu <= nu ->
  (\prod_(a <= s < b) (1 + eta s * mu)) ^+ 2 <=
  exp (- ((nu - mu) * \sum_(a <= s < b) eta s)) * (\prod_(a <= s < b) (1 + eta s * nu)) ^+ 2.
Proof.
move=> short mu_range; rewrite mulr_sumr -sumrN exp_sum -!prodrXl -big_split !big_nat /=.
by apply: ler_prod => s /short [eta_ge0 eta_le]; rewrite sqr_ge0 step_contraction.
Qed.

Section MeanProduct.
Variables (d : nat) (S : 'M[R]_d) (eta : nat -> R).
Hypothesis sS : S^T = S.
Let oU := eigenbasis_orthonormal S.

Lemma mean_step_spectrum e :
  1%:M + e *: S = with_spectrum (eigenbasis S) (fun j => 1 + e * eigenvalue S j).
Proof. by rewrite -spectrum_affine // eigendecomposition. Qed.

Lemma mean_product_function t : mean_product eta S t = matrix_function (growth eta t) S.
Proof.
rewrite /mean_product; elim: t => [|t /= ->].
  by rewrite /= -(spectrum1 oU); apply: eq_spectrum => j _; rewrite growth0.
by rewrite mean_step_spectrum spectrumM //; apply: eq_spectrum => j _; rewrite growthS mulrC.
Qed.

Lemma squared_norm_mean_product t :
  squared_norm (mean_product eta S t) = \sum_(j < d) growth eta t (eigenvalue S j) ^+ 2.
Proof. by rewrite mean_product_function squared_norm_spectrum. Qed.

Lemma top_growth_le t :
  (0 < d)%N -> growth eta t (top_eigenvalue S) ^+ 2 <= squared_norm (mean_product eta S t).
Proof.
move=> d_gt0; rewrite squared_norm_mean_product top_eigenvalueE // (bigD1 (Ordinal d_gt0)) //=.
by rewrite ler_addl sumr_ge0 // => j _; apply: sqr_ge0.
Qed.

End MeanProduct.

Lemma mean_product_gt0 d (update : random 'M[R]_d) S lambda1 V eta t :
  model_1 update S lambda1 V -> nonnegative_steps eta t -> 0 < squared_norm (mean_product eta S t).
Proof.
move=> model steps; apply: lt_le_trans (top_growth_le _ (model_symmetric model) _ _).
  by rewrite (model_top_eigenvalue model) exprn_gt0 // growth_gt0 // ltW ?(lambda1_gt0 model).
exact: model_dimension model.
Qed.
