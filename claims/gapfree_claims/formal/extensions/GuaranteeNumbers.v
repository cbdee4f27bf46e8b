(** Rough values of the guarantee's T and q at d = 2, γ = 1/5 and ζ = 1/4, for the false variants
    that set it against the lower bound. *)
From GapFree Require Import Prelude Elementary OjaGuarantee.

Lemma numeral_of_updates (z : positive) : exists n, n%:R = IZR (Zpos z) :> R.
Proof. by exists (Pos.to_nat z); rewrite nat_standard positive_nat_Z. Qed.

Lemma guarantee_numbers (Delta root : R) k :
  let M := ln (1600 / (Delta * (1 / 4) ^+ 2)) in
  let T := (M + ln 2) / (2 * (1 / 5)) in
  let q :=
    (1 + (20 / 19) ^+ 2 * (2 / (1 / 4 * Num.sqrt (M * Delta)) + 1 / Num.sqrt (1 / 4)) ^+ 2)^-1 in
  0 < Delta < 1 -> IZR 25600 <= 2 ^+ k * Delta -> 0 < root -> root ^+ 2 <= 5 * Delta ->
  [/\ 0 < T <= 5 / 2 * (k%:R + 1), 0 < q &
      T ^+ 2 / q <= (5 / 2 * (k%:R + 1)) ^+ 2 * (1 + (20 / 19) ^+ 2 * (8 / root + 2) ^+ 2)].
Proof.
move=> M T q Delta_range power_large root_gt0 root_small.
have scale_gt0 : 0 < Delta * (1 / 4) ^+ 2 by lra.
have ln2_range : 0 <= ln 2 <= 1 by rewrite ln_ge0 ?ln_le_exp ?e_ge2 //; lra.
have M_ge5 : 5 <= M.
  apply: le_trans (@ln_le (3 ^+ 5) _ _ _); rewrite ?ler_pdivl_mulr //; try lra.
  by rewrite lnX; have := @ln_ge1 3; rewrite lexx => /(_ isT); lra.
have M_le : M <= k%:R.
  apply: le_trans (@ln_le _ (2 ^+ k) _ _) _; first by apply: divr_gt0; lra.
    by rewrite ler_pdivr_mulr //; lra.
  by rewrite lnX ?ler_pimulr ?ler0n //; lra.
have T_range : 0 < T <= 5 / 2 * (k%:R + 1) by rewrite /T; lra.
split; [exact: T_range|exact: budget_gt0|rewrite /q; clear q; clearbody T M].
have root_le : root <= Num.sqrt (M * Delta).
  rewrite -(gtr0_norm root_gt0) -sqrtr_sqr ler_wsqrtr //.
  by move: root_small M_ge5 Delta_range; nra.
have half : Num.sqrt (1 / 4) = 1 / 2 :> R.
  by rewrite (_ : 1 / 4 = (1 / 2) ^+ 2) ?sqrtr_sqr ?ger0_norm //; lra.
rewrite invrK half; move: (Num.sqrt _) root_le => s root_le; have s_gt0 : 0 < s by lra.
have inverses : 0 < s^-1 <= root^-1 by rewrite invr_gt0 s_gt0 lef_pinv.
rewrite [2 / (_ * s)](_ : _ = 8 / s); last by by_field.
apply: ler_pmul; first exact: sqr_ge0.
- by rewrite addr_ge0 ?ler01 // mulr_ge0 ?sqr_ge0.
- by rewrite ler_sqr ?nnegrE //; lra.
- by rewrite ler_add2l ler_wpmul2l ?sqr_ge0 // ler_sqr ?nnegrE; lra.
Qed.
