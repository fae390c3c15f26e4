% N variables, each with a disequation and two suspended goals, unified one after another with the first.
% Size 10000; time linear; memory linear.
constrained(I, X) :- dif(X, I), freeze(X, true), when(nonvar(X), true).

run(N) :- numlist(1, N, Numbers), maplist(constrained, Numbers, Vars), maplist(=(X), Vars), X = 0.
