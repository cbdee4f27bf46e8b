(** Rows for the instances and the false variants: independent normals along the axes. *)
From GapFree Require Import Prelude Matrices Eigenvalues NoisyInstance Remark1.

Definition axis_vector d (i : 'I_d) : 'cV[R]_d := delta_mx i ord0.
Definition on_axis d (i : 'I_d) : 'M[R]_d := axis_vector i *m (axis_vector i)^T.

Lemma axis_orthonormal d (i : 'I_d) : orthonormal (axis_vector i).
Proof. by rewrite /orthonormal trmx_delta mul_delta_mx [LHS]mx11_scalar mxE. Qed.

Lemma axis_unit d (i : 'I_d) : norm (axis_vector i) = 1.
Proof. by apply/norm_eq1; rewrite /squared_norm /inner axis_orthonormal mxtrace1. Qed.

Lemma projector_norm d (P : 'M[R]_d) (v : 'cV_d) :
  projector P -> norm v = 1 -> P *m v = v -> operator_norm P = 1.
Proof.
move=> projects v_unit fixed; apply/le_anti/andP; split.
  by apply: operator_norm_le ler01 _ => x <-; apply/ler_wsqrtr/projector_contracts.
by have := operator_norm_ge P v_unit; rewrite fixed v_unit.
Qed.

Lemma on_axis_fixes d (i : 'I_d) : on_axis i *m axis_vector i = axis_vector i.
Proof. by rewrite -mulmxA axis_orthonormal mulmx1. Qed.

Lemma on_axis_projector d (i : 'I_d) : projector (on_axis i).
Proof. exact/orthonormal_projector/axis_orthonormal. Qed.

Lemma on_axis_norm d (i : 'I_d) : operator_norm (on_axis i) = 1.
Proof. exact: projector_norm (on_axis_projector i) (axis_unit i) (on_axis_fixes i). Qed.

Lemma projector_model d (P : 'M[R]_d) :
  projector P -> operator_norm P = 1 -> model_3 (gaussian_rows P) P 1 1.
Proof.
case=> symmetric idempotent top; have := @gaussian_parameter d P 1 1.
by rewrite symmetric idempotent expr1n => /(_ top ltr01) ->.
Qed.

Lemma axis_model d (i : 'I_d) : model_3 (gaussian_rows (on_axis i)) (on_axis i) 1 1.
Proof. exact: projector_model (on_axis_projector i) (on_axis_norm i). Qed.

(** Rows of full rank in the plane, with standard deviations 1 and 1/2. *)
Lemma full_rank_model :
  model_3 (gaussian_rows (two_by_two 1 0 0 (1 / 2))) (two_by_two 1 0 0 (1 / 4)) 1 1.
Proof.
set A := two_by_two 1 0 0 (1 / 2); set S := two_by_two 1 0 0 (1 / 4).
have covariance : A *m A^T = S by entrywise; lra.
have top : operator_norm S = 1.
  apply/le_anti/andP; split; first by apply: diagonal_norm_le; lra.
  have fixed : S *m axis_vector ord0 = axis_vector ord0 by entrywise; lra.
  by have := operator_norm_ge S (axis_unit ord0); rewrite fixed axis_unit.
by have := @gaussian_parameter 2 A 1 1; rewrite covariance expr1n => /(_ top ltr01) ->.
Qed.
