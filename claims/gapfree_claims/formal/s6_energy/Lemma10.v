(** Lemma 10: the ePCA error under the harmonic schedule. *)
From GapFree Require Import Prelude Elementary Eigenvalues Probability Statements Lemma9.

(** Each weight 1 / max{1, x} is bounded by an increment of a logarithm, so their sum telescopes.
    This is shorter than the paper's integral, and gives 48 where that gives 20. *)
Lemma weight_le_increment (rho y x : R) : 0 < rho <= 1 / 5 -> 0 <= y <= x ->
  (Num.max 1 x)^-1 <= 12 / 5 / rho * (ln (1 + y + rho) - ln (1 + y)).
Proof.
move=> rho_range y_range; have scale_ge0 : 0 <= 12 / 5 / rho by rewrite divr_ge0 //; lra.
rewrite -ln_div; try lra.
apply: le_trans (ler_wpmul2l scale_ge0 (ln_ge_1subV _)); last by rewrite divr_gt0 //; lra.
rewrite (_ : 12 / 5 / rho * _ = (5 / 12 * (1 + y + rho))^-1); last by by_field.
by case: (ltP 1 x) => x_size; rewrite lef_pinv ?posrE; lra.
Qed.

Section Schedule.
Variables (lambda1 a : R) (n : nat).
Hypotheses (lambda1_gt0 : 0 < lambda1) (a_ge1 : 1 <= a) (n_ge : 4 * a <= n%:R).
Local Notation eta t := (a / (lambda1 * (n%:R / 4 + t%:R))).
Local Notation after i := (lambda1 * \sum_(i.+1 <= s < n.+1) eta s).
Local Notation least := (4 / 5 * a / n%:R).

Lemma schedule_nonempty : (0 < n)%N.
Proof. by rewrite -(ltr0n R_numDomainType); lra. Qed.

Let scaled_step t : lambda1 * eta t = a / (n%:R / 4 + t%:R).
Proof. by have := natr_ge0 t; move=> t_ge0; by_field. Qed.

Lemma schedule_step_le t : 0 < eta t <= 4 * a / n%:R / lambda1.
Proof.
have t_ge0 := natr_ge0 t; rewrite divr_gt0 ?(mulr_gt0 lambda1_gt0) //=; try lra.
rewrite ler_pdivl_mulr // mulrC scaled_step (_ : 4 * a / _ = a / (n%:R / 4)); last by by_field.
by rewrite ler_pmul2l ?lef_pinv ?posrE; lra.
Qed.

(** Step small-steps: η_t λ₁ ≤ 1, so Lemma 9 applies. *)
Lemma schedule_short t : 0 < eta t <= 1 / lambda1.
Proof.
have /andP [-> /le_trans -> //] := schedule_step_le t.
by rewrite ler_pmul2r ?invr_gt0 // ler_pdivr_mulr; lra.
Qed.

Lemma schedule_after_ge i : (i <= n)%N -> least * (n%:R - i%:R) <= after i.
Proof.
move=> le_in; rewrite -natrB // mulr_natr -subSS -sumr_const_nat mulr_sumr.
apply: ler_sum_nat => t /andP [_]; rewrite ltnS -(ler_nat R_numDomainType) => le_tn.
have t_ge0 := natr_ge0 t; rewrite scaled_step (_ : least = a / (5 / 4 * n%:R)); last by by_field.
by rewrite ler_pmul2l ?lef_pinv ?posrE; lra.
Qed.

Lemma schedule_total_ge : 4 / 5 * a <= after 0%N.
Proof. by have := schedule_after_ge (leq0n n); rewrite subr0 divfK // gt_eqF //; lra. Qed.

Lemma schedule_weights_le :
  \sum_(1 <= i < n.+1) (Num.max 1 (after i))^-1 <= 3 * n%:R / a * ln (exp 1 * a).
Proof.
have least_range : 0 < least <= 1 / 5 by rewrite ltr_pdivl_mulr ?ler_pdivr_mulr; lra.
pose f i := - ln (1 + least * (n%:R - i%:R) + least).
apply: (@le_trans _ _ (12 / 5 / least * \sum_(1 <= i < n.+1) (f i.+1 - f i))).
  rewrite mulr_sumr; apply: ler_sum_nat => i /andP [_ le_in].
  have -> : f i.+1 = - ln (1 + least * (n%:R - i%:R)).
    by rewrite /f (mulrSr 1 i); congr (- ln _); lra.
  rewrite opprK (addrC (- _)) weight_le_increment // schedule_after_ge // andbT.
  by rewrite mulr_ge0 ?subr_ge0 ?ler_nat //; lra.
rewrite telescope_sumr // /f (_ : 1 + _ + _ = 1); last by rewrite (mulrSr 1 n); lra.
rewrite ln1 oppr0 sub0r opprK (_ : 12 / 5 / least = 3 * n%:R / a); last by by_field.
rewrite (_ : 1 + _ + _ = 1 + 4 / 5 * a); last by by_field.
rewrite ler_wpmul2l ?ln_le ?divr_ge0 //; try lra.
by move: e_ge2 a_ge1; nra.
Qed.

Lemma schedule_variance_le : \sum_(1 <= i < n.+1) eta i ^+ 2 / Num.max 1 (after i) <=
  48 * (a * ln (exp 1 * a) / (lambda1 ^+ 2 * n%:R)).
Proof.
pose largest := 4 * a / n%:R / lambda1.
rewrite (_ : 48 * _ = largest ^+ 2 * (3 * n%:R / a * ln (exp 1 * a))); last first.
  by rewrite /largest; by_field.
apply: le_trans (ler_wpmul2l (sqr_ge0 _) schedule_weights_le); rewrite [X in _ <= X]mulr_sumr.
apply: ler_sum => i _; rewrite ler_wpmul2r ?invr_ge0 ?le_maxr ?ler01 //.
by have /andP [/ltW step_ge0 step_le] := schedule_step_le i; apply: ler_pmul.
Qed.

(** What the schedule spends of the noise budget. *)
Lemma schedule_squares_le : \sum_(1 <= t < n.+1) eta t ^+ 2 <= 4 * a ^+ 2 / (lambda1 ^+ 2 * n%:R).
Proof.
under eq_bigr do rewrite invfM mulrA exprMn.
rewrite -mulr_sumr (_ : 4 * _ / _ = (a / lambda1) ^+ 2 / (n%:R / 4)); last by by_field.
by rewrite ler_wpmul2l ?sqr_ge0 // sum_inverse_squares_le //; lra.
Qed.

End Schedule.

Theorem lemma_10_holds : lemma_10.
Proof.
move=> d update S lambda1 V a n eta model a_ge1 n_ge budget; have top_gt0 := lambda1_gt0 model.
have := oja_energy_error model (schedule_nonempty top_gt0 a_ge1 n_ge)
  (fun t _ => schedule_short top_gt0 a_ge1 n_ge t) budget.
move/with_probability_weaken; apply=> // w [w1 small]; split=> //; apply: le_trans small _.
have ln_ed_ge0 : 0 <= ln (exp 1 * d%:R).
  by apply: ln_ge0; rewrite mulr_ege1 ?exp_ge1 ?ler01 // ler1n (model_dimension model).
have first_term : ln (exp 1 * d%:R) / (lambda1 * \sum_(1 <= s < n.+1) eta s) <=
    ln (exp 1 * d%:R) / (4 / 5 * a).
  have total := schedule_total_ge top_gt0 a_ge1 n_ge.
  by rewrite ler_wpmul2l // lef_pinv ?posrE ?(lt_le_trans _ total) //; lra.
have second_term :=
  ler_wpmul2l (ltW (variance_gt0 model)) (schedule_variance_le top_gt0 a_ge1 n_ge).
have : 0 <= ln (exp 1 * d%:R) / a by rewrite divr_ge0 //; lra.
have : 0 <= V * a * ln (exp 1 * a) / (lambda1 ^+ 2 * n%:R).
  have V_gt0 := variance_gt0 model.
  by rewrite !(mulr_ge0, invr_ge0, ln_ge0) ?mulr_ege1 ?exp_ge1 //; lra.
by move: first_term; rewrite /eta (invfM (4 / 5)); lra.
Qed.
