:- use_module(library(dcg/basics)).
:- open(data, write, S), format(S, "a(X). b.~nsecond line~n", []), close(S).
:- assertz((from(Type, Goal) :- setup_call_cleanup(( open(data, read, _, [type(Type), alias(in)]), set_input(in) ), once(Goal), close(in)))).
:- assertz((to(Type, Goal, Codes) :- setup_call_cleanup(open(out, write, _, [type(Type), alias(out)]), once(Goal), close(out)),
                                     read_file_to_codes(out, Codes, []))).
each(( member(Goal, [get_char(_), peek_char(_), get_code(_), peek_code(_), get0(_), get(_), read(_), read_term(_, []),
                     peek_char(in, _), get0(in, _), get_code(in, _), get(in, _), read_clause(in, _, []), line_position(in, _),
                     character_count(in, _), byte_count(in, _), read_line_to_codes(in, _, _), read_stream_to_codes(in, _, _),
                     get_char(b), get_char(1), get_code(a), read(b), get_byte(_), get_code(none, _), get_code(_, _)]) ),
     from(text, Goal)).
from(binary, ( get_byte(A), peek_byte(B), peek_byte(in, C) )). from(binary, get_byte(a)). from(text, ( skip(10), get_char(C) )).
from(text, at_end_of_stream). from(text, ( read_string(in, _, _), at_end_of_stream )). from(text, ( peek_char(_), read_pending_codes(in, C, []) )).
from(text, copy_stream_data(in, current_output)). from(text, copy_stream_data(in, current_output, 3)).
from(text, ( stream_property(_S, alias(in)), stream_property(_S, position(_P)), get_char(_), set_stream_position(in, _P), get_char(C) )).
from(text, ( skip(10), stream_property(_S, alias(in)), stream_property(_S, position(_P)), stream_position_data(line_count, _P, L) )).
each(member(P, [mode(_), input, output, eof_action(_), type(_), end_of_stream(_), reposition(_), encoding(_)]),
     from(text, ( current_input(_S), stream_property(_S, P) ))).
from(text, phrase_from_stream(remainder(_), in)). phrase_from_file(( string(_), "second", remainder(R) ), data, [encoding(utf8)]).
each(member(Goal, [put_char(out, a), put(out, 97), put_code(out, 97), tab(out, 1+1), writeln(out, 'A'), writeq(out, 'A'), print(out, 'A'),
                   write_canonical(out, 'A'+1), display(out, a+1), write_term(out, 'A', [quoted(true)]), flush_output(out),
                   portray_clause(out, f(_)), portray_clause(out, f(_), []), put_char(out, 1), put_code(out, -1), put_char(in, a)]),
     to(text, Goal, Codes)).
to(binary, put_byte(out, 97), C). to(binary, put_byte(out, 256), C). to(binary, ( current_output(_O), set_output(out), put_byte(98), set_output(_O) ), C).
put(97). vary(put_code(97)). writeln("a"). writeq('A'). display([a+1]). format("a~n"). sformat(S, "a"). flush_output. ttyflush.
writef('a\\n'). swritef(S, a). swritef(S, '%w', [a]). write_length(f('A'), L, [quoted(true)]). term_string(f('A'), S, [quoted(false)]).
current_output(_O), tell(log), telling(_T), write(a), told, append(log), write(b), told, set_output(_O), read_file_to_string(log, S, []).
see(data), seeing(_S), read(T), seen. see(none). open_null_stream(_S), write(_S, a), is_stream(_S), close(_S), \+ is_stream(_S).
vary(is_stream(user_error)). set_input(none). set_output(_). prompt(_Old, a), prompt(X, _Old). prompt1('').
char_conversion(a, a), current_char_conversion(a, X). char_conversion(1, a).
make_directory(d), exists_directory(d). make_directory(d). make_directory_path('d/e/f'). copy_file(data, 'd/c'). rename_file('d/c', 'd/b').
directory_files(d, _L), msort(_L, L). expand_file_name('d/*', L). same_file(data, 'd/../data'). time_file(data, _T), float(_T). time_file(none, _).
delete_file('d/b'). delete_file('d/b'). delete_directory('d/e/f'). delete_directory(d). delete_directory_and_contents(d), \+ exists_directory(d).
working_directory(_D, _D), chdir(_D), absolute_file_name(data, _F), atom_concat(_D, X, _F). chdir(none).
absolute_file_name(data, _F, [access(read)]), file_base_name(_F, B). absolute_file_name(none, _, [access(read)]).
absolute_file_name(none, _, [access(read), file_errors(fail)]). is_absolute_file_name('/a'). is_absolute_file_name(a). prolog_to_os_filename('a/b', F).
tmp_file(a, _F), atom(_F). tmp_file_stream(text, _F, _S), close(_S), delete_file(_F). wildcard_match("a*.{pl,c}", 'ab.c'). wildcard_match("[a-c]?", d1).
setenv('CLP_TEST', 1), getenv('CLP_TEST', X). unsetenv('CLP_TEST'), getenv('CLP_TEST', _). shell('exit 3', S). shell(true).
get_time(_T), float(_T). day_of_the_week(date(2020, 1, 1), D). format_time(atom(A), '%b', date(2020, 1, 1), posix). date(date(_A, _B, _C)).
csv_write_file(table, [row(a, 1)], [separator(0';)]), csv_read_file(table, R, [separator(0';)]). open_string("a,1", _S), csv_read_stream(_S, R, []).
