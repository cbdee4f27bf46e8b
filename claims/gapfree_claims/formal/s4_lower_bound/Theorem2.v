(** Theorem 2: no algorithm finds a cPCA from fewer than V/(324 λ₁²γ²Δ) updates.

    The proof is the paper's, with its 2 × 2 laws padded by zeros. As the algorithm need not be
    measurable, the test answers 1 with an inner probability over the seed. *)
From GapFree Require Import Prelude Matrices Eigenvalues Probability InnerChance Lemma1.
From GapFree Require Import FiniteLaw Divergence FiniteDraws Plane TwoScales HardMeans HardLaws.
From GapFree Require Import Statements Lemma5.

(** ** What both cases provide *)

Record hard_pair m (V KL : R) (I : finType) (p : bool -> I -> R) (A : I -> 'M[R]_2) : Prop := {
  laws_positive : forall i, positive_distribution (p i);
  atoms_psd : forall j, psd (A j);
  laws_mean : forall i, atom_mean (p i) A = Sigma m i;
  laws_variance : forall i, psd (V%:M - atom_variance (p i) A (Sigma m i));
  laws_divergence : divergence (p false) (p true) <= KL }.

Lemma hard_means_ordered (lambda1 gamma Delta : R) :
  let m := hard_means (3 / 2) 2 lambda1 gamma Delta in
  0 < lambda1 -> 0 < gamma < 1 / 4 -> 0 < low m <= top m.
Proof. by rewrite /=; nra. Qed.

