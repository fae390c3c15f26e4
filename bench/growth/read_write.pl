% A list of N terms with variables, written and read as one term and as N clauses.
% Size 5000; time linear; memory linear.
read_all(Stream) :- repeat, read(Stream, Term), Term == end_of_file, !.

run(N) :- findall(f(I, _, "text", 'A b'+1.5), between(1, N, I), Terms),
          format(string(Whole), "~q", [Terms]), term_string(Copy, Whole), Copy =@= Terms,
          with_output_to(string(Text), forall(member(Term, Terms), format("~q.~n", [Term]))),
          open_string(Text, Stream), read_all(Stream), close(Stream).
