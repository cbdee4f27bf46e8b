(** Theorem 6: private ePCA. What it needs of n is derived in Theorem6Rows.v. *)
From GapFree Require Import Prelude Matrices Eigenvalues Elementary Probability OjaProduct.
From GapFree Require Import GaussianShift SingularVectors SubGaussian CovarianceConcentration.
From GapFree Require Import Statements Lemma10.
From GapFree Require Import Clipping Algorithm3 Calibration OutputEvents Lemma13 Utility.
From GapFree Require Import Theorem6Rows.
From mathcomp Require Import boolp ereal.
Local Open Scope ring_scope.

(** With one run, the output is Algorithm 1's up to its sign. *)
Lemma one_run_output d fallback tau (Y w : 'cV[R]_d) (S : 'M_d) : norm (normalised Y) = 1 ->
  aggregates fallback tau (fun _ => Y) w ->
    norm w = 1 /\ quadratic S w = quadratic S (normalised Y).
Proof.
move=> unit [_ _]; have [zero|_] := eqVneq Y 0.
  by move/unit_neq0: unit; rewrite zero normalised0 eqxx.
move: (normalised Y) unit => v v_unit [w_unit /(_ v v_unit)] aligned; split; first exact: w_unit.
have scalar (c : R) : squared_norm (c%:M : 'M_1) = c ^+ 2.
  by rewrite /squared_norm inner_vectorE sum_ord1 mxE.
move/norm_eq1: v_unit => v_unit; move/norm_eq1: w_unit => w_unit; move: aligned.
rewrite norm_le ?norm_ge0 // sqr_norm !inner_scalar !scalar [inner v v]v_unit expr1n => large.
have sign : inner v w ^+ 2 = 1.
  by move: large (cauchy_schwarz_squared v w); rewrite v_unit w_unit; linear.
suff /subr0_eq -> : w - inner v w *: v = 0 by rewrite quadratic_scaled sign mul1r.
apply/eqP/negPn; rewrite -squared_norm_gt0 -leNgt squared_normB squared_normZ innerZr (innerC w).
by rewrite v_unit w_unit; move: sign; linear.
Qed.

(** A Gaussian vector is a Gaussian matrix with one column. *)
Lemma one_column T {cT : coordinates T} (W : random T) d p (good : T * 'cV[R]_d -> Prop) :
  measurable_random W -> borel good ->
    with_probability (independent W (gaussian_vector d)) p good ->
  with_probability (independent W (gaussian_matrix d 1)) p good.
Proof.
move=> W_measurable good_borel; rewrite !with_probabilityP; try tonelli.
rewrite -!extend_le -!(has_meanE (has_mean_indicator _)) ?expectation_independent; try tonelli.
move/le_trans; apply; rewrite le_eqVlt; apply/predU1l/eq_expectation => x.
by apply: (shifts_unique _ (@gaussian_vector_shifts d) _ (@gaussian_matrix_shifts d 1)); tonelli.
Qed.

Lemma squared_steps_ge (a lambda1 : R) rounds : 0 < a -> 0 < lambda1 -> 0 < rounds%:R :> R ->
  16 / 25 * (a ^+ 2 / (lambda1 ^+ 2 * rounds%:R))
  <= \sum_(1 <= t < rounds.+1) (a / (lambda1 * (rounds%:R / 4 + t%:R))) ^+ 2.
Proof.
move=> a_gt0 lambda1_gt0 rounds_gt0; pose least := a / (lambda1 * (5 / 4 * rounds%:R)).
rewrite [X in X <= _](_ : _ = \sum_(1 <= t < rounds.+1) least ^+ 2); last first.
  by rewrite sumr_const_nat subn1 -[RHS]mulr_natr /least /=; by_field.
apply: ler_sum_nat => t /andP[_]; rewrite ltnS -(ler_nat R_numDomainType) => t_le.
have later_gt0 : 0 < rounds%:R / 4 + t%:R :> R by move: rounds_gt0 (natr_ge0 t); linear.
apply: square_le; first by rewrite /least; positive.
by rewrite ler_pmul2l // lef_pinv ?posrE ?ler_pmul2l //; [move: t_le; linear|positive..].
Qed.

(** Step error: each of Lemma 10's two terms is at most α/4. Here [rate] is a', and [noise] is
    V a'²/(λ̂₁² T). *)
Lemma epca_error (error_divisor : R := 2) d (alpha rate noise : R) : (0 < d)%N ->
  0 < alpha < 1 / 4 ->
  IZR 12400000 * ln (d%:R / alpha) / alpha <= rate -> 0 <= noise <= 25 / 768 ->
  IZR 3100000 * (ln (exp 1 * d%:R) / rate + noise * (ln (exp 1 * rate) / rate))
    <= alpha / error_divisor.
Proof.
move=> d_gt0 alpha_range; have [] := energy_log_facts d_gt0 alpha_range.
move: (ln (d%:R / alpha)) (ln (exp 1 * d%:R)) => l first log4_le l_ge1 alpha_le first_le.
have [m ->] : exists m : R, rate = IZR 12400000 * m / alpha.
  by exists (rate * alpha / IZR 12400000); clear -alpha_range; by_field.
rewrite ler_pmul2r ?ler_pmul2l; try positive.
move=> m_ge noise_range; have m_gt0 : 0 < m by move: m_ge l_ge1; linear.
have second_le : ln (exp 1 * (IZR 12400000 * m / alpha)) <= 14 * m.
  have : ln (IZR 12400000) <= 12 * ln 4 by apply: ln_le_multiple; linear.
  have : 0 < IZR 12400000 by linear.
  move: (IZR 12400000) (exp_gt0 1) => c e_gt0 c_gt0.
  rewrite (@lnM (exp 1)) 1?(@lnM (c * m)) 1?(@lnM c) ?expK; try positive.
  by move: (ln_le_sub1 m_gt0) log4_le alpha_le m_ge; linear.
move: (ln (exp 1 * _)) second_le => second second_le.
rewrite [X in X <= _](_ : _ = alpha / 4 * ((first + noise * second) / m)); last first.
  by clear -alpha_range m_gt0; by_field.
have : (first + noise * second) / m <= 2.
  by rewrite ler_pdivr_mulr //; move: first_le m_ge m_gt0 second_le noise_range; nra.
by rewrite /error_divisor; move: (_ / m) alpha_range => ratio; nra.
Qed.

(** Step transfer: wᵀΣw ≥ (1 − α/2) λ̂₁ − αλ₁/8 ≥ (1 − α) λ₁. *)
Lemma epca_transfer (error_divisor : R := 2) (covariance_divisor : R := 8) d (S S' : 'M[R]_d)
  (alpha : R)
    (w : 'cV_d) : 0 < alpha < 1 / 4 -> norm w = 1 ->
  operator_norm (S' - S) <= alpha * operator_norm S / covariance_divisor ->
  (1 - alpha / error_divisor) * operator_norm S' <= quadratic S' w ->
  (1 - alpha) * operator_norm S <= quadratic S w.
Proof.
move=> alpha_range /norm_eq1 w_unit near; have := quadratic_le_operator_norm w near.
have /andP[top_ge _] := top_near near; have := operator_norm_ge0 S.
move: top_ge; rewrite quadraticB w_unit /error_divisor /covariance_divisor.
move: (operator_norm S) (operator_norm S') => top top' top_ge top_ge0.
have half : 0 <= 1 - alpha / 2 by move: alpha_range; linear.
have scaled : 0 <= alpha * top by move: alpha_range top_ge0; nra.
by move: (ler_wpmul2l half top_ge) scaled alpha_range; nra.
Qed.

Section AnyInputs.
Variables (d rounds n : nat) (X : random 'cV[R]_d) (S : 'M[R]_d) (lambda1 nu alpha a sigma : R).
Let eta (t : nat) := a / (lambda1 * (rounds%:R / 4 + t%:R)).
Hypotheses (model : model_3 X S lambda1 nu) (alpha_range : 0 < alpha < 1 / 4).
Hypothesis a_ge : IZR 12800000 * ln (d%:R / alpha) / alpha <= a.
Hypothesis enough_rounds : 33 / 8 * a <= rounds%:R.
Hypothesis variance : d%:R * sigma ^+ 2 * (\sum_(1 <= t < rounds.+1) eta t ^+ 2) <= 1 / 48.
Hypothesis enough_rows : covariance_rows d (alpha * lambda1 / (8 * nu ^+ 2)) (1 / 48) <= n%:R.

(** Step covariance-event: ‖Σ̂ − Σ‖ ≤ αλ₁/8 with probability 47/48. *)
Lemma epca_covariance_event (covariance_divisor : R := 8) (covariance_failure : R := 1 / 48) :
  with_probability (iid X n) (1 - covariance_failure)
    (fun x => operator_norm (sample_covariance n x - S) <= alpha * lambda1 / covariance_divisor).
Proof.
have nu2_gt0 := nu_squared_gt0 model; have lambda1_gt0 := covariance_norm_gt0 model.
apply: with_probability_weaken (covariance_concentration model _ _ enough_rows) (lexx _) _.
- by positive.
- by linear.
- by move=> x; rewrite invfM (mulrA _ 8^-1) (divfK (lt0r_neq0 nu2_gt0)).
Qed.

Let ratio_ge1 : 1 <= ln (d%:R / alpha) / alpha.
Proof.
have [_ log_ge1 _ _] := energy_log_facts (rows_dimension model) alpha_range.
by rewrite ler_pdivl_mulr; move: alpha_range log_ge1; linear.
Qed.

(** Step rescaled-schedule: with a' = a λ̂₁/λ₁ the steps are Lemma 10's for Σ̂. *)
Lemma epca_rescaled_schedule (top : R) (rate := a * top / lambda1) :
  lambda1 - alpha * lambda1 / 8 <= top <= lambda1 + alpha * lambda1 / 8 ->
  [/\ 0 < top, eta = (fun t => rate / (top * (rounds%:R / 4 + t%:R))), 31 / 32 * a <= rate,
    1 <= rate
    & 4 * rate <= rounds%:R].
Proof.
move=> near; have lambda1_gt0 := covariance_norm_gt0 model.
have a_ge2 : 2 <= a by move: a_ge ratio_ge1; linear.
have top_range : 31 / 32 * lambda1 <= top <= 33 / 32 * lambda1.
  by move: near lambda1_gt0 alpha_range; nra.
have top_gt0 : 0 < top by move: top_range lambda1_gt0; linear.
have rate_range : 31 / 32 * a <= rate <= 33 / 32 * a.
  by rewrite ler_pdivl_mulr // ler_pdivr_mulr //; move: top_range a_ge2; nra.
split; [exact: top_gt0| |by move: rate_range a_ge2 enough_rounds; linear..].
by apply/funext => t; rewrite /eta /rate !invfM !mulrA (mulrAC (a * top)) mulfK ?gt_eqF.
Qed.

(** Oja's run on a typical data set. *)
Lemma epca_on_typical_data (S' : 'M[R]_d) : psd S' -> 0 < sigma ->
  operator_norm (S' - S) <= alpha * lambda1 / 8 ->
  with_probability (oja_output eta
    (transformed (fun G => S' + sigma *: G) (gaussian_matrix d d)) rounds)
    (3 / 4) (fun w => norm w = 1 /\ (1 - alpha) * lambda1 <= quadratic S w).
Proof.
move=> S'_psd sigma_gt0 near; have := top_near near; rewrite (covariance_norm model).
case/epca_rescaled_schedule; set rate := a * _ / _ => top_gt0 etaE rate_ge rate_ge1 long.
have lambda1_gt0 := covariance_norm_gt0 model.
have noisy := noisy_covariance_model S'_psd (operator_norm_gt0_neq0 top_gt0) sigma_gt0.
have budget := variance; rewrite etaE in budget *.
apply: with_probability_weaken (lemma_10_holds noisy rate_ge1 long budget) (lexx _) _.
move=> w [w_unit error]; split; first exact: w_unit.
rewrite -(covariance_norm model) in near *; apply: epca_transfer alpha_range w_unit near _.
rewrite -ler_pdivl_mulr; last exact: top_gt0.
rewrite ler_subl_addr addrC -ler_subl_addr; apply: le_trans error _.
have rounds_gt0 : 0 < rounds%:R :> R by move: long rate_ge1; linear.
have V_ge0 := mulr_ge0 (natr_ge0 d) (sqr_ge0 sigma).
have steps := squared_steps_ge (lt_le_trans ltr01 rate_ge1) top_gt0 rounds_gt0.
have := le_trans (ler_wpmul2l V_ge0 steps) budget; move: (d%:R * _) V_ge0 => V V_ge0 small.
pose noise := V * (rate ^+ 2 / (operator_norm S' ^+ 2 * rounds%:R)).
rewrite [X in _ * (_ + X)](_ : _ = noise * (ln (exp 1 * rate) / rate)); last first.
  by rewrite /noise; clearbody rate; clear -top_gt0 rate_ge1 rounds_gt0; by_field.
apply: epca_error (rows_dimension model) alpha_range _ _; first by move: rate_ge a_ge; linear.
apply/andP; split; first by apply: mulr_ge0 V_ge0 _; positive.
by move: small; rewrite /noise; move: (rate ^+ 2 / _) => q; linear.
Qed.

(** Theorem 6 for any inputs that meet these conditions and those of Lemma 13. *)
Theorem private_epca (svd : svd_choice d 1) fallback (epsilon delta R1 R2 : R) :
  allowed_inputs d n 1 rounds nu epsilon delta (1 / 12) R1 R2 sigma ->
  let run := algorithm_3 svd n eta R1 R2 sigma rounds in
  private_transcript n run epsilon delta /\
  algorithm_3_succeeds X n run rounds fallback 1 (2 / 3) (ePCA S alpha).
Proof.
move=> inputs; cbv zeta; rewrite -[rounds in algorithm_3 _ _ _ _ _ _ rounds]mul1n.
split; first exact: allowed_private inputs.
have [_ [_ _ sigma_gt0] _ _ _ _] := inputs.
have goodP w : norm w = 1 ->
  ePCA S alpha w <-> quadratic (((1 - alpha) * lambda1) *: 1%:M - S) w <= 0.
  move=> w_unit; rewrite quadraticB quadraticZ quadratic1 -sqr_norm w_unit expr1n mulr1 subr_le0.
  by rewrite /ePCA -(operator_norm_psd (covariance_psd model)) (covariance_norm model);
    split=> [[]|].
apply: (private_utility svd inputs model goodP (p := 1 / 48) (q := 1 / 4)); [linear| |linear].
apply: with_probability_weaken epca_covariance_event (lexx _) _ => x near.
have all_good_borel := outputs_borel (runs := 1) fallback 1 (rows_dimension model) goodP.
rewrite mul1n; apply: one_column; first tonelli.
  move=> e W z z_measured; apply: all_good_borel; tonelli.
have := epca_on_typical_data (sample_covariance_psd n x) sigma_gt0 near.
rewrite /oja_output iid_transformed => -[E [E_measurable likely succeeds]].
exists E; split=> [||w /succeeds]; first exact: E_measurable.
  by apply: le_trans likely; rewrite extend_le; linear.
rewrite [value (transformed _ _) _]/= oja_normalised_product; set Y := _ *m _ => -[unit energy] v.
rewrite (_ : (fun r : 'I_1 => _) = fun _ => Y).
  case/(one_run_output S unit) => v_unit same; split; first exact: v_unit.
  by rewrite -(operator_norm_psd (covariance_psd model)) (covariance_norm model) [inner _ _]same.
apply/funext => r; apply: (congr1 (mulmx^~ _)); apply: eq_oja_product => -[//|s] s_range.
by rewrite s_range ord1 muln1 addn1.
Qed.
End AnyInputs.

Theorem theorem_6_holds : theorem_6.
Proof.
move=> d svd fallback X S n rounds lambda1 nu alpha epsilon delta R1 R2 sigma a eta run model.
move=> alpha_range epsilon_range delta_range _ rounds_range inputs rows.
have lambda1_gt0 := covariance_norm_gt0 model.
have lambda1_range : 0 < lambda1 <= nu ^+ 2 by rewrite lambda1_gt0 (top_below_nu model).
have given :=
  EpcaRows (rows_dimension model) lambda1_range alpha_range epsilon_range delta_range rounds_range
    rows.
have [n_gt0 rounds_gt0] := epca_counts_gt0 given; have [_ _ _ ratio_ge1] := epca_positives given.
have zeta_range : 0 < (1 / 12 : R) < 1 by linear.
have allowed := calibrated_allowed n_gt0 (ltn0Sn 0) rounds_gt0 (nu_squared_gt0 model) epsilon_range
  delta_range zeta_range inputs.
apply: (private_epca model alpha_range (lexx a) (andP rounds_range).2 _ (epca_covariance_rows given)
  svd fallback allowed).
apply: le_trans (epca_variance given inputs);
  apply: ler_wpmul2l (mulr_ge0 (natr_ge0 d) (sqr_ge0 _)) _ _ _.
by apply: schedule_squares_le; move: lambda1_gt0 ratio_ge1 rounds_range; rewrite /a; linear.
Qed.
