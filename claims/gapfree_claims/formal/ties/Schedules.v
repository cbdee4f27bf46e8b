(** The library's step sizes η_t = scale/(offset + t), and closed bounds on their sums. *)
From GapFree Require Import Prelude Elementary.
From mathcomp Require boolp.

Definition harmonic (scale offset : R) (t : nat) : R := scale / (offset + t%:R).

(** Lemma 10's form of the steps. *)
Lemma harmonic_quarter (scale offset top : R) n : 0 < top -> 4 * offset = n%:R ->
  harmonic scale offset = fun t => scale * top / (top * (n%:R / 4 + t%:R)).
Proof.
move=> top_gt0 quarter; have -> : n%:R / 4 = offset by move: quarter; lra.
by apply: boolp.funext => t; rewrite invfM mulrA mulfK ?gt_eqF.
Qed.

Definition least_sum (scale offset : R) (n : nat) : R :=
  scale * ln ((offset + n%:R + 1) / (offset + 1)).

(** Five terms of Euler and Maclaurin's series for the sum of 1/(x + t)² over t ≥ 1. Theorem 5's
    plan takes the least n, so the bound must be as fine as a double. *)
Definition squares_tail (x : R) : R :=
  1 / x - 1 / (2 * x ^+ 2) + 1 / (6 * x ^+ 3) - 1 / (30 * x ^+ 5) + 1 / (42 * x ^+ 7).
Definition most_squares (scale offset : R) (n : nat) : R :=
  scale ^+ 2 * (squares_tail offset - squares_tail (offset + n%:R)).

Lemma squares_tail_step (x : R) : 0 < x -> (x + 1)^-1 ^+ 2 <= squares_tail x - squares_tail (x + 1).
Proof.
move=> x_gt0; pose y := x * (x + 1); have y_ge0 : 0 <= y by apply: mulr_ge0; lra.
have rest_ge0 : 0 <= (63 * y ^+ 2 + 35 * y + 5) / (210 * y ^+ 7).
  by apply: divr_ge0; [move: (sqr_ge0 y) | move: (exprn_ge0 7 y_ge0)]; lra.
rewrite -subr_ge0; apply: le_trans rest_ge0 _; rewrite le_eqVlt; apply/predU1l.
by rewrite /squares_tail /y; by_field.
Qed.

Section Harmonic.
Variables scale offset : R.
Hypotheses (scale_gt0 : 0 < scale) (offset_gt0 : 0 < offset).

Lemma step_short (top : R) t :
  0 < top -> scale * top <= offset + t%:R -> 0 < harmonic scale offset t <= 1 / top.
Proof.
move=> top_gt0 short; have later_gt0 : 0 < offset + t%:R by have := natr_ge0 t; lra.
by rewrite divr_gt0 //= ler_pdivl_mulr // mulrAC ler_pdivr_mulr // mul1r.
Qed.

Lemma steps_short (top : R) t n : 0 < top -> scale * top <= offset + 1 ->
  (1 <= t <= n)%N -> 0 < harmonic scale offset t <= 1 / top.
Proof.
move=> top_gt0 short /andP[]; rewrite -(ler1n R_numDomainType) => t_ge1 _.
by apply: step_short; lra.
Qed.

Lemma squares_le (V : R) n : 0 <= V ->
  V * (\sum_(1 <= t < n.+1) harmonic scale offset t ^+ 2) <= V * most_squares scale offset n.
Proof.
move/ler_wpmul2l; apply; under eq_bigr do rewrite exprMn; rewrite -mulr_sumr.
apply: ler_wpmul2l (sqr_ge0 _) _ _ _; clear scale_gt0.
elim: n => [|n IH]; first by rewrite sum_from1_0 addr0 subrr.
rewrite sum_from1_S (mulrSr 1 n) (addrA offset).
by have := @squares_tail_step (offset + n%:R) ltac:(have := natr_ge0 n; lra); lra.
Qed.

Lemma decay_le (rate : R) n : 0 <= rate ->
  exp (- (rate * \sum_(1 <= t < n.+1) harmonic scale offset t))
  <= exp (- (rate * least_sum scale offset n)).
Proof.
move=> rate_ge0; rewrite ler_exp ler_opp2 ler_wpmul2l // -mulr_sumr ler_pmul2l //.
exact/sum_inverses_ge/ltW.
Qed.
End Harmonic.
