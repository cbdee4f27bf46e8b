(** An inequality that holds with probability 1 holds between the expectations. *)
From GapFree Require Import Prelude Probability.
From mathcomp Require Import boolp ereal.
Local Open Scope ring_scope.

Lemma expectation_le_surely T (X : random T) f g (b : R) :
  has_mean X g b -> (forall x, 0 <= f x) -> (forall x, 0 <= g x) ->
  with_probability X 1 (fun x => f x <= g x) ->
  (expectation X (fun x => extend (f x)) <= extend b)%E.
Proof.
move=> mean f_ge0 g_ge0 /with_probability_outcome [E [E_measurable sure E_good]].
have bad_measurable : measurable_on (outcome_of X) (fun w => ~ E w) := measured_not E_measurable.
have null : chance (outcome_of X) (fun w => ~ E w) = 0.
  by apply/le_anti; rewrite chance_ge0 chance_not // subr_le0 sure.
pose bad w := extend (indicator (~ E w)).
have bad_ge0 w : (0 <= bad w)%E by rewrite extend_ge0 indicator_ge0.
have bad_measured : measured bad by apply/measured_extend/measured_indicator.
have -> : extend b = expectation (outcome_of X) (fun w => extend (g (value X w)) + +oo * bad w)%E.
  rewrite expectationD ?expectationZ ?leey // => [|||w|w]; rewrite ?extend_ge0 ?mule_ge0 ?leey //.
    by rewrite (has_meanE (has_mean_indicator bad_measurable)) null mule0 adde0 -(has_meanE mean).
    exact: measured_extend (has_mean_measurable mean).
  exact: measured_mule (measured_const _ _) bad_measured.
apply: (@expectation_le _ (outcome_of X) (fun w => extend (f (value X w)))) => w.
  by rewrite extend_ge0.
rewrite /bad; have [in_E|/indicatorT ->] := pselect (E w); last by rewrite mule1 leey.
by rewrite indicatorF // mule0 adde0 extend_le E_good.
Qed.
