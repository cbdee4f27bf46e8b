(** Lemma 8 and Theorem 3 say something, and each fails if the steps may add up to too little. *)
From GapFree Require Import Prelude Satisfiable Elementary Matrices Spectral Eigenvalues OjaProduct.
From GapFree Require Import NoisyInstance Probability HarmonicSteps Runs Aggregation Lemma6 Lemma8.
From GapFree Require Import Theorem3 Statements.
From mathcomp Require Import classical_sets measure.
Local Open Scope ring_scope.

Lemma unit_exists d s : (0 < d)%N -> (0 < s)%N -> exists Z : 'M[R]_(d, s), norm Z = 1.
Proof.
move=> d_gt0 s_gt0; exists (normalised (const_mx 1)); apply: norm_normalised.
by apply/eqP => /matrixP/(_ (Ordinal d_gt0) (Ordinal s_gt0))/eqP; rewrite !mxE oner_eq0.
Qed.

Lemma runs_exist : exists runs, runs%:R - 1 < 72 * ln (4 / (1 / 4)) <= runs%:R.
Proof.
have [[|k] above least] := ex_minnP (enough_updates (72 * ln (4 / (1 / 4)))).
  by exists 0%N; rewrite above andbT; have /ln_ge0 : 1 <= 4 / (1 / 4) :> R; lra.
exists k.+1; rewrite above andbT mulrSr addrK ltNge; apply/negP => /least.
by rewrite ltnn.
Qed.

(** 400 runs of 40 unit steps with noise 1/40000; γ = 1/2 and τ = 1/200. *)
Theorem lemma_8_instance : satisfiable lemma_8.
Proof.
have [fallback fallback_unit] := @unit_exists 2 400 isT isT.
have /noisy_model model : 0 < 1 / IZR 40000 by lra.
move/(_ _ _ fallback _ _ _ _ (1 / 2) (1 / 200) (fun _ => 1) (40 * 400)%N model fallback_unit).
rewrite mulnK // !sumr_const_nat subn1 succnK -(mulr_natl (1 ^+ 2)); apply=> [||t _||]; try lra.
  by rewrite -[400%N]/(20 ^ 2)%N natrX sqrtr_sqr normr_nat; lra.
rewrite (_ : 1 / 2 * 1 * _ = 20 * 1) ?expN ?exp_natM; last by lra.
have : 2 ^+ 20 <= exp 1 ^+ 20 by rewrite ler_expn2r ?nnegrE ?exp_ge0 ?e_ge2 ?natr_ge0.
by move: (exp 1 ^+ 20) => x x_large; rewrite ler_pdivr_mulr; lra.
Qed.

(** Noise 1, γ = Δ = 1/2 and ζ = 1/4. *)
Theorem theorem_3_instance : satisfiable theorem_3.
Proof.
have zeta_range : 0 < (1 / 4 : R) < 1 / 3 by lra.
have half_range : 0 < (1 / 2 : R) < 1 by lra.
have [runs ceiling] := runs_exist; have /andP[runs_ge _] := runs_range zeta_range ceiling.
have [|fallback fallback_unit] := @unit_exists 2 runs isT;
  first by rewrite -(ltr0n R_numDomainType); lra.
move=> claim; have {}claim n := claim _ _ _ _ _ _ _ _ _ _ n (noisy_model ltr01) fallback_unit
  zeta_range half_range half_range ceiling.
by move: (_ * (_ + _)) claim => x; have [n n_large] := enough_updates x; move/(_ n).
Qed.

(** ** In many dimensions, steps that add up to 1 leave the sketch far from the top eigenvector *)

