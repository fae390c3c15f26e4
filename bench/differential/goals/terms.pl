vary(sub_term(X, f(a, g(b)))). vary(sub_var(a, f(a, Y, a))). vary(contains_term(g(X), f(g(1), g(2)))).
vary(contains_var(X, f(g(X)))). vary(free_of_term(a, f(b))). vary(free_of_var(X, f(Y))).
vary(occurrences_of_term(g(_), f(g(1), g(2)), N)). vary(occurrences_of_var(X, f(X, Y, X), N)).
sub_term_shared_variables(f(X, Y), g(f(X, Y), X), L).
vary(variant(f(X), f(Y))). vary(subsumes(f(X), f(a))). vary(subsumes_chk(f(X), f(a))).
vary(term_subsumer(f(a, a, c, g(1)), f(b, b, c, g(2)), X)). term_subsumer(f(X, Y), f(X, X), G).
vary(term_factorized(f(g(a), g(a), h(g(a)), h(g(a)), k(1.0), k(1)), T, S)). term_factorized(f(g(X), g(X), g(Y)), T, S).
_X = f(_X), term_factorized(_X, T, S). term_size(f(a, g(b)), N). term_size(a, N).
vary(same_functor(f(a), X)). vary(same_functor(f(a), X, N)). vary(same_functor(X, Y, f, 1)).
vary(mapargs(succ, f(1, 2), X)). mapargs(succ, X, f(1)). vary(mapsubterms([a, b]>>true, f(a, [a], Y), X)).
mapsubterms_var([_V, v]>>var(_V), f(a, Y), X).
vary(foldsubterms([_N, _A, _B]>>(integer(_N), _B is _A+_N), f(1, g(2), Y), 0, X)).
foldsubterms([_N, _A, _A, _B]>>(_N == x, _B is _A+1), f(x, g(x), Y), T, 0, X).
vary(numbervars(f(X, Y, X))). vary(varnumbers(f('$VAR'(0), '$VAR'(1), '$VAR'(0), Y), X)).
varnumbers(f('$VAR'(0), '$VAR'(1)), 1, X). vary(max_var_number(f('$VAR'(3), '$VAR'(1)), 0, X)).
varnumbers_names(f('$VAR'('B'), '$VAR'('A'), '$VAR'('B')), X, N).
vary(comma_list((a, (b, c), d), X)). comma_list(X, [a, b, c]). semicolon_list((a ; b), X). semicolon_list(X, [a, b]).
vary(mkconj(true, a, X)). vary(mkdisj(false, a, X)). mkdisj(a, fail, X).
vary(pi_head(a/1, X)). pi_head(X, m:a(1)). pi_head(m:a//1, X). vary(head_name_arity(f(a), N, A)).
head_name_arity(X, m:f, 1). vary(most_general_goal(m:f(a), X)). vary(extend_goal(m:f(a), [b], X)).
vary(is_control_goal((a, b))). vary(is_predicate_indicator(a/1)). is_predicate_indicator(m:a//1).
concat_atom([a, b], X). concat_atom(X, -, 'a-b'). concat(a, b, X). substring("abc", 2, 1, X). checklist(atom, [a]).
sublist(atom, [a, 1], X). proper_list([a]). merge([a, c], [a, b], X). merge_set([a, c], [a, b], X).
free_variables(f(X, Y), L). 'C'([a, b], X, Y).
