:- module(spreadsheet, [read_sheet/3, read_sheet_rows/3, row_error/3]).

/** <module> Tables as people save them

Reads a CSV file whose first row names its columns. Commas, semicolons or tabs may separate the fields.
A byte order mark, any line ending, blank rows, blanks around fields and decimal commas make no difference.
A template such as part(name:key, weight:number) says which columns to take, and their types:

    text                    an atom that is not empty
    key                     a text that no other row has in this column
    number, positive        an integer or a float; one above 0
    integer, nonneg, natural, between(Low, High)      a whole number
    oneof(Atoms)            one of these, in capitals or not
    words(Type)             a list, with blanks between its items
    either(Type1, Type2)    the first that fits
    optional(Type, Default) Default if the field is empty

A mistake raises error(bad_row(File, Row, Cause), _). Rows count from 1, as a spreadsheet shows them.
*/

:- use_module(library(csv), [csv//2]).
:- use_module(library(dcg/basics), [digits//1, eos//0]).

:- multifile prolog:error_message//1.

prolog:error_message(bad_row(File, Row, Cause)) --> ['~w, row ~d: ~w'-[File, Row, Cause]].

%!  read_sheet(+File, +Template, -Records) is det.
%   Records has a term like Template for each row of a CSV file, with a value for each Column:Type.
%   ?- read_sheet('parts.csv', part(name:key, weight:number), Parts).
read_sheet(File, Template, Records) :-
    read_sheet_rows(File, Template, Rows),
    pairs_values(Rows, Records).

%!  read_sheet_rows(+File, +Template, -Rows) is det.
%   As read_sheet/3, but each of Rows is Place-Record, where Place is for row_error/3.
read_sheet_rows(File, Template, Rows) :-
    must_be(compound, Template),
    Template =.. [Name|Columns],
    read_file_to_string(File, Text, []),
    split_lines(Text, Lines),
    dialect(Lines, Separator, Table),
    filled_rows(Table, Separator, File, 1, Filled),
    (   Filled = [Top-Headings|Body] -> true ; row_error(row(File, 1), "the file is empty", []) ),
    maplist(plain_word, Headings, Names),
    maplist(column_position(Top, Names), Columns, Positions),
    maplist(record(Name, Columns, Positions, Names, Separator), Body, Found),
    forall(nth1(Index, Columns, Column:key), distinct_keys(Found, Index, Column)),
    Rows = Found.

%!  row_error(+Place, +Format, +Arguments) is det.
%   Raises an error that names the file and the row of Place, with a cause written as by format/2.
row_error(row(File, Row), Format, Arguments) :-
    format(string(Cause), Format, Arguments),
    throw(error(bad_row(File, Row, Cause), _)).

split_lines(Text, Lines) :-
    atomic_list_concat(Parts, '\r\n', Text),
    atomic_list_concat(Parts, '\n', Plain),
    split_string(Plain, "\n\r", "", Lines).

% A spreadsheet does not show a first line such as sep=; as a row.
dialect([First|Lines], Separator, Table) :-
    (   string_concat("sep=", Mark, First), string_codes(Mark, [Separator])
    ->  Table = Lines
    ;   Table = [First|Lines], separator(Table, Separator)
    ).

% The headings hold no decimal comma, so they show the separator best.
separator(Lines, Separator) :-
    (   member(Line, Lines),
        \+ split_string(Line, "", " \t,;", [""])
    ->  string_codes(Line, Codes),
        aggregate_all(max(Count, Code),
                      ( member(Code, `,;\t`), aggregate_all(count, member(Code, Codes), Count) ),
                      max(_, Separator))
    ;   Separator = 0',
    ).

filled_rows([], _, _, _, []).
filled_rows([Line|Lines], Separator, File, Number, Rows) :-
    string_codes(Line, Codes),
    fields(Codes, Lines, Separator, row(File, Number), Fields, Later),
    ( maplist(==(''), Fields) -> Rows = Rest ; Rows = [row(File, Number)-Fields|Rest] ),
    Next is Number + 1,
    filled_rows(Later, Separator, File, Next, Rest).

% A quoted field may go on in the next line, and its line break is read as a blank.
fields(Codes, Lines, Separator, Place, Fields, Later) :-
    (   phrase(csv(Parsed, [separator(Separator), convert(false)]), Codes)
    ->  ( Parsed = [Row] -> Row =.. [_|Padded] ; Padded = [] ),
        maplist(trimmed, Padded, Fields),
        Later = Lines
    ;   aggregate_all(count, member(0'", Codes), Quotes),
        Quotes mod 2 =:= 1,
        closing_lines(Lines, More, Rest)
    ->  append(Codes, More, Longer),
        fields(Longer, Rest, Separator, Place, Fields, Later)
    ;   row_error(Place, "a quoted field is not closed, or text follows it", [])
    ).

closing_lines([Line|Lines], [32|Codes], Rest) :-
    string_codes(Line, Own),
    (   memberchk(0'", Own)
    ->  Codes = Own, Rest = Lines
    ;   append(Own, More, Codes), closing_lines(Lines, More, Rest)
    ).

trimmed(Padded, Field) :- split_string(Padded, "", " \t\u00A0", [Text]), atom_string(Field, Text).

plain_word(Written, Word) :-
    downcase_atom(Written, Lower),
    atomic_list_concat(Parts, ' ', Lower),
    atomic_list_concat(Parts, '_', Word).

column_position(Place, Names, Column, Position) :-
    ( Column = Name:_ -> plain_word(Name, Word) ; type_error(column, Column) ),
    findall(Index, nth1(Index, Names, Word), Indices),
    (   Indices = [Position] -> true
    ;   Indices == [] -> row_error(Place, "no column is headed ~w", [Name])
    ;   row_error(Place, "more than one column is headed ~w", [Name])
    ).

record(Name, Columns, Positions, Headings, Separator, Place-Fields, Place-Record) :-
    (   nth1(Index, Fields, Field), Field \== '', \+ ( nth1(Index, Headings, Heading), Heading \== '' )
    ->  row_error(Place, "field ~d, \"~w\", is under no heading", [Index, Field])
    ;   maplist(cell(Place, Separator, Fields), Columns, Positions, Values),
        Record =.. [Name|Values]
    ).

cell(Place, Separator, Fields, Column:Type, Position, Value) :-
    ( nth1(Position, Fields, Field) -> true ; Field = '' ),
    (   catch(value(Type, Separator, Field, Value), grouped_digits,
              row_error(Place, "~w is ~w, which could mean thousands or a fraction", [Column, Field]))
    ->  true
    ;   Field == ''
    ->  row_error(Place, "~w is empty", [Column])
    ;   expected(Type, Expected),
        row_error(Place, "~w must be ~w, not \"~w\"", [Column, Expected, Field])
    ).

value(Type, Separator, Field, Value) :-
    (   nonvar(Type), expected(Type, _) -> converted(Type, Separator, Field, Value)
    ;   domain_error(column_type, Type)
    ).

converted(text, _, Field, Field) :- Field \== ''.
converted(key, _, Field, Field) :- Field \== ''.
converted(number, Separator, Field, Number) :-
    atom_codes(Field, Codes),
    phrase(decimal(Separator, Number), Codes).
converted(positive, Separator, Field, Number) :- converted(number, Separator, Field, Number), Number > 0.
converted(integer, Separator, Field, Number) :- converted(number, Separator, Field, Number), integer(Number).
converted(nonneg, Separator, Field, Number) :- converted(integer, Separator, Field, Number), Number >= 0.
converted(natural, Separator, Field, Number) :- converted(integer, Separator, Field, Number), Number >= 1.
converted(between(Low, High), Separator, Field, Number) :-
    converted(integer, Separator, Field, Number),
    between(Low, High, Number).
converted(oneof(Atoms), _, Field, Atom) :-
    (   memberchk(Field, Atoms) -> Atom = Field
    ;   plain_word(Field, Word), member(Atom, Atoms), plain_word(Atom, Word)
    ).
converted(words(Type), Separator, Field, Values) :-
    atomic_list_concat(Parts, ' ', Field),
    exclude(==(''), Parts, Words),
    maplist(value(Type, Separator), Words, Values).
converted(either(First, Second), Separator, Field, Value) :-
    ( value(First, Separator, Field, Value) -> true ; value(Second, Separator, Field, Value) ).
converted(optional(Type, Default), Separator, Field, Value) :-
    ( Field == '' -> Value = Default ; value(Type, Separator, Field, Value) ).

expected(text, "a text").
expected(key, "a text").
expected(number, "a number").
expected(positive, "a number above 0").
expected(integer, "a whole number").
expected(nonneg, "a whole number from 0 up").
expected(natural, "a whole number from 1 up").
expected(between(Low, High), Text) :- format(string(Text), "a whole number from ~w to ~w", [Low, High]).
expected(oneof(Atoms), Text) :-
    atomic_list_concat(Atoms, ', ', Listed),
    string_concat("one of ", Listed, Text).
expected(words(Type), Text) :- expected(Type, Each), string_concat("words that are each ", Each, Text).
expected(either(First, Second), Text) :-
    expected(First, One), expected(Second, Other),
    atomic_list_concat([One, ' or ', Other], Text).
expected(optional(Type, _), Text) :- expected(Type, Text).

decimal(Separator, Number) -->
    ( "-" -> { Sign = -1 } ; "+" -> { Sign = 1 } ; { Sign = 1 } ),
    digits(Whole),
    ( [Mark], { memberchk(Mark, `.,`) } -> digits(Fraction) ; { Mark = none, Fraction = [] } ),
    exponent(Exponent),
    eos,
    {   append(Whole, Fraction, [_|_]),
        ( could_be_thousands(Separator, Whole, Mark, Fraction, Exponent) -> throw(grouped_digits) ; true ),
        (   Exponent == [], maplist(==(0'0), Fraction)
        ->  Codes = [0'0|Whole]
        ;   append([`0`, Whole, `.`, Fraction, `0`, Exponent], Codes)
        ),
        catch(number_codes(Size, Codes), error(syntax_error(_), _), fail),
        Number is Sign*Size
    }.

exponent(Codes) -->
    (   ( "e" ; "E" ), ( "-" -> { Lead = `e-` } ; ( "+" -> [] ; [] ), { Lead = `e` } ), digits([Digit|Digits])
    ->  { append(Lead, [Digit|Digits], Codes) }
    ;   { Codes = [] }
    ).

% Where commas separate fields, 1,250 usually means 1250, and so does 1.250 where semicolons do.
could_be_thousands(Separator, [First|Others], Mark, [_, _, _], []) :-
    First =\= 0'0,
    length(Others, Count), Count < 3,
    ( Separator =:= 0'; -> Mark == 0'. ; Mark == 0', ).

distinct_keys(Rows, Index, Column) :-
    findall(Key-Place, ( member(Place-Record, Rows), arg(Index, Record, Key) ), Pairs),
    msort(Pairs, Sorted),
    (   nextto(Key-row(_, First), Key-Again, Sorted)
    ->  row_error(Again, "~w \"~w\" is in row ~d already", [Column, Key, First])
    ;   true
    ).
