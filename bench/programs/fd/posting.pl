% Posts 100,000 constraints along a chain of variables, then labels it.
% Runs on GNU Prolog too.
:- include(dialect).

links([_, _]).
links([X,Y,Z|Rest]) :- X #\= Y, X + Y #=< Z + 12, links([Y,Z|Rest]).

chain_of(Length) :- length(Xs, Length), Xs ins 0..9, once(links(Xs)), once(label(Xs)).

run :- chain_of(50002).
