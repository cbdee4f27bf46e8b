(** Theorems 5 and 6 say something: enough rows exist, and one row is not enough. *)
From GapFree Require Import Prelude Satisfiable Matrices Eigenvalues Elementary Probability.
From GapFree Require Import NoisyInstance GaussianShift GaussianMoments SingularVectors SubGaussian.
From GapFree Require Import Statements OuterChance Algorithm3.
From GapFree Require Import Calibration OutputEvents Utility Remark1 AxisRows PrivateEvents.
From mathcomp Require Import boolp classical_sets reals ereal.
Local Open Scope ring_scope.

Lemma rounded_up (x : R) : 0 <= x -> exists k : nat, k%:R - 1 < x <= k%:R.
Proof.
move=> x_ge0; have [[|k] above least] := ex_minnP (enough_updates x).
  by exists 0%N; move: above x_ge0; linear.
exists k.+1; rewrite above andbT mulrSr addrK ltNge; apply/negP => /least.
by rewrite ltnn.
Qed.

(** n outgrows the logarithms of n in the two rates. *)
Lemma rows_exist (C first factor divisor : R) (j : nat) : (j <= 2)%N -> exists2 n : nat,
  1 <= n%:R :> R &
  forall x z, 1 <= x <= 64 * n%:R -> 1 <= z <= 64 * n%:R ->
  C * (first + factor * ln x ^+ j * Num.sqrt (ln z) / divisor) <= n%:R.
Proof.
move=> j_le; pose A := C * first; pose B := C * factor / divisor.
have [m large] := enough_updates (1 + `|A| + 63 ^+ 3 * `|B|).
have m_ge1 : 1 <= m%:R :> R by move: large (normr_ge0 A) (normr_ge0 B); linear.
exists (m ^ 4)%N; rewrite natrX; first exact: exprn_ege1.
move: (m%:R) large m_ge1 => {}m large m_ge1.
have small x : 1 <= x <= 64 * m ^+ 4 -> 0 <= ln x <= 63 * m.
  case/andP=> x_ge1 /(ln_le (lt_le_trans ltr01 x_ge1)); rewrite lnM ?lnX; try positive.
  have [m_gt0 ?] : 0 < m /\ 0 < 64 :> R by split; positive.
  by move: (ln_ge0 x_ge1) (ln_le_sub1 m_gt0) (@ln_le_sub1 64 ltac:(positive)) m_ge1; linear.
move=> x z /small/andP[x_ge0 x_le] /small/andP[z_ge0 z_le].
have cap_ge1 : 1 <= 63 * m by move: m_ge1; linear.
have power_le : ln x ^+ j <= (63 * m) ^+ 2.
  apply: le_trans (ler_weexpn2l cap_ge1 j_le).
  by apply: ler_expn2r x_le; rewrite nnegrE // (le_trans ler01).
have root_le : Num.sqrt (ln z) <= 63 * m.
  by apply: le_of_squares; rewrite ?sqr_sqrtr //; move: z_le cap_ge1; nra.
have := ler_pmul (exprn_ge0 j x_ge0) (sqrtr_ge0 _) power_le root_le.
have := mulr_ge0 (exprn_ge0 j x_ge0) (sqrtr_ge0 (ln z)).
rewrite [X in _ -> _ -> X <= _](_ : _ = A + B * (ln x ^+ j * Num.sqrt (ln z)));
  last by rewrite /A /B; by_ring.
move: (ln x ^+ j * _) => logs logs_ge0 /(ler_wpmul2l (normr_ge0 B)) logs_le.
have cube_ge1 : 1 <= m ^+ 3 by apply: exprn_ege1.
move: (ler_wpmul2r logs_ge0 (ler_norm B)) logs_le (ler_wpmul2r (le_trans ler01 cube_ge1) large).
by move: (ler_wpmul2l (normr_ge0 A) cube_ge1) (ler_norm A) (cube_ge1); linear.
Qed.

