(** Theorem 5: private cPCA. Its arithmetic is in Theorem5Schedule.v and Theorem5Rows.v. *)
From GapFree Require Import Prelude Matrices Eigenvalues Elementary Probability OjaProduct.
From GapFree Require Import SubGaussian CovarianceConcentration CpcaTransfer.
From GapFree Require Import Statements Lemma8.
From GapFree Require Import Clipping Algorithm3 Calibration Lemma13 Utility.
From GapFree Require Import Theorem5Schedule Theorem5Rows.
From mathcomp Require Import boolp.
Local Open Scope ring_scope.

(** The coupled sketches are Algorithm 2's, on the updates Σ̂ + σG. *)
Lemma coupled_sketches d runs n eta sigma x (w : _ * 'M[R]_(d, runs)) rounds
    (A := fun t => if (0 < t <= runs * rounds)%N then sample_covariance n x + sigma *: w.1 t else 0)
      :
  (0 < runs)%N -> (fun r : 'I_runs => coupled_sketch n eta sigma x w rounds r)
                  = sketches (by_round runs eta) A w.2 (runs * rounds).
Proof.
move=> runs_gt0; apply/funext => r; rewrite /sketches /coupled_sketch mulKn //.
apply: (congr1 (mulmx^~ _)); elim: {-2}rounds (leqnn rounds) => [//|t IH] t_lt /=.
rewrite IH 1?ltnW // /in_run /by_round /A addnS /= divnMDl // divn_small // addn0.
by rewrite ifT // (mulnC runs) (leq_trans _ (leq_mul t_lt (leqnn runs))) // mulSnr ltn_add2l.
Qed.

Section AnyInputs.
Variables (d runs rounds n : nat) (X : random 'cV[R]_d) (S : 'M[R]_d) (eta : nat -> R).
Variables (lambda1 nu gamma Delta zeta : R).
Hypothesis model : model_3 X S lambda1 nu.
Hypotheses (gamma_range : 0 < gamma < 1) (Delta_range : 0 < Delta < 1) (zeta_range : 0 < zeta < 1).
Hypothesis enough_rows :
  covariance_rows d (lambda1 * gamma * Num.sqrt Delta / (4 * nu ^+ 2)) (zeta / 4) <= n%:R.

(** Step covariance-event: ‖Σ̂ − Σ‖ ≤ λ₁γ√Δ/4, and so ‖Σ̂‖ is within a quarter of λ₁. *)
Lemma cpca_covariance_event (covariance_divisor : R := 4) (least_top : R := 3 / 4)
    (most_top : R := 5 / 4) (covariance_failure_divisor : R := 4) :
  with_probability (iid X n) (1 - zeta / covariance_failure_divisor) (fun x =>
    operator_norm (sample_covariance n x - S)
      <= lambda1 * gamma * Num.sqrt Delta / covariance_divisor
    /\ least_top * lambda1 <= operator_norm (sample_covariance n x) <= most_top * lambda1).
Proof.
have nu2_gt0 := nu_squared_gt0 model; have lambda1_gt0 := covariance_norm_gt0 model.
apply: with_probability_weaken (covariance_concentration model _ _ enough_rows) (lexx _) _.
- by positive.
- by move: zeta_range; linear.
- move=> x; rewrite invfM (mulrA _ 4^-1) (divfK (lt0r_neq0 nu2_gt0)) => near; split;
  first exact: near.
  have root_le1 : Num.sqrt Delta <= 1 by rewrite -sqrtr1 ler_wsqrtr //; move: Delta_range; linear.
  have : gamma * Num.sqrt Delta <= 1 by move: (sqrtr_ge0 Delta) root_le1 gamma_range; nra.
  move/(ler_wpmul2l (ltW lambda1_gt0)); move/top_near: near.
  by rewrite (covariance_norm model) /least_top /most_top; linear.
Qed.

(** Theorem 5 for any inputs that meet the conditions of Lemmas 8 and 13. *)
Theorem private_cpca (svd : svd_choice d runs) fallback (epsilon delta R1 R2 sigma tau : R) :
  allowed_inputs d n runs rounds nu epsilon delta zeta R1 R2 sigma -> norm fallback = 1 ->
  4 * exp (- (runs%:R / 72)) <= zeta / 2 -> 0 < tau < (4 * Num.sqrt runs%:R)^-1 ->
  16 * runs%:R * tau ^+ 2 <= Delta / 4 ->
  d%:R * sigma ^+ 2 * (\sum_(1 <= t < rounds.+1) eta t ^+ 2) <= tau ^+ 2 / 128 ->
  (forall top : R, 3 / 4 * lambda1 <= top <= 5 / 4 * lambda1 ->
     (forall t, (1 <= t <= rounds)%N -> 0 < eta t <= top^-1) /\
     4 * d%:R * exp (- (gamma / 6 * top * \sum_(1 <= t < rounds.+1) eta t)) <= tau ^+ 2) ->
  let run := algorithm_3 svd n eta R1 R2 sigma (runs * rounds) in
  private_transcript n run epsilon delta /\
  algorithm_3_succeeds X n run rounds fallback tau (1 - zeta) (cPCA S gamma Delta).
Proof.
move=> inputs fallback_unit confident tau_range accurate variance steps run.
split; first exact: allowed_private inputs.
have [[_ runs_gt0 _] [_ _ sigma_gt0] _ _ _ _] := inputs; have S_psd := covariance_psd model.
have lambda1_gt0 := covariance_norm_gt0 model.
pose P := low_projector S ((1 - gamma) * top_eigenvalue S).
have goodP w : norm w = 1 -> cPCA S gamma Delta w <-> quadratic (P - Delta *: 1%:M) w <= 0.
  move=> w_unit; rewrite quadraticB quadraticZ quadratic1 -sqr_norm w_unit expr1n mulr1 subr_le0.
  rewrite -(projector_quadratic _ (low_projector_projector _ _)).
  by split=> [/(cPCAP _ _ _ S_psd.1)[]|small]; last apply/(cPCAP _ _ _ S_psd.1).
apply: (private_utility svd inputs model goodP (p := zeta / 4) (q := zeta / 2));
  [positive| |by linear].
apply: with_probability_weaken cpca_covariance_event (lexx _) _ => x [near top_range].
have [short bias] := steps _ top_range; have sample_psd := sample_covariance_psd n x.
have top_gt0 : 0 < operator_norm (sample_covariance n x) by move: top_range lambda1_gt0; linear.
have noisy := noisy_covariance_model sample_psd (operator_norm_gt0_neq0 top_gt0) sigma_gt0.
have sixth : 0 < gamma / 6 < 1 by move: gamma_range; linear.
have := lemma_8_holds (eta := eta) (n := (runs * rounds)%N) (tau := tau) noisy fallback_unit sixth.
rewrite mulKn // !div1r => /(_ tau_range short variance bias).
rewrite /algorithm_2_succeeds iid_transformed => -[E [E_measurable likely succeeds]].
exists E; split=> [||w /succeeds [_ all_good] v output]; first exact: E_measurable.
  by apply: le_trans likely; rewrite extend_le ler_add2l ler_opp2.
apply: (cpca_transfer S_psd sample_psd.1 _ gamma_range Delta_range);
  rewrite ?(covariance_norm model); [exact: lambda1_gt0|exact: near|].
have [|v_unit [Q low small]] := all_good v; last first.
  by split; last exists Q; [exact: v_unit|exact: low|exact: le_trans small accurate].
by rewrite (coupled_sketches n eta sigma x _ rounds runs_gt0) in output; exact: output.
Qed.
End AnyInputs.

Theorem theorem_5_holds : theorem_5.
Proof.
move=> d runs svd fallback X S n rounds lambda1 nu gamma Delta epsilon delta zeta R1 R2 sigma.
move=> L eta tau run model epsilon_range delta_range zeta_range gamma_range Delta_range
  fallback_unit.
move=> runs_range rounds_range inputs rows; have lambda1_gt0 := covariance_norm_gt0 model.
have zeta_lt1 : 0 < zeta < 1 by move: zeta_range; linear.
have lambda1_range : 0 < lambda1 <= nu ^+ 2 by rewrite lambda1_gt0 (top_below_nu model).
have given := CpcaRows (rows_dimension model) lambda1_range gamma_range Delta_range epsilon_range
  delta_range zeta_range runs_range rounds_range rows.
have setting := cpca_rows_setting given; have [error confident] := cpca_aggregation setting.
have [n_gt0 runs_gt0 rounds_gt0] := cpca_counts_gt0 given.
have allowed := calibrated_allowed n_gt0 runs_gt0 rounds_gt0 (nu_squared_gt0 model) epsilon_range
  delta_range zeta_lt1 inputs.
have /(cpca_step_size setting) [_ tau_range] : 0 < lambda1 <= 5 / 4 * lambda1.
  by move: lambda1_gt0; linear.
apply: (private_cpca model gamma_range Delta_range zeta_lt1 (cpca_covariance_rows given) svd allowed
  fallback_unit confident tau_range _ (cpca_variance given inputs)) => [|top top_range].
  by rewrite error.
split; last exact: (cpca_bias setting (andP top_range).1).
have /(cpca_step_size setting) [short _] : 0 < top <= 5 / 4 * lambda1.
  by move: lambda1_gt0 top_range; linear.
by move=> t _; apply: short.
Qed.
