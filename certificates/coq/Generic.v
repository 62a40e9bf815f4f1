(** Lemma 2: one computation that runs in the same way in many members of a family.

    Its numbers are a + bi + cj, for all i and j at once. A comparison that the coefficients do not
    decide makes the computation fail, so whatever it returns is true for all i and j. *)
From mathcomp Require Import all_ssreflect ssralg zmodp zify.
From Loopsat Require Import Table Search Family.
Set Implicit Arguments.
Unset Strict Implicit.
Import GRing.Theory.

Definition form := (nat * nat * nat)%type.
Implicit Types x y z : form.

Definition constant a : form := (a, 0, 0).
Definition add x y : form := (x.1.1 + y.1.1, x.1.2 + y.1.2, x.2 + y.2).
Definition sub x y : form := (x.1.1 - y.1.1, x.1.2 - y.1.2, x.2 - y.2).

(** True if it holds for all i and j, so both [lt x y] and [le y x] may be false. *)
Definition le x y := (x.1.2 <= y.1.2) &&& (x.2 <= y.2) &&& (x.1.1 <= y.1.1).
Definition lt x y := le (x.1.1.+1, x.1.2, x.2) y.
Definition residue x m := if (m %| x.1.2) && (m %| x.2) then Some (x.1.1 %% m) else None.

(** The number [s] of a family, with [K] for k. *)
Definition substitute (K : form) (s : linear) : form := (s.1 + s.2 * K.1.1, s.2 * K.1.2, s.2 * K.2).

(** A generic table: its order, its symbols, and its parts with their heights. *)
Record generic := Generic { bound : form; points : seq form; strips : seq (form * seq (seq nat)) }.

(** The members of a family whose k is a value of [K]. *)
Definition members F K :=
  Generic (substitute K (order F)) (map (substitute K) (symbols F))
          [seq (substitute K (height p), rows p) | p <- parts F].

Section Operations.
Variable G : generic.
Local Notation N := (bound G).
Local Notation zero := (constant 0).

Definition plus x y := let z := add x y in if le N z then sub z N else z.

Definition minus x y :=
  if le y x then Some (sub x y) else if le y (add x N) then Some (sub (add x N) y) else None.

(** Both are elements, and they differ. *)
Definition apart x y := (lt x y &&& lt y N) ||| (lt y x &&& lt x N).

Fixpoint find_row (strips : seq (form * seq (seq nat))) x :=
  if strips is (h, rows) :: strips then
    if lt x h then omap (nth [::] rows) (residue x (size rows))
    else if le h x then find_row strips (sub x h) else None
  else None.

Definition row_of x := if lt x N then find_row (strips G) x else None.

Definition times x y :=
  let z := plus x y in
  if every (apart z) (points G) then Some z
  else if z \in points G then
    let? r := row_of x in Some (nth zero (points G) (nth 0 r (index z (points G))))
  else None.

(** The left quotient: a guess, which is then multiplied back. *)
Definition quotient x z :=
  let? r := if z \in points G then row_of x else Some [::] in
  let? y := minus (if r is [::] then z else nth zero (points G) (index (index z (points G)) r)) x in
  if times x y == Some z then Some y else None.

(** The order is positive, and the symbols are distinct. *)
Definition shape_test := lt zero N && pairwise apart (points G).

End Operations.

Section Lemma2.
Variables (F : family) (K : form) (k i j : nat).

Definition eval x := x.1.1 + x.1.2 * i + x.2 * j.

Lemma eval_constant a : eval (constant a) = a.
Proof. by rewrite /eval /= !addn0. Qed.

Lemma eval_add x y : eval (add x y) = eval x + eval y.
Proof. rewrite /eval /=; lia. Qed.

Lemma eval_sub x y : le y x -> eval (sub x y) + eval y = eval x.
Proof. by case/and3P => b c a; rewrite -eval_add /eval /= !subnK. Qed.

Lemma le_sound x y : le x y -> eval x <= eval y.
Proof. by move/eval_sub<-; apply: leq_addl. Qed.

Lemma lt_sound x y : lt x y -> eval x < eval y.
Proof. exact: le_sound. Qed.

Lemma residue_sound x m r : residue x m = Some r -> eval x %% m = r.
Proof.
rewrite /residue /eval; case: andP => // -[/dvdnP[b ->] /dvdnP[c ->]] [<-].
by rewrite !(mulnAC _ m) -addnA -mulnDl addnC modnMDl.
Qed.

Local Notation G := (members F K).
Local Notation n := (last_element F k).
Local Notation S := (member_symbols F k).
Local Notation mul := (product S (member_row F k)).

