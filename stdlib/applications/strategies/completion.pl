% Clark's completion: the clauses of a predicate, read as its whole definition.

completed_program(Heads, Formulas) :- reachable(Heads, completed_and_called, Formulas).

completed_and_called(Home:Head, Formula, Called) :-
    predicate_key(Home:Head, _:Indicator),
    named_predicate(Home, Indicator, _),
    completed(Home:Head, Formula),
    findall(Callee, ( clause(Home:Head, Body), called_predicate(Body, Home, Callee) ), Called).

called_predicate(Body, Outer, Callee) :-
    plain_goal(Body, Outer, Goal, Module),
    (   ( Goal = (A, B) ; Goal = (A ; B) ) -> member(Part, [A, B]), called_predicate(Part, Module, Callee)
    ;   Goal = (\+ Part) -> called_predicate(Part, Module, Callee)
    ;   own_predicate(Module:Goal, Home), Callee = Home:Goal
    ).

completed(Home:General, Formula) :-
    copy_term(General, Head),
    term_variables(Head, Parameters),
    findall(Head-Body, clause(Home:Head, Body), Clauses),
    maplist(clause_case(Home, Parameters), Clauses, Cases),
    (   Cases == [] -> Definition = (\+ Head) ; joined(Cases, ;, false, Any), Definition = (Head iff Any) ),
    quantified(all, Parameters, Definition, Formula).

clause_case(Home, Parameters, Head-Body, Case) :-
    Head =.. [_|Arguments],
    foldl(parameter_equation(Parameters), Parameters, Arguments, Conjuncts, Rest),
    body_formula(Body, Home, Head, Formula),
    (   Formula == true -> Rest = [] ; Rest = [Formula] ),
    joined(Conjuncts, ',', true, Conjunction),
    free_variables_of(Conjunction, Free),
    split_variables(Free, Parameters, _, Local),
    quantified(some, Local, Conjunction, Case).

parameter_equation(Parameters, Parameter, Argument, Conjuncts, Rest) :-
    (   var(Argument), \+ among(Parameters, Argument)
    ->  Argument = Parameter, Conjuncts = Rest
    ;   Conjuncts = [Parameter = Argument|Rest]
    ).

% A variable that occurs in a negation and not Outside is quantified inside it.
body_formula(Body, Outer, Outside, Formula) :-
    plain_goal(Body, Outer, Goal, Module),
    (   ( Goal == ! ; conditional(Goal, _, _, _) )
    ->  refuse(logical_goal, Goal, 'its meaning depends on the order of solutions')
    ;   Goal =.. [Connective, A, B], memberchk(Connective, [',', ;])
    ->  body_formula(A, Module, Outside-B, Left),
        body_formula(B, Module, Outside-A, Right),
        Formula =.. [Connective, Left, Right]
    ;   Goal = (\+ Negated)
    ->  body_formula(Negated, Module, Outside, Inner),
        free_variables_of(Inner, Free),
        split_variables(Free, Outside, _, Local),
        quantified(some, Local, Inner, Closed),
        Formula = (\+ Closed)
    ;   connective(Goal)
    ->  refuse(logical_goal, Goal, 'a formula would take this call for a connective')
    ;   Goal == fail
    ->  Formula = false
    ;   Module == Outer
    ->  Formula = Goal
    ;   Formula = Module:Goal
    ).

quantified(_, [], Formula, Formula) :- !.
quantified(Quantifier, Variables, Formula, Quantified) :- Quantified =.. [Quantifier, Variables, Formula].

% One case to a line. The text reads back as the formula.
print_definition(Module, Formula) :-
    term_variables(Formula, Variables),
    lettered(Variables, 0, [], Names),
    Options = [quoted(true), spacing(next_argument), module(Module), variable_names(Names)],
    (   Formula = all(Parameters, (Head iff Any))
    ->  format('all(~W, (', [Parameters, Options]), print_cases(Head, Any, Options), write('))')
    ;   Formula = (Head iff Any)
    ->  print_cases(Head, Any, Options)
    ;   write_term(Formula, Options)
    ),
    write('.\n').

print_cases(Head, Any, Options) :-
    format('~W iff~n      ', [Head, [priority(999)|Options]]),
    print_cases(Any, Options).

print_cases(Any, Options) :-
    (   Any = (Case ; Others)
    ->  format('~W~n    ; ', [Case, [priority(1099)|Options]]), print_cases(Others, Options)
    ;   write_term(Any, [priority(1099)|Options])
    ).
