(** The projector on a matrix's columns, by Gram–Schmidt. Unlike an SVD, it involves no choice. *)
From GapFree Require Import Prelude Matrices Eigenvalues.

(** Orthonormal columns, and a zero for each column of Y that depends on the later ones. *)
Fixpoint gram_schmidt d r : 'M[R]_(d, r) -> 'M[R]_(d, r) :=
  if r is k.+1 then fun Y : 'M_(d, 1 + k) =>
    let B := gram_schmidt (rsubmx Y) in
    row_mx (normalised ((1%:M - B *m B^T) *m lsubmx Y)) B
  else id.

Definition column_projector d r (Y : 'M[R]_(d, r)) : 'M[R]_d :=
  gram_schmidt Y *m (gram_schmidt Y)^T.

Lemma column_projector_symmetric d r (Y : 'M[R]_(d, r)) :
  (column_projector Y)^T = column_projector Y.
Proof. by rewrite trmx_mul trmxK. Qed.

Lemma gram_schmidt_spanned d r (Y : 'M[R]_(d, r)) : exists W, gram_schmidt Y = Y *m W.
Proof.
elim: r Y => [|r IH]; first by move=> Y; exists 1%:M; rewrite mulmx1.
rewrite -[r.+1]/(1 + r)%N => Y; have [W spanned] := IH (rsubmx Y).
rewrite [LHS in exists _, LHS = _]/= /normalised; move: (norm _)^-1 => c.
exists (row_mx (c *: col_mx 1%:M (- (W *m (gram_schmidt (rsubmx Y))^T *m lsubmx Y))) (col_mx 0 W)).
rewrite mul_mx_row -scalemxAr -[X in _ = row_mx (_ *: (X *m _)) _]hsubmxK.
rewrite -[X in _ = row_mx _ (X *m _)]hsubmxK !mul_row_col mulmx0 add0r mulmx1 mulmxN !mulmxA.
by rewrite -spanned mulmxBl mul1mx.
Qed.

Lemma normalised_projects d (v : 'cV[R]_d) : normalised v *m (normalised v)^T *m v = v.
Proof.
rewrite outer_mul innerZl -/(squared_norm v) -sqr_norm.
have [->|v_neq0] := eqVneq v 0; first by rewrite normalised0 scaler0.
by rewrite mulKf ?scale_normalised // gt_eqF ?norm_gt0.
Qed.

Lemma column_projector_fixes d r (Y : 'M[R]_(d, r)) : column_projector Y *m Y = Y.
Proof.
elim: r Y => [|r IH]; first by move=> Y; rewrite [LHS]thinmx0 [RHS]thinmx0.
rewrite -[r.+1]/(1 + r)%N => Y; pose P := column_projector (rsubmx Y).
pose v := (1%:M - P) *m lsubmx Y; pose u := normalised v.
have -> : column_projector Y = u *m u^T + P by rewrite /column_projector /= tr_row_mx mul_row_col.
have u_rest : u^T *m rsubmx Y = 0.
  rewrite trmxZ trmx_mul trmxB trmx1 column_projector_symmetric -scalemxAl -mulmxA.
  by rewrite mulmxBl IH mul1mx subrr mulmx0 scaler0.
have u_P : u^T *m P = 0.
  have [W spanned] := gram_schmidt_spanned (rsubmx Y).
  by rewrite /P /column_projector {1}spanned !mulmxA u_rest !mul0mx.
have u_first : u^T *m lsubmx Y = u^T *m v by rewrite mulmxA mulmxBr u_P subr0 mulmx1.
rewrite -[Y in LHS]hsubmxK mul_mx_row !mulmxDl IH -!(mulmxA u) u_rest u_first mulmx0 add0r.
by rewrite mulmxA normalised_projects /v mulmxBl mul1mx subrK hsubmxK.
Qed.

Section Projector.
Variables (d r : nat) (Y : 'M[R]_(d, r)).

Lemma column_projector_projector : projector (column_projector Y).
Proof.
split; first exact: column_projector_symmetric.
have [W spanned] := gram_schmidt_spanned Y.
by rewrite {2 3}/column_projector {1 3}spanned !mulmxA column_projector_fixes.
Qed.

Lemma squared_norm_column_projector (x : 'cV[R]_d) :
  squared_norm (column_projector Y *m x) = squared_norm ((gram_schmidt Y)^T *m x).
Proof.
by rewrite (projector_quadratic _ column_projector_projector) squared_norm_mul trmxK.
Qed.

Lemma gram_schmidt_contracts : operator_norm (gram_schmidt Y) <= 1.
Proof.
apply: operator_norm_le => // v v_unit; set y := _ *m v.
have back : norm ((gram_schmidt Y)^T *m y) <= norm y.
  rewrite ler_wsqrtr // -squared_norm_column_projector.
  exact: projector_contracts column_projector_projector.
have := cauchy_schwarz v ((gram_schmidt Y)^T *m y).
rewrite -inner_mull -/y -/(squared_norm y) -sqr_norm v_unit.
by move: back (norm_ge0 y); nra.
Qed.

(** Whichever SVD is chosen, U Uᵀ is this projector. *)
Lemma svd_projector (F : compact_svd Y) : svd_U F *m (svd_U F)^T = column_projector Y.
Proof.
case: F => s U D V [oU oV D_gt0 factors] /=.
have U_spanned : U = Y *m (V *m diag_mx (\row_j (D ord0 j)^-1)).
  rewrite factors !mulmxA -(mulmxA _ _ V) oV mulmx1 !mul_mx_diag.
  by apply/matrixP => i j; rewrite !mxE mulfK // gt_eqF.
have fixes_U : column_projector Y *m U = U by rewrite U_spanned mulmxA column_projector_fixes.
have fixes_Y : U *m U^T *m Y = Y by rewrite factors !mulmxA -(mulmxA U _ U) oU mulmx1.
have : U *m U^T *m column_projector Y = column_projector Y.
  have [W spanned] := gram_schmidt_spanned Y.
  by rewrite /column_projector {1 3}spanned !mulmxA fixes_Y.
by move/(congr1 trmx); rewrite trmx_mul column_projector_symmetric trmx_mul trmxK mulmxA fixes_U.
Qed.
End Projector.
