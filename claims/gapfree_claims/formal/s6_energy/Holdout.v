(** Choosing among several candidates by the median of means on fresh updates. *)
From Coq Require ClassicalEpsilon.
From GapFree Require Import Prelude Elementary Matrices Eigenvalues Probability ProductMoments.
From GapFree Require Import MedianOfMeans.

Lemma selects_exists d k m (w : nat -> 'cV[R]_d) M :
  (0 < k)%N -> (0 < m)%N -> exists v, selects k m w M v.
Proof.
move=> k_gt0 m_gt0; have /ClassicalEpsilon.choice[score median] r :=
  median_exists (fun j => inner (w r) (M j *m w r)) m_gt0.
have [best _ largest] := @arg_maxP _ _ _ (Ordinal k_gt0) xpredT (fun r => score r.+1) isT.
exists (w best.+1), score, best.+1; split=> [||[|r] // r_lt_k]; rewrite ?ltn_ord //.
by split=> //; apply: (largest (Ordinal r_lt_k)).
Qed.

(** A run's output is a unit vector, or zero if an update wiped it out. *)
Definition unit_or_zero d (w : 'cV[R]_d) : Prop := norm w = 1 \/ w = 0.

(** Fewer than half of the m batches miss wᵀSw by more than the radius. *)
Definition mostly_accurate d (S : 'M[R]_d) (radius : R) m (M : nat -> 'M[R]_d) (w : 'cV[R]_d) :=
  \sum_(1 <= j < m.+1) (radius < `|quadratic (M j) w - quadratic S w|)%R%:R < m%:R / 2 :> R.

(** Step selection: the largest median is within αλ₁/2 of the best, so it marks an α-ePCA. *)
Lemma selection (accuracy_divisor : R := 4) (run_error_divisor : R := 2)
    d (S : 'M[R]_d) (alpha : R) k m w M v :
  let radius := alpha * top_eigenvalue S / accuracy_divisor in
  0 < top_eigenvalue S -> alpha < 1 ->
  (exists r, (1 <= r <= k)%N /\ ePCA S (alpha / run_error_divisor) (w r)) ->
  (forall r, (1 <= r <= k)%N -> unit_or_zero (w r) /\ mostly_accurate S radius m M (w r)) ->
  selects k m w M v -> ePCA S alpha v.
Proof.
subst accuracy_divisor run_error_divisor.
move=> radius top_gt0 alpha_lt1 [r [r_range [_ good]]] accurate.
move=> [score [best [best_range -> largest]]].
have close i : (1 <= i <= k)%N -> `|score i - inner (w i) (S *m w i)| <= radius.
  by move=> range; apply: median_close (largest i range).1 (accurate i range).2.
have energy : (1 - alpha) * top_eigenvalue S <= inner (w best) (S *m w best).
  move: (close r r_range) (close best best_range) (largest r r_range).2.
  by rewrite !ler_distl /radius; lra.
split=> //; have [[//|zero] _] := accurate best best_range.
by exfalso; move: energy top_gt0 alpha_lt1; rewrite zero inner0l; nra.
Qed.

Section Holdout.
Variables (d : nat) (update : random 'M[R]_d) (S : 'M[R]_d) (lambda1 V : R).
Hypothesis model : model_1 update S lambda1 V.

(** Step form-variance: wᵀAw is unbiased for wᵀΣw, and its variance is at most V. *)
Lemma form_variance (w : 'cV[R]_d) : squared_norm w <= 1 ->
  has_mean update (fun A => quadratic (A - S) w) 0 /\
  exists2 v, has_mean update (fun A => quadratic (A - S) w ^+ 2) v & v <= V.
Proof.
move=> short; split.
  apply: has_mean_ext (has_mean_quadratic w (noise_centred model)) _ _ => //.
  by rewrite /quadratic mul0mx inner0r.
have [M /(has_mean_quadratic w) image_mean M_small] := noise_right_variance model.
have dominated A : quadratic (A - S) w ^+ 2 <= quadratic ((A - S)^T *m (A - S)) w.
  rewrite -squared_norm_mul (le_trans (cauchy_schwarz_squared _ _)) //.
  by rewrite ler_pimull ?squared_norm_ge0.
have [v variance] : exists v, has_mean update (fun A => quadratic (A - S) w ^+ 2) v.
  apply: has_mean_dominated image_mean _ _ => [|A]; first by measurability.
  by rewrite ger0_norm ?sqr_ge0.
exists v => //; apply: le_trans (has_mean_le variance image_mean dominated) _.
by rewrite (le_trans (quadratic_le_operator_norm w M_small)) // ger_pmulr ?(variance_gt0 model).
Qed.

Variables (b : nat) (radius : R).
Hypotheses (radius_gt0 : 0 < radius) (large_batches : 4 * V <= b%:R * radius ^+ 2).

(** Step one-batch: by Chebyshev's inequality, a batch is off with probability at most 1/4. *)
Lemma one_batch (w : 'cV[R]_d) : squared_norm w <= 1 ->
  chance (batch_mean update b) (fun M => radius < `|quadratic M w - quadratic S w|) <= 1 / 4.
Proof.
move=> /form_variance[centred [v variance v_le_V]]; have V_gt0 := variance_gt0 model.
have b_gt0 : 0 < b%:R :> R by move: V_gt0 large_batches (sqr_ge0 radius); nra.
apply/with_probability_not; first by measurability.
have := markov (c := (b%:R * radius) ^+ 2) (p := 1 / 4) (centred_sum_variance b centred variance).
move=> /(_ (fun _ => sqr_ge0 _) (exprn_gt0 2 (mulr_gt0 b_gt0 radius_gt0))) likely.
apply/with_probability_transformed/(with_probability_weaken (likely _)) => // [|A].
  by move: b_gt0 v_le_V large_batches; nra.
have -> : \sum_(t < b) quadratic (A t.+1 - S) w =
    b%:R * (quadratic (b%:R^-1 *: \sum_(1 <= t < b.+1) A t) w - quadratic S w).
  rewrite (eq_bigr _ (fun (t : 'I_b) _ => quadraticB (A t.+1) S w)).
  rewrite sumrB sumr_const card_ord quadraticZ mulrBr mulVKf ?gt_eqF // mulr_natl.
  by rewrite /quadratic mulmx_suml inner_sumr sum_from1.
rewrite !exprMn ltr_pmul2l ?exprn_gt0 // -real_normK ?num_real //.
by move: `|_| radius_gt0 => error; rewrite /not; nra.
Qed.

(** Step medians: with m batches, all of k fixed vectors are estimated well, but for k e^{−m/8}. *)
Lemma medians k m (w : nat -> 'cV[R]_d) : (forall r, (1 <= r <= k)%N -> unit_or_zero (w r)) ->
  with_probability (iid (batch_mean update b) m) (1 - k%:R * exp (- (m%:R / 8)))
    (fun M => forall r, (1 <= r <= k)%N -> mostly_accurate S radius m M (w r)).
Proof.
move=> short; have each r : r \in index_iota 1 k.+1 ->
    with_probability (iid (batch_mean update b) m) (1 - exp (- (m%:R / 8)))
      (fun M => mostly_accurate S radius m M (w r)).
  rewrite mem_index_iota => /short w_short.
  apply: (few_bad_draws (bad := fun M => radius < `|quadratic M (w r) - quadratic S (w r)|)).
    by measurability.
  by apply: one_batch; case: w_short => [/norm_eq1|] ->; rewrite ?squared_norm0 ?ler01.
have := with_probability_all each; rewrite sumr_const_nat subn1 (mulr_natl _ k).
move/with_probability_weaken; apply=> // M accurate r range.
by apply: accurate; rewrite mem_index_iota.
Qed.
End Holdout.

(** The procedure of Corollary 1, for any law of a run that succeeds with probability 3/4. *)
Theorem holdout_boosts d (update : random 'M[R]_d) S (run : random 'cV[R]_d)
    (lambda1 V alpha : R) k m b :
  model_1 update S lambda1 V -> 0 < alpha < 1 -> (0 < k)%N -> (0 < m)%N ->
  measurable_random run -> with_probability run 1 (@unit_or_zero d) ->
  with_probability run (3 / 4) (ePCA S (alpha / 2)) -> 64 * V / (alpha * lambda1) ^+ 2 <= b%:R ->
  with_probability (independent (iid run k) (iid (batch_mean update b) m))
    (1 - ((1 / 4) ^+ k + k%:R * exp (- (m%:R / 8)))) (fun draw =>
      let output := selects k m draw.1 draw.2 in
      (exists v, output v) /\ forall v, output v -> ePCA S alpha v).
Proof.
move=> model /andP[alpha_gt0 alpha_lt1] k_gt0 m_gt0 run_measurable units succeeds.
have scale_gt0 := mulr_gt0 alpha_gt0 (lambda1_gt0 model).
rewrite ler_pdivr_mulr ?exprn_gt0 // => large; pose radius := alpha * lambda1 / 4.
pose event (draw : (nat -> 'cV[R]_d) * (nat -> 'M[R]_d)) :=
  (exists r, (1 <= r <= k)%N /\ ePCA S (alpha / 2) (draw.1 r)) /\
  forall r, (1 <= r <= k)%N ->
    unit_or_zero (draw.1 r) /\ mostly_accurate S radius m draw.2 (draw.1 r).
apply: (with_probability_weaken (A := event) _ (lexx _)); last first.
  move=> draw [some_good accurate]; split=> [|v]; first exact: selects_exists.
  by apply: selection some_good _; rewrite ?(model_top_eigenvalue model) ?(lambda1_gt0 model).
apply: with_probability_given; [by measurability..|by rewrite mulr_ge0 ?ler0n ?exp_ge0|].
rewrite -[X in with_probability _ X]subr0 in units.
rewrite (_ : 3 / 4 = 1 - 1 / 4) in succeeds; last lra.
have good_measurable : measurable_on run (ePCA S (alpha / 2)) by measurability.
have := with_probability_and (some_draw_good k good_measurable succeeds)
  (with_probability_terms k units).
rewrite mulr0 addr0 => /with_probability_weaken; apply=> // w [some_good all_units].
have [radius_gt0 large_batches] : 0 < radius /\ 4 * V <= b%:R * radius ^+ 2.
  by rewrite /radius; split; lra.
apply: with_probability_weaken (medians model radius_gt0 large_batches m all_units) _ _ => //.
by move=> M accurate; split=> // r range; split; [apply: all_units|apply: accurate].
Qed.
