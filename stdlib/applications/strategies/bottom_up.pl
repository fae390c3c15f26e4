% Semi-naive evaluation on constrained facts. The facts of a predicate are the clauses of a dynamic one, so
% that they are indexed: see stored/5. Table tells one evaluation's from another's.

derived_facts(Heads, MaxSteps, Facts, Outcome) :-
    reachable(Heads, predicate_rules, Program),
    with_table(Program, Table,
               ( evaluate(Program, Table, 0, MaxSteps, Outcome),
                 findall(Fact, ( member(Head, Heads), written_fact(Table, Head, Fact) ), Facts)
               )).

written_fact(Table, Home:Head, Fact) :-
    stored(Table, Home:Head, _, Goals, Stored),
    call(Stored),
    maplist(written_in(Home), Goals, Constraints),
    (   Constraints == [] -> Fact = Head ; joined(Constraints, ',', true, Body), Fact = (Head :- Body) ).

% The query is one more rule, which is applied once the program has had its steps.
bottom_up_answer(Attributed, Module, MaxSteps) :-
    require_no_cut(Attributed),
    term_variables(Attributed, Variables),
    copy_term_nat(Variables-Attributed, Copies-Goal),
    Answer = strategies:answer(Copies),
    findall(rule(Answer, Literals), literals(Goal, Module, [], Literals, []), Rules),
    rules_call(Rules, Called),
    reachable(Called, predicate_rules, Program),
    with_table([predicate(strategies:answer/1, Rules)|Program], Table,
               ( evaluate(Program, Table, 0, MaxSteps, Outcome),
                 (   Outcome == unfinished, rule_calls(Rules, _, negative) -> no_more(MaxSteps) ; true ),
                 consequences(Rules, Table, all, Found),
                 add_facts(Found, Table, 0, _),
                 stored(Table, Answer, _, Goals, Stored),
                 findall(Copies-Goals, Stored, Answers)
               )),
    (   Outcome == unfinished
    ->  ( member(Values-Constraints, Answers) ; no_more(MaxSteps) )
    ;   member(Values-Constraints, Answers)
    ),
    Variables = Values,
    maplist(call, Constraints).

with_table(Program, Table, Goal) :-
    flag(strategies_table, Table, Table+1),
    findall(Stored,
            ( member(predicate(Home:Name/Arity, _), Program),
              functor(Head, Name, Arity),
              stored(Table, Home:Head, _, _, Stored)
            ),
            Relations),
    setup_call_cleanup(maplist(retractall, Relations), once(Goal), maplist(retractall, Relations)).

% The hash of a ground head finds its duplicate at once, however deep the arguments differ.
stored(Table, Home:Head, Step, Goals, strategies_facts:Stored) :-
    term_hash(Head, Hash),
    Head =.. [Name|Arguments],
    atomic_list_concat([Home, Name], :, Relation),
    append(Arguments, [Step, Table, Goals], All),
    Stored =.. [Relation, Hash|All].

evaluate([], _, Steps, _, fixpoint(Steps)).
evaluate([Predicate|Predicates], Table, Steps0, MaxSteps, Outcome) :-
    lowest_stratum([Predicate|Predicates], Stratum, Higher),
    findall(Rule, ( member(predicate(_, Rules), Stratum), member(Rule, Rules) ), All),
    saturate(All, Table, all, Steps0, MaxSteps, Reached),
    (   Reached = fixpoint(Steps) -> evaluate(Higher, Table, Steps, MaxSteps, Outcome) ; Outcome = Reached ).

saturate(Rules, Table, Premises, Steps0, MaxSteps, Outcome) :-
    consequences(Rules, Table, Premises, Facts),
    Steps is Steps0+1,
    (   Steps0 =:= MaxSteps
    ->  ( forall(member(Fact, Facts), known(Table, Fact)) -> Outcome = fixpoint(Steps0) ; Outcome = unfinished )
    ;   add_facts(Facts, Table, Steps, Grown),
        (   Grown == true -> saturate(Rules, Table, new(Steps), Steps, MaxSteps, Outcome)
        ;   Outcome = fixpoint(Steps0)
        )
    ).

% Each of Facts is Head-Goals. With new(Step), some premise must be from that step.
consequences(Rules, Table, Premises, Facts) :-
    findall(Head-Goals,
            ( member(rule(Derived, Literals), Rules),
              aged(Premises, Literals, Table, Plan),
              satisfied(Plan, Table),
              projected(Derived, Head, Goals)
            ),
            Facts).

