(** The geometry of Algorithm 2's last lines: when two thirds of the sketches are near a centre,
    every possible output has little mass where the centre has little. *)
From GapFree Require Import Prelude Elementary Matrices Spectral Eigenvalues.
From GapFree Require Import SingularVectors.

Lemma card_as_sum (I : finType) (A : pred I) : #|A|%:R = \sum_i (A i)%:R :> R.
Proof.
by rewrite -sum1_card natr_sum big_mkcond; apply: eq_bigr => i _; rewrite unfold_in; case: (A i).
Qed.

Section Neighbours.
Variables (d runs : nat) (tau : R) (Z : 'I_runs -> 'M[R]_(d, runs)) (centre : 'M[R]_(d, runs)).
Let good := [pred r | norm (Z r - centre) <= tau].
Let neighbours r := [pred r' | norm (Z r - Z r') <= 2 * tau].

(** Step good-runs-qualify: a good run has every good run as a neighbour. *)
Lemma good_runs_qualify (good_share : R := 2 / 3) r :
  good_share * runs%:R <= #|good|%:R -> r \in good ->
  good_share * runs%:R <= #|neighbours r|%:R /\ central tau Z r.
Proof.
rewrite /good_share inE => many r_good.
have : #|good|%:R <= #|neighbours r|%:R :> R.
  rewrite ler_nat; apply/subset_leq_card/subsetP => r'; rewrite !inE norm_distC => r'_good.
  by apply: le_trans (dist_triangle _ centre _) _; lra.
move=> more; split; first by lra.
by rewrite /central -(ler_nat R_numDomainType) natrM -/(neighbours r); move: (natr_ge0 runs); lra.
Qed.

(** Step chosen-is-close: a central run has a good neighbour, so it is within 3τ of the centre. *)
Lemma chosen_is_close (good_share : R := 2 / 3) (chosen_radii : R := 3) i :
  good_share * runs%:R <= #|good|%:R -> central tau Z i ->
    norm (Z i - centre) <= chosen_radii * tau.
