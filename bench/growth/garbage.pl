% A loop of N steps, each of which drops lists, floats, strings and big integers.
% Size 50000; time linear; memory flat.
run(0) :- !.
run(N) :- numlist(1, 10, List), reverse(List, _), _ is N*0.5, _ is N << 70, number_string(N, _),
          M is N-1, run(M).
