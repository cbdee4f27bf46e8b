(** Lemma 2 without its logarithm: one step of the power method from a Gaussian start.
    One Chernoff bound for K − τ H replaces the two tail bounds of the paper's proof. *)
From GapFree Require Import Prelude Matrices Probability GaussianRatio Statements.

(** For any matrix P in place of Vᵀ. *)
Theorem one_step_power d r (B : 'M[R]_d) (P : 'M[R]_(r, d)) (zeta : R) : 0 < zeta -> B != 0 ->
  with_probability (gaussian_vector d) (1 - zeta) (fun g =>
    B *m g != 0 /\
    squared_norm (P *m B *m g) / squared_norm (B *m g) <=
      4 / zeta ^+ 2 * (squared_norm (P *m B) / squared_norm B)).
Proof.
rewrite -squared_norm_gt0 => zeta_gt0 B_gt0.
have /with_probability_weaken := gaussian_ratio (psd_gram (P *m B)) (psd_gram B) zeta_gt0 B_gt0.
by apply=> // g; rewrite -!squared_norm_mul squared_norm_gt0.
Qed.

Theorem lemma_2_without_logarithm_holds : lemma_2_without_logarithm.
Proof.
move=> d r B V zeta zeta_gt0 B_neq0 oV; rewrite -(mulmxA V) (squared_norm_orthonormal _ oV).
exact: one_step_power.
Qed.
