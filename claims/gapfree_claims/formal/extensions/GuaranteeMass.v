(** The second half of our guarantees: the expected weight of Oja's product with a constant step,
    for a weight that has the eigenvectors of the mean. *)
From GapFree Require Import Prelude Elementary Matrices Spectral Eigenvalues Probability.
From GapFree Require Import OjaProduct ProductMoments Lemma3 GuaranteeAverage.

(** The weighted inequality of the arithmetic and geometric means. *)
Lemma young (a b : R) k m : 0 < a -> 0 < b ->
  (k + m)%:R * (a ^+ k * b ^+ m) <= k%:R * a ^+ (k + m) + m%:R * b ^+ (k + m).
Proof.
move=> /lnK <- /lnK <-; move: (ln a) (ln b) => x y; rewrite -!exp_natM -expD natrD.
have tangent (p r : R) : exp p * (1 + (r - p)) <= exp r.
  by rewrite -{2}[r](subrK p) expD mulrC ler_pmul2r ?exp_gt0 ?exp_ge1D.
move: (k%:R) (m%:R) (natr_ge0 k) (natr_ge0 m) => u v u_ge0 v_ge0.
have := ler_wpmul2l u_ge0 (tangent (u * x + v * y) ((u + v) * x)).
by have := ler_wpmul2l v_ge0 (tangent (u * x + v * y) ((u + v) * y)); lra.
Qed.

Lemma constant_noise (V eta : R) n : V * (\sum_(1 <= s < n.+1) eta ^+ 2) = V * n%:R * eta ^+ 2.
Proof. by rewrite sumr_const_nat subn1 -mulrA mulr_natl. Qed.

Section ConstantStep.
Variables (d : nat) (update : random 'M[R]_d) (S : 'M[R]_d) (lambda1 V eta : R) (n : nat).
Hypotheses (model : model_1 update S lambda1 V) (eta_gt0 : 0 < eta).
Local Notation c j := ((1 + eta * eigenvalue S j) ^+ 2).
Local Notation Z t := (squared_norm (mean_product (fun _ => eta) S t)).
Local Notation moment := (second_moment update (fun _ => eta)).
Local Notation weight := (with_spectrum (eigenbasis S)).

Let steps t : nonnegative_steps (fun _ => eta) t.
Proof. by move=> s _; apply: ltW. Qed.

Let Z_gt0 t : 0 < Z t := mean_product_gt0 model (@steps t).

Let c_ge1 j : (j < d)%N -> 1 <= c j.
Proof.
by move/(model_eigenvalue_range model) => range; rewrite exprn_ege1 //; move: range eta_gt0; nra.
Qed.

Let c_gt0 j : (j < d)%N -> 0 < c j.
Proof. by move/c_ge1; lra. Qed.

Lemma constant_step_norm t : Z t = \sum_(j < d) c j ^+ t.
Proof.
rewrite squared_norm_mean_product ?(model_symmetric model) //; apply: eq_bigr => j _.
by rewrite /growth prodr_const_nat subn1 exprAC.
Qed.

Lemma weight_step (omega : nat -> R) (largest : R) t :
  nonnegative d omega -> (forall j, (j < d)%N -> omega j <= largest) ->
  \tr (weight omega *m moment t.+1) <=
  \tr (weight (fun j => omega j * c j) *m moment t) + V * eta ^+ 2 * (largest * \tr (moment t)).
Proof.
move=> omega_ge0 omega_le; rewrite !trace_spectrum_mul.
under eq_bigr do rewrite (second_moment_entryS model) mulrDr mulrA (mulrCA _ (eta ^+ 2)).
rewrite big_split ler_add2l /= -mulr_sumr (mulrC V) -(mulrA _ V) ler_pmul2l ?exprn_gt0 // mulrCA.
have H_psd := second_moment_psd model (fun _ => eta) t; have d_gt0 := model_dimension model.
have largest_ge0 : 0 <= largest := le_trans (omega_ge0 _ d_gt0) (omega_le _ d_gt0).
apply: le_trans (ler_wpmul2l largest_ge0 (noise_term_trace_le model H_psd)).
rewrite (trace_in (eigenbasis_orthonormal S)) mulr_sumr; apply: ler_sum => j _.
by rewrite ler_wpmul2r ?omega_le //; apply/entry_in_ge0/(noise_term_psd model).
Qed.

