(** The two means of Theorem 2, which no vector serves at once. *)
From GapFree Require Import Prelude Matrices NoisyInstance Plane TwoScales.
Arguments sin _%ring_scope.
Arguments cos _%ring_scope.
Arguments asin _%ring_scope.

(** ** Trigonometry *)

Lemma cos_squared (x : R) : cos x ^+ 2 = 1 - sin x ^+ 2.
Proof. exact: cos2. Qed.

Lemma sin_double (x : R) : sin (2 * x) = 2 * sin x * cos x.
Proof. exact: sin_2a. Qed.

Lemma cos_double (x : R) : cos (2 * x) = 1 - 2 * sin x ^+ 2.
Proof. by rewrite expr2 mulrA; apply: cos_2a_sin. Qed.

Lemma triple_angle (x : R) :
  sin (3 * x) = sin x * (3 - 4 * sin x ^+ 2) /\ cos (3 * x) = cos x * (1 - 4 * sin x ^+ 2).
Proof.
have -> : 3 * x = 2 * x + x by lra.
have -> : sin (2 * x + x) = sin (2 * x) * cos x + cos (2 * x) * sin x by apply: sin_plus.
have -> : cos (2 * x + x) = cos (2 * x) * cos x - sin (2 * x) * sin x by apply: cos_plus.
rewrite sin_double cos_double; split; last by by_ring.
by have := congr1 (GRing.mul (sin x)) (cos_squared x); lra.
Qed.

Lemma arcsine_of_root (Delta : R) : 0 < Delta < 1 -> let theta := asin (Num.sqrt Delta) in
  [/\ sin theta = Num.sqrt Delta, 0 <= cos theta & 0 < sin (theta / 2)].
Proof.
move=> /andP[Delta_gt0 Delta_lt1] theta; have root_gt0 : 0 < Num.sqrt Delta by rewrite sqrtr_gt0.
have root_lt1 : Num.sqrt Delta < 1 by rewrite -sqrtr1 ltr_sqrt ?ltr01.
have sine : sin theta = Num.sqrt Delta.
  by apply: sin_asin; split; apply/RleP; rewrite -?[IZR _]/(-1 : R) -?[IZR _]/(1 : R); lra.
