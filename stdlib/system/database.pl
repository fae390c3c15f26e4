% Looking into the database.

:- meta_predicate current_predicate(:), current_predicate(?, :), predicate_property(:, ?), abolish(:, +), nth_clause(:, ?, ?).

%!  current_predicate(:Indicator) is nondet.
%   Name/Arity or Module:Name/Arity is a predicate that has clauses or is dynamic.
current_predicate(Module:Indicator) :- nonvar(Indicator), Indicator = Name/Arity, '$is_visible'(Module, Name, Arity), !.
current_predicate(Qualified) :-
    '$module_and_term'(Qualified, Outer, Indicator),
    (   '$indicator'(Indicator, Outer, Module, Name, Arity)
    ->  '$current_predicate'(Module, Name, Arity)
    ;   throw(error(type_error(predicate_indicator, Indicator), context(system:current_predicate/1, _)))
    ).

'$module_and_term'(Outer:Inner, Module, Term) :-
    (   nonvar(Inner), Inner = _:_ -> '$module_and_term'(Inner, Module, Term) ; Module = Outer, Term = Inner ).

'$indicator'(Named/Arity, Outer, Module, Name, Arity) :-
    '$module_and_term'(Outer:Named, Module, Name),
    ( var(Name) ; atom(Name) ),
    ( var(Arity) ; integer(Arity), Arity >= 0 ).
'$indicator'(Named//Written, Outer, Module, Name, Arity) :-
    integer(Written), Arity is Written+2, '$indicator'(Named/Arity, Outer, Module, Name, _).

%!  current_predicate(?Name, :Head) is nondet.
%   Head is a goal of a current predicate with this name.
current_predicate(Name, Qualified) :-
    '$module_and_term'(Qualified, Module, Head),
    (   nonvar(Head)
    ->  functor(Head, Name, Arity), '$current_predicate'(Module, Name, Arity)
    ;   '$current_predicate'(Module, Name, Arity), functor(Head, Name, Arity)
    ).

%!  predicate_property(:Head, ?Property) is nondet.
%   The predicate of Head has Property, such as defined, dynamic, static, built_in, number_of_clauses(N),
%   imported_from(Module), exported, meta_predicate(Modes), file(File) or line_count(Line).
predicate_property(Qualified, Property) :-
    '$module_and_term'(Qualified, Module, Head),
    (   '$known_property'(Module, Head, Property, Holds)
    ->  Holds == true
    ;   '$any_property'(Module, Head, Property)
    ).

'$any_property'(Module, Head, Property) :-
    (   nonvar(Head), nonvar(Module)
    ->  true
    ;   nonvar(Head)
    ->  functor(Head, Name, Arity), '$defined_predicate'(Module, Name, Arity)
    ;   '$defined_predicate'(Module, Name, Arity), functor(Head, Name, Arity)
    ),
    '$predicate_properties'(Module:Head, Property, Properties),
    (   nonvar(Property) -> once('$member'(Property, Properties)) ; '$member'(Property, Properties) ).

%!  module_property(?Module, ?Property) is nondet.
%   Property is class(Class), exports(List), exported_operators(List) or file(File).
module_property(Module, Property) :-
    current_module(Module),
    '$module_properties'(Module, Properties),
    (   nonvar(Property) -> once('$member'(Property, Properties)) ; '$member'(Property, Properties) ).

%!  abolish(:Name, +Arity) is det.
%   Like abolish(Name/Arity).
abolish(Module:Name, Arity) :- abolish(Module:Name/Arity).

%!  nth_clause(:Head, ?Index, ?Reference) is nondet.
%   Reference stands for the clause of Head's predicate at this position, from 1.
nth_clause(Qualified, Index, Reference) :-
    '$module_and_term'(Qualified, Module, Head),
    (   var(Head), nonvar(Reference)
    ->  clause_property(Reference, predicate(Owner:Name/Arity)), functor(Head, Name, Arity)
    ;   Owner = Module, functor(Head, Name, Arity)
    ),
    functor(General, Name, Arity),
    findall(Each, clause(Owner:General, _, Each), References),
    nth1(Index, References, Reference).

%!  flag(+Key, -Old, +New) is semidet.
%   Exchanges the value of a counter, at first 0. New is an atom or an expression.
flag(Key, Old, New) :-
    get_flag(Key, Old),
    (   atom(New) -> Value = New ; Value is New ),
    set_flag(Key, Value).

%!  nb_current(?Name, ?Value) is nondet.
%   There is a global variable with this name and value.
nb_current(Name, Value) :- '$global_variable'(Name), b_getval(Name, Value).

%!  recorda(+Key, +Term) is det.
%!  recordz(+Key, +Term) is det.
%   Records Term first, or last, under Key.
recorda(Key, Term) :- recorda(Key, Term, _).
recordz(Key, Term) :- recordz(Key, Term, _).

%!  recorded(?Key, ?Term) is nondet.
%   Term is recorded under Key.
recorded(Key, Term) :- recorded(Key, Term, _).
