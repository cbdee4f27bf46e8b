(** An instance and a false variant for each of Lemma 1, Fact 1, Lemmas 3 and 4, and Theorem 1. *)
From GapFree Require Import Prelude Satisfiable Elementary Matrices Spectral Eigenvalues.
From GapFree Require Import Probability NoisyInstance LastUpdate Statements HarmonicSteps.
From GapFree Require Import Theorem1Schedule.

(** ** Lemma 1 *)

Definition plane_vector (x y : R) : 'cV[R]_2 := \col_i if i == ord0 then x else y.

Lemma plane_vector_unit x y : x ^+ 2 + y ^+ 2 = 1 -> norm (plane_vector x y) = 1.
Proof. by move=> on_circle; apply/norm_eq1; rewrite /squared_norm inner_vectorE sum_ord2 !mxE. Qed.

Lemma three_directions : [/\ norm (plane_vector 1 0) = 1, norm (plane_vector 0 1) = 1
  & norm (plane_vector (3 / 5) (4 / 5)) = 1].
Proof. by split; apply: plane_vector_unit; lra. Qed.

(** The two axes of the plane, and (3/5, 4/5) between them. *)
Theorem lemma_1_instance : satisfiable lemma_1.
Proof. by have [u1 v1 w1] := three_directions => /(_ _ _ _ _ u1 v1 w1). Qed.

