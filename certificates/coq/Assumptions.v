(** The Makefile fails unless this file prints "Closed under the global context". *)
From Loopsat Require Statement Single Main.

Definition everything :=
  (Main.symmetric_loops : Statement.symmetric_statement,
   Main.alternating_loops : Statement.alternating_statement,
   (* The one lemma for single tables that the theorem does not use. *)
   @Single.subloop_sound).

Print Assumptions everything.
