(** The trace inner product, its norm, quadratic forms and positive semidefinite matrices.
    All of it is for m × n matrices, so it covers column vectors too. *)
From GapFree Require Import Prelude.

Lemma sum_ord1 (f : 'I_1 -> R) : \sum_(i < 1) f i = f ord0.
Proof. by rewrite big_ord_recl big_ord0 addr0. Qed.

Lemma le_of_squares (x y : R) : 0 <= y -> x ^+ 2 <= y ^+ 2 -> x <= y.
Proof. by nra. Qed.

Lemma trmxD m n (A B : 'M[R]_(m, n)) : (A + B)^T = A^T + B^T.
Proof. exact: linearD. Qed.

Lemma trmxB m n (A B : 'M[R]_(m, n)) : (A - B)^T = A^T - B^T.
Proof. exact: linearB. Qed.

Lemma trmxZ m n a (A : 'M[R]_(m, n)) : (a *: A)^T = a *: A^T.
Proof. exact: linearZ. Qed.

(** xᵀ X x for a vector x, and Tr(Bᵀ X B) for a matrix B. *)
Definition quadratic m n (X : 'M[R]_m) (B : 'M[R]_(m, n)) : R := inner B (X *m B).

Section SameShape.
Variables m n : nat.
Implicit Types (A B C : 'M[R]_(m, n)) (X Y : 'M[R]_m).

(** ** The inner product *)

Lemma innerE A B : inner A B = \sum_j \sum_i A i j * B i j.
Proof. by apply: eq_bigr => j _; rewrite mxE; apply: eq_bigr => i _; rewrite mxE. Qed.

Lemma innerC A B : inner A B = inner B A.
Proof. by rewrite /inner -mxtrace_tr trmx_mul trmxK. Qed.

Lemma innerDr A B C : inner A (B + C) = inner A B + inner A C.
Proof. by rewrite /inner mulmxDr mxtraceD. Qed.

Lemma innerZr a A B : inner A (a *: B) = a * inner A B.
Proof. by rewrite /inner -scalemxAr mxtraceZ. Qed.

Lemma innerNr A B : inner A (- B) = - inner A B.
Proof. by rewrite -scaleN1r innerZr mulN1r. Qed.

Lemma inner0r A : inner A 0 = 0.
Proof. by rewrite /inner mulmx0 mxtrace0. Qed.

Lemma innerDl A B C : inner (B + C) A = inner B A + inner C A.
Proof. by rewrite innerC innerDr !(innerC A). Qed.

Lemma innerZl a A B : inner (a *: B) A = a * inner B A.
Proof. by rewrite innerC innerZr innerC. Qed.

Lemma innerNl A B : inner (- B) A = - inner B A.
Proof. by rewrite innerC innerNr innerC. Qed.

Lemma inner0l A : inner 0 A = 0.
Proof. by rewrite innerC inner0r. Qed.

(** [rewrite !inner_linear] expands an inner product. *)
Definition inner_linear := (innerDr, innerDl, innerNr, innerNl, innerZr, innerZl).

Lemma inner_sumr I (r : seq I) (P : pred I) A (F : I -> 'M_(m, n)) :
  inner A (\sum_(i <- r | P i) F i) = \sum_(i <- r | P i) inner A (F i).
Proof. exact: (big_morph _ (innerDr A) (inner0r A)). Qed.

(** ** The squared norm *)

Lemma squared_norm_ge0 A : 0 <= squared_norm A.
Proof. by rewrite /squared_norm innerE; do 2![apply: sumr_ge0 => ? _]; apply: sqr_ge0. Qed.

Lemma squared_entry_le A i j : A i j ^+ 2 <= squared_norm A.
Proof.
rewrite /squared_norm innerE (bigD1 j) //= (bigD1 i) //= -addrA ler_addl.
by apply: addr_ge0; do ![apply: sumr_ge0 => ? _]; apply: sqr_ge0.
Qed.

Lemma squared_norm0 : squared_norm (0 : 'M[R]_(m, n)) = 0.
Proof. exact: inner0r. Qed.

Lemma squared_norm_gt0 A : (0 < squared_norm A) = (A != 0).
Proof.
have [->|] := eqVneq A 0; first by rewrite squared_norm0 ltxx.
apply: contraNT; rewrite -leNgt => A_le0; apply/eqP/matrixP => i j; rewrite mxE.
by move: A_le0 (squared_entry_le A i j); nra.
Qed.

Lemma squared_normZ a A : squared_norm (a *: A) = a ^+ 2 * squared_norm A.
Proof. by rewrite /squared_norm !inner_linear mulrA. Qed.

Lemma squared_normN A : squared_norm (- A) = squared_norm A.
Proof. by rewrite /squared_norm !inner_linear opprK. Qed.

Lemma squared_normD A B :
  squared_norm (A + B) = squared_norm A + 2 * inner A B + squared_norm B.
Proof. by rewrite /squared_norm !inner_linear (innerC B A); by_ring. Qed.

Lemma squared_normB A B :
  squared_norm (A - B) = squared_norm A - 2 * inner A B + squared_norm B.
Proof. by rewrite squared_normD squared_normN innerNr mulrN. Qed.

Lemma squared_normD_le A B : squared_norm (A + B) <= 2 * squared_norm A + 2 * squared_norm B.
Proof. by have := squared_norm_ge0 (A - B); rewrite squared_normB squared_normD; lra. Qed.

Lemma squared_norm_trace A : squared_norm A = \tr (A *m A^T).
Proof. exact: mxtrace_mulC. Qed.

Lemma cauchy_schwarz_squared A B : inner A B ^+ 2 <= squared_norm A * squared_norm B.
Proof.
have [->|] := eqVneq B 0; first by rewrite inner0r squared_norm0; lra.
rewrite -squared_norm_gt0 => B_gt0.
have := squared_norm_ge0 (squared_norm B *: A - inner A B *: B).
by rewrite squared_normB !squared_normZ !inner_linear; move: B_gt0; nra.
Qed.

(** ** The norm *)

Lemma norm_ge0 A : 0 <= norm A.
Proof. exact: sqrtr_ge0. Qed.

Lemma sqr_norm A : norm A ^+ 2 = squared_norm A.
Proof. by rewrite sqr_sqrtr ?squared_norm_ge0. Qed.

Lemma norm0 : norm (0 : 'M[R]_(m, n)) = 0.
Proof. by rewrite /norm squared_norm0 sqrtr0. Qed.

Lemma norm_gt0 A : (0 < norm A) = (A != 0).
Proof. by rewrite sqrtr_gt0 squared_norm_gt0. Qed.

Lemma norm_eq1 A : norm A = 1 <-> squared_norm A = 1.
Proof. by split=> [A1|A1]; [rewrite -sqr_norm A1 expr1n | rewrite /norm A1 sqrtr1]. Qed.

Lemma unit_neq0 A : norm A = 1 -> A != 0.
Proof. by rewrite -norm_gt0 => ->; apply: ltr01. Qed.

Lemma norm_le A c : 0 <= c -> (norm A <= c) = (squared_norm A <= c ^+ 2).
Proof. by move=> c_ge0; rewrite -sqr_norm ler_sqr ?nnegrE ?norm_ge0. Qed.

Lemma normZ a A : norm (a *: A) = `|a| * norm A.
Proof. by rewrite /norm squared_normZ sqrtrM ?sqr_ge0 // sqrtr_sqr. Qed.

Lemma normN A : norm (- A) = norm A.
Proof. by rewrite /norm squared_normN. Qed.

Lemma norm_distC A B : norm (A - B) = norm (B - A).
Proof. by rewrite -normN opprB. Qed.

Lemma cauchy_schwarz_abs A B : `|inner A B| <= norm A * norm B.
Proof.
apply: le_of_squares; first by rewrite mulr_ge0 ?norm_ge0.
by rewrite real_normK ?num_real // exprMn !sqr_norm cauchy_schwarz_squared.
Qed.

Lemma cauchy_schwarz A B : inner A B <= norm A * norm B.
Proof. exact: le_trans (ler_norm _) (cauchy_schwarz_abs A B). Qed.

Lemma norm_triangle A B : norm (A + B) <= norm A + norm B.
Proof.
rewrite norm_le ?addr_ge0 ?norm_ge0 // squared_normD -!sqr_norm.
by have := cauchy_schwarz A B; lra.
Qed.

Lemma dist_triangle A B C : norm (A - C) <= norm (A - B) + norm (B - C).
Proof. by have := norm_triangle (A - B) (B - C); rewrite addrA subrK. Qed.

Lemma norm_reverse_triangle A B : `|norm A - norm B| <= norm (A - B).
Proof.
have := dist_triangle A B 0; have := dist_triangle B A 0.
by rewrite !subr0 (norm_distC B) ler_norml; lra.
Qed.

(** ** Normalising *)

Lemma normalised0 : normalised (0 : 'M[R]_(m, n)) = 0.
Proof. exact: scaler0. Qed.

Lemma norm_normalised A : A != 0 -> norm (normalised A) = 1.
Proof. by rewrite -norm_gt0 => A_gt0; rewrite normZ gtr0_norm ?invr_gt0 // mulVf ?gt_eqF. Qed.

Lemma normalisedZ a A : 0 < a -> normalised (a *: A) = normalised A.
Proof.
by move=> a_gt0; rewrite /normalised normZ gtr0_norm // scalerA invfM mulrAC mulVf ?gt_eqF ?mul1r.
Qed.

Lemma scale_normalised A : norm A *: normalised A = A.
Proof.
have [->|] := eqVneq A 0; first by rewrite normalised0 scaler0.
by rewrite -norm_gt0 => A_gt0; rewrite scalerA mulfV ?gt_eqF ?scale1r.
Qed.

(** ** Quadratic forms *)

Lemma quadraticD X Y A : quadratic (X + Y) A = quadratic X A + quadratic Y A.
Proof. by rewrite /quadratic mulmxDl innerDr. Qed.

Lemma quadraticZ a X A : quadratic (a *: X) A = a * quadratic X A.
Proof. by rewrite /quadratic -scalemxAl innerZr. Qed.

Lemma quadraticB X Y A : quadratic (X - Y) A = quadratic X A - quadratic Y A.
Proof. by rewrite /quadratic mulmxBl innerDr innerNr. Qed.

Lemma quadratic1 A : quadratic 1%:M A = squared_norm A.
Proof. by rewrite /quadratic mul1mx. Qed.

Lemma quadratic_at0 X : quadratic X (0 : 'M_(m, n)) = 0.
Proof. exact: inner0l. Qed.

Lemma quadratic_scaled a X A : quadratic X (a *: A) = a ^+ 2 * quadratic X A.
Proof. by rewrite /quadratic -scalemxAr !inner_linear mulrA. Qed.

Lemma quadratic_normalised X A : quadratic X (normalised A) = quadratic X A / squared_norm A.
Proof. by rewrite quadratic_scaled exprVn sqr_norm mulrC. Qed.

Lemma quadratic_trace X A : quadratic X A = \tr (X *m (A *m A^T)).
Proof. by rewrite /quadratic /inner mxtrace_mulC mulmxA. Qed.

End SameShape.

(** ** Products *)

Lemma inner_mull m n p (X : 'M[R]_(m, n)) (A : 'M_(n, p)) B :
  inner (X *m A) B = inner A (X^T *m B).
Proof. by rewrite /inner trmx_mul mulmxA. Qed.

Lemma inner_vectorE n (x y : 'cV[R]_n) : inner x y = \sum_i x i ord0 * y i ord0.
Proof. by rewrite innerE sum_ord1. Qed.

Lemma inner_scalar n (x y : 'cV[R]_n) : x^T *m y = (inner x y)%:M.
Proof. by rewrite /inner /mxtrace sum_ord1 -mx11_scalar. Qed.

Lemma outer_mul m n (u : 'cV[R]_m) (v x : 'cV[R]_n) : u *m v^T *m x = inner v x *: u.
Proof. by rewrite -mulmxA inner_scalar mul_mx_scalar. Qed.

Lemma squared_norm_tr m n (A : 'M[R]_(m, n)) : squared_norm A^T = squared_norm A.
Proof. by rewrite squared_norm_trace trmxK. Qed.

Lemma quadratic_mul m n p X (D : 'M[R]_(m, n)) (A : 'M_(n, p)) :
  quadratic X (D *m A) = quadratic (D^T *m X *m D) A.
Proof. by rewrite /quadratic inner_mull !mulmxA. Qed.

Lemma squared_norm_mul m n p (D : 'M[R]_(m, n)) (A : 'M_(n, p)) :
  squared_norm (D *m A) = quadratic (D^T *m D) A.
Proof. by rewrite -quadratic1 quadratic_mul mulmx1. Qed.

Lemma squared_norm_mul_normalised m n p (D : 'M[R]_(m, n)) (A : 'M_(n, p)) :
  squared_norm (D *m normalised A) = squared_norm (D *m A) / squared_norm A.
Proof. by rewrite !squared_norm_mul quadratic_normalised. Qed.

Lemma normalised_mul m n p (D : 'M[R]_(m, n)) (A : 'M_(n, p)) :
  normalised (D *m normalised A) = normalised (D *m A).
Proof.
have [->|A_neq0] := eqVneq A 0; first by rewrite normalised0.
by rewrite -scalemxAr normalisedZ // invr_gt0 norm_gt0.
Qed.

Lemma quadratic_columns m n X (B : 'M[R]_(m, n)) : quadratic X B = \sum_j quadratic X (col j B).
Proof.
rewrite /quadratic innerE; apply: eq_bigr => j _; rewrite inner_vectorE; apply: eq_bigr => i _.
by rewrite !mxE; congr (_ * _); apply: eq_bigr => k _; rewrite mxE.
Qed.

Lemma squared_norm_mul_le m n p (A : 'M[R]_(m, n)) (B : 'M_(n, p)) :
  squared_norm (A *m B) <= squared_norm A * squared_norm B.
Proof.
rewrite -(squared_norm_tr A) /squared_norm !innerE mulr_sumr; apply: ler_sum => j _.
rewrite mulr_suml; apply: ler_sum => i _.
have := cauchy_schwarz_squared (col i A^T) (col j B); rewrite /squared_norm !inner_vectorE mxE.
by congr (_ * _ <= _ * _); apply: eq_bigr => k _; rewrite !mxE.
Qed.

Lemma norm_mul_le m n p (A : 'M[R]_(m, n)) (B : 'M_(n, p)) : norm (A *m B) <= norm A * norm B.
Proof. by rewrite norm_le ?mulr_ge0 ?norm_ge0 // exprMn !sqr_norm squared_norm_mul_le. Qed.

(** ** Orthonormal columns *)

Lemma orthonormal1 n : orthonormal (1%:M : 'M[R]_n).
Proof. by rewrite /orthonormal trmx1 mulmx1. Qed.

Lemma orthonormal_rows n (U : 'M[R]_n) : orthonormal U -> U *m U^T = 1%:M.
Proof. exact: mulmx1C. Qed.

Lemma orthonormal_tr n (U : 'M[R]_n) : orthonormal U -> orthonormal U^T.
Proof. by move/orthonormal_rows; rewrite /orthonormal trmxK. Qed.

Lemma orthonormal_mul m n p (U : 'M[R]_(m, n)) (W : 'M_(n, p)) :
  orthonormal U -> orthonormal W -> orthonormal (U *m W).
Proof. by move=> oU oW; rewrite /orthonormal trmx_mul mulmxA -(mulmxA _ U^T) oU mulmx1. Qed.

Lemma squared_norm_orthonormal m n p (U : 'M[R]_(m, n)) (A : 'M_(n, p)) :
  orthonormal U -> squared_norm (U *m A) = squared_norm A.
Proof. by move=> oU; rewrite squared_norm_mul oU quadratic1. Qed.

(** A reflection takes a vector to any other of its length. *)
Lemma householder n (u v : 'cV[R]_n) :
  squared_norm u = squared_norm v -> exists2 H : 'M_n, orthonormal H & H *m u = v.
Proof.
move=> same_norm; have [->|] := eqVneq u v.
  by exists 1%:M; [apply: orthonormal1 | apply: mul1mx].
rewrite -subr_eq0 -squared_norm_gt0; set w := u - v => w_gt0.
pose c := 2 / squared_norm w; exists (1%:M - c *: (w *m w^T)).
  rewrite /orthonormal trmxB trmxZ trmx1 trmx_mul trmxK mulmxBl mul1mx mulmxBr mulmx1.
  rewrite -scalemxAl -scalemxAr mulmxA outer_mul -scalemxAl.
  rewrite !scalerA -scalerBl -addrA -opprD -scalerDl -/(squared_norm w).
  by rewrite (_ : c + _ = 0) ?scale0r ?subr0 // /c; by_field.
have w_squared : squared_norm w = 2 * inner w u.
  by rewrite /w squared_normB innerDl innerNl -/(squared_norm u) same_norm (innerC v); by_ring.
rewrite mulmxBl mul1mx -scalemxAl outer_mul scalerA /c mulrAC -w_squared mulfV ?gt_eqF //.
by rewrite scale1r opprB addrC subrK.
Qed.

(** ** Positive semidefinite matrices *)

Lemma psd_symmetric n (X : 'M[R]_n) : psd X -> X^T = X.
Proof. by case. Qed.

Lemma psd_quadratic_ge0 m n (X : 'M[R]_m) (B : 'M_(m, n)) : psd X -> 0 <= quadratic X B.
Proof. by case=> _ X_ge0; rewrite quadratic_columns; apply: sumr_ge0 => j _; apply: X_ge0. Qed.

Lemma psd1 n : psd (1%:M : 'M[R]_n).
Proof. by split=> [|x]; rewrite ?trmx1 // mul1mx squared_norm_ge0. Qed.

Lemma psdD n (X Y : 'M[R]_n) : psd X -> psd Y -> psd (X + Y).
Proof.
move=> [sX X_ge0] [sY Y_ge0]; split=> [|x]; first by rewrite trmxD sX sY.
by rewrite mulmxDl innerDr addr_ge0.
Qed.

Lemma psdZ n a (X : 'M[R]_n) : 0 <= a -> psd X -> psd (a *: X).
Proof.
move=> a_ge0 [sX X_ge0]; split=> [|x]; first by rewrite trmxZ sX.
by rewrite -scalemxAl innerZr mulr_ge0.
Qed.

Lemma psd_congruent m n (X : 'M[R]_m) (D : 'M_(m, n)) : psd X -> psd (D^T *m X *m D).
Proof.
move=> psdX; split=> [|x]; first by rewrite !trmx_mul trmxK psd_symmetric // mulmxA.
by rewrite -/(quadratic _ x) -quadratic_mul psd_quadratic_ge0.
Qed.

Lemma psd_gram m n (B : 'M[R]_(m, n)) : psd (B^T *m B).
Proof. by have := psd_congruent B (psd1 m); rewrite mulmx1. Qed.

Lemma psd_outer m n (B : 'M[R]_(m, n)) : psd (B *m B^T).
Proof. by have := psd_gram B^T; rewrite trmxK. Qed.

Lemma psd_trace_ge0 n (X : 'M[R]_n) : psd X -> 0 <= \tr X.
Proof. by move/(psd_quadratic_ge0 1%:M); rewrite quadratic_trace trmx1 !mulmx1. Qed.

(** ** Orthogonal projectors *)

Definition projector n (P : 'M[R]_n) : Prop := P^T = P /\ P *m P = P.

Lemma projector_quadratic m n (P : 'M[R]_m) (B : 'M_(m, n)) :
  projector P -> squared_norm (P *m B) = quadratic P B.
Proof. by case=> sP PP; rewrite squared_norm_mul sP PP. Qed.

Lemma projector_psd n (P : 'M[R]_n) : projector P -> psd P.
Proof. by case=> sP PP; have := psd_gram P; rewrite sP PP. Qed.

Lemma projector_complement n (P : 'M[R]_n) : projector P -> projector (1%:M - P).
Proof.
case=> sP PP; split; first by rewrite trmxB trmx1 sP.
by rewrite mulmxBl mul1mx mulmxBr mulmx1 PP subrr subr0.
Qed.

Lemma projector_contracts m n (P : 'M[R]_m) (B : 'M_(m, n)) :
  projector P -> squared_norm (P *m B) <= squared_norm B.
Proof.
move=> projP; rewrite projector_quadratic // -subr_ge0 -quadratic1 -quadraticB.
exact/psd_quadratic_ge0/projector_psd/projector_complement.
Qed.

Lemma orthonormal_projector m n (U : 'M[R]_(m, n)) : orthonormal U -> projector (U *m U^T).
Proof. by move=> oU; split; rewrite ?trmx_mul ?trmxK // mulmxA -(mulmxA U) oU mulmx1. Qed.
