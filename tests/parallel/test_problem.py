"""What travels to the workers. A goal that does prunes there, and the search takes fewer nodes."""

import pytest

PROGRAM = """
:- dynamic banned/1, nothing/1.
banned(2).
small(X) :- \\+ banned(X), \\+ nothing(X), limit(L), X < L.
limit(L) :- sum_list([1, 2], L).
lambda(X) :- maplist([Y]>>small(Y), [X]).
noisy(X) :- small(X), write(X).
indirect(X) :- G = small(X), call(G).
:- table tabled/1.
tabled(X) :- small(X).
single_sided(X), X < 2 => true.
single_sided(_) => fail.
counted(X) :- nb_getval(limit, L), X < L.

below(X, Limit) :- clpfd:make_propagator(below(X, Limit), P), clpfd:init_propagator(X, P).
clpfd:run_propagator(below(X, Limit), State) :- ( integer(X) -> clpfd:kill(State), X < Limit ; true ).

effort(Goal, Count, Nodes) :-
    X in 0..9, Y in 1..100, call(Goal, X),
    fd_statistics(nodes, Before),
    aggregate_all(count, labeling([parallel(1)], [X, Y]), Count),
    fd_statistics(nodes, After), Nodes is After - Before.
frozen_on(Test, X) :- freeze(X, call(Test, X)).
"""
MODULE = """
:- module(limits, [tiny/1]).
tiny(X) :- append(X, Y), X < Y.
append(_, 2).
"""


@pytest.fixture(scope="module")
def program(new_session):
    return new_session().load(PROGRAM).load(MODULE)


def effort(program, goal):
    answer = program.once(f"nb_setval(limit, 2), effort({goal}, Count, Nodes)")
    return int(answer["Count"]), "workers" if int(answer["Nodes"]) < 500 else "caller"


@pytest.mark.parametrize("test", ["small", "lambda", "tiny"])
def test_a_pure_goal_travels_with_its_clauses(program, test):
    assert effort(program, f"frozen_on({test})") == (200, "workers")


def test_a_propagator_in_prolog_travels(program):
    assert effort(program, "[_X]>>below(_X, 2)") == (200, "workers")


@pytest.mark.parametrize("test", ["indirect", "tabled", "counted"])
def test_any_other_goal_is_checked_by_the_caller(program, test):
    assert effort(program, f"frozen_on({test})") == (200, "caller")


def test_single_sided_rules_keep_their_meaning(program):
    assert effort(program, "frozen_on(single_sided)")[0] == 200


def test_effects_happen_in_the_caller_only(program, capfd):
    written = program.output("X in 0..9, frozen_on(noisy, X), forall(labeling([parallel(2)], [X]), true)")
    assert sorted(written) == ["0", "1"]
    assert capfd.readouterr().out == ""


@pytest.mark.parametrize(
    "term", ["_T = f(_T)", "current_output(_T)", "_T = ['a b', \"s\", 1r3, -0.0, - 1, {_}, '$VAR'(1)]"]
)
def test_a_goal_may_hold_any_term(program, term):
    goal = f"{term}, X in 0..2, freeze(X, (X > 0, nonvar(_T))), labeling([parallel(1)], [X])"
    assert sorted(program.values(goal)) == ["1", "2"]


def test_arithmetic_flags_travel(prolog):
    goal = "set_prolog_flag(prefer_rationals, true), X in 1..3, freeze(X, (Y is X/2, rational(Y)))"
    assert sorted(prolog.values(goal + ", labeling([parallel(1)], [X])")) == ["1", "2", "3"]
