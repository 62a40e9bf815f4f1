(** The checker of one table of order [n.+1], given as the list of its rows.

    Each [_test] is a boolean to compute, and the theorem after it says what a pass proves. *)
From Coq Require Import NArith.
From mathcomp Require Import all_ssreflect all_fingroup alt.
From Loopsat Require Import Statement Loop Sign Group Search.
Set Implicit Arguments.
Unset Strict Implicit.

Section Single.
Variables (n : nat) (table : seq (seq nat)).
Local Notation T := 'I_n.+1.
Local Notation elements := (iota 0 n.+1).

Definition row x := nth [::] table x.
Definition entry x y := nth 0 (row x) y.
Definition operation (x y : T) : T := inord (entry x y).

Definition column y := mkseq (entry^~ y) n.+1.
Definition lines := mkseq row n.+1 ++ mkseq column n.+1.

Definition for_all p := every p elements.

Lemma for_allP (p : pred nat) : reflect (forall x : T, p x) (for_all p).
Proof.
rewrite /for_all everyE; apply: (iffP allP) => all_p x.
  by rewrite all_p // mem_iota ltn_ord.
by rewrite mem_iota => xn; apply: (all_p (Ordinal xn)).
Qed.

Definition has_all known := (n < size known) &&& for_all (among known).

Lemma has_allP known (x : T) : has_all known -> (x : nat) \in known.
Proof. by case/andP => _ /for_allP/(_ x); rewrite amongE. Qed.

Definition latin_test := for_all (fun x => permutes n.+1 (row x) && permutes n.+1 (column x)).

Hypothesis is_latin : latin_test.
Local Notation mul := operation.

Lemma row_permutes (x : T) : permutes n.+1 (row x).
Proof. by case/andP: (for_allP _ is_latin x). Qed.

Lemma mulE x y : mul x y = entry x y :> nat.
Proof. exact/inordK/permutes_lt/ltn_ord/row_permutes. Qed.

Theorem latin_sound : latin mul.
Proof.
split=> x y z /(congr1 (@nat_of_ord _)); rewrite !mulE => same; apply: ord_inj.
  exact: permutes_inj (row_permutes x) _ _ same.
have /andP[_ /permutes_inj] := for_allP _ is_latin x.
by apply; rewrite ?nth_mkseq.
Qed.

Definition commutative_test := for_all (fun x => for_all (fun y => entry x y == entry y x)).

Theorem commutativeP : reflect (commutative mul) commutative_test.
Proof.
apply: (iffP (for_allP _)) => same x; last by apply/for_allP => y; rewrite -!mulE same.
by move=> y; apply/ord_inj/eqP; rewrite !mulE; apply: for_allP (same x) y.
Qed.

Definition associative_test :=
  for_all (fun x => for_all (fun y => map (nth 0 (row x)) (row y) == row (entry x y))).

Theorem associativeP : reflect (associative mul) associative_test.
Proof.
have size_row (x : T) := permutes_size (row_permutes x).
apply: (iffP (for_allP _)) => same x.
  move=> y z; apply: ord_inj; rewrite !mulE [RHS]/entry -(eqP (for_allP _ (same x) y)).
  by rewrite (nth_map 0) ?size_row.
apply/for_allP => y; apply/eqP/(@eq_from_nth _ 0); rewrite -mulE size_map !size_row // => z zn.
by have /(congr1 (@nat_of_ord _)) := same x y (Ordinal zn); rewrite (nth_map 0) ?size_row // !mulE.
Qed.

Variable e : T.

Definition identity_test := for_all (fun x => (entry e x == x) && (entry x e == x)).

Theorem loop_sound : identity_test -> is_loop _ mul e.
Proof.
move/for_allP => unit; have [rows columns] := latin_sound.
by split=> // x; apply: ord_inj; rewrite mulE; case/andP: (unit x) => /eqP + /eqP.
Qed.

(** [H] lists a subloop that is neither trivial nor everything. *)
Definition subloop_test (H : seq nat) :=
  [&& (e : nat) \in H, ~~ for_all (fun x => (x \in H) ==> (x == e)), ~~ for_all (mem H)
    & all (fun x => all (fun y => among H (entry x y)) H) H].

Theorem subloop_sound H : subloop_test H -> ~ unbreakable _ mul e.
Proof.
case/and4P => He /for_allP nontrivial /for_allP proper /allP closedH.
case/(_ [set x : T | (x : nat) \in H]) => [|x y|/setP same|/setP same].
- by rewrite inE.
- by rewrite !inE mulE -[entry _ _ \in _]amongE => /closedH/allP; apply.
- by apply: nontrivial => x; have := same x; rewrite !inE => ->; apply/implyP.
by apply: proper => x; have := same x; rewrite !inE.
Qed.

