# Checks the theorem of docs/theorem.md with Coq 8.16, Mathcomp 1.15 and its zify.

COQC := coqc -q -Q . Loopsat -w -notation-overridden,-ambiguous-paths
SOURCES := $(wildcard *.v)

.PHONY: all clean
.DELETE_ON_ERROR:

all: Assumptions.out
	@cat $<

Assumptions.out: Assumptions.v Main.vo
	$(COQC) $< > $@
	@test "$$(cat $@)" = "Closed under the global context" || { cat $@; exit 1; }

%.vo: %.v
	$(COQC) $<

.depend: $(SOURCES)
	coqdep -Q . Loopsat $^ > $@

clean:
	rm -f *.vo *.vok *.vos *.glob .*.aux .*.cache .depend Assumptions.out

ifneq ($(MAKECMDGOALS),clean)
include .depend
endif
