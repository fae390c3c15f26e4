% FD sets: domains as values.

:- use_builtins('clp.solvers.fd.predicates.fdsets').

%!  fd_set(?X, -Set) is det.
%   Set holds the values that X may still take.
fd_set(X, Set) :- fd_dom(X, Domain), range_to_fdset(Domain, Set).

%!  is_fdset(@Term) is semidet.
%   Term is an FD set.
is_fdset(Term) :- catch(range_to_fdset(Term, Set), error(_, _), fail), Set == Term.

%!  empty_fdset(?Set) is semidet.
%   Set has no elements.
empty_fdset(1..0).

%!  empty_interval(+Min, +Max) is semidet.
%   No integer lies from Min to Max, each of which is an integer, inf or sup.
empty_interval(Min, Max) :-
    (   ( Min == sup ; Max == inf ) -> true ; range_to_fdset(Min..Max, Set), empty_fdset(Set) ).

%!  fdset_parts(?Set, ?Min, ?Max, ?Rest) is semidet.
%   Min..Max is the first range of Set, and Rest holds the other elements.
fdset_parts(Set, Min, Max, Rest) :-
    (   var(Set) -> \+ empty_interval(Min, Max), range_to_fdset(Min..Max \/ Rest, Set) ; true ),
    '$fdset_parts'(Set, Min, Max, Rest).

%!  fdset_interval(?Set, ?Min, ?Max) is semidet.
%   Set holds just the integers from Min to Max, and is not empty.
fdset_interval(Set, Min, Max) :- empty_fdset(Rest), fdset_parts(Set, Min, Max, Rest).

%!  fdset_singleton(?Set, ?Element) is semidet.
%   Element is the only element of Set.
fdset_singleton(Set, Element) :- fdset_interval(Set, Element, Element).

%!  fdset_min(+Set, -Min) is semidet.
%   Min is the least element of Set, or inf.
fdset_min(Set, Min) :- '$fdset_parts'(Set, Min, _, _).

%!  fdset_eq(+Set1, +Set2) is semidet.
%   The two sets have the same elements.
fdset_eq(Set1, Set2) :- range_to_fdset(Set1, Set), range_to_fdset(Set2, Set).

%!  fdset_subset(+Set1, +Set2) is semidet.
%   Every element of Set1 is in Set2.
fdset_subset(Set1, Set2) :- fdset_subtract(Set1, Set2, Rest), empty_fdset(Rest).

%!  fdset_disjoint(+Set1, +Set2) is semidet.
%   The two sets have no element in common.
fdset_disjoint(Set1, Set2) :- fdset_intersection(Set1, Set2, Common), empty_fdset(Common).

%!  fdset_intersect(+Set1, +Set2) is semidet.
%   The two sets have an element in common.
fdset_intersect(Set1, Set2) :- \+ fdset_disjoint(Set1, Set2).

%!  fdset_union(+Set1, +Set2, -Union) is det.
%   Union holds the elements of both sets.
fdset_union(Set1, Set2, Union) :- range_to_fdset(Set1 \/ Set2, Union).

%!  fdset_union(+Sets, -Union) is det.
%   Union holds the elements of all the sets of a list.
fdset_union(Sets, Union) :- must_be(list, Sets), joined(Sets, Domain), range_to_fdset(Domain, Union).

joined([], 1..0).
joined([Set|Sets], Set \/ Others) :- joined(Sets, Others).

%!  fdset_subtract(+Set1, +Set2, -Difference) is det.
%   Difference holds the elements of Set1 that are not in Set2.
fdset_subtract(Set1, Set2, Difference) :-
    fdset_complement(Set2, Others),
    fdset_intersection(Set1, Others, Difference).

%!  fdset_add_element(+Set1, +Element, -Set2) is det.
%   Set2 holds Element and the elements of Set1.
fdset_add_element(Set1, Element, Set2) :- must_be(integer, Element), fdset_union(Set1, Element, Set2).

%!  fdset_del_element(+Set1, +Element, -Set2) is det.
%   Set2 holds the elements of Set1 but Element.
fdset_del_element(Set1, Element, Set2) :- must_be(integer, Element), fdset_subtract(Set1, Element, Set2).