(** Step unroll: E Tr(BᵀWB) ≤ Σ_j ω_j c_jⁿ + Vη² e^q Σ_k Z_{n−k} max_j ω_j c_j^k. *)
Lemma unroll (q : R) (omega largest : nat -> R) :
  V * n%:R * eta ^+ 2 <= q -> nonnegative d omega ->
  (forall k j, (1 <= k <= n)%N -> (j < d)%N -> omega j * c j ^+ k <= largest k) ->
  \tr (weight omega *m moment n) <=
  \sum_(j < d) omega j * c j ^+ n
  + V * eta ^+ 2 * exp q * \sum_(1 <= k < n.+1) largest k * Z (n - k).
Proof.
move=> budget omega_ge0 omega_le; have V_gt0 := variance_gt0 model.
suff /(_ n (leqnn n)) : forall k, (k <= n)%N -> \tr (weight omega *m moment n) <=
    \tr (weight (fun j => omega j * c j ^+ k) *m moment (n - k)) +
    V * eta ^+ 2 * exp q * \sum_(1 <= i < k.+1) largest i * Z (n - i).
  by rewrite subnn second_moment0 mulmx1 (trace_spectrum (eigenbasis_orthonormal S)).
elim=> [_|k IH k_lt_n].
  rewrite sum_from1_0 mulr0 addr0 subn0.
  by rewrite (@eq_spectrum _ _ (fun j => _ * _) omega) // => j _; rewrite mulr1.
apply: le_trans (IH (ltnW k_lt_n)) _.
rewrite sum_from1_S (mulrDr (_ * exp q)) addrA addrAC ler_add2r.
have now_ge0 : nonnegative d (fun j => omega j * c j ^+ k).
  by move=> j j_lt_d; rewrite mulr_ge0 ?omega_ge0 // exprn_ge0 ?sqr_ge0.
have now_le j : (j < d)%N -> omega j * c j ^+ k <= largest k.+1.
  move=> j_lt_d; apply: le_trans (omega_le k.+1 j k_lt_n j_lt_d).
  by rewrite (exprSr (c j)) mulrA ler_pemulr ?now_ge0 ?c_ge1.
rewrite -(subnSK k_lt_n); apply: le_trans (weight_step _ now_ge0 now_le) _; apply: ler_add.
  rewrite (@eq_spectrum _ _ _ (fun j => omega j * c j ^+ k.+1)) // => j _.
  by rewrite (exprSr (c j)) -mulrA.
rewrite -(mulrA _ (exp q)) ler_pmul2l ?mulr_gt0 // (mulrCA (exp q)) ler_wpmul2l //.
  exact: le_trans (now_ge0 _ (model_dimension model)) (now_le _ (model_dimension model)).
apply: le_trans (second_moment_trace_le model (@steps _)) _.
rewrite ler_pmul2r // ler_exp constant_noise (le_trans _ budget) //.
by rewrite ler_wpmul2r ?sqr_ge0 // ler_pmul2l // ler_nat leq_subr.
Qed.

(** Step interpolate: c^k Z_{n−k} ≤ Z_n (d cⁿ/Z_n)^{k/n}, with e^x for any bound on the bracket. *)
Lemma interpolate (a x : R) k : (1 <= k <= n)%N -> 0 < a -> d%:R * a ^+ n <= exp x * Z n ->
  a ^+ k * Z (n - k) <= exp (k%:R / n%:R * x) * Z n.
Proof.
move=> /andP[k_gt0 k_le_n] a_gt0; have n_gt0 : 0 < n%:R :> R by rewrite ltr0n (leq_trans k_gt0).
pose r := a * exp (- (x / n%:R)); have r_gt0 : 0 < r by rewrite mulr_gt0 ?exp_gt0.
have power i : a ^+ i = exp (i%:R / n%:R * x) * r ^+ i.
  by rewrite exprMn -exp_natM mulrCA -expD [X in exp X](_ : _ = 0) ?exp0 ?mulr1 //; by_ring.
rewrite !power mulfV ?gt_eqF // mul1r mulrCA -(mulrA (exp _)) !ler_pmul2l ?exp_gt0 // => total.
rewrite -(ler_pmul2l n_gt0) -{1 3}(subnKC k_le_n) [X in _ <= X * _]natrD mulrDl.
apply: le_trans (ler_add (ler_wpmul2l (ler0n _ _) total) (lexx _)).
have -> : d%:R * r ^+ n = \sum_(j < d) r ^+ n by rewrite sumr_const card_ord mulr_natl.
rewrite !constant_step_norm !mulr_sumr -big_split /=; apply: ler_sum => j _.
by have := young k (n - k) r_gt0 (c_gt0 (ltn_ord j)); rewrite subnKC.
Qed.

