(** Section 7: differential privacy. *)
From Coq Require Import Reals.
From mathcomp Require Import all_ssreflect ssralg ssrnum matrix Rstruct.
From mathcomp Require Import boolp classical_sets reals ereal measure lebesgue_measure.
From mathcomp Require Import lebesgue_integral.
From GapFree Require Import Definitions StatementsAggregation.
Set Implicit Arguments.
Unset Strict Implicit.
Unset Printing Implicit Defensive.
Local Open Scope classical_set_scope.
Local Open Scope ring_scope.

(* DEFINITIONS *)

(** ** Section 7: privacy *)

(** A law, given by the expectation of each nonnegative function. *)
Definition law T := (T -> extended_real) -> extended_real.
Definition law_of T (X : random T) : law T :=
  fun f => (\int[probability (space X)]_w f (value X w))%E.

(** The Borel sets: the least σ-algebra for which every coordinate is measurable. *)
Definition borel_sets I T (coordinate : I -> T -> R) : set (set T) :=
  <<s [set E | exists i, exists2 B : set line, measurable B & E = coordinate i @^-1` B] >>.
Definition borel_matrices m n := borel_sets (fun ij (A : 'M[R]_(m, n)) => A ij.1 ij.2).
Definition borel_sequences m n :=
  borel_sets (fun kij (Y : nat -> 'M[R]_(m, n)) => Y kij.1 kij.2.1 kij.2.2).

(** The probability of a Borel set E. Any other set gets that of the Borel sets around it. *)
Definition outer_chance m n (L : law (nat -> 'M[R]_(m, n))) E : extended_real :=
  ereal_inf [set L (fun Y => extend `[< F Y >]%:R) | F in [set F | borel_sequences F /\ E `<=` F]].