Definition element x : 'I_n.+1 := inZp (eval x).

(** At [i] and [j], the generic table is member [k]. *)
Definition is_member := eval K = k /\ shape_test G.
Hypothesis member : is_member.

Lemma eval_substitute s : eval (substitute K s) = value k s.
Proof. by case: member => <- _; rewrite /eval /value /=; lia. Qed.

Lemma eval_bound : eval (bound G) = n.+1.
Proof.
have [_ /andP[/lt_sound + _]] := member.
by rewrite eval_constant eval_substitute => /prednK.
Qed.

Lemma element_small x : lt x (bound G) -> element x = eval x :> nat.
Proof. by move/lt_sound; rewrite eval_bound; apply: modn_small. Qed.

Lemma element_zero : element (constant 0) = 0%R.
Proof. by apply: val_inj; rewrite /= eval_constant mod0n. Qed.

Lemma element_add x y : element (add x y) = (element x + element y)%R.
Proof. by apply: val_inj; rewrite /= eval_add modnDm. Qed.

Lemma element_sub x y : le y x -> element (sub x y) = (element x - element y)%R.
Proof. by move=> yx; apply: (canRL (addrK _)); rewrite -element_add /element eval_add eval_sub. Qed.

Lemma element_bound : element (bound G) = 0%R.
Proof. by apply: ord_inj; rewrite /element eval_bound /= modnn. Qed.

Lemma plus_sound x y : element (plus G x y) = (element x + element y)%R.
Proof.
by rewrite /plus; case: ifP => [/element_sub-> | _]; rewrite ?element_bound ?subr0 element_add.
Qed.

Lemma minus_sound x y z : minus G x y = Some z -> (element x - element y)%R = element z.
Proof.
rewrite /minus; do 2?case: ifP => [/element_sub + [<-] | _] //.
by rewrite element_add element_bound addr0.
Qed.

Lemma apart_sound x y : apart G x y -> element x != element y.
Proof.
suff less u v : lt u v && lt v (bound G) -> element u != element v.
  by case/orP => /less //; rewrite eq_sym.
case/andP => /lt_sound uv /lt_sound; rewrite eval_bound => vn.
by rewrite -val_eqE /= !modn_small ?neq_ltn ?uv // (ltn_trans uv).
Qed.

Lemma symbolsE : S = map element (points G).
Proof. by rewrite -map_comp; apply: eq_map => s; rewrite /= /element eval_substitute. Qed.

Lemma size_symbols : size S = size (points G).
Proof. by rewrite !size_map. Qed.

Lemma symbols_uniq : uniq S.
Proof.
have [_ /andP[_]] := member; rewrite symbolsE uniq_pairwise (pairwise_map element).
by apply: sub_pairwise => x y /apart_sound.
Qed.

Lemma nth_symbols p : (S`_p)%R = element (nth (constant 0) (points G) p).
Proof. by rewrite symbolsE -element_zero; elim: (points G) p => [|s l IH] [|p] /=. Qed.

Lemma row_sound x r : row_of G x = Some r -> member_row F k (element x) = r.
Proof.
rewrite /row_of /member_row; case: ifP => // /element_small-> /=.
elim: (parts F) x => //= p ps IH x; rewrite -eval_substitute; case: ifP => [/lt_sound-> | _].
  by case phase: (residue _ _) => [q|] // [<-]; rewrite (residue_sound phase).
by case: ifP => // /eval_sub<- /IH; rewrite ltnNge leq_addl addnK.
Qed.

Theorem lemma2_product x y z : times G x y = Some z -> mul (element x) (element y) = element z.
Proof.
rewrite /times /product /arrange -plus_sound; set u := plus _ _ _.
case: ifP => [/allP outside [<-] | _].
  by rewrite ifN // symbolsE; apply/mapP => -[s /outside/apart_sound/eqP].
case: ifP => // symbol; case found: (row_of _ _) => [r|] // [<-].
have -> : element u = (S`_(index u (points G)))%R by rewrite nth_symbols nth_index.
by rewrite mem_nth ?index_uniq ?symbols_uniq ?size_symbols ?index_mem // (row_sound found) nth_symbols.
Qed.

Theorem lemma2_quotient x y z : quotient G x z = Some y -> mul (element x) (element y) = element z.
Proof.
rewrite /quotient; case: (if z \in _ then _ else _) => // r; case: (minus _ _ _) => // u.
by case: eqP => // /lemma2_product + [<-].
Qed.

End Lemma2.
