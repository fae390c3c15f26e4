% The voltages and currents in a network of resistors and sources, from Ohm's and Kirchhoff's laws.
% The network, a bridge that is out of balance, is invented.
%
%     clp programs/resistors.pl programs/data/bridge.csv
%
% A part lies between two nodes, and its current counts from the first to the second. It is a resistor (ohms),
% a battery (volts, positive at the first node) or a current source (amperes). The node "ground" is at 0 V.

:- use_module(library(clpr)).
:- use_module(library(spreadsheet)).
:- initialization(main, main).

% The model. Voltages has Node-Volts for each node, and Currents an element for each of Parts.

network(Parts, Voltages, Currents) :-
    findall(Node, ( member(part(_, _, From, To, _), Parts), member(Node, [From, To]) ), Ends),
    sort([ground|Ends], Nodes),
    pairs_keys(Voltages, Nodes),
    memberchk(ground-0, Voltages),
    maplist(obeys_its_law(Voltages), Parts, Currents),
    maplist(conserves_charge(Parts, Currents), Nodes).

obeys_its_law(Voltages, part(_, Kind, From, To, Value), Current) :-
    memberchk(From-High, Voltages),
    memberchk(To-Low, Voltages),
    law(Kind, Value, High - Low, Current).

law(resistor, Ohms, Drop, Current) :- { Drop = Ohms*Current }.
law(battery, Volts, Drop, _) :- { Drop = Volts }.
law(source, Amperes, _, Current) :- { Current = Amperes }.

conserves_charge(Parts, Currents, Node) :-
    foldl(add_inflow(Node), Parts, Currents, 0, Inflow),
    { Inflow = 0 }.

add_inflow(Node, part(_, _, From, To, _), Current, Before, Before + (In - Out)*Current) :-
    ( To == Node -> In = 1 ; In = 0 ),
    ( From == Node -> Out = 1 ; Out = 0 ).

% The result. A node with no path to ground has no voltage of its own.

print_value(Name, Value, Unit) :-
    (   number(Value)
    ->  format('  ~w ~t~6f~30| ~w~n', [Name, Value, Unit])
    ;   format('  ~w ~tundetermined~30|~n', [Name])
    ).

print_current(part(Name, _, _, _, _), Current) :- print_value(Name, Current, 'A').

main([File]) :-
    !,
    read_sheet(File,
               part(part:key, kind:oneof([resistor, battery, source]), from:name, to:name, value:number),
               Parts),
    (   network(Parts, Voltages, Currents)
    ->  writeln('Voltages'),
        forall(member(Node-Volts, Voltages), print_value(Node, Volts, 'V')),
        writeln('Currents'),
        maplist(print_current, Parts, Currents)
    ;   format(user_error, 'The laws conflict: a battery is shorted, or a source has no circuit.~n', []),
        halt(1)
    ).
main(_) :-
    format(user_error, 'usage: clp resistors.pl PARTS.csv~n', []),
    halt(2).
