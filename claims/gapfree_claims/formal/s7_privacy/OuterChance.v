(** The Borel sets of the statements are those of the probability library, and [outer_chance] gives
    them their probability. *)
From GapFree Require Import Prelude Probability GaussianShift.
From mathcomp Require Import boolp classical_sets reals ereal measure lebesgue_measure.
Local Open Scope classical_set_scope.
Local Open Scope ring_scope.

Lemma borel_setsP I (T : Type) {cT : coordinates T} (x0 : T) (entry : I -> T -> R) E :
  (forall d (W : measurableType d) (f : W -> T),
     measured f <-> forall i, measured (fun w => entry i (f w))) ->
  borel_sets entry E <-> borel E.
Proof.
move=> by_entries; split=> [in_borel d W f /by_entries entries|E_borel].
  apply/measured_eventP; move: E in_borel; apply: smallest_sub.
    split=> [|A|F each]; [exact: measurable0|rewrite setTD; exact: measurableC|].
    exact: (@bigcup_measurable _ W (fun k => f @^-1` F k) setT (fun k _ => each k)).
  move=> _ [i [B B_measurable ->]].
  by have /measured_realP/(_ measurableT B B_measurable) := entries i; rewrite setTI.
pose pointed := PointedType (ChoiceType (EqType T gen_eqMixin) gen_choiceMixin) x0.
pose generators : set (set pointed) :=
  [set E | exists i, exists2 B : set line, measurable B & E = entry i @^-1` B].
pose W := [the measurableType _ of salgebraType generators].
apply/(@measured_eventP _ W)/(E_borel _ W id)/by_entries => i.
by apply/measured_realP => _ B B_measurable; rewrite setTI; apply: sub_sigma_algebra; exists i, B.
Qed.

Lemma borel_matricesP m n (E : set 'M[R]_(m, n)) : borel_matrices E <-> borel E.
Proof.
apply: (borel_setsP 0) => d W f; split=> [|entries]; first by measurability.
by apply: measured_matrix => i j; apply: (entries (i, j)).
Qed.

Lemma borel_sequencesP m n (E : set (nat -> 'M[R]_(m, n))) : borel_sequences E <-> borel E.
Proof.
apply: (borel_setsP (fun _ => 0)) => d W f; split=> [|entries]; first by measurability.
by apply: measured_family => k; apply: measured_matrix => i j; apply: (entries (k, (i, j))).
Qed.

Lemma law_ofE T (X : random T) : law_of X = expectation X.
Proof. by []. Qed.

Section Realised.
Context T {cT : coordinates T} m n (W : random T) (Y : T -> nat -> 'M[R]_(m, n)).
Variable L : law (nat -> 'M[R]_(m, n)).

(** L is the law of Y, which is computed from the draw W. *)
Definition realises := [/\ measurable_random W, borel Y &
  forall f, borel f -> (forall y, 0 <= f y)%E -> L f = expectation W (fun w => f (Y w))].

Hypothesis realised : realises.

Let law_of_event (F : set _) :
  borel F -> L (fun y => extend `[< F y >]%:R) = extend (chance W (fun w => F (Y w))).
Proof.
have [? ? same] := realised; move=> F_borel.
by rewrite (same (fun y => extend (indicator (F y)))); [apply/has_meanE/has_mean_indicator|..];
  tonelli.
Qed.

Lemma outer_chance_le (E F : set _) :
  borel F -> E `<=` F -> (outer_chance L E <= extend (chance W (fun w => F (Y w))))%E.
Proof.
move=> F_borel around; rewrite -law_of_event //; apply: ereal_inf_lb.
by exists F; first by split=> //; apply/borel_sequencesP.
Qed.

Lemma outer_chance_ge (E : set _) c :
  (forall F, borel F -> E `<=` F -> (c <= extend (chance W (fun w => F (Y w))))%E) ->
  (c <= outer_chance L E)%E.
Proof.
move=> below; apply: lb_ereal_inf => _ [F [/borel_sequencesP F_borel around] <-].
by rewrite law_of_event //; apply: below.
Qed.

Lemma outer_chanceE (E : set _) : borel E ->
  outer_chance L E = extend (chance W (fun w => E (Y w))).
Proof.
have [? ? _] := realised; move=> E_borel; apply/le_anti; rewrite outer_chance_le //=.
by apply: outer_chance_ge => F F_borel around; rewrite extend_le chance_le => [|||w /around];
  measurability.
Qed.

Lemma realises_law : has_law (transformed Y W) L.
Proof.
have [? ? _] := realised; move=> E /borel_sequencesP E_borel.
have event : measurable_on W (fun w => E (Y w)) by measurability.
by split; [apply/measured_eventP | rewrite outer_chanceE // -chanceE].
Qed.
End Realised.

(** Privacy for the Borel sets is privacy for all sets. *)
Lemma outer_chance_private T {cT : coordinates T} m n (W : random T) Y Y'
    (L L' : law (nat -> 'M[R]_(m, n))) (c delta : R) :
  realises W Y L -> realises W Y' L' -> 0 < c ->
  (forall F : set _, borel F ->
    chance W (fun w => F (Y w)) <= c * chance W (fun w => F (Y' w)) + delta) ->
  forall E, (outer_chance L E <= extend c * outer_chance L' E + extend delta)%E.
Proof.
move=> realised realised' c_gt0 close E; rewrite -lee_subl_addr // -lee_pdivr_mull //.
apply: (outer_chance_ge realised') => F F_borel around.
rewrite lee_pdivr_mull // lee_subl_addr //.
by apply: le_trans (outer_chance_le realised F_borel around) _; rewrite lee_fin; apply: close.
Qed.
