:- module(svg, [write_svg/4, series_colour/2]).

/** <module> Pictures in SVG

A picture is a list of shapes, drawn in order, with y growing downward. Coordinates may be expressions.

    rect(X, Y, Width, Height, Style)     line(X1, Y1, X2, Y2, Style)
    circle(X, Y, Radius, Style)          text(X, Y, Text, Style)

Style is a list of SVG attributes, such as [fill=red, font_size=12]; an underscore stands for a hyphen.
title=Text gives a shape a tooltip. All text is escaped.
*/

:- use_builtins('clp.formats.saving').

%!  write_svg(+File, +Width, +Height, +Shapes) is det.
%   Writes a picture of Shapes on white to File. Shapes may be nested lists. An error leaves the file as it was.
%   ?- write_svg('dot.svg', 40, 40, [circle(20, 20, 10, [fill=teal])]).
write_svg(File, Width, Height, Shapes) :-
    must_be(list, Shapes),
    flatten([rect(0, 0, Width, Height, [fill=white])|Shapes], Flat),
    maplist(coordinate, [Width, Height], [W, H]),
    format(string(Text), '<svg xmlns="http://www.w3.org/2000/svg" width="~w" height="~w" viewBox="0 0 ~w ~w" \c
                          font-family="sans-serif" font-size="12">~n~@</svg>~n',
           [W, H, W, H, maplist(write_shape, Flat)]),
    '$save_text'(File, Text, utf8, false).

%!  series_colour(+Number, -Colour) is det.
%   Colour is a light colour for the series Number, from 1. They repeat after ten.
series_colour(Number, Colour) :-
    Index is (Number - 1) mod 10,
    nth0(Index, ['#8fbfe8', '#f6b57a', '#9bd49b', '#ee9a9a', '#c3abe3',
                 '#e8d873', '#86d5d0', '#f0b3d6', '#c9ab94', '#c4c4c4'], Colour).

write_shape(Shape) :-
    ( nonvar(Shape), element(Shape, Tag, Geometry, Content, Style) -> true ; type_error(svg_shape, Shape) ),
    must_be(list, Style),
    maplist(evaluated, Geometry, Measures),
    maplist(attribute, Style, Named),
    exclude(is_title, Named, Attributes),
    append(Measures, Attributes, All),
    format('<~w', [Tag]),
    write_attributes(All),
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

evaluated(Name=Expression, Name=Value) :- coordinate(Expression, Value).

attribute(Given, Hyphenated=Value) :-
    ( nonvar(Given), Given = (Name=Value), atom(Name) -> true ; type_error(svg_attribute, Given) ),
    atom_codes(Name, Codes),
    foldl(name_code, Codes, Escaped, first, _),
    atomic_list_concat(Escaped, Hyphenated),
    ( Name == '' -> domain_error(svg_attribute, Given) ; true ).

% XML has no entities in names, so any other character is spelled as its code, as in _x22_.
name_code(Code, Text, Place, later) :-
    (   Code < 128, code_type(Code, csymf), Code \== 0'_ -> char_code(Text, Code)
    ;   Place == later, Code == 0'_ -> Text = (-)
    ;   Place == later, memberchk(Code, `0123456789-.:`) -> char_code(Text, Code)
    ;   format(atom(Text), '_x~16R_', [Code])
    ).

is_title(title=_).

% An element may have each attribute once, so the first counts.
write_attributes([]).
write_attributes([Name=Value|Others]) :-
    format(' ~w="', [Name]), write_escaped(Value), write('"'),
    exclude(has_name(Name), Others, Rest),
    write_attributes(Rest).

has_name(Name, Name=_).

write_escaped(Term) :-
    format(codes(Codes), '~w', [Term]),
    maplist(write_character, Codes).

write_character(Code) :-
    (   entity(Code, Entity) -> write(Entity)
    ;   ( Code < 32 ; between(0xD800, 0xDFFF, Code) ; between(0xFFFE, 0xFFFF, Code) )
    ->  write(' ')      % XML cannot hold most of these
    ;   put_code(Code)
    ).

entity(0'&, '&amp;').
entity(0'<, '&lt;').
entity(0'>, '&gt;').
entity(0'", '&quot;').
