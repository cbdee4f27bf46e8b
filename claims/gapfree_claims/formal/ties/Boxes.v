(** Interval arithmetic for matrices: a box gives a range for each entry. *)
From GapFree Require Import Prelude Matrices Intervals.

Record box (m n : nat) := Box { box_rows : seq (seq range) }.

Definition entry m n (E : box m n) (i j : nat) : range :=
  nth (range_of 0) (nth [::] (box_rows E) i) j.
Definition within m n (E : box m n) (A : 'M[R]_(m, n)) : Prop :=
  forall (i : 'I_m) (j : 'I_n), inside (entry E i j) (A i j).

(** Each entry is computed once. *)
Definition table m n (f : nat -> nat -> range) := Box m n (mkseq (fun i => mkseq (f i) n) m).

Lemma within_table m n (f : nat -> nat -> range) (A : 'M[R]_(m, n)) :
  (forall (i : 'I_m) (j : 'I_n), inside (f i j) (A i j)) -> within (table m n f) A.
Proof. by move=> entries i j; rewrite /entry /table /box_rows !nth_mkseq. Qed.

Fixpoint range_sum n (f : nat -> range) : range :=
  if n is k.+1 then range_add (range_sum k f) (f k) else range_of 0.

Lemma inside_sum n (f : nat -> range) (x : 'I_n -> R) :
  (forall i : 'I_n, inside (f i) (x i)) -> inside (range_sum n f) (\sum_i x i).
Proof.
elim: n x => [|n IH] x terms; first by rewrite big_ord0; apply: inside_integer.
by rewrite big_ord_recr; apply: inside_add (terms ord_max); apply: IH => i;
  apply: (terms (widen_ord _ i)).
Qed.

Definition box_scalar n (k : Z) := table n n (fun i j => range_of (if i == j then k else Z0)).
Definition box_zero m n := table m n (fun _ _ => range_of 0).
Definition box_add m n (E F : box m n) :=
  table m n (fun i j => range_add (entry E i j) (entry F i j)).
Definition box_sub m n (E F : box m n) :=
  table m n (fun i j => range_add (entry E i j) (range_opp (entry F i j))).
Definition box_scale m n X (E : box m n) := table m n (fun i j => range_mul X (entry E i j)).
Definition box_tr m n (E : box m n) := table n m (fun i j => entry E j i).
Definition box_mul m n p (E : box m n) (F : box n p) :=
  table m p (fun i j => range_sum n (fun k => range_mul (entry E i k) (entry F k j))).
Definition box_inner m n (E F : box m n) :=
  range_sum n (fun j => range_sum m (fun i => range_mul (entry E i j) (entry F i j))).
Definition box_norm m n (E : box m n) := range_sqrt (box_inner E E).
Definition box_normalised m n (E : box m n) := box_scale (range_inv (box_norm E)) E.

Lemma within_one n : within (box_scalar n 1) 1%:M.
Proof.
by apply: within_table => i j; rewrite mxE -val_eqE; case: (_ == _); apply: inside_integer.
Qed.

Lemma within_zero m n : within (box_zero m n) 0.
Proof. by apply: within_table => i j; rewrite mxE; apply: inside_integer. Qed.

Section Operations.
Variables (m n : nat) (E F : box m n) (A B : 'M[R]_(m, n)).
Hypotheses (A_within : within E A) (B_within : within F B).

Lemma within_add : within (box_add E F) (A + B).
Proof. by apply: within_table => i j; rewrite mxE; apply: inside_add. Qed.

Lemma within_sub : within (box_sub E F) (A - B).
Proof. by apply: within_table => i j; rewrite !mxE; apply/inside_add/inside_opp. Qed.

Lemma within_scale X x : inside X x -> within (box_scale X E) (x *: A).
Proof. by move=> x_inside; apply: within_table => i j; rewrite mxE; apply: inside_mul. Qed.

Lemma within_tr : within (box_tr E) A^T.
Proof. by apply: within_table => i j; rewrite mxE. Qed.

Lemma within_mul p (G : box n p) C : within G C -> within (box_mul E G) (A *m C).
Proof.
by move=> C_within; apply: within_table => i j; rewrite mxE; apply: inside_sum => k;
  apply: inside_mul.
Qed.

Lemma inside_inner : inside (box_inner E F) (inner A B).
Proof. by rewrite innerE; apply: inside_sum => j; apply: inside_sum => i; apply: inside_mul. Qed.
End Operations.

Lemma inside_norm m n (E : box m n) A : within E A -> inside (box_norm E) (norm A).
Proof. by move=> A_within; apply/inside_sqrt/inside_inner. Qed.

Lemma within_normalised m n (E : box m n) A :
  within E A -> within (box_normalised E) (normalised A).
Proof. by move=> A_within; apply/(within_scale A_within)/inside_inv/inside_norm. Qed.

(** ** The library's arrays, as lists of fractions. Sequences count from 1 *)

Definition number := (Z * Z)%type.
Definition array := seq (seq number).
Definition nought : number := (Z0, Zpos xH).

Definition real_of (x : number) : R := fraction x.1 x.2.
Definition reals_of (xs : seq number) (t : nat) : R := real_of (nth nought xs t.-1).
Definition matrix_from m n (a : array) : 'M[R]_(m, n) :=
  \matrix_(i, j) real_of (nth nought (nth [::] a i) j).
Definition matrices_from m n (arrays : seq array) (t : nat) :=
  matrix_from m n (nth [::] arrays t.-1).

Definition range_from (x : number) := range_fraction x.1 x.2.
Definition ranges_from (xs : seq number) (t : nat) := range_from (nth nought xs t.-1).
Definition box_from m n (a : array) :=
  table m n (fun i j => range_from (nth nought (nth [::] a i) j)).
Definition boxes_from m n (arrays : seq array) (t : nat) := box_from m n (nth [::] arrays t.-1).

Lemma inside_from x : inside (range_from x) (real_of x).
Proof. exact: inside_fraction. Qed.

Lemma within_from m n a : within (box_from m n a) (matrix_from m n a).
Proof. by apply: within_table => i j; rewrite mxE; apply: inside_from. Qed.

(** Proves that a box or range, written in the same shape as a matrix or number, holds it. *)
Ltac same_shape :=
  lazymatch goal with
  | |- within (box_scalar _ _) _ => apply: within_one
  | |- within (box_add _ _) _ => apply: within_add; same_shape
  | |- within (box_sub _ _) _ => apply: within_sub; same_shape
  | |- within (box_scale _ _) _ => apply: within_scale; same_shape
  | |- within (box_tr _) _ => apply: within_tr; same_shape
  | |- within (box_mul _ _) _ => apply: within_mul; same_shape
  | |- within (box_normalised _) _ => apply: within_normalised; same_shape
  | |- within (box_from _ _ _) _ => apply: within_from
  | |- within (boxes_from _ _ _ _) _ => apply: within_from
  | |- inside (range_from _) _ => apply: inside_from
  | |- inside (ranges_from _ _) _ => apply: inside_from
  | |- inside (box_inner _ _) _ => apply: inside_inner; same_shape
  | |- inside (box_norm _) _ => apply: inside_norm; same_shape
  | |- inside (range_add _ _) _ => apply: inside_add; same_shape
  | |- inside (range_mul _ _) _ => apply: inside_mul; same_shape
  | |- inside (range_max _ _) _ => apply: inside_max; same_shape
  | |- inside (range_opp _) _ => apply: inside_opp; same_shape
  | |- inside (range_abs _) _ => apply: inside_abs; same_shape
  | |- inside (range_inv _) _ => apply: inside_inv; same_shape
  | |- inside (range_sqrt _) _ => apply: inside_sqrt; same_shape
  | |- inside (range_of (Z.of_nat _)) _ => apply: inside_nat
  | |- decides (both _ _) _ => apply: decides_and; same_shape
  | |- decides (is_at_most _ _) _ => apply: decides_le; same_shape
  | |- decides (is_below _ _) _ => apply: decides_lt; same_shape
  | |- _ => auto 1 with nocore
  end.