have cos_nonnegative (x : R) : `|x| <= `|theta| -> 0 <= cos x.
  have := asin_bound (Num.sqrt Delta); rewrite -/theta => -[/RleP lower /RleP upper] small.
  have : `|x| <= Rdiv PI 2 by apply: le_trans small _; rewrite ler_norml lower upper.
  by rewrite ler_norml => /andP[/RleP ? /RleP ?]; apply/RleP/cos_ge_0.
split=> //; first exact: cos_nonnegative.
have double : theta = 2 * (theta / 2) by lra.
have : 0 <= cos (theta / 2).
  by apply: cos_nonnegative; case: (ger0P theta); case: (ger0P (theta / 2)); lra.
by move: root_gt0; rewrite -sine {1}double sin_double; nra.
Qed.

(** ** The means *)

(** Their two eigenvalues, and the angle α between each top eigenvector and the first axis. *)
Record means := Means { top : R; low : R; angle : R }.

Definition hard_means (angle_factor gap_factor lambda1 gamma Delta : R) : means :=
  Means lambda1 ((1 - gap_factor * gamma) * lambda1) (angle_factor * asin (Num.sqrt Delta)).

(** The paper's 2i − 1, with [false] for 0 and [true] for 1. *)
Definition sign (i : bool) : R := if i then 1 else -1.

(** The paper's u_i, v_i and Σ_i. *)
Definition top_vector m i := vector2 (cos (angle m)) (sign i * sin (angle m)).
Definition low_vector m i := vector2 (- sign i * sin (angle m)) (cos (angle m)).
Definition Sigma m i := two_scales (top m) (low m) (top_vector m i) (low_vector m i).

Definition d1 m := top m * cos (angle m) ^+ 2 + low m * sin (angle m) ^+ 2.
Definition d2 m := top m * sin (angle m) ^+ 2 + low m * cos (angle m) ^+ 2.
Definition beta m := (top m - low m) * sin (angle m) * cos (angle m).

(** The paper's D + tH. *)
Definition shifted m (t : R) := two_by_two (d1 m) t t (d2 m).

(** The paper's η, and its w (for [true]) and z (for [false]). *)
Definition tilt m := beta m / (2 * Num.sqrt (d1 m * d2 m)).
Definition direction m j :=
  (Num.sqrt (d1 m + d2 m))^-1 *: vector2 (Num.sqrt (d1 m)) (sign j * Num.sqrt (d2 m)).

Lemma diagonal_sum m : d1 m + d2 m = top m + low m.
Proof. by rewrite /d1 /d2 cos_squared; by_ring. Qed.

Lemma diagonal_product m : d1 m * d2 m = low m * top m + beta m ^+ 2.
Proof. by rewrite /beta !exprMn /d1 /d2 cos_squared; by_ring. Qed.

Lemma diagonal_gt0 m : 0 < low m <= top m -> 0 < d1 m /\ 0 < d2 m.
Proof.
move=> ordered; have := sqr_ge0 (cos (angle m)); have := sqr_ge0 (sin (angle m)).
by rewrite /d1 /d2 cos_squared; move: (_ ^+ 2) => s ? ?; split; revert_inequalities; nra.
Qed.

(** Step first-form: Σ_i = D + (2i − 1)βH. *)
Lemma first_form m i : Sigma m i = shifted m (sign i * beta m).
Proof.
rewrite /Sigma /two_scales !two_by_twoE /shifted /d1 /d2 /beta.
by case: i; rewrite /sign; congr two_by_two; by_ring.
Qed.

Lemma direction_outer m j : 0 < low m <= top m ->
  direction m j *m (direction m j)^T =
  (d1 m + d2 m)^-1 *: shifted m (sign j * Num.sqrt (d1 m * d2 m)).
Proof.
case/diagonal_gt0 => /ltW d1_ge0 /ltW d2_ge0.
rewrite trmxZ -scalemxAl -scalemxAr two_by_two_outer scalerA -invfM -expr2.
rewrite sqr_sqrtr; last exact: addr_ge0.
congr (_ *: _); rewrite /shifted sqrtrM //; have := sqr_sqrtr d1_ge0; have := sqr_sqrtr d2_ge0.
by case: j; rewrite /sign => root2 root1; congr two_by_two; move: root1 root2; lra.
Qed.

Lemma direction_unit m j : 0 < low m <= top m -> inner (direction m j) (direction m j) = 1.
Proof.
move=> ordered; have [d1_gt0 d2_gt0] := diagonal_gt0 ordered.
rewrite [LHS]squared_norm_trace direction_outer // mxtraceZ /mxtrace sum_ord2 !mxE /=.
by rewrite mulVf // gt_eqF // addr_gt0.
Qed.

Lemma top_dominates m i : low m <= top m -> psd (top m *: 1%:M - Sigma m i).
Proof.
rewrite -subr_ge0 => /psdZ/(_ (psd_outer (low_vector m i))); congr psd.
have := congr1 (GRing.mul (top m)) (cos_squared (angle m)).
rewrite /Sigma /two_scales !two_by_twoE.
by case: i => unit; congr two_by_two; move: unit => /=; lra.
Qed.

(** Step second-form: Σ_i is s = d₁ + d₂ times a mixture of wwᵀ and zzᵀ. *)
Lemma second_form m i : 0 < low m <= top m ->
  let w := direction m true in let z := direction m false in
  Sigma m i = (top m + low m) *:
    ((1 / 2 + sign i * tilt m) *: (w *m w^T) + (1 / 2 - sign i * tilt m) *: (z *m z^T)).
Proof.
move=> ordered; have [d1_gt0 d2_gt0] := diagonal_gt0 ordered.
have root_gt0 : 0 < Num.sqrt (d1 m * d2 m) by rewrite sqrtr_gt0 mulr_gt0.
rewrite /= !direction_outer // first_form -diagonal_sum !two_by_twoE /tilt /=.
by congr two_by_two; by_field.
Qed.

(** ** Distances. The plane lies in a space of d dimensions, as the span of the columns of J. *)

Lemma embedded_pair d (J : 'M[R]_(d, 2)) m i :
  orthonormal J -> orthonormal_pair (J *m top_vector m i) (J *m low_vector m i).
Proof.
move=> J_orthonormal; rewrite /orthonormal_pair !inner_embedded // !inner_vector2.
by case: i; split; have := cos_squared (angle m); rewrite /sign; lra.
Qed.

Lemma padded_Sigma d (J : 'M[R]_(d, 2)) m i :
  padded J (Sigma m i) = two_scales (top m) (low m) (J *m top_vector m i) (J *m low_vector m i).
Proof.
by rewrite /padded /two_scales mulmxDr mulmxDl -!scalemxAr -!scalemxAl !trmx_mul !mulmxA.
Qed.

(** Step cpca-is-close: a cPCA of Σ_i is within 2 sin(α/3) of u_i, up to sign. *)
Lemma cpca_is_close (angle_factor : R := 3 / 2) (gap_factor : R := 2) (reach_divisor : R := 3)
    d (J : 'M[R]_(d, 2)) (lambda1 gamma Delta : R) i w :
  let m := hard_means angle_factor gap_factor lambda1 gamma Delta in
  orthonormal J -> 0 < lambda1 -> 0 < gamma <= 1 / 2 -> 0 < Delta < 1 ->
  cPCA (padded J (Sigma m i)) gamma Delta w ->
  sign_distance w (J *m top_vector m i) <= 2 * sin (angle m / reach_divisor).
Proof.
subst angle_factor gap_factor reach_divisor => m J_orthonormal lambda1_gt0 gamma_range Delta_range.
have pair := embedded_pair m i J_orthonormal; rewrite padded_Sigma => is_cPCA.
have aligned : 1 - Delta <= inner w (J *m top_vector m i) ^+ 2.
  by apply: two_scales_cPCA is_cPCA => //=; move: lambda1_gt0 gamma_range; nra.
have [] := arcsine_of_root Delta_range; set theta := asin _ => sine cos_ge0 half_gt0.
have -> : angle m / 3 = theta / 2 by rewrite /= -/theta; lra.
have : cos theta <= `|inner w (J *m top_vector m i)|.
  by apply: le_of_squares; rewrite // real_normK ?num_real // cos_squared sine sqr_sqrtr //; lra.
