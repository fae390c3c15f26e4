% A loan with monthly interest, solved for whichever of its figures is unknown: what is left, the
% payment, the amount, the duration or the rate. One definition serves every question.
%
% Run it with:  clp programs/loan.pl
% Then ask:     ?- loan(250000, 300, 0.004, Payment, 0).

:- use_module(library(clpr)).
:- initialization(main).

%!  loan(?Debt, ?Months, ?Rate, ?Payment, ?Left) is nondet.
%   Paying Payment for Months on Debt, which grows by Rate a month, leaves Left.
loan(Debt, Months, _, _, Left) :-
    { Months = 0, Left = Debt }.
loan(Debt, Months, Rate, Payment, Left) :-
    { Months >= 1, Remaining = Months - 1, Next = Debt*(1 + Rate) - Payment },
    loan(Next, Remaining, Rate, Payment, Left).

main :-
    once(loan(100000, 360, 0.01, 1025, Left)),
    format("100000 at 1% a month, paying 1025 for 360 months, leaves ~2f~n", [Left]),
    once(loan(120000, 120, 0.01, Payment, 0)),
    format("120000 at 1% over 120 months costs ~2f a month~n", [Payment]),
    once(loan(Debt, 360, 0.01, 1025, 0)),
    format("1025 a month for 360 months at 1% repays ~2f~n", [Debt]),
    once(( { Rest > -1025, Rest =< 0 }, loan(100000, Months, 0.01, 1025, Rest) )),
    format("100000 at 1%, paying 1025, is repaid in ~0f months~n", [Months]),
    once(( { Rate >= 0 }, loan(999, 3, Rate, 400, 0), solve_nonlinear([Rate]) )),
    Percent is 100*Rate,
    format("999 repaid by 3 payments of 400 bears ~4f% a month~n", [Percent]),
    once(loan(D, 120, 0.01, P, L)),
    dump([D, P, L], [debt, payment, left], [Law]),
    format("Over 120 months at 1%: ~w~n", [Law]).