Variable T : R.
Hypotheses (T_gt0 : 0 < T) (long_enough : T <= n%:R * eta * lambda1 / (1 + eta * lambda1)).

(** The logarithm of what is left of the j-th eigenvector after n updates, at most. *)
Definition log_share j := ln d%:R - 2 * T * (1 - eigenvalue S j / lambda1).

(** Step contraction: d c_jⁿ/Z_n ≤ exp(log d − 2T(1 − λ_j/λ₁)). *)
Lemma constant_contraction j : (j < d)%N -> d%:R * c j ^+ n <= exp (log_share j) * Z n.
Proof.
move=> /(model_eigenvalue_range model) range; have d_gt0 := model_dimension model.
have lambda1_gt0 := lambda1_gt0 model; have top_gt0 := mulr_gt0 eta_gt0 lambda1_gt0.
rewrite expD lnK ?ltr0n // -mulrA ler_pmul2l ?ltr0n //; set gap := 1 - _.
have gap_ge0 : 0 <= gap by rewrite subr_ge0 ler_pdivr_mulr //; lra.
pose x := gap * (eta * lambda1 / (1 + eta * lambda1)).
have factor : 1 + eta * eigenvalue S j <= exp (- x) * (1 + eta * lambda1).
  rewrite [X in X <= _](_ : _ = (1 - x) * (1 + eta * lambda1)); last by rewrite /x /gap; by_field.
  by rewrite ler_pmul2r ?exp_ge1D //; lra.
have factor_ge0 : 0 <= 1 + eta * eigenvalue S j by move: range eta_gt0; nra.
rewrite -exprM.
apply: le_trans (ler_expn2r (2 * n) factor_ge0 (le_trans factor_ge0 factor) factor) _.
rewrite exprMn -exp_natM exprM; apply: ler_pmul; [exact: exp_ge0|exact/exprn_ge0/sqr_ge0| |].
  by rewrite ler_exp natrM /x; have := ler_wpmul2l gap_ge0 long_enough; lra.
rewrite constant_step_norm (bigD1 (Ordinal d_gt0)) //= (model_first_eigenvalue model) ler_addl.
by apply: sumr_ge0 => i _; apply/exprn_ge0/sqr_ge0.
Qed.

Lemma updates_gt0 : (0 < n)%N.
Proof. by rewrite lt0n; apply/eqP => none; move: long_enough; rewrite none !mul0r leNgt T_gt0. Qed.

Variables omega phi : nat -> R.
Hypothesis omega_ge0 : nonnegative d omega.
Hypothesis envelope : forall k j, (1 <= k <= n)%N -> (j < d)%N ->
  omega j * exp (k%:R / n%:R * log_share j) <= phi k.

Let last_update : (1 <= n <= n)%N.
Proof. by rewrite updates_gt0 leqnn. Qed.

Let envelope_ge0 k : (1 <= k <= n)%N -> 0 <= phi k.
Proof.
move/envelope/(_ (model_dimension model)); apply: le_trans.
by rewrite mulr_ge0 ?exp_ge0 ?omega_ge0 ?(model_dimension model).
Qed.

Lemma expected_weight (q : R) : V * n%:R * eta ^+ 2 <= q ->
  \tr (weight omega *m moment n) <=
  (phi n + V * eta ^+ 2 * exp q * \sum_(1 <= k < n.+1) phi k) * Z n.
Proof.
move=> budget; have term k j : (1 <= k <= n)%N -> (j < d)%N ->
    omega j * c j ^+ k <= phi k * Z n / Z (n - k).
  move=> k_range j_lt_d; rewrite ler_pdivl_mulr // -mulrA.
  have := interpolate k_range (c_gt0 j_lt_d) (constant_contraction j_lt_d).
  by move/(ler_wpmul2l (omega_ge0 j_lt_d))/le_trans; apply; rewrite mulrA ler_pmul2r ?envelope.
