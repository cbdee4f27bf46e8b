(** Lemma 5 and Theorem 2 say something: their hypotheses can be met, and
    near variants are false. *)
From GapFree Require Import Prelude Satisfiable Probability FiniteLaw Divergence NoisyInstance.
From GapFree Require Import Statements Lemma5 HardMeans HardLaws.
From GapFree Require Import OjaGuarantee GuaranteeNumbers.
From mathcomp Require Import classical_sets reals ereal measure lebesgue_measure lebesgue_integral.
Local Open Scope ring_scope.

(** ** Lemma 5 *)

(** Coins that show i with probability 3/4. *)
Lemma coin i : is_distribution (tilted (1 / 2) i).
Proof. by apply/positive_is_distribution/tilted_positive; lra. Qed.

(** The two coins, and a test that follows what they show nine times in ten. *)
Theorem lemma_5_instance : satisfiable lemma_5.
Proof.
move/(_ _ (finite_outcome true) _ _ (fun shown : bool => if shown then 9 / 10 else 1 / 10)
  (weighted_measure_total _ (coin false)) (weighted_measure_total _ (coin true))).
by apply; [apply: finite_measurable_fun|case; lra].
Qed.

(** Lemma 5 with 99% of the total variation. *)
Definition lemma_5_smaller_distance : Prop :=
  forall e (Omega : measurableType e) (P0 P1 : {measure set Omega -> \bar real_realType})
    (test : Omega -> R),
  P0 setT = 1%E -> P1 setT = 1%E ->
  measurable_fun setT (fun w => extend (test w)) -> (forall w, 0 <= test w <= 1) ->
  (1 - extend (99 / 100) * total_variation P0 P1 <=
   \int[P0]_w extend (test w) + \int[P1]_w extend (1 - test w))%E.

Theorem lemma_5_smaller_distance_refuted : ~ lemma_5_smaller_distance.
Proof.
pose test (shown : bool) : R := if shown then 1 else 0.
have test_range shown : 0 <= test shown <= 1 by case: shown => /=; lra.
move/(_ _ (finite_outcome true) _ _ test (weighted_measure_total _ (coin false))
  (weighted_measure_total _ (coin true)) (finite_measurable_fun _) test_range).
rewrite [X in (_ <= X + _)%E]finite_integral [X in (_ <= _ + X)%E]finite_integral.
have share_ge0 : (0 <= extend (99 / 100))%E by rewrite extend_ge0; lra.
have := lee_wpmul2l share_ge0 (total_variation_finite (coin false) (coin true) true).
move=> /(lee_sub (lexx 1%E)) /le_trans bound /bound; rewrite lee_fin /finite_variation.
by rewrite !big_bool /tilted /= ler0_norm ?ger0_norm; lra.
Qed.

(** ** Theorem 2 *)

(** In the plane, with λ₁ = V = 1, γ = 1/5 and 10¹⁴ updates, Oja's algorithm finds a cPCA whose
    error is 10⁻⁸, on every law of Model 1. *)
Lemma oja_succeeds : exists n eta, n%:R = IZR 100000000000000 :> R /\
  succeeds_on_psd (fun A g => oja eta A g n) (gaussian_vector 2) n 1 1 (2 / 3)
    (fun S => cPCA S (1 / 5) (1 / IZR 100000000)).
Proof.
have [n nE] := numeral_of_updates 100000000000000; exists n; eexists; split=> // update S model _.
have third : 2 / 3 <= 1 - 1 / 4 :> R by lra.
apply: (with_probability_weaken (X := oja_output _ update n) _ third (fun _ => id)).
apply: oja_guarantee_sample_size_holds model _ _ _ _; try lra.
have [] := @guarantee_numbers (1 / IZR 100000000) (1 / IZR 5000) 42; try lra.
by move: (_ / (2 * _)) (1 + _)^-1 => T q T_range q_gt0 small; rewrite nE invfM; lra.
Qed.

(** Oja's algorithm, as above. *)
Theorem theorem_2_instance : satisfiable theorem_2.
Proof.
have [n [eta [_ succeeds]]] := oja_succeeds => impossible.
by apply: impossible succeeds => //; lra.
Qed.

(** Theorem 2 with Δ² for Δ, which Oja's algorithm beats. *)
Definition theorem_2_squared_error : Prop :=
  forall d n (lambda1 V gamma Delta : R) Seed (seed : random Seed)
    (algorithm : (nat -> 'M[R]_d) -> Seed -> 'cV[R]_d),
  (2 <= d)%N -> 0 < lambda1 -> 0 < V -> 0 < gamma < 1 / 4 -> 0 < Delta < 1 / 4 ->
  succeeds_on_psd algorithm seed n lambda1 V (2 / 3) (fun S => cPCA S gamma Delta) ->
  V / (324 * lambda1 ^+ 2 * gamma ^+ 2 * Delta ^+ 2) <= n%:R.

Theorem theorem_2_squared_error_refuted : ~ theorem_2_squared_error.
Proof.
have [n [eta [nE succeeds]]] := oja_succeeds => stronger.
suff : 1 / (324 * 1 ^+ 2 * (1 / 5) ^+ 2 * (1 / IZR 100000000) ^+ 2) <= n%:R :> R by rewrite nE; lra.
by apply: stronger succeeds => //; lra.
Qed.
