(** The matrix Bernstein inequality for rectangular matrices (Tropp 2015, Theorem 6.1.1), for
    independent copies of one matrix: the symmetric case, applied to the dilation. *)
From GapFree Require Import Prelude Elementary Matrices Spectral Eigenvalues OperatorProducts.
From GapFree Require Import Probability SymmetricBernstein.

Lemma inner_stacked p q r (A C : 'M[R]_(p, r)) (B D : 'M_(q, r)) :
  inner (col_mx A B) (col_mx C D) = inner A C + inner B D.
Proof. by rewrite /inner tr_col_mx mul_row_col mxtraceD. Qed.

Lemma squared_norm_stacked p q r (A : 'M[R]_(p, r)) (B : 'M_(q, r)) :
  squared_norm (col_mx A B) = squared_norm A + squared_norm B.
Proof. exact: inner_stacked. Qed.

Section Dilation.
Variables p q : nat.
Implicit Types A B : 'M[R]_(p, q).

Definition dilation A : 'M[R]_(p + q) := block_mx 0 A A^T 0.

Lemma dilation0 : dilation 0 = 0.
Proof. by rewrite /dilation trmx0 block_mx0. Qed.

Lemma dilationD A B : dilation (A + B) = dilation A + dilation B.
Proof. by rewrite /dilation add_block_mx !addr0 trmxD. Qed.

Lemma dilationZ c A : dilation (c *: A) = c *: dilation A.
Proof. by rewrite /dilation scale_block_mx !scaler0 trmxZ. Qed.

Lemma dilation_symmetric A : (dilation A)^T = dilation A.
Proof. by rewrite tr_block_mx !trmx0 trmxK. Qed.

Lemma dilation_square A : (dilation A)^T *m dilation A = block_mx (A *m A^T) 0 0 (A^T *m A).
Proof. by rewrite dilation_symmetric mulmx_block !(mulmx0, mul0mx, addr0, add0r). Qed.

Lemma dilation_mul A (u : 'cV_p) (v : 'cV_q) :
  dilation A *m col_mx u v = col_mx (A *m v) (A^T *m u).
Proof. by rewrite mul_block_col !mul0mx addr0 add0r. Qed.

Lemma dilation_norm_le A : operator_norm (dilation A) <= operator_norm A.
Proof.
apply: operator_norm_le (operator_norm_ge0 A) _ => x /norm_eq1.
rewrite -[x]vsubmxK norm_le ?operator_norm_ge0 // dilation_mul !squared_norm_stacked => x1.
rewrite -[_ ^+ 2]mulr1 -x1 mulrDr addrC.
by apply: ler_add; apply: squared_norm_mul_operator; [apply: operator_norm_tr_le | apply: lexx].
Qed.

