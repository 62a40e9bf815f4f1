% Every connective.
fof(a, axiom, ! [X,Y] : ? [Z] : (m(X,Z) = Y & ~ (p(Z) <~> q)), file('a.p', a), [x:y]).
fof('b c', hypothesis, /* two */ (p("one") => p("two")) ~| (r <= ~ $false)).
cnf(3, plain, (~ p(X) | 'g h'(X) != X | m(X,k) = X)).
fof(d, conjecture, ? [U] : ! [X] : ((m(U,X) = X) <=> (q ~& r))).
fof(e, conjecture, m(k,k) = k).
