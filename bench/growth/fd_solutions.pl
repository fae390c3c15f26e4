% All N solutions of a small model, one after another.
% Size 500000; time linear; memory flat.
run(N) :- X in 1..N, Y #= 2*X + 1, Y #\= Z, Z in 0..1, aggregate_all(count, label([X,Z]), Count), Count =:= 2*N.
