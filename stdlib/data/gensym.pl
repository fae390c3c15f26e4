:- module(gensym, [gensym/2, reset_gensym/0, reset_gensym/1]).

/** <module> New atoms */

:- dynamic issued/2.

%!  gensym(+Base, -Atom) is det.
%   Atom is Base followed by 1 at the first call with that Base, by 2 at the next, and so on.
gensym(Base, Atom) :-
    key(Base, Key),
    ( retract(issued(Key, Last)) -> Count is Last+1 ; Count = 1 ),
    assertz(issued(Key, Count)),
    atomic_list_concat([Key, Count], Atom).

%!  reset_gensym is det.
%   Every base starts again from 1.
reset_gensym :- retractall(issued(_, _)).

%!  reset_gensym(+Base) is det.
%   Base starts again from 1.
reset_gensym(Base) :-
    key(Base, Key),
    retractall(issued(Key, _)).

key(Base, Key) :- must_be(atomic, Base), atomic_list_concat([Base], Key).
