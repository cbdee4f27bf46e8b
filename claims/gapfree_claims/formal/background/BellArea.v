(** The area under exp(−x²/2) is positive and finite. Its value is never needed. *)
From Coq Require Import Reals.
From mathcomp Require Import all_ssreflect ssrint ssralg ssrnum interval Rstruct.
From mathcomp Require Import boolp classical_sets reals ereal topology normedtype sequences numfun.
From mathcomp Require Import measure lebesgue_measure lebesgue_integral.
From GapFree Require Import RealTactics.
Set Implicit Arguments.
Unset Strict Implicit.
Import Order.TTheory GRing.Theory Num.Theory.
Local Open Scope classical_set_scope.
Local Open Scope ring_scope.
Bind Scope ring_scope with R.
Local Arguments exp _%ring_scope.

Local Notation real := real_realType.
Local Notation line := [the measurableType _ of salgebraType (@ocitv real)].
Local Notation lebesgue := [the measure _ _ of @lebesgue_measure real].

Definition bell (x : R) : R := exp (- (x * x) / 2).

Local Lemma exp_nonneg (x : R) : 0 <= exp x.
Proof. exact/ltW/RltP/exp_pos. Qed.

Local Lemma exp_monotone (x y : R) : x <= y -> exp x <= exp y.
Proof. by rewrite le_eqVlt => /orP[/eqP -> //|/RltP/exp_increasing/RltP/ltW]. Qed.

Lemma bell_ge0 x : 0 <= bell x.
Proof. exact: exp_nonneg. Qed.

Lemma exp_borel : measurable_fun setT (exp : real -> real).
Proof.
apply: continuous_measurable_fun => x.
exact/continuity_pt_cvg/derivable_continuous_pt/derivable_pt_exp.
Qed.

Lemma bell_borel : measurable_fun setT (fun x : line => (bell x : real)%:E).
Proof.
have id_borel : measurable_fun setT (fun x : line => x : real) by move=> _ A; rewrite setTI.
apply/(@EFin_measurable_fun _ line real)/(measurable_fun_comp exp_borel).
apply: (@measurable_funM _ line real); last exact: measurable_fun_cst.
exact: (measurable_funN (measurable_funM id_borel id_borel)).
Qed.

Lemma lebesgue_interval b c (x y : real) :
  lebesgue [set` Interval (BSide b x) (BSide c y)] = if x < y then (y - x)%:E else 0%E.
Proof. by rewrite [LHS](@lebesgue_measure_itv real) hlength_itv /= lte_fin. Qed.

(** The rectangle over [−r, r] whose height is the bell's at a. *)
Local Definition box (a r : R) (x : line) : \bar real :=
  ((bell a : real) * \1_(`[- (r : real), r]%classic : set line) x)%:E.

Local Lemma box_ge0 a r x : (0 <= box a r x)%E.
Proof. by rewrite lee_fin mulr_ge0 ?bell_ge0. Qed.

Local Lemma box_borel a r : measurable_fun setT (box a r).
Proof.
apply/(@EFin_measurable_fun _ line real)/measurable_funrM/measurable_fun_indic.
exact: (@measurable_itv real).
Qed.

Local Lemma box_area (a r : R) :
  0 < r -> (\int[lebesgue]_x box a r x)%E = (bell a * (2 * r) : real)%:E.
