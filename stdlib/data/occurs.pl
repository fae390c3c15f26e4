:- module(occurs,
          [ sub_term/2, sub_var/2, contains_term/2, contains_var/2, free_of_term/2, free_of_var/2,
            occurrences_of_term/3, occurrences_of_var/3, sub_term_shared_variables/3
          ]).

/** <module> Finding and counting subterms

The predicates named for terms unify; those named for variables test for identity, with any term.
A cyclic term is an error.
*/

%!  sub_term(?Part, +Term) is nondet.
%   Part unifies with Term or with a subterm of it, depth first and from the left.
sub_term(Part, Term) :- must_be(acyclic, Term), part(Part, Term).

part(Term, Term).
part(Part, Term) :-
    compound(Term),
    arg(_, Term, Argument),
    part(Part, Argument).

%!  sub_var(@Part, @Term) is nondet.
%   Part is identical to a subterm of Term, once for each occurrence.
sub_var(Part, Term) :- sub_term(Found, Term), Found == Part.

%!  contains_term(?Part, +Term) is semidet.
%   Part unifies with a subterm of Term.
contains_term(Part, Term) :- sub_term(Part, Term), !.

%!  contains_var(@Part, @Term) is semidet.
%   Part is identical to a subterm of Term.
contains_var(Part, Term) :-
    (   var(Part)
    ->  term_variables(Term, Variables), member(Variable, Variables), Variable == Part
    ;   sub_var(Part, Term)
    ),
    !.

%!  free_of_term(@Part, @Term) is semidet.
%   Part unifies with no subterm of Term.
free_of_term(Part, Term) :- \+ sub_term(Part, Term).

%!  free_of_var(@Part, @Term) is semidet.
%   Part is identical to no subterm of Term.
free_of_var(Part, Term) :- \+ contains_var(Part, Term).

%!  occurrences_of_term(@Part, @Term, ?Count) is det.
%   Part unifies with Count subterms of Term.
occurrences_of_term(Part, Term, Count) :- aggregate_all(count, sub_term(Part, Term), Count).

%!  occurrences_of_var(@Part, @Term, ?Count) is det.
%   Part is identical to Count subterms of Term.
occurrences_of_var(Part, Term, Count) :- aggregate_all(count, sub_var(Part, Term), Count).

%!  sub_term_shared_variables(@Part, @Term, -Variables) is det.
%   Variables is the ordered set of the variables of Part, a subterm of Term, that also occur outside it.
sub_term_shared_variables(Part, Term, Variables) :-
    term_variables(Part, Inside),
    include(occurs_outside(Part, Term), Inside, Shared),
    sort(Shared, Variables).

occurs_outside(Part, Term, Variable) :-
    occurrences_of_var(Variable, Part, Inside),
    occurrences_of_var(Variable, Term, Everywhere),
    Everywhere > Inside.
