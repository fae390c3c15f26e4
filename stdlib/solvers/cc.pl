:- module(cc,
          [ op(1150, fx, agent),
            tell/1, ask/1, ask/2, whenever/2, cardinality/3, conflict/2, conflict/3,
            (agent)/1, run_agents/2, agent_overlaps/1, check_agents/0
          ]).

/** <module> Concurrent constraints: one ask and one tell for every solver

A constraint is one that a solver owns (X = Y, dif/2, #=/2, {}/1, sat/1, ...), a test that waits for its
arguments (X < Y, integer(X), ...), true, false, or is made of others by ',', ';', \+ and cardinality/3.
*/

:- meta_predicate
    tell(:), ask(:), ask(:, -), whenever(:, 0), cardinality(+, +, :), conflict(:, -), conflict(:, 0, -),
    agent(:), run_agents(0, -).

%!  tell(:Constraint) is semidet.
%   Adds Constraint to the store. A goal that is no constraint is called, and the name of a file or
%   a stream is left to Edinburgh's tell/1.
tell(_:Sink) :- is_sink(Sink), !, system:tell(Sink).
tell(Module:Constraint) :- must_be_finite(Constraint), impose(Constraint, Module).

% A module that does not import this library still inherits this tell/1 if user does.
is_sink(Sink) :- atomic(Sink), Sink \== true, Sink \== false, Sink \== fail.

%!  ask(:Constraint) is semidet.
%   The store entails Constraint.
ask(Module:Constraint) :- must_be_finite(Constraint), entailed(Constraint, Module).

%!  ask(:Constraint, -Verdict) is det.
%   Verdict is true if the store entails Constraint, false if it refutes it, and unknown if the solvers
%   can show neither.
%   ?- X in 1..5, ask(X #< 9, Verdict).   % Verdict = true
ask(Module:Constraint, Verdict) :- must_be_finite(Constraint), verdict(Constraint, Module, Found), Verdict = Found.

%!  whenever(:Constraint, :Goal) is nondet.
%   Runs Goal as soon as the store entails Constraint, and vanishes once the store refutes it.
%   ?- whenever({X > 3}, R = fired), {X > Y, Y >= 3}.   % R = fired
whenever(Module:Constraint, Goal) :- must_be_finite(Constraint), imply(Constraint, Module, Goal).

%!  cardinality(+Least, +Most, :Constraints) is semidet.
%   From Least to Most of Constraints hold. The undecided ones are told, or their negations are, as soon
%   as there is no other way.
%   ?- cardinality(1, 2, [X #= 4, Y #= 10]), X #> 6.   % Y = 10
cardinality(Least, Most, Module:Constraints) :- tell(Module:cardinality(Least, Most, Constraints)).

%!  conflict(:Constraints, -Core) is semidet.
%!  conflict(:Constraints, :Search, -Core) is semidet.
%   Core is a sublist of Constraints that fails when told, and no longer does without any one of its
%   members. Fails if all can be told. Search, such as a labeling, runs after each attempt to decide what
%   propagation cannot.
conflict(Constraints, Core) :- conflict(Constraints, true, Core).
conflict(Module:Constraints, Search, Core) :-
    must_be(list, Constraints),
    maplist(must_be_finite, Constraints),
    minimal_conflict(Constraints, Module-Search, Found),
    Core = Found.

%!  agent(:Predicates) is det.
%   Declares committed-choice predicates, each as Name/Arity. Their clauses are `Head :- Ask | Body` or
%   `Head :- Ask | Tell | Body`. A call waits until it matches a Head whose Ask is entailed and whose Tell
%   is consistent, and then commits to that clause.
agent(Module:Predicates) :- declare_agents(Predicates, Module).

%!  run_agents(:Goal, -Outcome) is nondet.
%   Runs Goal. Outcome is success, or deadlock(Goals) with the agents that it leaves suspended.
run_agents(Module:Goal, Outcome) :-
    left_suspended(Module:Goal, Agents),
    maplist(seen_from(Module), Agents, Goals),
    (   Goals == [] -> Outcome = success ; Outcome = deadlock(Goals) ).

%!  agent_overlaps(-Overlaps) is det.
%   Overlaps has overlap(Name/Arity, File:Line, File:Line) for each two clauses of an agent to which one call
%   might commit. Without any, no agent's result depends on the order in which things run.
agent_overlaps(Overlaps) :- findall(Overlap, overlap(Overlap), Overlaps).

%!  check_agents is det.
%   Warns of each pair of clauses that agent_overlaps/1 finds.
check_agents :- forall(overlap(Overlap), print_message(warning, guards(Overlap))).

% A term as it is written in a module.
seen_from(Module, Owner:Term, Written) :- ( Owner == Module -> Written = Term ; Written = Owner:Term ).

:- include(cc/constraints).
:- include(cc/waiting).
:- include(cc/cardinality).
:- include(cc/conflict).
:- include(cc/scheduler).
:- include(cc/overlaps).
:- include(cc/translation).
