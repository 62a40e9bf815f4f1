(** The verifier: from a list of families to a loop of every order. *)
From mathcomp Require Import all_ssreflect all_fingroup ssralg zmodp zify.
From Loopsat Require Import Statement Table Group Search Family Generic Lines Derivations.
From Loopsat Require Single.
Set Implicit Arguments.
Unset Strict Implicit.

Section Verifier.
(** The group is S_n if this is true, and A_n if it is false. *)
Variable symmetric : bool.

Definition has_full_loop n := has_loop n (full_group _ symmetric).

Section Family.
Variable F : family.

(** The proofs do not rest on these two numbers. They are chosen so that the tests pass. *)
Let cycle_lengths := [seq (height p).2 | p <- parts F & 0 < (height p).2].
Definition period := foldr lcmn 2 cycle_lengths.
Definition stride := period.*2 %/ foldr gcdn period.*2 (cycle_lengths ++ map snd (symbols F)).

(** All members with k = r + Mm at once. *)
Definition class_test r M :=
  let G := members F (r, M, M) in
  if commutator F is Some (a, b) then
    shape_test G &&& lines_test G symmetric period
    &&& commutator_test G (constant a) (constant b) &&& generators_test G
  else false.

Theorem class_sound r M m : class_test r M -> has_full_loop (value (r + M * m) (order F)).
Proof.
rewrite /class_test; case: (commutator F) => // -[a b] /and4P[shape lines cycles generators].
set k := r + M * m; have [good loop signs] := lines_sound (erefl k) shape lines.
have member : is_member F (r, M, M) k m 0 by split; rewrite // /eval /= muln0 addn0.
have unbroken := generators_sound member loop good generators.
have [three_cycle nonassociative] := commutator_sound member loop cycles.
rewrite -(eval_substitute member) (eval_bound member).
exists (product (member_symbols F k) (member_row F k)), 0%R; split=> //.
  by rewrite -signs; apply: lemma7 loop _ _.
by move=> odd_order _; apply: product_commutative => x; apply: good_mirror.
Qed.

Definition member_table k :=
  let G := members F (constant k) in
  let entry x y := if times G (constant x) (constant y) is Some z then z.1.1 else 0 in
  mkseq (fun x => mkseq (entry x) (value k (order F))) (value k (order F)).

(** One member: as a class of its own, which is fast, or else by its table. *)
Definition member_test k :=
  class_test k 0 |||
  if value k (order F) is n.+1 then Single.table_test symmetric n (member_table k) else false.

Lemma member_sound k : member_test k -> has_full_loop (value k (order F)).
Proof.
case/orP => [/(class_sound 0) | ]; first by rewrite addn0.
by case: (value _ _) => // n /Single.table_sound.
Qed.

(** The early members of a class go one at a time, until the rest pass together. *)
Fixpoint residue_test fuel r :=
  if fuel is fuel.+1 then class_test r stride ||| member_test r &&& residue_test fuel (r + stride)
  else false.

Lemma residue_sound fuel r m : residue_test fuel r -> has_full_loop (value (r + stride * m) (order F)).
Proof.
elim: fuel r m => // fuel IH r m /orP[/class_sound // | /andP[/member_sound first /IH later]].
by case: m => [|m]; rewrite ?muln0 ?addn0 // mulnS addnA.
Qed.

Definition family_test :=
  if (order F).2 == 0 then member_test 0 else (0 < stride) &&& every (residue_test 100) (iota 0 stride).

Theorem family_sound k : family_test -> has_full_loop (value k (order F)).
Proof.
rewrite /family_test; case: eqP => [fixed /member_sound | _ /andP[positive /allP classes]].
  by rewrite /value fixed.
rewrite (divn_eq k stride) addnC mulnC; apply: (@residue_sound 100); apply: classes.
by rewrite mem_iota ltn_pmod.
Qed.

End Family.

(** Past the last start, one common period of the families' orders decides all. *)
Definition coverage_test from (orders : seq linear) :=
  let start := foldr maxn from (map fst orders) in
  let common := foldr lcmn 1 [seq o.2 | o <- orders & 0 < o.2] in
  let covers n (o : linear) := [&& o.1 <= n, o.2 %| n - o.1 & (n < start.+1) || (o.2 %| common)] in
  [&& from <= start, 0 < common
    & all (fun n => has (covers n) orders) (iota from (start.+1 + common - from))].

Lemma coverage_sound from orders n :
  coverage_test from orders -> from <= n -> exists2 o, o \in orders & exists k, n = value k o.
Proof.
rewrite /coverage_test; move: (foldr maxn _ _) (foldr lcmn _ _) => start common.
case/and3P => early positive /allP covered large; have [small | late] := leqP n start.
  have /covered/hasP[o listed /and3P[lower /dvdnP[k kE] _]] : n \in iota from (start.+1 + common - from).
    by rewrite mem_iota; lia.
  by exists o => //; exists k; rewrite /value; lia.
move: (divn_eq (n - start.+1) common) (ltn_pmod (n - start.+1) positive).
move: (_ %/ _) (_ %% _) => q r nE small.
have /covered/hasP[o listed] : start.+1 + r \in iota from (start.+1 + common - from).
  by rewrite mem_iota; lia.
rewrite ltnNge leq_addr => /and3P[lower /dvdnP[k kE] /dvdnP[l lE]].
by exists o => //; exists (k + q * l); rewrite /value; nia.
Qed.

Definition verify from families := coverage_test from (map order families) &&& every family_test families.

Theorem verify_sound from families : verify from families -> forall n, from <= n -> has_full_loop n.
Proof.
case/andP => coverage tests n /(coverage_sound coverage)[o + [k ->]].
elim: families tests {coverage} => //= F families IH /andP[/family_sound member /IH others].
by case/predU1P => [-> |].
Qed.

End Verifier.
