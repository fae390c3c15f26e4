"""Pattern unification, against Python's own functions as the meaning of a lambda term."""

from itertools import product
from random import Random

import pytest

from clp.solvers.contract import SolverContract

PROGRAM = ":- use_module(library(strategies)).\n:- use_module(library(cc))."
VALUES = {
    "P^Q^P": lambda p, q: p,
    "P^Q^Q": lambda p, q: q,
    "P^Q^a": lambda p, q: "a",
    "g": lambda p, q: ("g", p, q),
    "P^Q^g(Q,P)": lambda p, q: ("g", q, p),
    "P^Q^g(P,a)": lambda p, q: ("g", p, "a"),
    "P^Q^g(Q,a)": lambda p, q: ("g", q, "a"),
}


@pytest.fixture(scope="module")
def lambdas(shared_prolog):
    return shared_prolog.load(
        PROGRAM + f"\n:- style_check(-singleton).\nvalue(I, V) :- nth0(I, [{','.join(VALUES)}], V)."
    )


def random_term(random, depth, patterns_only):
    head = random.choice("FFGGgg" if depth else "XYZaFG")
    if head in "FG" and (patterns_only or not depth or random.random() < 0.5):
        return (head, *random.sample("XYZ", 2))
    if head in "FGg":
        return (head, *(random_term(random, depth - 1, patterns_only) for _ in range(2)))
    return head


def text(term):
    if isinstance(term, str):
        return term
    return ("g({1},{2})" if term[0] == "g" else "{0}@@({1})@@({2})").format(*map(text, term))


def meaning(term, functions):
    return term if isinstance(term, str) else functions[term[0]](*(meaning(t, functions) for t in term[1:]))


@pytest.mark.parametrize("patterns_only", [True, False])
@pytest.mark.needs_speed
def test_the_unifier_has_exactly_the_ground_solutions(lambdas, patterns_only):
    random = Random(patterns_only)
    functions = list(VALUES.values())
    solvable = 0
    for _ in range(100):
        left, right = (random_term(random, random.randint(0, 2), patterns_only) for _ in range(2))
        expected = []
        for first, second in product(range(len(functions)), repeat=2):
            chosen = {"F": functions[first], "G": functions[second], "g": VALUES["g"]}
            if meaning(left, chosen) == meaning(right, chosen):
                expected.append(f"{first}-{second}")
        goal = f"X^Y^Z^({text(left)}) =^= X^Y^Z^({text(right)})"
        picks = "value(_I, _A), F =^= _A, value(_J, _B), G =^= _B, P = _I-_J"
        assert lambdas.values(f"{goal}, {picks}", "P") == expected, goal
        if patterns_only:
            assert not lambdas.holds(f"{goal}, term_attvars(F-G, [_|_])"), goal
        solvable += bool(expected)
    assert solvable >= 15


@pytest.mark.parametrize(
    ("goal", "value"),
    [
        ("A^B^X@@A@@B =^= A^B^g(B,A)", "_A^_B^g(_B,_A)"),
        ("A^X@@A =^= A^f(a,A)", "f(a)"),
        ("A^X@@A =^= A^A@@(B^B)", "_A^_A@@(_B^_B)"),
        ("A^X@@(B^A@@B) =^= A^A@@c", "_A^_A@@c"),
        ("X =^= (A^B^A@@B)@@(B^A^B)", "_A^_B^_A"),
        ("A^B^F@@A =^= A^B^g(X@@B@@A)", "_A^_B"),
        ("A^B^C^X@@A@@B@@C =^= A^B^C^X@@C@@B@@A", "_A^_B^_C^_D@@_B"),
        ("X =^= A^A^A", "_A^_B^_B"),
        ("X =^= (A^[A|A])@@1", "[1|1]"),
        ("X =^= (^)@@a@@b", "(^)@@a@@b"),
        ("T = F^A^F@@(F@@A), X =^= T@@T@@s@@0", "s(s(s(s(0))))"),
    ],
)
def test_most_general_unifiers(lambdas, goal, value):
    assert lambdas.values(goal) == [value]


@pytest.mark.parametrize(
    "goal", ["A^F =^= A^A", "A^F@@A =^= A^f(F@@A)", "A^B^A =^= A^B^B", "F =^= _^F", "A^f(A) \\=^= f"]
)
def test_no_unifier(lambdas, goal):
    assert not lambdas.holds(goal)


def test_outside_the_fragment_a_problem_waits(lambdas):
    assert lambdas.values("f(_F@@a, b) =^= f(a, _), copy_term(_F, _, X)") == ["[strategies:(_A@@a=^=a)]"]
    assert lambdas.values("F@@a =^= g(X, a), F =^= A^g(A, A)") == ["a"]
    assert lambdas.values("f(F@@a, F) =^= f(X, A^h(A))") == ["h(a)"]
    assert not lambdas.holds("F@@a =^= b, F = A^A")
    # The unknown occurs on both sides, and yet there is a solution.
    assert lambdas.holds("A^F@@A =^= A^A@@(F@@(_^a)), F = B^B@@a")


def test_asking(lambdas):
    assert lambdas.values("ask(A^F@@A =^= F, X)") == ["true"]
    assert lambdas.values("ask(A^F =^= A^A, X)") == ["false"]
    assert lambdas.values("ask(F@@a =^= a, X)") == ["unknown"]
    assert lambdas.values("F@@a =^= a, ask(F =^= _^b, X)") == ["false"]


@pytest.mark.needs_speed
def test_deep_terms(lambdas):
    assert lambdas.holds("length(_L, 20000), foldl([_,S,s(S)]>>true, _L, _A, _T), _A^_F@@_A =^= _A^_T")


def test_bad_input(lambdas):
    assert lambdas.error("X =^= (A^A@@A)@@(A^A@@A)").startswith("type_error(simply_typed_term,")
    assert lambdas.error("X =^= 2^3") == "type_error(variable,2)"
    assert lambdas.error("X =^= f(A^A, A)").startswith("domain_error(lambda_term,")
    assert lambdas.error("A^A =^= f(A)").startswith("domain_error(lambda_term,")


class TestContract(SolverContract):
    program = PROGRAM
    values = ("a", "f", "f(a)", "f(f)")
    rounds = 15

    def constraint(self, random, x, y, z):
        left, right = random.choice(
            [(x, y), (f"{x}@@{y}", f"f({z})"), (f"V^{x}@@V", f"V^f({y},V)"), (f"{x}@@a", f"{y}@@{z}")]
        )
        return f"{left} {random.choice(['=^=', chr(92) + '=^='])} {right}"
