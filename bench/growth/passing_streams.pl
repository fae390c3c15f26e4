% A loop of N steps, each of which reads a term with a new name from a new stream.
% Size 20000; time linear; memory flat.
run(0) :- !.
run(N) :- format(string(Text), "f~d(x).", [N]), open_string(Text, Stream), read(Stream, _), close(Stream),
          M is N-1, run(M).
