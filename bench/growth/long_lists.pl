% Library predicates on a list of N.
% Size 100000; time linear; memory linear.
run(N) :- numlist(1, N, List), reverse(List, Reversed), append(List, Reversed, Both),
          maplist(succ, Both, Next), exclude(==(2), Next, Kept), sum_list(Kept, _),
          copy_term(Both, Copy), Copy == Both, last(Copy, 1), nth1(N, List, N).
