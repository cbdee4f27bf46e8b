(** The first half of our guarantees, for any weight W ⪰ 0: the chance that wᵀWw ≥ τ is bounded
    given Oja's product, and that bound is then averaged. *)
From GapFree Require Import Prelude Elementary Matrices Eigenvalues Probability GaussianRatio.
From GapFree Require Import OjaProduct ProductMoments Lemma4.

(** The Cauchy–Schwarz inequality. *)
Lemma mean_le_roots T (X : random T) f g h (u v m : R) :
  has_mean X f u -> has_mean X g v -> has_mean X h m ->
  (forall x, [/\ 0 <= f x, 0 <= g x & h x <= Num.sqrt (f x) * Num.sqrt (g x)]) ->
  m <= Num.sqrt u * Num.sqrt v.
Proof.
move=> f_mean g_mean h_mean bound.
have u_ge0 : 0 <= u by apply: has_mean_ge0 f_mean _ => x; case: (bound x).
have v_ge0 : 0 <= v by apply: has_mean_ge0 g_mean _ => x; case: (bound x).
have weighed (s t : R) : 0 <= s * t -> 2 * (s * t) * m <= s ^+ 2 * u + t ^+ 2 * v.
  move=> st_ge0; apply: has_mean_le (has_meanZ _ h_mean)
    (has_meanD (has_meanZ _ f_mean) (has_meanZ _ g_mean)) _ => x.
  have [/sqr_sqrtr f_root /sqr_sqrtr g_root /(ler_wpmul2l st_ge0)] := bound x.
  rewrite -[X in _ <= _ * X + _]f_root -[X in _ <= _ + _ * X]g_root.
  by have := sqr_ge0 (s * Num.sqrt (f x) - t * Num.sqrt (g x)); lra.
have [|m_gt0] := lerP m 0; first by move/le_trans; apply; rewrite mulr_ge0 ?sqrtr_ge0.
apply: le_of_squares; rewrite ?mulr_ge0 ?sqrtr_ge0 // exprMn !sqr_sqrtr //.
have [u_le0|u_gt0] := lerP u 0.
  have := weighed (v + 1) m; have -> : u = 0 by lra.
  by move=> /(_ ltac:(apply: mulr_ge0; lra)); move: v_ge0 (mulr_gt0 m_gt0 m_gt0); nra.
by move: (weighed m u (mulr_ge0 (ltW m_gt0) u_ge0)) u_gt0; nra.
Qed.

(** The run from the start g fails if B g is zero, or has the weight τ or more. *)
Definition fails d (W : 'M[R]_d) (tau : R) (B : 'M[R]_d) (g : 'cV[R]_d) : Prop :=
  tau * squared_norm (B *m g) <= quadratic W (B *m g).

Section Weight.
Variables (d : nat) (W : 'M[R]_d) (tau : R).
Hypotheses (W_psd : psd W) (tau_gt0 : 0 < tau).

(** Step given-the-product: given B, the probability f of failure has f²τ‖B‖² ≤ 4 Tr(BᵀWB). *)
Lemma given_the_product B :
  chance (gaussian_vector d) (fails W tau B) ^+ 2 * (tau * squared_norm B) <= 4 * quadratic W B.
Proof.
have := chance_ge0 (gaussian_vector d) (fails W tau B); set f := chance _ _ => f_ge0.
have weight_ge0 := psd_quadratic_ge0 B W_psd; rewrite leNgt; apply/negP => often.
have total_gt0 : 0 < tau * squared_norm B by move: often weight_ge0 (sqr_ge0 f); nra.
pose least := 4 * quadratic W B / (tau * squared_norm B).
have least_ge0 : 0 <= least by apply: divr_ge0; lra.
have least_lt : least < f ^+ 2 by rewrite ltr_pdivr_mulr.
pose zeta := Num.sqrt ((least + f ^+ 2) / 2).
have zeta_gt0 : 0 < zeta by rewrite sqrtr_gt0; lra.
have zetaE : zeta ^+ 2 = (least + f ^+ 2) / 2 by rewrite sqr_sqrtr //; lra.
suff : f <= zeta by move: f_ge0 zetaE least_lt; nra.
apply/with_probability_not; first by measurability.
have := gaussian_chernoff (psd_congruent B W_psd) (psdZ (ltW tau_gt0) (psd_gram B)) zeta_gt0.
rewrite mxtraceZ -mulmxA => /(_ total_gt0); rewrite -ler_pdivr_mulr // -/least zetaE.
move=> /(_ ltac:(lra)) /with_probability_weaken; apply=> // g.
by rewrite mulmxA quadraticZ -squared_norm_mul -quadratic_mul ltNge => /negP.
Qed.

(** The same with ‖C‖ for ‖B‖, at the price of their distance. *)
Lemma given_the_distance (B C : 'M[R]_d) :
  let f := chance (gaussian_vector d) (fails W tau B) in
  0 < squared_norm C ->
  f - 2 * Num.sqrt (quadratic W B / (tau * squared_norm C)) <=
  Num.sqrt f * Num.sqrt (squared_norm (B - C) / squared_norm C).
Proof.
move=> f C_gt0; have f_ge0 : 0 <= f by apply: chance_ge0.
have f_le1 : f <= 1 by apply: chance_le1; measurability.
have norm_gt0 : 0 < norm C by rewrite sqrtr_gt0.
have scale_gt0 := mulr_gt0 tau_gt0 C_gt0; set a := Num.sqrt (_ / _).
have f_small : f * norm B <= 2 * a * norm C.
  apply: le_of_squares; first by rewrite !mulr_ge0 ?sqrtr_ge0 ?ler0n.
  rewrite !exprMn !sqr_norm sqr_sqrtr ?divr_ge0 ?psd_quadratic_ge0 ?(ltW scale_gt0) //.
  rewrite -(ler_pmul2l tau_gt0) mulrCA (le_trans (given_the_product B)) //.
  by rewrite le_eqVlt; apply/predU1l; by_field.
have f_le_root : f <= Num.sqrt f.
  by apply: le_of_squares; rewrite ?sqrtr_ge0 // sqr_sqrtr //; move: f_ge0 f_le1; nra.
rewrite -norm_ratio sqrtr_sqr ger0_norm ?divr_ge0 ?norm_ge0 // mulrA ler_pdivl_mulr //.
have := norm_triangle B (C - B); rewrite addrC subrK norm_distC => /(ler_wpmul2l f_ge0).
by have := ler_wpmul2r (norm_ge0 (B - C)) f_le_root; lra.
Qed.

(** Step average: with S = E Tr(BᵀWB)/‖C‖², the failure probability has
    F ≤ 2√(S/τ) + √(F(e^q − 1)). *)
Lemma average (update : random 'M[R]_d) S (lambda1 V q : R) eta n :
  let Z := squared_norm (mean_product eta S n) in
  let F := chance (independent (iid update n) (gaussian_vector d))
             (fun draw => fails W tau (oja_product eta draw.1 n) draw.2) in
  model_1 update S lambda1 V -> nonnegative_steps eta n ->
  V * (\sum_(1 <= s < n.+1) eta s ^+ 2) <= q ->
  F <= 2 * Num.sqrt (\tr (W *m second_moment update eta n) / (tau * Z))
       + Num.sqrt F * Num.sqrt (exp q - 1).
Proof.
move=> Z F model steps budget; have Z_gt0 : 0 < Z := mean_product_gt0 model steps.
pose load A := quadratic W (oja_product eta A n) / (tau * Z).
have load_ge0 A : 0 <= load A by rewrite divr_ge0 ?psd_quadratic_ge0 // ltW // mulr_gt0.
have load_mean := has_meanZr (tau * Z)^-1 (quadratic_product_mean model eta W n).
have [a root_mean] : exists a, has_mean (iid update n) (fun A => Num.sqrt (load A)) a.
  apply: has_mean_dominated (has_meanD (has_mean_const _ 1) load_mean) _ _; first by measurability.
  move=> A; rewrite ger0_norm ?sqrtr_ge0 // -/(load A).
  by move: (sqr_sqrtr (load_ge0 A)) (sqrtr_ge0 (load A)); nra.
have : a <= Num.sqrt 1 * Num.sqrt (\tr (W *m second_moment update eta n) / (tau * Z)).
  apply: mean_le_roots (has_mean_const _ 1) load_mean root_mean _ => A.
  by rewrite sqrtr1 mul1r ler01 load_ge0.
have F_mean : has_mean (iid update n)
    (fun A => chance (gaussian_vector d) (fails W tau (oja_product eta A n))) F.
  by apply: (@chance_independent _ _ _ _ (iid update n) (gaussian_vector d) _ _
    (fun draw => fails W tau (oja_product eta draw.1 n) draw.2)); measurability.
have [/(has_meanZr Z^-1) distance_mean distance_le] := distance_to_the_mean model steps.
suff : F - 2 * a <= Num.sqrt F * Num.sqrt (exp q - 1) by rewrite sqrtr1; lra.
apply: le_trans (mean_le_roots F_mean distance_mean (has_meanB F_mean (has_meanZ 2 root_mean)) _) _.
  by move=> A; rewrite chance_ge0 divr_ge0 ?squared_norm_ge0 // given_the_distance.
rewrite ler_wpmul2l ?sqrtr_ge0 // ler_wsqrtr // ler_pdivr_mulr // (le_trans distance_le) //.
by rewrite ler_pmul2r // ler_add2r ler_exp.
Qed.
End Weight.

(** The q of the guarantees, for the sensitivity b/τ. *)
Definition allowed_noise (slack root_factor sensitivity zeta : R) : R :=
  (1 + slack ^+ 2 * (root_factor * Num.sqrt sensitivity / zeta + 1 / Num.sqrt zeta) ^+ 2)^-1.

Lemma exp_le_odds (x : R) : 0 < x -> let q := (1 + x^-1)^-1 in exp q - 1 <= x /\ q * exp q <= x.
Proof.
move=> x_gt0 q; have qE : q = x / (1 + x) by rewrite /q; by_field.
have : exp q / (1 + x) <= 1.
  apply: le_trans (exp_mul1B_le1 q).
  by rewrite ler_pmul2l ?exp_gt0 // qE le_eqVlt; apply/predU1l; by_field.
move=> small; split; first by move: small; rewrite ler_pdivr_mulr; lra.
by rewrite {1}qE; have := ler_wpmul2l (ltW x_gt0) small; lra.
Qed.

(** Step budget: if S/τ ≤ ζ²/1600 + (b/τ) q e^q, the inequality of the average gives F ≤ ζ. *)
Lemma budget (start_divisor : R := 1600) (slack : R := 20 / 19) (root_factor : R := 2)
    (load sensitivity zeta F : R) :
  let q := allowed_noise slack root_factor sensitivity zeta in
  0 <= sensitivity -> 0 < zeta -> 0 <= F ->
  load <= zeta ^+ 2 / start_divisor + sensitivity * (q * exp q) ->
  F <= root_factor * Num.sqrt load + Num.sqrt F * Num.sqrt (exp q - 1) -> F <= zeta.
Proof.
subst start_divisor slack root_factor => q sensitivity_ge0 zeta_gt0 F_ge0 load_le average.
pose k := Num.sqrt sensitivity; have k_ge0 : 0 <= k by apply: sqrtr_ge0.
pose r := Num.sqrt zeta; have r_gt0 : 0 < r by rewrite sqrtr_gt0.
have zetaE : zeta = r ^+ 2 by rewrite sqr_sqrtr // ltW.
pose u := 19 / 20 * zeta / (2 * k + r); have u_gt0 : 0 < u by apply: divr_gt0; lra.
have uE : u * (2 * k + r) = 19 / 20 * zeta by rewrite divfK // gt_eqF //; lra.
have [] := exp_le_odds (exprn_gt0 2 u_gt0); have -> : (1 + u ^- 2)^-1 = q.
  congr (1 + _)^-1; rewrite -/k -/r /u; clearbody k r; rewrite zetaE; by_field.
move=> /ler_wsqrtr; rewrite sqrtr_sqr gtr0_norm // => /(ler_wpmul2l (sqrtr_ge0 F)) spread noise.
have root_load : Num.sqrt load <= zeta / 40 + k * u.
  have ku_ge0 := mulr_ge0 k_ge0 (ltW u_gt0).
  rewrite -[X in _ <= X]ger0_norm; last lra.
  rewrite -[X in _ <= X]sqrtr_sqr ler_wsqrtr // (le_trans load_le) //.
  have := ler_wpmul2l sensitivity_ge0 noise; rewrite -{2}(sqr_sqrtr sensitivity_ge0) -/k.
  by have := mulr_ge0 (ltW zeta_gt0) ku_ge0; lra.
have u_lt_r : u < r by move: uE zetaE u_gt0 k_ge0 r_gt0; nra.
have : (Num.sqrt F - r) * (Num.sqrt F + r - u) <= 0 by move: (sqr_sqrtr F_ge0) uE zetaE; lra.
by rewrite pmulr_lle0 ?subr_le0 ?ler_sqrt //; have := sqrtr_ge0 F; lra.
Qed.
