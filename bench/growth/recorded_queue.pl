% A queue of N terms in the recorded database, filled and then emptied from the front.
% Size 10000; time linear; memory linear.
run(N) :- forall(between(1, N, I), recordz(queue, job(I))),
          forall(between(1, N, I), ( once(recorded(queue, job(J), Reference)), J == I, erase(Reference) )).
