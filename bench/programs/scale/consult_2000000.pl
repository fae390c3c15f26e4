% Consulting 2000000 facts.
:- include('consult.inc').
:- write_facts(2000000).

run :- consult_facts(2000000).

smoke :- retract(facts_file(File)), delete_file(File), write_facts(2000), consult_facts(2000).