Definition products x done := map (entry x) done ++ map (entry^~ x) done.

Definition unbreakable_test :=
  all_generate products has_all n.+1 [:: e : nat] [::] [seq x <- elements | x != e :> nat].

Theorem unbreakable_sound : unbreakable_test -> unbreakable _ mul e.
Proof.
move=> test; apply: unbreakable_intro => H x He closedH Hx xe.
pose P (y : nat) := exists2 z : T, z \in H & y = z.
have [||||known whole Pknown] := all_generate_sound (P := P) (x := x : nat) _ test.
- move=> _ done [y Hy ->] Pdone; apply: holds_cat => _ /mapP[_ /Pdone[z Hz ->] ->].
    by exists (mul y z); rewrite ?mulE ?closedH.
  by exists (mul z y); rewrite ?mulE ?closedH.
- by apply: holds_cons => //; exists e.
- by rewrite mem_filter mem_iota ltn_ord !andbT.
- by exists x.
by apply/setP => y; rewrite inE; have [z + /ord_inj->] := Pknown _ (has_allP y whole).
Qed.

Hypothesis has_identity : identity_test.
Let loop := loop_sound has_identity.
Local Notation G := (multiplication_group_group mul).

(** [images] lists a member of the multiplication group. *)
Definition in_group images := exists2 g, g \in G & forall x : T, nth 0 images x = g x.

Lemma lines_in_group line : line \in lines -> in_group line.
Proof.
rewrite mem_cat => /orP[] /mapP[x]; rewrite mem_iota => xn ->.
  by exists (L mul (Ordinal xn)) => [|y]; rewrite ?(L_in_group loop) // (LE loop) mulE.
by exists (R mul (Ordinal xn)) => [|y]; rewrite ?(R_in_group loop) // (RE loop) mulE nth_mkseq.
Qed.

(** The images of [x] under the maps z ↦ g(y) \ g(y z), for each line g. They fix [e]. *)
Definition inner_images x :=
  let times_x := column x in
  let image g y :=
    let u := nth 0 g y in let v := nth 0 g (nth 0 times_x y) in
    if v == nth 0 times_x u then None else Some (index v (row u)) in
  flatten [seq pmap (image g) elements | g <- lines].

(** The stabiliser of [e] has one orbit on the other elements. *)
Definition doubly_transitive_test :=
  let start := (e == 0 :> nat) : nat in
  (start <= n) &&& derives (fun x _ => inner_images x) (fun known => has_all ((e : nat) :: known))
                     n.+1 [::] [:: start].

