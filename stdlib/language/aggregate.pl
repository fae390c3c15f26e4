:- module(aggregate,
          [ aggregate/3, aggregate/4, aggregate_all/3, aggregate_all/4, foreach/2, free_variables/4 ]).

/** <module> Summaries of all the solutions of a goal

A template is count, sum(Expression), max(Expression), min(Expression), max(Expression, Witness),
min(Expression, Witness), bag(Term) or set(Term), or any other compound of those.
*/

:- meta_predicate
    aggregate(?, ^, -), aggregate(?, ?, ^, -), aggregate_all(?, 0, -), aggregate_all(?, ?, 0, -),
    foreach(0, 0).

%!  aggregate(+Template, :Goal, -Result) is nondet.
%   Result sums up the solutions of Goal, for each binding of its free variables, as with bagof/3.
aggregate(Template, Goal, Result) :-
    pattern(Template, Pattern),
    bagof(Pattern, Goal, Rows),
    summary(Template, Rows, Result).

%!  aggregate(+Template, ?Discriminator, :Goal, -Result) is nondet.
%   As aggregate/3, but solutions that agree on Discriminator and Template count once.
aggregate(Template, Discriminator, Goal, Result) :-
    pattern(Template, Pattern),
    setof(Discriminator-Pattern, Goal, Pairs),
    pairs_values(Pairs, Rows),
    summary(Template, Rows, Result).

%!  aggregate_all(+Template, :Goal, -Result) is semidet.
%   Result sums up all the solutions of Goal. With none, max and min fail.
%   count, sum, max and min run in constant space.
%   ?- aggregate_all(max(X*X, X), member(X, [2,-3]), M).   % M = max(9,-3)
aggregate_all(Template, Goal, Result) :-
    (   nonvar(Template), running(Template, Goal, State)
    ->  '$accumulated'(State, Found), Found \== none, Result = Found
    ;   pattern(Template, Pattern),
        findall(Pattern, Goal, Rows),
        summary(Template, Rows, Result)
    ).

%!  aggregate_all(+Template, ?Discriminator, :Goal, -Result) is semidet.
%   As aggregate_all/3, but solutions that agree on Discriminator and Template count once.
aggregate_all(Template, Discriminator, Goal, Result) :-
    pattern(Template, Pattern),
    findall(Discriminator-Pattern, Goal, Found),
    sort(Found, Pairs),
    pairs_values(Pairs, Rows),
    summary(Template, Rows, Result).

% running(+Template, :Goal, -State) keeps the result so far in State, across backtracking.
running(count, Goal, State) :-
    new_state(0, State),
    \+ ( call(Goal), '$accumulate'(State, 1, _), fail ).
running(sum(Expression), Goal, State) :-
    new_state(0, State),
    \+ ( call(Goal), Value is Expression, '$accumulate'(State, Value, _), fail ).
running(max(Expression), Goal, State) :- extreme(max(Expression), Goal, State).
running(min(Expression), Goal, State) :- extreme(min(Expression), Goal, State).
running(max(Expression, Witness), Goal, State) :- extreme(max(Expression, Witness), Goal, State).
running(min(Expression, Witness), Goal, State) :- extreme(min(Expression, Witness), Goal, State).

new_state(Start, State) :- '$new_accumulator'('aggregate_all/3', Start, State).

extreme(Template, Goal, State) :-
    new_state(none, State),
    (   call(Goal),
        '$accumulated'(State, Best0),
        improves(Template, Best0, Best),
        '$set_accumulator'(State, Best),
        fail
    ;   true
    ).

improves(max(Expression), Best0, Best) :-
    ( Best0 == none -> Best is Expression ; Best is max(Best0, Expression), Best \== Best0 ).
improves(min(Expression), Best0, Best) :-
    ( Best0 == none -> Best is Expression ; Best is min(Best0, Expression), Best \== Best0 ).
improves(max(Expression, Witness), Best0, max(Value, Witness)) :-
    Value is Expression,
    ( Best0 = max(Value0, _) -> Value > Value0 ; true ).
improves(min(Expression, Witness), Best0, min(Value, Witness)) :-
    Value is Expression,
    ( Best0 = min(Value0, _) -> Value < Value0 ; true ).

