(** Lemma 14: the expected mass of Oja's product below a threshold.

    The proof allows any set of eigenvectors at or below the threshold, and any u in [0, 1]. Lemma 9
    needs that at the thresholds that are eigenvalues. *)
From GapFree Require Import Prelude Elementary Matrices Spectral Eigenvalues MatrixMeans.
From GapFree Require Import Statements OjaProduct ProductMoments Lemma3.

Section Lemma14.
Variables (d : nat) (update : random 'M[R]_d) (S : 'M[R]_d) (lambda1 V : R).
Variables (eta : nat -> R) (n : nat) (u : R).
Hypothesis model : model_1 update S lambda1 V.
Hypothesis short : forall s, (1 <= s <= n)%N -> 0 < eta s <= 1 / lambda1.
Hypothesis u_range : 0 <= u <= 1.
Local Notation budget t := (V * \sum_(1 <= s < t.+1) eta s ^+ 2).
Local Notation Z t := (squared_norm (mean_product eta S t)).
Local Notation threshold := ((1 - u) * lambda1).
Local Notation decay i := (exp (- (u * lambda1 / 2 * \sum_(i.+1 <= s < n.+1) eta s))).
(** What the updates after the i-th, up to the t-th, do to the eigenvalue μ. *)
Local Notation later i t mu := (\prod_(i.+1 <= s < t.+1) (1 + eta s * mu)).

Let lambda1_gt0 : 0 < lambda1. Proof. exact: lambda1_gt0 model. Qed.

Let V_gt0 : 0 < V. Proof. exact: variance_gt0 model. Qed.

Let steps t : (t <= n)%N -> nonnegative_steps eta t.
Proof. by move/nonnegative_steps_le; apply=> s /short/andP [/ltW]. Qed.

Let gap_range : 0 <= u * lambda1 <= lambda1.
Proof. by move: u_range lambda1_gt0; nra. Qed.

Let later_sum_ge0 i : 0 <= \sum_(i.+1 <= s < n.+1) eta s.
Proof.
rewrite big_nat; apply: sumr_ge0 => s /andP [after before].
by apply: (steps (leqnn n)); rewrite (leq_trans _ after).
Qed.

Let budget_ge0 t : 0 <= budget t.
Proof. by rewrite mulr_ge0 ?(ltW V_gt0) // sumr_ge0 // => s _; apply: sqr_ge0. Qed.

(** ** Comparing products of factors *)

Lemma later_decay i (mu nu : R) : 0 <= mu -> mu + u * lambda1 / 2 <= nu <= lambda1 ->
  later i n mu ^+ 2 <= decay i * later i n nu ^+ 2.
Proof.
move=> mu_ge0 nu_range; apply: le_trans (@product_contraction eta _ _ mu nu _ _) _.
- move=> s /andP [after before]; have /short : (1 <= s <= n)%N by rewrite (leq_trans _ after).
  by rewrite ler_pdivl_mulr // => step_range; split; move: step_range nu_range; nra.
- by lra.
- by rewrite ler_wpmul2r ?sqr_ge0 // ler_exp ler_opp2 ler_wpmul2r //; lra.
Qed.

Lemma skipped_update i (mu : R) : (i < n)%N -> 0 <= mu ->
  growth eta i mu ^+ 2 * later i.+1 n mu ^+ 2 <= growth eta n mu ^+ 2.
Proof.
move=> lt_in mu_ge0; rewrite [growth _ n _](@big_cat_nat _ _ _ i.+2) //= -/(growth _ _ _) growthS.
rewrite 2!exprMn ler_wpmul2r ?sqr_ge0 // ler_pemulr ?sqr_ge0 //.
have : 0 <= eta i.+1 * mu by rewrite mulr_ge0 // (steps lt_in) ?leqnn.
by nra.
Qed.

