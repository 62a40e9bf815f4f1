(** Two searches that serve single tables and families alike. [X] holds the names of elements. *)
From mathcomp Require Import all_ssreflect all_fingroup.
From Loopsat Require Import Group Commutator.
Set Implicit Arguments.
Unset Strict Implicit.

(** [vm_compute] evaluates both sides of [&&] and [||]. These stop at the first answer. *)
Notation "a &&& b" := (if a then b else false) (at level 41, right associativity, only parsing).
Notation "a ||| b" := (if a then true else b) (at level 51, right associativity, only parsing).

Notation "'let?' x := a 'in' b" := (if a is Some x then b else None)
  (at level 200, x name, a at level 100, b at level 200, only parsing).

Section Lazy.
Variables (X : Type) (p : pred X).
Fixpoint every s := if s is x :: s then p x &&& every s else true.
Fixpoint any s := if s is x :: s then p x ||| any s else false.
Lemma everyE s : every s = all p s. Proof. by []. Qed.
Lemma anyE s : any s = has p s. Proof. by []. Qed.
End Lazy.

(** All the results, if none fails. *)
Fixpoint collect X Y (f : X -> option Y) s :=
  if s is x :: s then let? y := f x in omap (cons y) (collect f s) else Some [::].

Lemma collect_sound X Y Z (f : X -> option Y) (g : X -> Z) (h : Y -> Z) s t :
  (forall x y, f x = Some y -> g x = h y) -> collect f s = Some t -> map g s = map h t.
