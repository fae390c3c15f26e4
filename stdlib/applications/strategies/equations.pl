% Telling and asking, for both equational solvers. A theory gives a normal form and a unifier, which leaves
% as a list of Left-Right what it cannot solve. Unifiers work on copies, so no goal wakes in their midst.

problem(Left =~= Right, laws, true, Left, Right).
problem(Left \=~= Right, laws, false, Left, Right).
problem(Left =^= Right, lambda, true, Left, Right).
problem(Left \=^= Right, lambda, false, Left, Right).

checked_problem(Constraint, Theory, Sign, Left, Right) :-
    must_be(acyclic, Constraint),
    problem(Constraint, Theory, Sign, Left, Right),
    (   Theory == lambda -> check_lambda(Constraint) ; true ).

normal_term(laws, Term, Normal) :- normal_form(Term, Normal).
normal_term(lambda, Term, Normal) :- lambda_normal(Term, Form), lambda_written(Form, Normal).

identical(laws, Left, Right) :- normal_form(Left, A), normal_form(Right, B), A == B.
identical(lambda, Left, Right) :- lambda_normal(Left, A), lambda_normal(Right, B), alike(A, B).

unified(laws, Left, Right, Stuck) :-
    normal_form(Left, A),
    normal_form(Right, B),
    (   A == B -> Stuck = [] ; unify_modulo(A, B, Stuck, []) ).
unified(lambda, Left, Right, Stuck) :- unify_patterns([Left-Right], Stuck).

tell_equation(Constraint) :-
    checked_problem(Constraint, Theory, Sign, Left, Right),
    (   Sign == true -> equate(Theory, Left-Right) ; distinguish(Theory, Left, Right) ).

equate(Theory, Sides) :-
    term_variables(Sides, Variables),
    copy_term_nat(Variables-Sides, Copies-(Left-Right)),
    unified(Theory, Left, Right, Stuck),
    (   term_variables(Copies, Unbound), Unbound == Copies
    ->  Variables = Copies, maplist(suspend_problem(Theory, true), Stuck)
    ;   maplist(normal_term(Theory), Copies, Values), Variables = Values, maplist(equate(Theory), Stuck)
    ).

distinguish(Theory, Left, Right) :-
    \+ identical(Theory, Left, Right),
    (   copy_term_nat(Left-Right, A-B), \+ equate(Theory, A-B)
    ->  true
    ;   normal_term(Theory, Left, A), normal_term(Theory, Right, B), suspend_problem(Theory, false, A-B)
    ).

suspend_problem(Theory, Sign, Left-Right) :-
    once(problem(Constraint, Theory, Sign, Left, Right)),
    '$suspend_equation'(Constraint).

% Pending is the constraints that wait on the variables of the one that is asked.
equation_verdict(Constraint, Pending, Verdict) :-
    checked_problem(Constraint, Theory, Sign, Left, Right),
    (   sides_verdict(Theory, Left, Right, Pending, Equal)
    ->  ( Equal == Sign -> Verdict = true ; Verdict = false )
    ;   Verdict = unknown
    ).

sides_verdict(Theory, Left, Right, _, true) :- identical(Theory, Left, Right).
sides_verdict(Theory, Left, Right, Pending, Sign) :-
    member(_:Constraint, Pending),
    problem(Constraint, Theory, Sign, A, B),
    (   identical(Theory, A-B, Left-Right) ; identical(Theory, B-A, Left-Right) ).
sides_verdict(Theory, Left, Right, Pending, false) :-
    copy_term_nat(Left-Right-Pending, Sides-Known),
    \+ ( equate(Theory, Sides), maplist(call, Known) ).
