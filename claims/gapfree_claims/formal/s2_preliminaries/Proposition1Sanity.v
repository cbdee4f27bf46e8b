(** An instance and a false variant of Proposition 1. *)
From GapFree Require Import Prelude Satisfiable Elementary Matrices Spectral Eigenvalues.
From GapFree Require Import Probability NoisyInstance Statements.

Lemma noisy_update_surely (sigma : R) : with_probability (noisy_update sigma) 1
  (fun A => exists2 s : R, s ^+ 2 = 1 & A = two_by_two 1 (s * sigma) (s * sigma) 0).
Proof.
rewrite -[noisy_update _]/(transformed (value _) (outcome_of (noisy_update sigma))).
apply/with_probability_transformed/with_probability_always => // -[].
  by exists 1; rewrite ?mul1r //; by_ring.
by exists (-1); rewrite ?mulN1r //; by_ring.
Qed.

Lemma noisy_model_2 (sigma : R) :
  0 < sigma -> model_2 (noisy_update sigma) noisy_mean 1 (sigma ^+ 2) sigma.
Proof.
move=> sigma_gt0; split=> //; first exact: noisy_model.
apply: with_probability_weaken (noisy_update_surely sigma) _ _ => // _ [s sign ->].
apply: operator_norm_le (ltW sigma_gt0) _ => x /norm_eq1 x1.
rewrite norm_le ?(ltW sigma_gt0) // squared_norm_mul (_ : _ *m _ = (s * sigma) ^+ 2 *: 1%:M).
  by rewrite quadraticZ quadratic1 x1 exprMn sign; lra.
by entrywise; lra.
Qed.

(** In the plane, diag(1, 0) with ±1 off the diagonal; γ = Δ = 1/2 and ζ = 1/4. *)
Theorem proposition_1_instance : satisfiable proposition_1.
Proof.
move/(_ _ _ _ _ _ _ (1 / 2) (1 / 2) (1 / 4) _ (noisy_model_2 ltr01)).
set size := _ * ln _; have [n enough] := enough_updates size.
by move/(_ n); apply=> //; lra.
Qed.

(** With 1/6 for the constant one update is allowed, and it turns the top eigenvector too far. *)
Definition proposition_1_small_constant : Prop :=
  forall d (update : random 'M[R]_d) S (lambda1 V M gamma Delta zeta : R) n,
  model_2 update S lambda1 V M -> 0 < zeta < 1 / 3 -> 0 < gamma < 1 -> 0 < Delta < 1 ->
  1 / 6 * (V / (lambda1 ^+ 2 * gamma ^+ 2 * Delta) + M / (lambda1 * gamma * Num.sqrt Delta))
    * ln (d%:R / zeta) <= n%:R ->
  with_probability (iid update n) (1 - zeta) (fun A =>
    let found := cPCA (symmetrised_mean n A) (gamma / 6) (Delta / 4) in
    (exists v, found v) /\ forall v, found v -> cPCA S gamma Delta v).

Section OneUpdate.
Variable s : R.
Hypothesis sign : s ^+ 2 = 1.
Let A := two_by_two 1 (s * (60 / 119)) (s * (60 / 119)) 0.

Definition turned_vector : 'cV[R]_2 := \col_i if i == ord0 then 4 / 5 else s * (3 / 5).

(** The update's top eigenvector is (12, 5s)/13. *)
Lemma turned_vector_found : cPCA A (9 / 10 / 6) ((7 / 12) ^+ 2 / 4) turned_vector.
Proof.
pose U := two_by_two (12 / 13) (- s * (5 / 13)) (s * (5 / 13)) (12 / 13).
have oU : orthonormal U by rewrite /orthonormal; entrywise; move: sign; lra.
have -> : A = with_spectrum U (fun j => if j is 0%N then 144 / 119 else - (25 / 119)).
  by entrywise; move: sign; lra.
apply/cPCAP; first exact: spectrum_symmetric.
split.
  by apply/norm_eq1; rewrite /squared_norm inner_vectorE sum_ord2 !mxE /=; move: sign; lra.
rewrite (projector_quadratic _ (low_projector_projector _ _)) low_projector_spectrum //.
rewrite (@top_eigenvalue_spectrum _ _ _ 0%N oU) //; last by case=> *; lra.
rewrite quadratic_spectrum sum_ord2 /= ifF ?ifT; [|lra|by apply/negbTE; rewrite -leNgt; lra].
by rewrite !entry_in_outer !inner_vectorE !(sum_ord2, mxE) /= ?mulr1n ?mulr0n; move: sign; lra.
Qed.

Lemma turned_vector_fails : ~ cPCA noisy_mean (9 / 10) ((7 / 12) ^+ 2) turned_vector.
Proof.
case/(cPCAP _ _ _ noisy_mean_psd.1) => _; rewrite noisy_mean_top noisy_low_projector; last lra.
by apply/negP; rewrite -ltNge /squared_norm inner_vectorE !(sum_ord2, mxE) /=; move: sign; lra.
Qed.
End OneUpdate.

Theorem proposition_1_small_constant_refuted : ~ proposition_1_small_constant.
Proof.
have sigma_gt0 : 0 < 60 / 119 :> R by lra.
move/(_ _ _ _ _ _ _ (9 / 10) ((7 / 12) ^+ 2) (3 / 10) 1%N (noisy_model_2 sigma_gt0)) => claim.
have log_le : ln (2 / (3 / 10)) <= 3.
  rewrite invf_div ln_le_exp -1?[X in exp X]mulr1 ?exp_natM; last lra.
  by move: e_ge2; nra.
have := @with_probability_term _ _ 1 1 _ _ isT (noisy_update_surely (60 / 119)).
rewrite -[X in with_probability _ X]subr0 => /(with_probability_and (claim _ _ _ _)) both.
have [|||||A [[_ all_good] [s sign first]]] := with_probability_witness (both _ _ _ _) _; try lra.
  by rewrite sqrtr_sqr ger0_norm; lra.
apply/(turned_vector_fails sign)/all_good.
suff -> : symmetrised_mean 1 A = A 1%N by rewrite first; apply: turned_vector_found.
by rewrite /symmetrised_mean big_nat1 first; entrywise; lra.
Qed.
