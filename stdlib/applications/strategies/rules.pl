% Clauses as the rules of bottom-up evaluation: rule(Home:Head, Literals), with no disjunction. A literal is
%   fact(Home:Atom)            a call that is matched against the derived facts;
%   run(Module:Goal)           a constraint, or a builtin that stays right whatever is bound later;
%   finite(Test, Module:Goal)  such a builtin, which has finitely many solutions if Test holds;
%   test(Inputs, Module:Goal)  any other goal, which is right only once Inputs are ground;
%   absent(Inputs, Bodies)     a negation, which holds if no list of literals in Bodies does.
% The inputs of a goal are the variables that it shares with the head or with the goals before it.

predicate_rules(Home:Head, predicate(Key, Rules), Called) :-
    predicate_key(Home:Head, Key),
    findall(rule(Home:Head, Literals), ( clause(Home:Head, Body), literals(Body, Home, Head, Literals, []) ), Rules),
    rules_call(Rules, Called).

rules_call(Rules, Called) :- findall(Atom, rule_calls(Rules, Atom, _), Called).

rule_calls(Rules, Atom, Sign) :- member(rule(_, Literals), Rules), literal_calls(Literals, Atom, Sign).

literal_calls(Literals, Atom, Sign) :-
    member(Literal, Literals),
    (   Literal = fact(Atom), Sign = positive
    ;   Literal = absent(_, Bodies), Sign = negative, member(Body, Bodies), literal_calls(Body, Atom, _)
    ).

% There is one solution for each way through the disjunctions of Body.
literals(Body, Outer, Before) --> { plain_goal(Body, Outer, Goal, Module) }, plain_literals(Goal, Module, Before).

plain_literals(true, _, _) --> !.
plain_literals((A, B), Module, Before) --> !, literals(A, Module, Before), literals(B, Module, Before-A).
plain_literals((First ; Else), Module, Before) -->
    { conditional((First ; Else), If, Then, _) },
    !,
    { split_variables(If, Before, Inputs, _) },
    (   { First = (_ -> _) -> Condition = once(If) ; Condition = call(If) },
        [test(Inputs, Module:Condition)], literals(Then, Module, Before-If)
    ;   [test(Inputs, Module:(\+ If))], literals(Else, Module, Before)
    ).
plain_literals((A ; B), Module, Before) --> !, ( literals(A, Module, Before) ; literals(B, Module, Before) ).
plain_literals(\+ Goal, Module, Before) -->
    { \+ cuts(Goal) },
    !,
    { split_variables(Goal, Before, Inputs, _),
      findall(Inputs-Literals, literals(Goal, Module, Inputs, Literals, []), Found),
      pairs_keys_values(Found, Copies, Bodies),
      maplist(=(Inputs), Copies)
    },
    [absent(Inputs, Bodies)].
plain_literals(Goal, Module, _) -->
    { own_predicate(Module:Goal, Home), orderless(Home:Goal) },
    !,
    { passed_head(Goal, Module, Home, Head) },
    [fact(Home:Head)].
plain_literals(Goal, Module, Before) -->
    (   { monotonic(Goal, Module) }
    ->  [run(Module:Goal)]
    ;   { enumerates(Goal, Finite), \+ own_predicate(Module:Goal, _) }
    ->  [finite(Finite, Module:Goal)]
    ;   { split_variables(Goal, Before, Inputs, _) }, [test(Inputs, Module:Goal)]
    ).

% It gives all its solutions or raises an instantiation error, however little is bound.
monotonic(Goal, Module) :- constraint(Goal, Module), !.
monotonic(Goal, _) :- evaluated(Goal, _), !.
monotonic(Goal, Module) :- \+ predicate_property(Module:Goal, visible), !.
monotonic(Goal, Module) :-
    \+ own_predicate(Module:Goal, _),
    functor(Goal, Name, Arity),
    (   relation(Name, Arity) -> true
    ;   predicate_property(Module:Goal, implementation_module(clpfd)),
        \+ sub_atom(Name, 0, _, _, fd_),
        \+ predicate_property(Module:Goal, meta_predicate(_))
    ).

relation(Name, Arity) :-
    memberchk(Name/Arity,
              [ between/3, succ/2, plus/3, functor/3, arg/3, (=..)/2, unify_with_occurs_check/2,
                atom_length/2, atom_concat/3, atom_chars/2, atom_codes/2, sub_atom/5, numlist/3, labeling/1
              ]).

enumerates(length(List, Length), ( is_list(List) ; nonvar(Length) )).
enumerates(member(_, List), is_list(List)).
enumerates(append(Front, _, Whole), ( is_list(Front) ; is_list(Whole) )).
enumerates(select(_, List, Rest), ( is_list(List) ; is_list(Rest) )).
enumerates(nth0(Index, List, _), ( is_list(List) ; nonvar(Index) )).
enumerates(nth1(Index, List, _), ( is_list(List) ; nonvar(Index) )).
enumerates(last(List, _), is_list(List)).
enumerates(reverse(List, _), is_list(List)).
enumerates(permutation(List, _), is_list(List)).
enumerates(sum_list(List, _), is_list(List)).

% Stratum is the predicates that need no negation of one in Program, directly or through others.
lowest_stratum(Program, Stratum, Higher) :-
    partition(calls_one_of(Program, negative), Program, Blocked, Others),
    without_callers(Others, Blocked, Stratum, Higher),
    (   Stratum == []
    ->  findall(Indicator, member(predicate(_:Indicator, _), Blocked), Indicators),
        refuse(stratified_program, Indicators, 'a predicate depends on its own negation')
    ;   true
    ).

without_callers(Candidates, Blocked, Stratum, Higher) :-
    partition(calls_one_of(Blocked, positive), Candidates, Callers, Others),
    (   Callers == []
    ->  Stratum = Others, Higher = Blocked
    ;   append(Blocked, Callers, More), without_callers(Others, More, Stratum, Higher)
    ).

calls_one_of(Predicates, Sign, predicate(_, Rules)) :-
    rule_calls(Rules, Atom, Sign),
    predicate_key(Atom, Key),
    memberchk(predicate(Key, _), Predicates),
    !.
