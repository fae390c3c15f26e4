% A loop of N steps, each of which makes a new atom and drops it.
% Size 100000; time linear; memory flat.
run(0) :- !.
run(N) :- atom_concat(name, N, Atom), atom_length(Atom, _), M is N-1, run(M).
