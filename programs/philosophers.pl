% A deadlock, and its cure. Philosophers sit round a table with one fork between neighbours, and each needs
% two to eat. If all reach for the left fork first, each holds one and waits for ever; run_agents/2 then gives
% the agents that are stuck. If each takes the fork with the lower number first, all eat.
%
%     clp programs/philosophers.pl

:- use_module(library(cc)).
:- initialization(main, main).

% seat(Philosopher, LeftFork, RightFork)
seat(hypatia, 1, 2).
seat(kant, 2, 3).
seat(laozi, 3, 4).
seat(arendt, 4, 5).
seat(zeno, 5, 1).

:- agent fork/1, lent/2, holding/4, eating/3.

% A fork has a line to each neighbour. A neighbour asks by binding the line to take(Granted, Returned).
fork([take(Granted, Returned)|Others]) :- Granted = yes, lent(Returned, Others).
fork([Other, take(Granted, Returned)]) :- Granted = yes, lent(Returned, [Other]).
fork([]).

lent(yes, Others) :- fork(Others).

philosopher(diner(Name, First-Line, Second)) :-
    Line = take(Granted, Returned),
    holding(Granted, Name, First-Returned, Second).

holding(yes, Name, First, Second-Line) :-
    Line = take(Granted, Returned),
    eating(Granted, Name, [First, Second-Returned]).

eating(yes, Name, [_-First, _-Second]) :- format('  ~w eats~n', [Name]), First = yes, Second = yes.

dinner(Manners) :-
    findall(Diner, ( seat(Name, Left, Right), diner(Manners, Name, Left, Right, Diner) ), Diners),
    maplist(arg(2), Diners, Firsts),
    maplist(arg(3), Diners, Seconds),
    append(Firsts, Seconds, Lines),
    keysort(Lines, Sorted),
    group_pairs_by_key(Sorted, ByFork),
    pairs_values(ByFork, Forks),
    maplist(philosopher, Diners),
    maplist(fork, Forks).

diner(left_first, Name, Left, Right, diner(Name, Left-_, Right-_)).
diner(lower_first, Name, Left, Right, diner(Name, Lower-_, Higher-_)) :-
    msort([Left, Right], [Lower, Higher]).

report(success) :- writeln('  success').
report(deadlock(Stuck)) :-
    writeln('  deadlock'),
    forall(member(eating(_, Name, [Held-_, Wanted-_]), Stuck),
           format('  ~w holds fork ~d and waits for fork ~d~n', [Name, Held, Wanted])).

main :-
    forall(member(Manners, [left_first, lower_first]),
           ( format('~w:~n', [Manners]), run_agents(dinner(Manners), Outcome), report(Outcome) )).
