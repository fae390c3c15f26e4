:- module(interval,
          [ op(700, xfx, ::), op(700, xfx, <>),
            (::)/2, {}/1, range/2, domain/2, delta/2, midpoint/2,
            solve/1, solve/2, splitsolve/1, splitsolve/2, shave/1,
            global_minimum/2, global_minimum/3, global_maximum/2, global_maximum/3
          ]).

/** <module> Non-linear constraints on intervals of reals and integers */

:- create_prolog_flag(interval_precision, 7, [type(integer), keep(true)]).

%!  {+Constraints} is semidet.
%   Constraints hold: comparisons by ==, <>, <, =<, > and >=, joined by commas or semicolons.
%   ?- X::real(0, 10), {X**2 == 2}.   % X::real(1.414213562373095, 1.4142135623730951)
:- solver('clp.solvers.interval.solver:Intervals').
:- use_builtins('clp.solvers.interval.predicates').

%!  ::(?Variables, +Domain) is semidet.
%   A variable, or each of a list, is in real(Low, High), integer(Low, High), real, integer or boolean.
%   A bound that is left unbound is unified with the current one.
Variables :: Domain :-
    (   var(Domain), domain(Variables, Known)
    ->  Domain = Known
    ;   must_be(nonvar, Domain),
        (   domain_bounds(Domain, Integral, Low, High) -> true
        ;   domain_error(interval_domain, Domain)
        ),
        (   is_list(Variables)
        ->  flatten(Variables, All),
            maplist(declare(Integral, Low, High), All)
        ;   declare(Integral, Low, High, Variables),
            range(Variables, [Least, Most]),
            known_bound(Low, Least),
            known_bound(High, Most)
        )
    ).

domain_bounds(real, false, _, _).
domain_bounds(real(Low, High), false, Low, High).
domain_bounds(integer, true, _, _).
domain_bounds(integer(Low, High), true, Low, High).
domain_bounds(boolean, true, 0, 1).

declare(Integral, Low, High, Variable) :-
    '$declare_interval'(Variable, Integral, Low, High),
    (   beyond_floats(Low) -> {Variable >= Low} ; true ),
    (   beyond_floats(High) -> {Variable =< High} ; true ).

beyond_floats(Bound) :- integer(Bound), abs(Bound) > 1 << 53.

known_bound(Bound, Current) :- ( var(Bound) -> Bound = Current ; true ).

%!  range(?X, ?Bounds) is semidet.
%   Bounds is [Low, High], the current bounds of the interval or number X.
range(X, Bounds) :-
    ( Bounds = [Low, High] -> true ; type_error(bounds, Bounds) ),
    (   number(X) -> same_bound(Low, X), same_bound(High, X)
    ;   nonvar(X) -> type_error(interval, X)
    ;   '$interval_domain'(X, _, Least, Most) -> same_bound(Low, Least), same_bound(High, Most)
    ;   X :: real(Low, High)
    ).

% A bound that is given counts by its value, so 0 is 0.0.
same_bound(Bound, Current) :- ( var(Bound) -> Bound = Current ; Bound =:= Current ).

%!  domain(@X, -Domain) is semidet.
%   X is an interval variable, and Domain is its real(Low, High) or integer(Low, High).
domain(X, Domain) :-
    '$interval_domain'(X, Type, Least, Most),
    Domain =.. [Type, Low, High],
    same_bound(Low, Least),
    same_bound(High, Most).

%!  delta(?X, -Width) is det.
%   Width is the distance between the bounds of X.
delta(X, Width) :-
    range(X, [Low, High]),
    (   ( Low =:= -inf ; High =:= inf ) -> Width is inf
    ;   Width is High - Low
    ).

%!  midpoint(?X, -Middle) is det.
%   Middle is halfway between the bounds of X, or is its one finite bound, or zero.
midpoint(X, Middle) :-
    (   number(X) -> Middle = X
    ;   range(X, _), '$interval_midpoint'(X, Middle)
    ).

%!  solve(+Variables) is nondet.
%   Variables, one or a list, are narrowed around each solution in turn. Intervals are split only between
%   solutions, so a continuum of them stays whole.
solve(Variables) :-
    current_prolog_flag(interval_precision, Digits),
    solve(Variables, Digits).

%!  solve(+Variables, +Digits) is nondet.
%   As solve/1, to this many digits.
solve(Variables, Digits) :-
    flatten([Variables], All),
    search(separate, All, Digits),
    \+ '$interval_refuted'(All).

%!  splitsolve(+Variables) is nondet.
%   Variables, one or a list, are each of the narrow boxes in turn that halving cannot rule out.
splitsolve(Variables) :-
    current_prolog_flag(interval_precision, Digits),
    splitsolve(Variables, Digits).

%!  splitsolve(+Variables, +Digits) is nondet.
%   As splitsolve/1, to this many digits.
splitsolve(Variables, Digits) :-
    flatten([Variables], All),
    search(halve, All, Digits).

search(Method, Variables, Digits) :-
    '$interval_newton'(Variables),
    (   '$interval_split'(Method, Variables, Digits, X, [Top, Bottom])
    ->  (   Low is -inf, '$interval_keep'(X, Low, Top)
        ;   High is inf, '$interval_keep'(X, Bottom, High)
        ),
        search(Method, Variables, Digits)
    ;   true
    ).

%!  shave(+Variables) is semidet.
%   The ends of the intervals of Variables, one or a list, are cut off as far as they hold no solution.
shave(Variables) :-
    current_prolog_flag(interval_precision, Digits),
    flatten([Variables], All),
    maplist(shave_one(Digits), All).

shave_one(Digits, X) :-
    (   number(X) -> true
    ;   '$interval_shaved'(X, Digits, Low, High),
        '$interval_keep'(X, Low, High)
    ).

%!  global_minimum(+Expression, ?Minimum) is semidet.
%   Minimum equals Expression, and is narrowed around its least value under the constraints.
global_minimum(Expression, Minimum) :-
    current_prolog_flag(interval_precision, Digits),
    global_minimum(Expression, Minimum, Digits).

%!  global_minimum(+Expression, ?Minimum, +Digits) is semidet.
%   As global_minimum/2, to this many digits.
global_minimum(Expression, Minimum, Digits) :- optimum(Expression, 1, Digits, Minimum).

%!  global_maximum(+Expression, ?Maximum) is semidet.
%   Maximum equals Expression, and is narrowed around its greatest value under the constraints.
global_maximum(Expression, Maximum) :-
    current_prolog_flag(interval_precision, Digits),
    global_maximum(Expression, Maximum, Digits).

%!  global_maximum(+Expression, ?Maximum, +Digits) is semidet.
%   As global_maximum/2, to this many digits.
global_maximum(Expression, Maximum, Digits) :- optimum(Expression, -1, Digits, Maximum).

optimum(Expression, Sign, Digits, Optimum) :-
    must_be(nonneg, Digits),
    {Value == Expression},
    (   number(Value) -> true
    ;   '$interval_optimum'(Value, Sign, Digits, Low, High),
        '$interval_keep'(Value, Low, High)
    ),
    (   var(Optimum) -> Optimum = Value
    ;   {Optimum == Value}
    ).
