(** The standard library's [lra], [nra], [ring] and [field], on goals in MathComp's notation.

    - [lra] and [by_field] use the inequalities in the context, and the premises of the goal.
    - [nra] and [by_ring] use the premises alone, as [nra] is slow with many: [move: h1 h2; nra]. *)
From Coq Require Import Reals.
From Coq Require Lra.
From mathcomp Require Import all_ssreflect ssralg ssrnum Rstruct.
Import Order.TTheory GRing.Theory Num.Theory.
Local Open Scope ring_scope.

Lemma inv_standard (x : R) : x^-1 = Rinv x.
Proof. by have [->|/RinvE //] := eqVneq x 0; rewrite invr0 Rinv_0. Qed.

Lemma nat_standard n : n%:R = IZR (Z.of_nat n) :> R.
Proof. by rewrite -INRE INR_IZR_INZ. Qed.

Lemma le_standard (x y : R) : Rle x y -> x <= y.
Proof. by move/RleP. Qed.

Lemma lt_standard (x y : R) : Rlt x y -> x < y.
Proof. by move/RltP. Qed.

(** Marks a term that the tactics treat as a variable. *)
Definition atom (x : R) := x.

Ltac is_numeral n := lazymatch n with O => idtac | S ?m => is_numeral m end.

(** A term that is convertible to [t], and is written with the standard operations. *)
Ltac standard_term t :=
  lazymatch t with
  | @GRing.add _ ?a ?b =>
      let a := standard_term a in let b := standard_term b in constr:(Rplus a b)
  | @GRing.mul _ ?a ?b =>
      let a := standard_term a in let b := standard_term b in constr:(Rmult a b)
  | @GRing.opp _ ?a => let a := standard_term a in constr:(Ropp a)
  | Rinv ?a => let a := standard_term a in constr:(Rinv a)
  | @GRing.exp _ ?a ?n =>
      match goal with
      | _ => let a := standard_term a in standard_power a n
      | _ => constr:(atom t)
      end
  | GRing.zero _ => constr:(IZR Z0)
  | GRing.one _ => constr:(IZR (Zpos xH))
  | IZR (Z.of_nat ?n) =>
      match goal with
      | _ => let _ := match goal with _ => is_numeral n end in
             let z := eval vm_compute in (Z.of_nat n) in constr:(IZR z)
      | _ => constr:(atom t)
      end
  | IZR _ => t
  | _ => constr:(atom t)
  end
with standard_power a n :=
  lazymatch n with
  | 1%N => a
  | S ?m => let rest := standard_power a m in constr:(Rmult a rest)
  end.

Ltac standard_formula p :=
  lazymatch p with
  | Rle ?a ?b => let a := standard_term a in let b := standard_term b in constr:(Rle a b)
  | Rlt ?a ?b => let a := standard_term a in let b := standard_term b in constr:(Rlt a b)
  | ?a = ?b => let a := standard_term a in let b := standard_term b in constr:(@eq R a b)
  | ?p -> ?q => let p := standard_formula p in let q := standard_formula q in constr:(p -> q)
  | False => p
  end.

Ltac standard_relations :=
  let h := fresh in
  lazymatch goal with
  | |- is_true (_ && _) -> _ => case/andP; standard_relations
  | |- is_true (_ <= _) -> _ => move/RleP => h; standard_relations; revert h
  | |- is_true (_ < _) -> _ => move/RltP => h; standard_relations; revert h
  | |- _ = _ -> _ => move=> h; standard_relations; revert h
  | |- is_true (_ && _) => apply/andP; split; standard_relations
  | |- is_true (_ <= _) => apply: le_standard
  | |- is_true (_ < _) => apply: lt_standard
  | |- _ => idtac
  end.

(** Restates the goal and its premises; atoms that are convertible become one variable. *)
Ltac to_standard :=
  standard_relations; rewrite ?inv_standard ?nat_standard;
  lazymatch goal with |- ?goal => let goal := standard_formula goal in change goal end;
  repeat lazymatch goal with |- context [atom ?t] => let x := fresh "x" in move: (atom t) => x end;
  intros.

Ltac revert_inequalities :=
  repeat match goal with
  | h : is_true (@Order.le ring_display _ _ _) |- _ => revert h
  | h : is_true (@Order.lt ring_display _ _ _) |- _ => revert h
  | h : is_true (@Order.le ring_display _ _ _ && _) |- _ => revert h
  | h : is_true (@Order.lt ring_display _ _ _ && _) |- _ => revert h
  end.

Ltac lra := revert_inequalities; to_standard; Lra.lra.
Ltac nra := to_standard; Lra.nra.
Ltac by_ring := to_standard; ring.
Ltac by_field := revert_inequalities; to_standard; field; repeat split; Lra.lra.
