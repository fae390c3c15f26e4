"""CHR constraints under ask, whenever, negation and cardinality, and what they leave on variables."""

import pytest

ORDER = ":- use_module(library(cc)), use_module(library(chr/order)).\n"


@pytest.mark.parametrize(
    ("store", "asked", "verdict"),
    [
        ("leq(A, B), leq(B, C)", "leq(A, C)", "true"),
        ("lt(A, B)", "leq(A, B)", "true"),
        ("lt(A, B), leq(B, C)", "leq(C, A)", "false"),
        ("leq(A, B)", "leq(B, A)", "unknown"),
        ("leq(A, B)", "lt(A, B)", "unknown"),
        ("true", "minimum(1, 2, A)", "unknown"),
        ("true", "minimum(1, 2, 1)", "true"),
        ("true", "\\+ lt(A, A)", "true"),
    ],
)
def test_verdicts(program, store, asked, verdict):
    goal = f"{store}, store(_Before), ask({asked}, X), store(_After), _Before =@= _After"
    assert program(ORDER).values(goal) == [verdict]


def test_a_constraint_that_tells_another_solver_is_entailed_only_if_that_is_no_news(program):
    prolog = program(ORDER + ":- chr_constraint large/1.  large(X) <=> '#>'(X, 3).")
    verdicts = [prolog.values(f"_N in {domain}, ask(large(_N), X)") for domain in ("5..9", "0..9", "0..3")]
    assert verdicts == [["true"], ["unknown"], ["false"]]


def test_asking_wakes_no_goal(program):
    waiting = "leq(A, B), when(?=(A, B), write(a)), freeze(C, write(b)), whenever(lt(A, B), write(c))"
    asking = "ask(leq(B, A), unknown), ask(minimum(1, 2, C), unknown), ask(lt(A, B), unknown)"
    assert program(ORDER).output(f"{waiting}, {asking}") == ""


def test_two_modules_may_declare_the_same_constraint(program):
    prolog = program(ORDER + ":- chr_constraint c/1.")
    prolog.load(":- module(other, []).  :- use_module(library(chr)).  :- chr_constraint c/1.")
    assert prolog.holds("other:c(1), ask(other:c(1), true), ask(c(1), unknown)")


@pytest.mark.parametrize(
    "goal",
    [
        "whenever(leq(A, C), R = yes), leq(A, B), var(R), leq(B, C), R == yes",
        "whenever(leq(A, B), R = yes), A = 1, var(R), B = 2, R == yes",
        "whenever(leq(A, B), fail), \\+ lt(A, B), lt(B, A)",
        "tell(\\+ leq(A, C)), leq(A, B), \\+ leq(B, C), \\+ A = C",
        "cardinality(1, 1, [lt(A, B), lt(A, C)]), leq(B, A), find_chr_constraint(lt(P, Q)), P-Q == A-C",
    ],
)
def test_waiting(program, goal):
    assert program(ORDER).holds(goal)


def test_a_constraint_that_a_woken_goal_removes_fires_no_more_rules(program):
    prolog = program(ORDER + ":- chr_constraint a/0, b/0, c/0.  a, b <=> true.  a ==> c.")
    assert prolog.values("whenever(a, b), a, store(X)") == ["[]"]


def test_a_guard_asks_the_constraints_of_another_program(program):
    prolog = program(ORDER + ":- chr_constraint least/3.  least(X, Y, Z) <=> leq(X, Y) | Z = X.")
    assert prolog.holds("least(A, C, Z), leq(A, B), Z \\== A, leq(B, C), Z == A")


def test_a_guard_may_have_another_program_compute_a_value(program):
    prolog = program(":- use_module(library(chr/order)).")
    prolog.load(":- use_module(library(chr)).  :- chr_constraint c/2.  c(N, R) <=> minimum(N, 5, M) | R = M.")
    assert prolog.values("c(7, X)") == ["5"]


@pytest.mark.parametrize(
    ("goal", "attributed"),
    [
        ("c(X, Y), X = 1", 0),
        ("c(X, f([Y])), X = 1", 0),
        ("c(X, Z), Z = f(Y), X = 1", 0),
        ("c(X, Y), c(Z, Y), X = 1", 2),
        ("c(X, Y), c(Z, Y), Z = 1, X = 1", 0),
        ("c(X, Y), clear", 0),
        ("c(X, Y), \\+ \\+ clear", 2),
        ("c(X, Y), dif(Y, a), X = 1", 1),
    ],
)
def test_a_removed_constraint_leaves_no_attribute(program, goal, attributed):
    prolog = program(":- chr_constraint c/2, clear/0.  c(1, _) <=> true.  clear \\ c(_, _) <=> true.")
    assert prolog.holds(f"{goal}, term_attvars([X, Y, Z], Found), length(Found, {attributed})")


def test_variables_keep_their_order_between_one_constraint_and_the_next(program):
    prolog = program(":- chr_constraint pair/2.  pair(X, Y) <=> X @< Y | pair(Y, X).")
    assert prolog.holds("call_with_inference_limit(pair(_, _), 1000, !)")
