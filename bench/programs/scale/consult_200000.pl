% Consulting 200000 facts.
:- include('consult.inc').
:- write_facts(200000).

run :- consult_facts(200000).
