(** What every file of proofs opens with. *)
From Coq Require Export Reals.
From mathcomp Require Export all_ssreflect ssralg ssrnum matrix Rstruct.
From GapFree Require Export RealTactics Definitions.
Export Order.TTheory GRing.Theory Num.Theory.
#[export] Set Implicit Arguments.
#[export] Unset Strict Implicit.
#[export] Unset Printing Implicit Defensive.
#[export] Set Bullet Behavior "Strict Subproofs".
Open Scope ring_scope.
