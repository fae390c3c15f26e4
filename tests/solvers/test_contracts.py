"""The one contract, on every solver that ships."""

import pytest

from clp.solvers.boolean.solver import Booleans
from clp.solvers.contract import SolverContract
from clp.solvers.interface import Verdict


def linear_sum(random, *operands):
    return " + ".join(
        f"{random.choice([-2, -1, 1, 1, 3])}*({each})" for each in operands[: random.randint(1, 3)]
    )


class TestTerms(SolverContract):
    program = ""
    values = ("a", "b", "f(a,b)", "f(a,a)")
    rounds = 100

    def constraint(self, random, x, y, z):
        left, right = random.choice([(x, y), (x, f"f({y},{z})"), (f"f({x},{y})", f"f({z},a)"), (x, "a")])
        return f"dif({left}, {right})" if random.random() < 0.8 else f"{left} = {right}"


class TestBooleans(SolverContract):
    program = ":- use_module(library(clpb))."
    values = ("0", "1")
    rounds = 100

    def constraint(self, random, x, y, z):
        first, second = random.choices(["+", "*", "#", "=:=", "=<", "+ ~"], k=2)
        return random.choice([f"sat(({x} {first} {y}) {second} {z})", f"sat(card([1-2], [{x},{y},{z}]))"])


class TestFiniteDomains(SolverContract):
    program = ":- use_module(library(clpfd))."
    values = ("-1", "0", "1", "3")

    def constraint(self, random, x, y, z):
        relation = random.choice(["#=", "#\\=", "#<", "#=<", "#>", "#>="])
        return random.choice(
            [
                f"{x} {relation} {y}",
                f"{linear_sum(random, x, y, z)} {relation} {random.randint(-2, 3)}",
                f"({x}) {random.choice(['*', '//', 'mod'])} ({y}) {relation} {z}",
                f"abs({x}) {relation} max({y}, {z})",
                f"{x} in " + random.choice(["0..1", "-1..3", "inf..0", "0 \\/ 2..5"]),
                f"{x} {relation} {y} #==> {z} #> 0",
            ]
        )


class TestRationals(SolverContract):
    program = ":- use_module(library(clpq))."
    values = ("-1", "0", "1r2", "3")

    def constraint(self, random, x, y, z):
        relation = random.choice(["=", "=\\=", "<", "=<", ">", ">="])
        return random.choice(
            [
                f"{{{x} {relation} {y}}}",
                f"{{{linear_sum(random, x, y, z)} {relation} {random.randint(-2, 3)}}}",
                f"{{{x} {relation} {y}, {y} =< {z} + 1}}",
                f"{{({x}) * ({y}) {relation} {z}}}",
            ]
        )


class TestReals(TestRationals):
    program = ":- use_module(library(clpr))."
    values = ("-1.0", "0.0", "0.5", "3.0")


class TestIntervals(SolverContract):
    program = ":- use_module(library(interval))."
    values = ("-1", "0", "0.5", "3")

    def constraint(self, random, x, y, z):
        relation = random.choice(["==", "<>", "<", "=<", ">", ">="])
        return random.choice(
            [
                f"{{{x} {relation} {y}}}",
                f"{{{linear_sum(random, x, y, z)} {relation} {random.randint(-2, 3)}}}",
                f"{{abs({x}) {relation} max({y}, {z})}}",
                f"{{({x}) * ({y}) {relation} {z}}}",
            ]
        )


class TestRules(SolverContract):
    program = ":- use_module(library(chr/order))."
    values = ("1", "2", "3")

    def constraint(self, random, x, y, z):
        return random.choice([f"leq({x}, {y})", f"lt({x}, {y})", f"minimum({x}, {y}, {z})"])


class TestRulesOverAnotherSolver(SolverContract):
    program = """
        :- use_module(library(chr)), use_module(library(clpfd)).
        :- chr_constraint apart/2, smaller/3.
        apart(X, Y) <=> X #\\= Y.
        smaller(X, Y, Z) <=> X #=< Y | Z = X.
        smaller(X, Y, Z) <=> Y #=< X | Z = Y.
    """
    values = ("0", "1", "3")

    def constraint(self, random, x, y, z):
        return random.choice([f"apart({x}, {y})", f"smaller({x}, {y}, {z})", f"{x} #< {y}"])


class TestSeveralSolversOnOneVariable(SolverContract):
    program = ":- use_module(library(clpb)).\n:- use_module(library(clpq))."
    values = ("0", "1")
    prelude = "sat(+[1,X,Y,Z])"

    def constraint(self, random, x, y, z):
        solver = random.choice([TestBooleans, TestFiniteDomains, TestRationals, None])
        return solver().constraint(random, x, y, z) if solver else f"dif({x}, {y})"


class Fickle(Booleans):
    name = "fickle"

    def ask(self, constraint):
        verdict = super().ask(constraint)
        return Verdict.ENTAILED if verdict is Verdict.UNKNOWN else verdict


class Deaf(Booleans):
    name = "deaf"

    def watch(self, constraint, goal):
        pass


class Forgetful(Booleans):
    name = "forgetful"

    def project(self, variables):
        return []


class Lax(Booleans):
    name = "lax"

    def bound(self, variable, term):
        return True


@pytest.mark.parametrize(
    ("faulty", "test"),
    [
        (Fickle, "test_ask_is_sound"),
        (Deaf, "test_watch_wakes_when_the_verdict_changes"),
        (Forgetful, "test_projection_onto_all_variables_is_equivalent"),
        (Forgetful, "test_projection_onto_some_variables_neither_loses_nor_adds"),
        (Lax, "test_tell_keeps_exactly_the_solutions"),
    ],
)
def test_a_fault_is_found(faulty, test, monkeypatch):
    monkeypatch.setattr("clp.solvers.boolean.solver.Booleans", faulty)
    with pytest.raises(AssertionError):
        getattr(TestBooleans(), test)()
