% Printing a derivation. A view is quiet, or view(Module, Query, Names, Count): Query is Name = Term for
% the variables of the query, and Names the same for the others, of which Count have been numbered.

initial_view(Options, Goal, Module, View) :-
    (   option(print(true), Options)
    ->  (   option(variable_names(Given), Options)
        ->  true
        ;   term_variables(Goal, Variables), '$query_names'(Variables, Given)
        ),
        split_variables(Goal, Given, _, Unnamed),
        lettered(Unnamed, 0, Given, Lettered),
        append(Given, Lettered, Query),
        View = view(Module, Query, [], 0)
    ;   View = quiet
    ).

lettered([], _, _, []).
lettered([Variable|Variables], Number, Taken, Names) :-
    format(atom(Name), '~W', ['$VAR'(Number), [numbervars(true)]]),
    Next is Number+1,
    (   memberchk(Name = _, Taken)
    ->  lettered([Variable|Variables], Next, Taken, Names)
    ;   Names = [Name = Variable|Rest], lettered(Variables, Next, Taken, Rest)
    ).

shown(quiet, _, _, quiet).
shown(view(Module, Query, Names0, Count0), Steps, Goals, view(Module, Query, Names, Count)) :-
    maplist(arg(2), Goals, Calls),
    include(names_variable, Names0, Kept),
    numbered(Query-Calls, Query, Kept, Names, Count0, Count),
    \+ \+ print_node(Module, Steps, Query, Calls, Names, Count).

shown_failure(quiet, _).
shown_failure(view(_, _, _, _), Steps) :- format('~d~t~4|fails~n', [Steps]).

names_variable(_ = Term) :- var(Term).

% Names is Names0 and a name for each variable of Term that has none there or in Query.
numbered(Term, Query, Names0, Names, Count0, Count) :-
    include(names_variable, Query, Free),
    split_variables(Term, Free-Names0, _, New),
    foldl(number_variable, New, Added, Count0, Count),
    append(Names0, Added, Names).

number_variable(Variable, Name = Variable, Count0, Count) :- Count is Count0+1, atom_concat('_', Count, Name).

print_node(Module, Steps, Query0, Calls0, Names0, Count) :-
    term_variables(Query0-Calls0, Live),
    include(names_one_of(Live), Names0, Used),
    copy_term(Query0-Calls0-Used, Query-Calls-Names1, Residue),
    maplist(written_in(Module), Residue, Constraints),
    numbered(Constraints, Query, Names1, Names2, Count, _),
    bindings(Query, [], Free, Bindings),
    append(Free, Names2, Names),
    append(Bindings, Constraints, Store),
    Options = [quoted(true), spacing(next_argument), priority(999), module(Module), variable_names(Names)],
    format('~d~t~4|', [Steps]),
    (   Calls == [] -> write(true) ; write_each(Calls, Options) ),
    (   Store == [] -> true ; write('  |  '), write_each(Store, Options) ),
    nl.

names_one_of(Variables, _ = Variable) :- among(Variables, Variable).

% Free names each unbound variable of the query once, and Bindings has '$binding'(Name, Value) for the rest.
bindings([], Free, Free, []).
bindings([Name = Value|Query], Free0, Free, Bindings) :-
    (   var(Value), \+ ( member(_ = Other, Free0), Other == Value )
    ->  bindings(Query, [Name = Value|Free0], Free, Bindings)
    ;   Bindings = ['$binding'(Name, Value)|Rest], bindings(Query, Free0, Free, Rest)
    ).

write_each([Item|Items], Options) :-
    (   Item = '$binding'(Name, Value)
    ->  selectchk(priority(_), Options, Others), format('~w = ~W', [Name, Value, [priority(699)|Others]])
    ;   write_term(Item, Options)
    ),
    (   Items == [] -> true ; write(', '), write_each(Items, Options) ).
