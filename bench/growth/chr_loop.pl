% N rule firings that leave two constraints in the store.
% Size 100000; time linear; memory flat.
:- use_module(library(chr)).
:- chr_constraint total/1, count/1.

count(0) <=> true.
count(N), total(Sum) <=> More is Sum+N, total(More), M is N-1, count(M).

run(N) :- total(0), count(N), find_chr_constraint(total(Sum)), Sum =:= N*(N+1)//2.
