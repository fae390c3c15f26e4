import math
import pickle

import pytest
import sympy

from clp import Compound, Prolog, PrologError

X, Y, Z = sympy.symbols("X Y Z")


@pytest.fixture(scope="module")
def prolog():
    return Prolog()


def test_residuals_share_variables_with_the_values(prolog):
    answer = prolog.once("X #> N, X #< 9", N=2)
    assert answer.residuals == [Compound("in", answer["X"], Compound("..", 3, 8))]
    assert repr(answer) == "X in 3..8"


def test_a_variable_over_atoms_has_no_domain_of_integers(prolog):
    with pytest.raises(ValueError, match=r"X ranges over atoms, not integers: \['red', 'green'\]"):
        prolog.once("X in [red,green]").domain("X")


def test_a_domain_is_a_set_of_integers(prolog):
    answer = prolog.once(r"L = [A,_,7], L ins -1..7, A #\= 0, A #< 3, B #> 0, C #\= D")
    assert list(answer.domain("A")) == [-1, 1, 2]
    assert [answer.domain(item).size for item in answer["L"]] == [3, 9, 1]
    assert (answer.domain("B").min, answer.domain("B").max) == (1, math.inf)
    assert 10**30 in answer.domain("B") and 0 not in answer.domain("B")
    assert repr(answer.domain("C")) == "inf..sup"
    with pytest.raises(ValueError, match="L is neither"):
        answer.domain("L")


def test_an_integer_answer_has_the_same_solutions_in_sympy(prolog):
    model = r"X in -2..0 \/ 2, Y in 0..9, Y #= X*X + Z, Z = 1"
    relations = prolog.once(model).to_sympy()
    grid = [(x, y) for x in range(-3, 4) for y in range(-1, 7)]
    found = [(x, y) for x, y in grid if all(each.subs({X: x, Y: y, Z: 1}) for each in relations)]
    assert found == [(each["X"], each["Y"]) for each in prolog.query(model + ", label([X,Y])")]


def test_a_linear_answer_is_exact_in_sympy():
    prolog = Prolog()
    prolog.load(":- use_module(library(clpq)).")
    relations = prolog.once("{3*Y = X + 1, X > 1/2, 2*Z = 1}").to_sympy()
    assert sympy.Eq(Z, sympy.Rational(1, 2)) in relations
    for x, y, holds in [(2, 1, True), (2, 2, False), (sympy.Rational(1, 2), sympy.Rational(1, 2), False)]:
        assert all(each.subs({X: x, Y: y, Z: sympy.Rational(1, 2)}) for each in relations) == holds


def test_a_polynomial_answer_can_be_solved_by_sympy(prolog):
    relations = prolog.once("{X*X + Y*Y = 25}").to_sympy()
    assert sorted(map(float, sympy.solve(relations[0].subs(Y, 3), X))) == [-4, 4]


def test_what_sympy_cannot_express_is_an_error(prolog):
    with pytest.raises(ValueError, match="freeze"):
        prolog.once("freeze(X, fail)").to_sympy()


@pytest.mark.parametrize(
    "goal", ['X = f(a, "s", 1r3, Y), Z = [Y]', "X #> 1", "X = f(X)", "numlist(1, 50000, _L), X = f(_L)"]
)
def test_an_answer_and_its_values_can_be_pickled(goal):
    answer = Prolog().once(goal)
    copy, values = pickle.loads(pickle.dumps((answer, dict(answer))))
    assert (repr(copy), repr(copy.residuals)) == (repr(answer), repr(answer.residuals))
    assert values == dict(copy)


def test_pickling_keeps_subterms_shared():
    prolog = Prolog()
    prolog.load("shared(0, a) :- !.  shared(N, f(T, T)) :- M is N-1, shared(M, T).")
    assert len(pickle.dumps(prolog.once("shared(100, X)"))) < 3000


def test_an_error_can_be_pickled_and_a_stream_cannot():
    with pytest.raises(PrologError) as caught:
        Prolog().once("X is foo + 1")
    assert caught.value.__context__ is None  # Dask pickles that too.
    copy = pickle.loads(pickle.dumps(caught.value))
    assert (str(copy), copy.term.args[0]) == (str(caught.value), caught.value.term.args[0])
    with pytest.raises(TypeError, match="cannot pickle a stream"):
        pickle.dumps(Prolog().once("current_output(S)"))
