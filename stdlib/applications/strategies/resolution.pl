% One step of a derivation. The goals of a node stay in the order of the program, each as
% goal(Kind, Goal, Module, Since), where Since is the step that brought it in. The first is always a choice:
% a call that is resolved by clauses, or a disjunction. Whatever came before it has run.

root_node(Run, root(Goal, Module, View0), node(0, Goals, View)) :-
    body_goals(Goal, Module, 0, Run, Found, []),
    simplified(Found, Run, Goals),
    shown(View0, 0, Goals, View).

child_node(Run, node(Steps0, Goals0, View0), node(Steps, Goals, View)) :-
    Steps is Steps0+1,
    (   step(Run, Steps, Goals0, Goals) *-> shown(View0, Steps, Goals, View) ; shown_failure(View0, Steps), fail ).

step(Run, Steps, Goals0, Goals) :-
    arg(2, Run, Selection),
    selected(Selection, Goals0, goal(choice(Kind), Goal, Module, _), Resolvent, Hole, After),
    alternative(Kind, Goal, Module, Body, Home),
    body_goals(Body, Home, Steps, Run, Hole, After),
    simplified(Resolvent, Run, Goals).

% Resolvent is the goals before the selected one, followed by Hole.
selected(leftmost, [Goal|After], Goal, Hole, Hole, After).
selected(fair, Goals, Goal, Resolvent, Hole, After) :-
    Goals = [goal(_, _, _, First)|Others],
    oldest(Others, First, Since),
    split_at_choice(Goals, Since, Goal, Resolvent, Hole, After).

oldest([], Since, Since).
oldest([goal(Kind, _, _, Step)|Goals], Best, Since) :-
    (   Kind = choice(_), Step < Best -> oldest(Goals, Step, Since) ; oldest(Goals, Best, Since) ).

split_at_choice([First|Goals], Since, Goal, Resolvent, Hole, After) :-
    (   First = goal(choice(_), _, _, Since)
    ->  Goal = First, Resolvent = Hole, After = Goals
    ;   Resolvent = [First|Rest], split_at_choice(Goals, Since, Goal, Rest, Hole, After)
    ).

alternative(branches, (Left ; Right), Module, Body, Module) :- ( Body = Left ; Body = Right ).
alternative(clauses(Home), Goal, _, Body, Home) :- clause(Home:Goal, Body).
alternative(meta_clauses(Home), Goal, Module, Body, Home) :-
    passed_head(Goal, Module, Home, Head),
    clause(Home:Head, Body).

body_goals(Body, Outer, Since, Run) -->
    (   { Body == true } -> []
    ;   { nonvar(Body), Body = (A, B) } -> body_goals(A, Outer, Since, Run), body_goals(B, Outer, Since, Run)
    ;   { plain_goal(Body, Outer, Goal, Module) },
        (   { Goal == true ; Goal = (_, _) } -> body_goals(Goal, Module, Since, Run)
        ;   { goal_kind(Goal, Module, Run, Kind) }, [goal(Kind, Goal, Module, Since)]
        )
    ).

goal_kind(Goal, Module, run(_, _, _, Kinds), Kind) :-
    functor(Goal, Name, Arity),
    arg(1, Kinds, Known),
    (   conditional(Goal, _, _, _) -> Kind = conditional
    ;   memberchk(kind(Name, Arity, Module, Found), Known) -> Kind = Found
    ;   predicate_kind(Goal, Module, Kind), nb_setarg(1, Kinds, [kind(Name, Arity, Module, Kind)|Known])
    ).

predicate_kind((_ ; _), _, choice(branches)) :- !.
predicate_kind(\+ _, _, negation) :- !.
predicate_kind(!, _, _) :- !, require_no_cut(!).
predicate_kind(Goal, _, call) :- functor(Goal, call, Arity), Arity > 0, !.
predicate_kind(Goal, _, arithmetic) :- evaluated(Goal, _), !.
predicate_kind(Goal, Module, constraint) :- constraint(Goal, Module), !.
predicate_kind(Goal, Module, choice(Kind)) :-
    (   own_predicate(Module:Goal, Home) -> true ; defined_by_clauses(Module:Goal, lists), Home = lists ),
    orderless(Home:Goal),
    !,
    (   predicate_property(Home:Goal, meta_predicate(_)) -> Kind = meta_clauses(Home) ; Kind = clauses(Home) ).
predicate_kind(_, _, builtin).

evaluated(_ is B, B).
evaluated(A < B, A-B).
evaluated(A =< B, A-B).
evaluated(A > B, A-B).
evaluated(A >= B, A-B).
evaluated(A =:= B, A-B).
evaluated(A =\= B, A-B).

simplified([], _, []).
simplified([First|Others], Run, Goals) :-
    First = goal(Kind, Goal, Module, Since),
    (   Kind = choice(_)
    ->  Goals = [First|Rest],
        (   arg(2, Run, fair) -> told_early(Others, Rest) ; Rest = Others )
    ;   executed(Kind, Goal, Module, Run, Remainder),
        body_goals(Remainder, Module, Since, Run, Next, Others),
        simplified(Next, Run, Goals)
    ).

executed(constraint, Goal, Module, _, true) :- call(Module:Goal).
executed(arithmetic, Goal, _, _, true) :- call(Goal).
executed(builtin, Goal, Module, _, true) :- call(Module:Goal).
executed(negation, \+ Goal, Module, Run, true) :-
    (   cuts(Goal) -> \+ Module:Goal ; \+ search(Run, Goal, Module, quiet) ).
executed(conditional, (First ; Else), Module, _, Branch) :-
    (   First = (If -> Then)
    ->  ( call(Module:If) -> Branch = Then ; Branch = Else )
    ;   First = (If *-> Then), ( call(Module:If) *-> Branch = Then ; Branch = Else )
    ).
executed(call, Goal, Module, _, Remainder) :-
    (   applied(Goal, Called), acyclic_term(Called), \+ cuts(Called)
    ->  Remainder = Called
    ;   call(Module:Goal), Remainder = true
    ).

% A goal that raises an error ahead of its turn waits: those before it may bind its arguments, or fail.
told_early([], []).
told_early([First|Others], Goals) :-
    First = goal(Kind, Goal, Module, _),
    (   ( Kind == constraint ; Kind == arithmetic, evaluated(Goal, Inputs), ground(Inputs) )
    ->  catch(( call(Module:Goal), Goals = Rest ), error(Formal, Context), kept(Formal, Context, First, Goals, Rest))
    ;   Goals = [First|Rest]
    ),
    told_early(Others, Rest).

kept(Formal, Context, Goal, [Goal|Rest], Rest) :-
    (   subsumes_term(resource_error(_), Formal) -> throw(error(Formal, Context)) ; true ).
