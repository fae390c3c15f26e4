:- module(ansi_term, [ansi_format/3]).

/** <module> Colour on terminals */

:- meta_predicate ansi_format(+, +, :).

%!  ansi_format(+Attributes, +Format, :Arguments) is det.
%   Like format/2. On a terminal, the text has the attributes: bold, faint, italic, underline, negative,
%   and fg(Colour), bg(Colour), hfg(Colour) or hbg(Colour) with one of the eight standard colours.
ansi_format(Attributes, Format, Module:Arguments) :-
    ( is_list(Attributes) -> List = Attributes ; List = [Attributes] ),
    (   current_output(Output), stream_property(Output, tty(true)), \+ getenv('NO_COLOR', _)
    ->  convlist(code, List, Codes), atomic_list_concat(Codes, ;, Joined),
        format("\e[~wm~@\e[0m", [Joined, Module:format(Format, Arguments)])
    ;   Module:format(Format, Arguments)
    ).

code(Attribute, Code) :- memberchk(Attribute-Code, [bold-1, faint-2, italic-3, underline-4, negative-7]), !.
code(Attribute, Code) :-
    memberchk(Attribute-Base, [fg(Colour)-30, bg(Colour)-40, hfg(Colour)-90, hbg(Colour)-100]),
    nth0(Number, [black, red, green, yellow, blue, magenta, cyan, white], Colour),
    Code is Base+Number.
