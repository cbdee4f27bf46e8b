(** Expectations of random matrices. *)
From GapFree Require Import Prelude.
From GapFree Require Export Means.
From mathcomp Require Import boolp.
Local Open Scope ring_scope.

Section OneElement.
Variables (T : Type) (X : random T) (m n : nat).
Implicit Types (F G : T -> 'M[R]_(m, n)) (A B : 'M[R]_(m, n)).

Lemma has_matrix_mean_unique F A B : has_matrix_mean X F A -> has_matrix_mean X F B -> A = B.
Proof. by move=> mean_A mean_B; apply/matrixP => i j; apply: has_mean_unique (mean_A i j) _. Qed.

Lemma has_matrix_mean_ext F G A B :
  has_matrix_mean X F A -> F =1 G -> A = B -> has_matrix_mean X G B.
Proof. by move=> mean /funext <- <-. Qed.

Lemma has_matrix_mean_exists F :
  (forall i j, exists a, has_mean X (fun x => F x i j) a) -> exists A, has_matrix_mean X F A.
Proof.
by move=> means; exists (\matrix_(i, j) projT1 (cid (means i j))) => i j; rewrite mxE; case: cid.
Qed.

Lemma has_matrix_mean_const A : has_matrix_mean X (fun _ => A) A.
Proof. by move=> i j; apply: has_mean_const. Qed.

Lemma has_matrix_meanD F G A B :
  has_matrix_mean X F A -> has_matrix_mean X G B -> has_matrix_mean X (fun x => F x + G x) (A + B).
Proof.
move=> F_mean G_mean i j.
by apply: has_mean_ext (has_meanD (F_mean i j) (G_mean i j)) _ _ => [x|]; rewrite mxE.
Qed.

Lemma has_matrix_meanZ c F A :
  has_matrix_mean X F A -> has_matrix_mean X (fun x => c *: F x) (c *: A).
Proof.
by move=> mean i j; apply: has_mean_ext (has_meanZ c (mean i j)) _ _ => [x|]; rewrite mxE.
Qed.

Lemma has_matrix_meanB F G A B :
  has_matrix_mean X F A -> has_matrix_mean X G B -> has_matrix_mean X (fun x => F x - G x) (A - B).
Proof.
move=> F_mean /(has_matrix_meanZ (-1))/(has_matrix_meanD F_mean)/has_matrix_mean_ext.
by apply=> [x|]; rewrite scaleN1r.
Qed.

Lemma has_matrix_mean_trmx F A : has_matrix_mean X F A -> has_matrix_mean X (fun x => (F x)^T) A^T.
Proof. by move=> mean i j; apply: has_mean_ext (mean j i) _ _ => [x|]; rewrite mxE. Qed.

Lemma has_matrix_mean_mull p (C : 'M_(p, m)) F A :
  has_matrix_mean X F A -> has_matrix_mean X (fun x => C *m F x) (C *m A).
Proof.
move=> mean i j; under eq_fun do rewrite mxE.
by rewrite mxE; apply: has_mean_sum => k _; apply: has_meanZ.
Qed.

Lemma has_matrix_mean_mulr p (C : 'M_(n, p)) F A :
  has_matrix_mean X F A -> has_matrix_mean X (fun x => F x *m C) (A *m C).
Proof.
move=> mean i j; under eq_fun do rewrite mxE.
by rewrite mxE; apply: has_mean_sum => k _; apply: has_meanZr.
Qed.
End OneElement.

Lemma has_mean_trace T (X : random T) n F (A : 'M_n) :
  has_matrix_mean X F A -> has_mean X (fun x => \tr (F x)) (\tr A).
Proof. by move=> mean; apply: has_mean_sum => i _. Qed.

Lemma has_mean_inner T (X : random T) m n F (C A : 'M_(m, n)) :
  has_matrix_mean X F A -> has_mean X (fun x => inner C (F x)) (inner C A).
Proof. by move/(has_matrix_mean_mull C^T)/has_mean_trace. Qed.

Section Independent.
Variables (T U : Type) (X : random T) (Y : random U) (m n : nat).
Implicit Types (A : 'M[R]_(m, n)).

(** The second draw multiplies the first from the left, as in Oja's product. *)
Lemma has_matrix_mean_product p F G A (B : 'M_(p, m)) :
  has_matrix_mean X F A -> has_matrix_mean Y G B ->
  has_matrix_mean (independent X Y) (fun z => G z.2 *m F z.1) (B *m A).
Proof.
move=> F_mean G_mean i j; under eq_fun do rewrite mxE.
rewrite mxE; apply: has_mean_sum => k _.
by apply: has_mean_ext (has_mean_product (F_mean k j) (G_mean i k)) _ _ => [z|]; rewrite mulrC.
Qed.

(** A random linear map of an independent random matrix: the matrix may be averaged first. *)
Lemma has_matrix_mean_linear p q (L : U -> 'M[R]_(m, n) -> 'M[R]_(p, q)) F A M :
  (forall y, linear (L y)) -> (forall C, exists N, has_matrix_mean Y (L^~ C) N) ->
  has_matrix_mean X F A -> has_matrix_mean Y (L^~ A) M ->
  has_matrix_mean (independent X Y) (fun z => L z.2 (F z.1)) M.
Proof.
move=> L_linear /choice[N N_mean] F_mean M_mean a b.
have expand y C : L y C a b = \sum_i \sum_j C i j * L y (delta_mx i j) a b.
  rewrite {1}(matrix_sum_delta C) -[L y]/(Linear (L_linear y) : _ -> _) linear_sum summxE.
  by apply: eq_bigr => i _; rewrite linear_sum summxE; apply: eq_bigr => j _; rewrite linearZ mxE.
have -> : M a b = \sum_i \sum_j A i j * N (delta_mx i j) a b.
  apply: has_mean_unique (M_mean a b) _; under eq_fun do rewrite expand.
  by do 2!apply: has_mean_sum => ? _; apply/has_meanZ/N_mean.
under eq_fun do rewrite expand.
apply: has_mean_sum => i _; apply: has_mean_sum => j _.
exact: has_mean_product (F_mean i j) (N_mean (delta_mx i j) a b).
Qed.
End Independent.

Lemma has_matrix_mean_iidS (T : zmodType) (X : random T) k m n F (A : 'M_(m, n)) :
  has_matrix_mean (independent (iid X k) X) (fun z => F (appended k z.1 z.2)) A ->
  has_matrix_mean (iid X k.+1) F A.
Proof. by []. Qed.
