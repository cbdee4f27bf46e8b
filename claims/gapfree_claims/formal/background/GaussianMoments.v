(** The first two moments of a standard Gaussian vector or matrix. *)
From GapFree Require Import Prelude Matrices Elementary Probability Normal GaussianShift.
From mathcomp Require Import boolp reals ereal.
Local Open Scope ring_scope.

Lemma inner_scalar_mx (a x : R) : inner (a%:M : 'M_1) x%:M = a * x.
Proof. by rewrite inner_vectorE sum_ord1 !mxE. Qed.

Lemma inner_delta m n i j (A : 'M[R]_(m, n)) : inner (delta_mx i j) A = A i j.
Proof.
rewrite innerE (bigD1 j) //= (bigD1 i) //= !big1 ?addr0 ?mxE ?eqxx ?mul1r // => k /negbTE other.
  by apply: big1 => l _; rewrite mxE other andbF mul0r.
by rewrite mxE other mul0r.
Qed.

Lemma normal_shifts : shifts (transformed (fun x => x%:M : 'M_1) standard_normal).
Proof.
move=> a f f_borel f_ge0; rewrite [a]mx11_scalar !expectation_transformed; move: (a _ _) => b.
under eq_expectation do rewrite -raddfD.
rewrite (normal_shift b (f := fun x => f x%:M)); try tonelli.
by apply: eq_expectation => x; rewrite /tilt /squared_norm !inner_scalar_mx.
Qed.

Section Moments.
Variables (m n : nat) (X : random 'M[R]_(m, n)).
Hypotheses (X_measurable : measurable_random X) (X_shifts : shifts X).

(** The component along a unit direction is standard normal. *)
Lemma shifts_component u f : squared_norm u = 1 -> borel f -> (forall x, 0 <= f x)%E ->
  expectation X (fun x => f (inner u x)) = expectation standard_normal f.
Proof.
move=> u_unit f_borel f_ge0; pose along x := (inner u x)%:M : 'M_1.
have along_shifts : shifts (transformed along X).
  move=> a g g_borel g_ge0; rewrite [a]mx11_scalar !expectation_transformed; move: (a _ _) => b.
  have shifted := X_shifts (b *: u) (f := fun x => g (along x)).
  apply: etrans (etrans (shifted _ _) _); rewrite /along; try tonelli.
    by apply: eq_expectation => x; rewrite innerDr innerZr [inner u u]u_unit mulr1 raddfD.
  apply: eq_expectation => x; rewrite /tilt squared_normZ u_unit mulr1 innerZl.
  by rewrite /squared_norm !inner_scalar_mx.
have := shifts_unique _ along_shifts (f := fun A => f (A ord0 ord0)) _ normal_shifts.
rewrite !expectation_transformed /along => same.
apply: etrans (etrans (same _ _ _ _) _); try tonelli.
all: by apply: eq_expectation => x; rewrite mxE.
Qed.

Lemma shifts_square a c : has_mean X (fun x => (inner a x + c) ^+ 2) (squared_norm a + c ^+ 2).
Proof.
have [->|/norm_normalised/norm_eq1 unit] := eqVneq a 0.
  by apply: has_mean_ext (has_mean_const X (c ^+ 2)) _ _ => [x|];
    rewrite ?inner0l ?squared_norm0 add0r.
have square_ge0 x : (0 <= extend ((norm a * x + c) ^+ 2))%E by rewrite extend_ge0 sqr_ge0.
apply: has_mean_of_expectation => [|x|]; [measurability|exact: sqr_ge0|].
rewrite -[a in LHS]scale_normalised; under eq_expectation do rewrite innerZl.
rewrite (shifts_component unit _ square_ge0) -?sqr_norm; [apply: has_meanE|measurability].
have := has_meanD (has_meanZ (norm a ^+ 2) normal_variance)
  (has_meanZ (2 * norm a * c) normal_mean).
by move/has_meanD/(_ (has_mean_const _ (c ^+ 2)))/has_mean_ext; apply=> [x|]; by_ring.
Qed.

Lemma shifts_mean : has_matrix_mean X (fun x => x) 0.
Proof.
move=> i j; have square := shifts_square (delta_mx i j).
apply: has_mean_ext (has_meanZ (1 / 4) (has_meanB (square 1) (square (-1)))) _ _ => [x|].
  by rewrite inner_delta; lra.
by rewrite mxE; lra.
Qed.

Lemma shifts_covariance i j k l : has_mean X (fun x => x i j * x k l) ((k == i) && (l == j))%:R.
Proof.
pose a : 'M[R]_(m, n) := delta_mx i j; pose b : 'M[R]_(m, n) := delta_mx k l.
have := has_meanZ (1 / 4) (has_meanB (shifts_square (a + b) 0) (shifts_square (a - b) 0)).
move/has_mean_ext; apply=> [x|]; first by rewrite !inner_linear !inner_delta; lra.
by rewrite squared_normB squared_normD innerC inner_delta mxE; lra.
Qed.

Lemma shifts_outer : has_matrix_mean X (fun x => x *m x^T) n%:R%:M.
Proof.
move=> i k; have := has_mean_sum (index_enum _) (P := xpredT)
  (fun j _ => shifts_covariance i j k j).
move/has_mean_ext; apply=> [x|]; first by rewrite mxE; apply: eq_bigr => j _; rewrite mxE.
by under eq_bigr do rewrite eqxx andbT; rewrite sumr_const card_ord mxE eq_sym mulrnAC.
Qed.

Lemma shifts_gram : has_matrix_mean X (fun x => x^T *m x) m%:R%:M.
Proof.
move=> j l; have := has_mean_sum (index_enum _) (P := xpredT)
  (fun i _ => shifts_covariance i j i l).
move/has_mean_ext; apply=> [x|]; first by rewrite mxE; apply: eq_bigr => i _; rewrite mxE.
by under eq_bigr do rewrite eqxx /=; rewrite sumr_const card_ord mxE eq_sym mulrnAC.
Qed.
End Moments.
