:- module(yall,
          [ (>>)/2, (>>)/3, (>>)/4, (>>)/5, (>>)/6, (>>)/7, (>>)/8, (>>)/9,
            (/)/2, (/)/3, (/)/4, (/)/5, (/)/6, (/)/7, (/)/8, (/)/9,
            is_lambda/1, lambda_calls/2, lambda_calls/3
          ]).

/** <module> Lambda expressions

Parameters>>Body is a goal that takes arguments. Each call works on a copy, so its variables are
local to that call, except those named as in {X,Y}/Parameters>>Body.

    ?- maplist([X,Y]>>(Y is X*X), [1,2,3], Squares).   % Squares = [1,4,9]
*/

:- meta_predicate
    '>>'(?, 0), '/'(?, 0),
    '>>'(?, :, ?), '/'(?, 1, ?),
    '>>'(?, :, ?, ?), '/'(?, 2, ?, ?),
    '>>'(?, :, ?, ?, ?), '/'(?, 3, ?, ?, ?),
    '>>'(?, :, ?, ?, ?, ?), '/'(?, 4, ?, ?, ?, ?),
    '>>'(?, :, ?, ?, ?, ?, ?), '/'(?, 5, ?, ?, ?, ?, ?),
    '>>'(?, :, ?, ?, ?, ?, ?, ?), '/'(?, 6, ?, ?, ?, ?, ?, ?),
    '>>'(?, :, ?, ?, ?, ?, ?, ?, ?), '/'(?, 7, ?, ?, ?, ?, ?, ?, ?).

%!  >>(+Parameters, :Body) is nondet.
%   A copy of Body holds.
'>>'(Parameters, Body) :-
    instance(Parameters, Body, Copies, Goal),
    (   Copies = []
    ->  call(Goal)
    ;   call_with_surplus(Copies, [], Goal, Parameters>>Body)
    ).

%!  >>(+Parameters, :Body, ?A1) is nondet.
%   A copy of Body holds, with its Parameters bound to the arguments and any others added to it.
'>>'(Parameters, Body, A1) :-
    instance(Parameters, Body, Copies, Goal),
    (   Copies = [P1]
    ->  P1 = A1, call(Goal)
    ;   call_with_surplus(Copies, [A1], Goal, Parameters>>Body)
    ).

%!  >>(+Parameters, :Body, ?A1, ?A2) is nondet.
%   A copy of Body holds, with its Parameters bound to the arguments and any others added to it.
'>>'(Parameters, Body, A1, A2) :-
    instance(Parameters, Body, Copies, Goal),
    (   Copies = [P1, P2]
    ->  P1 = A1, P2 = A2, call(Goal)
    ;   call_with_surplus(Copies, [A1, A2], Goal, Parameters>>Body)
    ).

%!  >>(+Parameters, :Body, ?A1, ?A2, ?A3) is nondet.
%   A copy of Body holds, with its Parameters bound to the arguments and any others added to it.
'>>'(Parameters, Body, A1, A2, A3) :-
    instance(Parameters, Body, Copies, Goal),
    (   Copies = [P1, P2, P3]
    ->  P1 = A1, P2 = A2, P3 = A3, call(Goal)
    ;   call_with_surplus(Copies, [A1, A2, A3], Goal, Parameters>>Body)
    ).

%!  >>(+Parameters, :Body, ?A1, ?A2, ?A3, ?A4) is nondet.
%   A copy of Body holds, with its Parameters bound to the arguments and any others added to it.
'>>'(Parameters, Body, A1, A2, A3, A4) :-
    instance(Parameters, Body, Copies, Goal),
    (   Copies = [P1, P2, P3, P4]
    ->  P1 = A1, P2 = A2, P3 = A3, P4 = A4, call(Goal)
    ;   call_with_surplus(Copies, [A1, A2, A3, A4], Goal, Parameters>>Body)
    ).

%!  >>(+Parameters, :Body, ?A1, ?A2, ?A3, ?A4, ?A5) is nondet.
%   A copy of Body holds, with its Parameters bound to the arguments and any others added to it.
'>>'(Parameters, Body, A1, A2, A3, A4, A5) :-
    instance(Parameters, Body, Copies, Goal),
    (   Copies = [P1, P2, P3, P4, P5]
    ->  P1 = A1, P2 = A2, P3 = A3, P4 = A4, P5 = A5, call(Goal)
    ;   call_with_surplus(Copies, [A1, A2, A3, A4, A5], Goal, Parameters>>Body)
    ).

%!  >>(+Parameters, :Body, ?A1, ?A2, ?A3, ?A4, ?A5, ?A6) is nondet.
%   A copy of Body holds, with its Parameters bound to the arguments and any others added to it.
'>>'(Parameters, Body, A1, A2, A3, A4, A5, A6) :-
    instance(Parameters, Body, Copies, Goal),
    (   Copies = [P1, P2, P3, P4, P5, P6]
    ->  P1 = A1, P2 = A2, P3 = A3, P4 = A4, P5 = A5, P6 = A6, call(Goal)
    ;   call_with_surplus(Copies, [A1, A2, A3, A4, A5, A6], Goal, Parameters>>Body)
    ).

