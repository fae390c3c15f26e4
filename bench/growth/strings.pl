% A string of N words, written, split, and read by position.
% Size 20000; time linear; memory linear.
run(N) :- with_output_to(string(Text), forall(between(1, N, I), format("é~d ", [I]))),
          split_string(Text, " ", "", Words), maplist(string_upper, Words, _), string_codes(Text, _),
          forall(between(1, N, I), ( string_code(I, Text, _), sub_string(Text, I, 1, _, _) )).
