:- module(reif,
          [ if_/3, cond_t/3, (=)/3, dif/3, (',')/3, (;)/3, memberd_t/3, tfilter/3, tpartition/4,
            tmember/2, tmember_t/3
          ]).

/** <module> Conditions that stay sound when their arguments are unbound

A reified condition has a last argument that is true or false. Where the other arguments do not decide
it, it gives both answers, each with the constraint that makes it so.

    ?- tfilter(=(a), [X], L).   % X = a, L = [a] ; L = [], dif(X, a)
*/

:- meta_predicate
    if_(1, 0, 0), cond_t(1, 0, ?), ','(1, 1, ?), ;(1, 1, ?), tfilter(2, ?, ?), tpartition(2, ?, ?, ?),
    tmember(2, ?), tmember_t(2, ?, ?).

%!  if_(:Condition, :Then, :Else) is nondet.
%   Then holds where call(Condition, true) does, and Else where call(Condition, false) does.
if_(Condition, Then, Else) :-
    call(Condition, Truth),
    ( holds(Truth) -> call(Then) ; call(Else) ).

holds(Truth) :-
    (   Truth == true -> true
    ;   Truth \== false, must_be(boolean, Truth)
    ).

%!  cond_t(:Condition, :Then, ?Truth) is nondet.
%   Truth is that of Condition, and Then holds where it is true.
cond_t(Condition, Then, Truth) :- if_(Condition, ( Then, Truth = true ), Truth = false).

%!  =(?X, ?Y, ?Truth) is nondet.
%   Truth says whether X and Y are equal.
=(X, Y, Truth) :-
    (   X == Y -> Truth = true
    ;   X \= Y -> Truth = false
    ;   Truth == true -> X = Y
    ;   Truth = true, X = Y
    ;   Truth = false, dif(X, Y)
    ).

%!  dif(?X, ?Y, ?Truth) is nondet.
%   Truth says whether X and Y differ.
dif(X, Y, Truth) :-
    (   nonvar(Truth)
    ->  opposite(Truth, Equal), =(X, Y, Equal)
    ;   =(X, Y, Equal), opposite(Equal, Truth)
    ).

opposite(true, false).
opposite(false, true).

%!  ','(:Condition1, :Condition2, ?Truth) is nondet.
%   Truth says whether both hold.
','(Condition1, Condition2, Truth) :-
    call(Condition1, First),
    ( holds(First) -> call(Condition2, Truth) ; Truth = false ).

%!  ;(:Condition1, :Condition2, ?Truth) is nondet.
%   Truth says whether either holds.
;(Condition1, Condition2, Truth) :-
    call(Condition1, First),
    ( holds(First) -> Truth = true ; call(Condition2, Truth) ).

%!  memberd_t(?X, ?List, ?Truth) is nondet.
%   Truth says whether X is in List.
memberd_t(X, List, Truth) :- some(List, =(X), Truth).

%!  tmember_t(:Condition, ?List, ?Truth) is nondet.
%   Truth says whether Condition holds for an element of List.
tmember_t(Condition, List, Truth) :- some(List, Condition, Truth).

some([], _, false).
some([X|Xs], Condition, Truth) :-
    call(Condition, X, Here),
    ( holds(Here) -> Truth = true ; some(Xs, Condition, Truth) ).

%!  tmember(:Condition, ?List) is nondet.
%   Condition holds for an element of List.
tmember(Condition, List) :- some(List, Condition, true).

%!  tfilter(:Condition, ?List, ?Included) is nondet.
%   Included is the elements of List for which Condition holds.
tfilter(Condition, List, Included) :- split(List, Condition, Included, _).

%!  tpartition(:Condition, ?List, ?Included, ?Excluded) is nondet.
%   Included is the elements of List for which Condition holds, and Excluded the others.
tpartition(Condition, List, Included, Excluded) :- split(List, Condition, Included, Excluded).

split([], _, [], []).
split([X|Xs], Condition, Included, Excluded) :-
    call(Condition, X, Truth),
    (   holds(Truth)
    ->  Included = [X|Rest], split(Xs, Condition, Rest, Excluded)
    ;   Excluded = [X|Rest], split(Xs, Condition, Included, Rest)
    ).
