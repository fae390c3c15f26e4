% N disequations in a chain, N on one variable, and one between two lists of N.
% Size 10000; time linear; memory linear.
chain([_]).
chain([A,B|Rest]) :- dif(A, B), chain([B|Rest]).

run(N) :- numlist(1, N, Numbers), length(Chain, N), chain(Chain), Chain = Numbers,
          maplist(dif(One), Numbers), One = 0,
          length(List, N), dif([Last|List], [0|Numbers]), maplist(=, List, Numbers), Last \= 0.
