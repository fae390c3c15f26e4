% N choice points, each with a trailed binding, open while garbage is collected.
% Size 200000; time linear; memory linear.
bit(0).
bit(1).

chosen([]).
chosen([Bit|Bits]) :- bit(Bit), length(_, 5), chosen(Bits).

run(N) :- length(Bits, N), chosen(Bits), !.
