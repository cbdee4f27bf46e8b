(** The last lines of Algorithms 2 and 3. *)
From Coq Require Import Reals.
From mathcomp Require Import all_ssreflect ssralg ssrnum matrix Rstruct.
From GapFree Require Import Definitions.
Set Implicit Arguments.
Unset Strict Implicit.
Unset Printing Implicit Defensive.
Local Open Scope ring_scope.

(* DEFINITIONS *)

(** ** The last lines of Algorithms 2 and 3 *)

Definition top_left_singular_vector d s (Z : 'M[R]_(d, s)) (w : 'cV[R]_d) : Prop :=
  norm w = 1 /\ forall v : 'cV_d, norm v = 1 -> norm (Z^T *m v) <= norm (Z^T *m w).

(** At least half of the Z's are within 2τ of Z r. *)
Definition central d runs (tau : R) (Z : 'I_runs -> 'M[R]_(d, runs)) (r : 'I_runs) : bool :=
  (runs <= 2 * #|[pred r' | (norm (Z r - Z r') <= 2 * tau)%R]|)%N.

(** w is a possible output from the sketches Y, for some choice of index and of singular vector.
    [fallback] is the fixed matrix of norm 1. [runs] is the paper's R, and runs count from 0. *)
Definition aggregates d runs (fallback : 'M[R]_(d, runs)) (tau : R)
    (Y : 'I_runs -> 'M[R]_(d, runs)) (w : 'cV[R]_d) : Prop :=
  let Z r := if Y r == 0 then fallback else normalised (Y r) in
  exists2 i, if [exists r, central tau Z r] then central tau Z i else i == 0%N :> nat
           & top_left_singular_vector (Z i) w.
