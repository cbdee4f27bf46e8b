(** An instance and a false variant for each of Proposition 2, Lemmas 14, 15, 9 and 10, and
    Theorem 4. The instances are the noisy one, whose mean is diag(1, 0). *)
From GapFree Require Import Prelude Satisfiable Elementary Matrices Spectral Eigenvalues.
From GapFree Require Import Probability NoisyInstance LastUpdate OjaProduct Lemma4.
From GapFree Require Import Statements StepIntegrals Proposition2 Lemma10 Theorem4.

Lemma second_axis_below (u : R) : 0 < u < 1 -> projects_below noisy_mean ((1 - u) * 1) second_axis.
Proof. by move=> u_range; apply: noisy_projects_below; lra. Qed.

Lemma has_integral_const (c : R) : has_integral (fun _ => c) c.
Proof.
apply: has_integral_ext (has_integralZ c (@has_integral_below 1 _)) _ (mulr1 c); first by lra.
by move=> u /andP [_ ->]; rewrite mulr1.
Qed.

(** ** Proposition 2 *)

(** The mean diag(1, 0), and its low eigenvector. *)
Theorem proposition_2_instance : satisfiable proposition_2.
Proof.
move/(_ 2%N noisy_mean (fun _ => second_axis) (basis_vector 2 1)); rewrite noisy_mean_top.
by apply; [apply: noisy_mean_psd | apply: ltr01 | apply/norm_eq1/basis_vector_unit
  | apply: second_axis_below].
Qed.

(** A symmetric matrix is not enough: a negative eigenvalue is missed by more than λ₁. *)
Definition proposition_2_indefinite : Prop :=
  forall d (S : 'M[R]_d) (P : R -> 'M[R]_d),
  let lambda1 := top_eigenvalue S in
  S^T = S -> 0 < lambda1 ->
  (forall u : R, 0 < u < 1 -> projects_below S ((1 - u) * lambda1) (P u)) ->
  forall i j, has_integral (fun u => P u i j) ((1%:M - lambda1^-1 *: S) i j).

Theorem proposition_2_indefinite_refuted : ~ proposition_2_indefinite.
Proof.
pose S := two_by_two 1 0 0 (-1); have sS : S^T = S by entrywise.
have top : top_eigenvalue S = 1.
  rewrite /S two_by_two_diagonal (@top_eigenvalue_spectrum _ _ _ 0%N (orthonormal1 2)) //.
  by case=> *; lra.
have projects (u : R) : 0 < u < 1 -> projects_below S ((1 - u) * 1) second_axis.
  move=> u_range; suff <- : low_projector S ((1 - u) * 1) = second_axis.
    exact: low_projector_projects.
  rewrite /S /second_axis !two_by_two_diagonal (low_projector_spectrum _ _ (orthonormal1 2)).
  by apply: eq_spectrum => -[|j] _; case: ltrP; lra.
move/(_ 2%N S (fun _ => second_axis)); rewrite top => /(_ sS ltr01 projects ord_max ord_max).
by move/(has_integral_unique (has_integral_const _)); rewrite !mxE /=; lra.
Qed.

(** ** Lemma 14 *)

(** Five steps of size 1 with σ = 1, at u = 1/2. *)
Theorem lemma_14_instance : satisfiable lemma_14.
Proof.
move/(_ _ _ _ second_axis _ _ (1 / 2) (fun _ => 1) 5%N (noisy_model ltr01)).
by apply=> [s _||]; try apply: second_axis_below; lra.
Qed.

