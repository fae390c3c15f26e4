% Which gates of a full adder are broken, given what was seen at its inputs and outputs. A sound gate computes
% its function, and a broken one may give anything. The diagnoses with the fewest broken gates are listed.
% The first observation is from Fruehwirth and Abdennadher, "Essentials of Constraint Programming"; the
% others are invented.
%
%     clp programs/diagnosis.pl

:- use_module(library(clpb)).
:- initialization(main, main).

% circuit(Inputs, Outputs, Gates), where a gate is gate(Name, Function, Output).
circuit([X, Y, In], [Sum, Out],
        [ gate(and1, X*Y, Both),
          gate(xor1, X#Y, Half),
          gate(and2, Half*In, Passed),
          gate(xor2, Half#In, Sum),
          gate(or, Both+Passed, Out)
        ]).

% Each case lists the Inputs-Outputs that were seen on one device.
case([[0,0,1]-[0,1]]).
case([[0,0,1]-[1,0]]).
case([[1,1,0]-[0,0]]).
case([[1,1,0]-[0,0], [1,0,1]-[0,0]]).
case([[0,0,0]-[1,1]]).

% The model. Faults has a truth value for each gate.

diagnoses(Observations, Diagnoses) :-
    circuit(_, _, Gates),
    same_length(Gates, Faults),
    maplist(explained_by(Faults), Observations),
    length(Gates, Count),
    between(0, Count, Broken),
    sat(card([Broken], Faults)),
    !,
    findall(Names, ( labeling(Faults), foldl(suspect, Gates, Faults, Names, []) ), Found),
    sort(Found, Diagnoses).

explained_by(Faults, Inputs-Outputs) :-
    circuit(Inputs, Outputs, Gates),
    maplist(works_unless, Faults, Gates).

works_unless(Fault, gate(_, Function, Output)) :- sat(Fault + (Output =:= Function)).

suspect(gate(Name, _, _), Fault) --> ( { Fault =:= 1 } -> [Name] ; [] ).

main :-
    forall(case(Observations),
           (   forall(member(Inputs-Outputs, Observations), format('Inputs ~w gave ~w~n', [Inputs, Outputs])),
               diagnoses(Observations, Diagnoses),
               forall(member(Names, Diagnoses),
                      (   ( Names == [] -> Text = nothing ; atomic_list_concat(Names, ', ', Text) ),
                          format('  broken: ~w~n', [Text])
                      ))
           )).
