(** What Lemmas 4 to 6 leave to compute in a generic loop: its generators, and the cycles of γ. *)
From mathcomp Require Import all_ssreflect all_fingroup ssralg zmodp.
From Loopsat Require Import Statement Loop Table Subloops Commutator Group.
From Loopsat Require Import Search Family Generic Lines.
Set Implicit Arguments.
Unset Strict Implicit.

Section Tests.
Variable G : generic.
Local Notation zero := (constant 0).
Local Notation one := (constant 1).

(** No symbol lies after [x], up to [y]. *)
Definition is_run x y :=
  [&& le x y, lt y (bound G) & all (fun s => lt s (bound G) && (le s x || lt y s)) (points G)].

(** What a subloop holds along with [x] and [done]: the ends of runs, products and quotients. *)
Definition consequences x done :=
  let run_ends := [seq y <- [seq sub s one | s <- bound G :: points G] | is_run x y] in
  (if one \in done then run_ends else [::]) ++
  flatten [seq pmap id [:: times G x y; times G y x; quotient G x y; quotient G y x] | y <- done].

Definition generators_test :=
  all_generate consequences (fun known => every (among known) (one :: points G)) 200
    [:: zero] [::] (one :: [seq s <- points G | s != zero]).

Variables a b : form.

Definition twice c d x := let? y := times G d x in times G c y.

Definition gamma_of z := let? y := quotient G b z in let? x := quotient G a y in twice a b x.

Definition gamma_support :=
  collect (fun sd => let? x := minus G sd.1 sd.2 in twice b a x)
          [seq (s, d) | s <- points G, d <- [:: a; b; plus G a b]].

(** A power of γ is a 3-cycle, γ moves a point, and γ fixes one. *)
Definition commutator_test :=
  if gamma_support is Some moved then
    gives_three_cycle gamma_of (apart G) moved
    &&& any (fun x => if gamma_of x is Some y then apart G y x else false) moved
    &&& any (fun x => gamma_of (constant x) == Some (constant x)) (iota 0 (bound G).1.1)
  else false.

End Tests.

Section Member.
Variables (F : family) (K : form) (k i j : nat).
Local Notation G := (members F K).
Local Notation S := (member_symbols F k).
Local Notation mul := (product S (member_row F k)).
Local Notation element := (element F k i j).
Hypotheses (member : is_member F K k i j) (loop : is_loop _ mul 0%R).

Lemma element_one : element (constant 1) = Zp1.
Proof. by rewrite /Generic.element eval_constant. Qed.

Lemma consequences_sound H x done :
  let P y := element y \in (H : {set _}) in
  mul_closed mul H -> P x -> holds P done -> holds P (consequences G x done).
Proof.
move=> P closedH Hx Hdone; apply: holds_cat => z.
  case: ifP => // /Hdone; rewrite /P element_one mem_filter => H1 /andP[/and3P[xz zn /allP gap] _].
  apply: (lemma5_run closedH H1 Hx) => [|s].
    by rewrite le_sound // -ltnS -(eval_bound member) lt_sound.
  rewrite (symbolsE member) => /mapP[u /gap /andP[/(element_small member) uE +] ->].
  by rewrite uE negb_and -leqNgt -ltnNge => /orP[/le_sound-> | /lt_sound->]; rewrite ?orbT.
case/flatten_mapP => y /Hdone Hy; rewrite mem_pmap map_id !inE /P.
case/or4P => /eqP/esym; do [move/(lemma2_product member)<- | move/(lemma2_quotient member) => zE].
- exact: closedH.
- exact: closedH.
- by apply: (closed_cancel loop closedH Hx); rewrite zE.
by apply: (closed_cancel loop closedH Hy); rewrite zE.
Qed.

Theorem generators_sound : (forall x, @good_line F k x) -> generators_test G -> unbreakable _ mul 0%R.
Proof.
move=> good test; apply: unbreakable_intro => H x H0 closedH Hx x0.
have [diagonal antidiagonal] := good_diagonals (good x) x0.
have /hasP[] := lemma4 closedH (fun y => good_row (good y)) loop H0 Hx x0 diagonal antidiagonal.
rewrite {1}(symbolsE member) => _ /mapP[s symbol ->] /andP[Hs s0].
have [||||known whole Hknown] :=
  all_generate_sound (P := fun y => element y \in H) (x := s) _ test => //.
- by move=> y done; apply: consequences_sound.
- by apply: holds_cons; rewrite // element_zero.
- by rewrite inE mem_filter symbol (contraNneq _ s0) ?orbT // => ->; rewrite element_zero.
have found u : u \in constant 1 :: points G -> element u \in H.
  by rewrite everyE in whole; move/(allP whole); rewrite amongE => /Hknown.
apply: (lemma5_whole closedH) => // [|y]; first by rewrite -element_one found ?mem_head.
by rewrite (symbolsE member) => /mapP[u symbol_u ->]; rewrite found // inE symbol_u orbT.
Qed.

Variables a b : form.
Local Notation gamma := (gamma mul (element a) (element b)).

Lemma twice_sound c d x z :
  twice G c d x = Some z -> mul (element c) (mul (element d) (element x)) = element z.
Proof.
rewrite /twice; case dx: (times _ d x) => [y|] //.
by rewrite (lemma2_product member dx); apply: lemma2_product.
Qed.

Lemma gamma_sound z u : gamma_of G a b z = Some u -> gamma (element z) = element u.
Proof.
rewrite /gamma_of; case yE: (quotient _ b z) => [y|] //; case xE: (quotient _ a y) => [x|] //.
by rewrite -(lemma2_quotient member yE) -(lemma2_quotient member xE) (gammaE _ _ loop) => /twice_sound.
Qed.

Lemma support_sound moved z : gamma_support G a b = Some moved -> gamma z != z -> z \in map element moved.
Proof.
pose point sd := mul (element b) (mul (element a) (element sd.1 - element sd.2)%R).
move/(@collect_sound _ _ _ _ point element) <-; last first.
  by move=> [s d] u; case xE: (minus _ _ _) => [x|] // /twice_sound<-; rewrite -(minus_sound member xE).
have [x ->] := gamma_domain (element a) (element b) loop z; rewrite (gammaE _ _ loop).
apply: contraNT => outside; apply/eqP.
have plain d : d \in [:: a; b; plus G a b] -> (element d + x)%R \notin S.
  move=> shift; apply: contra outside; rewrite {1}(symbolsE member) => /mapP[s symbol sE].
  apply/mapP; exists (s, d); first exact: allpairs_f.
  by rewrite /point /= -sE (GRing.addrC _ x) GRing.addrK.
by apply: lemma6_support; rewrite -?(plus_sound member) plain // !inE eqxx ?orbT.
Qed.

Theorem commutator_sound :
  commutator_test G a b -> has_three_cycle (multiplication_group_group mul) /\ ~ associative mul.
Proof.
rewrite /commutator_test; case support: (gamma_support _ _ _) => [moved|] //.
case/and3P => cycles /hasP[x _ moves] /hasP[y _ /eqP/gamma_sound fixed]; split.
  apply: (gives_three_cycle_sound gamma_sound (apart_sound member) cycles).
    exact: gamma_in_group loop.
  by move=> z; apply: support_sound.
case xz: (gamma_of _ _ _ x) moves => [z|] // /(apart_sound member); rewrite -(gamma_sound xz).
exact: (lemma6_nonassociative loop fixed).
Qed.

End Member.
