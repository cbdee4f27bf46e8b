(** Markov's inequality at a multiple of the mean, which may be zero. *)
From GapFree Require Import Prelude Probability.
From mathcomp Require Import boolp classical_sets reals ereal measure lebesgue_integral.
Local Open Scope ring_scope.

Lemma mean_zero_vanishes T (X : random T) (f : T -> R) :
  has_mean X f 0 -> (forall x, 0 <= f x) -> chance X (fun x => 0 < f x) = 0.
Proof.
move=> mean f_ge0; have [[f_measurable _] integral0] := mean.
have /measured_eventP event : measurable_on X (fun x => is_true (0 < f x)) by measurability.
have [|N [N_measurable N_null covers]] :=
  (ae_eq_integral_abs (measure_of (space X)) measurableT f_measurable).1.
  by under eq_fun do rewrite gee0_abs ?extend_ge0 //.
rewrite /chance [probability _ _](subset_measure0 event N_measurable _ N_null) // => w f_gt0.
by apply: covers => /(_ I) [f0]; move: f_gt0; rewrite /= f0 ltxx.
Qed.

Lemma markov_at_most T (X : random T) (f : T -> R) (m p : R) :
  has_mean X f m -> (forall x, 0 <= f x) -> 0 < p ->
  with_probability X (1 - p) (fun x => f x <= m / p).
Proof.
move=> mean f_ge0 p_gt0; have := has_mean_ge0 mean f_ge0; rewrite le_eqVlt => /predU1P [m0|m_gt0].
  have vanishes : with_probability X (1 - p) (fun x => ~ 0 < f x).
    by apply/with_probability_not; [measurability | rewrite mean_zero_vanishes ?ltW // m0].
  by apply: with_probability_weaken vanishes _ _ => // x /negP; rewrite -m0 mul0r -leNgt.
apply: with_probability_weaken (markov (p := p) mean f_ge0 (divr_gt0 m_gt0 p_gt0) _) _ _ => //.
  by rewrite mulrC divfK ?gt_eqF.
by move=> x /ltW.
Qed.
