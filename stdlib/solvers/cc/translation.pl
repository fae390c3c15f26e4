% Turns the clauses of an agent into Prolog. For p/1 that is
%
%     p(X) :- ( 'p/1 guard'(X, Commitment) -> 'p/1 body'(Commitment) ; cc:suspend(Module, p(X)) ).
%
% and, for each clause, one of each of those two and a fact rule(Name, Arity, Module, Head, Steps-Tell, Place).
% Head has distinct variables for arguments. Steps does the matching and the asking, each step being
% shape(Term, Skeleton), compute(Variable, Expression) or ask(Constraint).

declare_agents(Predicates, _) :- var(Predicates), !, instantiation_error(Predicates).
declare_agents([], _) :- !.
declare_agents([First|Rest], Module) :- !, declare_agents(First, Module), declare_agents(Rest, Module).
declare_agents((First, Rest), Module) :- !, declare_agents(First, Module), declare_agents(Rest, Module).
declare_agents(Name/Arity, Module) :-
    !,
    must_be(atom, Name),
    must_be(nonneg, Arity),
    declare_agent(Name, Arity, Module).
declare_agents(Other, _) :- type_error(predicate_indicator, Other).

declare_agent(Name, Arity, Module) :- declared(Name, Arity, Module), !.
declare_agent(Name, Arity, Module) :-
    functor(Head, Name, Arity),
    (   current_predicate(Name, Module:Head), predicate_property(Module:Head, implementation_module(Module))
    ->  throw(error(permission_error(declare, agent, Name/Arity), context(_, 'it is defined already')))
    ;   true
    ),
    entry_points(Head, _, Guard, Body),
    forall(member(Part, [Guard, Body]), ( functor(Part, Own, Count), discontiguous(Module:Own/Count) )),
    compile_aux_clauses([ Module:(Head :- ( Guard -> Body ; cc:suspend(Module, Head) )),
                          cc:declared(Name, Arity, Module)
                        ]).

entry_points(Head, Commitment, Guard, Body) :-
    Head =.. [Name|Arguments],
    length(Arguments, Arity),
    atomic_list_concat([Name, /, Arity, ' guard'], GuardName),
    atomic_list_concat([Name, /, Arity, ' body'], BodyName),
    append(Arguments, [Commitment], Extended),
    Guard =.. [GuardName|Extended],
    Body =.. [BodyName, Commitment].

agent_clauses(Clause, [(Guard :- Commit), (Body :- Actions), Rule]) :-
    clause_parts(Clause, Pattern, Guarded),
    is_agent(Pattern, Module),
    prolog_load_context(module, Module),
    (   Clause = (_ => _) -> malformed(Clause, 'an agent''s clause is written with :-') ; true ),
    source_location(File, Line),
    guard_parts(Guarded, Ask, Tell, Goals),
    functor(Pattern, Name, Arity),
    functor(Head, Name, Arity),
    Head =.. [_|Arguments],
    Pattern =.. [_|Patterns],
    conjuncts(Ask, Asks, []),
    phrase(( matches(Arguments, Patterns, [], Known), asks(Asks, Module, Known) ), Steps),
    check_constraint(Tell, Module),
    foldl(step_goals(Module), Steps, Tests, Telling),
    actions(Goals, Module, Own),
    (   Tell == true
    ->  Telling = [], Actions = Own
    ;   Telling = [cc:hold(Queue), cc:impose(Tell, Module)], Actions = (cc:release(Queue), Own)
    ),
    comma_list(Commit, [true|Tests]),
    aggregate_all(count, rule(Name, Arity, Module, _, _, _), Earlier),
    atom_concat(clause, Earlier, Key),
    term_variables(Head-Commit, Set),
    term_variables(Actions, Used),
    include(is_among(Set), Used, Passed),
    Commitment =.. [Key|Passed],
    entry_points(Head, Commitment, Guard, Body),
    Rule = cc:rule(Name, Arity, Module, Head, Steps-Tell, File:Line).

clause_parts((Head :- Body), Head, Body) :- !.
clause_parts((Head => Body), Head, Body) :- !.
clause_parts(Head, Head, true).

is_agent(Goal, Module) :- callable(Goal), functor(Goal, Name, Arity), declared(Name, Arity, Module).

guard_parts(Guarded, Ask, Tell, Goals) :-
    (   bar(Guarded, Ask, Rest)
    ->  ( bar(Rest, Tell, Goals) -> true ; Tell = true, Goals = Rest )
    ;   Ask = true, Tell = true, Goals = Guarded
    ),
    (   bar(Goals, _, _) -> malformed(Guarded, 'it has more parts than Ask | Tell | Body') ; true ).

bar(Term, Left, Right) :- nonvar(Term), Term = '|'(Left, Right).

malformed(Culprit, Reason) :- throw(error(domain_error(agent_clause, Culprit), context(_, Reason))).

