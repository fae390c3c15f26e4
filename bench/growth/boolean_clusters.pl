% N separate Boolean constraints, counted and labeled.
% Size 3000; time linear; memory linear.
:- use_module(library(clpb)).

one_of([A,B,C]) :- sat(card([1], [A,B,C])).

run(N) :- length(Triples, N), maplist(one_of, Triples), append(Triples, Vars),
          sat_count(+[1|Vars], Count), Count =:= 3^N, once(labeling(Vars)).