Lemma norm_le_dilation_top A : (0 < q)%N -> operator_norm A <= top_eigenvalue (dilation A).
Proof.
move=> q_gt0; set c := top_eigenvalue _.
have form u (v : 'cV_q) : 2 * inner u (A *m v) <= c * (squared_norm u + squared_norm v).
  have := quadratic_le_top (dilation A) (col_mx u v); rewrite -/c squared_norm_stacked.
  by rewrite /quadratic dilation_mul inner_stacked -inner_mull (innerC _ u); lra.
have c_ge0 : 0 <= c.
  by have := form 0 (basis_vector q 0); rewrite inner0l squared_norm0 basis_vector_unit //; lra.
apply: operator_norm_le => // v /norm_eq1 v1; have := form (A *m v) (norm (A *m v) *: v).
rewrite -scalemxAr innerZr squared_normZ v1 -/(squared_norm _) -sqr_norm.
move: (norm _) => s cubic; have [s_le0|s_gt0] := leP s 0; first lra.
by rewrite -(ler_pmul2l (exprn_gt0 2 s_gt0)); lra.
Qed.
End Dilation.

Lemma has_matrix_mean_block T (X : random T) p q F G H K (A : 'M_p) B C (D : 'M_q) :
  has_matrix_mean X F A -> has_matrix_mean X G B -> has_matrix_mean X H C ->
  has_matrix_mean X K D ->
  has_matrix_mean X (fun x => block_mx (F x) (G x) (H x) (K x)) (block_mx A B C D).
Proof.
move=> mF mG mH mK i j; case: (split_ordP i) => {}i ->; case: (split_ordP j) => {}j ->.
- by apply: has_mean_ext (mF i j) _ _ => [x|]; rewrite block_mxEul.
- by apply: has_mean_ext (mG i j) _ _ => [x|]; rewrite block_mxEur.
- by apply: has_mean_ext (mH i j) _ _ => [x|]; rewrite block_mxEdl.
- by apply: has_mean_ext (mK i j) _ _ => [x|]; rewrite block_mxEdr.
Qed.

Lemma dilation_borel p q : borel (@dilation p q).
Proof.
move=> e W A A_measured; pose top := col_mx 1%:M 0 : 'M[R]_(p + q, p).
apply: (@measured_ext _ _ _ _
  (fun w => top *m A w *m row_mx 0 1%:M + (top *m A w *m row_mx 0 1%:M)^T)) => [|w].
  by measurability.
rewrite mul_col_mx mul_col_row !(mul1mx, mulmx1, mul0mx, mulmx0) tr_block_mx !trmx0.
by rewrite add_block_mx !(addr0, add0r).
Qed.

Theorem matrix_bernstein (T : zmodType) {cT : coordinates T} (X : random T) p q
    (F : T -> 'M[R]_(p, q)) left right (V M level : R) n :
  measurable_random X -> borel F -> has_matrix_mean X F 0 ->
  has_matrix_mean X (fun x => F x *m (F x)^T) left -> operator_norm left <= V ->
  has_matrix_mean X (fun x => (F x)^T *m F x) right -> operator_norm right <= V ->
  with_probability X 1 (fun x => operator_norm (F x) <= M) ->
  0 < V -> 0 <= M -> 0 < level -> (0 < q)%N -> (0 < n)%N ->
  with_probability (iid X n)
    (1 - (p + q)%:R * exp (- (n%:R * level ^+ 2 / (2 * V + 2 * M * level / 3))))
    (fun x => operator_norm (n%:R^-1 *: \sum_(1 <= t < n.+1) F (x t)) < level).
Proof.
move=> X_measurable F_borel centred left_mean left_le right_mean right_le bounded.
move=> V_gt0 M_ge0 level_gt0 q_gt0 n_gt0.
apply: with_probability_weaken (@symmetric_bernstein _ _ X _ (fun x => dilation (F x))
  (block_mx left 0 0 right) V M X_measurable _ _ _ _ _ _ V_gt0 M_ge0 n level
  (ltn_addl p q_gt0) n_gt0 level_gt0) (lexx _) _.
- by move=> e W x /F_borel; apply: dilation_borel.
- by move=> x; apply: dilation_symmetric.
- rewrite -dilation0.
  by apply: has_matrix_mean_block centred (has_matrix_mean_trmx centred) _;
    apply: has_matrix_mean_const.
- apply: has_matrix_mean_ext (fun x => esym (dilation_square (F x))) erefl.
  by apply: has_matrix_mean_block left_mean _ _ right_mean; apply: has_matrix_mean_const.
- move=> B; rewrite -[B]vsubmxK /quadratic mul_block_col !mul0mx addr0 add0r inner_stacked.
  by rewrite squared_norm_stacked mulrDr ler_add ?quadratic_le_operator_norm.
- by apply: with_probability_weaken bounded _ _ => // x; apply/le_trans/dilation_norm_le.
- move=> x; rewrite /partial_sum -(big_morph _ (@dilationD p q) (dilation0 p q)) -dilationZ.
  exact/le_lt_trans/norm_le_dilation_top.
Qed.
