:- module('$single_thread',
          [ thread_self/1, with_mutex/2, sig_atomic/1, concurrent_maplist/2, concurrent_maplist/3, concurrent_maplist/4,
            concurrent_forall/2, garbage_collect_clauses/0, trim_stacks/0, set_prolog_stack/2
          ]).

/** <module> What programs ask of threads and stacks that still has a meaning with one thread */

:- meta_predicate
    with_mutex(+, 0), sig_atomic(0), concurrent_forall(0, 0),
    concurrent_maplist(1, +), concurrent_maplist(2, ?, ?), concurrent_maplist(3, ?, ?, ?).

%!  thread_self(-Thread) is det.
%   Thread is main.
thread_self(main).

%!  with_mutex(+Mutex, :Goal) is semidet.
%!  sig_atomic(:Goal) is semidet.
%   The first solution of Goal.
with_mutex(_, Goal) :- once(Goal).
sig_atomic(Goal) :- once(Goal).

%!  concurrent_maplist(:Goal, +List) is semidet.
%!  concurrent_maplist(:Goal, ?List1, ?List2) is semidet.
%!  concurrent_maplist(:Goal, ?List1, ?List2, ?List3) is semidet.
%!  concurrent_forall(:Condition, :Goal) is semidet.
%   The first solution of maplist or forall/2. The calls run one after another.
concurrent_maplist(Goal, As) :- once(maplist(Goal, As)).
concurrent_maplist(Goal, As, Bs) :- once(maplist(Goal, As, Bs)).
concurrent_maplist(Goal, As, Bs, Cs) :- once(maplist(Goal, As, Bs, Cs)).
concurrent_forall(Condition, Goal) :- forall(Condition, Goal).

%!  garbage_collect_clauses is det.
%!  trim_stacks is det.
%   Nothing needs doing: clauses and stacks are reclaimed as the program runs.
garbage_collect_clauses.
trim_stacks.

%!  set_prolog_stack(+Stack, +Setting) is det.
%   With limit(Bytes), raises the flag stack_limit, which all stacks share, to at least that. Ignores all else.
set_prolog_stack(_, Setting) :-
    (   Setting = limit(Expression)
    ->  current_prolog_flag(stack_limit, Old), New is max(Old, integer(Expression)), set_prolog_flag(stack_limit, New)
    ;   true
    ).
