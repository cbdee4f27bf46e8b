(** A matrix with two nonzero eigenvalues, in any dimension: its cPCAs are near its top vector. *)
From GapFree Require Import Prelude Matrices Eigenvalues.

Definition two_scales d (top low : R) (u v : 'cV[R]_d) : 'M[R]_d :=
  top *: (u *m u^T) + low *: (v *m v^T).

Definition orthonormal_pair d (u v : 'cV[R]_d) : Prop :=
  [/\ inner u u = 1, inner v v = 1 & inner u v = 0].

Lemma sign_distanceE d (u v : 'cV[R]_d) :
  inner u u = 1 -> inner v v = 1 -> sign_distance u v = Num.sqrt (2 - 2 * `|inner u v|).
Proof.
move=> u_unit v_unit; rewrite /sign_distance /norm squared_normB squared_normD /squared_norm.
rewrite u_unit v_unit; have [?|?] := ger0P (inner u v).
  by rewrite min_l ?ler_wsqrtr //; [congr Num.sqrt|]; lra.
by rewrite min_r ?ler_wsqrtr //; [congr Num.sqrt|]; lra.
Qed.

Section TwoScales.
Variables (d : nat) (top low : R) (u v : 'cV[R]_d).
Hypotheses (pair : orthonormal_pair u v) (low_ge0 : 0 <= low) (low_le_top : low <= top).
Let S := two_scales top low u v.

Lemma two_scales_psd : psd S.
Proof. by apply: psdD; apply: psdZ (psd_outer _); lra. Qed.

Lemma two_scales_mul x : S *m x = (top * inner u x) *: u + (low * inner v x) *: v.
Proof. by rewrite mulmxDl -!scalemxAl !outer_mul !scalerA. Qed.

Lemma two_scales_top : top_eigenvalue S = top.
Proof.
have [uu vv uv] := pair; have u_unit : norm u = 1 by apply/norm_eq1.
apply/le_anti/andP; split; last first.
  apply: le_trans (top_eigenvalue_ge S u_unit).
  by rewrite /quadratic two_scales_mul !inner_linear uu uv; lra.
apply: top_eigenvalue_le (dimension_gt0 (unit_neq0 u_unit)) _ => x.
have := squared_norm_ge0 (x - inner u x *: u - inner v x *: v).
rewrite /quadratic two_scales_mul /squared_norm !inner_linear !(innerC x u, innerC x v, innerC v u).
rewrite uu vv uv => /(mulr_ge0 (le_trans low_ge0 low_le_top)).
by have := ler_wpmul2r (sqr_ge0 (inner v x)) low_le_top; lra.
Qed.

Lemma two_scales_projection c P x :
  low < c <= top -> projects_below S c P -> P *m x = x - inner u x *: u.
Proof.
move=> /andP[low_lt_c c_le_top] projects; have [uu vv uv] := pair.
have Pu : P *m u = 0.
  rewrite (projects top) ?ltNge ?c_le_top // two_scales_mul (innerC v) uu uv.
  by rewrite mulr0 scale0r addr0 mulr1.
have Pv : P *m v = v.
  by rewrite (projects low) ?low_lt_c // two_scales_mul vv uv mulr0 scale0r add0r mulr1.
pose rest := x - inner u x *: u - inner v x *: v.
have : P *m rest = rest.
  rewrite (projects 0) ?(le_lt_trans low_ge0) // two_scales_mul !inner_linear (innerC v u) uu vv uv.
  by rewrite !(mulr0, mulr1, subr0, subrr, scale0r) addr0.
by rewrite !mulmxBr -!scalemxAr Pu Pv scaler0 subr0 => /addIr.
Qed.

Lemma two_scales_cPCA gamma Delta w :
  low < (1 - gamma) * top <= top -> cPCA S gamma Delta w -> 1 - Delta <= inner w u ^+ 2.
Proof.
move=> threshold [/norm_eq1 w_unit [P]]; rewrite two_scales_top.
move/(two_scales_projection w threshold) => ->; have [uu _ _] := pair.
by rewrite squared_normB w_unit /squared_norm !inner_linear uu (innerC u w); lra.
Qed.
End TwoScales.
