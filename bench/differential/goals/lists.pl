vary(member(X, [1, 2])). vary(memberchk(b, [a, b])). vary(append([1], [2], X)). vary(append(X, Y, [1, 2])).
vary(append([[1], [2]], X)). append([X, Y], [1, 2]). vary(prefix(X, [1, 2])).
vary(select(X, [1, 2], R)). select(a, L, [1, 2]). vary(selectchk(a, [a, b, a], R)).
vary(select(a, [a, b, a], x, R)). vary(selectchk(a, [a, b, a], x, R)). vary(nextto(X, Y, [1, 2, 3])).
vary(delete([a, f(1), b], f(_), R)). delete([X, a], b, R).
vary(nth0(1, [a, b], X)). vary(nth1(1, [a, b], X)). nth0(I, [a, b, a], a). nth1(7, L, x). nth1(I, L, x).
vary(nth0(1, [a, b], X, R)). vary(nth1(1, [a, b], X, R)). nth1(I, L, x, [a, b]). nth0(2, L, x, [a, b]).
vary(last([1, 2], X)). vary(same_length([1, 2], X)). vary(same_length(X, [1, 2])). vary(proper_length([1], X)).
vary(reverse([1, 2], X)). vary(reverse(X, [1, 2])). vary(permutation([1, 2, 3], X)). vary(permutation(X, [1, 2, 3])).
vary(flatten([a, [b, [], [Y]], c], X)). vary(clumped([a, a, b, a], X)).
vary(max_member(X, [1, a, 2.0])). vary(min_member(X, [b, a, f(x)])). max_member(X, [1, 1.0]).
vary(max_member(=<, X, [1, 3, 2, 3.0])). vary(min_member(=<, X, [2, 1, 3, 1.0])).
vary(sum_list([1, 2.5], X)). vary(sumlist([1, 2], X)). vary(max_list([1, 3, 2], X)). vary(min_list([2, 1], X)).
max_list([1+1], X). min_list([1, 1.0], X). vary(numlist(1, 3, X)). numlist(1, 1, X).
vary(is_set([a, b])). is_set([a, a]). is_set([X, Y]). vary(list_to_set([b, a, b, X, Y, X, 1, 1.0], S)).
vary(intersection([a, b, c], [c, a], X)). vary(union([a, b], [c, a], X)). vary(subtract([a, b, c], [b], X)).
vary(subset([a], [b, a])).
vary(pairs_keys_values([a-1], K, V)). vary(pairs_keys_values(P, [a], [1])). pairs_keys_values(P, K, [1]).
vary(pairs_keys([a-1], X)). vary(pairs_values([a-1], X)). vary(group_pairs_by_key([a-1, a-2, b-3, a-4], X)).
vary(transpose_pairs([a-2, b-1, c-1], X)). vary(map_list_to_pairs(atom_length, [ab, c], X)).
vary(predsort(compare, [c, a, b, a], X)). predsort([O, _A-_, _B-_]>>compare(O, _A, _B), [b-1, a-2, b-3, a-4, a-5], X).
vary(locale_sort([b, a], X)).
