:- module(record, [(record)/1, op(1150, fx, record)]).

/** <module> Compound terms whose arguments have names

    :- record point(x:integer=0, y:integer=0).

defines point_x(Point, X), point_data(Name, Point, Value), default_point(Point), is_point(Term),
make_point(Fields, Point), make_point(Fields, Point, Rest), set_x_of_point(X, Point0, Point),
set_point_field(Field, Point0, Point), set_point_fields(Fields, Point0, Point) and the same with Rest,
and the destructive set_x_of_point(X, Point) and nb_set_x_of_point(X, Point). A field is as in x(3).
*/

:- multifile system:term_expansion/2.
:- dynamic system:term_expansion/2.

%!  record(+Declarations) is det.
%   As a directive, defines the predicates for one record or for several, separated by commas.
record(Declarations) :- throw(error(context_error(nodirective, record(Declarations)), _)).

record_clauses(Declaration) -->
    { must_be(compound, Declaration),
      Declaration =.. [Name|Written],
      foldl(field, Written, Fields, 1, _),
      length(Fields, Arity),
      findall(Clause, record_clause(Name/Arity, Fields, Clause), Clauses),
      map_list_to_pairs(predicate_of, Clauses, Pairs),
      keysort(Pairs, Together),
      pairs_values(Together, Sorted)
    },
    Sorted.

predicate_of(Clause, Name/Arity) :-
    ( Clause = (Head :- _) -> true ; Head = Clause ),
    functor(Head, Name, Arity).

field(Written, field(Index, Name, Type, Default), Index, Next) :-
    Next is Index+1,
    must_be(nonvar, Written),
    ( Written = (Typed = Default) -> true ; Typed = Written ),
    ( Typed = Name:Type -> true ; Name = Typed, Type = any ),
    must_be(atom, Name).

goal(Words, Arguments, Goal) :- atomic_list_concat(Words, '_', Name), Goal =.. [Name|Arguments].

record_clause(Name/_, Fields, Head) :-
    maplist(arg(4), Fields, Defaults),
    Record =.. [Name|Defaults],
    goal([default, Name], [Record], Head).
record_clause(Name/_, Fields, (Head :- nonvar(Term), Term = Record, Tests)) :-
    foldl(field_test, Fields, Values, true, Tests),
    Record =.. [Name|Values],
    goal([is, Name], [Term], Head).
record_clause(Name/_, _, (Head :- Make)) :-
    goal([make, Name], [Fields, Record], Head),
    goal([make, Name], [Fields, Record, []], Make).
record_clause(Name/_, _, (Head :- Default, Set)) :-
    goal([make, Name], [Fields, Record, Rest], Head),
    goal([default, Name], [Record0], Default),
    goal([set, Name, fields], [Fields, Record0, Record, Rest], Set).
record_clause(Name/_, _, (Head :- Set)) :-
    goal([set, Name, fields], [Fields, Record0, Record], Head),
    goal([set, Name, fields], [Fields, Record0, Record, []], Set).
record_clause(Name/_, _, Head) :-
    goal([set, Name, fields], [[], Record, Record, []], Head).
record_clause(Name/_, _, (Head :- ( One -> Rest = Others ; Otherwise ), More)) :-
    Otherwise = ( Record1 = Record0, Rest = [Field|Others] ),
    goal([set, Name, fields], [[Field|Fields], Record0, Record, Rest], Head),
    goal([set, Name, field], [Field, Record0, Record1], One),
    goal([set, Name, fields], [Fields, Record1, Record, Others], More).
record_clause(Name/Arity, Fields, Clause) :-
    member(field(Index, Field, Type, _), Fields),
    length(Values0, Arity),
    nth1(Index, Values0, Old, Others),
    nth1(Index, Values, New, Others),
    Record0 =.. [Name|Values0],
    Record =.. [Name|Values],
    field_clause(Name, Field, Index, Old-Record0, New-Record, must_be(Type, New), Clause).

field_test(field(_, _, Type, Default), Value, Tests0, Tests) :-
    (   var(Default)
    ->  mkconj(Tests0, ( var(Value) -> true ; is_of_type(Type, Value) ), Tests)
    ;   mkconj(Tests0, is_of_type(Type, Value), Tests)
    ).

field_clause(Name, Field, _, Value-Record, _, _, Head) :- goal([Name, Field], [Record, Value], Head).
field_clause(Name, Field, _, Value-Record, _, _, Head) :- goal([Name, data], [Field, Record, Value], Head).
field_clause(Name, Field, _, _-Record0, Value-Record, Check, (Head :- Check)) :-
    (   goal([set, Field, of, Name], [Value, Record0, Record], Head)
    ;   Term =.. [Field, Value], goal([set, Name, field], [Term, Record0, Record], Head)
    ).
field_clause(Name, Field, Index, _, Value-_, Check, (Head :- Check, Assign)) :-
    member(Verb-Assign, [set-setarg(Index, Record, Value), nb_set-nb_setarg(Index, Record, Value)]),
    goal([Verb, Field, of, Name], [Value, Record], Head).

system:term_expansion((:- record(Declarations)), Clauses) :-
    comma_list(Declarations, List),
    foldl(record_clauses, List, Clauses, []).
