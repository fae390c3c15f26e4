% The same chain told a clause at a time and labeled: each of 2 N steps reads a diagram of 2 N nodes.
% Size 500; time quadratic; memory linear.
:- use_module(library(clpb)).

apart([_]).
apart([A,B|Rest]) :- sat(~A + ~B), apart([B|Rest]).

run(N) :- length(Vars, N), apart(Vars), once(labeling(Vars)).
