% The 4x4 magic squares with 1 in a corner: linear sums.
% Runs on GNU Prolog too.
:- include(dialect).

line([A,B,C,D]) :- A+B+C+D #= 34.

square(Vs) :-
    Vs = [A,B,C,D, E,F,G,H, I,J,K,L, M,N,O,P], within(Vs, 1, 16), different(Vs), A = 1,
    maplist(line, [[A,B,C,D], [E,F,G,H], [I,J,K,L], [M,N,O,P], [A,E,I,M], [B,F,J,N],
                   [C,G,K,O], [D,H,L,P], [A,F,K,P], [D,G,J,M]]),
    search(ff, Vs).

run :- findall(x, square(_), All), length(All, 416).
