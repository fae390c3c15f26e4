:- dynamic((p/1, q/2, r/0)), assertz(p(1)), assertz(p(2)), assertz((q(X, Y) :- p(X), ( Y = 1 ; \+ Y ))).
:- open_string("s(1). s(X) :- p(X). m(G) :- G. :- meta_predicate m(0). :- multifile mf/1. u(a) => true. u(X), X > 1 => p(X).", S),
   load_files(static, [stream(S)]).
vary(clause(p(X), B)). clause(q(X, Y), B). clause(s(X), B). clause(atom(_), B). clause(nothing, B). clause(m(G), B).
clause(p(1), true, _R), clause(H, B, _R). clause(p(2), _, _R), nth_clause(H, N, _R). nth_clause(p(_), 2, _R), clause(H, _, _R).
clause(s(1), _, _R), clause_property(_R, fact), clause_property(_R, predicate(P)). clause(p(_), _, foo). rule(s(_), R). rule(u(_), R).
vary(assertz(t(1))). vary(asserta(t(0))). assert(t(2)). t(X). vary(assertz(t(3), _)). asserta(t(4), _R), erase(_R), \+ t(4).
assert(t(5), _R), instance(_R, X). assertz((t(_) :- 1)). assertz((t(_) :- a, 1)). assertz((_ :- true)). assertz((1 :- true)).
assertz(atom(a)). assertz((a, b)). assertz(s(3)). assertz(append(a, b, c)). assertz(other:t(9)), other:t(X).
assertz((other:w :- p(1))), clause(other:w, B). assertz(other:(w2 :- p(1))), clause(other:w2, B). _X = f(_X), assertz(cyclic(_X)).
assertz((v(X) :- X)), clause(v(Y), B). assertz((ssu(a) => true)), ssu(a), ssu(_). dif(_X, a), assertz(at(_X)), at(a).
assertz(txt("s", 1.5, 1r3, 100000000000000000000)), txt(A, B, C, D). assertz(plus(a, b, c)).
vary(retract(t(0))). retract(t(X)). retract((q(_, _) :- true)). retract(s(_)). retract(atom(_)). retract((_ :- true)).
vary(retractall(t(_))). retractall(s(_)). retractall(fresh(_)), fresh(_). retractall(atom(_)).
assertz(g(1)), assertz(g(2)), g(X), assertz(g(3)). retractall(g(_)), assertz(g(1)), assertz(g(2)), g(X), retractall(g(_)).
assertz(h(1)), assertz(h(2)), retract(h(X)), ignore(retract(h(2))).
vary(abolish(gone/1)). assertz(k(1)), abolish(k/1), k(_). assertz(k2(1)), abolish(k2, 1), current_predicate(k2/1). abolish(atom/1).
abolish(k/a). abolish(k/(-1)). abolish(1/1). abolish(_/1).
vary(dynamic(d/1)). dynamic([d1/1, d2//1]), d2(_, _, _). dynamic(atom/1). dynamic(d3/1 as incremental), d3(_).
dynamic([d4/1], [incremental(true)]), d4(_). vary(discontiguous(d5/1)). vary(multifile(d6/1)). d6(_). thread_local(d7/1), d7(_).
public(p/1). volatile(p/1). non_terminal(d2//1). assertz(cp(1)), compile_predicates([cp/1]), assertz(cp(2)).
copy_predicate_clauses(p/1, p2/1), p2(X).
vary(current_predicate(p/1)). current_predicate(q/N). current_predicate(r/0). current_predicate(M:q/2). current_predicate(nothing/_).
current_predicate(s, H). current_predicate(N, s(_)). current_predicate(mf/1). current_predicate(atom/1). current_predicate(a/b).
each(( member(H, [p(_), s(_), r, m(_), mf(_), u(_), nothing, atom_length(_, _), findall(_, _, _), last(_, _)]),
       member(P, [defined, dynamic, static, built_in, system, multifile, visible, ssu, meta_predicate(_)]) ),
     predicate_property(H, P)).
predicate_property(p(_), number_of_clauses(N)). predicate_property(s(_), number_of_rules(N)). predicate_property(r, number_of_clauses(N)).
predicate_property(last(_, _), imported_from(M)). predicate_property(s(_), line_count(N)). predicate_property(1, defined).
predicate_property(m(_), transparent). predicate_property(lists:last(_, _), exported). predicate_property(s(_), implementation_module(M)).
listing(p/1). listing(q). listing(s/1). listing(u/1). listing(r/0). listing(s/1, []). with_output_to(string(_S), r:listing). portray_clause(f(X, Y, X, "s", 'A')).
vary(recorda(k, a)). vary(recordz(k, b)). recorded(k, b). recorda(k3, a, _R), recorded(K, V, _R). recordz(f(x), 1, _), recorded(f(y), X).
recordz(k4, a, _R), erase(_R), recorded(k4, _). recordz(k4, f(_), _R), instance(_R, X). erase(_). instance(_, _).
recordz(k5, a, _R), erase(_R), erase(_R). current_key(k).
vary(flag(f, Old, 1)). flag(n, O, O+1), flag(n, N, N). flag(g(a), _, 5), flag(g(b), X, X). set_flag(s, 3), get_flag(s, X). current_flag(s).
vary(nb_setval(v, 1)). vary(b_setval(v, 1)). vary(nb_getval(v, X)). vary(b_getval(v, X)). b_setval(w, f(X)), b_getval(w, Y).
nb_setval(w, 1), ( b_setval(w, 2), fail ; b_getval(w, X) ). nb_setval(w, f(X)), nb_getval(w, Y). nb_linkval(w, a), nb_current(w, X).
nb_delete(w), nb_current(w, _). nb_delete(never). ( b_setval(once, 1), fail ; nb_current(once, X) ).
nb_setval(c, c(0)), nb_getval(c, _C), nb_setarg(1, _C, 1), nb_getval(c, X).
each(member(F, [bounded, max_integer, min_integer, double_quotes, back_quotes, unknown, occurs_check, iso, prefer_rationals,
                integer_rounding_function, max_arity, dialect, float_overflow, float_max, gc, optimise, char_conversion,
                debug, version, version_data, unix, autoload, character_escapes, float_format, rational_syntax, float_rounding,
                toplevel_print_anon, on_error, on_warning, tmp_dir, traditional, nothing]),
     current_prolog_flag(F, V)).
vary(set_prolog_flag(gc, true)). set_prolog_flag(gc, true). vary(current_prolog_flag(gc, V)). set_prolog_flag(bounded, true). set_prolog_flag(double_quotes, a).
create_prolog_flag(mine, 1, []), set_prolog_flag(mine, 2), current_prolog_flag(mine, X).
create_prolog_flag(mine, 3, [keep(true)]), current_prolog_flag(mine, X).
create_prolog_flag(fixed, 1, [access(read_only)]), set_prolog_flag(fixed, 2).
each(member(V, [true, error]), setup_call_cleanup(set_prolog_flag(occurs_check, V), \+ X = f(X), set_prolog_flag(occurs_check, false))).
each(member(V, [codes, chars, atom, string]), ( set_prolog_flag(double_quotes, V), term_to_atom(X, '"ab"') )).
setup_call_cleanup(set_prolog_flag(float_format, '~3f'), ( write(1.5), print([0.25]) ), set_prolog_flag(float_format, '~15|')).
