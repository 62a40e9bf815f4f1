(** Lemma 7: the multiplication group of an unbreakable loop, once it holds a 3-cycle. *)
From mathcomp Require Import all_ssreflect all_fingroup alt.
From Loopsat Require Import Statement Loop.
Set Implicit Arguments.
Unset Strict Implicit.
Local Open Scope group_scope.

Section Jordan.
Variables (T : finType) (G : {group {perm T}}).
Implicit Types a b c d : T.

(** The 3-cycle that takes [a] to [b], [b] to [c] and [c] to [a] is in [G]. *)
Definition three_cycle a b c := [&& a != b, b != c, c != a & tperm a b * tperm a c \in G].

Definition has_three_cycle := exists a b c, three_cycle a b c.

(** The relation of lying in one block of a system of blocks. *)
Definition block_system (r : rel T) :=
  [/\ reflexive r, symmetric r, transitive r & forall g a b, g \in G -> r a b -> r (g a) (g b)].

Definition primitive :=
  forall r a b, block_system r -> a != b -> r a b -> forall c d, r c d.

Lemma three_cycle_flip a b c : three_cycle a b c -> three_cycle a c b.
Proof.
case/and4P => ab bc ca; rewrite -groupV invMg !tpermV => Gabc.
by apply/and4P; split; rewrite // eq_sym.
Qed.

Lemma three_cycle_image g a b c :
  g \in G -> three_cycle a b c -> three_cycle (g a) (g b) (g c).
Proof.
by move=> Gg; rewrite /three_cycle !(inj_eq perm_inj) -!tpermJ -conjMg groupJr.
Qed.

Lemma three_cycle_turn a b c : three_cycle a b c -> three_cycle b c a.
Proof.
move=> abc; have /and4P[ab bc ca /three_cycle_image/(_ abc)] := abc.
by rewrite !permM tpermL tpermR tpermL (tpermD ab) 1?eq_sym // (tpermD _ bc) ?tpermR // eq_sym.
Qed.

(** Conjugation by a 3-cycle that meets another in one point replaces that point. *)
Lemma three_cycle_replace a b c d f :
  three_cycle a b c -> three_cycle a d f -> d != b -> d != c -> three_cycle d b c.
Proof.
move=> abc adf db dc.
wlog fc : b c abc db dc / f != c.
  move=> main; have [fc|] := eqVneq f c; last exact: main.
  apply/three_cycle_flip/main => //; first exact: three_cycle_flip.
  by rewrite fc eq_sym; case/and4P: abc.
have /and4P[ab bc ca _] := abc; have /and4P[ad df fa Gadf] := adf.
have [fb | fb] := eqVneq f b.
  have /and4P[_ _ _] := three_cycle_turn abc; rewrite (tpermC b a) => Gbca.
  rewrite fb in adf; have /and4P[_ _ _] := three_cycle_turn (three_cycle_turn adf).
  rewrite (tpermC b a) => /(groupM Gbca); rewrite -mulgA (mulgA (tperm a b)) tperm2 mul1g => Gbcd.
  by do 2!apply: three_cycle_turn; apply/and4P; split; rewrite // eq_sym.
have := three_cycle_image Gadf abc.
by rewrite !permM tpermL !tpermD // eq_sym.
Qed.

(** Jordan's argument: this relation is a block system, so it links all points. Then any two
    transpositions multiply to a member of [G]. *)
Definition linked a b := (a == b) || [exists c, three_cycle a b c].

Lemma linked_blocks : block_system linked.
Proof.
have flip a b : linked a b -> linked b a.
  case/predU1P => [-> | /existsP[c /three_cycle_turn/three_cycle_flip bac]].
    by rewrite /linked eqxx.
  by apply/orP; right; apply/existsP; exists c.
