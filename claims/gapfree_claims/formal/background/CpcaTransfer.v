(** A cPCA of a nearby matrix is a cPCA (Tian 2026, the proof of Proposition 1), by the
    Davis–Kahan bound. *)
From GapFree Require Import Prelude Matrices Spectral Eigenvalues OperatorProducts.

Section DavisKahan.
Variables (d : nat) (S T : 'M[R]_d) (a b : R).
Hypotheses (psdS : psd S) (sT : T^T = T) (a_ge0 : 0 <= a) (a_lt_b : a < b).
Let low := low_projector S a.
Let high := 1%:M - low_projector T b.
Let oS := eigenbasis_orthonormal S.
Let oT := eigenbasis_orthonormal T.

Let b_gt0 : 0 < b.
Proof. exact: le_lt_trans a_lt_b. Qed.

Lemma small_on_low : exists2 L, operator_norm L <= a & low *m S = L *m low.
Proof.
exists (matrix_function (fun mu => if mu < a then mu else 0) S).
  apply: operator_norm_spectrum_le => // i lt_id.
  by case: ltP => [/ltW|]; rewrite ?normr0 // ger0_norm ?eigenvalue_ge0.
rewrite -[X in low *m X](eigendecomposition psdS.1) !spectrumM //.
by apply: eq_spectrum => i _; case: ifP => _; by_ring.
Qed.

Lemma inverse_on_high : exists G, [/\ operator_norm G <= b^-1, T *m G = high & high *m G = G].
Proof.
have -> : high = matrix_function (fun mu => if mu < b then 0 else 1) T.
  rewrite /high -scaleN1r spectrum_affine //.
  by apply: eq_spectrum => i _; case: ifP => _; by_ring.
exists (matrix_function (fun mu => if mu < b then 0 else mu^-1) T); split.
- have inverse_ge0 : 0 <= b^-1 by rewrite invr_ge0 ltW.
  apply: operator_norm_spectrum_le => // i _; case: ltP => large; rewrite ?normr0 //.
  by rewrite gtr0_norm ?invr_gt0 ?lef_pinv ?posrE // (lt_le_trans b_gt0).
- rewrite -{1}(eigendecomposition sT) spectrumM //; apply: eq_spectrum => i _.
  by case: ltP => large; rewrite ?mulr0 // mulfV // gt_eqF // (lt_le_trans b_gt0).
- by rewrite spectrumM //; apply: eq_spectrum => i _; case: ifP => _; by_ring.
Qed.

(** The eigenvectors of S below a are nearly orthogonal to those of T from b up. *)
Lemma davis_kahan : operator_norm (low *m high) * (b - a) <= operator_norm (T - S).
Proof.
have [L L_le LE] := small_on_low; have [G [G_le TG highG]] := inverse_on_high.
have fixed_point : low *m high = (low *m (T - S) + L *m (low *m high)) *m G.
  rewrite mulmxDl (mulmxA L) -LE -(mulmxA _ high) highG (mulmxBr low T) mulmxBl subrK.
  by rewrite -mulmxA TG.
suff : operator_norm (low *m high) <=
       (1 * operator_norm (T - S) + a * operator_norm (low *m high)) / b.
  by rewrite ler_pdivl_mulr //; lra.
rewrite {1}fixed_point; apply: operator_norm_mul G_le.
apply: le_trans (operator_norm_triangle _ _) (ler_add _ _); apply: operator_norm_mul => //.
exact/operator_norm_projector/low_projector_projector.
Qed.
End DavisKahan.

Lemma top_eigenvalue_perturbed d (S T : 'M[R]_d) :
  (0 < d)%N -> top_eigenvalue S <= top_eigenvalue T + operator_norm (T - S).
Proof.
move=> d_gt0; apply: top_eigenvalue_le => // x; have := quadratic_le_top T x.
have := quadratic_le_operator_norm x (lexx (operator_norm (S - T))).
by rewrite quadraticB operator_norm_distC; lra.
Qed.

Lemma norm_through_projector d (P Q : 'M[R]_d) (w : 'cV_d) : projector P -> norm w = 1 ->
  norm (P *m w) <= operator_norm (P *m (1%:M - Q)) + norm (Q *m w).
Proof.
move=> /operator_norm_projector P_le w1.
have -> : P *m w = P *m (1%:M - Q) *m w + P *m (Q *m w).
  by rewrite mulmxA -mulmxDl -mulmxDr subrK mulmx1.
rewrite (le_trans (norm_triangle _ _)) // ler_add ?operator_norm_ge //.
by rewrite -[X in _ <= X]mul1r norm_mul_operator.
Qed.

Theorem cpca_transfer d (S Sh : 'M[R]_d) (gamma Delta : R) w :
  psd S -> Sh^T = Sh -> 0 < operator_norm S -> 0 < gamma < 1 -> 0 < Delta < 1 ->
  operator_norm (Sh - S) <= operator_norm S * gamma * Num.sqrt Delta / 4 ->
  cPCA Sh (gamma / 6) (Delta / 4) w -> cPCA S gamma Delta w.
Proof.
move=> psdS sSh + gamma_range /andP[/ltW Delta_ge0 Delta_lt1] + /(cPCAP _ _ _ sSh) [w1 small].
rewrite (operator_norm_psd psdS) => top_gt0 near; apply/(cPCAP _ _ _ psdS.1); split=> //.
have root_ge0 := sqrtr_ge0 Delta; have root_sqr := sqr_sqrtr Delta_ge0.
have root_le1 : Num.sqrt Delta <= 1 by move: root_sqr Delta_lt1; nra.
set a := (1 - gamma) * _; set b := (1 - gamma / 6) * _ in small.
have scale_gt0 : 0 < top_eigenvalue S * gamma by move: top_gt0 gamma_range; nra.
have gap : top_eigenvalue S * gamma / 2 <= b - a.
  have := top_eigenvalue_perturbed S Sh (dimension_gt0 (unit_neq0 w1)).
  have : operator_norm (Sh - S) <= top_eigenvalue S * gamma / 4.
    by move: near scale_gt0 root_le1; nra.
  by rewrite /a /b; move: gamma_range scale_gt0; nra.
have overlap :
    operator_norm (low_projector S a *m (1%:M - low_projector Sh b)) <= Num.sqrt Delta / 2.
  have a_ge0 : 0 <= a by rewrite mulr_ge0 //; lra.
  have a_lt_b : a < b by lra.
  rewrite -(ler_pmul2r (_ : 0 < b - a)) ?subr_gt0 //.
  by apply: le_trans (davis_kahan psdS sSh a_ge0 a_lt_b) _; move: near gap root_ge0; nra.
have stray : norm (low_projector Sh b *m w) <= Num.sqrt Delta / 2.
  by rewrite norm_le; move: root_sqr; lra.
have := norm_through_projector (low_projector Sh b) (low_projector_projector S a) w1.
by rewrite -[X in squared_norm _ <= X]root_sqr -norm_le //; lra.
Qed.
