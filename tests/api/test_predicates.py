from itertools import count

import pytest

from clp import Compound, Prolog, PrologError, TimeLimitExceeded


@pytest.fixture(scope="module")
def prolog():
    return Prolog()


def test_a_function_gives_its_result_and_fails_with_none(prolog):
    @prolog.predicate
    def price(item):
        return {"tea": 3, "water": 0}.get(item)

    assert [dict(each) for each in prolog.query("member(I, [tea,gin,water]), price(I, P)")] == [
        {"I": "tea", "P": 3},
        {"I": "water", "P": 0},
    ]
    assert prolog.once("price(tea, 4)") is None


def test_a_function_that_gives_a_bool_is_a_test(prolog):
    @prolog.predicate
    def even(number) -> bool:
        return number % 2 == 0

    assert prolog.once("include(even, [1,2,3,4], L)")["L"] == [2, 4]


def test_several_outputs_come_from_a_tuple(prolog):
    prolog.predicate(name="split", outputs=2)(lambda a, b: divmod(a, b))
    assert prolog.once("split(7, 2, Q, R)") == {"Q": 3, "R": 1}


def test_a_generator_runs_only_as_far_as_needed(prolog):
    given = []

    @prolog.predicate
    def square():
        for number in count():
            given.append(number)
            yield number * number

    assert prolog.once("square(X), X > 10")["X"] == 16
    assert given == [0, 1, 2, 3, 4]


def test_variables_keep_their_identity_across_collections(prolog):
    @prolog.predicate
    def each(items):
        yield from items

    query = "numlist(1, 99, _), each([A,B], X), garbage_collect, X = 1, var(A)"
    assert [answer["B"] for answer in prolog.query(query)] == [1]


def test_a_predicate_may_query_its_engine(prolog):
    @prolog.predicate
    def factorial(n):
        return 1 if n == 0 else prolog.once("M is N-1, factorial(M, G), F is N*G", N=n)["F"]

    @prolog.predicate
    def doubles(top):
        for answer in prolog.query("between(1, Top, X)", Top=top):
            yield 2 * answer["X"]

    assert prolog.once("factorial(10, F)")["F"] == 3628800
    assert prolog.once("findall(X, doubles(50, X), L)")["L"] == list(range(2, 101, 2))
    with pytest.raises(PrologError, match="nesting"):
        prolog.once("factorial(1000, F)")


def test_a_predicate_may_advance_an_older_query(prolog):
    numbers = prolog.query("between(1, inf, X)")
    next(numbers)
    prolog.predicate(name="fresh")(lambda: next(numbers)["X"])
    assert prolog.once("fresh(A), fresh(B)") == {"A": 2, "B": 3}
    assert next(numbers)["X"] == 4


def test_exceptions_cross_both_ways(prolog):
    @prolog.predicate
    def inverse(number):
        if number == "ball":
            raise PrologError(Compound("thrown", 1))
        return 1 / number

    assert prolog.once("catch(inverse(ball, _), thrown(X), true)")["X"] == 1
    assert prolog.once("catch(inverse(0, _), error(python_error(X, _), _), true)")["X"] == "ZeroDivisionError"
    with pytest.raises(PrologError) as caught:
        prolog.once("inverse(0, X)")
    assert isinstance(caught.value.__cause__, ZeroDivisionError)


def test_a_time_limit_reaches_into_a_nested_query(prolog):
    prolog.predicate(name="spin")(lambda: prolog.once("repeat, fail"))
    with pytest.raises(TimeLimitExceeded):
        prolog.once("catch(spin(_), _, true)", time_limit=0.05)


def test_a_system_predicate_cannot_be_replaced(prolog):
    with pytest.raises(PrologError, match="No permission"):
        prolog.predicate(name="atom_length")(lambda atom: 0)
