% named_table(?Name, -Domains, -Rows): the constraints that rule generators are usually measured on.

:- use_module(library(circuits), [gate_table/4]).
:- use_module(library(qualitative), [qsr_calculus/4]).

named_table(and2, [[0,1],[0,1],[0,1]], [[0,0,0],[0,1,0],[1,0,0],[1,1,1]]).
named_table(and3, Domains, Rows) :- gate_table(3, and, Domains, Rows).
named_table(not3, Domains, Rows) :- gate_table(3, not, Domains, Rows).
named_table(equ3, [D,D,D], [[t,t,t],[t,f,f],[t,u,u],[f,t,f],[f,f,t],[f,u,u],[u,t,u],[u,f,u],[u,u,u]]) :-
    D = [f,t,u].
named_table(c, [D,D,D,D], [[0,1,0,1],[1,0,0,1],[1,1,1,0]]) :- D = [0,1].
named_table(fulladder, [D,D,D,D,D], Rows) :-
    D = [0,1],
    findall(Row, ( Row = [X,Y,Z,Sum,Carry], Row ins D, X + Y + Z #= 2*Carry + Sum, label(Row) ), Rows).
% The labellings of a fork junction in a drawing of polyhedra.
named_table(fork, [D,D,D], [[+,+,+],[-,-,-],[l,r,-],[-,l,r],[r,-,l]]) :- D = [+,-,l,r].
named_table(and9, Domains, Rows) :- gate_table(9, and, Domains, Rows).
named_table(and11, Domains, Rows) :- gate_table(11, and, Domains, Rows).
named_table(faultsite9, Domains, Rows) :- gate_table(9, stuck_at(1), Domains, Rows).
named_table(fanout11, Domains, Rows) :- gate_table(11, fanout, Domains, Rows).
named_table(rcc8, [D,D,D], Rows) :- qsr_calculus(rcc8, D, _, Rows).
named_table(allen, [D,D,D], Rows) :- qsr_calculus(allen, D, _, Rows).
