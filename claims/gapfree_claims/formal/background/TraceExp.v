(** Tr exp(S + X), to second order in X. This stands in for the theorems of Lieb and of
    Golden and Thompson in the proof of the matrix Bernstein inequality.

    Let S have the eigenpairs (a_i, u_i), and T = S + X have (b_j, v_j). As
    ⟨u_i, X v_j⟩ = (b_j − a_i)⟨u_i, v_j⟩, each trace below is a sum over i and j with the weights
    ⟨u_i, v_j⟩², and an inequality between numbers gives one between traces. *)
From GapFree Require Import Prelude Elementary ExpRemainders Matrices Spectral Eigenvalues.
From GapFree Require Import OperatorProducts.

(** exp(S/2) and Tr exp(S), for a symmetric S. *)
Definition half_exp d (S : 'M[R]_d) : 'M[R]_d := matrix_function (fun mu => exp (mu / 2)) S.
Definition trace_exp d (S : 'M[R]_d) : R := squared_norm (half_exp S).

Lemma trace_expE d (S : 'M[R]_d) : trace_exp S = \sum_(j < d) exp (eigenvalue S j).
Proof.
rewrite /trace_exp (squared_norm_spectrum (eigenbasis_orthonormal S)).
by apply: eq_bigr => j _; rewrite -exp_natM; congr exp; lra.
Qed.

Lemma trace_exp0 d : trace_exp (0 : 'M[R]_d) = d%:R.
Proof.
rewrite trace_expE -[d in RHS]card_ord -sumr_const; apply: eq_bigr => j _.
by rewrite eigenvalue_quadratic ?trmx0 // /quadratic mul0mx inner0r exp0.
Qed.

Lemma exp_top_le_trace d (S : 'M[R]_d) :
  S^T = S -> (0 < d)%N -> exp (top_eigenvalue S) <= trace_exp S.
Proof.
move=> sS d_gt0; rewrite top_eigenvalueE // trace_expE (bigD1 (Ordinal d_gt0)) //= ler_addl.
by apply: sumr_ge0 => j _; apply: exp_ge0.
Qed.

Section TwoBases.
Variables (d : nat) (S T : 'M[R]_d).
Hypotheses (sS : S^T = S) (sT : T^T = T).
Let U := eigenbasis S.
Let W := eigenbasis T.
Let oU : orthonormal U := eigenbasis_orthonormal S.
Let oW : orthonormal W := eigenbasis_orthonormal T.

(** ⟨u_i, A v_j⟩ = k(a_i, b_j) ⟨u_i, v_j⟩. *)
Definition has_kernel (A : 'M[R]_d) (k : R -> R -> R) := forall i j : 'I_d,
  (U^T *m A *m W) i j = k (eigenvalue S i) (eigenvalue T j) * (U^T *m W) i j.

Definition kernel_sum (k : R -> R -> R) : R :=
  \sum_(j < d) \sum_(i < d) k (eigenvalue S i) (eigenvalue T j) * (U^T *m W) i j ^+ 2.

Lemma kernel1 : has_kernel 1%:M (fun _ _ => 1).
Proof. by move=> i j; rewrite mulmx1 mul1r. Qed.

Lemma kernelD A B k l :
  has_kernel A k -> has_kernel B l -> has_kernel (A + B) (fun a b => k a b + l a b).
Proof. by move=> kA lB i j; rewrite mulmxDr mulmxDl mxE kA lB mulrDl. Qed.

Lemma kernelZ c A k : has_kernel A k -> has_kernel (c *: A) (fun a b => c * k a b).
Proof. by move=> kA i j; rewrite -scalemxAr -scalemxAl mxE kA mulrA. Qed.

Lemma kernelB A B k l :
  has_kernel A k -> has_kernel B l -> has_kernel (A - B) (fun a b => k a b - l a b).
Proof. by move=> kA /(kernelZ (-1))/(kernelD kA) kAB i j; rewrite -scaleN1r kAB mulN1r. Qed.

Lemma kernel_left f A k :
  has_kernel A k -> has_kernel (matrix_function f S *m A) (fun a b => f a * k a b).
Proof.
move=> kA i j; rewrite !mulmxA oU mul1mx -2!(mulmxA (diagonal _ _)) mul_diag_mx mxE kA mulrA.
by rewrite mxE.
Qed.

Lemma kernel_right f A k :
  has_kernel A k -> has_kernel (A *m matrix_function f T) (fun a b => f b * k a b).
Proof.
move=> kA i j; rewrite !mulmxA -(mulmxA _ W^T) oW mulmx1 mul_mx_diag mxE kA mulrC mulrA.
by rewrite mxE.
Qed.

Lemma kernel_first f : has_kernel (matrix_function f S) (fun a _ => f a).
Proof. by move=> i j; have := kernel_left f kernel1 i j; rewrite mulmx1 mulr1. Qed.

Lemma kernel_second f : has_kernel (matrix_function f T) (fun _ b => f b).
Proof. by move=> i j; have := kernel_right f kernel1 i j; rewrite mul1mx mulr1. Qed.

Lemma kernel_difference : has_kernel (T - S) (fun a b => b - a).
Proof.
have := kernelB (kernel_second id) (kernel_first id).
by rewrite /matrix_function !eigendecomposition.
Qed.

Lemma inner_kernel A B k l :
  has_kernel A k -> has_kernel B l -> inner A B = kernel_sum (fun a b => k a b * l a b).
Proof.
move=> kA lB; have -> : inner A B = inner (U^T *m A *m W) (U^T *m B *m W).
  rewrite -!mulmxA inner_mull trmxK (mulmxA U) orthonormal_rows // mul1mx.
  by rewrite /inner trmx_mul -mulmxA [RHS]mxtrace_mulC -!mulmxA orthonormal_rows // mulmx1.
by rewrite innerE; do 2![apply: eq_bigr => ? _]; rewrite kA lB mulrACA.
Qed.

Lemma kernel_sum_le k l : (forall a b, k a b <= l a b) -> kernel_sum k <= kernel_sum l.
Proof. by move=> le_kl; do 2![apply: ler_sum => ? _]; rewrite ler_wpmul2r ?sqr_ge0. Qed.

Let X := T - S.
Let H := half_exp S.
Let G := half_exp T.
Let kH : has_kernel H _ := kernel_first _.
Let kG : has_kernel G _ := kernel_second _.
Let kHX : has_kernel (H *m X) _ := kernel_left _ kernel_difference.
Let kXG : has_kernel (X *m G) _ := kernel_right _ kernel_difference.

Let shifted (a b : R) : exp (b / 2) = exp (a / 2) * exp ((b - a) / 2).
Proof. by rewrite -expD; congr exp; lra. Qed.

Lemma half_exp_distance : norm (G - H) <= (norm (H *m X) + norm (X *m G)) / 4.
Proof.
suff : norm (4 *: (G - H)) <= norm (H *m X + X *m G).
  by rewrite normZ normr_nat; have := norm_triangle (H *m X) (X *m G); lra.
have [k l] := (kernelZ 4 (kernelB kG kH), kernelD kHX kXG).
apply: ler_wsqrtr; rewrite /squared_norm (inner_kernel k k) (inner_kernel l l).
apply: kernel_sum_le => a b; rewrite (shifted a b).
by have := ler_wpmul2l (sqr_ge0 (exp (a / 2))) (exp_trapezoid ((b - a) / 2)); lra.
Qed.

Lemma trace_exp_remainder :
  trace_exp T - trace_exp S - inner H (H *m X) <= norm (2 *: (H *m X) + X *m G) ^+ 2 / 18.
Proof.
have l := kernelD (kernelZ 2 kHX) kXG.
suff : inner G (18 *: G) + inner H (- (18 : R) *: (H + H *m X))
       <= squared_norm (2 *: (H *m X) + X *m G).
  by rewrite sqr_norm /trace_exp /squared_norm !inner_linear -/G -/H; lra.
rewrite /squared_norm (inner_kernel l l) (inner_kernel kG (kernelZ _ kG)).
rewrite (inner_kernel kH (kernelZ _ (kernelD kH kHX))) -big_split; apply: ler_sum => j _.
rewrite -big_split; apply: ler_sum => i _; rewrite /= -mulrDl ler_wpmul2r ?sqr_ge0 //.
move: (eigenvalue S i) (eigenvalue T j) => a b; rewrite (shifted a b).
by have := ler_wpmul2l (sqr_ge0 (exp (a / 2))) (exp_remainder_le ((b - a) / 2)); lra.
Qed.
End TwoBases.

Lemma bernstein_factor (M a b : R) : 0 <= M < 3 -> 0 <= a -> 0 <= b ->
  b <= a + M * ((a + b) / 4) -> (2 * a + b) ^+ 2 / 18 <= a ^+ 2 / (2 * (1 - M / 3)).
Proof.
move=> M_range a_ge0 b_ge0 b_le; rewrite ler_pdivl_mulr; last lra.
have room : 0 < (4 - M) ^+ 2 by rewrite exprn_gt0 //; lra.
have : ((2 * a + b) * (4 - M)) ^+ 2 <= (a * (12 - M)) ^+ 2.
  by rewrite ler_sqr ?nnegrE ?mulr_ge0 //; lra.
have factor_ge0 : 0 <= 3 - M by lra.
move/(ler_wpmul2l factor_ge0); rewrite -(ler_pmul2l room _ (a ^+ 2)).
by have := mulr_ge0 (sqr_ge0 (a * M)) (andP M_range).1; lra.
Qed.

Theorem trace_exp_second_order d (S X : 'M[R]_d) (M : R) :
  S^T = S -> X^T = X -> operator_norm X <= M -> M < 3 ->
  trace_exp (S + X) <= trace_exp S + inner (half_exp S) (half_exp S *m X)
                       + squared_norm (X *m half_exp S) / (2 * (1 - M / 3)).
Proof.
move=> sS sX X_le M_lt3; have sT : (S + X)^T = S + X by rewrite trmxD sS sX.
have M_ge0 := le_trans (operator_norm_ge0 X) X_le.
move: (half_exp_distance sS sT) (trace_exp_remainder sS sT); rewrite [S + X - S]addrC addKr.
set H := half_exp S; set G := half_exp (S + X) => distance remainder.
have swap : norm (X *m H) = norm (H *m X).
  by rewrite /norm -squared_norm_tr trmx_mul sX spectrum_symmetric.
have moved : norm (X *m G) <= norm (H *m X) + M * ((norm (H *m X) + norm (X *m G)) / 4).
  rewrite -{1}(subrK H G) addrC mulmxDr (le_trans (norm_triangle _ _)) // swap ler_add2l.
  exact: le_trans (norm_mul_operator _ X_le) (ler_wpmul2l M_ge0 distance).
have : norm (2 *: (H *m X) + X *m G) ^+ 2 <= (2 * norm (H *m X) + norm (X *m G)) ^+ 2.
  rewrite ler_sqr ?nnegrE ?addr_ge0 ?mulr_ge0 ?ler0n ?norm_ge0 //.
  by rewrite (le_trans (norm_triangle _ _)) // normZ normr_nat.
have M_range : 0 <= M < 3 by lra.
have := bernstein_factor M_range (norm_ge0 _) (norm_ge0 _) moved.
by rewrite -sqr_norm swap; lra.
Qed.
