(** Lemma 15: from an expected trace to the normalised output.

    The Gaussian step uses our Lemma 2 without its logarithm, which makes the constant about 50
    times smaller than the paper's route would. *)
From GapFree Require Import Prelude Elementary Matrices Spectral Eigenvalues Probability.
From GapFree Require Import Statements OjaProduct ProductMoments Lemma4 GaussianRatio.
From GapFree Require Import MarkovAtMost.

Lemma small_budget_exp (q : R) : q <= 1 / 48 -> exp q <= 48 / 47.
Proof. by move: (exp_mul1B_le1 q) (exp_gt0 q); nra. Qed.

(** Step norm-floor: if ‖B − C‖² ≤ ‖C‖²/4, then ‖B‖² ≥ ‖C‖²/4. *)
Lemma norm_floor (deviation_divisor : R := 4) (floor_divisor : R := 4) d (B C : 'M[R]_d) :
  squared_norm (B - C) <= squared_norm C / deviation_divisor ->
  squared_norm C / floor_divisor <= squared_norm B.
Proof.
have := squared_normD_le B (C - B); rewrite (addrC B) subrK -opprB squared_normN.
by rewrite /deviation_divisor /floor_divisor; lra.
Qed.

Lemma weighted_gaussian_ratio d (D B : 'M[R]_d) (zeta : R) : psd D -> 0 < zeta -> B != 0 ->
  with_probability (gaussian_vector d) (1 - zeta) (fun g =>
    B *m g != 0 /\ quadratic D (B *m g) / squared_norm (B *m g) <=
                   4 / zeta ^+ 2 * (quadratic D B / squared_norm B)).
Proof.
rewrite -squared_norm_gt0 => psdD zeta_gt0 B_gt0.
have := gaussian_ratio (psd_congruent B psdD) (psd_gram B) zeta_gt0 B_gt0.
move/with_probability_weaken; apply=> // g.
by rewrite -quadratic_mul -squared_norm_mul squared_norm_gt0 -(mulmxA B^T).
Qed.

Section Lemma15.
Variables (d : nat) (update : random 'M[R]_d) (S D : 'M[R]_d) (lambda1 V : R).
Variables (eta : nat -> R) (n : nat).
Hypotheses (model : model_1 update S lambda1 V) (steps : nonnegative_steps eta n) (psdD : psd D).
Hypothesis budget : V * (\sum_(1 <= s < n.+1) eta s ^+ 2) <= 1 / 48.
Local Notation B A := (oja_product eta A n).
Local Notation Z := (squared_norm (mean_product eta S n)).
Local Notation mean := (\tr (D *m second_moment update eta n)).

(** With c = 1/48 the first event fails with probability 4/47, a little above the paper's 1/12.
    The Gaussian step makes up for it, at 2/25. *)
Lemma markov_events : with_probability (iid update n) (1 - (4 / 47 + 1 / 12)) (fun A =>
  Z / 4 <= squared_norm (B A) /\ quadratic D (B A) <= mean / (1 / 12)).
Proof.
have Z_gt0 := mean_product_gt0 model steps; apply: with_probability_and; last first.
  apply: markov_at_most (quadratic_product_mean model eta D n) _ _ => [A|]; last by lra.
  exact: psd_quadratic_ge0.
have [deviation small] := distance_to_the_mean model steps.
have near : with_probability (iid update n) (1 - 4 / 47)
    (fun A => squared_norm (B A - mean_product eta S n) < Z / 4).
  apply: markov deviation (fun A => squared_norm_ge0 _) _ _; first by lra.
  by have := ler_wpmul2r (ltW Z_gt0) (small_budget_exp budget); lra.
by apply: with_probability_weaken near _ _ => // A /ltW/norm_floor.
Qed.

Lemma normalised_output_le :
  with_probability (independent (iid update n) (gaussian_vector d)) (3 / 4) (fun draw =>
    let x := B draw.1 *m draw.2 in
    x != 0 /\ quadratic D x / squared_norm x <= IZR 30000 * mean / Z).
Proof.
have Z_gt0 := mean_product_gt0 model steps; have zeta_gt0 : 0 < 2 / 25 :> R by lra.
apply: (@with_probability_weaken _ _ (1 - (4 / 47 + 1 / 12 + 2 / 25))) (fun _ good => good);
  last by lra.
apply: with_probability_given; [by measurability..|by lra|].
apply: with_probability_weaken markov_events _ _ => // A [floor ceiling].
have B_gt0 : 0 < squared_norm (B A) by lra.
have B_neq0 : B A != 0 by rewrite -squared_norm_gt0.
apply: with_probability_weaken (weighted_gaussian_ratio psdD zeta_gt0 B_neq0) _ _ => // g.
case=> x_neq0 ratio_le; split=> //; apply: le_trans ratio_le _.
have : quadratic D (B A) / squared_norm (B A) <= mean / (1 / 12) / (Z / 4).
  apply: ler_pmul ceiling _; rewrite ?invr_ge0 ?squared_norm_ge0 ?psd_quadratic_ge0 //.
  by rewrite lef_pinv ?posrE //; lra.
by rewrite (invf_div Z); lra.
Qed.

End Lemma15.

Theorem lemma_15_holds : lemma_15.
Proof.
move=> d update S D lambda1 V eta n B model short budget psdD.
exists (\tr (D *m second_moment update eta n)).
  apply: has_mean_ext (quadratic_product_mean model eta D n) _ _ => // A.
  by rewrite quadratic_trace mulmxA.
by apply: (normalised_output_le model) => // s /short/andP [/ltW].
Qed.
