:- open(data, write, S), format(S, "f(X, Y, X).~nb.~n", []), close(S).

vary(format("~w and ~a~n", [f(x), b])).
vary(format(atom(_), "~w", [a])).
vary(format("~s", "ab")).
vary(with_output_to(string(S), write(a))).
format("~2d ~D ~8r ~2f ~e ~g ~c ~q ~p ~k", [314, 1234567, 64, 2r3, 1.5, 0.1, 65, 'A', 'B', [a+b]]).
format("~w~t~8|~t~w~6+~t~w~t~7+~`-t~30|~n", [a, b, c]).
vary(writef("%w and %d\\n", [a, 'B'])).
vary(write_term(f('A', 1+2), [quoted(true)])).
vary(write(current_output, a)).
vary(print(f('A'))).
vary(write_canonical([a, 'B', X, X])).
vary(portray_clause((a :- b, \+ c))).
vary(put_char(a)).
vary(nl(current_output)).
vary(tab(2)).
vary(term_to_atom(f(a), A)).
vary(term_string(T, "f(X, Y)")).
vary(atom_to_term('f(X, Y)', T, B)).
vary(read_term_from_atom('f(X)', T, [])).
vary(sformat(S, "~w", [a])).
vary(open_string("a. b", _S), read(_S, T)).
vary(open_string("f(X, Y, X).", _S), read_term(_S, T, [variable_names(V)])).
vary(open_string("ab", _S), get_char(_S, C)).
vary(open_string("ab", _S), peek_code(_S, C)).
vary(open_string("ab", _S), skip(_S, 0'a)).
vary(open_string("ab", _S), peek_string(_S, 1, P)).
vary(open_string("ab", _S), read_string(_S, 1, P)).
vary(open_string("a, b", _S), read_string(_S, ",", " ", E, P)).
vary(open_string("a\nb", _S), read_line_to_string(_S, L)).
vary(open_string("a\nb", _S), read_line_to_codes(_S, L)).
vary(open_string("a\nb", _S), read_stream_to_codes(_S, L)).
vary(open_string("ab", _S), at_end_of_stream(_S)).
vary(open_string("ab", _S), line_count(_S, N)).
vary(open_string("ab", _S), close(_S, [])).
vary(open_string("ab", _S), set_stream(_S, eof_action(error))).
vary(open(data, read, _S), seek(_S, 2, bof, N)).
vary(open(data, read, _S, [type(binary)]), get_byte(_S, B)).
vary(open(data, read, _S, [])).
vary(read_file_to_terms(data, Terms, [])).
vary(read_file_to_string(data, String, [])).
vary(exists_file(data)).
vary(size_file(data, N)).
vary(access_file(data, read)).
vary(file_base_name('a/b.c', B)).
vary(file_directory_name('a/b.c', D)).
vary(file_name_extension(B, E, 'a/b.c')).
vary(directory_file_path(a, b, P)).
vary(getenv('NO_SUCH_VARIABLE', V)).
vary(stamp_date_time(0, D, 'UTC')).
vary(date_time_stamp(date(2000, 1, 1, 0, 0, 0, 0, -, -), S)).
vary(format_time(atom(A), '%Y', 1000000000)).
vary(current_op(400, yfx, mod)).
vary(op(0, xfx, unused)).
