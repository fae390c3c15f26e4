% The tabled transitive closure of a cycle of 500 nodes.
:- table path/2.
:- dynamic edge/2.
:- forall(between(1, 500, I), ( J is I mod 500 + 1, assertz(edge(I, J)) )).

path(X, Y) :- path(X, Z), edge(Z, Y).
path(X, Y) :- edge(X, Y).

run :- aggregate_all(count, path(_, _), 250000).
