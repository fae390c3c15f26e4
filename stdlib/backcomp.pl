:- module(backcomp,
          [ concat_atom/2, concat_atom/3, concat/3, substring/4, checklist/2, sublist/3, proper_list/1,
            merge/3, merge_set/3, free_variables/2, atom_prefix/2, 'C'/3
          ]).

/** <module> Names that older programs use */

:- meta_predicate checklist(1, +), sublist(1, +, -).

%!  concat_atom(+Parts, -Atom) is det.
%   An older name of atomic_list_concat/2.
concat_atom(Parts, Atom) :- atomic_list_concat(Parts, Atom).

%!  concat_atom(?Parts, +Separator, ?Atom) is det.
%   An older name of atomic_list_concat/3.
concat_atom(Parts, Separator, Atom) :- atomic_list_concat(Parts, Separator, Atom).

%!  concat(?Left, ?Right, ?Whole) is nondet.
%   An older name of atom_concat/3.
concat(Left, Right, Whole) :- atom_concat(Left, Right, Whole).

%!  atom_prefix(+Atom, ?Prefix) is nondet.
%   Atom starts with Prefix.
atom_prefix(Atom, Prefix) :- sub_atom(Atom, 0, _, _, Prefix).

%!  substring(+String, +Start, +Length, -Part) is semidet.
%   Part is Length characters of String from Start, counting from 1.
substring(String, Start, Length, Part) :-
    Before is Start-1,
    sub_string(String, Before, Length, _, Part).

%!  checklist(:Goal, ?List) is nondet.
%   An older name of maplist/2.
checklist(Goal, List) :- maplist(Goal, List).

%!  sublist(:Test, +List, -Included) is det.
%   An older name of include/3.
sublist(Test, List, Included) :- include(Test, List, Included).

%!  proper_list(@Term) is semidet.
%   An older name of is_list/1.
proper_list(Term) :- is_list(Term).

%!  merge(+Sorted1, +Sorted2, -Sorted) is det.
%   Sorted has the elements of two sorted lists, in order, with any repeats.
merge(Sorted1, Sorted2, Sorted) :- append(Sorted1, Sorted2, All), msort(All, Sorted).

%!  merge_set(+Set1, +Set2, -Union) is det.
%   An older name of ord_union/3.
merge_set(Set1, Set2, Union) :- ord_union(Set1, Set2, Union).

%!  free_variables(@Term, -Variables) is det.
%   An older name of term_variables/2.
free_variables(Term, Variables) :- term_variables(Term, Variables).

%!  'C'(?List, ?Terminal, ?Rest) is semidet.
%   List is Terminal followed by Rest.
'C'([Terminal|Rest], Terminal, Rest).
