% Rules as a CHR program.

%!  rules_to_chr(+Name, +Domains, +Rules) is det.
%   Prints a CHR program that defines the constraint Name, with an argument for each of Domains. It
%   propagates as post_rules/4 does.
rules_to_chr(Name, Domains, Rules) :-
    must_be(atom, Name),
    % Compiling checks the rules before anything is printed.
    compile_rules(Domains, Rules, _),
    merge_rules(Domains, Rules, Merged),
    atom_concat(Name, '_rules', Stored),
    length(Domains, Arity),
    format(":- use_module(library(chr)).~n:- chr_constraint ~q.~n~n", [Stored/Arity]),
    Last is Arity - 1,
    findall('$VAR'(Number), between(0, Last, Number), Vars),
    Call =.. [Name|Vars],
    Constraint =.. [Stored|Vars],
    maplist(membership, Vars, Domains, Memberships),
    format("~@ :- ~@, ~@.~n~n", [write_goals([Call]), write_goals(Memberships), write_goals([Constraint])]),
    forall(member(Rule, Merged), write_chr_rule(Stored, Domains, Vars, Rule)),
    format("~@ <=> ~@ | true.~n", [write_goals([Constraint]), write_goals([ground(Vars)])]).

membership(Var, Values, Var in Values).

write_chr_rule(Name, Domains, Vars, rule(Premise, Conclusions)) :-
    (   ( Conclusions == [] ; memberchk(_-[], Premise) )
    ->  true
    ;   findall(Var in [A,B|Others], ( member(Column-[A,B|Others], Premise), nth1(Column, Vars, Var) ), Guard),
        group_pairs_by_key(Conclusions, Groups),
        maplist(conclusion(Domains, Vars, Premise), Groups, Body),
        findall(Argument, head_argument(Vars, Premise, Guard-Body, Argument), Arguments),
        Head =.. [Name|Arguments],
        format("~@ ==> ", [write_goals([Head])]),
        (   Guard == [] -> true ; format("~@ | ", [write_goals(Guard)]) ),
        format("~@.~n", [write_goals(Body)])
    ).

conclusion(Domains, Vars, Premise, Column-Removed, Goal) :-
    nth1(Column, Domains, Domain),
    subtract(Domain, Removed, Left),
    (   memberchk(Column-[Value], Premise)
    ->  ( memberchk(Value, Left) -> Goal = true ; Goal = false )
    ;   Left == []
    ->  Goal = false
    ;   nth1(Column, Vars, Var),
        Goal = (Var in Left)
    ).

head_argument(Vars, Premise, Goals, Argument) :-
    nth1(Column, Vars, Var),
    (   memberchk(Column-[Value], Premise) -> Argument = Value
    ;   contains_var(Var, Goals) -> Argument = Var
    ;   Argument = '$VAR'('_')
    ).

write_goals([Goal|Goals]) :-
    write_term(Goal, [quoted(true), numbervars(true), priority(999), spacing(next_argument), module(rules)]),
    (   Goals == [] -> true ; write(', '), write_goals(Goals) ).
