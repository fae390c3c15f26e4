% Simulates many copies of a circuit at once, from an unknown state. A signal is Zeros-Ones: two integers
% with a bit for each copy, which neither has where it is unknown. Copy 0 is good, and copy N has fault N.

%!  simulate_circuit(+Netlist, +Vectors, -Responses) is det.
%   Vectors has a list of inputs for each clock cycle, and Responses the list of outputs. Each is 0, 1 or u,
%   for unknown, as the flip-flops are at first.
simulate_circuit(Netlist, Vectors, Responses) :-
    netlist_frame(Netlist, Frame),
    copy_responses(Frame, [], Vectors, 0, Responses).

%!  simulate_circuit(+Netlist, +Fault, +Vectors, -Responses) is det.
%   As simulate_circuit/3, for the circuit with Fault.
simulate_circuit(Netlist, Fault, Vectors, Responses) :-
    netlist_frame(Netlist, Frame),
    check_fault(Frame, Fault),
    copy_responses(Frame, [Fault], Vectors, 1, Responses).

copy_responses(Frame, Faults, Vectors, Copy, Responses) :-
    check_vectors(Frame, Vectors),
    simulator(Frame, Faults, Simulator),
    simulate(Simulator, Vectors, Signals),
    maplist(maplist(signal_of_copy(Copy)), Signals, Responses).

signal_of_copy(Copy, Zeros-Ones, Value) :-
    (   Zeros >> Copy /\ 1 =:= 1 -> Value = 0
    ;   Ones >> Copy /\ 1 =:= 1 -> Value = 1
    ;   Value = u
    ).

check_vectors(frame(Inputs, _, _, _, _), Vectors) :-
    must_be(list, Vectors),
    length(Inputs, Count),
    forall(nth1(Number, Vectors, Vector),
           (   must_be(list(nonvar), Vector),
               length(Vector, Count),
               maplist(input_signal, Vector, _)
           ->  true
           ;   complain(domain_error(input_vector, Vector), _,
                        "vector ~d must have ~d of 0, 1 and u", [Number, Count])
           )).

input_signal(0, -1-0).
input_signal(1, 0- -1).
input_signal(u, 0-0).

% A simulator is a frame whose steps are gates, and force(Zeros, Ones, Before, After) for the faults.
simulator(Frame, Faults, frame(Inputs, Outputs, State, Next, Steps)) :-
    copy_term(Frame, frame(Inputs, Outputs, State, Next, Plain)),
    empty_assoc(None),
    foldl(add_force, Faults, 1-None, _-Forces),
    foldl(simulator_step(Forces), Plain, Steps, []).

add_force(stuck_at(Line, Bit), Copy-Forces0, Next-Forces) :-
    (   get_assoc(Line, Forces0, Zeros0-Ones0) -> true ; Zeros0-Ones0 = 0-0 ),
    Zeros is Zeros0 \/ (1 - Bit) << Copy,
    Ones is Ones0 \/ Bit << Copy,
    put_assoc(Line, Forces0, Zeros-Ones, Forces),
    Next is Copy + 1.

simulator_step(Forces, Step) -->
    (   { Step = line(Line, Before, After) }
    ->  (   { get_assoc(Line, Forces, Zeros-Ones) } -> [force(Zeros, Ones, Before, After)]
        ;   { Before = After }
        )
    ;   { Step = fanout(Stem, Branches) }
    ->  { maplist(=(Stem), Branches) }
    ;   [Step]
    ).

simulate(Simulator, Vectors, Responses) :-
    arg(3, Simulator, FlipFlops),
    findall(0-0, member(_, FlipFlops), Unknown),
    foldl(simulate_cycle(Simulator), Vectors, Responses, Unknown, _).

simulate_cycle(Simulator, Vector, Outputs, State, Next) :-
    maplist(input_signal, Vector, Inputs),
    copy_term(Simulator, frame(Inputs, Outputs, State, Next, Steps)),
    maplist(evaluate, Steps).

evaluate(apply(Gate, Inputs, Output)) :- evaluate(Gate, Inputs, Output).
evaluate(force(ToZero, ToOne, Z0-O0, Z-O)) :- Z is Z0 /\ \ToOne \/ ToZero, O is O0 /\ \ToZero \/ ToOne.

evaluate(not, [Z-O], O-Z).
evaluate(and, [Z1-O1, Z2-O2], Z-O) :- Z is Z1 \/ Z2, O is O1 /\ O2.
evaluate(or, [Z1-O1, Z2-O2], Z-O) :- Z is Z1 /\ Z2, O is O1 \/ O2.
evaluate(xor, [Z1-O1, Z2-O2], Z-O) :- Z is (Z1 /\ Z2) \/ (O1 /\ O2), O is (Z1 /\ O2) \/ (O1 /\ Z2).

%   exposed(+Simulator, +Test, +Copies0, -Copies): adds the copies that give a 0 where the good one gives
%   a 1, or a 1 for a 0.
exposed(Simulator, Test, Copies0, Copies) :-
    simulate(Simulator, Test, Responses),
    foldl(foldl(add_differing), Responses, Copies0, Copies).

add_differing(Zeros-Ones, Copies0, Copies) :- Copies is Copies0 \/ (Zeros /\ 1) * Ones \/ (Ones /\ 1) * Zeros.

%!  fault_coverage(+Netlist, +Tests, -Percentage, -Missed) is det.
%   Tests, each a list of vectors, expose Percentage of the circuit's faults: all but Missed.
fault_coverage(Netlist, Tests, Percentage, Missed) :-
    netlist_frame(Netlist, Frame),
    must_be(list, Tests),
    maplist(check_vectors(Frame), Tests),
    frame_faults(Frame, Faults),
    simulator(Frame, Faults, Simulator),
    foldl(exposed(Simulator), Tests, 0, Copies),
    findall(Fault, ( nth1(Copy, Faults, Fault), Copies >> Copy /\ 1 =:= 0 ), Missed),
    coverage(Faults, Missed, Percentage).

coverage(Faults, Missed, Percentage) :-
    length(Faults, All),
    length(Missed, Left),
    (   All =:= 0 -> Percentage = 100.0 ; Percentage is 100.0 * (All - Left) / All ).
