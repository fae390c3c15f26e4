:- module('$parallel', ['$parallel_labeling'/2]).

/** <module> Labeling on several processes or machines

labeling/2 comes here for the options parallel(N) and cluster(Address).
*/

:- use_module(library(clpfd), []).
:- use_builtins('clp.parallel.predicates').
:- use_builtins('clp.parallel.slices').
:- use_builtins('clp.solvers.fd.search.rows').

% The plan's searches run on workers; the order of objectives and the outcome are as in any labeling.
'$parallel_labeling'(Options, Xs) :-
    '$parallel_plan'(Options, Xs, Plan, Objectives, Outcome, Strategy),
    clpfd:costs(Objectives, Costs),
    '$parallel_costs'(Plan, Costs),
    \+ \+ ( '$attribute_goals'(Xs-Costs, Goals), '$parallel_problem'(Plan, Strategy, Xs, Costs, Goals) ),
    call_cleanup(clpfd:follow_plan(Outcome, Costs, Plan), '$parallel_close'(Plan)).

% The rest runs in the workers.

post([]).
post([Goal|Goals]) :- call(user:Goal), post(Goals).

explore(Slice, Start, Noting) :-
    '$slice_enter'(Slice, Search, Rows),
    ( Start == fresh -> clpfd:'$fd_start'(Search) ; reopen(0, Slice, Search) ),
    ( Noting == plain -> '$fd_add_row'(Rows) ; '$slice_solution'(Slice) ),
    fail.

% Rebuilds a stack of choice points, and backtracks into it.
reopen(Level, Slice, Search) :-
    '$slice_reopen'(Slice, Level),
    (   Next is Level + 1, reopen(Next, Slice, Search)
    ;   '$slice_branch'(Slice, Search, Level)
    ).
