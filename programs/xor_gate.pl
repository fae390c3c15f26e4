% What a gate of six transistors computes, for all inputs at once. Each transistor is an ideal switch, and the
% inputs are the constants a and b. Boolean unification solves the switches one by one, and the output
% narrows to a#b, their exclusive or. Names such as _A stand for what the switches so far leave free.
% The circuit is from Van Hentenryck, "Constraint logic programming".
%
%     clp programs/xor_gate.pl

:- use_module(library(clpb)).
:- initialization(main, main).

% switch(Type, Gate, Drain, Source)
gate(A, B, Inverse, Output,
     [ switch(p, A, 1, Inverse), switch(n, A, 0, Inverse),
       switch(p, A, B, Output), switch(n, Inverse, B, Output),
       switch(p, B, A, Output), switch(n, B, Inverse, Output)
     ]).

% An n switch joins its drain to its source while its gate is 1, and a p switch while it is 0.
conducts(switch(n, Gate, Drain, Source)) :- bool_unify(Gate*Drain, Gate*Source).
conducts(switch(p, Gate, Drain, Source)) :- bool_unify(~Gate * Drain, ~Gate * Source).

solve_and_show(Inverse, Output, Switch, Number, Next) :-
    conducts(Switch),
    \+ \+ (   term_variables(Inverse-Output, Free),
              foldl(name_parameter, Free, 0'A, _),
              maplist(simplest, [Inverse, Output], Shown),
              format('After switch ~d: inverse = ~w, output = ~w~n', [Number|Shown])
          ),
    Next is Number + 1.

name_parameter(Name, Letter, Next) :- atom_codes(Name, [0'_, Letter]), Next is Letter + 1.

simplest(Expression, Simplest) :- bool_unify(Simplest, Expression).

main :-
    gate(a, b, Inverse, Output, Switches),
    foldl(solve_and_show(Inverse, Output), Switches, 1, _),
    ( taut(Output =:= a#b, 1) -> Verdict = computes ; Verdict = 'does not compute' ),
    format('The gate ~w a#b.~n', [Verdict]).
