% Fisher and Thompson's 10x10 job shop: a schedule of length at most 1100. The shortest is 930.
% Runs on GNU Prolog too.
:- include(dialect).
:- include('job_shop.inc').
:- include('fisher_thompson_10.inc').

run :- jobs(Jobs), schedule(Jobs, 1100, _, Starts, End),
       once(labeling([min, bisect], Starts)), once(indomain(End)).
