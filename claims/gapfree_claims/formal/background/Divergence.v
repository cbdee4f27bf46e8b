(** The Kullback–Leibler divergence of positive distributions on a finite set: it adds up over
    independent draws, and it bounds the total variation (Pinsker's inequality). *)
From GapFree Require Import Prelude Elementary FiniteLaw.

(** ** Two bounds on the logarithm, by the mean value theorem *)

Section Calculus.
Local Open Scope R_scope.

Lemma mean_value_from_1 (f f' : R -> R) (x : R) :
  (forall c : R, 0 < c -> derivable_pt_lim f c (f' c)) -> 0 < x ->
  exists c : R, [/\ 0 < c, 0 <= (c - 1) * (x - 1) & f x - f (IZR 1) = f' c * (x - 1)].
Proof.
move=> derivative x_gt0; have [x_lt1|[->|x_gt1]] := Rtotal_order x (IZR 1).
- have [c ?|c [? ?]] := MVT_cor2 f f' x (IZR 1) x_lt1; first by apply: derivative; Lra.lra.
  by exists c; split; Lra.nra.
- by exists (IZR 1); split; Lra.lra.
- have [c ?|c [? ?]] := MVT_cor2 f f' (IZR 1) x x_gt1; first by apply: derivative; Lra.lra.
  by exists c; split; Lra.nra.
Qed.

(** Both bounds compare the logarithm with a sum of partial fractions. *)
Lemma ln_fractions_derivative (a b e x : R) : 0 < x ->
  derivable_pt_lim (fun y => ln y + a * y + b / y + e / (y + 2)) x
    (/ x + a - b / (x * x) - e / ((x + 2) * (x + 2))).
Proof.
move=> x_gt0; have id_derivative := derivable_pt_lim_id x.
have constant c := derivable_pt_lim_const c x.
have shift := derivable_pt_lim_plus _ _ _ _ _ id_derivative (constant 2).
have [x_neq0 shift_neq0] : x <> 0 /\ x + 2 <> 0 by Lra.lra.
have := derivable_pt_lim_ln x x_gt0.
move/derivable_pt_lim_plus/(_ (derivable_pt_lim_scal _ a _ _ id_derivative)).
move/derivable_pt_lim_plus/(_ (derivable_pt_lim_div _ _ _ _ _ (constant b) id_derivative x_neq0)).
move/derivable_pt_lim_plus/(_ (derivable_pt_lim_div _ _ _ _ _ (constant e) shift shift_neq0)).
by congr derivable_pt_lim; rewrite /plus_fct /fct_cte /Ranalysis1.id /Rsqr; field.
Qed.
End Calculus.

Lemma ln_mean_value (a b e x : R) : 0 < x -> exists c : R,
  [/\ 0 < c, 0 <= (c - 1) * (x - 1) &
      ln x + a * (x - 1) + b * (x^-1 - 1) + e * ((x + 2)^-1 - 1 / 3)
      = (c^-1 + a - b / c ^+ 2 - e / (c + 2) ^+ 2) * (x - 1)].
Proof.
move/RltP/(mean_value_from_1 (@ln_fractions_derivative a b e)) => [c [c_gt0 between]].
rewrite ln_1 => change; exists c; split; [exact/RltP|exact/RleP|].
rewrite !inv_standard !nat_standard; apply: etrans (etrans _ change) _ => //.
by rewrite /GRing.add /GRing.mul /GRing.opp /GRing.one /=; Lra.lra.
Qed.

Lemma ln_le_half_difference (x : R) : 1 <= x -> ln x <= (x - x^-1) / 2.
Proof.
move=> x_ge1; have [|c [c_gt0 _]] := @ln_mean_value (- (1 / 2)) (1 / 2) 0 x; first lra.
have -> : c^-1 - 1 / 2 - 1 / 2 / c ^+ 2 - 0 / (c + 2) ^+ 2 = - (1 - c^-1) ^+ 2 / 2 by by_field.
by move: x_ge1 (sqr_ge0 (1 - c^-1)); move: (_ ^+ 2) => square; nra.
Qed.

Lemma entropy_lower_bound (x : R) : 0 < x -> 3 * (x - 1) ^+ 2 / (4 + 2 * x) <= x * ln x - x + 1.
Proof.
move=> x_gt0; have [c [c_gt0 between]] := ln_mean_value 0 (1 / 4) (27 / 4) x_gt0.
rewrite [RHS](_ : _ = ((c - 1) / (c * (c + 2))) ^+ 2 * ((c - 1) * (x - 1))); last by by_field.
move=> change; have := mulr_ge0 (sqr_ge0 ((c - 1) / (c * (c + 2)))) between.
rewrite -change => /(mulr_ge0 (ltW x_gt0)) /le_trans remainder_ge0.
by rewrite -subr_ge0 remainder_ge0 // le_eqVlt; apply/predU1l; by_field.
Qed.

(** ** Divergence and distance *)

Definition positive_distribution (I : finType) (p : I -> R) : Prop :=
  (forall i, 0 < p i) /\ \sum_i p i = 1.

Definition divergence (I : finType) (p q : I -> R) : R := \sum_i p i * ln (p i / q i).

Definition finite_variation (I : finType) (p q : I -> R) : R := (\sum_i `|p i - q i|) / 2.

Lemma positive_is_distribution (I : finType) (p : I -> R) :
  positive_distribution p -> is_distribution p.
Proof. by case=> p_gt0 total; split=> // i; apply: ltW. Qed.

Lemma pinsker_term (p q t : R) : 0 < p -> 0 < q ->
  t * `|p - q| <= p * ln (p / q) + (t ^+ 2 / 6 - 1) * p + (t ^+ 2 / 3 + 1) * q.
Proof.
move=> p_gt0 q_gt0; have := entropy_lower_bound (divr_gt0 p_gt0 q_gt0).
move/(ler_wpmul2l (ltW q_gt0)); set weight := 4 * q + 2 * p.
have weight_gt0 : 0 < weight by rewrite /weight; lra.
rewrite [X in X <= _](_ : _ = 3 * `|p - q| ^+ 2 / weight); last first.
  by rewrite real_normK ?num_real // /weight; by_field.
rewrite [X in _ <= X](_ : _ = p * ln (p / q) - p + q); last by by_field.
have := divr_ge0 (sqr_ge0 (6 * `|p - q| - t * weight)) (ltW weight_gt0).
rewrite [X in 0 <= X](_ : _ = 12 * (3 * `|p - q| ^+ 2 / weight - t * `|p - q|) + t ^+ 2 * weight).
  by rewrite /weight; lra.
by by_field.
Qed.

Theorem pinsker (I : finType) (p q : I -> R) : positive_distribution p -> positive_distribution q ->
  finite_variation p q ^+ 2 <= divergence p q / 2.
Proof.
move=> [p_gt0 p_total] [q_gt0 q_total]; rewrite /finite_variation; set t := \sum_i _.
have := ler_sum (index_enum I) (fun i (_ : true) => pinsker_term t (p_gt0 i) (q_gt0 i)).
by rewrite !big_split /= -!mulr_sumr p_total q_total -/t -/(divergence p q); lra.
Qed.

(** ** Independent draws *)

(** The outcomes of n draws from I, and their probabilities. *)
Fixpoint words (I : finType) (n : nat) : finType :=
  if n is k.+1 then [finType of words I k * I] else [finType of unit].

Fixpoint power (I : finType) (p : I -> R) (n : nat) : words I n -> R :=
  if n is k.+1 then fun w => @power I p k w.1 * p w.2 else fun _ => 1.
Arguments power {I} p n.

Lemma sum_words0 I (F : words I 0 -> R) : \sum_w F w = F tt.
Proof. by rewrite (big_pred1 tt) // => -[]. Qed.

Lemma sum_wordsS I n (F : words I n.+1 -> R) : \sum_w F w = \sum_w \sum_i F (w, i).
Proof. by rewrite pair_bigA; apply: eq_bigr => -[]. Qed.

Lemma power_positive (I : finType) (p : I -> R) n :
  positive_distribution p -> positive_distribution (power p n).
Proof.
case=> p_gt0 p_total; elim: n => [|n [power_gt0 power_total]].
  by split=> [w|]; rewrite ?sum_words0 ?ltr01.
split=> [w|]; first exact: mulr_gt0.
by rewrite sum_wordsS -power_total; apply: eq_bigr => w _; rewrite /= -mulr_sumr p_total mulr1.
Qed.

Theorem tensorisation (I : finType) (p q : I -> R) n :
  positive_distribution p -> positive_distribution q ->
  divergence (power p n) (power q n) = n%:R * divergence p q.
Proof.
move=> p_positive q_positive; elim: n => [|n IH].
  by rewrite /divergence sum_words0 /= divr1 ln1 mulr0 mul0r.
have [[p_gt0 p_total] [q_gt0 _]] := (p_positive, q_positive).
have [[P_gt0 P_total] [Q_gt0 _]] := (power_positive n p_positive, power_positive n q_positive).
rewrite mulrSr mulrDl -IH -[X in _ + X * _]P_total mulr_suml -big_split [LHS]sum_wordsS.
apply: eq_bigr => w _ /=; rewrite -[X in X + _]mulr1 -p_total !mulr_sumr -big_split /=.
apply: eq_bigr => i _; rewrite -mulf_div (@lnM (_ / _) (_ / _)) ?divr_gt0 //.
by_ring.
Qed.
