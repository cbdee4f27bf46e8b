(** Lemma 11: Algorithm 3 is differentially private. The first two steps are in Clipping.v, and the
    cited ones in Renyi.v. The chain runs on the measurable recursion of Algorithm3.v. *)
From GapFree Require Import Prelude Matrices Elementary Probability GaussianShift Renyi.
From GapFree Require Import ColumnSpace Statements Clipping OuterChance Algorithm3.
From mathcomp Require Import boolp classical_sets reals ereal.
Local Open Scope ring_scope.

Section Neighbours.
Variables (d n : nat) (R1 R2 sigma p : R) (x x' : nat -> 'cV[R]_d).
Hypotheses (R1_ge0 : 0 <= R1) (sigma_gt0 : 0 < sigma) (p_ge1 : 1 <= p).
Hypothesis neighbouring : neighbours n x x'.
Let s : R := 2 * Num.sqrt (R1 * R2) / n%:R.

(** Step one-answer: each noisy answer Q + H is (p, p s²/(2σ²))-RDP. *)
Lemma one_answer k (U : 'M[R]_(d, k)) (Q := clipped_query n R1 R2 U) :
  renyi_within (gaussian_matrix d k) (fun H => Q x + sigma *: H) (fun H => Q x' + sigma *: H)
    (tilt (sigma^-1 *: (Q x - Q x'))) p (p * s ^+ 2 / (2 * sigma ^+ 2)).
Proof.
apply: renyi_weaken (gaussian_mechanism _ _ _ sigma_gt0) (p_ge1) _.
have close := sensitivity R2 U R1_ge0 neighbouring.
apply: ler_wpmul2r; first by rewrite invr_ge0; move: (sqr_ge0 sigma); nra.
apply: ler_wpmul2l; first lra.
by rewrite -norm_le // (le_trans (norm_ge0 _) close).
Qed.

Variables (runs : nat) (eta : nat -> R).
Notation transcript := (@transcript d runs n eta R1 R2 sigma).
Notation query := (@projected_query d runs n R1 R2).

Definition answer_loss k Y (H : 'M[R]_d) : R := tilt (sigma^-1 *: (query x k Y - query x' k Y)) H.

Definition transcript_loss G start k : R :=
  \sum_(j < k) answer_loss j (transcript x' G start j) (G j.+1).

Lemma transcript_loss_appended G H start k :
  transcript_loss (appended k G H) start k.+1
  = transcript_loss G start k + answer_loss k (transcript x' G start k) H.
Proof.
have past j : (j <= k)%N -> transcript x' (appended k G H) start j = transcript x' G start j.
  by move=> early; apply: transcript_past => t /leq_trans/(_ early); apply: appended_past.
rewrite /transcript_loss big_ord_recr appended_last (past k (leqnn k)).
apply: (congr1 (+%R^~ _)); apply: eq_bigr => j _.
by rewrite (past j (ltnW (ltn_ord j))) (appended_past _ _ (ltn_ord j)).
Qed.

Lemma updates_rdp start k :
  renyi_within (iid (gaussian_matrix d d) k) (fun G => transcript x G start k)
    (fun G => transcript x' G start k) (fun G => transcript_loss G start k)
    p (k%:R * (p * s ^+ 2 / (2 * sigma ^+ 2))).
Proof.
elim: k => [|k IH].
  rewrite mul0r /transcript_loss; under [X in renyi_within _ _ _ X]eq_fun do rewrite big_ord0.
  exact: renyi_same.
rewrite iidS; apply: renyi_transformed.
rewrite (funext (fun z => transcript_appended n eta R1 R2 sigma x z.1 z.2 start k)).
rewrite (funext (fun z => transcript_appended n eta R1 R2 sigma x' z.1 z.2 start k)).
rewrite (funext (fun z => transcript_loss_appended z.1 z.2 start k)) mulrSr mulrDl mul1r.
pose next data z := @updated d runs eta k z.1 (query data k z.1 + sigma *: z.2).
apply: (renyi_composition (K := next x) (K' := next x') (loss2 := fun z => answer_loss k z.1 z.2)
          _ _ _ _ _ _ _ _ IH); rewrite /next; try tonelli.
move=> Y; have step_borel : borel (updated eta k Y) by measurability.
exact (renyi_post_processing (one_answer (column_projector (Y k))) step_borel).
Qed.

(** Step transcript-rdp: the transcript of all R T answers is (p, p s² R T/(2σ²))-RDP. *)
Lemma transcript_rdp rounds (k := (runs * rounds)%N) :
  renyi_within (private_draws d runs k)
    (fun w => transcript x w.1 w.2 k) (fun w => transcript x' w.1 w.2 k)
    (fun w => transcript_loss w.1 w.2 k) p (p * s ^+ 2 * runs%:R * rounds%:R / (2 * sigma ^+ 2)).
Proof.
apply: renyi_given; try tonelli.
move=> start; apply: renyi_weaken (updates_rdp start k) (p_ge1) _.
by rewrite natrM le_eqVlt; apply/predU1l; by_ring.
Qed.
End Neighbours.

Section Budget.
Variables (n runs rounds : nat) (R1 R2 sigma epsilon delta : R).
Hypotheses (R1_gt0 : 0 < R1) (R2_gt0 : 0 < R2) (sigma_gt0 : 0 < sigma).
Hypotheses (epsilon_range : 0 < epsilon <= 1) (delta_range : 0 < delta < 1 / 3).
Hypothesis enough_noise :
  12 * runs%:R * rounds%:R * R1 * R2 / (n%:R ^+ 2 * epsilon ^+ 2) * ln delta^-1 <= sigma ^+ 2.

Let log_ge1 : 1 <= ln delta^-1.
Proof. by rewrite ln_ge1 // -div1r ler_pdivl_mulr; lra. Qed.

(** Step choice-of-order: at p = 1 + 2 log(1/δ)/ε, each of the two costs is at most ε/2. *)
Lemma choice_of_order (order_factor : R := 2) (budget_divisor : R := 2) (square_divisor : R := 6)
    (linear_divisor : R := 3) (p := 1 + order_factor * ln delta^-1 / epsilon)
    (s := 2 * Num.sqrt (R1 * R2) / n%:R : R)
    (bound := epsilon ^+ 2 / (square_divisor * ln delta^-1) + epsilon / linear_divisor) :
  (0 < n)%N ->
  [/\ ln delta^-1 / (p - 1) <= epsilon / budget_divisor,
      p * s ^+ 2 * runs%:R * rounds%:R / (2 * sigma ^+ 2) <= bound
    & bound <= epsilon / budget_divisor].
Proof.
rewrite -(ltr0n R_numDomainType) /bound /s /p /order_factor /budget_divisor /square_divisor.
rewrite /linear_divisor; move: (ln _) log_ge1 enough_noise => l l_ge1 noise n_gt0.
have bound_ge0 : 0 <= epsilon ^+ 2 / (6 * l) by rewrite divr_ge0 ?sqr_ge0 //; lra.
split; first by rewrite le_eqVlt; apply/predU1l; by_field.
  rewrite ler_pdivr_mulr 1?[X in _ <= X]mulrA; last by move: sigma_gt0; nra.
  apply: le_trans (ler_wpmul2l _ noise); last lra.
  rewrite expr_div_n exprMn sqr_sqrtr ?mulr_ge0 ?(ltW R1_gt0) ?(ltW R2_gt0) //.
  by rewrite le_eqVlt; apply/predU1l; by_field.
suff : epsilon ^+ 2 / (6 * l) <= epsilon / 6 by lra.
by rewrite ler_pdivr_mulr; [move: l_ge1 epsilon_range; nra | lra].
Qed.

(** Step transcript-dp: the transcript is (ε, δ)-DP. *)
Lemma transcript_dp d eta x x' (E : (nat -> 'M[R]_(d, runs)) -> Prop)
    (k := (runs * rounds)%N) (draws := private_draws d runs k) :
  neighbours n x x' -> borel E ->
  chance draws (fun w => E (transcript n eta R1 R2 sigma x w.1 w.2 k))
  <= exp epsilon * chance draws (fun w => E (transcript n eta R1 R2 sigma x' w.1 w.2 k)) + delta.
Proof.
move=> neighbouring E_borel; have n_gt0 : (0 < n)%N.
  by case: neighbouring => i /andP[i_gt0 i_le] _; apply: leq_trans i_le.
have p_gt1 : 1 < 1 + 2 * ln delta^-1 / epsilon by rewrite ltr_addl divr_gt0 //; move: log_ge1; lra.
have private := transcript_rdp R2 (ltW R1_gt0) sigma_gt0 (ltW p_gt1) neighbouring runs eta rounds.
apply: renyi_conversion E_borel private p_gt1 _ _; rewrite /draws; try tonelli; first lra.
by case: (choice_of_order n_gt0); lra.
Qed.
End Budget.

(** Step post-processing: all that is computed from a private transcript is as private. *)
Lemma post_processing d runs n (L : (nat -> 'cV[R]_d) ->
  law (nat -> 'M[R]_(d, runs))) epsilon delta :
  private n setT (fun x => outer_chance (L x)) epsilon delta ->
  forall T (release : _ -> T), private n setT
    (fun x E => outer_chance (L x) (preimage release E)) epsilon delta.
Proof. by move=> private T release x x' E neighbouring _; apply: private. Qed.

Theorem lemma_11_holds : lemma_11.
Proof.
move=> d runs svd n rounds eta R1 R2 sigma epsilon delta R1_gt0 R2_gt0 sigma_gt0 ? ? enough_noise.
split=> [x|]; first by eexists; apply/realises_law/algorithm_3_realised.
apply: post_processing => x x' E neighbouring _.
apply: outer_chance_private (algorithm_3_realised _ _ _ _ _ _ _ _)
  (algorithm_3_realised _ _ _ _ _ _ _ _) (exp_gt0 _) _ E => F.
exact: transcript_dp.
Qed.
