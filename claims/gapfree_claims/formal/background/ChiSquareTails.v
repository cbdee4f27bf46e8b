(** Laurent and Massart's tails of a weighted sum of squared normals, which the paper cites.
    X is a Gaussian matrix with s columns, or a Gaussian vector. *)
From GapFree Require Import Prelude Elementary Matrices Spectral Eigenvalues Divergence.
From GapFree Require Import Probability GaussianForms GaussianRatio.

Lemma ln_1B_ge (v b : R) : 0 <= v <= b -> b < 1 -> - ln (1 - v) <= v + v ^+ 2 / (2 * (1 - b)).
Proof.
move=> v_range b_lt1; rewrite -lnV; last by lra.
apply: le_trans (ln_le_half_difference _) _; first by rewrite invf_ge1; lra.
rewrite invrK [X in X <= _](_ : _ = v + v ^+ 2 / (2 * (1 - v))); last by by_field.
by rewrite ler_add2l ler_wpmul2l ?sqr_ge0 // lef_pinv ?posrE; lra.
Qed.

Lemma ln_1D_ge (v : R) : 0 <= v -> v - v ^+ 2 / 2 <= ln (1 + v).
Proof.
move=> v_ge0; have positive : 0 < 1 + v by lra.
have : (1 - v) / 2 * v ^+ 2 <= 3 * (1 + v - 1) ^+ 2 / (4 + 2 * (1 + v)).
  rewrite ler_pdivl_mulr; last by lra.
  by move: (exprn_ge0 3 v_ge0) (exprn_ge0 4 v_ge0); lra.
by rewrite -[_ <= ln _](ler_pmul2l positive); move: (entropy_lower_bound positive); lra.
Qed.

