% The values of each logic, the tables of its gates, and the rules that propagate them.

:- dynamic compiled_table/4.

%   value(?Logic, ?Value, ?Good, ?Faulty, ?Marks): a value stands for the signals, f, t or u, of the good
%   and the faulty circuit. Marks is 1 for those on the one path that takes the fault to an output.
value(3, Value, Value, Value, 0) :- member(Value, [f,t,u]).
value(4, ff, f, f, 0).
value(4, tt, t, t, 0).
value(4, tf, t, f, 0).
value(4, ft, f, t, 0).
value(6, Value, Good, Faulty, Marks) :-
    ( value(4, Value, Good, Faulty, Marks) ; marked(Value, Good, Faulty, Marks) ).
value(9, Value, Good, Faulty, 0) :-
    ( value(4, Value, Good, Faulty, 0) ; partly_unknown(Value, Good, Faulty) ).
value(11, Value, Good, Faulty, Marks) :-
    ( value(9, Value, Good, Faulty, Marks) ; marked(Value, Good, Faulty, Marks) ).

marked(d, t, f, 1).
marked(nd, f, t, 1).

partly_unknown(uu, u, u).
partly_unknown(fu, f, u).
partly_unknown(tu, t, u).
partly_unknown(uf, u, f).
partly_unknown(ut, u, t).

logic_values(Logic, Values) :- findall(Value, value(Logic, Value, _, _, _), Values).

has_marks(6).
has_marks(11).

must_be_logic(Logic) :- must_be_among(logic, [3,4,6,9,11], Logic).

must_be_among(Kind, Choices, Value) :-
    must_be(nonvar, Value),
    (   memberchk(Value, Choices)
    ->  true
    ;   format(atom(Message), "the choices are ~w", [Choices]),
        throw(error(domain_error(Kind, Value), context(_, Message)))
    ).

% Kleene's connectives.
kleene(and, A, B, C) :- ( ( A == f ; B == f ) -> C = f ; ( A == u ; B == u ) -> C = u ; C = t ).
kleene(or, A, B, C) :- ( ( A == t ; B == t ) -> C = t ; ( A == u ; B == u ) -> C = u ; C = f ).
kleene(xor, A, B, C) :- ( ( A == u ; B == u ) -> C = u ; A == B -> C = f ; C = t ).

negation(f, t).
negation(t, f).
negation(u, u).

bit_signal(0, f).
bit_signal(1, t).

difference(Good, Faulty, Flag) :- ( Good \== u, negation(Good, Faulty) -> Flag = 1 ; Flag = 0 ).

%!  gate_table(+Logic, +Gate, -Domains, -Rows) is det.
%   Rows define Gate in the logic of 3, 4, 6, 9 or 11 values, in the form that table_rules/4 takes. Gate is
%   and, or, xor (two inputs and the output), not, stuck_at(Bit) (an input and the output) or fanout (the
%   stem and two branches).
gate_table(Logic, Gate, Domains, Rows) :-
    must_be_logic(Logic),
    must_be(ground, Gate),
    must_be_among(gate, [and, or, xor, not, fanout, stuck_at(0), stuck_at(1)], Gate),
    findall(Row, row(Gate, Logic, Row), Rows),
    Rows = [First|_],
    logic_values(Logic, Values),
    findall(Values, member(_, First), Domains).

% A mark never vanishes, and none arises but at the fault.
row(Gate, Logic, [A,B,C]) :-
    memberchk(Gate, [and, or, xor]),
    value(Logic, A, GoodA, FaultyA, MarksA),
    value(Logic, B, GoodB, FaultyB, MarksB),
    kleene(Gate, GoodA, GoodB, Good),
    kleene(Gate, FaultyA, FaultyB, Faulty),
    Marks is MarksA + MarksB,
    value(Logic, C, Good, Faulty, Marks).
row(not, Logic, [A,B]) :-
    value(Logic, A, GoodA, FaultyA, Marks),
    negation(GoodA, Good),
    negation(FaultyA, Faulty),
    value(Logic, B, Good, Faulty, Marks).
row(fanout, Logic, [Stem,A,B]) :-
    value(Logic, Stem, Good, Faulty, Marks),
    value(Logic, A, Good, Faulty, MarksA),
    MarksB is Marks - MarksA,
    value(Logic, B, Good, Faulty, MarksB).
row(stuck_at(Bit), Logic, [A,B]) :-
    bit_signal(Bit, Stuck),
    value(Logic, A, Good, _, 0),
    (   Logic == 3 -> B = Stuck ; value(Logic, B, Good, Stuck, _) ).

% The table `shows` ends in a flag: whether a line, in 3 values two signals, takes the fault onward.
model_table(3, shows, [Values,Values,[0,1]], Rows) :- !,
    logic_values(3, Values),
    findall([Good,Faulty,Flag],
            ( member(Good, Values), member(Faulty, Values), difference(Good, Faulty, Flag) ),
            Rows).
model_table(Logic, shows, [Values,[0,1]], Rows) :- !,
    logic_values(Logic, Values),
    findall([Value,Flag],
            (   value(Logic, Value, Good, Faulty, Marks),
                ( has_marks(Logic) -> Flag = Marks ; difference(Good, Faulty, Flag) )
            ),
            Rows).
model_table(Logic, Gate, Domains, Rows) :- gate_table(Logic, Gate, Domains, Rows).

%   post_table(+Model, +Gate, ?Vars), where Model is model(Logic, KindOfRules, Scheduler).
post_table(model(Logic, Kind, Scheduler), Gate, Vars) :-
    (   compiled_table(Gate, Logic, Kind, Compiled)
    ->  true
    ;   model_table(Logic, Gate, Domains, Rows),
        table_rules(Rows, Domains, Kind, Rules),
        minimise_rules(Domains, Rules, Minimal),
        compile_rules(Domains, Minimal, Compiled),
        assertz(compiled_table(Gate, Logic, Kind, Compiled))
    ),
    post_rules(Compiled, Vars, Scheduler).

%!  gate(+Logic, +Operation, ?Inputs, ?Output) is semidet.
%   In the logic of 3, 4, 6, 9 or 11 values, a gate with the list of Inputs gives Output. Operation is and,
%   or, xor, nand, nor, xnor, not or buff.
%   ?- gate(4, or, [tf,X], tf), X = tt.   % false
gate(Logic, Operation, Inputs, Output) :-
    must_be_logic(Logic),
    must_be_among(gate, [and, or, xor, nand, nor, xnor, not, buff], Operation),
    must_be(list, Inputs),
    check_input_count(Operation, Inputs, _),
    logic_values(Logic, Values),
    [Output|Inputs] ins Values,
    same_length(Inputs, Lines),
    phrase(gate_steps(Operation, Lines, Result), Steps),
    [Result|Lines] = [Output|Inputs],
    maplist(post_gate(model(Logic, membership, r)), Steps).

post_gate(Model, apply(Gate, Inputs, Output)) :-
    append(Inputs, [Output], Vars),
    post_table(Model, Gate, Vars).
