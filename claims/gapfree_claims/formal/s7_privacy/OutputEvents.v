(** "Every possible output is good" is a Borel condition on the sketches, although it quantifies
    over singular vectors. That lets a bound for each data set be averaged over the data. *)
From GapFree Require Import Prelude Matrices Spectral Eigenvalues Probability.
From GapFree Require Import SingularVectors.
From mathcomp Require rat.
From mathcomp Require Import interval boolp reals measure.
Local Open Scope ring_scope.

Lemma rational_matrix_near m n (A : 'M[R]_(m, n)) (e : R) : 0 < e ->
  exists Q : 'M[rat.rat]_(m, n), norm (A - map_mx rat.ratr Q) <= e.
Proof.
move=> e_gt0; pose size : R := (m * n).+1%:R; have size_ge1 : 1 <= size by rewrite ler1n.
have step_gt0 : 0 < e / size by rewrite divr_gt0 //; lra.
have /choice[q near] (ij : 'I_m * 'I_n) : exists q,
  (A ij.1 ij.2 - rat.ratr q) ^+ 2 <= (e / size) ^+ 2.
  have [|q] := @rat_in_itvoo real_realType (A ij.1 ij.2 - e / size) (A ij.1 ij.2); first lra.
  by rewrite in_itv /= => inside; exists q; move: (rat.ratr q) (e / size) inside => x y; nra.
exists (\matrix_(i, j) q (i, j)); rewrite norm_le ?(ltW e_gt0) // /squared_norm innerE.
apply: (@le_trans _ _ (\sum_(j < n) \sum_(i < m) (e / size) ^+ 2)).
  by apply: ler_sum => j _; apply: ler_sum => i _; rewrite !mxE; apply: (near (i, j)).
rewrite !sumr_const !card_ord -mulrnA -[X in X
  <= _]mulr_natr -{2}(divfK (x := size) _ e) ?gt_eqF //.
  rewrite [X in _ <= X]exprMn ler_wpmul2l ?sqr_ge0 // /size mulrSr.
  by move: (ler0n R_numDomainType (m * n)); nra.
lra.
Qed.

Lemma lipschitz_borel m n (f : 'M[R]_(m, n) -> R) :
  (forall A B, f A <= f B + norm (A - B)) -> borel f.
Proof.
move=> lipschitz d W A A_measured; apply: measured_by_levels => c.
pose real (Q : 'M[rat.rat]_(m, n)) : 'M[R]_(m, n) := map_mx rat.ratr Q.
apply: (@measured_reflect _ _ (fun w => exists Q, c < f (real Q) - norm (A w - real Q))) => [w|].
  apply: (iffP idP) => [above|[Q]]; last by have := lipschitz (real Q) (A w); rewrite norm_distC;
    lra.
  have [|Q near] := @rational_matrix_near _ _ (A w) ((f (A w) - c) / 3); first lra.
  by exists Q; have := lipschitz (A w) (real Q); rewrite -/(real Q) in near; lra.
by apply: (@measured_exists _ _ (matrix_countType rat.rat_countType m n)); measurability.
Qed.

Lemma top_eigenvalue_borel d : (0 < d)%N -> borel (@top_eigenvalue d).
Proof.
move=> d_gt0; apply: lipschitz_borel => A B; apply: top_eigenvalue_le => // x.
by have := quadratic_le_norm (A - B) x; have := quadratic_le_top B x; rewrite quadraticB; lra.
Qed.

Lemma gap_below (l : nat -> R) (top : R) n :
  exists2 gap : R, 0 < gap & forall i, (i < n)%N -> l i < top -> l i + gap <= top.
Proof.
elim: n => [|n [gap gap_gt0 below]]; first by exists 1; [lra|].
have [low|high] := ltP (l n) top; last first.
  by exists gap => // i; rewrite ltnS leq_eqVlt => /predU1P[->|/below //]; lra.
exists (Num.min gap (top - l n)) => [|i]; first by rewrite lt_minr gap_gt0 subr_gt0.
rewrite -ler_subr_addl le_minl ltnS leq_eqVlt => /predU1P[->|/below smaller /smaller].
  by rewrite lexx orbT.
by rewrite -ler_subr_addl => ->.
Qed.

(** A vector that is far from the top eigenspace loses energy. *)
Lemma top_eigenspace_gap d (A : 'M[R]_d) (top := top_eigenvalue A) : A^T = A ->
  exists2 gap : R, 0 < gap & forall v : 'cV_d, exists w,
  [/\ norm w <= norm v, top * squared_norm w <= quadratic A w
    & quadratic A v + gap * squared_norm (v - w) <= top * squared_norm v].
Proof.
move=> symmetric; have [gap gap_gt0 below] := gap_below (eigenvalue A) top d.
have oU := eigenbasis_orthonormal A; have low := low_projector_projector A top.
exists gap => // v; exists ((1%:M - low_projector A top) *m v); split.
- exact/ler_wsqrtr/projector_contracts/projector_complement.
- rewrite -quadratic1 -quadraticZ !quadratic_mul -[X in quadratic (_ *m X *m _) v
  <= _]/(top *: 1%:M).
  rewrite -scaleN1r (spectrum_affine oU) spectrum_symmetric -(spectrum1 oU) spectrumZ.
  rewrite -[X in _ <= quadratic (_ *m X *m _) _](eigendecomposition symmetric) !(spectrumM oU).
  by apply: quadratic_spectrum_mono => i _; case: ltP => ?; lra.
- rewrite mulmxBl mul1mx subKr projector_quadratic // -quadratic1 -!quadraticZ -quadraticD.
  rewrite -[X in quadratic (X + _)](eigendecomposition symmetric) -(spectrum1 oU) !spectrumZ
    spectrumD.
  apply: quadratic_spectrum_mono => i i_lt; have := eigenvalue_le_top symmetric i_lt.
  by rewrite -/top; case: ltP => [/(below i i_lt)|_]; lra.
Qed.

Lemma quadratic_lipschitz d (M : 'M[R]_d) (v w : 'cV_d) :
  quadratic M v <= quadratic M w + norm M * norm (v - w) * (norm v + norm w).
Proof.
have first := le_trans (cauchy_schwarz (v - w) _) (ler_wpmul2l (norm_ge0 _) (norm_mul_le M v)).
have second := le_trans (cauchy_schwarz w _) (ler_wpmul2l (norm_ge0 _) (norm_mul_le M (v - w))).
by move: first second; rewrite /quadratic mulmxBr !inner_linear; lra.
Qed.

(** Finsler's lemma: a bound on the top eigenspace is a bound everywhere, after a large penalty. *)
Lemma top_eigenspace_penalty d (A M : 'M[R]_d) (slack : R) : (0 < d)%N -> A^T = A -> 0 < slack ->
  (forall w : 'cV_d, norm w = 1 -> top_eigenvalue A <= quadratic A w -> quadratic M w <= 0) ->
  exists k : nat, top_eigenvalue (M + k%:R *: A) <= slack + k%:R * top_eigenvalue A.
Proof.
move=> d_gt0 /top_eigenspace_gap[gap gap_gt0 split_off] slack_gt0 on_top.
have /archi_boundP : 0 <= norm M ^+ 2 / (slack * gap) by rewrite divr_ge0 ?sqr_ge0 ?ltW ?mulr_gt0.
rewrite ltr_pdivr_mulr ?mulr_gt0 //; move: (Num.bound _) => k large; exists k.
apply: top_eigenvalue_le d_gt0 _; apply: quadratic_le_of_units => v v_unit.
have [w [shorter w_top loss]] := split_off v.
have w_good : quadratic M w <= 0.
  have [->|w_neq0] := eqVneq w 0; first by rewrite quadratic_at0.
  have := on_top _ (norm_normalised w_neq0); rewrite !quadratic_normalised.
  by rewrite ler_pdivl_mulr ?ler_pdivr_mulr ?squared_norm_gt0 // mul0r; apply.
have := quadratic_lipschitz M v w; move: loss shorter;
  rewrite quadraticD quadraticZ -!sqr_norm v_unit.
move: (norm (v - w)) (norm_ge0 (v - w)) => u u_ge0 /(ler_wpmul2l (ler0n _ k)) loss shorter near.
have : norm M * u * (1 + norm w) <= 2 * (norm M * u).
  by move: (mulr_ge0 (norm_ge0 M) u_ge0) shorter; nra.
suff : 2 * (norm M * u) <= slack + k%:R * gap * u ^+ 2 by lra.
rewrite -(ler_pmul2l slack_gt0).
by have := ler_wpmul2r (sqr_ge0 u) (ltW large); move: (sqr_ge0 (slack - norm M * u)); nra.
Qed.

Lemma top_singular_borel d s (M : 'M[R]_d) : (0 < d)%N ->
  borel (fun Z : 'M[R]_(d, s) => forall w, top_left_singular_vector Z w -> quadratic M w <= 0).
Proof.
move=> d_gt0 e W Z Z_measured; have top_borel := top_eigenvalue_borel d_gt0.
apply: (@measured_iff _ _ (fun x => forall m : nat, exists k : nat, let A := Z x *m (Z x)^T in
  is_true (top_eigenvalue (M + k%:R *: A) <= m.+1%:R^-1 + k%:R * top_eigenvalue A))) => [|x].
  by measurability.
split=> [penalised w /top_left_singularP[w_unit w_top]|good m]; last first.
  apply: top_eigenspace_penalty d_gt0 (psd_outer _).1 _ _ => [|w *];
    first by rewrite invr_gt0 ltr0n.
  exact/good/top_left_singularP.
rewrite leNgt; apply/negP => /(@ltr_add_invr real_realType)[m]; rewrite add0r.
have [k /= /(le_trans (top_eigenvalue_ge _ w_unit))] := penalised m.
by rewrite quadraticD quadraticZ; move: (ler_wpmul2l (ler0n _ k) w_top); lra.
Qed.

Lemma measured_central e (W : measurableType e) d runs tau (Z : W -> 'I_runs -> 'M[R]_(d, runs)) r :
  measured Z -> measured (fun x => central tau (Z x) r).
Proof.
move=> Z_measured.
apply: (@measured_ext _ _ _ _
  (fun x => runs%:R <= 2 * \sum_j (norm (Z x r - Z x j) <= 2 * tau)%R%:R :> R)).
  by measurability.
move=> x; rewrite -natr_sum -natrM ler_nat /central -sum1_card [in RHS]big_mkcond.
by congr (_ <= _ * _)%N.
Qed.

(** [good] may be any condition that bounds a quadratic form on unit vectors. *)
Theorem outputs_borel d runs fallback tau (good : 'cV[R]_d -> Prop) (M : 'M[R]_d) : (0 < d)%N ->
  (forall w, norm w = 1 -> good w <-> quadratic M w <= 0) ->
  borel (fun Y : 'I_runs -> 'M[R]_(d, runs) => forall w, aggregates fallback tau Y w -> good w).
Proof.
move=> d_gt0 goodP e W Y Y_measured;
  pose Z x r := if Y x r == 0 then fallback else normalised (Y x r).
have Z_measured : measured Z by rewrite /Z; measurability.
have is_central r := measured_central tau r Z_measured.
have some_central : measured (fun x => [exists r, central tau (Z x) r]).
  by apply: (measured_reflect (fun _ => existsP)); apply: measured_exists => r;
    apply/measured_is_true.
apply: (@measured_iff _ _ (fun x => forall i : 'I_runs,
  is_true (if [exists r, central tau (Z x) r] then central tau (Z x) i else i == 0%N :> nat) ->
  forall w, top_left_singular_vector (Z x i) w -> quadratic M w <= 0)) => [|x].
  apply: measured_forall => i; apply: measured_implies.
    by apply/measured_is_true/measured_if => //; apply: measured_const.
  exact: top_singular_borel (measured_term i Z_measured).
split=> [each w [i chosen top]|all_good i chosen w top]; apply/(goodP _ top.1).
  by apply: (each i) top; case: ifP chosen.
by apply: all_good; exists i => //; case: ifP chosen.
Qed.
