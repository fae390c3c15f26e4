% N atoms joined into one, which is split and searched.
% Size 50000; time linear; memory linear.
run(N) :- findall(Atom, ( between(1, N, I), atom_concat(a, I, Atom) ), Atoms),
          atomic_list_concat(Atoms, ' ', Joined), atomic_list_concat(Atoms, ' ', Joined),
          atomic_list_concat(Parts, ' ', Joined), Parts == Atoms,
          aggregate_all(count, sub_atom(Joined, _, 1, _, a), N).
