(** The transform of a quadratic form of a Gaussian vector or matrix, and Chernoff's bound. *)
From GapFree Require Import Prelude Elementary Matrices Spectral Probability Normal GaussianShift.
From mathcomp Require Import reals ereal.
Local Open Scope ring_scope.

Lemma gaussian_vector_rotate d (U : 'M[R]_d) f :
  orthonormal U -> borel f -> (forall g, 0 <= f g)%E ->
  expectation (gaussian_vector d) (fun g => f (U *m g)) = expectation (gaussian_vector d) f.
Proof.
move=> oU f_borel f_ge0; rewrite -(expectation_transformed _ (mulmx U)).
apply: shifts_unique (@gaussian_vector_shifts d) f_borel f_ge0; try tonelli.
move=> a h h_borel h_ge0; rewrite !(expectation_transformed _ (mulmx U)).
have back : U *m (U^T *m a) = a by rewrite mulmxA orthonormal_rows // mul1mx.
have shifted := gaussian_vector_shifts (U^T *m a) (f := fun g => h (U *m g)).
apply: etrans (etrans (shifted _ _) _); try tonelli.
  by apply: eq_expectation => g; rewrite mulmxDr back.
by apply: eq_expectation => g; rewrite /tilt /squared_norm !inner_mull trmxK back.
Qed.

Lemma inverse_sqrt_exp (x : R) : 0 < x -> (Num.sqrt x)^-1 = exp (- (ln x / 2)).
Proof.
move=> x_gt0; rewrite expN -[exp _]ger0_norm ?exp_ge0 // -sqrtr_sqr expr2 -expD.
by rewrite -splitr lnK.
Qed.

(** Every quadratic form of X has the transform that it has for standard normal entries. *)
Definition gaussian_forms d s (X : random 'M[R]_(d, s)) : Prop :=
  forall U l, orthonormal U -> (forall i, (i < d)%N -> l i < 1) ->
  has_mean X (fun G => exp (quadratic (with_spectrum U l) G / 2))
    (exp (- (s%:R * \sum_(i < d) ln (1 - l i)) / 2)).

Lemma diagonal_form_transform d l : (forall i, (i < d)%N -> l i < 1) ->
  has_mean (gaussian_vector d) (fun g => exp (quadratic (diagonal d l) g / 2))
    (exp (- (\sum_(i < d) ln (1 - l i)) / 2)).
Proof.
move=> l_lt1; apply: has_mean_transformed.
have /has_mean_iid_product mean := fun i i_lt => normal_square_transform (l_lt1 i i_lt).
apply: has_mean_ext mean _ _ => [x|].
  rewrite /quadratic inner_vectorE mulr_suml exp_sum; apply: eq_bigr => i _.
  by rewrite mul_diag_mx !mxE; congr exp; by_ring.
rewrite mulNr mulr_suml -sumrN exp_sum; apply: eq_bigr => i _.
by rewrite inverse_sqrt_exp // subr_gt0 l_lt1.
Qed.

Theorem gaussian_vector_forms d : gaussian_forms (gaussian_vector d).
Proof.
move=> U l oU /diagonal_form_transform/has_meanE mean; rewrite mul1r.
apply: has_mean_of_expectation => [|g|]; [by measurability | exact: exp_ge0 |].
rewrite -mean -[RHS](gaussian_vector_rotate (orthonormal_tr oU)); try tonelli.
by apply: eq_expectation => g; rewrite quadratic_mul trmxK.
Qed.

Theorem gaussian_matrix_forms d s : gaussian_forms (gaussian_matrix d s).
Proof.
move=> U l oU /(gaussian_vector_forms oU) column; apply: has_mean_transformed.
apply: has_mean_ext (has_mean_iid_product (n := s) (fun _ _ => column)) _ _ => [g|].
  rewrite [in RHS]quadratic_columns mulr_suml exp_sum; apply: eq_bigr => j _.
  by congr (exp (quadratic _ _ / _)); apply/matrixP => i k; rewrite !mxE ord1.
by rewrite prodr_const card_ord -exp_natM; congr exp; lra.
Qed.

Theorem form_tail d s (X : random 'M[R]_(d, s)) U l (x : R) :
  gaussian_forms X -> orthonormal U -> (forall i, (i < d)%N -> l i < 1) ->
  with_probability X (1 - exp (- x)) (fun G =>
    quadratic (with_spectrum U l) G < 2 * x - s%:R * \sum_(i < d) ln (1 - l i)).
Proof.
move=> forms oU /(forms _ _ oU) mean; set c := _ - _ * _.
apply: with_probability_weaken (markov (c := exp (c / 2)) mean _ (exp_gt0 _) _) (lexx _) _.
- by move=> G; apply: exp_ge0.
- by rewrite -expD ler_exp /c; lra.
- by move=> G; rewrite ltr_exp; lra.
Qed.

(** The same for a vector, with the determinant in place of its logarithm. *)
Corollary vector_form_tail d U l (c zeta : R) :
  orthonormal U -> (forall i, (i < d)%N -> l i < 1) -> 0 < zeta ->
  exp (- c) <= zeta ^+ 2 * \prod_(i < d) (1 - l i) ->
  with_probability (gaussian_vector d) (1 - zeta) (fun g => quadratic (with_spectrum U l) g < c).
Proof.
move=> oU l_lt1 zeta_gt0.
rewrite (eq_bigr (fun i : 'I_d => exp (ln (1 - l i)))) => [|i _];
  last by rewrite lnK // subr_gt0 l_lt1.
rewrite -exp_sum -{1}(lnK zeta_gt0) -exp_natM -expD ler_exp => large.
apply: with_probability_weaken (form_tail (- ln zeta) (@gaussian_vector_forms d) oU l_lt1) _ _.
  by rewrite opprK lnK.
by move=> g; lra.
Qed.
