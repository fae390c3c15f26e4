% A ball thrown again by each of N nested handlers, and one that passes N of them.
% Size 100000; time linear; memory linear.
again(0) :- !, throw(0).
again(N) :- M is N-1, catch(again(M), M, throw(N)).

past(0) :- !, throw(ball).
past(N) :- M is N-1, catch(past(M), other, true).

run(N) :- catch(again(N), N, true), catch(past(N), ball, true).
