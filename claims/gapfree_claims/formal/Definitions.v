(** * The definitions

    With Statements.v, this file is all that a reader must trust. Neither holds a proof.

    ** Glossary of the libraries' notation

    [R]                        the real numbers; [n%:R] is the natural number n as a real one, and
                               so is [IZR n], for a numeral too long to count up to
    [x ^+ 2], [x^-1]           a power and an inverse. The inverse of 0 is 0, so x / 0 = 0
    [ln], [exp], [Num.sqrt]    0 outside their domains. [ln x ^+ 2] is (ln x)², but [ln x^-1] is
                               ln(1/x)
    [sup], [`|x|], [b%:R]      a supremum, 0 if there is none; |x|; and 1 or 0, as b holds or not
    [`[< P >]]                 the truth value of P
    [n.+1], [n %/ k]           n + 1, and the quotient rounded down
    ['M[R]_(m, n)], ['cV[R]_d] m × n matrices and column vectors; ['M[R]_d] is square
    ['I_d]                     the indices 0, …, d − 1
    [A *m B], [c *: A], [A^T]  product, multiple and transpose; [1%:M] is I, and [\tr] the trace
    [\sum_(1 <= s < t.+1) f s] f 1 + … + f t. Updates and step sizes count from 1, as in the paper
    [\bar _], [x%:E], [fine]   the reals with ±∞, a real among them, and the way back
    [\int[P]_w f w]            Lebesgue's integral with respect to the measure P. It is the inner
                               integral if f is not measurable
    [E `<=` F], [f @^-1` E]    inclusion and preimage of sets; [setT] is the whole space
    [exists2 x, P & Q]         some x satisfies both P and Q; [[/\ P, Q & S]] is a conjunction *)
From Coq Require Import Reals.
From mathcomp Require Import all_ssreflect ssralg ssrnum matrix Rstruct.
From mathcomp Require Import boolp classical_sets reals ereal measure.
From mathcomp Require Import lebesgue_measure lebesgue_integral.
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
Definition mean_product d (eta : nat -> R) (S : 'M[R]_d) (t : nat) :=
  oja_product eta (fun _ => S) t.

(** Algorithm 1: the iterate w_t from the start g. *)
Fixpoint oja d (eta : nat -> R) (A : nat -> 'M[R]_d) (g : 'cV[R]_d) (t : nat) : 'cV[R]_d :=
  normalised (if t is s.+1 then (1%:M + eta t *: A t) *m oja eta A g s else g).

(** Its output on n independent updates, from an independent Gaussian start. *)
Definition oja_output d (eta : nat -> R) (update : random 'M[R]_d) (n : nat) : random 'cV[R]_d :=
  transformed (fun draw => oja eta draw.1 draw.2 n)
    (independent (iid update n) (gaussian_vector d)).

(** Model 2: Model 1 with bounded noise. *)
Record model_2 d (update : random 'M[R]_d) (S : 'M[R]_d) (lambda1 V M : R) : Prop := Model2 {
  model_2_model_1 : model_1 update S lambda1 V;
  noise_bound_gt0 : 0 < M;
  noise_bounded : with_probability update 1 (fun A => operator_norm (S - A) <= M) }.

Definition symmetrised_mean d n (A : nat -> 'M[R]_d) : 'M[R]_d :=
  (2 * n%:R)^-1 *: \sum_(1 <= t < n.+1) (A t + (A t)^T).

(** ** Section 4: lower bounds *)

(** The largest difference in the probability of an event. It is half of ∫|p₀ − p₁|. *)
Definition total_variation e (Omega : measurableType e) (P0 P1 : set Omega -> extended_real) :=
  ereal_sup [set `|P0 E - P1 E|%E | E in measurable].

(** From n updates and an independent seed, the algorithm returns a good vector with probability p,
    on each law of Model 1 that has these λ₁ and V and only psd values. It is any function at all,
    so it may know every parameter, and it need not be measurable. *)
Definition succeeds_on_psd d Seed (algorithm : (nat -> 'M[R]_d) -> Seed -> 'cV[R]_d)
    (seed : random Seed) (n : nat) (lambda1 V p : R) (good : 'M[R]_d -> 'cV[R]_d -> Prop) : Prop :=
  forall update S, model_1 update S lambda1 V -> (forall w, psd (value update w)) ->
  with_probability (independent (iid update n) seed) p
    (fun draw => good S (algorithm draw.1 draw.2)).

(** ** Section 5: Algorithm 2, whose last lines Algorithm 3 shares *)

Definition top_left_singular_vector d s (Z : 'M[R]_(d, s)) (w : 'cV[R]_d) : Prop :=
  norm w = 1 /\ forall v : 'cV_d, norm v = 1 -> norm (Z^T *m v) <= norm (Z^T *m w).

(** At least half of the Z's are within 2τ of Z r. *)
Definition central d runs (tau : R) (Z : 'I_runs -> 'M[R]_(d, runs)) (r : 'I_runs) : bool :=
  (runs <= 2 * #|[pred r' | (norm (Z r - Z r') <= 2 * tau)%R]|)%N.

(** w is a possible output from the sketches Y, for some choice of index and of singular vector.
    [fallback] is the fixed matrix of norm 1. [runs] is the paper's R, and runs count from 0. *)
Definition aggregates d runs (fallback : 'M[R]_(d, runs)) (tau : R)
    (Y : 'I_runs -> 'M[R]_(d, runs)) (w : 'cV[R]_d) : Prop :=
  let Z r := if Y r == 0 then fallback else normalised (Y r) in
  exists2 i, if [exists r, central tau Z r] then central tau Z i else i == 0%N :> nat
           & top_left_singular_vector (Z i) w.

(** The terms of the stream x that run r takes, one in each round. *)
Definition in_run T runs (r : 'I_runs) (x : nat -> T) (round : nat) : T :=
  x (round.-1 * runs + r.+1)%N.

(** The sketches Y_r after n updates from the start G. An unfinished round is dropped. *)
Definition sketches d runs (eta : nat -> R) (A : nat -> 'M[R]_d) (G : 'M[R]_(d, runs)) (n : nat) :=
  fun r : 'I_runs => oja_product (in_run r eta) (in_run r A) (n %/ runs) *m G.

(** The step size of update t, when all runs take [eta j] in round j. *)
Definition by_round (runs : nat) (eta : nat -> R) (t : nat) : R := eta (t.-1 %/ runs).+1.

(** With probability p, Algorithm 2 has an output, and each of its possible outputs is good. *)
Definition algorithm_2_succeeds d runs (fallback : 'M[R]_(d, runs)) (tau : R) (eta : nat -> R)
    (update : random 'M[R]_d) (n : nat) (p : R) (good : 'cV[R]_d -> Prop) : Prop :=
  with_probability (independent (iid update n) (gaussian_matrix d runs)) p (fun draw =>
    let output := aggregates fallback tau (sketches eta draw.1 draw.2 n) in
    (exists w, output w) /\ forall w, output w -> good w).

(** ** Section 6: energy *)

(** Definition 2: a unit vector that captures all but a share α of the top variance. *)
Definition ePCA d (S : 'M[R]_d) (alpha : R) (w : 'cV[R]_d) : Prop :=
  norm w = 1 /\ (1 - alpha) * top_eigenvalue S <= inner w (S *m w).

(** f is integrable over (0, 1), and its integral is m. *)
Definition has_integral (f : R -> R) (m : R) : Prop :=
  let between := [set u : line | 0 < (u : R) < 1] in
  integrable (@lebesgue_measure real_realType) between (fun u => extend (f u)) /\
  (\int[@lebesgue_measure real_realType]_(u in between) extend (f u) = extend m)%E.

(** n = ⌈x⌉. *)
Definition rounds_up (x : R) (n : nat) : Prop := n%:R - 1 < x <= n%:R.

(** At least half of x 1, …, x m are at most μ, and at least half are at least μ. *)
Definition is_median (m : nat) (x : nat -> R) (mu : R) : Prop :=
  m%:R / 2 <= \sum_(1 <= j < m.+1) (x j <= mu)%R%:R :> R /\
  m%:R / 2 <= \sum_(1 <= j < m.+1) (mu <= x j)%R%:R :> R.

(** The average of n independent updates. *)
Definition batch_mean d (update : random 'M[R]_d) (n : nat) : random 'M[R]_d :=
  transformed (fun A : nat -> 'M[R]_d => n%:R^-1 *: \sum_(1 <= t < n.+1) A t) (iid update n).

(** Of w 1, …, w k, the vector v has the largest median of wᵀ M_j w over the batches j ≤ m. *)
Definition selects d (k m : nat) (w : nat -> 'cV[R]_d) (M : nat -> 'M[R]_d) (v : 'cV[R]_d) : Prop :=
  exists (score : nat -> R) best, [/\ (1 <= best <= k)%N, v = w best & forall r, (1 <= r <= k)%N ->
    is_median m (fun j => inner (w r) (M j *m w r)) (score r) /\ score r <= score best].

(** ** Section 7: privacy *)

(** A law, given by the expectation of each nonnegative function. *)
Definition law T := (T -> extended_real) -> extended_real.
Definition law_of T (X : random T) : law T :=
  fun f => (\int[probability (space X)]_w f (value X w))%E.

(** The Borel sets: the least σ-algebra for which every coordinate is measurable. *)
Definition borel_sets I T (coordinate : I -> T -> R) : set (set T) :=
  <<s [set E | exists i, exists2 B : set line, measurable B & E = coordinate i @^-1` B] >>.
Definition borel_matrices m n := borel_sets (fun ij (A : 'M[R]_(m, n)) => A ij.1 ij.2).
Definition borel_sequences m n :=
  borel_sets (fun kij (Y : nat -> 'M[R]_(m, n)) => Y kij.1 kij.2.1 kij.2.2).

(** The probability of a Borel set E. Any other set gets that of the Borel sets around it. *)
Definition outer_chance m n (L : law (nat -> 'M[R]_(m, n))) E : extended_real :=
  ereal_inf [set L (fun Y => extend `[< F Y >]%:R) | F in [set F | borel_sequences F /\ E `<=` F]].

Definition has_law m n (Y : random (nat -> 'M[R]_(m, n))) L : Prop :=
  forall E, borel_sequences E ->
  measurable (value Y @^-1` E) /\ probability (space Y) (value Y @^-1` E) = outer_chance L E.

(** Definition 3. The rows are x 1, …, x n, and [Pr x E] is the chance of an output in E. *)
Definition neighbours d (n : nat) (x x' : nat -> 'cV[R]_d) : Prop :=
  exists2 i, (0 < i <= n)%N & forall j, j != i -> x j = x' j.
Definition private d n T (events : set (set T)) (Pr : (nat -> 'cV[R]_d) -> set T -> extended_real)
    (epsilon delta : R) : Prop :=
  forall x x' E, neighbours n x x' -> events E ->
  (Pr x E <= extend (exp epsilon) * Pr x' E + extend delta)%E.

(** Definition 4. *)
Definition sub_gaussian d (X : random 'cV[R]_d) (nu : R) : Prop :=
  exists2 mean, has_matrix_mean X (fun x => x) mean & forall v,
  (law_of X (fun x => extend (exp (inner (x - mean) v)))
   <= extend (exp (nu ^+ 2 * squared_norm v / 2)))%E.

(** Model 3, as the law of one row. *)
Record model_3 d (X : random 'cV[R]_d) (S : 'M[R]_d) (lambda1 nu : R) : Prop := Model3 {
  rows_centred : has_matrix_mean X (fun x => x) 0;
  rows_sub_gaussian : sub_gaussian X nu;
  rows_covariance : has_matrix_mean X (fun x => x *m x^T) S;
  covariance_norm : operator_norm S = lambda1;
  covariance_norm_gt0 : 0 < lambda1 }.

Definition sample_covariance d n (x : nat -> 'cV[R]_d) : 'M[R]_d :=
  n%:R^-1 *: \sum_(1 <= i < n.+1) x i *m (x i)^T.

Record compact_svd d r (Y : 'M[R]_(d, r)) := CompactSvd {
  svd_rank : nat;
  svd_U : 'M[R]_(d, svd_rank);
  svd_D : 'rV[R]_svd_rank;
  svd_V : 'M[R]_(r, svd_rank);
  is_svd : [/\ orthonormal svd_U, orthonormal svd_V, forall j, 0 < svd_D ord0 j
             & Y = svd_U *m diag_mx svd_D *m svd_V^T] }.

(** Any rule that picks an SVD, given all sketches so far but not the data. It need not be
    measurable; a rule with coins of its own is a mixture of these. *)
Definition svd_choice d r := seq 'M[R]_(d, r) -> forall Y : 'M[R]_(d, r), compact_svd Y.

(** Algorithm 3's z_i and Q. *)
Definition clip_multiplier (bound length : R) : R :=
  if length == 0 then 1 else Num.min 1 (Num.sqrt bound / length).
Definition clipped d s (R1 R2 : R) (U : 'M[R]_(d, s)) (x : 'cV[R]_d) : 'cV[R]_d :=
  let y := clip_multiplier R1 (norm x) *: x in clip_multiplier R2 (norm (U^T *m y)) *: y.
Definition clipped_query d s n (R1 R2 : R) (U : 'M[R]_(d, s)) (x : nat -> 'cV[R]_d) :=
  n%:R^-1 *: \sum_(1 <= i < n.+1) clipped R1 R2 U (x i) *m ((clipped R1 R2 U (x i))^T *m U).

(** Algorithm 3: the law of its transcript Y after so many updates Y_r ← Y_r + η_t (Q + H) D Vᵀ.
    Y (t * runs + r) is Y_r after round t, so update k reads Y k and writes Y (k + runs).

    Each draw is one integral, taken given the draws before it. Fixed draws H would not do: an SVD
    that is not measurable would make the sketches no random variables. Here the choice drops out of
    each integral, and the result is the law of a random transcript, as Lemma 11 states. *)
Fixpoint algorithm_3 d runs (svd : svd_choice d runs) n (eta : nat -> R) (R1 R2 sigma : R)
    (updates : nat) (x : nat -> 'cV[R]_d) : law (nat -> 'M[R]_(d, runs)) := fun f =>
  if updates is k.+1 then
    algorithm_3 svd n eta R1 R2 sigma k x (fun Y =>
    let F := svd (mkseq Y (k + runs)) (Y k) in
    law_of (gaussian_matrix d (svd_rank F)) (fun H =>
    let answer := clipped_query n R1 R2 (svd_U F) x + sigma *: H in
    let next := Y k + eta (k %/ runs).+1 *: (answer *m diag_mx (svd_D F) *m (svd_V F)^T) in
    f (fun j => if j == (k + runs)%N then next else Y j)))
  else law_of (gaussian_matrix d runs) (fun G => f (fun _ => G)).

(** L is the law of a random transcript, and whatever is computed from that is private, for every
    set of values: the output, however its choices are made, and the bases U, singly or together. *)
Definition private_transcript d runs n (L : (nat -> 'cV[R]_d) -> law (nat -> 'M[R]_(d, runs)))
    (epsilon delta : R) : Prop :=
  (forall x, exists Y, has_law Y (L x)) /\
  forall T (release : (nat -> 'M[R]_(d, runs)) -> T),
  private n setT (fun x E => outer_chance (L x) (release @^-1` E)) epsilon delta.

(** With probability p, over n independent rows and its own draws, the algorithm L has an output,
    and each of its possible outputs is good. That event is Borel, so the law fixes its chance. *)
Definition algorithm_3_succeeds d runs (X : random 'cV[R]_d) n L (rounds : nat)
    (fallback : 'M[R]_(d, runs)) (tau p : R) (good : 'cV[R]_d -> Prop) : Prop :=
  let success (Y : nat -> 'M[R]_(d, runs)) :=
    let output := aggregates fallback tau (fun r => Y (rounds * runs + r)%N) in
    (exists w, output w) /\ forall w, output w -> good w in
  borel_sequences success /\
  exists2 transcript, has_law transcript (fun f => law_of (iid X n) (fun x => L x f))
  & with_probability transcript p success.

(** Lemma 13's clips, and the least noise that it allows. *)
Definition calibrated (d n runs rounds : nat) (nu epsilon delta zeta R1 R2 sigma : R) : Prop :=
  let projections := n%:R * runs%:R * rounds%:R in
  [/\ R1 = 3 * nu ^+ 2 * (d%:R + ln (8 * n%:R / zeta)),
      R2 = 3 * nu ^+ 2 * (runs%:R + 2 * ln (16 * projections / zeta))
    & sigma = Num.sqrt (12 * runs%:R * rounds%:R * R1 * R2 / (n%:R ^+ 2 * epsilon ^+ 2)
                        * ln (Num.min delta (zeta / (16 * projections)))^-1)].

(** The rate of Theorem 6. *)
Definition private_energy_rate (d n : nat) (lambda1 nu alpha epsilon delta : R) : R :=
  nu ^+ 4 * d%:R / (lambda1 ^+ 2 * alpha ^+ 2)
  + d%:R * nu ^+ 2 * ln (n%:R * d%:R / alpha) ^+ 2 * Num.sqrt (ln (n%:R * d%:R / (alpha * delta)))
    / (epsilon * lambda1 * alpha).
