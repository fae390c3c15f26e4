:- module(read_util,
          [ read_line_to_string/2,
            read_line_to_codes/2,
            read_line_to_codes/3,
            read_stream_to_codes/2,
            read_stream_to_codes/3,
            read_file_to_string/3,
            read_file_to_codes/3,
            read_file_to_terms/3
          ]).

/** <module> Reading a line, a stream or a file at a time */

%!  read_line_to_string(+Stream, -Line) is det.
%   Line is the next line as a string, without its line ending, or end_of_file.
read_line_to_string(Stream, Line) :-
    '$read_line'(Stream, Line).

%!  read_line_to_codes(+Stream, -Line) is det.
%   Line is the next line as codes, without its line ending, or end_of_file.
read_line_to_codes(Stream, Line) :-
    '$read_line_codes'(Stream, Line).

%!  read_line_to_codes(+Stream, -Codes, ?Tail) is det.
%   Codes is the next line with its line ending, followed by Tail. Tail is [] if the stream ends first.
read_line_to_codes(Stream, Codes, Tail) :-
    '$read_line_codes'(Stream, Codes, Tail).

%!  read_stream_to_codes(+Stream, -Codes) is det.
%!  read_stream_to_codes(+Stream, -Codes, ?Tail) is det.
%   Codes is all that is left of Stream, followed by Tail.
read_stream_to_codes(Stream, Codes) :-
    read_stream_to_codes(Stream, Codes, []).

read_stream_to_codes(Stream, Codes, Tail) :-
    read_string(Stream, _, Text),
    format(codes(Codes, Tail), "~s", [Text]).

%!  read_file_to_string(+File, -String, +Options) is det.
%   String is the content of File. Options are those of absolute_file_name/3 and open/4.
read_file_to_string(File, String, Options) :-
    reading(File, Options, Stream, read_string(Stream, _, String)).

%!  read_file_to_codes(+File, -Codes, +Options) is det.
%   Like read_file_to_string/3, as codes. The option tail(Tail) leaves the list open.
read_file_to_codes(File, Codes, Options) :-
    list_tail(Options, Tail),
    reading(File, Options, Stream, read_stream_to_codes(Stream, Codes, Tail)).

%!  read_file_to_terms(+File, -Terms, +Options) is det.
%   Terms are the terms in File. Options are also those of read_term/3, and tail(Tail).
read_file_to_terms(File, Terms, Options) :-
    list_tail(Options, Tail),
    only([double_quotes, back_quotes, module, syntax_errors], Options, ReadOptions),
    reading(File, Options, Stream, remaining_terms(Stream, ReadOptions, Read, Tail)),
    Terms = Read.

remaining_terms(Stream, Options, Terms, Tail) :-
    read_term(Stream, Term, Options),
    (   Term == end_of_file
    ->  Terms = Tail
    ;   Terms = [Term|Rest],
        remaining_terms(Stream, Options, Rest, Tail)
    ).

list_tail(Options, Tail) :-
    must_be(list, Options),
    (   memberchk(tail(Given), Options)
    ->  Tail = Given
    ;   Tail = []
    ).

reading(File, Options, Stream, Goal) :-
    must_be(list, Options),
    only([extensions, file_type, relative_to, file_errors], Options, SearchOptions),
    only([encoding, type, bom, newline], Options, OpenOptions),
    absolute_file_name(File, Path, [access(read)|SearchOptions]),
    setup_call_cleanup(open(Path, read, Stream, OpenOptions), Goal, close(Stream)).

only(Names, Options, Chosen) :-
    include(has_name(Names), Options, Chosen).

has_name(Names, Option) :-
    functor(Option, Name, _),
    memberchk(Name, Names).
