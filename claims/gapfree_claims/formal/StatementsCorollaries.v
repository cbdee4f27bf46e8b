From Coq Require Import Reals.
From mathcomp Require Import all_ssreflect ssralg ssrnum matrix Rstruct.
From mathcomp Require Import classical_sets reals ereal measure lebesgue_measure lebesgue_integral.
From GapFree Require Import Definitions StatementsLowerBound.
Set Implicit Arguments.
Unset Strict Implicit.
Unset Printing Implicit Defensive.
Local Open Scope classical_set_scope.
Local Open Scope ring_scope.

(* DEFINITIONS *)

(** ** Section 6: choosing among several runs *)

(** n = ⌈x⌉. *)
Definition rounds_up (x : R) (n : nat) : Prop := n%:R - 1 < x <= n%:R.

(** At least half of x 1, …, x m are at most μ, and at least half are at least μ. *)
Definition is_median (m : nat) (x : nat -> R) (mu : R) : Prop :=
  m%:R / 2 <= \sum_(1 <= j < m.+1) (x j <= mu)%R%:R :> R /\
  m%:R / 2 <= \sum_(1 <= j < m.+1) (mu <= x j)%R%:R :> R.

(** The average of n independent updates. *)
Definition batch_mean d (update : random 'M[R]_d) (n : nat) : random 'M[R]_d :=
  transformed (fun A : nat -> 'M[R]_d => n%:R^-1 *: \sum_(1 <= t < n.+1) A t) (iid update n).

(** Of w 1, …, w k, the vector v has the largest median of wᵀ M_j w over the batches j ≤ m. *)
Definition selects d (k m : nat) (w : nat -> 'cV[R]_d) (M : nat -> 'M[R]_d) (v : 'cV[R]_d) : Prop :=
  exists (score : nat -> R) best, [/\ (1 <= best <= k)%N, v = w best & forall r, (1 <= r <= k)%N ->
    is_median m (fun j => inner (w r) (M j *m w r)) (score r) /\ score r <= score best].

(* STATEMENTS *)

(** Corollary 1, about the procedure of its proof: k runs of Theorem 4 at α/2, of N updates each,
    and m fresh batches of b updates. [rate_constant] and [run_constant] are Theorem 4's two
    constants; the paper names none of the four that follow them. The paper's size is
    n = Ω((V log²(d/α)/(λ₁²α²) + log(d/α)/α) log(1/ζ)). *)
Definition corollary_1 (alpha_limit : R := 1 / 4) (zeta_limit : R := 1 / 4)
    (run_error_divisor : R := 2) (failure_divisor : R := 2) (offset_divisor : R := 4)
    (rate_constant : R := IZR 6200000) (run_constant : R := IZR 7400000000000000)
    (runs_base : R := 4) (batches_factor : R := 8) (batch_size_factor : R := 64)
    (sample_constant : R := IZR 140000000000000000) : Prop :=
  forall d (update : random 'M[R]_d) S (lambda1 V alpha zeta : R) (k N m b n : nat),
  let L (a : R) := ln (d%:R / a) in
  let rate (a : R) := V * L a ^+ 2 / (lambda1 ^+ 2 * a ^+ 2) + L a / a in
  let half := alpha / run_error_divisor in
  let eta t := rate_constant * L half / half / (lambda1 * (N%:R / offset_divisor + t%:R)) in
  model_1 update S lambda1 V -> 0 < alpha < alpha_limit -> 0 < zeta < zeta_limit ->
  rounds_up (ln (failure_divisor / zeta) / ln runs_base) k ->
  rounds_up (run_constant * rate half) N ->
  rounds_up (batches_factor * ln (failure_divisor * k%:R / zeta)) m ->
  rounds_up (batch_size_factor * V / (alpha * lambda1) ^+ 2) b ->
  sample_constant * rate alpha * ln (1 / zeta) <= n%:R ->
  (k * N + m * b <= n)%N /\
  with_probability (independent (iid (oja_output eta update N) k) (iid (batch_mean update b) m))
    (1 - zeta) (fun draw =>
      let output := selects k m draw.1 draw.2 in
      (exists v, output v) /\ forall v, output v -> ePCA S alpha v).

(** Corollary 2: n = Ω(V/(λ₁²α²)). Its divisor is [gamma_multiple] times Theorem 2's. *)
Definition corollary_2 (least_dimension : nat := 2%N) (alpha_limit : R := 1 / 32)
    (success : R := 2 / 3) (gamma_multiple : R := 8) (sample_divisor : R := 324) : Prop :=
  forall d n (lambda1 V alpha : R) Seed (seed : random Seed)
    (algorithm : (nat -> 'M[R]_d) -> Seed -> 'cV[R]_d),
  (least_dimension <= d)%N -> 0 < lambda1 -> 0 < V -> 0 < alpha < alpha_limit ->
  succeeds_on_psd algorithm seed n lambda1 V success (fun S => ePCA S alpha) ->
  V / (gamma_multiple * sample_divisor * lambda1 ^+ 2 * alpha ^+ 2) <= n%:R.
