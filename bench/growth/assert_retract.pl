% N facts asserted, found by either argument, and retracted from the front.
% Size 50000; time linear; memory linear.
:- dynamic pair/2.

run(N) :- forall(between(1, N, I), ( J is -I, assertz(pair(I, J)) )),
          forall(between(1, N, I), ( pair(I, J), pair(_, J) )),
          forall(between(1, N, _), once(retract(pair(_, _)))),
          \+ pair(_, _).
