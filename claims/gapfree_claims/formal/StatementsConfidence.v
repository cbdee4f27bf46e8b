(** Algorithm 2, Lemmas 6 to 8, and Theorem 3. *)
From Coq Require Import Reals.
From mathcomp Require Import all_ssreflect ssralg ssrnum matrix Rstruct.
From GapFree Require Import Definitions StatementsAggregation.
Set Implicit Arguments.
Unset Strict Implicit.
Unset Printing Implicit Defensive.
Local Open Scope ring_scope.

(* DEFINITIONS *)

(** ** Section 5: Algorithm 2 *)

(** The terms of the stream x that run r takes, one in each round. *)
Definition in_run T runs (r : 'I_runs) (x : nat -> T) (round : nat) : T :=
  x (round.-1 * runs + r.+1)%N.

(** The sketches Y_r after n updates from the start G. An unfinished round is dropped. *)
Definition sketches d runs (eta : nat -> R) (A : nat -> 'M[R]_d) (G : 'M[R]_(d, runs)) (n : nat) :=
  fun r : 'I_runs => oja_product (in_run r eta) (in_run r A) (n %/ runs) *m G.

(** The step size of update t, when all runs take [eta j] in round j. *)
Definition by_round (runs : nat) (eta : nat -> R) (t : nat) : R := eta (t.-1 %/ runs).+1.

(** With probability p, Algorithm 2 has an output, and each of its possible outputs is good. *)
Definition algorithm_2_succeeds d runs (fallback : 'M[R]_(d, runs)) (tau : R) (eta : nat -> R)
    (update : random 'M[R]_d) (n : nat) (p : R) (good : 'cV[R]_d -> Prop) : Prop :=
  with_probability (independent (iid update n) (gaussian_matrix d runs)) p (fun draw =>
    let output := aggregates fallback tau (sketches eta draw.1 draw.2 n) in
    (exists w, output w) /\ forall w, output w -> good w).

(* STATEMENTS *)

(** ** Section 5: high probability *)

(** Lemma 6: each side of s Tr(H)/2 ≤ Tr(Gᵀ H G) ≤ 2s Tr(H) has probability 1 − exp(−s/16). *)
Definition lemma_6 (lower_divisor : R := 2) (upper_factor : R := 2) (tail_divisor : R := 16)
    : Prop :=
  forall d s (H : 'M[R]_d), psd H ->
  let likely := with_probability (gaussian_matrix d s) (1 - exp (- (s%:R / tail_divisor))) in
  likely (fun G => s%:R / lower_divisor * \tr H <= \tr (G^T *m H *m G)) /\
  likely (fun G => \tr (G^T *m H *m G) <= upper_factor * s%:R * \tr H).

(** Lemma 7: low mass 4d exp(−γλ₁ Σ η), and radius 8√(2q). It also says that the quotients are
    defined. [runs] is the paper's R. As in Lemma 4, 0 < γ < 1 and the step sizes are positive. *)
Definition lemma_7 (q_limit : R := 1 / 128) (failure_factor : R := 3) (tail_divisor : R := 16)
    (bias_factor : R := 4) (radius_factor : R := 8) (trace_factor : R := 2) (success : R := 3 / 4)
    : Prop :=
  forall d runs (update : random 'M[R]_d) S P (lambda1 V gamma : R) (eta : nat -> R) t,
  let q := V * \sum_(1 <= s < t.+1) eta s ^+ 2 in
  model_1 update S lambda1 V -> 0 < gamma < 1 -> projects_below S ((1 - gamma) * lambda1) P ->
  (forall s, (1 <= s <= t)%N -> 0 < eta s <= 1 / lambda1) -> q <= q_limit ->
  with_probability (gaussian_matrix d runs) (1 - failure_factor * exp (- (runs%:R / tail_divisor)))
    (fun G => let centre := normalised (mean_product eta S t *m G) in
      [/\ norm centre = 1,
          squared_norm (P *m centre) <=
            bias_factor * d%:R * exp (- (gamma * lambda1 * \sum_(1 <= s < t.+1) eta s))
        & with_probability (iid update t) success (fun A =>
            let Y := oja_product eta A t *m G in
            Y != 0 /\
            norm (normalised Y - centre) <= radius_factor * Num.sqrt (trace_factor * q))]).

(** Lemma 8: a (γ, 16Rτ²)-cPCA with probability 1 − 4 exp(−R/72). The paper has n = R T. *)
Definition lemma_8 (radius_divisor : R := 4) (variance_divisor : R := 128) (bias_factor : R := 4)
    (error_factor : R := 16) (failure_factor : R := 4) (tail_divisor : R := 72) : Prop :=
  forall d runs (fallback : 'M[R]_(d, runs)) update S (lambda1 V gamma tau : R) (eta : nat -> R) n,
  let T := (n %/ runs)%N in
  model_1 update S lambda1 V -> norm fallback = 1 -> 0 < gamma < 1 ->
  0 < tau < 1 / (radius_divisor * Num.sqrt runs%:R) ->
  (forall t, (1 <= t <= T)%N -> 0 < eta t <= 1 / lambda1) ->
  V * (\sum_(1 <= t < T.+1) eta t ^+ 2) <= tau ^+ 2 / variance_divisor ->
  bias_factor * d%:R * exp (- (gamma * lambda1 * \sum_(1 <= t < T.+1) eta t)) <= tau ^+ 2 ->
  algorithm_2_succeeds fallback tau (by_round runs eta) update n
    (1 - failure_factor * exp (- (runs%:R / tail_divisor)))
    (cPCA S gamma (error_factor * runs%:R * tau ^+ 2)).

(** Theorem 3, with R = ⌈72 log(4/ζ)⌉, τ² = Δ/(16R) and L = log(64dR/Δ), where the paper has one
    unnamed large constant for R, L and β. [sample_constant] is the one in its Ω(·). *)
Definition theorem_3 (zeta_limit : R := 1 / 3) (tail_divisor : R := 72) (failure_factor : R := 4)
    (error_factor : R := 16) (log_numerator : R := 64) (offset_constant : R := IZR 2048)
    (sample_constant : R := IZR 41000000000) : Prop :=
  forall d runs (fallback : 'M[R]_(d, runs)) update S (lambda1 V gamma Delta zeta : R) n,
  let tau := Num.sqrt (Delta / (error_factor * runs%:R)) in
  let L := ln (log_numerator * d%:R * runs%:R / Delta) in
  let noise := V / (lambda1 ^+ 2 * gamma ^+ 2 * Delta) in
  let beta := Num.max (L / gamma) (offset_constant * runs%:R * noise * L ^+ 2) in
  let eta j := L / (gamma * lambda1 * (beta + j%:R)) in
  let logs := ln (d%:R / (Delta * zeta)) * ln (1 / zeta) in
  model_1 update S lambda1 V -> norm fallback = 1 ->
  0 < zeta < zeta_limit -> 0 < gamma < 1 -> 0 < Delta < 1 ->
  runs%:R - 1 < tail_divisor * ln (failure_factor / zeta) <= runs%:R ->
  sample_constant * (noise * logs ^+ 2 + logs / gamma) <= n%:R ->
  algorithm_2_succeeds fallback tau (by_round runs eta) update n (1 - zeta) (cPCA S gamma Delta).
