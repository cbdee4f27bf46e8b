(** Sub-Gaussian vectors: their variance, and the tail bound of Hsu, Kakade and Zhang (2012). *)
From GapFree Require Import Prelude Matrices Eigenvalues Elementary Probability Normal.
From GapFree Require Import GaussianShift OuterChance.
From mathcomp Require Import boolp reals ereal.
Local Open Scope ring_scope.

Lemma exp_ge_quadratic (x : R) : 0 <= x -> 1 + x + x ^+ 2 / 2 <= exp x.
Proof.
move=> /RleP x_ge0; rewrite /exp; case: exist_exp => l /= series.
have terms_ge0 k : Rle 0 (Rmult (Rinv (INR (fact k))) (pow x k)).
  by apply: Rmult_le_pos (pow_le _ _ x_ge0); apply/Rlt_le/Rinv_0_lt_compat/INR_fact_lt_0.
have /= partial := sum_incr _ 2 _ series terms_ge0.
have {partial} : 1 + x + x * x * Rinv (IZR 2) <= l.
  by apply/RleP; apply: Rle_trans partial; rewrite /GRing.add /GRing.mul /GRing.one /=; Lra.lra.
by lra.
Qed.

Lemma cosh_ge_quadratic (x : R) : 2 + x ^+ 2 <= exp x + exp (- x).
Proof.
wlog x_ge0 : x / 0 <= x.
  move=> symmetric; have [/symmetric //|/ltW] := leP 0 x.
  by rewrite -oppr_ge0 => /symmetric; rewrite opprK sqrrN; lra.
have half : exp x = exp (x / 2) ^+ 2 by rewrite -exp_natM; congr exp; lra.
have : 1 + x / 2 + (x / 2) ^+ 2 / 2 <= exp (x / 2) by apply: exp_ge_quadratic; lra.
rewrite expN half -exprVn; move: (exp _) (exp_gt0 (x / 2)) => e e_gt0 e_ge.
have inverse : e * e^-1 = 1 by rewrite divff ?gt_eqF.
have : x * e <= e ^+ 2 - 1.
  have : 1 + x ^+ 2 / 8 <= e - x / 2 by lra.
  by move: (sqr_ge0 x); nra.
rewrite -ler_pdivl_mulr // mulrBl expr2 mulfK ?gt_eqF // mul1r.
by move: (e^-1) inverse x_ge0 => f; nra.
Qed.

(** Definition 4, for a vector with mean zero. *)
Definition centred_sub_gaussian d (X : random 'cV[R]_d) (nu : R) := measurable_random X /\
  forall v, (expectation X (fun x => extend (exp (inner v x)))
             <= extend (exp (nu ^+ 2 * squared_norm v / 2)))%E.

Section Model3.
Variables (d : nat) (X : random 'cV[R]_d) (S : 'M[R]_d) (lambda1 nu : R).
Hypothesis model : model_3 X S lambda1 nu.

Lemma rows_measurable : measurable_random X.
Proof. exact: has_matrix_mean_measurable (rows_centred model). Qed.

Lemma rows_centred_sub_gaussian : centred_sub_gaussian X nu.
Proof.
split=> [|v]; first exact: rows_measurable.
have [mean /(has_matrix_mean_unique (rows_centred model)) <- /(_ v)] := rows_sub_gaussian model.
by rewrite law_ofE; under eq_expectation do rewrite subr0 innerC.
Qed.

Lemma rows_variance v : has_mean X (fun x => inner v x ^+ 2) (quadratic S v).
Proof.
apply: has_mean_ext (has_mean_inner v (has_matrix_mean_mulr v (rows_covariance model))) _ _ => // x.
by rewrite outer_mul innerZr innerC.
Qed.

Lemma covariance_psd : psd S.
Proof.
split=> [|v]; last exact: has_mean_ge0 (rows_variance v) (fun _ => sqr_ge0 _).
apply: has_matrix_mean_unique (rows_covariance model).
apply: has_matrix_mean_ext (has_matrix_mean_trmx (rows_covariance model)) _ _ => // x.
by rewrite trmx_mul trmxK.
Qed.

Lemma rows_dimension : (0 < d)%N.
Proof.
apply: (@operator_norm_neq0_dimension _ _ S).
by rewrite (covariance_norm model) gt_eqF ?(covariance_norm_gt0 model).
Qed.

Lemma variance_le_transform (v : 'cV_d) :
  1 + quadratic S v / 2 <= exp (nu ^+ 2 * squared_norm v / 2).
Proof.
have [X_measurable bound] := rows_centred_sub_gaussian.
have [|a up a_le] := has_mean_bounded _ (fun x => exp_ge0 _) (bound v); first measurability.
have [|b down] := has_mean_bounded _ (fun x => exp_ge0 _) (bound (- v)); first measurability.
suff : 2 + quadratic S v <= a + b by rewrite squared_normN; lra.
apply: has_mean_le (has_meanD (has_mean_const X 2) (rows_variance v)) (has_meanD up down) _ => x.
by rewrite innerNl cosh_ge_quadratic.
Qed.

(** Step top-below-nu: λ₁ ≤ ν². *)
Lemma top_below_nu : lambda1 <= nu ^+ 2.
Proof.
rewrite -(covariance_norm model) operator_norm_psd_le ?sqr_ge0 //; first exact: covariance_psd.
move=> v; have b_ge0 := mulr_ge0 (sqr_ge0 nu) (squared_norm_ge0 v).
have near t : 0 <= t -> 1 + t * quadratic S v <= exp (t * (nu ^+ 2 * squared_norm v)).
  move=> t_ge0; have := variance_le_transform (Num.sqrt (2 * t) *: v).
  by rewrite quadratic_scaled squared_normZ sqr_sqrtr; [congr (_ <= exp _)|]; lra.
move: (quadratic S v) (_ * squared_norm v) b_ge0 near => a b b_ge0 near.
rewrite leNgt; apply/negP => gap; pose t := (a - b) / (2 * a ^+ 2).
have t_gt0 : 0 < t by rewrite divr_gt0 ?mulr_gt0 //; lra.
have t_eq : t * (2 * a ^+ 2) = a - b by rewrite divfK // gt_eqF ?mulr_gt0 //; lra.
have room : 0 <= 1 - t * b by move: t_eq t_gt0 gap b_ge0; nra.
have := le_trans (ler_wpmul2r room (near t (ltW t_gt0))) (exp_mul1B_le1 _).
have : 0 < t * (a - b - t * a * b) by rewrite mulr_gt0 //; move: t_eq t_gt0 gap b_ge0; nra.
by nra.
Qed.

Lemma nu_squared_gt0 : 0 < nu ^+ 2.
Proof. exact: lt_le_trans (covariance_norm_gt0 model) top_below_nu. Qed.
End Model3.

Lemma gaussian_square_transform k (c : R) : c < 1 ->
  has_mean (gaussian_vector k) (fun g => exp (c * squared_norm g / 2)) ((Num.sqrt (1 - c))^-1 ^+ k).
Proof.
move=> c_lt1; apply: has_mean_transformed.
have := @has_mean_iid_product _ standard_normal k _ _ (fun _ _ => normal_square_transform c_lt1).
move/has_mean_ext; apply=> [x|]; last by rewrite prodr_const card_ord.
rewrite -exp_sum /squared_norm inner_vectorE mulr_sumr mulr_suml.
by congr exp; apply: eq_bigr => i _; rewrite mxE.
Qed.

Section Tail.
Variables (k : nat) (X : random 'cV[R]_k) (nu : R).
Hypotheses (sub : centred_sub_gaussian X nu) (nu2_gt0 : 0 < nu ^+ 2).

(** exp(‖x‖²/2) is the mean of exp⟨x, g⟩ over a Gaussian g. Exchange the two means. *)
Lemma sub_gaussian_square_transform (c : R) : 0 <= c < 1 ->
  (expectation X (fun x => extend (exp (c / nu ^+ 2 * squared_norm x / 2)))
   <= extend ((Num.sqrt (1 - c))^-1 ^+ k))%E.
Proof.
have [X_measurable bound] := sub; case/andP=> c_ge0 c_lt1; pose t := Num.sqrt (c / nu ^+ 2).
have t2 : t ^+ 2 = c / nu ^+ 2 by rewrite sqr_sqrtr // divr_ge0 ?sqr_ge0.
pose F (z : 'cV_k * 'cV_k) := extend (exp (inner (t *: z.1) z.2 + 0)).
rewrite (@eq_expectation _ _ _ (fun x => expectation (gaussian_vector k) (fun g => F (x, g)))).
  rewrite expectation_swap /F -?(has_meanE (gaussian_square_transform k c_lt1)); try tonelli.
  apply: expectation_le => g /=; first tonelli.
  under eq_expectation do rewrite addr0 innerZl innerC -innerZl.
  by apply: le_trans (bound _) _;
    rewrite squared_normZ t2 (mulrA (nu ^+ 2)) (mulrC _ (c / _)) divfK ?gt_eqF.
by move=> x; rewrite /F /= (shifts_transform (@gaussian_vector_shifts k)) addr0 squared_normZ t2.
Qed.

Lemma sub_gaussian_chernoff (c level : R) : 0 <= c < 1 ->
  chance X (fun x => nu ^+ 2 * level < squared_norm x)
  <= exp (- (c * level / 2)) * (Num.sqrt (1 - c))^-1 ^+ k.
Proof.
have [X_measurable _] := sub; move=> c_range.
have [|m mean m_le] :=
  has_mean_bounded _ (fun _ => exp_ge0 _) (sub_gaussian_square_transform c_range).
  by measurability.
apply: le_trans (ler_wpmul2l (exp_ge0 _) m_le).
apply: chance_le_mean (has_meanZ _ mean) _ _ => [|x|x /ltW]; rewrite -?expD ?exp_ge0 //.
  by measurability.
by rewrite exp_ge1 mulrC -ler_pdivl_mulr //; move: c_range; nra.
Qed.

(** Step quadratic-tail: a centred ν-sub-Gaussian vector in k dimensions has squared norm above
    ν²(k + 2√(ku) + 2u) with probability at most exp(−u). *)
Theorem hsu_kakade_zhang (u : R) : 0 <= u ->
  chance X (fun x => nu ^+ 2 * (k%:R + 2 * Num.sqrt (k%:R * u) + 2 * u) < squared_norm x)
    <= exp (- u).
Proof.
have [X_measurable _] := sub; move=> u_ge0; have [k_eq0|k_gt0] := posnP k.
  apply: chance_le_mean (has_mean_const X _) (fun _ => exp_ge0 _) _ => [|x]; first measurability.
  rewrite /squared_norm inner_vectorE big1 => [|[i]]; last by move=> /[dup]; rewrite {1}k_eq0.
  by move: (natr_ge0 k) (sqrtr_ge0 (k%:R * u)) u_ge0 nu2_gt0; nra.
have {}k_gt0 : 0 < k%:R :> R by rewrite ltr0n.
have [r r_ge0 ->] : exists2 r : R, 0 <= r & u = k%:R * r ^+ 2.
  exists (Num.sqrt (u / k%:R)); rewrite ?sqrtr_ge0 // sqr_sqrtr ?divr_ge0 ?ler0n //; by_field.
rewrite (mulrA k%:R) -expr2 -exprMn sqrtr_sqr ger0_norm ?mulr_ge0 ?ler0n //.
pose q := 1 + 2 * r + 2 * r ^+ 2; have q_ge1 : 1 <= q by move: r_ge0; rewrite /q; nra.
have q_gt0 : 0 < q by lra.
apply: le_trans (@sub_gaussian_chernoff (1 - q^-1) _ _) _.
  by rewrite subr_ge0 invf_le1 // q_ge1 ltr_subl_addr ltr_addl invr_gt0.
have root_le : (Num.sqrt (1 - (1 - q^-1)))^-1 <= exp r.
  apply: le_of_squares (exp_ge0 _) _; rewrite subKr exprVn sqr_sqrtr ?invr_ge0 ?(ltW q_gt0) //.
  by rewrite invrK -exp_natM; apply: le_trans (exp_ge_quadratic _); rewrite /q; lra.
apply: le_trans (ler_wpmul2l (exp_ge0 _) (ler_expn2r k _ _ root_le)) _;
  rewrite ?nnegrE ?invr_ge0 ?sqrtr_ge0 ?exp_ge0 //.
have -> : k%:R + 2 * (k%:R * r) + 2 * (k%:R * r ^+ 2) = q * k%:R by rewrite /q; by_ring.
by rewrite -exp_natM -expD ler_exp mulrA mulrBl mulVf ?gt_eqF // /q; lra.
Qed.
End Tail.
