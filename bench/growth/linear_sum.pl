% One equation over N variables, which get their values one at a time.
% Size 30000; time linear; memory linear.
:- use_module(library(clpq)).

add(X, Sum, Sum+X).

run(N) :- length(Vars, N), foldl(add, Vars, 0, Sum), { Sum = N }, maplist(=(1), Vars).