split=> [a | a b | a b d /flip | g a b Gg]; first by rewrite /linked eqxx.
- by apply/idP/idP; apply: flip.
- case/predU1P => [-> // | /existsP[c abc]] /predU1P[<- | /existsP[f adf]].
    by apply/flip/orP; right; apply/existsP; exists c.
  apply: flip; rewrite /linked; have [//| db] := eqVneq d b; apply/existsP.
  have [-> | dc] := eqVneq d c; last by exists c; apply: three_cycle_replace abc adf _ _.
  by exists a; apply/three_cycle_turn/three_cycle_flip.
case/predU1P => [-> | /existsP[c abc]]; first by rewrite /linked eqxx.
by apply/orP; right; apply/existsP; exists (g c); apply: three_cycle_image.
Qed.

Theorem Jordan : primitive -> has_three_cycle -> 'Alt_T \subset G.
Proof.
move=> primG [a0 [b0 [c0 abc0]]].
have link a b : a != b -> exists c, three_cycle a b c.
  suff /predU1P[-> /eqP // | /existsP //] : linked a b.
  apply: (primG _ a0 b0 linked_blocks); first by case/and4P: abc0.
  by apply/orP; right; apply/existsP; exists c0.
have adjacent a b d : a != b -> a != d -> tperm a b * tperm a d \in G.
  move=> ab ad; have [-> | db] := eqVneq d b; first by rewrite tperm2.
  have [c abc] := link a b ab; have [-> | dc] := eqVneq d c; first by case/and4P: abc.
  have [f cdf] : exists f, three_cycle c d f by apply: link; rewrite eq_sym.
  have cab := three_cycle_turn (three_cycle_turn abc).
  by have /three_cycle_turn/and4P[] // : three_cycle d a b;
    apply: three_cycle_replace cab cdf _ db; rewrite eq_sym.
have pairs a b c d : a != b -> c != d -> tperm a b * tperm c d \in G.
  move=> ab cd; have [ac | ac] := eqVneq a c; first by rewrite -ac in cd *; apply: adjacent.
  rewrite -(mulKg (tperm a c) (tperm c d)) tpermV (mulgA (tperm a b)).
  apply: groupM; first exact: adjacent.
  by rewrite tpermC adjacent // eq_sym.
apply/subsetP => p; rewrite Alt_even; have [ts -> dts] := prod_tpermP p.
rewrite odd_perm_prod //; have [m] := ubnP (size ts).
elim: m ts dts => // m IH [|s [|t ts]] //=; first by rewrite big_nil.
case/and3P => ds dt dts /ltnW small; rewrite negbK !big_cons mulgA => even.
by rewrite groupM ?pairs ?IH.
Qed.

End Jordan.

Definition full_group (T : finType) (symmetric : bool) : {set {perm T}} :=
  if symmetric then 'Sym_T else 'Alt_T.

Section Lemma7.
Variables (T : finType) (mul : T -> T -> T) (e : T).
Hypothesis loop : is_loop T mul e.
Local Notation G := (multiplication_group_group mul).

(** The rows move each point to [e], so it is enough to look at the block of [e]. *)
Lemma primitive_intro :
  (forall r x, block_system G r -> x != e -> r e x -> forall y, r e y) -> primitive G.
Proof.
move=> whole r a b blocks ab rab c d; have [_ sym trans moved] := blocks.
have a_to_e : (L mul a)^-1 a = e by apply: (canLR (permK _)); rewrite (LE loop) (mul_xe loop).
suff all_e y : r e y by apply: (trans e); rewrite // sym.
apply: (whole r ((L mul a)^-1 b)); rewrite // -a_to_e ?(inj_eq perm_inj) 1?eq_sym //.
by apply: moved; rewrite // groupV (L_in_group loop).
Qed.

(** The block of [e] is a subloop. *)
Lemma unbreakable_primitive : unbreakable T mul e -> primitive G.
Proof.
move=> unbroken; apply: primitive_intro => r x [refl _ trans moved] xe ex y.
have [||/setP/(_ x)|/setP/(_ y)] := unbroken [set z | r e z]; rewrite ?inE //.
  move=> u v; rewrite !inE => eu /(moved _ _ _ (L_in_group loop u)).
  by rewrite !(LE loop) (mul_xe loop); apply: trans.
by rewrite ex (negPf xe).
Qed.

Lemma primitive_group :
  primitive G -> has_three_cycle G -> multiplication_group T mul = full_group T (has_odd_line mul).
Proof.
move=> primG /(Jordan primG) AltG; apply/eqP; rewrite eqEsubset /full_group.
case: ifP => [/existsP[x odd_x] | /existsPn even]; last first.
  by rewrite AltG (group_subset loop) // => x; rewrite !Alt_even; apply/norP.
have [g Gg odd_g] : exists2 g, g \in G & odd_perm g.
  by case/orP: odd_x; [exists (L mul x) | exists (R mul x)];
    rewrite ?(L_in_group loop) ?(R_in_group loop).
rewrite subsetT; apply/subsetP => p _; have [odd_p | even_p] := boolP (odd_perm p).
  by rewrite -(groupMr p Gg) (subsetP AltG) // Alt_even odd_permM odd_p odd_g.
by rewrite (subsetP AltG) ?Alt_even.
Qed.

Theorem lemma7 :
  unbreakable T mul e -> has_three_cycle G ->
  multiplication_group T mul = full_group T (has_odd_line mul).
Proof. by move/unbreakable_primitive; apply: primitive_group. Qed.

End Lemma7.
