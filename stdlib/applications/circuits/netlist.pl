% Checks a netlist, and turns it into the steps of one clock cycle.
%
% A frame is frame(Inputs, Outputs, State, NextState, Steps). Its signals are variables, each set by one
% step and read by one later step:
%
%   apply(Gate, Inputs, Output)   Gate is not, or and, or or xor with two inputs
%   fanout(Stem, Branches)        to any number of branches
%   line(Name, Before, After)     a place where a fault may be

netlist_frame(Netlist, Frame) :-
    must_be(list, Netlist),
    must_be(acyclic, Netlist),
    foldl(placed_item, Netlist, Placed, 1, _),
    checked_circuit(Placed, Circuit),
    circuit_frame(Circuit, Frame).

placed_item(Statement, item(Number)-Statement, Number, Next) :- Next is Number + 1.

complain(Formal, Place, Format, Arguments) :-
    (   var(Place) -> Where = ''
    ;   Place = line(Number, Source) -> format(atom(Where), "on line ~d~w: ", [Number, Source])
    ;   Place = item(Number), format(atom(Where), "in item ~d of the netlist: ", [Number])
    ),
    format(atom(Message), "~w~@", [Where, format(Format, Arguments)]),
    throw(error(Formal, context(_, Message))).

%   checked_circuit(+PlacedStatements, -circuit(Inputs, Outputs, FlipFlops, Gates)): each of Gates comes
%   after those that it reads.
checked_circuit(Given, circuit(Inputs, Outputs, FlipFlops, Gates)) :-
    maplist(check_statement, Given),
    empty_assoc(Empty),
    foldl(define_wire, Given, Empty, Drivers),
    without_floating(Given, Drivers, Empty, Placed),
    foldl(check_output, Placed, Empty, _),
    findall(Wire, member(_-input(Wire), Placed), Inputs),
    findall(Wire, member(_-output(Wire), Placed), Outputs),
    findall(Wire, member(_-gate(Wire, dff, _), Placed), FlipFlops),
    findall(Wire, member(_-gate(Wire, _, _), Placed), Driven),
    phrase(sorted_gates(Driven, Drivers, []), Combinational),
    findall(gate(Wire, dff, Read), member(_-gate(Wire, dff, Read), Placed), Clocked),
    append(Combinational, Clocked, Gates).

check_statement(Place-Statement) :-
    (   \+ ground(Statement)
    ->  complain(instantiation_error, Place, "it has a variable", [])
    ;   ( Statement = input(Wire) ; Statement = output(Wire) ), atomic(Wire)
    ->  true
    ;   Statement = gate(Wire, Operation, Inputs), is_list(Inputs), maplist(atomic, [Wire|Inputs])
    ->  (   ( Operation == dff ; operation(Operation, _, _) )
        ->  check_input_count(Operation, Inputs, Place)
        ;   complain(domain_error(gate, Operation), Place,
                     "the gates are and, or, xor, nand, nor, xnor, not, buff and dff", [])
        )
    ;   complain(type_error(netlist_item, Statement), Place,
                 "expected input(Wire), output(Wire) or gate(Wire, Operation, Wires)", [])
    ).

check_input_count(Operation, Inputs, Place) :-
    (   Inputs == []
    ->  complain(domain_error(gate_inputs, Inputs), Place, "~w needs an input", [Operation])
    ;   Inputs = [_,_|_], memberchk(Operation, [not, buff, dff])
    ->  complain(domain_error(gate_inputs, Inputs), Place, "~w takes one input", [Operation])
    ;   true
    ).

% The last argument of a driver is bound as sorting enters and leaves the gate.
define_wire(Place-Statement, Drivers0, Drivers) :-
    (   Statement = output(_)
    ->  Drivers = Drivers0
    ;   arg(1, Statement, Wire),
        (   get_assoc(Wire, Drivers0, _)
        ->  complain(permission_error(redefine, wire, Wire), Place, "it has a driver already", [])
        ;   put_assoc(Wire, Drivers0, driver(Place, Statement, _), Drivers)
        )
    ).

% A gate that depends on a wire with no driver is left out, unless it reaches an output. Floating maps the wire
% of each such gate to the Place-Wire to blame.
without_floating(Placed, Drivers, Floating0, Kept) :-
    partition(floats(Drivers, Floating0), Placed, Loose, Others),
    (   Loose == []
    ->  Kept = Placed
    ;   foldl(note_floating(Drivers, Floating0), Loose, Floating0, Floating),
        without_floating(Others, Drivers, Floating, Kept)
    ).

floats(Drivers, Floating, Item) :- undriven(Drivers, Floating, Item, _).

undriven(Drivers, Floating, Place-Statement, Cause) :-
    statement_reads(Statement, Wires),
    member(Wire, Wires),
    ( get_assoc(Wire, Drivers, _) -> get_assoc(Wire, Floating, Cause) ; Cause = Place-Wire ),
    !.

note_floating(Drivers, Known, Item, Floating0, Floating) :-
    undriven(Drivers, Known, Item, Place-Wire),
    (   Item = _-gate(Driven, _, _)
    ->  put_assoc(Driven, Floating0, Place-Wire, Floating)
    ;   complain(existence_error(wire, Wire), Place, "it is no input, and no gate drives it", [])
    ).

