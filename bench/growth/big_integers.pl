% A power with about N digits, written, read and divided.
% Size 200000; time n log n; memory linear.
run(N) :- Power is 11**N, atom_number(Digits, Power), atom_number(Digits, Same), Same =:= Power,
          Power*Power // (Power+1) =:= Power-1.
