(** Elementary facts on exp and ln, in MathComp's notation. *)
From GapFree Require Import Prelude.
Implicit Types x y : R.

Lemma natr_ge0 n : 0 <= n%:R :> R.
Proof. exact: ler0n. Qed.

(** ** The exponential *)

Lemma exp0 : exp 0 = 1.
Proof. exact: exp_0. Qed.

Lemma expD x y : exp (x + y) = exp x * exp y.
Proof. exact: exp_plus. Qed.

Lemma expN x : exp (- x) = (exp x)^-1.
Proof. by rewrite inv_standard; apply: exp_Ropp. Qed.

Lemma exp_natM n x : exp (n%:R * x) = exp x ^+ n.
Proof. by rewrite mulr_natl expRX. Qed.

Lemma exp_sum I (r : seq I) (P : pred I) (f : I -> R) :
  exp (\sum_(i <- r | P i) f i) = \prod_(i <- r | P i) exp (f i).
Proof. exact: (big_morph exp expD exp0). Qed.

Lemma exp_gt0 x : 0 < exp x.
Proof. exact/RltP/exp_pos. Qed.

Lemma exp_ge0 x : 0 <= exp x.
Proof. exact/ltW/exp_gt0. Qed.

Lemma ler_exp x y : (exp x <= exp y) = (x <= y).
Proof. by apply: le_mono => {}x {}y /RltP/exp_increasing/RltP. Qed.

Lemma ltr_exp x y : (exp x < exp y) = (x < y).
Proof. by rewrite !ltNge ler_exp. Qed.

Lemma exp_ge1 x : (1 <= exp x) = (0 <= x).
Proof. by rewrite -exp0 ler_exp. Qed.

Lemma exp_le1 x : (exp x <= 1) = (x <= 0).
Proof. by rewrite -exp0 ler_exp. Qed.

Lemma exp_ge1D x : 1 + x <= exp x.
Proof. exact/RleP/exp_ineq1_le. Qed.

Lemma exp_mul1B_le1 x : exp x * (1 - x) <= 1.
Proof. by rewrite -ler_pdivl_mull ?exp_gt0 // mulr1 -expN exp_ge1D. Qed.

Lemma exp_sub1_le x : 0 <= x -> x <= 1 / 2 -> exp x - 1 <= 2 * x.
Proof. by have := exp_mul1B_le1 x; nra. Qed.

Lemma e_ge2 : 2 <= exp 1.
Proof. exact: exp_ge1D. Qed.

Lemma e_le3 : exp 1 <= 3.
Proof. by rewrite nat_standard; apply/RleP/exp_le_3. Qed.

(** ** The logarithm *)

Lemma expK x : ln (exp x) = x.
Proof. exact: ln_exp. Qed.

Lemma lnK x : 0 < x -> exp (ln x) = x.
Proof. by move/RltP/exp_ln. Qed.

Lemma ln1 : ln 1 = 0.
Proof. exact: ln_1. Qed.

Lemma lnM x y : 0 < x -> 0 < y -> ln (x * y) = ln x + ln y.
Proof. by move=> /RltP x_gt0 /RltP y_gt0; apply: ln_mult. Qed.

Lemma lnV x : 0 < x -> ln x^-1 = - ln x.
Proof. by move=> x_gt0; rewrite -{1}(lnK x_gt0) -expN expK. Qed.

Lemma ln_div x y : 0 < x -> 0 < y -> ln (x / y) = ln x - ln y.
Proof. by move=> x_gt0 y_gt0; rewrite lnM ?invr_gt0 // lnV. Qed.

Lemma lnX n x : 0 < x -> ln (x ^+ n) = n%:R * ln x.
Proof. by move=> x_gt0; rewrite -{1}(lnK x_gt0) -exp_natM expK. Qed.

Lemma ln_le_exp x y : 0 < x -> (ln x <= y) = (x <= exp y).
Proof. by move=> x_gt0; rewrite -ler_exp lnK. Qed.

Lemma ln_ge_exp x y : 0 < x -> (y <= ln x) = (exp y <= x).
Proof. by move=> x_gt0; rewrite -ler_exp lnK. Qed.

Lemma ln_le x y : 0 < x -> x <= y -> ln x <= ln y.
Proof. by move=> x_gt0 le_xy; rewrite ln_le_exp // lnK //; lra. Qed.

Lemma ln_ge0 x : 1 <= x -> 0 <= ln x.
Proof. by move=> x_ge1; rewrite -ln1 ln_le ?ltr01. Qed.

Lemma ln_gt0 x : 1 < x -> 0 < ln x.
Proof. by move=> x_gt1; rewrite -ltr_exp exp0 lnK //; lra. Qed.

Lemma ln_ge1 x : 3 <= x -> 1 <= ln x.
Proof. by move=> x_ge3; rewrite ln_ge_exp; have := e_le3; lra. Qed.

Lemma ln_le_sub1 x : 0 < x -> ln x <= x - 1.
Proof. by move=> x_gt0; have := exp_ge1D (ln x); rewrite lnK //; lra. Qed.

Lemma ln_ge_1subV x : 0 < x -> 1 - x^-1 <= ln x.
Proof. by move=> x_gt0; have := @ln_le_sub1 x^-1; rewrite invr_gt0 lnV // => /(_ x_gt0); lra. Qed.

(** ** Sums that count from 1 *)

Lemma sum_from1_0 (f : nat -> R) : \sum_(1 <= s < 1) f s = 0.
Proof. exact: big_geq. Qed.

Lemma sum_from1_S n (f : nat -> R) :
  \sum_(1 <= s < n.+2) f s = \sum_(1 <= s < n.+1) f s + f n.+1.
Proof. exact: big_nat_recr. Qed.

(** The integral comparison for 1 / (b + x)². *)
Lemma sum_inverse_squares_le (b : R) n : 0 < b -> \sum_(1 <= s < n.+1) (b + s%:R)^-1 ^+ 2 <= b^-1.
Proof.
move=> b_gt0; have shifted_gt0 k : 0 < b + k%:R by rewrite ltr_paddr ?ler0n.
suff telescoped : \sum_(1 <= s < n.+1) (b + s%:R)^-1 ^+ 2 <= b^-1 - (b + n%:R)^-1.
  by apply: le_trans telescoped _; rewrite ger_addl oppr_le0 invr_ge0 ltW.
elim: n => [|n IH]; first by rewrite sum_from1_0 addr0 subrr.
rewrite sum_from1_S; apply: le_trans (ler_add IH (lexx _)) _.
rewrite -addrA ler_add2l mulrSr addrA; move: (b + n%:R) (shifted_gt0 n) => x x_gt0 {IH}.
rewrite -subr_ge0 (_ : _ - _ = (x * (x + 1) ^+ 2)^-1); last by by_field.
by rewrite invr_ge0; move: x_gt0; nra.
Qed.

(** The integral comparison for 1 / (b + x), from below. *)
Lemma sum_inverses_ge (b : R) n :
  0 <= b -> ln ((b + n%:R + 1) / (b + 1)) <= \sum_(1 <= s < n.+1) (b + s%:R)^-1.
Proof.
move=> b_ge0; have shifted_gt0 k : 0 < b + k%:R + 1 by have := natr_ge0 k; lra.
have b1_gt0 : 0 < b + 1 by lra.
rewrite ln_div //; elim: n => [|n IH]; first by rewrite sum_from1_0 addr0 subrr.
rewrite sum_from1_S mulrSr addrA; move: (b + n%:R + 1) (shifted_gt0 n) IH => x x_gt0.
have x1_gt0 : 0 < x + 1 by lra.
have := ln_le_sub1 (divr_gt0 x1_gt0 x_gt0).
by rewrite ln_div // mulrDl mulfV ?gt_eqF //; lra.
Qed.
