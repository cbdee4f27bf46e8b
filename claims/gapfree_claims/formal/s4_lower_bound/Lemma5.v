(** Lemma 5: Le Cam's two-point bound.

    The paper cites it. As we have no densities, we cut a multiple of the test into indicators of
    events, each of which tells the laws apart by at most their total variation. *)
From GapFree Require Import Prelude Probability FiniteLaw Divergence Statements.
From mathcomp Require Import boolp classical_sets reals ereal measure lebesgue_integral.
Local Open Scope ring_scope.

Section TwoLaws.
Variables (e : measure_display) (Omega : measurableType e).

Section OneLaw.
Variable P : {measure set Omega -> \bar real_realType}.
Hypothesis P_total : P setT = 1%E.

Let P_probability : WellDefined.is_probability P.
Proof. by split; [exact: measure0|exact: measure_ge0|exact: measure_semi_sigma_additive|]. Qed.

Definition drawn_from : random Omega := Random (id : ProbabilitySpace P_probability -> Omega).
End OneLaw.

Variables P0 P1 : {measure set Omega -> \bar real_realType}.
Hypotheses (P0_total : P0 setT = 1%E) (P1_total : P1 setT = 1%E).
Let X0 := drawn_from P0_total.
Let X1 := drawn_from P1_total.

Section Bounded.
Variable distance : R.
Hypothesis events_close : forall E, measured E -> chance X1 E - chance X0 E <= distance.

Lemma layers k (f : Omega -> R) a0 a1 : measured f -> (forall w, 0 <= f w <= k%:R + 1) ->
  has_mean X0 f a0 -> has_mean X1 f a1 -> a1 - a0 <= k%:R * distance + 1.
Proof.
elim: k f a0 a1 => [|k IH] f a0 a1 f_measured f_range mean0 mean1.
  have : 0 <= a0 by apply: has_mean_ge0 mean0 _ => w; have := f_range w; lra.
  suff : a1 <= 1 by lra.
  by apply: has_mean_le mean1 (has_mean_const _ _) _ => w; have := f_range w; lra.
pose layer w : Prop := 1 <= f w.
have layer_measured : measured layer by rewrite /layer; measurability.
have rest_measured : measured (fun w => f w - indicator (layer w)) by measurability.
have rest_range w : 0 <= f w - indicator (layer w) <= k%:R + 1.
  have := f_range w; have : 0 <= k%:R :> R by apply: ler0n.
  by rewrite indicator_bool mulrSr; case: (lerP 1 (f w)) => /=; lra.
have := IH _ _ _ rest_measured rest_range
  (has_meanB mean0 (has_mean_indicator (X := X0) layer_measured))
  (has_meanB mean1 (has_mean_indicator (X := X1) layer_measured)).
by have := events_close layer_measured; rewrite mulrSr; lra.
Qed.

Lemma tests_close (test : Omega -> R) a0 a1 : measured test -> (forall w, 0 <= test w <= 1) ->
  has_mean X0 test a0 -> has_mean X1 test a1 -> a1 - a0 <= distance.
Proof.
move=> test_measured test_range mean0 mean1; rewrite leNgt -subr_gt0; apply/negP => excess.
have [k] : exists k, (a1 - a0 - distance)^-1 < k%:R.
  by eexists; apply/archi_boundP/ltW; rewrite invr_gt0.
rewrite -[_^-1]mul1r ltr_pdivr_mulr // => large; have k_ge0 : 0 <= k%:R :> R by apply: ler0n.
suff : k%:R * a1 - k%:R * a0 <= k%:R * distance + 1 by lra.
apply: layers (has_meanZ _ mean0) (has_meanZ _ mean1); first by measurability.
by move=> w; move: (test_range w) k_ge0; nra.
Qed.
End Bounded.

Lemma events_within_variation E :
  measured E -> (extend (chance X1 E - chance X0 E) <= total_variation P0 P1)%E.
Proof.
move=> E_measured; apply: le_trans (ereal_sup_ub _); last by exists E; [apply/measured_eventP|].
rewrite [P0 E](chanceE (X := X0)) // [P1 E](chanceE (X := X1)) // lee_fin distrC.
exact: ler_norm.
Qed.

(** Step two-point-bound: the two error probabilities sum to at least 1 − TV. *)
Lemma two_point_bound (test : Omega -> R) : measured test -> (forall w, 0 <= test w <= 1) ->
  (1 - total_variation P0 P1 <= \int[P0]_w extend (test w) + \int[P1]_w extend (1 - test w))%E.
Proof.
move=> test_measured test_range.
have bounded w : `|test w| <= 1 by rewrite ger0_norm; have := test_range w; lra.
have [a0 mean0] := has_mean_dominated (has_mean_const X0 1) test_measured bounded.
have [a1 mean1] := has_mean_dominated (has_mean_const X1 1) test_measured bounded.
rewrite [X in (_ <= X + _)%E]mean0.2 [X in (_ <= _ + X)%E](has_meanB (has_mean_const _ 1) mean1).2.
case: (total_variation P0 P1) events_within_variation => [distance| |] within.
- suff : a1 - a0 <= distance by rewrite lee_fin; lra.
  exact: tests_close mean0 mean1.
- exact: leNye.
- by have := within _ (measured_const _ True).
Qed.
End TwoLaws.

Theorem lemma_5_holds : lemma_5.
Proof.
move=> e Omega P0 P1 test P0_total P1_total test_measurable.
by apply: two_point_bound => //; constructor.
Qed.

(** ** On a finite set *)

Section Finite.
Variables (I : finType) (p q : I -> R).
Hypotheses (p_distribution : is_distribution p) (q_distribution : is_distribution q).

Lemma event_within_finite_variation (E : pred I) :
  `|\sum_(i | E i) (p i - q i)| <= finite_variation p q.
Proof.
have : \sum_i (p i - q i) = 0 by rewrite sumrB p_distribution.2 q_distribution.2 subrr.
rewrite (bigID E) /= => /eqP; rewrite addr_eq0 => /eqP opposite.
rewrite ler_pdivl_mulr ?ltr0n // mulr_natr mulr2n {2}opposite normrN [X in _ <= X](bigID E) /=.
by apply: ler_add; apply: ler_norm_sum.
Qed.

Lemma total_variation_finite (point : I) :
  (total_variation (weighted_measure point p_distribution) (weighted_measure point q_distribution)
   <= extend (finite_variation p q))%E.
Proof.
apply: ub_ereal_sup => _ [E _ <-].
rewrite [X in (_ - X)%E]weighted_measureE [X in (X - _)%E]weighted_measureE lee_fin -sumrB.
exact: event_within_finite_variation.
Qed.

Lemma le_cam_finite (test : I -> R) : (forall i, 0 <= test i <= 1) ->
  1 - finite_variation p q <= \sum_i p i * test i + \sum_i q i * (1 - test i).
Proof.
move=> test_range; pose point := some_index p_distribution.
have := @lemma_5_holds _ (finite_outcome point) _ _ test
  (weighted_measure_total point p_distribution) (weighted_measure_total point q_distribution)
  (finite_measurable_fun _) test_range.
rewrite [X in (_ <= X + _)%E]finite_integral [X in (_ <= _ + X)%E]finite_integral -extend_le.
by apply: le_trans; apply: (lee_sub (lexx 1%E) (total_variation_finite point)).
Qed.
End Finite.
