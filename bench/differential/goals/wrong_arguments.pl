:- assertz(step(A, B, S, s(A, B, S))), assertz(step(A, B, C, S, s(A, B, C, S))), assertz(row(A, B, C, D, S, s(A, B, C, D, S))).
vary(maplist(step, [1], [2], [3], X)). vary(foldl(step, [1], [2], [3], s, X)). vary(foldl(row, [1], [2], [3], [4], s, X)).
vary(scanl(step, [1], [2], s, X)). vary(scanl(step, [1], [2], [3], s, X)). vary(scanl(row, [1], [2], [3], [4], s, X)).
vary(float_parts(6.0, M, B, E)). vary(bounded_number(L, H, 1.5)). vary(ord_intersect([a, b], [b], X)).
vary(ord_intersection([a, b], [b, c], X, Y)). vary(ord_union([a, b], [b, c], X, Y)).
vary(meta_options(==(g), [g(a), h(b), g = c], X)). vary(ugraph_union([a-[b], b-[]], [a-[c], c-[]], X)).
vary(connect_ugraph([], S, X)). vary(functor(f(), N, A, K)). vary(duplicate_term(f(X, g(a)), C)).
vary(copy_term([X], f(X, Y), Vs, C)). vary(copy_term_nat([X], f(X, Y), Vs, C)). vary(term_variables(f(X), L, T)).
vary(term_singletons(f(X, Y, X), L)). vary(nonground(f(a, X), V)). vary(numbervars(f(X, Y, X), 0, E, [singletons(true)])).
vary(var_number('$VAR'(3), N)). vary(subsumes_term(f(_), f(a))). vary(unifiable(f(X, Y), f(1, 2), L)).
vary(unify_with_occurs_check(X, f(X))). vary(same_term(f(a), f(a))). vary(blob(a, T)).
vary(findnsols(2, X, member(X, [1, 2]), L, T)). vary(is_list([a])). vary(atomic("a")). vary(compound([a])). vary(callable(a)).
vary(rational(1)). vary(is_dict(a)). vary(acyclic_term(a)). vary(is_most_general_term(f(X, X))). vary(string_to_list("a", L)).
vary(string_bytes("é", B, utf8)). vary(atomic_concat(a, 1, X)). vary(write_ln(a)). vary(simple(a)). vary(genarg(N, f(a), X)).
vary(format_to_chars("~w", [a], C)). vary(write_to_chars(a, C)). vary(with_output_to_chars(write(a), C)).
vary(read_from_chars(`f(X).`, T)). vary(read_term_from_chars(`f(X).`, T, [])). vary(format_to_codes("~w", [a], C)).
vary(format_to_codes("~w", [a], C, T)). vary(write_to_codes('A', C)). vary(write_term_to_codes('A', C, [quoted(true)])).
vary(with_output_to_codes(write(a), C)). vary(with_output_to_codes(write(a), C, T)). vary(read_from_codes(`f(X).`, T)).
vary(read_term_from_codes(`X.`, T, [variable_names(N)])). vary(free_variables(Y^p(X, Y, Z, W), Z, [], L)).
vary(reduced(p(K, N))). vary(reduced(K, p(K, _), [size_limit(100)])).
vary(sub_term_shared_variables(f(X, Y), g(f(X, Y), X), L)). vary(term_size(f(a, g(b)), N)).
vary(mapsubterms_var([_V, v]>>var(_V), f(a, Y), X)).
vary(foldsubterms([_N, _A, _A, _B]>>(_N == x, _B is _A+1), f(x, g(x), Y), T, 0, X)).
vary(varnumbers(f('$VAR'(0), '$VAR'(1)), 1, X)). vary(varnumbers_names(f('$VAR'('B'), '$VAR'('A'), '$VAR'('B')), X, N)).
vary(semicolon_list((a ; b), X)). vary(concat_atom([a, b], X)). vary(concat_atom(X, -, 'a-b')). vary(concat(a, b, X)).
vary(substring("abc", 2, 1, X)). vary(checklist(atom, [a])). vary(sublist(atom, [a, 1], X)). vary(proper_list([a])).
vary(merge([a, c], [a, b], X)). vary(merge_set([a, c], [a, b], X)). vary(free_variables(f(X, Y), L)). vary('C'([a, b], X, Y)).
vary(indent_lines("> ", "a\n\n b\n", X)). vary(dedent_lines(" a\n\n b\n", X, [])).
