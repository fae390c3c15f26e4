% A stream of N frozen cells, N goals on one variable, and a wait for a list of N to be ground.
% Size 20000; time linear; memory linear.
consume(Stream) :- freeze(Stream, ( Stream = [_|Rest] -> consume(Rest) ; true )).

produce([], []).
produce([X|Xs], Stream) :- Stream = [X|Rest], produce(Xs, Rest).

waits(Signal, X) :- freeze(Signal, true), when(( nonvar(Signal) ; nonvar(X) ), true).

run(N) :- numlist(1, N, Numbers), consume(Stream), produce(Numbers, Stream),
          length(List, N), maplist(waits(Signal), List), Signal = go,
          when(ground(List), Done = true), maplist(=, List, Numbers), Done == true.
