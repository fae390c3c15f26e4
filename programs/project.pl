% The earliest end of a project of five tasks, first with precedences alone, and then when two tasks need the
% same crane. Which of those goes first is a Prolog disjunction, and minimize/2 optimises over it.
% The instance is from Fages, "Constraint Logic Programming"; the names are invented.
%
%     clp programs/project.pl

:- use_module(library(clpfd)).
:- initialization(main, main).

tasks([foundation, frame, roof, walls, handover]).

% lag(Earlier, Later, Days): Later starts at least Days after Earlier does.
lag(foundation, frame, 5).
lag(frame, roof, 2).
lag(frame, walls, 3).
lag(roof, handover, 5).
lag(walls, handover, 5).

% Each of the two tasks holds the crane for this many days from its start.
crane(roof, walls, 5).

% Plan has Task-Start for each task.
plan(Exclusions, Plan, End) :-
    tasks(Tasks),
    pairs_keys_values(Plan, Tasks, Starts),
    Starts ins 0..sup,
    findall(lag(Earlier, Later, Days), lag(Earlier, Later, Days), Lags),
    maplist(keeps(Plan), Lags),
    last(Starts, End),
    minimize(( maplist(one_at_a_time(Plan), Exclusions), maplist(earliest, Starts) ), End).

keeps(Plan, lag(Earlier, Later, Days)) :-
    memberchk(Earlier-First, Plan),
    memberchk(Later-Second, Plan),
    Second #>= First + Days.

one_at_a_time(Plan, crane(A, B, Days)) :- ( keeps(Plan, lag(B, A, Days)) ; keeps(Plan, lag(A, B, Days)) ).

% Where only precedences are left, the lower bounds are a solution, so there is nothing to search.
earliest(Start) :- fd_inf(Start, Start).

report(Title, Exclusions) :-
    plan(Exclusions, Plan, End),
    format('~w: ~d days~n', [Title, End]),
    forall(member(Task-Start, Plan), format('  ~w~t~14|day ~d~n', [Task, Start])).

main :-
    report('With precedences alone', []),
    findall(crane(A, B, Days), crane(A, B, Days), Exclusions),
    report('With one crane', Exclusions).
