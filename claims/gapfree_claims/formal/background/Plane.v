(** Vectors and matrices of the plane, entry by entry, and their copies in a larger space. *)
From GapFree Require Import Prelude Matrices NoisyInstance.

Definition vector2 (a b : R) : 'cV[R]_2 := \col_i if i == ord0 then a else b.

Local Ltac by_entries :=
  by apply/matrixP => -[[|[|//]] ?] [[|[|//]] ?]; rewrite !(mxE, sum_ord2, sum_ord1).

Lemma two_by_twoD a b c e a' b' c' e' :
  two_by_two a b c e + two_by_two a' b' c' e' = two_by_two (a + a') (b + b') (c + c') (e + e').
Proof. by_entries. Qed.

Lemma two_by_twoN a b c e : - two_by_two a b c e = two_by_two (- a) (- b) (- c) (- e).
Proof. by_entries. Qed.

Lemma two_by_twoZ k a b c e : k *: two_by_two a b c e = two_by_two (k * a) (k * b) (k * c) (k * e).
Proof. by_entries. Qed.

Lemma two_by_twoM a b c e a' b' c' e' : two_by_two a b c e *m two_by_two a' b' c' e' =
  two_by_two (a * a' + b * c') (a * b' + b * e') (c * a' + e * c') (c * b' + e * e').
Proof. by_entries. Qed.

Lemma two_by_two_scalar k : k%:M = two_by_two k 0 0 k.
Proof. by_entries. Qed.

Lemma two_by_two_outer a b :
  vector2 a b *m (vector2 a b)^T = two_by_two (a * a) (a * b) (b * a) (b * b).
Proof. by_entries. Qed.

(** [rewrite !two_by_twoE] evaluates an expression. *)
Definition two_by_twoE :=
  (two_by_two_outer, two_by_two_scalar, two_by_twoZ, two_by_twoN, two_by_twoD, two_by_twoM).

Lemma inner_vector2 a b a' b' : inner (vector2 a b) (vector2 a' b') = a * a' + b * b'.
Proof. by rewrite inner_vectorE sum_ord2 !mxE. Qed.

Lemma two_by_two_psd (a b e : R) : 0 < a -> b ^+ 2 <= a * e -> psd (two_by_two a b b e).
Proof.
move=> a_gt0 determinant_ge0; split=> [|x]; first by_entries.
rewrite inner_vectorE !(sum_ord2, mxE) /= -(pmulr_rge0 _ a_gt0).
move: (x ord0 _) (x ord_max _) => u v.
by have := sqr_ge0 (a * u + b * v); have := ler_wpmul2r (sqr_ge0 v) determinant_ge0; lra.
Qed.

Lemma psd0 d : psd (0 : 'M[R]_d).
Proof. by rewrite -(scale0r 1%:M); apply/psdZ/psd1. Qed.

(** ** Padding *)

Lemma plane_embedding d : (2 <= d)%N -> exists J : 'M[R]_(d, 2), orthonormal J.
Proof.
move=> d_ge2; exists (pid_mx 2).
by rewrite /orthonormal tr_pid_mx mul_pid_mx minnn (minn_idPr d_ge2) pid_mx_1.
Qed.

(** X acts on the span of the columns of J, and 0 on the rest. *)
Definition padded d r (J : 'M[R]_(d, r)) (X : 'M[R]_r) : 'M[R]_d := J *m X *m J^T.

Section Padding.
Variables (d r : nat) (J : 'M[R]_(d, r)).

Lemma padded_psd X : psd X -> psd (padded J X).
Proof. by move/(psd_congruent J^T); rewrite trmxK. Qed.

Lemma paddedB X Y : padded J (X - Y) = padded J X - padded J Y.
Proof. by rewrite /padded mulmxBr mulmxBl. Qed.

Lemma padded_sum (I : finType) (p : I -> R) X :
  padded J (\sum_i p i *: X i) = \sum_i p i *: padded J (X i).
Proof.
rewrite /padded mulmx_sumr mulmx_suml; apply: eq_bigr => i _.
by rewrite -scalemxAr -scalemxAl.
Qed.

Hypothesis J_orthonormal : orthonormal J.

Lemma paddedM X Y : padded J X *m padded J Y = padded J (X *m Y).
Proof. by rewrite /padded !mulmxA -(mulmxA _ J^T) J_orthonormal mulmx1. Qed.

Lemma inner_embedded (x y : 'cV[R]_r) : inner (J *m x) (J *m y) = inner x y.
Proof. by rewrite inner_mull mulmxA J_orthonormal mul1mx. Qed.

Lemma padded_quadratic_le X (c : R) (x : 'cV[R]_d) :
  0 <= c -> psd (c%:M - X) -> quadratic (padded J X) x <= c * squared_norm x.
Proof.
move=> c_ge0 /(psd_quadratic_ge0 (J^T *m x)).
rewrite quadraticB subr_ge0 quadratic_mul trmxK => /le_trans; apply.
rewrite -scalemx1 quadraticZ quadratic1 ler_wpmul2l // -(squared_norm_orthonormal _ J_orthonormal).
by rewrite mulmxA; apply/projector_contracts/orthonormal_projector.
Qed.
End Padding.
