% Times rule generation, and the schedulers r and gi against CHR and tuples_in/2.
%
% usage: clp bench/rules/run.pl [CONSTRAINT ...]
%
% A tree is the search for the first solutions of one constraint, by random choices of variable and value.
% Each way of propagating walks the same trees, for at least half a second of processor time.

:- use_module(library(rules)).
:- consult(tables).
:- initialization(main, main).

trees(3).
most_solutions(8).

main(Arguments) :-
    (   Arguments == [] -> Names = [rcc8, fork, and3, and9, and11] ; Names = Arguments ),
    format("| Constraint | Kind | Rules | Generate, ms | Minimise, ms | Friends and obviated, ms |~n"),
    format("|---|---|--:|--:|--:|--:|~n"),
    forall(( member(Kind, [membership, equality]), member(Name, Names) ), generation(Name, Kind)),
    format("~nMicroseconds a tree:~n~n"),
    format("| Constraint | Kind | r | gi | CHR | r / gi | r / CHR | r, minimised | tuples_in |~n"),
    format("|---|---|--:|--:|--:|--:|--:|--:|--:|~n"),
    forall(( member(Kind, [membership, equality]), member(Name, Names) ), schedulers(Name, Kind)).

generation(Name, Kind) :-
    (   named_table(Name, Domains, Rows) -> true ; existence_error(constraint, Name) ),
    table_rules(Rows, Domains, Kind, Rules),
    length(Rules, Count),
    maplist(milliseconds(0.1),
            [ table_rules(Rows, Domains, Kind, _),
              minimise_rules(Domains, Rules, _),
              solving_degrees(Domains, Rules, _)
            ],
            Times),
    format("| ~w | ~w | ~d | ~1f | ~1f | ~1f |~n", [Name, Kind, Count|Times]).

schedulers(Name, Kind) :-
    once(named_table(Name, Domains, Rows)),
    table_rules(Rows, Domains, Kind, Rules),
    minimise_rules(Domains, Rules, Minimal),
    atomic_list_concat([Name, Kind], '_', Program),
    load_as_chr(Program, Domains, Rules),
    same_length(Domains, Vars),
    length(Rows, All),
    most_solutions(Most),
    Solutions is min(All, Most),
    maplist(tree_time(Vars, Solutions),
            [ post_rules(Domains, Rules, Vars, r),
              post_rules(Domains, Rules, Vars, gi),
              apply(Program, Vars),
              post_rules(Domains, Minimal, Vars, r),
              ( maplist(in, Vars, Domains), tuples_in([Vars], Rows) )
            ],
            [R, Gi, Chr, Minimised, Tuples]),
    format("| ~w | ~w | ~0f | ~0f | ~0f | ~0f% | ~3f% | ~0f | ~0f |~n",
           [Name, Kind, R, Gi, Chr, 100*R/Gi, 100*R/Chr, Minimised, Tuples]),
    flush_output.

load_as_chr(Program, Domains, Rules) :-
    with_output_to(string(Text), rules_to_chr(Program, Domains, Rules)),
    setup_call_cleanup(open_string(Text, Stream), load_files(Program, [stream(Stream)]), close(Stream)).

tree_time(Vars, Solutions, Post, Microseconds) :-
    findall(Time, ( call(Post), milliseconds(0.5, walk_trees(Vars, Solutions), Time) ), [Each]),
    trees(Trees),
    Microseconds is 1000 * Each / Trees.

walk_trees(Vars, Solutions) :-
    trees(Trees),
    forall(between(1, Trees, Seed),
           call_nth(labeling([random_variable(Seed), random_value(Seed)], Vars), Solutions)).

% The mean time of Goal, which is repeated for at least Seconds.
milliseconds(Seconds, Goal, Mean) :-
    statistics(cputime, Start),
    between(1, inf, Runs),
    (   \+ Goal -> domain_error(goal_that_succeeds, Goal) ; true ),
    statistics(cputime, Now),
    Now - Start >= Seconds,
    !,
    Mean is 1000 * (Now - Start) / Runs.
