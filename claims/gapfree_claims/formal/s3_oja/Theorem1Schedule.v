(** The arithmetic of Theorem 1: its logarithms, and its last inequality. *)
From GapFree Require Import Prelude Elementary.

(** 2¹⁹ < 3¹² is what makes 37600 enough. *)
Lemma ln2_le : 19 * ln 2 <= 12 * ln 3.
Proof.
have two_gt0 : 0 < 2 :> R by lra.
by rewrite -!lnX ?ltr0n // ln_le ?exprn_gt0 //; lra.
Qed.

Lemma ln_inverse_failure_ge (zeta : R) : 0 < zeta < 1 / 3 -> 1 <= ln 3 <= ln (1 / zeta).
Proof. by move=> zeta_range; rewrite ln_ge1 //= ln_le ?ltr0n // ler_pdivl_mulr; lra. Qed.

Lemma ln_half_failure_le (zeta : R) : 0 < zeta < 1 / 3 ->
  [/\ 1 <= ln (2 / zeta), zeta * ln (2 / zeta) <= 1 & 19 * ln (2 / zeta) <= 31 * ln (1 / zeta)].
Proof.
move=> zeta_range; have zeta_gt0 : 0 < zeta by lra.
have ln2_range : 0 <= ln 2 <= 1 by rewrite ln_ge0 ?ler1n // ln_le_exp ?e_ge2 ?ltr0n.
have inverse_gt0 : 0 < 1 / zeta by rewrite divr_gt0 ?ltr01.
have -> : ln (2 / zeta) = ln 2 + ln (1 / zeta) by rewrite -lnM ?ltr0n // mul1r.
have := ln_inverse_failure_ge zeta_range; have := ln2_le => ln2_small ln_large; split; try lra.
by rewrite -ler_pdivl_mull //; have := ln_le_sub1 inverse_gt0; lra.
Qed.

Lemma log_factor_range d (Delta zeta : R) :
  let L := ln (IZR 1440 * d%:R / (Delta * zeta ^+ 3)) in
  (0 < d)%N -> 0 < Delta < 1 -> 0 < zeta < 1 / 3 ->
  [/\ 1 <= ln (d%:R / (Delta * zeta)), 1 <= L & L <= 10 * ln (d%:R / (Delta * zeta))].
Proof.
rewrite /= -(ler1n R_numDomainType) => d_ge1 /andP [Delta_gt0 Delta_lt1] zeta_range.
have numerator_ge0 : 0 <= ln (IZR 1440) by apply: ln_ge0; lra.
have numerator_le : ln (IZR 1440) <= 7 * ln 3 by rewrite -lnX ?ltr0n //; apply: ln_le; lra.
have ln_Delta : ln Delta <= 0 by have := ln_le_sub1 Delta_gt0; lra.
have := ln_ge0 d_ge1; have := ln_inverse_failure_ge zeta_range.
rewrite !ln_div ?(lnM Delta_gt0) ?(lnX 3) ?(@lnM (IZR 1440)) ?ln1;
  rewrite ?(mulr_gt0 Delta_gt0) ?exprn_gt0 //; try lra.
by move=> ln_zeta ln_d; split; lra.
Qed.

(** Step conclusion: each of the two terms of the combined bound is at most Δ/2. *)
Lemma conclusion (zeta_limit : R := 1 / 3) (log_numerator : R := IZR 1440) (error_parts : R := 2)
    (budget_divisor : R := 32) (ratio_factor : R := IZR 360) (failure_parts : R := 2)
    (noise_factor : R := 16) (Delta zeta bias q : R) :
  0 < Delta < 1 -> 0 < zeta < zeta_limit ->
  0 <= bias <= Delta * zeta ^+ 3 / log_numerator -> 0 <= q <= 1 / 2 ->
  error_parts * budget_divisor * ratio_factor * ln (failure_parts / zeta) * q <= Delta * zeta ^+ 3
  -> ratio_factor * ln (failure_parts / zeta) / zeta ^+ 2
     * (2 * bias + noise_factor * (exp q - 1) / zeta) <= Delta.
Proof.
subst zeta_limit log_numerator error_parts budget_divisor ratio_factor failure_parts noise_factor.
move=> Delta_range zeta_range /andP [bias_ge0 bias_le] /andP [q_ge0 q_le] budget.
have [log_ge1 log_le _] := ln_half_failure_le zeta_range.
move: (ln _) => l in log_ge1 log_le budget *.
have cube_gt0 : 0 < zeta ^+ 3 by rewrite exprn_gt0 //; lra.
rewrite -(ler_pmul2r cube_gt0).
rewrite (_ : _ * zeta ^+ 3 = IZR 720 * (zeta * l * bias) + IZR 5760 * (l * (exp q - 1))).
  have := ler_pimull bias_ge0 log_le.
  by have := ler_wpmul2l (le_trans ler01 log_ge1) (exp_sub1_le q_ge0 q_le); lra.
by by_field.
Qed.
