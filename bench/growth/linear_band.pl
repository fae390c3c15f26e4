% N equations of three neighbours each, with both ends known.
% Size 10000; time linear; memory linear.
:- use_module(library(clpq)).

rod([_,_]).
rod([A,B,C|Rest]) :- { 2*B = A + C }, rod([B,C|Rest]).

run(N) :- length(Inner, N), Hot is N+1, append([0|Inner], [Hot], Rod), rod(Rod), !, Inner = [1|_].
