(** Bounds on the remainders of the exponential series, by the mean value theorem. *)
From GapFree Require Import Prelude Elementary.
Implicit Types (f g : R -> R) (x h : R).

Definition derivative f f' := forall x, derivable_pt_lim f x (f' x).

Lemma derivative_ext f f' g' : derivative f f' -> f' =1 g' -> derivative f g'.
Proof. by move=> df same x; rewrite -same. Qed.

Lemma derivative_const (c : R) : derivative (fun _ => c) (fun _ => 0).
Proof. exact: derivable_pt_lim_const. Qed.

Lemma derivative_id : derivative (fun x => x) (fun _ => 1).
Proof. exact: derivable_pt_lim_id. Qed.

Lemma derivativeN f f' : derivative f f' -> derivative (fun x => - f x) (fun x => - f' x).
Proof. by move=> df x; apply: derivable_pt_lim_opp. Qed.

Lemma derivativeD f f' g g' :
  derivative f f' -> derivative g g' -> derivative (fun x => f x + g x) (fun x => f' x + g' x).
Proof. by move=> df dg x; apply: derivable_pt_lim_plus. Qed.

Lemma derivativeM f f' g g' : derivative f f' -> derivative g g' ->
  derivative (fun x => f x * g x) (fun x => f' x * g x + f x * g' x).
Proof. by move=> df dg x; apply: derivable_pt_lim_mult. Qed.

Lemma derivative_exp f f' :
  derivative f f' -> derivative (fun x => exp (f x)) (fun x => exp (f x) * f' x).
Proof. by move=> df x; apply: (derivable_pt_lim_comp f exp) (derivable_pt_lim_exp _). Qed.

Ltac differentiate :=
  repeat (cbv beta; lazymatch goal with |- derivative ?F _ =>
    lazymatch F with
    | fun _ => ?c => exact (derivative_const c)
    | fun x => x => exact derivative_id
    | fun x => - @?f x => eapply (@derivativeN f)
    | fun x => @?f x + @?g x => eapply (@derivativeD f _ g)
    | fun x => @?f x * @?g x => eapply (@derivativeM f _ g)
    | fun x => @?f x ^+ 2 => eapply (@derivativeM f _ f)
    | fun x => exp (@?f x) => eapply (@derivative_exp f)
    end
  end).

Ltac check_derivative := eapply derivative_ext; [differentiate | move=> ? /=; by_field].

Lemma mean_value f f' x : derivative f f' -> exists2 t : R, 0 <= t & f x = f 0 + f' (t * x) * x.
Proof.
move=> df; have [x_lt0|x_gt0|->] := ltgtP x 0; last by exists 0; rewrite ?mulr0 ?addr0.
- have [c [slope [_ /RltP c_lt0]]] := MVT_cor2 f f' x 0 (elimT (RltP _ _) x_lt0) (fun c _ => df c).
  exists (c / x); first by rewrite mulr_le0 ?invr_le0 ?ltW.
  by rewrite divfK ?lt_eqF //; move: (slope : f 0 - f x = f' c * (0 - x)); lra.
- have [c [slope [/RltP c_gt0 _]]] := MVT_cor2 f f' 0 x (elimT (RltP _ _) x_gt0) (fun c _ => df c).
  exists (c / x); first by rewrite divr_ge0 ?ltW.
  by rewrite divfK ?gt_eqF //; move: (slope : f x - f 0 = f' c * (x - 0)); lra.
Qed.

Lemma convex_above_tangent f f' f'' x : derivative f f' -> derivative f' f'' ->
  f 0 = 0 -> f' 0 = 0 -> (forall t : R, 0 <= t -> 0 <= f'' (t * x)) -> 0 <= f x.
Proof.
move=> /(mean_value x) [t t_ge0 ->] /(mean_value (t * x)) [s s_ge0 ->] -> -> convex.
have := mulr_ge0 (mulr_ge0 (convex _ (mulr_ge0 s_ge0 t_ge0)) t_ge0) (sqr_ge0 x).
by rewrite (mulrA s); lra.
Qed.

Lemma exp_remainder_scaled (c : R) x :
  c <= 1 -> 0 <= x -> exp (c * x) <= 1 + c * x + c ^+ 2 * (exp x - 1 - x).
