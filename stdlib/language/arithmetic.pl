:- module(arithmetic, [arithmetic_function/1, arithmetic_expression_value/2]).

/** <module> Arithmetic functions defined by predicates

A use of such a function in is/2 or a comparison becomes a call, as the clause is loaded.
*/

:- meta_predicate arithmetic_function(:), arithmetic_expression_value(:, -).
:- dynamic function/3.

%!  arithmetic_function(:Indicator) is det.
%   In the clauses that follow, Name/Arity is a function whose value is the last argument of Name/Arity+1.
arithmetic_function(Qualified) :-
    strip_module(Qualified, Module, Indicator),
    (   Indicator = Name/Arity -> must_be(atom, Name), must_be(nonneg, Arity) ; type_error(predicate_indicator, Indicator) ),
    (   function(Name, Arity, Module) -> true ; assertz(function(Name, Arity, Module)) ).

%!  arithmetic_expression_value(:Expression, -Value) is det.
%   Like is/2, for an expression that is made at run time and may use those functions.
arithmetic_expression_value(Module:Expression, Value) :-
    must_be(acyclic, Expression),
    phrase(calls(Expression, Module, Plain), Calls),
    maplist(call, Calls),
    Value is Plain.

calls(Term, Module, Plain) -->
    { callable(Term), Term \= [_|_], !, ( atom(Term) -> Name = Term, Arguments = [] ; compound_name_arguments(Term, Name, Arguments) ) },
    foldl(argument_calls(Module), Arguments, Plains),
    (   { length(Arguments, Arity), visible(Name, Arity, Module, Home) }
    ->  foldl(evaluation, Plains, Values),
        { append(Values, [Plain], All), Goal =.. [Name|All] },
        [Home:Goal]
    ;   { Plain =.. [Name|Plains] }
    ).
calls(Term, _, Term) --> [].

argument_calls(Module, Argument, Plain) --> calls(Argument, Module, Plain).

evaluation(Expression, Value) --> [Value is Expression].

visible(Name, Arity, Module, Home) :- default_module(Module, Home), function(Name, Arity, Home), !.

expansion(Goal, Expanded) :-
    compound(Goal),
    compound_name_arguments(Goal, Name, [Left, Right]),
    memberchk(Name, [is, <, =<, =:=, =\=, >=, >]),
    prolog_load_context(module, Module),
    (   Name == (is) -> PlainLeft = Left, Calls = Later ; calls(Left, Module, PlainLeft, Calls, Later) ),
    calls(Right, Module, PlainRight, Later, [Last]),
    Calls \== [Last],
    Last =.. [Name, PlainLeft, PlainRight],
    comma_list(Expanded, Calls).

system:goal_expansion(Goal, Expanded) :- expansion(Goal, Expanded).
