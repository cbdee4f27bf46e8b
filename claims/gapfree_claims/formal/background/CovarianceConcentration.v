(** The sample covariance of sub-Gaussian rows is near the true one (Wainwright 2019,
    Theorem 6.5): Bernstein's inequality in each direction of a net. *)
From GapFree Require Import Prelude Matrices Eigenvalues Elementary Probability.
From GapFree Require Import SubGaussian ExpRemainders SphereNet.
From mathcomp Require Import ereal.
Local Open Scope ring_scope.

Lemma chernoff_sum (T : zmodType) (X : random T) f (a b c : R) n :
  has_mean X (fun x => exp (f x)) a -> a <= exp b ->
  with_probability (iid X n) (1 - exp (n%:R * (b - c)))
    (fun x => \sum_(t < n) f (x t.+1) < n%:R * c).
Proof.
move=> mean a_le; have product := @has_mean_iid_product _ X n _ _ (fun _ _ => mean).
apply: with_probability_weaken (markov product _ (exp_gt0 (n%:R * c)) _) (lexx _) _ => [x||x].
- by rewrite -exp_sum exp_ge0.
- rewrite prodr_const card_ord -expD -mulrDr subrK exp_natM ler_expn2r ?nnegrE ?exp_ge0 //.
  exact: has_mean_ge0 mean (fun _ => exp_ge0 _).
- by rewrite -exp_sum ltr_exp.
Qed.

Section SubExponential.
Variables (T : zmodType) (X : random T) (f : T -> R) (m a : R).
Hypotheses (f_ge0 : forall x, 0 <= f x) (f_mean : has_mean X f m).
Hypotheses (exp_mean : has_mean X (fun x => exp (f x)) a) (a_le : a <= 3 / 2).

Lemma sub_exponential_transform (c : R) : c <= 1 ->
  exists2 b, has_mean X (fun x => exp (c * f x)) b & b <= exp (c * m + c ^+ 2 / 2).
Proof.
move=> c_le1; have one := has_mean_const X 1.
have upper := has_meanD (has_meanD one (has_meanZ c f_mean))
  (has_meanZ (c ^+ 2) (has_meanB (has_meanB exp_mean one) f_mean)).
have below x := exp_remainder_scaled c_le1 (f_ge0 x).
have [b mean] : exists b, has_mean X (fun x => exp (c * f x)) b.
  by apply: has_mean_dominated upper _ _ => [|x]; [measurability | rewrite ger0_norm ?exp_ge0].
exists b => //; apply: le_trans (has_mean_le mean upper below) (le_trans _ (exp_ge1D _)).
by move: (sqr_ge0 c) a_le (has_mean_ge0 f_mean f_ge0); nra.
Qed.

Lemma sub_exponential_tail (t : R) n : 0 < t -> (0 < n)%N ->
  with_probability (iid X n) (1 - 2 * exp (- (n%:R * (t ^+ 2 / (2 + t)))))
    (fun x => `|n%:R^-1 * (\sum_(i < n) f (x i.+1)) - m| <= t).
Proof.
rewrite -(ltr0n R_numDomainType) => t_gt0 n_gt0; pose c := t / (1 + t).
have c_gt0 : 0 < c by rewrite divr_gt0 //; lra.
have c_le1 : c <= 1 by rewrite ler_pdivr_mulr; lra.
have rate : t ^+ 2 / (2 + t) <= c * t - c ^+ 2 / 2.
  rewrite -subr_ge0 [X in _ <= X](_ : _ = t ^+ 2 * t / (2 * (1 + t) ^+ 2 * (2 + t))).
    by rewrite divr_ge0 ?mulr_ge0 //; lra.
  by rewrite /c; by_field.
have side (s : R) : s <= 1 -> s ^+ 2 = c ^+ 2 ->
    with_probability (iid X n) (1 - exp (- (n%:R * (t ^+ 2 / (2 + t)))))
      (fun x => s * (n%:R^-1 * (\sum_(i < n) f (x i.+1)) - m) < c * t).
  move=> /sub_exponential_transform [b mean] + same; rewrite same => b_le.
  apply: with_probability_weaken (chernoff_sum (s * m + c * t) n mean b_le) _ _ => [|x].
    by rewrite ler_add2l ler_opp2 ler_exp -mulrN ler_pmul2l //; lra.
  by rewrite -mulr_sumr -ltr_pdivr_mull //; lra.
have opposite_le1 : - c <= 1 by lra.
have := with_probability_and (side c c_le1 erefl) (side (- c) opposite_le1 (sqrrN c)).
move/with_probability_weaken; apply=> [|x []]; first lra.
by rewrite mulNr -mulrN !ltr_pmul2l // ler_norml; lra.
Qed.
End SubExponential.

Section Model3.
Variables (d : nat) (X : random 'cV[R]_d) (S : 'M[R]_d) (lambda1 nu : R).
Hypothesis model : model_3 X S lambda1 nu.

Let nu2_gt0 : 0 < nu ^+ 2.
Proof. exact: nu_squared_gt0 model. Qed.

Lemma coordinate_sub_gaussian (v : 'cV_d) :
  squared_norm v <= 1 -> centred_sub_gaussian (transformed (fun x => v^T *m x) X) nu.
Proof.
have [X_measurable bound] := rows_centred_sub_gaussian model.
move=> short; split=> [|s]; first by measurability.
rewrite expectation_transformed; under eq_expectation do rewrite -inner_mull.
apply: le_trans (bound _) _; rewrite extend_le ler_exp.
have : squared_norm (v *m s) <= squared_norm s.
  by rewrite (le_trans (squared_norm_mul_le _ _)) // ler_pimull ?squared_norm_ge0.
by move: nu2_gt0; nra.
Qed.

Lemma coordinate_square_transform (v : 'cV_d) : squared_norm v <= 1 ->
  exists2 a, has_mean X (fun x => exp (inner v x ^+ 2 / (4 * nu ^+ 2))) a & a <= 3 / 2.
Proof.
have X_measurable := rows_measurable model; have half : 0 <= (1 / 2 : R) < 1 by lra.
move=> /coordinate_sub_gaussian/sub_gaussian_square_transform/(_ nu2_gt0 _ half) bound.
apply: has_mean_bounded => [|x|]; rewrite ?exp_ge0 //; first by measurability.
apply: le_trans (le_trans bound _).
  rewrite expectation_transformed; apply: expectation_le => x; rewrite ?extend_ge0 ?exp_ge0 //.
  rewrite extend_le ler_exp inner_scalar /squared_norm (inner_vectorE _%:M) sum_ord1 mxE /=.
  by rewrite mulr1n invfM; lra.
rewrite extend_le expr1; apply: le_of_squares; first lra.
by rewrite exprVn sqr_sqrtr -?[X in X <= _]div1r ?ler_pdivr_mulr; lra.
Qed.

Lemma quadratic_sample_covariance n x (v : 'cV[R]_d) :
  quadratic (sample_covariance n x) v = n%:R^-1 * \sum_(i < n) inner v (x i.+1) ^+ 2.
Proof.
rewrite quadraticZ /quadratic mulmx_suml inner_sumr big_add1 big_mkord; congr (_ * _).
by apply: eq_bigr => i _; rewrite outer_mul innerZr innerC.
Qed.

Lemma variance_concentration (v : 'cV_d) (error : R) n :
  squared_norm v <= 1 -> 0 < error -> (0 < n)%N ->
  with_probability (iid X n) (1 - 2 * exp (- (n%:R * (error ^+ 2 / (128 + 8 * error)))))
    (fun x => `|quadratic (sample_covariance n x - S) v| <= error * nu ^+ 2 / 2).
Proof.
move=> /coordinate_square_transform [a mean a_le] error_gt0 n_gt0.
have unit_gt0 : 0 < 4 * nu ^+ 2 by move: nu2_gt0; lra.
have t_gt0 : 0 < error / 8 by lra.
have := sub_exponential_tail (fun x => divr_ge0 (sqr_ge0 (inner v x)) (ltW unit_gt0))
  (has_meanZr _ (rows_variance model v)) mean a_le t_gt0 n_gt0.
rewrite (_ : _ / (2 + _) = error ^+ 2 / (128 + 8 * error)); last by_field.
move/with_probability_weaken; apply=> // x.
rewrite -mulr_suml mulrA -quadratic_sample_covariance -mulrBl -quadraticB.
by rewrite normrM normfV (gtr0_norm unit_gt0) ler_pdivr_mulr //; lra.
Qed.
End Model3.

Lemma sample_covariance_symmetric d n (x : nat -> 'cV[R]_d) :
  (sample_covariance n x)^T = sample_covariance n x.
Proof.
by rewrite trmxZ linear_sum; congr (_ *: _); apply: eq_bigr => i _; apply: (psd_outer _).1.
Qed.

(** So many rows give ‖Σ̂ − Σ‖ ≤ error · ν². *)
Theorem covariance_concentration d (X : random 'cV[R]_d) S (lambda1 nu error failure : R)
    (n : nat) :
  model_3 X S lambda1 nu -> 0 < error -> 0 < failure < 1 ->
  (128 / error + 8) / error * (d%:R * ln 9 + ln (2 / failure)) <= n%:R ->
  with_probability (iid X n) (1 - failure)
    (fun x => operator_norm (sample_covariance n x - S) <= error * nu ^+ 2).
Proof.
move=> model error_gt0 /andP[failure_gt0 failure_lt1].
pose rate := error ^+ 2 / (128 + 8 * error); set L := _ * ln 9 + _.
have rate_gt0 : 0 < rate by rewrite divr_gt0 ?exprn_gt0 //; lra.
have ratio_gt1 : 1 < 2 / failure by rewrite ltr_pdivl_mulr //; lra.
rewrite (_ : _ / error = rate^-1); last by rewrite invf_div; by_field.
rewrite ler_pdivr_mull // mulrC => enough.
have n_gt0 : (0 < n)%N.
  have : 0 < L by rewrite ltr_paddl ?ln_gt0 // mulr_ge0 ?ler0n // ln_ge0 ?ler1n.
  by rewrite lt0n; apply: contraTneq => n0; rewrite -leNgt (le_trans enough) // n0 mul0r.
have /with_probability_all on_net v (in_net : v \in sphere_net d) :=
  variance_concentration model (sphere_net_short in_net) error_gt0 n_gt0.
apply: with_probability_weaken on_net _ _ => [|x /operator_norm_on_net]; last first.
  rewrite trmxB sample_covariance_symmetric (covariance_psd model).1.
  by move/(_ (rows_dimension model) erefl); lra.
rewrite ler_add2l ler_opp2 big_tnth sumr_const card_ord -[_ *+ size _]mulr_natl -/rate.
have -> : failure = 9 ^+ d * (2 * exp (- L)).
  have : 0 < 9 ^+ d :> R by rewrite exprn_gt0 ?ltr0n.
  by rewrite expN expD exp_natM !lnK; [move=> ?; by_field | lra..].
apply: ler_pmul; rewrite ?ler0n ?mulr_ge0 ?exp_ge0 ?ler0n ?ler_pmul2l ?ltr0n ?ler_exp ?ler_opp2 //.
by rewrite -natrX ler_nat (leq_trans (size_sphere_net d)) // leq_exp2r ?(rows_dimension model).
Qed.
