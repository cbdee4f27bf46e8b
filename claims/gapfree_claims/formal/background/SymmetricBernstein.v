(** The matrix Bernstein inequality for the top eigenvalue of a mean of independent copies of a
    symmetric matrix, with Tropp's constants. Each term multiplies E Tr exp by a bounded factor. *)
From GapFree Require Import Prelude Elementary Matrices Spectral Eigenvalues OperatorProducts.
From GapFree Require Import Probability AlmostSurely TraceExp TraceExpMeasured.
From mathcomp Require Import ereal.
Local Open Scope ring_scope.

Section Bernstein.
Context (T : zmodType) {cT : coordinates T} (X : random T) d (F : T -> 'M[R]_d).
Variables (W : 'M[R]_d) (V M : R).
Hypotheses (X_measurable : measurable_random X) (F_borel : borel F).
Hypotheses (symmetric : forall x, (F x)^T = F x) (centred : has_matrix_mean X F 0).
Hypothesis variance : has_matrix_mean X (fun x => (F x)^T *m F x) W.
Hypothesis variance_le : forall B : 'M_d, quadratic W B <= V * squared_norm B.
Hypothesis bounded : with_probability X 1 (fun x => operator_norm (F x) <= M).
Hypotheses (V_gt0 : 0 < V) (M_ge0 : 0 <= M).

Definition partial_sum n (x : nat -> T) : 'M[R]_d := \sum_(1 <= t < n.+1) F (x t).

Lemma partial_sum_symmetric (c : R) n x : (c *: partial_sum n x)^T = c *: partial_sum n x.
Proof. by rewrite trmxZ linear_sum; congr (_ *: _); apply: eq_bigr => t _; apply: symmetric. Qed.

Lemma partial_sum_appended n past x :
  partial_sum n.+1 (appended n past x) = partial_sum n past + F x.
Proof.
rewrite /partial_sum big_nat_recr //= appended_last; congr (_ + _).
by apply: eq_big_nat => t /andP[_ earlier]; rewrite appended_past.
Qed.

Section Transform.
Variable theta : R.
Hypotheses (theta_ge0 : 0 <= theta) (theta_small : theta * M < 3).
Let growth := theta ^+ 2 * V / (2 * (1 - theta * M / 3)).

Lemma trace_exp_step (S : 'M[R]_d) : S^T = S ->
  (expectation X (fun x => extend (trace_exp (S + theta *: F x)))
   <= extend (exp growth * trace_exp S))%E.
Proof.
move=> sS; pose H := half_exp S; pose c := (2 * (1 - theta * M / 3))^-1.
have c_ge : 1 / 2 <= c.
  by rewrite div1r lef_pinv ?posrE; move: (mulr_ge0 theta_ge0 M_ge0); lra.
have mean : has_mean X
    (fun x => trace_exp S + inner H (H *m (theta *: F x)) + squared_norm (theta *: F x *m H) * c)
    (trace_exp S + inner H (H *m (theta *: 0)) + theta ^+ 2 * quadratic W H * c).
  apply/has_meanD/has_meanZr; first apply/has_meanD/has_mean_inner.
      exact: has_mean_const.
    exact/has_matrix_mean_mull/has_matrix_meanZ.
  apply: has_mean_ext (has_meanZ _ (has_mean_inner H (has_matrix_mean_mulr H variance))) _ erefl.
  by move=> x; rewrite -scalemxAl squared_normZ squared_norm_mul.
apply: le_trans (expectation_le_surely mean _ _ _) _ => [x|x||].
- exact: squared_norm_ge0.
- have sH : H^T = H by apply: spectrum_symmetric.
  rewrite -(squared_norm_tr (_ *m H)) trmx_mul trmxZ symmetric sH.
  move: (squared_norm_ge0 (H + H *m (theta *: F x))) (squared_norm_ge0 H).
  move: (ler_wpmul2l (squared_norm_ge0 (H *m (theta *: F x))) c_ge).
  by rewrite (squared_normD H) -[trace_exp S]/(squared_norm H); lra.
- apply: with_probability_weaken bounded _ _ => // x /(operator_norm_scale theta_ge0) F_le.
  by apply: trace_exp_second_order; rewrite // trmxZ symmetric.
- rewrite extend_le scaler0 mulmx0 inner0r.
  apply: le_trans (ler_wpmul2r (squared_norm_ge0 H) (exp_ge1D _)).
  have weight_ge0 : 0 <= theta ^+ 2 * c by rewrite mulr_ge0 ?sqr_ge0 //; lra.
  by have := ler_wpmul2l weight_ge0 (variance_le H); rewrite /growth /trace_exp -/c -/H; lra.
Qed.

Lemma potential_measurable n :
  measurable_on (iid X n) (fun x => trace_exp (theta *: partial_sum n x)).
Proof. by apply: measured_trace_exp => [|w]; rewrite ?partial_sum_symmetric //; measurability. Qed.

Lemma trace_exp_mean n :
  (expectation (iid X n) (fun x => extend (trace_exp (theta *: partial_sum n x)))
   <= extend (d%:R * exp (n%:R * growth)))%E.
Proof.
have potential_ge0 (S : 'M_d) : (0 <= extend (trace_exp S))%E.
  by rewrite extend_ge0 squared_norm_ge0.
elim: n => [|n earlier].
  under eq_expectation do rewrite /partial_sum big_geq // scaler0 trace_exp0.
  by rewrite expectation_const mul0r exp0 mulr1.
rewrite expectation_iidS //; last exact/measured_extend/potential_measurable.
rewrite mulrSr mulrDl mul1r expD mulrA mulrC extendM.
have growth_ge0 : (0 <= extend (exp growth))%E by rewrite extend_ge0 exp_ge0.
apply: le_trans (lee_wpmul2l growth_ge0 earlier).
rewrite -expectationZ //; last exact/measured_extend/potential_measurable.
apply: expectation_le => past; first exact: expectation_ge0.
under eq_expectation do rewrite partial_sum_appended scalerDr.
exact/trace_exp_step/partial_sum_symmetric.
Qed.
End Transform.

Theorem symmetric_bernstein n (level : R) : (0 < d)%N -> (0 < n)%N -> 0 < level ->
  with_probability (iid X n) (1 - d%:R * exp (- (n%:R * level ^+ 2 / (2 * V + 2 * M * level / 3))))
    (fun x => top_eigenvalue (n%:R^-1 *: partial_sum n x) < level).
Proof.
move=> d_gt0; rewrite -(ltr0n R_numDomainType) => n_gt0 level_gt0.
have spread_ge0 := mulr_ge0 M_ge0 (ltW level_gt0); pose theta := level / (V + M * level / 3).
have theta_gt0 : 0 < theta by rewrite divr_gt0 //; lra.
have theta_small : theta * M < 3 by rewrite mulrAC ltr_pdivr_mulr; lra.
have [m mean m_le] := has_mean_bounded (potential_measurable theta n) (fun _ => squared_norm_ge0 _)
  (trace_exp_mean (ltW theta_gt0) theta_small n).
have := markov mean (fun _ => squared_norm_ge0 _) (exp_gt0 (theta * n%:R * level)).
move=> likely; apply: with_probability_weaken (likely _ _) (lexx _) _ => [|x].
  apply: le_trans m_le _; rewrite -[X in _ <= X]mulrA -expD ler_wpmul2l ?ler0n // ler_exp.
  by rewrite le_eqVlt; apply/predU1l; rewrite /theta; by_field.
move/(le_lt_trans (exp_top_le_trace (partial_sum_symmetric _ _ _) d_gt0)).
have scale_gt0 := mulr_gt0 theta_gt0 n_gt0.
rewrite ltr_exp -ltr_pdivr_mull //; apply/le_lt_trans/top_eigenvalue_le => // v.
rewrite -mulrA ler_pdivl_mull // -quadraticZ scalerA mulfK ?gt_eqF //.
exact: quadratic_le_top.
Qed.
End Bernstein.
