(* Added to a probe's tactics where the sources use MathComp's algebra. *)
Require mathcomp.algebra.ssralg.

Ltac library_fraction fraction t ::=
  lazymatch t with
  | ssralg.GRing.zero _ => fraction O
  | ssralg.GRing.one _ => fraction (S O)
  | @ssralg.GRing.natmul _ (ssralg.GRing.one _) ?n => fraction n
  | @ssralg.GRing.opp _ ?a => let a := fraction a in constr:(Q.Qopp a)
  | @ssralg.GRing.inv _ ?a => let a := fraction a in constr:(Q.Qinv a)
  | @ssralg.GRing.mul _ ?a ?b => let a := fraction a in let b := fraction b in constr:(Q.Qmult a b)
  end.
