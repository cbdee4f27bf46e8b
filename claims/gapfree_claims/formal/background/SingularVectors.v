(** The choices in Algorithms 2 and 3 can be made: every matrix has a compact SVD and a top left
    singular vector, and any sketches have an output. *)
From GapFree Require Import Prelude Matrices Spectral Eigenvalues.

Lemma gram_entry m n (B : 'M[R]_(m, n)) j k : (B^T *m B) j k = \sum_i B i j * B i k.
Proof. by rewrite mxE; apply: eq_bigr => i _; rewrite mxE. Qed.

(** Y V has orthogonal columns. Those that are not zero give U. *)
Lemma svd_of_orthogonal_columns d r (B : 'M[R]_(d, r)) (V : 'M[R]_r) (l : nat -> R) :
  orthonormal V -> nonnegative r l -> B^T *m B = diagonal r l -> compact_svd (B *m V^T).
Proof.
move=> oV l_ge0 gram; pose kept := [pred j : 'I_r | 0 < l j].
pose at_ (j : 'I_#|kept|) := enum_val j; pose length j := Num.sqrt (l (at_ j)).
have l_gt0 j : 0 < l (at_ j) by apply: (enum_valP j).
have length_gt0 j : 0 < length j by rewrite sqrtr_gt0.
have columns j k : \sum_i B i j * B i k = l j *+ (j == k) by rewrite -gram_entry gram !mxE.
exists #|kept| (\matrix_(i, j) (B i (at_ j) / length j)) (\row_j length j) (colsub at_ V).
split; last first.
- apply/matrixP => i k; rewrite mul_mx_diag !mxE (bigID kept) /= [X in _ + X]big1 ?addr0.
    by rewrite (big_enum_val (A := kept)); apply: eq_bigr => j _; rewrite !mxE divfK // gt_eqF.
  move=> j dropped; have /eqP : \sum_i B i j * B i j = 0.
    by rewrite columns eqxx; apply/eqP; rewrite eq_le l_ge0 // andbT leNgt.
  rewrite psumr_eq0 => [/allP/(_ i (mem_index_enum _))|? _]; last exact: sqr_ge0.
  by rewrite /= mulf_eq0 orbb => /eqP ->; rewrite mul0r.
- by move=> j; rewrite mxE.
- apply/matrixP => j k; rewrite gram_entry; under eq_bigr do rewrite !mxE.
  by rewrite -gram_entry oV !mxE (inj_eq enum_val_inj).
- apply/matrixP => j k; rewrite gram_entry mxE; under eq_bigr do rewrite !mxE mulrACA.
  rewrite -mulr_suml columns (inj_eq enum_val_inj); case: eqP => [<-|_]; last exact: mul0r.
  by rewrite -invfM -expr2 sqr_sqrtr ?ltW // mulr1n divff // gt_eqF.
Qed.

Theorem compact_svd_exists d r (Y : 'M[R]_(d, r)) : compact_svd Y.
Proof.
have oV := eigenbasis_orthonormal (Y^T *m Y); set V := eigenbasis _ in oV.
rewrite -[Y]mulmx1 -(orthonormal_rows oV) mulmxA.
apply: svd_of_orthogonal_columns (oV) (eigenvalue_ge0 (psd_gram Y)) _.
rewrite trmx_mul mulmxA -(mulmxA _ _ Y) -{1}(eigendecomposition (psd_gram Y).1) -/V.
by rewrite !mulmxA oV mul1mx -mulmxA oV mulmx1.
Qed.

Definition some_svd d r : svd_choice d r := fun _ Y => compact_svd_exists Y.
Arguments some_svd : clear implicits.

Lemma squared_norm_tr_mul d s (Z : 'M[R]_(d, s)) (v : 'cV_d) :
  squared_norm (Z^T *m v) = quadratic (Z *m Z^T) v.
Proof. by rewrite squared_norm_mul trmxK. Qed.

Lemma top_left_singularP d s (Z : 'M[R]_(d, s)) w :
  top_left_singular_vector Z w <->
  norm w = 1 /\ top_eigenvalue (Z *m Z^T) <= quadratic (Z *m Z^T) w.
Proof.
split=> -[w_unit top]; split=> //; last first.
  move=> v /(top_eigenvalue_ge (Z *m Z^T)) v_le.
  by rewrite ler_wsqrtr // !squared_norm_tr_mul (le_trans v_le).
apply: top_eigenvalue_le (dimension_gt0 (unit_neq0 w_unit)) _.
apply: quadratic_le_of_units => v /top.
by rewrite norm_le ?norm_ge0 // sqr_norm !squared_norm_tr_mul.
Qed.

Lemma top_left_singular_exists d s (Z : 'M[R]_(d, s)) :
  (0 < d)%N -> exists w, top_left_singular_vector Z w.
Proof.
move=> d_gt0; have [symmetric _] := psd_outer Z; exists (eigenvector (Z *m Z^T) 0).
by apply/top_left_singularP; rewrite eigenvector_unit // top_eigenvalueE // eigenvalue_quadratic.
Qed.

Theorem aggregate_exists d runs fallback tau (Y : 'I_runs -> 'M[R]_(d, runs)) :
  (0 < d)%N -> (0 < runs)%N -> exists w, aggregates fallback tau Y w.
Proof.
move=> d_gt0 runs_gt0; rewrite /aggregates; set Z := fun r => if _ then fallback else _.
case: existsP => [[i is_central]|_]; last pose i := Ordinal runs_gt0.
all: by have [w top] := top_left_singular_exists (Z i) d_gt0; exists w, i.
Qed.