Lemma doubly_transitive_sound : doubly_transitive_test -> primitive G.
Proof.
case/andP => small; pose start : T := Ordinal (small : _ < n.+1).
pose P (x : nat) := exists2 g, g \in G & g e = e /\ x = g start.
case/(derives_sound (P := P)) => // [_ _ [h Gh [he ->]] _ z | | known whole Pknown].
- case/flatten_mapP => line /lines_in_group[g Gg gE]; rewrite mem_pmap => /mapP[y'].
  rewrite mem_iota => yn; pose y : T := Ordinal yn; cbv zeta; case: ifP => // _ [->].
  exists (h * L mul y * g * (L mul (g y))^-1)%g; first by rewrite !(groupM, groupV, L_in_group loop).
  rewrite !permM he !(LE loop) (mul_xe loop); split.
    by apply: (canLR (permK _)); rewrite (LE loop) (mul_xe loop).
  rewrite -[y']/(y : nat) nth_mkseq // -mulE !gE -{1}[g (mul _ _)](permKV (L mul (g y))).
  have row_gy := row_permutes (g y); rewrite (LE loop) mulE index_uniq ?(permutes_size row_gy) //.
  by rewrite (perm_uniq (permutes_perm row_gy)) iota_uniq.
- by apply: holds_cons => //; exists 1%g; rewrite ?perm1.
have orbit (x : T) : x != e -> exists2 g, g \in G & g e = e /\ x = g start.
  case/predU1P: (has_allP x whole) => [/ord_inj-> /eqP // | /Pknown[g Gg [ge /ord_inj]]].
  by exists g.
apply: (primitive_intro loop) => r x [refl _ _ moved] /orbit[g Gg [ge ->]] ex y.
have [-> // | /orbit[h Gh [he ->]]] := eqVneq y e.
by rewrite -he; apply: (moved) => //; have := moved _ _ _ (groupVr Gg) ex; rewrite -{1}ge !permK.
Qed.

(** Multiplies [g] by lines that a congruential generator picks, until Lemma 6 applies. *)
Fixpoint finds_three_cycle (all_lines : seq (seq nat)) fuel (seed : N) (g : seq nat) :=
  if fuel is fuel.+1 then
    let seed := N.modulo (N.mul seed 48271) 2147483647 in
    let line := nth elements all_lines (N.to_nat (N.modulo seed (N.of_nat n.+1.*2))) in
    let g := mkseq (fun x => nth 0 line (nth 0 g x)) n.+1 in
    let next x := if x <= n then Some (nth 0 g x) else None in
    gives_three_cycle next (fun x y => [&& x <= n, y <= n & x != y]) elements
    ||| finds_three_cycle all_lines fuel seed g
  else false.

Lemma identity_in_group : in_group elements.
Proof. by exists 1%g => // x; rewrite perm1 nth_iota. Qed.

Lemma finds_three_cycle_sound fuel seed g :
  finds_three_cycle lines fuel seed g -> in_group g -> has_three_cycle G.
Proof.
elim: fuel seed g => // fuel IH seed g + [p Gp pE]; cbn [finds_three_cycle].
set line := nth _ lines _; set g' := mkseq _ _.
have [q Gq qE] : in_group line.
  rewrite /line; move: (N.to_nat _) => i; have [small | large] := ltnP i (size lines).
    exact/lines_in_group/mem_nth.
  by rewrite nth_default //; apply: identity_in_group.
have g'E (x : T) : nth 0 g' x = (p * q)%g x by rewrite nth_mkseq // pE qE permM.
case/orP => [found | /IH]; last by apply; exists (p * q)%g; rewrite ?groupM.
apply: (gives_three_cycle_sound (g := (p * q)%g) (element := inord) _ _ found).
- by move=> x y; case: ifP => // xn [<-]; rewrite -{2}(@inordK n x) // g'E inord_val.
- by move=> x y /and3P[xn yn]; rewrite -(inj_eq (@ord_inj _)) !inordK.
- exact: groupM.
by move=> u _; rewrite -(inord_val u) map_f // mem_iota ltn_ord.
Qed.

Lemma odd_listE (p : {perm T}) images :
  size images = n.+1 -> (forall x : T, nth 0 images x = p x) -> odd_list images = odd_perm p.
Proof.
move=> sized pE; rewrite -(@odd_imagesE _ val (enum T)) => [||z]; last by rewrite mem_enum.
  rewrite /odd_list sized val_enum_ord -(eq_map pE) (map_comp (nth 0 images) val) val_enum_ord.
  by rewrite -{3}sized -/(mkseq _ _) mkseq_nth.
exact: val_inj.
Qed.

Definition even_test := for_all (fun x => ~~ (odd_list (row x) || odd_list (column x))).

Lemma even_testE : even_test = ~~ has_odd_line mul.
Proof.
have signs (x : T) : odd_list (row x) || odd_list (column x) = odd_perm (L mul x) || odd_perm (R mul x).
  congr orb; apply: odd_listE => [|y]; rewrite ?size_mkseq ?(permutes_size (row_permutes x)) //.
    by rewrite (LE loop) mulE.
  by rewrite (RE loop) mulE nth_mkseq.
by apply/for_allP/existsPn => even x; [rewrite -signs | rewrite signs].
Qed.

Definition group_test symmetric :=
  (even_test == ~~ symmetric) &&& (unbreakable_test ||| doubly_transitive_test)
  &&& finds_three_cycle lines 4000 1 elements.

Theorem group_sound symmetric :
  group_test symmetric -> multiplication_group _ mul = full_group _ symmetric.
Proof.
case/and3P => + blocks /finds_three_cycle_sound/(_ identity_in_group).
rewrite even_testE => /eqP/negb_inj<-; apply: (primitive_group loop).
by case/orP: blocks => [/unbreakable_sound/(unbreakable_primitive loop) | /doubly_transitive_sound].
Qed.

End Single.

Arguments operation {n} table x y.
Arguments group_sound {n table} is_latin {e} has_identity symmetric.

Definition table_test symmetric n table :=
  latin_test n table &&& identity_test table (@ord0 n) &&& ~~ associative_test n table
  &&& (odd n.+1 ==> (7 <= n.+1) ==> commutative_test n table)
  &&& unbreakable_test table (@ord0 n) &&& group_test table (@ord0 n) symmetric.

Theorem table_sound symmetric n table :
  table_test symmetric n table -> has_loop n.+1 (full_group _ symmetric).
Proof.
case/and5P => square unit /(associativeP square) nonassociative commutes /andP[unbroken group].
exists (operation table), ord0; split=> //.
- exact: loop_sound.
- exact: unbreakable_sound.
- exact: (group_sound square unit).
by move=> odd_n large; apply/(commutativeP square); rewrite odd_n large in commutes.
Qed.
