% Calls to vary, for the predicates whose first call in another topic is a mistake or depends on what came before.
:- use_module(library(dcg/basics)), use_module(library(record)).
:- open(data, write, S), write(S, abc), close(S), open('empty.pl', write, E), close(E), make_directory(folder).
:- open_string(":- table lost/1. lost(_) :- fail. choice(1). choice(2).", S), load_files(tabled, [stream(S)]).
vary(( open(data, read, _S, [type(binary)]), set_input(_S) ), get_byte(B)). vary(open_string("a", _S), set_input(_S)).
vary(exists_directory(folder)). vary(read_file_to_codes(data, C, [])). vary(reconsult(empty)). vary(compile(empty)).
vary(assertz(fact(1), _R), erase(_R)). vary(assertz(fact(1), _R), instance(_R, X)).
vary(assertz(fixed(1)), compile_predicates([])). vary(meta_predicate(twice(0))). vary(table(later/1)). vary(tnot(lost(1))).
vary(xdigit(W, `a`, R)). vary(lazy_list_character_count(C, `a`, R)). vary(lazy_list_location(L, `a`, R)). vary(syntax_error(bad, `a`, R)).
vary(reduced(choice(K))). vary(reduced(K, choice(K), [])). vary('>>'([A], call(plus, A), 1, 2, X)). vary('>>'([A], call(A), plus, 1, 2, X)).
vary(lambda_calls('>>'([X], f(X), a), G)).
