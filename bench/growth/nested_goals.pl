% A loop of N steps, each of which drops a list, and a longer one in a goal that a builtin runs.
% Size 30000; time linear; memory flat.
run(0) :- !.
run(N) :- length(_, 20), with_output_to(string(_), length(_, 300)), M is N-1, run(M).
