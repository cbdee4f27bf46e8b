(** The eigenvalues of a symmetric matrix, and how they bear on [top_eigenvalue],
    [operator_norm], [projects_below] and [cPCA]. *)
From mathcomp Require boolp classical_sets reals.
From GapFree Require Import Prelude Matrices Spectral.

Lemma dimension_gt0 d (x : 'cV[R]_d) : x != 0 -> (0 < d)%N.
Proof. by case: d x => // x; rewrite flatmx0 eqxx. Qed.

(** ** One sorted eigendecomposition, chosen once for each symmetric matrix *)

Lemma decomposition d (S : 'M[R]_d) : {Ul : 'M_d * (nat -> R) |
  [/\ orthonormal Ul.1, nonincreasing d Ul.2 & S^T = S -> S = with_spectrum Ul.1 Ul.2]}.
Proof.
apply: boolp.cid.
have [/spectral [U [l [oU sorted SE]]]|/eqP //] := eqVneq S^T S; first by exists (U, l).
by exists (1%:M, fun _ => 0); split=> //; apply: orthonormal1.
Qed.

Definition eigenbasis d (S : 'M[R]_d) : 'M[R]_d := (sval (decomposition S)).1.

(** The paper's λ_{j+1}(S). *)
Definition eigenvalue d (S : 'M[R]_d) (j : nat) : R := (sval (decomposition S)).2 j.

Definition eigenvector d (S : 'M[R]_d) (j : nat) : 'cV[R]_d := eigenbasis S *m basis_vector d j.

Definition matrix_function d (f : R -> R) (S : 'M[R]_d) : 'M[R]_d :=
  with_spectrum (eigenbasis S) (fun j => f (eigenvalue S j)).

Section Decomposition.
Variables (d : nat) (S : 'M[R]_d).

Lemma eigenbasis_orthonormal : orthonormal (eigenbasis S).
Proof. by case: (svalP (decomposition S)). Qed.

Lemma eigenvalue_sorted : nonincreasing d (eigenvalue S).
Proof. by case: (svalP (decomposition S)). Qed.

Lemma eigendecomposition : S^T = S -> with_spectrum (eigenbasis S) (eigenvalue S) = S.
Proof. by case: (svalP (decomposition S)) => _ _ SE /SE. Qed.

Lemma eigenvector_unit j : (j < d)%N -> norm (eigenvector S j) = 1.
Proof. by move=> lt_jd; apply/norm_eq1/(column_unit eigenbasis_orthonormal). Qed.

Lemma eigenvectorP j : S^T = S -> S *m eigenvector S j = eigenvalue S j *: eigenvector S j.
Proof. by move/eigendecomposition => {1}<-; apply/spectrum_eigenvector/eigenbasis_orthonormal. Qed.

Lemma eigenvalue_quadratic j :
  S^T = S -> (j < d)%N -> eigenvalue S j = quadratic S (eigenvector S j).
Proof.
by move=> sS lt_jd; rewrite -(entry_in_spectrum eigenbasis_orthonormal _ lt_jd) eigendecomposition.
Qed.

Lemma eigenvalue_ge0 : psd S -> nonnegative d (eigenvalue S).
Proof. by move=> psdS j lt_jd; rewrite eigenvalue_quadratic ?psd_quadratic_ge0 ?psd_symmetric. Qed.

Lemma trace_eigenvalues : S^T = S -> \tr S = \sum_(j < d) eigenvalue S j.
Proof. by move=> sS; rewrite -(trace_spectrum eigenbasis_orthonormal) eigendecomposition. Qed.

End Decomposition.
Arguments eigenvalue_sorted {d} S.

Lemma matrix_function_spectrum d f (U : 'M[R]_d) l :
  orthonormal U -> matrix_function f (with_spectrum U l) = with_spectrum U (fun j => f (l j)).
Proof.
move=> oU; apply: function_well_defined => //; first exact: eigenbasis_orthonormal.
exact/eigendecomposition/spectrum_symmetric.
Qed.

Lemma trace_mul_psd_le d (X M : 'M[R]_d) c : psd X ->
  (forall x : 'cV_d, quadratic M x <= c * squared_norm x) -> \tr (X *m M) <= c * \tr X.
Proof.
move=> psdX M_le; have sX := psd_symmetric psdX.
rewrite (trace_eigenvalues sX) -{1}(eigendecomposition sX) trace_spectrum_mul mulr_sumr.
apply: ler_sum => j _; rewrite mulrC ler_wpmul2r ?eigenvalue_ge0 //.
by rewrite -[c]mulr1 -(column_unit (eigenbasis_orthonormal X) (ltn_ord j)) M_le.
Qed.

(** ** Suprema over the unit sphere *)

Section Sphere.
Import classical_sets reals.
Local Open Scope classical_set_scope.
Variables (d : nat) (f : 'cV[R]_d -> R).
Let sphere_sup : R := sup [set f x | x in [set x : 'cV_d | norm x = 1]].

Lemma sphere_sup_ge c x : (forall y, norm y = 1 -> f y <= c) -> norm x = 1 -> f x <= sphere_sup.
Proof. by move=> f_le x1; apply: sup_ub; [exists c => _ [y /f_le ? <-] | exists x]. Qed.

Lemma sphere_sup_le c : (0 < d)%N -> (forall y, norm y = 1 -> f y <= c) -> sphere_sup <= c.
Proof.
move=> d_gt0 f_le; apply: sup_le_ub => [|_ [y /f_le ? <-] //].
by eexists; exists (basis_vector d 0) => //; apply/norm_eq1/basis_vector_unit.
Qed.

Lemma sphere_sup_empty : d = 0%N -> sphere_sup = 0.
Proof.
move=> d0; rewrite /sphere_sup (_ : [set _ | _ in _] = set0) ?sup0 // -subset0.
by move=> r [x /unit_neq0/dimension_gt0]; rewrite {1}d0.
Qed.

End Sphere.

(** ** The top eigenvalue *)

Lemma top_eigenvalue_ge d (S : 'M[R]_d) (x : 'cV_d) :
  norm x = 1 -> quadratic S x <= top_eigenvalue S.
Proof.
apply: (@sphere_sup_ge _ (quadratic S) (norm S)) => y /norm_eq1 y1.
by rewrite -[norm S]mulr1 -y1 quadratic_le_norm.
Qed.

Lemma quadratic_le_top d (S : 'M[R]_d) (x : 'cV_d) :
  quadratic S x <= top_eigenvalue S * squared_norm x.
Proof. by apply: quadratic_le_of_units => y; apply: top_eigenvalue_ge. Qed.

Lemma top_eigenvalue_le d (S : 'M[R]_d) c :
  (0 < d)%N -> (forall x : 'cV_d, quadratic S x <= c * squared_norm x) -> top_eigenvalue S <= c.
Proof.
by move=> d_gt0 S_le; apply: sphere_sup_le => // y /norm_eq1 y1; rewrite -[c]mulr1 -y1 S_le.
Qed.

(** The eigenvalues need not be sorted. *)
Lemma top_eigenvalue_spectrum d (U : 'M[R]_d) l j : orthonormal U -> (j < d)%N ->
  (forall i, (i < d)%N -> l i <= l j) -> top_eigenvalue (with_spectrum U l) = l j.
Proof.
move=> oU lt_jd largest; apply/le_anti/andP; split.
  by apply: top_eigenvalue_le => [|x]; [apply: leq_trans lt_jd | apply: quadratic_spectrum_le].
by rewrite -{1}(entry_in_spectrum oU l lt_jd); apply/top_eigenvalue_ge/norm_eq1/column_unit.
Qed.

Lemma top_eigenvalueE d (S : 'M[R]_d) : S^T = S -> (0 < d)%N -> top_eigenvalue S = eigenvalue S 0.
Proof.
move=> /eigendecomposition {1}<- d_gt0.
by apply: top_eigenvalue_spectrum (eigenbasis_orthonormal S) d_gt0 _ => i; apply: eigenvalue_sorted.
Qed.

Lemma eigenvalue_le_top d (S : 'M[R]_d) j :
  S^T = S -> (j < d)%N -> eigenvalue S j <= top_eigenvalue S.
Proof. by move=> sS lt_jd; rewrite eigenvalue_quadratic ?top_eigenvalue_ge ?eigenvector_unit. Qed.

(** ** The operator norm *)

Section OperatorNorm.
Variables m n : nat.
Implicit Types (A : 'M[R]_(m, n)) (x : 'cV[R]_n).

Lemma operator_norm_ge A x : norm x = 1 -> norm (A *m x) <= operator_norm A.
Proof.
apply: (@sphere_sup_ge _ (fun x => norm (A *m x)) (norm A)) => y y1.
by rewrite -[norm A]mulr1 -y1 norm_mul_le.
Qed.

Lemma operator_norm_ge0 A : 0 <= operator_norm A.
Proof.
have [n0|n_gt0] := posnP n; first by rewrite [operator_norm A]sphere_sup_empty.
exact/(le_trans (norm_ge0 _) (operator_norm_ge A _))/norm_eq1/(basis_vector_unit n_gt0).
Qed.

Lemma operator_norm_bound A x : norm (A *m x) <= operator_norm A * norm x.
Proof.
have [->|x_neq0] := eqVneq x 0; first by rewrite mulmx0 !norm0 mulr0.
rewrite -{1}(scale_normalised x) -scalemxAr normZ ger0_norm ?norm_ge0 // mulrC.
by rewrite ler_wpmul2r ?norm_ge0 ?operator_norm_ge ?norm_normalised.
Qed.

Lemma operator_norm_le A c :
  0 <= c -> (forall x, norm x = 1 -> norm (A *m x) <= c) -> operator_norm A <= c.
Proof.
have [n0|n_gt0 _] := posnP n; first by rewrite [operator_norm A]sphere_sup_empty.
exact: sphere_sup_le.
Qed.

Lemma operator_norm_le_norm A : operator_norm A <= norm A.
Proof.
by apply: operator_norm_le (norm_ge0 A) _ => x x1; rewrite -[norm A]mulr1 -x1 norm_mul_le.
Qed.

Lemma operator_norm_triangle A B : operator_norm (A + B) <= operator_norm A + operator_norm B.
Proof.
apply: operator_norm_le => [|x x1]; first by rewrite addr_ge0 ?operator_norm_ge0.
by rewrite mulmxDl (le_trans (norm_triangle _ _)) // ler_add ?operator_norm_ge.
Qed.

Lemma operator_normZ_le a A : operator_norm (a *: A) <= `|a| * operator_norm A.
Proof.
apply: operator_norm_le => [|x x1]; first by rewrite mulr_ge0 ?operator_norm_ge0.
by rewrite -scalemxAl normZ ler_wpmul2l ?operator_norm_ge.
Qed.

Lemma operator_norm_neq0_dimension A : operator_norm A != 0 -> (0 < n)%N.
Proof. by rewrite lt0n; apply: contra_neq; apply: sphere_sup_empty. Qed.

End OperatorNorm.

Lemma quadratic_le_operator_norm d p (M : 'M[R]_d) c (B : 'M_(d, p)) :
  operator_norm M <= c -> quadratic M B <= c * squared_norm B.
Proof.
move=> M_le; rewrite -quadratic1 (quadratic_columns M) quadratic_columns mulr_sumr.
apply: ler_sum => j _; rewrite quadratic1 -sqr_norm mulrCA.
apply: le_trans (cauchy_schwarz _ _) _; rewrite ler_wpmul2l ?norm_ge0 //.
by rewrite (le_trans (operator_norm_bound _ _)) // ler_wpmul2r ?norm_ge0.
Qed.

Lemma operator_norm_spectrum_le d (U : 'M[R]_d) l c : orthonormal U -> 0 <= c ->
  (forall i, (i < d)%N -> `|l i| <= c) -> operator_norm (with_spectrum U l) <= c.
Proof.
move=> oU c_ge0 l_le; apply: operator_norm_le => // x /norm_eq1 x1.
rewrite norm_le // squared_norm_mul spectrum_symmetric spectrumM // -[c ^+ 2]mulr1 -x1.
by apply: quadratic_spectrum_le => // i /l_le; rewrite ler_norml; nra.
Qed.

Lemma operator_norm_psd d (S : 'M[R]_d) : psd S -> operator_norm S = top_eigenvalue S.
Proof.
move=> psdS; have sS := psd_symmetric psdS; have [d0|d_gt0] := posnP d.
  by rewrite [LHS]sphere_sup_empty // [RHS]sphere_sup_empty.
apply/le_anti/andP; split; last first.
  by apply: top_eigenvalue_le => // x; apply: quadratic_le_operator_norm.
rewrite top_eigenvalueE // -{1}(eigendecomposition sS).
apply: operator_norm_spectrum_le => [||i lt_id]; first exact: eigenbasis_orthonormal.
  exact: eigenvalue_ge0.
by rewrite ger0_norm ?eigenvalue_ge0 ?eigenvalue_sorted.
Qed.

Lemma operator_norm_psd_le d (S : 'M[R]_d) c : psd S -> 0 <= c ->
  (forall x : 'cV_d, quadratic S x <= c * squared_norm x) -> operator_norm S <= c.
Proof.
have [d0 _|d_gt0 psdS _] := posnP d; first by rewrite [operator_norm S]sphere_sup_empty.
by rewrite operator_norm_psd //; apply: top_eigenvalue_le.
Qed.

(** ** The projector on the low eigenvalues *)

Definition low_projector d (S : 'M[R]_d) (c : R) : 'M[R]_d :=
  matrix_function (fun mu => if mu < c then 1 else 0) S.

Lemma low_projector_spectrum d (U : 'M[R]_d) l c : orthonormal U ->
  low_projector (with_spectrum U l) c = with_spectrum U (fun j => if l j < c then 1 else 0).
Proof. exact: matrix_function_spectrum. Qed.

Lemma low_projector_projector d (S : 'M[R]_d) c : projector (low_projector S c).
Proof.
split; rewrite ?spectrum_symmetric // spectrumM; last exact: eigenbasis_orthonormal.
by apply: eq_spectrum => j _; case: ifP; rewrite ?mulr1 ?mulr0.
Qed.

Lemma low_projector_projects d (S : 'M[R]_d) c : S^T = S -> projects_below S c (low_projector S c).
Proof.
move=> /eigendecomposition SE mu v; rewrite -{1}SE.
move/(function_eigenvector (eigenbasis_orthonormal S) (fun mu => if mu < c then 1 else 0)) => ->.
by case: ifP; rewrite ?scale1r ?scale0r.
Qed.

Lemma projects_below_unique d (S P : 'M[R]_d) c :
  S^T = S -> projects_below S c P -> P = low_projector S c.
Proof.
move=> sS projects; apply: (eq_on_basis (eigenbasis_orthonormal S)) => j.
by rewrite (projects _ _ (eigenvectorP j sS)) (low_projector_projects c sS (eigenvectorP j sS)).
Qed.

Lemma cPCAP d (S : 'M[R]_d) gamma Delta w : S^T = S ->
  cPCA S gamma Delta w <->
  norm w = 1 /\ squared_norm (low_projector S ((1 - gamma) * top_eigenvalue S) *m w) <= Delta.
Proof.
move=> sS; split=> [[w1 [P /(projects_below_unique sS) <-]] //|[w1 small]].
by split=> //; eexists; [apply: low_projector_projects | apply: small].
Qed.

(** ** The mean of Model 1 *)

Section Model.
Variables (d : nat) (update : random 'M[R]_d) (S : 'M[R]_d) (lambda1 V : R).
Hypothesis model : model_1 update S lambda1 V.

Lemma model_symmetric : S^T = S.
Proof. exact/psd_symmetric/(mean_psd model). Qed.

Lemma model_top_eigenvalue : top_eigenvalue S = lambda1.
Proof. by rewrite -(operator_norm_psd (mean_psd model)) (mean_norm model). Qed.

Lemma model_dimension : (0 < d)%N.
Proof.
apply: (@operator_norm_neq0_dimension _ _ S).
by rewrite (mean_norm model) gt_eqF ?(lambda1_gt0 model).
Qed.

Lemma model_first_eigenvalue : eigenvalue S 0 = lambda1.
Proof. by rewrite -(top_eigenvalueE model_symmetric model_dimension) model_top_eigenvalue. Qed.

Lemma model_eigenvalue_range j : (j < d)%N -> 0 <= eigenvalue S j <= lambda1.
Proof.
move=> lt_jd; rewrite (eigenvalue_ge0 (mean_psd model)) //.
by rewrite -model_first_eigenvalue eigenvalue_sorted.
Qed.

End Model.
