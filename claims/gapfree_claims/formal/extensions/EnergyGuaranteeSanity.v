(** An instance and a false variant for each form of our ePCA guarantee. The instances are the
    noisy one, at α = 1/8 and ζ = 1/4. *)
From GapFree Require Import Prelude Satisfiable Elementary NoisyInstance LastUpdate.
From GapFree Require Import Statements GuaranteeMass EnergyGuarantee.

Local Notation horizon := (ln (100 * 2 / (1 / 4) ^+ 2) / (1 / 8)).

Lemma energy_setting : [/\ 0 < (1 / 8 : R) < 1 / 4, 0 < (1 / 4 : R) < 1 / 3 & 0 < horizon].
Proof.
have alpha_range : 0 < (1 / 8 : R) < 1 / 4 by lra.
have zeta_range : 0 < (1 / 4 : R) < 1 / 3 by lra.
by have [_ _ _ /(lt_trans ltr01)] := energy_horizon (isT : (0 < 2)%N) alpha_range zeta_range.
Qed.

(** σ = 1, with enough updates. *)
Theorem energy_guarantee_sample_size_instance : satisfiable energy_guarantee_sample_size.
Proof.
have [alpha_range zeta_range _] := energy_setting.
move=> /(_ _ _ _ _ _ _ _ _ (noisy_model ltr01) alpha_range zeta_range).
by move: (2 * horizon + _) => needed; have [n enough] := enough_updates needed => /(_ n enough).
Qed.

(** The same, with the step that goes with them. *)
Theorem energy_guarantee_instance : satisfiable energy_guarantee.
Proof.
have [alpha_range zeta_range T_gt0] := energy_setting.
move=> /(_ _ _ _ _ _ _ _ _ _ (noisy_model ltr01) alpha_range zeta_range).
set q := (1 + (20 / 19) ^+ 2 * _)^-1.
have q_gt0 : 0 < q by rewrite invr_gt0 ltr_paddr ?ltr01 // mulr_ge0 ?sqr_ge0.
have [n] := enough_updates (2 * horizon + 1 ^+ 2 * horizon ^+ 2 / (1 ^+ 2 * q)).
case/(schedule ltr01 (exprn_gt0 2 ltr01) T_gt0 q_gt0) => eta_gt0 long within.
by move/(_ _ n eta_gt0 long within).
Qed.

(** Without the budget Vnη² ≤ q, the guarantee is false. *)
Definition energy_guarantee_without_budget : Prop :=
  forall d (update : random 'M[R]_d) S (lambda1 V alpha zeta eta : R) n,
  let T := ln (100 * d%:R / zeta ^+ 2) / alpha in
  model_1 update S lambda1 V -> 0 < alpha < 1 / 4 -> 0 < zeta < 1 / 3 ->
  0 < eta -> T <= n%:R * eta * lambda1 / (1 + eta * lambda1) ->
  with_probability (oja_output (fun _ => eta) update n) (1 - zeta) (ePCA S alpha).

Lemma constant_step_spoilt (eta : R) n : 2 * horizon <= n%:R -> 0 < eta <= 1 ->
  ~ forall sigma, 0 < sigma -> with_probability (oja_output (fun _ => eta) (noisy_update sigma) n)
                                 (1 - 1 / 4) (ePCA noisy_mean (1 / 8)).
Proof.
have [_ _ T_gt0] := energy_setting => enough step_range likely.
suff : 1 - 1 / 4 <= 1 / 2 :> R by lra.
apply: (large_noise_spoils _ _ likely) => // [|w /noisy_ePCA [w1 small]].
  by rewrite -(ltr0n R_numDomainType); lra.
by split=> //; lra.
Qed.

Theorem energy_guarantee_without_budget_refuted : ~ energy_guarantee_without_budget.
Proof.
have [alpha_range zeta_range _] := energy_setting.
have [n enough] := enough_updates (2 * horizon) => claim.
apply: (@constant_step_spoilt 1 n enough) => [|sigma /noisy_model model]; first by lra.
by apply: claim model alpha_range zeta_range ltr01 _; lra.
Qed.

(** Without the term in V, its n is too small. *)
Definition energy_guarantee_sample_size_without_variance : Prop :=
  forall d (update : random 'M[R]_d) S (lambda1 V alpha zeta : R) n,
  let T := ln (100 * d%:R / zeta ^+ 2) / alpha in
  let eta := T / (lambda1 * (n%:R - T)) in
  model_1 update S lambda1 V -> 0 < alpha < 1 / 4 -> 0 < zeta < 1 / 3 -> 2 * T <= n%:R ->
  with_probability (oja_output (fun _ => eta) update n) (1 - zeta) (ePCA S alpha).

Theorem energy_guarantee_sample_size_without_variance_refuted :
  ~ energy_guarantee_sample_size_without_variance.
Proof.
have [alpha_range zeta_range T_gt0] := energy_setting.
have [n enough] := enough_updates (2 * horizon) => claim.
apply: (@constant_step_spoilt (horizon / (1 * (n%:R - horizon))) n enough) => [|sigma].
  by move: horizon T_gt0 enough => T *; rewrite ltr_pdivl_mulr ?ler_pdivr_mulr; lra.
by move/noisy_model => model; apply: claim model alpha_range zeta_range enough.
Qed.
