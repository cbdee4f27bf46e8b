(** The step sizes η_t = L/(γ λ₁ (β + t)): they are short, and their sums. *)
From GapFree Require Import Prelude Elementary.

Section Steps.
Variables (L gamma lambda1 beta : R).
Hypotheses (L_ge1 : 1 <= L) (gamma_range : 0 < gamma < 1) (lambda1_gt0 : 0 < lambda1).
Hypothesis beta_ge : L / gamma <= beta.
Local Notation eta t := (L / (gamma * lambda1 * (beta + t%:R))).

Let gamma_gt0 : 0 < gamma. Proof. by lra. Qed.

Lemma harmonic_offset_ge1 : 1 <= beta.
Proof. by apply: le_trans beta_ge; rewrite ler_pdivl_mulr //; lra. Qed.

(** Step short-steps. *)
Lemma harmonic_short t : 0 < eta t <= 1 / lambda1.
Proof.
have shifted_gt0 : 0 < beta + t%:R by have := harmonic_offset_ge1; have := natr_ge0 t; lra.
rewrite divr_gt0 ?mulr_gt0 //=; last by lra.
rewrite ler_pdivr_mulr ?mulr_gt0 // (_ : 1 / _ * _ = gamma * (beta + t%:R)); last by by_field.
by move: beta_ge (natr_ge0 t) gamma_gt0 L_ge1; rewrite ler_pdivr_mulr //; nra.
Qed.

(** Step sum-of-squares. *)
Lemma harmonic_squares n : \sum_(1 <= t < n.+1) eta t ^+ 2 <= (L / (gamma * lambda1)) ^+ 2 / beta.
Proof.
under eq_bigr do rewrite invfM mulrA exprMn.
rewrite -mulr_sumr ler_wpmul2l ?sqr_ge0 // sum_inverse_squares_le //.
by have := harmonic_offset_ge1; lra.
Qed.

(** Step sum-of-steps: γ λ₁ Σ η_t ≥ L. *)
Lemma harmonic_sum n : 4 * beta <= n%:R -> L <= gamma * lambda1 * \sum_(1 <= t < n.+1) eta t.
Proof.
move=> n_ge; have beta_ge1 := harmonic_offset_ge1; under eq_bigr do rewrite invfM mulrA.
rewrite -mulr_sumr mulrA [_ * (L / _)]mulrC divfK ?gt_eqF ?mulr_gt0 // ler_pemulr //; first by lra.
apply: le_trans (sum_inverses_ge _ _); last by lra.
by rewrite ln_ge1 // ler_pdivl_mulr; lra.
Qed.
End Steps.
