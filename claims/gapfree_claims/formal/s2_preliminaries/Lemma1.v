(** Lemma 1: the distance up to sign obeys the triangle inequality. *)
From GapFree Require Import Prelude Matrices Statements.

Section SignDistance.
Variable d : nat.
Implicit Types u v w : 'cV[R]_d.

Lemma sign_distance_le u v (negative : bool) :
  sign_distance u v <= norm (u - (-1) ^+ negative *: v).
Proof. by rewrite scaler_sign le_minl; case: negative; rewrite ?opprK lexx ?orbT. Qed.

Lemma sign_distance_attained u v :
  exists negative : bool, sign_distance u v = norm (u - (-1) ^+ negative *: v).
Proof.
by rewrite /sign_distance; case: leP => _; [exists false | exists true]; rewrite scaler_sign ?opprK.
Qed.

(** Step detour: go from u to στv by way of σw. No vector need be a unit one. *)
Lemma sign_distance_triangle u v w : sign_distance u v <= sign_distance u w + sign_distance w v.
Proof.
have [sigma ->] := sign_distance_attained u w; have [tau ->] := sign_distance_attained w v.
apply: le_trans (sign_distance_le u v (sigma (+) tau)) _.
apply: le_trans (dist_triangle _ ((-1) ^+ sigma *: w) _) _.
by rewrite signr_addb -scalerA -scalerBr normZ normr_sign mul1r.
Qed.

End SignDistance.

Theorem lemma_1_holds : lemma_1.
Proof. by move=> d u v w _ _ _; apply: sign_distance_triangle. Qed.
