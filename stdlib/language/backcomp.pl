:- module(backcomp,
          [ concat_atom/2, concat_atom/3, concat/3, substring/4, checklist/2, sublist/3, proper_list/1,
            merge/3, merge_set/3, free_variables/2, atom_prefix/2, 'C'/3, write_ln/1, flush/0, hash_term/2,
            reconsult/1, compile/1, unknown/2, (mode)/1, on_exception/3, raise_exception/1, prolog_flag/2, simple/1,
            genarg/3, date/1
          ]).

/** <module> Names that older programs use */

:- meta_predicate checklist(1, +), sublist(1, +, -), reconsult(:), compile(:), on_exception(?, 0, 0).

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

%!  write_ln(+Term) is det.
%!  flush is det.
%!  hash_term(+Term, -Hash) is det.
%!  prolog_flag(?Flag, ?Value) is nondet.
%!  genarg(?Position, +Term, ?Argument) is nondet.
%   Older names of writeln/1, flush_output/0, term_hash/2, current_prolog_flag/2 and arg/3.
write_ln(Term) :- writeln(Term).
flush :- flush_output.
hash_term(Term, Hash) :- term_hash(Term, Hash).
prolog_flag(Flag, Value) :- current_prolog_flag(Flag, Value).
genarg(Position, Term, Argument) :- arg(Position, Term, Argument).

%!  reconsult(:Files) is det.
%!  compile(:Files) is det.
%   Older names of consult/1.
reconsult(Files) :- consult(Files).
compile(Files) :- consult(Files).

%!  on_exception(?Ball, :Goal, :Recovery) is nondet.
%!  raise_exception(+Ball) is det.
%   Older forms of catch/3 and throw/1.
on_exception(Ball, Goal, Recovery) :- catch(Goal, Ball, Recovery).
raise_exception(Ball) :- throw(Ball).

%!  unknown(-Old, +New) is det.
%   Exchanges what a call to an unknown predicate does: fail, or trace for an error.
unknown(Old, New) :-
    current_prolog_flag(unknown, Current),
    ( Current == error -> Old = trace ; Old = Current ),
    ( New == trace -> set_prolog_flag(unknown, error) ; set_prolog_flag(unknown, New) ).

%!  mode(+Heads) is det.
%   Accepted, for programs that have it, and without effect.
mode(_).

%!  simple(@Term) is semidet.
%   Term is not compound.
simple(Term) :- \+ compound(Term).

%!  date(-Date) is det.
%   Date is today's date(Year, Month, Day).
date(date(Year, Month, Day)) :- get_time(Now), stamp_date_time(Now, date(Year, Month, Day, _, _, _, _, _, _), local).
