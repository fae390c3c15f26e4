% The 6,728 ways to tile a 6 by 6 board with dominoes: an exact cover, counted without search.
:- use_module(library(clpb)).

cell(R-C) :- between(1, 6, R), between(1, 6, C).
domino([R-C, S-D]) :- cell(R-C), ( S = R, D is C+1 ; S is R+1, D = C ), cell(S-D).

covering([], _, []).
covering([Cells-Used|Dominoes], Cell, Covering) :-
    (   memberchk(Cell, Cells) -> Covering = [Used|Rest] ; Covering = Rest ),
    covering(Dominoes, Cell, Rest).

covered_once(Dominoes, Cell) :- covering(Dominoes, Cell, Covering), sat(card([1], Covering)).

run :- findall(Cells-_, domino(Cells), Dominoes), findall(Cell, cell(Cell), Board),
       maplist(covered_once(Dominoes), Board),
       pairs_values(Dominoes, Used), sat_count(+[1|Used], 6728).
