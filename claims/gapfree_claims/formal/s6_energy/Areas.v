(** Bounds on ∫₀¹ φ, in the one form that Lemma 9 uses: they bound the integral of every
    nonincreasing step function below φ. That takes only a primitive of φ, and no calculus. *)
From GapFree Require Import Prelude Elementary.

(** [tail u] is an upper bound on the area under φ between u and 1. *)
Definition area_le (phi : R -> R) (c : R) : Prop := exists tail : R -> R,
  [/\ forall u v : R, 0 <= u <= v -> v <= 1 -> (v - u) * phi v <= tail u - tail v,
      forall u : R, 0 <= u <= 1 -> 0 <= tail u & tail 0 <= c].

Lemma area_weaken (phi psi : R -> R) a b :
  area_le phi a -> (forall u : R, 0 <= u -> psi u <= phi u) -> a <= b -> area_le psi b.
Proof.
case=> tail [strips tail_ge0 total] below le_ab; exists tail; split=> // [u v u_range v_le1|].
  by apply: le_trans (strips u v u_range v_le1); rewrite ler_wpmul2l ?below //; lra.
exact: le_trans le_ab.
Qed.

Lemma area_const (c : R) : 0 <= c -> area_le (fun _ => c) c.
Proof. by move=> c_ge0; exists (fun u => (1 - u) * c); split=> [u v|u|]; move: c_ge0; nra. Qed.

Lemma areaD (phi psi : R -> R) a b :
  area_le phi a -> area_le psi b -> area_le (fun u => phi u + psi u) (a + b).
Proof.
case=> F [F_strips F_ge0 F_total] [G [G_strips G_ge0 G_total]].
exists (fun u => F u + G u); split=> [u v u_range v_le1|u u_range|]; last exact: ler_add.
  by have := F_strips u v u_range v_le1; have := G_strips u v u_range v_le1; lra.
by rewrite addr_ge0 ?F_ge0 ?G_ge0.
Qed.

Lemma areaZ (k : R) (phi : R -> R) a :
  0 <= k -> area_le phi a -> area_le (fun u => k * phi u) (k * a).
Proof.
move=> k_ge0 [F [strips F_ge0 total]]; exists (fun u => k * F u).
split=> [u v u_range v_le1|u u_range|]; last exact: ler_wpmul2l.
  by rewrite mulrCA -mulrBr ler_wpmul2l ?strips.
by rewrite mulr_ge0 ?F_ge0.
Qed.

Lemma area_sum I (r : seq I) (phi : I -> R -> R) (a : I -> R) :
  (forall i, area_le (phi i) (a i)) -> area_le (fun u => \sum_(i <- r) phi i u) (\sum_(i <- r) a i).
Proof.
move=> areas; elim: r => [|i r rest].
  by apply: area_weaken (area_const (lexx 0)) _ _ => [u _|]; rewrite big_nil.
by apply: area_weaken (areaD (areas i) rest) _ _ => [u _|]; rewrite big_cons.
Qed.

(** A primitive of min{1, e^y}. *)
Definition capped_primitive (y : R) : R := if y < 0 then exp y else 1 + y.

Lemma capped_primitive_convex (y z : R) :
  y <= z -> (z - y) * Num.min 1 (exp y) <= capped_primitive z - capped_primitive y.
Proof.
rewrite /capped_primitive minEle exp_ge1 => le_yz.
case: (ltrP y 0) => [y_lt0|y_ge0]; case: (ltrP z 0) => z_sign; try lra.
  by have := ler_wpmul2l (exp_ge0 y) (exp_ge1D (z - y)); rewrite -expD (addrC y) subrK; lra.
have : exp y <= 1 by rewrite exp_le1 ltW.
by move: z_sign (exp_mul1B_le1 y); nra.
Qed.

(** The paper's first elementary integral. *)
Lemma area_capped_exponential (A x : R) : 1 <= A -> 0 < x ->
  area_le (fun u => Num.min 1 (A * exp (- (u * x / 2)))) (2 * (1 + ln A) / x).
Proof.
move=> A_ge1 x_gt0; have scale_gt0 : 0 < 2 / x by rewrite divr_gt0 ?ltr0n.
exists (fun u => 2 / x * capped_primitive (ln A - u * x / 2)); split=> [u v u_range _|u _|].
- rewrite -{1}[A]lnK -?expD -?mulrBr; last by lra.
  have ordered : ln A - v * x / 2 <= ln A - u * x / 2 by move: u_range x_gt0; nra.
  apply: le_trans (ler_wpmul2l (ltW scale_gt0) (capped_primitive_convex ordered)).
  by rewrite le_eqVlt; apply/predU1P; left; by_field.
- by rewrite pmulr_rge0 // /capped_primitive; case: ltrP; rewrite ?exp_ge0 //; lra.
- by rewrite !mul0r subr0 /capped_primitive ltNge ln_ge0 //=; lra.
Qed.

(** Its second. *)
Lemma area_exponential (x : R) : 0 <= x -> area_le (fun u => exp (- (u * x / 2))) (2 / Num.max 1 x).
Proof.
move=> x_ge0; have le1 (u : R) : 0 <= u -> exp (- (u * x / 2)) <= 1.
  by rewrite exp_le1; move: x_ge0; nra.
case: ltP => [x_gt1|_]; last by apply: area_weaken (area_const ler01) le1 _; lra.
apply: area_weaken (area_capped_exponential (lexx 1) (lt_trans ltr01 x_gt1)) _ _ => [u /le1|].
  by rewrite mul1r => /min_r ->.
by rewrite ln1; lra.
Qed.

(** The step function has the value Σ_{k ≥ j} m k just before b j, and its integral is Σ m j b j. *)
Lemma step_function_area d (m b : nat -> R) phi c : area_le phi c ->
  (forall j, 0 <= m j) -> (forall j, (j < d)%N -> 0 <= b j <= 1) ->
  (forall j, (j < d)%N -> \sum_(j <= k < d) m k <= phi (b j)) -> \sum_(0 <= j < d) m j * b j <= c.
Proof.
move=> [tail [strips tail_ge0 total]] m_ge0 b_range below.
suff from j (u : R) : 0 <= u <= 1 -> \sum_(j <= k < d) m k * (b k - u) <= tail u.
  apply: le_trans total; under eq_bigr do rewrite -[b _]subr0.
  by apply: from; lra.
move remaining : (d - j)%N => r; elim: r j u remaining => [|r later] j u remaining u_range.
  by rewrite big_geq ?tail_ge0 // -subn_eq0 remaining.
have lt_jd : (j < d)%N by rewrite -subn_gt0 remaining.
have {}later v := later j.+1 v (etrans (subnS d j) (congr1 predn remaining)).
have [before|after] := lerP (b j) u.
  by rewrite big_ltn //; move: (later u u_range) (m_ge0 j) before; nra.
have -> : \sum_(j <= k < d) m k * (b k - u) =
    (b j - u) * (\sum_(j <= k < d) m k) + \sum_(j <= k < d) m k * (b k - b j).
  by rewrite mulr_sumr -big_split; apply: eq_bigr => k _ /=; by_ring.
have bj_range := b_range j lt_jd; rewrite [X in _ + X]big_ltn //.
have : (b j - u) * phi (b j) <= tail u - tail (b j) by apply: strips; lra.
by move: (later _ bj_range) (below j lt_jd) after; nra.
Qed.
