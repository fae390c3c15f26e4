"""How labeling([solver(cpsat)], Xs) enumerates, stops and refuses."""

import signal
import sys
import threading
from _thread import interrupt_main

import pytest

pytest.importorskip("ortools")

# Golomb's ruler of 14 marks: easy to satisfy, and far too hard to prove shortest.
RULER = """
ruler(Marks, Last) :-
    length(Marks, 14), Marks ins 0..400, Marks = [0|_], chain(Marks, #<), last(Marks, Last),
    gaps(Marks, Gaps), all_different(Gaps).
gaps([], []).
gaps([X|Xs], Gaps) :- foldl(gap(X), Xs, Gaps, Rest), gaps(Xs, Rest).
gap(X, Y, [Gap|Gaps], Gaps) :- Gap #= Y - X.
"""


@pytest.fixture(scope="module")
def prolog(shared_prolog):
    return shared_prolog.load(RULER)


def message(prolog, goal):
    return prolog.once(f"catch(({goal}), error(_, context(_, Message)), true)")["Message"]


def solver_is_idle():
    for thread in threading.enumerate():
        if thread.name == "cpsat":
            thread.join(2)
    return all(thread.name != "cpsat" for thread in threading.enumerate())


def test_nothing_to_label(prolog):
    assert prolog.answers("labeling([solver(cpsat)], [])") == [{}]
    assert prolog.values("X is 10^30, labeling([solver(cpsat), min(3)], [X, 1])") == [str(10**30)]


def test_a_repeated_variable_is_labelled_once(prolog):
    assert sorted(prolog.values("X in 1..2, labeling([solver(cpsat), ff, down], [X, X])")) == ["1", "2"]


def test_the_first_few_of_countless_solutions_come_at_once(prolog):
    goal = "length(X, 30), X ins 1..30, all_different(X), labeling([solver(cpsat)], X)"
    assert len({answer["X"] for answer in prolog.answers(goal, 5)}) == 5
    assert solver_is_idle()


def test_enumeration_over_several_runs_loses_and_repeats_nothing(prolog, monkeypatch):
    monkeypatch.setattr("clp.solvers.fd.cpsat.backend.SHORTEST_RUN_S", 0)
    monkeypatch.setattr("clp.solvers.fd.cpsat.backend.GROWTH", 1.5)
    found = prolog.values("length(X, 6), X ins 1..6, all_different(X), labeling([solver(cpsat)], X)")
    assert len(found) == len(set(found)) == 720


def test_variables_that_are_not_labelled_repeat_no_answer_and_stay_open(prolog):
    goal = "X in 1..5, [_Y,_Z] ins 0..1000000, _Y + _Z #> X, labeling([solver(cpsat)], [X]), var(_Y)"
    assert sorted(prolog.values(goal)) == ["1", "2", "3", "4", "5"]


def test_an_answer_whose_other_variables_have_no_solution_is_left_out(prolog):
    goal = "X in 2..3, _Ys = [_A,_B,_C], _Ys ins 1..3, all_different(_Ys), maximum(X, _Ys)"
    assert prolog.values(goal + ", labeling([solver(cpsat)], [X])") == ["3"]


@pytest.mark.parametrize("check", ["dif(X, 9)", "freeze(X, X < 9)", "{X =\\= 9}"])
def test_the_store_may_reject_the_optimum(prolog, check):
    goal = f"X in 6..9, {check}, labeling([solver(cpsat), max(X)"
    assert prolog.values(goal + "], [X])") == ["8", "7", "6"]
    assert prolog.answers(goal + ", time_out(60000, O)], [X])") == [{"X": "8", "O": "optimality"}]


