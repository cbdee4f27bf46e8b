(** For the false variants: on the noisy instance, one of the last update's two signs always leaves
    mass on the low eigenvector. So a bound that ignores the noise fails half of the time. *)
From GapFree Require Import Prelude Elementary Matrices Spectral Eigenvalues Probability.
From GapFree Require Import FiniteLaw FiniteDraws InnerChance NoisyInstance ProductMoments.
From GapFree Require Import OjaProduct.

Lemma last_coin_decides (T : zmodType) U (x y : T) (Y : random U) n p good :
  with_probability (independent (iid (fair_choice x y) n.+1) Y) p good ->
  (forall past g, good (appended n past x, g) -> ~ good (appended n past y, g)) -> p <= 1 / 2.
Proof.
move=> likely exclusive; pose f stream := inner_chance Y (fun g => good (stream, g)).
have [m mean] : exists m, has_mean (iid (fair_choice x y) n.+1) f m.
  by eexists; apply: has_mean_finite_draws.
apply: le_trans (inner_chance_mean likely mean) _.
have given_past : has_mean (iid (fair_choice x y) n)
    (fun past => (f (appended n past x) + f (appended n past y)) / 2) m.
  apply: (has_mean_tower (Y := fair_choice x y) (f := fun z => f (appended n z.1 z.2)) mean).
  by move=> past; apply: fair_choice_mean.
apply: has_mean_le given_past (has_mean_const _ _) _ => past.
by have := inner_chance_disjoint Y (exclusive past); rewrite /f; lra.
Qed.

