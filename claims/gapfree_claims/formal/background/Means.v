(** Finite expectations of real functions: linearity, order, and independent draws. *)
From GapFree Require Import Prelude.
From GapFree Require Export Expectation.
From mathcomp Require Import boolp classical_sets functions reals ereal numfun.
From mathcomp Require Import measure lebesgue_measure lebesgue_integral.
Local Open Scope ring_scope.

Section OneElement.
Variables (T : Type) (X : random T).
Implicit Types (f g : T -> R) (a b c : R).
Let mu := measure_of (space X).

Lemma has_meanE f a : has_mean X f a -> expectation X (fun x => extend (f x)) = extend a.
Proof. by case. Qed.

Lemma has_mean_unique f a b : has_mean X f a -> has_mean X f b -> a = b.
Proof. by case=> _ mean_a [_]; rewrite mean_a => -[]. Qed.

Lemma has_mean_ext f g a b : has_mean X f a -> f =1 g -> a = b -> has_mean X g b.
Proof. by move=> mean /funext <- <-. Qed.

Lemma has_mean_of_expectation f a : measurable_on X f -> (forall x, 0 <= f x) ->
  expectation X (fun x => extend (f x)) = extend a -> has_mean X f a.
Proof.
move=> /measured_extend/measured_extendedP f_measurable f_ge0 mean; do 2!split=> //.
under eq_fun do rewrite gee0_abs ?extend_ge0 //.
by rewrite [X in (X < _)%E]mean ltey.
Qed.

Lemma has_mean_const c : has_mean X (fun _ => c) c.
Proof.
split; last exact: (expectation_const X).
by split; [apply: measurable_fun_cst | rewrite [X in (X < _)%E](expectation_const X) ltey].
Qed.

Lemma has_meanD f g a b :
  has_mean X f a -> has_mean X g b -> has_mean X (fun x => f x + g x) (a + b).
Proof.
case=> f_int f_mean [g_int g_mean]; split; first exact: (integrableD (mu := mu) _ f_int g_int).
by rewrite extendD -f_mean -g_mean; apply: (integralD (mu := mu) _ f_int g_int).
Qed.

Lemma has_meanZ c f a : has_mean X f a -> has_mean X (fun x => c * f x) (c * a).
Proof.
case=> f_int f_mean; split; first exact: (integrablerM (mu := mu) _ c f_int).
by rewrite extendM -f_mean; apply: (integralM (mu := mu) _ f_int).
Qed.

Lemma has_meanZr c f a : has_mean X f a -> has_mean X (fun x => f x * c) (a * c).
Proof. by move/(has_meanZ c)/has_mean_ext; apply=> [x|]; rewrite mulrC. Qed.

Lemma has_meanN f a : has_mean X f a -> has_mean X (fun x => - f x) (- a).
Proof. by move/(has_meanZ (-1))/has_mean_ext; apply=> [x|]; rewrite mulN1r. Qed.

Lemma has_meanB f g a b :
  has_mean X f a -> has_mean X g b -> has_mean X (fun x => f x - g x) (a - b).
Proof. by move=> f_mean /has_meanN; apply: has_meanD. Qed.

Lemma has_mean_sum I (r : seq I) (P : pred I) (f : I -> T -> R) (a : I -> R) :
  (forall i, P i -> has_mean X (f i) (a i)) ->
  has_mean X (fun x => \sum_(i <- r | P i) f i x) (\sum_(i <- r | P i) a i).
Proof.
move=> means; elim: r => [|i r rest].
  by apply: has_mean_ext (has_mean_const 0) _ _ => [x|]; rewrite big_nil.
under eq_fun do rewrite big_cons.
by rewrite big_cons; case: ifP => // /means/has_meanD; apply.
Qed.

Lemma has_mean_ge0 f a : has_mean X f a -> (forall x, 0 <= f x) -> 0 <= a.
Proof.
by move=> /has_meanE mean f_ge0; rewrite -extend_ge0 -mean expectation_ge0 // => x;
  rewrite extend_ge0.
Qed.

Lemma has_mean_le f g a b : has_mean X f a -> has_mean X g b -> (forall x, f x <= g x) -> a <= b.
Proof.
move=> f_mean g_mean f_le_g; rewrite -subr_ge0.
by apply: has_mean_ge0 (has_meanB g_mean f_mean) _ => x; rewrite subr_ge0.
Qed.

