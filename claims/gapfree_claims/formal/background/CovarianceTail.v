(** The concentration of the sample covariance, in the form of Wainwright (2019), Theorem 6.5. *)
From GapFree Require Import Prelude Elementary Probability.
From GapFree Require Import CovarianceConcentration.

Lemma covariance_tail_rate (r s m e : R) : 0 <= r -> 0 < s -> m <= s -> m <= s ^+ 2 ->
  e = 64 * (r + r ^+ 2) + s -> (128 + 8 * e) * (4 * r ^+ 2 + m / 400) <= e ^+ 2.
Proof.
move=> r_ge0 s_gt0 m_le m_le_sqr eE; have r2_ge0 := sqr_ge0 r.
have [r_le r2_le s_le] : [/\ 64 * r <= e, 64 * r ^+ 2 <= e & s <= e] by split; move: eE; lra.
have : (64 * r) ^+ 2 <= e ^+ 2 by move: r_ge0 r_le; nra.
have : e * (64 * r ^+ 2) <= e ^+ 2 by move: r2_ge0 r2_le; nra.
have : m <= e ^+ 2 by move: s_gt0 s_le m_le_sqr; nra.
have : e * m <= e ^+ 2 by move: s_gt0 s_le m_le; nra.
by move: (sqr_ge0 e); lra.
Qed.

(** Step covariance-bound: ‖Σ̂ − Σ‖/ν² exceeds c₁(√(d/n) + d/n) + s with probability at most
    c₂ exp(−c₃ n min{s, s²}), where c₁ = 64, c₂ = 2 and c₃ = 1/400. *)
Theorem covariance_tail d (X : random 'cV[R]_d) S (lambda1 nu s : R) n :
  model_3 X S lambda1 nu -> (0 < n)%N -> 0 < s ->
  with_probability (iid X n) (1 - 2 * exp (- (n%:R * Num.min s (s ^+ 2) / 400)))
    (fun x => operator_norm (sample_covariance n x - S)
              <= (64 * (Num.sqrt (d%:R / n%:R) + d%:R / n%:R) + s) * nu ^+ 2).
Proof.
rewrite -(ltr0n R_numDomainType) => model n_gt0 s_gt0; set m := Num.min _ _; set e := _ + s.
have [vacuous|failure_lt1] := leP 1 (2 * exp (- (n%:R * m / 400))).
  have never : with_probability (iid X n) (1 - 1) (fun _ => ~ True).
    by apply/with_probability_not/chance_le1; measurability.
  by apply: with_probability_weaken never _ _ => [|x []] //; lra.
have ratio_ge0 : 0 <= d%:R / n%:R :> R by rewrite divr_ge0 ?ler0n.
have root_ge0 := sqrtr_ge0 (d%:R / n%:R : R); have e_gt0 : 0 < e by rewrite /e; lra.
have exp_pos := exp_gt0 (- (n%:R * m / 400)).
apply: (covariance_concentration model e_gt0); first lra.
have [m_le m_le_sqr] : m <= s /\ m <= s ^+ 2 by apply/andP; rewrite -le_minr.
have := covariance_tail_rate root_ge0 s_gt0 m_le m_le_sqr erefl.
rewrite sqr_sqrtr // -/e => /(ler_wpmul2l (ltW n_gt0)) rate.
have log_le : ln 9 <= 4.
  rewrite ln_le_exp ?ltr0n // -[X in exp X]mulr1 exp_natM.
  by apply: le_trans (ler_expn2r 4 _ _ e_ge2); rewrite ?nnegrE ?exp_ge0 ?ler0n //; lra.
rewrite (invfM 2) mulVKf ?pnatr_eq0 // -expN opprK expK.
rewrite (_ : _ / e = (e ^+ 2)^-1 * (128 + 8 * e)); last by_field.
rewrite -mulrA ler_pdivr_mull ?exprn_gt0 // [X in _ <= X]mulrC; apply: le_trans rate.
rewrite mulrCA ler_pmul2l; last lra.
rewrite mulrDr (mulrCA _ 4) (mulrCA _ d%:R) mulfV ?gt_eqF //.
by have := ler_wpmul2l (natr_ge0 d) log_le; lra.
Qed.
