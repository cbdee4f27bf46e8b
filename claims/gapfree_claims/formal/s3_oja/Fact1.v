(** Fact 1: weak majorization survives nonincreasing weights. *)
From GapFree Require Import Prelude Spectral Statements.

Lemma abel_summation (c z : nat -> R) k :
  \sum_(j < k.+1) c j * z j =
  c k * (\sum_(i < k.+1) z i) + \sum_(j < k) (c j - c j.+1) * \sum_(i < j.+1) z i.
Proof.
elim: k => [|k IH]; first by rewrite !big_ord_recr !big_ord0 /=; by_ring.
by rewrite !(big_ord_recr k.+1) /= IH [in X in _ = _ + X]big_ord_recr /=; by_ring.
Qed.

(** Step summation-by-parts: with D j the sum of y − x up to j, the weighted sum of y − x up to k is
    c k D k + Σ_{j < k} (c j − c (j + 1)) D j, which is not negative. *)
Lemma summation_by_parts d (c x y : nat -> R) k :
  let D j := \sum_(i < j.+1) (y i - x i) in
  let by_parts := c k * D k + \sum_(j < k) (c j - c j.+1) * D j in
  nonincreasing d c -> nonnegative d c -> nonnegative d D -> (k < d)%N ->
  \sum_(j < k.+1) c j * (y j - x j) = by_parts /\ 0 <= by_parts.
Proof.
move=> D by_parts c_sorted c_ge0 D_ge0 lt_kd.
split; first exact: (abel_summation c (fun j => y j - x j)).
rewrite addr_ge0 ?mulr_ge0 ?c_ge0 ?D_ge0 // sumr_ge0 // => j _.
have lt_jd : (j.+1 < d)%N by apply: leq_trans lt_kd; rewrite ltnS.
by rewrite mulr_ge0 ?D_ge0 ?subr_ge0 ?c_sorted // ltnW.
Qed.

(** Neither x nor y need be sorted or nonnegative. *)
Lemma weighted_sum_le d (c x y : nat -> R) k : nonincreasing d c -> nonnegative d c ->
  (forall r, (r <= d)%N -> \sum_(j < r) x j <= \sum_(j < r) y j) -> (k <= d)%N ->
  \sum_(j < k) c j * x j <= \sum_(j < k) c j * y j.
Proof.
move=> c_sorted c_ge0 majorized; case: k => [|k] lt_kd; first by rewrite !big_ord0.
rewrite -subr_ge0 -sumrB; under eq_bigr do rewrite -mulrBr.
have [|-> //] := @summation_by_parts d c x y k c_sorted c_ge0 _ lt_kd.
by move=> j lt_jd; rewrite sumrB subr_ge0 majorized.
Qed.

Theorem fact_1_holds : fact_1.
Proof.
move=> d x y c k decreasing _ _ c_decreasing; apply: weighted_sum_le => [i j le_ij lt_jd|j lt_jd].
  by have /andP [] := c_decreasing i j (introT andP (conj le_ij lt_jd)).
by have /andP [] := c_decreasing j j (introT andP (conj (leqnn j) lt_jd)).
Qed.