Lemma constant_mean T (x : T) m n F (M : 'M[R]_(m, n)) :
  F x = M -> has_matrix_mean (constant x) F M.
Proof. by move=> <-; apply: (has_matrix_mean_const (constant x) (F x)). Qed.

Section FirstAxis.
Variable k : nat.

Definition first_axis : 'M[R]_k.+1 := with_spectrum 1%:M (fun j => (j == 0%N)%:R).
Local Notation S := first_axis.
Let oU := orthonormal1 k.+1.

Lemma first_axis_projector : projector S.
Proof.
split; rewrite ?spectrum_symmetric // spectrumM //.
by apply: eq_spectrum => j _; rewrite -natrM mulnb andbb.
Qed.

Lemma first_axis_trace : \tr S = 1.
Proof. by rewrite trace_spectrum // big_ord_recl big1 ?addr0. Qed.

Lemma first_axis_top : top_eigenvalue S = 1.
Proof. by rewrite (@top_eigenvalue_spectrum _ _ _ 0) // => j _; rewrite ler_nat leq_b1. Qed.

Lemma first_axis_model (V : R) : 0 < V -> model_1 (constant S) S 1 V.
Proof.
have S_psd := projector_psd first_axis_projector; move=> V_gt0.
have zero_small : operator_norm (0 : 'M[R]_k.+1) <= V.
  by apply: le_trans (operator_norm_le_norm _) _; rewrite norm0 ltW.
split=> //; [exact: ltr01 | exact: constant_mean | | exists 0 => //..].
- by rewrite operator_norm_psd // first_axis_top.
- by apply: constant_mean; rewrite subrr mul0mx.
- by apply: constant_mean; rewrite subrr mulmx0.
Qed.

Lemma first_axis_mass (Delta : R) w : cPCA S (1 / 2) Delta w -> 1 - Delta <= squared_norm (S *m w).
Proof.
case/(cPCAP _ _ _ first_axis_projector.1) => /norm_eq1 w_unit.
have -> : low_projector S ((1 - 1 / 2) * top_eigenvalue S) = 1%:M - S.
  rewrite first_axis_top low_projector_spectrum // -scaleN1r spectrum_affine //.
  by apply: eq_spectrum => -[|j] _ /=; [rewrite ifF; [|apply/negbTE; rewrite -leNgt] | rewrite ifT];
    lra.
rewrite !projector_quadratic;
  [|exact: first_axis_projector|exact/projector_complement/first_axis_projector].
by rewrite quadraticB quadratic1 w_unit; lra.
Qed.

Lemma slow_growth s eta (h : R) t (G : 'M[R]_(k.+1, s)) : (forall j, 0 <= eta j <= h) ->
  let Y := mean_product eta S t *m G in
  norm (S *m Y) <= exp (t%:R * h) * norm (S *m G) /\ (1%:M - S) *m Y = (1%:M - S) *m G.
Proof.
move: S first_axis_projector => P [_ idempotent] short.
elim: t => [|t [slow still]] /=; first by rewrite mul1mx mul0r exp0 mul1r.
rewrite /mean_product /= -!mulmxA !(mulmxA _ (1%:M + _)) !mulmxDr -!scalemxAr !mulmx1; split.
  rewrite idempotent -{1}[P]scale1r -scalerDl -scalemxAl normZ mulrSr mulrDl mul1r (addrC _ h) expD
    -mulrA.
  apply: ler_pmul slow; rewrite ?normr_ge0 ?norm_ge0 // ger0_norm; move: (short t.+1) (exp_ge1D h);
    lra.
by rewrite [(1%:M - P) *m P]mulmxBl mul1mx idempotent subrr scaler0 addr0.
Qed.

Variables (runs n : nat) (eta : nat -> R) (h : R).
Hypotheses (runs_gt0 : 0 < runs%:R :> R) (wide : 144 * runs%:R <= k%:R :> R).
Hypotheses (short : forall j, 0 <= eta j <= h) (few : (n %/ runs)%:R * h <= 1).

Lemma output_misses (G : 'M[R]_(k.+1, runs)) w :
  let Y := mean_product eta S (n %/ runs) *m G in
  squared_norm (S *m G) <= 2 * runs%:R -> runs%:R / 2 * k%:R <= squared_norm ((1%:M - S) *m G) ->
  Y != 0 /\ (top_left_singular_vector (normalised Y) w -> squared_norm (S *m w) <= 1 / 4).
Proof.
move=> Y top_small; have [slow <-] := slow_growth (n %/ runs) G short; rewrite -/Y in slow *.
move/le_trans/(_ (projector_contracts Y (projector_complement first_axis_projector))) => Y_large.
have Y_gt0 : 0 < squared_norm Y by move: runs_gt0 wide Y_large; nra.
have Y_neq0 : Y != 0 by rewrite -squared_norm_gt0.
split=> // /(singular_vector S (norm_normalised Y_neq0))[_ /le_trans]; apply.
have : norm (S *m Y) <= 3 * norm (S *m G).
  by apply: le_trans slow (ler_wpmul2r (norm_ge0 _) (le_trans _ e_le3)); rewrite ler_exp.
rewrite norm_le ?mulr_ge0 ?norm_ge0 ?natr_ge0 // exprMn sqr_norm => SY_small.
rewrite squared_norm_mul_normalised mulrA ler_pdivr_mulr //.
by move: runs_gt0 wide Y_large SY_small top_small; nra.
Qed.

Lemma algorithm_2_fails (fallback : 'M[R]_(k.+1, runs)) (tau p Delta : R) :
  p + 2 * exp (- (runs%:R / 16)) < 1 -> Delta <= 1 / 2 ->
  ~ algorithm_2_succeeds fallback tau (by_round runs eta) (constant S) n (1 - p)
    (cPCA S (1 / 2) Delta).
Proof.
move=> rare Delta_small success; have S_projector := first_axis_projector.
have /(with_probability_terms n) no_noise : with_probability (constant S) (1 - 0) (eq^~ S).
  exists setT; split=> //.
  by rewrite subr0; case: (is_probability (space (constant S))) => _ _ _ ->.
have [_ top] := lemma_6_holds runs (projector_psd S_projector).
have [rest _] := lemma_6_holds runs (projector_psd (projector_complement S_projector)).
have := with_probability_and success (with_probability_and (with_probability_fst _ no_noise)
  (with_probability_snd _ (with_probability_and top rest))).
case/with_probability_witness => [|[A G] /= [[[w output] good] [all_S []]]]; first by lra.
rewrite !sketched_trace -!projector_quadratic //; last exact: projector_complement.
rewrite raddfB /= mxtrace1 first_axis_trace (mulrSr 1 k) addrK mulr1.
move=> /(@output_misses G w) misses /misses[/negbTE Y_neq0 missed].
have /first_axis_mass := good w output; case: output => i _; rewrite sketchesE.
rewrite (@eq_oja_product _ _ _ (fun _ => S)) =>
  [|j /(in_run_within i (leq_trunc_div _ _))/all_S //].
by rewrite Y_neq0 => /missed small; apply/negP; rewrite -ltNge; lra.
Qed.
End FirstAxis.

(** Lemma 8 without its condition on the sum of the step sizes. *)
Definition lemma_8_any_horizon : Prop :=
  forall d runs (fallback : 'M[R]_(d, runs)) update S (lambda1 V gamma tau : R) (eta : nat -> R) n,
  let T := (n %/ runs)%N in
  model_1 update S lambda1 V -> norm fallback = 1 -> 0 < gamma < 1 ->
  0 < tau < 1 / (4 * Num.sqrt runs%:R) -> (forall t, (1 <= t <= T)%N -> 0 < eta t <= 1 / lambda1) ->
  V * (\sum_(1 <= t < T.+1) eta t ^+ 2) <= tau ^+ 2 / 128 ->
  algorithm_2_succeeds fallback tau (by_round runs eta) update n
    (1 - 4 * exp (- (runs%:R / 72))) (cPCA S gamma (16 * runs%:R * tau ^+ 2)).

Theorem lemma_8_any_horizon_refuted : ~ lemma_8_any_horizon.
Proof.
have [k wide] := enough_updates (144 * 400).
have [fallback fallback_unit] := @unit_exists k.+1 400 isT isT.
have /(first_axis_model k) model : 0 < (1 / 200 : R) ^+ 2 / 128 by lra.
move/(_ _ _ fallback _ _ _ _ (1 / 2) (1 / 200) (fun _ => 1) 400%N model fallback_unit).
rewrite divnn big_nat1 => claim;
  apply: (@algorithm_2_fails _ _ _ _ 1 _ wide _ _ _ _ _ _ _ _ (claim _ _ _ _)).
all: rewrite ?divnn /=; try by intros; lra.
- by move: (exp_mul1B_le1 (- (400 / 72))) (exp_mul1B_le1 (- (400 / 16))); lra.
- by rewrite -[400%N]/(20 ^ 2)%N natrX sqrtr_sqr normr_nat; lra.
Qed.

(** Theorem 3 with V in its step sizes but not in its sample size, which fails even without noise:
    an overstated V makes β so large that the steps add up to at most 1. *)
Definition theorem_3_no_variance_term : Prop :=
  forall d runs (fallback : 'M[R]_(d, runs)) update S (lambda1 V gamma Delta zeta : R) n,
  let tau := Num.sqrt (Delta / (16 * runs%:R)) in
  let L := ln (64 * d%:R * runs%:R / Delta) in
  let noise := V / (lambda1 ^+ 2 * gamma ^+ 2 * Delta) in
  let beta := Num.max (L / gamma) (IZR 2048 * runs%:R * noise * L ^+ 2) in
  let eta j := L / (gamma * lambda1 * (beta + j%:R)) in
  let logs := ln (d%:R / (Delta * zeta)) * ln (1 / zeta) in
  model_1 update S lambda1 V -> norm fallback = 1 ->
  0 < zeta < 1 / 3 -> 0 < gamma < 1 -> 0 < Delta < 1 ->
  runs%:R - 1 < 72 * ln (4 / zeta) <= runs%:R -> IZR 41000000000 * (logs / gamma) <= n%:R ->
  algorithm_2_succeeds fallback tau (by_round runs eta) update n (1 - zeta) (cPCA S gamma Delta).

Lemma cautious_steps (L beta V : R) j : 1 <= L -> 0 < V -> 2 * V * L <= beta ->
  0 <= L / (1 / 2 * 1 * (beta + j%:R)) <= V^-1.
Proof.
move=> L_ge1 V_gt0 beta_large; have j_ge0 := natr_ge0 j.
have positive : 0 < 1 / 2 * 1 * (beta + j%:R) by move: L_ge1 V_gt0 beta_large j_ge0; nra.
by rewrite ler_pdivl_mulr // ler_pdivr_mulr // ler_pdivl_mull //; lra.
Qed.

Theorem theorem_3_no_variance_term_refuted : ~ theorem_3_no_variance_term.
Proof.
have zeta_range : 0 < (1 / 4 : R) < 1 / 3 by lra.
have half_range : 0 < (1 / 2 : R) < 1 by lra.
have [runs ceiling] := runs_exist; have /andP[runs_ge _] := runs_range zeta_range ceiling.
have [k wide] := enough_updates (144 * runs%:R).
have [|fallback fallback_unit] := @unit_exists k.+1 runs isT;
  first by rewrite -(ltr0n R_numDomainType); lra.
have [n n_large] := enough_updates
  (IZR 41000000000 * (ln (k.+1%:R / (1 / 2 * (1 / 4))) * ln (1 / (1 / 4)) / (1 / 2))).
have V_gt0 : 0 < n.+1%:R :> R by rewrite ltr0n.
move/(_ _ _ _ _ _ _ _ _ _ _ n (first_axis_model k V_gt0) fallback_unit zeta_range half_range).
move/(_ _ half_range ceiling n_large).
have /andP[L_ge1 _] := log_factor_range zeta_range ceiling (ltn0Sn k) half_range.
apply: (@algorithm_2_fails _ _ _ _ n.+1%:R^-1 _ wide) => [|j|||]; rewrite ?lexx //; first by lra.
- apply: cautious_steps => //; rewrite le_maxr; apply/orP; right.
  move: (ln _) (n.+1%:R) L_ge1 V_gt0 => L V L_ge1 V_gt0;
    have VL_gt0 : 0 < V * L by move: L_ge1 V_gt0; nra.
  have /(ler_wpmul2l (ltW VL_gt0)) : 1 <= runs%:R * L by move: runs_ge L_ge1; nra.
  by lra.
- by rewrite ler_pdivr_mulr // mul1r ler_nat leqW // leq_div.
- have : exp (- (runs%:R / 16)) <= exp (- (4)) by rewrite ler_exp; lra.
  by move: (exp_mul1B_le1 (- (4))); lra.
Qed.
