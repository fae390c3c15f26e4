:- module(circuits,
          [ read_bench/2, parse_bench/2, circuit_faults/2, simulate_circuit/3, simulate_circuit/4,
            atpg/4, atpg_all/3, fault_coverage/4, gate/4, gate_table/4
          ]).

/** <module> Simulation and test patterns for digital circuits

A netlist is a list of input(Wire), output(Wire) and gate(Wire, Operation, Wires), where Operation is and,
or, xor, nand, nor, xnor, not, buff or dff. A fault is stuck_at(Line, Bit). A test is a list of vectors,
one for each clock cycle, and a vector has a bit for each input.
*/

:- use_module(library(clpfd)).
:- use_module(library(rules)).

:- include(circuits/bench).
:- include(circuits/netlist).
:- include(circuits/simulation).
:- include(circuits/logics).
:- include(circuits/model).

%!  atpg(+Netlist, +Fault, +Options, -Test) is nondet.
%   Test is one of the shortest that expose Fault, whatever the flip-flops hold at first. Options are
%   logic(Values), cycles(Most), rules(Kind) and scheduler(Scheduler).
atpg(Netlist, Fault, Options, Test) :-
    netlist_frame(Netlist, Frame),
    check_fault(Frame, Fault),
    settings(Options, [], Frame, Model, Most),
    once(( between(1, Most, Cycles), first_test(Model, Frame, Fault, Cycles, [random_value(1)], First) )),
    (   Test = First
    ;   % One test may take the fault along several paths.
        distinct(Other, test_of_length(Model, Frame, Fault, Cycles, [], Other)),
        Other \== First,
        Test = Other
    ).

first_test(Model, Frame, Fault, Cycles, Search, Test) :-
    findall(Found, once(test_of_length(Model, Frame, Fault, Cycles, [restarts|Search], Found)), [Test]).

test_of_length(Model, Frame, Fault, Cycles, Search, Test) :-
    test_problem(Model, Frame, Fault, Cycles, Vectors, Vars),
    labeling([dom_wdeg|Search], Vars),
    (   memberchk(time_out(_, Outcome), Search), Outcome == time_out
    ->  Test = aborted
    ;   maplist(maplist(input_bit), Vectors, Test)
    ).

settings(Options, Extra, frame(_, _, FlipFlops, _, _), model(Logic, Kind, Scheduler), Cycles) :-
    must_be(list(ground), Options),
    forall(member(Option, Options),
           (   memberchk(Option, [logic(_), cycles(_), rules(_), scheduler(_)|Extra]) -> true
           ;   domain_error(atpg_option, Option)
           )),
    option(cycles(Most), Options, 8),
    must_be(positive_integer, Most),
    (   FlipFlops == [] -> Cycles = 1, Default = 6 ; Cycles = Most, Default = 11 ),
    option(logic(Logic), Options, Default),
    must_be_logic(Logic),
    (   FlipFlops \== [], memberchk(Logic, [4,6])
    ->  complain(domain_error(sequential_logic, Logic), _, "flip-flops need 3, 9 or 11 values", [])
    ;   true
    ),
    option(rules(Kind), Options, membership),
    must_be_among(rule_kind, [membership, equality], Kind),
    option(scheduler(Scheduler), Options, r),
    must_be_among(rule_scheduler, [gi, r], Scheduler).

%!  atpg_all(+Netlist, +Options, -Report) is det.
%   Report is [coverage(Percentage), tests(Tests), untestable(Faults), aborted(Faults)] for all the faults
%   of the circuit. Options are those of atpg/4, faults(Faults), and time_limit(Seconds) for each search.
atpg_all(Netlist, Options, [coverage(Percentage), tests(Tests), untestable(Untestable), aborted(Aborted)]) :-
    netlist_frame(Netlist, Frame),
    settings(Options, [faults(_), time_limit(_)], Frame, Model, Most),
    (   option(faults(Faults), Options)
    ->  must_be(list, Faults), maplist(check_fault(Frame), Faults)
    ;   frame_faults(Frame, Faults)
    ),
    option(time_limit(Seconds), Options, 10),
    must_be(number, Seconds),
    (   Seconds >= 0 -> Limit is ceiling(1000 * Seconds) ; domain_error(not_less_than_zero, Seconds) ),
    simulator(Frame, Faults, Simulator),
    cover(Faults, 1, search(Model, Frame, Most, Limit), Simulator, 0, Exposed, Tests, Failures),
    % A later test may expose a fault whose own search gave up.
    findall(Why-Fault, ( member(failure(Copy, Why, Fault), Failures), Exposed >> Copy /\ 1 =:= 0 ), Missed),
    findall(Fault, member(untestable-Fault, Missed), Untestable),
    findall(Fault, member(aborted-Fault, Missed), Aborted),
    coverage(Faults, Missed, Percentage).

cover([], _, _, _, Exposed, Exposed, [], []).
cover([Fault|Faults], Copy, Search, Simulator, Exposed0, Exposed, Tests, Failures) :-
    (   Exposed0 >> Copy /\ 1 =:= 1 -> Result = exposed ; search_result(Search, Copy, Fault, Result) ),
    (   Result == exposed
    ->  Exposed1 = Exposed0, Tests = MoreTests, Failures = MoreFailures
    ;   atom(Result)
    ->  Exposed1 = Exposed0, Tests = MoreTests, Failures = [failure(Copy, Result, Fault)|MoreFailures]
    ;   exposed(Simulator, Result, Exposed0, Exposed1), Tests = [Result|MoreTests], Failures = MoreFailures
    ),
    Next is Copy + 1,
    cover(Faults, Next, Search, Simulator, Exposed1, Exposed, MoreTests, MoreFailures).

% Random values make a test likely to expose other faults too.
search_result(search(Model, Frame, Most, Limit), Seed, Fault, Result) :-
    (   between(1, Most, Cycles),
        first_test(Model, Frame, Fault, Cycles, [random_value(Seed), time_out(Limit, _)], Found)
    ->  Result = Found
    ;   Result = untestable
    ).
