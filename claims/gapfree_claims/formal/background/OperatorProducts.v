(** The operator norm of products, transposes, projectors and symmetric matrices. *)
From GapFree Require Import Prelude Matrices Spectral Eigenvalues.

Lemma operator_norm_mul_vector m n (A : 'M[R]_(m, n)) (x : 'cV_n) (a b : R) :
  operator_norm A <= a -> norm x <= b -> norm (A *m x) <= a * b.
Proof.
move=> A_le x_le; apply: le_trans (operator_norm_bound A x) _.
by rewrite ler_pmul ?operator_norm_ge0 ?norm_ge0.
Qed.

Lemma operator_norm_mul m n p (A : 'M[R]_(m, n)) (B : 'M_(n, p)) (a b : R) :
  operator_norm A <= a -> operator_norm B <= b -> operator_norm (A *m B) <= a * b.
Proof.
move=> A_le B_le; apply: operator_norm_le => [|x x1].
  by rewrite mulr_ge0 ?(le_trans _ A_le) ?(le_trans _ B_le) ?operator_norm_ge0.
by rewrite -mulmxA operator_norm_mul_vector // (le_trans _ B_le) ?operator_norm_ge.
Qed.

Lemma operator_norm_scale m n (A : 'M[R]_(m, n)) (c a : R) :
  0 <= c -> operator_norm A <= a -> operator_norm (c *: A) <= c * a.
Proof.
by move=> c_ge0 A_le; rewrite (le_trans (operator_normZ_le _ _)) // ger0_norm // ler_wpmul2l.
Qed.

Lemma operator_norm_distC m n (A B : 'M[R]_(m, n)) : operator_norm (A - B) = operator_norm (B - A).
Proof.
suff half (C D : 'M_(m, n)) : operator_norm (C - D) <= operator_norm (D - C).
  by apply/le_anti; rewrite !half.
by have := operator_normZ_le (-1) (D - C); rewrite scaleN1r opprB normrN1 mul1r.
Qed.

Lemma operator_norm_tr_le m n (A : 'M[R]_(m, n)) : operator_norm A^T <= operator_norm A.
Proof.
apply: operator_norm_le (operator_norm_ge0 A) _ => x x1.
have : norm (A^T *m x) ^+ 2 <= operator_norm A * norm (A^T *m x).
  rewrite sqr_norm /squared_norm inner_mull trmxK (le_trans (cauchy_schwarz _ _)) //.
  by rewrite x1 mul1r operator_norm_bound.
by move: (operator_norm_ge0 A); nra.
Qed.

Lemma squared_norm_mul_operator m n p (A : 'M[R]_(m, n)) (B : 'M_(n, p)) (a : R) :
  operator_norm A <= a -> squared_norm (A *m B) <= a ^+ 2 * squared_norm B.
Proof.
move=> A_le; rewrite squared_norm_mul; apply/quadratic_le_operator_norm/operator_norm_mul => //.
exact: le_trans (operator_norm_tr_le A) A_le.
Qed.

Lemma norm_mul_operator m n p (A : 'M[R]_(m, n)) (B : 'M_(n, p)) (a : R) :
  operator_norm A <= a -> norm (A *m B) <= a * norm B.
Proof.
move=> A_le; rewrite norm_le ?mulr_ge0 ?norm_ge0 ?(le_trans (operator_norm_ge0 A)) //.
by rewrite exprMn sqr_norm squared_norm_mul_operator.
Qed.

Lemma abs_quadratic_le d (D : 'M[R]_d) (x : 'cV_d) (c : R) :
  operator_norm D <= c -> `|quadratic D x| <= c * squared_norm x.
Proof.
move=> D_le; rewrite (le_trans (cauchy_schwarz_abs _ _)) // -sqr_norm mulrCA.
by rewrite ler_wpmul2l ?norm_ge0 ?norm_mul_operator.
Qed.

Lemma operator_norm_projector d (P : 'M[R]_d) : projector P -> operator_norm P <= 1.
Proof.
move=> projP; apply: operator_norm_le ler01 _ => x /norm_eq1 x1.
by rewrite norm_le ?ler01 // expr1n -x1 projector_contracts.
Qed.

Lemma extreme_eigenvector d (D : 'M[R]_d) : D^T = D -> (0 < d)%N ->
  exists mu (u : 'cV_d), [/\ norm u = 1, D *m u = mu *: u & operator_norm D <= `|mu|].
Proof.
move=> sD d_gt0.
have [j _ largest] := @arg_maxP _ _ _ (Ordinal d_gt0) predT (fun j => `|eigenvalue D j|) isT.
exists (eigenvalue D j), (eigenvector D j); rewrite eigenvector_unit ?eigenvectorP //; split=> //.
rewrite -{1}(eigendecomposition sD) (operator_norm_spectrum_le (eigenbasis_orthonormal D)) //.
by move=> i lt_id; apply: (largest (Ordinal lt_id)).
Qed.
