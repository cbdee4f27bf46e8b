(** Shifting a Gaussian vector or matrix reweights its law. Only one law behaves so, and rotation
    invariance follows. *)
From GapFree Require Import Prelude Matrices Elementary Probability Normal.
From mathcomp Require Import boolp reals ereal.
Local Open Scope ring_scope.

(** Proves that a sum, product or expectation of nonnegative functions is nonnegative. *)
Ltac nonnegative :=
  cbv beta zeta; lazymatch goal with
  | |- forall _, _ => intro; nonnegative
  | |- is_true (Order.le _ (mule _ _)) => apply: mule_ge0; nonnegative
  | |- is_true (Order.le _ (adde _ _)) => apply: adde_ge0; nonnegative
  | |- is_true (Order.le _ (expectation _ _)) => apply: expectation_ge0; nonnegative
  | |- is_true _ =>
      first [ exact (etrans (extend_ge0 _) (exp_ge0 _))
            | exact (etrans (extend_ge0 _) (indicator_ge0 _))
            | match goal with h : forall _, is_true _ |- _ => simple apply h end ]
  end.

(** The side conditions of Tonelli's theorem. *)
Ltac tonelli :=
  lazymatch goal with
  | |- borel _ => solve [measurability]
  | |- measured _ => solve [measurability]
  | |- forall _, _ => intro; tonelli
  | |- _ => nonnegative
  end.

Lemma borel_expectation T U {cT : coordinates T} {cU : coordinates U} (Y : random U)
    (f : T -> U -> extended_real) :
  measurable_random Y -> borel (fun z => f z.1 z.2) -> (forall x y, 0 <= f x y)%E ->
  borel (fun x => expectation Y (f x)).
Proof. by move=> Y_measurable f_borel f_ge0 d W x x_measured; apply: measured_expectation. Qed.

Lemma expectationZr T (X : random T) c f : measurable_on X f -> (0 <= c)%E ->
  (forall x, 0 <= f x)%E -> expectation X (fun x => f x * c)%E = (expectation X f * c)%E.
Proof. by move=> *; rewrite muleC -expectationZ //; apply: eq_expectation => x; rewrite muleC. Qed.

Lemma mule_expD (c : extended_real) x y :
  (c * extend (exp x) * extend (exp y) = c * extend (exp (x + y)))%E.
Proof. by rewrite expD extendM muleA. Qed.

(** Moving X multiplies its density by exp(weight). *)
Definition reweights T {cT : coordinates T} (X : random T) (move : T -> T) (weight : T -> R) :=
  forall f, borel f -> (forall x, 0 <= f x)%E ->
  expectation X (fun x => f (move x)) = expectation X (fun x => f x * extend (exp (weight x)))%E.

Lemma iid_reweights (T : zmodType) {cT : coordinates T} (X : random T) (a : nat -> T) weight n :
  measurable_random X -> (forall t, borel (fun x => x + a t)) -> (forall t, borel (weight t)) ->
  (forall t, reweights X (fun x => x + a t) (weight t)) ->
  reweights (iid X n) (fun x t => if (0 < t <= n)%N then x t + a t else x t)
    (fun x => \sum_(t < n) weight t.+1 (x t.+1)).
Proof.
move=> X_measurable move_borel weight_borel one; elim: n => [|n IH] f f_borel f_ge0.
  apply: eq_expectation => x; rewrite big_ord0 exp0 mule1; congr f.
  by apply/funext => -[].
have last_borel := weight_borel n.+1.
rewrite !expectation_iidS; try nonnegative.
2: by measurability; apply: weight_borel; measurability.
2: by measurability; apply: move_borel; measurability.
pose F past := expectation X (fun x => f (appended n past x) * extend (exp (weight n.+1 x)))%E.
pose moved (x : nat -> T) t := if (0 < t <= n)%N then x t + a t else x t.
transitivity (expectation (iid X n) (fun x => F (moved x))).
  apply: eq_expectation => past; rewrite /F -one; try tonelli.
  apply: eq_expectation => x; congr f; apply/funext => t; rewrite /appended.
  by case: eqP => [->|/eqP/negbTE old]; rewrite ?leqnn // (leq_eqVlt t) old.
rewrite IH /F; [|apply: borel_expectation; tonelli|nonnegative].
apply: eq_expectation => past; rewrite -expectationZr; try tonelli.
apply: eq_expectation => x; rewrite mule_expD big_ord_recr /= appended_last addrC.
by under [in RHS]eq_bigr do rewrite appended_past //.
Qed.

(** The log-density of the standard Gaussian moved by a, against the one that is not moved. *)
Definition tilt m n (a x : 'M[R]_(m, n)) : R := inner a x - squared_norm a / 2.

Definition shifts m n (X : random 'M[R]_(m, n)) := forall a, reweights X (fun x => x + a) (tilt a).

Lemma from_one (T : zmodType) n (a : 'I_n -> T) :
  exists b : nat -> T, forall i : 'I_n, b i.+1 = a i.
Proof. by exists (fun t => oapp a 0 (insub t.-1)) => i; rewrite /= valK. Qed.

Theorem gaussian_vector_shifts d : shifts (gaussian_vector d).
Proof.
move=> a f f_borel f_ge0; have [b entries] := from_one (fun i => a i ord0).
have shifted := iid_reweights d _ _ _ (fun t => normal_shift (b t))
  (f := fun x => f (\col_i x i.+1)).
apply: etrans (etrans (shifted _ _ _ _ _) _); try tonelli.
  rewrite expectation_transformed; apply: eq_expectation => x; congr f.
  by apply/matrixP => i j; rewrite !mxE /= ltn_ord entries ord1.
rewrite [RHS]expectation_transformed; apply: eq_expectation => x; congr (_ * extend (exp _))%E.
rewrite /tilt /squared_norm !inner_vectorE mulr_suml -sumrB.
by apply: eq_bigr => i _; rewrite mxE entries.
Qed.

Theorem gaussian_matrix_shifts d s : shifts (gaussian_matrix d s).
Proof.
move=> a f f_borel f_ge0; have [b columns] := from_one (fun j => col j a).
have shifted := iid_reweights s _ _ _ (fun t => gaussian_vector_shifts (b t))
  (f := fun g => f (\matrix_(i, j) g j.+1 i ord0)).
apply: etrans (etrans (shifted _ _ _ _ _) _); try tonelli.
  rewrite expectation_transformed; apply: eq_expectation => g; congr f.
  by apply/matrixP => i j; rewrite !mxE /= ltn_ord columns !mxE.
rewrite [RHS]expectation_transformed; apply: eq_expectation => g; congr (_ * extend (exp _))%E.
rewrite /tilt /squared_norm ![in RHS]innerE mulr_suml -sumrB; apply: eq_bigr => j _.
by rewrite columns !inner_vectorE; congr (_ - _ / 2); apply: eq_bigr => i _; rewrite !mxE.
Qed.

Section Shifts.
Variables (m n : nat) (X : random 'M[R]_(m, n)).
Hypotheses (X_measurable : measurable_random X) (X_shifts : shifts X).

(** The moment generating function. *)
Lemma shifts_transform a c :
  expectation X (fun x => extend (exp (inner a x + c))) = extend (exp (squared_norm a / 2 + c)).
Proof.
rewrite -[RHS](expectation_const X) [RHS](X_shifts a (f := fun _ => _)); try tonelli.
by apply: eq_expectation => x; rewrite -extendM -expD /tilt; congr (extend (exp _)); lra.
Qed.

Lemma shifts_back a f : borel f -> (forall x, 0 <= f x)%E ->
  expectation X f = expectation X (fun x => f (x + a)%R * extend (exp (- tilt a (x + a))))%E.
Proof.
move=> f_borel f_ge0.
rewrite (X_shifts a (f := fun x => f x * extend (exp (- tilt a x)))%E); try tonelli.
by apply: eq_expectation => x; rewrite mule_expD addNr exp0 mule1.
Qed.

(** As for Haar's measure: shift each of two independent draws by the other. *)
Theorem shifts_unique (Y : random 'M[R]_(m, n)) f : measurable_random Y -> shifts Y ->
  borel f -> (forall x, 0 <= f x)%E -> expectation X f = expectation Y f.
Proof.
move=> Y_measurable Y_shifts f_borel f_ge0.
pose moved (y x : 'M_(m, n)) := (f (x + y)%R * extend (exp (- tilt y (x + y))))%E.
pose tilted (x y : 'M_(m, n)) := (f y * extend (exp (inner y x - squared_norm y / 2)))%E.
transitivity (expectation Y (fun y => expectation X (moved y))).
  by rewrite -[LHS](expectation_const Y); apply: eq_expectation => y; apply: shifts_back.
rewrite (@expectation_swap _ _ Y X (fun z => moved z.1 z.2)) /moved; try tonelli.
transitivity (expectation X (fun x => expectation Y (tilted x))).
  apply: eq_expectation => x; pose h y := (f y * extend (exp (- tilt (y - x) y)))%E.
  transitivity (expectation Y (fun y => h (y + x))).
    by apply: eq_expectation => y; rewrite /h addrK (addrC y).
  rewrite Y_shifts /h; try tonelli.
  apply: eq_expectation => y; rewrite mule_expD; congr (_ * extend (exp _))%E.
  by rewrite /tilt /squared_norm !inner_linear (innerC x y); lra.
rewrite (@expectation_swap _ _ X Y (fun z => tilted z.1 z.2)) /tilted; try tonelli.
apply: eq_expectation => y /=; rewrite expectationZ; try tonelli.
by rewrite shifts_transform subrr exp0 mule1.
Qed.
End Shifts.

(** U may have fewer columns than rows. *)
Theorem gaussian_matrix_rotate d n s (U : 'M[R]_(n, s)) f :
  orthonormal U -> borel f -> (forall H, 0 <= f H)%E ->
  expectation (gaussian_matrix d n) (fun G => f (G *m U)) = expectation (gaussian_matrix d s) f.
Proof.
move=> oU f_borel f_ge0; rewrite -(expectation_transformed _ (mulmx^~ U)).
apply: shifts_unique (@gaussian_matrix_shifts d s) f_borel f_ge0; try tonelli.
move=> a g g_borel g_ge0; rewrite !(expectation_transformed _ (mulmx^~ U)).
have adjoint G : inner (a *m U^T) G = inner a (G *m U).
  by rewrite /inner trmx_mul trmxK -mulmxA mxtrace_mulC mulmxA.
have back : a *m U^T *m U = a by rewrite -mulmxA oU mulmx1.
have shifted := gaussian_matrix_shifts (a *m U^T) (f := fun G => g (G *m U)).
apply: etrans (etrans (shifted _ _) _); try tonelli.
  by apply: eq_expectation => G; rewrite mulmxDl back.
by apply: eq_expectation => G; rewrite /tilt /squared_norm !adjoint back.
Qed.
