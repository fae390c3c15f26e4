% Copying, comparing, storing and throwing a term nested N deep.
% Size 200000; time linear; memory linear.
:- dynamic kept/1.

nested(0, _) :- !.
nested(N, f(Inner, _)) :- M is N-1, nested(M, Inner).

run(N) :- nested(N, Term), copy_term(Term, Copy), Term =@= Copy, term_variables(Term, _),
          assertz(kept(Term)), kept(Stored), catch(throw(Stored), Copy, true), Term = Copy, Term == Copy.
