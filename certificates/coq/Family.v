(** A family, as a certificate gives it, and its members. *)
From mathcomp Require Import all_ssreflect zmodp.

(** [(a, b)] is the number a + bk. *)
Definition linear := (nat * nat)%type.
Definition value (k : nat) (x : linear) := x.1 + x.2 * k.

(** Fixed rows stand once in member k, and a cycle stands k times. *)
Inductive part := Rows of seq (seq nat) | Cycle of seq (seq nat).

Record family := Family {
  order : linear;
  symbols : seq linear;
  commutator : option (nat * nat);
  parts : seq part
}.

Definition rows p := let: (Rows r | Cycle r) := p in r.
Definition height p : linear := if p is Rows r then (size r, 0) else (0, size (rows p)).

Fixpoint row_at k parts x :=
  if parts is p :: parts then
    let h := value k (height p) in
    if x < h then nth [::] (rows p) (x %% size (rows p)) else row_at k parts (x - h)
  else [::].

(** Member [k] is [Table.product] of these symbols and rows. *)
Section Member.
Variables (F : family) (k : nat).
Definition last_element := (value k (order F)).-1.
Definition member_symbols : seq 'I_last_element.+1 := [seq inZp (value k s) | s <- symbols F].
Definition member_row (x : 'I_last_element.+1) := row_at k (parts F) x.
End Member.
