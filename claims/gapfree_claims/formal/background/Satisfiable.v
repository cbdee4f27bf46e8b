(** [satisfiable s] says that the hypotheses of the statement s can all hold at once.

    It is the negation of s with its conclusion replaced by [False], so its proof must give an
    instance that meets every hypothesis. *)

Ltac without_conclusion s :=
  lazymatch s with
  | let x := ?v in @?body x =>
      let rest := eval cbv beta in (body v) in without_conclusion rest
  | forall x : ?T, @?body x =>
      let y := fresh x in
      constr:(forall y : T, ltac:(
        let rest := eval cbv beta in (body y) in let rest := without_conclusion rest in exact rest))
  | _ => constr:(False)
  end.

Notation satisfiable s :=
  (~ ltac:(let body := eval cbv delta [s] in s in let t := without_conclusion body in exact t))
  (only parsing).
