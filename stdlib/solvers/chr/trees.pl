:- module(chr_trees, [op(700, xfx, eq), op(700, xfx, of), (eq)/2, (of)/2]).

/** <module> Equations over rational trees, and a type checker built on them, in CHR

The solver binds nothing. It leaves a solved form, with at most one equation for each variable, in
which a cyclic tree is a finite set of equations.
*/

:- use_module(library(chr)).

%!  eq(?A, ?B) is semidet.
%   The finite terms A and B stand for the same rational tree.
%   ?- X eq f(X), X eq f(f(X)).   % X eq f(X)

%!  of(?Value, ?Type) is nondet.
%   Value is of a type: a constructor applied to types, a union A \/ B, or a variable that eq/2 defines.
%   A type may refer to itself inside a constructor. The check waits for unknown parts of Value.
%   ?- Bits eq nil \/ cons(0 \/ 1, Bits), cons(1, nil) of Bits.
:- chr_constraint (eq)/2, (of)/2.

identical @ A eq A <=> true.
decompose @ A eq B <=> nonvar(A), nonvar(B) | pairwise(eq, A, B).
orient    @ A eq X <=> var(X), X @< A | X eq A.
% Keeping the smaller term is what makes this end; the standard order would not.
confront  @ X eq A \ X eq B <=> var(X), X @< A, no_larger(A, B) | A eq B.

unfold    @ Type eq Meaning \ Value of Type <=> var(Type), nonvar(Value) | Value of Meaning.
union     @ Value of A \/ B <=> nonvar(Value) | ( Value of A ; Value of B ).
construct @ Value of Type <=> nonvar(Value), Type \= _ \/ _ | pairwise(of, Value, Type).

pairwise(Relation, A, B) :- A =.. [Name|As], B =.. [Name|Bs], maplist(Relation, As, Bs).

no_larger(A, B) :- var(B), !, A @=< B.
no_larger(A, B) :- size(A, 0, SizeA), size(B, 0, SizeB), SizeA =< SizeB.

size(Term, Before, After) :-
    (   var(Term)
    ->  After = Before
    ;   Term =.. [_|Arguments], Counted is Before+1, foldl(size, Arguments, Counted, After)
    ).
