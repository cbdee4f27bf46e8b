(** What it means that the library agrees with Algorithms 1, 2 and 3 on given inputs.
    The tactic [by_boxes] proves such a goal, or its negation. *)
From GapFree Require Import Prelude Matrices ColumnSpace Intervals Boxes AggregationTie Algorithm3.

Definition oja_agrees (tolerance : number) d steps updates (start output : array) : Prop :=
  norm (oja (reals_of steps) (matrices_from d d updates) (matrix_from d 1 start) (size updates)
        - matrix_from d 1 output) <= real_of tolerance.

(** For this and the next, [result_is_an_output] says what follows about the output. *)
Definition boosted_agrees tolerance d runs steps updates start tau (found : result runs) : Prop :=
  result_agrees (real_of tolerance) (real_of tau)
    (sketches (by_round runs (reals_of steps)) (matrices_from d d updates)
       (matrix_from d runs start) (size updates)) found.

(** Algorithm 3 is a law. [algorithm_3_realised] shows that it is the law of [transcript] on
    Gaussian matrices G, whatever the SVD; the noise of an update is then H = G U. *)
Definition private_agrees tolerance d runs steps rows R1 R2 sigma noise start tau
    (found : result runs) : Prop :=
  let Y := transcript (size rows) (reals_of steps) (real_of R1) (real_of R2) (real_of sigma)
    (matrices_from d 1 rows) (matrices_from d d noise) (matrix_from d runs start)
    (runs * size steps) in
  result_agrees (real_of tolerance) (real_of tau) (fun r => Y (size steps * runs + r)%N) found.

(** ** Algorithm 1 *)

Definition box_step d X (E : box d d) := box_add (box_scalar d 1) (box_scale X E).

Fixpoint box_oja d (eta : nat -> range) (A : nat -> box d d) (g : box d 1) t : box d 1 :=
  box_normalised (if t is s.+1 then box_mul (box_step (eta t) (A t)) (box_oja eta A g s) else g).

Lemma decides_oja tolerance d steps updates start output :
  let w :=
    box_oja (ranges_from steps) (boxes_from d d updates) (box_from d 1 start) (size updates) in
  decides (is_at_most (box_norm (box_sub w (box_from d 1 output))) (range_from tolerance))
    (oja_agrees tolerance d steps updates start output).
Proof.
cbv zeta; same_shape; elim: (size updates) => [|t IH].
all: by cbn [box_oja oja]; rewrite /box_step; same_shape.
Qed.

(** ** Algorithm 2 *)

Fixpoint box_product d (eta : nat -> range) (A : nat -> box d d) t : box d d :=
  if t is s.+1 then box_mul (box_step (eta t) (A t)) (box_product eta A s) else box_scalar d 1.

Lemma decides_boosted tolerance d runs steps updates start tau (found : result runs) :
  let Y r := let index t := (t.-1 * runs + r.+1)%N in
    box_mul (box_product (fun t => ranges_from steps ((index t).-1 %/ runs).+1)
               (fun t => boxes_from d d updates (index t)) (size updates %/ runs))
      (box_from d runs start) in
  decides (result_answer (range_from tolerance) (range_from tau) Y found)
    (boosted_agrees tolerance d steps updates start tau found).
Proof.
apply: decides_result => r; cbv zeta; same_shape; elim: (size updates %/ runs)%N => [|t IH].
all: by cbn [box_product oja_product]; rewrite /box_step; same_shape.
Qed.

(** ** Algorithm 3 *)

(** Where the columns are dependent, this divides by a range around 0 and bounds nothing. *)
Fixpoint box_gram_schmidt d r : box d r -> box d r :=
  if r is k.+1 then fun Y =>
    let B := box_gram_schmidt (table d k (fun i j => entry Y i j.+1)) in
    let across := box_sub (box_scalar d 1) (box_mul B (box_tr B)) in
    let first := box_normalised (box_mul across (table d 1 (entry Y))) in
    table d k.+1 (fun i j => if j is l.+1 then entry B i l else entry first i 0)
  else id.

Lemma within_gram_schmidt d r (E : box d r) Y :
  within E Y -> within (box_gram_schmidt E) (gram_schmidt Y).
