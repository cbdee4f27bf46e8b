(** Corollary 2: no algorithm finds an α-ePCA from fewer than V/(2592 λ₁²α²) updates. *)
From GapFree Require Import Prelude Matrices Spectral Eigenvalues Probability.
From GapFree Require Import Statements Theorem2.

(** Step conversion: an α-ePCA is a (γ, α/γ)-cPCA. The paper cites this. *)
Lemma conversion d (S : 'M[R]_d) (alpha gamma : R) w :
  S^T = S -> 0 < top_eigenvalue S -> 0 < gamma -> ePCA S alpha w -> cPCA S gamma (alpha / gamma) w.
Proof.
move=> symmetric top_gt0 gamma_gt0 [w_unit energy]; apply/cPCAP => //; split=> //.
rewrite (projector_quadratic _ (low_projector_projector _ _)); set P := low_projector _ _.
suff : quadratic (S + (gamma * top_eigenvalue S) *: P) w <= top_eigenvalue S * squared_norm w.
  rewrite quadraticD quadraticZ (norm_eq1 w).1 // ler_pdivl_mulr // {1}/quadratic => bound.
  by rewrite -(ler_pmul2l top_gt0); lra.
rewrite -{1}(eigendecomposition symmetric) spectrumZ spectrumD.
apply: (quadratic_spectrum_le (eigenbasis_orthonormal S)) => j /(eigenvalue_le_top symmetric).
by case: (ltrP (eigenvalue S j)); lra.
Qed.

(** Step substitution: Theorem 2 at γ = 8α and Δ = 1/8. *)
Lemma substitution (gamma_multiple : R := 8) (max_error : R := 1 / 8) (success : R := 2 / 3)
    (alpha_limit : R := 1 / 32) (sample_divisor : R := 324) d n (lambda1 V alpha : R)
    Seed (seed : random Seed) (algorithm : (nat -> 'M[R]_d) -> Seed -> 'cV[R]_d) :
  (2 <= d)%N -> 0 < lambda1 -> 0 < V -> 0 < alpha < alpha_limit ->
  succeeds_on_psd algorithm seed n lambda1 V success
    (fun S => cPCA S (gamma_multiple * alpha) max_error) ->
  V / (gamma_multiple * sample_divisor * lambda1 ^+ 2 * alpha ^+ 2) <= n%:R.
Proof.
subst gamma_multiple max_error success alpha_limit sample_divisor.
move=> d_ge2 lambda1_gt0 V_gt0 alpha_range succeeds.
rewrite [X in V / X](_ : _ = 324 * lambda1 ^+ 2 * (8 * alpha) ^+ 2 * (1 / 8)); last lra.
by apply: theorem_2_holds d_ge2 lambda1_gt0 V_gt0 _ _ succeeds; lra.
Qed.

Lemma energy_algorithm_finds_cpca d n (lambda1 V p alpha : R) Seed (seed : random Seed)
    (algorithm : (nat -> 'M[R]_d) -> Seed -> 'cV[R]_d) : 0 < alpha ->
  succeeds_on_psd algorithm seed n lambda1 V p (fun S => ePCA S alpha) ->
  succeeds_on_psd algorithm seed n lambda1 V p (fun S => cPCA S (8 * alpha) (1 / 8)).
Proof.
move=> alpha_gt0 succeeds update S model /(succeeds _ _ model)/with_probability_weaken.
apply=> // draw; have -> : 1 / 8 = alpha / (8 * alpha) by by_field.
apply: conversion (model_symmetric model) _ _; last lra.
by rewrite (model_top_eigenvalue model) (lambda1_gt0 model).
Qed.

Theorem corollary_2_holds : corollary_2.
Proof.
move=> d n lambda1 V alpha Seed seed algorithm d_ge2 lambda1_gt0 V_gt0 alpha_range succeeds.
by apply: substitution (energy_algorithm_finds_cpca _ succeeds) => //; lra.
Qed.
