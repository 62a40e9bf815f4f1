(** Subloops, and the rows and columns of a loop as permutations. *)
From mathcomp Require Import all_ssreflect all_fingroup.
From Loopsat Require Import Statement.
Set Implicit Arguments.
Unset Strict Implicit.

Section Loop.
Variables (T : finType) (mul : T -> T -> T) (e : T).

Definition latin := (forall x, injective (mul x)) /\ (forall y, injective (mul^~ y)).

Definition mul_closed (H : {set T}) := {in H &, forall x y, mul x y \in H}.

(** The permutation that an injective function is. *)
Definition as_perm (f : T -> T) : {perm T} := insubd (1%g : {perm T}) (finfun f).

Lemma as_permE f : injective f -> as_perm f =1 f.
Proof.
move=> f_inj x; rewrite -pvalE [pval _]insubdK ?ffunE //.
by apply/injectiveP => y z; rewrite !ffunE => /f_inj.
Qed.

Definition L x := as_perm (mul x).
Definition R y := as_perm (mul^~ y).

Definition has_odd_line := [exists x, odd_perm (L x) || odd_perm (R x)].

Canonical multiplication_group_group := Eval hnf in [group of multiplication_group T mul].

Hypothesis loop : is_loop T mul e.

Lemma row_inj x : injective (mul x). Proof. by case: loop. Qed.
Lemma column_inj y : injective (mul^~ y). Proof. by case: loop. Qed.
Lemma mul_xe : right_id e mul. Proof. by case: loop. Qed.

Lemma LE x y : L x y = mul x y. Proof. exact/as_permE/row_inj. Qed.
Lemma RE y x : R y x = mul x y. Proof. exact: as_permE (@column_inj y) x. Qed.

Lemma L_in_group x : L x \in multiplication_group T mul.
Proof.
apply: mem_gen; rewrite inE; apply/existsP; exists x.
by apply/orP; left; apply/forallP => y; rewrite LE.
Qed.

Lemma R_in_group y : R y \in multiplication_group T mul.
Proof.
apply: mem_gen; rewrite inE; apply/existsP; exists y.
by apply/orP; right; apply/forallP => x; rewrite RE.
Qed.

Lemma group_subset (G : {group {perm T}}) :
  (forall x, L x \in G /\ R x \in G) -> multiplication_group T mul \subset G.
Proof.
move=> lines; rewrite gen_subG; apply/subsetP => p; rewrite inE => /existsP[x].
have [Lx Rx] := lines x; case/orP => /forallP p_line.
  by rewrite (_ : p = L x) //; apply/permP => y; rewrite LE; apply/eqP.
by rewrite (_ : p = R x) //; apply/permP => y; rewrite RE; apply/eqP.
Qed.

(** A row of a finite closed set permutes it, so the set holds its left quotients. *)
Lemma closed_quotient H x z :
  mul_closed H -> x \in H -> z \in H -> exists2 y, y \in H & z = mul x y.
Proof.
move=> closedH Hx Hz; apply/imsetP; suff /eqP-> : mul x @: H == H by [].
rewrite eqEcard card_imset ?leqnn ?andbT; last exact: row_inj.
by apply/subsetP => _ /imsetP[y Hy ->]; apply: closedH.
Qed.

Lemma closed_cancel H x y : mul_closed H -> x \in H -> mul x y \in H -> y \in H.
Proof. by move=> closedH Hx /(closed_quotient closedH Hx)[z Hz /row_inj->]. Qed.

End Loop.

Lemma unbreakable_intro (T : finType) (mul : T -> T -> T) e :
  (forall (H : {set T}) x, e \in H -> mul_closed mul H -> x \in H -> x != e -> H = setT) ->
  unbreakable T mul e.
Proof.
move=> whole H He closedH; have [H1 | [x /setD1P[xe Hx]]] := set_0Vmem (H :\ e).
  by left; rewrite -(setD1K He) H1 setU0.
by right; apply: whole Hx xe.
Qed.
