(** Algorithm 3's two clips, and the sensitivity of its query. U need not be orthonormal here. *)
From GapFree Require Import Prelude Matrices.

Lemma clip_multiplier_range (bound length : R) :
  0 <= length -> 0 <= clip_multiplier bound length <= 1.
Proof.
move=> length_ge0; rewrite /clip_multiplier; case: eqP => _; first by lra.
by rewrite le_minr le_minl ler01 lexx divr_ge0 ?sqrtr_ge0.
Qed.

Lemma norm_clipped_le m n (A : 'M[R]_(m, n)) bound :
  norm (clip_multiplier bound (norm A) *: A) <= Num.sqrt bound.
Proof.
have /andP[multiplier_ge0 _] := clip_multiplier_range bound (norm_ge0 A).
rewrite normZ ger0_norm // /clip_multiplier; have [->|nonzero] := eqVneq (norm A) 0.
  by rewrite mulr0 sqrtr_ge0.
by rewrite -ler_pdivl_mulr ?le_minl ?lexx ?orbT // lt_def nonzero norm_ge0.
Qed.

Lemma clip_multiplier_within m n (A : 'M[R]_(m, n)) bound :
  squared_norm A <= bound -> clip_multiplier bound (norm A) = 1.
Proof.
move=> within; rewrite /clip_multiplier; have [//|nonzero] := eqVneq (norm A) 0.
by rewrite min_l // ler_pdivl_mulr ?mul1r ?ler_wsqrtr // lt_def nonzero norm_ge0.
Qed.

Lemma norm_outer m n (u : 'cV[R]_m) (v : 'cV[R]_n) : norm (u *m v^T) = norm u * norm v.
Proof.
rewrite /norm -sqrtrM ?squared_norm_ge0 // squared_norm_mul inner_scalar /quadratic.
by rewrite mul_scalar_mx innerZr -(squared_norm_tr v).
Qed.

Section Query.
Variables (d s n : nat) (R1 R2 : R) (U : 'M[R]_(d, s)).

(** Step clipped-summand: ‖z zᵀ U‖ = ‖z‖ ‖Uᵀ z‖ ≤ √(R₁R₂). *)
Lemma clipped_summand x (z := clipped R1 R2 U x) : 0 <= R1 ->
  norm (z *m (z^T *m U)) = norm z * norm (U^T *m z) /\
  norm z * norm (U^T *m z) <= Num.sqrt (R1 * R2).
Proof.
move=> R1_ge0; split; first by rewrite -norm_outer trmx_mul trmxK.
rewrite sqrtrM // ler_pmul ?norm_ge0 // /z /clipped; last by rewrite -scalemxAr norm_clipped_le.
apply: le_trans (norm_clipped_le x R1); move: (_ *: x) => y.
have /andP[second_ge0 second_le1] := clip_multiplier_range R2 (norm_ge0 (U^T *m y)).
by rewrite normZ ger0_norm // ler_pimull ?norm_ge0.
Qed.

(** Step sensitivity: replacing one row moves Q by at most 2√(R₁R₂)/n. *)
Lemma sensitivity (sensitivity_factor : R := 2) x x' : 0 <= R1 -> neighbours n x x' ->
  norm (clipped_query n R1 R2 U x - clipped_query n R1 R2 U x')
  <= sensitivity_factor * Num.sqrt (R1 * R2) / n%:R.
Proof.
move=> R1_ge0 [i i_range same].
rewrite -scalerBr -sumrB (bigD1_seq i) ?iota_uniq ?mem_index_iota //= big1; last first.
  by move=> j /same ->; rewrite subrr.
rewrite addr0 normZ ger0_norm ?invr_ge0 ?ler0n // mulrC ler_wpmul2r ?invr_ge0 ?ler0n //.
apply: le_trans (norm_triangle _ _) _; rewrite normN /sensitivity_factor.
have [-> old_le] := clipped_summand (x i) R1_ge0.
by have [-> new_le] := clipped_summand (x' i) R1_ge0; lra.
Qed.

Definition within_clips (x : 'cV[R]_d) := squared_norm x <= R1 /\ squared_norm (U^T *m x) <= R2.

Lemma clipped_within x : within_clips x -> clipped R1 R2 U x = x.
Proof. by case=> short flat; rewrite /clipped !(clip_multiplier_within, scale1r). Qed.

Lemma query_within x : (forall i, (0 < i <= n)%N -> within_clips (x i)) ->
  clipped_query n R1 R2 U x = sample_covariance n x *m U.
Proof.
move=> within; rewrite -scalemxAl mulmx_suml; congr (_ *: _).
by apply: eq_big_nat => i /within /clipped_within ->; rewrite mulmxA.
Qed.

(** The clips see U only through the projector U Uᵀ. *)
Lemma query_projector x : orthonormal U ->
  clipped_query n R1 R2 (U *m U^T) x = clipped_query n R1 R2 U x *m U^T.
Proof.
move=> oU; rewrite -scalemxAl mulmx_suml; congr (_ *: _); apply: eq_bigr => i _.
suff -> : clipped R1 R2 (U *m U^T) (x i) = clipped R1 R2 U (x i) by rewrite !mulmxA.
by rewrite /clipped trmx_mul trmxK -mulmxA /norm (squared_norm_orthonormal _ oU).
Qed.
End Query.

Lemma sample_covariance_psd d n (x : nat -> 'cV[R]_d) : psd (sample_covariance n x).
Proof.
apply: psdZ; first by rewrite invr_ge0 ler0n.
apply: big_ind => [||i _]; [|exact: psdD|exact: psd_outer].
by rewrite -(scale0r 1%:M); apply: psdZ (psd1 _).
Qed.
