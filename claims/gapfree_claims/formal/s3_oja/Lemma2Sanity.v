(** Both forms of Lemma 2 say something, and neither holds with 1/ζ in place of 1/ζ². *)
From GapFree Require Import Prelude Satisfiable Elementary Matrices NoisyInstance.
From GapFree Require Import Probability NormalChances Statements.
From mathcomp Require Import boolp.

(** B = diag(1, ε), and V is the second axis. *)
Definition squashing (e : R) : 'M[R]_2 := two_by_two 1 0 0 e.
Definition second : 'cV[R]_2 := \col_i (i != ord0)%:R.

Lemma second_orthonormal : orthonormal second.
Proof. by apply/matrixP => i j; rewrite !ord1 !(mxE, sum_ord2) /= ?mulr1n ?mulr0n; lra. Qed.

Ltac by_entries :=
  rewrite /squared_norm innerE !(sum_ord1, sum_ord2, mxE) /= ?mulr1n ?mulr0n; by_ring.

Lemma squashing_norm e : squared_norm (squashing e) = 1 + e ^+ 2.
Proof. by by_entries. Qed.

Lemma squashing_neq0 e : squashing e != 0.
Proof. by rewrite -squared_norm_gt0 squashing_norm; nra. Qed.

(** B = diag(1, 1/2) and ζ = 1/4. *)
Theorem lemma_2_instance : satisfiable lemma_2.
Proof.
by move/(_ 2%N 1%N (squashing (1 / 2)) second (1 / 4)); apply;
  [lra | apply: squashing_neq0 | apply: second_orthonormal].
Qed.

(** The same. *)
Theorem lemma_2_without_logarithm_instance : satisfiable lemma_2_without_logarithm.
Proof.
by move/(_ 2%N 1%N (squashing (1 / 2)) second (1 / 4)); apply;
  [lra | apply: squashing_neq0 | apply: second_orthonormal].
Qed.

(** ** The first coordinate is small too often *)

Lemma lopsided (a : R) : 0 < a <= 1 ->
  with_probability (gaussian_vector 2) (3 / 8 * a) (fun g =>
    g ord0 ord0 ^+ 2 < 4 * a ^+ 2 /\ 1 / 18 < g ord_max ord0 ^+ 2).
Proof.
move=> a_range; apply/with_probabilityP; first by measurability.
pose event t (x : R) : Prop := if t is 0%N then x ^+ 2 < 4 * a ^+ 2 else 1 / 18 < x ^+ 2.
have /has_mean_iid_product product t : (t < 2)%N ->
    has_mean standard_normal (fun x => indicator (event t x)) (chance standard_normal (event t)).
  by move=> _; apply: has_mean_indicator; case: t => [|t]; rewrite /event; measurability.
apply: le_trans (_ : \prod_(t < 2) chance standard_normal (event t) <= _).
  rewrite !big_ord_recl big_ord0 mulr1.
  by apply: le_trans (ler_pmul _ _ (normal_small a_range) normal_large); lra.
apply: has_mean_le product (has_mean_indicator (X := iid standard_normal 2)
  (A := fun x => let g := \col_(i < 2) x i.+1 in
                 g ord0 ord0 ^+ 2 < 4 * a ^+ 2 /\ 1 / 18 < g ord_max ord0 ^+ 2) _) _ => [|x].
  by measurability.
by rewrite !big_ord_recl big_ord0 mulr1 /= !mxE /indicator asbool_and -natrM mulnb.
Qed.

(** With ε = a, a factor below 1/(100 a²) fails with probability 3a/8. *)
Lemma factor_too_small (a factor zeta : R) :
  let B := squashing a in
  0 < a <= 1 -> 0 <= factor -> factor * a ^+ 2 <= 1 / 100 -> zeta < 3 / 8 * a ->
  ~ with_probability (gaussian_vector 2) (1 - zeta) (fun g =>
      B *m g != 0 /\
      squared_norm (second^T *m B *m g) / squared_norm (B *m g) <=
        factor * (squared_norm (second *m second^T *m B) / squared_norm B)).
