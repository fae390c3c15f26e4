:- assertz((load(Name, Text) :- open_string(Text, S), load_files(Name, [stream(S)]), close(S))).
:- assertz((save(File, Text) :- open(File, write, S), write(S, Text), close(S))).
:- load(grammar, "ab --> [a], b. b --> [b]. b --> []. peek(X), [X] --> [X]. n(0) --> []. n(s(N)) --> \"x\", !, n(N).").
vary(phrase(ab, [a, b])). vary(phrase(ab, [a, b], R)). phrase(ab, L). phrase(peek(X), [a], R). phrase(n(N), `xx`).
phrase(([a] ; [b]), L). phrase(([a] -> [b] ; [c]), L). phrase((\+ [a], [X]), [b]). phrase(({X = 1}, !), L). phrase(call(peek, X), [a], R).
phrase((1, [a]), L). phrase(lists:[a], L). call_dcg(peek(X), [a], R). call_dcg([], a, R).
each(member(Rule, [(a --> []), (a --> [x, y]), (a --> "x"), (a --> b, c), (a(X) --> X), (a --> {b}, !), (a --> b ; c), (a --> \+ b),
                   (a --> b -> c ; d), (a, [x] --> b), (a --> call(b, 1)), (m:a --> n:b), (a --> {}), (a --> b | c),
                   (_ --> a), (1 --> a), (a --> 1), (a --> [x|_]), (a, b --> c), a]),
     dcg_translate_rule(Rule, Clause)).
