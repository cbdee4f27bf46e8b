(** What it means that the library's last lines agree with those of Algorithms 2 and 3. *)
From GapFree Require Import Prelude Matrices SingularVectors Intervals Boxes.

(** ** A small residual puts a unit vector near every top singular vector *)

Section Residual.
Variables (d s : nat) (Z : 'M[R]_(d, s)) (v : 'cV[R]_d).
Hypothesis v_unit : norm v = 1.
Let a := Z^T *m v.

Let v_squared : inner v v = 1.
Proof. exact/norm_eq1. Qed.

Lemma mass_across x :
  inner v x = 0 -> squared_norm (Z^T *m x) <= (squared_norm Z - squared_norm a) * squared_norm x.
Proof.
move=> across; have v_orthonormal : orthonormal v by rewrite /orthonormal inner_scalar v_squared.
have -> : Z^T *m x = (Z - v *m a^T)^T *m x.
  by rewrite trmxB trmx_mul trmxK mulmxBl outer_mul across scale0r subr0.
apply: le_trans (squared_norm_mul_le _ _) _; rewrite ler_wpmul2r ?squared_norm_ge0 //.
rewrite squared_norm_tr squared_normB squared_norm_orthonormal // innerC inner_mull.
have -> : v^T *m Z = a^T by rewrite trmx_mul trmxK.
by rewrite -/(squared_norm _) squared_norm_tr; lra.
Qed.

Lemma residual_bounds_sine w : top_left_singular_vector Z w ->
  (2 * squared_norm a - squared_norm Z) * norm (w - inner v w *: v)
  <= 2 * norm (Z *m a - squared_norm a *: v).
Proof.
case=> /norm_eq1 w_unit /(_ v v_unit); rewrite norm_le ?norm_ge0 // sqr_norm -/a.
set c := inner v w; set x := w - c *: v; set r := Z *m a - _.
have across : inner v x = 0 by rewrite !inner_linear v_squared mulr1 subrr.
have wE : w = c *: v + x by rewrite addrC subrK.
have cross : inner a (Z^T *m x) = inner r x.
  by rewrite /r innerDl innerNl innerZl across mulr0 subr0 (inner_mull Z).
clearbody x c; move: w_unit (mass_across across); rewrite wE mulmxDr -scalemxAr -/a.
rewrite (squared_normD (c *: v)) (squared_normD (c *: a)) !squared_normZ !innerZl cross across.
rewrite (norm_eq1 v).1 // -(sqr_norm x) => pythagoras rest top.
have c_le1 : `|c| <= 1 by rewrite ler_norml; move: pythagoras; nra.
have : c * inner r x <= 1 * (norm r * norm x).
  by rewrite (le_trans (ler_norm _)) // normrM ler_pmul // cauchy_schwarz_abs.
have c_squared : c ^+ 2 = 1 - norm x ^+ 2 by move: pythagoras; lra.
rewrite c_squared in top => small; have := norm_ge0 x; rewrite le0r => /predU1P[->|x_gt0].
  by have := norm_ge0 r; lra.
by rewrite -(ler_pmul2r x_gt0); lra.
Qed.
End Residual.

(** ** The conditions, and what they imply *)

(** u has norm 1, and the sine of its angle to w is 0, both up to the tolerance. *)
Definition along d (tolerance : R) (u w : 'cV[R]_d) : Prop :=
  `|norm u - 1| <= tolerance /\ norm (w - inner (normalised u) w *: normalised u) <= tolerance.

(** This can hold only if the top singular value has over half of the squared norm. *)
Definition small_residual d s (tolerance : R) (Z : 'M[R]_(d, s)) (u : 'cV[R]_d) : Prop :=
  let v := normalised u in
  let a := Z^T *m v in
  let gap := 2 * inner a a - inner Z Z in
  (0 < norm u /\ `|norm u - 1| <= tolerance) /\
  0 < gap /\ 2 * norm (Z *m a - inner a a *: v) <= tolerance * gap.

(** The library's normalised sketches, the run that it chose, and its [SketchResult]. *)
Record result runs := Result {
  unit_sketches : seq array; chosen : 'I_runs; clustered : bool; near_runs : nat; vector : array }.

Definition choice_agrees d runs tau (Z : 'I_runs -> 'M[R]_(d, runs)) (found : result runs) : bool :=
  [&& [exists r, central tau Z r] == clustered found,
      if clustered found then central tau Z (chosen found) else chosen found == 0%N :> nat
    & #|[pred r | norm (Z (chosen found) - Z r) <= 2 * tau]| == near_runs found].

Definition result_agrees d runs (tolerance tau : R) (Y : 'I_runs -> 'M[R]_(d, runs)) found : Prop :=
  (forall r, 0 < norm (Y r) /\
     norm (normalised (Y r) - matrices_from d runs (unit_sketches found) r.+1) <= tolerance) /\
  choice_agrees tau (fun r => normalised (Y r)) found /\
  small_residual tolerance (normalised (Y (chosen found))) (matrix_from d 1 (vector found)).

Theorem result_is_an_output d runs fallback tolerance tau (Y : 'I_runs -> 'M[R]_(d, runs)) found :
  (0 < d)%N -> result_agrees tolerance tau Y found ->
  exists2 w, aggregates fallback tau Y w & along tolerance (matrix_from d 1 (vector found)) w.
Proof.
move=> d_gt0 [close [/and3P[/eqP some_central choice _] [[u_gt0 u_unit] [gap_gt0 residual]]]].
have [w top] := top_left_singular_exists (normalised (Y (chosen found))) d_gt0; exists w.
  rewrite /aggregates (_ : (fun r => if _ then _ else _) = fun r => normalised (Y r)).
    exists (chosen found); first by rewrite some_central.
    by rewrite ifN // -norm_gt0 (close _).1.
  by apply: boolp.funext => r; rewrite ifN // -norm_gt0 (close r).1.
split; rewrite // -(ler_pmul2r gap_gt0) mulrC; apply: le_trans residual.
by apply: residual_bounds_sine top; rewrite norm_normalised -?norm_gt0.
Qed.

(** ** Deciding the conditions *)

Fixpoint every n (answer : nat -> option bool) : option bool :=
  if n is k.+1 then both (every k answer) (answer k) else Some true.

Lemma decides_every n (answer : nat -> option bool) (P : 'I_n -> Prop) :
  (forall i : 'I_n, decides (answer i) (P i)) -> decides (every n answer) (forall i, P i).
Proof.
move=> each.
suff : forall k, (k <= n)%N -> decides (every k answer) (forall i : 'I_n, (i < k)%N -> P i).
  by move/(_ n (leqnn n)); case: (every _ _) => [[]|] //= all; [move=> i | move=> ?]; apply: all.
elim=> [//|k IH lt_kn] /=; have := decides_and (IH (ltnW lt_kn)) (each (Ordinal lt_kn)).
case: (both _ _) => [[[earlier last] i|fails all]|] //=.
  by rewrite ltnS leq_eqVlt => /predU1P[ik|/earlier //]; rewrite (_ : i = Ordinal lt_kn) //;
    apply: val_inj.
by apply: fails; split=> [i /leqW|]; apply: all => /=.
Qed.

Definition choice_answer d runs tau (Z : nat -> box d runs) (found : result runs) : option bool :=
  let near r r' :=
    is_at_most (box_norm (box_sub (Z r) (Z r'))) (range_mul (range_of (Z.of_nat 2)) tau) in
  let all_runs := iota 0 runs in
  let degree r := count (fun r' => near r r' == Some true) all_runs in
  let is_central r := (runs <= 2 * degree r)%N in
  if all (fun r => all (near r) all_runs) all_runs then Some
    [&& has is_central all_runs == clustered found,
        if clustered found then is_central (chosen found) else chosen found == 0%N :> nat
      & degree (chosen found) == near_runs found]
  else None.

Lemma card_count n (P : pred 'I_n) (p : pred nat) :
  (forall i, P i = p i) -> #|P| = count p (iota 0 n).
Proof.
move=> same; rewrite -val_enum_ord count_map cardE -size_filter enumT /enum_mem.
by congr size; apply: eq_filter.
Qed.

Lemma decides_choice d runs T tau (E : nat -> box d runs) (Z : 'I_runs -> 'M[R]_(d, runs)) found :
  inside T tau -> (forall r : 'I_runs, within (E r) (Z r)) ->
  decides (choice_answer T E found) (choice_agrees tau Z found).
Proof.
move=> tau_inside Z_within; rewrite /choice_answer.
pose near r r' :=
  is_at_most (box_norm (box_sub (E r) (E r'))) (range_mul (range_of (Z.of_nat 2)) T).
case: allP => // known.
have listed (r : 'I_runs) : (r : nat) \in iota 0 runs by rewrite mem_iota /=.
have degree r : #|[pred r' | norm (Z r - Z r') <= 2 * tau]|
                = count (fun r' => near r r' == Some true) (iota 0 runs).
  apply: card_count => r'; have : near r r' := allP (known _ (listed r)) _ (listed r').
  have : decides (near r r') (norm (Z r - Z r') <= 2 * tau) by rewrite /near; same_shape.
  by case: (near r r') => [[|/negP/negbTE]|].
rewrite (_ : [&& _, _ & _] = choice_agrees tau Z found); first by case: choice_agrees.
rewrite /choice_agrees /central !degree has_count; congr [&& _ == _, _ & _].
by rewrite -[RHS]/(_ != 0%N) -lt0n; congr (0 < _)%N; apply/esym/card_count => r; rewrite -degree.
Qed.

Definition residual_answer d s tolerance (E : box d s) (u : box d 1) : option bool :=
  let v := box_normalised u in
  let a := box_mul (box_tr E) v in
  let integer n := range_of (Z.of_nat n) in
  let gap := range_add (range_mul (integer 2%N) (box_inner a a)) (range_opp (box_inner E E)) in
  let residual := box_norm (box_sub (box_mul E a) (box_scale (box_inner a a) v)) in
  both (both (is_below (integer 0%N) (box_norm u))
             (is_at_most (range_abs (range_add (box_norm u) (range_opp (integer 1%N)))) tolerance))
       (both (is_below (integer 0%N) gap)
             (is_at_most (range_mul (integer 2%N) residual) (range_mul tolerance gap))).

Definition result_answer d runs tolerance tau (boxes : nat -> box d runs) found : option bool :=
  let Y := nth (box_zero d runs) (mkseq boxes runs) in
  let units r := box_normalised (Y r) in
  both (every runs (fun r => both (is_below (range_of (Z.of_nat 0)) (box_norm (Y r)))
          (is_at_most (box_norm (box_sub (units r) (boxes_from d runs (unit_sketches found) r.+1)))
             tolerance)))
  (both (choice_answer tau units found)
        (residual_answer tolerance (units (chosen found)) (box_from d 1 (vector found)))).

Lemma decides_result d runs tolerance tau (boxes : nat -> box d runs) Y found :
  (forall r : 'I_runs, within (boxes r) (Y r)) ->
  decides (result_answer (range_from tolerance) (range_from tau) boxes found)
    (result_agrees (real_of tolerance) (real_of tau) Y found).
Proof.
move=> Y_within.
have stored (r : 'I_runs) : within (nth (box_zero d runs) (mkseq boxes runs) r) (Y r).
  by rewrite nth_mkseq.
apply: decides_and; first by apply: decides_every => r; same_shape.
apply: decides_and; first by apply: decides_choice => [|r]; same_shape.
by rewrite /residual_answer /small_residual; same_shape.
Qed.
