(** The lower bounds of [gapfree.theory]: inequalities on a count n, under which no algorithm
    succeeds with fewer updates. Generated goals check the inequalities. *)
From GapFree Require Import Prelude Theorem2 Corollary2.

Definition theorem_2_conditions (lambda1 V gamma Delta : R) (n : nat) : Prop :=
  let one_fewer := (n%:R - 1) * (324 * lambda1 ^+ 2 * gamma ^+ 2 * Delta) in
  0 < lambda1 /\ 0 < V /\ 0 < gamma < 1 / 4 /\ 0 < Delta < 1 / 4 /\
  (one_fewer < V \/ V <= (1 - 2 * gamma) * lambda1 * lambda1 /\ one_fewer < 4 * V).

Theorem theorem_2_plan (lambda1 V gamma Delta : R) n d used Seed (seed : random Seed) algorithm :
  theorem_2_conditions lambda1 V gamma Delta n -> (2 <= d)%N ->
  @succeeds_on_psd d _ algorithm seed used lambda1 V (2 / 3) (fun S => cPCA S gamma Delta) ->
  (n <= used)%N.
Proof.
move=> [lambda1_gt0 [V_gt0 [gamma_range [Delta_range few]]]] d_ge2 succeeds.
have := theorem_2_by_cases d_ge2 lambda1_gt0 V_gt0 gamma_range Delta_range succeeds.
rewrite -ltnS -(ltr_nat R_numDomainType) (mulrSr 1 used) -ltr_subl_addr; apply: lt_le_trans.
rewrite ltr_pdivl_mulr; last by clear few; case: ifP => _; rewrite !mulr_gt0 //; lra.
by case: few => [few|[-> few]]; first case: ifP => _; lra.
Qed.

Definition corollary_2_conditions (lambda1 V alpha : R) (n : nat) : Prop :=
  theorem_2_conditions lambda1 V (8 * alpha) (1 / 8) n.

Theorem corollary_2_plan (lambda1 V alpha : R) n d used Seed (seed : random Seed) algorithm :
  corollary_2_conditions lambda1 V alpha n -> (2 <= d)%N ->
  @succeeds_on_psd d _ algorithm seed used lambda1 V (2 / 3) (fun S => ePCA S alpha) ->
  (n <= used)%N.
Proof.
move=> conditions d_ge2 succeeds; have [_ [_ [gamma_range _]]] := conditions.
by apply: theorem_2_plan conditions d_ge2 (energy_algorithm_finds_cpca _ succeeds); lra.
Qed.
