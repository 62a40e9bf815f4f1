(** The sign of a permutation, computed from the list of its images. *)
From mathcomp Require Import all_ssreflect all_fingroup.
Set Implicit Arguments.
Unset Strict Implicit.

(** The list holds each number below [w] once. *)
Definition permutes w (r : seq nat) := sort leq r == iota 0 w.

Lemma permutes_perm w r : permutes w r -> perm_eq r (iota 0 w).
Proof. by move/eqP<-; rewrite perm_sym perm_sort. Qed.

Lemma permutes_size w r : permutes w r -> size r = w.
Proof. by move/permutes_perm/perm_size; rewrite size_iota. Qed.

Lemma permutes_mem w r i : permutes w r -> (i \in r) = (i < w).
Proof. by move/permutes_perm/perm_mem->; rewrite mem_iota. Qed.

Lemma permutes_lt w r i : permutes w r -> i < w -> nth 0 r i < w.
Proof. by move=> wr iw; rewrite -(permutes_mem _ wr) mem_nth ?(permutes_size wr). Qed.

Lemma permutes_inj w r i j : permutes w r -> i < w -> j < w -> nth 0 r i = nth 0 r j -> i = j.
Proof.
move=> wr iw jw /eqP.
by rewrite nth_uniq ?(permutes_size wr) ?(perm_uniq (permutes_perm wr)) ?iota_uniq // => /eqP.
Qed.

Definition swap (x y z : nat) := if z == x then y else if z == y then x else z.

(** Whether it takes an odd number of swaps to put the images back on their points. *)
Fixpoint odd_images (points images : seq nat) :=
  match points, images with
  | x :: points, y :: images => (x != y) (+) odd_images points (map (swap x y) images)
  | _, _ => false
  end.

Definition odd_list r := odd_images (iota 0 (size r)) r.

Lemma odd_imagesE (T : finType) (label : T -> nat) (s : seq T) (p : {perm T}) :
  injective label -> (forall z, z \notin s -> p z = z) ->
  odd_images (map label s) (map (label \o p) s) = odd_perm p.
Proof.
move=> label_inj; elim: s p => [|x s IH] p fixed /=.
  by rewrite (_ : p = 1%g) ?odd_perm1 //; apply/permP => z; rewrite perm1 fixed.
rewrite -map_comp (@eq_map _ _ (_ \o _) (label \o (p * tperm x (p x))%g)) => [|z /=].
  rewrite IH => [|z sz]; first by rewrite odd_permM odd_tperm inj_eq // addbC addbK.
  rewrite permM; have [-> | zx] := eqVneq z x; first by rewrite tpermR.
  have pz : p z = z by rewrite fixed // inE negb_or zx.
  by rewrite tpermD // ?(inj_eq perm_inj) ?pz eq_sym.
by rewrite permM [tperm _ _ _]permE /swap /= !(inj_eq label_inj) -!fun_if.
Qed.
