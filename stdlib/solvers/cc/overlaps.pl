% Finds the clauses of an agent whose guards can hold for one call. It may report two that cannot, where
% the solvers are too weak to show it.

overlap(overlap(Predicate, First, Second)) :-
    declared(Name, Arity, Module),
    seen_from(user, Module:Name/Arity, Predicate),
    findall(rule(Head, Guard, Place), rule(Name, Arity, Module, Head, Guard, Place), Rules),
    append(_, [rule(Call, Steps1-Tell1, First)|Later], Rules),
    member(rule(Call, Steps2-Tell2, Second), Later),
    append([Steps1, Steps2, [ask(Tell1), ask(Tell2)]], Steps),
    \+ \+ catch(can_be_met(Steps, Module), error(type_error(_, _), _), fail).

can_be_met(Steps, Module) :-
    foldl(assume(Module), Steps, Tests, []),
    \+ ( member(A, Tests), member(B, Tests), exclusive(A, B) ),
    foldl(assume_comparison, Tests, [], _).

assume(_, shape(Skeleton, Skeleton)) --> [].
assume(_, compute(Value, Expression)) --> [Value =:= Expression].
assume(Module, ask(Constraint)) -->
    { impose(Constraint, Module) },
    (   { test(Constraint, _) ; Constraint = (\+ _) } -> [Constraint] ; [] ).

exclusive(\+ A, B) :- A == B.
exclusive(A, B) :-
    A =.. [Type, X], B =.. [Other, Y], X == Y,
    instances(Type, Some), instances(Other, Others),
    \+ ( member(Kind, Some), memberchk(Kind, Others) ).

instances(atom, [atom]).
instances(atomic, [atom, float, fraction, integer, string]).
instances(callable, [atom, compound]).
instances(compound, [compound]).
instances(float, [float]).
instances(integer, [integer]).
instances(number, [float, fraction, integer]).
instances(rational, [fraction, integer]).
instances(string, [string]).

% Arithmetic tests are read as linear constraints, in which each other subterm is an unknown of its own.
assume_comparison(Test, Unknowns0, Unknowns) :-
    (   Test =.. [Name, Left, Right], relation(Name, Relation)
    ->  linear(Left-Right, Difference, Unknowns0, Unknowns),
        Comparison =.. [Relation, Difference, 0],
        use_module(library(clpq), []),
        clpq:{Comparison}
    ;   Unknowns = Unknowns0
    ).

relation(<, <).
relation(=<, =<).
relation(>, >).
relation(>=, >=).
relation(=:=, =).
relation(is, =).
relation(=\=, =\=).

linear(Term, Linear, Unknowns0, Unknowns) :-
    (   rational(Term)
    ->  Linear = Term, Unknowns = Unknowns0
    ;   float(Term), abs(Term) < inf
    ->  Linear is rational(Term), Unknowns = Unknowns0
    ;   nonvar(Term), is_linear(Term)
    ->  Term =.. [Name|Operands], foldl(linear, Operands, Linears, Unknowns0, Unknowns), Linear =.. [Name|Linears]
    ;   member(Known-Linear, Unknowns0), Known == Term
    ->  Unknowns = Unknowns0
    ;   Unknowns = [Term-Linear|Unknowns0]
    ).

is_linear(_+_).
is_linear(_-_).
is_linear(-_).
is_linear(A*B) :- ( number(A) -> true ; number(B) ).

:- multifile prolog:message//1.

prolog:message(guards(overlap(Predicate, File:Line, OtherFile:OtherLine))) -->
    ['~w:~w: This guard of ~q overlaps the one at ~w:~w'-[OtherFile, OtherLine, Predicate, File, Line]].
