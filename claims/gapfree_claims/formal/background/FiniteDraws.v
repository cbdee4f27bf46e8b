(** A mean over n independent draws from a finite law is a finite sum, whatever the function. *)
From GapFree Require Import Prelude Probability FiniteLaw Divergence.

Section FiniteDraws.
Variables (T : zmodType) (I : finType) (p : I -> R) (x : I -> T).
Hypothesis p_distribution : is_distribution p.

(** The sequence of values that a word of indices stands for. *)
Fixpoint spelled n : words I n -> nat -> T :=
  if n is k.+1 then fun w => appended k (@spelled k w.1) (x w.2) else fun _ _ => 0.

Lemma has_mean_finite_draws n (f : (nat -> T) -> R) :
  has_mean (iid (finite_law p_distribution x) n) f (\sum_w power p n w * f (spelled w)).
Proof.
elim: n f => [|n IH] f.
  by rewrite sum_words0 mul1r; apply: (has_mean_const (constant tt) (f (fun _ => 0))).
pose index := finite_law p_distribution id.
have select (F : I -> R) j : \sum_i F i * (i == j)%:R = F j.
  by rewrite (bigD1 j) //= eqxx mulr1 big1 ?addr0 // => i /negbTE ->; rewrite mulr0.
have index_is i : has_mean index (fun j => (i == j)%:R) (p i).
  by apply: finite_law_mean; under eq_bigr do rewrite eq_sym; apply: select.
have := has_mean_sum (index_enum I) (fun i (_ : true) =>
  has_mean_product (IH (fun past => f (appended n past (x i)))) (index_is i)).
move/has_mean_ext => /(_ (fun z => f (appended n z.1 (x z.2)))); apply=> [z|]; first exact: select.
rewrite sum_wordsS exchange_big; apply: eq_bigr => i _; rewrite mulr_suml.
by apply: eq_bigr => w _; rewrite mulrAC.
Qed.
End FiniteDraws.
