% Gives 13 workers a job each at the least cost, proved optimal. The costs are invented; element/3 looks them up.
% Runs on GNU Prolog too.
:- include(dialect).
:- initialization(holes_up_to(135)).

cost(Worker, Job, Cost) :- Cost is (Worker*Worker*37 + Job*Job*53 + Worker*Job*71) mod 97 + 3*Job.

charge(Jobs, Worker, Job, Cost) :- maplist(cost(Worker), Jobs, Row), element(Job, Row, Cost).

run :- numlist(1, 13, Numbers), maplist(charge(Numbers), Numbers, Jobs, Costs),
       all_different(Jobs), sum(Costs, #=, Total),
       once(labeling([min(Total)], Jobs)), Total == 393.
