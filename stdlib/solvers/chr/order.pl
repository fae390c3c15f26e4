:- module(chr_order, [leq/2, lt/2, minimum/3, maximum/3]).

/** <module> A dense total order, in CHR

Constants compare in the standard order of terms. Between any two there is taken to be room for more.
*/

:- use_module(library(chr)).

%!  leq(?X, ?Y) is semidet.
%!  lt(?X, ?Y) is semidet.
%   X is at most Y, or is less than Y.
%   ?- leq(A, B), leq(B, C), leq(C, A).   % A = B, B = C

%!  minimum(?X, ?Y, ?Z) is semidet.
%!  maximum(?X, ?Y, ?Z) is semidet.
%   Z is the lesser, or the greater, of X and Y.
:- chr_constraint leq/2, lt/2, minimum/3, maximum/3.

reflexive     @ leq(X, X) <=> true.
irreflexive   @ lt(X, X) <=> fail.
known_leq     @ leq(X, Y) <=> atomic(X), atomic(Y) | X @=< Y.
known_lt      @ lt(X, Y) <=> atomic(X), atomic(Y) | X @< Y.
antisymmetric @ leq(X, Y), leq(Y, X) <=> X = Y.
repeated_leq  @ leq(X, Y) \ leq(X, Y) <=> true.
repeated_lt   @ lt(X, Y) \ lt(X, Y) <=> true.
weaker        @ lt(X, Y) \ leq(X, Y) <=> true.
leq_leq       @ leq(X, Y), leq(Y, Z) ==> leq(X, Z).
leq_lt        @ leq(X, Y), lt(Y, Z) ==> lt(X, Z).
lt_leq        @ lt(X, Y), leq(Y, Z) ==> lt(X, Z).
lt_lt         @ lt(X, Y), lt(Y, Z) ==> lt(X, Z).

minimum(X, Y, X) <=> leq(X, Y).
minimum(X, Y, Y) <=> leq(Y, X).
minimum(X, X, Z) <=> Z = X.
minimum(X, Y, Z) <=> ( below(X, Y) ; below(Z, Y) ) | Z = X, leq(X, Y).
minimum(X, Y, Z) <=> ( below(Y, X) ; below(Z, X) ) | Z = Y, leq(Y, X).
leq(X, Y) \ minimum(X, Y, Z) <=> Z = X.
leq(Y, X) \ minimum(X, Y, Z) <=> Z = Y.
lt(X, Y) \ minimum(X, Y, Z) <=> Z = X.
lt(Y, X) \ minimum(X, Y, Z) <=> Z = Y.
lt(Z, Y) \ minimum(X, Y, Z) <=> Z = X.
lt(Z, X) \ minimum(X, Y, Z) <=> Z = Y.
minimum(X, Y, Z) ==> leq(Z, X), leq(Z, Y).

maximum(X, Y, X) <=> leq(Y, X).
maximum(X, Y, Y) <=> leq(X, Y).
maximum(X, X, Z) <=> Z = X.
maximum(X, Y, Z) <=> ( below(Y, X) ; below(Y, Z) ) | Z = X, leq(Y, X).
maximum(X, Y, Z) <=> ( below(X, Y) ; below(X, Z) ) | Z = Y, leq(X, Y).
leq(Y, X) \ maximum(X, Y, Z) <=> Z = X.
leq(X, Y) \ maximum(X, Y, Z) <=> Z = Y.
lt(Y, X) \ maximum(X, Y, Z) <=> Z = X.
lt(X, Y) \ maximum(X, Y, Z) <=> Z = Y.
lt(Y, Z) \ maximum(X, Y, Z) <=> Z = X.
lt(X, Z) \ maximum(X, Y, Z) <=> Z = Y.
maximum(X, Y, Z) ==> leq(X, Z), leq(Y, Z).

below(X, Y) :- atomic(X), atomic(Y), X @< Y.
