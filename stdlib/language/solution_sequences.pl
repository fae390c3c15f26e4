:- module(solution_sequences,
          [ distinct/1, distinct/2, reduced/1, reduced/3, limit/2, offset/2, call_nth/2, order_by/2,
            group_by/4
          ]).

/** <module> Filtering, cutting short and ordering the solutions of a goal */

:- meta_predicate
    distinct(0), distinct(?, 0), reduced(0), reduced(?, 0, +), limit(+, 0), offset(+, 0), call_nth(0, ?),
    order_by(+, 0), group_by(?, ?, 0, -).

%!  distinct(:Goal) is nondet.
%   The solutions of Goal that are no variant of an earlier one.
distinct(Goal) :- term_variables(Goal, Witness), distinct(Witness, Goal).

%!  distinct(?Witness, :Goal) is nondet.
%   The solutions of Goal whose Witness is no variant of that of an earlier one.
distinct(Witness, Goal) :-
    empty_nb_set(Seen),
    call(Goal),
    is_new(Witness, Seen).

% Solutions that differ only in their constraints are different solutions.
is_new(Witness, Seen) :-
    (   term_attvars(Witness, [])
    ->  add_nb_set(Witness-[], Seen, true)
    ;   copy_term(Witness, Copy, Constraints),
        add_nb_set(Copy-Constraints, Seen, true)
    ).

%!  reduced(:Goal) is nondet.
%   As distinct/1 in bounded memory, so that a repeat may get through.
reduced(Goal) :- term_variables(Goal, Witness), reduced(Witness, Goal, []).

%!  reduced(?Witness, :Goal, +Options) is nondet.
%   As distinct/2, but starts afresh after size_limit(Count) solutions, by default 10,000.
reduced(Witness, Goal, Options) :-
    option(size_limit(Limit), Options, 10000),
    empty_nb_set(Empty),
    State = state(Empty),
    call(Goal),
    arg(1, State, Seen),
    is_new(Witness, Seen),
    size_nb_set(Seen, Size),
    ( Size > Limit -> empty_nb_set(Fresh), nb_setarg(1, State, Fresh) ; true ).

%!  limit(+Count, :Goal) is nondet.
%   The first Count solutions of Goal. Count may be infinite.
limit(Count, Goal) :-
    (   Count == infinite
    ->  call(Goal)
    ;   Count > 0,
        counted(Goal, Nth),
        % In a continuation the cut cannot take away the solutions to come.
        ( Nth >= Count -> !, Nth-1 < Count ; true )
    ).

%!  offset(+Count, :Goal) is nondet.
%   The solutions of Goal after the first Count.
offset(Count, Goal) :-
    (   Count < 0
    ->  domain_error(not_less_than_zero, Count)
    ;   counted(Goal, Nth),
        Nth > Count
    ).

%!  call_nth(:Goal, ?Nth) is nondet.
%   Goal holds for the Nth time, counting from 1.
call_nth(Goal, Nth) :-
    (   var(Nth)
    ->  counted(Goal, Nth)
    ;   must_be(integer, Nth),
        ( Nth < 1 -> domain_error(not_less_than_one, Nth) ; counted(Goal, Nth), ! )
    ).

counted(Goal, Nth) :- '$new_accumulator'([], 0, Count), call(Goal), '$accumulate'(Count, 1, Nth).

%!  order_by(+Keys, :Goal) is nondet.
%   The solutions of Goal, sorted on Keys: a list of asc(Term) and desc(Term), the foremost first.
order_by(Keys, Goal) :-
    must_be(list, Keys),
    ( Keys == [] -> domain_error(non_empty_list, Keys) ; true ),
    maplist(direction, Keys, Orders, Terms),
    term_variables(Goal, Variables),
    Row =.. [row, Variables|Terms],
    findall(Row, Goal, Rows),
    sorted_from(Orders, 2, Rows, Sorted),
    member(Found, Sorted),
    arg(1, Found, Variables).

direction(Key, Order, Term) :-
    (   var(Key) -> instantiation_error(Key)
    ;   Key = asc(Term) -> Order = (@=<)
    ;   Key = desc(Term) -> Order = (@>=)
    ;   domain_error(order_specifier, Key)
    ).

% The sort is stable, so the foremost key goes last.
sorted_from([], _, Rows, Rows).
sorted_from([Order|Orders], Column, Rows, Sorted) :-
    Next is Column+1,
    sorted_from(Orders, Next, Rows, Partly),
    sort(Column, Order, Partly, Sorted).

%!  group_by(?By, ?Template, :Goal, -Bag) is nondet.
%   Bag has Template for the solutions of Goal that agree on the variables of By.
group_by(By, Template, Goal, Bag) :-
    term_variables(By, Grouping),
    term_variables(Grouping-Goal, All),
    append(Grouping, Others, All),
    bagof(Template, Others^Goal, Bag).