apply: le_trans (unroll budget omega_ge0 term) _; rewrite (mulrDl (phi n)); apply: ler_add.
  have Z0 : Z 0 = d%:R by rewrite constant_step_norm (eq_bigr (fun _ => 1)) // sumr_const card_ord.
  apply: le_trans (ler_sum _ (fun j _ => term n _ last_update (ltn_ord j))) _.
  by rewrite subnn sumr_const card_ord -mulr_natr -Z0 divfK ?gt_eqF.
rewrite -[X in _ <= X]mulrA [X in _ <= _ * X]mulr_suml.
by under eq_bigr do rewrite divfK ?gt_eqF //.
Qed.

(** What both guarantees come to: an envelope φ that ends below τζ²/1600, with a mean below b. *)
Theorem weighted_guarantee (tau b zeta : R) : 0 < tau -> 0 <= b -> 0 < zeta ->
  phi n <= tau * zeta ^+ 2 / 1600 -> \sum_(1 <= k < n.+1) phi k <= n%:R * b ->
  V * n%:R * eta ^+ 2 <= allowed_noise (20 / 19) 2 (b / tau) zeta ->
  with_probability (oja_output (fun _ => eta) update n) (1 - zeta)
    (fun w => norm w = 1 /\ quadratic (weight omega) w < tau).
Proof.
move=> tau_gt0 b_ge0 zeta_gt0 start noise; set q := allowed_noise _ _ _ _ => within.
pose failure draw := fails (weight omega) tau (oja_product (fun _ => eta) draw.1 n) draw.2.
suff : chance (independent (iid update n) (gaussian_vector d)) failure <= zeta.
  move/with_probability_not => /(_ ltac:(by measurability)) likely.
  apply/with_probability_transformed/(with_probability_weaken likely) => // draw /negP.
  rewrite -ltNge oja_normalised_product; move: (_ *m draw.2) => x small.
  have x_neq0 : x != 0.
    by apply: contraTneq small => ->; rewrite quadratic_at0 squared_norm0 mulr0 ltxx.
  by rewrite norm_normalised // quadratic_normalised ltr_pdivr_mulr ?squared_norm_gt0.
have := average (spectrum_psd (eigenbasis S) omega_ge0) tau_gt0 (q := q) model (@steps n).
rewrite constant_noise => /(_ within).
apply: budget (divr_ge0 b_ge0 (ltW tau_gt0)) zeta_gt0 (chance_ge0 _ _) _; rewrite -/q.
rewrite ler_pdivr_mulr; last exact: mulr_gt0.
apply: le_trans (expected_weight within) _; rewrite (mulrA _ tau) ler_pmul2r //.
rewrite [X in _ <= X](_ : _ = tau * zeta ^+ 2 / 1600 + b * exp q * q); last by by_field.
have factor_ge0 : 0 <= V * eta ^+ 2 * exp q.
  by rewrite ltW // !mulr_gt0 ?exp_gt0 ?(variance_gt0 model).
have := ler_wpmul2l (mulr_ge0 b_ge0 (exp_ge0 q)) within.
by have := ler_wpmul2l factor_ge0 noise; lra.
Qed.
End ConstantStep.

(** Step schedule: any n ≥ 2T + VT²/(λ₁²q), with η = T/(λ₁(n − T)), meets both conditions. *)
Lemma schedule (length_factor : R := 2) (lambda1 V T q n : R) :
  let eta := T / (lambda1 * (n - T)) in
  0 < lambda1 -> 0 < V -> 0 < T -> 0 < q ->
  length_factor * T + V * T ^+ 2 / (lambda1 ^+ 2 * q) <= n ->
  [/\ 0 < eta, T <= n * eta * lambda1 / (1 + eta * lambda1) & V * n * eta ^+ 2 <= q].
Proof.
subst length_factor => eta lambda1_gt0 V_gt0 T_gt0 q_gt0; set noise := V * _ / _ => enough.
have noise_gt0 : 0 < noise by rewrite divr_gt0 // !mulr_gt0.
have rest_gt0 : 0 < n - T by lra.
split; first by rewrite divr_gt0 // mulr_gt0.
  have -> : 1 + eta * lambda1 = n / (n - T) by rewrite /eta; by_field.
  by rewrite le_eqVlt; apply/predU1l; rewrite invf_div /eta; by_field.
have -> : V * n * eta ^+ 2 = q * (n * noise / (n - T) ^+ 2) by rewrite /eta /noise; by_field.
by rewrite ger_pmulr // ler_pdivr_mulr ?exprn_gt0 //; move: enough noise_gt0 T_gt0; nra.
Qed.
