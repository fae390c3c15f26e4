"""Unification modulo associativity and commutativity. A term here is a string or (symbol, left, right)."""

from itertools import product
from random import Random

import pytest

from clp.solvers.contract import SolverContract

PROGRAM = """
:- use_module(library(strategies)).
:- use_module(library(cc)).
:- associative(+), commutative(+), associative(m), commutative(m), commutative(c), associative(*).
"""
ASSOCIATIVE, COMMUTATIVE = "+m*", "+mc"


@pytest.fixture(scope="module")
def laws(shared_prolog):
    return shared_prolog.load(PROGRAM)


def text(term):
    return term if isinstance(term, str) else f"{term[0]}({text(term[1])},{text(term[2])})"


def meaning(term, values):
    if isinstance(term, str):
        return meaning(values[term], {}) if term in values else (term,)
    symbol, operands = term[0], []
    for operand in (meaning(each, values) for each in term[1:]):
        operands += operand[1:] if symbol in ASSOCIATIVE and operand[0] == symbol else [operand]
    return (symbol, *(sorted(operands) if symbol in COMMUTATIVE else operands))


def random_term(random, symbols, size):
    if size == 1:
        return random.choice("XXYYZab")
    left = random.randint(1, size - 1)
    symbol = symbols[0] if random.random() < 0.6 else random.choice(symbols)
    return symbol, random_term(random, symbols, left), random_term(random, symbols, size - left)


@pytest.mark.parametrize("symbols", ["+", "+mf", "+cf", "cf", "*cf"])
def test_the_unifiers_have_exactly_the_ground_solutions(laws, symbols):
    random = Random(symbols)
    values = ["a", "b", (symbols[0], "b", "a"), (symbols[0], "a", "a"), (symbols[-1], "a", "b")]
    assignments = list(product(range(len(values)), repeat=3))
    listed = ",".join(map(text, values))
    solvable = 0
    for _ in range(30):
        left, right = (random_term(random, symbols, random.randint(2, 4)) for _ in range(2))
        expected = set()
        for places in assignments:
            chosen = {name: values[place] for name, place in zip("XYZ", places, strict=True)}
            if meaning(left, chosen) == meaning(right, chosen):
                expected.add("[{},{},{}]".format(*places))
        goal = f"{text(left)} =~= {text(right)}"
        picks = (f"nth0(_{name}, [{listed}], _V{name}), {name} =~= _V{name}" for name in "XYZ")
        assert set(laws.values(f"{goal}, {', '.join(picks)}, P = [_X,_Y,_Z]", "P")) == expected, goal
        solvable += bool(expected)
    assert solvable >= 5


@pytest.mark.parametrize(
    ("problem", "count"),
    [
        ("A+B =~= C+D", 7),
        ("A+B+C =~= D+E", 25),
        ("A+B+C =~= D+E+F", 265),
        ("A+A =~= B+C", 5),
        ("A+A+B+a =~= b+b+C", 4),
        ("A+B =~= a+b+c+d+e", 30),
        ("A+A =~= a+a+b+b", 1),
        ("A+A =~= a+b", 0),
        ("A+B =~= A", 0),
        ("A+f(A) =~= B+B", 0),
        ("f(A)+f(a) =~= B+B", 1),
        ("c(A,B) =~= c(a,a)", 1),
        ("1+A =~= 1.0+2", 0),
        ("c(f(), A) =~= c(B, g())", 1),
    ],
)
def test_the_number_of_unifiers(laws, problem, count):
    assert len(laws.answers(problem)) == count


def test_a_sequence_problem_waits_until_its_ends_are_known(laws):
    assert laws.values("_A*a =~= a*_A, copy_term(_A, _, X)") == ["[strategies:(_A*a=~=a*_A)]"]
    assert laws.holds("X*a =~= a*X, X = a*(a*a)")
    assert not laws.holds("X*a =~= a*X, X = b")
    assert laws.values("a*X*d =~= (a*b)*(c*d)") == ["b*c"]


@pytest.mark.parametrize(
    ("goal", "verdict"),
    [
        ("ask(A+(b+c) =~= c+A+b, X)", "true"),
        ("ask(A+a =~= b+c, X)", "false"),
        ("ask(A+a =~= b+B, X)", "unknown"),
        ("A+a \\=~= B, ask(B =~= a+A, X)", "false"),
        ("A*a =~= a*A, ask(a*A =~= A*a, X)", "true"),
        ("A*a =~= a*A, ask(A =~= b, X)", "false"),
        ("dif(A, a+b), ask(A =~= a+b, X)", "unknown"),
        ("whenever(A+b =~= b+a, X = fired), A = a", "fired"),
    ],
)
def test_asking(laws, goal, verdict):
    assert laws.values(goal) == [verdict]


def test_other_solvers_hear_of_the_bindings(laws):
    assert laws.values("X #> 1, X+_ =~= 1+2") == ["2"]


@pytest.mark.needs_speed
def test_long_and_deep_terms(laws):
    assert laws.holds("numlist(1, 20000, _L), foldl([A,S,S+A]>>true, _L, 0, _T), _T =~= 0+X, X = _+20000")
    nest = "length(_L, 20000), foldl([_,S,c(k,S)]>>true, _L, X, _A), foldl([_,S,c(S,k)]>>true, _L, z, _B)"
    assert laws.once(f"{nest}, _A =~= _B") == {"X": "z", "S": "_A"}


def test_bad_input(laws):
    assert "acyclic" in laws.error("X = f(X), X =~= a")
    assert laws.error("commutative(f/2)") == "type_error(atom,f/2)"


class TestContract(SolverContract):
    program = PROGRAM
    # Each is the only way to write its class, since the contract binds variables with =.
    values = ("a", "b", "a+a", "a*b")
    rounds = 15

    def constraint(self, random, x, y, z):
        left, right = random.choice(
            [(x, y), (f"({x})+({y})", f"a+({z})"), (f"c({x},{y})", f"c({z},a)"), (f"({x})*b", f"({y})*b")]
            + [(f"c(({x})*a,b)", f"c(b,a*({x}))")]
        )
        return f"{left} {random.choice(['=~=', chr(92) + '=~='])} {right}"
