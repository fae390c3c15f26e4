% A loop of N steps, each of which fills a table and abolishes it.
% Size 50000; time linear; memory flat.
:- table double/2.
double(N, M) :- M is 2*N.

run(0) :- !.
run(N) :- double(N, _), abolish_all_tables, M is N-1, run(M).
