:- module(terms,
          [ variant/2, subsumes/2, subsumes_chk/2, term_subsumer/3, term_factorized/3, term_size/2,
            same_functor/2, same_functor/3, same_functor/4, mapargs/3, mapsubterms/3, mapsubterms_var/3,
            foldsubterms/4, foldsubterms/5
          ]).

/** <module> Comparing, generalizing and rewriting terms */

:- use_builtins('clp.builtins.terms.sharing').

:- meta_predicate
    mapargs(2, ?, ?), mapsubterms(2, ?, ?), mapsubterms_var(2, ?, ?), foldsubterms(3, +, +, -),
    foldsubterms(4, +, ?, +, -).

%!  variant(@Term1, @Term2) is semidet.
%   The terms differ only in the names of their variables.
variant(Term1, Term2) :- Term1 =@= Term2.

%!  subsumes_chk(@General, @Specific) is semidet.
%   An older name of subsumes_term/2.
subsumes_chk(General, Specific) :- subsumes_term(General, Specific).

%!  subsumes(?General, @Specific) is semidet.
%   Unifies the terms if that binds no variable of Specific.
subsumes(General, Specific) :- subsumes_term(General, Specific), General = Specific.

%!  term_subsumer(@Term1, @Term2, -General) is det.
%   General is the most specific term of which both are instances.
term_subsumer(Term1, Term2, General) :-
    ( acyclic_term(Term1-Term2) -> Shape = finite ; Shape = cyclic ),
    generalized(Shape, Term1, Term2, Found, t, _),
    General = Found.

% Known has the pairs of subterms that differ at the top, so that they share a variable. To close
% cycles it needs all pairs, which are slow to compare.
generalized(Shape, Term1, Term2, General, Known0, Known) :-
    (   \+ compound(Term1), Term1 == Term2
    ->  General = Term1, Known = Known0
    ;   Shape == finite, alike(Term1, Term2)
    ->  generalized_arguments(Shape, Term1, Term2, General, Known0, Known)
    ;   get_assoc(Term1-Term2, Known0, General)
    ->  Known = Known0
    ;   put_assoc(Term1-Term2, Known0, General, Known1),
        (   alike(Term1, Term2)
        ->  generalized_arguments(Shape, Term1, Term2, General, Known1, Known)
        ;   Known = Known1
        )
    ).

alike(Term1, Term2) :- compound(Term1), compound(Term2), same_functor(Term1, Term2).

generalized_arguments(Shape, Term1, Term2, General, Known0, Known) :-
    same_functor(Term1, General),
    maplist(arguments, [Term1, Term2, General], [Arguments1, Arguments2, Arguments]),
    foldl(generalized(Shape), Arguments1, Arguments2, Arguments, Known0, Known).

arguments(Term, Arguments) :- compound_name_arguments(Term, _, Arguments).

%!  same_functor(?Term1, ?Term2) is semidet.
%   The terms have the same name and arity. One must be given.
same_functor(Term1, Term2) :- same_functor(Term1, Term2, _, _).

%!  same_functor(?Term1, ?Term2, ?Arity) is semidet.
%   The terms have the same name, and this arity.
same_functor(Term1, Term2, Arity) :- same_functor(Term1, Term2, _, Arity).

%!  same_functor(?Term1, ?Term2, ?Name, ?Arity) is semidet.
%   Both terms have this name and arity.
same_functor(Term1, Term2, Name, Arity) :-
    (   compound(Term1)
    ->  compound_name_arity(Term1, Name, Arity),
        \+ atomic(Term2),
        compound_name_arity(Term2, Name, Arity)
    ;   nonvar(Term1)
    ->  Term2 = Term1, Name = Term1, Arity = 0
    ;   nonvar(Term2)
    ->  same_functor(Term2, Term1, Name, Arity)
    ;   functor(Term1, Name, Arity),
        functor(Term2, Name, Arity)
    ).

%!  mapargs(:Goal, ?Term1, ?Term2) is nondet.
%   The terms have the same name and arity, and Goal relates their arguments.
mapargs(Goal, Term1, Term2) :-
    same_functor(Term1, Term2),
    (   compound(Term1)
    ->  arguments(Term1, Arguments1),
        arguments(Term2, Arguments2),
        maplist(Goal, Arguments1, Arguments2)
    ;   true
    ).

%!  mapsubterms(:Goal, +Term1, -Term2) is det.
%   Term2 is Term1 with New for each outermost subterm Old, variables apart, where call(Goal, Old, New).
mapsubterms(Goal, Term1, Term2) :- foldsubterms(stateless(Goal), Term1, Term2, [], _).

stateless(Goal, Old, New, State, State) :- call(Goal, Old, New).

%!  mapsubterms_var(:Goal, +Term1, -Term2) is det.
%   As mapsubterms/3, but Goal is tried on variables too.
mapsubterms_var(Goal, Term1, Term2) :-
    (   call(Goal, Term1, Term2) -> true
    ;   compound(Term1) -> mapargs(mapsubterms_var(Goal), Term1, Term2)
    ;   Term2 = Term1
    ).

%!  foldsubterms(:Goal, +Term, +Start, -End) is det.
%   End comes from Start by call(Goal, Part, Before, After) for each outermost subterm, variables
%   apart, for which that succeeds.
foldsubterms(Goal, Term, Start, End) :-
    (   var(Term) -> End = Start
    ;   call(Goal, Term, Start, After) -> End = After
    ;   compound(Term) -> arguments(Term, Arguments), foldl(foldsubterms(Goal), Arguments, Start, End)
    ;   End = Start
    ).

%!  foldsubterms(:Goal, +Term1, ?Term2, +Start, -End) is det.
%   mapsubterms/3 and foldsubterms/4 at once, by call(Goal, Old, New, Before, After).
foldsubterms(Goal, Term1, Term2, Start, End) :-
    (   var(Term1)
    ->  Term2 = Term1, End = Start
    ;   call(Goal, Term1, Term2, Start, After)
    ->  End = After
    ;   compound(Term1)
    ->  same_functor(Term1, Term2),
        arguments(Term1, Arguments1),
        arguments(Term2, Arguments2),
        foldl(foldsubterms(Goal), Arguments1, Arguments2, Start, End)
    ;   Term2 = Term1, End = Start
    ).
