:- module(gnu_fd,
          [ op(750, xfy, #<=>), op(750, xfy, #\<=>), op(740, xfy, #==>), op(740, xfy, #\==>),
            op(730, xfy, ##), op(730, yfx, #\/), op(730, yfx, #\\/), op(720, yfx, #/\), op(720, yfx, #\/\),
            op(700, xfx, #=#), op(700, xfx, #\=#), op(700, xfx, #<#), op(700, xfx, #=<#),
            op(700, xfx, #>#), op(700, xfx, #>=#),
            (#=)/2, (#\=)/2, (#<)/2, (#=<)/2, (#>)/2, (#>=)/2,
            (#=#)/2, (#\=#)/2, (#<#)/2, (#=<#)/2, (#>#)/2, (#>=#)/2,
            (#\)/1, (#<=>)/2, (#\<=>)/2, (##)/2, (#==>)/2, (#\==>)/2, (#/\)/2, (#\/\)/2, (#\/)/2, (#\\/)/2,
            fd_domain/2, fd_domain/3, fd_domain_bool/1, fd_reified_in/4, fd_prime/1, fd_not_prime/1,
            fd_cardinality/2, fd_cardinality/3, fd_at_least_one/1, fd_at_most_one/1, fd_only_one/1,
            fd_all_different/1, fd_element/3, fd_element_var/3, fd_atmost/3, fd_atleast/3, fd_exactly/3,
            fd_relation/2, fd_relationc/2,
            fd_labeling/1, fd_labeling/2, fd_labelingff/1, fd_minimize/2, fd_maximize/2,
            fd_min/2, fd_max/2, fd_dom/2, non_fd_var/1, generic_var/1, non_generic_var/1,
            fd_max_integer/1, fd_vector_max/1, fd_set_vector_max/1,
            fd_has_extra_cstr/1, fd_has_vector/1, fd_use_vector/1
          ]).

/** <module> GNU Prolog's finite-domain predicates, on the solver of library(clpfd)

A variable is not negative, as there. Unlike there, it has no greatest value and never loses any.
Expressions may also use / (exact division), **, dist/2 and quot_rem/3.
*/

:- use_module(library(clpfd), []).

:- meta_predicate fd_minimize(0, ?), fd_maximize(0, ?).

%!  #=(?X, ?Y) is semidet.
%   The two expressions have the same value.
X #= Y :- tell_gnu(X #= Y).
%!  #\=(?X, ?Y) is semidet.
%   The two expressions have different values.
X #\= Y :- tell_gnu(X #\= Y).
%!  #<(?X, ?Y) is semidet.
%   X is less than Y.
X #< Y :- tell_gnu(X #< Y).
%!  #=<(?X, ?Y) is semidet.
%   X is at most Y.
X #=< Y :- tell_gnu(X #=< Y).
%!  #>(?X, ?Y) is semidet.
%   X is greater than Y.
X #> Y :- tell_gnu(X #> Y).
%!  #>=(?X, ?Y) is semidet.
%   X is at least Y.
X #>= Y :- tell_gnu(X #>= Y).
%!  #=#(?X, ?Y) is semidet.
%   The same as X #= Y.
X #=# Y :- X #= Y.
%!  #\=#(?X, ?Y) is semidet.
%   The same as X #\= Y.
X #\=# Y :- X #\= Y.
%!  #<#(?X, ?Y) is semidet.
%   The same as X #< Y.
X #<# Y :- X #< Y.
%!  #=<#(?X, ?Y) is semidet.
%   The same as X #=< Y.
X #=<# Y :- X #=< Y.
%!  #>#(?X, ?Y) is semidet.
%   The same as X #> Y.
X #># Y :- X #> Y.
%!  #>=#(?X, ?Y) is semidet.
%   The same as X #>= Y.
X #>=# Y :- X #>= Y.

%!  #\(?P) is semidet.
%   P does not hold.
#\ P :- tell_gnu(#\ P).
%!  #<=>(?P, ?Q) is semidet.
%   P holds just when Q does.
P #<=> Q :- tell_gnu(P #<=> Q).
%!  #\<=>(?P, ?Q) is semidet.
%   Exactly one of P and Q holds.
P #\<=> Q :- tell_gnu(P #\<=> Q).
%!  ##(?P, ?Q) is semidet.
%   Exactly one of P and Q holds.
P ## Q :- tell_gnu(P ## Q).
%!  #==>(?P, ?Q) is semidet.
%   If P holds, so does Q.
P #==> Q :- tell_gnu(P #==> Q).
%!  #\==>(?P, ?Q) is semidet.
%   P holds and Q does not.
P #\==> Q :- tell_gnu(P #\==> Q).
%!  #/\(?P, ?Q) is semidet.
%   Both P and Q hold.
P #/\ Q :- tell_gnu(P #/\ Q).
%!  #\/\(?P, ?Q) is semidet.
%   P and Q do not both hold.
P #\/\ Q :- tell_gnu(P #\/\ Q).
%!  #\/(?P, ?Q) is semidet.
%   At least one of P and Q holds.
P #\/ Q :- tell_gnu(P #\/ Q).
%!  #\\/(?P, ?Q) is semidet.
%   Neither P nor Q holds.
P #\\/ Q :- tell_gnu(P #\\/ Q).

tell_gnu(Constraint) :-
    (   acyclic_term(Constraint) -> true ; type_error(acyclic_term, Constraint) ),
    term_variables(Constraint, Xs),
    natural(Xs),
    translated(Constraint, Standard),
    call(clpfd:Standard).

natural(Xs) :- clpfd:ins(Xs, 0..sup).

translated(Term, Standard) :-
    (   compound(Term)
    ->  Term =.. [Name|Arguments],
        maplist(translated, Arguments, Translated),
        Same =.. [Name|Translated],
        (   spelled(Same, Standard) -> true ; Standard = Same )
    ;   Standard = Term
    ).

spelled(X / Y, X rdiv Y).
spelled(X ** Y, X ^ Y).
spelled(dist(X, Y), abs(X - Y)).
spelled(quot_rem(X, Y, Remainder), X // Y) :- clpfd:(Remainder #= X rem Y).
spelled(X #=# Y, X #= Y).
spelled(X #\=# Y, X #\= Y).
spelled(X #<# Y, X #< Y).
spelled(X #=<# Y, X #=< Y).
spelled(X #># Y, X #> Y).
spelled(X #>=# Y, X #>= Y).
spelled(P #<=> Q, #<==>(P, Q)).
spelled(P #\<=> Q, #\(P, Q)).
spelled(P ## Q, #\(P, Q)).
spelled(P #\==> Q, P #/\ #\ Q).
spelled(P #\/\ Q, #\ (P #/\ Q)).
spelled(P #\\/ Q, #\ (P #\/ Q)).

as_list(Term, Xs) :- ( ( var(Term) ; integer(Term) ) -> Xs = [Term] ; Xs = Term ).

%!  fd_domain(?Xs, +Low, +High) is semidet.
%   Each of Xs, a list or one variable, is from Low to High.
fd_domain(Term, Low, High) :-
    must_be(integer, Low), must_be(integer, High),
    as_list(Term, Xs),
    Least is max(Low, 0),
    clpfd:ins(Xs, Least..High).

%!  fd_domain(?Xs, +Values) is semidet.
%   Each of Xs, a list or one variable, is one of a list of integers.
fd_domain(Term, Values) :- must_be(list(integer), Values), as_list(Term, Xs), clpfd:ins(Xs, Values), natural(Xs).

%!  fd_domain_bool(?Xs) is semidet.
%   Each of Xs is 0 or 1.
fd_domain_bool(Xs) :- fd_domain(Xs, 0, 1).

%!  fd_reified_in(?X, +Low, +High, ?Truth) is semidet.
%   Truth is 1 if X is from Low to High, and 0 if not.
fd_reified_in(X, Low, High, Truth) :- natural([X]), clpfd: #<==>(Truth, X in Low..High).

%!  fd_prime(?X) is semidet.
%   X is a prime number.
fd_prime(X) :- primality(X, true).

%!  fd_not_prime(?X) is semidet.
%   X is not a prime number.
fd_not_prime(X) :- primality(X, false).

% The values up to fd_vector_max/1 are sifted now, and a larger one once X has it.
primality(X, Wanted) :-
    natural([X]),
    fd_vector_max(Sifted),
    findall(N, ( between(0, Sifted, N), is_prime(N, Wanted) ), Values),
    Next is Sifted + 1,
    clpfd:in(X, Values \/ Next..sup),
    (   clpfd:fd_sup(X, High), integer(High), High =< Sifted -> true ; freeze(X, is_prime(X, Wanted)) ).

is_prime(N, Truth) :- ( N > 1, no_factor_from(2, N) -> Truth = true ; Truth = false ).

no_factor_from(Factor, N) :-
    (   Factor * Factor > N -> true ; N mod Factor =\= 0, Next is Factor + 1, no_factor_from(Next, N) ).

%!  fd_cardinality(+Constraints, ?Count) is semidet.
%   Count of the constraints hold.
fd_cardinality(Constraints, Count) :-
    must_be(list, Constraints),
    maplist(#<=>, Truths, Constraints),
    clpfd:sum(Truths, #=, Count).

%!  fd_cardinality(+Low, +Constraints, +High) is semidet.
%   From Low to High of the constraints hold.
fd_cardinality(Low, Constraints, High) :- fd_domain(Count, Low, High), fd_cardinality(Constraints, Count).

%!  fd_at_least_one(+Constraints) is semidet.
%   One or more of the constraints hold.
fd_at_least_one(Constraints) :- Count #>= 1, fd_cardinality(Constraints, Count).

%!  fd_at_most_one(+Constraints) is semidet.
%   No two of the constraints hold.
fd_at_most_one(Constraints) :- fd_cardinality(0, Constraints, 1).

%!  fd_only_one(+Constraints) is semidet.
%   Exactly one of the constraints holds.
fd_only_one(Constraints) :- fd_cardinality(Constraints, 1).

%!  fd_all_different(+Xs) is semidet.
%   No two of Xs are equal.
fd_all_different(Xs) :- natural(Xs), clpfd:all_different(Xs).

%!  fd_element(?Index, +Values, ?X) is semidet.
%   X is the element at Index, from 1, of a list of integers.
fd_element(Index, Values, X) :- must_be(list(integer), Values), fd_element_var(Index, Values, X).

%!  fd_element_var(?Index, +Xs, ?X) is semidet.
%   X is the element at Index, from 1, of a list of variables and integers.
fd_element_var(Index, Xs, X) :- natural([X|Xs]), element(Index, Xs, X).

%!  fd_atmost(+Limit, +Xs, +Value) is semidet.
%   No more than Limit of Xs equal Value.
fd_atmost(Limit, Xs, Value) :- occurrences(Xs, Value, #=<, Limit).

%!  fd_atleast(+Limit, +Xs, +Value) is semidet.
%   Limit or more of Xs equal Value.
fd_atleast(Limit, Xs, Value) :- occurrences(Xs, Value, #>=, Limit).

%!  fd_exactly(+Count, +Xs, +Value) is semidet.
%   Exactly Count of Xs equal Value.
fd_exactly(Count, Xs, Value) :- occurrences(Xs, Value, #=, Count).

occurrences(Xs, Value, Relation, Count) :- natural(Xs), count(Value, Xs, Relation, Count).

%!  fd_relation(+Rows, +Xs) is semidet.
%   Xs is one of the rows, which are lists of integers.
fd_relation(Rows, Xs) :- natural(Xs), tuples_in([Xs], Rows).

%!  fd_relationc(+Columns, +Xs) is semidet.
%   As fd_relation/2, with the table given by columns.
fd_relationc(Columns, Xs) :- clpfd:transpose(Columns, Rows), fd_relation(Rows, Xs).

%!  fd_labeling(?Xs) is nondet.
%   The same as fd_labeling(Xs, []).
fd_labeling(Xs) :- fd_labeling(Xs, []).

%!  fd_labelingff(?Xs) is nondet.
%   Labels the variable with the fewest values first.
fd_labelingff(Xs) :- fd_labeling(Xs, [variable_method(ff)]).

%!  fd_labeling(?Xs, +Options) is nondet.
%   Xs, a list or one variable, take each combination of values in turn. The options are
%   variable_method(standard | first_fail | ff | most_constrained | smallest | largest | max_regret | random),
%   value_method(min | max | middle | bounds | bisect | random), reorder(_) and backtracks(-Count).
fd_labeling(Term, Options) :-
    as_list(Term, Xs),
    natural(Xs),
    must_be(list, Options),
    foldl(labeling_option, Options, leftmost-[up, enum], Selection-Order),
    clpfd:fd_statistics(failures, Before),
    maplist(bounded, Xs),
    clpfd:labeling([Selection|Order], Xs),
    (   memberchk(backtracks(Count), Options)
    ->  clpfd:fd_statistics(failures, After), Count is After - Before
    ;   true
    ).

labeling_option(Option, Selection0-Order0, Selection-Order) :-
    must_be(nonvar, Option),
    (   ( Option = backtracks(_) ; Option = reorder(_) )
    ->  Selection = Selection0, Order = Order0
    ;   \+ ground(Option)
    ->  instantiation_error(Option)
    ;   Option = variable_method(Method), variable_method(Method, Selection)
    ->  Order = Order0
    ;   Option = value_method(Method), value_method(Method, Order)
    ->  Selection = Selection0
    ;   domain_error(fd_labeling_option, Option)
    ).

variable_method(standard, leftmost).
variable_method(first_fail, ff).
variable_method(ff, ff).
variable_method(most_constrained, ffc).
variable_method(smallest, min).
variable_method(largest, max).
variable_method(max_regret, max_regret).
variable_method(random, random(Seed)) :- Seed is random(1 << 30).

value_method(min, [up, enum]).
value_method(max, [down, enum]).
value_method(middle, [middle, enum]).
value_method(bounds, [outer, enum]).
value_method(limits, [outer, enum]).
value_method(bisect, [up, bisect]).
value_method(random, [random_value(Seed), enum]) :- Seed is random(1 << 30).

% A variable with no upper bound is searched one stretch of values after another.
bounded(X) :-
    (   clpfd:fd_sup(X, sup)
    ->  clpfd:fd_inf(X, Low), fd_max_integer(Stretch),
        (   clpfd:(X #=< Low + Stretch) ; clpfd:(X #> Low + Stretch), bounded(X) )
    ;   true
    ).

%!  fd_minimize(:Goal, ?X) is semidet.
%   Goal's first solution among those in which X is least.
fd_minimize(Goal, X) :- natural([X]), clpfd:minimize(( Goal, clpfd:fd_inf(X, X) ), X).

%!  fd_maximize(:Goal, ?X) is semidet.
%   Goal's first solution among those in which X is greatest.
fd_maximize(Goal, X) :- natural([X]), clpfd:maximize(( Goal, fd_max(X, X) ), X).

%!  fd_min(?X, -Min) is det.
%   Min is the least value that X may still take.
fd_min(X, Min) :- natural([X]), clpfd:fd_inf(X, Min).

%!  fd_max(?X, -Max) is det.
%   Max is the greatest value that X may still take, or sup.
fd_max(X, Max) :- natural([X]), clpfd:fd_sup(X, Max).

%!  fd_dom(?X, -Values) is det.
%   Values lists the values that X may still take.
fd_dom(X, Values) :- natural([X]), clpfd:fd_set(X, Set), clpfd:fdset_to_list(Set, Values).

%!  non_fd_var(@Term) is semidet.
%   Term is not a variable that has a domain.
non_fd_var(Term) :- \+ clpfd:fd_var(Term).

%!  generic_var(@Term) is semidet.
%   Term is a variable, with a domain or without.
generic_var(Term) :- var(Term).

%!  non_generic_var(@Term) is semidet.
%   Term is not a variable.
non_generic_var(Term) :- nonvar(Term).

%!  fd_max_integer(?N) is det.
%   N is the greatest value of GNU Prolog's solver. Programs use it as a large bound; here it is no limit.
fd_max_integer(268435455).

:- dynamic vector_max/1.

%!  fd_vector_max(?N) is det.
%   N is what fd_set_vector_max/1 last set, or 127. Here a domain with holes may go beyond it.
fd_vector_max(N) :- ( vector_max(Set) -> N = Set ; N = 127 ).

%!  fd_set_vector_max(+N) is det.
%   Sets the value of fd_vector_max/1.
fd_set_vector_max(N) :- must_be(nonneg, N), retractall(vector_max(_)), assertz(vector_max(N)).

%!  fd_has_extra_cstr(?X) is semidet.
%   X has lost values for want of room, which never happens here.
fd_has_extra_cstr(X) :- natural([X]), fail.

%!  fd_has_vector(?X) is semidet.
%   The domain of X has holes.
fd_has_vector(X) :- natural([X]), clpfd:fd_dom(X, _ \/ _).

%!  fd_use_vector(?X) is det.
%   X can have holes in its domain, as every variable can here.
fd_use_vector(X) :- natural([X]).