Proof.
move=> agree; elim: s t => [_ [<-] // | x s IH t] /=; case fx: (f x) => [y|] //.
by case: (collect f s) IH => // u IH [<-]; rewrite (agree _ _ fx) (IH u).
Qed.

Section Closure.
Variables (X : eqType) (step : X -> seq X -> seq X).

Definition among (s : seq X) x := any (pred1 x) s.

Lemma amongE s x : among s x = (x \in s).
Proof. exact: has_pred1. Qed.

(** Breadth first: [step x done] is what follows from [x] and the elements before it. *)
Fixpoint derives (goal : pred (seq X)) fuel (done queue : seq X) :=
  goal (queue ++ done) |||
  if (fuel, queue) is (fuel.+1, x :: queue) then
    let done := x :: done in
    let add queue z := if among done z ||| among queue z then queue else rcons queue z in
    derives goal fuel done (foldl add queue (step x done))
  else false.

(** Each seed leads to all that is wanted, or to an earlier seed. *)
Fixpoint all_generate (whole : pred (seq X)) fuel (start earlier seeds : seq X) :=
  if seeds is x :: seeds then
    derives (fun known => any (among earlier) known ||| whole known) fuel start [:: x]
    &&& all_generate whole fuel start (x :: earlier) seeds
  else true.

Variable P : X -> Prop.
Definition holds (s : seq X) := forall x, x \in s -> P x.
Hypothesis step_sound : forall x done, P x -> holds done -> holds (step x done).

Lemma holds_cons x s : P x -> holds s -> holds (x :: s).
Proof. by move=> Px Ps y /predU1P[-> | /Ps]. Qed.

Lemma holds_cat s t : holds s -> holds t -> holds (s ++ t).
Proof. by move=> Ps Pt y; rewrite mem_cat => /orP[/Ps | /Pt]. Qed.

Lemma derives_sound goal fuel done queue :
  derives goal fuel done queue -> holds done -> holds queue -> exists2 known, goal known & holds known.
Proof.
elim: fuel done queue => [|fuel IH] done queue /= + Pdone Pqueue;
  (case: ifP => [reached _ | _] //); do ?by exists (queue ++ done) => //; apply: holds_cat.
case: queue Pqueue => // x queue Pqueue; have Px := Pqueue x (mem_head _ _).
have Pdone' := holds_cons Px Pdone; move/IH; apply=> //.
have {Pqueue} : holds queue by move=> y /(@mem_behead _ (x :: queue))/Pqueue.
elim: (step _ _) queue (step_sound Px Pdone') => //= z new IHnew queue Pnew Pqueue.
apply: IHnew => [y /(@mem_behead _ (z :: new))/Pnew // | y]; case: ifP => _; first exact: Pqueue.
by rewrite mem_rcons; apply: holds_cons Pqueue y; apply/Pnew/mem_head.
Qed.

Lemma all_generate_sound whole fuel start seeds x :
  all_generate whole fuel start [::] seeds -> holds start -> x \in seeds -> P x ->
  exists2 known, whole known & holds known.
Proof.
move=> + Pstart; set goal := exists2 _, _ & _.
have : forall y, y \in [::] -> P y -> goal by [].
elim: seeds [::] => // y seeds IH earlier generate /= /andP[derived rest].
have from_y : P y -> goal.
  move=> Py; have [|known /orP[/hasP[z known_z early] | all_known] Pknown] := derives_sound derived Pstart.
  - exact: holds_cons.
  - by apply: (generate z) (Pknown z known_z); rewrite -amongE.
  by exists known.
by case/predU1P => [-> // |]; apply: IH rest => z /predU1P[-> // | /generate].
Qed.

End Closure.

Section Cycles.
Variables (X : eqType) (next : X -> option X) (apart : rel X).

(** From [y], which is [m] steps past [x], the cycle closes at a length that 3 does not divide. *)
Fixpoint harmless fuel x y m :=
  if (fuel, next y) is (fuel.+1, Some z) then
    if z == x then ~~ (3 %| m.+1) else harmless fuel x z m.+1
  else false.

(** The test of Lemma 6: one cycle has length 3, and no other has a multiple of 3. *)
Definition gives_three_cycle (moved : seq X) :=
  if [seq x <- moved | ~~ harmless (size moved) x x 0] is x :: rest then
    if next x is Some y then
      if next y is Some z then [&& apart x y, next z == Some x & all (mem [:: x; y; z]) rest] else false
    else false
  else false.

Variables (T : finType) (G : {group {perm T}}) (g : {perm T}) (element : X -> T).
Hypothesis next_sound : forall x y, next x = Some y -> g (element x) = element y.
Hypothesis apart_sound : forall x y, apart x y -> element x != element y.

Lemma harmless_sound fuel x y m :
  harmless fuel x y m -> (g ^+ m)%g (element x) = element y ->
  exists2 l, ~~ (3 %| l) & (g ^+ l)%g (element x) = element x.
Proof.
elim: fuel y m => //= fuel IH y m; case yz: (next y) => [z|] // + gm.
have gz : (g ^+ m.+1)%g (element x) = element z by rewrite expgSr permM gm (next_sound yz).
by case: eqP gz => [-> | _ gz /IH]; [exists m.+1 | apply].
Qed.

Lemma gives_three_cycle_sound moved :
  gives_three_cycle moved -> g \in G -> (forall u, g u != u -> u \in map element moved) ->
  has_three_cycle G.
Proof.
rewrite /gives_three_cycle; case suspects: (filter _ _) => [|x rest] //.
case xy: (next x) => [y|] //; case yz: (next y) => [z|] //.
case/and3P => /apart_sound ne /eqP zx /allP on_cycle Gg support.
exists (element x), (element y), (element z).
apply: (lemma6_power Gg ne (next_sound xy) (next_sound yz) (next_sound zx)) => u.
have [fixed | /support/mapP[v moved_v ->] outside] := eqVneq (g u) u; first by exists 1.
apply: (@harmless_sound (size moved) v v 0); rewrite ?perm1 //; apply: contraNT outside => suspect.
apply: (@map_f _ _ element [:: x; y; z]).
have /predU1P[-> | /on_cycle //] : v \in x :: rest by rewrite -suspects mem_filter suspect.
exact: mem_head.
Qed.

End Cycles.
