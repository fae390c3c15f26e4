% The independent sets of a cycle of 100 nodes: their number, which is a Lucas number, and a heaviest one.
:- use_module(library(clpb)).

apart([Last], First) :- sat(~Last + ~First).
apart([A,B|Rest], First) :- sat(~A + ~B), apart([B|Rest], First).

lucas(0, A, _, A) :- !.
lucas(N, A, B, L) :- M is N-1, C is A+B, lucas(M, B, C, L).

run :- length(Nodes, 100), Nodes = [First|_], apart(Nodes, First),
       lucas(100, 2, 1, Count), sat_count(+[1|Nodes], Count),
       numlist(1, 100, Weights), once(weighted_maximum(Weights, Nodes, Best)), Best =:= 2550.
