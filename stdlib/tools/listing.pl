:- module(prolog_listing,
          [ listing/0,
            listing/1,
            listing/2,
            portray_clause/1,
            portray_clause/2,
            portray_clause/3
          ]).

/** <module> Showing clauses as source text */

:- meta_predicate
    listing(:),
    listing(:, +),
    portray_clause(+, +, :).

%!  listing is det.
%   Lists the predicates of module user.
listing :-
    forall(( own_predicate(user, _, _, Head),
             \+ predicate_property(user:Head, multifile)
           ),
           list_predicate(user, Head)).

%!  listing(:What) is det.
%   Writes the clauses of the predicates that What names: Name, Name/Arity, Name//Arity or a list of
%   these. Given a compound term, it writes the clauses whose heads unify with that.
listing(Qualified) :-
    strip_module(Qualified, Module, What),
    (   is_list(What)
    ->  forall(member(One, What), listing(Module:One))
    ;   findall(Home:Head, named_predicate(What, Module, Home, Head), Predicates),
        (   Predicates == []
        ->  existence_error(procedure, What)
        ;   forall(member(Home:Head, Predicates), list_predicate(Home, Head))
        )
    ).

%!  listing(:What, +Options) is det.
%   Like listing/1. The options are ignored.
listing(What, _) :-
    listing(What).

named_predicate(What, Module, Home, Head) :-
    name_and_arity(What, Name, Arity, Head),
    (   own_predicate(Module, Name, Arity, Head)
    *-> Home = Module
    ;   nonvar(Name),
        between(0, 9, Arity),
        functor(Head, Name, Arity),
        predicate_property(Module:Head, defined),
        predicate_property(Module:Head, implementation_module(Home))
    ).

name_and_arity(What, _, _, _) :-
    var(What),
    !.
name_and_arity(Name/Arity, Name, Arity, _) :-
    !.
name_and_arity(Name//Visible, Name, Arity, _) :-
    !,
    (   var(Visible)
    ->  true
    ;   Arity is Visible + 2
    ).
name_and_arity(Name, Name, _, _) :-
    atom(Name),
    !.
name_and_arity(Head, Name, Arity, Head) :-
    must_be(callable, Head),
    functor(Head, Name, Arity).

own_predicate(Module, Name, Arity, Head) :-
    findall(Name/Arity, '$defined_predicate'(Module, Name, Arity), Indicators),
    msort(Indicators, Sorted),
    member(Name/Arity, Sorted),
    functor(Head, Name, Arity).

list_predicate(Module, Head) :-
    functor(Head, Name, Arity),
    shown(Module, Name/Arity, Indicator),
    (   predicate_property(Module:Head, foreign)
    ->  format("% ~q is built in.~n", [Name/Arity])
    ;   findall(Property, declared(Module:Head, Property), Properties),
        forall(member(Property, Properties), format(":- ~w ~q.~n", [Property, Indicator])),
        (   Properties == []
        ->  true
        ;   nl
        ),
        forall(( rule(Module:Head, Rule), with_head(Rule, Own, Shown, ShownHead), strip_module(Own, _, Head) ),
               ( shown(Module, Head, ShownHead), portray_clause(current_output, Shown, Module:[]) ))
    ),
    nl.

with_head((Head :- Body), Head, (New :- Body), New) :- !.
with_head((Head, Guard => Body), Head, (New, Guard => Body), New) :- !.
with_head((Head => Body), Head, (New => Body), New) :- !.
with_head(Head, Head, New, New).

declared(Head, Declaration) :-
    member(Property-Declaration, [(dynamic)-(dynamic), (multifile)-(multifile), tabled-(table)]),
    predicate_property(Head, Property).

shown(user, Term, Term) :-
    !.
shown(Module, Term, Module:Term).

%!  portray_clause(+Clause) is det.
%!  portray_clause(+Stream, +Clause) is det.
%!  portray_clause(+Stream, +Clause, +Options) is det.
%   Writes Clause indented and with a full stop, its variables as A, B, ... and those that occur once
%   as _. The option variable_names([Name = Var, ...]) names variables.
portray_clause(Clause) :-
    portray_clause(current_output, Clause, user:[]).

portray_clause(Stream, Clause) :-
    portray_clause(Stream, Clause, user:[]).

portray_clause(Stream, Clause, Qualified) :-
    strip_module(Qualified, Module, Options),
    '$portray_clause'(Stream, Clause, Module, Options).
