:- module(chr_gates, [neg/2, and/3, or/3, xor/3, implies/3, equivalent/3, label_bits/1]).

/** <module> Boolean gates, in CHR

Arguments are variables, 0 or 1, and the last is the output. A gate propagates values, and equalities
between its wires. It does not reason across gates, so a circuit may need label_bits/1 to fail.
*/

:- use_module(library(chr)).

:- chr_type bit ---> 0 ; 1.

%!  neg(?X, ?Y) is semidet.
%!  and(?X, ?Y, ?Z) is semidet.
%!  or(?X, ?Y, ?Z) is semidet.
%!  xor(?X, ?Y, ?Z) is semidet.
%   The last argument is the negation, conjunction, disjunction or exclusive or of the others.
%   ?- and(X, Y, 1).   % X = 1, Y = 1
:- chr_constraint neg(?bit, ?bit), and(?bit, ?bit, ?bit), or(?bit, ?bit, ?bit), xor(?bit, ?bit, ?bit).

neg(0, Y) <=> Y = 1.
neg(1, Y) <=> Y = 0.
neg(X, 0) <=> X = 1.
neg(X, 1) <=> X = 0.
neg(X, X) <=> fail.

and(0, _, Z) <=> Z = 0.
and(_, 0, Z) <=> Z = 0.
and(1, Y, Z) <=> Z = Y.
and(X, 1, Z) <=> Z = X.
and(X, Y, 1) <=> X = 1, Y = 1.
and(X, X, Z) <=> Z = X.

or(1, _, Z) <=> Z = 1.
or(_, 1, Z) <=> Z = 1.
or(0, Y, Z) <=> Z = Y.
or(X, 0, Z) <=> Z = X.
or(X, Y, 0) <=> X = 0, Y = 0.
or(X, X, Z) <=> Z = X.

xor(0, Y, Z) <=> Z = Y.
xor(X, 0, Z) <=> Z = X.
xor(X, Y, 0) <=> X = Y.
xor(1, Y, Z) <=> neg(Y, Z).
xor(X, 1, Z) <=> neg(X, Z).
xor(X, Y, 1) <=> neg(X, Y).
xor(X, X, Z) <=> Z = 0.
xor(X, Y, X) <=> Y = 0.
xor(X, Y, Y) <=> X = 0.

%!  implies(?X, ?Y, ?Z) is semidet.
%!  equivalent(?X, ?Y, ?Z) is semidet.
%   Z is 1 if X implies Y, or if X equals Y, and is 0 otherwise.
implies(X, Y, Z) :- neg(X, NotX), or(NotX, Y, Z).
equivalent(X, Y, Z) :- xor(X, Y, NotZ), neg(NotZ, Z).

%!  label_bits(?Bits) is nondet.
%   Each of Bits is 0 or 1.
label_bits(Bits) :- must_be(list, Bits), maplist(label_bit, Bits).

label_bit(Bit) :- ( var(Bit) -> between(0, 1, Bit) ; must_be(oneof([0, 1]), Bit) ).
