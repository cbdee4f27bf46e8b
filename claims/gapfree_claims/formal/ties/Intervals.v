(** Inequalities between given numbers, decided by the Interval library's arithmetic.

    Its tactic reads neither MathComp's notation nor matrices, so we call its operations. *)
From Interval Require Import Xreal Interval Specific_bigint Specific_ops Float_full.
From GapFree Require Import Prelude.

Module F := SpecificFloat BigIntRadix2.
Module I := FloatIntervalFull F.

(** A number of the library, exactly. *)
Definition fraction (top bottom : Z) : R := IZR top / IZR bottom.
Definition whole (n : Z) : nat := Z.to_nat n.

(** ** Ranges *)

Definition range := I.type.
Definition inside (X : range) (x : R) : Prop := contains (I.convert X) (Xreal x).

(** Enough to multiply three doubles without rounding. *)
Definition bits := F.PtoP 160.

Definition range_of : Z -> range := I.fromZ bits.
Definition range_add : range -> range -> range := I.add bits.
Definition range_mul : range -> range -> range := I.mul bits.
Definition range_opp : range -> range := I.neg.
Definition range_abs : range -> range := I.abs.
Definition range_inv : range -> range := I.inv bits.
Definition range_sqrt : range -> range := I.sqrt bits.
Definition range_exp : range -> range := I.exp bits.
Definition range_ln : range -> range := I.ln bits.
Definition range_power X n := iter n (range_mul X) (range_of 1).

Lemma inside_integer z : inside (range_of z) (IZR z).
Proof. exact: I.fromZ_correct. Qed.

Lemma inside_nat n : inside (range_of (Z.of_nat n)) n%:R.
Proof. by rewrite nat_standard; apply: inside_integer. Qed.

Lemma inside_whole z : inside (range_of (Z.max 0 z)) (whole z)%:R.
Proof.
suff <- : Z.of_nat (whole z) = Z.max 0 z by apply: inside_nat.
by case: z => // p; apply: positive_nat_Z.
Qed.

Lemma inside_unbounded x : inside I.nai x.
Proof. by rewrite /inside I.nai_correct. Qed.

Section Operations.
Variables (X Y : range) (x y : R).
Hypotheses (x_inside : inside X x) (y_inside : inside Y y).

Lemma inside_add : inside (range_add X Y) (x + y).
Proof. exact: (I.add_correct bits _ _ _ _ x_inside y_inside). Qed.

Lemma inside_mul : inside (range_mul X Y) (x * y).
Proof. exact: (I.mul_correct bits _ _ _ _ x_inside y_inside). Qed.

Lemma inside_opp : inside (range_opp X) (- x).
Proof. exact: (I.neg_correct _ _ x_inside). Qed.

Lemma inside_abs : inside (range_abs X) `|x|.
Proof. exact: (I.abs_correct _ _ x_inside). Qed.

Lemma inside_exp : inside (range_exp X) (exp x).
Proof. exact: (I.exp_correct bits _ _ x_inside). Qed.

Lemma inside_inv : inside (range_inv X) x^-1.
Proof.
have := I.inv_correct bits _ _ x_inside; rewrite /inside inv_standard /range_inv.
by move: (I.convert _) => Z; rewrite /= /Xinv'; case: is_zero => //; case: Z.
Qed.

Lemma inside_ln : inside (range_ln X) (ln x).
Proof.
have := I.ln_correct bits _ _ x_inside; rewrite /inside /range_ln.
by move: (I.convert _) => Z; rewrite /= /Xln'; case: is_positive => //; case: Z.
Qed.

Lemma inside_sqrt : inside (range_sqrt X) (Num.sqrt x).
Proof.
suff -> : Num.sqrt x = sqrt x by apply: (I.sqrt_correct bits _ _ x_inside).
have [/RsqrtE //|negative] := lerP 0 x.
by rewrite ltr0_sqrtr // sqrt_neg_0 //; apply/RleP/ltW.
Qed.
End Operations.

Lemma inside_power X x n : inside X x -> inside (range_power X n) (x ^+ n).
Proof.
by move=> x_inside; elim: n => [|n IH]; [apply: inside_integer | rewrite exprS; apply: inside_mul].
Qed.

Definition range_fraction top bottom := I.div bits (range_of top) (range_of bottom).

Lemma inside_fraction top bottom : inside (range_fraction top bottom) (fraction top bottom).
Proof.
have := I.div_correct bits _ _ _ _ (inside_integer top) (inside_integer bottom).
rewrite /inside /range_fraction /fraction inv_standard; move: (I.convert _) => Z.
by rewrite /= /Xdiv'; case: is_zero => //; case: Z.
Qed.

(** ** Answers: yes, no, or the ranges are too wide to tell *)

Definition decides (answer : option bool) (P : Prop) : Prop :=
  match answer with Some true => P | Some false => ~ P | None => True end.

Definition is_at_most (X Y : range) : option bool :=
  let gap := range_add Y (range_opp X) in
  match I.sign_large gap, I.sign_strict gap with
  | (Xeq | Xgt), _ => Some true
  | _, Xlt => Some false
  | _, _ => None
  end.
Definition is_below X Y := omap negb (is_at_most Y X).

Definition both (a b : option bool) : option bool :=
  match a, b with
  | Some false, _ | _, Some false => Some false
  | Some true, Some true => Some true
  | _, _ => None
  end.
Definition either a b := omap negb (both (omap negb a) (omap negb b)).

Lemma decides_le X Y x y : inside X x -> inside Y y -> decides (is_at_most X Y) (x <= y).
Proof.
move=> /inside_opp x_inside /inside_add /(_ x_inside); rewrite /is_at_most -subr_ge0.
move: (range_add _ _) (y - x) => G gap gap_inside.
have no : decides (if I.sign_strict G is Xlt then Some false else None) (0 <= gap).
  have := I.sign_strict_correct G; case: I.sign_strict => // /(_ _ gap_inside) [_ /RltP].
  by rewrite ltNge => /negP.
have := I.sign_large_correct G; case: I.sign_large => // /(_ _ gap_inside).
  by case=> ->; apply: lexx.
by case=> _ /RleP.
Qed.

Lemma decides_lt X Y x y : inside X x -> inside Y y -> decides (is_below X Y) (x < y).
Proof.
move=> x_inside /decides_le /(_ x_inside); rewrite /is_below ltNge.
by case: (is_at_most Y X) => [[->|/negP]|].
Qed.

Lemma decides_and a b P Q : decides a P -> decides b Q -> decides (both a b) (P /\ Q).
Proof. by case: a b => [[]|] [[]|] /=; tauto. Qed.

Lemma decides_or a b P Q : decides a P -> decides b Q -> decides (either a b) (P \/ Q).
Proof. by case: a b => [[]|] [[]|] /=; tauto. Qed.

Lemma decides_andb a b (p q : bool) : decides a p -> decides b q -> decides (both a b) (p && q).
Proof. by case: a b p q => [[]|] [[]|] [] []. Qed.

Lemma decided answer P : decides answer P -> answer = Some true -> P.
Proof. by move=> + yes; rewrite yes. Qed.

Lemma decided_not answer P : decides answer P -> answer = Some false -> ~ P.
Proof. by move=> + no; rewrite no. Qed.

Definition range_max X Y :=
  match is_at_most X Y with Some true => Y | Some false => X | None => I.join X Y end.
Definition range_min X Y := range_opp (range_max (range_opp X) (range_opp Y)).

Lemma inside_max X Y x y : inside X x -> inside Y y -> inside (range_max X Y) (Num.max x y).
Proof.
move=> x_inside y_inside; have := decides_le x_inside y_inside; rewrite /range_max.
case: (is_at_most X Y) => [[]|]; rewrite /decides; case: (lerP x y) => // _ _.
all: by apply: I.join_correct; auto.
Qed.

Lemma inside_min X Y x y : inside X x -> inside Y y -> inside (range_min X Y) (Num.min x y).
Proof.
move=> /inside_opp x_inside /inside_opp y_inside; rewrite -[Num.min x y]opprK oppr_min.
exact: inside_opp (inside_max x_inside y_inside).
Qed.

(** ** Tactics *)

(** A proof that some range holds x, built by the shape of x. Other definitions are unfolded. *)
Ltac enclose x :=
  let unary rule a := let a := enclose a in constr:(rule _ _ a) in
  let binary rule a b := let a := enclose a in let b := enclose b in constr:(rule _ _ _ _ a b) in
  lazymatch x with
  | fraction ?top ?bottom => constr:(inside_fraction top bottom)
  | IZR ?z => constr:(inside_integer z)
  | GRing.zero _ => constr:(inside_nat 0)
  | GRing.one _ => constr:(inside_nat 1)
  | (whole ?z)%:R => constr:(inside_whole z)
  | ?n%:R => constr:(inside_nat n)
  | ?a + ?b => binary (@inside_add) a b
  | ?a * ?b => binary (@inside_mul) a b
  | Order.max ?a ?b => binary (@inside_max) a b
  | Order.min ?a ?b => binary (@inside_min) a b
  | - ?a => unary (@inside_opp) a
  | ?a^-1 => unary (@inside_inv) a
  | Num.sqrt ?a => unary (@inside_sqrt) a
  | exp ?a => unary (@inside_exp) a
  | ln ?a => unary (@inside_ln) a
  | ?a ^+ ?n => let a := enclose a in constr:(inside_power n a)
  | _ => let x := eval red in x in enclose x
  end.

(** A proof that some answer decides P. Definitions of propositions are unfolded. *)
Ltac answer P :=
  let relation rule a b := let a := enclose a in let b := enclose b in constr:(rule _ _ _ _ a b) in
  let joined rule p q := let p := answer p in let q := answer q in constr:(rule _ _ _ _ p q) in
  lazymatch P with
  | is_true (?a <= ?b) => relation (@decides_le) a b
  | is_true (?a < ?b) => relation (@decides_lt) a b
  | is_true (?p && ?q) => joined (@decides_andb) (is_true p) (is_true q)
  | ?p /\ ?q => joined (@decides_and) p q
  | ?p \/ ?q => joined (@decides_or) p q
  | _ => let P := eval red in P in let P := eval cbv beta zeta in P in answer P
  end.

(** Proves P or ~ P, given a tactic that returns a proof of [decides _ P]. The answer is left for
    the kernel to compute, so a wrong one fails only when the proof is closed. *)
Ltac by_answer answer_for :=
  lazymatch goal with
  | |- ~ ?P => let a := answer_for P in
      refine (@decided_not _ P a _); vm_cast_no_check (erefl (Some false))
  | |- ?P => let a := answer_for P in
      refine (@decided _ P a _); vm_cast_no_check (erefl (Some true))
  end.

Ltac by_intervals := by_answer answer.
