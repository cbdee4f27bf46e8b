(** Ky Fan's maximum principle and von Neumann's trace inequality for positive semidefinite
    matrices. Lemma 3 cites both, and both follow from Fact 1. *)
From GapFree Require Import Prelude Matrices Spectral Eigenvalues Fact1.

(** The sequence y with its terms from k on set to 0. *)
Definition cut_off k (y : nat -> R) (j : nat) : R := if (j < k)%N then y j else 0.

Lemma sum_cut_off k n (c y : nat -> R) :
  (k <= n)%N -> \sum_(j < n) c j * cut_off k y j = \sum_(j < k) c j * y j.
Proof.
move=> le_kn; rewrite (big_ord_widen _ (fun j => c j * y j) le_kn) [RHS]big_mkcond.
by apply: eq_bigr => j _; rewrite /cut_off; case: ifP; rewrite ?mulr0.
Qed.

(** Fact 1, against a sequence that stops at k. *)
Lemma weighted_sum_le_cut_off d k (c x y : nat -> R) :
  nonincreasing d c -> nonnegative d c -> nonnegative d x -> (k <= d)%N ->
  (forall r, (r <= k)%N -> \sum_(j < r) x j <= \sum_(j < r) y j) ->
  \sum_(j < d) x j <= \sum_(j < k) y j -> \sum_(j < d) c j * x j <= \sum_(j < k) c j * y j.
Proof.
move=> c_sorted c_ge0 x_ge0 le_kd prefixes total; rewrite -(sum_cut_off c y le_kd).
apply: (weighted_sum_le c_sorted c_ge0 _ (leqnn d)) => r le_rd.
have [le_rk|/ltnW le_kr] := leqP r k.
  apply: le_trans (prefixes r le_rk) _; apply: ler_sum => j _.
  by rewrite /cut_off (leq_trans (ltn_ord j) le_rk).
rewrite -[X in _ <= X]big_mkcond -(big_ord_widen _ y le_kr); apply: le_trans total.
rewrite (big_ord_widen _ x le_rd) big_mkcond; apply: ler_sum => j _.
by case: ifP; rewrite ?x_ge0.
Qed.

Section KyFan.
Variable d : nat.
Implicit Types X M Q U : 'M[R]_d.

(** The sum of the k largest eigenvalues. *)
Definition top_sum k M : R := \sum_(j < k) eigenvalue M j.

(** The rank of an orthogonal projector is its trace. *)
Definition projector_of_rank k Q : Prop := projector Q /\ \tr Q = k%:R.

(** The projector on the first k columns of U. *)
Definition first_columns k U := with_spectrum U (cut_off k (fun _ => 1)).

Lemma trace_first_columns k U M :
  (k <= d)%N -> \tr (first_columns k U *m M) = \sum_(j < k) entry_in U M j.
Proof.
move=> le_kd; rewrite trace_spectrum_mul; under eq_bigr do rewrite mulrC.
by rewrite (sum_cut_off (entry_in U M)) //; apply: eq_bigr => j _; rewrite mulr1.
Qed.

Lemma first_columns_projector k U :
  orthonormal U -> (k <= d)%N -> projector_of_rank k (first_columns k U).
Proof.
move=> oU le_kd; split.
  split; rewrite ?spectrum_symmetric // spectrumM //; apply: eq_spectrum => j _.
  by rewrite /cut_off; case: ifP; rewrite ?mulr1 ?mulr0.
by rewrite trace_spectrum // -big_mkcond -(big_ord_widen _ (fun _ => 1) le_kd) sumr_const card_ord.
Qed.

