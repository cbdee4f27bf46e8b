(* The tactics that a probe starts with. *)
Require Coq.ZArith.BinInt Coq.QArith.Qreduction Coq.Reals.Rdefinitions.
Module Q := Coq.QArith.QArith_base.

Variant verdict := supported | refuted | inconclusive.
Definition decision {P Q : Prop} (answer : option (sumbool P Q)) :=
  match answer with Some (left _) => supported | Some _ => refuted | None => inconclusive end.

Ltac without_conclusion statement :=
  lazymatch statement with
  | let x := ?value in @?body x =>
      let rest := eval cbv beta in (body value) in without_conclusion rest
  | forall x : ?T, @?body x =>
      let y := fresh "y" in
      constr:(forall y : T, ltac:(
        let rest := eval cbv beta in (body y) in let rest := without_conclusion rest in exact rest))
  | _ => constr:(Coq.Init.Logic.False)
  end.

(* Replaced where a library has numerals of its own. *)
Ltac library_fraction fraction t := fail.

Ltac numeral n := lazymatch n with O => n | S ?m => numeral m end.

(* The rational number that t spells. It fails on any other term. *)
Ltac fraction t :=
  lazymatch t with
  | Rdefinitions.IZR ?z => fraction z
  | Rdefinitions.Q2R ?q => fraction q
  | Rdefinitions.Ropp ?a => let a := fraction a in constr:(Q.Qopp a)
  | Rdefinitions.Rinv ?a => let a := fraction a in constr:(Q.Qinv a)
  | Rdefinitions.Rdiv ?a ?b => let a := fraction a in let b := fraction b in constr:(Q.Qdiv a b)
  | Rdefinitions.Rmult ?a ?b => let a := fraction a in let b := fraction b in constr:(Q.Qmult a b)
  | Q.Qmake _ _ => t
  | BinNums.Z0 => constr:(Q.inject_Z t)
  | BinNums.Zpos _ => constr:(Q.inject_Z t)
  | BinNums.Zneg _ => constr:(Q.inject_Z t)
  | O => constr:(Q.inject_Z BinNums.Z0)
  | S _ => let _ := numeral t in constr:(Q.inject_Z (BinInt.Z.of_nat t))
  | Coq.Init.Nat.of_num_uint _ => constr:(Q.inject_Z (BinInt.Z.of_nat t))
  | _ => library_fraction fraction t
  end.

Ltac report_constant x value :=
  let q := fraction value in
  lazymatch eval vm_compute in (Qreduction.Qred q) with
  | Q.Qmake ?top ?bottom =>
      let bottom := constr:(BinNums.Zpos bottom) in
      let y := fresh "y" in
      tryif assert_succeeds (intro y; clear y)
      then idtac "constant" x top bottom "unused" else idtac "constant" x top bottom "used"
  end.

Ltac report_constants :=
  repeat lazymatch goal with
  | |- let x := ?value in _ => try report_constant x value; intro
  | |- forall _, _ => intro
  end.