(** This also bounds the initial term, at half the paper's rate, which is all that is kept. *)
Lemma low_growth_le (mu : R) :
  0 <= mu <= lambda1 - u * lambda1 / 2 -> growth eta n mu ^+ 2 <= decay 0%N * Z n.
Proof.
move=> mu_range; apply: le_trans (@later_decay 0 mu lambda1 _ _) _; try lra.
rewrite ler_wpmul2l ?exp_ge0 // -(model_top_eigenvalue model).
exact: top_growth_le (model_symmetric model) _ (model_dimension model).
Qed.

(** Step high-range: a high eigenvalue's term, against its own term of Z_n. The update that brings
    the noise is the (i + 1)-th. *)
Lemma high_range i (mu : R) : (i < n)%N -> lambda1 - u * lambda1 / 2 <= mu <= lambda1 ->
  growth eta i mu ^+ 2 * later i.+1 n threshold ^+ 2 <= decay i.+1 * growth eta n mu ^+ 2.
Proof.
move=> lt_in mu_range.
apply: le_trans (ler_wpmul2l (sqr_ge0 _) (@later_decay i.+1 threshold mu _ _)) _; try lra.
by rewrite mulrCA ler_wpmul2l ?exp_ge0 // skipped_update //; lra.
Qed.

(** Step low-range: a low eigenvalue's term, against all of Z_n. *)
Lemma low_range i (mu : R) : (i < n)%N -> 0 <= mu <= lambda1 - u * lambda1 / 2 ->
  growth eta i mu ^+ 2 * later i.+1 n threshold ^+ 2 <= decay 0%N * Z n.
Proof.
move=> lt_in mu_range.
apply: le_trans (ler_wpmul2r (sqr_ge0 _) (squared_growth_le (steps (ltnW lt_in)) mu_range)) _.
apply: le_trans (high_range lt_in _) _; first by lra.
apply: le_trans (@low_growth_le (lambda1 - u * lambda1 / 2) _); last by lra.
by rewrite ler_pimull ?sqr_ge0 // exp_le1 oppr_le0 mulr_ge0 //; lra.
Qed.

(** Step both-ranges: the sum over the eigenvalues. *)
Lemma both_ranges i : (i < n)%N ->
  Z i * later i.+1 n threshold ^+ 2 <= (decay i.+1 + d%:R * decay 0%N) * Z n.
Proof.
move=> lt_in; have sS := model_symmetric model.
have -> : (decay i.+1 + d%:R * decay 0%N) * Z n =
    \sum_(j < d) (decay i.+1 * growth eta n (eigenvalue S j) ^+ 2 + decay 0%N * Z n).
  rewrite big_split /= sumr_const card_ord -(mulr_natl (_ * Z n)) -[in RHS]mulr_sumr.
  by rewrite -(squared_norm_mean_product _ sS); by_ring.
rewrite (squared_norm_mean_product _ sS i) [X in X <= _]mulr_suml.
apply: ler_sum => j _; have in_range := model_eigenvalue_range model (ltn_ord j).
have [high|low] := lerP (lambda1 - u * lambda1 / 2) (eigenvalue S j).
  by rewrite ler_paddr ?high_range ?(mulr_ge0 (exp_ge0 _)) ?squared_norm_ge0 //; lra.
by rewrite ler_paddl ?low_range ?(mulr_ge0 (exp_ge0 _)) ?sqr_ge0 //; lra.
Qed.

(** ** The recurrence *)

Variable low : pred nat.
Hypothesis low_below : forall j, (j < d)%N -> low j -> eigenvalue S j <= threshold.

(** The paper's N_t(u). *)
Definition low_mass t : R :=
  \sum_(j < d | low j) entry_in (eigenbasis S) (second_moment update eta t) j.

Lemma low_entries_le (H : 'M_d) :
  psd H -> \sum_(j < d | low j) entry_in (eigenbasis S) H j <= \tr H.
Proof.
move=> psdH; rewrite (trace_in (eigenbasis_orthonormal S)) big_mkcond; apply: ler_sum => j _.
by case: ifP; rewrite ?entry_in_ge0.
Qed.

(** Step one-update: N_{t+1} ≤ r² N_t + Vη² E ‖B_t‖². *)
Lemma one_update t : 0 <= eta t.+1 ->
  low_mass t.+1 <= (1 + eta t.+1 * threshold) ^+ 2 * low_mass t
                   + V * eta t.+1 ^+ 2 * \tr (second_moment update eta t).
Proof.
move=> step_ge0; have psdH := second_moment_psd model eta t.
rewrite /low_mass; under eq_bigr do rewrite (second_moment_entryS model).
rewrite big_split /=; apply: ler_add.
  rewrite mulr_sumr; apply: ler_sum => j /(low_below (ltn_ord j)) below.
  rewrite ler_wpmul2r ?entry_in_ge0 //; have := ler_wpmul2l step_ge0 below.
  by have := mulr_ge0 step_ge0 (eigenvalue_ge0 (mean_psd model) (ltn_ord j)); nra.
rewrite -mulr_sumr (mulrC V) -[X in _ <= X]mulrA ler_wpmul2l ?sqr_ge0 //.
exact: le_trans (low_entries_le (noise_term_psd model psdH)) (noise_term_trace_le model psdH).
Qed.

Lemma earlier_trace_le t : (t <= n)%N -> \tr (second_moment update eta t) <= exp (budget n) * Z t.
Proof.
move=> le_tn; apply: le_trans (second_moment_trace_le model (steps le_tn)) _.
rewrite ler_wpmul2r ?squared_norm_ge0 // ler_exp ler_pmul2l //.
rewrite [X in _ <= X](@big_cat_nat _ _ _ t.+1) //=.
by rewrite ler_addl sumr_ge0 // => s _; apply: sqr_ge0.
Qed.

(** Step unrolled: the recurrence iterated, with Lemma 3 at each update. *)
Lemma unrolled t : (t <= n)%N ->
  low_mass t <= d%:R * growth eta t threshold ^+ 2
    + V * exp (budget n) * \sum_(1 <= i < t.+1) eta i ^+ 2 * (Z i.-1 * later i t threshold ^+ 2).
Proof.
elim: t => [_|t earlier lt_tn].
  rewrite sum_from1_0 growth0 mulr0 addr0 expr1n mulr1 /low_mass second_moment0 -mxtrace1.
  exact/low_entries_le/psd1.
apply: le_trans (one_update (steps lt_tn _)) _; first by rewrite leqnn.
rewrite [X in _ <= _ + _ * X]sum_from1_S (@big_geq _ _ _ t.+2) // growthS.
under [X in _ <= _ + _ * (X + _)]eq_big_nat => i /andP [_ le_it].
  by rewrite big_nat_recr //= exprMn (mulrA (Z _)) mulrA; over.
rewrite -mulr_suml.
have := ler_wpmul2l (sqr_ge0 (1 + eta t.+1 * threshold)) (earlier (ltnW lt_tn)).
have := ler_wpmul2l (mulr_ge0 (ltW V_gt0) (sqr_ge0 (eta t.+1))) (earlier_trace_le (ltnW lt_tn)).
by lra.
Qed.

Local Notation noise := (V * \sum_(1 <= i < n.+1) eta i ^+ 2 * decay i).

(** Step uncapped: the lemma without its minimum. *)
Lemma uncapped : low_mass n <= exp (budget n) * (d%:R * (1 + budget n) * decay 0%N + noise) * Z n.
Proof.
apply: le_trans (unrolled (leqnn n)) _.
have variance_terms : \sum_(1 <= i < n.+1) eta i ^+ 2 * (Z i.-1 * later i n threshold ^+ 2) <=
    (\sum_(1 <= i < n.+1) eta i ^+ 2 * decay i
     + (\sum_(1 <= i < n.+1) eta i ^+ 2) * (d%:R * decay 0%N)) * Z n.
  rewrite [_ * (d%:R * _)]mulr_suml -big_split [X in _ <= X]mulr_suml.
  apply: ler_sum_nat => -[//|i] lt_in /=.
  by rewrite -mulrDr -[X in _ <= X]mulrA ler_wpmul2l ?sqr_ge0 ?both_ranges.
have initial_term : growth eta n threshold ^+ 2 <= exp (budget n) * (decay 0%N * Z n).
  apply: le_trans (low_growth_le _) _; first by lra.
  by rewrite ler_pemull ?exp_ge1 // mulr_ge0 ?exp_ge0 ?squared_norm_ge0.
have := ler_wpmul2l (mulr_ge0 (ltW V_gt0) (exp_ge0 (budget n))) variance_terms.
by have := ler_wpmul2l (natr_ge0 d) initial_term; nra.
Qed.

(** Step whole-mass: N_n ≤ e^q Z_n. *)
Lemma whole_mass : low_mass n <= exp (budget n) * Z n.
Proof.
exact: le_trans (low_entries_le (second_moment_psd model eta n)) (earlier_trace_le (leqnn n)).
Qed.

(** Step capping: the two bounds joined. *)
Lemma low_mass_le :
  low_mass n / Z n <= exp (budget n) * (Num.min 1 (d%:R * (1 + budget n) * decay 0%N) + noise).
Proof.
rewrite ler_pdivr_mulr ?(mean_product_gt0 model (steps (leqnn n))) //.
case: (leP 1) => _; last exact: uncapped.
apply: le_trans whole_mass _; rewrite ler_wpmul2r ?squared_norm_ge0 // ler_pemulr ?exp_ge0 //.
by rewrite ler_addl mulr_ge0 ?(ltW V_gt0) // sumr_ge0 // => i _; rewrite mulr_ge0 ?sqr_ge0 ?exp_ge0.
Qed.

End Lemma14.

Theorem lemma_14_holds : lemma_14.
Proof.
move=> d update S P lambda1 V u eta n q decay model short u_range.
move/(projects_below_unique (model_symmetric model)) ->.
exists (low_mass update S eta (fun j => eigenvalue S j < (1 - u) * lambda1) n); last first.
  by apply: (low_mass_le model) => // [|j _ /ltW //]; lra.
have := quadratic_product_mean model eta (low_projector S ((1 - u) * lambda1)) n.
move/has_mean_ext; apply=> [A|].
  by rewrite (projector_quadratic _ (low_projector_projector _ _)).
rewrite trace_spectrum_mul [RHS]big_mkcond; apply: eq_bigr => j _.
by case: ifP; rewrite ?mul1r ?mul0r.
Qed.
