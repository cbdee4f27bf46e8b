(** Lemma 8: aggregating the sketches. Its geometric steps are in Aggregation.v. *)
From GapFree Require Import Prelude Elementary Matrices Eigenvalues Probability SingularVectors.
From GapFree Require Import Subsequences OjaProduct Lemma7 Runs Aggregation.
From GapFree Require Import Statements.

Lemma with_probability_swap T U {cT : coordinates T} {cU : coordinates U}
    (X : random T) (Y : random U) p (good : T * U -> Prop) :
  measurable_random X -> measurable_random Y -> borel good ->
  with_probability (independent Y X) p (fun z => good (z.2, z.1)) ->
  with_probability (independent X Y) p good.
Proof.
move=> X_measurable Y_measurable good_borel; rewrite !with_probabilityP; try by measurability.
congr (_ <= _); apply: extend_inj; rewrite -!(has_meanE (has_mean_indicator _));
  try by measurability.
rewrite [LHS]expectation_independent ?[RHS]expectation_independent_swapped //; try by measurability.
all: by move=> z; rewrite extend_ge0 indicator_ge0.
Qed.

(** Step failure-probability: the chances that G is bad and that too few runs are good. *)
Lemma failure_probability (failure_factor : R := 4) (tail_divisor : R := 72) (runs : nat) :
  3 * exp (- (runs%:R / 16)) + exp (- (runs%:R / tail_divisor)) <=
  failure_factor * exp (- (runs%:R / tail_divisor)).
Proof.
rewrite /failure_factor /tail_divisor.
suff : exp (- (runs%:R / 16)) <= exp (- (runs%:R / 72)) by lra.
by rewrite ler_exp; move: (natr_ge0 runs); lra.
Qed.

Section Lemma8.
Variables (d runs : nat) (update : random 'M[R]_d) (S : 'M[R]_d) (lambda1 V gamma tau : R).
Variables (eta : nat -> R) (T n : nat).
Hypotheses (model : model_1 update S lambda1 V) (enough : (T * runs <= n)%N).

Local Notation P := (low_projector S ((1 - gamma) * lambda1)).

