(** For each plan of [gapfree.theory] for Algorithm 3: inequalities between its numbers, and the
    guarantee that they give for just those numbers. Generated goals check the inequalities. *)
From GapFree Require Import Prelude Elementary Schedules.
From GapFree Require Import Calibration Lemma11 Utility Theorem5 Theorem6.

Section Plans.
Variables (n runs rounds : nat) (R1 R2 sigma epsilon : R).

Definition lemma_11_conditions (delta : R) : Prop :=
  0 < R1 /\ 0 < R2 /\ 0 < sigma /\ 0 < epsilon <= 1 /\ 0 < delta < 1 / 3 /\
  12 * runs%:R * rounds%:R * R1 * R2 / (n%:R ^+ 2 * epsilon ^+ 2) * ln delta^-1 <= sigma ^+ 2.

Theorem lemma_11_plan (delta : R) d (svd : svd_choice d runs) eta : lemma_11_conditions delta ->
  private_transcript n (algorithm_3 svd n eta R1 R2 sigma (runs * rounds)) epsilon delta.
Proof.
move=> [R1_gt0 [R2_gt0 [sigma_gt0 [epsilon_range [delta_range noisy]]]]].
exact: lemma_11_holds R1_gt0 R2_gt0 sigma_gt0 epsilon_range delta_range noisy.
Qed.

Variables (delta : R) (d : nat) (lambda1 nu : R).

