(** Lemma 3: finitely many generic lines decide Lemma 1 for all members of a class.

    The class has k = r + Mm for m >= 0. With m = i + j, the form [(a, b, b)] is the line a + bm, and
    [(a, b, b + P)] runs from that line to a + (b + P)m in steps of P. *)
From mathcomp Require Import all_ssreflect ssralg zmodp zify.
From Loopsat Require Import Statement Loop Sign Table Search Family Generic.
Set Implicit Arguments.
Unset Strict Implicit.
Import GRing.Theory.

Section Lemma3.
Variables (passes : pred form) (P : nat) (N : form).

(** Forms that pass, and that cover the lines from a + bm up to [N]. It takes a run where it can. *)
Fixpoint sample fuel a b : option (seq form) :=
  if le N (a, b, b) then Some [::] else
  if fuel is fuel.+1 then
    let run := [seq (a + t, b, b + P) | t <- iota 0 P] in
    if every passes run then omap (cat run) (sample fuel a (b + P))
    else if passes (a, b, b) then omap (cons (a, b, b)) (sample fuel a.+1 b) else None
  else None.

Theorem lemma3 fuel a b forms m x :
  sample fuel a b = Some forms -> a + b * m <= x < eval m 0 N ->
  exists u j, [/\ u \in forms, passes u, j <= m & eval (m - j) j u = x].
