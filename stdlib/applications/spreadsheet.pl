:- module(spreadsheet, [read_sheet/3, read_sheet_rows/3, row_error/3, write_sheet/3]).

/** <module> Tables as people save them

Reads and writes a CSV file with a row of headings. In reading, the separator, the encoding, a title above the
headings, blank rows, blanks around fields and the country's way of writing numbers make no difference.
A template such as part(name:key, weight:number) says which columns to take, and their types:

    text                    an atom that is not empty; a warning if the column has both Saw and saw
    key                     a text that no other row has in this column
    name                    a text; an error if the sheet's names include both Saw and saw
    any_text                a text that is not compared with the others
    number, positive        an integer or a float; one above 0
    integer, nonneg, natural, between(Low, High)      a whole number
    oneof(Atoms)            one of these, in capitals or not
    words(Type)             a list, with blanks between its items
    either(Type1, Type2)    the first that fits
    optional(Type, Default) Default if the field is empty

A mistake raises error(bad_row(File, Row, Cause), _). Rows count from 1, as a spreadsheet shows them.
*/

:- use_builtins('clp.formats.spreadsheet').
:- use_builtins('clp.formats.saving').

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
    absolute_file_name(File, Path, [access(read)]),
    '$read_sheet'(File, Path, Template, Rows).

%!  row_error(+Place, +Format, +Arguments) is det.
%   Raises an error that names the file and the row of Place, with a cause written as by format/2.
row_error(row(File, Row), Format, Arguments) :-
    format(string(Cause), Format, Arguments),
    throw(error(bad_row(File, Row, Cause), _)).

%!  write_sheet(+File, +Template, +Records) is det.
%   Writes the file from which read_sheet/3 gives Records. A text that looks like a formula stays text.
%   ?- write_sheet('parts.csv', part(name:key, weight:number), [part(bolt, 1.5)]).
write_sheet(File, Template, Records) :-
    '$sheet_text'(File, Template, Records, Text, Marked),
    '$save_text'(File, Text, utf8, Marked).