(** The steps must be short: one long step shrinks the low share as 1/η², and not exponentially. *)
Definition lemma_14_long_steps : Prop :=
  forall d (update : random 'M[R]_d) S P (lambda1 V u : R) (eta : nat -> R) n,
  let q := V * \sum_(1 <= s < n.+1) eta s ^+ 2 in
  let decay i := exp (- (u * lambda1 / 2 * \sum_(i.+1 <= s < n.+1) eta s)) in
  model_1 update S lambda1 V -> (forall s, (1 <= s <= n)%N -> 0 < eta s) ->
  0 < u < 1 -> projects_below S ((1 - u) * lambda1) P ->
  exists2 N, has_mean (iid update n) (fun A => squared_norm (P *m oja_product eta A n)) N &
    N / squared_norm (mean_product eta S n) <= exp q *
      (Num.min 1 (d%:R * (1 + q) * decay 0%N) + V * \sum_(1 <= i < n.+1) eta i ^+ 2 * decay i).

Lemma squared_norm_entries (a b c e : R) :
  squared_norm (two_by_two a b c e) = a ^+ 2 + b ^+ 2 + c ^+ 2 + e ^+ 2.
Proof. by rewrite /squared_norm innerE !sum_ord2 !mxE /=; lra. Qed.

Theorem lemma_14_long_steps_refuted : ~ lemma_14_long_steps.
Proof.
pose sigma := 1 / IZR 80000; have sigma_gt0 : 0 < sigma by rewrite /sigma; lra.
have u_range : 0 < (1 / 2 : R) < 1 by lra.
move/(_ _ _ _ second_axis _ _ (1 / 2) (fun _ => 80) 1%N (noisy_model sigma_gt0)).
case/(_ (fun _ _ => ltr0Sn _ _) u_range (second_axis_below u_range)) => N mean.
have factor x : (1%:M + 80 *: two_by_two 1 x x 0) *m 1%:M = two_by_two 81 (80 * x) (80 * x) 1.
  by rewrite mulmx1; entrywise; lra.
have low_part a b c f : second_axis *m two_by_two a b c f = two_by_two 0 0 c f by entrywise; lra.
have := one_noisy_update sigma (fun A => squared_norm (second_axis *m ((1%:M + 80 *: A) *m 1%:M))).
move/(has_mean_unique mean) => ->; rewrite [mean_product _ _ _]factor.
rewrite (factor sigma) (factor (- sigma)) 2!low_part 3!squared_norm_entries.
rewrite !big_nat1 big_geq // [_ * 0]mulr0 [1 / 2 * 1 / 2 * 0]mulr0 oppr0 exp0.
rewrite [1 / 2 * 1 / 2 * 80](_ : _ = 20); last by lra.
rewrite [sigma ^+ 2 * 80 ^+ 2](_ : _ = 1 / IZR 1000000); last by rewrite /sigma; lra.
set capped := Num.min _ _; have : 0 <= capped <= 3 / IZR 1000000.
  by have := exp_decay_le 20; have := exp_ge0 (- 20%:R); rewrite /capped; case: (leP 1); lra.
have : exp (1 / IZR 1000000) <= 3 by apply: le_trans e_le3; rewrite ler_exp; lra.
by rewrite /sigma; nra.
Qed.

(** ** Lemma 15 *)

(** 48 steps of size 1 with σ = 1/48, and the projector on the low eigenvector for D. *)
Lemma lemma_15_setting : [/\ model_1 (noisy_update (1 / 48)) noisy_mean 1 ((1 / 48) ^+ 2),
  forall s, (1 <= s <= 48)%N -> 0 < (1 : R) <= 1 / 1,
  (1 / 48) ^+ 2 * (\sum_(1 <= s < 49) 1 ^+ 2) <= 1 / 48 :> R & psd second_axis].
Proof.
by split; [apply: noisy_model | move=> s _ | rewrite sum_constant | apply: diagonal_psd]; lra.
Qed.

Theorem lemma_15_instance : satisfiable lemma_15.
Proof.
have [model short budget psdD] := lemma_15_setting.
by move/(_ _ _ _ _ _ _ _ _ model short budget psdD).
Qed.

(** The expected trace cannot give way to the trace of the expected product. *)
Definition lemma_15_mean_product : Prop :=
  forall d (update : random 'M[R]_d) S D (lambda1 V : R) (eta : nat -> R) n,
  let C := mean_product eta S n in
  model_1 update S lambda1 V -> (forall s, (1 <= s <= n)%N -> 0 < eta s <= 1 / lambda1) ->
  V * (\sum_(1 <= s < n.+1) eta s ^+ 2) <= 1 / 48 -> psd D ->
  with_probability (independent (iid update n) (gaussian_vector d)) (3 / 4) (fun draw =>
    let x := oja_product eta draw.1 n *m draw.2 in
    x != 0 /\ inner x (D *m x) / squared_norm x <=
              IZR 30000 * (\tr (D *m C *m C^T) / squared_norm C)).

Theorem lemma_15_mean_product_refuted : ~ lemma_15_mean_product.
Proof.
have [model short budget psdD] := lemma_15_setting.
move=> /(_ _ _ _ _ _ _ _ _ model short budget psdD) likely; suff : 3 / 4 <= 1 / 2 :> R by lra.
have steps : nonnegative_steps (fun _ => 1) 48 by move=> s _; apply: ler01.
have axis : low_projector noisy_mean ((1 - 2 / 3) * 1) = second_axis.
  by apply: noisy_low_projector; lra.
have projD : projector second_axis by rewrite -axis; apply: low_projector_projector.
have := le_trans (population_share (gamma := 2 / 3) model steps ltac:(lra))
  (contraction (gamma := 2 / 3) model steps ltac:(lra) ltac:(move=> *; lra)).
rewrite axis sum_constant (_ : 2 / 3 * 1 * _ = 32); last by lra.
move: (mean_product _ _ _) likely => C likely.
rewrite (projector_quadratic _ projD) quadratic_trace mulmxA => share_le.
apply: (product_spoilt (eta := fun _ => 1) (start := id) _ _ likely); try lra.
move=> draw [x_neq0 small]; split; first exact: x_neq0.
rewrite (projector_quadratic _ projD); apply: le_lt_trans small _.
by move: (exp_decay_le 32) share_le; lra.
Qed.

(** ** Lemma 9 *)

(** Lemma 15's instance again. *)
Theorem lemma_9_instance : satisfiable lemma_9.
Proof.
have [model short budget _] := lemma_15_setting.
by move/(_ _ _ _ (fun _ => second_axis) _ _ _ 48%N model isT short second_axis_below budget).
Qed.

(** The term in V is needed: many short steps make the first term small, and a long one follows. *)
Definition lemma_9_without_noise_term : Prop :=
  forall d (update : random 'M[R]_d) S (P : R -> 'M[R]_d) (lambda1 V : R) (eta : nat -> R) n,
  model_1 update S lambda1 V -> (1 <= n)%N ->
  (forall s, (1 <= s <= n)%N -> 0 < eta s <= 1 / lambda1) ->
  (forall u : R, 0 < u < 1 -> projects_below S ((1 - u) * lambda1) (P u)) ->
  V * (\sum_(1 <= s < n.+1) eta s ^+ 2) <= 1 / 48 ->
  with_probability (oja_output eta update n) (3 / 4) (fun w =>
    norm w = 1 /\ exists2 error, has_integral (fun u => squared_norm (P u *m w)) error &
      error <= IZR 64000 * (ln (exp 1 * d%:R) / (lambda1 * \sum_(1 <= s < n.+1) eta s))).

Lemma ln_2e_le : ln (exp 1 * 2) <= 2.
Proof. by rewrite lnM ?exp_gt0 ?ltr0n // expK; have := @ln_le_sub1 2 (ltr0Sn _ _); lra. Qed.

Theorem lemma_9_without_noise_term_refuted : ~ lemma_9_without_noise_term.
Proof.
have [k k_large] := enough_updates (IZR 100000000); have sigma_gt0 : 0 < 1 / 10 :> R by lra.
have k_neq0 : k%:R != 0 :> R by apply: lt0r_neq0; lra.
pose eta s := if (s <= k * k)%N then k%:R^-1 else 1 : R.
have last_step : eta (k * k).+1 = 1 by rewrite /eta ltnn.
have sums (f : R -> R) : \sum_(1 <= s < (k * k).+2) f (eta s) = k%:R * k%:R * f k%:R^-1 + f 1.
  rewrite sum_from1_S last_step -natrM -sum_constant; congr (_ + _).
  by apply: eq_big_nat => s /andP [_]; rewrite ltnS /eta => ->.
have short s : (1 <= s <= (k * k).+1)%N -> 0 < eta s <= 1 / 1.
  by move=> _; rewrite divr1 /eta; case: ifP => _; rewrite ?invr_gt0 ?invf_le1; lra.
move/(_ _ _ _ _ _ _ eta (k * k).+1 (noisy_model sigma_gt0) isT short second_axis_below).
rewrite (sums id) (sums (fun x => x ^+ 2)) -expr2 -exprMn (mulfV k_neq0) (mulfK k_neq0).
move=> /(_ ltac:(lra)) likely; suff : 3 / 4 <= 1 / 2 :> R by lra.
apply: (output_spoilt _ _ likely); rewrite last_step; try lra.
move=> w [w1 [error /(has_integral_unique (has_integral_const _)) <- small]]; split=> //.
apply: le_lt_trans small _; rewrite mulrA ltr_pdivr_mulr; have := ln_2e_le; lra.
Qed.

(** ** Lemma 10 *)

(** a = 1 and n = 4, with σ = 1/5. *)
Theorem lemma_10_instance : satisfiable lemma_10.
Proof.
have sigma_gt0 : 0 < 1 / 5 :> R by lra.
move/(_ _ _ _ _ _ 1 4%N (noisy_model sigma_gt0)); apply; try lra.
by rewrite !sum_from1_S sum_from1_0; lra.
Qed.

(** The noise cannot be ignored: without its budget and its term, the lemma is false. *)
Definition lemma_10_without_noise : Prop :=
  forall d (update : random 'M[R]_d) S (lambda1 V a : R) n,
  let eta t := a / (lambda1 * (n%:R / 4 + t%:R)) in
  model_1 update S lambda1 V -> 1 <= a -> 4 * a <= n%:R ->
  with_probability (oja_output eta update n) (3 / 4) (fun w =>
    norm w = 1 /\ 1 - inner w (S *m w) / lambda1 <= IZR 3100000 * (ln (exp 1 * d%:R) / a)).

Theorem lemma_10_without_noise_refuted : ~ lemma_10_without_noise.
Proof.
have a_ge1 : 1 <= IZR 100000000 by lra.
have [n n_ge] := enough_updates (4 * IZR 100000000) => claim; suff : 3 / 4 <= 1 / 2 :> R by lra.
have likely sigma (sigma_gt0 : 0 < sigma) := claim _ _ _ _ _ _ n (noisy_model sigma_gt0) a_ge1 n_ge.
apply: (large_noise_spoils (schedule_nonempty ltr01 a_ge1 n_ge) _ likely) => [|w [w1]].
  by have := schedule_short ltr01 a_ge1 n_ge n; rewrite [1 / 1]divr1.
by rewrite noisy_energy_error // => small; split=> //; have := ln_2e_le; lra.
Qed.

(** ** Theorem 4 *)

(** σ = 1 and α = 1/8, with enough updates. *)
Theorem theorem_4_instance : satisfiable theorem_4.
Proof.
move=> /(_ _ _ _ _ _ (1 / 8) _ (noisy_model ltr01)).
move: (IZR 7400000000000000 * _) => needed; have [n enough] := enough_updates needed.
by move/(_ n); apply=> //; lra.
Qed.

(** Without the term in V, its n is too small. *)
Definition theorem_4_without_variance : Prop :=
  forall d (update : random 'M[R]_d) S (lambda1 V alpha : R) n,
  let L := ln (d%:R / alpha) in
  let a := IZR 6200000 * L / alpha in
  let eta t := a / (lambda1 * (n%:R / 4 + t%:R)) in
  model_1 update S lambda1 V -> 0 < alpha < 1 / 4 -> IZR 7400000000000000 * (L / alpha) <= n%:R ->
  with_probability (oja_output eta update n) (3 / 4) (ePCA S alpha).

Theorem theorem_4_without_variance_refuted : ~ theorem_4_without_variance.
Proof.
have alpha_range : 0 < (1 / 8 : R) < 1 / 4 by lra.
have [L_ge1 _ _] := energy_logarithms (isT : (0 < 2)%N) alpha_range.
have [n enough] := enough_updates (IZR 7400000000000000 * (ln (2 / (1 / 8)) / (1 / 8))).
have a_ge1 : 1 <= IZR 6200000 * ln (2 / (1 / 8)) / (1 / 8) by lra.
have n_ge : 4 * (IZR 6200000 * ln (2 / (1 / 8)) / (1 / 8)) <= n%:R by lra.
move=> claim; suff : 3 / 4 <= 1 / 2 :> R by lra.
have likely sigma (sigma_gt0 : 0 < sigma) :=
  claim _ _ _ _ _ _ n (noisy_model sigma_gt0) alpha_range enough.
apply: (large_noise_spoils (schedule_nonempty ltr01 a_ge1 n_ge) _ likely) => [|w].
  by have := schedule_short ltr01 a_ge1 n_ge n; rewrite [1 / 1]divr1.
by case/noisy_ePCA => w1 small; split=> //; lra.
Qed.
