:- assertz((operand(X) :- member(X, [0, 1, -1, 2, -7, 0.0, 0.5, -2.5, 1r3, 100000000000000000000, 1.0e308]))).
each(( member(F, [-, +, abs, sign, succ, float, integer, round, floor, ceiling, truncate, trunc, float_integer_part,
                  float_fractional_part, rational, rationalize, numerator, denominator, \, msb, lsb, popcount, sqrt, sin, cos,
                  tan, asin, acos, atan, sinh, cosh, tanh, asinh, acosh, atanh, cot, acot, acoth, exp, log, log10, erf,
                  erfc, lgamma, eval]),
       operand(A), E =.. [F, A] ),
     X is E).
each(( member(F, [+, -, *, /, //, mod, rem, div, rdiv, gcd, lcm, min, max, **, ^, >>, <<, /\, \/, xor, atan2, atan,
                  copysign, nexttoward, log, getbit]),
       operand(A), operand(B), E =.. [F, A, B] ),
     X is E).
each(( member(F, [<, =<, =:=, =\=, >=, >]), member(A, [1, 1.0, 1r3, nan, inf]), member(B, [1, 0.5, nan, 100000000000000000000]),
       G =.. [F, A, B] ),
     G).
each(member(E, [pi, e, inf, nan, epsilon, max_tagged_integer, min_tagged_integer, max_integer, min_integer, log2(8), cmpflags,
                random(1), powm(2, 10, 7), trig, "a", [a], [1], [1,2], "ab", a+1, _+1, [], inf-inf, inf+1, -inf, 1/inf, integer(inf),
                truncate(nan), max(nan, 1), max(1, 1.0), min(1, 1.0), max(0.0, -0.0), -0.0, 2**(10**12), 9007199254740993+0.0,
                9223372036854775807+1, -9223372036854775808 // -1, 1 << 64, -1 >> 100, 8 ** (1r3), (1r8) ** (2r3), cot(0.0),
                roundtoward(1/3.0, to_positive), nexttoward(0, 1), cmpr(1, 2.0), maxr(1, nan), minr(1, nan), plus(1, 2)]),
     X is E).
vary(X is 1). vary(1 < 2). vary(1 =:= 1). 1.0 is 1. 9007199254740993 =:= 9007199254740992.0. _X is random_float, float(_X).
_X is cputime, float(_X). _X is realtime, integer(_X).
vary(succ(1, X)). vary(succ(X, 1)). vary(succ(1, 2)). vary(plus(1, 2, X)). vary(plus(1, X, 3)). vary(plus(X, 2, 3)).
vary(divmod(-7, 2, Q, R)). vary(nth_integer_root_and_remainder(2, 10, R, M)). nth_integer_root_and_remainder(3, -9, R, M).
vary(rational(1r3, N, D)). vary(float_class(1.0, C)). float_class(0.0, C). float_class(5.0e-324, C). vary(truncate(1.5, X)).
float_parts(6.0, M, B, E). bounded_number(L, H, 1.5). bounded_number(L, H, 1).
vary(current_arithmetic_function(sin(_))). current_arithmetic_function(pi).
set_random(seed(7)), _A is random(1000000), set_random(seed(7)), _A =:= random(1000000). set_random(foo).
:- set_prolog_flag(prefer_rationals, true).
X is 1/3. X is 2 ** -1. X is 2 ^ -1. X is 4/2.
:- set_prolog_flag(prefer_rationals, false), set_prolog_flag(float_zero_div, infinity), set_prolog_flag(float_overflow, infinity).
:- set_prolog_flag(float_undefined, nan).
X is 1/0.0. X is -1/0.0. X is 0/0.0. X is 1/0. X is 1.0e308*10. X is sqrt(-1). X is log(0). X is inf-inf. X is exp(1000).
