each(member(T, [var, nonvar, atom, number, atomic, compound, callable, integer, float, string, rational, is_list, ground,
                is_dict, cyclic_term, acyclic_term, attvar, is_most_general_term]),
     findall(X, ( member(X, [_, a, 1, 1.5, 1r3, "s", f(_), f(), [a], [a|_], 100000000000000000000, {}]), call(T, X) ), Xs)).
vary(functor(f(a), N, A)). vary(functor(T, f, 2)). vary(functor(T, a, 0)). functor(f(), N, A). functor(T, '[|]', 2).
functor(f(), N, A, K). functor(T, f, 0, compound). functor(T, f, 0, atom). functor(a, N, A, K). functor(1, N, A, K). functor(T, f, 2, K).
vary(arg(1, f(a, b), X)). arg(N, f(a, b, a), a). arg(N, f(a, b), X). arg(N, f(), X). arg(3, f(a), X).
vary(f(a) =.. L). vary(T =.. [f, a]). T =.. [1]. T =.. [1, a]. T =.. [f(a), b]. T =.. [_, a]. f() =.. L. T =.. ["s"].
vary(compound_name_arity(f(a), N, A)). vary(compound_name_arity(T, f, 0)).
vary(compound_name_arguments(f(a), N, A)). vary(compound_name_arguments(T, f, [a])).
vary(copy_term(f(X, Y, X), C)). duplicate_term(f(X, g(a)), C). dif(X, a), copy_term_nat(X, C). copy_term([X], f(X, Y), Vs, C).
copy_term_nat([X], f(X, Y), Vs, C). _T = f(a), duplicate_term(_T, _C), setarg(1, _C, b), X = _T-_C.
vary(T = f(a), setarg(1, T, b)). vary(T = f(a), nb_setarg(1, T, b)). vary(T = f(a), nb_linkarg(1, T, b)).
T = f(a), ( setarg(1, T, b), fail ; true ). T = f(a), ( nb_setarg(1, T, g(_)), fail ; true ). T = f(X), setarg(1, T, b).
vary(term_variables(f(X, g(Y, X)), L)). term_variables(f(X), L, T). term_singletons(f(X, Y, X), L). nonground(f(a, X), V). nonground(a, V).
vary(numbervars(f(X, Y, X), 0, E)). numbervars(f(X)). numbervars(f(X, Y, X), 0, E, [singletons(true)]).
numbervars(f(X), 5, E, [functor_name(v)]). dif(X, a), numbervars(X, 0, E). dif(X, a), numbervars(X, 0, E, [attvar(skip)]).
var_number('$VAR'(3), N). var_number(a, N).
vary(compare(O, 1, 2)). compare(<, 1, 2). compare(=, 1, 1.0). X == X. X \== Y. a @< b. a @=< a. b @> a. a @>= b. X = f(Y). a \= b. X \= a.
msort([b, 1, 1.0, "s", f(a), g(a), f(a, b), [a], 0.5, 1r2, 'B', 100000000000000000000, 1.0e10, f(), {}], L).
f(X, Y) =@= f(Y, X). f(X, X) =@= f(X, Y). f(X) \=@= f(Y). subsumes_term(f(_), f(a)). subsumes_term(f(X, X), f(Y, Z)).
subsumes_term(X, f(X)). ?=(a, b). ?=(X, Y). ?=(X, X). unifiable(f(X, Y), f(1, 2), L). unifiable(a, b, L). unifiable(X, X, L).
unify_with_occurs_check(X, f(X)). unify_with_occurs_check(f(X, Y), f(Y, a)). same_term(f(a), f(a)). _T = f(a), same_term(_T, _T).
_X = f(_X), _Y = f(f(_Y)), _X == _Y, _X = _Y, _X =@= _Y, ground(_X), cyclic_term(_X), copy_term(_X, _Z), compare(O, _X, _Z).
term_hash(f(_), H). term_hash(f(a), _H), term_hash(f(a), _H). term_hash(f(a, _), 1, 10, _H), integer(_H).
variant_sha1(f(_), _H), variant_sha1(f(_), _H). variant_hash(f(_), _H), variant_hash(f(_), _H). blob(a, T). blob(1, T).
vary(length([a, b], N)). vary(length(L, 2)). length([a|T], 3). length(L, L). _L = [a|_L], length(_L, N). length([a|T], 0).
vary(sort([c, a, b, a], L)). vary(msort([c, a, b, a], L)). vary(keysort([b-1, a-2, b-0], L)). vary(sort(0, @>=, [1, 3, 2, 3], L)).
vary(sort(1, @<, [f(2, a), f(1, b), f(2, c)], L)). sort(2, @>, [f(2, a), f(1, b)], L). sort([1, 1], @=<, [f(g(2)), f(g(1))], L).
sort(3, @<, [f(1), f(2)], L). sort(0, <, [2, 1], L). sort([1, 1.0], L).
vary(findall(X, member(X, [1, 2]), L)). vary(findall(X, member(X, [1, 2]), L, T)). findall(X-Y, member(X, [1, 2]), L).
vary(bagof(X, member(X, [2, 1]), L)). vary(setof(X, member(X, [2, 1]), L)). bagof(X, fail, L).
bagof(X, member(K-X, [b-1, a-2, b-3]), L). setof(X, K^member(K-X, [b-1, a-2, b-3]), L). bagof(X, (X = Y ; X = Z ; Y = 1), L).
setof(K-L, setof(X, member(K-X, [b-1, a-2, b-3]), L), Ls). bagof(X, lists:(K^member(K-X, [b-1, a-2])), L).
bagof(X, (true, K^member(K-X, [b-1, a-2])), L). bagof(X, \+ member(X, Y), L). findall(X, dif(X, a), L).
vary(findnsols(2, X, member(X, [1, 2, 3]), L)). findnsols(2, X, member(X, [1, 2]), L, T). findnsols(2, X, fail, L).
