(** The tactic [measurability], which proves [measured], [borel], [measurable_on] and
    [measurable_random] by following the shape of the function and unfolding definitions.

    It leaves what it cannot prove. To teach it a recursive function, add a hint:
    [Hint Extern 1 (measured (fun _ => oja _ _ _ _)) => apply: measured_oja; measurability]. *)
From GapFree Require Import Prelude.
From GapFree Require Export Measured.
From mathcomp Require Import boolp classical_sets reals ereal measure lebesgue_measure.
Local Open Scope ring_scope.

Section Matrices.
Context d (W : measurableType d).

Lemma measured_sum I (r : seq I) (P : pred I) (F : I -> W -> R) :
  (forall i, measured (F i)) -> measured (fun w => \sum_(i <- r | P i) F i w).
Proof.
by apply: (measured_big _ _ (@measured_add _ W) (fun i => measured_const _ (P i))).
Qed.

Lemma measured_matrix_of m n k (F : W -> 'I_m -> 'I_n -> R) :
  (forall i j, measured (fun w => F w i j)) -> measured (fun w => matrix_of_fun k (F w)).
Proof. by move=> entries; apply: measured_matrix => i j; under eq_fun do rewrite mxE. Qed.

Lemma measured_addmx m n (A B : W -> 'M[R]_(m, n)) :
  measured A -> measured B -> measured (fun w => A w + B w).
Proof.
by move=> *; apply: measured_matrix_of => i j; apply: measured_add; apply: measured_entry.
Qed.

Lemma measured_oppmx m n (A : W -> 'M[R]_(m, n)) : measured A -> measured (fun w => - A w).
Proof. by move=> *; apply: measured_matrix_of => i j; apply/measured_opp/measured_entry. Qed.

Lemma measured_scale m n (c : W -> R) (A : W -> 'M[R]_(m, n)) :
  measured c -> measured A -> measured (fun w => c w *: A w).
Proof. by move=> *; apply: measured_matrix_of => i j; apply/measured_mul/measured_entry. Qed.

Lemma measured_mulmx m n p (A : W -> 'M[R]_(m, n)) (B : W -> 'M[R]_(n, p)) :
  measured A -> measured B -> measured (fun w => A w *m B w).
Proof.
move=> *; apply: measured_matrix_of => i j; apply: measured_sum => k.
by apply: measured_mul; apply: measured_entry.
Qed.

Lemma measured_eq (f g : W -> R) : measured f -> measured g -> measured (fun w => f w = g w).
Proof.
move=> f_measured /(measured_eqb f_measured)/measured_is_true/measured_iff; apply=> w.
by split=> /eqP.
Qed.

Lemma measured_eqmx m n (A B : W -> 'M[R]_(m, n)) :
  measured A -> measured B -> measured (fun w => A w = B w).
Proof.
move=> *; apply: (@measured_iff _ _ (fun w => forall i j, A w i j = B w i j)) => [|w].
  by do 2!apply: measured_forall => ?; apply: measured_eq; apply: measured_entry.
exact: matrixP.
Qed.

Lemma measured_eqbmx m n (A B : W -> 'M[R]_(m, n)) :
  measured A -> measured B -> measured (fun w => A w == B w).
Proof.
by move=> A_measured /(measured_eqmx A_measured); apply: measured_reflect => w; apply: eqP.
Qed.
End Matrices.

Section Products.
Context d e (V : measurableType d) (W : measurableType e) T {cT : coordinates T}.

Lemma measured_left (f : V -> T) : measured f -> measured (fun w : V * W => f w.1).
Proof.
move/measured_comp; apply.
by case: (prod_measurable_funP (@id (V * W)%type)) => /(_ (@measurable_fun_id _ _ _)) [].
Qed.

Lemma measured_right (f : W -> T) : measured f -> measured (fun w : V * W => f w.2).
Proof.
move/measured_comp; apply.
by case: (prod_measurable_funP (@id (V * W)%type)) => /(_ (@measurable_fun_id _ _ _)) [].
Qed.
End Products.

Lemma measured_line : measured (fun x : line => x : R).
Proof. by apply/measured_realP => _ A; rewrite setTI. Qed.

Lemma independent_measurable T U {cT : coordinates T} {cU : coordinates U}
    (X : random T) (Y : random U) :
  measurable_random X -> measurable_random Y -> measurable_random (independent X Y).
Proof. by move=> *; apply: measured_pair; [apply: measured_left | apply: measured_right]. Qed.

Lemma iid_measurable (T : zmodType) {cT : coordinates T} (X : random T) n :
  measurable_random X -> measurable_random (iid X n).
Proof.
move=> X_measurable; elim: n => [|n past]; first exact: measured_const.
apply: measured_family => t /=; case: eqP => _; first exact: measured_right.
exact: (measured_left _ (measured_term t past)).
Qed.

Lemma has_mean_measurable T (X : random T) f m : has_mean X f m -> measurable_on X f.
Proof. by case=> -[]. Qed.

Lemma has_matrix_mean_measurable T m n (X : random T) F (M : 'M_(m, n)) :
  has_matrix_mean X F M -> measurable_on X F.
Proof. by move=> means; apply: measured_matrix => i j; apply: has_mean_measurable (means i j). Qed.

Lemma model_measurable d (update : random 'M[R]_d) S lambda1 V :
  model_1 update S lambda1 V -> measurable_random update.
Proof. by move/update_mean/has_matrix_mean_measurable. Qed.

Create HintDb measurable.

Ltac head_of t := lazymatch t with ?f _ => head_of f | _ => t end.

Ltac measured_random X :=
  lazymatch X with
  | independent ?Y ?Z => refine (@independent_measurable _ _ _ _ Y Z _ _)
  | iid ?Y ?n => refine (@iid_measurable _ _ Y n _)
  | @transformed _ _ ?f ?Y => change (measured (fun w => f (value Y w)))
  | constant ?x => exact (measured_const _ x)
  | standard_normal => exact measured_line
  | _ => first
    [ match goal with h : measurable_random X |- _ => exact h end
    | match goal with h : model_1 X _ _ _ |- _ => exact (model_measurable h) end
    | match goal with
      | h : has_matrix_mean X (fun A => A) _ |- _ => exact (has_matrix_mean_measurable h) end
    | let h := head_of X in let Y := eval cbv beta delta [h] in X in
      change (measurable_random Y) ]
  end.

(* F is [fun w => g w t]: a term of a sequence. *)
Ltac measured_by_term d W T cT F :=
  lazymatch F with fun _ => _ ?t =>
    let g := constr:(fun w : Measurable.sort W =>
      ltac:(lazymatch eval cbv beta in (F w) with ?g _ => exact g end)) in
    refine (@measured_term d W T cT _ g t _)
  end.

Ltac measured_by_unfolding d W T cT F :=
  let G := constr:(fun w : Measurable.sort W => ltac:(
    let body := eval cbv beta in (F w) in
    let h := head_of body in
    lazymatch h with @fst => fail | @snd => fail | @value => fail | _ => idtac end;
    let unfolded := eval cbv beta delta [h] in h in
    tryif is_fix unfolded then fail else let result := eval red in body in exact result)) in
  change (@measured d W T cT G).

Ltac measured_by_shape d W T cT F :=
  lazymatch F with
  | fun _ => ?c => exact (@measured_const d W T cT c)
  | fun w => value ?X w => measured_random X
  | fun w => value ?X w.1 => refine (measured_left _ (f := value X) _)
  | fun w => value ?X w.2 => refine (measured_right _ (f := value X) _)
  | fun w => w => exact measured_line
  | fun w => w.1 => exact (measured_left _ measured_line)
  | fun w => w.2 => exact (measured_right _ measured_line)
  | fun w => (@?f w).1 => refine (@measured_fst d W _ _ _ _ f _)
  | fun w => (@?f w).2 => refine (@measured_snd d W _ _ _ _ f _)
  | fun w => (@?f w, @?g w) => refine (@measured_pair d W _ _ _ _ f g _ _)
  | fun w => fun t => _ => refine (@measured_family d W _ _ _ F _)
  | fun w => match @?a w with true => @?f w | false => @?g w end =>
      refine (@measured_if d W T cT a f g _ _ _)
  | fun w => @GRing.add _ (@?f w) (@?g w) =>
      first [refine (@measured_add d W f g _ _) | refine (@measured_addmx d W _ _ f g _ _)]
  | fun w => @GRing.opp _ (@?f w) =>
      first [refine (@measured_opp d W f _) | refine (@measured_oppmx d W _ _ f _)]
  | fun w => @GRing.mul _ (@?f w) (@?g w) => refine (@measured_mul d W f g _ _)
  | fun w => @GRing.inv _ (@?f w) => refine (@measured_inv d W f _)
  | fun w => @GRing.exp _ (@?f w) ?n => refine (@measured_power d W f n _)
  | fun w => @GRing.natmul _ (@?f w) (@?n w) => refine (@measured_natmul d W f n _ _)
  | fun w => @Num.Def.normr _ _ (@?f w) => refine (@measured_abs d W f _)
  | fun w => Num.sqrt (@?f w) => refine (@measured_sqrt d W f _)
  | fun w => exp (@?f w) => refine (@measured_exp d W f _)
  | fun w => ln (@?f w) => refine (@measured_ln d W f _)
  | fun w => @Order.le _ _ (@?f w) (@?g w) => refine (@measured_le d W f g _ _)
  | fun w => @Order.lt _ _ (@?f w) (@?g w) => refine (@measured_lt d W f g _ _)
  | fun w => @eq_op _ (@?f w) (@?g w) =>
      first [refine (@measured_eqb d W f g _ _) | refine (@measured_eqbmx d W _ _ f g _ _)]
  | fun w => @eq _ (@?f w) (@?g w) =>
      first [refine (@measured_eq d W f g _ _) | refine (@measured_eqmx d W _ _ f g _ _)]
  | fun w => @BigOp.bigop _ ?I ?idx ?r (fun i => BigBody i ?op (@?keep i w) (@?G i w)) =>
      refine (@measured_big d W T cT op idx I r keep G _ _ _)
  | fun w => @fun_of_matrix _ ?m ?n (@?A w) ?i ?j => refine (@measured_entry d W m n A i j _)
  | fun w => @matrix_of_fun _ ?m ?n ?k (@?G w) => refine (@measured_matrix_of d W m n k G _)
  | fun w => @GRing.scale _ _ (@?c w) (@?A w) => refine (@measured_scale d W _ _ c A _ _)
  | fun w => @mulmx _ ?m ?n ?p (@?A w) (@?B w) => refine (@measured_mulmx d W m n p A B _ _)
  | fun w => nat_of_bool (@?b w) => refine (@measured_nat_of_bool d W b _)
  | fun w => addn (@?m w) (@?n w) => refine (@measured_addn d W m n _ _)
  | fun w => S (@?n w) => refine (@measured_addn d W (fun _ => 1%N) n _ _)
  | fun w => leq (@?m w) (@?n w) => refine (@measured_leq d W m n _ _)
  | fun w => is_true (@?b w) => refine (@measured_is_true d W b _)
  | fun w => indicator (@?P w) => refine (@measured_indicator d W P _)
  | fun w => extend (@?f w) => refine (@measured_extend d W f _)
  | fun w => (@?f w + @?g w)%E => refine (@measured_adde d W f g _ _)
  | fun w => (@?f w * @?g w)%E => refine (@measured_mule d W f g _ _)
  | fun w => ~ @?P w => refine (@measured_not d W P _)
  | fun w => @?P w /\ @?Q w => refine (@measured_and d W P Q _ _)
  | fun w => @?P w \/ @?Q w => refine (@measured_or d W P Q _ _)
  | fun w => @?P w -> @?Q w => refine (@measured_implies d W P Q _ _)
  | fun w => forall i : ?I, @?P i w => refine (@measured_forall d W [countType of I] P _)
  | fun w => exists i : ?I, @?P i w => refine (@measured_exists d W [countType of I] P _)
  | fun w => _ => first
    [ solve [auto 1 with measurable nocore]
    | lazymatch F with fun w => ?f (@?x w) =>
        match goal with h : borel f |- _ => refine (h d W x _) end end
    | measured_by_unfolding d W T cT F
    | measured_by_term d W T cT F
    | assumption ]
  | _ => let G := constr:(fun w : Measurable.sort W => F w) in change (@measured d W T cT G)
  end.

Ltac measured_by_hypothesis F :=
  match goal with
  | h : measured F |- _ => exact h
  | h : measured ?f |- _ => lazymatch F with fun w => f w => exact h end
  | h : forall i, measured _ |- _ => solve [simple apply h]
  | h : forall i j, measured _ |- _ => solve [simple apply h]
  | h : has_mean ?X ?f _ |- _ =>
      let G := eval cbv beta in (fun w => f (value X w)) in
      constr_eq F G; exact (has_mean_measurable h)
  | h : has_matrix_mean ?X ?f _ |- _ =>
      let G := eval cbv beta in (fun w => f (value X w)) in
      constr_eq F G; exact (has_matrix_mean_measurable h)
  end.

Ltac measurability :=
  repeat (cbv beta zeta; lazymatch goal with
  | |- forall _, _ => intro
  | |- borel _ => red
  | |- @measured ?d ?W ?T ?cT ?F => first [measured_by_hypothesis F | measured_by_shape d W T cT F]
  end).

(* These two would repeat their argument if unfolded. *)
Lemma measured_squared_norm d (W : measurableType d) m n (A : W -> 'M[R]_(m, n)) :
  measured A -> measured (fun w => squared_norm (A w)).
Proof. by measurability. Qed.

Lemma measured_normalised d (W : measurableType d) m n (A : W -> 'M[R]_(m, n)) :
  measured A -> measured (fun w => normalised (A w)).
Proof. by measurability. Qed.

#[export] Hint Extern 1 (measured (fun _ => squared_norm _)) =>
  apply: measured_squared_norm; measurability : measurable.
#[export] Hint Extern 1 (measured (fun _ => normalised _)) =>
  apply: measured_normalised; measurability : measurable.

Lemma measured_oja_product e (W : measurableType e) d eta (A : W -> nat -> 'M[R]_d) t :
  measured A -> measured (fun w => oja_product eta (A w) t).
Proof. by move=> A_measured; elim: t => [|t earlier] /=; measurability. Qed.

Lemma measured_oja e (W : measurableType e) d eta (A : W -> nat -> 'M[R]_d) g t :
  measured A -> measured g -> measured (fun w => oja eta (A w) (g w) t).
Proof. by move=> A_measured g_measured; elim: t => [|t earlier] /=; measurability. Qed.

#[export] Hint Extern 1 (measured (fun _ => oja_product _ _ _)) =>
  apply: measured_oja_product; measurability : measurable.
#[export] Hint Extern 1 (measured (fun _ => oja _ _ _ _)) =>
  apply: measured_oja; measurability : measurable.