% Known holds the variables that the call, or an earlier step, has given a value.
matches([], [], Known, Known) --> [].
matches([Term|Terms], [Pattern|Patterns], Known0, Known) -->
    match(Term, Pattern, Known0, Known1),
    matches(Terms, Patterns, Known1, Known).

match(Term, Pattern, Known, Known) --> { var(Pattern), is_among(Known, Pattern) }, !, [ask(Term = Pattern)].
match(Term, Pattern, Known, [Term|Known]) --> { var(Pattern), !, Pattern = Term }.
match(Term, Pattern, Known, Known) --> { atomic(Pattern) }, !, [shape(Term, Pattern)].
match(Term, Pattern, Known0, Known) -->
    { compound_name_arguments(Pattern, Name, Patterns),
      same_length(Patterns, Arguments),
      compound_name_arguments(Skeleton, Name, Arguments) },
    [shape(Term, Skeleton)],
    matches(Arguments, Patterns, Known0, Known).

asks([], _, _) --> [].
asks([Constraint|Constraints], Module, Known0) -->
    { check_constraint(Constraint, Module) },
    ask_steps(Constraint, Known0, Known),
    asks(Constraints, Module, Known).

ask_steps(true, Known, Known) --> !.
ask_steps(Constraint, Known, Known) --> { all_among(Known, Constraint) }, !, [ask(Constraint)].
ask_steps(Term = Pattern, Known0, Known) --> { all_among(Known0, Term) }, !, match(Term, Pattern, Known0, Known).
ask_steps(Pattern = Term, Known0, Known) --> { all_among(Known0, Term) }, !, match(Term, Pattern, Known0, Known).
ask_steps(Value is Expression, Known, [Value|Known]) -->
    { var(Value), all_among(Known, Expression) },
    !,
    [compute(Value, Expression)].
ask_steps(Constraint, _, _) -->
    { malformed(Constraint, 'a variable that is asked about must come from the head, or from = or is') }.

all_among(Known, Term) :- term_variables(Term, Variables), maplist(is_among(Known), Variables).

is_among(Variables, Variable) :- member(Other, Variables), Other == Variable, !.

check_constraint(Constraint, Module) :-
    (   var(Constraint) -> malformed(Constraint, 'a guard cannot be a variable') ; true ),
    events(Constraint, Module, Events, []),
    (   member(watch(Owner:Part), Events), \+ '$is_constraint'(Owner:Part, true)
    ->  throw(error(type_error(constraint, Part), context(_, 'a guard has only constraints and tests')))
    ;   true
    ).

step_goals(_, shape(Term, Skeleton)) -->
    (   { atomic(Skeleton) } -> [Term == Skeleton] ; [nonvar(Term), Term = Skeleton] ).
step_goals(_, compute(Value, Expression)) --> readiness_goals(ground(Expression)), [Value is Expression].
step_goals(Module, ask(Constraint)) -->
    (   { Constraint = (A = B) } -> [A == B]
    ;   { test(Constraint, Readiness) } -> readiness_goals(Readiness), [Constraint]
    ;   [cc:entailed(Constraint, Module)]
    ).

readiness_goals(nonvar(Term)) --> [nonvar(Term)].
readiness_goals(ground(Term)) --> { term_variables(Term, Variables) }, foldl(ground_goal, Variables).

ground_goal(Variable) --> [( atomic(Variable) -> true ; ground(Variable) )].

% Only agents and constraints leave the agents that they wake in the queue.
actions(Goal, Module, cc:sequential(Module:Goal)) :- var(Goal), !.
actions((A, B), Module, (First, Second)) :- !, actions(A, Module, First), actions(B, Module, Second).
actions((A ; B), Module, (First ; Second)) :- !, actions(A, Module, First), actions(B, Module, Second).
actions((If -> Then), Module, (Condition -> Action)) :-
    !, condition(If, Module, Condition), actions(Then, Module, Action).
actions((If *-> Then), Module, (Condition *-> Action)) :-
    !, condition(If, Module, Condition), actions(Then, Module, Action).
actions(Goal, _, _) :- \+ callable(Goal), !, type_error(callable, Goal).
actions(Goal, Module, Goal) :- is_concurrent(Goal, Module), !.
actions(Goal, Module, cc:sequential(Module:Goal)).

condition(If, Module, Condition) :-
    (   nonvar(If), test(If, _), If \= (_ is _) -> Condition = If ; Condition = cc:sequential(Module:If) ).

is_concurrent(true, _).
is_concurrent(!, _).
is_concurrent(tell(_), _).
is_concurrent(Goal, _) :- test(Goal, _).
is_concurrent(Goal, Module) :-
    is_agent(Goal, Owner), ( Owner == Module ; predicate_property(Module:Goal, imported_from(Owner)) ).
is_concurrent(Goal, Module) :- '$is_constraint'(Module:Goal, false).

:- multifile system:term_expansion/2.

system:term_expansion(Clause, Clauses) :- agent_clauses(Clause, Clauses).
