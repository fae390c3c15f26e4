% Labeling a chain of N variables, with no backtracking.
% Size 30000; time linear; memory linear.
chain([_]).
chain([A,B|Rest]) :- A #\= B, chain([B|Rest]).

run(N) :- length(Vars, N), Vars ins 0..9, chain(Vars), once(label(Vars)).
