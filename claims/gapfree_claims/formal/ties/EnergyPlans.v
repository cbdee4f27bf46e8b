(** For each plan of [gapfree.theory] that promises an ePCA: inequalities between its numbers, and
    the guarantee that they give for just those numbers. Generated goals check the inequalities. *)
From GapFree Require Import Prelude Elementary Matrices Eigenvalues Probability Schedules.
From GapFree Require Import EnergyGuarantee Proposition2 Lemma10 Corollary1.

Definition energy_guarantee_conditions (d : nat) (lambda1 V alpha zeta : R) (n : nat) (eta : R) :=
  let T := ln (100 * d%:R / zeta ^+ 2) / alpha in
  let b := (2 + ln (2 * T)) / (2 * exp 1 * T) in
  let spread := 2 / zeta * Num.sqrt (2 * b / alpha) + 1 / Num.sqrt zeta in
  0 < alpha < 1 / 4 /\ 0 < zeta < 1 / 3 /\ 0 < eta /\
  T <= n%:R * eta * lambda1 / (1 + eta * lambda1) /\
  V * n%:R * eta ^+ 2 <= (1 + (20 / 19) ^+ 2 * spread ^+ 2)^-1.

Theorem energy_guarantee_plan d (lambda1 V alpha zeta eta : R) n (update : random 'M[R]_d) S :
  energy_guarantee_conditions d lambda1 V alpha zeta n eta -> model_1 update S lambda1 V ->
  with_probability (oja_output (fun _ => eta) update n) (1 - zeta) (ePCA S alpha).
Proof.
move=> [alpha_range [zeta_range [eta_gt0 [long quiet]]]] model.
exact: energy_guarantee_holds model alpha_range zeta_range eta_gt0 long quiet.
Qed.

(** The hypotheses and the error of Lemma 10, which is how Theorem 4 is proved. *)
Definition theorem_4_conditions (d : nat) (lambda1 V alpha : R) (n : nat) (scale offset : R) :=
  let a := scale * lambda1 in
  4 * offset <= n%:R <= 4 * offset /\ 1 <= a /\ 4 * a <= n%:R /\
  V * most_squares scale offset n <= 1 / 48 /\
  IZR 3100000 * (ln (exp 1 * d%:R) / a + V * a * ln (exp 1 * a) / (lambda1 ^+ 2 * n%:R)) <= alpha.

Theorem theorem_4_plan d (lambda1 V alpha scale offset : R) n (update : random 'M[R]_d) S :
  theorem_4_conditions d lambda1 V alpha n scale offset -> model_1 update S lambda1 V ->
  with_probability (oja_output (harmonic scale offset) update n) (3 / 4) (ePCA S alpha).
Proof.
move=> [quarter [a_ge1 [long [quiet accurate]]]] model; have top_gt0 := lambda1_gt0 model.
have offset_gt0 : 0 < offset by clear quiet accurate; lra.
have := le_trans (squares_le scale offset_gt0 n (ltW (variance_gt0 model))) quiet.
rewrite -eq_le in quarter; rewrite (harmonic_quarter scale top_gt0 (eqP quarter)).
move=> /(lemma_10_holds model a_ge1 long).
move/with_probability_weaken; apply=> // w [w_unit small].
by apply: ePCA_of_error; rewrite ?(model_top_eigenvalue model) //; apply: le_trans accurate.
Qed.

(** The plan's [samples] cover k runs of n updates, and m batches of b. *)
Definition corollary_1_conditions (d : nat) (lambda1 V alpha zeta : R) (samples n : nat)
    (scale offset : R) (k m b : nat) : Prop :=
  theorem_4_conditions d lambda1 V (alpha / 2) n scale offset /\ 0 < alpha < 1 /\
  (0 : R) < k%:R /\ (0 : R) < m%:R /\ 64 * V <= b%:R * (alpha * lambda1) ^+ 2 /\
  exp (- (k%:R * ln 4)) + k%:R * exp (- (m%:R / 8)) <= zeta /\
  (k%:R * n%:R + m%:R * b%:R : R) <= samples%:R.

Theorem corollary_1_plan d (lambda1 V alpha zeta scale offset : R) samples n k m b
    (update : random 'M[R]_d) S :
  corollary_1_conditions d lambda1 V alpha zeta samples n scale offset k m b ->
  model_1 update S lambda1 V ->
  (k * n + m * b <= samples)%N /\
  with_probability (independent (iid (oja_output (harmonic scale offset) update n) k)
                                (iid (batch_mean update b) m)) (1 - zeta) (fun draw =>
    let output := selects k m draw.1 draw.2 in
    (exists v, output v) /\ forall v, output v -> ePCA S alpha v).
Proof.
case=> /theorem_4_plan run [alpha_range].
rewrite !ltr0n => -[k_gt0 [m_gt0 [large [rare total]]]] model.
split; first by rewrite -(ler_nat R_numDomainType) natrD !natrM.
apply: (corollary_1_any_plan model alpha_range k_gt0 m_gt0 (run _ _ model)).
  by move: rare; rewrite expN exp_natM lnK ?ltr0n // div1r exprVn.
by rewrite ler_pdivr_mulr // exprn_gt0 // mulr_gt0 ?(lambda1_gt0 model) //; case/andP: alpha_range.
Qed.