Lemma cpca_counts (gamma Delta zeta : R) : 0 < gamma -> 0 < Delta < 1 -> 0 < zeta < 1 ->
  exists2 runs, runs.+1%:R - 1 < 72 * ln (8 / zeta) <= runs.+1%:R &
  exists rounds, rounds%:R - 1 < 40 * ln (256 * 2%:R * runs.+1%:R / Delta) / gamma <= rounds%:R.
Proof.
move=> gamma_gt0 Delta_range zeta_range.
have log_ge1 : 1 <= ln (8 / zeta) by rewrite ln_ge1 // ler_pdivl_mulr; move: zeta_range; linear.
have [|[|runs] runs_range] := @rounded_up (72 * ln (8 / zeta)); first positive.
  by exfalso; move: runs_range log_ge1; linear.
exists runs; first exact: runs_range.
have ? : 1 <= ln (256 * 2%:R * runs.+1%:R / Delta).
  by rewrite ln_ge1 // ler_pdivl_mulr 1?[runs.+1%:R]mulrSr; move: Delta_range (natr_ge0 runs);
    linear.
by apply: rounded_up; positive.
Qed.

Lemma epca_count (rate : R) : 0 < rate -> exists rounds,
  rounds%:R - 1 < 33 / 8 * (rate * ln (2%:R / (1 / 8)) / (1 / 8)) <= rounds%:R.
Proof.
move=> rate_gt0; have ? : 1 <= ln (2%:R / (1 / 8)) by rewrite ln_ge1 // invf_div; linear.
by apply: rounded_up; positive.
Qed.

