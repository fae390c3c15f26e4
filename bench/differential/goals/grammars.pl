:- use_module(library(dcg/basics)), use_module(library(dcg/high_order)).
:- use_module(library(csv)), use_module(library(pure_input)).
:- assertz((file(Name, Text) :- open(Name, write, S), write(S, Text), close(S))).
:- assertz((text(Name, Text) :- read_file_to_codes(Name, Text, [type(binary)]))).
vary(integer(X, `-12a`, R)). vary(integer(12, X, [])). phrase(integer(X), `+1`). phrase(integer(X), `-`).
vary(number(X, `1.5e3x`, R)). number(1.5, X, []). vary(float(X, `1.5`, R)). phrase(float(X), `1`). float(1.5, X, []).
member(_T, [`1.e`, `1e`, `1E+2`, `1e-2`, `-0.0`, `.5`, `1.`, `0x1`, `1_0`]), phrase(number(X), _T, R).
vary(xinteger(X, `fF`, R)). xinteger(255, X, []). xinteger(-255, X, []). phrase(xdigits(X), `a1g`, R).
vary(digit(X, `1`, R)). vary(digits(X, `12a`, R)). vary(blanks(` \t\na`, R)). vary(whites(` \t\n`, R)).
phrase(blank, `\n`). phrase(white, `\n`). phrase(blanks_to_nl, ` \n a`, R). phrase(blanks_to_nl, ` a`, R).
vary(nonblanks(X, `ab c`, R)). phrase(nonblank(X), ` `). vary(string(X, `ab`, R)).
vary(string_without(`,`, X, `a,b`, R)). phrase(string_without(",;", X), `a;b`, R). vary(eos([], R)).
phrase(eol, `\r\na`, R). phrase(eol, `a`, R). phrase(eol, []). vary(remainder(X, `ab`, R)).
phrase(alpha_to_lower(X), `A`). phrase(alpha_to_lower(X), `1`). phrase(alpha_to_lower(0'a), X).
vary(atom(ab, X, [])). phrase(atom(ab), `abc`, R). vary(prolog_var_name(X, `Ab_1 `, R)).
phrase(sequence(digit, X), `12`, R). phrase(sequence(digit, `,`, X), `1,2`, R). phrase(sequence(digit, `,`, X), `1,`, R).
phrase(sequence(digit, `,`, X), `a`, R). phrase(sequence(integer, `,`, [1, 2]), X). phrase(sequence(integer, `,`, []), X).
phrase(sequence(`[`, integer, (`,`, blanks), `]`, X), `[1, 2]`). phrase(sequence(`[`, integer, `,`, `]`, X), `[]`).
phrase(optional(digit(X), {X = none}), `1`, R). phrase(optional(digit(X), {X = none}), `a`, R).
phrase(foreach(member(X, [1, 2]), integer(X)), L). phrase(foreach(member(X, [1, 2]), integer(X), `,`), L).
phrase(csv(X), `a, b,1,"2",1.5,"x""y",0x1A,\r\n,,,,,,,`). phrase(csv(X), `a\n\nb\n`). phrase(csv(X), `a,b\nc`).
phrase(csv(X), []). phrase(csv(X), `"a\nb",c"d`). phrase(csv(X), `"a`). phrase(csv(X), `"a"b`). phrase(csv(X), `a\rb`).
phrase(csv(X, [separator(0';), functor(r), convert(false), case(up)]), `a;1`).
phrase(csv(X, [strip(true)]), ` a , 1 `). phrase(csv(X, [strip(true)]), ` "a" ,b`).
phrase(csv(X, [match_arity(false)]), `a,b\nc`). phrase(csv(X, [arity(3)]), `a,b`).
phrase(csv(X, [ignore_quotes(true)]), `"a",b`). phrase(csv(X, [skip_header(#)]), `#a\n#b\nc,d`).
phrase(csv([row(a, 'b,c', 1, "x y", 'q"', '', 'a\nb')]), _C), atom_codes(X, _C).
file('a.csv', 'a,1\r\n"b\nc",2\r\n'), csv_read_file('a.csv', X). csv_read_file('missing.csv', X).
csv_read_file_row('a.csv', X, []). file('a.tsv', 'a\tb,c\n'), csv_read_file('a.tsv', X).
open('a.csv', read, _S), csv_options(_O, []), csv_read_row(_S, X, _O), csv_read_row(_S, Y, _O), csv_read_row(_S, Z, _O).
csv_write_file('b.csv', [r(a, 1), r('b,', 2.5)]), text('b.csv', X). csv_write_stream(current_output, [r(a, b)], []).
file('n.txt', '12 ab\ncd'), phrase_from_file((integer(X), blanks, remainder(_)), 'n.txt').
phrase_from_file((string(X), `b`, remainder(_)), 'n.txt'). phrase_from_file(integer(X), 'n.txt').
phrase_from_file((string(_), `c`, lazy_list_character_count(X), remainder(_)), 'n.txt').
phrase_from_file((string(_), `c`, lazy_list_location(file(_, L, C, N)), remainder(_)), 'n.txt').
phrase_from_file((`12`, syntax_error(bad)), 'n.txt'). phrase_from_file(eos, 'missing.txt').
file('e.txt', ''), phrase_from_file(eos, 'e.txt').
open_string("ab", _S), stream_to_lazy_list(_S, _L), _L = [X, Y|_T], _T = [].
