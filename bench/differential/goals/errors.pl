vary(must_be(atom, a)). vary(must_be(atomic, a)). vary(must_be(callable, a)). vary(must_be(var, _)).
vary(must_be(nonvar, a)). vary(must_be(compound, f(x))). vary(must_be(integer, 1)). vary(must_be(nonneg, 1)).
vary(must_be(positive_integer, 1)). vary(must_be(negative_integer, -1)). vary(must_be(float, 1.0)).
vary(must_be(number, 1)). vary(must_be(rational, 1r3)). vary(must_be(boolean, true)). vary(must_be(char, a)).
vary(must_be(code, 97)). vary(must_be(chars, [a])). vary(must_be(codes, [97])). vary(must_be(text, a)).
vary(must_be(string, "a")). vary(must_be(list, [a])). vary(must_be(list(integer), [1])).
vary(must_be(proper_list, [])). vary(must_be(list_or_partial_list, [a|_])). vary(must_be(ground, a)).
vary(must_be(between(1, 3), 2)). vary(must_be(between(0.0, 1.0), 1)). vary(must_be(between(1, inf), 2)).
vary(must_be(oneof([a, b]), a)). vary(must_be(pair, a-1)). vary(must_be(acyclic, a)). vary(must_be(cyclic, a)).
vary(must_be(symbol, a)). vary(must_be(constant, a)). vary(must_be(any, a)). vary(must_be(encoding, utf8)).
vary(must_be(stream, user_error)). vary(must_be(type, atom)). vary(is_of_type(list(atom), [a])).
type_error(a, b). domain_error(a, b). existence_error(a, b). existence_error(a, b, c). permission_error(a, b, c).
instantiation_error(_). uninstantiation_error(a). resource_error(a). representation_error(a). syntax_error(a).
assertion(true). assertion(X = 1). assertion(fail). assertion(throw(a)). assertion(atom_length(_, _)).
debugging(topic). debug(topic), debugging(topic). debugging(topic, X). nodebug(topic), debugging(topic, X).
debug(quiet, "~w", [a]). debug(t(_)), debugging(t(1)).
vary(option(a(X), [b(1), a(2)])). vary(option(a(X), [b(1)], d)). option(a(X), [a = 1]). option(a(1), [a(2), a(1)]).
option(a(1), [a(2)], 1). option(a(X, Y), [a(1), a(2, 3)]). option(a, [a]).
vary(select_option(a(X), [b(1), a(2)], R)). vary(select_option(a(X), [b(1)], R, d)).
vary(merge_options([b(1), a = 2], [c(3), a(4)], X)). meta_options(==(g), [g(a), h(b), g = c], X).
argv_options(['--a-b=1', '--no-x', p, '--y=z', '--v', '-q', '--', '--k'], P, O). argv_options([], P, O).
:- assertz(opt_type(v, verbose, boolean)), assertz(opt_type(verbose, verbose, boolean)).
:- assertz(opt_type(n, count, nonneg)), assertz(opt_type(max_count, count, nonneg)).
:- assertz(opt_type(m, mode, oneof([a, b]))), assertz(opt_type(t, t, term)), assertz(opt_type(f, f, float)).
argv_options(['-v', a, '-n', '3', '-n4', '--max-count=5', '--max_count', '6', '--no-verbose', '-vn', '7'], P, O).
argv_options(['--verbose=false', '-t', 'f(x)', '-f', '1', '-m', a, '--', '-x'], P, O).
argv_options([a, '-v'], P, O, [options_after_arguments(false)]).
argv_options(['-x'], P, O, [on_error(error)]). argv_options(['-n'], P, O, [on_error(error)]).
argv_options(['-n', a], P, O, [on_error(error)]). argv_options(['-m', c], P, O, [on_error(error)]).