Proof.
move=> c_le1 x_ge0; rewrite -subr_ge0.
apply: (@convex_above_tangent (fun x => 1 + c * x + c ^+ 2 * (exp x - 1 - x) - exp (c * x))
  (fun x => c + c ^+ 2 * (exp x - 1) - c * exp (c * x)) (fun x => c ^+ 2 * (exp x - exp (c * x))));
  try check_derivative; try by rewrite mulr0 exp0; by_ring.
by move=> t t_ge0; rewrite mulr_ge0 ?sqr_ge0 // subr_ge0 ler_exp ler_pimull ?mulr_ge0.
Qed.

(** The trapezoid rule overestimates the integral of exp from 0 to h. *)
Lemma exp_trapezoid_excess h : exists2 c : R, 0 <= c & h * (1 + exp h) - 2 * (exp h - 1) = c * h.
Proof.
have [|t _ ->] := @mean_value (fun h => h * (1 + exp h) - 2 * (exp h - 1))
  (fun h => 1 - exp h * (1 - h)) h; first check_derivative.
by exists (1 - exp (t * h) * (1 - t * h)); rewrite ?subr_ge0 ?exp_mul1B_le1 // exp0; by_ring.
Qed.

Lemma exp_trapezoid h : 4 * (exp h - 1) ^+ 2 <= (h * (1 + exp h)) ^+ 2.
Proof.
have [c c_ge0 excess] := exp_trapezoid_excess h.
have same_sign : 0 <= h * (exp h - 1).
  by case: (ltP h 0) => [/ltW|] sign; [rewrite mulr_le0 ?subr_le0 ?exp_le1 |
    rewrite mulr_ge0 ?subr_ge0 ?exp_ge1].
have -> : h * (1 + exp h) = 2 * (exp h - 1) + c * h by move: excess; lra.
by move: (mulr_ge0 c_ge0 same_sign) (sqr_ge0 (c * h)); lra.
Qed.

Lemma exp_remainder_convexity h :
  0 <= (2 + exp h) ^+ 2 - 9 * exp h ^+ 2 + 4 * h * exp h * (2 + exp h)
       + 2 * h ^+ 2 * exp h * (1 + exp h).
Proof.
have y_gt0 := exp_gt0 h; pose r := exp (- h) - 1 + h.
have r_ge0 : 0 <= r by have := exp_ge1D (- h); rewrite /r; lra.
rewrite [X in _ <= X](_ : _ = exp h ^+ 2 * (12 * r + 4 * r ^+ 2 + 2 * h ^+ 2 * (r - h)));
  last by rewrite /r expN; by_field.
rewrite mulr_ge0 ?sqr_ge0 //; have [h_le0|h_gt0] := leP h 0.
  by move: (sqr_ge0 h) (sqr_ge0 r) r_ge0 h_le0; nra.
have : h ^+ 2 <= r * (2 + h).
  by have [c c_ge0] := exp_trapezoid_excess (- h); rewrite /r; move: c_ge0 h_gt0; nra.
move: r r_ge0 => r r_ge0 r_large; rewrite -(pmulr_rge0 _ (_ : 0 < 2 + h)); last lra.
have : 0 <= (r * (2 + h) - h ^+ 2) * (12 + 4 * r + 2 * h ^+ 2).
  by rewrite mulr_ge0 ?subr_ge0 //; move: r_ge0; nra.
have : 0 <= h ^+ 2 * (3 + r - h) by rewrite mulr_ge0 ?sqr_ge0 //; move: r_large h_gt0; nra.
by lra.
Qed.

(** The weights 2 and 1 are those that lead to Bernstein's constants. *)
Lemma exp_remainder_le h : exp h ^+ 2 - 1 - 2 * h <= 2 / 9 * (h * (2 + exp h)) ^+ 2.
Proof.
rewrite -subr_ge0.
apply: (@convex_above_tangent (fun h => 2 / 9 * (h * (2 + exp h)) ^+ 2 - (exp h ^+ 2 - 1 - 2 * h))
  (fun h => 4 / 9 * h * (2 + exp h) * (2 + exp h + h * exp h) - 2 * exp h ^+ 2 + 2)
  (fun h => 4 / 9 * ((2 + exp h) ^+ 2 - 9 * exp h ^+ 2 + 4 * h * exp h * (2 + exp h)
                     + 2 * h ^+ 2 * exp h * (1 + exp h))));
  try check_derivative; try by rewrite exp0; by_field.
by move=> t _; have := exp_remainder_convexity (t * h); lra.
Qed.
