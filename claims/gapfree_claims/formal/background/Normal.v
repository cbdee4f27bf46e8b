(** The standard normal law: an affine change of variables, and from it the transform,
    the mean and the variance, with no differentiation and no value for the bell's area. *)
From GapFree Require Import Prelude Elementary BellArea Lebesgue Probability.
From mathcomp Require Import boolp classical_sets reals ereal measure lebesgue_integral.
Local Open Scope ring_scope.

Local Definition normaliser : R := (fine (bell_area setT))^-1.

Local Lemma normaliser_ge0 : 0 <= normaliser.
Proof. by rewrite invr_ge0 fine_ge0 // ltW // bell_area_gt0. Qed.

Local Lemma normal_density f : borel f -> (forall x, 0 <= f x)%E ->
  expectation standard_normal f = (\int[lebesgue]_x (f x * extend (normaliser * bell x)))%E.
Proof.
move=> f_borel f_ge0; apply: integral_density => // [|x|A A_measurable|].
- by measurability.
- by rewrite mulr_ge0 ?normaliser_ge0 ?bell_ge0.
- under eq_integral do rewrite extendM.
  rewrite ge0_integralM_EFin ?normaliser_ge0 // => [x _|]; first by rewrite extend_ge0 bell_ge0.
  exact: measurable_funTS bell_borel.
- exact: f_borel measured_line.
Qed.

(** The density at s x + m, times |s|, over the density at x. *)
Definition reweighting (s m x : R) : R := `|s| * exp ((x ^+ 2 - (s * x + m) ^+ 2) / 2).

Lemma reweighting_ge0 s m x : 0 <= reweighting s m x.
Proof. by rewrite mulr_ge0 ?exp_ge0. Qed.

Theorem normal_affine (s m : R) f : s != 0 -> borel f -> (forall x, 0 <= f x)%E ->
  expectation standard_normal f =
  expectation standard_normal (fun x => f (s * x + m)%R * extend (reweighting s m x))%E.
Proof.
move=> s_neq0 f_borel f_ge0.
have weighted_ge0 x : (0 <= f x * extend (normaliser * bell x))%E.
  by rewrite mule_ge0 // extend_ge0 mulr_ge0 ?normaliser_ge0 ?bell_ge0.
rewrite (normal_density f_borel f_ge0) [RHS]normal_density => [||x];
  [| by measurability | by rewrite mule_ge0 // extend_ge0 reweighting_ge0].
rewrite [LHS](lebesgue_affine m s_neq0 _ weighted_ge0); last by measurability.
rewrite -[LHS](ge0_integralM_EFin _ measurableT (fun x _ => weighted_ge0 _) _ (normr_ge0 _));
  last by apply/measured_extendedP; measurability.
apply: eq_integral => x _; rewrite muleCA -muleA -!extendM; congr (_ * extend _)%E.
by rewrite -mulrA (mulrCA (exp _)) -expD; congr (_ * (_ * exp _)); lra.
Qed.

Theorem normal_shift a f : borel f -> (forall x, 0 <= f x)%E ->
  expectation standard_normal (fun x => f (x + a)) =
  expectation standard_normal (fun x => f x * extend (exp (a * x - a ^+ 2 / 2)))%E.
Proof.
move=> f_borel f_ge0; rewrite [RHS](normal_affine a (oner_neq0 _)) => [||x];
  [| by measurability | by rewrite mule_ge0 // extend_ge0 exp_ge0].
apply: eq_expectation => x; rewrite /reweighting normr1 !mul1r -muleA -extendM -expD.
by rewrite [X in exp X](_ : _ = 0) ?exp0 ?mule1 //; lra.
Qed.

Theorem normal_transform (a b : R) : a < 1 ->
  has_mean standard_normal (fun x => exp (a * x ^+ 2 / 2 + b * x))
    (exp (b ^+ 2 / (1 - a) / 2) / Num.sqrt (1 - a)).
Proof.
move=> a_lt1; have : 0 < Num.sqrt (1 - a) by rewrite sqrtr_gt0 subr_gt0.
have : a = 1 - Num.sqrt (1 - a) ^+ 2 by rewrite sqr_sqrtr; lra.
move: (Num.sqrt _) => s -> s_gt0; set c := _ / s.
apply: has_mean_of_expectation => [|x|]; [by measurability | exact: exp_ge0 |].
rewrite -[RHS](expectation_const standard_normal).
rewrite [RHS](@normal_affine s (- b / s)) ?gt_eqF // => [||_]; [| by measurability |]; last first.
  by rewrite extend_ge0 divr_ge0 ?exp_ge0 // ltW.
apply: eq_expectation => x; rewrite -extendM /reweighting gtr0_norm // /c (mulrA (_ / s)).
by rewrite divfK ?gt_eqF // -expD subKr; congr (extend (exp _)); by_field.
Qed.

Corollary normal_square_transform (a : R) : a < 1 ->
  has_mean standard_normal (fun x => exp (a * x ^+ 2 / 2)) (Num.sqrt (1 - a))^-1.
Proof.
move/(normal_transform 0)/has_mean_ext; apply=> [x|]; first by rewrite mul0r addr0.
by rewrite expr2 !mul0r exp0 mul1r.
Qed.

Corollary normal_linear_transform (b : R) :
  has_mean standard_normal (fun x => exp (b * x)) (exp (b ^+ 2 / 2)).
Proof.
apply: has_mean_ext (normal_transform b ltr01) _ _ => [x|]; first by rewrite !mul0r add0r.
by rewrite subr0 sqrtr1 !divr1.
Qed.

(** ** The first two moments are the transform's slopes at 0 *)

Local Lemma normal_dominated f :
  borel f -> (forall x, `|f x| <= 1 + x ^+ 2) -> exists m, has_mean standard_normal f m.