Proof.
elim: r E Y => [//|r IH] E Y Y_within; cbn [box_gram_schmidt gram_schmidt].
have /IH rest : within (table d r (fun i j => entry E i j.+1)) (rsubmx (Y : 'M_(d, 1 + r))).
  by apply: within_table => i j; rewrite mxE; apply: (Y_within i (rshift 1 j)).
have first : within (table d 1 (entry E)) (lsubmx (Y : 'M_(d, 1 + r))).
  by apply: within_table => i j; rewrite mxE; apply: (Y_within i (lshift r j)).
apply: within_table => i j; rewrite mxE; case: splitP => k ->; last exact: rest.
by rewrite ord1; apply: (_ : within (box_normalised _) _) i ord0; same_shape.
Qed.

Definition range_clip bound length :=
  let root := range_sqrt bound in
  if is_below (range_of 0) root is Some true
  then range_mul root (range_inv (range_max root length)) else I.nai.

Lemma inside_clip B bound m n (E : box m n) A : inside B bound -> within E A ->
  inside (range_clip B (box_norm E)) (clip_multiplier bound (norm A)).
Proof.
move=> bound_inside A_within; rewrite /range_clip.
have := decides_lt (inside_integer 0) (inside_sqrt bound_inside).
case: is_below => [[root_gt0|_]|_]; try exact: inside_unbounded.
suff -> : clip_multiplier bound (norm A) = Num.sqrt bound / Num.max (Num.sqrt bound) (norm A).
  by same_shape.
rewrite /clip_multiplier; have := norm_ge0 A; rewrite le0r; case: eqP => [-> _|_ /= A_gt0].
  by rewrite max_l ?ltW // divff ?gt_eqF.
case: (leP (norm A)) => [short|/ltW long]; last by rewrite min_r // ler_pdivr_mulr // mul1r.
by rewrite min_l ?ler_pdivl_mulr ?mul1r // divff ?gt_eqF.
Qed.

Definition box_clipped d R1 R2 (U : box d d) (x : box d 1) :=
  let y := box_scale (range_clip R1 (box_norm x)) x in
  box_scale (range_clip R2 (box_norm (box_mul (box_tr U) y))) y.

Lemma within_clipped d B1 B2 (E : box d d) (X : box d 1) R1 R2 U x :
  inside B1 R1 -> inside B2 R2 -> within E U -> within X x ->
  within (box_clipped B1 B2 E X) (clipped R1 R2 U x).
Proof.
move=> R1_inside R2_inside /within_tr U_within x_within.
have first := within_scale x_within (inside_clip R1_inside x_within).
exact: (within_scale first (inside_clip R2_inside (within_mul U_within first))).
Qed.

Fixpoint box_row_sum d R1 R2 (U : box d d) (x : nat -> box d 1) n : box d d :=
  if n is k.+1 then let z := box_clipped R1 R2 U (x n) in
    box_add (box_row_sum R1 R2 U x k) (box_mul z (box_mul (box_tr z) U))
  else box_zero d d.

Section Transcript.
Variables (d runs : nat) (steps : seq number) (rows noise : seq array) (R1 R2 sigma : number).
Variable start : array.

Definition box_query (U : box d d) :=
  box_scale (range_inv (range_of (Z.of_nat (size rows))))
    (box_row_sum (range_from R1) (range_from R2) U (boxes_from d 1 rows) (size rows)).

Lemma within_query E U : within E U ->
  within (box_query E)
    (clipped_query (size rows) (real_of R1) (real_of R2) U (matrices_from d 1 rows)).
Proof.
move=> U_within; rewrite /box_query; same_shape; elim: (size rows) => [|n IH].
  by rewrite big_geq //; apply: within_zero.
suff z_within : within (box_clipped (range_from R1) (range_from R2) E (boxes_from d 1 rows n.+1))
                       (clipped (real_of R1) (real_of R2) U (matrices_from d 1 rows n.+1)).
  by rewrite big_nat_recr //; cbn [box_row_sum]; same_shape.
by apply: within_clipped; same_shape.
Qed.

Fixpoint box_transcript k : nat -> box d runs :=
  if k is j.+1 then
    let Y := box_transcript j in
    let B := box_gram_schmidt (Y j) in
    let answer := box_add (box_query (box_mul B (box_tr B)))
                          (box_scale (range_from sigma) (boxes_from d d noise k)) in
    let next :=
      box_add (Y j) (box_scale (ranges_from steps (j %/ runs).+1) (box_mul answer (Y j))) in
    fun i => if i == (j + runs)%N then next else Y i
  else fun _ => box_from d runs start.

Lemma decides_private tolerance tau (found : result runs) :
  let Y := box_transcript (runs * size steps) in
  decides (result_answer (range_from tolerance) (range_from tau)
             (fun r => Y (size steps * runs + r)%N) found)
    (private_agrees tolerance d steps rows R1 R2 sigma noise start tau found).
Proof.
apply: decides_result => r; move: (_ + r)%N; elim: (runs * _)%N => [|k IH] i.
  exact: within_from.
cbn [box_transcript transcript]; rewrite /updated; case: (_ == _); same_shape.
by apply: within_query; same_shape; apply: within_gram_schmidt.
Qed.
End Transcript.

Ltac answer_for_run P :=
  lazymatch P with
  | oja_agrees ?tolerance ?d ?steps ?updates ?start ?output =>
      constr:(decides_oja tolerance d steps updates start output)
  | boosted_agrees ?tolerance ?d ?steps ?updates ?start ?tau ?found =>
      constr:(decides_boosted tolerance d steps updates start tau found)
  | private_agrees ?tolerance ?d ?steps ?rows ?R1 ?R2 ?sigma ?noise ?start ?tau ?found =>
      constr:(decides_private d steps rows noise R1 R2 sigma start tolerance tau found)
  end.

Ltac by_boxes := by_answer answer_for_run.
