(** Lemma 1: the table of Z_n with some symbols rearranged in each row. Here the order is [n.+1]. *)
From mathcomp Require Import all_ssreflect all_fingroup ssralg zmodp.
From Loopsat Require Import Statement Loop Sign.
Set Implicit Arguments.
Unset Strict Implicit.
Import GRing.Theory.
Local Open Scope ring_scope.

Section Shift.
Variable n : nat.

Definition shift (x : 'I_n.+1) := perm (addrI x).

Lemma shift_power x : shift x = (shift Zp1 ^+ x)%g.
Proof.
apply/permP => y; rewrite permX permE (eq_iter (permE _)) iter_addr.
by rewrite Zp_mulrn; congr (_ + _); apply: val_inj; rewrite /= modnMml mul1n modn_small.
Qed.

Lemma odd_shift x : odd_perm (shift x) = odd x && odd n.
Proof.
have one_cycle : porbits (shift Zp1) = [set porbit (shift Zp1) 0].
  apply/setP => c; rewrite inE; apply/imsetP/eqP => [[y _ ->] | ->]; last by exists 0.
  by apply/eqP; rewrite eq_porbit_mem; apply/porbitP; exists y; rewrite -shift_power permE addr0.
have odd_one : odd_perm (shift Zp1) = odd n.
  by rewrite /odd_perm one_cycle cards1 card_ord /= addbT negbK.
rewrite shift_power; elim: (nat_of_ord x) => [|m IH]; first by rewrite odd_perm1.
by rewrite expgS odd_permM IH odd_one /=; case: (odd n); case: (odd m).
Qed.

End Shift.

Section Lemma1.
Variables (n : nat) (S : seq 'I_n.+1) (row : 'I_n.+1 -> seq nat).
Local Notation T := 'I_n.+1.
Local Notation w := (size S).

(** [r] lists the positions in [S] of the images of the symbols. *)
Definition arrange (r : seq nat) (z : T) := if z \in S then S`_(nth 0%N r (index z S)) else z.

(** π_x is [arrange (row x)], and σ_y is [arrange (column y)]. *)
Definition product (x y : T) := arrange (row x) (x + y).
Definition column (y : T) := mkseq (fun i => nth 0%N (row (S`_i - y)) i) w.

Lemma product_column x y : product x y = arrange (column y) (y + x).
Proof.
rewrite /product /arrange (addrC y); case: ifP => // Sz.
by rewrite nth_mkseq ?index_mem // nth_index // addrK.
Qed.

Lemma product_plain x y : x + y \notin S -> product x y = x + y.
Proof. by rewrite /product /arrange => /negPf->. Qed.

Lemma arrange_symbol r z : permutes w r -> (arrange r z \in S) = (z \in S).
Proof. by rewrite /arrange => wr; case: ifP => // Sz; rewrite mem_nth ?permutes_lt ?index_mem. Qed.

Lemma arrange_iota z : arrange (iota 0 w) z = z.
Proof. by rewrite /arrange; case: ifP => // Sz; rewrite nth_iota ?index_mem ?nth_index. Qed.

Lemma product_commutative : (forall x, row x = column x) -> commutative product.
Proof. by move=> same x y; rewrite product_column -same. Qed.

Hypothesis S_uniq : uniq S.

Lemma arrange_inj r : permutes w r -> injective (arrange r).
Proof.
move=> wr y z same; have := arrange_symbol y wr; rewrite same arrange_symbol // => Syz.
move: same; rewrite /arrange Syz; case: ifP => // Sy /eqP; rewrite Sy in Syz.
rewrite nth_uniq ?permutes_lt ?index_mem // => /eqP/(permutes_inj wr).
by rewrite !index_mem => /(_ Sy Syz)/(congr1 (nth 0 S)); rewrite !nth_index.
Qed.

Lemma odd_arrange r (wr : permutes w r) : odd_perm (perm (arrange_inj wr)) = odd_list r.
Proof.
pose label z := index z (S ++ enum T).
have label_inj : injective label.
  by apply: (can_inj (g := nth 0 (S ++ enum T))) => z; rewrite nth_index // mem_cat mem_enum orbT.
have labelE i : (i < w)%N -> label S`_i = i by move=> iw; rewrite /label index_cat mem_nth ?index_uniq.
rewrite -(@odd_imagesE _ label S) // => [|z]; last by rewrite permE /arrange => /negPf->.
congr odd_images; apply: (@eq_from_nth _ 0%N); rewrite size_map ?size_iota ?(permutes_size wr) // => i iw.
  by rewrite (nth_map 0) // nth_iota // labelE.
by rewrite (nth_map 0) //= permE /arrange mem_nth // index_uniq // labelE ?permutes_lt.
Qed.

(** The sign of line [x], if [r] rearranges it. *)
Definition odd_line (r : seq nat) (x : T) := (odd x && odd n) (+) odd_list r.

Hypotheses (rows : forall x, permutes w (row x)) (columns : forall y, permutes w (column y)).
Hypotheses (first_row : row 0 = iota 0 w) (first_column : column 0 = iota 0 w).

Theorem lemma1_loop : is_loop _ product 0.
Proof.
split=> [x y z | y x z | y | x].
- by move/(arrange_inj (rows x))/addrI.
- by rewrite !product_column => /(arrange_inj (columns y))/addrI.
- by rewrite /product first_row arrange_iota add0r.
by rewrite product_column first_column arrange_iota add0r.
Qed.

Theorem lemma1_signs :
  has_odd_line product = [exists x, odd_line (row x) x || odd_line (column x) x].
Proof.
apply: eq_existsb => x; rewrite /odd_line -odd_shift -(odd_arrange (rows x)).
rewrite -(odd_arrange (columns x)) -!odd_permM; congr orb; apply: congr1.
  by apply/permP => y; rewrite (LE lemma1_loop) permM !permE.
by apply/permP => y; rewrite (RE lemma1_loop) permM !permE product_column.
Qed.

End Lemma1.
