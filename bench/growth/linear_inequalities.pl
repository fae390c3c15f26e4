% N bounded variables, each limited with its neighbour, then given values.
% Size 5000; time linear; memory linear.
:- use_module(library(clpq)).

chain([_]).
chain([A,B|Rest]) :- { B >= 0, B =< 10, A + B >= 3 }, chain([B|Rest]).

run(N) :- length(Vars, N), chain([0|Vars]), last(Vars, Last), inf(Last, 0), maplist(=(5), Vars).
