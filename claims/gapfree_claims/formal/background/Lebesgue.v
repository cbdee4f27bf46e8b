(** Lebesgue's integral on the line under an affine map, and integrals against a density. *)
From mathcomp Require Import all_ssreflect interval finmap.
From GapFree Require Import Prelude BellArea Expectation.
From mathcomp Require Import boolp classical_sets functions cardinality fsbigop signed reals ereal.
From mathcomp Require Import topology normedtype sequences numfun.
From mathcomp Require Import measure lebesgue_measure lebesgue_integral.
Local Open Scope classical_set_scope.
Local Open Scope ring_scope.

Definition lebesgue : {measure set line -> \bar real_realType} :=
  [the measure _ _ of @lebesgue_measure real_realType].

Lemma lebesgue_affine_interval (s m : R) (a b : real_realType) : s != 0 ->
  (extend `|s| * lebesgue ((fun x : R => s * x + m)%R @^-1` `]a, b]))%E =
  if a < b then extend (b - a) else 0%E.
Proof.
case: (ltrgt0P s) => // s_sign _.
  rewrite (_ : _ @^-1` _ = `](a - m) / s, (b - m) / s]%classic); last first.
    apply/funext => x; rewrite /= !in_itv /= ltr_pdivr_mulr // ler_pdivl_mulr //.
    by rewrite ltr_subl_addr ler_subr_addr (mulrC s).
  rewrite lebesgue_interval ltr_pmul2r ?invr_gt0 // ltr_add2r; case: ifP; rewrite ?mule0 // => _.
  by congr EFin; rewrite /=; by_field.
rewrite (_ : _ @^-1` _ = `[(b - m) / s, (a - m) / s[%classic); last first.
  apply/funext => x; rewrite /= !in_itv /= ltr_ndivl_mulr // ler_ndivr_mulr //.
  by rewrite ltr_subl_addr ler_subr_addr (mulrC s) andbC.
rewrite lebesgue_interval ltr_nmul2r ?invr_lt0 // ltr_add2r; case: ifP; rewrite ?mule0 // => _.
by congr EFin; rewrite /=; by_field.
Qed.

Theorem lebesgue_affine (s m : R) (f : line -> extended_real) :
  s != 0 -> measured f -> (forall x, 0 <= f x)%E ->
  (\int[lebesgue]_x f x = extend `|s| * \int[lebesgue]_x f (s * x + m)%R)%E.
Proof.
move=> s_neq0 /measured_extendedP f_measurable f_ge0.
have affine : measurable_fun setT ((fun x : R => s * x + m) : line -> line).
  by apply/(measured_realP (fun x : line => s * (x : R) + m)); measurability.
pose image := [the measure _ _ of pushforward lebesgue affine].
pose scaled := [the measure _ _ of mscale (NngNum (normr_ge0 (s : real_realType))) image].
rewrite [LHS](eq_measure_integral scaled).
  rewrite [LHS](ge0_integral_mscale _ measurableT _ f_measurable (fun x _ => f_ge0 x)).
  by rewrite [X in (_ * X)%E = _](integral_pushforward affine _ f_measurable f_ge0).
move=> A A_measurable _;
  apply: (@lebesgue_measure_unique real_realType scaled) => // _ [[a b] _ <-].
by rewrite hlength_itv /= lte_fin; apply/esym/lebesgue_affine_interval.
Qed.

(** From indicators to simple functions, and then to their limits. *)
Section Density.
Local Open Scope ereal_scope.
Context d (W : measurableType d) (mu nu : {measure set W -> \bar real_realType}) (p : W -> R).
Hypotheses (p_measured : measured p) (p_ge0 : forall x, (0 <= p x)%R).
Hypothesis density : forall A, measurable A -> nu A = \int[mu]_(x in A) extend (p x).

Let weighted (f : W -> extended_real) : measurable_fun setT f ->
  measurable_fun setT (fun x => f x * extend (p x)).
Proof. by rewrite -!measured_extendedP; measurability. Qed.

Let agrees (f : W -> extended_real) := [/\ measurable_fun setT f, forall x, 0 <= f x &
  \int[nu]_x f x = \int[mu]_x (f x * extend (p x))].

Let agrees_indicator (c : real_realType) A :
  (0 <= c)%R -> measurable A -> agrees (fun x => c%:E * (\1_A x)%:E).
Proof.
move=> c_ge0 A_measurable.
have step : measurable_fun setT (fun x => (\1_A x : real_realType)%:E).
  exact/EFin_measurable_fun/measurable_fun_indic.
split=> [|x|]; [exact: measurable_funeM | by rewrite mule_ge0 // lee_fin ler0n |].
under [RHS]eq_integral do rewrite -muleA.
rewrite !ge0_integralM_EFin //; first last.
- by move=> x _; rewrite lee_fin ler0n.
- exact: weighted.
- by move=> x _; rewrite mule_ge0 ?extend_ge0 ?ler0n.
- rewrite integral_indic // setIT density // integral_mkcond; congr (_ * _).
  by apply: eq_integral => x _; rewrite /patch indicE; case: (x \in A); rewrite ?mul1e ?mul0e.
Qed.

Let agrees_sum f g : agrees f -> agrees g -> agrees (fun x => f x + g x).
Proof.
case=> f_measurable f_ge0 f_agrees [g_measurable g_ge0 g_agrees].
split=> [|x|]; [exact: emeasurable_funD | exact: adde_ge0 |].
under [RHS]eq_integral do rewrite ge0_muleDl //.
rewrite !ge0_integralD ?f_agrees ?g_agrees //; try exact: weighted.
all: by move=> x _; rewrite mule_ge0 ?extend_ge0.
Qed.

Let agrees_simple (g : {nnsfun W >-> real_realType}) : agrees (fun x => (g x)%:E).
Proof.
have agrees0 : agrees (fun _ => 0).
  by have := agrees_indicator (lexx 0%R) measurable0; under eq_fun do rewrite mul0e.
under eq_fun do rewrite fimfunE fsbig_finite //= -sumEFin.
elim: (enum_fset _) => [|c r rest]; first by under eq_fun do rewrite big_nil.
under eq_fun do rewrite big_cons.
apply: agrees_sum rest; have [c_ge0|c_lt0] := leP 0%R c.
  exact: agrees_indicator c_ge0 (measurable_sfunP g c).
by rewrite preimage_nnfun0 //; under eq_fun do rewrite indic0 mulr0.
Qed.

Theorem integral_density (f : W -> extended_real) : measured f -> (forall x, 0 <= f x) ->
  \int[nu]_x f x = \int[mu]_x (f x * extend (p x)).
Proof.
move=> /measured_extendedP f_measurable f_ge0.
have [g [increasing converges]] := approximation measurableT f_measurable (fun x _ => f_ge0 x).
have monotone x i j : (i <= j)%N -> (g i x)%:E <= (g j x)%:E.
  by move/increasing/lefP; rewrite lee_fin.
have /all_and3[g_measurable g_ge0 g_agrees] := fun n => agrees_simple (g n).
rewrite [LHS](eq_integral (fun x => lim (fun n => (g n x)%:E))) => [|x _]; last first.
  by apply/esym/cvg_lim => //; apply: converges.
rewrite [RHS](eq_integral (fun x => lim (fun n => (g n x)%:E * extend (p x)))) => [|x _];
  last first.
  by apply/esym/cvg_lim => //; apply: cvgeMr => //; apply: converges.
rewrite (monotone_convergence _ measurableT g_measurable (fun n x _ => g_ge0 n x)); last first.
  by move=> x _; apply: monotone.
rewrite (monotone_convergence _ measurableT (fun n => weighted (g_measurable n))).
- by congr (lim _); apply/funext.
- by move=> n x _; rewrite mule_ge0 ?extend_ge0.
- by move=> x _ i j /(monotone x); apply: lee_wpmul2r; rewrite extend_ge0.
Qed.
End Density.
