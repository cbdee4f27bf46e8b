(** Proposition 2, Lemmas 9, 10, 14 and 15, Theorem 4, and our guarantee for a constant step. *)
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

(** f is integrable over (0, 1), and its integral is m. *)
Definition has_integral (f : R -> R) (m : R) : Prop :=
  let between := [set u : line | 0 < (u : R) < 1] in
  integrable (@lebesgue_measure real_realType) between (fun u => extend (f u)) /\
  (\int[@lebesgue_measure real_realType]_(u in between) extend (f u) = extend m)%E.

(* STATEMENTS *)

(** ** Section 6 and the appendix: energy

    The paper names none of its constants c, C and C₁: [noise_budget], [error_constant],
    [rate_constant] and [sample_constant] are ours. *)

(** Proposition 2. *)
Definition proposition_2 : Prop :=
  forall d (S : 'M[R]_d) (P : R -> 'M[R]_d) (w : 'cV[R]_d),
  let lambda1 := top_eigenvalue S in
  let error := 1 - inner w (S *m w) / lambda1 in
  psd S -> 0 < lambda1 -> norm w = 1 ->
  (forall u : R, 0 < u < 1 -> projects_below S ((1 - u) * lambda1) (P u)) ->
  [/\ forall i j, has_integral (fun u => P u i j) ((1%:M - lambda1^-1 *: S) i j),
      has_integral (fun u => squared_norm (P u *m w)) error
    & forall alpha : R, error <= alpha -> ePCA S alpha w].

(** Lemma 14. *)
Definition lemma_14 (decay_divisor : R := 2) : Prop :=
  forall d (update : random 'M[R]_d) S P (lambda1 V u : R) (eta : nat -> R) n,
  let q := V * \sum_(1 <= s < n.+1) eta s ^+ 2 in
  let decay i := exp (- (u * lambda1 / decay_divisor * \sum_(i.+1 <= s < n.+1) eta s)) in
  model_1 update S lambda1 V -> (forall s, (1 <= s <= n)%N -> 0 < eta s <= 1 / lambda1) ->
  0 < u < 1 -> projects_below S ((1 - u) * lambda1) P ->
  exists2 N, has_mean (iid update n) (fun A => squared_norm (P *m oja_product eta A n)) N &
    N / squared_norm (mean_product eta S n) <= exp q *
      (Num.min 1 (d%:R * (1 + q) * decay 0%N) + V * \sum_(1 <= i < n.+1) eta i ^+ 2 * decay i).

(** Lemma 15. *)
Definition lemma_15 (success : R := 3 / 4) (noise_budget : R := 1 / 48)
    (error_constant : R := IZR 30000) : Prop :=
  forall d (update : random 'M[R]_d) S D (lambda1 V : R) (eta : nat -> R) n,
  let B A := oja_product eta A n in
  model_1 update S lambda1 V -> (forall s, (1 <= s <= n)%N -> 0 < eta s <= 1 / lambda1) ->
  V * (\sum_(1 <= s < n.+1) eta s ^+ 2) <= noise_budget -> psd D ->
  exists2 m, has_mean (iid update n) (fun A => \tr (D *m B A *m (B A)^T)) m &
    with_probability (independent (iid update n) (gaussian_vector d)) success (fun draw =>
      let x := B draw.1 *m draw.2 in
      x != 0 /\ inner x (D *m x) / squared_norm x <=
                error_constant * m / squared_norm (mean_product eta S n)).

(** Lemma 9. The paper's min{1, 1/x}, which it reads as 1 at x = 0, is 1 / max{1, x}. *)
Definition lemma_9 (success : R := 3 / 4) (noise_budget : R := 1 / 48)
    (error_constant : R := IZR 64000) : Prop :=
  forall d (update : random 'M[R]_d) S (P : R -> 'M[R]_d) (lambda1 V : R) (eta : nat -> R) n,
  let after i := lambda1 * \sum_(i.+1 <= s < n.+1) eta s in
  model_1 update S lambda1 V -> (1 <= n)%N ->
  (forall s, (1 <= s <= n)%N -> 0 < eta s <= 1 / lambda1) ->
  (forall u : R, 0 < u < 1 -> projects_below S ((1 - u) * lambda1) (P u)) ->
  V * (\sum_(1 <= s < n.+1) eta s ^+ 2) <= noise_budget ->
  with_probability (oja_output eta update n) success (fun w =>
    norm w = 1 /\ exists2 error, has_integral (fun u => squared_norm (P u *m w)) error &
      error <= error_constant * (ln (exp 1 * d%:R) / after 0%N
                                 + V * \sum_(1 <= i < n.+1) eta i ^+ 2 / Num.max 1 (after i))).

(** Lemma 10: a ≥ 1, n ≥ 4a and η_t = a/(λ₁(n/4 + t)). *)
Definition lemma_10 (least_rate : R := 1) (length_multiple : R := 4) (offset_divisor : R := 4)
    (success : R := 3 / 4) (noise_budget : R := 1 / 48) (error_constant : R := IZR 3100000)
    : Prop :=
  forall d (update : random 'M[R]_d) S (lambda1 V a : R) n,
  let eta t := a / (lambda1 * (n%:R / offset_divisor + t%:R)) in
  model_1 update S lambda1 V -> least_rate <= a -> length_multiple * a <= n%:R ->
  V * (\sum_(1 <= t < n.+1) eta t ^+ 2) <= noise_budget ->
  with_probability (oja_output eta update n) success (fun w =>
    norm w = 1 /\ 1 - inner w (S *m w) / lambda1 <=
      error_constant * (ln (exp 1 * d%:R) / a + V * a * ln (exp 1 * a) / (lambda1 ^+ 2 * n%:R))).

(** Theorem 4, with the a of its proof, C₁ log(d/α)/α, and Lemma 10's steps. *)
Definition theorem_4 (alpha_limit : R := 1 / 4) (success : R := 3 / 4) (offset_divisor : R := 4)
    (rate_constant : R := IZR 6200000) (sample_constant : R := IZR 7400000000000000) : Prop :=
  forall d (update : random 'M[R]_d) S (lambda1 V alpha : R) n,
  let L := ln (d%:R / alpha) in
  let a := rate_constant * L / alpha in
  let eta t := a / (lambda1 * (n%:R / offset_divisor + t%:R)) in
  model_1 update S lambda1 V -> 0 < alpha < alpha_limit ->
  sample_constant * (V * L ^+ 2 / (lambda1 ^+ 2 * alpha ^+ 2) + L / alpha) <= n%:R ->
  0 < a /\ with_probability (oja_output eta update n) success (ePCA S alpha).

(** Ours, not the paper's: an ePCA from a constant step η, at a size that can be run. *)
Definition energy_guarantee (alpha_limit : R := 1 / 4) (zeta_limit : R := 1 / 3)
    (log_numerator : R := 100) (noise_offset : R := 2) (threshold_divisor : R := 2)
    (slack : R := 20 / 19) (root_factor : R := 2) : Prop :=
  forall d (update : random 'M[R]_d) S (lambda1 V alpha zeta eta : R) n,
  let T := ln (log_numerator * d%:R / zeta ^+ 2) / alpha in
  let b := (noise_offset + ln (2 * T)) / (2 * exp 1 * T) in
  let root := Num.sqrt (threshold_divisor * b / alpha) in
  let q := (1 + slack ^+ 2 * (root_factor / zeta * root + 1 / Num.sqrt zeta) ^+ 2)^-1 in
  model_1 update S lambda1 V -> 0 < alpha < alpha_limit -> 0 < zeta < zeta_limit ->
  0 < eta -> T <= n%:R * eta * lambda1 / (1 + eta * lambda1) -> V * n%:R * eta ^+ 2 <= q ->
  with_probability (oja_output (fun _ => eta) update n) (1 - zeta) (ePCA S alpha).

(** The same, with a number of updates and a step that meet its conditions. *)
Definition energy_guarantee_sample_size (alpha_limit : R := 1 / 4) (zeta_limit : R := 1 / 3)
    (log_numerator : R := 100) (noise_offset : R := 2) (threshold_divisor : R := 2)
    (slack : R := 20 / 19) (root_factor : R := 2) (length_factor : R := 2) : Prop :=
  forall d (update : random 'M[R]_d) S (lambda1 V alpha zeta : R) n,
  let T := ln (log_numerator * d%:R / zeta ^+ 2) / alpha in
  let b := (noise_offset + ln (2 * T)) / (2 * exp 1 * T) in
  let root := Num.sqrt (threshold_divisor * b / alpha) in
  let q := (1 + slack ^+ 2 * (root_factor / zeta * root + 1 / Num.sqrt zeta) ^+ 2)^-1 in
  let eta := T / (lambda1 * (n%:R - T)) in
  model_1 update S lambda1 V -> 0 < alpha < alpha_limit -> 0 < zeta < zeta_limit ->
  length_factor * T + V * T ^+ 2 / (lambda1 ^+ 2 * q) <= n%:R ->
  with_probability (oja_output (fun _ => eta) update n) (1 - zeta) (ePCA S alpha).
