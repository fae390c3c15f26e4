% Proves that an N-bit adder built of nand gates adds, for all its inputs at once, and finds a sum that a
% miswired one gets wrong. The outputs of the circuit and of the specification are Boolean functions of the
% inputs, and the solver decides whether they can differ.
%
%     clp programs/adder.pl 4
%     clp programs/adder.pl 32

:- use_module(library(clpb)).
:- initialization(main, main).

% The circuits: nand(Input, Input, Output). The miswired cell takes its carry from the wrong gate.

cell(sound, X, Y, In, Sum, Out,
     [ nand(X, Y, A), nand(X, A, B), nand(Y, A, C), nand(B, C, Half),
       nand(Half, In, D), nand(Half, D, E), nand(In, D, F), nand(E, F, Sum), nand(A, D, Out) ]).
cell(miswired, X, Y, In, Sum, Out,
     [ nand(X, Y, A), nand(X, A, B), nand(Y, A, C), nand(B, C, Half),
       nand(Half, In, D), nand(Half, D, E), nand(In, D, F), nand(E, F, Sum), nand(A, F, Out) ]).

% The model. A wire is the formula of its value. Bits come least significant first, and the carry last.

circuit([], [], Carry, [Carry]).
circuit([Kind|Kinds], [X-Y|Bits], In, [Sum|Sums]) :-
    cell(Kind, X, Y, In, Sum, Out, Gates),
    maplist(wired, Gates),
    circuit(Kinds, Bits, Out, Sums).

wired(nand(A, B, ~(A*B))).

specification([], Carry, [Carry]).
specification([X-Y|Bits], In, [X#Y#In|Sums]) :- specification(Bits, card([2, 3], [X, Y, In]), Sums).

% The inputs are constrained to those on which the circuit is wrong. It fails if there are none.
wrong_on(Kinds, Bits, In, Built) :-
    same_length(Kinds, Bits),
    circuit(Kinds, Bits, In, Built),
    specification(Bits, In, Specified),
    % Diagrams stay small when the two bits of each place are neighbours in the order of variables.
    term_variables(In-Bits, Inputs),
    sat(+[1|Inputs]),
    maplist([A, B, A#B]>>true, Built, Specified, Differences),
    sat(+Differences).

value(Bits, Value) :-
    reverse(Bits, Falling),
    foldl([Bit, Before, After]>>(After is 2*Before + Bit), Falling, 0, Value).

verify(Title, Kinds) :-
    (   wrong_on(Kinds, Bits, In, Built)
    ->  term_variables(In-Bits, Inputs),
        sat_count(+[1|Inputs], Count),
        once(labeling(Inputs)),
        pairs_keys_values(Bits, Xs, Ys),
        maplist(taut, Built, Outputs),
        maplist(value, [Xs, Ys, Outputs], [X, Y, Sum]),
        format('~w: wrong on ~d inputs, such as ~d + ~d + ~d = ~d~n', [Title, Count, X, Y, In, Sum])
    ;   format('~w: right on all inputs~n', [Title])
    ).

main([Size]) :-
    atom_number(Size, N), integer(N), N >= 1,
    !,
    findall(sound, between(1, N, _), Sound),
    format(atom(Title), '~d-bit adder', [N]),
    verify(Title, Sound),
    Place is N // 2,
    nth0(Place, Sound, _, Others),
    nth0(Place, Faulty, miswired, Others),
    format(atom(Fault), 'With bit ~d miswired', [Place]),
    verify(Fault, Faulty).
main(_) :-
    format(user_error, 'usage: clp adder.pl BITS~n', []),
    halt(2).
