is_list([a]). atomic("a"). compound([a]). callable(a). rational(1). is_dict(a). acyclic_term(a). 1 =\= 2. 1 =< 1. 1 >= 2. is_most_general_term(f(X, X)).
string_to_list("a", L). string_bytes("é", B, utf8). string_bytes(S, [195, 169], utf8). phrase(utf8_codes([233]), L). phrase(utf8_codes(C), [195, 169]).
atomic_concat(a, 1, X). ansi_format([bold], "~w", [a]). current_output(_S), print_term([a, f('B')], [output(_S)]). portray_text(true), print(`hello`), portray_text(false).
write_ln(a). hash_term(_, H). on_exception(X, raise_exception(a), true). prolog_flag(bounded, X). simple(a). genarg(N, f(a), X). unknown(X, X).
reconsult(none). compile(none). mode(p(+)). det(p/1). module_transparent(p/1). module(user). expects_dialect(swi). redefine_system_predicate(p(_)).
arithmetic_function(succ/1). arithmetic_expression_value(1+2, X). predicate_options(p/1, 1, []).
reexport(library(lists), [last/2]). compile_aux_clauses([]). list_debug_topics. statistics.
term_expansion(a, _). term_expansion(a, _, _, _). goal_expansion(a, _). goal_expansion(a, _, _, _). dcg_translate_rule((a --> b), _, X, _).
assertz(r(1), _R), rule(r(_A), X, _R). tnot(1). record(1). random_property(state(_S)). ( maybe -> true ; true ). once(current_type(atom, X, _B)).
format_to_chars("~w", [a], C). write_to_chars(a, C). with_output_to_chars(write(a), C). read_from_chars(`f(X).`, T).
read_term_from_chars(`f(X).`, T, []). open_chars_stream(`a`, _S), get_char(_S, C). open_codes_stream(`a`, _S), get_char(_S, C).
format_to_codes("~w", [a], C). format_to_codes("~w", [a], C, T). write_to_codes('A', C). write_term_to_codes('A', C, [quoted(true)]).
with_output_to_codes(write(a), C). with_output_to_codes(write(a), C, T). read_from_codes(`f(X).`, T). read_term_from_codes(`X.`, T, [variable_names(N)]).
each(member(Code, `aZ_1.'\n`),
     findall(Test, ( member(Test, [is_alnum(Code), is_ascii(Code), is_cntrl(Code), is_csym(Code), is_csymf(Code), is_endfile(Code),
                                   is_endline(Code), is_graph(Code), is_lower(Code), is_newline(Code), is_period(Code), is_print(Code),
                                   is_punct(Code), is_quote(Code), is_upper(Code), is_white(Code)]),
                     Test ), Tests)).
is_print(32).
ht_new(_T), ht_is_hashtable(_T), ht_put(_T, b, 1), ht_put_new(_T, a, 2), ht_update(_T, b, O, 3), ht_pairs(_T, P), ht_size(_T, N).
ht_pairs(_T, [a-1, b-2]), ht_del(_T, a, V), ht_keys(_T, K), once(ht_gen(_T, B, C)). ht_new(_T), ht_put(_T, a, 1, 0, A), ht_put(_T, a, 2, 0, B).
ht_new(_T), ( ht_put(_T, a, 1), fail ; ht_get(_T, a, _) ). ht_new(_T), ht_put(_T, _, 1). ht_get(a, b, _).
trie_new(_T), is_trie(_T), trie_insert(_T, f(_), 1), trie_lookup(_T, f(_), V), \+ trie_insert(_T, f(_), 1), trie_gen(_T, K, W).
trie_new(_T), trie_update(_T, a, 1), trie_update(_T, a, f(2)), trie_delete(_T, a, V), \+ trie_lookup(_T, a, _), trie_destroy(_T).
trie_new(_T), trie_insert(_T, a), trie_gen(_T, K). trie_new(_T), trie_insert(_T, a, 1), trie_insert(_T, a, 2). trie_lookup(a, b, _).
concurrent_maplist(atom, [a]). concurrent_maplist(succ, [1], L). concurrent_maplist(plus, [1], [2], L). concurrent_forall(member(X, [a]), atom(X)).
set_prolog_stack(global, min_free(100)).
>>([A,B,C], plus(A, B, C), 1, 2, X). >>([A], plus(A), 1, 2, X, 4). >>([_,_,_,_], =(X), 1, 2, 3, 4, 5). >>([_,_,_,_,_], =(X), 1, 2, 3, 4, 5, 6).
>>([_,_,_,_,_,_], =(X), 1, 2, 3, 4, 5, 6, 7). /({X}, =(X), 1). /({}, =, X, 1). /({}, plus, 1, 2, X). /({}, call, plus, 1, 2, X).
/({}, call, call, plus, 1, 2, X). /({}, call, call, call, plus, 1, 2, X). /({}, call, call, call, call, plus, 1, 2, X). lambda_calls([X]>>f(X), G).
