From Coq Require Import Reals.
From mathcomp Require Import all_ssreflect ssralg ssrnum matrix Rstruct.
From mathcomp Require Import classical_sets reals ereal measure lebesgue_measure lebesgue_integral.
From GapFree Require Import Definitions.
Set Implicit Arguments.
Unset Strict Implicit.
Unset Printing Implicit Defensive.
Local Open Scope classical_set_scope.
Local Open Scope ring_scope.

(* DEFINITIONS *)

(* STATEMENTS *)

(** Ours, not the paper's: Algorithm 1 with a constant step η, at a size that can be run. *)
Definition oja_guarantee (zeta_limit : R := 1 / 3) (start_divisor : R := 1600)
    (slack : R := 20 / 19) (root_factor : R := 2) : Prop :=
  forall d (update : random 'M[R]_d) S (lambda1 V gamma Delta zeta eta : R) n,
  let M := ln (start_divisor / (Delta * zeta ^+ 2)) in
  let T := (M + ln d%:R) / (2 * gamma) in
  let q :=
    (1 + slack ^+ 2 * (root_factor / (zeta * Num.sqrt (M * Delta)) + 1 / Num.sqrt zeta) ^+ 2)^-1 in
  model_1 update S lambda1 V -> 0 < gamma < 1 -> 0 < Delta < 1 -> 0 < zeta < zeta_limit ->
  0 < eta -> T <= n%:R * eta * lambda1 / (1 + eta * lambda1) -> V * n%:R * eta ^+ 2 <= q ->
  with_probability (oja_output (fun _ => eta) update n) (1 - zeta) (cPCA S gamma Delta).

(** The same, with a number of updates and a step that meet its conditions. *)
Definition oja_guarantee_sample_size (zeta_limit : R := 1 / 3) (start_divisor : R := 1600)
    (slack : R := 20 / 19) (root_factor : R := 2) (length_factor : R := 2) : Prop :=
  forall d (update : random 'M[R]_d) S (lambda1 V gamma Delta zeta : R) n,
  let M := ln (start_divisor / (Delta * zeta ^+ 2)) in
  let T := (M + ln d%:R) / (2 * gamma) in
  let q :=
    (1 + slack ^+ 2 * (root_factor / (zeta * Num.sqrt (M * Delta)) + 1 / Num.sqrt zeta) ^+ 2)^-1 in
  let eta := T / (lambda1 * (n%:R - T)) in
  model_1 update S lambda1 V -> 0 < gamma < 1 -> 0 < Delta < 1 -> 0 < zeta < zeta_limit ->
  length_factor * T + V * T ^+ 2 / (lambda1 ^+ 2 * q) <= n%:R ->
  with_probability (oja_output (fun _ => eta) update n) (1 - zeta) (cPCA S gamma Delta).
