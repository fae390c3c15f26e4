:- module(chr_outcomes, [outcome/3, equivalent_outcomes/2, different_outcomes/2, outcome_goals/3]).

/** <module> Comparing the final states of CHR derivations, for the confluence check */

%!  outcome(+Variables, +Constraints, -Outcome) is det.
%   Outcome is a copy of the values of the first state's variables, of the constraints that remain,
%   and of what the solvers know of both.
outcome(Variables, Constraints, outcome(Values, Copies, Goals)) :-
    term_variables(Variables-Constraints, Unknowns),
    include(is_real, Unknowns, Reals),
    unify_equal(Reals),
    copy_term(Variables-Constraints, Values-Copies, Goals).

is_real(Variable) :- get_attr(Variable, linear, _).

% The linear solver knows when two variables are equal, but leaves them apart.
unify_equal([]).
unify_equal([X|Others]) :-
    (   member(Y, Others), use_module(library(clpq), []), '$ask'(clpq:{X = Y}, true) -> X = Y ; true ),
    unify_equal(Others).

%!  equivalent_outcomes(+Left, +Right) is semidet.
%   Each outcome in either list is shown to be equivalent to one in the other.
equivalent_outcomes(Left, Right) :- covers(equivalent, Left, Right), covers(equivalent, Right, Left).

%!  different_outcomes(+Left, +Right) is semidet.
%   An outcome in one list differs from all in the other, whatever the solvers' goals say.
different_outcomes(Left, Right) :- \+ ( covers(aligned, Left, Right), covers(aligned, Right, Left) ).

covers(Relation, Outcomes, Others) :-
    forall(member(Outcome, Outcomes), ( member(Other, Others), call(Relation, Outcome, Other) )).

equivalent(First, Second) :-
    aligned(First, Second),
    First = outcome(_, _, Goals),
    Second = outcome(_, _, Others),
    (   Goals == Others -> true ; entail(Goals, Others), entail(Others, Goals) ).

entail(Goals, Consequences) :-
    \+ ( maplist(call, Goals), member(Consequence, Consequences), \+ is_entailed(Consequence, Goals) ).

is_entailed(Goal, Goals) :- member(Same, Goals), Same == Goal, !.
is_entailed(Goal, _) :- catch('$ask'(user:Goal, true), error(type_error(constraint, _), _), fail).

% Unifies two outcomes that are the same but for the names of variables and the order of constraints.
aligned(outcome(Values, Constraints, _), outcome(OtherValues, Others, _)) :-
    Values =@= OtherValues,
    shapes(Values, Constraints, Shapes),
    shapes(OtherValues, Others, Shapes),
    paired(Constraints, Others, Values, OtherValues).

% Comparing these first spares most of the search through permutations.
shapes(Values, Constraints, Shapes) :-
    copy_term(Values-Constraints, Named-Copies),
    numbervars(Named, 0, _),
    term_variables(Copies, Locals),
    maplist(=('$local'), Locals),
    msort(Copies, Shapes).

paired([], [], Same, Same).
paired([Constraint|Constraints], Others, Done, OthersDone) :-
    select(Other, Others, Left),
    Constraint-Done =@= Other-OthersDone,
    paired(Constraints, Left, Constraint-Done, Other-OthersDone).

%!  outcome_goals(+Variables, +Outcome, -Goals) is det.
%   Goals state an outcome in terms of the first state's variables.
outcome_goals(Variables, outcome(Values, Constraints, Solved), Goals) :-
    foldl(equation(Variables), Variables, Values, Goals, Rest),
    append(Constraints, Solved, Rest).

equation(Variables, Variable, Value, Goals, Rest) :-
    (   var(Value), \+ ( member(Same, Variables), Same == Value )
    ->  Value = Variable, Goals = Rest
    ;   Goals = [Variable = Value|Rest]
    ).
