(** Whatever the choice of SVD, Algorithm 3 has the law of one measurable recursion, in which the
    noise is H = G U for a d × d matrix G, and U enters only as the projector U Uᵀ. *)
From GapFree Require Import Prelude Matrices Probability GaussianShift ColumnSpace.
From GapFree Require Import Clipping OuterChance.
From mathcomp Require Import boolp reals ereal measure.
Local Open Scope ring_scope.

Lemma measured_row_mx e (W : measurableType e) m n p
    (A : W -> 'M[R]_(m, n)) (B : W -> 'M[R]_(m, p)) :
  measured A -> measured B -> measured (fun w => row_mx (A w) (B w)).
Proof.
move=> *; apply: measured_matrix_of => i j.
by case: (fintype.split j) => k; apply: measured_entry.
Qed.

Lemma measured_gram_schmidt e (W : measurableType e) d r (Y : W -> 'M[R]_(d, r)) :
  measured Y -> measured (fun w => gram_schmidt (Y w)).
Proof.
elim: r Y => [//|r IH]; rewrite -[r.+1]/(1 + r)%N => Y Y_measured.
have rest : measured (fun w => gram_schmidt (rsubmx (Y w))) by apply: IH; measurability.
by apply: (@measured_row_mx _ _ d 1 r); measurability.
Qed.

#[export] Hint Extern 1 (measured (fun _ => gram_schmidt _)) =>
  apply: measured_gram_schmidt; measurability : measurable.

Lemma measured_clipped_query e (W : measurableType e) d s n R1 R2 (U : W -> 'M[R]_(d, s))
    (x : W -> nat -> 'cV[R]_d) :
  measured U -> measured x -> measured (fun w => clipped_query n R1 R2 (U w) (x w)).
Proof. by measurability. Qed.

(** Step noise-law: for a fixed orthonormal U, G U has independent standard normal entries. *)
Lemma noise_law d s (U : 'M[R]_(d, s)) f : orthonormal U -> borel f -> (forall H, 0 <= f H)%E ->
  expectation (gaussian_matrix d d) (fun G => f (G *m U)) = expectation (gaussian_matrix d s) f.
Proof. exact: gaussian_matrix_rotate. Qed.

(** The noise of k updates, and the start. *)
Definition private_draws d runs k :=
  independent (iid (gaussian_matrix d d) k) (gaussian_matrix d runs).

Section Recursion.
Variables (d runs n : nat) (eta : nat -> R) (R1 R2 sigma : R).
Notation sketch_sequence := (nat -> 'M[R]_(d, runs)).
Implicit Types (x : nat -> 'cV[R]_d) (Y : sketch_sequence) (G : nat -> 'M[R]_d).

Definition projected_query x k Y : 'M[R]_d := clipped_query n R1 R2 (column_projector (Y k)) x.

Definition updated k Y (answer : 'M[R]_d) : sketch_sequence :=
  fun j => if j == (k + runs)%N then Y k + eta (k %/ runs).+1 *: (answer *m Y k) else Y j.

Fixpoint transcript x G (start : 'M[R]_(d, runs)) k : sketch_sequence :=
  if k is j.+1 then
    let Y := transcript x G start j in updated j Y (projected_query x j Y + sigma *: G k)
  else fun _ => start.

Lemma transcript_past x G G' start k :
  (forall t, (t <= k)%N -> G t = G' t) -> transcript x G start k = transcript x G' start k.
Proof. by elim: k => [//|k IH] same /=; rewrite same // IH // => t /leqW /same. Qed.

Lemma transcript_appended x G H start k (Y := transcript x G start k) :
  transcript x (appended k G H) start k.+1 = updated k Y (projected_query x k Y + sigma *: H).
Proof. by rewrite /= appended_last (transcript_past _ _ (appended_past G H)). Qed.

(** Later updates leave a sketch as it was written. *)
Lemma transcript_kept x G start k l j :
  (k <= l)%N -> (j < k + runs)%N -> transcript x G start l j = transcript x G start k j.
Proof.
move/subnKC <-; move: (l - k)%N => later written; elim: later => [|later IH];
  first by rewrite addn0.
by rewrite addnS /= /updated ltn_eqF // addnAC ltn_addr.
Qed.

Lemma measured_projected_query e (W : measurableType e) (x : W -> _) (Y : W -> _) k :
  measured x -> measured Y -> measured (fun w => projected_query (x w) k (Y w)).
Proof.
by move=> x_measured Y_measured; apply: measured_clipped_query; measurability.
Qed.

Hint Extern 1 (measured (fun _ => projected_query _ _ _)) =>
  apply: measured_projected_query; measurability : measurable.

Lemma measured_transcript e (W : measurableType e) (x : W -> _) (G : W -> _) start k :
  measured x -> measured G -> measured start ->
    measured (fun w => transcript (x w) (G w) (start w) k).
Proof. by move=> *; elim: k => [|k earlier] /=; measurability. Qed.

Hint Extern 1 (measured (fun _ => transcript _ _ _ _)) =>
  apply: measured_transcript; measurability : measurable.

(** The choice of SVD drops out of an update whose noise is G U. *)
Lemma svd_update x (Z : 'M[R]_(d, runs)) (F : compact_svd Z) (G : 'M_d) :
  (clipped_query n R1 R2 (svd_U F) x + sigma *: (G *m svd_U F)) *m diag_mx (svd_D F) *m (svd_V F)^T
  = (clipped_query n R1 R2 (column_projector Z) x + sigma *: G) *m Z.
Proof.
rewrite -(svd_projector F); case: F => s U D V [oU _ _ factors] /=.
rewrite [X in _ = _ *m X]factors !mulmxA query_projector //; congr (_ *m _ *m _).
by rewrite mulmxDl -(mulmxA _ _ U) oU mulmx1 scalemxAl.
Qed.

Variable svd : svd_choice d runs.

Lemma algorithm_3_step x k f : borel f -> (forall Y, 0 <= f Y)%E ->
  algorithm_3 svd n eta R1 R2 sigma k.+1 x f = algorithm_3 svd n eta R1 R2 sigma k x (fun Y =>
    expectation (gaussian_matrix d d)
      (fun H => f (updated k Y (projected_query x k Y + sigma *: H)))).
Proof.
move=> f_borel f_ge0; apply: (congr1 (algorithm_3 _ _ _ _ _ _ k x)); apply/funext => Y.
move: (svd _ _) => F; have [oU _ _ _] := is_svd F; cbv zeta.
rewrite law_ofE -(noise_law oU); try tonelli.
by apply: eq_expectation => G; rewrite svd_update.
Qed.

Theorem algorithm_3_realised x k :
  realises (private_draws d runs k) (fun w => transcript x w.1 w.2 k)
    (algorithm_3 svd n eta R1 R2 sigma k x).
Proof.
split=> [||f f_borel f_ge0]; try tonelli.
rewrite expectation_independent_swapped; try tonelli.
elim: k f f_borel f_ge0 => [|k IH] f f_borel f_ge0.
  by apply: eq_expectation => start; rewrite [RHS](expectation_const _ (f (fun _ => start))).
rewrite (algorithm_3_step _ _ f_borel f_ge0) IH; [|apply: borel_expectation; tonelli|tonelli].
apply: eq_expectation => start; rewrite expectation_iidS; try tonelli.
by apply: eq_expectation => G; apply: eq_expectation => H; rewrite [in RHS]transcript_appended.
Qed.
End Recursion.

#[export] Hint Extern 1 (measured (fun _ => projected_query _ _ _ _ _ _)) =>
  apply: measured_projected_query; measurability : measurable.
#[export] Hint Extern 1 (measured (fun _ => transcript _ _ _ _ _ _ _ _ _)) =>
  apply: measured_transcript; measurability : measurable.