Proof.
rewrite /good_share /chosen_radii /central -(ler_nat R_numDomainType) natrM -/(neighbours i).
move=> many half; have runs_gt0 : 0 < runs%:R :> R by rewrite ltr0n (leq_ltn_trans _ (ltn_ord i)).
have /card_gt0P[r /andP[]] : (0 < #|[predI good & neighbours i]|)%N.
  have := max_card [predU good & neighbours i]; have := cardUI good (neighbours i).
  move/(congr1 (fun k => k%:R : R)); rewrite card_ord !natrD -!(ler_nat R_numDomainType).
  by rewrite !ler_nat -(ltr0n R_numDomainType) -(ler_nat R_numDomainType); lra.
by rewrite !inE => r_good near_r; apply: le_trans (dist_triangle _ (Z r) _) _; lra.
Qed.
End Neighbours.

(** Step low-mass: ‖P Z‖ ≤ ‖P Z⋆‖ + ‖Z − Z⋆‖ ≤ 4τ. *)
Lemma low_mass (chosen_radii : R := 3) (low_mass_radii : R := 4)
    d runs (P : 'M[R]_d) (Z centre : 'M[R]_(d, runs)) (tau : R) :
  projector P -> norm (P *m centre) <= tau -> norm (Z - centre) <= chosen_radii * tau ->
  norm (P *m Z) <= norm (P *m centre) + norm (Z - centre) <= low_mass_radii * tau.
Proof.
rewrite /chosen_radii /low_mass_radii => P_projector low close.
have : norm (P *m (Z - centre)) <= norm (Z - centre) by apply/ler_wsqrtr/projector_contracts.
by move: (norm_triangle (P *m centre) (P *m (Z - centre))); rewrite -mulmxDr addrC subrK; lra.
Qed.

(** ** The top left singular vector *)

Lemma top_singular_bound d s (Z : 'M[R]_(d, s)) w : top_left_singular_vector Z w ->
  forall v : 'cV_d, squared_norm (Z^T *m v) <= squared_norm (Z^T *m w) * squared_norm v.
Proof.
case/top_left_singularP => _ top v; rewrite !squared_norm_tr_mul.
exact: le_trans (quadratic_le_top _ _) (ler_wpmul2r (squared_norm_ge0 _) top).
Qed.

(** A maximiser of ‖Zᵀ w‖ is an eigenvector of Z Zᵀ. *)
Lemma top_singular_equation d s (Z : 'M[R]_(d, s)) w :
  top_left_singular_vector Z w -> Z *m (Z^T *m w) = squared_norm (Z^T *m w) *: w.
Proof.
move=> top; have /norm_eq1 w_unit := top.1; have bound := top_singular_bound top.
set sigma2 := squared_norm (Z^T *m w); set x := Z *m _.
have along : inner x w = sigma2 by rewrite inner_mull.
have := le_trans (cauchy_schwarz_squared (Z^T *m w) (Z^T *m x))
  (ler_wpmul2l (squared_norm_ge0 _) (bound x)).
rewrite -inner_mull -/x -/sigma2 -/(squared_norm x) => x_short.
apply/eqP; rewrite -subr_eq0 -[_ == 0]negbK -squared_norm_gt0 -leNgt.
rewrite squared_normB innerZr squared_normZ w_unit along.
by move: x_short (squared_norm_ge0 x); nra.
Qed.

Lemma top_singular_value_ge d s (Z : 'M[R]_(d, s)) w :
  top_left_singular_vector Z w -> squared_norm Z <= s%:R * squared_norm (Z^T *m w).
Proof.
move=> /top_singular_bound bound; rewrite -quadratic1 quadratic_columns mulr_natl.
rewrite -[X in _ *+ X](card_ord s) -sumr_const; apply: ler_sum => j _; rewrite quadratic1.
have entry : (Z^T *m col j Z) j ord0 = squared_norm (col j Z).
  by rewrite /squared_norm inner_vectorE mxE; apply: eq_bigr => i _; rewrite !mxE.
have := le_trans (squared_entry_le _ j ord0) (bound (col j Z)); rewrite entry.
by move: (squared_norm_ge0 (Z^T *m w)); nra.
Qed.

(** Step singular-vector: the top singular value is at least R^(−1/2), so ‖P w‖² ≤ R ‖P Z‖². *)
Lemma singular_vector d runs (P : 'M[R]_d) (Z : 'M[R]_(d, runs)) w :
  norm Z = 1 -> top_left_singular_vector Z w ->
  1 <= runs%:R * squared_norm (Z^T *m w) /\
  squared_norm (P *m w) <= runs%:R * squared_norm (P *m Z).
Proof.
move=> /norm_eq1 Z_unit top; have := top_singular_value_ge top; rewrite Z_unit => large; split=> //.
have sigma_gt0 : 0 < squared_norm (Z^T *m w) by move: large (natr_ge0 runs); nra.
have := squared_norm_mul_le (P *m Z) (Z^T *m w).
rewrite -mulmxA (top_singular_equation top) -scalemxAr squared_normZ mulrC expr2 mulrA.
rewrite ler_pmul2r // => /(ler_wpmul2l (natr_ge0 runs)).
by move: (ler_wpmul2l (squared_norm_ge0 (P *m w)) large); lra.
Qed.

(** Step error-bound: ‖P w‖² ≤ R ‖P Z‖² ≤ 16 R τ². *)
Lemma error_bound (low_mass_radii : R := 4) (error_factor : R := 16)
    d runs (P : 'M[R]_d) (Z : 'M[R]_(d, runs)) w (tau : R) :
  norm Z = 1 -> top_left_singular_vector Z w -> norm (P *m Z) <= low_mass_radii * tau ->
  squared_norm (P *m w) <= runs%:R * squared_norm (P *m Z) <= error_factor * runs%:R * tau ^+ 2.
Proof.
rewrite /low_mass_radii /error_factor => Z_unit /(singular_vector P Z_unit)[_ ->] low /=.
move: (low); rewrite norm_le ?(le_trans (norm_ge0 _) low) // => /(ler_wpmul2l (natr_ge0 runs)).
by lra.
Qed.

Theorem aggregate_mass d runs (P : 'M[R]_d) (fallback centre : 'M[R]_(d, runs)) (tau : R) Y w :
  projector P -> norm fallback = 1 -> norm (P *m centre) <= tau ->
  2 / 3 * runs%:R <=
    \sum_(r < runs) ((Y r != 0) && (norm (normalised (Y r) - centre) <= tau))%:R :> R ->
  aggregates fallback tau Y w -> norm w = 1 /\ squared_norm (P *m w) <= 16 * runs%:R * tau ^+ 2.
Proof.
move=> P_projector fallback_unit low most [i]; set Z := fun r => if Y r == 0 then _ else _.
have many : 2 / 3 * runs%:R <= #|[pred r | norm (Z r - centre) <= tau]|%:R :> R.
  apply: le_trans most _; rewrite card_as_sum; apply: ler_sum => r _.
  by rewrite ler_nat /= /Z; case: eqP.
have /card_gt0P[r /(good_runs_qualify many)[_ r_central]] :
    (0 < #|[pred r | (norm (Z r - centre) <= tau)%R]|)%N.
  rewrite -(ltr0n R_numDomainType); apply: lt_le_trans many.
  by rewrite mulr_gt0 ?divr_gt0 ?ltr0n // (leq_ltn_trans _ (ltn_ord i)).
rewrite (introT existsP (ex_intro _ r r_central)) => /(chosen_is_close many) close top.
have Z_unit : norm (Z i) = 1 by rewrite /Z; case: eqVneq => // /norm_normalised.
have /andP[split_mass mass] := low_mass P_projector low close.
have /andP[first_bound second_bound] := error_bound Z_unit top (le_trans split_mass mass).
by split; [case: top | apply: le_trans second_bound].
Qed.
