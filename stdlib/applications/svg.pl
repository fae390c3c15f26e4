:- module(svg, [write_svg/4, series_colour/2]).

/** <module> Pictures in SVG

A picture is a list of shapes, drawn in order, with y growing downward. Coordinates may be expressions.

    rect(X, Y, Width, Height, Style)     line(X1, Y1, X2, Y2, Style)
    circle(X, Y, Radius, Style)          text(X, Y, Text, Style)

Style is a list of SVG attributes, such as [fill=red, font_size=12]; an underscore stands for a hyphen.
title=Text gives a shape a tooltip. All text is escaped.
*/

%!  write_svg(+File, +Width, +Height, +Shapes) is det.
%   Writes a picture of Shapes on white to File. Shapes may be nested lists.
%   ?- write_svg('dot.svg', 40, 40, [circle(20, 20, 10, [fill=teal])]).
write_svg(File, Width, Height, Shapes) :-
    must_be(list, Shapes),
    flatten([rect(0, 0, Width, Height, [fill=white])|Shapes], Flat),
    maplist(coordinate, [Width, Height], [W, H]),
    % A bad shape must not leave half a file.
    with_output_to(string(Body), maplist(write_shape, Flat)),
    setup_call_cleanup(
        open(File, write, Stream, [encoding(utf8)]),
        format(Stream, '<svg xmlns="http://www.w3.org/2000/svg" width="~w" height="~w" viewBox="0 0 ~w ~w" \c
                        font-family="sans-serif" font-size="12">~n~w</svg>~n', [W, H, W, H, Body]),
        close(Stream)).

%!  series_colour(+Number, -Colour) is det.
%   Colour is a light colour for the series Number, from 1. They repeat after ten.
series_colour(Number, Colour) :-
    Index is (Number - 1) mod 10,
    nth0(Index, ['#8fbfe8', '#f6b57a', '#9bd49b', '#ee9a9a', '#c3abe3',
                 '#e8d873', '#86d5d0', '#f0b3d6', '#c9ab94', '#c4c4c4'], Colour).

write_shape(Shape) :-
    ( nonvar(Shape), element(Shape, Tag, Geometry, Content, Style) -> true ; type_error(svg_shape, Shape) ),
    must_be(list, Style),
    format('<~w', [Tag]),
    forall(member(Name=Expression, Geometry), ( coordinate(Expression, Value), write_attribute(Name=Value) )),
    forall(( member(Attribute, Style), Attribute \= (title=_) ), write_attribute(Attribute)),
    write(>),
    forall(member(title=Title, Style), ( write('<title>'), write_escaped(Title), write('</title>') )),
    write_escaped(Content),
    format('</~w>~n', [Tag]).

element(rect(X, Y, Width, Height, Style), rect, [x=X, y=Y, width=Width, height=Height], '', Style).
element(line(X1, Y1, X2, Y2, Style), line, [x1=X1, y1=Y1, x2=X2, y2=Y2], '', Style).
element(circle(X, Y, Radius, Style), circle, [cx=X, cy=Y, r=Radius], '', Style).
element(text(X, Y, Text, Style), text, [x=X, y=Y], Text, Style).

coordinate(Expression, Value) :-
    Hundredths is round(100*Expression),
    ( Hundredths mod 100 =:= 0 -> Value is Hundredths // 100 ; Value is Hundredths / 100.0 ).

write_attribute(Attribute) :-
    ( Attribute = (Name=Value), atom(Name) -> true ; type_error(svg_attribute, Attribute) ),
    atomic_list_concat(Words, '_', Name),
    atomic_list_concat(Words, -, Hyphenated),
    format(' ~w="', [Hyphenated]), write_escaped(Value), write('"').

write_escaped(Term) :-
    format(codes(Codes), '~w', [Term]),
    maplist(write_character, Codes).

write_character(Code) :-
    (   entity(Code, Entity) -> write(Entity)
    ;   ( Code < 32 ; Code =:= 0xFFFE ; Code =:= 0xFFFF ) -> write(' ')     % XML cannot hold most of these
    ;   put_code(Code)
    ).

entity(0'&, '&amp;').
entity(0'<, '&lt;').
entity(0'>, '&gt;').
entity(0'", '&quot;').
