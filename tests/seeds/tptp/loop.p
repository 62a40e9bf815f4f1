cnf(a1,axiom, times(P,under(P,Q)) = Q ).
cnf(a2,axiom, times(over(P,Q),Q) = P ).
cnf(a3,axiom, times(P,one) = P ).
cnf(a4,axiom, times(one,P) = P ).
cnf(a5,negated_conjecture, times(k1,k2) != times(k2,k1) ).
