% Starting, and answering one finite-domain query.
:- use_module(library(clpfd)).

run :- X #= 1+2, X == 3.