check_output(Place-Statement, Outputs0, Outputs) :-
    (   Statement = output(Wire)
    ->  (   get_assoc(Wire, Outputs0, _)
        ->  complain(permission_error(redefine, output, Wire), Place, "it is an output already", [])
        ;   put_assoc(Wire, Outputs0, Place, Outputs)
        )
    ;   Outputs = Outputs0
    ).

statement_reads(output(Wire), [Wire]).
statement_reads(gate(_, _, Wires), Wires).

% Path has the gates that wait for these wires, the nearest first.
sorted_gates([], _, _) --> [].
sorted_gates([Wire|Wires], Drivers, Path) -->
    { get_assoc(Wire, Drivers, driver(Place, Statement, Visit)) },
    (   { Statement = gate(_, Operation, Inputs), Operation \== dff, Visit \== entered(left) }
    ->  { var(Visit) -> Visit = entered(Left) ; report_loop(Wire, Path, Place) },
        sorted_gates(Inputs, Drivers, [Wire|Path]),
        { Left = left },
        [Statement]
    ;   []
    ),
    sorted_gates(Wires, Drivers, Path).

report_loop(Wire, Path, Place) :-
    once(append(Others, [Wire|_], Path)),
    complain(domain_error(loop_free_circuit, [Wire|Others]), Place,
             "~w depends on itself with no flip-flop between", [Wire]).

% operation(?Operation, ?Gate, ?Inverted)
operation(and, and, false).
operation(or, or, false).
operation(xor, xor, false).
operation(buff, and, false).
operation(nand, and, true).
operation(nor, or, true).
operation(xnor, xor, true).
operation(not, and, true).

gate_steps(Operation, [First|Others], Output) -->
    { operation(Operation, Gate, Inverted) },
    chained(Others, Gate, First, Result),
    (   { Inverted == true } -> [apply(not, [Result], Output)] ; { Output = Result } ).

chained([], _, Result, Result) --> [].
chained([Input|Inputs], Gate, Sum0, Result) -->
    [apply(Gate, [Sum0,Input], Sum)],
    chained(Inputs, Gate, Sum, Result).

circuit_frame(circuit(InputWires, OutputWires, FlipFlops, Gates),
              frame(Inputs, Outputs, State, Next, Steps)) :-
    foldl(gate_readers, Gates, Cells, Readers, OutputReaders),
    maplist(output_reader, OutputWires, Outputs, OutputReaders),
    keysort(Readers, Sorted),
    group_pairs_by_key(Sorted, Groups),
    list_to_assoc(Groups, Branches),
    phrase(( foldl(wire_steps(Branches), InputWires, Inputs),
             foldl(wire_steps(Branches), FlipFlops, State),
             cell_steps(Cells, Branches, Next)
           ),
           Steps).

gate_readers(gate(Wire, Operation, Wires), cell(Wire, Operation, Signals), Readers, Rest) :-
    pin_readers(Wires, Wire, 1, Signals, Readers, Rest).

pin_readers([], _, _, [], Rest, Rest).
pin_readers([Wire|Wires], Gate, Number, [Signal|Signals], [Wire-(pin(Gate, Number)-Signal)|Readers], Rest) :-
    Next is Number + 1,
    pin_readers(Wires, Gate, Next, Signals, Readers, Rest).

output_reader(Wire, Signal, Wire-(output(Wire)-Signal)).

cell_steps([], _, []) --> [].
cell_steps([cell(Wire, Operation, Signals)|Cells], Branches, Next) -->
    (   { Operation == dff }
    ->  { Signals = [Signal], Next = [Signal|More] }
    ;   gate_steps(Operation, Signals, Output),
        wire_steps(Branches, Wire, Output),
        { Next = More }
    ),
    cell_steps(Cells, Branches, More).

wire_steps(Branches, Wire, Driven) -->
    { get_assoc(Wire, Branches, Readers) -> true ; Readers = [] },
    [line(Wire, Driven, Stem), fanout(Stem, Copies)],
    foldl(branch_step, Readers, Copies).

branch_step(Name-Signal, Copy) --> [line(Name, Copy, Signal)].

%!  circuit_faults(+Netlist, -Faults) is det.
%   Faults has stuck_at(Line, 0) and stuck_at(Line, 1) for each wire, and for each branch of a wire that is
%   read more than once: pin(Gate, Number) is an input of a gate, and output(Wire) an output of the circuit.
circuit_faults(Netlist, Faults) :-
    netlist_frame(Netlist, Frame),
    frame_faults(Frame, Faults).

frame_faults(frame(_, _, _, _, Steps), Faults) :-
    distinct_lines(Steps, Lines),
    findall(stuck_at(Line, Bit), ( member(Line, Lines), between(0, 1, Bit) ), Faults).

distinct_lines([], []).
distinct_lines([Step|Steps], Lines) :-
    (   Step = fanout(_, [_]) -> Steps = [_OnlyBranch|Rest], distinct_lines(Rest, Lines)
    ;   Step = line(Line, _, _) -> Lines = [Line|More], distinct_lines(Steps, More)
    ;   distinct_lines(Steps, Lines)
    ).

check_fault(frame(_, _, _, _, Steps), Fault) :-
    must_be(ground, Fault),
    (   Fault = stuck_at(Line, Bit), bit_signal(Bit, _) -> true
    ;   complain(type_error(fault, Fault), _, "a fault is stuck_at(Line, 0) or stuck_at(Line, 1)", [])
    ),
    (   memberchk(line(Line, _, _), Steps) -> true ; existence_error(line, Line) ).
