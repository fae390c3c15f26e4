% A set of N states that are compounds, kept as facts and looked up whole and by their first argument.
% Size 20000; time linear; memory linear.
:- dynamic seen/1.

run(N) :- forall(( between(1, N, I), State = at(I, [x,I]), \+ seen(State) ), assertz(seen(State))),
          forall(between(1, N, I), seen(at(I, _))).
