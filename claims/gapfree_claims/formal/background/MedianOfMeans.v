(** The median of means: Chebyshev's inequality for one batch, Chernoff's for the number of batches
    that are off, and medians. *)
From GapFree Require Import Prelude Elementary Probability.

Lemma sum_from1 n (f : nat -> R) : \sum_(1 <= t < n.+1) f t = \sum_(t < n) f t.+1.
Proof. by rewrite big_add1 big_mkord. Qed.

Section Draws.
Variables (T : zmodType) (X : random T).

Lemma centred_sum_variance (f : T -> R) v n :
  has_mean X f 0 -> has_mean X (fun x => f x ^+ 2) v ->
  has_mean (iid X n) (fun x => (\sum_(t < n) f (x t.+1)) ^+ 2) (n%:R * v).
Proof.
move=> centred variance; elim: n => [|n IH].
  by apply: has_mean_ext (has_mean_const _ 0) _ _ => [x|]; rewrite ?big_ord0; lra.
have sum_mean := has_mean_sum (index_enum _) (fun (t : 'I_n) (_ : true) =>
  has_mean_term (t := t.+1) (ltn_ord t) centred).
have := has_meanD (has_meanD (has_mean_fst X IH) (has_meanZ 2 (has_mean_product sum_mean centred)))
  (has_mean_snd (iid X n) variance).
move=> expanded; apply/has_mean_iidS/(has_mean_ext expanded) => [z|]; last first.
  by rewrite (mulrSr 1 n); lra.
rewrite big_ord_recr /= appended_last.
by under [in RHS]eq_bigr do rewrite appended_past //; by_ring.
Qed.

Lemma some_draw_good (good : T -> Prop) (p : R) n : measurable_on X good ->
  with_probability X (1 - p) good ->
  with_probability (iid X n) (1 - p ^+ n) (fun x => exists t, (1 <= t <= n)%N /\ good (x t)).
Proof.
move=> good_measurable /(with_probabilityP _ good_measurable) likely.
have := has_meanB (has_mean_const X 1) (has_mean_indicator good_measurable).
move=> miss_mean; have := has_mean_iid_product (n := n) (fun _ _ => miss_mean).
move/markov_below_1; apply=> [x||x].
- by apply: prodr_ge0 => t _; rewrite subr_ge0 indicator_le1.
- have := chance_le1 good_measurable => at_most_1.
  by rewrite prodr_const card_ord ler_expn2r ?nnegrE //; lra.
- move=> small; apply: Classical_Prop.NNPP => none; move: small; rewrite big1 ?ltxx // => t _.
  by rewrite indicatorF ?subr0 // => is_good; apply: none; exists t.+1; rewrite ltn_ord.
Qed.

(** Markov's inequality for 3 to the power of the number of bad draws. *)
Lemma few_bad_draws (bad : pred T) n : measurable_on X (fun x => is_true (bad x)) ->
  chance X bad <= 1 / 4 ->
  with_probability (iid X n) (1 - exp (- (n%:R / 8)))
    (fun x => \sum_(1 <= t < n.+1) (bad (x t))%:R < n%:R / 2 :> R).
Proof.
move=> bad_measurable rare; pose s := exp (- (ln 3 / 2)).
have ln3_gt0 : 0 < ln 3 by apply: ln_gt0; lra.
have s_squared : s ^+ 2 = 3^-1 by rewrite -exp_natM -[3 in RHS]lnK ?ltr0n // -expN; congr exp; lra.
have weight_mean :
    has_mean X (fun x => exp (ln 3 * ((bad x)%:R - 1 / 2))) (s * (1 + 2 * chance X bad)).
  have := has_meanZ s
    (has_meanD (has_mean_const X 1) (has_meanZ 2 (has_mean_indicator bad_measurable))).
  move/has_mean_ext; apply=> // x; rewrite indicator_bool mulrBr expD mul1r -/s mulrC.
  by case: (bad x); rewrite /= ?mulr1 ?mulr0 ?exp0 ?addr0 ?lnK ?ltr0n.
have := has_mean_iid_product (n := n) (fun _ _ => weight_mean); move/markov_below_1; apply=> [x||x].
- by apply: prodr_ge0 => t _; apply: exp_ge0.
- have bad_ge0 := chance_ge0 X bad; rewrite prodr_const card_ord -mulrN exp_natM.
  rewrite ler_expn2r ?nnegrE ?exp_ge0 ?mulr_ge0 ?exp_ge0 //; first lra.
  rewrite -ler_sqr ?nnegrE ?mulr_ge0 ?exp_ge0 //; last lra.
  by rewrite exprMn s_squared -exp_natM; apply: le_trans (exp_ge1D _); move: bad_ge0 rare; nra.
- rewrite -exp_sum -[X in _ < X -> _]exp0 ltr_exp -mulr_sumr pmulr_rlt0 //.
  by rewrite sumrB sumr_const card_ord sum_from1 -(mulr_natl (1 / 2)); lra.
Qed.
End Draws.

(** ** Medians *)

Lemma count_le m (P Q : pred nat) : (forall j, P j -> Q j) ->
  \sum_(1 <= j < m.+1) (P j)%:R <= \sum_(1 <= j < m.+1) (Q j)%:R :> R.
Proof. by move=> PQ; apply: ler_sum => j _; rewrite ler_nat; case: (P j) (PQ j) => // ->. Qed.

(** A median is off only if half of the terms are. *)
Lemma median_close m (x : nat -> R) (mu centre radius : R) : is_median m x mu ->
  \sum_(1 <= j < m.+1) (radius < `|x j - centre|)%R%:R < m%:R / 2 :> R -> `|mu - centre| <= radius.
Proof.
move=> [below above] few; rewrite ler_distl !leNgt; apply/andP; split.
- apply: contraTN few => low; rewrite -leNgt (le_trans below) // count_le // => j ?.
  by rewrite ltr_normr; apply/orP; right; lra.
- apply: contraTN few => high; rewrite -leNgt (le_trans above) // count_le // => j ?.
  by rewrite ltr_normr; apply/orP; left; lra.
Qed.

(** The least term that half of the terms do not exceed is a median. *)
Lemma median_exists m (x : nat -> R) : (0 < m)%N -> exists mu, is_median m x mu.
Proof.
move=> m_gt0; pose count (P : pred R) : R := \sum_(j < m) (P (x j.+1))%:R.
have count_mono (P Q : pred R) : (forall j : 'I_m, P (x j.+1) -> Q (x j.+1)) -> count P <= count Q.
  by move=> PQ; apply: ler_sum => j _; rewrite ler_nat; case: (P _) (PQ j) => // ->.
have count_split P : count P + count (predC P) = m%:R.
  rewrite -big_split (eq_bigr (fun _ => 1)) ?sumr_const ?card_ord // => j _ /=.
  by case: (P _) => /=; lra.
have m_positive : 0 < m%:R :> R by rewrite ltr0n.
pose upper (j : 'I_m) := m%:R / 2 <= count (fun y => y <= x j.+1).
have reach (P : pred R) : m%:R / 2 <= count P -> exists2 j : 'I_m, P (x j.+1) & upper j.
  case: (pickP (fun j : 'I_m => P (x j.+1))) => [j0 Pj0 half|none].
    have [j Pj largest] := @arg_maxP _ _ _ j0 (fun j => P (x j.+1)) (fun j => x j.+1) Pj0.
    by exists j => //; apply: le_trans half (count_mono _ _ largest).
  by rewrite /count big1 => [?|j _]; [exfalso; lra|rewrite none].
have [|j0 _ upper0] := reach predT; first by rewrite /count sumr_const card_ord /=; lra.
have [j upper_j least] := arg_minP (fun j : 'I_m => x j.+1) upper0.
exists (x j.+1); rewrite /is_median !sum_from1; split=> //; rewrite leNgt; apply/negP => few.
have [|i /negP below /least //] := reach (predC (fun y => x j.+1 <= y)).
by have := count_split (fun y => x j.+1 <= y); rewrite {1}/count; lra.
Qed.
