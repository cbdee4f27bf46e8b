(** Lemma 3: the expected trace of Oja's product, by the paper's induction on Ky Fan's sums.
    The step [expansion] is [ProductMoments.second_momentS]. *)
From GapFree Require Import Prelude Elementary Matrices Spectral Eigenvalues MatrixMeans.
From GapFree Require Import Statements OjaProduct ProductMoments Fact1 KyFan.

Lemma top_sum_square d k (C : 'M[R]_d) :
  psd C -> (k <= d)%N -> top_sum k (C *m C) = \sum_(j < k) eigenvalue C j ^+ 2.
Proof.
move=> psdC le_kd; have oU := eigenbasis_orthonormal C.
rewrite -{1 2}(eigendecomposition psdC.1) spectrumM // top_sum_spectrum // => [i j le_ij lt_jd|j _].
  by apply: ler_pmul; rewrite ?eigenvalue_ge0 ?eigenvalue_sorted.
exact: sqr_ge0.
Qed.

(** Step drift: for C, H ⪰ 0 the top sum of CHC is at most Σ_{j ≤ k} λ_j(C)² λ_j(H). *)
Lemma drift d k (C H : 'M[R]_d) : psd C -> psd H -> (k <= d)%N ->
  top_sum k (C *m H *m C) <= \sum_(j < k) eigenvalue C j ^+ 2 * eigenvalue H j.
Proof.
move=> psdC psdH le_kd; have sC := psd_symmetric psdC.
have sandwich_psd X : psd X -> psd (C *m X *m C) by rewrite -{1}sC; apply: psd_congruent.
have psdCC : psd (C *m C) by rewrite -{1}sC; apply: psd_gram.
have [Q rankQ ->] := ky_fan_attained (sandwich_psd H psdH).1 le_kd.
have psdCQC := sandwich_psd Q (projector_psd rankQ.1).
have -> : \tr (Q *m (C *m H *m C)) = \tr (H *m (C *m Q *m C)).
  by rewrite -(mulmxA C H) mulmxA mxtrace_mulC !mulmxA.
apply: le_trans (von_neumann psdH psdCQC) _; under [X in _ <= X]eq_bigr do rewrite mulrC.
apply: (weighted_sum_le_cut_off (y := fun j => eigenvalue C j ^+ 2) (eigenvalue_sorted H)
  (eigenvalue_ge0 psdH) (eigenvalue_ge0 psdCQC) le_kd) => [r /leq_trans/(_ le_kd) le_rd|].
  rewrite -top_sum_square //; apply: top_sum_mono psdCQC.1 psdCC le_rd _ => x.
  by rewrite -{1 3}sC -quadratic_mul -squared_norm_mul; apply: projector_quadratic_le rankQ.1.
rewrite -top_sum_square // -(trace_eigenvalues psdCQC.1) -mulmxA mxtrace_mulC -mulmxA.
exact: ky_fan_le.
Qed.

Section Lemma3.
Variables (d : nat) (update : random 'M[R]_d) (S : 'M[R]_d) (lambda1 V : R).
Hypothesis model : model_1 update S lambda1 V.
Let lambda_ge0 : nonnegative d (eigenvalue S) := eigenvalue_ge0 (mean_psd model).

Let step_variance_ge0 e : 0 <= V * e ^+ 2.
Proof. exact/mulr_ge0/sqr_ge0/ltW/(variance_gt0 model). Qed.

(** Step both-variances: for a projector Q of rank k, M = E[(A − S)ᵀ Q (A − S)] has
    0 ⪯ M ⪯ V I and Tr M ≤ kV. *)
Lemma both_variances k Q : projector_of_rank k Q ->
  let M := adjoint_noise_term update S Q in
  [/\ psd M, forall x : 'cV_d, quadratic M x <= V * squared_norm x & \tr M <= k%:R * V].
Proof.
move=> [projQ rankQ] M; have psdQ := projector_psd projQ.
split=> [|x|]; first exact: (adjoint_noise_term_psd model).
  have [W W_mean W_le] := noise_right_variance model.
  apply: le_trans (quadratic_le_operator_norm x W_le).
  apply: has_mean_le (has_mean_quadratic x (adjoint_noise_termP model Q))
    (has_mean_quadratic x W_mean) _ => A.
  by rewrite -quadratic_mul -squared_norm_mul projector_quadratic_le.
have [W W_mean W_le] := noise_left_variance model.
rewrite -[M]mul1mx -(noise_term_adjoint model) /noise_term (@matrix_meanE _ _ _ _ _ W).
  by rewrite mulrC -rankQ; apply: trace_mul_psd_le => // x; apply: quadratic_le_operator_norm.
by apply: has_matrix_mean_ext W_mean _ _ => // A; rewrite mulmx1.
Qed.

(** Step noise: the top sum of E[(A − S) H (A − S)ᵀ] is at most V times that of H. *)
Lemma noise k H : psd H -> (k <= d)%N -> top_sum k (noise_term update S H) <= V * top_sum k H.
Proof.
move=> psdH le_kd; have [Q rankQ ->] := ky_fan_attained (noise_term_psd model psdH).1 le_kd.
have [psdM M_le trace_le] := both_variances rankQ.
rewrite (noise_term_adjoint model) -{1}(eigendecomposition psdH.1).
exact: trace_le_first_eigenvalues (eigenbasis_orthonormal H) (eigenvalue_sorted H)
  (eigenvalue_ge0 psdH) le_kd psdM M_le trace_le.
Qed.

Lemma step_factors_sorted e : 0 <= e -> nonincreasing d (fun j => 1 + e * eigenvalue S j).
Proof. by move=> e_ge0 i j le_ij lt_jd; rewrite ler_add2l ler_wpmul2l ?eigenvalue_sorted. Qed.

Lemma step_factors_ge0 e : 0 <= e -> nonnegative d (fun j => 1 + e * eigenvalue S j).
Proof. by move=> e_ge0 j /lambda_ge0; move: e_ge0; nra. Qed.

Variable eta : nat -> R.
Local Notation moment := (second_moment update eta).

(** Step two-terms: the top sum at s + 1 is at most Σ_{j ≤ k} ((1 + ηλ_j)² + Vη²) λ_j(H). *)
Lemma two_terms s k : let e := eta s.+1 in 0 <= e -> (k <= d)%N ->
  top_sum k (moment s.+1) <=
  \sum_(j < k) ((1 + e * eigenvalue S j) ^+ 2 + V * e ^+ 2) * eigenvalue (moment s) j.
Proof.
move=> e e_ge0 le_kd; have psdH := second_moment_psd model eta s.
rewrite (second_momentS model) (mean_step_spectrum (model_symmetric model)) -/e.
set C := with_spectrum _ _; have psdC : psd C by apply/spectrum_psd/step_factors_ge0.
have psdCHC : psd (C *m moment s *m C) by rewrite -{1}psdC.1; apply: psd_congruent.
apply: le_trans (top_sum_triangle psdCHC (noise_term_psd model psdH) (sqr_ge0 e) le_kd) _.
apply: le_trans (ler_add (drift psdC psdH le_kd) (ler_wpmul2l (sqr_ge0 e) (noise psdH le_kd))) _.
rewrite !mulr_sumr -big_split; apply: ler_sum => j _ /=.
by rewrite (eigenvalue_spectrum (eigenbasis_orthonormal S) (step_factors_sorted e_ge0)
  (step_factors_ge0 e_ge0) (leq_trans (ltn_ord j) le_kd)); lra.
Qed.

(** Step factor-out: that is at most (1 + Vη²) Σ_{j ≤ k} (1 + ηλ_j)² λ_j(H). *)
Lemma factor_out (H : 'M[R]_d) e k : psd H -> 0 <= e -> (k <= d)%N ->
  \sum_(j < k) ((1 + e * eigenvalue S j) ^+ 2 + V * e ^+ 2) * eigenvalue H j <=
  (1 + V * e ^+ 2) * \sum_(j < k) (1 + e * eigenvalue S j) ^+ 2 * eigenvalue H j.
Proof.
move=> psdH e_ge0 le_kd; rewrite mulr_sumr; apply: ler_sum => j _.
have lt_jd := leq_trans (ltn_ord j) le_kd.
rewrite (mulrA (1 + _)) ler_wpmul2r ?eigenvalue_ge0 //.
have : 1 <= (1 + e * eigenvalue S j) ^+ 2 by have := mulr_ge0 e_ge0 (lambda_ge0 lt_jd); nra.
by move: (_ ^+ 2) (V * _) (step_variance_ge0 e) => c v; nra.
Qed.

(** The paper's induction hypothesis at s. *)
Definition majorized s : Prop := forall k, (k <= d)%N ->
  top_sum k (moment s) <=
  \prod_(1 <= r < s.+1) (1 + V * eta r ^+ 2) * \sum_(j < k) growth eta s (eigenvalue S j) ^+ 2.

(** Step base-case: at s = 0 both sides are k. *)
Lemma base_case : majorized 0.
Proof.
move=> k le_kd; rewrite second_moment0 big_geq // mul1r -(spectrum1 (orthonormal1 d)).
rewrite (top_sum_spectrum (orthonormal1 d)) // => [|j _]; last exact: ler01.
by apply: ler_sum => j _; rewrite growth0 expr1n.
Qed.

(** Step induction-closes: by Fact 1, the hypothesis at s gives the hypothesis at s + 1. *)
Lemma induction_closes s : 0 <= eta s.+1 -> majorized s -> majorized s.+1.
Proof.
move=> e_ge0 earlier k le_kd; apply: le_trans (two_terms e_ge0 le_kd) _.
apply: le_trans (factor_out (second_moment_psd model eta s) e_ge0 le_kd) _.
rewrite big_nat_recr //= -[X in _ <= X]mulrA [X in _ <= X]mulrCA.
apply: ler_wpmul2l; first by have := step_variance_ge0 (eta s.+1); lra.
rewrite mulr_sumr; under [X in _ <= X]eq_bigr do rewrite growthS exprMn mulrA mulrC.
apply: (@weighted_sum_le d (fun j => (1 + eta s.+1 * eigenvalue S j) ^+ 2) (eigenvalue (moment s))
  (fun j => _ * growth eta s (eigenvalue S j) ^+ 2)) => // [i j le_ij lt_jd|j _|r le_rd].
- by apply: ler_pmul; rewrite ?step_factors_ge0 ?step_factors_sorted.
- exact: sqr_ge0.
- by rewrite -mulr_sumr; apply: earlier.
Qed.

(** Step hypothesis-suffices: at s = t and k = d the hypothesis gives the lemma. *)
Lemma hypothesis_suffices t : majorized t ->
  \tr (moment t) <= exp (V * \sum_(1 <= s < t.+1) eta s ^+ 2) * squared_norm (mean_product eta S t).
Proof.
move/(_ d (leqnn d)); rewrite (trace_eigenvalues (second_moment_psd model eta t).1).
move/le_trans; apply; rewrite -(squared_norm_mean_product _ (model_symmetric model)).
rewrite ler_wpmul2r ?squared_norm_ge0 // mulr_sumr exp_sum; apply: ler_prod => r _.
by rewrite exp_ge1D andbT; have := step_variance_ge0 (eta r); lra.
Qed.

Lemma second_moment_trace_le t : nonnegative_steps eta t ->
  \tr (moment t) <= exp (V * \sum_(1 <= s < t.+1) eta s ^+ 2) * squared_norm (mean_product eta S t).
Proof.
move=> steps; apply: hypothesis_suffices; elim: t steps => [_|t earlier steps].
  exact: base_case.
by apply/induction_closes/earlier/(nonnegative_steps_le (leqnSn t) steps)/steps; rewrite leqnn.
Qed.

End Lemma3.

Theorem lemma_3_holds : lemma_3.
Proof.
move=> d update S lambda1 V eta t B C model steps.
exists (\tr (second_moment update eta t)); first exact/has_mean_trace/(second_momentP model).
by rewrite -squared_norm_trace; apply: (second_moment_trace_le model) => s /steps/ltW.
Qed.
