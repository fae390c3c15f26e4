:- module(csv,
          [ csv//1, csv//2, csv_read_file/2, csv_read_file/3, csv_read_stream/3, csv_read_file_row/3,
            csv_read_row/3, csv_options/2, csv_write_file/2, csv_write_file/3, csv_write_stream/3
          ]).

/** <module> Comma-separated values

A record is a term such as row(a, 1, 'b c'). The options, with their defaults:

    separator(0',)        a tab for a file named .tsv
    functor(row)          the name of the records
    arity(_)              their number of fields
    match_arity(true)     a record with another number of fields is an error
    convert(true)         a field that spells a number becomes one
    case(preserve)        or up or down
    strip(false)          drop the blanks around fields
    ignore_quotes(false)  a double quote is an ordinary character
    skip_header(_)        skip the lines at the start that begin with this text
    escape_formulas(false)  in writing, an apostrophe goes before text that a spreadsheet would run
*/

:- use_module(library(dcg/basics), [eos//0, string_without//2]).
:- use_builtins('clp.formats.csv_text').
:- use_builtins('clp.formats.saving').

%!  csv_options(-Compiled, +Options) is det.
%   Compiled is the form of Options that csv_read_row/3 takes.
csv_options(settings(syntax(Separator, Strip, Literal), Convert, Case, shape(Name, Arity, Match)), Options) :-
    setting(separator, code, 0',, Options, Separator),
    setting(strip, boolean, false, Options, Strip),
    setting(ignore_quotes, boolean, false, Options, Literal),
    setting(convert, boolean, true, Options, Convert),
    setting(case, oneof([preserve, up, down]), preserve, Options, Case),
    setting(functor, atom, row, Options, Name),
    setting(match_arity, boolean, true, Options, Match),
    option(arity(Arity), Options, _).

setting(Name, Type, Default, Options, Value) :-
    Option =.. [Name, Value],
    option(Option, Options, Default),
    must_be(Type, Value).

%!  csv(?Rows)// is semidet.
%   The codes are these records. Generates them if Rows is ground.
csv(Rows) --> csv(Rows, []).

%!  csv(?Rows, +Options)// is semidet.
%   As csv//1, with options.
csv(Rows, Options) -->
    (   { ground(Rows) }
    ->  { rows_text(Rows, Options, Text), string_codes(Text, Codes) },
        Codes
    ;   { csv_options(Settings, Options) },
        ( { option(skip_header(Lead), Options) } -> { atom_codes(Lead, Codes) }, header(Codes) ; [] ),
        rows(Settings, Found),
        { Rows = Found }
    ).

header(Lead) --> ( Lead, string_without(`\r\n`, _), line_end, \+ eos -> header(Lead) ; [] ).

rows(Settings, Rows) -->
    ( eos -> { Rows = [] } ; row(Settings, none, Row), { Rows = [Row|Later] }, rows(Settings, Later) ).

% Stream, unless it is none, continues a quoted field.
row(settings(Syntax, Convert, Case, Shape), Stream, Row) -->
    fields(Syntax, Stream, Fields),
    { values(Fields, Convert, Case, Values), record(Shape, Values, Row) }.

fields(Syntax, Stream, [Field|Fields]) -->
    { Syntax = syntax(Separator, Strip, Literal) },
    padding(Strip, Separator),
    (   { Literal == false }, [0'"]
    ->  quoted(Stream, Field), padding(Strip, Separator)
    ;   unquoted(Separator, Codes),
        { Strip == true -> split_string(Codes, "", " \t", [Text]), string_codes(Text, Field) ; Field = Codes }
    ),
    ( [Separator] -> fields(Syntax, Stream, Fields) ; line_end, { Fields = [] } ).

padding(false, _) --> [].
padding(true, Separator) -->
    ( [Code], { Code =\= Separator, ( Code =:= 32 ; Code =:= 9 ) } -> padding(true, Separator) ; [] ).

unquoted(Separator, Codes) -->
    (   [Code], { Code =\= Separator, Code =\= 0'\n, Code =\= 0'\r }
    ->  { Codes = [Code|Rest] }, unquoted(Separator, Rest)
    ;   { Codes = [] }
    ).

quoted(Stream, Codes) -->
    (   [0'", 0'"] -> { Codes = [0'"|Rest] }, quoted(Stream, Rest)
    ;   [0'"] -> { Codes = [] }
    ;   [Code] -> { Codes = [Code|Rest] }, quoted(Stream, Rest)
    ;   refill(Stream), quoted(Stream, Codes)
    ).

refill(Stream, [], Codes) :- Stream \== none, '$csv_line'(Stream, Codes).

line_end --> ( [0'\n] -> [] ; [0'\r, 0'\n] -> [] ; [0'\r] -> [] ; eos ).

values([], _, _, []).
values([Codes|Fields], Convert, Case, [Value|Values]) :-
    ( Convert == true -> name(Constant, Codes) ; atom_codes(Constant, Codes) ),
    ( atom(Constant) -> in_case(Case, Constant, Value) ; Value = Constant ),
    values(Fields, Convert, Case, Values).

in_case(preserve, Atom, Atom).
in_case(up, Atom, Upper) :- upcase_atom(Atom, Upper).
in_case(down, Atom, Lower) :- downcase_atom(Atom, Lower).

record(shape(Name, Arity, Match), Values, Row) :-
    Row =.. [Name|Values],
    functor(Row, _, Found),
    (   Arity = Found -> true
    ;   Match == false -> true
    ;   domain_error(row_arity(Arity), Found)
    ).

%!  csv_read_file(+File, -Rows) is det.
%   Rows is the records of File.
csv_read_file(File, Rows) :- csv_read_file(File, Rows, []).

%!  csv_read_file(+File, -Rows, +Options) is det.
%   As csv_read_file/2, with options, which may include those of open/4.
csv_read_file(File, Rows, Given) :-
    file_options(File, Given, Options, Opening),
    setup_call_cleanup(open(File, read, Stream, Opening),
                       csv_read_stream(Stream, Rows, Options),
                       close(Stream)).

file_options(File, Given, Options, Opening) :-
    must_be(list, Given),
    (   file_name_extension(_, Extension, File), downcase_atom(Extension, tsv)
    ->  merge_options(Given, [separator(0'\t)], Options)
    ;   Options = Given
    ),
    include(for_open, Given, Opening).

for_open(encoding(_)).
for_open(bom(_)).

%!  csv_read_stream(+Stream, -Rows, +Options) is det.
%   Rows is the rest of the records of Stream.
csv_read_stream(Stream, Rows, Options) :-
    csv_options(Settings, Options),
    skip_header(Stream, Options),
    remaining_rows(Stream, Settings, Found),
    Rows = Found.

skip_header(Stream, Options) :-
    (   option(skip_header(Lead), Options),
        string_length(Lead, Length),
        peek_string(Stream, Length, Start),
        Start \== "",
        atom_string(Lead, Start)
    ->  '$csv_line'(Stream, _),
        skip_header(Stream, Options)
    ;   true
    ).

remaining_rows(Stream, Settings, Rows) :-
    (   next_row(Stream, Settings, Row)
    ->  Rows = [Row|Later], remaining_rows(Stream, Settings, Later)
    ;   Rows = []
    ).

next_row(Stream, Settings, Row) :-
    line_count(Stream, Line),
    '$csv_line'(Stream, Codes),
    (   row(Settings, Stream, Row, Codes, [])
    ->  true
    ;   format(atom(Message), "line ~d: a quoted field is not closed, or text follows it", [Line]),
        throw(error(syntax_error(illegal_csv_record), context(_, Message)))
    ).

%!  csv_read_row(+Stream, -Row, +Compiled) is det.
%   Row is the next record of Stream, or end_of_file. Compiled comes from csv_options/2.
csv_read_row(Stream, Row, Settings) :-
    ( next_row(Stream, Settings, First) -> Row = First ; Row = end_of_file ).

%!  csv_read_file_row(+File, -Row, +Options) is nondet.
%   Row is a record of File, read on backtracking. With the option line(Line), it starts on that line.
csv_read_file_row(File, Row, Given) :-
    file_options(File, Given, Options, Opening),
    csv_options(Settings, Options),
    option(line(Line), Options, _),
    setup_call_cleanup(open(File, read, Stream, Opening),
                       ( skip_header(Stream, Options), some_row(Stream, Settings, Line, Row) ),
                       close(Stream)).

some_row(Stream, Settings, Line, Row) :-
    line_count(Stream, Here),
    next_row(Stream, Settings, Next),
    (   Line = Here, Row = Next
    ;   some_row(Stream, Settings, Line, Row)
    ).

%!  csv_write_file(+File, +Rows) is det.
%   Writes the records to File.
csv_write_file(File, Rows) :- csv_write_file(File, Rows, []).

%!  csv_write_file(+File, +Rows, +Options) is det.
%   As csv_write_file/2, with options. An error leaves the file as it was.
csv_write_file(File, Rows, Given) :-
    file_options(File, Given, Options, _),
    rows_text(Rows, Options, Text),
    option(encoding(Encoding), Options, utf8),
    option(bom(Marked), Options, false),
    '$save_text'(File, Text, Encoding, Marked).

%!  csv_write_stream(+Stream, +Rows, +Options) is det.
%   Writes the records to Stream, each ending in a carriage return and a newline.
csv_write_stream(Stream, Rows, Options) :- rows_text(Rows, Options, Text), write(Stream, Text).

rows_text(Rows, Options, Text) :-
    csv_options(settings(syntax(Separator, _, _), _, _, _), Options),
    setting(escape_formulas, boolean, false, Options, Escaped),
    '$csv_text'(Rows, Separator, Escaped, Text).
