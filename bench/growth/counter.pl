% One fact, retracted and asserted again N times.
% Size 300000; time linear; memory flat.
:- dynamic count/1.
count(0).

run(0) :- !.
run(N) :- retract(count(Old)), !, New is Old+1, assertz(count(New)), M is N-1, run(M).
