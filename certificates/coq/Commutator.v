(** Lemma 6: the commutator of two rows, and when a power of a permutation is a 3-cycle. *)
From mathcomp Require Import all_ssreflect all_fingroup ssralg zmodp.
From Loopsat Require Import Statement Loop Group Table.
Set Implicit Arguments.
Unset Strict Implicit.
Import GRing.Theory.

Section Lemma6.

Section Commutator.
Variables (T : finType) (mul : T -> T -> T) (e a b : T).
Hypothesis loop : is_loop T mul e.

Definition gamma := ((L mul a * L mul b)^-1 * (L mul b * L mul a))%g.

Lemma gammaE x : gamma (mul b (mul a x)) = mul a (mul b x).
Proof.
have twice u v : mul u (mul v x) = (L mul v * L mul u)%g x by rewrite permM !(LE loop).
by rewrite !twice -permM mulKVg.
Qed.

Lemma gamma_domain z : exists x, z = mul b (mul a x).
Proof. by exists ((L mul a * L mul b)^-1 z)%g; rewrite -(LE loop a) -(LE loop b) -permM permKV. Qed.

Lemma gamma_in_group : gamma \in multiplication_group T mul.
Proof. by rewrite !(groupM, groupV, L_in_group loop). Qed.

Theorem lemma6_nonassociative y z : gamma y = y -> gamma z != z -> ~ associative mul.
Proof.
have [[u ->] [v ->]] := (gamma_domain y, gamma_domain z); rewrite !gammaE => + + assoc.
by rewrite !assoc => /(column_inj loop)->; rewrite eqxx.
Qed.

End Commutator.

Theorem lemma6_support n (S : seq 'I_n.+1) row (a b x : 'I_n.+1) :
  (a + x \notin S -> b + x \notin S -> a + b + x \notin S ->
   product S row a (product S row b x) = product S row b (product S row a x))%R.
Proof.
move=> ax bx; rewrite -addrA => abx.
by rewrite (product_plain _ ax) (product_plain _ bx) !product_plain // addrCA.
Qed.

(** Let [m] be the product of the other cycles' lengths. Then [m * m] is 1 modulo 3. *)
Theorem lemma6_power (T : finType) (G : {group {perm T}}) g x y z :
  g \in G -> x != y -> g x = y -> g y = z -> g z = x ->
  (forall u, u \notin [:: x; y; z] -> exists2 m, ~~ (3 %| m) & (g ^+ m)%g u = u) ->
  three_cycle G x y z.
Proof.
move=> Gg xy gx gy gz others.
have yz : y != z by rewrite -gy -{1}gx (inj_eq perm_inj).
have zx : z != x by rewrite -gz -{1}gy (inj_eq perm_inj).
have multiple m l u : (g ^+ m)%g u = u -> (g ^+ (m * l))%g u = u.
  by move=> fixed; rewrite expgM permX_fix.
have [m m3 fixed] : exists2 m, ~~ (3 %| m) & {in enum [predC [:: x; y; z]], (g ^+ m)%g =1 id}.
  have : all [predC [:: x; y; z]] (enum [predC [:: x; y; z]]) by apply/allP => u; rewrite mem_enum.
  elim: (enum _) => [|u s IH /andP[/others[l l3 fix_u] /IH[m m3 fix_s]]]; first by exists 1.
  exists (l * m) => [|v /predU1P[-> | /fix_s]]; first by rewrite Euclid_dvdM // negb_or l3.
    exact: multiple.
  by rewrite mulnC; apply: multiple.
have square : m * m = 3 * (m * m %/ 3) + 1.
  rewrite {1}(divn_eq (m * m) 3) (mulnC 3) -modnMm; congr (_ + _).
  by move: m3 (ltn_pmod m (isT : 0 < 3)); rewrite /dvdn; case: (m %% 3) => [|[|[]]].
have on_cycle u : g (g (g u)) = u -> (g ^+ (m * m))%g u = g u.
  by move=> ggg; rewrite square expgD permM multiple // permX.
rewrite /three_cycle xy yz zx (_ : (_ * _)%g = g ^+ (m * m))%g ?groupX //.
apply/permP => u; rewrite permM; have [|out] := boolP (u \in [:: x; y; z]).
  rewrite !inE => /or3P[] /eqP->; rewrite on_cycle ?(gx, gy, gz) //.
  - by rewrite tpermL tpermD // eq_sym.
  - by rewrite tpermR tpermL.
  by rewrite (tpermD _ yz) ?tpermR // eq_sym.
rewrite multiple ?fixed ?mem_enum //; move: out; rewrite !inE => /norP[ux /norP[uy uz]].
by rewrite !tpermD // eq_sym.
Qed.

End Lemma6.
