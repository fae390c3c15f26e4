% All 1,001 ways to choose 4 of 14, by labeling: the cost of binding a constrained variable.
:- use_module(library(clpb)).

run :- length(Chosen, 14), sat(card([4], Chosen)),
       findall(Chosen, labeling(Chosen), Ways), length(Ways, 1001).
