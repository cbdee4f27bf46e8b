(** The spectral theorem for real symmetric matrices, with sorted eigenvalues.
    Eigenvalues are sequences that count from 0, so the paper's λ₁ is [l 0]. *)
From mathcomp Require Import all_ssreflect mxalgebra.
From GapFree Require Import Prelude Matrices.

Definition nonincreasing n (c : nat -> R) := forall i j, (i <= j)%N -> (j < n)%N -> c j <= c i.
Definition nonnegative n (c : nat -> R) := forall i, (i < n)%N -> 0 <= c i.

Definition basis_vector n (i : nat) : 'cV[R]_n := \col_(j < n) (j == i :> nat)%:R.
Definition diagonal n (l : nat -> R) : 'M[R]_n := diag_mx (\row_(i < n) l i).

(** The matrix whose eigenvectors are the columns of U, and whose eigenvalues are l. *)
Definition with_spectrum n (U : 'M[R]_n) (l : nat -> R) := U *m diagonal n l *m U^T.

(** The i-th diagonal entry of X in the basis U. *)
Definition entry_in n (U X : 'M[R]_n) (i : nat) := quadratic X (U *m basis_vector n i).

Lemma basis_vectorE n (i : 'I_n) : basis_vector n i = delta_mx i ord0.
Proof. by apply/matrixP => j k; rewrite !mxE [k]ord1 eqxx andbT. Qed.

Lemma inner_basis_vector n (i : 'I_n) x : inner (basis_vector n i) x = x i ord0.
Proof. by rewrite /inner basis_vectorE trmx_delta -rowE /mxtrace sum_ord1 mxE. Qed.

Lemma quadratic_basis_vector n X (i : 'I_n) : quadratic X (basis_vector n i) = X i i.
Proof. by rewrite /quadratic inner_basis_vector basis_vectorE -colE mxE. Qed.

Lemma basis_vector_unit n i : (i < n)%N -> squared_norm (basis_vector n i) = 1.
Proof.
by move=> lt_in; rewrite -quadratic1 (quadratic_basis_vector _ (Ordinal lt_in)) mxE eqxx.
Qed.

Lemma entry_inE n (U X : 'M_n) (i : 'I_n) : entry_in U X i = (U^T *m X *m U) i i.
Proof. by rewrite /entry_in quadratic_mul quadratic_basis_vector. Qed.

Lemma entry_in_ge0 n (U X : 'M_n) i : psd X -> 0 <= entry_in U X i.
Proof. exact: psd_quadratic_ge0. Qed.

Lemma entry_in_outer n (U : 'M_n) (x : 'cV_n) i :
  entry_in U (x *m x^T) i = inner (U *m basis_vector n i) x ^+ 2.
Proof. by rewrite /entry_in /quadratic outer_mul innerZr innerC. Qed.

Lemma with_spectrum1 n l : with_spectrum 1%:M l = diagonal n l.
Proof. by rewrite /with_spectrum trmx1 mulmx1 mul1mx. Qed.

(** ** Matrices that share an eigenbasis *)

Section Eigenbasis.
Variables (n : nat) (U : 'M[R]_n).
Implicit Types l k : nat -> R.

Lemma eq_spectrum l k : (forall i, (i < n)%N -> l i = k i) -> with_spectrum U l = with_spectrum U k.
Proof. by move=> eq_lk; congr (_ *m diag_mx _ *m _); apply/rowP => i; rewrite !mxE eq_lk. Qed.

Lemma spectrum_symmetric l : (with_spectrum U l)^T = with_spectrum U l.
Proof. by rewrite /with_spectrum !trmx_mul trmxK tr_diag_mx mulmxA. Qed.

Lemma spectrumD l k : with_spectrum U l + with_spectrum U k = with_spectrum U (fun i => l i + k i).
Proof.
rewrite -mulmxDl -mulmxDr; congr (_ *m _ *m _).
by apply/matrixP => i j; rewrite !mxE mulrnDl.
Qed.

Lemma spectrumZ a l : a *: with_spectrum U l = with_spectrum U (fun i => a * l i).
Proof.
rewrite scalemxAl scalemxAr; congr (_ *m _ *m _).
by apply/matrixP => i j; rewrite !mxE mulrnAr.
Qed.

Lemma trace_spectrum_mul l X : \tr (with_spectrum U l *m X) = \sum_(i < n) l i * entry_in U X i.
Proof.
rewrite /with_spectrum -!mulmxA mxtrace_mulC -mulmxA mul_diag_mx; apply: eq_bigr => i _.
by rewrite entry_inE mxE; congr (_ * _); rewrite mxE.
Qed.

Lemma quadratic_spectrum l p (B : 'M_(n, p)) :
  quadratic (with_spectrum U l) B = \sum_(i < n) l i * entry_in U (B *m B^T) i.
Proof. by rewrite quadratic_trace trace_spectrum_mul. Qed.

Lemma quadratic_spectrum_mono l k p (B : 'M_(n, p)) : (forall i, (i < n)%N -> l i <= k i) ->
  quadratic (with_spectrum U l) B <= quadratic (with_spectrum U k) B.
Proof.
move=> le_lk; rewrite !quadratic_spectrum; apply: ler_sum => i _.
by rewrite ler_wpmul2r ?le_lk //; apply/entry_in_ge0/psd_outer.
Qed.

Lemma spectrum_psd l : nonnegative n l -> psd (with_spectrum U l).
Proof.
move=> l_ge0; split=> [|x]; first exact: spectrum_symmetric.
rewrite -/(quadratic _ x) quadratic_spectrum; apply: sumr_ge0 => i _.
by rewrite mulr_ge0 ?l_ge0 //; apply/entry_in_ge0/psd_outer.
Qed.

Hypothesis oU : orthonormal U.

Lemma column_unit i : (i < n)%N -> squared_norm (U *m basis_vector n i) = 1.
Proof. by move=> lt_in; rewrite squared_norm_orthonormal ?basis_vector_unit. Qed.

Lemma spectrum_eigenvector l i :
  with_spectrum U l *m (U *m basis_vector n i) = l i *: (U *m basis_vector n i).
Proof.
rewrite mulmxA -(mulmxA _ U^T) oU mulmx1 -mulmxA scalemxAr mul_diag_mx; congr (_ *m _).
by apply/matrixP => j z; rewrite !mxE; case: eqP => [->|]; rewrite ?mulr0.
Qed.

Lemma spectrumM l k : with_spectrum U l *m with_spectrum U k = with_spectrum U (fun i => l i * k i).
Proof.
rewrite /with_spectrum !mulmxA -(mulmxA _ U^T U) oU mulmx1 -(mulmxA U) mulmx_diag.
by congr (_ *m diag_mx _ *m _); apply/rowP => i; rewrite !mxE.
Qed.

Lemma spectrum1 : with_spectrum U (fun _ => 1) = 1%:M.
Proof.
rewrite /with_spectrum (_ : diagonal _ _ = 1%:M) ?mulmx1 ?orthonormal_rows //.
by apply/matrixP => i j; rewrite !mxE.
Qed.

Lemma spectrum_affine a l : 1%:M + a *: with_spectrum U l = with_spectrum U (fun i => 1 + a * l i).
Proof. by rewrite -spectrum1 spectrumZ spectrumD. Qed.

Lemma entry_in_spectrum l i : (i < n)%N -> entry_in U (with_spectrum U l) i = l i.
Proof.
move=> lt_in; rewrite /entry_in /quadratic spectrum_eigenvector innerZr.
by rewrite [inner _ _]column_unit ?mulr1.
Qed.

Lemma trace_in X : \tr X = \sum_(i < n) entry_in U X i.
Proof.
by rewrite -{1}[X]mul1mx -spectrum1 trace_spectrum_mul; apply: eq_bigr => i _; rewrite mul1r.
Qed.

Lemma trace_spectrum l : \tr (with_spectrum U l) = \sum_(i < n) l i.
Proof. by rewrite trace_in; apply: eq_bigr => i _; rewrite entry_in_spectrum. Qed.

Lemma squared_norm_spectrum l : squared_norm (with_spectrum U l) = \sum_(i < n) l i ^+ 2.
Proof. by rewrite squared_norm_trace spectrum_symmetric spectrumM trace_spectrum. Qed.

Lemma quadratic_spectrum_le l c p (B : 'M_(n, p)) :
  (forall i, (i < n)%N -> l i <= c) -> quadratic (with_spectrum U l) B <= c * squared_norm B.
Proof.
move=> le_lc; rewrite -quadratic1 -quadraticZ -spectrum1 spectrumZ.
by apply: quadratic_spectrum_mono => i; rewrite mulr1; apply: le_lc.
Qed.

(** An eigenvector is one of every function of the matrix. *)
Lemma function_eigenvector (f : R -> R) l mu (v : 'cV_n) :
  with_spectrum U l *m v = mu *: v -> with_spectrum U (fun i => f (l i)) *m v = f mu *: v.
Proof.
have in_basis k a :
    with_spectrum U k *m v = a *: v <-> diagonal n k *m (U^T *m v) = a *: (U^T *m v).
  split=> [eigen|eigen]; first by rewrite scalemxAr -eigen !mulmxA oU mul1mx.
  by rewrite -!mulmxA eigen -scalemxAr mulmxA orthonormal_rows // mul1mx.
move/in_basis => eigen; apply/in_basis; move: (U^T *m v) eigen => y /matrixP eigen.
apply/matrixP => i j; move: (eigen i j); rewrite !mul_diag_mx !mxE.
by have [->|/mulIf cancel /cancel ->] := eqVneq (y i j) 0; rewrite ?mulr0.
Qed.

Lemma eq_on_basis m (X Y : 'M[R]_(m, n)) :
  (forall i, X *m (U *m basis_vector n i) = Y *m (U *m basis_vector n i)) -> X = Y.
Proof.
move=> same; rewrite -[X]mulmx1 -[Y]mulmx1 -(orthonormal_rows oU) !mulmxA; congr (_ *m _).
apply/matrixP => i j; have /matrixP/(_ i ord0) := same j.
by rewrite !mulmxA basis_vectorE -!colE ![col _ _ _ _]mxE.
Qed.

End Eigenbasis.

(** A function of a symmetric matrix does not depend on the eigenbasis. *)
Lemma function_well_defined n (U W : 'M[R]_n) l k (f : R -> R) :
  orthonormal U -> orthonormal W -> with_spectrum U l = with_spectrum W k ->
  with_spectrum U (fun i => f (l i)) = with_spectrum W (fun i => f (k i)).
Proof.
move=> oU oW same; apply: (eq_on_basis oW) => i; rewrite spectrum_eigenvector //.
by apply: function_eigenvector; rewrite // same spectrum_eigenvector.
Qed.

(** ** The top eigenvector *)

Lemma quadratic_le_norm m n (A : 'M[R]_m) (x : 'M_(m, n)) :
  quadratic A x <= norm A * squared_norm x.
Proof.
apply: le_trans (cauchy_schwarz _ _) _; rewrite -sqr_norm mulrCA.
by rewrite ler_wpmul2l ?norm_ge0 ?norm_mul_le.
Qed.

Lemma quadratic_le_of_units n (A : 'M[R]_n) c :
  (forall x : 'cV_n, norm x = 1 -> quadratic A x <= c) ->
  forall x : 'cV_n, quadratic A x <= c * squared_norm x.
Proof.
move=> on_units x; have [->|x_neq0] := eqVneq x 0.
  by rewrite quadratic_at0 squared_norm0 mulr0.
rewrite -ler_pdivr_mulr ?squared_norm_gt0 // -quadratic_normalised.
exact/on_units/norm_normalised.
Qed.

Lemma least_rayleigh_bound n (A : 'M[R]_n.+1) : exists2 l,
  forall x : 'cV_n.+1, quadratic A x <= l * squared_norm x &
  forall c, (forall x : 'cV_n.+1, quadratic A x <= c * squared_norm x) -> l <= c.
Proof.
pose values r := exists2 x : 'cV_n.+1, squared_norm x = 1 & r = quadratic A x.
have upper c : (forall x : 'cV_n.+1, quadratic A x <= c * squared_norm x) ->
    is_upper_bound values c.
  by move=> le_c r [x x1 ->]; apply/RleP; rewrite -[c]mulr1 -x1.
have [||l [l_upper l_least]] := @completeness values.
- by exists (norm A); apply/upper/quadratic_le_norm.
- by eexists; exists (basis_vector n.+1 0); rewrite ?basis_vector_unit.
- exists l => [|c /upper /l_least /RleP //].
  by apply: quadratic_le_of_units => x /norm_eq1 x1; apply/RleP/l_upper; exists x.
Qed.

Lemma invertible_psd_coercive n (X : 'M[R]_n) : psd X -> X \in unitmx ->
  exists2 e, 0 < e & forall x : 'cV_n, e * squared_norm x <= quadratic X x.
Proof.
move=> psdX unitX; have K_ge0 := norm_ge0 (invmx X); pose e := (norm (invmx X) + 1)^-1.
have e_gt0 : 0 < e by rewrite invr_gt0; lra.
have eK_le1 : e * norm (invmx X) <= 1 by rewrite ler_pdivr_mull; lra.
exists e => // x; have := psd_quadratic_ge0 (x - e *: (invmx X *m x)) psdX.
rewrite /quadratic mulmxBr -scalemxAr mulKVmx // !inner_linear.
rewrite [inner (_ *m x) (X *m x)]innerC [inner (X *m x) _]inner_mull psd_symmetric // mulKVmx //.
have : e * quadratic (invmx X) x <= squared_norm x.
  apply: le_trans (ler_wpmul2l (ltW e_gt0) (quadratic_le_norm _ _)) _.
  by rewrite mulrA ler_pimull ?squared_norm_ge0.
by rewrite /quadratic /squared_norm [inner (_ *m x) x]innerC; move: e_gt0; nra.
Qed.

(** Were l I − A invertible for the least bound l, a smaller bound would do. *)
Lemma top_eigenvector_exists n (A : 'M[R]_n.+1) : A^T = A -> exists l (v : 'cV_n.+1),
  [/\ squared_norm v = 1, A *m v = l *: v &
      forall x : 'cV_n.+1, quadratic A x <= l * squared_norm x].
Proof.
move=> sA; have [l l_upper l_least] := least_rayleigh_bound A; pose X := l *: 1%:M - A.
have formX (x : 'cV_n.+1) : quadratic X x = l * squared_norm x - quadratic A x.
  by rewrite quadraticB quadraticZ quadratic1.
have psdX : psd X.
  by split=> [|x]; rewrite ?trmxB ?trmxZ ?trmx1 ?sA // [inner _ _]formX subr_ge0.
have [/det0P [v v_neq0 vX]|] := boolP (\det X == 0).
  exists l, (normalised v^T); split=> //; first by apply/norm_eq1/norm_normalised; rewrite trmx_eq0.
  have /eqP : X *m v^T = 0 by rewrite -(psd_symmetric psdX) -trmx_mul vX trmx0.
  rewrite mulmxBl -scalemxAl mul1mx subr_eq0 => /eqP eigen.
  by rewrite -scalemxAr -eigen !scalerA mulrC.
rewrite -unitfE -unitmxE => /(invertible_psd_coercive psdX) [e e_gt0 coercive]; exfalso.
suff : l <= l - e by lra.
by apply: l_least => x; have := coercive x; rewrite formX; lra.
Qed.

(** ** The spectral theorem *)

Lemma diagonal_block n l :
  diagonal (1 + n) l = block_mx (l 0%N)%:M 0 0 (diagonal n (fun i => l i.+1)).
Proof.
rewrite -diag_const_mx -diag_mx_row; congr diag_mx; apply/rowP => i.
by rewrite !mxE; case: splitP => j ->; rewrite mxE // [j]ord1.
Qed.

Lemma deflation n (A : 'M[R]_(1 + n)) a (v : 'cV_(1 + n)) :
  A^T = A -> squared_norm v = 1 -> A *m v = a *: v ->
  exists (H : 'M_(1 + n)) (A' : 'M_n),
    [/\ orthonormal H, A'^T = A' & A = H *m block_mx a%:M 0 0 A' *m H^T].
Proof.
move=> sA v1 eigen; pose e : 'cV[R]_(1 + n) := col_mx 1%:M 0.
have [|H oH He] := @householder _ e v.
  by rewrite v1 /squared_norm /inner tr_col_mx mul_row_col mulmx0 addr0 trmx1 mulmx1 mxtrace1.
pose B := H^T *m A *m H; have sB : B^T = B by rewrite !trmx_mul trmxK sA mulmxA.
have : B *m e = a *: e by rewrite -!mulmxA He eigen -scalemxAr -He mulmxA oH mul1mx.
rewrite -[B]submxK mul_block_col !mulmx0 !addr0 !mulmx1 scale_col_mx scaler0 scalemx1.
case/eq_col_mx => corner below; exists H, (drsubmx B); split; rewrite ?trmx_drsub ?sB //.
have beside : ursubmx B = 0 by rewrite -sB -trmx_dlsub below trmx0.
rewrite -corner -below -beside submxK !mulmxA (orthonormal_rows oH) mul1mx.
by rewrite -mulmxA (orthonormal_rows oH) mulmx1.
Qed.

Theorem spectral n (A : 'M[R]_n) :
  A^T = A -> exists U l, [/\ orthonormal U, nonincreasing n l & A = with_spectrum U l].
Proof.
elim: n A => [|n IH] A sA; first by exists 0, (fun _ => 0); split=> //; apply/matrixP => -[].
have [a [v [v1 eigen a_top]]] := top_eigenvector_exists sA.
move: A sA v v1 eigen a_top; rewrite -[n.+1]/(1 + n)%N => A sA v v1 eigen a_top.
have [H [A' [oH /IH [W [k [oW k_sorted ->]]] deflated]]] := deflation sA v1 eigen.
pose l i := if i is j.+1 then k j else a; pose G : 'M_(1 + n) := block_mx 1%:M 0 0 W.
have G_tr : G^T = block_mx 1%:M 0 0 W^T by rewrite tr_block_mx trmx1 !trmx0.
have oU : orthonormal (H *m G).
  apply: orthonormal_mul oH _; rewrite /orthonormal G_tr mulmx_block.
  by rewrite !(mulmx0, mul0mx, addr0, add0r, mulmx1) oW -scalar_mx_block.
have AE : A = with_spectrum (H *m G) l.
  rewrite deflated (_ : block_mx _ _ _ _ = G *m diagonal _ l *m G^T).
    by rewrite /with_spectrum trmx_mul !mulmxA.
  by rewrite diagonal_block G_tr !mulmx_block !(mulmx0, mul0mx, addr0, add0r, mulmx1, mul1mx).
exists (H *m G), l; split=> // -[|i] j le_ij lt_jn.
  by rewrite -(entry_in_spectrum oU l lt_jn) -AE -[l 0%N]mulr1 -(column_unit oU lt_jn) a_top.
by case: j le_ij lt_jn => // j; apply: (k_sorted i j).
Qed.
