% Fisher and Thompson's 6x6 job shop: a schedule of length 55, and the proof that none is shorter.
% Runs on GNU Prolog too.
:- include(dialect).
:- include('job_shop.inc').

jobs([[2-1, 0-3, 1-6, 3-7, 5-3, 4-6], [1-8, 2-5, 4-10, 5-10, 0-10, 3-4],
      [2-5, 3-4, 5-8, 0-9, 1-1, 4-7], [1-5, 0-5, 2-5, 3-3, 4-8, 5-9],
      [2-9, 1-3, 4-5, 5-4, 0-3, 3-1], [1-3, 3-3, 5-9, 0-10, 4-4, 2-1]]).

run :- jobs(Jobs), schedule(Jobs, 200, Orders, Starts, End), append(Orders, [End|Starts], Decisions),
       once(labeling([min(End)], Decisions)), End == 55.
