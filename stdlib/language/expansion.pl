:- module('$expansion',
          [ expand_term/2, expand_term/4, expand_goal/2, expand_goal/4, dcg_translate_rule/4,
            '$expand_terms'/4, '$expand_bodies'/4
          ]).

/** <module> Applying term_expansion/2 and goal_expansion/2

A hook is Module/Arity. Those of the module being loaded come first, then user's, then system's.
*/

%!  expand_term(+Term, -Expanded) is det.
%   Expanded is the clause, or list of clauses, that loading Term would add.
expand_term(Term, Expanded) :-
    '$expansion_hooks'(Module, TermHooks, GoalHooks),
    '$expand_terms'(TermHooks, Module, [Term], Rules),
    maplist(translated, Rules, Clauses),
    '$expand_bodies'(GoalHooks, Module, Clauses, Results),
    (   Results = [Only] -> Expanded = Only ; Expanded = Results ).

translated(Rule, Clause) :- ( dcg_translate_rule(Rule, Found) -> Clause = Found ; Clause = Rule ).

%!  expand_goal(+Goal, -Expanded) is det.
%   Expanded is Goal after goal_expansion/2 has been applied to it and its subgoals until nothing changes.
expand_goal(Goal, Expanded) :-
    '$expansion_hooks'(Module, _, Hooks),
    goal(Goal, Hooks-Module, [], Expanded).

%!  expand_term(+Term, ?Layout, -Expanded, -NewLayout) is det.
%!  expand_goal(+Goal, ?Layout, -Expanded, -NewLayout) is det.
%!  dcg_translate_rule(+Rule, ?Layout, -Clause, -NewLayout) is semidet.
%   Like the shorter forms. NewLayout is left unbound.
expand_term(Term, _, Expanded, _) :- expand_term(Term, Expanded).
expand_goal(Goal, _, Expanded, _) :- expand_goal(Goal, Expanded).
dcg_translate_rule(Rule, _, Clause, _) :- dcg_translate_rule(Rule, Clause).

'$expand_terms'([], _, Terms, Terms).
'$expand_terms'([Hook|Hooks], Module, Terms, Expanded) :-
    terms(Terms, Hook, Next),
    '$expand_terms'(Hooks, Module, Next, Expanded).

terms([], _, []).
terms([Term|Terms], Hook, Expanded) :-
    (   nonvar(Term), hook(Hook, term_expansion, Term, Result)
    ->  ( is_list(Result) -> joined(Result, Rest, Expanded) ; Expanded = [Result|Rest] )
    ;   Expanded = [Term|Rest]
    ),
    terms(Terms, Hook, Rest).

joined([], Rest, Rest).
joined([Term|Terms], Rest, [Term|Joined]) :- joined(Terms, Rest, Joined).

hook(Module/2, Name, Term, Result) :- call(Module:Name, Term, Result).
hook(Module/4, Name, Term, Result) :- call(Module:Name, Term, _, Result, _).

'$expand_bodies'(_, _, [], []).
'$expand_bodies'(Hooks, Module, [Clause|Clauses], [Result|Results]) :-
    (   nonvar(Clause), with_body(Clause, Body, Result, Expanded)
    ->  goal(Body, Hooks-Module, [], Expanded)
    ;   Result = Clause
    ),
    '$expand_bodies'(Hooks, Module, Clauses, Results).

with_body((Head :- Body), Body, (Head :- Expanded), Expanded).
with_body((Head => Body), Body, (Head => Expanded), Expanded).
with_body((:- Body), Body, (:- Expanded), Expanded).
with_body(Place:Clause, Body, Place:Result, Expanded) :-
    nonvar(Place), Place = '$source_location'(_, _),
    nonvar(Clause), with_body(Clause, Body, Result, Expanded).

% Earlier holds the goals from which this one came, so that a hook that wraps its goal does not loop.
goal(Goal, _, _, Goal) :- \+ callable(Goal), !.
goal(Goal, Hooks-Module, Earlier, Expanded) :-
    \+ ( '$member'(Same, Earlier), Same == Goal ),
    '$member'(Hook, Hooks),
    hook(Hook, goal_expansion, Goal, Next),
    Next \== Goal,
    !,
    goal(Next, Hooks-Module, [Goal|Earlier], Expanded).
goal(Other:Goal, Hooks-_, Earlier, Other:Expanded) :-
    atom(Other),
    !,
    goal(Goal, Hooks-Other, Earlier, Expanded).
goal(Goal, Hooks-Module, Earlier, Expanded) :-
    compound(Goal),
    compound_name_arguments(Goal, Name, Arguments),
    length(Arguments, Arity),
    current_predicate(Module:Name/Arity),
    predicate_property(Module:Goal, meta_predicate(Declaration)),
    !,
    compound_name_arguments(Declaration, _, Modes),
    arguments(Modes, Arguments, Hooks-Module, Earlier, Results),
    compound_name_arguments(Expanded, Name, Results).
goal(Goal, _, _, Goal).

arguments([], [], _, _, []).
arguments([Mode|Modes], [Argument|Arguments], Context, Earlier, [Result|Results]) :-
    (   ( Mode == 0 ; Mode == (^) ) -> goal(Argument, Context, Earlier, Result) ; Result = Argument ),
    arguments(Modes, Arguments, Context, Earlier, Results).