Proof.
move=> r_gt0; have base : measurable (`[- (r : real), r]%classic : set line).
  exact: (@measurable_itv real).
under eq_integral do rewrite /box EFinM.
rewrite ge0_integralM_EFin ?bell_ge0 ?integral_indic //; first last.
- exact/(@EFin_measurable_fun _ line real)/measurable_fun_indic.
- by move=> x _; rewrite lee_fin ler0n.
by rewrite setIT lebesgue_interval ifT -?EFinM; [congr EFin; by_ring | lra].
Qed.

Lemma bell_area_gt0 : (0 < \int[lebesgue]_x (bell x : real)%:E)%E.
Proof.
apply: (@lt_le_trans _ _ (\int[lebesgue]_x box 1 1 x)%E).
  by rewrite box_area ?ltr01 // lte_fin !mulr_gt0 ?ltr01 ?ltr0n //; apply/RltP/exp_pos.
apply: ge0_le_integral => // [x _||x _||x _]; rewrite ?box_ge0 ?lee_fin ?bell_ge0 //.
- exact: box_borel.
- exact: bell_borel.
rewrite indicE; case: (boolP (x \in _)) => [|_]; last by rewrite mulr0 bell_ge0.
by rewrite inE /= in_itv /= mulr1 => x_small; apply: exp_monotone; move: x_small; nra.
Qed.

Local Lemma bell_below_boxes (x : line) :
  ((bell x : real)%:E <= \sum_(k <oo) box k%:R k.+1%:R x)%E.
Proof.
have [k /andP[k_le lt_k1]] : exists k : nat, k%:R <= `|x : real| < k.+1%:R.
  exists `|floor `|x : real| |%N; rewrite mulrSr natr_absz ger0_norm ?floor_ge0 //.
  by rewrite floor_le lt_succ_floor.
apply: le_trans (nneseries_lim_ge k.+1 (fun k _ => box_ge0 _ _ x)).
rewrite big_nat_recr //=; apply: lee_paddl; first by apply: sume_ge0 => i _; apply: box_ge0.
rewrite /box indicE mem_set /= ?in_itv /= -?ler_norml ?(ltW lt_k1) // mulr1 lee_fin.
by apply: exp_monotone; move: (ler0n real k) k_le; case: (ger0P (x : real)); nra.
Qed.

(** The boxes' areas telescope. *)
Local Lemma box_area_le (x : R) :
  bell x * (2 * (x + 1)) + 4 * exp (2 - (x + 1)) <= 4 * exp (2 - x).
Proof.
have absorb (a b c : R) : a + b <= c -> exp a * (1 + b) <= exp c.
  move/exp_monotone; apply: le_trans; rewrite -expRD ler_wpmul2l ?exp_nonneg //.
  exact/RleP/exp_ineq1_le.
have area : bell x * (1 + x) <= exp (2 - x) by apply: absorb; move: (sqr_ge0 (x - 2)); lra.
have halved : exp (2 - (x + 1)) * (1 + 1) <= exp (2 - x) by apply: absorb; lra.
by lra.
Qed.

Lemma bell_area_finite : (\int[lebesgue]_x (bell x : real)%:E < +oo)%E.
Proof.
apply: (@le_lt_trans _ _ (\int[lebesgue]_x \sum_(k <oo) box k%:R k.+1%:R x)%E).
  apply: ge0_le_integral => // [x _||x _||x _]; rewrite ?lee_fin ?bell_ge0 ?bell_below_boxes //.
  - exact: bell_borel.
  - by apply: nneseries_ge0 => k _; apply: box_ge0.
  by apply: ge0_emeasurable_fun_sum => k; [apply: box_ge0 | apply: box_borel].
rewrite (integral_nneseries _ measurableT (fun k => @box_borel _ _) (fun k x _ => box_ge0 _ _ x)).
apply: le_lt_trans (ltry (4 * exp 2 : real)); apply: lime_le.
  by apply: is_cvg_nneseries => k _; apply: integral_ge0 => x _; apply: box_ge0.
apply: nearW => n; under eq_bigr do rewrite box_area ?ltr0n //.
rewrite sumEFin lee_fin.
suff : \sum_(0 <= k < n) bell k%:R * (2 * k.+1%:R) + 4 * exp (2 - n%:R) <= 4 * exp 2.
  by apply: le_trans; rewrite ler_addl mulr_ge0 ?exp_nonneg ?ler0n.
elim: n => [|n]; first by rewrite big_geq // subr0 add0r.
by apply: le_trans; rewrite big_nat_recr //= -addrA ler_add2l (mulrSr 1 n) box_area_le.
Qed.
