% Asking, telling and negating a constraint, which comes with the module in which it was written.

% The view of a constraint is one of solver(Qualified), test(Goal, Readiness), not(Constraint, Module),
% all(Constraints, Module) and count(Least, Most, Constraints, Module).
view(Constraint, _, _) :- var(Constraint), !, instantiation_error(Constraint).
view(Qualifier:Inner, _, View) :-
    !,
    must_be(atom, Qualifier),
    strip_module(Qualifier:Inner, Module, Constraint),
    (   nonvar(Constraint), Constraint = Other:_ -> must_be(atom, Other) ; view(Constraint, Module, View) ).
view(true, Module, all([], Module)) :- !.
view(false, Module, count(1, 0, [], Module)) :- !.
view(fail, Module, count(1, 0, [], Module)) :- !.
view((A, B), Module, all(Parts, Module)) :- !, conjuncts((A, B), Parts, []).
view((A ; B), Module, count(1, 2, [A, B], Module)) :- !.
view(\+ Constraint, Module, not(Constraint, Module)) :- !.
view(cardinality(Least, Most, Qualified), Outer, count(Least, Most, Parts, Module)) :-
    !,
    strip_module(Outer:Qualified, Module, Parts),
    (   integer(Least), integer(Most), is_list(Parts)
    ->  true
    ;   must_be(integer, Least), must_be(integer, Most), must_be(list, Parts)
    ).
view(A == B, _, solver(herbrand:(A = B))) :- !.
view(A \== B, _, solver(herbrand:dif(A, B))) :- !.
view(A \= B, _, solver(herbrand:dif(A, B))) :- !.
view(Test, _, test(Test, Readiness)) :- test(Test, Readiness), !.
view(Constraint, Module, solver(Module:Constraint)).

conjuncts(Constraint) --> { nonvar(Constraint), Constraint = (A, B) }, !, conjuncts(A), conjuncts(B).
conjuncts(Constraint) --> [Constraint].

% The terms that a constraint compares may be cyclic, but it may not be a part of itself.
must_be_finite(Constraint) :-
    (   operands(Constraint, _), cyclic_term(Constraint) -> finite_below([], Constraint) ; true ).

finite_below(Above, Constraint) :-
    (   member(Outer, Above), same_term(Outer, Constraint) -> type_error(acyclic_term, Constraint)
    ;   operands(Constraint, Operands) -> maplist(finite_below([Constraint|Above]), Operands)
    ;   true
    ).

operands(Constraint, _) :- var(Constraint), !, fail.
operands((A, B), [A, B]).
operands((A ; B), [A, B]).
operands(\+ A, [A]).
operands(_:A, [A]).
operands(cardinality(_, _, Parts), [Parts]).
operands([A|B], [A, B]).

% Once a test is ready, no binding changes its outcome.
test(A < B, ground(A-B)).
test(A =< B, ground(A-B)).
test(A > B, ground(A-B)).
test(A >= B, ground(A-B)).
test(A =:= B, ground(A-B)).
test(A =\= B, ground(A-B)).
test(A is B, ground(A-B)).
test(A @< B, ground(A-B)).
test(A @=< B, ground(A-B)).
test(A @> B, ground(A-B)).
test(A @>= B, ground(A-B)).
test(ground(X), ground(X)).
test(nonvar(X), nonvar(X)).
test(atom(X), nonvar(X)).
test(atomic(X), nonvar(X)).
test(callable(X), nonvar(X)).
test(compound(X), nonvar(X)).
test(float(X), nonvar(X)).
test(integer(X), nonvar(X)).
test(number(X), nonvar(X)).
test(rational(X), nonvar(X)).
test(string(X), nonvar(X)).

% A variable that keeps a test from being ready.
awaited(ground(Term), Variable) :- nonground(Term, Variable).
awaited(nonvar(Variable), Variable) :- var(Variable).

% Asking

entailed(Constraint, Module) :-
    view(Constraint, Module, View),
    (   View = all(Parts, Owner) -> all_entailed(Parts, Owner) ; view_verdict(View, Verdict), Verdict == true ).

all_entailed([], _).
all_entailed([Part|Parts], Module) :- entailed(Part, Module), all_entailed(Parts, Module).

verdict(Constraint, Module, Verdict) :- view(Constraint, Module, View), view_verdict(View, Verdict).

view_verdict(solver(Constraint), Verdict) :- '$ask'(Constraint, Verdict).
view_verdict(test(Test, Readiness), Verdict) :-
    (   awaited(Readiness, _) -> Verdict = unknown ; call(Test) -> Verdict = true ; Verdict = false ).
view_verdict(not(Constraint, Module), Verdict) :- verdict(Constraint, Module, Found), opposite(Found, Verdict).
view_verdict(all(Parts, Module), Verdict) :-
    (   undecided_parts(Parts, Module, Open)
    ->  ( Open == [] -> Verdict = true ; clash(Open, Module) -> Verdict = false ; Verdict = unknown )
    ;   Verdict = false
    ).