Definition centre (G : 'M[R]_(d, runs)) := normalised (mean_product eta S T *m G).

(** The run with the updates A ends within τ of the centre. *)
Definition ends_near (G : 'M[R]_(d, runs)) (A : nat -> 'M[R]_d) : bool :=
  let Y := oja_product eta A T *m G in (Y != 0) && (norm (normalised Y - centre G) <= tau).

Definition most_end_near G A : bool :=
  2 / 3 * runs%:R <= \sum_(r < runs) (ends_near G (run_of r T A))%:R :> R.

(** Step most-runs-are-near: given G, two thirds of the runs end near the centre. *)
Lemma most_runs_are_near (good_share : R := 2 / 3) (tail_divisor : R := 72) G :
  with_probability (iid update T) (3 / 4) (ends_near G) ->
  with_probability (iid update n) (1 - exp (- (runs%:R / tail_divisor))) (fun A =>
    good_share * runs%:R <= \sum_(r < runs) (ends_near G (run_of r T A))%:R).
Proof. by apply: (most_runs_are_good (model_measurable model) enough); measurability. Qed.

Hypotheses (gamma_range : 0 < gamma < 1) (tau_range : 0 < tau <= 1).
Hypothesis short : forall t, (1 <= t <= T)%N -> 0 < eta t <= 1 / lambda1.
Hypothesis quiet : V * (\sum_(1 <= t < T.+1) eta t ^+ 2) <= tau ^+ 2 / 128.
Hypothesis long : 4 * d%:R * exp (- (gamma * lambda1 * \sum_(1 <= t < T.+1) eta t)) <= tau ^+ 2.

(** Step lemma-7-applies: for most G the centre has little low mass, and a run is likely near it. *)
Lemma lemma_7_applies :
  with_probability (gaussian_matrix d runs) (1 - 3 * exp (- (runs%:R / 16))) (fun G =>
    squared_norm (P *m centre G) <= tau ^+ 2 /\
    with_probability (iid update T) (3 / 4) (ends_near G)).
Proof.
have below := low_projector_projects ((1 - gamma) * lambda1) (model_symmetric model).
have q_small : tau ^+ 2 / 128 <= 1 / 128 by move: tau_range; nra.
have := lemma_7_holds runs model gamma_range below short (le_trans quiet q_small).
move/with_probability_weaken; apply=> // G [_ low likely]; split; first exact: le_trans long.
apply: with_probability_weaken likely (lexx _) _ => A [Y_neq0 close]; rewrite /ends_near Y_neq0.
apply: le_trans close _; rewrite -ler_pdivl_mull ?ltr0n // -[X in _ <= X]ger0_norm; last by lra.
by rewrite -sqrtr_sqr ler_wsqrtr //; lra.
Qed.

Lemma likely_clustered :
  with_probability (independent (iid update n) (gaussian_matrix d runs))
    (1 - 4 * exp (- (runs%:R / 72)))
    (fun draw => squared_norm (P *m centre draw.2) <= tau ^+ 2 /\ most_end_near draw.2 draw.1).
Proof.
apply: with_probability_swap; try by measurability.
apply: (with_probability_weaken (p := 1 - (_ + _))) (fun _ => id); last first.
  by apply: ler_sub (lexx 1) (failure_probability runs).
apply: with_probability_given (exp_ge0 _) _; try by measurability.
apply: with_probability_weaken lemma_7_applies (lexx _) _ => G [low /most_runs_are_near].
by move/with_probability_weaken; apply.
Qed.

(** Lemma 8 for any stream that is long enough, with τ ≤ 1 as its only limit on τ. *)
Theorem aggregation_guarantee (fallback : 'M[R]_(d, runs)) : norm fallback = 1 ->
  with_probability (independent (iid update n) (gaussian_matrix d runs))
    (1 - 4 * exp (- (runs%:R / 72))) (fun draw => forall w,
      aggregates fallback tau (fun r => oja_product eta (in_run r draw.1) T *m draw.2) w ->
      cPCA S gamma (16 * runs%:R * tau ^+ 2) w).
Proof.
move=> fallback_unit; apply: with_probability_weaken likely_clustered (lexx _) _.
move=> [A G] /= [low most] w output; apply/(cPCAP _ _ _ (model_symmetric model)).
rewrite (model_top_eigenvalue model).
apply: (aggregate_mass (centre := centre G) (low_projector_projector _ _) fallback_unit _ _ output).
  by rewrite norm_le //; lra.
apply: le_trans most _; apply: ler_sum => r _.
rewrite /ends_near (@eq_oja_product _ _ _ (in_run r A)) // => j j_in.
by rewrite /run_of /subsequence j_in.
Qed.
End Lemma8.

Lemma sketchesE d runs eta (A : nat -> 'M[R]_d) (G : 'M[R]_(d, runs)) n :
  sketches (by_round runs eta) A G n = fun r => oja_product eta (in_run r A) (n %/ runs) *m G.
Proof.
apply: boolp.funext => r; congr (_ *m _).
by elim: (n %/ runs)%N => //= T ->; rewrite in_run_by_round.
Qed.

Theorem lemma_8_holds : lemma_8.
Proof.
move=> d runs fallback update S lambda1 V gamma tau eta n T model fallback_unit gamma_range.
move=> /andP[tau_gt0 tau_small] short quiet long.
have runs_gt0 : (0 < runs)%N.
  by rewrite lt0n; apply: contraTneq tau_small => ->; rewrite sqrtr0 mulr0 invr0 mulr0 -leNgt ltW.
have tau_range : 0 < tau <= 1.
  have : 1 <= Num.sqrt runs%:R :> R by rewrite -{1}sqrtr1 ler_wsqrtr // ler1n.
  by move=> root_ge1; rewrite tau_gt0 ltW // (lt_le_trans tau_small) // ler_pdivr_mulr; lra.
have := aggregation_guarantee model (leq_trunc_div n runs) gamma_range tau_range short quiet long.
move/(_ _ fallback_unit) => likely; apply: with_probability_weaken likely (lexx _) _ => draw good.
rewrite sketchesE.
by split; [apply: aggregate_exists (model_dimension model) runs_gt0 | apply: good].
Qed.
