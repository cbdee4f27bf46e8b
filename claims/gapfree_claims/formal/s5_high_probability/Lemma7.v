(** Lemma 7: sketches of independent products gather around the sketch of their mean. *)
From GapFree Require Import Prelude Elementary Matrices Eigenvalues Probability MarkovAtMost.
From GapFree Require Import InnerChance OjaProduct ProductMoments Lemma4 Lemma6.
From GapFree Require Import Statements.

(** Step good-events: Lemma 6 for Cᵀ C, for (P C)ᵀ P C and for H. *)
Lemma good_events (failure_factor : R := 3) d runs (P C H : 'M[R]_d) : psd H ->
  with_probability (gaussian_matrix d runs) (1 - failure_factor * exp (- (runs%:R / 16))) (fun G =>
    [/\ runs%:R / 2 * squared_norm C <= squared_norm (C *m G),
        squared_norm (P *m C *m G) <= 2 * runs%:R * squared_norm (P *m C)
      & \tr (G^T *m H *m G) <= 2 * runs%:R * \tr H]).
Proof.
move=> /(@lemma_6_holds d runs)[_ noise].
have [kept _] := @lemma_6_holds d runs _ (psd_gram C).
have [_ low] := @lemma_6_holds d runs _ (psd_gram (P *m C)).
apply: with_probability_weaken (with_probability_and kept (with_probability_and low noise)) _ _.
  by rewrite /failure_factor; lra.
by move=> G [+ []]; rewrite !sketched_trace -!squared_norm_mul.
Qed.

(** Step population-sketch: on these events the sketch at most quadruples C's low share b. *)
Lemma population_sketch (bias_factor : R := 4) d runs (P C : 'M[R]_d) (G : 'M[R]_(d, runs)) b :
  (0 < runs)%N -> 0 < squared_norm C -> squared_norm (P *m C) / squared_norm C <= b ->
  runs%:R / 2 * squared_norm C <= squared_norm (C *m G) ->
  squared_norm (P *m C *m G) <= 2 * runs%:R * squared_norm (P *m C) ->
  C *m G != 0 /\ squared_norm (P *m normalised (C *m G)) <= bias_factor * b.
Proof.
rewrite -(ltr0n R_numDomainType) -squared_norm_gt0 /bias_factor => runs_gt0 C_gt0 share kept low.
have b_ge0 : 0 <= b by apply: le_trans share; rewrite divr_ge0 ?squared_norm_ge0.
have CG_gt0 : 0 < squared_norm (C *m G) by move: (mulr_gt0 runs_gt0 C_gt0); lra.
split=> //; rewrite squared_norm_mul_normalised mulmxA ler_pdivr_mulr //.
move: share; rewrite ler_pdivr_mulr // => /(ler_wpmul2l (ltW runs_gt0)).
by move: (ler_wpmul2l b_ge0 kept); lra.
Qed.

(** Step near-the-centre: a small relative deviation keeps Y from 0, and near X once normalised. *)
Lemma near_the_centre (deviation_limit : R := 1 / 2) m n (X Y : 'M[R]_(m, n)) (deviation : R) :
  X != 0 -> norm (Y - X) / norm X <= deviation <= deviation_limit ->
  Y != 0 /\ norm (normalised Y - normalised X) <= 2 * deviation.
Proof.
rewrite /deviation_limit => X_neq0 /andP[close small]; have Y_neq0 : Y != 0.
  apply: contraTneq (le_trans close small) => ->.
  by rewrite sub0r normN mulfV ?gt_eqF ?norm_gt0 // -ltNge; lra.
by split=> //; apply: le_trans (normalising Y_neq0 X_neq0) _; lra.
Qed.

Section Lemma7.
Variables (d runs : nat) (update : random 'M[R]_d) (S : 'M[R]_d) (lambda1 V : R).
Variables (eta : nat -> R) (t : nat).
Hypotheses (model : model_1 update S lambda1 V) (steps : nonnegative_steps eta t).

Local Notation B A := (oja_product eta A t).
Local Notation C := (mean_product eta S t).
Local Notation q := (V * \sum_(1 <= s < t.+1) eta s ^+ 2).
Local Notation is_H H := (has_matrix_mean (iid update t) (fun A => (B A - C)^T *m (B A - C)) H).

Let q_ge0 : 0 <= q.
Proof. by rewrite mulr_ge0 ?(ltW (variance_gt0 model)) // sumr_ge0 // => s _; apply: sqr_ge0. Qed.

Lemma deviation_moment_exists : exists H, is_H H.
Proof.
have [mean _] := distance_to_the_mean model steps.
have [||H H_mean] := @sandwich_has_mean _ (iid update t) _ (fun A => (B A - C)^T) 1%:M
  (\tr (second_moment update eta t) - squared_norm C); first by measurability.
  by apply: has_mean_ext mean _ _ => // A; rewrite squared_norm_tr.
by exists H; apply: has_matrix_mean_ext H_mean _ _ => // A; rewrite mulmx1 trmxK.
Qed.

(** Step trace-of-h: Tr H = E ‖B − C‖² ≤ 2 q ‖C‖². *)
Lemma trace_of_h (q_limit : R := 1 / 128) (trace_factor : R := 2) H : is_H H -> q <= q_limit ->
  has_mean (iid update t) (fun A => squared_norm (B A - C)) (\tr H) /\
  \tr H <= trace_factor * q * squared_norm C.
Proof.
rewrite /q_limit => /has_mean_trace H_mean q_small; split=> //.
have [/(has_mean_unique H_mean) <- /le_trans] := distance_to_the_mean model steps; apply.
by rewrite ler_wpmul2r ?squared_norm_ge0 // exp_sub1_le //; lra.
Qed.

(** Step sketched-moment: given G, E ‖(B − C) G‖² = Tr(Gᵀ H G) ≤ 8 q ‖C G‖². *)
Lemma sketched_moment (q_limit : R := 1 / 128) (moment_factor : R := 8) H (G : 'M[R]_(d, runs)) :
  is_H H -> q <= q_limit -> runs%:R / 2 * squared_norm C <= squared_norm (C *m G) ->
  \tr (G^T *m H *m G) <= 2 * runs%:R * \tr H ->
  has_mean (iid update t) (fun A => squared_norm ((B A - C) *m G)) (\tr (G^T *m H *m G)) /\
  \tr (G^T *m H *m G) <= moment_factor * q * squared_norm (C *m G).
Proof.
move=> H_mean q_small kept noise; split.
  apply: has_mean_ext (has_mean_quadratic G H_mean) _ _ => [A|].
    by rewrite squared_norm_mul.
  by rewrite sketched_trace.
have [_ /(ler_wpmul2l (natr_ge0 runs))] := trace_of_h H_mean q_small.
by move: (ler_wpmul2l q_ge0 kept); rewrite /moment_factor; lra.
Qed.

(** Step markov: with probability 3/4, ‖(B − C) G‖/‖C G‖ ≤ 4 √(2q) ≤ 1/2. *)
Lemma small_deviation (q_limit : R := 1 / 128) (success : R := 3 / 4) (markov_factor : R := 4)
    (deviation_limit : R := 1 / 2) (G : 'M[R]_(d, runs)) m : q <= q_limit -> C *m G != 0 ->
  has_mean (iid update t) (fun A => squared_norm ((B A - C) *m G)) m ->
  m <= 8 * q * squared_norm (C *m G) ->
  with_probability (iid update t) success (fun A =>
    norm ((B A - C) *m G) / norm (C *m G) <= markov_factor * Num.sqrt (2 * q) <= deviation_limit).
Proof.
rewrite /q_limit /success /markov_factor /deviation_limit -squared_norm_gt0.
move=> q_small CG_gt0 mean m_small.
have levelE : (4 * Num.sqrt (2 * q)) ^+ 2 = 32 * q by rewrite exprMn sqr_sqrtr; lra.
have /with_probability_weaken : with_probability (iid update t) (1 - 1 / 4)
    (fun A => squared_norm ((B A - C) *m G) <= m / (1 / 4)).
  by apply: markov_at_most mean _ _ => [A|]; [apply: squared_norm_ge0 | lra].
apply=> [|A below]; first by lra.
apply/andP; split; apply: le_of_squares; rewrite ?levelE; try lra.
  by rewrite mulr_ge0 ?sqrtr_ge0 ?natr_ge0.
by rewrite norm_ratio ler_pdivr_mulr //; lra.
Qed.
End Lemma7.

Theorem lemma_7_holds : lemma_7.
Proof.
move=> d runs update S P lambda1 V gamma eta t q model /andP[gamma_gt0 gamma_lt1] below short
  q_small.
have [->|runs_gt0] := posnP runs.
  by apply: with_probability_weaken (with_probability0 _ (fun _ => False)) _ _;
    rewrite // mul0r oppr0 exp0; lra.
have steps : nonnegative_steps eta t by move=> s /short/andP[/ltW].
have [H H_mean] := deviation_moment_exists model steps.
have H_psd := matrix_mean_psd H_mean (fun _ => psd_gram _).
apply: with_probability_weaken (good_events runs P (mean_product eta S t) H_psd) (lexx _) _.
move=> G [kept low noise].
have share : squared_norm (P *m mean_product eta S t) / squared_norm (mean_product eta S t) <=
    d%:R * exp (- (gamma * lambda1 * \sum_(1 <= s < t.+1) eta s)).
  rewrite (projects_below_unique (model_symmetric model) below).
  apply: le_trans (population_share model steps (ltW gamma_lt1)) (contraction model steps _ _).
    by rewrite !ltW.
  by move=> s /short/andP[].
have [CG_neq0 bias] := population_sketch runs_gt0 (mean_product_gt0 model steps) share kept low.
split; [exact: norm_normalised | by rewrite -mulrA |].
have [mean moment] := sketched_moment model steps H_mean q_small kept noise.
apply: with_probability_weaken (small_deviation model q_small CG_neq0 mean moment) (lexx _) _ => A.
by rewrite mulmxBl => /(near_the_centre CG_neq0)[Y_neq0 close]; split; rewrite // /q; lra.
Qed.
