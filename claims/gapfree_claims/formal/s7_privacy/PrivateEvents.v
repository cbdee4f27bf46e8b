(** What [private_transcript] says of a Borel event: an inequality between two true
    probabilities. *)
From GapFree Require Import Prelude Probability OuterChance Algorithm3.
From mathcomp Require Import ereal.
Local Open Scope ring_scope.

Lemma private_events d runs (svd : svd_choice d runs) n eta (R1 R2 sigma epsilon delta : R) k x x'
    (E : (nat -> 'M[R]_(d, runs)) -> Prop) (draws := private_draws d runs k)
    (Pr := fun y => chance draws (fun w => E (transcript n eta R1 R2 sigma y w.1 w.2 k))) :
  private_transcript n (algorithm_3 svd n eta R1 R2 sigma k) epsilon delta ->
  neighbours n x x' -> borel E -> Pr x <= exp epsilon * Pr x' + delta.
Proof.
move=> [_ private] neighbouring E_borel.
have same y : extend (Pr y) = outer_chance (algorithm_3 svd n eta R1 R2 sigma k y) E.
  exact: esym (outer_chanceE (algorithm_3_realised n eta R1 R2 sigma svd y k) E_borel).
clearbody Pr; rewrite -extend_le extendD extendM (same x) (same x').
exact (private _ id x x' E neighbouring I).
Qed.
