% The steady temperatures of a square plate whose edges are held at given temperatures, with a heat map.
% Each inner point is at the mean of its four neighbours (Laplace's equation, by finite differences).
% The same constraints also run backward, to the edge temperature that gives a wanted centre.
%
%     clp programs/plate.pl plate.svg

:- use_module(library(clpr)).
:- use_module(library(svg)).
:- initialization(main, main).

points(11).                 % along a side
edges(0, 100, 100, 100).    % top, left, right, bottom
wanted_centre(90).

% The model.

plate(Top, Left, Right, Bottom, Rows) :-
    points(Size),
    length(Rows, Size),
    maplist(same_length(Rows), Rows),
    ends(Rows, First, Inner, Last),
    maplist(=(Top), First),
    maplist(=(Bottom), Last),
    maplist(held_at(Left, Right), Inner),
    steady(Rows).

held_at(Left, Right, Row) :- ends(Row, Left, _, Right).

ends([First|Rest], First, Inner, Last) :- once(append(Inner, [Last], Rest)).

steady([Above, Row, Below|Rows]) :- !, steady_row(Above, Row, Below), steady([Row, Below|Rows]).
steady(_).

steady_row([_, North|Above], [West, Here, East|Row], [_, South|Below]) :-
    !,
    { 4*Here = North + South + West + East },
    steady_row([North|Above], [Here, East|Row], [South|Below]).
steady_row(_, _, _).

centre(Rows, Centre) :- points(Size), Middle is Size // 2, nth0(Middle, Rows, Row), nth0(Middle, Row, Centre).

% The result.

print_row(Row) :-
    forall(nth1(Column, Row, Degrees), ( Stop is 7*Column, format(' ~t~2f~*|', [Degrees, Stop]) )),
    nl.

draw(File, Rows) :-
    append(Rows, All),
    min_list(All, Coldest),
    max_list(All, Hottest),
    findall([ rect(44*X, 44*Y, 44, 44, [fill=Colour]),
              text(44*X + 22, 44*Y + 26, Label, [text_anchor=middle])
            ],
            (   nth0(Y, Rows, Row),
                nth0(X, Row, Degrees),
                heat_colour((Degrees - Coldest) / max(Hottest - Coldest, 1.0e-9), Colour),
                format(atom(Label), '~1f', [Degrees])
            ),
            Shapes),
    points(Size),
    write_svg(File, 44*Size, 44*Size, Shapes).

% From blue at 0, through near white, to red at 1.
heat_colour(Share, Colour) :-
    Cold is max(0, 1 - 2*Share),
    Hot is max(0, 2*Share - 1),
    Red is round(245 - 155*Cold), Green is round(245 - 95*Cold - 145*Hot), Blue is round(240 - 165*Hot),
    format(atom(Colour), 'rgb(~d,~d,~d)', [Red, Green, Blue]).

main(Pictures) :-
    forall(member(Picture, Pictures), file_name_extension(_, svg, Picture)),
    !,
    edges(Top, Left, Right, Bottom),
    plate(Top, Left, Right, Bottom, Rows),
    maplist(print_row, Rows),
    forall(member(Picture, Pictures), draw(Picture, Rows)),
    wanted_centre(Wanted),
    plate(Needed, Left, Right, Bottom, Other),
    centre(Other, Centre),
    { Centre = Wanted },
    format('For ~w at the centre, hold the top edge at ~2f.~n', [Wanted, Needed]).
main(_) :-
    format(user_error, 'usage: clp plate.pl [PICTURE.svg]~n', []),
    halt(2).
