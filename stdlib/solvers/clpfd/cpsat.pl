:- module(clpfd_cpsat, [cpsat_labeling/4]).

/** <module> Labeling by OR-Tools' CP-SAT

CP-SAT sees the finite-domain constraints only, so what it finds is a proposal. Unification puts each one
to the whole store, which may refuse it.
*/

:- use_module(library(clpfd)).
:- use_builtins('clp.solvers.fd.cpsat.predicates').

%!  cpsat_labeling(+Plan, ?Outcomes, +Costs, +Xs) is nondet.
%   labeling/2 with solver(cpsat). Outcomes is [] unless there is a time limit.
cpsat_labeling(Plan, Outcomes, Costs, Xs) :-
    '$cpsat_call'(Plan, Call),
    append(Costs, Xs, Terms),
    answers(Outcomes, Costs, Call, Terms).

answers([], Costs, Call, Terms) :- cheapest_first(Costs, 0, Call, Terms, none).
answers([Outcome], Costs, Call, Terms) :-
    (   Costs == []
    ->  (   cheapest_first([], 0, Call, Terms, none), Outcome = success
        ;   '$cpsat_timed_out'(Call), Outcome = time_out
        )
    ;   cheapest_first(Costs, 0, Call, Terms, none)
    ->  Outcome = optimality
    ;   '$cpsat_timed_out'(Call),
        '$cpsat_candidates'(Call, Candidates),
        (   member(Terms, Candidates) -> Outcome = success ; Outcome = time_out )
    ).

% The first of Costs stands at Place in Terms. Witness is none, or a proposal with the costs fixed so far:
% trying it first spares a second search for the optimum.
cheapest_first([], _, Call, Terms, Witness) :-
    (   Terms = Witness
    ;   search(Call, Terms, Search),
        (   Witness == none -> true ; '$cpsat_skip'(Search, Witness) ),
        proposal(Search, Values),
        Terms = Values
    ).
cheapest_first([Cost|Costs], Place, Call, Terms, Witness) :-
    Next is Place + 1,
    (   integer(Cost)
    ->  cheapest_first(Costs, Next, Call, Terms, Witness)
    ;   \+ '$cpsat_timed_out'(Call),
        search(Call, Terms, Search),
        '$cpsat_least'(Search, Place, Best),
        nth0(Place, Best, Least),
        (   Cost = Least, cheapest_first(Costs, Next, Call, Terms, Best)
        ;   Cost #> Least, cheapest_first([Cost|Costs], Place, Call, Terms, none)
        )
    ).

proposal(Search, Values) :-
    repeat,
    (   '$cpsat_next'(Search, Found) -> Values = Found ; !, fail ).

search(Call, Terms, Search) :-
    '$cpsat_goals'(Terms, Residuals),
    foldl(unfolded, Residuals, Goals, []),
    '$cpsat_search'(Call, Goals, Terms, Search).

% An automaton becomes a table for each step, over new variables that are never given to the store.
unfolded(clpfd:regular(Xs, Pattern)) --> !,
    { clpfd:pattern_automaton(Pattern, Nodes, Arcs) },
    path(Xs, Nodes, Arcs, [], _, _).
unfolded(clpfd:automaton(Xs, Nodes, Arcs)) --> !,
    path(Xs, Nodes, Arcs, [], _, _).
unfolded(clpfd:automaton(Sequence, Template, Xs, Nodes, Arcs, Counters, Initials, Finals)) --> !,
    path(Xs, Nodes, Arcs, Counters, Choices, Updates),
    {   term_variables(Template-Counters, Placeholders),
        term_variables(Placeholders-Updates, All),
        append(Placeholders, Shared, All)
    },
    counting(Choices, Sequence, rule(Template, Counters, Updates, Shared), Initials, Finals).
unfolded(Goal) --> [Goal].

path(Xs, Nodes, Arcs, Counters, Choices, Updates) -->
    { clpfd:paths(Xs, Nodes, Arcs, Counters, Choices, Updates, Parts, []) },
    foldl(part, Parts).

part(Goal) --> [clpfd:Goal].

counting([], [], _, Values, Finals) --> foldl(equation, Values, Finals).
counting([Choice|Choices], [Element|Elements], Rule, Values, Finals) -->
    {   Rule = rule(_, _, _, Shared),
        copy_term_nat(Rule, rule(Element, Values, Updates, Shared)),
        transpose(Updates, Alternatives)
    },
    foldl(counter_step(Choice), Alternatives, Nexts),
    counting(Choices, Elements, Rule, Nexts, Finals).

equation(X, Y) --> part(X #= Y).

counter_step(Choice, Expressions, Next) --> part(counter_step(Choice, Expressions, Next)).