rewrite [theta in cos theta](_ : _ = 2 * (theta / 2)) ?cos_double => [close|]; last lra.
rewrite sign_distanceE; [|exact/norm_eq1/is_cPCA.1|by case: pair].
rewrite -[X in _ <= X]ger0_norm; last lra.
by rewrite -[X in _ <= X]sqrtr_sqr ler_wsqrtr //; lra.
Qed.

(** Step means-are-apart: up to sign, u₀ and u₁ are 2 sin α > 4 sin(α/3) apart. *)
Lemma means_are_apart (angle_factor : R := 3 / 2) (reach_divisor : R := 3)
    (separation_factor : R := 4) (error_limit : R := 1 / 4) d (J : 'M[R]_(d, 2)) m (Delta : R) :
  orthonormal J -> 0 < Delta < error_limit -> angle m = angle_factor * asin (Num.sqrt Delta) ->
  sign_distance (J *m top_vector m false) (J *m top_vector m true) = 2 * sin (angle m) /\
  separation_factor * sin (angle m / reach_divisor) < 2 * sin (angle m).
Proof.
subst angle_factor reach_divisor separation_factor error_limit => J_orthonormal Delta_range.
have [|] := @arcsine_of_root Delta; first lra.
move: (asin _) => theta sine cos_ge0 half_gt0 angleE.
have sine_squared : sin theta ^+ 2 = Delta by rewrite sine sqr_sqrtr //; lra.
have apart : 4 * sin (theta / 2) < 2 * sin (angle m).
  have -> : angle m = 3 * (theta / 2) by move: angleE; lra.
  have : 1 / 2 < cos theta by move: (cos_squared theta) sine_squared cos_ge0 Delta_range; nra.
  rewrite (triple_angle _).1 [theta in cos theta](_ : _ = 2 * (theta / 2)); last lra.
  by rewrite cos_double; move: half_gt0; nra.
split; last by rewrite [angle m / 3](_ : _ = theta / 2) //; move: angleE; lra.
have acute : 0 <= cos (2 * angle m).
  have -> : 2 * angle m = 3 * theta by move: angleE; lra.
  by rewrite (triple_angle _).2 sine_squared mulr_ge0 //; lra.
have unit i := let: And3 uu _ _ := embedded_pair m i J_orthonormal in uu.
rewrite sign_distanceE // inner_embedded // inner_vector2 /sign.
rewrite [X in `|X|](_ : _ = cos (2 * angle m)); last first.
  by rewrite cos_double; have := cos_squared (angle m); lra.
rewrite ger0_norm // cos_double -[RHS]ger0_norm -?sqrtr_sqr; last lra.
by congr Num.sqrt; lra.
Qed.

(** Step beta-bound: β² ≤ 9γ²λ₁²Δ. *)
Lemma beta_bound (angle_factor : R := 3 / 2) (gap_factor : R := 2) (beta_factor : R := 9)
    (error_limit : R := 1 / 4) (lambda1 gamma Delta : R) :
  let m := hard_means angle_factor gap_factor lambda1 gamma Delta in
  0 < lambda1 -> 0 < gamma -> 0 < Delta < error_limit ->
  0 <= beta m /\ beta m ^+ 2 <= beta_factor * (gamma ^+ 2 * lambda1 ^+ 2 * Delta).
Proof.
subst angle_factor gap_factor beta_factor error_limit => m lambda1_gt0 gamma_gt0 Delta_range.
have [|sine _ _] := @arcsine_of_root Delta; first lra.
have root_squared : Num.sqrt Delta ^+ 2 = Delta by rewrite sqr_sqrtr //; lra.
have -> : beta m = gamma * lambda1 * sin (2 * angle m) by rewrite sin_double /beta /=; by_ring.
have -> : 2 * angle m = 3 * asin (Num.sqrt Delta) by rewrite /=; lra.
rewrite (triple_angle _).1 sine root_squared; split.
  by rewrite !mulr_ge0 ?sqrtr_ge0 //; lra.
rewrite !exprMn root_squared mulrA mulrC ler_wpmul2r //; last by move: Delta_range; nra.
by rewrite !mulr_ge0 //; lra.
Qed.