Proof.
move=> B a_range factor_ge0 factor_small rare likely.
have := lopsided a_range; rewrite -[_ * a](subKr 1) => /(with_probability_and likely).
case/with_probability_witness => [|g [[]]]; first by lra.
rewrite -squared_norm_gt0 => Bg_gt0; rewrite ler_pdivr_mulr // squashing_norm.
have -> : squared_norm (second *m second^T *m B) = a ^+ 2 by by_entries.
have -> : squared_norm (second^T *m B *m g) = a ^+ 2 * g ord_max ord0 ^+ 2 by by_entries.
have a2_gt0 : 0 < a ^+ 2 by move: a_range; nra.
have share : factor * (a ^+ 2 / (1 + a ^+ 2)) <= 1 / 100.
  by rewrite mulrA ler_pdivr_mulr; lra.
move/le_trans/(_ (ler_wpmul2r (ltW Bg_gt0) share)).
have -> : squared_norm (B *m g) = g ord0 ord0 ^+ 2 + a ^+ 2 * g ord_max ord0 ^+ 2 by by_entries.
by move=> bound [small]; rewrite -(ltr_pmul2l a2_gt0); lra.
Qed.

(** Lemma 2 with 1/ζ in place of 1/ζ². *)
Definition lemma_2_one_power_of_zeta : Prop :=
  forall d r (B : 'M[R]_d) (V : 'M[R]_(d, r)) (zeta : R),
  0 < zeta < 1 / 3 -> B != 0 -> orthonormal V ->
  with_probability (gaussian_vector d) (1 - zeta) (fun g =>
    B *m g != 0 /\
    squared_norm (V^T *m B *m g) / squared_norm (B *m g) <=
      90 * ln (1 / zeta) / zeta * (squared_norm (V *m V^T *m B) / squared_norm B)).

Theorem lemma_2_one_power_of_zeta_refuted : ~ lemma_2_one_power_of_zeta.
Proof.
pose zeta : R := (1 / 10) ^+ 7; have zeta_range : 0 < zeta < 1 / 3 by rewrite /zeta; lra.
move/(_ _ _ _ _ _ zeta_range (squashing_neq0 (3 * zeta)) second_orthonormal).
have [ln10_ge0 ln10_le] : 0 <= ln 10 /\ ln 10 <= 10 - 1 by rewrite ln_ge0 ?ln_le_sub1 //; lra.
rewrite (_ : 1 / zeta = 10 ^+ 7) ?lnX ?ltr0n //; last by rewrite /zeta; by_field.
by apply: factor_too_small; rewrite /zeta; lra.
Qed.

(** Our form of Lemma 2 with 1/ζ in place of 1/ζ². *)
Definition lemma_2_without_logarithm_one_power_of_zeta : Prop :=
  forall d r (B : 'M[R]_d) (V : 'M[R]_(d, r)) (zeta : R),
  0 < zeta -> B != 0 -> orthonormal V ->
  with_probability (gaussian_vector d) (1 - zeta) (fun g =>
    B *m g != 0 /\
    squared_norm (V^T *m B *m g) / squared_norm (B *m g) <=
      4 / zeta * (squared_norm (V *m V^T *m B) / squared_norm B)).

Theorem lemma_2_without_logarithm_one_power_of_zeta_refuted :
  ~ lemma_2_without_logarithm_one_power_of_zeta.
Proof.
pose zeta : R := 1 / IZR 3600; have zeta_gt0 : 0 < zeta by rewrite /zeta; lra.
move/(_ _ _ _ _ _ zeta_gt0 (squashing_neq0 (3 * zeta)) second_orthonormal).
by apply: factor_too_small; rewrite /zeta; lra.
Qed.
