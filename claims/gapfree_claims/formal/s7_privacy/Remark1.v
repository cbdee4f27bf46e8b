(** Remark 1: Gaussian rows are ν-sub-Gaussian exactly when ν² ≥ λ₁. *)
From GapFree Require Import Prelude Matrices Eigenvalues Elementary Probability GaussianShift.
From GapFree Require Import GaussianMoments SubGaussian Statements OuterChance.
From mathcomp Require Import boolp ereal.
Local Open Scope ring_scope.

Definition gaussian_rows d (A : 'M[R]_d) := transformed (mulmx A) (gaussian_vector d).

(** Step gaussian-parameter: for Gaussian rows the least ν² is λ₁. *)
Lemma gaussian_parameter d (A : 'M[R]_d) (lambda1 nu : R) :
  operator_norm (A *m A^T) = lambda1 -> 0 < lambda1 ->
  model_3 (gaussian_rows A) (A *m A^T) lambda1 nu <-> lambda1 <= nu ^+ 2.
Proof.
move=> top lambda1_gt0; split=> [|large]; first exact: top_below_nu.
have g_shifts := @gaussian_vector_shifts d.
have g_measurable : measurable_random (gaussian_vector d) by measurability.
have centred : has_matrix_mean (gaussian_rows A) (fun x => x) 0.
  by have := has_matrix_mean_mull A (shifts_mean g_measurable g_shifts); rewrite mulmx0; apply.
split; [exact: centred| | |exact: top|exact: lambda1_gt0].
  exists 0 => [|v]; first exact: centred.
  rewrite law_ofE (expectation_transformed _ (mulmx A)).
  under eq_expectation do rewrite subr0 inner_mull innerC -[inner _ _]addr0.
  rewrite (shifts_transform g_shifts) extend_le ler_exp squared_norm_mul trmxK.
  by rewrite -top in large; have := quadratic_le_operator_norm v large; lra.
change (has_matrix_mean (gaussian_vector d) (fun g => A *m g *m (A *m g)^T) (A *m A^T)).
have := has_matrix_mean_mulr A^T (has_matrix_mean_mull A (shifts_outer g_measurable g_shifts)).
by move/has_matrix_mean_ext; apply=> [g|]; rewrite ?mulmx1 // trmx_mul !mulmxA.
Qed.

Theorem remark_1_holds : remark_1.
Proof.
move=> d A lambda1 X top lambda1_gt0; split=> [nu|n alpha epsilon delta].
  exact: gaussian_parameter.
rewrite /private_energy_rate (exprM _ 2 2) sqr_sqrtr ?ltW // !expr1n !invfM.
by move: (alpha^-1) (epsilon^-1) => a e; move: (ln _) (Num.sqrt _) => l s; by_field.
Qed.
