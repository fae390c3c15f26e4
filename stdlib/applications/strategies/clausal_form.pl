% First-order formulas to clauses: negations go inward, existential variables become Skolem terms, and
% disjunction is distributed. On the way a clause is a list of Sign-Atom, with Sign true or false.

formula_clauses(Attributed, Clauses) :-
    must_be(acyclic, Attributed),
    copy_term_nat(Attributed, Formula),
    free_variables_of(Formula, Free),
    pairs_keys_values(Scope, Free, _),
    findall(Name, ( sub_term(Term, Formula), callable(Term), functor(Term, Name, _) ), Names),
    sort(Names, Taken),
    signed_clauses(Formula, true, Scope, skolems(0, Taken), Signed, []),
    convlist(written_clause, Signed, Written),
    findall(Clause, distinct(Clause, member(Clause, Written)), Clauses).

connective(Formula) :-
    (   Formula = (\+ _) -> true ; binary(Formula, _, _, _, _, _) -> true
    ;   Formula = (_ iff _) -> true ; quantifier(Formula, _, _, _)
    ).

% The formula has the sign Conjunctive just if A and B both have theirs.
binary((A, B), true, A, true, B, true).
binary((A ; B), false, A, false, B, false).
binary((A implies B), false, A, true, B, false).

% With the sign Universal the formula speaks of all values of its variables.
quantifier(all(Bound, Body), true, Variables, Body) :- bound_variables(Bound, Variables).
quantifier(some(Bound, Body), false, Variables, Body) :- bound_variables(Bound, Variables).

bound_variables(Bound, Variables) :-
    (   var(Bound) -> Variables = [Bound]
    ;   is_list(Bound), maplist(var, Bound) -> term_variables(Bound, Variables)
    ;   type_error(variables, Bound)
    ).

free_variables_of(Formula, Variables) :- free_in(Formula, [], Found, []), term_variables(Found, Variables).

free_in(Formula, Bound) -->
    { must_be(callable, Formula) },
    (   { Formula = (\+ A) } -> free_in(A, Bound)
    ;   { Formula = (A iff B) ; binary(Formula, _, A, _, B, _) } -> free_in(A, Bound), free_in(B, Bound)
    ;   { quantifier(Formula, _, Variables, A) } -> free_in(A, Variables-Bound)
    ;   { split_variables(Formula, Bound, _, Free) }, [Free]
    ).

% The clauses that say that Formula has the truth value Sign. Scope gives the term for each variable.
signed_clauses(\+ A, Sign, Scope, Skolems) --> !, { negated(Sign, Other) }, signed_clauses(A, Other, Scope, Skolems).
signed_clauses((A iff B), Sign, Scope, Skolems) -->
    !,
    { Sign == true -> Both = ((A implies B), (B implies A)) ; Both = ((A ; B), \+ (A, B)) },
    signed_clauses(Both, true, Scope, Skolems).
signed_clauses(Formula, Sign, Scope, Skolems) -->
    { binary(Formula, Conjunctive, A, SignA, B, SignB) },
    !,
    (   { Sign == Conjunctive }
    ->  signed_clauses(A, SignA, Scope, Skolems), signed_clauses(B, SignB, Scope, Skolems)
    ;   { negated(SignA, OtherA), signed_clauses(A, OtherA, Scope, Skolems, Lefts, []),
          negated(SignB, OtherB), signed_clauses(B, OtherB, Scope, Skolems, Rights, [])
        },
        foldl(unions(Rights), Lefts)
    ).
signed_clauses(Formula, Sign, Scope, Skolems) -->
    { quantifier(Formula, Universal, Variables, Body) },
    !,
    { pairs_keys_values(Pairs, Variables, Terms),
      (   Sign == Universal
      ->  true
      ;   free_variables_of(Formula, Free),
          maplist(looked_up(Scope), Free, Values),
          term_variables(Values, Arguments),
          maplist(skolem_term(Skolems, Arguments), Terms)
      ),
      append(Pairs, Scope, Inner)
    },
    signed_clauses(Body, Sign, Inner, Skolems).
signed_clauses(Value, Sign, _, _) --> { negated(Value, _) }, !, ( { Value == Sign } -> [] ; [[]] ).
signed_clauses(Atom, Sign, Scope, _) -->
    { term_variables(Atom, Variables), maplist(looked_up(Scope), Variables, Terms) },
    { copy_term(Variables-Atom, Terms-Instance) },
    [[Sign-Instance]].

negated(true, false).
negated(false, true).

unions(Rights, Left) --> foldl(clause_union(Left), Rights).

clause_union(Left, Right) --> { append(Left, Right, Clause) }, [Clause].

skolem_term(Skolems, Arguments, Term) :-
    Skolems = skolems(Count0, Taken),
    Count is Count0+1,
    setarg(1, Skolems, Count),
    atom_concat(sk, Count, Name),
    (   memberchk(Name, Taken) -> skolem_term(Skolems, Arguments, Term) ; Term =.. [Name|Arguments] ).

% Fails for a tautology.
written_clause(Literals, Clause) :-
    list_to_set(Literals, Distinct),
    partition(has_sign(true), Distinct, Asserted, Denied),
    pairs_values(Asserted, Heads),
    pairs_values(Denied, Conditions),
    \+ ( member(Atom, Heads), among(Conditions, Atom) ),
    joined(Heads, ;, false, Head),
    (   Conditions == [] -> Clause = Head ; joined(Conditions, ',', true, Body), Clause = (Head :- Body) ).

has_sign(Sign, Sign-_).
