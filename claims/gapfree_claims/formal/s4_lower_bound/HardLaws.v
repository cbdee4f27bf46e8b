(** The two cases of Theorem 2. In each, two laws on the same few psd matrices have the means Σ₀ and
    Σ₁, a variance of at most V, and a small divergence. *)
From GapFree Require Import Prelude Elementary Matrices NoisyInstance Plane Divergence HardMeans.

Definition atom_mean (I : finType) (p : I -> R) (A : I -> 'M[R]_2) := \sum_j p j *: A j.

Definition atom_variance (I : finType) (p : I -> R) (A : I -> 'M[R]_2) (S : 'M[R]_2) :=
  \sum_j p j *: ((S - A j) *m (S - A j)).

(** The law p_i of a sign σ whose mean is (2i − 1)x. *)
Definition tilted (x : R) (i sigma : bool) : R := 1 / 2 + sign sigma * sign i * x / 2.

Lemma tilted_positive (x : R) i : 0 <= x < 1 -> positive_distribution (tilted x i).
Proof. by split=> [[]|]; rewrite ?big_bool /tilted /=; case: i => /=; lra. Qed.

Lemma tilted_divergence (x : R) : 0 <= x < 1 ->
  divergence (tilted x false) (tilted x true) = x * ln ((1 + x) / (1 - x)).
Proof.
move=> x_range; rewrite /divergence big_bool /tilted /=.
have ratio_gt0 : 0 < (1 + x) / (1 - x) by apply: divr_gt0; lra.
rewrite [X in _ + _ * ln X](_ : _ = (1 + x) / (1 - x)); last by by_field.
by rewrite [X in _ * ln X + _](_ : _ = ((1 + x) / (1 - x))^-1) ?lnV //; [lra|by_field].
Qed.

(** Step logarithm-bound. *)
Lemma logarithm_bound (log_bound_factor : R := 2) (x : R) : 0 <= x < 1 ->
  x * ln ((1 + x) / (1 - x)) <= log_bound_factor * x ^+ 2 / (1 - x ^+ 2).
Proof.
subst log_bound_factor => x_range; have : 1 <= (1 + x) / (1 - x) by rewrite ler_pdivl_mulr; lra.
move/ln_le_half_difference/(ler_wpmul2l (proj1 (andP x_range)))/le_trans; apply.
have square_lt1 : x ^+ 2 < 1 by move: x_range; nra.
by rewrite le_eqVlt; apply/predU1l; by_field.
Qed.

(** Both cases use the bound at x = β/t. *)
Lemma tilted_ratio (b t : R) : 0 <= b -> 0 <= t -> b ^+ 2 < t ^+ 2 ->
  [/\ 0 < t, 0 <= b / t < 1 &
      b / t * ln ((1 + b / t) / (1 - b / t)) <= 2 * b ^+ 2 / (t ^+ 2 - b ^+ 2)].
Proof.
move=> b_ge0 t_ge0 squares; have b_lt_t : b < t by move: b_ge0 t_ge0 squares; nra.
have t_gt0 : 0 < t by lra.
have range : 0 <= b / t < 1 by rewrite divr_ge0 // ltr_pdivr_mulr // mul1r.
split=> //; apply: le_trans (logarithm_bound range) _.
by rewrite le_eqVlt; apply/predU1l; by_field.
Qed.

(** ** Case 1: V ≤ (1 − 2γ)λ₁², which is [low m * top m] *)

Section Case1.
Variables (m : means) (V : R).

(** The paper's t. *)
Definition spread := Num.sqrt (V + beta m ^+ 2).
Definition case_1_law := tilted (beta m / spread).
Definition case_1_atom (sigma : bool) := shifted m (sign sigma * spread).

Hypothesis V_gt0 : 0 < V.

Lemma spread_squared : spread ^+ 2 = V + beta m ^+ 2.
Proof. by rewrite sqr_sqrtr // addr_ge0 ?sqr_ge0 ?ltW. Qed.

Let spread_gt0 : 0 < spread.
Proof. by rewrite sqrtr_gt0 ltr_paddr ?sqr_ge0. Qed.

(** Step case-1-mean: D ± tH, with chances 1/2 ± (2i − 1)β/2t, has the mean Σ_i. *)
Lemma case_1_mean i : atom_mean (case_1_law i) case_1_atom = Sigma m i.
Proof.
rewrite first_form /atom_mean big_bool /= !two_by_twoE /case_1_law /tilted /=.
by congr two_by_two; by_field.
Qed.

(** Step case-1-variance: E(Σ_i − A)² = VI. *)
Lemma case_1_variance i : atom_variance (case_1_law i) case_1_atom (Sigma m i) = V%:M.
Proof.
rewrite -[V in V%:M](addrK (beta m ^+ 2)) -spread_squared.
rewrite first_form /atom_variance big_bool /= !two_by_twoE /case_1_law /tilted.
by case: i; congr two_by_two; rewrite /sign; by_field.
Qed.

(** Step case-1-psd: the determinant d₁d₂ − t² is not negative, so A is psd. *)
Lemma case_1_psd sigma : 0 < low m <= top m -> V <= low m * top m ->
  0 <= d1 m * d2 m - spread ^+ 2 /\ psd (case_1_atom sigma).
Proof.
move=> /diagonal_gt0[d1_gt0 _] small.
have determinant : 0 <= d1 m * d2 m - spread ^+ 2 by rewrite diagonal_product spread_squared; lra.
by split=> //; apply: two_by_two_psd => //; case: sigma; rewrite /sign; lra.
Qed.

Lemma case_1_ratio : 0 <= beta m -> let x := beta m / spread in
  0 <= x < 1 /\ x * ln ((1 + x) / (1 - x)) <= 2 * beta m ^+ 2 / V.
Proof.
move=> beta_ge0; have [|_] := tilted_ratio beta_ge0 (ltW spread_gt0).
  by rewrite spread_squared ltr_addr.
by rewrite spread_squared addrK.
Qed.
End Case1.

(** Step case-1-divergence: the three links of the paper's bound on KL(p₀ ‖ p₁). *)
Lemma case_1_divergence (angle_factor : R := 3 / 2) (gap_factor : R := 2)
    (log_bound_factor : R := 2) (case_1_factor : R := 18) (error_limit : R := 1 / 4)
    (lambda1 V gamma Delta : R) :
  let m := hard_means angle_factor gap_factor lambda1 gamma Delta in
  let KL := divergence (case_1_law m V false) (case_1_law m V true) in
  let x := beta m / spread m V in
  0 < lambda1 -> 0 < V -> 0 < gamma -> 0 < Delta < error_limit ->
  [/\ KL = x * ln ((1 + x) / (1 - x)), KL <= log_bound_factor * beta m ^+ 2 / V &
      log_bound_factor * beta m ^+ 2 / V
      <= case_1_factor * (gamma ^+ 2 * lambda1 ^+ 2 * Delta) / V].
Proof.
subst angle_factor gap_factor log_bound_factor case_1_factor error_limit.
move=> m KL x lambda1_gt0 V_gt0 gamma_gt0 Delta_range.
have [] := beta_bound lambda1_gt0 gamma_gt0 Delta_range; rewrite -/m => beta_ge0 beta_small.
have [x_range bound] := case_1_ratio V_gt0 beta_ge0.
by rewrite /KL tilted_divergence //; split; rewrite // ler_pmul2r ?invr_gt0 //; lra.
Qed.

(** ** Case 2: V > (1 − 2γ)λ₁² *)

Lemma sum_option_bool (M : zmodType) (F : option bool -> M) :
  \sum_j F j = F (Some true) + F (Some false) + F None.
Proof.
rewrite (bigD1 (Some true)) // (bigD1 (Some false)) // (big_pred1 None) /= ?addrA //.
by case=> [[]|].
Qed.

Section Case2.
Variables (m : means) (V : R).

(** The paper's R and q. *)
Definition atom_size := top m + V / top m.
Definition rarity := (top m + low m) / atom_size.

Definition case_2_law i (j : option bool) : R :=
  if j is Some sigma then rarity * tilted (2 * tilt m) i sigma else 1 - rarity.

Definition case_2_atom (j : option bool) : 'M[R]_2 :=
  if j is Some sigma then atom_size *: (direction m sigma *m (direction m sigma)^T) else 0.

Hypotheses (ordered : 0 < low m <= top m) (large : low m * top m < V).

Let top_gt0 : 0 < top m.
Proof. lra. Qed.

Let low_lt : low m < V / top m.
Proof. by rewrite ltr_pdivl_mulr. Qed.

Let size_gt0 : 0 < atom_size.
Proof. by rewrite /atom_size; lra. Qed.

Lemma rarity_range : 0 < rarity < 1.
Proof. by rewrite ltr_pdivl_mulr // ltr_pdivr_mulr // /atom_size; lra. Qed.

(** Step case-2-mean: q < 1, and the law on Rwwᵀ, Rzzᵀ and 0 has psd values and the mean Σ_i. *)
Lemma case_2_mean i : [/\ rarity < 1, forall j, psd (case_2_atom j) &
  atom_mean (case_2_law i) case_2_atom = Sigma m i].
Proof.
split=> [|[sigma|]|]; first by case/andP: rarity_range.
- exact/psdZ/psd_outer/ltW.
- exact: psd0.
- rewrite second_form // /atom_mean sum_option_bool /= scaler0 addr0 scalerDr !scalerA.
  by congr (_ *: _ + _ *: _); rewrite /rarity /tilted /=; by_field.
Qed.

Lemma case_2_total i : \sum_j case_2_law i j = 1.
Proof. by rewrite sum_option_bool /= /tilted /=; lra. Qed.

Lemma case_2_atom_squared j : case_2_atom j *m case_2_atom j = atom_size *: case_2_atom j.
Proof.
case: j => [sigma|] /=; last by rewrite mulmx0 scaler0.
by rewrite -scalemxAl -scalemxAr mulmxA outer_mul direction_unit // scale1r.
Qed.

(** Step case-2-variance: E(Σ_i − A)² = RΣ_i − Σ_i² ⪯ VI. *)
Lemma case_2_variance i : let S := Sigma m i in
  atom_variance (case_2_law i) case_2_atom S = atom_size *: S - S *m S /\
  psd (V%:M - (atom_size *: S - S *m S)).
Proof.
move=> S; split.
  have [_ _] := case_2_mean i; rewrite -/S /atom_variance /atom_mean => mean.
  under eq_bigr do rewrite mulmxBl !mulmxBr case_2_atom_squared !scalerBr !(scalemxAr _ S).
  rewrite !sumrB -2!mulmx_sumr mean -scaler_suml case_2_total scale1r subrr sub0r opprB.
  under eq_bigr do rewrite scalerA mulrC -scalerA.
  under [X in _ - X = _]eq_bigr do rewrite scalemxAl.
  by rewrite -scaler_sumr -mulmx_suml mean.
have -> : V%:M - (atom_size *: S - S *m S) = (V / top m - low m) *: (top m *: 1%:M - S).
  have := diagonal_product m; rewrite -[V in V%:M](divfK (lt0r_neq0 top_gt0)).
  rewrite /S first_form !two_by_twoE /atom_size; move: (V / _) => ratio.
  rewrite -[d2 m](addKr (d1 m)) diagonal_sum => product.
  by case: (i); congr two_by_two; move: product; rewrite /sign; lra.
by apply: psdZ (top_dominates _ _); lra.
Qed.

Lemma case_2_ratio : 0 <= beta m -> let x := 2 * tilt m in
  0 <= x < 1 /\ x * ln ((1 + x) / (1 - x)) <= 2 * beta m ^+ 2 / (d1 m * d2 m - beta m ^+ 2).
Proof.
move=> beta_ge0; have [d1_gt0 d2_gt0] := diagonal_gt0 ordered.
have := tilted_ratio beta_ge0 (sqrtr_ge0 (d1 m * d2 m)); rewrite sqr_sqrtr; last exact/ltW/mulr_gt0.
case=> [|root_gt0]; first by rewrite diagonal_product ltr_addr; move: ordered; nra.
by rewrite (_ : 2 * tilt m = beta m / Num.sqrt (d1 m * d2 m)) // /tilt; by_field.
Qed.

Lemma case_2_positive i : 0 <= beta m -> positive_distribution (case_2_law i).
Proof.
case/case_2_ratio => /(tilted_positive i)[tilted_gt0 _] _; have /andP[? ?] := rarity_range.
by split=> [[sigma|]|]; [apply: mulr_gt0|rewrite subr_gt0|apply: case_2_total].
Qed.

Lemma case_2_scales_divergence : divergence (case_2_law false) (case_2_law true) =
  rarity * divergence (tilted (2 * tilt m) false) (tilted (2 * tilt m) true).
Proof.
have /andP[rarity_gt0 rarity_lt1] := rarity_range.
rewrite /divergence sum_option_bool big_bool /= -!(mulf_div rarity rarity).
by rewrite (@mulfV _ rarity) ?(@mulfV _ (1 - rarity)) ?gt_eqF ?subr_gt0 // ln1 !mul1r; by_ring.
Qed.

Lemma rarity_le : top m <= 2 * low m -> rarity / (low m * top m) <= 4 / V.
Proof.
move=> close; have product_gt0 : 0 < low m * top m by apply: mulr_gt0; lra.
have V_gt0 : 0 < V by lra.
rewrite ler_pdivr_mulr // ler_pdivr_mulr // /atom_size.
rewrite [X in _ <= X](_ : _ = 4 * low m + 4 * low m * top m ^+ 2 / V); last by by_field.
by apply: ler_paddr; [rewrite divr_ge0 ?mulr_ge0 //|]; lra.
Qed.
End Case2.

(** Step case-2-divergence: the four links of the paper's bound on KL(p₀ ‖ p₁). *)
Lemma case_2_divergence (angle_factor : R := 3 / 2) (gap_factor : R := 2)
    (log_bound_factor : R := 2) (case_2_beta_factor : R := 8) (case_2_factor : R := 72)
    (gamma_limit : R := 1 / 4) (error_limit : R := 1 / 4) (lambda1 V gamma Delta : R) :
  let m := hard_means angle_factor gap_factor lambda1 gamma Delta in
  let KL := divergence (case_2_law m V false) (case_2_law m V true) in
  let x := 2 * tilt m in
  let first := rarity m V * (log_bound_factor * beta m ^+ 2 / (d1 m * d2 m - beta m ^+ 2)) in
  let second := case_2_beta_factor * beta m ^+ 2 / V in
  0 < lambda1 -> low m * top m < V -> 0 < gamma < gamma_limit -> 0 < Delta < error_limit ->
  [/\ KL = rarity m V * (x * ln ((1 + x) / (1 - x))), KL <= first, first <= second &
      second <= case_2_factor * (gamma ^+ 2 * lambda1 ^+ 2 * Delta) / V].
Proof.
subst angle_factor gap_factor log_bound_factor case_2_beta_factor case_2_factor.
subst gamma_limit error_limit => m KL x first second lambda1_gt0 large gamma_range Delta_range.
have [] := beta_bound lambda1_gt0 (proj1 (andP gamma_range)) Delta_range.
rewrite -/m => beta_ge0 beta_small.
have ordered : 0 < low m <= top m by move: lambda1_gt0 gamma_range => /=; nra.
have close : top m <= 2 * low m by move: lambda1_gt0 gamma_range => /=; nra.
have V_gt0 : 0 < V by move: ordered large; nra.
have [x_range bound] := case_2_ratio ordered large beta_ge0.
rewrite /KL case_2_scales_divergence // tilted_divergence //; split=> //.
- by rewrite ler_pmul2l //; case/andP: (rarity_range ordered large).
- rewrite /first /second diagonal_product addrK.
  by have := ler_wpmul2l (sqr_ge0 (beta m)) (rarity_le ordered large close); lra.
- by rewrite ler_pmul2r ?invr_gt0 //; lra.
Qed.