Lemma has_mean_finite f : measurable_on X f ->
  (expectation X (fun x => extend `|f x|) < +oo)%E -> exists a, has_mean X f a.
Proof.
move=> /measured_extend/measured_extendedP f_measurable finite.
have f_int : mu.-integrable setT (fun w => extend (f (value X w))) by [].
by eexists; split=> //; apply/esym/fineK/(integral_fune_fin_num measurableT f_int).
Qed.

Lemma has_mean_dominated f g b : has_mean X g b -> measurable_on X f ->
  (forall x, `|f x| <= g x) -> exists a, has_mean X f a.
Proof.
move=> /has_meanE g_mean f_measurable dominated; apply: has_mean_finite => //.
apply: le_lt_trans (ltry (b : real_realType)); rewrite -[X in (_ <= X)%E]g_mean.
by apply: expectation_le => x; rewrite ?extend_ge0 ?extend_le.
Qed.

Lemma has_mean_abs f a : has_mean X f a -> exists b, has_mean X (fun x => `|f x|) b.
Proof.
move=> mean; apply: has_mean_finite; first by measurability.
by under eq_expectation do rewrite normr_id; case: mean => -[].
Qed.

(** A nonnegative function with a bounded expectation has a mean. *)
Lemma has_mean_bounded f b : measurable_on X f -> (forall x, 0 <= f x) ->
  (expectation X (fun x => extend (f x)) <= extend b)%E -> exists2 a, has_mean X f a & a <= b.
Proof.
move=> f_measurable f_ge0 bounded; have [|a mean] := has_mean_finite f_measurable.
  by under eq_expectation do rewrite ger0_norm //; apply: le_lt_trans bounded (ltry _).
by exists a; rewrite // -extend_le -(has_meanE mean).
Qed.
End OneElement.

Lemma has_mean_transformed T U (h : T -> U) (X : random T) f a :
  has_mean X (fun x => f (h x)) a -> has_mean (transformed h X) f a.
Proof. by []. Qed.

Section Independent.
Variables (T U : Type) (X : random T) (Y : random U).

(** Fubini's theorem. *)
Lemma has_mean_tower f g a : has_mean (independent X Y) f a ->
  (forall x, has_mean Y (fun y => f (x, y)) (g x)) -> has_mean X g a.
Proof.
move=> [f_int f_mean] inner; have f_measurable := f_int.1.
pose F := fubini_F (measure_of (space Y)) (fun w => extend (f (value (independent X Y) w))).
rewrite /has_mean -f_mean (_ : (fun w => extend (g (value X w))) = F); last first.
  by apply/funext => w; case: (inner (value X w)).
pose mu := measure_of (space X).
split; first exact: (integrable_fubini_F (m1 := mu) (sm2 := finite_measure _) f_measurable f_int).
exact: (fubini1 (m1 := mu) (sm2 := finite_measure _) f_measurable f_int).
Qed.

(** For a nonnegative function, the iterated mean is the mean. *)
Lemma has_mean_iterated f g a : measurable_on (independent X Y) f -> (forall z, 0 <= f z) ->
  (forall x, has_mean Y (fun y => f (x, y)) (g x)) -> has_mean X g a ->
  has_mean (independent X Y) f a.
Proof.
move=> f_measurable f_ge0 inner /has_meanE outer; apply: has_mean_of_expectation => //.
rewrite expectation_independent => [||z]; rewrite ?extend_ge0 //; last exact: measured_extend.
by rewrite -outer; apply: eq_expectation => x; apply: has_meanE.
Qed.

Lemma has_mean_product f g a b : has_mean X f a -> has_mean Y g b ->
  has_mean (independent X Y) (fun z => f z.1 * g z.2) (a * b).
Proof.
move=> f_mean g_mean.
have product_measurable : measurable_on (independent X Y) (fun z => f z.1 * g z.2).
  exact: measured_mul (measured_left _ (has_mean_measurable f_mean))
                      (measured_right _ (has_mean_measurable g_mean)).
have [[a' f_abs] [b' g_abs]] := (has_mean_abs f_mean, has_mean_abs g_mean).
have abs_mean : has_mean (independent X Y) (fun z => `|f z.1 * g z.2|) (a' * b').
  apply: has_mean_iterated (has_meanZr b' f_abs) => // [|x]; first exact: measured_abs.
  by apply: has_mean_ext (has_meanZ `|f x| g_abs) _ _ => // y; rewrite normrM.
have [c mean] := has_mean_dominated abs_mean product_measurable (fun _ => lexx _).
have /(has_mean_tower mean) outer := fun x => has_meanZ (f x) g_mean.
by rewrite (has_mean_unique (has_meanZr b f_mean) outer).
Qed.

Lemma has_mean_fst f a : has_mean X f a -> has_mean (independent X Y) (fun z => f z.1) a.
Proof.
by move/has_mean_product/(_ (has_mean_const Y 1))/has_mean_ext; apply=> [z|]; rewrite mulr1.
Qed.

Lemma has_mean_snd g b : has_mean Y g b -> has_mean (independent X Y) (fun z => g z.2) b.
Proof.
by move/(has_mean_product (has_mean_const X 1))/has_mean_ext; apply=> [z|]; rewrite mul1r.
Qed.
End Independent.

Section Sequences.
Variables (T : zmodType) (X : random T).

Lemma has_mean_iidS n f a :
  has_mean (independent (iid X n) X) (fun z => f (appended n z.1 z.2)) a ->
  has_mean (iid X n.+1) f a.
Proof. by []. Qed.

Lemma has_mean_term n t f a :
  (0 < t <= n)%N -> has_mean X f a -> has_mean (iid X n) (fun x => f (x t)) a.
Proof.
move=> /andP[t_gt0 t_le] mean; elim: n t_le => [|n earlier]; first by rewrite leqNgt t_gt0.
rewrite leq_eqVlt => /orP[/eqP ->|t_le]; apply: has_mean_iidS.
  by apply: has_mean_ext (has_mean_snd _ mean) _ _ => // z; rewrite appended_last.
by apply: has_mean_ext (has_mean_fst _ (earlier t_le)) _ _ => // z; rewrite appended_past.
Qed.

Lemma has_mean_iid_product n (f : nat -> T -> R) (a : nat -> R) :
  (forall t, (t < n)%N -> has_mean X (f t) (a t)) ->
  has_mean (iid X n) (fun x => \prod_(t < n) f t (x t.+1)) (\prod_(t < n) a t).
Proof.
elim: n => [|n earlier] means.
  by apply: has_mean_ext (has_mean_const _ 1) _ _ => [x|]; rewrite big_ord0.
have /earlier past t (t_lt : (t < n)%N) := means t (ltnW t_lt).
apply: has_mean_iidS; apply: has_mean_ext (has_mean_product past (means n _)) _ _ => // [z|].
  rewrite big_ord_recr /= appended_last; congr (_ * _).
  by apply: eq_bigr => t _; rewrite appended_past.
by rewrite big_ord_recr.
Qed.
End Sequences.