%!  >>(+Parameters, :Body, ?A1, ?A2, ?A3, ?A4, ?A5, ?A6, ?A7) is nondet.
%   A copy of Body holds, with its Parameters bound to the arguments and any others added to it.
'>>'(Parameters, Body, A1, A2, A3, A4, A5, A6, A7) :-
    instance(Parameters, Body, Copies, Goal),
    (   Copies = [P1, P2, P3, P4, P5, P6, P7]
    ->  P1 = A1, P2 = A2, P3 = A3, P4 = A4, P5 = A5, P6 = A6, P7 = A7, call(Goal)
    ;   call_with_surplus(Copies, [A1, A2, A3, A4, A5, A6, A7], Goal, Parameters>>Body)
    ).

%!  /(+Shared, :Goal) is nondet.
%   A copy of Goal that keeps the variables of Shared holds.
'/'(Shared, Goal) :-
    copy_sharing(Shared, Goal, Copy),
    call(Copy).

%!  /(+Shared, :Goal, ?A1) is nondet.
%   A copy of Goal that keeps the variables of Shared holds for the arguments.
'/'(Shared, Goal, A1) :-
    copy_sharing(Shared, Goal, Copy),
    call(Copy, A1).

%!  /(+Shared, :Goal, ?A1, ?A2) is nondet.
%   A copy of Goal that keeps the variables of Shared holds for the arguments.
'/'(Shared, Goal, A1, A2) :-
    copy_sharing(Shared, Goal, Copy),
    call(Copy, A1, A2).

%!  /(+Shared, :Goal, ?A1, ?A2, ?A3) is nondet.
%   A copy of Goal that keeps the variables of Shared holds for the arguments.
'/'(Shared, Goal, A1, A2, A3) :-
    copy_sharing(Shared, Goal, Copy),
    call(Copy, A1, A2, A3).

%!  /(+Shared, :Goal, ?A1, ?A2, ?A3, ?A4) is nondet.
%   A copy of Goal that keeps the variables of Shared holds for the arguments.
'/'(Shared, Goal, A1, A2, A3, A4) :-
    copy_sharing(Shared, Goal, Copy),
    call(Copy, A1, A2, A3, A4).

%!  /(+Shared, :Goal, ?A1, ?A2, ?A3, ?A4, ?A5) is nondet.
%   A copy of Goal that keeps the variables of Shared holds for the arguments.
'/'(Shared, Goal, A1, A2, A3, A4, A5) :-
    copy_sharing(Shared, Goal, Copy),
    call(Copy, A1, A2, A3, A4, A5).

%!  /(+Shared, :Goal, ?A1, ?A2, ?A3, ?A4, ?A5, ?A6) is nondet.
%   A copy of Goal that keeps the variables of Shared holds for the arguments.
'/'(Shared, Goal, A1, A2, A3, A4, A5, A6) :-
    copy_sharing(Shared, Goal, Copy),
    call(Copy, A1, A2, A3, A4, A5, A6).

%!  /(+Shared, :Goal, ?A1, ?A2, ?A3, ?A4, ?A5, ?A6, ?A7) is nondet.
%   A copy of Goal that keeps the variables of Shared holds for the arguments.
'/'(Shared, Goal, A1, A2, A3, A4, A5, A6, A7) :-
    copy_sharing(Shared, Goal, Copy),
    call(Copy, A1, A2, A3, A4, A5, A6, A7).

instance(Parameters, Body, Copies, Goal) :-
    (   nonvar(Parameters), Parameters = Shared/Local
    ->  copy_sharing(Shared, Local-Body, Copies-Goal)
    ;   copy_term_nat(Parameters-Body, Copies-Goal)
    ),
    ( is_list(Copies) -> true ; must_be(list, Copies) ).

copy_sharing(Shared, Term, Copy) :-
    term_variables(Shared, Variables),
    copy_term_nat(Variables-Term, Variables-Copy).

call_with_surplus(Parameters, Arguments, Goal, Lambda) :-
    surplus(Parameters, Arguments, Lambda, Surplus),
    Call =.. [call, Goal|Surplus],
    call(Call).

surplus([], Surplus, _, Surplus).
surplus([Parameter|Parameters], Arguments, Lambda, Surplus) :-
    (   Arguments = [Argument|Others]
    ->  Parameter = Argument,
        surplus(Parameters, Others, Lambda, Surplus)
    ;   domain_error(lambda_parameters, Lambda)
    ).

%!  is_lambda(@Term) is semidet.
%   Term is a lambda expression.
is_lambda(Term) :-
    nonvar(Term),
    (   Term = Parameters>>Body
    ->  parameter_list(Parameters, List), is_list(List)
    ;   Term = Shared/Body, nonvar(Shared), ( Shared = {_} -> true ; Shared == {} )
    ),
    callable(Body).

parameter_list(Parameters, List) :-
    ( nonvar(Parameters), Parameters = _/Local -> List = Local ; List = Parameters ).

%!  lambda_calls(+Call, -Goal) is det.
%   Goal is what a term such as >>(Parameters, Body, A1, A2) calls.
lambda_calls(Call, Goal) :-
    Call =.. [Name, Parameters, Body|Arguments],
    Lambda =.. [Name, Parameters, Body],
    lambda_calls(Lambda, Arguments, Goal).

%!  lambda_calls(+Lambda, +Arguments, -Goal) is det.
%   Goal is what Lambda calls when given Arguments: a list, or how many there are.
lambda_calls(Lambda, Given, Goal) :-
    ( integer(Given) -> length(Arguments, Given) ; Arguments = Given ),
    (   Lambda = Parameters>>Original
    ->  instance(Parameters, Original, List, Body),
        surplus(List, Arguments, Lambda, Surplus)
    ;   Lambda = _/Body, Surplus = Arguments
    ),
    extend_goal(Body, Surplus, Goal).