view_verdict(count(Least, Most, Parts, Module), Verdict) :-
    tally(Parts, Module, 0, Held, Open),
    length(Open, Undecided),
    (   max(Least, Held) > min(Most, Held+Undecided) -> Verdict = false
    ;   Held >= Least, Held+Undecided =< Most -> Verdict = true
    ;   Verdict = unknown
    ).

opposite(true, false).
opposite(false, true).
opposite(unknown, unknown).

% Fails at the first part that is refuted, so that an earlier test guards a later one.
undecided_parts([], _, []).
undecided_parts([Part|Parts], Module, Open) :-
    verdict(Part, Module, Verdict),
    Verdict \== false,
    (   Verdict == true -> Open = Rest ; Open = [Part|Rest] ),
    undecided_parts(Parts, Module, Rest).

% Constraints that are each possible may be impossible together.
clash(Parts, Module) :- owned(Parts, Module, Owned), Owned = [_, _|_], \+ '$admits'(Owned).

owned([], _, []).
owned([Part|Parts], Module, Owned) :-
    view(Part, Module, View),
    (   View = solver(Constraint) -> Owned = [Constraint|Rest] ; Owned = Rest ),
    owned(Parts, Module, Rest).

tally([], _, Held, Held, []).
tally([Part|Parts], Module, Held0, Held, Open) :-
    verdict(Part, Module, Verdict),
    (   Verdict == true -> Held1 is Held0+1, Open = Rest
    ;   Verdict == false -> Held1 = Held0, Open = Rest
    ;   Held1 = Held0, Open = [Part|Rest]
    ),
    tally(Parts, Module, Held1, Held, Rest).

% The events after which a verdict may differ: watch(Qualified) and binding(Variable).
events(Constraint, Module) --> { view(Constraint, Module, View) }, view_events(View).

view_events(solver(Constraint)) --> [watch(Constraint)].
view_events(test(_, Readiness)) --> ( { awaited(Readiness, Variable) } -> [binding(Variable)] ; [] ).
view_events(not(Constraint, Module)) --> events(Constraint, Module).
view_events(all(Parts, Module)) --> parts_events(Parts, Module).
view_events(count(_, _, Parts, Module)) --> parts_events(Parts, Module).

parts_events([], _) --> [].
parts_events([Part|Parts], Module) --> events(Part, Module), parts_events(Parts, Module).

% Telling

impose(Constraint, Module) :- view(Constraint, Module, View), impose_view(View).

impose_view(solver(Constraint)) :- call(Constraint).
impose_view(test(Test, _)) :- insist(Test, user).
impose_view(not(Constraint, Module)) :- deny(Constraint, Module).
impose_view(all(Parts, Module)) :- impose_all(Parts, Module).
impose_view(count(Least, Most, Parts, Module)) :- start_counting(Least, Most, Parts, Module).

impose_all([], _).
impose_all([Part|Parts], Module) :- impose(Part, Module), impose_all(Parts, Module).

deny(Constraint, Module) :- view(Constraint, Module, View), deny_view(View).

deny_view(solver(Module:Constraint)) :-
    (   catch('$negate'(Module:Constraint, Opposite), error(domain_error(negatable_constraint, _), _), fail)
    ->  call(Opposite)
    ;   insist(\+ Constraint, Module)
    ).
deny_view(test(Test, _)) :- insist(\+ Test, user).
deny_view(not(Constraint, Module)) :- impose(Constraint, Module).
deny_view(all(Parts, Module)) :- length(Parts, Count), Most is Count-1, start_counting(0, Most, Parts, Module).
deny_view(count(Least, Most, Parts, Module)) :-
    length(Parts, Count),
    Fewer is Least-1,
    More is Most+1,
    (   Least > Most -> true
    ;   Least =< 0 -> start_counting(More, Count, Parts, Module)
    ;   Most >= Count -> start_counting(0, Fewer, Parts, Module)
    ;   start_counting(1, 2, [cardinality(0, Fewer, Parts), cardinality(More, Count, Parts)], Module)
    ).

deny_all([], _).
deny_all([Part|Parts], Module) :- deny(Part, Module), deny_all(Parts, Module).

% What no solver can take in is checked once it is decided.
insist(Constraint, Module) :-
    verdict(Constraint, Module, Verdict),
    (   Verdict == unknown -> await(Constraint, Module, insist(Constraint, Module)) ; Verdict == true ).

imply(Constraint, Module, Goal) :-
    verdict(Constraint, Module, Verdict),
    (   Verdict == true -> sequential(Goal)
    ;   Verdict == false -> true
    ;   await(Constraint, Module, imply(Constraint, Module, Goal))
    ).
