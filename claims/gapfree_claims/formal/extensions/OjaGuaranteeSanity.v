(** Our cPCA guarantee says something: a noisy law meets its hypotheses, and with a million times
    its noise budget it would contradict Theorem 2. *)
From GapFree Require Import Prelude Satisfiable Eigenvalues Probability NoisyInstance.
From GapFree Require Import Statements Theorem2.
From GapFree Require Import GuaranteeMass OjaGuarantee GuaranteeNumbers.

(** [noisy_update 1], with γ = Δ = 1/5 and ζ = 1/4. *)
Theorem oja_guarantee_sample_size_instance : satisfiable oja_guarantee_sample_size.
Proof.
move=> impossible; have := impossible 2%N _ _ _ _ (1 / 5) (1 / 5) (1 / 4) _ (noisy_model ltr01).
by set needed := 2 * _ + _; have [n enough] := enough_updates needed; apply; [lra..|exact: enough].
Qed.

(** The same law, with the step of the schedule. *)
Theorem oja_guarantee_instance : satisfiable oja_guarantee.
Proof.
move=> impossible; apply: oja_guarantee_sample_size_instance.
move=> d update S lambda1 V gamma Delta zeta n model gamma_range Delta_range zeta_range.
have T_gt0 := horizon_gt0 (model_dimension model) (decay_gt0 Delta_range zeta_range) gamma_range.
case/(schedule (lambda1_gt0 model) (variance_gt0 model) T_gt0 (budget_gt0 _ _)).
exact: impossible model gamma_range Delta_range zeta_range.
Qed.

(** The sample size, with a millionth of its term in V. *)
Definition oja_guarantee_sample_size_smaller : Prop :=
  forall d (update : random 'M[R]_d) S (lambda1 V gamma Delta zeta : R) n,
  let M := ln (1600 / (Delta * zeta ^+ 2)) in
  let T := (M + ln d%:R) / (2 * gamma) in
  let q := (1 + (20 / 19) ^+ 2 * (2 / (zeta * Num.sqrt (M * Delta)) + 1 / Num.sqrt zeta) ^+ 2)^-1 in
  let eta := T / (lambda1 * (n%:R - T)) in
  model_1 update S lambda1 V -> 0 < gamma < 1 -> 0 < Delta < 1 -> 0 < zeta < 1 / 3 ->
  2 * T + V * T ^+ 2 / (lambda1 ^+ 2 * (IZR 1000000 * q)) <= n%:R ->
  with_probability (oja_output (fun _ => eta) update n) (1 - zeta) (cPCA S gamma Delta).

(** At V = 1000, Theorem 2 asks for over 385 updates. *)
Lemma too_few_updates eta n : n%:R = IZR 385 :> R ->
  ~ forall (update : random 'M[R]_2) S, model_1 update S 1 1000 ->
    with_probability (oja_output eta update n) (1 - 1 / 4) (cPCA S (1 / 5) (1 / 5)).
Proof.
move=> nE succeeds.
suff : 1000 / (324 * 1 ^+ 2 * (1 / 5) ^+ 2 * (1 / 5)) <= n%:R :> R by rewrite nE; lra.
apply: (@theorem_2_holds 2%N n _ _ _ _ _ (gaussian_vector 2) (fun A g => oja eta A g n) isT);
  try lra.
by move=> update S /succeeds likely _; apply: (with_probability_weaken likely _ (fun _ => id)); lra.
Qed.

Theorem oja_guarantee_sample_size_smaller_refuted : ~ oja_guarantee_sample_size_smaller.
Proof.
have [n] := numeral_of_updates 385; move=> nE smaller.
apply: (too_few_updates nE) => update S model; apply: smaller model _ _ _ _; try lra.
have [] := @guarantee_numbers (1 / 5) 1 17; try lra.
move: (_ / (2 * _)) (1 + _)^-1 => T q T_range q_gt0 small.
by rewrite nE (invfM (1 ^+ 2)) (invfM _ q); lra.
Qed.

(** The guarantee, with a million times its noise budget q. *)
Definition oja_guarantee_larger_budget : Prop :=
  forall d (update : random 'M[R]_d) S (lambda1 V gamma Delta zeta eta : R) n,
  let M := ln (1600 / (Delta * zeta ^+ 2)) in
  let T := (M + ln d%:R) / (2 * gamma) in
  let q := (1 + (20 / 19) ^+ 2 * (2 / (zeta * Num.sqrt (M * Delta)) + 1 / Num.sqrt zeta) ^+ 2)^-1 in
  model_1 update S lambda1 V -> 0 < gamma < 1 -> 0 < Delta < 1 -> 0 < zeta < 1 / 3 ->
  0 < eta -> T <= n%:R * eta * lambda1 / (1 + eta * lambda1) ->
  V * n%:R * eta ^+ 2 <= IZR 1000000 * q ->
  with_probability (oja_output (fun _ => eta) update n) (1 - zeta) (cPCA S gamma Delta).

Theorem oja_guarantee_larger_budget_refuted : ~ oja_guarantee_larger_budget.
Proof.
move=> larger; apply: oja_guarantee_sample_size_smaller_refuted.
move=> d update S lambda1 V gamma Delta zeta n M T q eta model gamma_range Delta_range zeta_range.
have T_gt0 := horizon_gt0 (model_dimension model) (decay_gt0 Delta_range zeta_range) gamma_range.
have q_gt0 : 0 < IZR 1000000 * q by apply: mulr_gt0 (budget_gt0 _ _); lra.
case/(schedule (lambda1_gt0 model) (variance_gt0 model) T_gt0 q_gt0).
exact: larger model gamma_range Delta_range zeta_range.
Qed.