Lemma squared_norm_two_by_two p (X : 'M[R]_(2, p)) (a b c e : R) :
  let rows i k := \sum_j X i j * X k j in
  squared_norm (two_by_two a b c e *m X) = (a ^+ 2 + c ^+ 2) * rows ord0 ord0
    + 2 * (a * b + c * e) * rows ord0 ord_max + (b ^+ 2 + e ^+ 2) * rows ord_max ord_max.
Proof.
rewrite /= /squared_norm innerE 3!mulr_sumr -2!big_split; apply: eq_bigr => j _ /=.
by rewrite sum_ord2 !mxE !sum_ord2 !mxE /=; by_ring.
Qed.

Lemma one_sign_spoils p (e sigma : R) (X : 'M[R]_(2, p)) :
  let small sign := let Y := (1%:M + e *: two_by_two 1 sign sign 0) *m X in
    squared_norm (second_axis *m Y) < (e * sigma) ^+ 2 / 5 * squared_norm Y in
  0 <= e <= 1 -> (e * sigma) ^+ 2 <= 1 -> small sigma -> ~ small (- sigma).
Proof.
have factor sign :
    1%:M + e *: two_by_two 1 sign sign 0 = two_by_two (1 + e) (e * sign) (e * sign) 1.
  by entrywise; lra.
have low_part a b c f : second_axis *m two_by_two a b c f = two_by_two 0 0 c f by entrywise; lra.
cbv zeta beta; rewrite 2!factor 2!(mulmxA second_axis) 2!low_part 4!squared_norm_two_by_two mulrN.
have row_ge0 i : 0 <= \sum_j X i j * X i j by apply: sumr_ge0 => j _; apply: sqr_ge0.
move: (row_ge0 ord0) (row_ge0 ord_max) (sqr_ge0 (e * sigma)).
move: (\sum_j X ord0 j * X ord0 j) (\sum_j X ord_max j * X ord_max j) (e * sigma) => top low s.
move=> top_ge0 low_ge0 s_ge0 e_range s_le1 plus minus.
have : 0 <= s ^+ 2 * (5 - (1 + e) ^+ 2 - s ^+ 2) * top.
  by apply: mulr_ge0 top_ge0; apply: mulr_ge0 s_ge0 _; move: e_range s_le1; nra.
have : 0 <= (5 - s ^+ 2 * (1 + s ^+ 2)) * low.
  by apply: mulr_ge0 low_ge0; move: (s ^+ 2) s_ge0 s_le1 => x; nra.
by lra.
Qed.

Section LastUpdate.
Variables (eta : nat -> R) (sigma : R) (n : nat).
Hypotheses (step_range : 0 <= eta n.+1 <= 1) (noise_le1 : (eta n.+1 * sigma) ^+ 2 <= 1).

Lemma product_spoilt U p (Y : random U) (start : U -> 'M[R]_(2, p)) chance good :
  with_probability (independent (iid (noisy_update sigma) n.+1) Y) chance good ->
  (forall draw, good draw -> let x := oja_product eta draw.1 n.+1 *m start draw.2 in
     x != 0 /\ squared_norm (second_axis *m x) / squared_norm x < (eta n.+1 * sigma) ^+ 2 / 5) ->
  chance <= 1 / 2.
Proof.
move=> /last_coin_decides half accurate; apply: half => past g /accurate plus /accurate minus.
move: plus minus; cbv beta iota zeta delta [fst snd].
rewrite !oja_product_appended -!(mulmxA (1%:M + _)) -!squared_norm_gt0.
case=> plus_gt0 + [minus_gt0]; rewrite !ltr_pdivr_mulr //.
exact: one_sign_spoils.
Qed.

Lemma output_spoilt chance good :
  with_probability (oja_output eta (noisy_update sigma) n.+1) chance good ->
  (forall w, good w ->
     norm w = 1 /\ squared_norm (second_axis *m w) < (eta n.+1 * sigma) ^+ 2 / 5) ->
  chance <= 1 / 2.
Proof.
move=> likely accurate; apply: (@product_spoilt _ _ (gaussian_vector 2) id _
  (fun draw => good (oja eta draw.1 draw.2 n.+1)) likely) => draw /accurate.
rewrite oja_normalised_product squared_norm_mul_normalised => -[/unit_neq0 w_neq0 small].
by split=> //; apply: contra_neq w_neq0 => ->; rewrite normalised0.
Qed.

End LastUpdate.

(** Whatever the steps, noise of size 1/η_n undoes all that came before. *)
Lemma large_noise_spoils (eta : nat -> R) n chance good : (0 < n)%N -> 0 < eta n <= 1 ->
  (forall sigma, 0 < sigma ->
     with_probability (oja_output eta (noisy_update sigma) n) chance good) ->
  (forall w, good w -> norm w = 1 /\ squared_norm (second_axis *m w) < 1 / 5) -> chance <= 1 / 2.
Proof.
case: n => // n _ /andP [step_gt0 step_le1] /(_ (eta n.+1)^-1); rewrite invr_gt0.
move=> /(_ step_gt0)/output_spoilt; rewrite mulfV ?gt_eqF // expr1n ltW //.
by apply.
Qed.

Lemma noisy_energy_error (w : 'cV[R]_2) :
  norm w = 1 -> 1 - inner w (noisy_mean *m w) / 1 = squared_norm (second_axis *m w).
Proof.
move/norm_eq1 => w1; rewrite divr1 -w1 -quadratic1 -quadraticB squared_norm_mul.
by congr quadratic; entrywise; lra.
Qed.

Lemma noisy_ePCA alpha w :
  ePCA noisy_mean alpha w -> norm w = 1 /\ squared_norm (second_axis *m w) <= alpha.
Proof.
by rewrite /ePCA noisy_mean_top => -[w1 large]; split; rewrite // -noisy_energy_error //; lra.
Qed.

Lemma exp_decay_le k : exp (- k%:R) <= (2 ^+ k)^-1.
Proof.
rewrite expN lef_pinv ?posrE ?exp_gt0 ?exprn_gt0 ?ltr0n // -[k%:R]mulr1 exp_natM.
by rewrite ler_expn2r ?nnegrE ?exp_ge0 ?e_ge2 ?ler0n.
Qed.

Lemma sum_constant n (c : R) : \sum_(1 <= s < n.+1) c = n%:R * c.
Proof. by rewrite sumr_const_nat subn1 mulr_natl. Qed.

Lemma one_noisy_update sigma (f : 'M[R]_2 -> R) :
  has_mean (iid (noisy_update sigma) 1) (fun A => f (A 1%N))
    ((f (two_by_two 1 sigma sigma 0) + f (two_by_two 1 (- sigma) (- sigma) 0)) / 2).
Proof. exact/has_mean_term/fair_choice_mean. Qed.