% pattern(+Template, -Pattern): what to collect from each solution.
pattern(Template, Pattern) :-
    (   var(Template) -> instantiation_error(Template)
    ;   simple_pattern(Template, Simple) -> Pattern = Simple
    ;   compound(Template)
    ->  compound_name_arguments(Template, _, Parts),
        maplist(part_pattern, Parts, Pattern)
    ;   no_template(Template)
    ).

part_pattern(Template, Pattern) :-
    (   var(Template) -> instantiation_error(Template)
    ;   simple_pattern(Template, Simple) -> Pattern = Simple
    ;   no_template(Template)
    ).

no_template(Term) :-
    ( atom(Term) -> domain_error(aggregate_template, Term) ; type_error(aggregate_template, Term) ).

simple_pattern(count, 1).
simple_pattern(sum(X), X).
simple_pattern(bag(X), X).
simple_pattern(set(X), X).
simple_pattern(max(X), max(X)).
simple_pattern(min(X), min(X)).
simple_pattern(max(X, Witness), max(X, Witness)).
simple_pattern(min(X, Witness), min(X, Witness)).

summary(count, Rows, Count) :- !, length(Rows, Count).
summary(sum(_), Rows, Sum) :- !, sum_list(Rows, Sum).
summary(bag(_), Rows, Bag) :- !, Bag = Rows.
summary(set(_), Rows, Set) :- !, sort(Rows, Set).
summary(Template, Rows, Result) :-
    (   simple_pattern(Template, _)
    ->  Rows = [_|_],
        foldl(better, Rows, none, Best),
        Result = Best
    ;   compound_name_arguments(Template, Name, Parts),
        column_summaries(Parts, Rows, Results),
        compound_name_arguments(Result, Name, Results)
    ).

better(Row, Best0, Best) :- ( improves(Row, Best0, Better) -> Best = Better ; Best = Best0 ).

column_summaries([], _, []).
column_summaries([Template|Templates], Rows, [Result|Results]) :-
    maplist(first_and_rest, Rows, Column, Rests),
    summary(Template, Column, Result),
    column_summaries(Templates, Rests, Results).

first_and_rest([First|Rest], First, Rest).

%!  foreach(:Generator, :Goal) is nondet.
%   The instances of Goal for all the solutions of Generator hold together. Unlike forall/2, it keeps
%   the bindings of those variables of Goal that are not in Generator.
foreach(Generator, Goal) :-
    term_variables(Generator, Generated),
    term_variables(Generated-Goal, All),
    append(Generated, Shared, All),
    term_variables(Shared-Goal, InGoal),
    append(Shared, Varying, InGoal),
    findall(Varying, Generator, Rows),
    maplist(call_instance(Shared-Varying-Goal, Shared), Rows).

call_instance(Template, Shared, Row) :-
    term_variables(Shared, Unbound),
    copy_term_nat(Unbound-Template, Unbound-(_-Row-Goal)),
    call(Goal).

%!  free_variables(@Goal, @Bound, +Found0, -Found) is det.
%   Found is the variables of Goal, followed by Found0, but for those in Found0 or Bound and those
%   that ^, \+ or an all-solutions predicate hides.
free_variables(Goal, Bound, Found0, Found) :- collect(Goal, Bound-Found0, [], New), append(New, Found0, Found).

collect(Goal, Bound, Found0, Found) :-
    (   var(Goal)
    ->  (   free_of_var(Goal, Bound-Found0) -> append(Found0, [Goal], Found) ; Found = Found0 )
    ;   hides(Goal, Hidden, Visible)
    ->  collect(Visible, Hidden-Bound, Found0, Found)
    ;   compound(Goal)
    ->  compound_name_arguments(Goal, _, Arguments),
        foldl(free_in(Bound), Arguments, Found0, Found)
    ;   Found = Found0
    ).

free_in(Bound, Term, Found0, Found) :- collect(Term, Bound, Found0, Found).

hides(\+ _, [], true).
hides(not(_), [], true).
hides(Hidden^Goal, Hidden, Goal).
hides(findall(_, _, List), [], List).
hides(bagof(Hidden, Goal, List), Hidden, Goal-List).
hides(setof(Hidden, Goal, List), Hidden, Goal-List).