def test_large_values_are_exact(prolog):
    goal = f"[X,Y] ins 0..{2**50}, 3*X + Y #= {2**51 + 1}, labeling([solver(cpsat), max(X)], [X,Y])"
    assert prolog.once(goal) == {"X": str((2**51 + 1) // 3), "Y": "0"}


def test_a_power_is_limited_by_what_it_equals(prolog):
    goal = "[_B,_E] ins 2..40, _P in 1000..1024, _P #= _B^_E, labeling([solver(cpsat)], [_B,_E]), X = _B-_E"
    assert sorted(prolog.values(goal)) == ["10-3", "2-10", "32-2", "4-5"]


def test_time_out_without_an_objective(prolog):
    assert (
        prolog.values("X in 1..2, labeling([solver(cpsat), time_out(60000, O)], [X])", "O") == ["success"] * 2
    )
    assert prolog.values("X in 1..2, labeling([solver(cpsat), time_out(0, O)], [X]), var(X)", "O") == [
        "time_out"
    ]


def test_time_out_gives_the_best_solution_that_the_store_accepts(prolog, monkeypatch):
    # Time runs out just when there is a solution, however slow the machine is.
    from clp.solvers.fd.model.requests import Request
    from clp.solvers.fd.search.backend import DelegatedSearch

    tried, admits = [], DelegatedSearch.admits
    monkeypatch.setattr(DelegatedSearch, "admits", lambda search: tried.append(search) or admits(search))
    monkeypatch.setattr(Request, "is_overdue", lambda request: bool(tried))
    label = "labeling([solver(cpsat), min(_Last), time_out(60000, O)], _Marks)"
    tried.clear()
    assert prolog.values(f"ruler(_Marks, _Last), {label}, ground(_Marks)", "O") == ["success"]
    tried.clear()
    assert prolog.values(f"ruler(_Marks, _Last), freeze(_Last, fail), {label}", "O") == ["time_out"]


def test_a_time_limit_stops_the_solver(prolog):
    goal = "ruler(Marks, Last), call_with_time_limit(0.3, labeling([solver(cpsat), min(Last)], Marks))"
    assert prolog.error(goal) == "time_limit_exceeded"
    assert solver_is_idle()


def test_an_interrupt_stops_the_solver(prolog, monkeypatch):
    from ortools.sat.python.cp_model import CpSolver

    solve = CpSolver.solve
    monkeypatch.setattr(CpSolver, "solve", lambda *arguments: (interrupt_main(), solve(*arguments))[1])
    previous = signal.signal(signal.SIGINT, signal.default_int_handler)
    try:
        with pytest.raises(KeyboardInterrupt):
            prolog.once("ruler(Marks, Last), labeling([solver(cpsat), min(Last)], Marks)")
    finally:
        signal.signal(signal.SIGINT, previous)
    assert solver_is_idle()


@pytest.mark.parametrize(
    ("model", "error", "advice"),
    [
        (f"X in 0..{2**70}", "representation_error(cpsat_integer)", "narrow the domains"),
        (f"[X,Y] ins 0..{2**40}, X*Y #\\= X + 7", "representation_error(cpsat_integer)", "2^53"),
        (f"[X,Y] ins 0..99, {2**70}*X #< {2**70 + 1}*Y", "representation_error(cpsat_integer)", "2^53"),
        ("[X,Y] ins 0..99, X^Y #\\= X + Y", "representation_error(cpsat_integer)", "2^53"),
        ("X in 0..9, Y #> X", "instantiation_error", "bound them with in/2"),
        (
            "X in 0..9, clpfd:make_propagator(odd(X), P), clpfd:init_propagator(X, P)",
            "domain_error(cpsat_constraint,user:odd(_A))",
            "check it with when/2",
        ),
    ],
)
def test_what_cannot_be_translated_says_what_to_do(prolog, model, error, advice):
    goal = f"{model}, labeling([solver(cpsat)], [X])"
    assert prolog.error(goal) == error
    assert advice in message(prolog, goal)


@pytest.mark.parametrize(("options", "workers"), [("parallel(3),", 3), ("parallel(1),", 1), ("", 8)])
def test_optimisation_is_one_run_with_presolve_on_so_many_workers(prolog, monkeypatch, options, workers):
    from ortools.sat.python.cp_model import CpSolver

    solve, runs = CpSolver.solve, []

    def recorded(solver, *arguments):
        runs.append((solver.parameters.num_workers, solver.parameters.cp_model_presolve))
        return solve(solver, *arguments)

    monkeypatch.setattr(CpSolver, "solve", recorded)
    monkeypatch.setattr("clp.solvers.fd.cpsat.backend.cores", lambda: 2)
    goal = f"[X,Y] ins 0..9, 2*X + 3*Y #=< 20, labeling([solver(cpsat), {options} max(X*Y)], [X,Y])"
    assert prolog.once(goal) == {"X": "4", "Y": "4"}
    assert runs == [(workers, True)]


def test_the_complaint_of_cp_sat_about_a_model_is_kept(prolog):
    goal = f"length(Xs, 3000), Xs ins 0..{2**53}, all_different(Xs), labeling([solver(cpsat)], Xs)"
    assert prolog.error(goal) == "representation_error(cpsat_integer)"
    assert "CP-SAT says: The sum of all variable domains" in message(prolog, goal)


def test_bad_options(prolog):
    assert prolog.error("labeling([solver(other)], [])") == "domain_error(labeling_option,solver(other))"
    assert prolog.error("labeling([solver(_)], [])") == "instantiation_error"
    assert (
        prolog.error("labeling([solver(cpsat), discrepancy(1)], [])")
        == "domain_error(cpsat_option,discrepancy)"
    )


def test_a_missing_extra_says_how_to_install_it(prolog, monkeypatch):
    monkeypatch.setitem(sys.modules, "ortools.sat.python.cp_model", None)
    assert "clp-prolog[cpsat]" in message(prolog, "X in 1..2, labeling([solver(cpsat)], [X])")
