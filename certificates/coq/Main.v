(** The theorem: the verifier accepts the families of the two certificates. *)
From mathcomp Require Import all_ssreflect.
From Loopsat Require Import Statement Verifier.
From Loopsat Require Symmetric Alternating.

Theorem symmetric_loops : symmetric_statement.
Proof. by apply: (@verify_sound true 5 Symmetric.families); vm_compute. Qed.

Theorem alternating_loops : alternating_statement.
Proof. by apply: (@verify_sound false 7 Alternating.families); vm_compute. Qed.
