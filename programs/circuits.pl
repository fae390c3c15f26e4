% An event-driven simulator of circuits with switches, relays, diodes and bulbs. A device has a state from a
% finite domain, and voltages and a current that are reals. Implications tie them both ways: a state imposes
% its law, and the values decide the state. It reports bulbs that blow, and circuits that never settle.
% The method is from Van Hentenryck, "Constraint logic programming"; the circuits are invented.
%
%     clp programs/circuits.pl

:- use_module(library(cc)).
:- use_module(library(clpfd)).
:- use_module(library(clpq)).
:- initialization(main, main).

% circuit(Name, Devices, Events). A device is device(Name, Kind, FromNode, ToNode), and an event is
% Milliseconds-set(Device, State).

circuit('A latching relay lights a lamp, until a short across its resistor blows it',
        [ device(battery, battery(24), plus, ground),
          device(stop, switch(closed), plus, rail),
          device(start, switch(open), rail, latch),
          device(holding, contact(relay, open), rail, latch),
          device(relay, coil(240, 0.05, 20), latch, ground),
          device(feed, contact(relay, open), plus, anode),
          device(diode, diode(0.7), anode, cathode),
          device(resistor, resistor(30), cathode, lamp),
          device(short, switch(open), cathode, lamp),
          device(lamp, bulb(20, 0.2, 0.8), lamp, ground)
        ],
        [100-set(start, closed), 200-set(start, open), 500-set(short, closed), 900-set(stop, open)]).
circuit('A relay that breaks its own supply is a buzzer',
        [ device(battery, battery(12), plus, ground),
          device(button, switch(open), plus, supply),
          device(breaker, contact(relay, closed), supply, coil),
          device(relay, coil(100, 0.05, 5), coil, ground)
        ],
        [10-set(button, closed)]).

% The devices. behaviour(Kind, State, Volts, Amperes) relates a state to the drop and the current.

behaviour(battery(Rated), steady, V, _) :- { V = Rated }.
behaviour(resistor(Ohms), steady, V, I) :- { V = Ohms*I }.
behaviour(switch(_), State, V, I) :-
    whenever(State = closed, {V = 0}),
    whenever(State = open, {I = 0}).
behaviour(contact(_, Resting), State, V, I) :- behaviour(switch(Resting), State, V, I).
behaviour(diode(Threshold), State, V, I) :-
    { I >= 0, V =< Threshold },
    whenever(State = conducting, {V = Threshold}),
    whenever(State = blocking, {I = 0}),
    exactly_when(State, conducting, {I > 0}).
behaviour(coil(Ohms, PullIn, _), State, V, I) :-
    { V = Ohms*I },
    exactly_when(State, energised, ( {I >= PullIn} ; {I =< -PullIn} )).
behaviour(bulb(Ohms, Glow, Limit), State, V, I) :-
    whenever(State = blown, {I = 0}),
    whenever(dif(State, blown),
             (   { V = Ohms*I },
                 exactly_when(State, off, {-Glow < I, I < Glow}),
                 exactly_when(State, blowing, ( {I >= Limit} ; {I =< -Limit} ))
             )).

exactly_when(State, Value, Condition) :-
    whenever(State = Value, tell(Condition)),
    whenever(dif(State, Value), tell(\+ Condition)),
    whenever(Condition, State = Value),
    whenever(\+ Condition, dif(State, Value)).

initial(battery(_), steady).
initial(resistor(_), steady).
initial(switch(State), State).
initial(contact(_, State), State).
initial(diode(_), blocking).
initial(coil(_, _, _), released).
initial(bulb(_, _, _), off).

% The states that a device can reach with no event of its own.
successors(diode(_), _, [blocking, conducting]) :- !.
successors(coil(_, _, _), _, [released, energised]) :- !.
successors(bulb(_, _, _), State, [off, on, blowing]) :- memberchk(State, [off, on]), !.
successors(_, State, [State]).

