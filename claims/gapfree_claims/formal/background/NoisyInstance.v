(** A concrete law in Model 1, for the instances and the false variants: in the plane,
    diag(1, 0) plus or minus a fixed matrix, each with probability 1/2. *)
From GapFree Require Import Prelude Matrices Spectral Eigenvalues FiniteLaw.

(** ** 2 × 2 matrices *)

(** The rows are (a, b) and (c, e). *)
Definition two_by_two (a b c e : R) : 'M[R]_2 :=
  \matrix_(i, j) if i == ord0 then (if j == ord0 then a else b) else (if j == ord0 then c else e).

Lemma sum_ord2 (f : 'I_2 -> R) : \sum_i f i = f ord0 + f ord_max.
Proof. by rewrite big_ord_recr sum_ord1; congr (f _ + _); apply: val_inj. Qed.

(** Reduces an equation between 2 × 2 matrices to one for each entry. *)
Ltac entrywise :=
  apply/matrixP => -[[|[|//]] ?] [[|[|//]] ?]; rewrite !(mxE, sum_ord2) /= ?mulr1n ?mulr0n.

Lemma two_by_two_diagonal a e :
  two_by_two a 0 0 e = with_spectrum 1%:M (fun j => if j is 0%N then a else e).
Proof. by rewrite with_spectrum1; entrywise. Qed.

Lemma diagonal_psd (a e : R) : 0 <= a -> 0 <= e -> psd (two_by_two a 0 0 e).
Proof. by move=> a_ge0 e_ge0; rewrite two_by_two_diagonal; apply: spectrum_psd => -[]. Qed.

Lemma diagonal_norm_le (a e c : R) :
  0 <= a <= c -> 0 <= e <= c -> operator_norm (two_by_two a 0 0 e) <= c.
Proof.
move=> a_range e_range; rewrite two_by_two_diagonal.
by apply: operator_norm_spectrum_le (orthonormal1 2) _ _ => [|[|j] _]; rewrite ?ler_norml; lra.
Qed.

(** ** The mean *)

Definition noisy_mean : 'M[R]_2 := two_by_two 1 0 0 0.

(** The projector on its low eigenspace, the second axis. *)
Definition second_axis : 'M[R]_2 := two_by_two 0 0 0 1.

Lemma noisy_mean_psd : psd noisy_mean.
Proof. by apply: diagonal_psd; lra. Qed.

Lemma noisy_mean_top : top_eigenvalue noisy_mean = 1.
Proof.
rewrite /noisy_mean two_by_two_diagonal (@top_eigenvalue_spectrum _ _ _ 0%N (orthonormal1 2)) //.
by case=> *; lra.
Qed.

Lemma noisy_low_projector (c : R) : 0 < c <= 1 -> low_projector noisy_mean c = second_axis.
Proof.
case/andP=> c_gt0 c_le1; rewrite /noisy_mean /second_axis !two_by_two_diagonal.
rewrite (low_projector_spectrum _ _ (orthonormal1 2)).
by apply: eq_spectrum => -[|j] _; rewrite ?c_gt0 // ltNge c_le1.
Qed.

Lemma noisy_projects_below (c : R) : 0 < c <= 1 -> projects_below noisy_mean c second_axis.
Proof. by move/noisy_low_projector <-; apply/low_projector_projects/noisy_mean_psd.1. Qed.

(** ** The updates *)

(** diag(1, 0) with (b, c) or (−b, −c) off the diagonal. *)
Definition off_diagonal_noise (b c : R) : random 'M[R]_2 :=
  fair_choice (two_by_two 1 b c 0) (two_by_two 1 (- b) (- c) 0).

Lemma off_diagonal_model (b c V : R) :
  0 < V -> b ^+ 2 <= V -> c ^+ 2 <= V -> model_1 (off_diagonal_noise b c) noisy_mean 1 V.
Proof.
move=> V_gt0 b_le c_le; split=> //.
- exact: ltr01.
- by apply: fair_choice_matrix_mean; entrywise; lra.
- exact: noisy_mean_psd.
- by rewrite (operator_norm_psd noisy_mean_psd) noisy_mean_top.
- exists (two_by_two (b ^+ 2) 0 0 (c ^+ 2)); last by rewrite diagonal_norm_le ?sqr_ge0.
  by apply: fair_choice_matrix_mean; entrywise; lra.
- exists (two_by_two (c ^+ 2) 0 0 (b ^+ 2)); last by rewrite diagonal_norm_le ?sqr_ge0.
  by apply: fair_choice_matrix_mean; entrywise; lra.
Qed.

(** The symmetric case. Both of its variances are exactly σ² I. *)
Definition noisy_update (sigma : R) : random 'M[R]_2 := off_diagonal_noise sigma sigma.

Lemma noisy_model (sigma : R) :
  0 < sigma -> model_1 (noisy_update sigma) noisy_mean 1 (sigma ^+ 2).
Proof. by move=> sigma_gt0; apply: off_diagonal_model; rewrite ?exprn_gt0. Qed.

(** For choosing a number of updates without writing it in unary. *)
Lemma enough_updates (x : R) : exists n, x <= n%:R.
Proof.
by exists (Num.bound `|x|); apply: le_trans (ler_norm x) (ltW (archi_boundP (normr_ge0 x))).
Qed.
