(** What Theorems 5 and 6 share: a guarantee for Oja's runs on each typical data set is one for
    Algorithm 3. *)
From GapFree Require Import Prelude Matrices Eigenvalues Probability GaussianShift SingularVectors.
From GapFree Require Import SubGaussian OuterChance.
From GapFree Require Import Algorithm3 Calibration OutputEvents Lemma11 Lemma13.
From mathcomp Require Import boolp reals ereal.
Local Open Scope ring_scope.

(** Lemma 13's hypotheses on the inputs. *)
Record allowed_inputs (d n runs rounds : nat) (nu epsilon delta zeta R1 R2 sigma : R) : Prop := {
  _ : [/\ 0 < n, 0 < runs & 0 < rounds]%N;
  _ : [/\ 0 < R1, 0 < R2 & 0 < sigma];
  _ : [/\ 0 < epsilon <= 1, 0 < delta < 1 / 3 & 0 < zeta < 1];
  _ : 3 * nu ^+ 2 * (d%:R + ln (8 * n%:R / zeta)) <= R1;
  _ : 3 * nu ^+ 2 * (runs%:R + 2 * ln (16 * (n%:R * runs%:R * rounds%:R) / zeta)) <= R2;
  _ : 12 * runs%:R * rounds%:R * R1 * R2 / (n%:R ^+ 2 * epsilon ^+ 2)
      * ln (Num.min delta (zeta / (16 * (n%:R * runs%:R * rounds%:R))))^-1 <= sigma ^+ 2 }.

Lemma calibrated_allowed d n runs rounds (nu epsilon delta zeta R1 R2 sigma : R) :
  (0 < n)%N -> (0 < runs)%N -> (0 < rounds)%N -> 0 < nu ^+ 2 -> 0 < epsilon <= 1 ->
  0 < delta < 1 / 3 -> 0 < zeta < 1 ->
  calibrated d n runs rounds nu epsilon delta zeta R1 R2 sigma ->
  allowed_inputs d n runs rounds nu epsilon delta zeta R1 R2 sigma.
Proof.
move=> n_gt0 runs_gt0 rounds_gt0 nu2_gt0 epsilon_range delta_range zeta_range inputs.
have [epsilon_gt0 _] := andP epsilon_range; have [R1E R2E _] := inputs.
have [R1_gt0 R2_gt0] :=
  calibrated_clips_gt0 n_gt0 runs_gt0 rounds_gt0 nu2_gt0 epsilon_gt0 delta_range zeta_range inputs.
have [sigma_gt0 sigmaE] :=
  calibrated_noise n_gt0 runs_gt0 rounds_gt0 nu2_gt0 epsilon_gt0 delta_range zeta_range inputs.
by split; [split|split|split|rewrite R1E|rewrite R2E|rewrite sigmaE]; try exact: lexx; assumption.
Qed.

Lemma iid_transformed (T U : zmodType) (X : random T) (h : T -> U) k :
  iid (transformed h X) k
    = transformed (fun x t => if (0 < t <= k)%N then h (x t) else 0) (iid X k).
Proof.
elim: k => [|k IH].
  by apply: (congr1 (@Random _ _)); apply/funext => w; apply/funext => -[].
rewrite iidS IH; apply: (congr1 (@Random _ _)); apply/funext => w; apply/funext => t.
rewrite /= /appended; case: eqP => [->|/eqP/negbTE old]; first by rewrite leqnn.
by rewrite (leq_eqVlt t k.+1) old.
Qed.

Section Utility.
Variables (d runs rounds n : nat) (svd : svd_choice d runs) (eta : nat -> R).
Variables (nu epsilon delta zeta R1 R2 sigma : R).
Hypothesis inputs : allowed_inputs d n runs rounds nu epsilon delta zeta R1 R2 sigma.
Let run := algorithm_3 svd n eta R1 R2 sigma (runs * rounds).
Let noise := private_draws d runs (runs * rounds).

(** Step privacy: Lemma 11 applies at δ⋆, and (ε, δ⋆)-DP implies (ε, δ)-DP. *)
Lemma allowed_private : private_transcript n run epsilon delta.
Proof.
have [[n_gt0 runs_gt0 rounds_gt0] [R1_gt0 R2_gt0 sigma_gt0] [epsilon_range delta_range zeta_range]]
  := inputs.
have least := coupling_delta_range
  (projections_ge1 n_gt0 runs_gt0 rounds_gt0) delta_range zeta_range.
move=> _ _ /(lemma_11_holds svd eta R1_gt0 R2_gt0 sigma_gt0 epsilon_range least) [lawful private].
split=> [|T release x x' E neighbouring any]; first exact: lawful.
apply: le_trans (private T release x x' E neighbouring any) (lee_add2l _ _).
by rewrite extend_le le_minl lexx.
Qed.

Variables (X : random 'cV[R]_d) (S : 'M[R]_d) (lambda1 : R).
Hypothesis model : model_3 X S lambda1 nu.

Lemma run_on_rows_realised :
  realises (independent (iid X n) noise)
    (fun z => transcript n eta R1 R2 sigma z.1 z.2.1 z.2.2 (runs * rounds))
    (fun f => law_of (iid X n) (fun x => run x f)).
Proof.
have X_measurable := rows_measurable model.
split=> [||f f_borel f_ge0]; rewrite /noise; try tonelli.
rewrite expectation_independent ?law_ofE; try tonelli.
apply: eq_expectation => x.
have [_ _ same] := algorithm_3_realised n eta R1 R2 sigma svd x (runs * rounds).
exact: same f f_borel f_ge0.
Qed.

Variables (fallback : 'M[R]_(d, runs)) (tau : R) (good : 'cV[R]_d -> Prop) (M : 'M[R]_d).
Hypothesis goodP : forall w, norm w = 1 -> good w <-> quadratic M w <= 0.

Let all_good (Y : 'I_runs -> 'M[R]_(d, runs)) := forall w, aggregates fallback tau Y w -> good w.

Let success_borel : (0 < runs)%N -> borel (fun Y : nat -> 'M[R]_(d, runs) =>
  let final (r : 'I_runs) := Y (rounds * runs + r)%N in
  (exists w, aggregates fallback tau final w) /\ all_good final).
Proof.
move=> runs_gt0 e W Y Y_measured; have d_gt0 := rows_dimension model.
have final : measured (fun z (r : 'I_runs) => Y z (rounds * runs + r)%N).
  by apply: measured_family => r; exact (measured_term _ Y_measured).
apply: measured_iff (outputs_borel fallback tau d_gt0 goodP final) _ => z.
by split=> [each|[_ each]]; [split; first exact: aggregate_exists|]; exact: each.
Qed.

(** Step failure: the output is good unless the data, the coupling or Oja's runs fail. *)
Theorem private_utility (p q : R) : 0 <= q ->
  with_probability (iid X n) (1 - p) (fun x => with_probability noise (1 - q) (fun w =>
    all_good (fun r => coupled_sketch n eta sigma x w rounds r))) ->
  forall success, success <= 1 - (p + q + zeta / 4) ->
  algorithm_3_succeeds X n run rounds fallback tau success good.
Proof.
move=> q_ge0 typical success enough; have d_gt0 := rows_dimension model.
have [[n_gt0 runs_gt0 rounds_gt0] [_ _ sigma_gt0] [epsilon_range delta_range zeta_range]] := inputs.
move=> R1_ge R2_ge /(union_bound eta runs_gt0 model n_gt0 rounds_gt0 sigma_gt0 epsilon_range
  delta_range zeta_range R1_ge R2_ge) unclipped.
have all_good_borel : borel all_good := outputs_borel fallback tau d_gt0 goodP.
have X_measurable := rows_measurable model.
have oja_good : with_probability (independent (iid X n) noise) (1 - (p + q))
    (fun z => all_good (fun r => coupled_sketch n eta sigma z.1 z.2 rounds r)).
  by apply: with_probability_given q_ge0 typical; rewrite /noise; tonelli.
split; first exact/borel_sequencesP/success_borel.
eexists; first exact: realises_law run_on_rows_realised.
apply: with_probability_transformed.
apply: with_probability_weaken (with_probability_and oja_good unclipped) enough _.
move=> z [coupled_good within]; split; first exact: aggregate_exists.
rewrite (funext (fun r : 'I_runs => iterates_agree runs_gt0 within (leqnn rounds) (ltn_ord r))).
exact: coupled_good.
Qed.
End Utility.

Lemma top_near d (S S' : 'M[R]_d) (e : R) :
  operator_norm (S' - S) <= e -> operator_norm S - e <= operator_norm S' <= operator_norm S + e.
Proof.
have := operator_norm_triangle (S' - S) S; have := operator_norm_triangle (S - S') S'.
have := operator_normZ_le (-1) (S' - S); rewrite scaleN1r opprB normrN1 !subrK.
by move: (S' - S) (S - S') => A B; linear.
Qed.

Lemma operator_norm_gt0_neq0 d (S : 'M[R]_d) : 0 < operator_norm S -> S != 0.
Proof. by move/lt_le_trans/(_ (operator_norm_le_norm S)); rewrite norm_gt0. Qed.