aged(all, Literals, Table, Plan) :- maplist(planned(Table, any), Literals, Plan).
aged(new(Step), Literals, Table, Plan) :-
    append(Before, [fact(Atom)|After], Literals),
    \+ \+ ( stored(Table, Atom, Step, _, Stored), call(Stored) ),
    maplist(planned(Table, before(Step)), Before, Older),
    planned(Table, at(Step), fact(Atom), Newest),
    maplist(planned(Table, any), After, Any),
    append(Older, [Newest|Any], Plan).

planned(Table, Age, Literal, Planned) :-
    (   Literal = fact(Atom)
    ->  stored(Table, Atom, Step, Goals, Stored),
        (   Age = at(Step) -> true ; true ),
        Planned = match(Stored, Step, Age, Goals)
    ;   Planned = Literal
    ).

satisfied([], _).
satisfied([Literal|Literals], Table) :- holds(Literal, Table), satisfied(Literals, Table).

holds(match(Stored, Step, Age, Goals), _) :-
    call(Stored),
    Age \== before(Step),
    maplist(call, Goals).
holds(run(Goal), _) :- call(Goal).
holds(finite(Test, Goal), _) :- require_bound(Test, Goal), call(Goal).
holds(test(Inputs, Goal), _) :- require_bound(ground(Inputs), Goal), call(Goal).
holds(absent(Inputs, Bodies), Table) :-
    require_bound(ground(Inputs), system:(\+ Bodies)),
    \+ ( member(Literals, Bodies), aged(all, Literals, Table, Plan), satisfied(Plan, Table) ).

require_bound(Test, _) :- call(Test), !.
require_bound(_, _:Goal) :-
    functor(Goal, Name, Arity),
    throw(error(instantiation_error,
                context(Name/Arity, 'bottom-up, the calls before this goal must bind the variables that it shares'))).

projected(Derived, Head, Goals) :-
    (   rules_loaded, chr:find_chr_constraint(Constraint)
    ->  refuse(constraint_of_a_solver, Constraint, 'a fact cannot carry the store of CHR')
    ;   copy_term(Derived, Copy, Residue),
        split_variables(Residue, Copy, _, Hidden),
        (   Hidden \== [], memberchk(clpfd:_, Residue)
        ->  maplist(call, Residue), enumerate_few(Hidden, 1000), copy_term(Copy, Head, Goals)
        ;   Head = Copy, Goals = Residue
        )
    ).

% Finite domains cannot eliminate a variable but by trying its values. Left in, such variables would pile up
% from step to step in facts that say nothing new. At most Cases combinations are tried.
enumerate_few([], _).
enumerate_few([Variable|Variables], Cases) :-
    (   fd_var(Variable), fd_size(Variable, Size), integer(Size), Size =< Cases
    ->  indomain(Variable), Left is Cases // Size
    ;   Left = Cases
    ),
    enumerate_few(Variables, Left).

add_facts([], _, _, _).
add_facts([Fact|Facts], Table, Step, Grown) :-
    (   known(Table, Fact)
    ->  true
    ;   Fact = Head-Goals,
        forall(( \+ ground(Head), comparable(Table, Head, Old, Reference), subsumed(Old, Fact) ), erase(Reference)),
        stored(Table, Head, Step, Goals, Stored),
        assertz(Stored),
        Grown = true
    ),
    add_facts(Facts, Table, Step, Grown).

known(Table, Fact) :- Fact = Head-_, comparable(Table, Head, Old, _), subsumed(Fact, Old), !.

% Old is a fact whose head unifies with Head.
comparable(Table, Head, (Home:General)-Goals, Reference) :-
    copy_term(Head, Home:Probe),
    stored(Table, Home:Probe, _, _, Matching),
    clause(Matching, true, Reference),
    most_general_goal(Probe, General),
    stored(Table, Home:General, _, Goals, Stored),
    clause(Stored, true, Reference).

% Every solution of the first fact is one of the second. A variable that only the second's constraints
% mention is asked about for all its values, which errs on the safe side.
subsumed(Fact, Other) :- Fact =@= Other, !.
subsumed(Head-Goals, General-Conditions) :-
    subsumes_term(General, Head),
    \+ \+ ( General = Head,
            (   Conditions == []
            ->  true
            ;   maplist(same_sort(Goals), Conditions), maplist(call, Goals), maplist(follows(Goals), Conditions)
            )
          ).

% A solver answers as if the variables were its own, but `X in inf..sup` says that X is an integer.
same_sort(Goals, Condition) :-
    (   Condition = Solver:Constraint
    ->  include(subsumes_term(Solver:_), Goals, Own), split_variables(Constraint, Own, _, [])
    ;   true
    ).

follows(Goals, Condition) :- among(Goals, Condition), !.
follows(_, Condition) :-
    '$is_constraint'(Condition, true),
    catch('$ask'(Condition, true), error(type_error(_, _), _), fail).
