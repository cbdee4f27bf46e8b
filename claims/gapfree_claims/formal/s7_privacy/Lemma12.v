(** Lemma 12: a private subspace cannot lean far toward any one row. *)
From GapFree Require Import Prelude Matrices Eigenvalues Elementary Probability GaussianShift.
From GapFree Require Import Resampling SubGaussian Statements OuterChance.
From mathcomp Require Import boolp classical_sets reals ereal measure.
Local Open Scope ring_scope.

Lemma cited_threshold_le (nu u : R) k : 0 <= u ->
  nu ^+ 2 * (k%:R + 2 * Num.sqrt (k%:R * u) + 2 * u) <= 3 * nu ^+ 2 * (k%:R + u).
Proof.
move=> u_ge0; rewrite sqrtrM ?ler0n //.
move: (sqr_sqrtr u_ge0) (sqr_sqrtr (natr_ge0 k)); move: (Num.sqrt u) (Num.sqrt k%:R) => a b <- <-.
by move: (nu ^+ 2) (sqr_ge0 nu) (sqr_ge0 (a - b)) (sqr_ge0 b) => s; nra.
Qed.

Section FixedSubspace.
Variables (d k : nat) (X : random 'cV[R]_d) (nu : R) (U : 'M[R]_(d, k)).
Hypotheses (sub : centred_sub_gaussian X nu) (contracts : operator_norm U <= 1).

(** Step independent-copy: given U', which did not see the row x, U'ᵀx is centred and
    ν-sub-Gaussian. *)
Lemma independent_copy : centred_sub_gaussian (transformed (mulmx U^T) X) nu.
Proof.
have [X_measurable bound] := sub; split=> [|v]; first measurability.
rewrite expectation_transformed; under eq_expectation do rewrite -inner_mull.
apply: le_trans (bound _) _; rewrite extend_le ler_exp.
suff : squared_norm (U *m v) <= squared_norm v by move: (sqr_ge0 nu); nra.
rewrite -[X in _ <= X]sqr_norm -norm_le ?norm_ge0 //.
by apply: le_trans (operator_norm_bound _ _) _; rewrite ler_pimull ?norm_ge0.
Qed.

