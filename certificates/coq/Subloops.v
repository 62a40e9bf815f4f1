(** Lemmas 4 and 5: what a subloop of a rearranged table of Z_n must hold. *)
From mathcomp Require Import all_ssreflect ssralg zmodp.
From Loopsat Require Import Statement Loop Sign Table.
Set Implicit Arguments.
Unset Strict Implicit.
Import GRing.Theory.
Local Open Scope ring_scope.

Section Subloop.
Variables (n : nat) (S : seq 'I_n.+1) (row : 'I_n.+1 -> seq nat) (H : {set 'I_n.+1}).
Local Notation mul := (product S row).
Hypothesis closedH : mul_closed mul H.

Section Lemma4.
Hypotheses (rows : forall x, permutes (size S) (row x)) (loop : is_loop _ mul 0) (H0 : 0 \in H).

(** Otherwise each nonzero product in [H] is a sum. Let x y = 0, and solve x z = (x + x) y in [H].
    Then z = x + y, which must be 0, so y = - x. *)
Theorem lemma4 x :
  x \in H -> x != 0 -> mul x x != 0 -> mul x (- x) != 0 -> has (fun s => (s \in H) && (s != 0)) S.
Proof.
move=> Hx x0 diagonal; apply: contraNT => /hasPn no_symbol.
have zero s : s \in S -> s \in H -> s = 0 by move=> /no_symbol + Hs; rewrite Hs negbK => /eqP.
have plain y z : y \in H -> z \in H -> mul y z != 0 -> mul y z = y + z.
  move=> Hy Hz nonzero; apply: product_plain; rewrite -(arrange_symbol _ (rows y)).
  by apply: contra nonzero => /zero/(_ (closedH Hy Hz))/eqP.
have [y Hy /esym xy] := closed_quotient loop closedH Hx H0.
have Hxx : x + x \in H by rewrite -plain ?closedH.
have xxy : mul (x + x) y != 0.
  by apply: contra x0; rewrite -{1}xy => /eqP/(column_inj loop)/(canRL (addrK x))->; rewrite subrr.
have [z Hz xz] := closed_quotient loop closedH Hx (closedH Hxx Hy).
have Hxy : x + y \in H.
  by move: (xz); rewrite plain // plain -?xz // -addrA => /addrI->.
suff /eqP : x + y = 0 by rewrite addr_eq0 -eqr_oppLR => /eqP->; apply/eqP.
by have [/zero-> | /(product_plain row)<-] := boolP (x + y \in S).
Qed.

End Lemma4.

Section Lemma5.
Hypothesis H1 : Zp1 \in H.

Lemma successor m : inZp m \in H -> inZp m.+1 \notin S -> inZp m.+1 \in H.
Proof.
have -> : inZp m.+1 = Zp1 + inZp m :> 'I_n.+1 by apply: val_inj; rewrite /= modnDm.
by move=> Hm /(product_plain row)<-; apply: closedH.
Qed.

Theorem lemma5_run x y :
  inZp x \in H -> (x <= y <= n)%N -> (forall s, s \in S -> ~~ (x < s <= y)%N) -> inZp y \in H.
Proof.
move=> Hx; elim: y => [|y IH] /andP[]; first by rewrite leqn0 => /eqP<-.
rewrite leq_eqVlt ltnS => /predU1P[<- // | xy] yn gap; apply: successor.
  apply: IH => [|s /gap]; first by rewrite xy ltnW.
  by apply: contra => /andP[-> /leqW].
by apply/negP => /gap; rewrite /= modn_small // ltnS xy leqnn.
Qed.

Theorem lemma5_whole : 0 \in H -> {subset S <= H} -> H = setT.
Proof.
move=> H0 SH; apply/setP => x; rewrite inE -[x]valZpK; elim: (nat_of_ord x) => [|m IH].
  by rewrite (_ : inZp 0 = 0) //; apply: val_inj.
by have [/SH | /(successor IH)] := boolP (inZp m.+1 \in S).
Qed.

End Lemma5.
End Subloop.