(** The square of the distance obeys no triangle inequality. *)
Definition lemma_1_squared : Prop :=
  forall d (u v w : 'cV[R]_d), norm u = 1 -> norm v = 1 -> norm w = 1 ->
  sign_distance u v ^+ 2 <= sign_distance u w ^+ 2 + sign_distance w v ^+ 2.

Lemma acute_sign_distance d (u v : 'cV[R]_d) :
  norm u = 1 -> norm v = 1 -> 0 <= inner u v -> sign_distance u v ^+ 2 = 2 - 2 * inner u v.
Proof.
move=> /norm_eq1 u1 /norm_eq1 v1 acute; rewrite /sign_distance min_l.
  by rewrite sqr_norm squared_normB u1 v1; lra.
by apply: ler_wsqrtr; rewrite squared_normB squared_normD; lra.
Qed.

Theorem lemma_1_squared_refuted : ~ lemma_1_squared.
Proof.
have [u1 v1 w1] := three_directions => /(_ _ _ _ _ u1 v1 w1).
by rewrite !acute_sign_distance // !inner_vectorE !sum_ord2 !mxE /=; lra.
Qed.

(** ** Fact 1 *)

Definition two_terms (a b : R) (j : nat) : R := if j is 0%N then a else b.

Lemma two_terms_decreasing (a b : R) :
  0 <= b <= a -> forall i j, (i <= j < 2)%N -> 0 <= two_terms a b j <= two_terms a b i.
Proof. by move=> sorted [|i] [|j] //= _; lra. Qed.

Lemma two_terms_majorized r :
  (r <= 2)%N -> \sum_(j < r) two_terms 1 1 j <= \sum_(j < r) two_terms 2 0 j.
Proof. by case: r => [|[|[|//]]] _; rewrite ?big_ord_recr !big_ord0 /=; lra. Qed.

(** x = (1, 1), y = (2, 0) and c = (3, 1). *)
Theorem fact_1_instance : satisfiable fact_1.
Proof.
move/(_ 2%N (two_terms 1 1) (two_terms 2 0) (two_terms 3 1) 2%N).
by apply=> //; try exact: two_terms_majorized; apply: two_terms_decreasing; lra.
Qed.

(** The weights must be sorted: being nonnegative is not enough. *)
Definition fact_1_unsorted_weights : Prop :=
  forall d (x y c : nat -> R) k,
  let decreasing (z : nat -> R) := forall i j, (i <= j < d)%N -> 0 <= z j <= z i in
  decreasing x -> decreasing y -> (forall j, 0 <= c j) ->
  (forall r, (r <= d)%N -> \sum_(j < r) x j <= \sum_(j < r) y j) -> (k <= d)%N ->
  \sum_(j < k) c j * x j <= \sum_(j < k) c j * y j.

Theorem fact_1_unsorted_weights_refuted : ~ fact_1_unsorted_weights.
Proof.
move/(_ 2%N (two_terms 1 1) (two_terms 2 0) (two_terms 0 1) 2%N).
rewrite !sum_ord2 /= => claim; suff : 0 * 1 + 1 * 1 <= 0 * 2 + 1 * 0 :> R by lra.
apply: claim two_terms_majorized _ => //; try by apply: two_terms_decreasing; lra.
by case=> [|j] /=; lra.
Qed.

(** ** Lemma 3 *)

(** Five steps of size 1 on the noisy instance with σ = 1. *)
Theorem lemma_3_instance : satisfiable lemma_3.
Proof. by move/(_ _ _ _ _ _ (fun _ => 1) 5%N (noisy_model ltr01)); apply=> s _; apply: ltr01. Qed.

(** Half of V in the exponent is too little, even for one update. *)
Definition lemma_3_half_variance : Prop :=
  forall d (update : random 'M[R]_d) S (lambda1 V : R) (eta : nat -> R) t,
  let B A := oja_product eta A t in
  let C := mean_product eta S t in
  model_1 update S lambda1 V -> (forall s, (1 <= s <= t)%N -> 0 < eta s) ->
  exists2 m, has_mean (iid update t) (fun A => \tr (B A *m (B A)^T)) m &
    m <= exp (V / 2 * \sum_(1 <= s < t.+1) eta s ^+ 2) * \tr (C *m C^T).

Theorem lemma_3_half_variance_refuted : ~ lemma_3_half_variance.
Proof.
have sigma_gt0 : 0 < 10 :> R by lra.
case/(_ _ _ _ _ _ (fun _ => 1 / 10) 1%N (noisy_model sigma_gt0)) => [s _|m mean]; first by lra.
have := one_noisy_update 10 (fun A => let B := (1%:M + 1 / 10 *: A) *m 1%:M in \tr (B *m B^T)).
move/(has_mean_unique mean) => ->; rewrite big_nat1 /mean_product /= !mulmx1.
rewrite (_ : 10 ^+ 2 / 2 * _ = 1 / 2); last by lra.
have : exp (1 / 2) <= 7 / 4 by have := e_le3; rewrite {1}(splitr 1) expD; nra.
by rewrite /mxtrace !(mxE, sum_ord2) /= ?mulr1n ?mulr0n; lra.
Qed.

(** ** Lemma 4 *)

(** 32 steps of size 1 on the noisy instance with σ = 1/16, at γ = 1/2 and ζ = 1/4. *)
Lemma lemma_4_setting : [/\ model_1 (noisy_update (1 / 16)) noisy_mean 1 ((1 / 16) ^+ 2),
  projects_below noisy_mean ((1 - 1 / 2) * 1) second_axis &
  (1 / 16) ^+ 2 * (\sum_(1 <= s < 33) 1 ^+ 2) = 1 / 8 :> R].
Proof.
by split; [apply: noisy_model | apply: noisy_projects_below | rewrite sum_constant]; lra.
Qed.

Theorem lemma_4_instance : satisfiable lemma_4.
Proof.
have [model projects budget] := lemma_4_setting.
move/(_ _ _ _ second_axis _ _ (1 / 2) (1 / 4) (fun _ => 1) 32%N model).
by rewrite budget; apply=> // *; lra.
Qed.

(** The noise term is needed: the lemma is false with 1/2000 for its 8. *)
Definition lemma_4_small_noise_factor : Prop :=
  forall d (update : random 'M[R]_d) S P (lambda1 V gamma zeta : R) (eta : nat -> R) t,
  let q := V * \sum_(1 <= s < t.+1) eta s ^+ 2 in
  model_1 update S lambda1 V -> 0 < gamma < 1 -> projects_below S ((1 - gamma) * lambda1) P ->
  0 < zeta < 1 / 3 -> (1 <= t)%N ->
  (forall s, (1 <= s <= t)%N -> 0 < eta s <= 1 / lambda1) -> q <= zeta / 2 ->
  with_probability (iid update t) (1 - zeta) (fun A =>
    let B := oja_product eta A t in
    B != 0 /\
    squared_norm (P *m B) / squared_norm B <=
      2 * d%:R * exp (- (gamma * lambda1 * \sum_(1 <= s < t.+1) eta s))
      + 1 / IZR 2000 * (exp q - 1) / zeta).

Theorem lemma_4_small_noise_factor_refuted : ~ lemma_4_small_noise_factor.
Proof.
have [model projects budget] := lemma_4_setting.
move/(_ _ _ _ second_axis _ _ (1 / 2) (1 / 4) (fun _ => 1) 32%N model).
cbv zeta; rewrite budget sum_constant (_ : 1 / 2 * 1 * _ = 16); last by lra.
move=> /(_ ltac:(lra) projects ltac:(lra) isT ltac:(move=> *; lra) ltac:(lra)).
move=> /(with_probability_fst standard_normal) likely; suff : 1 - 1 / 4 <= 1 / 2 :> R by lra.
apply: (product_spoilt (eta := fun _ => 1) (start := fun _ => 1%:M) _ _ likely); try lra.
move=> draw [B_neq0 small]; cbv zeta; rewrite mulmx1; split=> //; apply: le_lt_trans small _.
have : exp (1 / 8) - 1 <= 2 * (1 / 8) by apply: exp_sub1_le; lra.
by have := exp_decay_le 16; lra.
Qed.

(** ** Theorem 1 *)

(** The noisy instance with σ = 1, at γ = 1/2, Δ = 1/8 and ζ = 1/4, with enough updates. *)
Theorem theorem_1_instance : satisfiable theorem_1.
Proof.
move=> /(_ _ _ _ _ _ (1 / 2) (1 / 8) (1 / 4) _ (noisy_model ltr01)).
move: (IZR 400 * _ * _) => needed; have [n enough] := enough_updates needed.
by move/(_ n); apply=> //; lra.
Qed.

(** Without the terms in V, in β and in n, the theorem is false. *)
Definition theorem_1_without_variance : Prop :=
  forall d (update : random 'M[R]_d) S (lambda1 V gamma Delta zeta : R) n,
  let L := ln (IZR 1440 * d%:R / (Delta * zeta ^+ 3)) in
  let beta := 8 * L / gamma in
  let eta t := L / (gamma * lambda1 * (beta + t%:R)) in
  model_1 update S lambda1 V -> 0 < zeta < 1 / 3 -> 0 < gamma < 1 -> 0 < Delta < 1 ->
  IZR 400 * IZR 37600 * (ln (d%:R / (Delta * zeta)) / gamma) <= n%:R ->
  with_probability (oja_output eta update n) (1 - zeta) (cPCA S gamma Delta).

Theorem theorem_1_without_variance_refuted : ~ theorem_1_without_variance.
Proof.
have zeta_range : 0 < (1 / 4 : R) < 1 / 3 by lra.
have gamma_range : 0 < (1 / 2 : R) < 1 by lra.
have Delta_range : 0 < (1 / 8 : R) < 1 by lra.
have [_ + _] := log_factor_range (isT : (0 < 2)%N) Delta_range zeta_range.
set L := ln _ => L_ge1.
have [n enough] := enough_updates (IZR 400 * IZR 37600 * (ln (2 / (1 / 8 * (1 / 4))) / (1 / 2))).
move=> claim; suff : 1 - 1 / 4 <= 1 / 2 :> R by lra.
have likely sigma (sigma_gt0 : 0 < sigma) := claim _ _ _ _ _ _ _ _ n.+1 (noisy_model sigma_gt0)
  zeta_range gamma_range Delta_range ltac:(by apply: le_trans enough _; rewrite ler_nat).
apply: (large_noise_spoils _ _ likely) => // [|w].
  have /(harmonic_short L_ge1 gamma_range ltr01)/(_ n.+1) : L / (1 / 2) <= 8 * L / (1 / 2) by lra.
  by rewrite [1 / 1]divr1.
case/(cPCAP _ _ _ noisy_mean_psd.1) => w1; rewrite noisy_mean_top noisy_low_projector; last by lra.
by split=> //; lra.
Qed.
