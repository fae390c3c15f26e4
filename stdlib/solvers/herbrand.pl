:- module(herbrand, [dif/2, freeze/2, frozen/2, when/2]).

/** <module> Constraints on terms, and goals that wait for them */

:- meta_predicate freeze(?, 0), when(+, 0).

%!  dif(?A, ?B) is semidet.
%   A and B are different terms, now and whatever is bound later.
%   ?- dif(X, a), X = b.
:- solver('clp.solvers.herbrand.solver:Herbrand').

%!  freeze(?Variable, :Goal) is nondet.
%   Runs Goal as soon as Variable is bound.
freeze(Variable, Goal) :- nonvar(Variable), !, call(Goal).
freeze(Variable, Goal) :- add_frozen(Variable, Goal).

add_frozen(Variable, Goal) :-
    (   get_attr(Variable, freeze, Earlier)
    ->  put_attr(Variable, freeze, '$and'(Earlier, Goal))
    ;   put_attr(Variable, freeze, Goal)
    ).

freeze:attr_unify_hook(Goal, Value) :- ( var(Value) -> add_frozen(Value, Goal) ; thaw(Goal) ).

thaw('$and'(First, Second)) :- !, thaw(First), thaw(Second).
thaw(Goal) :- call(Goal).

freeze:attribute_goals(Variable, Goals, Tail) :-
    get_attr(Variable, freeze, Goal),
    frozen_goals(Goal, Variable, Goals, Tail).

frozen_goals('$and'(First, Second), Variable) --> !, frozen_goals(First, Variable), frozen_goals(Second, Variable).
frozen_goals(Goal, Variable) --> [freeze(Variable, Goal)].

%!  frozen(@Term, -Goal) is det.
%   Goal is the conjunction of the goals and constraints that wait on Term's variables, or true.
frozen(Term, Goal) :-
    '$residual_goals'(Term, Solved, Attributed),
    maplist(get_attrs, Attributed, Attributes),
    term_variables(Attributed-Attributes, Variables),
    % The hooks may bind variables, so their goals are copied out and given the true variables back.
    findall(Plain,
            ( '$hook_goals'(Attributed, Found, []), copy_term_nat(Variables-Found, Plain) ),
            [Copies-Hooked]),
    maplist(reunited, Copies, Variables),
    append(Hooked, Solved, Goals),
    conjunction(Goals, Goal).

reunited(Copy, Variable) :- ( var(Copy) -> Copy = Variable ; true ).

conjunction([], true).
conjunction([Goal], Goal) :- !.
conjunction([Goal|Goals], (Goal, Rest)) :- conjunction(Goals, Rest).

%!  when(+Condition, :Goal) is nondet.
%   Runs Goal as soon as Condition holds: nonvar(X), ground(X), ?=(X, Y), or a conjunction or
%   disjunction of these.
when(Condition, Goal) :-
    ( is_junction(Condition), cyclic_term(Condition) -> check_finite(Condition, []) ; true ),
    check_condition(Condition),
    ( await(Condition, Condition, Goal) -> true ; call(Goal) ).

is_junction(Condition) :- nonvar(Condition), ( Condition = (_, _) -> true ; Condition = (_ ; _) ).

% The terms that a condition tests may be cyclic, but it may not be a part of itself.
check_finite(Condition, Above) :-
    (   \+ is_junction(Condition) -> true
    ;   member(Outer, Above), same_term(Outer, Condition)
    ->  throw(error(type_error(acyclic_term, Condition), context(when/2, 'the condition contains itself')))
    ;   forall(arg(_, Condition, Part), check_finite(Part, [Condition|Above]))
    ).

check_condition(Condition) :- var(Condition), !, throw(error(instantiation_error, context(when/2, _))).
check_condition(nonvar(_)) :- !.
check_condition(ground(_)) :- !.
check_condition(?=(_, _)) :- !.
check_condition((A, B)) :- !, check_condition(A), check_condition(B).
check_condition((A ; B)) :- !, check_condition(A), check_condition(B).
check_condition(Condition) :- throw(error(domain_error(when_condition, Condition), context(when/2, _))).

