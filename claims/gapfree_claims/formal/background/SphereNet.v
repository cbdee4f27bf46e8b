(** At most 8^d directions tell the operator norm of every symmetric matrix within a factor 2.
    They are those of points with half-integer coordinates, so no volume is needed. *)
From GapFree Require Import Prelude Matrices Spectral Eigenvalues OperatorProducts.

Lemma binomial_le n k : ('C(n, k) <= 2 ^ n)%N.
Proof.
by elim: n k => [|n IH] [|k] //; rewrite ?bin0 ?expn_gt0 // binS expnS mul2n -addnn leq_add.
Qed.

Lemma whole_part (x : R) : 0 <= x -> exists k : nat, k%:R <= x <= k%:R + 1.
Proof.
move=> x_ge0; elim: (Num.bound x) (archi_boundP x_ge0) => [|k IH]; first by rewrite ltNge x_ge0.
by have [/IH //|k_le /ltW] := ltP x k%:R; rewrite mulrSr; exists k; apply/andP.
Qed.

Section Grid.
Variable d : nat.

Definition grid_point (signs : {ffun 'I_d -> bool}) (k : d.-tuple 'I_d.+1) : 'cV[R]_d :=
  \col_i ((if signs i then -1 else 1) * ((tnth k i)%:R + 1 / 2)).

Definition grid : seq 'cV[R]_d :=
  [seq grid_point signs k | signs <- enum {ffun 'I_d -> bool},
                            k <- enum [set k : d.-tuple 'I_d.+1 | (\sum_(i <- k) i <= d)%N]].

Lemma size_grid : (size grid <= 8 ^ d)%N.
Proof.
rewrite size_allpairs -!cardE card_ffun card_bool card_ord card_partial_ord_partitions.
by rewrite -[8%N]/(2 * (2 * 2))%N 2!expnMn -(expnD 2 d d) leq_mul ?binomial_le.
Qed.

Lemma grid_covers (y : 'cV[R]_d) :
  squared_norm y = d%:R -> exists2 z, z \in grid & squared_norm (z - y) <= d%:R / 4.
Proof.
have sum_of (c : R) : \sum_(i < d) c = d%:R * c by rewrite sumr_const card_ord mulr_natl.
rewrite /squared_norm inner_vectorE => y_norm.
have /fin_all_exists [k whole] := fun i => whole_part (normr_ge0 (y i ord0)).
have k_sum : (\sum_i k i <= d)%N.
  suff : \sum_i (k i)%:R * 2 <= \sum_i (y i ord0 * y i ord0 + 1) :> R.
    by rewrite -mulr_suml big_split /= y_norm sum_of -natr_sum -(ler_nat R_numDomainType); lra.
  apply: ler_sum => i _; move: (whole i) (sqr_ge0 (`|y i ord0| - 1)).
  by rewrite -expr2 -(real_normK (num_real (y i ord0))); lra.
have k_small i : (k i < d.+1)%N by apply: leq_trans k_sum; rewrite (bigD1 i) //= leq_addr.
exists (grid_point [ffun i => y i ord0 < 0] [tuple Ordinal (k_small i) | i < d]).
  by apply: allpairs_f; rewrite mem_enum // inE big_map big_enum.
rewrite inner_vectorE -sum_of; apply: ler_sum => i _; rewrite !mxE ffunE tnth_mktuple /=.
by case: ltrgt0P (whole i) => [_|_|->]; nra.
Qed.
End Grid.

(** Within 30° of an extreme eigenvector, the quadratic form keeps half of the norm. *)
Lemma quadratic_near_eigenvector d (D : 'M[R]_d) (mu r : R) (u z : 'cV_d) :
  D^T = D -> norm u = 1 -> D *m u = mu *: u -> operator_norm D <= `|mu| ->
  squared_norm (z - r *: u) <= r ^+ 2 / 4 -> `|mu| * squared_norm z <= 2 * `|quadratic D z|.
Proof.
move=> sD /norm_eq1 u1 eigen D_le.
have [a [y [-> across]]] : exists a y, z = a *: u + y /\ inner u y = 0.
  exists (inner u z), (z - inner u z *: u); split; first by rewrite addrC subrK.
  by rewrite !inner_linear [inner u u]u1; by_ring.
have lengths c : squared_norm (c *: u + y) = c ^+ 2 + squared_norm y.
  by rewrite squared_normD squared_normZ innerZl across u1; by_ring.
have -> : quadratic D (a *: u + y) = mu * a ^+ 2 + quadratic D y.
  rewrite /quadratic mulmxDr -scalemxAr eigen !inner_linear [inner u u]u1 (innerC y u).
  by rewrite -{1}sD -inner_mull eigen innerZl across; by_ring.
rewrite addrAC -scalerBl !lengths => near.
have narrow : 3 * squared_norm y <= a ^+ 2 by move: (sqr_ge0 (4 * a - 3 * r)); lra.
have := ler_sub_norm_add (mu * a ^+ 2) (quadratic D y); rewrite normrM (ger0_norm (sqr_ge0 a)).
by move: (abs_quadratic_le y D_le) (ler_wpmul2l (normr_ge0 mu) narrow); lra.
Qed.

Definition sphere_net d : seq 'cV[R]_d := [seq normalised z | z <- grid d].

Lemma size_sphere_net d : (size (sphere_net d) <= 8 ^ d)%N.
Proof. by rewrite size_map size_grid. Qed.

Lemma sphere_net_short d v : v \in sphere_net d -> squared_norm v <= 1.
Proof.
case/mapP=> z _ ->; have [->|/norm_normalised/norm_eq1 -> //] := eqVneq z 0.
by rewrite normalised0 squared_norm0 ler01.
Qed.

Theorem operator_norm_on_net d (D : 'M[R]_d) (c : R) : (0 < d)%N -> D^T = D ->
  (forall v, v \in sphere_net d -> `|quadratic D v| <= c) -> operator_norm D <= 2 * c.
Proof.
move=> d_gt0 sD on_net; have [mu [u [u1 eigen D_le]]] := extreme_eigenvector sD d_gt0.
pose r : R := Num.sqrt d%:R; have r_sqr : r ^+ 2 = d%:R by rewrite sqr_sqrtr ?ler0n.
have ru : squared_norm (r *: u) = d%:R by rewrite squared_normZ ((norm_eq1 u).1 u1) mulr1.
have [z in_grid near] := grid_covers ru.
have z_gt0 : 0 < squared_norm z.
  rewrite squared_norm_gt0; apply: contraTneq near => ->; rewrite sub0r squared_normN ru -ltNge.
  by move: d_gt0; rewrite -(ltr0n R_numDomainType); lra.
rewrite -r_sqr in near; have := quadratic_near_eigenvector sD u1 eigen D_le near.
have := on_net _ (map_f _ in_grid); rewrite -ler_pdivl_mulr //.
by rewrite quadratic_normalised normrM normfV (gtr0_norm z_gt0); lra.
Qed.
