(** Model 2 and Proposition 1. *)
From Coq Require Import Reals.
From mathcomp Require Import all_ssreflect ssralg ssrnum matrix Rstruct.
From GapFree Require Import Definitions.
Set Implicit Arguments.
Unset Strict Implicit.
Unset Printing Implicit Defensive.
Local Open Scope ring_scope.

(* DEFINITIONS *)

(** ** Section 2: the offline baseline *)

(** Model 2: Model 1 with bounded noise. *)
Record model_2 d (update : random 'M[R]_d) (S : 'M[R]_d) (lambda1 V M : R) : Prop := Model2 {
  model_2_model_1 : model_1 update S lambda1 V;
  noise_bound_gt0 : 0 < M;
  noise_bounded : with_probability update 1 (fun A => operator_norm (S - A) <= M) }.

Definition symmetrised_mean d n (A : nat -> 'M[R]_d) : 'M[R]_d :=
  (2 * n%:R)^-1 *: \sum_(1 <= t < n.+1) (A t + (A t)^T).

(* STATEMENTS *)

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