% Rest is what remains to be seen of Condition, which is kept to be shown. Fails if it holds.
await(Rest0, Condition, Goal) :-
    triggers(Rest0, Rest, Triggers, []),
    term_variables(Triggers, Variables),
    waiting_kind(Rest, Kind),
    add_waiting(Variables, Kind, waiting(_Done, Rest-Variables, Condition, Goal)).

% The condition cannot come to hold until one of these terms is further instantiated. Fails if it holds.
triggers(nonvar(X), nonvar(X)) --> { var(X) }, [X].
triggers(ground(X), Rest) --> triggers(all_ground([X]), Rest).
triggers(all_ground([X|Xs]), Rest) -->
    (   { var(X) }
    ->  { Rest = all_ground([X|Xs]) }, [X]
    ;   { term_variables(X, Variables, Xs) }, triggers(all_ground(Variables), Rest)
    ).
triggers(?=(X, Y), ?=(X, Y)) --> { unifiable(X, Y, [Equation|Equations]) }, [Equation, Equations].
triggers((A, B), Rest) --> ( triggers(A, First) -> { Rest = (First, B) } ; triggers(B, Rest) ).
triggers((A ; B), (First ; Second)) --> triggers(A, First), triggers(B, Second).

% The attribute is Kind-Waiting, newest first. Kind is `alone` if each goal waits on this variable alone,
% so that unifying it with another decides nothing, and `jointly` otherwise.
add_waiting([], _, _).
add_waiting([Variable|Variables], Kind, Waiting) :-
    add_to_variable(Variable, Kind, Waiting),
    add_waiting(Variables, Kind, Waiting).

add_to_variable(Variable, Kind, Waiting) :-
    (   get_attr(Variable, when, Earlier-Older), from_first_waiting(Older, Others), Others \== []
    ->  ( Kind == alone -> Both = Earlier ; Both = jointly ),
        put_attr(Variable, when, Both-[Waiting|Others])
    ;   put_attr(Variable, when, Kind-[Waiting])
    ).

waiting_kind(nonvar(_), alone) :- !.
waiting_kind(all_ground(_), alone) :- !.
waiting_kind((First, _), Kind) :- !, waiting_kind(First, Kind).
waiting_kind(_, jointly).

from_first_waiting(Waiting, Rest) :-
    (   Waiting = [waiting(Done, _, _, _)|Older], nonvar(Done)
    ->  from_first_waiting(Older, Rest)
    ;   Rest = Waiting
    ).

when:attr_unify_hook(Kind-Waiting, Value) :-
    (   var(Value), Kind == alone, \+ get_attr(Value, when, jointly-_)
    ->  add_to_variable(Value, alone, inherited(Waiting))
    ;   ( get_attr(Value, when, _-Others) -> retry(Others) ; true ),
        retry(Waiting)
    ).

retry([]).
retry([Newest|Older]) :- retry(Older), retry_one(Newest).

retry_one(inherited(Waiting)) :- retry(Waiting).
retry_one(waiting(Done, Rest-Variables, Condition, Goal)) :-
    (   nonvar(Done) -> true
    ;   Done = true,
        ( await(Rest, Condition, Goal) -> release(Variables) ; release(Variables), call(Goal) )
    ).

% A variable on which nothing waits any more loses the attribute.
release([]).
release([Variable|Variables]) :-
    (   var(Variable), get_attr(Variable, when, Kind-Waiting)
    ->  from_first_waiting(Waiting, Others),
        ( Others == [] -> del_attr(Variable, when) ; put_attr(Variable, when, Kind-Others) )
    ;   true
    ),
    release(Variables).

when:attribute_goals(Variable, Goals, Tail) :-
    get_attr(Variable, when, _-Waiting),
    waiting_goals(Waiting, Goals, Tail).

waiting_goals([]) --> [].
waiting_goals([inherited(Waiting)|Older]) --> !, waiting_goals(Older), waiting_goals(Waiting).
waiting_goals([waiting(Done, _, Condition, Qualified)|Older]) -->
    waiting_goals(Older),
    (   { var(Done) }
    ->  { Done = shown, ( Qualified = user:Goal -> true ; Goal = Qualified ) },
        [when(Condition, Goal)]
    ;   []
    ).
