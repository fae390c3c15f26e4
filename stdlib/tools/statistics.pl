:- module(prolog_statistics, [time/1, call_time/2, statistics/0]).

/** <module> Measuring goals */

:- meta_predicate time(0), call_time(0, -).

%!  time(:Goal) is nondet.
%   Calls Goal, and prints the inferences and the time that each solution, or the failure, took.
time(Goal) :-
    usage(Now),
    Since = since(Now),
    (   catch(call_cleanup(Goal, Last = true), Ball, ( report(Since), throw(Ball) )),
        report(Since),
        (   Last == true -> ! ; true ; usage(Again), nb_setarg(1, Since, Again), fail )
    ;   report(Since), fail
    ).

%!  call_time(:Goal, -Usage) is nondet.
%   Calls Goal. Usage is usage(Inferences, CpuSeconds, WallSeconds) since the call.
call_time(Goal, Usage) :- usage(Start), call(Goal), usage_since(Start, Usage).

usage(usage(Inferences, Cpu, Wall)) :- statistics(cputime, Cpu), get_time(Wall), statistics(inferences, Inferences).

usage_since(usage(Inferences0, Cpu0, Wall0), usage(Inferences, Cpu, Wall)) :-
    usage(usage(Inferences1, Cpu1, Wall1)),
    Inferences is Inferences1-Inferences0, Cpu is Cpu1-Cpu0, Wall is Wall1-Wall0.

report(since(Start)) :-
    usage_since(Start, usage(Inferences, Cpu, Wall)),
    Share is min(100, round(100*Cpu/max(Wall, 1.0e-9))),
    Rate is round(Inferences/max(Cpu, 1.0e-9)),
    print_message(information,
                  format('~D inferences, ~3f CPU in ~3f seconds (~d% CPU, ~D Lips)', [Inferences, Cpu, Wall, Share, Rate])).

%!  statistics is det.
%   Prints the time and memory used so far.
statistics :-
    maplist(statistics,
            [cputime, inferences, atoms, predicates, modules, globalused, localused, trailused, stack_limit, collections],
            Figures),
    print_message(information,
                  format('~3f seconds of CPU time for ~D inferences~n~D atoms, ~D predicates, ~D modules~n\c
                          ~D bytes of heap, ~D of stack and ~D of trail in use, of ~D~n~D garbage collections', Figures)).