% effect(+Devices, +Device, +State, -Delay, -Event): entering State causes Event, Delay later.
effect(_, device(Name, bulb(_, _, _), _, _), blowing, 10, set(Name, blown)).
effect(Devices, device(Name, coil(_, _, Delay), _, _), State, Delay, set(Contact, Position)) :-
    member(device(Contact, contact(Name, Resting), _, _), Devices),
    ( State == released -> Position = Resting ; select(Resting, [open, closed], [Position]) ).

% One instant: the states and currents that follow from the states before and the events that are due.

instant(Devices, Before, Due, States, Currents) :-
    findall(Node, ( member(device(_, _, From, To), Devices), member(Node, [From, To]) ), Ends),
    sort(Ends, Nodes),
    pairs_keys(Voltages, Nodes),
    memberchk(ground-0, Voltages),
    maplist(may_become(Due), Devices, Before, States),
    maplist(behaves(Voltages), Devices, States, Currents),
    maplist(conserves_charge(Devices, Currents), Nodes),
    term_variables(States, Undecided),
    label(Undecided).

may_become(Due, device(Name, Kind, _, _), Before, State) :-
    ( memberchk(set(Name, Set), Due) -> State = Set ; successors(Kind, Before, States), State in States ).

behaves(Voltages, device(_, Kind, From, To), State, Current) :-
    memberchk(From-High, Voltages),
    memberchk(To-Low, Voltages),
    { Drop = High - Low },
    behaviour(Kind, State, Drop, Current).

conserves_charge(Devices, Currents, Node) :-
    foldl(add_inflow(Node), Devices, Currents, 0, Inflow),
    { Inflow = 0 }.

add_inflow(Node, device(_, _, From, To), Current, Before, Before + (In - Out)*Current) :-
    ( To == Node -> In = 1 ; In = 0 ),
    ( From == Node -> Out = 1 ; Out = 0 ).

% The scheduler. Seen holds each earlier situation: the states, and the agenda counted from that time.

simulate(Devices, Events) :-
    findall(State, ( member(device(_, Kind, _, _), Devices), initial(Kind, State) ), States),
    keysort(Events, Agenda),
    step(Devices, 0, States, Agenda, []).

step(Devices, Now, Before, Agenda, Seen) :-
    findall(Event, member(Now-Event, Agenda), Due),
    findall(States-Currents, instant(Devices, Before, Due, States, Currents), Outcomes),
    (   Outcomes = [States-Currents|Others]
    ->  ( Others == [] -> true ; note(Now, 'several states are possible; the first is followed', []) ),
        foldl(change(Devices, Now), Devices, Before, States, Currents, Caused, []),
        findall(Time-Event, ( member(Time-Event, Agenda), Time > Now ), Waiting),
        append(Waiting, Caused, Unsorted),
        keysort(Unsorted, Later),
        go_on(Devices, Now, States, Later, Seen)
    ;   note(Now, 'no state is possible: a short circuit', [])
    ).

go_on(Devices, Now, States, Agenda, Seen) :-
    findall(Wait-Event, ( member(Time-Event, Agenda), Wait is Time - Now ), Ahead),
    (   memberchk(States-Ahead-Then, Seen)
    ->  Period is Now - Then,
        note(Now, 'oscillates with a period of ~d ms', [Period])
    ;   Agenda = [Next-_|_]
    ->  step(Devices, Next, States, Agenda, [States-Ahead-Now|Seen])
    ;   note(Now, 'at rest', [])
    ).

change(Devices, Now, Device, Before, State, Current, Caused, Tail) :-
    Device = device(Name, _, _, _),
    (   State == Before
    ->  Caused = Tail
    ;   ( number(Current) -> format(atom(Reading), ', ~3f A', [Current]) ; Reading = '' ),
        note(Now, '~w ~w~w', [Name, State, Reading]),
        findall(Time-Event, ( effect(Devices, Device, State, Delay, Event), Time is Now + Delay ),
                Caused, Tail)
    ).

note(Time, Format, Arguments) :- format('~t~d~6| ms  ', [Time]), format(Format, Arguments), nl.

main :- forall(circuit(Title, Devices, Events), ( writeln(Title), simulate(Devices, Events) )).
