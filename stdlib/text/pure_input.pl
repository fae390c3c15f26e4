:- module(pure_input,
          [ phrase_from_file/2, phrase_from_file/3, phrase_from_stream/2, stream_to_lazy_list/2,
            syntax_error//1, lazy_list_location//1, lazy_list_character_count//1
          ]).

/** <module> Grammars that run on files

The list of a stream's codes is read a block at a time, when its end is unified with something. The
unread end has the attribute block(Stream, Offset, Contents), where Contents is unread, or else
read(Text, NextBlock) for good, since after backtracking the stream cannot give that text again.
*/

:- meta_predicate phrase_from_file(//, +), phrase_from_file(//, +, +), phrase_from_stream(//, +).

%!  phrase_from_file(:Grammar, +File) is nondet.
%   The codes of File are a phrase of Grammar.
phrase_from_file(Grammar, File) :- phrase_from_file(Grammar, File, []).

%!  phrase_from_file(:Grammar, +File, +Options) is nondet.
%   As phrase_from_file/2, with the options of open/4.
phrase_from_file(Grammar, File, Options) :-
    setup_call_cleanup(open(File, read, Stream, Options), phrase_from_stream(Grammar, Stream), close(Stream)).

%!  phrase_from_stream(:Grammar, +Stream) is nondet.
%   The rest of the codes of Stream are a phrase of Grammar.
phrase_from_stream(Grammar, Stream) :-
    ( nb_current('$lazy_list', Outer) -> true ; Outer = [] ),
    stream_to_lazy_list(Stream, Codes),
    phrase(Grammar, Codes),
    b_setval('$lazy_list', Outer).

%!  stream_to_lazy_list(+Stream, -Codes) is det.
%   Codes is the rest of the codes of Stream, read as they are needed.
stream_to_lazy_list(Stream, Codes) :-
    must_be(nonvar, Stream),
    ( is_stream(Stream) -> true ; domain_error(stream_or_alias, Stream) ),
    First = block(Stream, 0, unread),
    b_setval('$lazy_list', First),
    put_attr(List, pure_input, First),
    Codes = List.

attr_unify_hook(Block, Value) :-
    contents(Block, Text, Next),
    (   Text == ""
    ->  Value = []
    ;   string_codes(Text, Front),
        append(Front, Tail, Codes),
        put_attr(Tail, pure_input, Next),
        Value = Codes
    ).

attribute_goals(_) --> [].

contents(Block, Text, Next) :-
    (   Block = block(Stream, Offset, unread)
    ->  ( stream_property(Stream, tty(true)) -> Wanted = 1 ; Wanted = 4096 ),
        read_string(Stream, Wanted, Read),
        string_length(Read, Length),
        End is Offset+Length,
        nb_setarg(3, Block, read(Read, block(Stream, End, unread)))
    ;   true
    ),
    arg(3, Block, read(Text, Next)).

% text_so_far(+Block, -Texts): the blocks that have been read from this one on.
text_so_far(block(_, _, Contents), Texts) :-
    ( Contents = read(Text, Next) -> Texts = [Text|Later], text_so_far(Next, Later) ; Texts = [] ).

input(Stream, Text) :-
    (   nb_current('$lazy_list', First), First = block(Stream, _, _)
    ->  text_so_far(First, Texts), atomics_to_string(Texts, Text)
    ).

%!  lazy_list_character_count(-Count)// is det.
%   Count characters of the lazy list come before this place. On an ordinary list, end_of_file-Left.
lazy_list_character_count(Count, Here, Here) :-
    '$skip_list'(Left, Here, End),
    (   get_attr(End, pure_input, block(_, Offset, _)) -> Count is Offset-Left
    ;   input(_, Text) -> string_length(Text, Length), Count is Length-Left
    ;   Count = end_of_file-Left
    ).

%!  lazy_list_location(-Location)// is det.
%   This place is file(Name, Line, Column, Count), or stream(Stream, Line, Column, Count).
lazy_list_location(Location) -->
    lazy_list_character_count(Count),
    {   integer(Count), input(Stream, Text)
    ->  sub_string(Text, 0, Count, _, Before),
        split_string(Before, "\n", "", Lines),
        length(Lines, Line),
        last(Lines, Last),
        string_length(Last, Column),
        (   stream_property(Stream, file_name(Name))
        ->  Location = file(Name, Line, Column, Count)
        ;   Location = stream(Stream, Line, Column, Count)
        )
    ;   Location = Count
    }.

%!  syntax_error(+Cause)// is det.
%   Raises a syntax error at this place.
syntax_error(Cause) -->
    lazy_list_location(Location),
    { throw(error(syntax_error(Cause), Location)) }.
