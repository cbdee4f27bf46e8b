(** Theorem 4: Oja's algorithm returns an α-ePCA after about V/α² updates. *)
From GapFree Require Import Prelude Elementary Eigenvalues Probability Statements.
From GapFree Require Import Proposition2 Lemma9 Lemma10.

Lemma energy_logarithms d (alpha : R) : let L := ln (d%:R / alpha) in
  (0 < d)%N -> 0 < alpha < 1 / 4 ->
  [/\ 1 <= L, ln (exp 1 * d%:R) <= L & ln (exp 1 * (IZR 6200000 * L / alpha)) <= 25 * L].
Proof.
move=> L; rewrite -(ler1n R_numDomainType) => d_ge1 alpha_range.
have ln_d := ln_ge0 d_ge1; have LE : L = ln d%:R - ln alpha by rewrite /L ln_div //; lra.
have alpha_gt0 : 0 < alpha by lra.
have ln_alpha : 1 <= - ln alpha by rewrite -lnV // ln_ge1 // -div1r ler_pdivl_mulr //; lra.
have L_ge1 : 1 <= L by move: LE; lra.
have ln_L : ln L <= L - 1 by apply: ln_le_sub1; lra.
have ln_constant : ln (IZR 6200000) <= 23.
  rewrite ln_le_exp; last by lra.
  rewrite -[23]mulr1 exp_natM.
  by apply: le_trans (ler_expn2r 23 _ _ e_ge2); rewrite ?nnegrE ?exp_ge0 //; lra.
have product_gt0 : 0 < IZR 6200000 * L by lra.
rewrite (ln_e_mul (divr_gt0 product_gt0 alpha_gt0)) (ln_div product_gt0 alpha_gt0).
rewrite (@ln_e_mul d%:R) ?(@lnM (IZR 6200000) L); try lra.
by split; move: LE; lra.
Qed.

Section Theorem4.
Variables (d : nat) (lambda1 V alpha : R) (n : nat).
Hypotheses (d_gt0 : (0 < d)%N) (lambda1_gt0 : 0 < lambda1) (V_gt0 : 0 < V).
Hypothesis alpha_range : 0 < alpha < 1 / 4.
Local Notation L := (ln (d%:R / alpha)).
Local Notation a := (IZR 6200000 * L / alpha).
Local Notation noise := (V * L ^+ 2 / (lambda1 ^+ 2 * alpha ^+ 2)).
Hypothesis enough : IZR 7400000000000000 * (noise + L / alpha) <= n%:R.

(** Lemma 10's conditions on a and n, and the share of n that the noise takes. *)
Lemma long_enough : [/\ 1 <= a, 4 * a <= n%:R & IZR 7400000000000000 * (noise / n%:R) <= 1].
Proof.
have [L_ge1 _ _] := energy_logarithms d_gt0 alpha_range.
have ratio_ge1 : 1 <= L / alpha by rewrite ler_pdivl_mulr; lra.
have noise_ge0 : 0 <= noise by apply: divr_ge0; apply: mulr_ge0; rewrite ?sqr_ge0 // ltW.
by split; rewrite 1?(mulrA _ noise) 1?(@ler_pdivr_mulr _ n%:R); lra.
Qed.

(** Lemma 10's condition on the noise. *)
Lemma theorem_4_budget :
  V * (\sum_(1 <= t < n.+1) (a / (lambda1 * (n%:R / 4 + t%:R))) ^+ 2) <= 1 / 48.
Proof.
have [a_ge1 n_ge noise_le] := long_enough.
apply: le_trans (ler_wpmul2l (ltW V_gt0) (schedule_squares_le lambda1_gt0 a_ge1 n_ge)) _.
rewrite (_ : V * _ = 4 * IZR 6200000 ^+ 2 * (noise / n%:R)); first by move: noise_le; nra.
by by_field.
Qed.

(** Each of Lemma 10's terms is at most α/2. *)
Lemma theorem_4_error :
  IZR 3100000 * (ln (exp 1 * d%:R) / a + V * a * ln (exp 1 * a) / (lambda1 ^+ 2 * n%:R)) <= alpha.
Proof.
have [a_ge1 n_ge noise_le] := long_enough.
have [L_ge1 ln_ed_le ln_ea_le] := energy_logarithms d_gt0 alpha_range.
have first_term : ln (exp 1 * d%:R) / a <= alpha / IZR 6200000.
  rewrite ler_pdivr_mulr; last exact: lt_le_trans ltr01 a_ge1.
  by rewrite [X in _ <= X](_ : _ = L) //; by_field.
have second_term : V * a * ln (exp 1 * a) / (lambda1 ^+ 2 * n%:R) <=
    25 * IZR 6200000 * alpha * (noise / n%:R).
  rewrite [X in _ <= X](_ : _ = V * a * (25 * L) / (lambda1 ^+ 2 * n%:R)); last by by_field.
  by rewrite ler_wpmul2r ?invr_ge0 ?(mulr_ge0 (sqr_ge0 _)) ?ler0n // ler_pmul2l // mulr_gt0 //; lra.
by move: (noise / _) noise_le second_term first_term alpha_range => share; nra.
Qed.

End Theorem4.

Theorem theorem_4_holds : theorem_4.
Proof.
move=> d update S lambda1 V alpha n L a eta model alpha_range enough.
have d_gt0 := model_dimension model; have top_gt0 := lambda1_gt0 model.
have V_gt0 := variance_gt0 model; have top := model_top_eigenvalue model.
have [a_ge1 n_ge _] := long_enough d_gt0 top_gt0 V_gt0 alpha_range enough.
split; first exact: lt_le_trans ltr01 a_ge1.
have := lemma_10_holds model a_ge1 n_ge (theorem_4_budget d_gt0 top_gt0 V_gt0 alpha_range enough).
move/with_probability_weaken; apply=> // w [w1 small]; apply: ePCA_of_error; rewrite ?top //.
exact: le_trans small (theorem_4_error d_gt0 top_gt0 V_gt0 alpha_range enough).
Qed.
