(** Crude lower bounds on the chance that a standard normal is small, or is not. *)
From GapFree Require Import Prelude Elementary Probability Normal GaussianShift.
From mathcomp Require Import reals ereal.
Local Open Scope ring_scope.

Lemma normal_moderate : 3 / 4 <= chance standard_normal (fun x => x ^+ 2 < 4).
Proof.
apply/with_probabilityP; first by measurability.
by apply: with_probability_weaken (markov (c := 4) (p := 1 / 4) normal_variance _ _ _) _ _;
  [apply: sqr_ge0 | lra.. | ].
Qed.

Lemma normal_small (a : R) :
  0 < a <= 1 -> a * (3 / 4) <= chance standard_normal (fun x => x ^+ 2 < 4 * a ^+ 2).
Proof.
case/andP=> a_gt0 a_le1; apply: le_trans (ler_wpmul2l (ltW a_gt0) normal_moderate) _.
rewrite -extend_le -(has_meanE (has_meanZ a (has_mean_indicator _))); last by measurability.
rewrite -(has_meanE (has_mean_indicator _)); last by measurability.
rewrite [X in (_ <= X)%E](@normal_affine a 0); [|by rewrite gt_eqF|tonelli..].
apply: expectation_le => x; first by rewrite extend_ge0 mulr_ge0 ?indicator_ge0 // ltW.
rewrite -extendM extend_le /reweighting addr0 exprMn (mulrC 4) ltr_pmul2l ?exprn_gt0 //.
rewrite [X in X <= _]mulrC ler_wpmul2l ?indicator_ge0 // gtr0_norm // ler_pmulr // exp_ge1.
by move: (exprn_ile1 2 (ltW a_gt0) a_le1) (sqr_ge0 x); move: (a ^+ 2) (x ^+ 2) => ? ?; nra.
Qed.

Lemma normal_large : 1 / 2 <= chance standard_normal (fun x => 1 / 18 < x ^+ 2).
Proof.
apply/with_probabilityP; first by measurability.
have /normal_square_transform mean : - (35) < 1 :> R by lra.
rewrite (_ : 1 / 2 = 1 - 1 / 2); last by lra.
apply: markov_below_1 (has_meanZ (exp 1) mean) _ _ _ => [x||x].
- by rewrite mulr_ge0 ?exp_ge0.
- rewrite (_ : 1 - - (35) = 6 ^+ 2); last by lra.
  by rewrite sqrtr_sqr normr_nat; move: e_le3; lra.
- by rewrite -expD ltNge exp_ge1 -ltNge; lra.
Qed.
