% A loop of N steps, each of which catches a ball and an error, and cleans up.
% Size 100000; time linear; memory flat.
run(0) :- !.
run(N) :- catch(throw(ball(N)), ball(_), true), catch(atom_length(_, _), error(_, _), true),
          setup_call_cleanup(true, true, true), M is N-1, run(M).
