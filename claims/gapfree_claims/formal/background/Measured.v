(** Measurable functions into the types that the paper uses: numbers, truth values, matrices,
    pairs and sequences. A function is [measured] when each of its coordinates is measurable. *)
From GapFree Require Import Prelude BellArea.
From mathcomp Require Import interval boolp classical_sets reals ereal numfun.
From mathcomp Require Import measure lebesgue_measure lebesgue_integral.
Local Open Scope classical_set_scope.
Local Open Scope ring_scope.

Definition indicator (P : Prop) : R := `[< P >]%:R.

Lemma indicatorT (P : Prop) : P -> indicator P = 1.
Proof. by move=> holds; rewrite /indicator asboolT. Qed.

Lemma indicatorF (P : Prop) : ~ P -> indicator P = 0.
Proof. by move=> fails; rewrite /indicator asboolF. Qed.

Lemma indicator_bool (b : bool) : indicator b = b%:R.
Proof. by rewrite /indicator asboolb. Qed.

Lemma indicator_ge0 P : 0 <= indicator P.
Proof. exact: ler0n. Qed.

Lemma indicator_le1 P : indicator P <= 1.
Proof. by rewrite lern1 leq_b1. Qed.

Lemma indicator_le (P : Prop) (x : R) : 0 <= x -> (P -> 1 <= x) -> indicator P <= x.
Proof. by move=> x_ge0 large; rewrite /indicator; case: asboolP. Qed.

Class coordinates (T : Type) :=
  Coordinates { axis : Type; coordinate : axis -> T -> extended_real }.

Definition one_coordinate T (f : T -> extended_real) := Coordinates (fun _ : unit => f).
Definition extended_coordinates := one_coordinate id.
Definition real_coordinates := one_coordinate extend.
Definition nat_coordinates := one_coordinate (fun n : nat => extend n%:R).
Definition prop_coordinates := one_coordinate (fun P => extend (indicator P)).
Definition bool_coordinates := one_coordinate (fun b : bool => extend (indicator b)).
Definition matrix_coordinates m n :=
  Coordinates (fun k (A : 'M[R]_(m, n)) => extend (A k.1 k.2)).
Definition pair_coordinates T U (cT : coordinates T) (cU : coordinates U) :=
  Coordinates (fun k (z : T * U) =>
    match k with inl i => coordinate i z.1 | inr j => coordinate j z.2 end).
Definition family_coordinates I T (cT : coordinates T) :=
  Coordinates (fun k (x : I -> T) => coordinate k.2 (x k.1)).

(* The type is reduced first, as it often comes as the carrier of some algebraic structure. *)
Ltac find_coordinates T :=
  lazymatch eval hnf in T with
  | R => exact real_coordinates
  | nat => exact nat_coordinates
  | Prop => exact prop_coordinates
  | bool => exact bool_coordinates
  | extended _ => exact extended_coordinates
  | matrix _ ?m ?n => exact (matrix_coordinates m n)
  | prod ?A ?B => refine (@pair_coordinates A B _ _)
  | ?I -> ?A => refine (@family_coordinates I A _)
  end.
#[export] Hint Extern 1 (coordinates ?T) => find_coordinates T : typeclass_instances.

Variant measured d (W : measurableType d) T {cT : coordinates T} (f : W -> T) : Prop :=
  Measured of forall i, measurable_fun setT (fun w => coordinate i (f w)).

(** f keeps measurable functions measurable. *)
Definition borel T U {cT : coordinates T} {cU : coordinates U} (f : T -> U) : Prop :=
  forall d (W : measurableType d) (x : W -> T), measured x -> measured (fun w => f (x w)).

Notation measurable_on X f := (measured (fun w => f (value X w))).
Notation measurable_random X := (measured (value X)).

Section Structure.
Context d (W : measurableType d) T U {cT : coordinates T} {cU : coordinates U}.

Lemma measured_ext (f g : W -> T) : measured f -> f =1 g -> measured g.
Proof. by move=> f_measured /funext <-. Qed.

Lemma measured_const (c : T) : measured (fun _ : W => c).
Proof. by split=> i; apply: measurable_fun_cst. Qed.

Lemma measured_comp e (V : measurableType e) (f : V -> T) (g : W -> V) :
  measured f -> measurable_fun setT g -> measured (fun w => f (g w)).
Proof.
by case=> f_measured g_measurable; split=> i; apply: measurable_fun_comp (f_measured i) _.
Qed.

Lemma measured_pair (f : W -> T) (g : W -> U) :
  measured f -> measured g -> measured (fun w => (f w, g w)).
Proof. by case=> f_measured [g_measured]; split=> -[i|j] /=. Qed.

Lemma measured_fst (f : W -> T * U) : measured f -> measured (fun w => (f w).1).
Proof. by case=> f_measured; split=> i; apply: (f_measured (inl i)). Qed.

Lemma measured_snd (f : W -> T * U) : measured f -> measured (fun w => (f w).2).
Proof. by case=> f_measured; split=> i; apply: (f_measured (inr i)). Qed.

Lemma measured_family I (f : W -> I -> T) : (forall t, measured (fun w => f w t)) -> measured f.
Proof. by move=> terms; split=> -[t i]; case: (terms t) => /(_ i). Qed.

Lemma measured_term I (f : W -> I -> T) t : measured f -> measured (fun w => f w t).
Proof. by case=> f_measured; split=> i; apply: (f_measured (t, i)). Qed.
End Structure.

Section Bridges.
Context d (W : measurableType d).

Lemma measured_extendedP (f : W -> extended_real) : measured f <-> measurable_fun setT f.
Proof. by split=> [[/(_ tt)]|]. Qed.

Lemma measured_realP (f : W -> R) : measured f <-> measurable_fun setT (f : W -> real_realType).
Proof.
rewrite -(@EFin_measurable_fun _ W real_realType).
by split=> [[/(_ tt)]|].
Qed.

Lemma measured_eventP (E : W -> Prop) : measured E <-> measurable E.
Proof.
split=> [[/(_ tt measurableT _ (emeasurable_set1 1))]|E_measurable].
  congr measurable; rewrite setTI; apply/seteqP; split=> w /=; last by move/indicatorT ->.
  by rewrite /indicator; case: asboolP => // _ [/esym/eqP]; rewrite oner_eq0.
by split=> i; apply/(@EFin_measurable_fun _ W real_realType); apply: measurable_fun_indic.
Qed.

Lemma measured_is_true (b : W -> bool) : measured b -> measured (fun w => is_true (b w)).
Proof. by case. Qed.

Lemma measured_reflect (P : W -> Prop) (b : W -> bool) :
  (forall w, reflect (P w) (b w)) -> measured P -> measured b.
Proof.
move=> reflects [P_measured]; split=> i /=.
by under eq_fun => w do rewrite -(propext (rwP (reflects w))); apply: (P_measured i).
Qed.

Lemma measured_iff (P Q : W -> Prop) : measured P -> (forall w, P w <-> Q w) -> measured Q.
Proof. by move=> P_measured same; apply: measured_ext P_measured _ => w; apply: propext. Qed.

Lemma measured_indicator (P : W -> Prop) : measured P -> measured (fun w => indicator (P w)).
Proof. by case. Qed.

Lemma measured_extend (f : W -> R) : measured f -> measured (fun w => extend (f w)).
Proof. by case. Qed.

Lemma measured_natP (n : W -> nat) : measured n <-> measured (fun w => (n w)%:R : R).
Proof. by split; case. Qed.

Lemma measured_entry m n (A : W -> 'M[R]_(m, n)) i j : measured A -> measured (fun w => A w i j).
Proof. by case=> A_measured; split=> k; apply: (A_measured (i, j)). Qed.

Lemma measured_matrix m n (A : W -> 'M[R]_(m, n)) :
  (forall i j, measured (fun w => A w i j)) -> measured A.
Proof. by move=> entries; split=> -[i j]; case: (entries i j) => /(_ tt). Qed.
End Bridges.

Section Logic.
Context d (W : measurableType d).
Implicit Types (P Q : W -> Prop) (a b : W -> bool).

Lemma measured_not P : measured P -> measured (fun w => ~ P w).
Proof. by rewrite !measured_eventP; apply: measurableC. Qed.

Lemma measured_and P Q : measured P -> measured Q -> measured (fun w => P w /\ Q w).
Proof. by rewrite !measured_eventP; apply: measurableI. Qed.

Lemma measured_or P Q : measured P -> measured Q -> measured (fun w => P w \/ Q w).
Proof. by rewrite !measured_eventP; apply: measurableU. Qed.

Lemma measured_implies P Q : measured P -> measured Q -> measured (fun w => P w -> Q w).
Proof.
move=> /measured_not not_P Q_measured; apply: measured_iff (measured_or not_P Q_measured) _ => w.
by case: (pselect (P w)); tauto.
Qed.

Lemma measured_exists (I : countType) (P : I -> W -> Prop) :
  (forall i, measured (P i)) -> measured (fun w => exists i, P i w).
Proof.
move=> each; pose F k : set W := if unpickle k is Some i then P i else set0.
have /measured_eventP union : measurable (\bigcup_k F k).
  by apply: bigcup_measurable => k _; rewrite /F; case: unpickle => // i; apply/measured_eventP.
apply: measured_iff union _ => w; split=> [[k _]|[i holds]].
  by rewrite /F; case: unpickle => // i; exists i.
by exists (pickle i); rewrite // /F pickleK.
Qed.

Lemma measured_forall (I : countType) (P : I -> W -> Prop) :
  (forall i, measured (P i)) -> measured (fun w => forall i, P i w).
Proof.
move=> each;
  apply: measured_iff (measured_not (measured_exists (fun i => measured_not (each i)))) _.
by move=> w; rewrite -not_forallP.
Qed.

Lemma measured_negb a : measured a -> measured (fun w => ~~ a w).
Proof. by move/measured_is_true/measured_not; apply: measured_reflect => w; apply: negP. Qed.

Lemma measured_if T {cT : coordinates T} a (f g : W -> T) :
  measured a -> measured f -> measured g -> measured (fun w => if a w then f w else g w).
Proof.
move=> /measured_is_true/measured_eventP a_measurable [f_measured] [g_measured]; split=> i.
under eq_fun do rewrite fun_if.
exact: measurable_fun_ifT (@measurable_fun_bool _ _ _ a true a_measurable) _ _.
Qed.

Lemma measured_big T {cT : coordinates T} (op : T -> T -> T) idx I (r : seq I)
    (keep : I -> W -> bool) (F : I -> W -> T) :
  (forall f g : W -> T, measured f -> measured g -> measured (fun w => op (f w) (g w))) ->
  (forall i, measured (keep i)) -> (forall i, measured (F i)) ->
  measured (fun w => \big[op/idx]_(i <- r | keep i w) F i w).
Proof.
move=> op_measured keep_measured F_measured; elim: r => [|i r rest].
  by under eq_fun do rewrite big_nil; apply: measured_const.
under eq_fun do rewrite big_cons /=.
by apply: measured_if => //; apply: op_measured.
Qed.
End Logic.

Section Reals.
Context d (W : measurableType d).
Implicit Types f g : W -> R.

Lemma measured_add f g : measured f -> measured g -> measured (fun w => f w + g w).
Proof. by rewrite !measured_realP; apply: (@measurable_funD _ W real_realType). Qed.

Lemma measured_mul f g : measured f -> measured g -> measured (fun w => f w * g w).
Proof. by rewrite !measured_realP; apply: (@measurable_funM _ W real_realType). Qed.

Lemma measured_opp f : measured f -> measured (fun w => - f w).
Proof. by rewrite !measured_realP; apply: (@measurable_funN _ W real_realType). Qed.

Lemma measured_power f n : measured f -> measured (fun w => f w ^+ n).
Proof. by rewrite !measured_realP; apply: (@measurable_fun_exprn _ W real_realType). Qed.

Lemma measured_exp f : measured f -> measured (fun w => exp (f w)).
Proof. by rewrite !measured_realP; apply: measurable_fun_comp exp_borel. Qed.

Lemma measured_lt f g : measured f -> measured g -> measured (fun w => f w < g w).
Proof.
move=> /measured_opp f_measured /measured_add/(_ f_measured) [/(_ tt) gap].
have /measured_eventP := emeasurable_fun_o_infty measurableT gap 0%E.
apply: measured_reflect => w; rewrite setTI /= (@lte_fin real_realType) subr_gt0; exact: idP.
Qed.

Lemma measured_le f g : measured f -> measured g -> measured (fun w => f w <= g w).
Proof.
by move=> f_measured g_measured; under eq_fun do rewrite leNgt; apply/measured_negb/measured_lt.
Qed.

Lemma measured_eqb f g : measured f -> measured g -> measured (fun w => f w == g w).
Proof.
move=> f_measured g_measured; under eq_fun do rewrite eq_le.
by apply: measured_if; [apply: measured_le.. | apply: measured_const].
Qed.

Lemma measured_by_levels f : (forall c : R, measured (fun w => c < f w)) -> measured f.
Proof.
move=> levels; apply/measured_realP.
apply: (measurability (RGenOInfty.measurableE real_realType)) => _ [_ [c ->] <-].
apply/measured_eventP; apply: measured_iff (measured_is_true (levels c)) _ => w.
by rewrite setTI /= in_itv /= andbT.
Qed.

Lemma measured_inv f : measured f -> measured (fun w => (f w)^-1).
Proof.
move=> f_measured; apply: measured_by_levels => c.
apply: (@measured_ext _ _ _ _ (fun w => if f w == 0 then c < 0 else c * f w ^+ 2 < f w)).
  apply: measured_if; [apply: measured_eqb | | apply: measured_lt] => //; try exact: measured_const.
  by apply: measured_mul; [apply: measured_const | apply: measured_power].
move=> w; have [->|f_neq0] := eqVneq (f w) 0; first by rewrite invr0.
by rewrite -ltr_pdivl_mulr ?exprn_even_gt0 // expr2 invfM mulVKf.
Qed.

Lemma measured_sqrt f : measured f -> measured (fun w => Num.sqrt (f w)).
Proof.
move=> f_measured; apply: measured_by_levels => c; have [c_lt0|c_ge0] := ltP c 0.
  by apply: measured_ext (measured_const _ true) _ => w; rewrite (lt_le_trans c_lt0) ?sqrtr_ge0.
apply: measured_ext (measured_lt (measured_const _ (c ^+ 2)) f_measured) _ => w.
have [f_gt0|f_le0] := ltP 0 (f w); first by rewrite -ltr_sqrt // sqrtr_sqr ger0_norm.
by rewrite ler0_sqrtr // !ltNge c_ge0 (le_trans f_le0) ?sqr_ge0.
Qed.

Lemma measured_ln f : measured f -> measured (fun w => ln (f w)).
Proof.
move=> f_measured; apply: measured_by_levels => c.
apply: (@measured_ext _ _ _ _ (fun w => if 0 < f w then exp c < f w else c < 0)).
  by apply: measured_if; do ?[exact: measured_const | apply: measured_lt].
move=> w /=; case: ifP => /RltP f_gt0; last by rewrite /ln; case: Rlt_dec => // *; case: f_gt0.
by rewrite -{1}(exp_ln _ f_gt0); apply/RltP/RltP; [apply: exp_lt_inv | apply: exp_increasing].
Qed.

Lemma measured_abs f : measured f -> measured (fun w => `|f w|).
Proof. by move/(measured_power 2)/measured_sqrt; under eq_fun do rewrite sqrtr_sqr. Qed.

