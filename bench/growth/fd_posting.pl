% A chain of N finite-domain constraints, and a sum of N variables.
% Size 10000; time linear; memory linear.
chain([_]).
chain([A,B|Rest]) :- A #\= B, A + B #=< 15, chain([B|Rest]).

run(N) :- length(Vars, N), Vars ins 0..9, chain(Vars), sum(Vars, #>=, N).