:- save('shapes.pl', ":- module(shapes, [area/2, side//1, run/1, where/1, op(200, xfy, **>)]). :- meta_predicate run(0).
                      :- module_transparent where/1. area(a **> b, 1). side(X) --> [X]. run(G) :- write(G). hidden(1).
                      where(M) :- context_module(M).").
:- save('front.pl', ":- module(front, []). :- reexport(shapes, [area/2 as size])."), save('plain.pl', "plain(1). :- write(loaded).").
use_module(shapes), area(X, Y). hidden(X). shapes:hidden(X). run(a). other:run(a). run(m:a). where(M). other:where(M).
current_op(P, T, **>). use_module(front), size(_, X). one:use_module(shapes, [area/2]), predicate_property(one:area(_, _), imported_from(M)).
two:use_module(shapes, except([area/2 as a2])), two:a2(_, X). three:reexport(shapes), module_property(three, exports(_L)), msort(_L, L).
module_property(shapes, exports(_L)), msort(_L, L). module_property(shapes, class(C)). module_property(shapes, exported_operators(L)).
vary(current_module(shapes)). vary(strip_module(a:b:c, M, T)). strip_module(_:a, M, T). context_module(M). shapes:context_module(M).
shapes:export(hidden/1), four:import(shapes:hidden/1), four:hidden(X). import_module(shapes, M). default_module(shapes, M).
assertz(base:inherited(1)), add_import_module(derived, base, start), derived:inherited(X). set_module(five:base(base)), five:inherited(X).
consult(plain), plain(X). ensure_loaded(plain). [plain]. load_files(plain, [if(not_loaded)]). load_files([plain]). make.
source_file(plain(_), _F), file_base_name(_F, B). source_file(_F), file_base_name(_F, 'plain.pl'), !. exists_source(plain). exists_source(none).
exists_source(library(lists), _). unload_file(plain), plain(_). consult(none). consult(_). use_module(library(none)). ensure_loaded(f(x)).
autoload(library(lists)). autoload(library(lists), [last/2]). require([last/2]). initialization(write(a)). initialization(write(a), now).
load(a, ":- initialization(write(later)). :- write(first). ?- write(second)."). style_check(-singleton). style_check(+singleton).
load(b, ":- if(fail). c(1). :- elif(true). c(2). :- else. c(3). :- endif."), c(X). source_location(_, _). prolog_load_context(term, _).
load(c, "\n:- prolog_load_context(module, M), source_location(_, L), write(M-L). :- prolog_load_context(variable_names, [N = _]), write(N).").
load(d, "e(1). f(1). e(2)."), e(X). load(d, "e(3)."), e(X). f(_). load(g, "g(1). g(. g(3)."), g(X). load(h, ":- include(plain)."), plain(X).
load(i, ":- set_prolog_flag(double_quotes, codes). i(\"a\")."), i(X), current_prolog_flag(double_quotes, F). license(mit).
:- set_prolog_flag(double_quotes, string).
load(j, ":- det(j/1). j(1). j(2). j(3) :- fail."), j(1). j(_). j(3).
load(k, "k(X), X > 0 => true. k(f(_)) => fail. l([X|_], Y) => Y = X."), k(1). k(0). l([a], Y). l(_, _).
:- load(hooks, "term_expansion(twice(X), [X, X]). term_expansion(nothing, []). goal_expansion(old(X), new(X)).").
expand_term(twice(a), X). expand_term(nothing, X). expand_term(a, X). expand_term(_, X). expand_term((a :- old(1)), X). expand_term((a --> b), X).
expand_term(twice(a), _, X, _). expand_goal(old(1), X). expand_goal((\+ old(1), findall(A, old(A), _)), X). expand_goal(_, X).
expand_goal(setof(A, B^old(A-B), _), X). expand_goal(old(1), _, X, _). load(m, "twice(m(1))."), m(X).
load(n, ":- compile_aux_clauses([aux(1)])."), aux(X).
:- load(tables, ":- table path/2, fib/2, even/1, odd/1, cost(_, min), top(_, max), one(_, first), end(_, last), all(_, lattice(join/3)).
                 :- table sum//0, win/1.
                 edge(a, b). edge(b, c). edge(c, a). path(X, Y) :- path(X, Z), edge(Z, Y). path(X, Y) :- edge(X, Y).
                 fib(0, 0). fib(1, 1). fib(N, F) :- N > 1, A is N-1, B is N-2, fib(A, G), fib(B, H), F is G+H.
                 even(0). even(N) :- odd(M), M < 6, N is M+1. odd(N) :- even(M), N is M+1.
                 cost(a, 0). cost(Y, C) :- cost(X, B), edge(X, Y), C is B+1. top(k, X) :- member(X, [1, 3, 2]).
                 one(k, X) :- member(X, [2, 1]). end(k, X) :- member(X, [2, 1]). all(k, [X]) :- member(X, [b, a]).
                 join(A, B, C) :- ord_union(A, B, C). sum --> sum, [+], [1]. sum --> [1]. win(X) :- member(X-Y, [a-b, b-c]), tnot(win(Y)).").
setof(Y, path(a, Y), L). aggregate_all(count, path(_, _), N). fib(100, F). setof(X, even(X), L). setof(X-C, cost(X, C), L).
top(k, X). one(k, X). end(k, X). all(k, X). phrase(sum, [1, +, 1]). setof(X, win(X), L). predicate_property(fib(_, _), tabled).
abolish_all_tables, fib(10, F). abolish_table_subgoals(fib(_, _)). abolish_module_tables(user). abolish_private_tables.
table(_). table(1). table(p(foo)). fib(5, _), current_table(fib(5, _), _).
:- load(messages, ":- multifile prolog:message//1. prolog:message(mine(X)) --> ['Mine: ~w'-[X], nl, second].").
:- assertz((message_hook(mine(_), Kind, Lines) :- print_message_lines(current_output, Kind, Lines))).
print_message(warning, mine(1)). print_message(silent, mine(1)). print_message(silent, foo). message_to_string(mine(1), S).
message_to_string(format("~w", [a]), S). print_message_lines(current_output, '> ', ['a~w'-[1], nl, b]).
print_message_lines(current_output, kind(error), [a]). print_message_lines(current_output, '', [ansi(bold, '~w', [a]), flush]).