Lemma measured_natmul f (n : W -> nat) : measured f -> measured n -> measured (fun w => f w *+ n w).
Proof.
by move=> f_measured /measured_natP/(measured_mul f_measured); under eq_fun do rewrite mulr_natr.
Qed.

Lemma measured_nat_of_bool (b : W -> bool) : measured b -> measured (fun w => nat_of_bool (b w)).
Proof. by move=> b_measured; apply: measured_if => //; apply: measured_const. Qed.

Lemma measured_addn (m n : W -> nat) : measured m -> measured n -> measured (fun w => m w + n w)%N.
Proof.
by rewrite !measured_natP => *; under eq_fun do rewrite natrD; apply: measured_add.
Qed.

Lemma measured_leq (m n : W -> nat) : measured m -> measured n -> measured (fun w => m w <= n w)%N.
Proof.
by rewrite !measured_natP => *; under eq_fun do rewrite -(ler_nat R_numDomainType);
  apply: measured_le.
Qed.

Lemma measured_adde (f g : W -> extended_real) :
  measured f -> measured g -> measured (fun w => f w + g w)%E.
Proof. by rewrite !measured_extendedP; apply: emeasurable_funD. Qed.

Lemma measured_mule (f g : W -> extended_real) :
  measured f -> measured g -> measured (fun w => f w * g w)%E.
Proof. by rewrite !measured_extendedP; apply: emeasurable_funM. Qed.
End Reals.
