(** For each plan of [gapfree.theory] that promises a cPCA: inequalities between its numbers, and
    the guarantee that they give for just those numbers. Generated goals check the inequalities. *)
From GapFree Require Import Prelude Elementary Eigenvalues Probability OjaProduct Schedules.
From GapFree Require Import OjaGuarantee Theorem1 Lemma8 Proposition1.

Section Plans.
Variables (d : nat) (lambda1 V gamma Delta zeta : R) (n : nat).

Definition cpca_ranges : Prop := 0 < gamma < 1 /\ 0 < Delta < 1 /\ 0 < zeta < 1 / 3.

Definition oja_guarantee_conditions (eta : R) : Prop :=
  let M := ln (1600 / (Delta * zeta ^+ 2)) in
  let spread := 2 / (zeta * Num.sqrt (M * Delta)) + 1 / Num.sqrt zeta in
  cpca_ranges /\ 0 < eta /\
  (M + ln d%:R) / (2 * gamma) <= n%:R * eta * lambda1 / (1 + eta * lambda1) /\
  V * n%:R * eta ^+ 2 <= (1 + (20 / 19) ^+ 2 * spread ^+ 2)^-1.

Theorem oja_guarantee_plan (eta : R) (update : random 'M[R]_d) S :
  oja_guarantee_conditions eta -> model_1 update S lambda1 V ->
  with_probability (oja_output (fun _ => eta) update n) (1 - zeta) (cPCA S gamma Delta).
Proof.
move=> [[gamma_range [Delta_range zeta_range]] [eta_gt0 [long quiet]]] model.
exact: oja_guarantee_holds model gamma_range Delta_range zeta_range eta_gt0 long quiet.
Qed.

(** The bound of Lemmas 2 and 4, at which Theorem 1's proof arrives before it picks a schedule. *)
Definition theorem_1_conditions (scale offset : R) : Prop :=
  let q := V * most_squares scale offset n in
  let bias := d%:R * exp (- (gamma * lambda1 * least_sum scale offset n)) in
  cpca_ranges /\ (0 : R) < n%:R /\ 0 < scale /\ scale * lambda1 <= offset /\ q <= zeta / 4 /\
  IZR 360 * ln (2 / zeta) / zeta ^+ 2 * (2 * bias + 16 * (exp q - 1) / zeta) <= Delta.

Theorem theorem_1_plan (scale offset : R) (update : random 'M[R]_d) S :
  theorem_1_conditions scale offset -> model_1 update S lambda1 V ->
  with_probability (oja_output (harmonic scale offset) update n) (1 - zeta) (cPCA S gamma Delta).
Proof.
move=> [[gamma_range [_ zeta_range]] [n_gt0 [scale_gt0 [short [quiet accurate]]]]] model.
rewrite ltr0n in n_gt0; have top_gt0 := lambda1_gt0 model.
have offset_gt0 : 0 < offset := lt_le_trans (mulr_gt0 scale_gt0 top_gt0) short.
have squares := squares_le scale offset_gt0 n (ltW (variance_gt0 model)).
have steps t : 0 < harmonic scale offset t <= 1 / lambda1.
  by apply: step_short; rewrite // (le_trans short) // ler_addl natr_ge0.
have both := both_lemmas model zeta_range gamma_range n_gt0 steps (le_trans squares quiet).
apply/with_probability_transformed/(with_probability_weaken both) => // draw [x_neq0 ratio_le].
apply: oja_cPCA (model_symmetric model) x_neq0 _; rewrite (model_top_eigenvalue model).
apply: le_trans ratio_le (le_trans _ accurate); clear accurate quiet squares both.
have [[zeta_gt0 _] [gamma_gt0 _]] := (andP zeta_range, andP gamma_range).
have log_ge0 : 0 <= ln (2 / zeta) by rewrite ln_ge0 // ler_pdivl_mulr //; lra.
apply: ler_wpmul2l; first by rewrite divr_ge0 ?sqr_ge0 //; lra.
apply: ler_add; first by do 2!apply: ler_wpmul2l (natr_ge0 _) _ _ _; apply/decay_le/ltW/mulr_gt0.
rewrite ler_pmul2r ?invr_gt0 // ler_wpmul2l ?natr_ge0 // ler_add2r ler_exp.
exact/squares_le/ltW/(variance_gt0 model).
Qed.

(** The hypotheses of Lemma 8, which is how Theorem 3 is proved. *)
Definition theorem_3_conditions (scale offset : R) (runs rounds : nat) (tau : R) : Prop :=
  cpca_ranges /\ 0 < scale /\ 0 < offset /\ scale * lambda1 <= offset + 1 /\
  runs%:R * rounds%:R <= (n%:R : R) <= runs%:R * rounds%:R /\ (0 : R) < runs%:R /\
  0 < tau < 1 / (4 * Num.sqrt runs%:R) /\
  V * most_squares scale offset rounds <= tau ^+ 2 / 128 /\
  4 * d%:R * exp (- (gamma * lambda1 * least_sum scale offset rounds)) <= tau ^+ 2 /\
  4 * exp (- (runs%:R / 72)) <= zeta /\ 16 * runs%:R * tau ^+ 2 <= Delta.

Theorem theorem_3_plan (scale offset tau : R) runs rounds (fallback : 'M[R]_(d, runs)) update S :
  theorem_3_conditions scale offset runs rounds tau -> model_1 update S lambda1 V ->
  norm fallback = 1 ->
  algorithm_2_succeeds fallback tau (by_round runs (harmonic scale offset)) update n (1 - zeta)
    (cPCA S gamma Delta).
Proof.
case=> -[gamma_range _] [scale_gt0 [offset_gt0 [short]]].
rewrite -eq_le -natrM eqr_nat ltr0n.
move=> [/eqP nE [runs_gt0 [tau_range [quiet [bias [rare accurate]]]]]].
move=> model fallback_unit; have top_gt0 := lambda1_gt0 model.
have := lemma_8_holds (eta := harmonic scale offset) (n := n) model fallback_unit gamma_range
  tau_range.
rewrite (_ : n %/ runs = rounds)%N; last by rewrite -nE mulKn.
move=> /(_ _ _ _)/with_probability_weaken; apply=> [t||||draw [some_output good]].
- exact: steps_short.
- exact/(le_trans _ quiet)/squares_le/ltW/(variance_gt0 model).
- apply: le_trans bias; rewrite ler_wpmul2l ?mulr_ge0 ?natr_ge0 //.
  by apply/decay_le/ltW/mulr_gt0; case/andP: gamma_range.
- by rewrite ler_add2l ler_opp2.
- split=> // w /good[w_unit [P below mass]]; split=> //.
  by exists P => //; apply: le_trans accurate.
Qed.

Definition proposition_1_conditions (M : R) : Prop :=
  let x := lambda1 * gamma * Num.sqrt Delta / 4 in
  cpca_ranges /\ 2 * d%:R * exp (- (n%:R * x ^+ 2 / (2 * V + 2 * M * x / 3))) <= zeta.

Theorem proposition_1_plan (M : R) (update : random 'M[R]_d) S :
  proposition_1_conditions M -> model_2 update S lambda1 V M ->
  with_probability (iid update n) (1 - zeta) (fun A =>
    let found := cPCA (symmetrised_mean n A) (gamma / 6) (Delta / 4) in
    (exists v, found v) /\ forall v, found v -> cPCA S gamma Delta v).
Proof.
move=> [[gamma_range [Delta_range zeta_range]] rare] model.
by apply: proposition_1_from_tail model _ gamma_range Delta_range rare; lra.
Qed.
End Plans.
