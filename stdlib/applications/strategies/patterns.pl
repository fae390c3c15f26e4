% Miller's unification of higher-order patterns, in which an unknown is applied to distinct bound variables
% only. Equations are kept as written terms and reduced when their turn comes, which applies what has been
% solved since. An unknown stands for a term in which no bound variable is free.

unify_patterns([], []).
unify_patterns([Left-Right|Equations], Stuck) :-
    lambda_normal(Left, A),
    lambda_normal(Right, B),
    disagreements(A, B, [], Pairs, []),
    maplist(closed_equation, Pairs, Closed),
    (   Pairs = [pair(Scope, First, Second)]
    ->  flexible_step(First, Second, Scope, Outcome),
        (   Outcome == solved -> unify_patterns(Equations, Stuck)
        ;   Outcome == pruned -> append(Closed, Equations, Next), unify_patterns(Next, Stuck)
        ;   append(Closed, Rest, Stuck), unify_patterns(Equations, Rest)
        )
    ;   append(Closed, Equations, Next), unify_patterns(Next, Stuck)
    ).

% The places where an unknown heads one side, each as pair(Scope, Left, Right). Fails on a clash.
disagreements(lambda(Variable, Body), Right, Scope) -->
    { opened(Right, Variable, Other) },
    disagreements(Body, Other, [Variable|Scope]).
disagreements(apply(Head, Lefts), Right, Scope) -->
    (   { Right = lambda(Variable, Body) }
    ->  { opened(apply(Head, Lefts), Variable, Other) }, disagreements(Other, Body, [Variable|Scope])
    ;   { Right = apply(Other, Rights) },
        (   { Head = unknown(_) ; Other = unknown(_) }
        ->  ( { alike(apply(Head, Lefts), Right) } -> [] ; [pair(Scope, apply(Head, Lefts), Right)] )
        ;   { Head == Other, reverse(Lefts, As), reverse(Rights, Bs) },
            foldl(argument_disagreements(Scope), As, Bs)
        )
    ).

argument_disagreements(Scope, Left, Right) --> disagreements(Left, Right, Scope).

opened(lambda(Variable, Body), Variable, Body).
opened(apply(Head, Arguments), Variable, apply(Head, [apply(bound(Variable), [])|Arguments])).

closed_equation(pair(Scope, A, B), Left-Right) :-
    split_variables(Scope, A-B, Used, _),
    abstraction(Used, A, Left),
    abstraction(Used, B, Right).

% Variables are innermost first, as arguments are last first.
abstraction(Variables, Form, Term) :- lambda_written(Form, Body), foldl(abstracted, Variables, Body, Term).

abstracted(Variable, Body, Variable^Body).

pattern(apply(unknown(Unknown), Arguments), Unknown, Variables) :-
    maplist(bound_form, Variables, Arguments),
    term_variables(Variables, Distinct),
    same_length(Variables, Distinct).

bound_form(Variable, apply(bound(Variable), [])).

% Outcome is solved, pruned if the equation is to be tried again, or stuck.
flexible_step(Left, Right, Scope, Outcome) :-
    (   pattern(Left, Unknown, Lefts), pattern(Right, Other, Rights), Unknown == Other
    ->  foldl(agreeing, Lefts, Rights, Kept, []), restrict(Unknown, Lefts, Kept), Outcome = solved
    ;   pattern(Left, Unknown, Variables)
    ->  define_unknown(Unknown, Variables, Right, Scope, Outcome)
    ;   pattern(Right, Unknown, Variables)
    ->  define_unknown(Unknown, Variables, Left, Scope, Outcome)
    ;   Outcome = stuck
    ).

agreeing(Left, Right) --> ( { Left == Right } -> [Left] ; [] ).

% The unknown, applied to Variables, depends only on Kept.
restrict(Unknown, Variables, Kept) :-
    maplist(bound_form, Kept, Arguments),
    abstraction(Variables, apply(unknown(_), Arguments), Unknown).

define_unknown(Unknown, Variables, Form, Scope, Outcome) :-
    split_variables(Scope, Variables, _, Forbidden),
    obstacles(Form, Unknown, Forbidden, Obstacles, []),
    (   Obstacles == [] -> abstraction(Variables, Form, Unknown), Outcome = solved
    ;   memberchk(prune(_, _, _), Obstacles) -> maplist(remove_obstacle, Obstacles), Outcome = pruned
    ;   Outcome = stuck
    ).

remove_obstacle(stuck).
remove_obstacle(prune(Unknown, Variables, Kept)) :- ( var(Unknown) -> restrict(Unknown, Variables, Kept) ; true ).

% What keeps Form from being the body of Unknown, in which no Forbidden variable can occur. Fails if that is
% for good. An unknown that is no pattern may drop any of its arguments, so nothing is concluded from them.
obstacles(lambda(_, Body), Unknown, Forbidden) --> obstacles(Body, Unknown, Forbidden).
obstacles(apply(Head, Arguments), Unknown, Forbidden) -->
    (   { pattern(apply(Head, Arguments), Other, Variables) }
    ->  { Other \== Unknown, split_variables(Variables, Forbidden, Dropped, Kept) },
        ( { Dropped == [] } -> [] ; [prune(Other, Variables, Kept)] )
    ;   { Head = unknown(_) }
    ->  ( { split_variables(Head-Arguments, [Unknown|Forbidden], [], _) } -> [] ; [stuck] )
    ;   { \+ ( Head = bound(Variable), among(Forbidden, Variable) ) },
        foldl(argument_obstacles(Unknown, Forbidden), Arguments)
    ).

argument_obstacles(Unknown, Forbidden, Form) --> obstacles(Form, Unknown, Forbidden).
