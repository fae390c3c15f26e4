:- assertz(add(X, Y, Z) :- Z is X+Y), assertz(row(A, B, C, D, E, r(A, B, C, D, E))).
:- assertz(step(A, B, S, s(A, B, S))), assertz(step(A, B, C, S, s(A, B, C, S))).
vary(maplist(atom, [a, b])). vary(maplist(succ, [1, 2], X)). maplist(succ, X, [1, 2]).
vary(maplist(add, [1], [2], X)). maplist(step, [1], [2], [3], X). maplist(member, X, [[1, 2], [3]]).
vary(include(atom, [a, 1], X)). vary(exclude(atom, [a, 1], X)). vary(partition(atom, [a, 1], X, Y)).
vary(partition([_X, _O]>>compare(_O, _X, 2), [1, 2, 3], L, E, G)). partition([_, x]>>true, [1], L, E, G).
vary(convlist(atom_number, [a, '1'], X)).
vary(foldl(add, [1, 2], 0, X)). vary(foldl(step, [1], [2], s, X)). foldl(step, [1], [2], [3], s, X).
foldl(row, [1], [2], [3], [4], s, X). vary(scanl(add, [1, 2], 0, X)). scanl(step, [1], [2], s, X).
scanl(step, [1], [2], [3], s, X). scanl(row, [1], [2], [3], [4], s, X).
vary('>>'([X], atom(X), a)). vary('>>'([X], succ(X), 1, Y)). '>>'([], true). '>>'([X, Y], true, 1).
maplist([X]>>(Y = X), [1, 2]). maplist({Y}/[X]>>(Y = X), [1, 1]). maplist({Y}/[X]>>(Y = X), [1, 2]).
Y = f(Z), maplist([X]>>(Y = f(X)), [1, 2]). call([X]>>member(X, [1, 2]), Y). call([X]>>(member(X, [1, 2]), !), Y).
call({X}/(=(f(X, Y))), f(1, 2)). {X}/(X-Y = 1-2). call([A, B, C, D, E, F, G]>>(G = A-F), 1, 2, 3, 4, 5, 6, R).
dif(Y, 1), call([X]>>(Y = X), 1). maplist([L, M]>>maplist([A, B]>>(B is A*2), L, M), [[1], [2, 3]], R).
vary(is_lambda([X]>>a)). is_lambda({X}/a). is_lambda({X}/[Y]>>a). lambda_calls([X]>>foo(X), [a, b], G).
