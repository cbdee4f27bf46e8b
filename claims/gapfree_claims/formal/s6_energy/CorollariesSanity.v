(** Corollaries 1 and 2 say something: their hypotheses can be met, and near variants are false. *)
From GapFree Require Import Prelude Satisfiable Elementary Matrices Eigenvalues Probability.
From GapFree Require Import FiniteLaw NoisyInstance Plane OjaProduct GuaranteeNumbers Theorem4.
From GapFree Require Import Statements Lemma2 Corollary1.

(** ** Corollary 1 *)

Lemma rounded_up (x : R) : 0 <= x -> exists n, rounds_up x n.
Proof.
move=> x_ge0; have [[|n] above least] := ex_minnP (enough_updates x).
  by exists 0%N; rewrite /rounds_up; lra.
exists n.+1; rewrite /rounds_up above andbT mulrSr addrK ltNge.
by apply/negP => /least; rewrite ltnn.
Qed.

Lemma run_length_exists : exists2 N,
  rounds_up (IZR 7400000000000000 * energy_rate 2 1 1 (1 / 5 / 2)) N & (0 < N)%N.
Proof.
have [|rate_ge1 _ _] := @energy_rate_bounds 2 1 1 (1 / 5 / 2) isT ltr01 ltr01; first lra.
have [|N length] := @rounded_up (IZR 7400000000000000 * energy_rate 2 1 1 (1 / 5 / 2)); first lra.
by exists N; rewrite // -(ltr0n [numDomainType of R]); move: length; rewrite /rounds_up; lra.
Qed.

(** [noisy_update 1], with α = ζ = 1/5. *)
Theorem corollary_1_instance : satisfiable corollary_1.
Proof.
have fifth : 0 < (1 / 5 : R) < 1 / 4 by lra.
have [|k runs] := @rounded_up (ln (2 / (1 / 5)) / ln 4); first by rewrite divr_ge0 ?ln_ge0 //; lra.
have [|m batches] := @rounded_up (8 * ln (2 * k%:R / (1 / 5))).
  have /andP[+ _] := runs_range fifth runs; rewrite ltr0n -(ler1n [numDomainType of R]) => k_ge1.
  by rewrite mulr_ge0 ?ln_ge0 //; lra.
have [|b size] := @rounded_up (64 * 1 / (1 / 5 * 1) ^+ 2); first lra.
have [N length _] := run_length_exists; have := noisy_model ltr01; rewrite expr1n => model.
have [n enough] :=
  enough_updates (IZR 140000000000000000 * energy_rate 2 1 1 (1 / 5) * ln (1 / (1 / 5))).
by move/(_ _ _ _ _ _ _ _ _ _ _ _ _ model fifth fifth runs length batches size enough).
Qed.

