(** The first two moments of Oja's product. *)
From Coq Require Epsilon.
From GapFree Require Import Prelude Matrices Spectral Eigenvalues OjaProduct MatrixMeans.

(** The mean of F(X), where it has one. *)
Definition matrix_mean T (X : random T) m n (F : T -> 'M[R]_(m, n)) : 'M[R]_(m, n) :=
  Epsilon.epsilon (inhabits 0) (has_matrix_mean X F).

Lemma matrix_meanP T (X : random T) m n (F : T -> 'M[R]_(m, n)) M :
  has_matrix_mean X F M -> has_matrix_mean X F (matrix_mean X F).
Proof. by move=> mean; apply: Epsilon.epsilon_spec; exists M. Qed.

Lemma matrix_meanE T (X : random T) m n (F : T -> 'M[R]_(m, n)) M :
  has_matrix_mean X F M -> matrix_mean X F = M.
Proof. by move=> mean; apply: has_matrix_mean_unique (matrix_meanP mean) mean. Qed.

Lemma has_mean_quadratic T (X : random T) d p F (M : 'M[R]_d) (x : 'M_(d, p)) :
  has_matrix_mean X F M -> has_mean X (fun A => quadratic (F A) x) (quadratic M x).
Proof. by move/(has_matrix_mean_mulr x)/(has_mean_inner x). Qed.

Lemma matrix_mean_psd T (X : random T) d F (M : 'M[R]_d) :
  has_matrix_mean X F M -> (forall A, psd (F A)) -> psd M.
Proof.
move=> mean psdF; split=> [|x].
  apply: has_matrix_mean_unique (has_matrix_mean_trmx mean) _.
  by apply: has_matrix_mean_ext mean _ _ => // A; rewrite psd_symmetric.
by apply: has_mean_ge0 (has_mean_quadratic x mean) _ => A; apply: psd_quadratic_ge0.
Qed.

(** A square-integrable matrix may stand on both sides of a fixed one. *)
Lemma sandwich_has_mean T (X : random T) d (E : T -> 'M[R]_d) H v :
  measurable_on X E -> has_mean X (fun A => squared_norm (E A)) v ->
  exists N, has_matrix_mean X (fun A => E A *m H *m (E A)^T) N.
Proof.
move=> E_measurable /(has_meanZ (norm H)) dominant; apply: has_matrix_mean_exists => i j.
apply: has_mean_dominated dominant _ _ => [|A]; first by measurability.
apply: le_of_squares; first by rewrite mulr_ge0 ?norm_ge0 ?squared_norm_ge0.
rewrite real_normK ?num_real //; apply: le_trans (squared_entry_le _ i j) _.
apply: le_trans (squared_norm_mul_le _ _) _; rewrite squared_norm_tr exprMn sqr_norm mulrA.
by rewrite ler_wpmul2r ?squared_norm_ge0 // mulrC squared_norm_mul_le.
Qed.

Lemma oja_product_appended d eta (past : nat -> 'M[R]_d) A t :
  oja_product eta (appended t past A) t.+1 = (1%:M + eta t.+1 *: A) *m oja_product eta past t.
Proof.
rewrite /= appended_last; congr (_ *m _).
by apply: eq_oja_product => s /andP [_ le_st]; rewrite appended_past.
Qed.

(** E[(A − S) H (A − S)ᵀ], what the noise of one update makes of H. *)
Definition noise_term d (update : random 'M[R]_d) (S H : 'M[R]_d) : 'M[R]_d :=
  matrix_mean update (fun A => (A - S) *m H *m (A - S)^T).

(** E[(A − S)ᵀ Q (A − S)], its adjoint. *)
Definition adjoint_noise_term d (update : random 'M[R]_d) (S Q : 'M[R]_d) : 'M[R]_d :=
  matrix_mean update (fun A => (A - S)^T *m Q *m (A - S)).

(** E[B_t B_tᵀ]. *)
Definition second_moment d (update : random 'M[R]_d) (eta : nat -> R) t : 'M[R]_d :=
  matrix_mean (iid update t) (fun A => oja_product eta A t *m (oja_product eta A t)^T).

Section Moments.
Variables (d : nat) (update : random 'M[R]_d) (S : 'M[R]_d) (lambda1 V : R).
Hypothesis model : model_1 update S lambda1 V.

(** ** One update *)

Let transposed_negation (A : 'M[R]_d) : (- A)^T = - A^T.
Proof. exact: linearN. Qed.

Lemma noise_centred : has_matrix_mean update (fun A => A - S) 0.
Proof.
by rewrite -(subrr S); apply: has_matrix_meanB (update_mean model) (has_matrix_mean_const _ _).
Qed.

Lemma noise_left_variance : exists2 M,
  has_matrix_mean update (fun A => (A - S) *m (A - S)^T) M & operator_norm M <= V.
Proof.
have [M mean small] := left_variance model; exists M => //.
apply: has_matrix_mean_ext mean _ _ => // A.
by rewrite -opprB transposed_negation mulNmx mulmxN opprK.
Qed.

Lemma noise_right_variance : exists2 M,
  has_matrix_mean update (fun A => (A - S)^T *m (A - S)) M & operator_norm M <= V.
Proof.
have [M mean small] := right_variance model; exists M => //.
apply: has_matrix_mean_ext mean _ _ => // A.
by rewrite -opprB transposed_negation mulNmx mulmxN opprK.
Qed.

Lemma noise_termP H :
  has_matrix_mean update (fun A => (A - S) *m H *m (A - S)^T) (noise_term update S H).
Proof.
have [M /has_mean_trace square_mean _] := noise_right_variance.
have [|N /matrix_meanP //] := @sandwich_has_mean _ _ _ (fun A => A - S) H _ _ square_mean.
by measurability.
Qed.

Lemma adjoint_noise_termP Q :
  has_matrix_mean update (fun A => (A - S)^T *m Q *m (A - S)) (adjoint_noise_term update S Q).
Proof.
have [M /has_mean_trace square_mean _] := noise_left_variance.
have [||N mean] := @sandwich_has_mean _ update _ (fun A => (A - S)^T) Q (\tr M).
- by measurability.
- by apply: has_mean_ext square_mean _ _ => // A; rewrite squared_norm_tr squared_norm_trace.
- by apply: (@matrix_meanP _ _ _ _ _ N); apply: has_matrix_mean_ext mean _ _ => // A; rewrite trmxK.
Qed.

Lemma noise_term_psd H : psd H -> psd (noise_term update S H).
Proof.
move=> psdH; apply: matrix_mean_psd (noise_termP H) _ => A.
by have := psd_congruent (A - S)^T psdH; rewrite trmxK.
Qed.

Lemma adjoint_noise_term_psd Q : psd Q -> psd (adjoint_noise_term update S Q).
Proof.
by move=> psdQ; apply: matrix_mean_psd (adjoint_noise_termP Q) _ => A; apply: psd_congruent.
Qed.

Lemma noise_term_adjoint Q H :
  \tr (Q *m noise_term update S H) = \tr (H *m adjoint_noise_term update S Q).
Proof.
apply: has_mean_unique (has_mean_trace (has_matrix_mean_mull Q (noise_termP H))) _.
apply: has_mean_ext (has_mean_trace (has_matrix_mean_mull H (adjoint_noise_termP Q))) _ _ => // A.
by rewrite 2!mulmxA -(mulmxA _ Q) mxtrace_mulC !mulmxA.
Qed.

Lemma noise_term_trace_le H : psd H -> \tr (noise_term update S H) <= V * \tr H.
Proof.
move=> psdH; have [M mean small] := noise_right_variance.
rewrite -[noise_term _ _ _]mul1mx noise_term_adjoint.
rewrite /adjoint_noise_term (@matrix_meanE _ _ _ _ _ M).
  by apply: trace_mul_psd_le => // x; apply: quadratic_le_operator_norm.
by apply: has_matrix_mean_ext mean _ _ => // A; rewrite mulmx1.
Qed.

Lemma one_update_moment e H : let C := 1%:M + e *: S in
  has_matrix_mean update (fun A => (1%:M + e *: A) *m H *m (1%:M + e *: A)^T)
    (C *m H *m C + e ^+ 2 *: noise_term update S H).
Proof.
move=> C; have sC : C^T = C by rewrite trmxD trmx1 trmxZ (model_symmetric model).
have centred := has_matrix_meanZ e noise_centred.
have cross_left := has_matrix_mean_mulr C (has_matrix_mean_mulr H centred).
have cross_right := has_matrix_mean_mull (C *m H) (has_matrix_mean_trmx centred).
have := has_matrix_meanD (has_matrix_meanD (has_matrix_mean_const update (C *m H *m C)) cross_left)
  (has_matrix_meanD cross_right (has_matrix_meanZ (e ^+ 2) (noise_termP H))).
move/has_matrix_mean_ext; apply=> [A|]; last by rewrite scaler0 trmx0 !mul0mx mulmx0 addr0 add0r.
have -> : 1%:M + e *: A = C + e *: (A - S) by rewrite -addrA -scalerDr [S + _]addrC subrK.
clearbody C; move: (A - S) => E; rewrite trmxD sC mulmxDr !mulmxDl; congr (_ + (_ + _)).
by rewrite trmxZ -scalemxAr -!scalemxAl scalerA.
Qed.

(** ** The product *)

Variable eta : nat -> R.
Let B t A : 'M[R]_d := oja_product eta A t.

(** Step mean-product of Lemma 4: E B_t = C_t. *)
Lemma oja_product_mean t :
  has_matrix_mean (iid update t) (fun A => oja_product eta A t) (mean_product eta S t).
Proof.
elim: t => [|t earlier]; first exact: has_matrix_mean_const.
have factor := has_matrix_meanD (has_matrix_mean_const update 1%:M)
  (has_matrix_meanZ (eta t.+1) (update_mean model)).
apply/has_matrix_mean_iidS/(has_matrix_mean_ext (has_matrix_mean_product earlier factor)) => // z.
by rewrite oja_product_appended.
Qed.

Let second_moment_step t H : let C := 1%:M + eta t.+1 *: S in
  has_matrix_mean (iid update t) (fun A => B t A *m (B t A)^T) H ->
  has_matrix_mean (iid update t.+1) (fun A => B t.+1 A *m (B t.+1 A)^T)
    (C *m H *m C + eta t.+1 ^+ 2 *: noise_term update S H).
Proof.
move=> C earlier; pose L (A X : 'M[R]_d) := (1%:M + eta t.+1 *: A) *m X *m (1%:M + eta t.+1 *: A)^T.
have L_linear A : linear (L A) by move=> a X Y; rewrite /L mulmxDr mulmxDl -scalemxAr -scalemxAl.
have L_means X : exists N, has_matrix_mean update (L^~ X) N by eexists; apply: one_update_moment.
have := has_matrix_mean_linear L_linear L_means earlier (one_update_moment _ H).
move=> mean; apply/has_matrix_mean_iidS/(has_matrix_mean_ext mean) => // z.
by rewrite /B oja_product_appended trmx_mul /L !mulmxA.
Qed.

Let second_moment_start : has_matrix_mean (iid update 0) (fun A => B 0 A *m (B 0 A)^T) 1%:M.
Proof. by rewrite /B /= trmx1 mulmx1; apply: has_matrix_mean_const. Qed.

Lemma second_momentP t : has_matrix_mean (iid update t)
  (fun A => oja_product eta A t *m (oja_product eta A t)^T) (second_moment update eta t).
Proof.
by elim: t => [|t /second_moment_step]; [move: second_moment_start|]; apply: matrix_meanP.
Qed.

Lemma second_moment0 : second_moment update eta 0 = 1%:M.
Proof. exact: matrix_meanE second_moment_start. Qed.

(** Step expansion of Lemma 3: the recurrence of the second moment. *)
Lemma second_momentS t :
  let H := second_moment update eta t in let C := 1%:M + eta t.+1 *: S in
  second_moment update eta t.+1 = C *m H *m C + eta t.+1 ^+ 2 *: noise_term update S H.
Proof. exact/matrix_meanE/second_moment_step/second_momentP. Qed.

Lemma second_moment_psd t : psd (second_moment update eta t).
Proof. by apply: matrix_mean_psd (second_momentP t) _ => A; apply: psd_outer. Qed.

Lemma quadratic_product_mean W t : has_mean (iid update t)
  (fun A => quadratic W (oja_product eta A t)) (\tr (W *m second_moment update eta t)).
Proof.
apply: has_mean_ext (has_mean_trace (has_matrix_mean_mull W (second_momentP t))) _ _ => // A.
by rewrite quadratic_trace.
Qed.

Lemma squared_norm_product_mean t : has_mean (iid update t)
  (fun A => squared_norm (oja_product eta A t)) (\tr (second_moment update eta t)).
Proof.
by apply: has_mean_ext (has_mean_trace (second_momentP t)) _ _ => // A; rewrite squared_norm_trace.
Qed.

(** The recurrence along the j-th eigenvector of S. *)
Lemma second_moment_entryS t j :
  let H := second_moment update eta t in let U := eigenbasis S in
  entry_in U (second_moment update eta t.+1) j =
  (1 + eta t.+1 * eigenvalue S j) ^+ 2 * entry_in U H j
  + eta t.+1 ^+ 2 * entry_in U (noise_term update S H) j.
Proof.
rewrite /= second_momentS /entry_in quadraticD quadraticZ; congr (_ + _).
rewrite (mean_step_spectrum (model_symmetric model)) -{1}spectrum_symmetric -quadratic_mul.
by rewrite (spectrum_eigenvector (eigenbasis_orthonormal S)) quadratic_scaled.
Qed.

End Moments.
