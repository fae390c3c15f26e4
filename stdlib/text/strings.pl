:- module(strings, [string_lines/2, indent_lines/3, dedent_lines/3]).

/** <module> Text of several lines */

%!  string_lines(?String, ?Lines) is det.
%   String is Lines, each ending in a newline; the last may lack it.
string_lines(String, Lines) :-
    (   var(String)
    ->  must_be(list, Lines),
        append(Lines, [""], Parts),
        atomics_to_string(Parts, "\n", String)
    ;   split_string(String, "\n", "", Parts),
        ( append(Ended, [""], Parts) -> Lines = Ended ; Lines = Parts )
    ).

%!  indent_lines(+Prefix, +Text, -Indented) is det.
%   Indented is Text with Prefix before each line that is not blank.
indent_lines(Prefix, Text, Indented) :-
    split_string(Text, "\n", "", Lines),
    maplist(indented(Prefix), Lines, Longer),
    atomics_to_string(Longer, "\n", Indented).

indented(Prefix, Line, Longer) :-
    ( margin(" \t", Line, _) -> string_concat(Prefix, Line, Longer) ; Longer = Line ).

%!  dedent_lines(+Text, -Dedented, +Options) is det.
%   Dedented is Text without the indentation that all its lines but the blank ones share.
%   The option chars(Chars) says what indents, by default spaces and tabs.
dedent_lines(Text, Dedented, Options) :-
    option(chars(Blanks), Options, " \t"),
    split_string(Text, "\n", "", Lines),
    convlist(margin(Blanks), Lines, Margins),
    ( min_list(Margins, Shared) -> true ; Shared = 0 ),
    maplist(dedented(Shared), Lines, Shorter),
    atomics_to_string(Shorter, "\n", Dedented).

% Fails for a blank line.
margin(Blanks, Line, Width) :-
    sub_string(Line, Width, 1, _, Char),
    \+ sub_string(Blanks, _, _, _, Char),
    !.

dedented(Width, Line, Shorter) :- ( sub_string(Line, Width, _, 0, Shorter) -> true ; Shorter = "" ).