Definition has_law m n (Y : random (nat -> 'M[R]_(m, n))) L : Prop :=
  forall E, borel_sequences E ->
  measurable (value Y @^-1` E) /\ probability (space Y) (value Y @^-1` E) = outer_chance L E.

(** Definition 3. The rows are x 1, …, x n, and [Pr x E] is the chance of an output in E. *)
Definition neighbours d (n : nat) (x x' : nat -> 'cV[R]_d) : Prop :=
  exists2 i, (0 < i <= n)%N & forall j, j != i -> x j = x' j.
Definition private d n T (events : set (set T)) (Pr : (nat -> 'cV[R]_d) -> set T -> extended_real)
    (epsilon delta : R) : Prop :=
  forall x x' E, neighbours n x x' -> events E ->
  (Pr x E <= extend (exp epsilon) * Pr x' E + extend delta)%E.

(** Definition 4. *)
Definition sub_gaussian d (X : random 'cV[R]_d) (nu : R) : Prop :=
  exists2 mean, has_matrix_mean X (fun x => x) mean & forall v,
  (law_of X (fun x => extend (exp (inner (x - mean) v)))
   <= extend (exp (nu ^+ 2 * squared_norm v / 2)))%E.

(** Model 3, as the law of one row. *)
Record model_3 d (X : random 'cV[R]_d) (S : 'M[R]_d) (lambda1 nu : R) : Prop := Model3 {
  rows_centred : has_matrix_mean X (fun x => x) 0;
  rows_sub_gaussian : sub_gaussian X nu;
  rows_covariance : has_matrix_mean X (fun x => x *m x^T) S;
  covariance_norm : operator_norm S = lambda1;
  covariance_norm_gt0 : 0 < lambda1 }.

Definition sample_covariance d n (x : nat -> 'cV[R]_d) : 'M[R]_d :=
  n%:R^-1 *: \sum_(1 <= i < n.+1) x i *m (x i)^T.

Record compact_svd d r (Y : 'M[R]_(d, r)) := CompactSvd {
  svd_rank : nat;
  svd_U : 'M[R]_(d, svd_rank);
  svd_D : 'rV[R]_svd_rank;
  svd_V : 'M[R]_(r, svd_rank);
  is_svd : [/\ orthonormal svd_U, orthonormal svd_V, forall j, 0 < svd_D ord0 j
             & Y = svd_U *m diag_mx svd_D *m svd_V^T] }.

(** Any rule that picks an SVD, given all sketches so far but not the data. It need not be
    measurable; a rule with coins of its own is a mixture of these. *)
Definition svd_choice d r := seq 'M[R]_(d, r) -> forall Y : 'M[R]_(d, r), compact_svd Y.

(** Algorithm 3's z_i and Q. *)
Definition clip_multiplier (bound length : R) : R :=
  if length == 0 then 1 else Num.min 1 (Num.sqrt bound / length).
Definition clipped d s (R1 R2 : R) (U : 'M[R]_(d, s)) (x : 'cV[R]_d) : 'cV[R]_d :=
  let y := clip_multiplier R1 (norm x) *: x in clip_multiplier R2 (norm (U^T *m y)) *: y.
Definition clipped_query d s n (R1 R2 : R) (U : 'M[R]_(d, s)) (x : nat -> 'cV[R]_d) :=
  n%:R^-1 *: \sum_(1 <= i < n.+1) clipped R1 R2 U (x i) *m ((clipped R1 R2 U (x i))^T *m U).

(** Algorithm 3: the law of its transcript Y after so many updates Y_r ← Y_r + η_t (Q + H) D Vᵀ.
    Y (t * runs + r) is Y_r after round t, so update k reads Y k and writes Y (k + runs).

    Each draw is one integral, taken given the draws before it. Fixed draws H would not do: an SVD
    that is not measurable would make the sketches no random variables. Here the choice drops out of
    each integral, and the result is the law of a random transcript, as Lemma 11 states. *)
Fixpoint algorithm_3 d runs (svd : svd_choice d runs) n (eta : nat -> R) (R1 R2 sigma : R)
    (updates : nat) (x : nat -> 'cV[R]_d) : law (nat -> 'M[R]_(d, runs)) := fun f =>
  if updates is k.+1 then
    algorithm_3 svd n eta R1 R2 sigma k x (fun Y =>
    let F := svd (mkseq Y (k + runs)) (Y k) in
    law_of (gaussian_matrix d (svd_rank F)) (fun H =>
    let answer := clipped_query n R1 R2 (svd_U F) x + sigma *: H in
    let next := Y k + eta (k %/ runs).+1 *: (answer *m diag_mx (svd_D F) *m (svd_V F)^T) in
    f (fun j => if j == (k + runs)%N then next else Y j)))
  else law_of (gaussian_matrix d runs) (fun G => f (fun _ => G)).

(** L is the law of a random transcript, and whatever is computed from that is private, for every
    set of values: the output, however its choices are made, and the bases U, singly or together. *)
Definition private_transcript d runs n (L : (nat -> 'cV[R]_d) -> law (nat -> 'M[R]_(d, runs)))
    (epsilon delta : R) : Prop :=
  (forall x, exists Y, has_law Y (L x)) /\
  forall T (release : (nat -> 'M[R]_(d, runs)) -> T),
  private n setT (fun x E => outer_chance (L x) (release @^-1` E)) epsilon delta.

(** With probability p, over n independent rows and its own draws, the algorithm L has an output,
    and each of its possible outputs is good. *)
Definition algorithm_3_succeeds d runs (X : random 'cV[R]_d) n L (rounds : nat)
    (fallback : 'M[R]_(d, runs)) (tau p : R) (good : 'cV[R]_d -> Prop) : Prop :=
  exists2 transcript, has_law transcript (fun f => law_of (iid X n) (fun x => L x f))
  & with_probability transcript p (fun Y =>
      let output := aggregates fallback tau (fun r => Y (rounds * runs + r)%N) in
      (exists w, output w) /\ forall w, output w -> good w).

(** Lemma 13's clips, and the least noise that it allows. *)
Definition calibrated (d n runs rounds : nat) (nu epsilon delta zeta R1 R2 sigma : R) : Prop :=
  let projections := n%:R * runs%:R * rounds%:R in
  [/\ R1 = 3 * nu ^+ 2 * (d%:R + ln (8 * n%:R / zeta)),
      R2 = 3 * nu ^+ 2 * (runs%:R + 2 * ln (16 * projections / zeta))
    & sigma = Num.sqrt (12 * runs%:R * rounds%:R * R1 * R2 / (n%:R ^+ 2 * epsilon ^+ 2)
                        * ln (Num.min delta (zeta / (16 * projections)))^-1)].

(** The rate of Theorem 6. *)
Definition private_energy_rate (d n : nat) (lambda1 nu alpha epsilon delta : R) : R :=
  nu ^+ 4 * d%:R / (lambda1 ^+ 2 * alpha ^+ 2)
  + d%:R * nu ^+ 2 * ln (n%:R * d%:R / alpha) ^+ 2 * Num.sqrt (ln (n%:R * d%:R / (alpha * delta)))
    / (epsilon * lambda1 * alpha).

(* STATEMENTS *)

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
    set, [coupled] has Algorithm 3's law. Model 1 asks for λ₁ > 0, so the last part leaves out Σ̂ =
    0. *)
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
  forall x, sample_covariance n x != 0 ->
    model_1 (transformed (update x) (gaussian_matrix d d)) (sample_covariance n x)
      (operator_norm (sample_covariance n x)) (d%:R * sigma ^+ 2).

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
