(** What Theorems 5 and 6 share: Lemma 13's clips and noise, and the rows that the covariance
    needs. *)
From Coq Require Lra.
From GapFree Require Import Prelude Elementary.

(** [lra] on the goal's premises alone, which is much faster in a large context. *)
Ltac linear := to_standard; Lra.lra.

(** Proves that a product or a quotient of positive factors is positive. *)
Ltac positive :=
  lazymatch goal with
  | |- is_true (0 < _ * _) => apply: mulr_gt0; positive
  | |- is_true (0 < _^-1) => rewrite invr_gt0; positive
  | |- is_true (0 < Num.sqrt _) => rewrite sqrtr_gt0; positive
  | |- is_true (0 < _ ^+ _) => first [assumption | apply: exprn_gt0; positive]
  | |- is_true (0 <= _) => apply: ltW; positive
  | |- is_true (0 < ?x) => first
      [ linear
      | match goal with h : is_true ?P |- _ => lazymatch P with context [x] => move: h;
        linear end end
      | lra ]
  | |- _ => lra
  end.

Lemma ln0 : ln 0 = 0.
Proof. by rewrite /ln; case: Rlt_dec => // /[dup] /Rlt_irrefl. Qed.

Lemma square_le (x y : R) : 0 <= x -> x <= y -> x ^+ 2 <= y ^+ 2.
Proof. by nra. Qed.

Lemma ln_le_multiple (k : nat) (x b : R) : 0 < x -> 0 < b -> x <= b ^+ k -> ln x <= k%:R * ln b.
Proof. by move=> x_gt0 b_gt0 /(ln_le x_gt0); rewrite lnX. Qed.

Lemma ln_inverse_ge1 (x : R) : 0 < x < 1 / 3 -> 1 <= ln x^-1.
Proof. by case/andP=> x_gt0 small; rewrite ln_ge1 // -div1r ler_pdivl_mulr //; lra. Qed.

Lemma ln_inverse_min_le (x y c : R) : ln x^-1 <= c -> ln y^-1 <= c -> ln (Num.min x y)^-1 <= c.
Proof. by case: (leP x y). Qed.

(** The rows that give ‖Σ̂ − Σ‖ ≤ error · ν², except with probability [failure]. *)
Definition covariance_rows (d : nat) (error failure : R) : R :=
  (128 / error + 8) / error * (d%:R * ln 9 + ln (2 / failure)).

Lemma covariance_rows_le d (error failure c : R) :
  0 < error <= 1 -> 0 < failure < 1 -> 4 * d%:R + ln (2 / failure) <= c ->
  covariance_rows d error failure <= 136 * c / error ^+ 2.
Proof.
case/andP=> error_gt0 error_le1 /andP[failure_gt0 failure_lt1] net_le; have d_ge0 := natr_ge0 d.
have ln9_ge0 : 0 <= ln 9 by apply: ln_ge0; lra.
have ln9_le : ln 9 <= 4.
  have := @ln_le_multiple 4 9 (exp 1); rewrite expK mulr1; apply; rewrite ?exp_gt0 //; first lra.
  by apply: le_trans (ler_expn2r _ _ _ e_ge2); rewrite ?nnegrE ?exp_ge0 //; lra.
have log_ge0 : 0 <= ln (2 / failure) by rewrite ln_ge0 // ler_pdivl_mulr //; lra.
rewrite ler_pdivl_mulr; last positive.
rewrite [X in X <= _](_ : _ = (128 + 8 * error) * (d%:R * ln 9 + ln (2 / failure))); last first.
  by rewrite /covariance_rows; by_field.
by apply: ler_pmul; [lra | | lra | ]; move: d_ge0 ln9_ge0 ln9_le log_ge0 net_le; nra.
Qed.

Lemma projections_ge1 n runs rounds : (0 < n)%N -> (0 < runs)%N -> (0 < rounds)%N ->
  1 <= n%:R * runs%:R * rounds%:R :> R.
Proof. by rewrite -!natrM ler1n !muln_gt0 => -> -> ->. Qed.

(** Lemma 13's δ⋆, for a count nRT of projections. *)
Lemma coupling_delta_range (count delta zeta : R) : 1 <= count -> 0 < delta < 1 / 3 ->
  0 < zeta < 1 ->
  0 < Num.min delta (zeta / (16 * count)) < 1 / 3.
Proof.
move=> count_ge1 /andP[delta_gt0 small] zeta_range.
by rewrite lt_minr lt_minl small delta_gt0 andbT /=; positive.
Qed.

Lemma clip_log_ge1 (factor count zeta : R) :
  1 <= count -> 0 < zeta < 1 -> 3 <= factor -> 1 <= ln (factor * count / zeta).
Proof.
move=> count_ge1 /andP[zeta_gt0 zeta_lt1] large.
by rewrite ln_ge1 // ler_pdivl_mulr //; move: count_ge1 zeta_lt1 large; nra.
Qed.

Section Calibrated.
Variables (d n runs rounds : nat) (nu epsilon delta zeta R1 R2 sigma : R).
Let projections : R := n%:R * runs%:R * rounds%:R.
Hypotheses (n_gt0 : (0 < n)%N) (runs_gt0 : (0 < runs)%N) (rounds_gt0 : (0 < rounds)%N).
Hypotheses (nu2_gt0 : 0 < nu ^+ 2) (epsilon_gt0 : 0 < epsilon).
Hypotheses (delta_range : 0 < delta < 1 / 3) (zeta_range : 0 < zeta < 1).

Lemma clip_logs_ge1 : [/\ 1 <= ln (8 * n%:R / zeta), 1 <= ln (16 * projections / zeta)
  & 1 <= ln (Num.min delta (zeta / (16 * projections)))^-1].
Proof.
have many := projections_ge1 n_gt0 runs_gt0 rounds_gt0.
split; last exact/ln_inverse_ge1/coupling_delta_range.
all: by apply: clip_log_ge1; rewrite ?ler1n ?ler_nat.
Qed.

Hypothesis inputs : calibrated d n runs rounds nu epsilon delta zeta R1 R2 sigma.

Lemma calibrated_clips_gt0 : 0 < R1 /\ 0 < R2.
Proof.
have [-> -> _] := inputs; have := natr_ge0 d; have := natr_ge0 runs.
by case: clip_logs_ge1; rewrite /projections; split; positive.
Qed.

Lemma calibrated_noise : 0 < sigma /\
  sigma ^+ 2 = 12 * runs%:R * rounds%:R * R1 * R2 / (n%:R ^+ 2 * epsilon ^+ 2)
               * ln (Num.min delta (zeta / (16 * projections)))^-1.
Proof.
have [_ _ ->] := inputs; have [R1_gt0 R2_gt0] := calibrated_clips_gt0.
have [_ _ log_ge1] := clip_logs_ge1; rewrite -/projections.
move: (n_gt0) (runs_gt0) (rounds_gt0); rewrite -!(ltr0n R_numDomainType) => ? ? ?.
by split; [|rewrite sqr_sqrtr //]; positive.
Qed.

(** Bounds on the three logarithms bound the noise. *)
Lemma calibrated_noise_le (a b c : R) :
  d%:R + ln (8 * n%:R / zeta) <= a -> runs%:R + 2 * ln (16 * projections / zeta) <= b ->
  ln (Num.min delta (zeta / (16 * projections)))^-1 <= c ->
  sigma ^+ 2 <= 108 * runs%:R * rounds%:R * nu ^+ 4 / (n%:R ^+ 2 * epsilon ^+ 2) * (a * b * c).
Proof.
have [_ ->] := calibrated_noise; have [-> -> _] := inputs; rewrite -/projections.
have := natr_ge0 d; case: clip_logs_ge1.
move: (n_gt0) (runs_gt0) (rounds_gt0); rewrite -!(ltr0n R_numDomainType).
move: (ln _) (ln _) (ln _) => x y z ? ? ? ? ? ? ? le_a le_b le_c.
have := ler_pmul _ _ (ler_pmul _ _ le_a le_b) le_c.
move=> product; apply: le_trans (ler_wpmul2l _ (product _ _ _ _)); try positive.
by rewrite (exprM nu 2 2); positive.
Qed.
End Calibrated.
