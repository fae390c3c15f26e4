% Consulting 2000000 facts.
:- include('consult.inc').
:- write_facts(2000000).

run :- consult_facts(2000000).
