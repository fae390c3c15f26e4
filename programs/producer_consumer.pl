% A producer and a consumer that share a bounded buffer. The buffer is a stream of empty slots: the producer
% waits for a slot to fill, and the consumer waits for a filled one and then adds a new slot at the far end.
% So the producer is never more than the buffer's size ahead. The orders are invented.
%
%     clp programs/producer_consumer.pl

:- use_module(library(cc)).
:- initialization(main, main).

orders([bread-3, cake-12, rolls-5, tart-9, bagels-4, pie-8, scones-6]).
buffer_size(3).

:- agent producer/2, consumer/4.

bakery(Orders, Size, Takings) :-
    length(Slots, Size),
    append(Slots, FarEnd, Buffer),
    producer(Orders, Buffer),
    consumer(Buffer, FarEnd, 0, Takings).

producer([Name-Price|Orders], [Slot|Slots]) :-
    format('baked ~w~n', [Name]),
    Slot = item(Name, Price),
    producer(Orders, Slots).
producer([], [Slot|_]) :- Slot = closed.

consumer([item(Name, Price)|Slots], FarEnd, Before, Takings) :-
    format('~t~16|sold ~w~n', [Name]),
    After is Before + Price,
    FarEnd = [_|Further],
    consumer(Slots, Further, After, Takings).
consumer([closed|_], _, Sum, Takings) :- Takings = Sum.

main :-
    orders(Orders),
    buffer_size(Size),
    run_agents(bakery(Orders, Size, Takings), Outcome),
    format('Outcome: ~w, with takings of ~w~n', [Outcome, Takings]).
