% Writes a file of facts when it is loaded, for run/0 to consult.
:- dynamic facts_file/1.

write_facts(Count) :-
    tmp_file(facts, File),
    setup_call_cleanup(open(File, write, Out),
                       forall(between(1, Count, I),
                              ( J is I*7 mod 1000, format(Out, 'fact(~d, name~d, [~d, "text"]).~n', [I, J, J]) )),
                       close(Out)),
    assertz(facts_file(File)).

consult_facts(Count) :- facts_file(File), consult(File), delete_file(File), fact(Count, _, _).
