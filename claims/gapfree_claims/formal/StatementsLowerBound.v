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

(** ** Section 4: lower bounds *)

(** The largest difference in the probability of an event. It is half of ∫|p₀ − p₁|. *)
Definition total_variation e (Omega : measurableType e) (P0 P1 : set Omega -> extended_real) :=
  ereal_sup [set `|P0 E - P1 E|%E | E in measurable].

(** From n updates and an independent seed, the algorithm returns a good vector with probability p,
    on each law of Model 1 that has these λ₁ and V and only psd values. It is any function at all,
    so it may know every parameter, and it need not be measurable. *)
Definition succeeds_on_psd d Seed (algorithm : (nat -> 'M[R]_d) -> Seed -> 'cV[R]_d)
    (seed : random Seed) (n : nat) (lambda1 V p : R) (good : 'M[R]_d -> 'cV[R]_d -> Prop) : Prop :=
  forall update S, model_1 update S lambda1 V -> (forall w, psd (value update w)) ->
  with_probability (independent (iid update n) seed) p
    (fun draw => good S (algorithm draw.1 draw.2)).

(* STATEMENTS *)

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