(** The paper's bound on the divergence is 18 times γ²λ₁²Δ/V in case 1, and 72 times in case 2. *)
Lemma hard_pair_exists (lambda1 V gamma Delta : R) :
  let factor := if V <= (1 - 2 * gamma) * lambda1 * lambda1 then 18 else 72 in
  0 < lambda1 -> 0 < V -> 0 < gamma < 1 / 4 -> 0 < Delta < 1 / 4 ->
  exists I p A, @hard_pair (hard_means (3 / 2) 2 lambda1 gamma Delta) V
    (factor * (gamma ^+ 2 * lambda1 ^+ 2 * Delta) / V) I p A.
Proof.
move=> /= lambda1_gt0 V_gt0 gamma_range Delta_range; have /andP[gamma_gt0 _] := gamma_range.
have [beta_ge0 _] := beta_bound lambda1_gt0 gamma_gt0 Delta_range.
have ordered := hard_means_ordered Delta lambda1_gt0 gamma_range.
set m := hard_means _ _ _ _ _ in beta_ge0 ordered *.
case: (lerP V (low m * top m)) => [small|large].
- exists _, (case_1_law m V), (case_1_atom m V); split=> [i|j|i|i|].
  + exact/tilted_positive/(case_1_ratio V_gt0 beta_ge0).1.
  + exact: (case_1_psd V_gt0 j ordered small).2.
  + exact: case_1_mean.
  + by rewrite case_1_variance // subrr; apply: psd0.
  + have [_ first second] := case_1_divergence lambda1_gt0 V_gt0 gamma_gt0 Delta_range.
    exact: le_trans first second.
- exists _, (case_2_law m V), (case_2_atom m V); split=> [i||i|i|].
  + exact: case_2_positive.
  + by case: (case_2_mean ordered large true).
  + by case: (case_2_mean ordered large i).
  + by have [->] := case_2_variance ordered large i.
  + have [_ first second third] := case_2_divergence lambda1_gt0 large gamma_range Delta_range.
    exact: le_trans first (le_trans second third).
Qed.

(** The padded laws lie in Model 1. *)
Lemma padded_model d (J : 'M[R]_(d, 2)) m V KL I p A i (p_distribution : is_distribution (p i)) :
  orthonormal J -> 0 < low m <= top m -> 0 < V -> @hard_pair m V KL I p A ->
  model_1 (finite_law p_distribution (fun j => padded J (A j))) (padded J (Sigma m i)) (top m) V.
Proof.
move=> J_orthonormal ordered V_gt0 [_ A_psd /(_ i) mean /(_ i) variance _].
have pair := embedded_pair m i J_orthonormal; set S := padded J (Sigma m i).
have S_psd : psd S by rewrite /S padded_Sigma; apply: two_scales_psd; lra.
have noise_symmetric j : (S - padded J (A j))^T = S - padded J (A j).
  by rewrite trmxB S_psd.1 (padded_psd J (A_psd j)).1.
pose M := padded J (atom_variance (p i) A (Sigma m i)).
have ME : \sum_j p i j *: ((S - padded J (A j)) *m (S - padded J (A j))) = M.
  by rewrite [RHS]padded_sum; apply: eq_bigr => j _; rewrite -paddedB paddedM.
have M_small : operator_norm M <= V.
  apply: operator_norm_psd_le (ltW V_gt0) (fun x => padded_quadratic_le _ x (ltW V_gt0) _) => //.
  rewrite -/M -ME; apply: big_ind => [||j _]; [exact: psd0|exact: psdD|].
  by apply: psdZ (p_distribution.1 j) _; rewrite -{1}noise_symmetric; apply: psd_gram.
split=> //; first lra.
- by apply: finite_law_matrix_mean; rewrite -padded_sum -/(atom_mean _ _) mean.
- by rewrite operator_norm_psd // /S padded_Sigma two_scales_top //; lra.
- by exists M => //; apply: finite_law_matrix_mean; under eq_bigr do rewrite noise_symmetric.
- by exists M => //; apply: finite_law_matrix_mean; under eq_bigr do rewrite noise_symmetric.
Qed.

(** ** The test *)

(** The index of the top eigenvector that is nearer to w. *)
Definition nearer d (J : 'M[R]_(d, 2)) m (w : 'cV[R]_d) : bool :=
  sign_distance w (J *m top_vector m true) < sign_distance w (J *m top_vector m false).

Lemma nearer_is_right d (J : 'M[R]_(d, 2)) (lambda1 gamma Delta : R) i w :
  let m := hard_means (3 / 2) 2 lambda1 gamma Delta in
  orthonormal J -> 0 < lambda1 -> 0 < gamma < 1 / 4 -> 0 < Delta < 1 / 4 ->
  cPCA (padded J (Sigma m i)) gamma Delta w -> nearer J m w = i.
Proof.
move=> m J_orthonormal lambda1_gt0 gamma_range Delta_range is_cPCA.
have close : sign_distance w (J *m top_vector m i) <= 2 * sin (angle m / 3).
  by apply: cpca_is_close is_cPCA => //; lra.
have [distance apart] := means_are_apart (m := m) J_orthonormal Delta_range erefl.
have := sign_distance_triangle (J *m top_vector m false) (J *m top_vector m true) w.
rewrite distance {1}/sign_distance norm_distC (addrC _ w) -/(sign_distance _ _) /nearer => triangle.
by case: (i) close => close; [apply/idP|apply/negbTE; rewrite -leNgt]; lra.
Qed.

(** The chance that the test answers 1, given the indices of the n updates. *)
Definition answers_1 d (J : 'M[R]_(d, 2)) m (I : finType) (A : I -> 'M[R]_2) Seed
    (algorithm : (nat -> 'M[R]_d) -> Seed -> 'cV[R]_d) seed n (w : words I n) : R :=
  inner_chance seed (fun s => nearer J m (algorithm (spelled (fun j => padded J (A j)) w) s)).

(** Step test-errors: under each law, the test errs with probability at most 1/3. *)
Lemma test_errors (success : R := 2 / 3) (test_error : R := 1 / 3) (angle_factor : R := 3 / 2)
    (gap_factor : R := 2) (gamma_limit : R := 1 / 4) (error_limit : R := 1 / 4)
    d (J : 'M[R]_(d, 2)) (lambda1 V gamma Delta KL : R) I p A Seed algorithm seed n (i : bool) :
  let m := hard_means angle_factor gap_factor lambda1 gamma Delta in
  let phi := @answers_1 d J m I A Seed algorithm seed n in
  orthonormal J -> 0 < lambda1 -> 0 < V -> 0 < gamma < gamma_limit -> 0 < Delta < error_limit ->
  hard_pair m V KL p A ->
  succeeds_on_psd algorithm seed n lambda1 V success (fun S => cPCA S gamma Delta) ->
  \sum_w power (p i) n w * (if i then 1 - phi w else phi w) <= test_error.
Proof.
subst success test_error angle_factor gap_factor gamma_limit error_limit.
move=> m phi J_orthonormal lambda1_gt0 V_gt0 gamma_range Delta_range hard succeeds.
have ordered : 0 < low m <= top m := hard_means_ordered Delta lambda1_gt0 gamma_range.
have p_distribution := positive_is_distribution (laws_positive hard i).
have /succeeds := padded_model p_distribution J_orthonormal ordered V_gt0 hard.
move=> /(_ (fun j => padded_psd J (atoms_psd hard j))) /inner_chance_mean.
move=> /(_ _ (has_mean_finite_draws _ _ _ _)); set likely := \sum_w _ => often.
have [power_gt0 total] := power_positive n (laws_positive hard i).
suff : \sum_w power (p i) n w * (if i then 1 - phi w else phi w) + likely <= 1 by lra.
rewrite -[X in _ <= X]total -big_split /=; apply: ler_sum => w _.
rewrite -mulrDr ger_pmulr // -ler_subr_addr.
have right := nearer_is_right J_orthonormal lambda1_gt0 gamma_range Delta_range.
case: (i); first by rewrite ler_sub //; apply: inner_chance_mono => s /right.
by apply: inner_chance_disjoint => s + /right; rewrite -/m => ->.
Qed.

(** ** The contradiction *)

(** Step laws-are-close: by tensorisation and Pinsker's inequality, TV(P₀, P₁) < 1/3 for n below
    V/(324λ₁²γ²Δ). A divergence that is a share of case 2's bound allows that many times more. *)
Lemma laws_are_close (case_2_factor : R := 72) (sample_divisor : R := 324)
    (distance_limit : R := 1 / 3) (I : finType) (p0 p1 : I -> R)
    (share lambda1 V gamma Delta : R) n :
  positive_distribution p0 -> positive_distribution p1 ->
  0 < share -> 0 < lambda1 -> 0 < V -> 0 < gamma -> 0 < Delta ->
  divergence p0 p1 <= share * case_2_factor * (gamma ^+ 2 * lambda1 ^+ 2 * Delta) / V ->
  n%:R < V / (share * sample_divisor * lambda1 ^+ 2 * gamma ^+ 2 * Delta) ->
  finite_variation (power p0 n) (power p1 n) < distance_limit.
Proof.
subst case_2_factor sample_divisor distance_limit.
move=> p0_positive p1_positive share_gt0 lambda1_gt0 V_gt0 gamma_gt0 Delta_gt0 close few.
have := pinsker (power_positive n p0_positive) (power_positive n p1_positive).
rewrite tensorisation //; suff : n%:R * divergence p0 p1 < 2 / 9 by nra.
apply: le_lt_trans (ler_wpmul2l (ler0n _ n) close) _; rewrite (mulrA n%:R) ltr_pdivr_mulr //.
by move: few; rewrite ltr_pdivl_mulr ?mulr_gt0 ?ltr0n //; lra.
Qed.

(** Step contradiction: by Lemma 5, the two error rates cannot then both be at most 1/3. *)
Lemma errors_too_small (distance_limit : R := 1 / 3) (test_error : R := 1 / 3)
    (I : finType) (P0 P1 test : I -> R) :
  is_distribution P0 -> is_distribution P1 -> (forall w, 0 <= test w <= 1) ->
  finite_variation P0 P1 < distance_limit ->
  ~ (\sum_w P0 w * test w <= test_error /\ \sum_w P1 w * (1 - test w) <= test_error).
Proof.
subst distance_limit test_error => P0_distribution P1_distribution test_range close [? ?].
by have := le_cam_finite P0_distribution P1_distribution test_range; lra.
Qed.

(** The theorem with each case's own divisor: 81 in case 1, and 324 in case 2. *)
Theorem theorem_2_by_cases d n (lambda1 V gamma Delta : R) Seed (seed : random Seed)
    (algorithm : (nat -> 'M[R]_d) -> Seed -> 'cV[R]_d) :
  let share := if V <= (1 - 2 * gamma) * lambda1 * lambda1 then 1 / 4 else 1 in
  (2 <= d)%N -> 0 < lambda1 -> 0 < V -> 0 < gamma < 1 / 4 -> 0 < Delta < 1 / 4 ->
  succeeds_on_psd algorithm seed n lambda1 V (2 / 3) (fun S => cPCA S gamma Delta) ->
  V / (share * 324 * lambda1 ^+ 2 * gamma ^+ 2 * Delta) <= n%:R.
Proof.
move=> share /plane_embedding[J J_orthonormal] lambda1_gt0 V_gt0 gamma_range Delta_range succeeds.
have [I [p [A]]] := hard_pair_exists lambda1_gt0 V_gt0 gamma_range Delta_range.
rewrite (_ : (if _ then 18 else 72) = share * 72) => [hard|]; last first.
  by rewrite /share; case: ifP => _; lra.
have share_gt0 : 0 < share by rewrite /share; case: ifP => _; lra.
rewrite leNgt; apply/negP => few.
have P_distribution i := positive_is_distribution (power_positive n (laws_positive hard i)).
have close : finite_variation (power (p false) n) (power (p true) n) < 1 / 3.
  by apply: laws_are_close (laws_divergence hard) few; try apply: laws_positive hard _; lra.
have errors i :=
  test_errors i J_orthonormal lambda1_gt0 V_gt0 gamma_range Delta_range hard succeeds.
apply: (errors_too_small (P_distribution false) (P_distribution true) _ close).
  2: exact: (conj (errors false) (errors true)).
by move=> w; apply: inner_chance_range.
Qed.

Theorem theorem_2_holds : theorem_2.
Proof.
move=> d n lambda1 V gamma Delta Seed seed algorithm.
move=> d_ge2 lambda1_gt0 V_gt0 gamma_range Delta_range.
move/(theorem_2_by_cases d_ge2 lambda1_gt0 V_gt0 gamma_range Delta_range); apply: le_trans.
have scale_gt0 : 0 < lambda1 ^+ 2 * gamma ^+ 2 * Delta by rewrite !mulr_gt0 //; lra.
by rewrite ler_pmul2l // lef_pinv ?posrE; try case: ifP => _; lra.
Qed.
