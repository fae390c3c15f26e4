:- module(tabling,
          [ (table)/1, abolish_all_tables/0, abolish_private_tables/0, abolish_module_tables/1, abolish_table_subgoals/1,
            tnot/1, '$tabled'/2, '$moded'/5
          ]).

/** <module> Variant tabling

A tabled predicate remembers the answers to each call, so that left recursion ends and nothing is
computed twice. A call to a table that is not complete suspends, as by shift/1, until there are answers.
*/

:- use_builtins('clp.builtins.tabling.tables').
:- use_builtins('clp.builtins.tabling.incremental').
:- use_module(library(delimited)).
:- dynamic incremental/1.
:- meta_predicate table(:), abolish_table_subgoals(:), tnot(0).

%!  table(:Specification) is det.
%   Tables Name/Arity, Name//Arity, or a head whose arguments are modes, before its clauses are loaded.
%   Of the answers that agree on the arguments marked _ or index, one is kept, by the other modes:
%   min, max, first, last, sum, lattice(Name/3) to join two values, or po(Name/2), which holds if
%   the old value gives way to the new.
%   With `as incremental`, the tables are dropped when a predicate that is dynamic `as incremental` changes.
%   ?- table path(_, _, min).
table(Module:Specification) :- table(Specification, Module, []).

table(Specification, _, _) :- var(Specification), !, instantiation_error(Specification).
table(Module:Specification, _, Options) :- !, table(Specification, Module, Options).
table([], _, _) :- !.
table([First|Rest], Module, Options) :- !, table(First, Module, Options), table(Rest, Module, Options).
table((First, Rest), Module, Options) :- !, table(First, Module, Options), table(Rest, Module, Options).
table(Specification as Given, Module, Outer) :-
    !,
    once(comma_list(Given, Own)), maplist(table_option, Own), append(Own, Outer, Options),
    table(Specification, Module, Options).