(** Lemma 13's clips and noise. *)
Definition calibration_conditions (zeta : R) : Prop :=
  let projections := n%:R * runs%:R * rounds%:R in
  0 < projections /\ 0 < delta < 1 / 3 /\ 0 < zeta < 1 /\
  3 * nu ^+ 2 * (d%:R + ln (8 * n%:R / zeta)) <= R1 /\
  3 * nu ^+ 2 * (runs%:R + 2 * ln (16 * projections / zeta)) <= R2 /\
  lemma_11_conditions (Num.min delta (zeta / (16 * projections))).

Lemma calibration_allowed zeta :
  calibration_conditions zeta -> allowed_inputs d n runs rounds nu epsilon delta zeta R1 R2 sigma.
Proof.
case; rewrite -{1}natrM -{1}natrM ltr0n !muln_gt0 -andbA => /and3P counts.
by move=> [? [? [? [? [? [? [? [? [_ ?]]]]]]]]]; split; [|split|split|..]; assumption.
Qed.

(** The sample covariance has a norm from 3/4 to 5/4 of λ₁; Lemma 8 must apply at both ends. *)
Definition theorem_5_conditions (gamma Delta zeta scale offset tau : R) : Prop :=
  let error := lambda1 * gamma * Num.sqrt Delta / (4 * nu ^+ 2) in
  calibration_conditions zeta /\ 0 < gamma < 1 /\ 0 < Delta < 1 /\
  (128 / error + 8) / error * (d%:R * ln 9 + ln (2 / (zeta / 4))) <= n%:R /\
  4 * exp (- (runs%:R / 72)) <= zeta / 2 /\ 0 < tau < (4 * Num.sqrt runs%:R)^-1 /\
  16 * runs%:R * tau ^+ 2 <= Delta / 4 /\
  0 < scale /\ 0 < offset /\ scale * (5 / 4 * lambda1) <= offset + 1 /\
  d%:R * sigma ^+ 2 * most_squares scale offset rounds <= tau ^+ 2 / 128 /\
  4 * d%:R * exp (- (gamma / 6 * (3 / 4 * lambda1) * least_sum scale offset rounds)) <= tau ^+ 2.

Theorem theorem_5_plan (gamma Delta zeta scale offset tau : R)
    (svd : svd_choice d runs) fallback X S :
  theorem_5_conditions gamma Delta zeta scale offset tau -> model_3 X S lambda1 nu ->
  norm fallback = 1 ->
  let run := algorithm_3 svd n (harmonic scale offset) R1 R2 sigma (runs * rounds) in
  private_transcript n run epsilon delta /\
  algorithm_3_succeeds X n run rounds fallback tau (1 - zeta) (cPCA S gamma Delta).
Proof.
move=> [inputs [gamma_range [Delta_range [rows [rare [tau_range [accurate]]]]]]].
move=> [scale_gt0 [offset_gt0 [short [quiet bias]]]] model fallback_unit.
have [_ [_ [zeta_range _]]] := inputs; have lambda1_gt0 := covariance_norm_gt0 model.
apply: (private_cpca model gamma_range Delta_range zeta_range rows svd (calibration_allowed inputs)
  fallback_unit rare tau_range accurate).
  exact: le_trans (squares_le scale offset_gt0 _ (mulr_ge0 (natr_ge0 _) (sqr_ge0 _))) quiet.
clear rows rare tau_range accurate quiet => top /andP[top_ge top_le]; split=> [t|].
  rewrite -[top^-1]div1r; apply: (steps_short scale_gt0 offset_gt0); first by clear bias; lra.
  by apply: le_trans short; rewrite ler_pmul2l.
apply: le_trans bias; apply: ler_wpmul2l; first by rewrite mulr_ge0 ?natr_ge0.
apply: le_trans (decay_le scale_gt0 offset_gt0 _ _); last by move: gamma_range lambda1_gt0; nra.
rewrite ler_exp ler_opp2; apply: ler_wpmul2r; last by move: gamma_range top_ge; nra.
by apply: sumr_ge0 => t _; apply: divr_ge0; have := natr_ge0 t; lra.
Qed.
End Plans.

Definition theorem_6_conditions (n runs rounds : nat) (R1 R2 sigma epsilon delta : R) (d : nat)
    (lambda1 nu alpha scale offset tau : R) : Prop :=
  let error := alpha * lambda1 / (8 * nu ^+ 2) in
  let a := scale * lambda1 in
  calibration_conditions n 1 rounds R1 R2 sigma epsilon delta d nu (1 / 12) /\
  1 <= (runs%:R : R) <= 1 /\ 1 <= tau <= 1 /\ 0 < alpha < 1 / 4 /\
  (128 / error + 8) / error * (d%:R * ln 9 + ln (2 / (1 / 48))) <= n%:R /\
  0 < offset /\ 4 * offset <= rounds%:R <= 4 * offset /\
  IZR 12800000 * ln (d%:R / alpha) / alpha <= a /\ 33 / 8 * a <= rounds%:R /\
  d%:R * sigma ^+ 2 * most_squares scale offset rounds <= 1 / 48.

Theorem theorem_6_plan n runs rounds (R1 R2 sigma epsilon delta : R) d
    (lambda1 nu alpha scale offset tau : R) (svd : svd_choice d runs) fallback X S :
  theorem_6_conditions n runs rounds R1 R2 sigma epsilon delta d lambda1 nu alpha scale offset
    tau ->
  model_3 X S lambda1 nu ->
  let run := algorithm_3 svd n (harmonic scale offset) R1 R2 sigma rounds in
  private_transcript n run epsilon delta /\
  algorithm_3_succeeds X n run rounds fallback tau (2 / 3) (ePCA S alpha).
Proof.
case=> /calibration_allowed inputs; rewrite -!eq_le (eqr_nat _ 1) => -[/eqP one_run [/eqP <-]].
move=> [alpha_range [rows [offset_gt0 [/eqP quarter [fast [long quiet]]]]]] model.
have := le_trans (squares_le scale offset_gt0 _ (mulr_ge0 (natr_ge0 _) (sqr_ge0 _))) quiet.
rewrite (harmonic_quarter scale (covariance_norm_gt0 model) quarter); subst runs => variance.
exact: (private_epca model alpha_range fast long variance rows svd fallback inputs).
Qed.
