% One formula that chains N variables, and its heaviest solution.
% Size 5000; time linear; memory linear.
:- use_module(library(clpb)).

apart([_], []).
apart([A,B|Rest], [~A + ~B|Clauses]) :- apart([B|Rest], Clauses).

run(N) :- length(Vars, N), apart(Vars, Clauses), sat(*(Clauses)),
          numlist(1, N, Weights), once(weighted_maximum(Weights, Vars, Best)), Best =:= N*(N+2) // 4.