table(Name//Written, Module, Options) :- !, must_be(nonneg, Written), Arity is Written+2, table(Name/Arity, Module, Options).
table(Name/Arity, Module, Options) :-
    !,
    must_be(atom, Name), must_be(nonneg, Arity), functor(Modes, Name, Arity), wrap(Modes, Module, Options).
table(Modes, Module, Options) :- must_be(callable, Modes), wrap(Modes, Module, Options).

table_option(Option) :-
    must_be(nonvar, Option),
    (   memberchk(Option, [variant, subsumptive, shared, private, incremental, dynamic]) -> true ; domain_error(table_option, Option) ).

% The predicate gets one clause, which goes through the table, and its own go under another name.
wrap(Modes, Module, Options) :-
    Modes =.. [Name|Marks],
    functor(Modes, Name, Arity),
    atom_concat(Name, ' tabled', Inner),
    functor(Head, Name, Arity),
    Head =.. [_|Arguments],
    split(Marks, Arguments, Module, Indexed, Own, Wanted, Values, Updates),
    Worker =.. [Inner|Own],
    (   Updates == []
    ->  Lookup = '$tabled'(Module:Head, Module:Worker)
    ;   Variant =.. [Name|Indexed],
        Lookup = '$moded'(Module:Variant, Module:Worker, Values, Updates, Wanted)
    ),
    (   memberchk(incremental, Options)
    ->  assertz(incremental(Module:Head)), Body = (tabling:drop_stale_tables, Lookup)
    ;   Body = Lookup
    ),
    abolish_table_subgoals(Module:Head),
    (   predicate_property(Module:Head, tabled), predicate_property(Module:Head, implementation_module(Module))
    ->  true
    ;   compile_aux_clauses([Module:(Head :- Body)]),
        '$redirect_clauses'(Module:Name/Arity, Inner)
    ),
    (   memberchk(dynamic, Options) -> dynamic(Module:Name/Arity) ; true ).

drop_stale_tables :-
    (   '$incremental_data_changed' -> forall(incremental(Goal), '$abolish_tables'(Goal)) ; true ).

split([], [], _, [], [], [], [], []).
split([Mark|Marks], [Argument|Arguments], Module, [Key|Indexed], [Inner|Own], Wanted, Values, Updates) :-
    (   ( var(Mark) ; Mark == index ; Mark == (+) )
    ->  Key = Argument, Inner = Argument,
        split(Marks, Arguments, Module, Indexed, Own, Wanted, Values, Updates)
    ;   update_mode(Mark, Module, Update)
    ->  Key = moded, Wanted = [Argument|MoreWanted], Values = [Inner|MoreValues], Updates = [Update|MoreUpdates],
        split(Marks, Arguments, Module, Indexed, Own, MoreWanted, MoreValues, MoreUpdates)
    ;   domain_error(tabled_mode, Mark)
    ).

update_mode(-, _, first).
update_mode(Mode, _, Mode) :- memberchk(Mode, [first, last, min, max, sum]).
update_mode(lattice(Predicate), Module, lattice(Closure)) :- closure(Predicate, Module, Closure).
update_mode(po(Predicate), Module, po(Closure)) :- closure(Predicate, Module, Closure).

closure(Predicate, _, _) :- var(Predicate), !, fail.
closure(Module:Predicate, _, Closure) :- !, closure(Predicate, Module, Closure).
closure(Name/_, Module, Module:Name) :- !.
closure(Head, Module, Module:Name) :- callable(Head), functor(Head, Name, _).

'$tabled'(Goal, Worker) :-
    '$table'(Goal, Table, Answer, Status),
    consume(Status, Table, Answer, Worker, plain(Answer)).

'$moded'(Goal, Worker, Values, Updates, Wanted) :-
    '$table'(Goal, Table, Key, Status),
    consume(Status, Table, Key-Best, Worker, moded(Key, Values, Updates)),
    Wanted = Best.

consume(complete, Table, Answer, _, _) :- '$table_answer'(Table, Answer).
consume(incomplete, Table, Answer, _, _) :- '$wait_for_table'(Table, Answer).
consume(fresh, Table, Answer, Worker, Result) :-
    (   produce(Worker, Table, Result)
    ;   '$table_work'(consumer(Found, Continuation, Target, Its), Found),
        produce(Continuation, Target, Its)
    ;   '$end_evaluation'(Status),
        consume(Status, Table, Answer, _, _)
    ).

% Runs a goal for the answers and the consumers that it gives a table, and fails.
produce(Goal, Table, Result) :-
    reset(Goal, '$private'(Source-Answer), Continuation),
    (   Continuation == 0
    ->  record(Result, Table)
    ;   '$add_consumer'(Source, Table, consumer(Answer, Continuation, Table, Result))
    ).

record(plain(Answer), Table) :- '$add_answer'(Table, Answer).
record(moded(Key, Values, Updates), Table) :-
    (   '$best_answer'(Table, Key, Key-Old)
    ->  maplist(update, Updates, Old, Values, New),
        New \=@= Old,
        '$replace_answer'(Table, Key-New)
    ;   '$replace_answer'(Table, Key-Values)
    ).

update(first, Old, _, Old).
update(last, _, New, New).
update(min, Old, New, Best) :- ( New @< Old -> Best = New ; Best = Old ).
update(max, Old, New, Best) :- ( New @> Old -> Best = New ; Best = Old ).
update(sum, Old, New, Sum) :- Sum is Old+New.
update(lattice(Join), Old, New, Best) :- ( call(Join, Old, New, Joined) -> Best = Joined ; Best = Old ).
update(po(GivesWay), Old, New, Best) :- ( call(GivesWay, Old, New) -> Best = New ; Best = Old ).

%!  abolish_table_subgoals(:Goal) is det.
%   Forgets the complete tables of the calls that unify with Goal.
abolish_table_subgoals(Goal) :- '$abolish_tables'(Goal).

%!  abolish_private_tables is det.
%!  abolish_module_tables(+Module) is det.
%   Forgets the complete tables: all, or those of the predicates of Module.
abolish_private_tables :- abolish_all_tables.
abolish_module_tables(Module) :- must_be(atom, Module), '$abolish_tables'(Module:_).

%!  tnot(:Goal) is semidet.
%   The tabled Goal has no answer. The negation must be stratified: Goal may not depend on its caller.
tnot(Goal) :-
    \+ ( reset(Goal, '$private'(_), Continuation),
         (   Continuation == 0
         ->  true
         ;   throw(error(permission_error(negate, incomplete_table, Goal),
                         context(tnot/1, 'the well-founded semantics is not supported')))
         )
       ).