Proof.
move=> f_borel small; have /normal_square_transform/(has_meanZ 4) bound : 1 / 2 < 1 :> R by lra.
apply: has_mean_dominated bound _ _ => [|x]; first by measurability.
by move: (small x) (exp_ge1D (1 / 2 * x ^+ 2 / 2)); lra.
Qed.

Local Lemma no_slope (m : R) : (forall t, - (1 / 2) <= t <= 1 / 2 -> t * m <= t ^+ 2) -> m = 0.
Proof.
move=> flat; have m_le : 1 / 2 * m <= (1 / 2) ^+ 2 by apply: flat; lra.
have m_ge : - (1 / 2) * m <= (- (1 / 2)) ^+ 2 by apply: flat; lra.
have : m / 2 * m <= (m / 2) ^+ 2 by apply: flat; lra.
by nra.
Qed.

Theorem normal_mean : has_mean standard_normal (fun x => x) 0.
Proof.
have [||m mean] := @normal_dominated (fun x => x); [by [] | by move=> x; case: (ger0P x); nra |].
suff <- : m = 0 by []; apply: no_slope => t t_small.
have : 1 + t * m <= exp (t ^+ 2 / 2).
  apply: has_mean_le (has_meanD (has_mean_const _ 1) (has_meanZ t mean)) _ _.
    exact: normal_linear_transform.
  by move=> x; apply: exp_ge1D.
have : exp (t ^+ 2 / 2) - 1 <= 2 * (t ^+ 2 / 2) by apply: exp_sub1_le; move: t_small; nra.
by lra.
Qed.

Theorem normal_variance : has_mean standard_normal (fun x => x ^+ 2) 1.
Proof.
have [||m mean] := @normal_dominated (fun x => x ^+ 2); first by measurability.
  by move=> x; rewrite ger0_norm ?sqr_ge0 //; lra.
suff <- : m = 1 by []; suff : (m - 1) / 2 = 0 by lra.
apply: no_slope => t t_small; have t_lt1 : t < 1 by lra.
have : 1 + t / 2 * m <= (Num.sqrt (1 - t))^-1.
  apply: has_mean_le (has_meanD (has_mean_const _ 1) (has_meanZ (t / 2) mean))
    (normal_square_transform t_lt1) _ => x.
  by apply: le_trans (exp_ge1D _); lra.
suff : (Num.sqrt (1 - t))^-1 <= 1 + t / 2 + t ^+ 2 by lra.
have bound_ge0 : 0 <= 1 + t / 2 + t ^+ 2 by nra.
rewrite -div1r ler_pdivr_mulr ?sqrtr_gt0 ?subr_gt0 // -(@expr_ge1 _ 2) ?mulr_ge0 ?sqrtr_ge0 //.
rewrite exprMn sqr_sqrtr ?subr_ge0 ?(ltW t_lt1) //.
have factor_ge0 : 0 <= 5 / 4 - 5 / 4 * t - t ^+ 3 by move: t_small; nra.
by move: (mulr_ge0 (sqr_ge0 t) factor_ge0); lra.
Qed.
