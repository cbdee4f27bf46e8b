(** Tr exp(S) is measurable in S, as the limit of its power series. *)
From GapFree Require Import Prelude Matrices Spectral Eigenvalues Measurability TraceExp.
From mathcomp Require Import measure.
Local Open Scope ring_scope.

Lemma below_limit (u : nat -> R) (l c : R) :
  Un_cv u l -> (exists k N, forall n, c + k.+1%:R^-1 < u (N + n)%N) <-> c < l.
Proof.
move=> limit; have near (e : R) : 0 < e -> exists N, forall n, (N <= n)%N -> l - e < u n < l + e.
  move=> /RltP/limit [N close]; exists N => n /ssrnat.leP/close/Rabs_def2 [/RltP above /RltP below].
  by move: (above : u n - l < e) (below : - e < u n - l); lra.
split=> [[k [N above]]|c_lt_l].
  have [|K /(_ (N + K)%N (leq_addl _ _))] := near k.+1%:R^-1; first by rewrite invr_gt0 ltr0n.
  by have := above K; lra.
have e_gt0 : 0 < (l - c) / 2 by lra.
have [N close] := near _ e_gt0; pose k := Num.bound ((l - c) / 2)^-1; exists k, N => n.
suff : k.+1%:R^-1 < (l - c) / 2 by have := close _ (leq_addr n N); lra.
rewrite -[X in _ < X]invrK ltf_pinv ?posrE ?invr_gt0 ?ltr0n //.
by rewrite (lt_trans (archi_boundP _)) ?ltr_nat // invr_ge0 ltW.
Qed.

Lemma limit_sum I (r : seq I) (u : I -> nat -> R) (l : I -> R) :
  (forall i, Un_cv (u i) (l i)) -> Un_cv (fun n => \sum_(i <- r) u i n) (\sum_(i <- r) l i).
Proof.
move=> limits; elim: r => [e e_gt0|i r rest].
  by exists 0%N => n _; rewrite !big_nil R_dist_eq.
by rewrite big_cons; apply: Un_cv_ext (CV_plus _ _ _ _ (limits i) rest) => n; rewrite big_cons.
Qed.

Section Measured.
Context e (W : measurableType e).

Lemma measured_limit (u : W -> nat -> R) (f : W -> R) :
  (forall n, measured (fun w => u w n)) -> (forall w, Un_cv (u w) (f w)) -> measured f.
Proof.
move=> terms limit; apply: measured_by_levels => c.
apply: (measured_reflect (fun w => equivP idP (iff_sym (below_limit c (limit w))))).
by measurability.
Qed.

Variables (d : nat) (S : W -> 'M[R]_d).
Hypotheses (S_measured : measured S) (sS : forall w, (S w)^T = S w).

Lemma measured_matrix_power k : measured (fun w => matrix_function (fun mu => mu ^+ k) (S w)).
Proof.
elim: k => [|k lower].
  apply: measured_ext (measured_const _ 1%:M) _ => w.
  exact/esym/spectrum1/eigenbasis_orthonormal.
apply: measured_ext (measured_mulmx S_measured lower) _ => w.
rewrite -{1}(eigendecomposition (sS w)) (spectrumM (eigenbasis_orthonormal _)).
by apply: eq_spectrum => j _; rewrite exprS.
Qed.

Lemma measured_power_sum (c : R) k :
  measured (fun w => \sum_(j < d) c * pow (eigenvalue (S w) j) k).
Proof.
pose trace w := c * \tr (matrix_function (fun mu => mu ^+ k) (S w)).
apply: (@measured_ext _ _ _ _ trace); rewrite /trace; last move=> w.
  by have := measured_matrix_power k; measurability.
rewrite (trace_spectrum (eigenbasis_orthonormal _)) mulr_sumr.
by apply: eq_bigr => j _; rewrite RpowE.
Qed.

Lemma measured_trace_exp : measured (fun w => trace_exp (S w)).
Proof.
apply: (@measured_limit (fun w n => \sum_(j < d) E1 (eigenvalue (S w) j) n)) => [|w]; last first.
  by rewrite trace_expE; apply: limit_sum => j; apply: E1_cvg.
elim=> [|n partial]; first exact: (measured_power_sum _ 0).
apply: measured_ext (measured_add partial (measured_power_sum (Rinv (INR (fact n.+1))) n.+1)) _.
by move=> w; rewrite -big_split.
Qed.
End Measured.
