(** * The statements

    Each result of the paper, in the terms of Definitions.v, which opens with a glossary. S stands
    for the paper's Σ, and [runs] and [rounds] for its R and T.

    [(factor : R := 90)] names a constant and fixes its value; the Python claim must agree with it.
    Where the paper has Ω(·) or "a universal constant", the number is ours: [sample_constant],
    [error_constant], [rate_constant] and [noise_budget] are of this kind.

    A statement [s] has a proof [s_holds], in the folder of its section. *)
From Coq Require Import Reals.
From mathcomp Require Import all_ssreflect ssralg ssrnum matrix Rstruct.
From mathcomp Require Import boolp classical_sets reals ereal measure.
From mathcomp Require Import lebesgue_measure lebesgue_integral.
From GapFree Require Import Definitions.
Set Implicit Arguments.
Unset Strict Implicit.
Unset Printing Implicit Defensive.
Local Open Scope classical_set_scope.
Local Open Scope ring_scope.

(** ** Section 2: preliminaries *)

(** Lemma 1. *)
Definition lemma_1 : Prop :=
  forall d (u v w : 'cV[R]_d), norm u = 1 -> norm v = 1 -> norm w = 1 ->
  sign_distance u v <= sign_distance u w + sign_distance w v.

(** Proposition 1: every (γ/6, Δ/4)-cPCA of the symmetrised mean is a (γ, Δ)-cPCA of S, and there
    is one. The paper does not name [sample_factor], the constant in its Ω(·). *)
Definition proposition_1 (zeta_limit : R := 1 / 3) (gamma_divisor : R := 6)
    (error_divisor : R := 4) (sample_factor : R := 53) : Prop :=
  forall d (update : random 'M[R]_d) S (lambda1 V M gamma Delta zeta : R) n,
  model_2 update S lambda1 V M -> 0 < zeta < zeta_limit -> 0 < gamma < 1 -> 0 < Delta < 1 ->
  sample_factor * (V / (lambda1 ^+ 2 * gamma ^+ 2 * Delta) + M / (lambda1 * gamma * Num.sqrt Delta))
    * ln (d%:R / zeta) <= n%:R ->
  with_probability (iid update n) (1 - zeta) (fun A =>
    let found := cPCA (symmetrised_mean n A) (gamma / gamma_divisor) (Delta / error_divisor) in
    (exists v, found v) /\ forall v, found v -> cPCA S gamma Delta v).

(** ** Section 3: Oja's algorithm *)

(** Fact 1. Coordinates count from 0. *)
Definition fact_1 : Prop :=
  forall d (x y c : nat -> R) k,
  let decreasing (z : nat -> R) := forall i j, (i <= j < d)%N -> 0 <= z j <= z i in
  decreasing x -> decreasing y -> decreasing c ->
  (forall r, (r <= d)%N -> \sum_(j < r) x j <= \sum_(j < r) y j) -> (k <= d)%N ->
  \sum_(j < k) c j * x j <= \sum_(j < k) c j * y j.

(** Lemma 2, with the factor 90 log(1/ζ)/ζ². It also says that the ratio is defined. *)
Definition lemma_2 (zeta_limit : R := 1 / 3) (factor : R := 90) : Prop :=
  forall d r (B : 'M[R]_d) (V : 'M[R]_(d, r)) (zeta : R),
  0 < zeta < zeta_limit -> B != 0 -> orthonormal V ->
  with_probability (gaussian_vector d) (1 - zeta) (fun g =>
    B *m g != 0 /\
    squared_norm (V^T *m B *m g) / squared_norm (B *m g) <=
      factor * ln (1 / zeta) / zeta ^+ 2 * (squared_norm (V *m V^T *m B) / squared_norm B)).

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

(** ** Section 4: the lower bound *)

(** Lemma 5. A randomised test is given by its chance of answering 1 at each point. *)
Definition lemma_5 : Prop :=
  forall e (Omega : measurableType e) (P0 P1 : {measure set Omega -> \bar real_realType})
    (test : Omega -> R),
  P0 setT = 1%E -> P1 setT = 1%E ->
  measurable_fun setT (fun w => extend (test w)) -> (forall w, 0 <= test w <= 1) ->
  (1 - total_variation P0 P1 <= \int[P0]_w extend (test w) + \int[P1]_w extend (1 - test w))%E.

(** Theorem 2: n = Ω(V/(λ₁²γ²Δ)), in each d ≥ 2. The paper leaves d and the constant open. *)
Definition theorem_2 (gamma_limit : R := 1 / 4) (error_limit : R := 1 / 4) (success : R := 2 / 3)
    (sample_divisor : R := 324) : Prop :=
  forall d n (lambda1 V gamma Delta : R) Seed (seed : random Seed)
    (algorithm : (nat -> 'M[R]_d) -> Seed -> 'cV[R]_d),
  (2 <= d)%N -> 0 < lambda1 -> 0 < V -> 0 < gamma < gamma_limit -> 0 < Delta < error_limit ->
  succeeds_on_psd algorithm seed n lambda1 V success (fun S => cPCA S gamma Delta) ->
  V / (sample_divisor * lambda1 ^+ 2 * gamma ^+ 2 * Delta) <= n%:R.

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

(** ** Section 6: energy *)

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

(** ** Section 7: privacy *)

(** Lemma 11: σ² ≥ 12 R T R₁ R₂ log(1/δ)/(n²ε²) makes Algorithm 3 (ε, δ)-DP. *)
Definition lemma_11 (epsilon_limit : R := 1) (delta_limit : R := 1 / 3) (noise_factor : R := 12)
    : Prop :=
  forall d runs (svd : svd_choice d runs) (n rounds : nat) eta (R1 R2 sigma epsilon delta : R),
  0 < R1 -> 0 < R2 -> 0 < sigma -> 0 < epsilon <= epsilon_limit -> 0 < delta < delta_limit ->
  noise_factor * runs%:R * rounds%:R * R1 * R2 / (n%:R ^+ 2 * epsilon ^+ 2) * ln delta^-1
    <= sigma ^+ 2 ->
  private_transcript n (algorithm_3 svd n eta R1 R2 sigma (runs * rounds)) epsilon delta.

(** Lemma 12: Pr(‖Uᵀx_i‖² > 3ν²(R + u)) ≤ exp(ε − u) + δ. The mechanism draws from [seed], and its
    output U is a random variable. U may be any d × R matrix of norm at most 1, such as fewer
    orthonormal columns, padded with zeros. *)
Definition lemma_12 (threshold_factor : R := 3) : Prop :=
  forall d runs (X : random 'cV[R]_d) S (lambda1 nu epsilon delta u : R) (n i : nat)
    (seed : probability_space) (mechanism : (nat -> 'cV[R]_d) -> seed -> 'M[R]_(d, runs)),
  let draws := independent (iid X n) (Random (fun w : seed => w)) in
  model_3 X S lambda1 nu ->
  (forall E, borel_matrices E ->
     measurable [set w | E (mechanism (value draws w).1 (value draws w).2)]) ->
  (forall x w, operator_norm (mechanism x w) <= 1) ->
  private n (@borel_matrices d runs) (fun x E => probability seed (mechanism x @^-1` E))
    epsilon delta ->
  (0 < i <= n)%N -> 0 < u ->
  with_probability draws (1 - (exp (epsilon - u) + delta)) (fun '(x, w) =>
    squared_norm ((mechanism x w)^T *m x i) <= threshold_factor * nu ^+ 2 * (runs%:R + u)).

(** Lemma 13, for clips of at least 3ν²(d + log(8n/ζ)) and 3ν²(R + 2 log(16nRT/ζ)). On every data
    set, [coupled] has Algorithm 3's law. Model 1 asks for λ₁ > 0, which Σ̂ = 0 lacks, so the
    last part gives the moments instead. *)
Definition lemma_13 (norm_clip_factor : R := 3) (norm_log_factor : R := 8)
    (projection_clip_factor : R := 3) (log_multiple : R := 2) (projection_log_factor : R := 16)
    (delta_divisor : R := 16) (failure_divisor : R := 4) (epsilon_limit : R := 1)
    (delta_limit : R := 1 / 3) (noise_factor : R := 12) : Prop :=
  forall d runs (svd : svd_choice d runs) (X : random 'cV[R]_d) S (n rounds : nat) eta
    (lambda1 nu R1 R2 sigma epsilon delta zeta : R),
  let projections := n%:R * runs%:R * rounds%:R in
  let noise := independent (iid (gaussian_matrix d d) (runs * rounds)) (gaussian_matrix d runs) in
  let update x G := sample_covariance n x + sigma *: G in
  model_3 X S lambda1 nu -> (0 < n)%N -> (0 < runs)%N -> (0 < rounds)%N -> 0 < sigma ->
  0 < epsilon <= epsilon_limit -> 0 < delta < delta_limit -> 0 < zeta < 1 ->
  norm_clip_factor * nu ^+ 2 * (d%:R + ln (norm_log_factor * n%:R / zeta)) <= R1 ->
  projection_clip_factor * nu ^+ 2
    * (runs%:R + log_multiple * ln (projection_log_factor * projections / zeta)) <= R2 ->
  noise_factor * runs%:R * rounds%:R * R1 * R2 / (n%:R ^+ 2 * epsilon ^+ 2)
    * ln (Num.min delta (zeta / (delta_divisor * projections)))^-1 <= sigma ^+ 2 ->
  (exists2 coupled,
     forall x, has_law (transformed (coupled x) noise)
                       (algorithm_3 svd n eta R1 R2 sigma (runs * rounds) x)
   & with_probability (independent (iid X n) noise) (1 - zeta / failure_divisor)
       (fun '(x, (G, start)) => forall t r, (t <= rounds)%N -> (r < runs)%N ->
          coupled x (G, start) (t * runs + r)%N
          = oja_product eta (fun s => update x (G (s.-1 * runs + r.+1)%N)) t *m start)) /\
  forall x, let mean := @has_matrix_mean _ d d (gaussian_matrix d d) in
    let error G := sample_covariance n x - update x G in
    [/\ mean (update x) (sample_covariance n x),
        mean (fun G => error G *m (error G)^T) (d%:R * sigma ^+ 2)%:M
      & mean (fun G => (error G)^T *m error G) (d%:R * sigma ^+ 2)%:M].

(** Theorem 5, with the inputs of its proof: R = ⌈72 log(8/ζ)⌉, L = log(256dR/Δ), T = ⌈40L/γ⌉,
    η_t = 8L/(λ₁(10L + γt)) and τ = √(Δ/R)/8. *)
Definition theorem_5 (zeta_limit : R := 1 / 3) (rate_log_factor : R := 2) (runs_factor : R := 72)
    (runs_log_factor : R := 8) (length_log_factor : R := 256) (rounds_factor : R := 40)
    (step_numerator : R := 8) (step_offset : R := 10) (radius_divisor : R := 8)
    (epsilon_limit : R := 1) (delta_limit : R := 1 / 3) (sample_constant : R := IZR 4200000000)
    : Prop :=
  forall d runs (svd : svd_choice d runs) fallback (X : random 'cV[R]_d) S (n rounds : nat)
    (lambda1 nu gamma Delta epsilon delta zeta R1 R2 sigma : R),
  let L := ln (length_log_factor * d%:R * runs%:R / Delta) in
  let eta t := step_numerator * L / (lambda1 * (step_offset * L + gamma * t%:R)) in
  let tau := Num.sqrt (Delta / runs%:R) / radius_divisor in
  let run := algorithm_3 svd n eta R1 R2 sigma (runs * rounds) in
  model_3 X S lambda1 nu -> 0 < epsilon <= epsilon_limit -> 0 < delta < delta_limit ->
  0 < zeta < zeta_limit -> 0 < gamma < 1 -> 0 < Delta < 1 -> norm fallback = 1 ->
  runs%:R - 1 < runs_factor * ln (runs_log_factor / zeta) <= runs%:R ->
  rounds%:R - 1 < rounds_factor * L / gamma <= rounds%:R ->
  calibrated d n runs rounds nu epsilon delta zeta R1 R2 sigma ->
  sample_constant * (nu ^+ 4 * (d%:R + ln zeta^-1) / (lambda1 ^+ 2 * gamma ^+ 2 * Delta)
    + d%:R * nu ^+ 2 * ln zeta^-1 * ln (rate_log_factor * d%:R / Delta * ln zeta^-1)
      * ln (n%:R / zeta) * Num.sqrt (ln (n%:R / (delta * zeta)))
      / (epsilon * lambda1 * gamma * Num.sqrt Delta)) <= n%:R ->
  private_transcript n run epsilon delta /\
  algorithm_3_succeeds X n run rounds fallback tau (1 - zeta) (cPCA S gamma Delta).

(** Theorem 6, with the inputs of its proof: R = τ = 1, a = C₃ log(d/α)/α, T = ⌈C₄a⌉ and
    η_t = a/(λ₁(T/4 + t)). C₃ is [rate_constant], and C₄ is [rounds_constant]. *)
Definition theorem_6 (alpha_limit : R := 1 / 4) (success : R := 2 / 3) (zeta : R := 1 / 12)
    (offset_divisor : R := 4) (epsilon_limit : R := 1) (delta_limit : R := 1 / 3)
    (rate_constant : R := IZR 12800000) (rounds_constant : R := 33 / 8)
    (sample_constant : R := IZR 25000000000) : Prop :=
  forall d (svd : svd_choice d 1) fallback (X : random 'cV[R]_d) S (n rounds : nat)
    (lambda1 nu alpha epsilon delta R1 R2 sigma : R),
  let a := rate_constant * ln (d%:R / alpha) / alpha in
  let eta t := a / (lambda1 * (rounds%:R / offset_divisor + t%:R)) in
  let run := algorithm_3 svd n eta R1 R2 sigma rounds in
  model_3 X S lambda1 nu -> 0 < alpha < alpha_limit -> 0 < epsilon <= epsilon_limit ->
  0 < delta < delta_limit -> norm fallback = 1 ->
  rounds%:R - 1 < rounds_constant * a <= rounds%:R ->
  calibrated d n 1 rounds nu epsilon delta zeta R1 R2 sigma ->
  sample_constant * private_energy_rate d n lambda1 nu alpha epsilon delta <= n%:R ->
  private_transcript n run epsilon delta /\
  algorithm_3_succeeds X n run rounds fallback 1 success (ePCA S alpha).

(** Remark 1, without the comparison to Brown's conjecture: for Gaussian rows the least ν² is λ₁,
    which then drops out of Theorem 6's rate. *)
Definition remark_1 : Prop :=
  forall d (A : 'M[R]_d) (lambda1 : R),
  let X := transformed (mulmx A) (gaussian_vector d) in
  operator_norm (A *m A^T) = lambda1 -> 0 < lambda1 ->
  (forall nu, model_3 X (A *m A^T) lambda1 nu <-> lambda1 <= nu ^+ 2) /\
  forall n alpha epsilon delta,
    private_energy_rate d n lambda1 (Num.sqrt lambda1) alpha epsilon delta
    = private_energy_rate d n 1 1 alpha epsilon delta.

(** ** The appendix *)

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

(** ** Our extensions, which the paper does not claim *)

(** Our extension: Lemma 2 with the factor 4/ζ², for every positive ζ. *)
Definition lemma_2_without_logarithm (proved_factor : R := 4) : Prop :=
  forall d r (B : 'M[R]_d) (V : 'M[R]_(d, r)) (zeta : R),
  0 < zeta -> B != 0 -> orthonormal V ->
  with_probability (gaussian_vector d) (1 - zeta) (fun g =>
    B *m g != 0 /\
    squared_norm (V^T *m B *m g) / squared_norm (B *m g) <=
      proved_factor / zeta ^+ 2 * (squared_norm (V *m V^T *m B) / squared_norm B)).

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
