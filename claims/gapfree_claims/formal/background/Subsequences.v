(** Disjoint subsequences of independent draws are independent sequences of such draws. *)
From GapFree Require Import Prelude Probability GaussianShift.
From mathcomp Require Import boolp reals ereal.
Local Open Scope ring_scope.

(** The terms of x at the positions p 1, …, p k. *)
Definition subsequence (T : zmodType) (p : nat -> nat) (k : nat) (x : nat -> T) (j : nat) : T :=
  if (0 < j <= k)%N then x (p j) else 0.

Section Appending.
Variables (T : zmodType) (p : nat -> nat) (n : nat) (past : nat -> T) (x : T).

Lemma subsequence_unused k : (forall j, (0 < j <= k)%N -> (p j <= n)%N) ->
  subsequence p k (appended n past x) = subsequence p k past.
Proof.
move=> earlier; apply/funext => j; rewrite /subsequence.
by case: ifP => // /earlier j_past; rewrite appended_past.
Qed.

Lemma subsequence_last k : (forall j, (0 < j <= k)%N -> (p j <= n)%N) -> p k.+1 = n.+1 ->
  subsequence p k.+1 (appended n past x) = appended k (subsequence p k past) x.
Proof.
move=> earlier last; rewrite -(subsequence_unused earlier); apply/funext => j.
rewrite /subsequence [RHS]/appended [(j <= k.+1)%N]leq_eqVlt ltnS.
by case: eqP => [->|//]; rewrite /= last appended_last.
Qed.
End Appending.

Section Disjoint.
Local Open Scope ereal_scope.
Context (T : zmodType) {cT : coordinates T} (X : random T) (I : finType) (p : I -> nat -> nat).
Hypothesis X_measurable : measurable_random X.
Hypothesis increasing : forall r j k, (0 < j < k)%N -> (p r j < p r k)%N.
Hypothesis disjoint : forall r r' j k, p r j = p r' k -> r = r'.

Let joint (f : I -> (nat -> T) -> extended_real) (count : I -> nat) (x : nat -> T) :=
  \big[mule/1]_r f r (subsequence (p r) (count r) x).

Let fits n (count : I -> nat) := forall r j, (0 < j <= count r)%N -> (0 < p r j <= n)%N.

Let factorises n := forall count f, fits n count ->
  (forall r, borel (f r)) -> (forall r x, 0 <= f r x) ->
  expectation (iid X n) (joint f count) = \big[mule/1]_r expectation (iid X (count r)) (f r).

Let product_ge0 (P : pred I) (F : I -> extended_real) :
  (forall r, 0 <= F r) -> 0 <= \big[mule/1]_(r | P r) F r.
Proof. by move=> F_ge0; apply: (big_ind (fun y => 0 <= y)) => //; apply: mule_ge0. Qed.

Let last_draw n count f : (forall r, borel (f r)) -> (forall r x, 0 <= f r x) ->
  expectation (iid X n.+1) (joint f count) =
  expectation (iid X n) (fun past => expectation X (fun x => joint f count (appended n past x))).
Proof.
move=> f_borel f_ge0; apply: expectation_iidS => [|x]; last exact: product_ge0.
by rewrite /joint; measurability; apply: f_borel; measurability.
Qed.

(** The last draw belongs to the sequence [owner], and is integrated out there. *)
Let used_draw n count f owner k : factorises n -> fits n.+1 count ->
  (forall r, borel (f r)) -> (forall r x, 0 <= f r x) -> count owner = k.+1 ->
    p owner k.+1 = n.+1 ->
  expectation (iid X n.+1) (joint f count) = \big[mule/1]_r expectation (iid X (count r)) (f r).
Proof.
move=> earlier fitting f_borel f_ge0 owner_count owner_last; have owner_borel := f_borel owner.
pose count' r := if r == owner then k else count r.
pose f' r := if r == owner then fun past => expectation X (fun x => f owner (appended k past x))
             else f r.
have fitting' : fits n count'.
  rewrite /count' => r j; case: eqP => [-> /andP[j_gt0 j_le]|other /fitting/andP[-> ]].
    have /fitting/andP[-> _] : (0 < j <= count owner)%N by rewrite j_gt0 owner_count ltnW.
    by rewrite /= -ltnS -owner_last increasing // j_gt0.
  by rewrite leq_eqVlt -{1}owner_last => /predU1P[/disjoint|].
have before r j (j_in : (0 < j <= count' r)%N) := (andP (fitting' r j j_in)).2.
have f'_ge0 r x : 0 <= f' r x by rewrite /f'; case: eqP => // _; apply: expectation_ge0.
rewrite last_draw //; apply: etrans (etrans (earlier count' f' fitting' _ f'_ge0) _).
- apply: eq_expectation => past; rewrite /joint (bigD1 owner) //= {1}/f' {1}/count' eqxx.
  rewrite -expectationZr; [|by measurability|exact: product_ge0|by []].
  apply: eq_expectation => x; rewrite (bigD1 owner) //= owner_count subsequence_last //.
    congr (_ * _); apply: eq_bigr => r /negbTE other; move: (before r).
    by rewrite /f' /count' other => /subsequence_unused ->.
  by move: (before owner); rewrite /count' eqxx.
- by rewrite /f' => r; case: eqP => // _; apply: borel_expectation => //; measurability.
- apply: eq_bigr => r _; rewrite /f' /count'; case: eqP => // ->.
  by rewrite owner_count expectation_iidS //; measurability.
Qed.

Theorem expectation_subsequences n (count : I -> nat) (f : I -> (nat -> T) -> extended_real) :
  (forall r j, (0 < j <= count r)%N -> (0 < p r j <= n)%N) ->
  (forall r, borel (f r)) -> (forall r x, 0 <= f r x) ->
  expectation (iid X n) (fun x => \big[mule/1]_r f r (subsequence (p r) (count r) x)) =
  \big[mule/1]_r expectation (iid X (count r)) (f r).
Proof.
elim: n count f => [|n earlier] count f fitting f_borel f_ge0.
  rewrite [LHS](expectation_const (iid X 0) (joint f count (fun _ => 0%R))); apply: eq_bigr => r _.
  have -> : count r = 0%N by case: (count r) (fitting r 1%N) => // k /(_ isT); case: (p r 1%N).
  rewrite [RHS](expectation_const (iid X 0) (f r (fun _ => 0%R))).
  by congr (f r); apply/funext => -[].
have [[owner [k [owner_count owner_last]]]|unused] :=
  pselect (exists owner k, count owner = k.+1 /\ p owner k.+1 = n.+1).
  exact: used_draw earlier fitting f_borel f_ge0 owner_count owner_last.
have fitting' : fits n count.
  move=> r j j_in; have /andP[-> ] := fitting r j j_in; rewrite leq_eqVlt => /predU1P[last|//].
  case/andP: j_in => j_gt0; rewrite leq_eqVlt => /predU1P[j_last|j_lt].
    by case: unused; exists r, j.-1; rewrite prednK.
  have /fitting/andP[_] : (0 < count r <= count r)%N by rewrite leqnn (ltn_trans j_gt0).
  by rewrite -last leqNgt increasing ?j_gt0.
rewrite [LHS]last_draw // -earlier //; apply: eq_expectation => past.
rewrite -[RHS](expectation_const X); apply: eq_expectation => x; apply: eq_bigr => r _.
by rewrite subsequence_unused // => j /fitting'/andP[].
Qed.
End Disjoint.
