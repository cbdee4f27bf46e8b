(** Lemmas 6 and 7 say something, and each fails with a smaller constant. *)
From GapFree Require Import Prelude Satisfiable Elementary Matrices Spectral Eigenvalues.
From GapFree Require Import FiniteLaw NoisyInstance Probability NormalChances Statements.
From mathcomp Require Import classical_sets measure.
Local Open Scope ring_scope.

(** H = diag(1, 1/2), and 32 columns. *)
Theorem lemma_6_instance : satisfiable lemma_6.
Proof. by move/(_ 2%N 32%N (two_by_two 1 0 0 (1 / 2))); apply; apply: diagonal_psd; lra. Qed.

(** Lemma 6's lower bound, with a chance of failure of exp(−2s). *)
Definition lemma_6_thinner_tail : Prop :=
  forall d s (H : 'M[R]_d), psd H ->
  with_probability (gaussian_matrix d s) (1 - exp (- (2 * s%:R)))
    (fun G => s%:R / 2 * \tr H <= \tr (G^T *m H *m G)).

Theorem lemma_6_thinner_tail_refuted : ~ lemma_6_thinner_tail.
Proof.
move/(_ 1%N 1%N _ (psd1 1)) => likely.
have : with_probability standard_normal (1 - 59 / 80) (fun x => x ^+ 2 < 4 * (7 / 20) ^+ 2).
  by apply/with_probabilityP; [measurability | apply: le_trans (normal_small _); lra].
move/(@with_probability_term _ _ 1 1 _ _ isT) => entry.
have column : with_probability (gaussian_vector 1) (1 - 59 / 80)
  (fun g => g ord0 ord0 ^+ 2 < 1 / 2).
  by apply: with_probability_transformed; apply: with_probability_weaken entry _ _ => // x;
    rewrite mxE /=; lra.
have small : with_probability (gaussian_matrix 1 1) (1 - 59 / 80)
  (fun G => G ord0 ord0 ^+ 2 < 1 / 2).
  apply: with_probability_transformed.
  by apply: with_probability_weaken (@with_probability_term _ _ 1 1 _ _ isT column) _ _ => // g;
    rewrite mxE.
have [|G []] := with_probability_witness (with_probability_and likely small).
  have : exp (- (2 * 1%:R)) * (exp 1 * exp 1) = 1 by rewrite -!expD -[RHS]exp0; congr exp; lra.
  have : 4 <= exp 1 * exp 1 by move: e_ge2; nra.
  by move: (exp 1 * exp 1) => e2; nra.
rewrite mulmx1 mxtrace1 /mxtrace sum_ord1 mxE sum_ord1 mxE => large.
by apply/negP; rewrite -leNgt; lra.
Qed.

(** 32 unit steps with noise 1/128, so that q = 1/512; γ = 1/2, and 64 runs. *)
Theorem lemma_7_instance : satisfiable lemma_7.
Proof.
move/(_ 2%N 64%N (noisy_update (1 / 128)) noisy_mean second_axis 1 ((1 / 128) ^+ 2) (1 / 2)).
move/(_ (fun _ => 1) 32%N); apply=> [|||s _|]; rewrite ?sumr_const_nat -?(mulr_natl (1 ^+ 2));
  try lra.
- by apply: noisy_model; lra.
- by apply: noisy_projects_below; lra.
- by rewrite subn1 succnK; lra.
Qed.

(** ** The identity plus or minus a quarter turn moves every sketch by the same angle *)

Definition turning : random 'M[R]_2 :=
  fair_choice (two_by_two 1 1 (- 1) 1) (two_by_two 1 (- 1) 1 1).

Lemma turning_model : model_1 turning 1%:M 1 1.
Proof.
have norm1 : operator_norm (1%:M : 'M[R]_2) = 1.
  rewrite (operator_norm_psd (psd1 2)) -(spectrum1 (orthonormal1 2)).
  exact: (@top_eigenvalue_spectrum 2 _ _ 0 (orthonormal1 2)).
have small : operator_norm (1%:M : 'M[R]_2) <= 1 by rewrite norm1.
split; [exact: ltr01 | exact: ltr01 | | exact: psd1 | exact: norm1 | exists 1%:M; last exact:
  small..].
all: by apply: fair_choice_matrix_mean; entrywise; lra.
Qed.

Definition quarter_turn (J : 'M[R]_2) : Prop := orthonormal J /\ J^T = - J.

Lemma turning_turns : with_probability turning (1 - 0) (fun A => quarter_turn (A - 1%:M)).
Proof.
exists setT; split=> [||heads _]; first exact: measurableT.
  by rewrite subr0; case: (is_probability (space turning)) => _ _ _ ->.
by case: heads; split; rewrite /orthonormal /=; entrywise; lra.
Qed.

Lemma turned_distance s J (G : 'M[R]_(2, s)) : quarter_turn J -> G != 0 ->
  1 / 290 <=
    squared_norm (normalised (17 / 16 *: G + 1 / 16 *: (J *m G)) - normalised (17 / 16 *: G)).
Proof.
rewrite -squared_norm_gt0 => -[oJ skew] G_gt0; set Y := _ + _ *: _.
have across : inner (J *m G) G = 0.
  by move: (inner_mull J G G); rewrite skew mulNmx innerNr (innerC G); lra.
have JG_norm := squared_norm_orthonormal G oJ.
have Y_norm : squared_norm Y = 290 / 256 * squared_norm G.
  by rewrite squared_normD !squared_normZ !inner_linear innerC across JG_norm; lra.
have := cauchy_schwarz_squared (J *m G) (normalised Y - normalised (17 / 16 *: G)).
rewrite JG_norm -ler_pdivr_mull //; apply: le_trans.
rewrite /normalised !inner_linear across -/(squared_norm _) JG_norm !mulr0 add0r subr0.
by rewrite exprMn exprVn sqr_norm Y_norm le_eqVlt; apply/predU1l; by_field.
Qed.

(** Lemma 7's second part, with a radius of √(2q)/2. *)
Definition lemma_7_smaller_radius : Prop :=
  forall d runs (update : random 'M[R]_d) S (lambda1 V : R) (eta : nat -> R) t,
  let q := V * \sum_(1 <= s < t.+1) eta s ^+ 2 in
  model_1 update S lambda1 V -> (forall s, (1 <= s <= t)%N -> 0 < eta s <= 1 / lambda1) ->
  q <= 1 / 128 ->
  with_probability (gaussian_matrix d runs) (1 - 3 * exp (- (runs%:R / 16))) (fun G =>
    let centre := normalised (mean_product eta S t *m G) in
    with_probability (iid update t) (3 / 4) (fun A =>
      let Y := oja_product eta A t *m G in
      Y != 0 /\ norm (normalised Y - centre) <= 1 / 2 * Num.sqrt (2 * q))).

Theorem lemma_7_smaller_radius_refuted : ~ lemma_7_smaller_radius.
Proof.
move/(_ _ 64%N _ _ _ _ (fun _ => 1 / 16) 1%N turning_model); rewrite big_nat1.
move=> claim; have [s _|||G] := with_probability_witness (claim _ _); try lra.
  by move: (exp_mul1B_le1 (- (64 / 16))); lra.
rewrite (_ : 3 / 4 = 1 - 1 / 4); last by lra.
move/(with_probability_and (@with_probability_term _ _ 1 1 _ _ isT turning_turns)).
case/with_probability_witness => [|A [turn]]; first by lra.
have step (M : 'M[R]_2) : (1%:M + 1 / 16 *: M) *m 1%:M *m G = 17 / 16 *: G + 1 / 16 *:
  ((M - 1%:M) *m G).
  rewrite mulmx1 scalemxAl -[in RHS](mul_scalar_mx _ G) -mulmxDl; congr (_ *m _).
  by entrywise; lra.
rewrite /mean_product /= !step subrr mul0mx scaler0 addr0 => -[Y_neq0].
have /(turned_distance turn) far : G != 0.
  by apply: contra_neq Y_neq0 => ->; rewrite mulmx0 !scaler0 addr0.
rewrite norm_le ?mulr_ge0 ?sqrtr_ge0 ?invr_ge0 ?natr_ge0 ?ler01 // exprMn sqr_sqrtr; last by lra.
by apply/negP; rewrite -ltNge; lra.
Qed.
