:- module(varnumbers,
          [ numbervars/1, varnumbers/2, varnumbers/3, varnumbers_names/3, max_var_number/3 ]).

/** <module> From numbered variables back to variables */

%!  numbervars(+Term) is det.
%   Binds the variables of Term to '$VAR'(0), '$VAR'(1) and so on.
numbervars(Term) :- numbervars(Term, 0, _).

%!  varnumbers(+Term, -Copy) is det.
%   Copy is Term with a new variable for each '$VAR'(Number).
varnumbers(Term, Copy) :- varnumbers(Term, 0, Copy).

%!  varnumbers(+Term, +Start, -Copy) is det.
%   As varnumbers/2, for the numbers from Start up.
varnumbers(Term, Start, Copy) :-
    must_be(acyclic, Term),
    must_be(integer, Start),
    foldsubterms(numbered_from(Start), Term, Copy, t, _).

numbered_from(Start, '$VAR'(Number), Variable, Known0, Known) :-
    integer(Number),
    Number >= Start,
    named('$VAR'(Number), Variable, Known0, Known).

%!  varnumbers_names(+Term, -Copy, -Bindings) is det.
%   Copy is Term with a new variable for each '$VAR'(Name), and Bindings has Name = Variable for each.
varnumbers_names(Term, Copy, Bindings) :-
    must_be(acyclic, Term),
    foldsubterms(named, Term, Copy, t, Known),
    assoc_to_list(Known, Pairs),
    maplist(binding, Pairs, Bindings).

named('$VAR'(Name), Variable, Known0, Known) :-
    (   get_assoc(Name, Known0, Variable)
    ->  Known = Known0
    ;   put_assoc(Name, Known0, Variable, Known)
    ).

binding(Name-Variable, Name = Variable).

%!  max_var_number(+Term, +Start, -Max) is det.
%   Max is the greatest of Start and the numbers of the '$VAR'(Number) in Term.
max_var_number(Term, Start, Max) :-
    must_be(acyclic, Term),
    foldsubterms(greater_number, Term, Start, Max).

greater_number('$VAR'(Number), Max0, Max) :- integer(Number), Max is max(Max0, Number).
