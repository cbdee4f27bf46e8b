(** Lemma 1, Fact 1, Lemmas 3 and 4, and Theorem 1. *)
From Coq Require Import Reals.
From mathcomp Require Import all_ssreflect ssralg ssrnum matrix Rstruct.
From GapFree Require Import Definitions.
Set Implicit Arguments.
Unset Strict Implicit.
Unset Printing Implicit Defensive.
Local Open Scope ring_scope.

(* DEFINITIONS *)

(* STATEMENTS *)

(** ** Sections 2 and 3: Oja's algorithm *)

(** Lemma 1. *)
Definition lemma_1 : Prop :=
  forall d (u v w : 'cV[R]_d), norm u = 1 -> norm v = 1 -> norm w = 1 ->
  sign_distance u v <= sign_distance u w + sign_distance w v.

(** Fact 1. Coordinates count from 0. *)
Definition fact_1 : Prop :=
  forall d (x y c : nat -> R) k,
  let decreasing (z : nat -> R) := forall i j, (i <= j < d)%N -> 0 <= z j <= z i in
  decreasing x -> decreasing y -> decreasing c ->
  (forall r, (r <= d)%N -> \sum_(j < r) x j <= \sum_(j < r) y j) -> (k <= d)%N ->
  \sum_(j < k) c j * x j <= \sum_(j < k) c j * y j.

(** Lemma 3, on the first t updates, which are all that B_t reads. *)
Definition lemma_3 : Prop :=
  forall d (update : random 'M[R]_d) S (lambda1 V : R) (eta : nat -> R) t,
  let B A := oja_product eta A t in
  let C := mean_product eta S t in
  model_1 update S lambda1 V -> (forall s, (1 <= s <= t)%N -> 0 < eta s) ->
  exists2 m, has_mean (iid update t) (fun A => \tr (B A *m (B A)^T)) m &
    m <= exp (V * \sum_(1 <= s < t.+1) eta s ^+ 2) * \tr (C *m C^T).

(** Lemma 4: ‖PB‖²/‖B‖² ≤ 2d exp(−γλ₁Ση) + 8(e^q − 1)/ζ. It also says that B ≠ 0. *)
Definition lemma_4 (zeta_limit : R := 1 / 3) (step_limit : R := 1) (budget_divisor : R := 2)
    (bias_factor : R := 2) (noise_factor : R := 8) : Prop :=
  forall d (update : random 'M[R]_d) S P (lambda1 V gamma zeta : R) (eta : nat -> R) t,
  let q := V * \sum_(1 <= s < t.+1) eta s ^+ 2 in
  model_1 update S lambda1 V -> 0 < gamma < 1 -> projects_below S ((1 - gamma) * lambda1) P ->
  0 < zeta < zeta_limit -> (1 <= t)%N ->
  (forall s, (1 <= s <= t)%N -> 0 < eta s <= step_limit / lambda1) -> q <= zeta / budget_divisor ->
  with_probability (iid update t) (1 - zeta) (fun A =>
    let B := oja_product eta A t in
    B != 0 /\
    squared_norm (P *m B) / squared_norm B <=
      bias_factor * d%:R * exp (- (gamma * lambda1 * \sum_(1 <= s < t.+1) eta s))
      + noise_factor * (exp q - 1) / zeta).

(** Theorem 1, with the β of its proof: max{8L/γ, C V L² log(1/ζ)/(λ₁²γ²Δζ³)}. The paper names
    neither C, [offset_constant], nor [sample_factor]; their product is the constant in its Ω(·). *)
Definition theorem_1 (zeta_limit : R := 1 / 3) (log_numerator : R := IZR 1440)
    (offset_factor : R := 8) (offset_constant : R := IZR 37600) (sample_factor : R := IZR 400)
    : Prop :=
  forall d (update : random 'M[R]_d) S (lambda1 V gamma Delta zeta : R) n,
  let L := ln (log_numerator * d%:R / (Delta * zeta ^+ 3)) in
  let noise := V / (lambda1 ^+ 2 * gamma ^+ 2 * Delta) * (ln (1 / zeta) / zeta ^+ 3) in
  let beta := Num.max (offset_factor * L / gamma) (offset_constant * noise * L ^+ 2) in
  let eta t := L / (gamma * lambda1 * (beta + t%:R)) in
  model_1 update S lambda1 V -> 0 < zeta < zeta_limit -> 0 < gamma < 1 -> 0 < Delta < 1 ->
  sample_factor * offset_constant *
    (noise * ln (d%:R / (Delta * zeta)) ^+ 2 + ln (d%:R / (Delta * zeta)) / gamma) <= n%:R ->
  0 < beta /\ with_probability (oja_output eta update n) (1 - zeta) (cPCA S gamma Delta).