Proof.
elim: fuel a b forms => [|fuel IH] a b forms /=;
  (case: ifP => [/(le_sound m 0) + _ | _] //); do ?by rewrite /eval /=; lia.
case: ifP => [/allP run | _]; last case: ifP => // line;
  case rest: (sample _ _ _) => [later|] // [<-] /andP[lower upper].
  have [inside | beyond] := ltnP x (a + (b + P) * m); last first.
    have [|u [j [later_u *]]] := IH _ _ _ rest; first by rewrite beyond.
    by exists u, j; rewrite mem_cat later_u orbT.
  pose d := x - (a + b * m); have P_gt0 : 0 < P by nia.
  have in_run : (a + d %% P, b, b + P) \in [seq (a + t, b, b + P) | t <- iota 0 P].
    by apply/mapP; exists (d %% P); rewrite // mem_iota ltn_pmod.
  have jm : d %/ P <= m by rewrite ltnW // ltn_divLR //; lia.
  exists (a + d %% P, b, b + P), (d %/ P); rewrite mem_cat in_run run //; split=> //.
  by move: (divn_eq d P) jm; rewrite /eval /= {1}/d; move: (d %/ P) (d %% P); nia.
have [here | further] := eqVneq x (a + b * m).
  by exists (a, b, b), 0; rewrite mem_head /eval /=; split=> //; lia.
have [|u [j [later_u *]]] := IH _ _ _ rest; first by lia.
by exists u, j; rewrite inE later_u orbT.
Qed.

End Lemma3.

Section Tests.
Variable G : generic.
Local Notation zero := (constant 0).
Local Notation w := (size (points G)).

Definition column_of x :=
  collect (fun p => let? y := minus G (nth zero (points G) p) x in
                    let? r := row_of G y in Some (nth 0 r p)) (iota 0 w).

Definition nonzero z := if z is Some z then apart G z zero else false.

(** Whether row [x] or column [x] is odd, if both are as Lemmas 1 and 4 need them. *)
Definition line_sign x :=
  let? r := row_of G x in let? c := column_of x in let? opposite := minus G zero x in
  let? parity := residue x 2 in let? order_parity := residue (bound G) 2 in
  if [&& permutes w r, permutes w c, (order_parity == 1) ==> (r == c)
       & (x == zero) || nonzero (times G x x) && nonzero (times G x opposite)]
  then let shift := (parity == 1) && (order_parity != 1) in
       Some ((shift (+) odd_list r) || (shift (+) odd_list c))
  else None.

(** 0 is the identity, every line passes, and some line is odd exactly if [symmetric]. *)
Definition lines_test symmetric P :=
  (row_of G zero == Some (iota 0 w)) &&& (column_of zero == Some (iota 0 w)) &&&
  if sample line_sign P (bound G) ((bound G).1.1 + (bound G).2) 0 0 is Some forms
  then any (fun x => line_sign x == Some true) forms == symmetric else false.

End Tests.

Section Member.
Variables (F : family) (k : nat).
Local Notation n := (last_element F k).
Local Notation S := (member_symbols F k).
Local Notation row := (member_row F k).
Local Notation mul := (product S row).

Record good_line (x : 'I_n.+1) : Prop := GoodLine {
  good_row : permutes (size S) (row x);
  good_column : permutes (size S) (column S row x);
  good_mirror : odd n.+1 -> row x = column S row x;
  good_diagonals : (x != 0 -> mul x x != 0 /\ mul x (- x) != 0)%R
}.

Let is_odd x := odd_line (row x) x || odd_line (column S row x) x.

Section Line.
Variables (K : form) (i j : nat).
Hypothesis member : is_member F K k i j.
Local Notation G := (members F K).
Local Notation element := (element F k i j).

Lemma column_sound x c : column_of G x = Some c -> column S row (element x) = c.
Proof.
rewrite /column (size_symbols F K) -{2}[c]map_id; apply: collect_sound => p s.
case difference: (minus _ _ _) => [y|] //; case found: (row_of _ _) => [r|] // [<-].
by rewrite (nth_symbols member) (minus_sound member difference) (row_sound member found).
Qed.

Lemma line_sound x sign :
  line_sign G x = Some sign -> good_line (element x) /\ is_odd (element x) = sign.
Proof.
rewrite /line_sign; case found: (row_of _ _) => [r|] //; case col: (column_of _ _) => [c|] //.
case opposite: (minus _ _ _) => [x'|] //; case parity: (residue x 2) => [p|] //.
case order_parity: (residue _ 2) => [q|] //; case: and4P => // -[wr wc mirror diagonals] [<-].
set y := element x.
have odd_order : (q == 1) = odd n.+1.
  by rewrite -(residue_sound i j order_parity) (eval_bound member) modn2 eqb1.
have odd_y : (p == 1) = odd y.
  rewrite -(residue_sound i j parity) modn2 eqb1 (element_small member) //.
  by move: found; rewrite /row_of; case: ifP.
have [rowE columnE] := (row_sound member found, column_sound col).
split; last by rewrite /is_odd rowE columnE odd_order odd_y oddS negbK.
split; rewrite ?rowE ?columnE ?(size_symbols F K) // -?odd_order; first by move/(implyP mirror)/eqP.
have nonzero_sound z : nonzero G (times G x z) -> mul y (element z) != 0%R.
  case xz: (times _ _ _) => [u|] // /(apart_sound member).
  by rewrite element_zero (lemma2_product member xz).
case/predU1P: diagonals => [x0 | /andP[/nonzero_sound + /nonzero_sound]].
  by rewrite /y x0 element_zero eqxx.
by rewrite -(minus_sound member opposite) element_zero sub0r.
Qed.

End Line.

Theorem lines_sound r M m symmetric P :
  k = r + M * m -> shape_test (members F (r, M, M)) -> lines_test (members F (r, M, M)) symmetric P ->
  [/\ forall x, good_line x, is_loop _ mul 0%R & has_odd_line mul = symmetric].
Proof.
move=> kE shape /and3P[/eqP first_row /eqP first_column].
have member j : j <= m -> is_member F (r, M, M) k (m - j) j.
  by move=> jm; split=> //; rewrite /eval /=; nia.
have member0 := member 0 isT; rewrite subn0 in member0.
case sampled: (sample _ _ _ _ _ _) => [forms|] // /eqP<-.
have line x : exists2 u, u \in forms & good_line x /\ line_sign (members F (r, M, M)) u = Some (is_odd x).
  have [|u [j [sampled_u + jm xE]]] := lemma3 (m := m) (x := x) sampled.
    by rewrite (eval_bound member0) ltn_ord.
  case sign: (line_sign _ u) => [s|] // _; have [] := line_sound (member j jm) sign.
  by rewrite /element xE valZpK => good ->; exists u.
have good x : good_line x by have [u _ []] := line x.
have rows x := good_row (good x); have columns x := good_column (good x).
have := row_sound member0 first_row; have := column_sound member0 first_column.
rewrite element_zero -(size_symbols F _ k) => column0 row0; have distinct := symbols_uniq member0.
split=> //; first exact: lemma1_loop.
rewrite lemma1_signs // anyE; apply/existsP/hasP => [[x odd_x] | [u _ /eqP sign]].
  by have [u sampled_u [_ sign]] := line x; exists u; rewrite // sign [is_odd x]odd_x.
by exists (element F k m 0 u); have [] := line_sound member0 sign.
Qed.

End Member.