(** Step threshold: Pr(‖U'ᵀx‖² > 3ν²(R + u)) ≤ exp(−u). *)
Lemma threshold (threshold_factor : R := 3) (u : R) : 0 < nu ^+ 2 -> 0 <= u ->
  chance X (fun x => threshold_factor * nu ^+ 2 * (k%:R + u) < squared_norm (U^T *m x))
    <= exp (- u).
Proof.
have [X_measurable _] := sub; move=> nu2_gt0 u_ge0.
apply: le_trans (hsu_kakade_zhang independent_copy nu2_gt0 u_ge0).
apply: (@chance_le _ X _ (fun x => _ < squared_norm (U^T *m x))) => [||x]; try tonelli.
exact/le_lt_trans/cited_threshold_le.
Qed.
End FixedSubspace.

Section Mechanism.
Variables (d k n i : nat) (X : random 'cV[R]_d) (seed : probability_space).
Variables (mechanism : (nat -> 'cV[R]_d) -> seed -> 'M[R]_(d, k)) (epsilon delta level tail : R).
Let rows := value (iid X n).
Hypothesis X_measurable : measurable_random X.
Hypothesis output_measured : measured (fun z : space (iid X n) * seed => mechanism (rows z.1) z.2).
Hypothesis private :
  private n (@borel_matrices d k) (fun x E => probability seed (mechanism x @^-1` E)) epsilon delta.
Hypothesis i_range : (0 < i <= n)%N.

Let leans w s (v : 'cV_d) :=
  extend (indicator (level < squared_norm ((mechanism (rows w) s)^T *m v))).

Let measured_event e (W : measurableType e) (U : W -> 'M[R]_(d, k)) (v : W -> 'cV_d) :
  measured U -> measured v -> measured (fun z => is_true (level < squared_norm ((U z)^T *m v z))).
Proof. by measurability. Qed.

Let measured_leans e (W : measurableType e) w s (v : W -> 'cV_d) :
  measurable_fun setT (fun z => (w z, s z)) -> measured v ->
    measured (fun z => leans (w z) (s z) (v z)).
Proof.
move=> /(measured_comp output_measured) U_measured v_measured.
exact/measured_extend/measured_indicator/(measured_event U_measured).
Qed.

Let leans_ge0 w s v : (0 <= leans w s v)%E.
Proof. by rewrite extend_ge0 indicator_ge0. Qed.

Let delta_ge0 : (0 <= extend delta)%E.
Proof.
have itself : neighbours n (fun _ => 0 : 'cV[R]_d) (fun _ => 0) by exists i.
have /(private itself) : @borel_matrices d k set0 by apply/borel_matricesP; measurability.
by rewrite preimage_set0; have [-> _ _ _] := is_probability seed; rewrite mule0 add0e.
Qed.

Let private_leans w w' v : neighbours n (rows w) (rows w') ->
  (expectation (outcomes seed) (leans w ^~ v)
   <= extend (exp epsilon) * expectation (outcomes seed) (leans w' ^~ v) + extend delta)%E.
Proof.
pose E (U : 'M_(d, k)) := level < squared_norm (U^T *m v).
have as_probability z :
    expectation (outcomes seed) (leans z ^~ v) = probability seed (mechanism (rows z) @^-1` E).
  have U_measured : measured (fun s => mechanism (rows z) s).
    by apply: (measured_comp output_measured (g := fun s => (z, s))); rearrangement.
  have event : measurable_on (outcomes seed) (fun s => is_true (E (mechanism (rows z) s))).
    exact: measured_event U_measured (measured_const _ v).
  exact: etrans (has_meanE (has_mean_indicator event)) (esym (chanceE event)).
by rewrite !as_probability => /private; apply; apply/borel_matricesP; measurability.
Qed.

(** Step privacy-transfer: if each possible output leans toward a fresh row with probability at most
    [tail], the output leans toward row i with probability at most exp(ε) tail + δ. *)
Lemma privacy_transfer :
  (forall x s, chance X (fun v => level < squared_norm ((mechanism x s)^T *m v)) <= tail) ->
  with_probability (independent (iid X n) (outcomes seed)) (1 - (exp epsilon * tail + delta))
    (fun z => ~ level < squared_norm ((mechanism z.1 z.2)^T *m z.1 i)).
Proof.
move=> fresh; have row : measured (fun z : space (iid X n) * seed => rows z.1 i).
  by apply: (measured_left _ (f := rows^~ i)); rewrite /rows; measurability.
set draws := independent _ _.
have event : measurable_on draws
  (fun z => is_true (level < squared_norm ((mechanism z.1 z.2)^T *m z.1 i))).
  exact: measured_event output_measured row.
apply/(with_probability_not _ event); rewrite -extend_le -(has_meanE (has_mean_indicator event)).
have joint : measured (fun z : space (iid X n) * seed => leans z.1 z.2 (rows z.1 i)).
  by apply: measured_leans row; rearrangement.
rewrite [X in (X <= _)%E](@outcomes_product (space (iid X n)) seed _ joint
  (fun _ => leans_ge0 _ _ _)).
have [replace [_ replaces ->]] := resampling X i_range;
  [|exact: measured_outcomes joint _|by move=> w; apply: expectation_ge0].
rewrite -[X in (_ <= X)%E](expectation_const (outcomes (space (iid X n)))).
apply: expectation_le => w; first by do 2!apply: expectation_ge0 => ?.
pose other y := expectation (outcomes seed) (fun s => leans w s (value X y)).
have other_ge0 y : (0 <= other y)%E by apply: expectation_ge0.
have both : measured (fun z : space X * seed => leans w z.2 (value X z.1)).
  by apply: measured_leans; [rearrangement | measurability].
have other_measured : measured other := measured_outcomes both (fun _ _ => leans_ge0 _ _ _).
apply: (@le_trans _ _
  (expectation (outcomes _) (fun y => extend (exp epsilon) * other y + extend delta))%E).
  apply: expectation_le => y /=; first exact: expectation_ge0.
  rewrite {1}/rows replaces {1}/replaced eqxx; apply: private_leans.
  by exists i => // j; rewrite /rows replaces /replaced => /negbTE ->.
rewrite expectationD; [|by rewrite /=; measurability..|tonelli|by move=> _; apply: delta_ge0].
rewrite expectation_const (@expectationZ _ (outcomes _) _ other other_measured); try tonelli.
rewrite extendD extendM lee_add2r // lee_wpmul2l //; first tonelli.
rewrite (outcomes_swap both (fun _ _ => leans_ge0 _ _ _)) -[extend tail](expectation_const
  (outcomes seed)).
apply: expectation_le => s; first exact: expectation_ge0.
move: (fresh (rows w) s); rewrite -extend_le -(has_meanE (has_mean_indicator _)); first exact: id.
by measurability.
Qed.
End Mechanism.

Theorem lemma_12_holds : lemma_12.
Proof.
move=> d runs X S lambda1 nu epsilon delta u n i seed mechanism draws model events contracts.
move=> private i_range u_gt0; have sub := rows_centred_sub_gaussian model.
have output_measured :
    measured (fun z : space (iid X n) * seed => mechanism (value (iid X n) z.1) z.2).
  apply: measured_matrix => a b; apply: measured_by_levels => c.
  apply: (measured_reflect (fun _ => idP)); apply/measured_eventP.
  by apply: (events (fun U => c < U a b)); apply/borel_matricesP; measurability.
have fresh x s := threshold sub (contracts x s) (nu_squared_gt0 model) (ltW u_gt0).
apply: with_probability_weaken (privacy_transfer sub.1 output_measured private i_range fresh) _ _.
  by rewrite -expD.
by case=> x s /negP; rewrite -leNgt.
Qed.
