(** Integrals over (0, 1) of step functions. *)
From GapFree Require Import Prelude.
From mathcomp Require Import interval boolp classical_sets reals ereal numfun.
From mathcomp Require Import measure lebesgue_measure lebesgue_integral.
Local Open Scope classical_set_scope.
Local Open Scope ring_scope.

Local Notation length := [the measure _ _ of @lebesgue_measure real_realType].

Definition between (a b : R) : set line := [set u : line | a < (u : R) < b].

Lemma between_interval (a b : R) : between a b = `](a : real_realType), b[%classic.
Proof. by []. Qed.

Lemma between_measurable (a b : R) : measurable (between a b).
Proof. by rewrite between_interval; apply: measurable_itv. Qed.

Lemma has_integral_unique f a b : has_integral f a -> has_integral f b -> a = b.
Proof. by case=> _ integral_a [_]; rewrite integral_a => -[]. Qed.

Lemma has_integral_ext (f g : R -> R) a b :
  has_integral f a -> (forall u, 0 < u < 1 -> f u = g u) -> a = b -> has_integral g b.
Proof.
move=> [f_integrable f_integral] same <-.
have same_extended : {in between 0 1, (fun u => extend (f u)) =1 (fun u => extend (g u))}.
  by move=> u /set_mem/same ->.
split; first exact: (eq_integrable (mu := length) (between_measurable 0 1) _ _ same_extended).
by rewrite -f_integral; apply/esym/(eq_integral (mu := length)).
Qed.

Lemma has_integralD f g a b :
  has_integral f a -> has_integral g b -> has_integral (fun u => f u + g u) (a + b).
Proof.
case=> f_integrable f_integral [g_integrable g_integral].
split; first exact: (integrableD (mu := length) (between_measurable 0 1) f_integrable g_integrable).
rewrite -[RHS]/(extend a + extend b)%E -f_integral -g_integral.
exact: (integralD (mu := length) (between_measurable 0 1) f_integrable g_integrable).
Qed.

Lemma has_integralZ c f a : has_integral f a -> has_integral (fun u => c * f u) (c * a).
Proof.
case=> f_integrable f_integral.
split; first exact: (integrablerM (mu := length) (between_measurable 0 1) c f_integrable).
rewrite -[RHS]/(extend c * extend a)%E -f_integral.
exact: (integralM (mu := length) (between_measurable 0 1) f_integrable).
Qed.

Lemma has_integral_below (b : R) : 0 <= b <= 1 -> has_integral (fun u => if u < b then 1 else 0) b.
Proof.
move=> /andP [b_ge0 b_le1]; pose f (u : line) : R := \1_(between 0 b) u.
apply: (@has_integral_ext f _ b) => // [|u /andP [u_gt0 _]]; last first.
  rewrite /f indicE; case: ifP => below; [rewrite mem_set | rewrite memNset];
  by rewrite // /between /= u_gt0 below.
have integral : (\int[length]_(u in between 0 1) extend (f u) = extend b)%E.
  rewrite (integral_indic _ (between_measurable 0 1) (between_measurable 0 b)) setIidl.
    rewrite between_interval [LHS]lebesgue_measure_itv hlength_itv /= lte_fin.
    by case: ltgtP b_ge0 => // [_ _|<- //]; rewrite oppr0 adde0.
  by move=> u /andP [u_gt0 below]; rewrite /between /= u_gt0 (lt_le_trans below).
do 2!split=> //.
  by apply/EFin_measurable_fun; apply: measurable_fun_indic; apply: between_measurable.
apply: le_lt_trans (ltry (b : real_realType)); rewrite -[X in (_ <= X)%E]integral.
rewrite le_eqVlt; apply/predU1l/(eq_integral (mu := length)) => u _.
by rewrite gee0_abs // lee_fin ler0n.
Qed.

Lemma has_integral_steps d (c b : 'I_d -> R) : (forall j, 0 <= b j <= 1) ->
  has_integral (fun u => \sum_j c j * (if u < b j then 1 else 0)) (\sum_j c j * b j).
Proof.
move=> b_range; elim: (index_enum _) => [|j r rest].
  apply: has_integral_ext (has_integralZ 0 (@has_integral_below 0 _)) _ _ => [|u _|];
  by rewrite ?big_nil ?mul0r // lexx ler01.
have step := has_integralZ (c j) (has_integral_below (b_range j)).
by apply: has_integral_ext (has_integralD step rest) _ _ => *; rewrite big_cons.
Qed.