Lemma corner_unit d s : norm (delta_mx ord0 ord0 : 'M[R]_(d.+1, s.+1)) = 1.
Proof. by apply/norm_eq1; rewrite /squared_norm inner_delta mxE. Qed.

(** Gaussian rows of covariance diag(1, 1/4), with ε = 1, γ = 1/2 and δ = ζ = Δ = 1/4. *)
Theorem theorem_5_instance : satisfiable theorem_5.
Proof.
have [|||runs runs_range [rounds rounds_range]] := @cpca_counts (1 / 2) (1 / 4) (1 / 4); try linear.
pose l := ln (1 / 4 : R)^-1.
have [n n_ge1 rows] :=
  @rows_exist (IZR 4200000000) (1 ^+ 4 * (2%:R + l) / (1 ^+ 2 * (1 / 2) ^+ 2 * (1 / 4)))
  (2%:R * 1 ^+ 2 * l * ln (2 * 2%:R / (1 / 4) * l)) (1 * 1 * (1 / 2) * Num.sqrt (1 / 4)) 1 isT.
move=> /(_ 2%N runs.+1 (some_svd _ _) (delta_mx ord0 ord0) _ _ n rounds 1 1 (1 / 2) (1 / 4) 1
  (1 / 4) (1 / 4)).
move=> /(_ _ _ _ _ _ full_rank_model _ _ _ _ _ (corner_unit _ _) runs_range rounds_range
  (And3 erefl erefl erefl)).
apply; [linear..|apply: rows]; rewrite ?ler_pdivl_mulr ?ler_pdivr_mulr; move: n_ge1; linear.
Qed.

(** The same rows, with α = 1/8, ε = 1 and δ = 1/4. *)
Theorem theorem_6_instance : satisfiable theorem_6.
Proof.
have [|rounds rounds_range] := @epca_count (IZR 12800000); first linear.
have [n n_ge1 rows] := @rows_exist (IZR 25000000000) (1 ^+ 4 * 2%:R / (1 ^+ 2 * (1 / 8) ^+ 2))
  (2%:R * 1 ^+ 2) (1 * 1 * (1 / 8)) 2 isT.
move=> /(_ 2%N (some_svd _ _) (delta_mx ord0 ord0) _ _ n rounds 1 1 (1 / 8) 1 (1 / 4)).
move=> /(_ _ _ _ _ _ full_rank_model _ _ _ (corner_unit _ _) rounds_range
  (And3 erefl erefl erefl)).
apply; [linear..|apply: rows]; rewrite ?ler_pdivl_mulr ?ler_pdivr_mulr; move: n_ge1; linear.
Qed.

(** ** A private algorithm cannot tell from one row which axis the rows lie on *)

Definition near_axis (i : 'I_2) (w : 'cV[R]_2) := norm w = 1 /\ 3 / 4 <= quadratic (on_axis i) w.

Lemma axes_split (w : 'cV[R]_2) :
  quadratic (on_axis ord0) w + quadratic (on_axis ord_max) w = squared_norm w.
Proof.
rewrite -quadraticD -quadratic1 /on_axis !trmx_delta !mul_delta_mx; congr quadratic.
by entrywise; linear.
Qed.

Section OneRow.
Variables (runs rounds : nat) (svd : svd_choice 2 runs) (fallback : 'M[R]_(2, runs)).
Variables (eta : nat -> R) (R1 R2 sigma tau p : R).
Let run := algorithm_3 svd 1 eta R1 R2 sigma (runs * rounds).
Let noise := private_draws 2 runs (runs * rounds).
Let rows (i : 'I_2) := iid (gaussian_rows (on_axis i)) 1.
Let points i (Y : nat -> 'M[R]_(2, runs)) :=
  forall w, aggregates fallback tau (fun r => Y (rounds * runs + r)%N) w -> near_axis i w.
Let chance_given i x :=
  chance noise (fun w => points i (transcript 1 eta R1 R2 sigma x w.1 w.2 (runs * rounds))).

Let points_borel i : borel (points i).
Proof.
move=> e W Y Y_measured.
apply: (@outputs_borel 2 runs fallback tau _ ((3 / 4) *: 1%:M - on_axis i) isT) => [w w_unit|];
  last tonelli.
rewrite quadraticB quadraticZ quadratic1 -sqr_norm w_unit expr1n mulr1 subr_le0.
by split=> [[]|].
Qed.

(** Success on average is nearly success on some data set of one row. *)
Lemma success_on_some_row i (good : 'cV_2 -> Prop) (bound : R) :
  (forall w, good w -> near_axis i w) ->
  algorithm_3_succeeds (gaussian_rows (on_axis i)) 1 run rounds fallback tau p good ->
  (forall w, chance_given i (value (rows i) w) <= bound) -> p <= bound.
Proof.
move=> near [_ [Y lawful likely]] below; have event := @points_borel i.
have [measurable same] := lawful _ ((borel_sequencesP _).2 event).
have {}measurable : measurable_on Y (points i) by apply/measured_eventP.
have /(with_probabilityP _ measurable)/le_trans : with_probability Y p (points i).
  by apply: with_probability_weaken likely (lexx _) _ => y [_ all_good] w /all_good/near.
apply; rewrite -extend_le -(chanceE measurable) [probability _ _]same.
rewrite (outer_chanceE (run_on_rows_realised rounds 1 svd eta R1 R2 sigma (axis_model i)) event)
  extend_le.
apply: (@has_mean_le _ (outcome_of (rows i)) _ (fun _ => bound) _ _ _ (has_mean_const _ _) below).
apply: (@chance_independent _ _ _ _ (rows i) noise _ _
  (fun z => points i (transcript 1 eta R1 R2 sigma z.1 z.2.1 z.2.2 (runs * rounds))));
  rewrite /rows /noise; try tonelli.
Qed.

Lemma one_row_fails (good : 'I_2 -> 'cV_2 -> Prop) : (0 < runs)%N ->
  (forall i w, good i w -> near_axis i w) -> private_transcript 1 run (1 / 4) (1 / 10) ->
  (forall i,
    algorithm_3_succeeds (gaussian_rows (on_axis i)) 1 run rounds fallback tau p (good i)) ->
  p < 2 / 3.
Proof.
move=> runs_gt0 near private succeeds.
have exclusive x : chance_given ord0 x <= 1 - chance_given ord_max x.
  have event i : measurable_on noise
      (fun w => points i (transcript 1 eta R1 R2 sigma x w.1 w.2 (runs * rounds))).
    by apply: points_borel; rewrite /noise; tonelli.
  rewrite -(chance_not (event _)); apply: chance_le (event _) (measured_not (event _)) _ => z.
  rewrite /points; set Y := fun r : 'I_runs => _.
  have [w output] := aggregate_exists fallback tau Y isT runs_gt0.
  move=> /(_ w output)[/norm_eq1 w_unit first] /(_ w output)[_ second].
  by move: (axes_split w) first second; rewrite w_unit; linear.
have close a b : chance_given ord0 (value (rows ord0) a)
                 <= exp (1 / 4) * chance_given ord0 (value (rows ord_max) b) + 1 / 10.
  have neighbouring : neighbours 1 (value (rows ord0) a) (value (rows ord_max) b).
    by exists 1%N => // j /negbTE /= ->.
  exact (private_events private neighbouring (@points_borel ord0)).
have e_le : exp (1 / 4) <= 4 / 3 by move: (exp_mul1B_le1 (1 / 4)); linear.
suff : p <= 1 - 3 / 4 * (p - 1 / 10) by linear.
apply: success_on_some_row (near ord_max) (succeeds ord_max) _ => b.
have := success_on_some_row (near ord0) (succeeds ord0) (close^~ b).
have : 0 <= chance_given ord0 (value (rows ord_max) b) by apply: chance_ge0.
move: (exclusive (value (rows ord_max) b)) e_le.
by move: (chance_given ord0 _) (chance_given ord_max _) => first second; nra.
Qed.
End OneRow.

Lemma on_axis_top (i : 'I_2) : top_eigenvalue (on_axis i) = 1.
Proof. by rewrite -(operator_norm_psd (psd_outer _)) on_axis_norm. Qed.

(** Theorem 5 for any positive number of rows. *)
Definition theorem_5_any_rows : Prop :=
  forall d runs (svd : svd_choice d runs) fallback (X : random 'cV[R]_d) S (n rounds : nat)
    (lambda1 nu gamma Delta epsilon delta zeta R1 R2 sigma : R),
  let L := ln (256 * d%:R * runs%:R / Delta) in
  let eta t := 8 * L / (lambda1 * (10 * L + gamma * t%:R)) in
  let run := algorithm_3 svd n eta R1 R2 sigma (runs * rounds) in
  model_3 X S lambda1 nu -> 0 < epsilon <= 1 -> 0 < delta < 1 / 3 -> 0 < zeta < 1 / 3 ->
  0 < gamma < 1 -> 0 < Delta < 1 -> norm fallback = 1 ->
  runs%:R - 1 < 72 * ln (8 / zeta) <= runs%:R -> rounds%:R - 1 < 40 * L / gamma <= rounds%:R ->
  calibrated d n runs rounds nu epsilon delta zeta R1 R2 sigma -> (0 < n)%N ->
  private_transcript n run epsilon delta /\
  algorithm_3_succeeds X n run rounds fallback (Num.sqrt (Delta / runs%:R) / 8) (1 - zeta)
    (cPCA S gamma Delta).

Lemma cPCA_near_axis (i : 'I_2) w : cPCA (on_axis i) (1 / 2) (1 / 4) w -> near_axis i w.
Proof.
case=> w_unit [P]; rewrite on_axis_top => projects small; split; first exact: w_unit.
have [_ idempotent] := on_axis_projector i; have rest := projector_complement (on_axis_projector i).
have /(projects 1) : on_axis i *m (on_axis i *m w) = 1 *: (on_axis i *m w).
  by rewrite mulmxA idempotent scale1r.
have /(projects 0) : on_axis i *m ((1%:M - on_axis i) *m w) = 0 *: ((1%:M - on_axis i) *m w).
  by rewrite mulmxA mulmxBr idempotent mulmx1 subrr mul0mx scale0r.
have [-> /negbTE ->] : 0 < (1 - 1 / 2) * 1 :> R /\ ~~ (1 < (1 - 1 / 2) * 1 :> R).
  by rewrite -leNgt; split; linear.
rewrite {1}mulmxBl mul1mx mulmxBr => low high; move: small; rewrite high subr0 in low.
by rewrite low projector_quadratic // quadraticB quadratic1 -sqr_norm w_unit; linear.
Qed.

Theorem theorem_5_any_rows_refuted : ~ theorem_5_any_rows.
Proof.
have [|||runs runs_range [rounds rounds_range]] := @cpca_counts (1 / 2) (1 / 4) (1 / 4); try linear.
have [epsilon_range delta_range zeta_range gamma_range Delta_range] :
  [/\ 0 < (1 / 4 : R) <= 1, 0 < (1 / 10 : R) < 1 / 3, 0 < (1 / 4 : R) < 1 / 3,
  0 < (1 / 2 : R) < 1 & 0 < (1 / 4 : R) < 1] by split; linear.
move=> variant; have each i :=
  variant 2%N runs.+1 (some_svd _ _) _ _ _ 1%N rounds 1 1 (1 / 2) (1 / 4)
  (1 / 4) (1 / 10) (1 / 4) _ _ _ (axis_model i) epsilon_range delta_range zeta_range gamma_range
  Delta_range (corner_unit _ _) runs_range rounds_range (And3 erefl erefl erefl) isT.
by move: (one_row_fails (ltn0Sn _) cPCA_near_axis (each ord0).1 (fun i => (each i).2)); linear.
Qed.

(** Theorem 6 for any positive number of rows. *)
Definition theorem_6_any_rows : Prop :=
  forall d (svd : svd_choice d 1) fallback (X : random 'cV[R]_d) S (n rounds : nat)
    (lambda1 nu alpha epsilon delta R1 R2 sigma : R),
  let a := IZR 12800000 * ln (d%:R / alpha) / alpha in
  let eta t := a / (lambda1 * (rounds%:R / 4 + t%:R)) in
  let run := algorithm_3 svd n eta R1 R2 sigma (1 * rounds) in
  model_3 X S lambda1 nu -> 0 < alpha < 1 / 4 -> 0 < epsilon <= 1 -> 0 < delta < 1 / 3 ->
  norm fallback = 1 -> rounds%:R - 1 < 33 / 8 * a <= rounds%:R ->
  calibrated d n 1 rounds nu epsilon delta (1 / 12) R1 R2 sigma -> (0 < n)%N ->
  private_transcript n run epsilon delta /\
  algorithm_3_succeeds X n run rounds fallback 1 (2 / 3) (ePCA S alpha).

Lemma ePCA_near_axis (i : 'I_2) w : ePCA (on_axis i) (1 / 8) w -> near_axis i w.
Proof.
case=> w_unit energy; split; first exact: w_unit.
by move: energy; rewrite on_axis_top /quadratic; linear.
Qed.

Theorem theorem_6_any_rows_refuted : ~ theorem_6_any_rows.
Proof.
have [|rounds rounds_range] := @epca_count (IZR 12800000); first linear.
have [alpha_range epsilon_range delta_range] :
  [/\ 0 < (1 / 8 : R) < 1 / 4, 0 < (1 / 4 : R) <= 1 & 0 < (1 / 10 : R) < 1 / 3] by split; linear.
move=> variant; have each i :=
  variant 2%N (some_svd _ _) _ _ _ 1%N rounds 1 1 (1 / 8) (1 / 4) (1 / 10)
  _ _ _ (axis_model i) alpha_range epsilon_range delta_range (corner_unit _ _) rounds_range
  (And3 erefl erefl erefl) isT.
by move: (one_row_fails (ltn0Sn _) ePCA_near_axis (each ord0).1 (fun i => (each i).2));
  rewrite ltxx.
Qed.
