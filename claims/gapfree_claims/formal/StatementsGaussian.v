(** Lemma 2, and our sharper form of it. *)
From Coq Require Import Reals.
From mathcomp Require Import all_ssreflect ssralg ssrnum matrix Rstruct.
From GapFree Require Import Definitions.
Set Implicit Arguments.
Unset Strict Implicit.
Unset Printing Implicit Defensive.
Local Open Scope ring_scope.

(* DEFINITIONS *)

(* STATEMENTS *)

(** Lemma 2, with the factor 90 log(1/ζ)/ζ². It also says that the ratio is defined. *)
Definition lemma_2 (zeta_limit : R := 1 / 3) (factor : R := 90) : Prop :=
  forall d r (B : 'M[R]_d) (V : 'M[R]_(d, r)) (zeta : R),
  0 < zeta < zeta_limit -> B != 0 -> orthonormal V ->
  with_probability (gaussian_vector d) (1 - zeta) (fun g =>
    B *m g != 0 /\
    squared_norm (V^T *m B *m g) / squared_norm (B *m g) <=
      factor * ln (1 / zeta) / zeta ^+ 2 * (squared_norm (V *m V^T *m B) / squared_norm B)).

(** Our extension: Lemma 2 with the factor 4/ζ², for every positive ζ. *)
Definition lemma_2_without_logarithm (proved_factor : R := 4) : Prop :=
  forall d r (B : 'M[R]_d) (V : 'M[R]_(d, r)) (zeta : R),
  0 < zeta -> B != 0 -> orthonormal V ->
  with_probability (gaussian_vector d) (1 - zeta) (fun g =>
    B *m g != 0 /\
    squared_norm (V^T *m B *m g) / squared_norm (B *m g) <=
      proved_factor / zeta ^+ 2 * (squared_norm (V *m V^T *m B) / squared_norm B)).
