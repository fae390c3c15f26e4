:- module(chr_gauss, [linear/1, row/2]).

/** <module> Gaussian elimination over the rationals, in CHR */

:- use_module(library(chr)).

%!  row(+Terms, +Constant) is semidet.
%   The sum of Terms, a list of Coefficient*Variable, is Constant. In an answer the rows are in reduced
%   echelon form: the first variable of each has coefficient 1 and occurs in no other.
:- chr_constraint row/2.

empty     @ row([], Constant) <=> Constant =:= 0.
tidy      @ row(Terms, Constant) <=> Terms = [_|_], \+ is_tidy(Terms) | tidy_row(Terms, Constant).
solve     @ row([1*X], Constant) <=> var(X) | X = Constant.
eliminate @ row([1*X|Pivot], Value) \ row(Terms, Constant) <=>
                is_tidy([1*X|Pivot]), member(Factor*Y, Terms), Y == X |
                foldl(subtracted(Factor), [1*X|Pivot], Terms, Combined),
                Rest is Constant - Factor*Value,
                tidy_row(Combined, Rest).

%!  linear(+Equation) is semidet.
%   Left = Right holds, where each side is linear in +, -, * and /. Floats are taken as the simplest
%   rationals that they stand for. A variable is bound as soon as the equations fix it.
%   ?- linear(X + Y = 3), linear(X - Y = 1).   % X = 2, Y = 1
linear(Equation) :-
    (   nonvar(Equation), Equation = (Left = Right)
    ->  phrase(terms(Left - Right, 1), Terms), tidy_row(Terms, 0)
    ;   must_be(nonvar, Equation), domain_error(equation, Equation)
    ).

terms(X, Scale) --> { var(X) ; number(X) }, !, [Scale*X].
terms(A+B, Scale) --> !, terms(A, Scale), terms(B, Scale).
terms(A-B, Scale) --> !, terms(A, Scale), terms(-B, Scale).
terms(-A, Scale) --> !, { Negated is -Scale }, terms(A, Negated).
terms(A*B, Scale) -->
    { constant(A, Factor) -> Other = B ; constant(B, Factor), Other = A },
    !,
    { Scaled is Scale*Factor },
    terms(Other, Scaled).
terms(A/B, Scale) --> { constant(B, Divisor) }, !, { Scaled is Scale rdiv Divisor }, terms(A, Scaled).
terms(Other, _) --> { domain_error(linear_expression, Other) }.

constant(Expression, Value) :-
    ground(Expression),
    phrase(terms(Expression, -1), Terms),
    foldl(moved, Terms, 0, Value).

subtracted(Factor, Coefficient*X, Terms, [Scaled*X|Terms]) :- Scaled is -Factor*Coefficient.

% Elimination ends because it replaces a variable by ones that are later in the standard order.
is_tidy([1*X|Terms]) :- var(X), ascends(Terms, X).

ascends([], _).
ascends([Coefficient*Y|Terms], X) :- var(Y), X @< Y, Coefficient =\= 0, ascends(Terms, Y).

tidy_row(Terms, Constant) :-
    partition(is_open, Terms, Open, Known),
    foldl(moved, Known, Constant, Rest),
    sort(2, @=<, Open, Sorted),
    merged(Sorted, Merged),
    (   Merged = [Leading*_|_] -> true ; Leading = 1 ),
    maplist(divided(Leading), Merged, Scaled),
    Value is Rest rdiv Leading,
    row(Scaled, Value).

is_open(_*X) :- var(X).

moved(Coefficient*Value, Before, After) :- must_be(number, Value), After is Before - Coefficient*rationalize(Value).

merged([], []).
merged([A*X|Terms], Merged) :-
    (   Terms = [B*Y|Others], X == Y
    ->  Sum is A+B, merged([Sum*X|Others], Merged)
    ;   ( A =:= 0 -> Merged = Rest ; Merged = [A*X|Rest] ), merged(Terms, Rest)
    ).

divided(Divisor, Coefficient*X, Quotient*X) :- Quotient is Coefficient rdiv Divisor.
