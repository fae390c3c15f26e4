:- module(nb_set,
          [ empty_nb_set/1, add_nb_set/2, add_nb_set/3, size_nb_set/2, gen_nb_set/2, nb_set_to_list/2 ]).

/** <module> Sets that backtracking leaves alone

Variants count as one member. A set is a constant that refers to a hash table, so a copy of it is
the same set.
*/

:- use_builtins('clp.builtins.tabling.variant_sets').

%!  add_nb_set(@Term, +Set) is det.
%   Adds a copy of Term to Set, unless a variant is there.
add_nb_set(Term, Set) :- add_nb_set(Term, Set, _).

%!  nb_set_to_list(+Set, -List) is det.
%   List has the members of Set in the standard order of terms.
nb_set_to_list(Set, List) :- nb_set_members(Set, Members), msort(Members, List).

%!  gen_nb_set(+Set, ?Member) is nondet.
%   Member is in Set. Gives the members in the standard order of terms.
gen_nb_set(Set, Member) :- nb_set_to_list(Set, List), member(Member, List).