(** Corollary 1 with k = 1: a single run, and the holdout that its formulas then give. *)
Definition corollary_1_single_run : Prop :=
  forall d (update : random 'M[R]_d) S (lambda1 V alpha zeta : R) (N m b : nat),
  let L (a : R) := ln (d%:R / a) in
  let rate (a : R) := V * L a ^+ 2 / (lambda1 ^+ 2 * a ^+ 2) + L a / a in
  let half := alpha / 2 in
  let eta t := IZR 6200000 * L half / half / (lambda1 * (N%:R / 4 + t%:R)) in
  model_1 update S lambda1 V -> 0 < alpha < 1 / 4 -> 0 < zeta < 1 / 4 ->
  rounds_up (IZR 7400000000000000 * rate half) N ->
  rounds_up (8 * ln (2 / zeta)) m -> rounds_up (64 * V / (alpha * lambda1) ^+ 2) b ->
  with_probability (independent (iid (oja_output eta update N) 1) (iid (batch_mean update b) m))
    (1 - zeta) (fun draw =>
      let output := selects 1 m draw.1 draw.2 in
      (exists v, output v) /\ forall v, output v -> ePCA S alpha v).

(** A law of variance 1 that leaves the second axis alone, and now and then is diag(−c, 0). *)
Lemma rare_value (c : R) : 0 < c -> exists update (p : R),
  [/\ model_1 update noisy_mean 1 1, 0 < p < 1 / 2,
      with_probability update (1 - 0) (fun A => second_axis *m A = 0)
    & with_probability update p (eq (two_by_two (- c) 0 0 0))].
Proof.
move=> c_gt0; pose odds := ((1 + c) ^+ 2)^-1; pose p := odds / (1 + odds).
have square_gt1 : 1 < (1 + c) ^+ 2 by move: c_gt0; nra.
have odds_range : 0 < odds < 1 by rewrite invr_gt0 invf_lt1; lra.
have p_range : 0 < p < 1 / 2 by rewrite ltr_pdivl_mulr ?ltr_pdivr_mulr; lra.
have weights : is_distribution (fun rare : bool => if rare then p else 1 - p).
  by split=> [[]|]; rewrite ?big_bool /=; lra.
pose atom (rare : bool) := two_by_two (if rare then - c else 1 + odds * (1 + c)) 0 0 0.
have symmetric rare : (noisy_mean - atom rare)^T = noisy_mean - atom rare by case: rare; entrywise.
pose M := two_by_two (odds * (1 + c) ^+ 2) 0 0 0.
have M_small : operator_norm M <= 1.
  by rewrite /M mulVf ?gt_eqF //; [apply: diagonal_norm_le|]; lra.
have flat : with_probability (finite_law weights atom) (1 - 0) (fun A => second_axis *m A = 0).
  apply: (@with_probability_transformed _ _ atom (finite_law weights id)).
  by apply: with_probability_always => [|rare]; [|entrywise]; lra.
exists (finite_law weights atom), p; split=> //; last first.
  have event_mean :=
    finite_law_mean weights (x := atom) (f := fun A => indicator (atom true <> A)) erefl.
  rewrite -[X in with_probability _ X](subKr 1).
  apply: markov_below_1 event_mean (fun _ => indicator_ge0 _) _ _ => [|A].
    rewrite big_bool /= indicatorF //.
    by move: (indicator _) (indicator_le1 (atom true <> atom false)) p_range => ?; nra.
  by have [//|/eqP differs] := eqVneq (atom true) A; rewrite indicatorT ?ltxx.
clearbody odds; split; rewrite ?ltr01 ?(operator_norm_psd noisy_mean_psd) ?noisy_mean_top //.
- by apply: finite_law_matrix_mean; rewrite big_bool /= !two_by_twoE /p; congr two_by_two; by_field.
- exact: noisy_mean_psd.
- exists M => //; apply: finite_law_matrix_mean.
  by rewrite big_bool !symmetric /= !two_by_twoE /p; congr two_by_two; by_field.
- exists M => //; apply: finite_law_matrix_mean.
  by rewrite big_bool !symmetric /= !two_by_twoE /p; congr two_by_two; by_field.
Qed.

Definition low_eigenvector (w : 'cV[R]_2) : Prop := norm w = 1 /\ noisy_mean *m w = 0.

(** A last update of diag(−1/η, 0) erases the first coordinate, and the second survives. *)
Lemma top_erased (eta : nat -> R) A (g : 'cV[R]_2) N : (0 < N)%N -> 0 < eta N ->
  (forall t, (0 < t <= N)%N -> second_axis *m A t = 0) -> second_axis *m g != 0 ->
  two_by_two (- (eta N)^-1) 0 0 0 = A N -> low_eigenvector (oja eta A g N).
Proof.
move=> N_gt0 eta_gt0 flat start last_update; rewrite oja_normalised_product; split.
  have kept t : (t <= N)%N -> second_axis *m oja_product eta A t = second_axis.
    elim: t => [_|t earlier t_lt] /=; first exact: mulmx1.
    by rewrite mulmxA mulmxDr mulmx1 -scalemxAr flat // scaler0 addr0 earlier // ltnW.
  apply: norm_normalised; apply: contraNneq start => zero.
  by rewrite -(kept N) // -mulmxA zero mulmx0.
have erased : noisy_mean *m (1%:M + eta N *: A N) = 0.
  by rewrite -last_update; entrywise; by_field.
rewrite -(prednK N_gt0) /= prednK //.
by rewrite /normalised -scalemxAr !mulmxA erased !mul0mx scaler0.
Qed.

Lemma start_off_axis (p : R) : 0 < p ->
  with_probability (gaussian_vector 2) (1 - p / 2) (fun g => second_axis *m g != 0).
Proof.
move=> p_gt0; have axis_psd : psd second_axis by apply: diagonal_psd; lra.
have trace : \tr second_axis = 1 by rewrite /mxtrace sum_ord2 !mxE /= add0r.
have := denominator_bound axis_psd p_gt0; rewrite trace => /(_ ltr01) likely.
apply: with_probability_weaken likely (lexx _) _ => g; apply: contraTneq => zero.
by rewrite /quadratic zero inner0r mulr1 -ltNge divr_gt0 ?exprn_gt0 // mulr_gt0 ?exp_gt0 ?ltr0n.
Qed.

(** A run ends on the low eigenvector with a probability that does not fall with ζ. *)
Lemma run_misled (eta : nat -> R) N : (0 < N)%N -> 0 < eta N -> exists update (p : R),
  [/\ model_1 update noisy_mean 1 1, 0 < p < 1 / 2 &
      with_probability (oja_output eta update N) p low_eigenvector].
Proof.
move=> N_gt0 eta_gt0; have [|update [p [model p_range flat rare]]] := @rare_value (eta N)^-1.
  by rewrite invr_gt0.
exists update, (p / 2); split; [exact: model|lra|apply: with_probability_transformed].
have last_update : (0 < N <= N)%N by rewrite N_gt0 leqnn.
rewrite -[p](subKr 1) in rare; have [p_gt0 _] := andP p_range.
have updates :=
  with_probability_and (with_probability_terms N flat) (with_probability_term last_update rare).
apply: with_probability_weaken (with_probability_and (with_probability_fst _ updates)
  (with_probability_snd _ (start_off_axis p_gt0))) _ _; first lra.
by move=> [A g] [[all_flat last_rare] start]; apply: top_erased.
Qed.

Theorem corollary_1_single_run_refuted : ~ corollary_1_single_run.
Proof.
move=> single; have [N length N_gt0] := run_length_exists.
have fifth : 0 < (1 / 5 : R) < 1 / 4 by lra.
pose eta t := IZR 6200000 * ln (2 / (1 / 5 / 2)) / (1 / 5 / 2) / (1 * (N%:R / 4 + t%:R)).
have [|update [p [model p_range misled]]] := @run_misled eta N N_gt0.
  have : 0 < ln (2 / (1 / 5 / 2)) by apply: ln_gt0; lra.
  by move: N_gt0; rewrite -(ltr0n [numDomainType of R]) => *; apply: divr_gt0; lra.
have zeta_range : 0 < p / 2 < 1 / 4 by lra.
have [|m batches] := @rounded_up (8 * ln (2 / (p / 2))).
  by rewrite mulr_ge0 ?ln_ge0 ?ler_pdivl_mulr //; lra.
have [|b size] := @rounded_up (64 * 1 / (1 / 5 * 1) ^+ 2); first lra.
have likely := single _ _ _ _ _ _ _ _ _ _ model fifth zeta_range length batches size.
have := with_probability_fst (iid (batch_mean update b) m)
  (with_probability_term (n := 1) (t := 1) isT misled).
rewrite -[X in with_probability _ X](subKr 1).
move=> /(with_probability_and likely) /with_probability_witness.
case=> [|draw [[[v selected] /(_ v selected) [_ energy]] [_ low]]]; first lra.
have [score [best [/anti_leq <- chosen _]]] := selected.
by move: energy; rewrite chosen low inner0r noisy_mean_top => ?; lra.
Qed.

(** ** Corollary 2 *)

Local Notation tiny := (1 / IZR 1000000000000000000000000).

(** In the plane, with λ₁ = V = 1 and 10⁶⁸ updates, Oja's algorithm finds an ePCA whose error is
    10⁻²⁴, on every law of Model 1. *)
Lemma oja_finds_energy : exists n eta, n%:R = IZR 10000000000000000000000000000000000 ^+ 2 :> R /\
  succeeds_on_psd (fun A g => oja eta A g n) (gaussian_vector 2) n 1 1 (2 / 3)
    (fun S => ePCA S tiny).
Proof.
have [root rootE] := numeral_of_updates 10000000000000000000000000000000000.
have [n nE] : exists n, n%:R = IZR 10000000000000000000000000000000000 ^+ 2 :> R.
  by exists (root ^ 2)%N; rewrite natrX rootE.
have L_range : 0 <= ln (2 / tiny) <= 81.
  rewrite ln_ge0 /=; last lra.
  apply: le_trans (@ln_le _ (2 ^+ 81) _ _) _; try lra.
  by rewrite lnX ?ler_pimulr ?ler0n ?ln_le_exp ?e_ge2 ?ltr0n.
exists n; eexists; split=> // update S model _; have third : 2 / 3 <= 3 / 4 :> R by lra.
apply: (with_probability_weaken (X := oja_output _ update n) _ third (fun _ => id)).
apply: (theorem_4_holds model _ _).2; first lra.
have : ln (2 / tiny) ^+ 2 <= 81 ^+ 2 by rewrite ler_sqr ?nnegrE; lra.
by rewrite nE; lra.
Qed.

(** Oja's algorithm, as above. *)
Theorem corollary_2_instance : satisfiable corollary_2.
Proof.
have [n [eta [_ succeeds]]] := oja_finds_energy => impossible.
by apply: impossible succeeds => //; lra.
Qed.

(** Corollary 2 with α³ for α², which Oja's algorithm beats. *)
Definition corollary_2_cubed : Prop :=
  forall d n (lambda1 V alpha : R) Seed (seed : random Seed)
    (algorithm : (nat -> 'M[R]_d) -> Seed -> 'cV[R]_d),
  (2 <= d)%N -> 0 < lambda1 -> 0 < V -> 0 < alpha < 1 / 32 ->
  succeeds_on_psd algorithm seed n lambda1 V (2 / 3) (fun S => ePCA S alpha) ->
  V / (8 * 324 * lambda1 ^+ 2 * alpha ^+ 3) <= n%:R.

Theorem corollary_2_cubed_refuted : ~ corollary_2_cubed.
Proof.
have [n [eta [nE succeeds]]] := oja_finds_energy => stronger.
suff : 1 / (8 * 324 * 1 ^+ 2 * tiny ^+ 3) <= n%:R :> R by rewrite nE; lra.
by apply: stronger succeeds => //; lra.
Qed.
