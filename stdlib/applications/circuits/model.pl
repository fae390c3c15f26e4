% The constraint problem whose solutions are the tests of one fault, for a number of clock cycles.
% A signal is a variable over the values of the logic; in 3 values it is a pair Good-Faulty of them.

%   test_problem(+Model, +Frame, +Fault, +Cycles, -Vectors, -Vars): Vectors has the variables of the
%   inputs, and Vars all that search must fix.
test_problem(Model, Frame, Fault, Cycles, Vectors, Vars) :-
    arg(1, Model, Logic),
    arg(3, Frame, FlipFlops),
    ( Logic == 3 -> Unknown = u-u ; Unknown = uu ),
    findall(Unknown, member(_, FlipFlops), State),
    length(Vectors, Cycles),
    cycles(Vectors, Model, Frame, Fault, State, Sites, Outputs, Steps),
    some_shows(Model, Sites),
    some_shows(Model, Outputs),
    term_variables(Steps, Vars).

cycles([Vector|Vectors], Model, Frame, Fault, State, [Site|Sites], Observed, [Steps|Later]) :-
    copy_term(Frame, frame(Inputs, Outputs, State, Next, Steps)),
    arg(1, Model, Logic),
    maplist(free_input(Logic), Inputs, Vector),
    maplist(post_step(Model, Fault, Site), Steps),
    (   Vectors == []
    ->  Observed-Sites-Later = Outputs-[]-[],
        maplist(off_path(Logic), Next)
    ;   maplist(off_path(Logic), Outputs),
        cycles(Vectors, Model, Frame, Fault, Next, Sites, Observed, Later)
    ).

free_input(Logic, Signal, Var) :-
    (   Logic == 3 -> Signal = Var-Var, Var in [f,t] ; Signal = Var, Var in [ff,tt] ).

input_bit(f, 0).
input_bit(t, 1).
input_bit(ff, 0).
input_bit(tt, 1).

post_step(Model, stuck_at(Line, Bit), Site, Step) :-
    (   Step = line(Name, Before, After)
    ->  ( Name == Line -> Site = After, post_fault(Model, Bit, Before, After) ; After = Before )
    ;   Step = fanout(Stem, Branches)
    ->  post_fanout(Branches, Stem, Model)
    ;   arg(1, Model, 3)
    ->  post_twice(Model, Step)
    ;   post_gate(Model, Step)
    ).

post_fault(Model, Bit, Before, After) :-
    (   arg(1, Model, 3)
    ->  Before = Good-_, bit_signal(Bit, Stuck), After = Good-Stuck
    ;   post_table(Model, stuck_at(Bit), [Before,After])
    ).

% The two circuits share the gates that the fault cannot reach.
post_twice(Model, apply(Gate, Inputs, Good-Faulty)) :-
    pairs_keys_values(Inputs, GoodInputs, FaultyInputs),
    post_gate(Model, apply(Gate, GoodInputs, Good)),
    (   GoodInputs == FaultyInputs -> Faulty = Good ; post_gate(Model, apply(Gate, FaultyInputs, Faulty)) ).

post_fanout(Branches, Stem, Model) :-
    arg(1, Model, Logic),
    (   Branches == []
    ->  off_path(Logic, Stem)
    ;   Branches = [First|Others], Others \== [], has_marks(Logic), may_be_marked(Stem)
    ->  post_table(Model, fanout, [Stem,First,Rest]),
        post_fanout(Others, Rest, Model)
    ;   maplist(=(Stem), Branches)
    ).

may_be_marked(Signal) :-
    (   var(Signal) -> fd_dom(Signal, Values) ; Values = [Signal] ),
    member(Value, Values),
    marked(Value, _, _, _),
    !.

off_path(Logic, Signal) :-
    (   has_marks(Logic)
    ->  findall(Value, value(Logic, Value, _, _, 0), Unmarked),
        Signal in Unmarked
    ;   true
    ).

some_shows(Model, Signals) :-
    maplist(shows(Model), Signals, Flags),
    arg(1, Model, Logic),
    (   has_marks(Logic) -> sum(Flags, #=, 1) ; sum(Flags, #>=, 1) ).

shows(Model, Signal, Flag) :-
    (   var(Signal) -> post_table(Model, shows, [Signal,Flag])
    ;   Signal = Good-Faulty -> ( Good == Faulty -> Flag = 0 ; post_table(Model, shows, [Good,Faulty,Flag]) )
    ;   post_table(Model, shows, [Signal,Flag])
    ).
