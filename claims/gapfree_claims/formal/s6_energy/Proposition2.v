(** Proposition 2: the ePCA error is the integral of the cPCA errors over all thresholds. *)
From GapFree Require Import Prelude Matrices Spectral Eigenvalues Statements StepIntegrals.

Lemma ePCA_of_error d (S : 'M[R]_d) (alpha : R) w : 0 < top_eigenvalue S -> norm w = 1 ->
  1 - inner w (S *m w) / top_eigenvalue S <= alpha -> ePCA S alpha w.
Proof. by move=> top_gt0 w1 small; split; rewrite // -ler_pdivl_mulr //; lra. Qed.

Section Shortfall.
Variables (d : nat) (S : 'M[R]_d).
Local Notation lambda1 := (top_eigenvalue S).

(** The share of the top variance that the j-th eigenvector misses. *)
Definition shortfall j : R := 1 - eigenvalue S j / lambda1.

Lemma shortfall_spectrum :
  S^T = S -> 1%:M - lambda1^-1 *: S = with_spectrum (eigenbasis S) shortfall.
Proof.
move=> /eigendecomposition {2}<-; rewrite -scaleNr (spectrum_affine (eigenbasis_orthonormal S)).
by apply: eq_spectrum => j _; rewrite mulNr mulrC.
Qed.

Lemma quadratic_shortfall (w : 'cV_d) :
  norm w = 1 -> quadratic (1%:M - lambda1^-1 *: S) w = 1 - inner w (S *m w) / lambda1.
Proof. by move/norm_eq1 => w1; rewrite quadraticB quadraticZ quadratic1 w1 mulrC. Qed.

Hypotheses (psdS : psd S) (top_gt0 : 0 < lambda1).

Lemma shortfall_range j : (j < d)%N -> 0 <= shortfall j <= 1.
Proof.
move=> lt_jd; have := divr_ge0 (eigenvalue_ge0 psdS lt_jd) (ltW top_gt0).
have : eigenvalue S j / lambda1 <= 1 by rewrite ler_pdivr_mulr // mul1r (eigenvalue_le_top psdS.1).
by rewrite /shortfall; lra.
Qed.

Variable P : R -> 'M[R]_d.
Hypothesis projects : forall u : R, 0 < u < 1 -> projects_below S ((1 - u) * lambda1) (P u).

(** Each linear function of P_u is a step function of u, with a step at each shortfall. *)
Lemma trace_integral X :
  has_integral (fun u => \tr (P u *m X)) (\tr ((1%:M - lambda1^-1 *: S) *m X)).
Proof.
have := has_integral_steps (fun j => entry_in (eigenbasis S) X j)
  (fun j => shortfall_range (ltn_ord j)).
move/has_integral_ext; apply=> [u /projects/(projects_below_unique psdS.1) ->|].
  rewrite trace_spectrum_mul; apply: eq_bigr => j _; rewrite mulrC.
  by rewrite -ltr_pdivr_mulr // [in RHS]ltr_subr_addl -ltr_subr_addr.
by rewrite (shortfall_spectrum psdS.1) trace_spectrum_mul; apply: eq_bigr => j _; rewrite mulrC.
Qed.

(** Step matrix-integral: ∫ P_u du = I − S/λ₁. *)
Lemma matrix_integral i j : has_integral (fun u => P u i j) ((1%:M - lambda1^-1 *: S) i j).
Proof.
have entry (X : 'M[R]_d) : \tr (X *m delta_mx j i) = X i j.
  rewrite -(mul_delta_mx (ord0 : 'I_1)) mulmxA mxtrace_mulC -colE -rowE.
  by rewrite /mxtrace sum_ord1 !mxE.
by apply: has_integral_ext (trace_integral (delta_mx j i)) _ _ => [u _|]; rewrite entry.
Qed.

(** Step quadratic-form: ∫ ‖P_u w‖² du = 1 − wᵀ S w / λ₁. *)
Lemma error_integral (w : 'cV_d) : norm w = 1 ->
  has_integral (fun u => squared_norm (P u *m w)) (1 - inner w (S *m w) / lambda1).
Proof.
move=> w1; apply: has_integral_ext (trace_integral (w *m w^T)) _ _ => [u /projects|].
  move/(projects_below_unique psdS.1) ->.
  by rewrite (projector_quadratic _ (low_projector_projector _ _)) quadratic_trace.
by rewrite -quadratic_trace quadratic_shortfall.
Qed.

End Shortfall.

Theorem proposition_2_holds : proposition_2.
Proof.
move=> d S P w lambda1 error psdS top_gt0 w1 projects.
by split=> [||alpha]; [apply: matrix_integral | apply: error_integral | apply: ePCA_of_error].
Qed.
