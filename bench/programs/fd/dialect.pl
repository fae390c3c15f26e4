% Lets these programs run on GNU Prolog too: each constraint is its nearest one there.
:- if(current_prolog_flag(dialect, gprolog)).
:- op(700, xfx, [in, ins]).
:- op(450, xfx, ..).
:- op(760, yfx, #<==>).

% Its domains with holes, and its tables, end at 127 unless it is told.
holes_up_to(Limit) :- fd_set_vector_max(Limit).

in(X, ..(Low, High)) :- fd_domain(X, Low, High).
ins(Xs, ..(Low, High)) :- fd_domain(Xs, Low, High).
#<==>(P, Q) :- #<=>(P, Q).
all_different(Xs) :- fd_all_different(Xs).
all_distinct(Xs) :- fd_all_different(Xs).
element(Index, Row, Value) :- fd_element(Index, Row, Value).
tuples_in(Tuples, Rows) :- maplist(fd_relation(Rows), Tuples).
sum(Xs, #=, Total) :- foldl(added, Xs, 0, Sum), Total #= Sum.

added(X, Sum, Sum + X).

indomain(X) :- fd_labeling(X).
label(Xs) :- fd_labeling(Xs).
labeling([ff], Xs) :- fd_labelingff(Xs).
labeling([min, bisect], Xs) :- fd_labeling(Xs, [variable_method(smallest), value_method(bisect)]).
labeling([min(Cost)], Xs) :- fd_minimize(fd_labeling(Xs), Cost).

numlist(Low, High, Numbers) :- findall(Number, between(Low, High, Number), Numbers).

same_length(Xs, Ys) :- length(Xs, Length), length(Ys, Length).

append([], []).
append([List|Lists], All) :- append(List, Rest, All), append(Lists, Rest).

foldl(_, [], Result, Result).
foldl(Goal, [X|Xs], Start, Result) :- call(Goal, X, Start, Next), foldl(Goal, Xs, Next, Result).

include(_, [], []).
include(Goal, [X|Xs], Kept) :- ( call(Goal, X) -> Kept = [X|Rest] ; Kept = Rest ), include(Goal, Xs, Rest).

transpose([[]|_], []) :- !.
transpose(Rows, [Column|Columns]) :- maplist(head_and_tail, Rows, Column, Rest), transpose(Rest, Columns).

head_and_tail([Head|Tail], Head, Tail).
:- else.
:- use_module(library(clpfd)).

holes_up_to(_).
:- endif.