Lemma trace_le_first_eigenvalues k U l X (V : R) :
  orthonormal U -> nonincreasing d l -> nonnegative d l -> (k <= d)%N ->
  psd X -> (forall x : 'cV_d, quadratic X x <= V * squared_norm x) -> \tr X <= k%:R * V ->
  \tr (with_spectrum U l *m X) <= V * \sum_(j < k) l j.
Proof.
move=> oU l_sorted l_ge0 le_kd psdX X_le trace_le; rewrite trace_spectrum_mul mulrC mulr_suml.
apply: (weighted_sum_le_cut_off (y := fun _ => V)) => // [j _|r le_rk|]; first exact: entry_in_ge0.
  apply: ler_sum => j _; rewrite -[V]mulr1 -(@column_unit _ _ oU j) ?X_le //.
  exact: leq_trans (leq_trans le_rk le_kd).
by rewrite -trace_in // sumr_const card_ord -mulr_natl.
Qed.

Lemma projector_quadratic_le Q (x : 'cV_d) : projector Q -> quadratic Q x <= squared_norm x.
Proof. by move=> projQ; rewrite -projector_quadratic // projector_contracts. Qed.

Lemma projector_trace_le k U l Q :
  orthonormal U -> nonincreasing d l -> nonnegative d l -> (k <= d)%N -> projector_of_rank k Q ->
  \tr (Q *m with_spectrum U l) <= \sum_(j < k) l j.
Proof.
move=> oU l_sorted l_ge0 le_kd [projQ rankQ]; rewrite mxtrace_mulC -[X in _ <= X]mul1r.
apply: trace_le_first_eigenvalues => // [|x|]; rewrite ?rankQ ?mul1r ?mulr1 //.
  exact: projector_psd.
exact: projector_quadratic_le.
Qed.

(** Ky Fan: no projector of rank k catches more of M than its top sum ... *)
Lemma ky_fan_le k Q M :
  psd M -> (k <= d)%N -> projector_of_rank k Q -> \tr (Q *m M) <= top_sum k M.
Proof.
move=> psdM; rewrite -{1}(eigendecomposition psdM.1).
exact: projector_trace_le (eigenbasis_orthonormal M) (eigenvalue_sorted M) (eigenvalue_ge0 psdM).
Qed.

(** ... and one catches that much. *)
Lemma ky_fan_attained k M :
  M^T = M -> (k <= d)%N -> exists2 Q, projector_of_rank k Q & top_sum k M = \tr (Q *m M).
Proof.
move=> sM le_kd; exists (first_columns k (eigenbasis M)).
  exact/first_columns_projector/le_kd/eigenbasis_orthonormal.
rewrite trace_first_columns //; apply: eq_bigr => j _.
exact/eigenvalue_quadratic/(leq_trans (ltn_ord j)).
Qed.

Lemma entries_le_top_sum k U M :
  orthonormal U -> psd M -> (k <= d)%N -> \sum_(j < k) entry_in U M j <= top_sum k M.
Proof.
by move=> oU psdM le_kd; rewrite -trace_first_columns //; apply/ky_fan_le/first_columns_projector.
Qed.

Lemma von_neumann X M :
  psd X -> psd M -> \tr (X *m M) <= \sum_(j < d) eigenvalue X j * eigenvalue M j.
Proof.
move=> psdX psdM; rewrite -{1}(eigendecomposition psdX.1) trace_spectrum_mul.
apply: weighted_sum_le (eigenvalue_sorted X) (eigenvalue_ge0 psdX) _ (leqnn d) => r.
exact: entries_le_top_sum (eigenbasis_orthonormal X) psdM.
Qed.

Lemma top_sum_spectrum k U l : orthonormal U -> nonincreasing d l -> nonnegative d l ->
  (k <= d)%N -> top_sum k (with_spectrum U l) = \sum_(j < k) l j.
Proof.
move=> oU l_sorted l_ge0 le_kd; apply/le_anti/andP; split.
  by have [Q rankQ ->] := ky_fan_attained (spectrum_symmetric U l) le_kd; apply: projector_trace_le.
apply: le_trans (entries_le_top_sum oU (spectrum_psd U l_ge0) le_kd); apply: ler_sum => j _.
by rewrite entry_in_spectrum // (leq_trans (ltn_ord j)).
Qed.

(** The sorted eigenvalues do not depend on the decomposition. *)
Lemma eigenvalue_spectrum U l j : orthonormal U -> nonincreasing d l -> nonnegative d l ->
  (j < d)%N -> eigenvalue (with_spectrum U l) j = l j.
Proof.
move=> oU l_sorted l_ge0 lt_jd; have := top_sum_spectrum oU l_sorted l_ge0 lt_jd.
by rewrite /top_sum !big_ord_recr /= -(top_sum_spectrum oU l_sorted l_ge0 (ltnW lt_jd)) => /addrI.
Qed.

Lemma top_sum_mono k X M : X^T = X -> psd M -> (k <= d)%N ->
  (forall x : 'cV_d, quadratic X x <= quadratic M x) -> top_sum k X <= top_sum k M.
Proof.
move=> sX psdM le_kd X_le.
apply: le_trans (entries_le_top_sum (eigenbasis_orthonormal X) psdM le_kd).
by apply: ler_sum => j _; rewrite eigenvalue_quadratic ?X_le // (leq_trans (ltn_ord j)).
Qed.

(** The triangle inequality of the Ky Fan norm. *)
Lemma top_sum_triangle k X M a : psd X -> psd M -> 0 <= a -> (k <= d)%N ->
  top_sum k (X + a *: M) <= top_sum k X + a * top_sum k M.
Proof.
move=> psdX psdM a_ge0 le_kd.
have [Q rankQ ->] := ky_fan_attained (psdD psdX (psdZ a_ge0 psdM)).1 le_kd.
by rewrite mulmxDr mxtraceD -scalemxAr mxtraceZ ler_add ?ler_wpmul2l ?ky_fan_le.
Qed.

End KyFan.
