(** Lemma 4: little of Oja's product lies on the low eigenvalues.
    The step [mean-product] is [ProductMoments.oja_product_mean]. *)
From GapFree Require Import Prelude Elementary Matrices Spectral Eigenvalues MatrixMeans Chance.
From GapFree Require Import Statements OjaProduct ProductMoments Lemma3.

(** Step normalising: for nonzero X and Y, ‖X/‖X‖ − Y/‖Y‖‖ ≤ 2 ‖X − Y‖/‖Y‖. *)
Lemma normalising (distance_factor : R := 2) m n (X Y : 'M[R]_(m, n)) : X != 0 -> Y != 0 ->
  norm (normalised X - normalised Y) <= distance_factor * (norm (X - Y) / norm Y).
Proof.
rewrite -!norm_gt0 /distance_factor => X_gt0 Y_gt0.
apply: le_trans (dist_triangle _ ((norm Y)^-1 *: X) _) _.
have inverse_gt0 : 0 < (norm Y)^-1 by rewrite invr_gt0.
rewrite -scalerBl -scalerBr !normZ (gtr0_norm inverse_gt0).
have -> : `|(norm X)^-1 - (norm Y)^-1| * norm X = `|norm X - norm Y| / norm Y.
  rewrite distrC -{2}(gtr0_norm X_gt0) -{2}(gtr0_norm inverse_gt0) -!normrM.
  by congr `|_|; by_field.
by have := ler_wpmul2r (ltW inverse_gt0) (norm_reverse_triangle X Y); lra.
Qed.

(** Step low-share: the share of B is at most that of C, plus twice their relative distance. *)
Lemma low_share (distance_factor : R := 2) d (P B C : 'M[R]_d) : projector P -> B != 0 -> C != 0 ->
  norm (P *m B) / norm B <= norm (P *m C) / norm C + distance_factor * (norm (B - C) / norm C).
Proof.
move=> projP B_neq0 C_neq0.
have share (X : 'M_d) : norm (P *m X) / norm X = norm (P *m normalised X).
  by rewrite -scalemxAr normZ ger0_norm ?invr_ge0 ?norm_ge0 // mulrC.
rewrite !share -(subrK (normalised C) (normalised B)) mulmxDr addrC.
apply: le_trans (norm_triangle _ _) _; rewrite ler_add2l.
by apply: le_trans (normalising B_neq0 C_neq0); apply/ler_wsqrtr/projector_contracts.
Qed.

(** Step squaring: (a + b)² ≤ 2(a² + b²) turns a bound on the share into one on its square. *)
Lemma squaring (distance_factor : R := 2) (bias_factor : R := 2) (noise_factor : R := 8)
    (share bias deviation : R) : 0 <= share -> 0 <= bias -> 0 <= deviation ->
  share <= Num.sqrt bias + distance_factor * Num.sqrt deviation ->
  share ^+ 2 <= bias_factor * bias + noise_factor * deviation.
Proof.
rewrite /distance_factor /bias_factor /noise_factor.
move=> share_ge0 /sqr_sqrtr {2}<- /sqr_sqrtr {2}<-.
by move: share_ge0 (sqr_ge0 (Num.sqrt bias - 2 * Num.sqrt deviation)); nra.
Qed.

Lemma norm_ratio m n p q (X : 'M[R]_(m, n)) (Y : 'M[R]_(p, q)) :
  (norm X / norm Y) ^+ 2 = squared_norm X / squared_norm Y.
Proof. by rewrite expr_div_n !sqr_norm. Qed.

Lemma norm_ratio_le m n p q (X : 'M[R]_(m, n)) (Y : 'M[R]_(p, q)) c :
  squared_norm X / squared_norm Y <= c -> norm X / norm Y <= Num.sqrt c.
Proof. by move/ler_wsqrtr; rewrite -norm_ratio sqrtr_sqr; apply/le_trans/ler_norm. Qed.

Section Lemma4.
Variables (d : nat) (update : random 'M[R]_d) (S : 'M[R]_d) (lambda1 V : R).
Variables (eta : nat -> R) (t : nat).
Hypotheses (model : model_1 update S lambda1 V) (steps : nonnegative_steps eta t).
Local Notation B A := (oja_product eta A t).
Local Notation C := (mean_product eta S t).
Local Notation q := (V * \sum_(1 <= s < t.+1) eta s ^+ 2).

Let lambda1_gt0 : 0 < lambda1.
Proof. exact: lambda1_gt0 model. Qed.

Let C_gt0 : 0 < squared_norm C.
Proof. exact: mean_product_gt0 model steps. Qed.

(** Step population-share: ‖P C‖² / ‖C‖² ≤ d Π_s r_s², with r_s the ratio of one update's factors at
    the threshold and at λ₁. *)
Lemma population_share (gamma : R) : gamma <= 1 ->
  squared_norm (low_projector S ((1 - gamma) * lambda1) *m C) / squared_norm C <=
  d%:R * \prod_(1 <= s < t.+1) ((1 + eta s * ((1 - gamma) * lambda1)) / (1 + eta s * lambda1)) ^+ 2.
Proof.
move=> gamma_le1; have sS := model_symmetric model; have oU := eigenbasis_orthonormal S.
rewrite prodrXl prodf_div expr_div_n -!/(growth _ _ _) mulrA.
apply: ler_pmul; rewrite ?invr_ge0 ?squared_norm_ge0 //.
  rewrite mean_product_function // spectrumM // squared_norm_spectrum //.
  rewrite mulr_natl -[X in _ *+ X]card_ord -sumr_const; apply: ler_sum => j _.
  case: ltrP => [/ltW low|_]; last by rewrite mul0r expr0n sqr_ge0.
  by rewrite mul1r squared_growth_le // low (eigenvalue_ge0 (mean_psd model)).
rewrite lef_pinv ?posrE ?exprn_gt0 ?growth_gt0 ?(ltW lambda1_gt0) //.
by rewrite -{1}(model_top_eigenvalue model) top_growth_le ?(model_dimension model).
Qed.

(** Step contraction: as each η_s ≤ 1/λ₁, that is at most d exp(−γ λ₁ Σ_s η_s). *)
Lemma contraction (step_limit : R := 1) (gamma : R) : 0 <= gamma <= 1 ->
  (forall s, (1 <= s <= t)%N -> eta s <= step_limit / lambda1) ->
  d%:R * \prod_(1 <= s < t.+1) ((1 + eta s * ((1 - gamma) * lambda1)) / (1 + eta s * lambda1)) ^+ 2
  <= d%:R * exp (- (gamma * lambda1 * \sum_(1 <= s < t.+1) eta s)).
Proof.
move=> gamma_range short; rewrite ler_wpmul2l ?ler0n // prodrXl prodf_div expr_div_n.
rewrite ler_pdivr_mulr; last exact/exprn_gt0/(growth_gt0 steps)/ltW.
rewrite (_ : gamma * lambda1 = lambda1 - (1 - gamma) * lambda1); last by by_ring.
apply: product_contraction => [s s_range|]; last by move: gamma_range lambda1_gt0; nra.
by rewrite -ler_pdivl_mulr // short ?steps.
Qed.

(** Step distance-to-the-mean: E ‖B − C‖² = E ‖B‖² − ‖C‖² ≤ (e^q − 1) ‖C‖². *)
Lemma distance_to_the_mean :
  let variance := \tr (second_moment update eta t) - squared_norm C in
  has_mean (iid update t) (fun A => squared_norm (B A - C)) variance /\
  variance <= (exp q - 1) * squared_norm C.
Proof.
move=> variance; split; last by have := second_moment_trace_le model steps; rewrite /variance; lra.
have cross := has_meanZ 2 (has_mean_inner C (oja_product_mean model eta t)).
have := has_meanD (has_meanB (squared_norm_product_mean model eta t) cross)
  (has_mean_const _ (squared_norm C)).
move/has_mean_ext; apply=> [A|]; first by rewrite squared_normB innerC.
by rewrite /variance /squared_norm; by_ring.
Qed.

(** Step good-event: with probability 1 − ζ, ‖B − C‖/‖C‖ ≤ √((e^q − 1)/ζ) < 1, so B ≠ 0. *)
Lemma good_event (budget_divisor : R := 2) (zeta : R) :
  0 < zeta < 1 -> 0 < q <= zeta / budget_divisor ->
  with_probability (iid update t) (1 - zeta) (fun A =>
    norm (B A - C) / norm C <= Num.sqrt ((exp q - 1) / zeta) < 1 /\ B A != 0).
Proof.
rewrite /budget_divisor => /andP [zeta_gt0 zeta_lt1] /andP [q_gt0 q_le].
have radius_gt0 : 0 < (exp q - 1) / zeta by rewrite divr_gt0 //; have := exp_ge1D q; lra.
have radius_lt1 : (exp q - 1) / zeta < 1.
  by rewrite ltr_pdivr_mulr //; move: q_gt0 q_le zeta_lt1 (exp_mul1B_le1 q); nra.
have [mean small] := distance_to_the_mean.
have := markov (p := zeta) mean (fun A => squared_norm_ge0 _) (mulr_gt0 radius_gt0 C_gt0).
rewrite (mulrA zeta) (mulrC zeta) divfK ?gt_eqF // => /(_ small)/with_probability_weaken.
apply=> // A; rewrite -ltr_pdivr_mulr // => near; split.
  by rewrite (norm_ratio_le (ltW near)) -[X in _ < X]sqrtr1 ltr_sqrt ?ltr01.
apply: contraTneq near => ->; rewrite sub0r squared_normN mulfV ?gt_eqF // -leNgt.
exact: ltW.
Qed.

End Lemma4.

Lemma noise_budget_gt0 (V : R) (eta : nat -> R) t :
  0 < V -> (1 <= t)%N -> 0 < eta 1%N -> 0 < V * \sum_(1 <= s < t.+1) eta s ^+ 2.
Proof.
move=> V_gt0 t_gt0 first_gt0; rewrite mulr_gt0 // big_ltn // ltr_paddr ?exprn_gt0 //.
by apply: sumr_ge0 => s _; apply: sqr_ge0.
Qed.

Theorem lemma_4_holds : lemma_4.
Proof.
move=> d update S P lambda1 V gamma zeta eta t q model gamma_range.
move=> /(projects_below_unique (model_symmetric model)) -> zeta_range t_gt0 step_range q_le.
have steps : nonnegative_steps eta t by move=> s /step_range/andP [/ltW].
have q_gt0 : 0 < q.
  by apply: noise_budget_gt0 (variance_gt0 model) _ _ => //; case/andP: (step_range 1%N t_gt0).
apply: with_probability_weaken (good_event (zeta := zeta) model steps _ _) _ _ => //.
- by lra.
- by rewrite q_gt0.
- move=> A [/andP [near _] B_neq0]; split=> //; rewrite -norm_ratio -(mulrA 2) -(mulrA 8).
  apply: squaring; rewrite ?divr_ge0 ?mulr_ge0 ?norm_ge0 ?ler0n ?exp_ge0 //; try lra.
    by have := exp_ge1D q; lra.
  have := mean_product_gt0 model steps; rewrite squared_norm_gt0 => C_neq0.
  apply: le_trans (low_share (low_projector_projector _ _) B_neq0 C_neq0) _.
  rewrite ler_add ?ler_wpmul2l ?ler0n // norm_ratio_le //.
  apply: le_trans (population_share model steps _) (contraction model steps _ _); try lra.
  by move=> s /step_range/andP [].
Qed.
