(** * The definitions

    With Statements.v, this file is all that a reader must trust. Neither holds a proof.

    ** Glossary of the libraries' notation

    [R]                        the real numbers; [n%:R] is the natural number n as a real one, and
                               so is [IZR n], for a numeral too long to count up to
    [x ^+ 2], [x^-1]           a power and an inverse. The inverse of 0 is 0, so x / 0 = 0
    [ln], [exp], [Num.sqrt]    ln and Num.sqrt are 0 outside their domains
    [n.+1], [n %/ k]           n + 1, and the quotient rounded down
    ['M[R]_(m, n)], ['cV[R]_d] m × n matrices and column vectors; ['M[R]_d] is square
    ['I_d]                     the indices 0, …, d − 1
    [A *m B], [c *: A], [A^T]  product, multiple and transpose; [1%:M] is I, and [\tr] the trace
    [\sum_(1 <= s < t.+1) f s] f 1 + … + f t. Updates and step sizes count from 1, as in the paper
    [\bar _], [x%:E], [fine]   the reals with ±∞, a real among them, and the way back
    [\int[P]_w f w]            Lebesgue's integral with respect to the measure P
    [exists2 x, P & Q]         some x satisfies both P and Q; [[/\ P, Q & S]] is a conjunction *)
From Coq Require Import Reals.
From mathcomp Require Import all_ssreflect ssralg ssrnum matrix Rstruct.
From mathcomp Require Import classical_sets reals ereal measure lebesgue_measure lebesgue_integral.
From GapFree Require WellDefined.
Set Implicit Arguments.
Unset Strict Implicit.
Unset Printing Implicit Defensive.
Local Open Scope classical_set_scope.
Local Open Scope ring_scope.

(* So that an argument of type R is read with MathComp's operations too. *)
Bind Scope ring_scope with R.
Arguments exp _%ring_scope.
Arguments ln _%ring_scope.
Notation extended_real := (\bar real_realType).
Definition extend (x : R) : extended_real := (x : real_realType)%:E.

(** ** Probability *)

Record probability_space := ProbabilitySpace {
  display : measure_display;  (* only tells Coq how to print *)
  outcome :> measurableType display;
  probability : set outcome -> extended_real;
  is_probability :
    [/\ probability set0 = 0%E, forall E, (0 <= probability E)%E,
        semi_sigma_additive probability & probability setT = 1%E] }.
Arguments probability : clear implicits.

(** The product measure. The last field only proves that it is a probability. *)
Definition product_space (P Q : probability_space) : probability_space := {|
  outcome := [the measurableType _ of (P * Q)%type];
  probability E := (\int[probability P]_x probability Q (xsection E x))%E;
  is_probability := WellDefined.product (is_probability P) (is_probability Q) |}.

(** The line with its Borel sets, and a density in proportion to exp(−x²/2). *)
Definition line := [the measurableType _ of salgebraType (@ocitv real_realType)].
Definition bell_area (E : set line) : extended_real :=
  (\int[@lebesgue_measure real_realType]_(x in E) extend (exp (- (x * x) / 2)))%E.
Definition normal_space : probability_space := {|
  outcome := line;
  probability E := ((fine (bell_area setT))^-1%:E * bell_area E)%E;
  is_probability := WellDefined.normal |}.

(** A random element of T is a function on a probability space. *)
Record random (T : Type) := Random { space : probability_space; value : space -> T }.
Arguments value {T} _ _.

Definition transformed T U (f : T -> U) (X : random T) : random U :=
  Random (fun w => f (value X w)).

Definition independent T U (X : random T) (Y : random U) : random (T * U) :=
  Random (fun w : product_space (space X) (space Y) => (value X w.1, value Y w.2)).

Definition constant T (x : T) : random T := Random (fun _ : normal_space => x).

(** A sequence whose terms 1, …, n are independent copies of X. Its other terms are 0. *)
Fixpoint iid (T : zmodType) (X : random T) (n : nat) : random (nat -> T) :=
  if n is k.+1
  then transformed (fun draw t => if t == n then draw.2 else draw.1 t) (independent (iid X k) X)
  else constant (fun _ => 0).

Definition standard_normal : random R := Random (fun x : normal_space => x : R).
Definition gaussian_vector d : random 'cV[R]_d :=
  transformed (fun x : nat -> R => \col_i x i.+1) (iid standard_normal d).
Definition gaussian_matrix d s : random 'M[R]_(d, s) :=
  transformed (fun g : nat -> 'cV[R]_d => \matrix_(i, j) g j.+1 i ord0) (iid (gaussian_vector d) s).

(** [good] holds on a measurable event whose probability is at least p. *)
Definition with_probability T (X : random T) (p : R) (good : T -> Prop) : Prop :=
  exists E : set (space X),
    [/\ measurable E, (extend p <= probability (space X) E)%E & forall w, E w -> good (value X w)].

(** f(X) is measurable and integrable, and its expectation is m. *)
Definition has_mean T (X : random T) (f : T -> R) (m : R) : Prop :=
  integrable (probability (space X)) setT (fun w => extend (f (value X w))) /\
  (\int[probability (space X)]_w extend (f (value X w)) = extend m)%E.

Definition has_matrix_mean T m n (X : random T) (F : T -> 'M[R]_(m, n)) (M : 'M[R]_(m, n)) :=
  forall i j, has_mean X (fun x => F x i j) (M i j).

(** ** Matrices *)

(** The Euclidean norm of a vector, and the Frobenius norm of a matrix. *)
Definition inner m n (A B : 'M[R]_(m, n)) : R := \tr (A^T *m B).
Definition squared_norm m n (A : 'M[R]_(m, n)) : R := inner A A.
Definition norm m n (A : 'M[R]_(m, n)) : R := Num.sqrt (squared_norm A).
(** Zero stays zero, which is no unit vector, so an iterate of zero never counts as a success. *)
Definition normalised m n (A : 'M[R]_(m, n)) := (norm A)^-1 *: A.

Definition orthonormal d r (U : 'M[R]_(d, r)) : Prop := U^T *m U = 1%:M.
Definition psd d (S : 'M[R]_d) : Prop := S^T = S /\ forall x : 'cV_d, 0 <= inner x (S *m x).

Definition operator_norm m n (A : 'M[R]_(m, n)) : R :=
  sup [set norm (A *m x) | x in [set x : 'cV_n | norm x = 1]].

(** Of a symmetric matrix. *)
Definition top_eigenvalue d (S : 'M[R]_d) : R :=
  sup [set inner x (S *m x) | x in [set x : 'cV_d | norm x = 1]].

(** P keeps the eigenvectors of S whose eigenvalue is below c, and sends the others to 0. *)
Definition projects_below d (S : 'M[R]_d) (c : R) (P : 'M[R]_d) : Prop :=
  forall (mu : R) (v : 'cV_d), S *m v = mu *: v -> P *m v = if mu < c then v else 0.

(** ** Section 2: the problem and Oja's algorithm *)

(** The paper's m_sign. *)
Definition sign_distance d (u v : 'cV[R]_d) : R := Num.min (norm (u - v)) (norm (u + v)).

(** Definition 1: a unit vector with mass at most Δ on the eigenvalues below (1 − γ)λ₁. *)
Definition cPCA d (S : 'M[R]_d) (gamma Delta : R) (w : 'cV[R]_d) : Prop :=
  norm w = 1 /\
  exists2 P, projects_below S ((1 - gamma) * top_eigenvalue S) P & squared_norm (P *m w) <= Delta.

(** Model 1, as the law of one update: its mean is S, and both of its variances are at most V. *)
Record model_1 d (update : random 'M[R]_d) (S : 'M[R]_d) (lambda1 V : R) : Prop := Model1 {
  lambda1_gt0 : 0 < lambda1;
  variance_gt0 : 0 < V;
  update_mean : has_matrix_mean update (fun A => A) S;
  mean_psd : psd S;
  mean_norm : operator_norm S = lambda1;
  left_variance : exists2 M,
    has_matrix_mean update (fun A => (S - A) *m (S - A)^T) M & operator_norm M <= V;
  right_variance : exists2 M,
    has_matrix_mean update (fun A => (S - A)^T *m (S - A)) M & operator_norm M <= V }.

(** The paper's B_t = (I + η_t A_t) ⋯ (I + η_1 A_1), and C_t, which has S for every A. *)
Fixpoint oja_product d (eta : nat -> R) (A : nat -> 'M[R]_d) (t : nat) : 'M[R]_d :=
  if t is s.+1 then (1%:M + eta t *: A t) *m oja_product eta A s else 1%:M.
Definition mean_product d (eta : nat -> R) (S : 'M[R]_d) (t : nat) := oja_product eta (fun _ => S) t.

(** Algorithm 1: the iterate w_t from the start g. *)
Fixpoint oja d (eta : nat -> R) (A : nat -> 'M[R]_d) (g : 'cV[R]_d) (t : nat) : 'cV[R]_d :=
  normalised (if t is s.+1 then (1%:M + eta t *: A t) *m oja eta A g s else g).

(** Its output on n independent updates, from an independent Gaussian start. *)
Definition oja_output d (eta : nat -> R) (update : random 'M[R]_d) (n : nat) : random 'cV[R]_d :=
  transformed (fun draw => oja eta draw.1 draw.2 n) (independent (iid update n) (gaussian_vector d)).

(** ** Section 6: energy *)

(** Definition 2: a unit vector that captures all but a share α of the top variance. *)
Definition ePCA d (S : 'M[R]_d) (alpha : R) (w : 'cV[R]_d) : Prop :=
  norm w = 1 /\ (1 - alpha) * top_eigenvalue S <= inner w (S *m w).
