(** Lemma 13: with high probability no row is clipped, and Algorithm 3 is then Oja's iteration on
    the sample covariance plus Gaussian matrices. The step on the law of G U is in Algorithm3.v. *)
From GapFree Require Import Prelude Matrices Eigenvalues Elementary Probability GaussianShift.
From GapFree Require Import GaussianMoments ColumnSpace SingularVectors Resampling SubGaussian.
From GapFree Require Import Statements Clipping OuterChance Algorithm3 Calibration.
From GapFree Require Import Lemma11 Lemma12.
From mathcomp Require Import boolp classical_sets reals ereal measure.
Local Open Scope ring_scope.

(** Step same-update: if no row exceeds a clip, the update with H = G U is Oja's. *)
Lemma same_update d runs n (R1 R2 eta : R) x (Y : 'M[R]_(d, runs)) (F : compact_svd Y) (G : 'M_d) :
  (forall i, (0 < i <= n)%N -> within_clips R1 R2 (svd_U F) (x i)) ->
  Y + eta *: ((clipped_query n R1 R2 (svd_U F) x + G *m svd_U F)
              *m diag_mx (svd_D F) *m (svd_V F)^T)
  = (1%:M + eta *: (sample_covariance n x + G)) *m Y.
Proof.
move/query_within ->; case: F => s U D V [_ _ _ factors] /=.
by rewrite -mulmxDl -2!mulmxA (mulmxA U) -factors (mulmxDl 1%:M) mul1mx scalemxAl.
Qed.

Lemma noisy_covariance_moments d (S : 'M[R]_d) (sigma : R) :
  let mean := @has_matrix_mean _ d d (gaussian_matrix d d) in
  let error G := S - (S + sigma *: G) in
  [/\ mean (fun G => S + sigma *: G) S,
      mean (fun G => error G *m (error G)^T) (d%:R * sigma ^+ 2)%:M
    & mean (fun G => (error G)^T *m error G) (d%:R * sigma ^+ 2)%:M].
Proof.
move=> mean error; have G_shifts := @gaussian_matrix_shifts d d.
have G_measurable : measurable_random (gaussian_matrix d d) by measurability.
have centred G : error G = - sigma *: G by rewrite /error opprD addNKr scaleNr.
rewrite /mean mulrC -scale_scalar_mx; split.
- have := has_matrix_meanZ sigma (shifts_mean G_measurable G_shifts).
  by move/(has_matrix_meanD (has_matrix_mean_const _ S)); rewrite scaler0 addr0.
- apply: has_matrix_mean_ext (has_matrix_meanZ _ (shifts_outer G_measurable G_shifts)) _ erefl => G.
  by rewrite centred trmxZ -scalemxAl -scalemxAr scalerA mulrNN.
- apply: has_matrix_mean_ext (has_matrix_meanZ _ (shifts_gram G_measurable G_shifts)) _ erefl => G.
  by rewrite centred trmxZ -scalemxAl -scalemxAr scalerA mulrNN.
Qed.

(** Step variance: the updates have mean Σ̂, and E[G Gᵀ] = E[Gᵀ G] = dσ² I, so V = dσ². *)
Lemma noisy_covariance_model d (S : 'M[R]_d) (sigma : R) : psd S -> S != 0 -> 0 < sigma ->
  model_1 (transformed (fun G => S + sigma *: G) (gaussian_matrix d d)) S (operator_norm S)
    (d%:R * sigma ^+ 2).
Proof.
move=> S_psd S_neq0 sigma_gt0; have [mean left right] := noisy_covariance_moments S sigma.
have top_gt0 : 0 < operator_norm S.
  rewrite lt_def operator_norm_ge0 andbT; apply: contraNneq S_neq0 => zero.
  apply/eqP/matrixP => i j; have := operator_norm_bound S (delta_mx j ord0).
  by rewrite zero mul0r leNgt norm_gt0 negbK -colE => /eqP/matrixP/(_ i ord0); rewrite !mxE.
have V_gt0 : 0 < d%:R * sigma ^+ 2.
  by rewrite mulr_gt0 ?exprn_gt0 // ltr0n (operator_norm_neq0_dimension (lt0r_neq0 top_gt0)).
have V_le : operator_norm ((d%:R * sigma ^+ 2)%:M : 'M_d) <= d%:R * sigma ^+ 2.
  apply: operator_norm_le (ltW V_gt0) _ => v v_unit.
  by rewrite mul_scalar_mx normZ v_unit mulr1 gtr0_norm.
split; [exact: top_gt0|exact: V_gt0|exact: mean|exact: S_psd|reflexivity| |].
- by exists (d%:R * sigma ^+ 2)%:M; [exact: left|exact: V_le].
- by exists (d%:R * sigma ^+ 2)%:M; [exact: right|exact: V_le].
Qed.

Section Coupling.
Variables (d runs rounds n : nat) (eta : nat -> R) (R1 R2 sigma : R).
Let updates := (runs * rounds)%N.
Let run x (w : _ * 'M[R]_(d, runs)) := transcript n eta R1 R2 sigma x w.1 w.2 updates.
Hypothesis runs_gt0 : (0 < runs)%N.

(** Algorithm 2's sketch of run r after round t, on the updates Σ̂ + σG. *)
Definition coupled_sketch x (w : (nat -> 'M[R]_d) * 'M[R]_(d, runs)) t r :=
  oja_product eta (fun s => sample_covariance n x + sigma *: w.1 (s.-1 * runs + r.+1)%N) t *m w.2.

Definition never_clipped x w := forall k i, (k < updates)%N -> (0 < i <= n)%N ->
  within_clips R1 R2 (column_projector (run x w k)) (x i).

Lemma iterates_agree x w t r : never_clipped x w -> (t <= rounds)%N -> (r < runs)%N ->
  run x w (t * runs + r)%N = coupled_sketch x w t r.
Proof.
move=> within + r_lt; elim: t => [_|t IH t_lt].
  by rewrite /run (@transcript_kept _ _ _ _ _ _ _ _ _ _ 0) // /coupled_sketch mul1mx.
pose k := (t * runs + r)%N; have k_lt : (k < updates)%N.
  by rewrite /updates mulnC (leq_trans _ (leq_mul t_lt (leqnn runs))) // mulSnr ltn_add2l.
have k_round : (k %/ runs = t)%N by rewrite divnMDl // divn_small // addn0.
rewrite mulSnr addnAC -/k /run (transcript_kept _ _ _ _ _ _ _ _ k_lt) ?addSn //= /updated eqxx.
rewrite /projected_query -(transcript_kept _ _ _ _ _ _ _ _ (ltnW k_lt));
  last by rewrite -addn1 leq_add2l.
rewrite -/(run x w) k_round; have F := compact_svd_exists (run x w k).
rewrite -(svd_update _ _ _ _ _ F) scalemxAl same_update => [|i /(within k i k_lt) [short]].
  by rewrite IH 1?ltnW // /coupled_sketch mulmxA /= addnS.
rewrite column_projector_symmetric -(svd_projector F) -mulmxA squared_norm_orthonormal //.
by case: (is_svd F).
Qed.

Variables (X : random 'cV[R]_d) (S : 'M[R]_d) (lambda1 nu epsilon delta zeta : R).
Let projections : R := n%:R * runs%:R * rounds%:R.
Let least_delta := Num.min delta (zeta / (16 * projections)).
Let draws := independent (iid X n) (private_draws d runs updates).
Hypotheses (model : model_3 X S lambda1 nu) (n_gt0 : (0 < n)%N) (rounds_gt0 : (0 < rounds)%N).
Hypotheses (sigma_gt0 : 0 < sigma) (epsilon_range : 0 < epsilon <= 1).
Hypotheses (delta_range : 0 < delta < 1 / 3) (zeta_range : 0 < zeta < 1).
Hypothesis R1_ge : 3 * nu ^+ 2 * (d%:R + ln (8 * n%:R / zeta)) <= R1.
Hypothesis R2_ge : 3 * nu ^+ 2 * (runs%:R + 2 * ln (16 * projections / zeta)) <= R2.
Hypothesis enough_noise :
  12 * runs%:R * rounds%:R * R1 * R2 / (n%:R ^+ 2 * epsilon ^+ 2) * ln least_delta^-1 <= sigma ^+ 2.

Let X_measurable : measurable_random X. Proof. exact: rows_measurable model. Qed.
Let nu2_gt0 : 0 < nu ^+ 2. Proof. exact: nu_squared_gt0 model. Qed.
Let many : 1 <= projections. Proof. exact: projections_ge1. Qed.
Let norm_log : 1 <= ln (8 * n%:R / zeta).
Proof. by apply: clip_log_ge1; rewrite ?ler1n ?ler_nat. Qed.
Let projection_log : 1 <= ln (16 * projections / zeta).
Proof. by apply: clip_log_ge1; rewrite ?ler_nat. Qed.

(** Step norm-tail: a row has ‖x‖² > ν²(d + 2√(du) + 2u) with probability at most exp(−u). *)
Lemma norm_tail (u : R) : 0 <= u ->
  chance X (fun x => nu ^+ 2 * (d%:R + 2 * Num.sqrt (d%:R * u) + 2 * u) < squared_norm x)
    <= exp (- u).
Proof. exact: hsu_kakade_zhang (rows_centred_sub_gaussian model) nu2_gt0 u. Qed.

(** Step norm-clip: some row has ‖x‖² > R₁ with probability at most ζ/8. *)
Lemma norm_clip (norm_failure_divisor : R := 8) :
  with_probability (iid X n) (1 - zeta / norm_failure_divisor)
    (fun x => forall i, (0 < i <= n)%N -> squared_norm (x i) <= R1).
Proof.
have n_ge1 : 1 <= n%:R :> R by rewrite ler1n.
have u_ge0 := le_trans ler01 norm_log.
have -> : zeta / norm_failure_divisor = n%:R * exp (- ln (8 * n%:R / zeta)).
  by rewrite expN lnK /norm_failure_divisor; [by_field | positive].
apply: (with_probability_terms n (good := fun x => squared_norm x <= R1)).
have /with_probability_not := norm_tail u_ge0; move=> /(_ _)/with_probability_weaken.
apply=> // [|x /negP]; first measurability.
by rewrite -leNgt => /le_trans; apply; apply: le_trans R1_ge; apply: cited_threshold_le.
Qed.

Let basis k x (w : space (private_draws d runs updates)) := gram_schmidt (run x (value _ w) k).

Let measured_basis e (W : measurableType e) (x : W -> nat -> 'cV[R]_d)
    (w : W -> (nat -> 'M[R]_d) * 'M[R]_(d, runs)) k :
  measured x -> measured w -> measured (fun z => gram_schmidt (run (x z) (w z) k)).
Proof.
move=> x_measured w_measured; apply: measured_gram_schmidt.
exact (measured_term k (measured_transcript n eta R1 R2 sigma updates x_measured
  (measured_fst w_measured) (measured_snd w_measured))).
Qed.

Let basis_private k : private n (@borel_matrices d runs)
  (fun x E => probability _ (basis k x @^-1` E)) epsilon least_delta.
Proof.
move=> x x' E neighbouring /borel_matricesP E_borel; have ? := natr_ge0 d; have ? := natr_ge0 runs.
have least_delta_range := coupling_delta_range many delta_range zeta_range.
have R1_gt0 : 0 < R1 by apply: lt_le_trans R1_ge; positive.
have R2_gt0 : 0 < R2 by apply: lt_le_trans R2_ge; positive.
have as_chance y : probability _ (basis k y @^-1` E)
    = extend (chance (private_draws d runs updates) (fun w => E (gram_schmidt (run y w k)))).
  apply: (@chanceE _ (private_draws d runs updates) (fun w => E (gram_schmidt (run y w k)))).
  by apply: E_borel; apply: measured_basis; measurability.
rewrite !as_chance -extendM -extendD extend_le.
apply: (transcript_dp R1_gt0 R2_gt0 sigma_gt0 epsilon_range least_delta_range enough_noise eta
          (E := fun Y => E (gram_schmidt (Y k))) neighbouring).
by measurability.
Qed.

(** Step projection-clip: each basis is private, so Pr(‖Uᵀx_i‖² > R₂) ≤ ζ/(8nRT) by Lemma 12. *)
Lemma projection_clip (projection_failure_divisor : R := 8) k i : (0 < i <= n)%N ->
  with_probability draws (1 - zeta / (projection_failure_divisor * projections))
    (fun z => squared_norm (column_projector (run z.1 z.2 k) *m z.1 i) <= R2).
Proof.
move=> i_range; pose l := ln (16 * projections / zeta); have l_ge1 : 1 <= l := projection_log.
have u_gt0 : 0 < 2 * l by lra.
have [|E [E_measurable likely flat]] :=
  lemma_12_holds model _ (fun x w => gram_schmidt_contracts _) (basis_private k) i_range u_gt0.
  move=> E /borel_matricesP E_borel; apply/measured_eventP.
  change (measurable_on draws (fun z => E (gram_schmidt (run z.1 z.2 k)))).
  by apply: E_borel; apply: measured_basis; rewrite /draws; measurability.
exists E; split=> // [|w /flat /= small]; last first.
  by rewrite squared_norm_column_projector; apply: le_trans small R2_ge.
apply: le_trans likely; rewrite extend_le ler_add2l ler_opp2.
have : exp (epsilon - 2 * l) <= exp (- l) by rewrite ler_exp; lra.
have : least_delta <= zeta / (16 * projections) by rewrite le_minl lexx orbT.
rewrite (expN l) lnK ?invf_div; last positive.
by rewrite !invfM /projection_failure_divisor; lra.
Qed.

(** Step union-bound: some row exceeds a clip in some update with probability at most ζ/4. *)
Lemma union_bound (failure_divisor : R := 4) :
  with_probability draws (1 - zeta / failure_divisor) (fun z => never_clipped z.1 z.2).
Proof.
have each_row k := with_probability_all (r := index_iota 1 n.+1)
  (fun i (row : i \in index_iota 1 n.+1) =>
    projection_clip k (etrans (esym (mem_index_iota _ _ _)) row)).
have each_update := with_probability_all (r := index_iota 0 updates) (fun k _ => each_row k).
apply: with_probability_weaken
  (with_probability_and (with_probability_fst _ norm_clip) each_update) _ _.
  rewrite !sumr_const_nat subn0 subn1 -mulrnA -[X in _ <= _ - (_ + X)]mulr_natr /updates !natrM /=.
  move: (n_gt0) (runs_gt0) (rounds_gt0); rewrite -!(ltr0n R_numDomainType) => ? ? ?.
  by rewrite le_eqVlt /failure_divisor /projections; apply/predU1l; by_field.
move=> z [short flat] k i k_lt i_range; split; first exact: short.
by rewrite column_projector_symmetric; apply: flat; rewrite mem_index_iota.
Qed.
End Coupling.

Theorem lemma_13_holds : lemma_13.
Proof.
move=> d runs svd X S n rounds eta lambda1 nu R1 R2 sigma epsilon delta zeta.
move=> projections noise update.
move=> model n_gt0 runs_gt0 rounds_gt0 sigma_gt0 epsilon_range delta_range zeta_range R1_ge R2_ge.
move=> enough_noise; split=> [|x]; last exact (noisy_covariance_moments _ sigma).
exists (fun x w => transcript n eta R1 R2 sigma x w.1 w.2 (runs * rounds)) => [x|].
  exact/realises_law/algorithm_3_realised.
apply: with_probability_weaken (union_bound eta runs_gt0 model n_gt0 rounds_gt0 sigma_gt0
  epsilon_range delta_range zeta_range R1_ge R2_ge enough_noise) (lexx _) _.
by case=> x [G start] within t r; apply: iterates_agree within.
Qed.
