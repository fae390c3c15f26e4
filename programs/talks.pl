% Eleven talks in four half-days and three rooms, so that nobody misses a talk that they want to hear.
% The instance is from Fages, "Constraint Logic Programming".
%
%     clp programs/talks.pl

:- use_module(library(clpfd)).
:- initialization(main, main).

talks([a, b, c, d, e, f, g, h, i, j, k]).
slots(4).
rooms(3).

% Somebody wants to hear all the talks of each list.
audiences([[a,j], [i,j], [e,i], [c,e], [c,f], [f,g], [d,h], [b,d], [e,k],
           [b,g,h,i], [a,e,g], [b,h,k], [a,b,c,h], [d,f,j]]).
orders([e-j, d-k, f-k]).

% Timetable has Talk-Slot for each talk.
timetable(Timetable) :-
    talks(Talks), slots(Last), rooms(Rooms), audiences(Audiences), orders(Orders),
    pairs_keys_values(Timetable, Talks, Slots),
    Slots ins 1..Last,
    maplist(can_hear_all(Timetable), Audiences),
    maplist(in_order(Timetable), Orders),
    numlist(1, Last, Numbers),
    maplist(at_most(Rooms, Slots), Numbers),
    label(Slots).

slot(Timetable, Talk, Slot) :- memberchk(Talk-Slot, Timetable).

can_hear_all(Timetable, Talks) :-
    maplist(slot(Timetable), Talks, Slots),
    all_different(Slots).

in_order(Timetable, Earlier-Later) :-
    maplist(slot(Timetable), [Earlier, Later], [First, Second]),
    First #< Second.

print_timetable(Timetable) :-
    transpose_pairs(Timetable, BySlot),
    group_pairs_by_key(BySlot, Groups),
    findall(Text, ( member(_-Talks, Groups), atomic_list_concat(Talks, ' ', Text) ), Slots),
    atomic_list_concat(Slots, ' | ', Line),
    writeln(Line).

main :-
    findall(Timetable, timetable(Timetable), Timetables),
    length(Timetables, Count),
    format('~d timetables, with the half-days from left to right:~n', [Count]),
    maplist(print_timetable, Timetables).