(** The best value of Chernoff's parameter. *)
Lemma balanced (v x : R) :
  0 < v -> 0 < x -> exists2 a, 0 < a & 2 * x * a + v / (2 * a) = 2 * Num.sqrt (v * x).
Proof.
move=> v_gt0 x_gt0; have root_gt0 : 0 < Num.sqrt (v * x) by rewrite sqrtr_gt0 mulr_gt0.
have : v = Num.sqrt (v * x) ^+ 2 / x by rewrite sqr_sqrtr ?mulfK ?gt_eqF // mulr_ge0 // ltW.
move: (Num.sqrt _) root_gt0 => root root_gt0 ->.
by exists (root / (2 * x)); [rewrite divr_gt0 //; lra | by_field].
Qed.

Section Norms.
Variables (d : nat) (H : 'M[R]_d).
Hypothesis H_psd : psd H.

Lemma trace_square_eigenvalues : \tr (H *m H) = \sum_(i < d) eigenvalue H i ^+ 2.
Proof.
rewrite -(squared_norm_spectrum (eigenbasis_orthonormal H)) eigendecomposition ?psd_symmetric //.
by rewrite squared_norm_trace psd_symmetric.
Qed.

(** Step norms-below-trace of Lemma 6. *)
Lemma norms_below_trace : \tr (H *m H) <= \tr H ^+ 2 /\ operator_norm H <= \tr H.
Proof.
split; last by apply: operator_norm_psd_le (psd_trace_ge0 _) _ => // x; apply: quadratic_le_trace.
rewrite trace_square_eigenvalues expr2 {2}trace_eigenvalues ?psd_symmetric // mulr_sumr.
by apply: ler_sum => i _; rewrite ler_wpmul2r ?eigenvalue_ge0 ?eigenvalue_le_trace.
Qed.
End Norms.

Section Tails.
Variables (d s : nat) (X : random 'M[R]_(d, s)) (H : 'M[R]_d) (x : R).
Hypotheses (forms : gaussian_forms X) (H_psd : psd H) (x_gt0 : 0 < x).

Let h := eigenvalue H.
Let v := s%:R * \tr (H *m H).

Let h_range i : (i < d)%N -> 0 <= h i <= operator_norm H.
Proof.
by move=> i_lt; rewrite eigenvalue_ge0 // operator_norm_psd // eigenvalue_le_top ?psd_symmetric.
Qed.

(** Chernoff's bound at t, given a quadratic bound on the logarithm of the transform. *)
Let tail_at (t c : R) : (forall i, (i < d)%N -> t * h i < 1) ->
  (forall i, (i < d)%N -> - ln (1 - t * h i) <= t * h i + c * h i ^+ 2) ->
  with_probability X (1 - exp (- x)) (fun G => t * (quadratic H G - s%:R * \tr H) <= 2 * x + c * v).
Proof.
move=> small logarithm; have := form_tail x forms (eigenbasis_orthonormal H) small.
move/with_probability_weaken; apply=> // G.
rewrite -spectrumZ eigendecomposition ?psd_symmetric // quadraticZ.
have : - (\sum_(i < d) ln (1 - t * h i)) <= t * \tr H + c * \tr (H *m H).
  rewrite trace_square_eigenvalues // trace_eigenvalues ?psd_symmetric //.
  by rewrite -sumrN !mulr_sumr -big_split; apply: ler_sum => i _; apply: logarithm.
by move/(ler_wpmul2l (natr_ge0 s)); rewrite /v; lra.
Qed.

Let constant_or_varying : (forall G : 'M_(d, s), quadratic H G = s%:R * \tr H) \/ 0 < v.
Proof.
have [->|H_neq0] := eqVneq H 0.
  by left=> G; rewrite /quadratic mul0mx inner0r mxtrace0 mulr0.
have [s_eq0|s_gt0] := posnP s.
  by left; rewrite s_eq0 => G; rewrite quadratic_columns big_ord0 mul0r.
right; rewrite mulr_gt0 ?ltr0n // -{2}(psd_symmetric H_psd) -squared_norm_trace.
by rewrite squared_norm_gt0.
Qed.

Theorem chi_square_upper_tail : with_probability X (1 - exp (- x)) (fun G =>
  quadratic H G - s%:R * \tr H <= 2 * Num.sqrt (s%:R * \tr (H *m H) * x) + 2 * operator_norm H * x).
Proof.
have b_ge0 := operator_norm_ge0 H; have [constant|v_gt0] := constant_or_varying.
  apply: with_probability_always => [|G]; first by move: (exp_ge0 (- x)); lra.
  by rewrite constant subrr addr_ge0 ?mulr_ge0 ?sqrtr_ge0 ?natr_ge0 // ltW.
have [a a_gt0 <-] := balanced v_gt0 x_gt0; pose t := (operator_norm H + a)^-1.
have t_gt0 : 0 < t by rewrite invr_gt0; lra.
have tb_lt1 : t * operator_norm H < 1 by rewrite ltr_pdivr_mull; lra.
have th_range i : (i < d)%N -> 0 <= t * h i <= t * operator_norm H.
  by move/h_range; move: t_gt0; nra.
apply: with_probability_weaken (@tail_at t (t / (2 * a)) _ _) (lexx _) _ => [i|i|G].
- by move/th_range; lra.
- move/th_range/ln_1B_ge/(_ tb_lt1); congr (_ <= _ + _); rewrite /t; by_field.
- rewrite -ler_pdivl_mull //; congr (_ <= _); rewrite /t; by_field.
Qed.

Theorem chi_square_lower_tail : with_probability X (1 - exp (- x)) (fun G =>
  s%:R * \tr H - quadratic H G <= 2 * Num.sqrt (s%:R * \tr (H *m H) * x)).
Proof.
have [constant|v_gt0] := constant_or_varying.
  apply: with_probability_always => [|G]; first by move: (exp_ge0 (- x)); lra.
  by rewrite constant subrr mulr_ge0 ?sqrtr_ge0 ?natr_ge0.
have [a a_gt0 <-] := balanced v_gt0 x_gt0; have t_gt0 : 0 < a^-1 by rewrite invr_gt0.
have th_ge0 i : (i < d)%N -> 0 <= a^-1 * h i by move/h_range; move: t_gt0; nra.
apply: with_probability_weaken (@tail_at (- a^-1) (a^-1 ^+ 2 / 2) _ _) (lexx _) _ => [i|i|G].
- by move/th_ge0; lra.
- by move/th_ge0/ln_1D_ge; rewrite mulNr opprK; lra.
- rewrite mulNr -mulrN opprB -ler_pdivl_mull //; congr (_ <= _); by_field.
Qed.
End Tails.
