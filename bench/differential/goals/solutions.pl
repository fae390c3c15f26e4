:- forall(member(F, [p(a, 1), p(b, 3), p(a, 3), p(c, 2), p(a, 1)]), assertz(F)).
vary(aggregate_all(count, p(_, _), X)). vary(aggregate_all(sum(N), p(_, N), X)).
aggregate_all(max(N), p(_, N), X). aggregate_all(min(N*2), p(_, N), X). aggregate_all(max(N, K), p(K, N), X).
aggregate_all(min(N, K), p(K, N), X). aggregate_all(bag(K), p(K, _), X). aggregate_all(set(K), p(K, _), X).
aggregate_all(r(count, max(N), min(N, K), set(K), sum(N)), p(K, N), X). aggregate_all(count-sum(N), p(_, N), X).
member(_T, [count, sum(_), max(_), min(_), max(_, _), bag(_), set(_), r(count), r(max(_))]), aggregate_all(_T, fail, X).
aggregate_all(max(K), p(K, _), X). aggregate_all(max(K-N), p(K, N), X). aggregate_all(max(N), member(N, [1, 1.0]), X).
aggregate_all(max(N), member(N, [1, 2.5, 2]), X). aggregate_all(max(K, N), p(K, N), X).
vary(aggregate_all(count, K, p(K, _), X)). aggregate_all(sum(N), K, p(K, N), X). aggregate_all(bag(N), K, p(K, N), X).
vary(aggregate(count, N^p(K, N), X)). aggregate(max(N), p(K, N), X). aggregate(min(N, K), p(K, N), X).
aggregate(r(count, bag(N)), p(K, N), X). aggregate(count, fail, X). aggregate(set(N), K^p(K, N), X).
vary(aggregate(sum(N), K, p(K, N), X)). aggregate(count, N, p(K, N), X).
vary(foreach(member(X, [1, 2]), X > 0)). foreach(member(X, [1, 1]), Y = X). foreach(member(X, [1, 2]), Y = X).
foreach(member(X, [1, 2]), member(X, L)). foreach(member(X, [1, 2]), dif(X, Y)), Y = 2. foreach(fail, fail).
free_variables(Y^p(X, Y, Z, W), Z, [], L). free_variables((p(X), \+ q(Y), setof(A, r(A, B), C)), [], [], L).
vary(distinct(p(K, N))). vary(distinct(K, p(K, _))). distinct(X, member(X, [A, B, f(_), f(_), 1, 1.0])).
reduced(p(K, N)). reduced(K, p(K, _), [size_limit(100)]).
vary(limit(2, p(K, N))). limit(9, p(K, N)). limit(infinite, p(K, N)). limit(inf, p(K, N)). vary(offset(3, p(K, N))).
vary(call_nth(p(K, N), 2)). call_nth(p(K, N), X).
vary(order_by([desc(N), asc(K)], p(K, N))). order_by([asc(N)], p(K, N)). order_by([desc(N)], p(K, N)).
vary(group_by(K, N, p(K, N), X)).
random_between(3, 3, X). random_between(a, 3, X). random_between(1, _, X).
random_between(3, 2, X). random(3, 4, X). random(3, 3, X). random(a, 3, X).
random(_X), float(_X). random(1.0, 2.0, _X), float(_X). random_member(X, [a]). random_member(X, []).
random_member(X, foo). random_member(X, _). random_select(X, [a], R). random_select(a, L, []). random_select(X, _, _).
random_permutation([a], X). random_permutation(X, [a]). random_permutation(_, _). random_permutation(foo, _).
randset(3, 3, X). randset(0, 3, X). randset(4, 3, X). randset(-1, 3, X). randseq(1, 1, X). randseq(2, 1, X).
maybe(1). maybe(0). maybe(2). maybe(a). maybe(0, 2). maybe(2, 2). maybe(3, 2). random_perm2(a, a, X, Y).
random_numlist(1.0, 1, 3, X). random_numlist(0.0, 1, 3, X). random_subseq([], X, Y). random_subseq(X, [a], []).
getrand(_S), random(_X), setrand(_S), random(_Y), _X == _Y.
gensym(g, X), gensym(g, Y). reset_gensym(g), gensym(g, X). reset_gensym, gensym(g, X). vary(gensym(h, X)).
