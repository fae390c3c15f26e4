import operator
import random
from fractions import Fraction
from itertools import product

import pytest

from clp.machine.arithmetic.evaluator import OPERATIONS
from clp.machine.transfer import put
from clp.terms import Rational, Struct, rational
from clp.terms.errors import PrologError


@pytest.mark.parametrize(
    ("expression", "value"),
    [
        ("-7 // 2", "-3"),
        ("-7 div 2", "-4"),
        ("-7 mod 2", "1"),
        ("-7 rem 2", "-1"),
        ("4 / 2", "2"),
        ("1 / 2", "0.5"),
        ("1r2 + 1r2", "1"),
        ("1r3 * 1.5", "0.5"),
        ("2 ** -1", "0.5"),
        ("(-1) ^ -3", "-1"),
        ("8 ** 1r3", "2"),
        ("(2r3) ** -2", "9r4"),
        ("round(-2.5)", "-3"),
        ("round(0.49999999999999994)", "0"),
        ("truncate(1.0e20)", "100000000000000000000"),
        ("ceiling(-1r2)", "0"),
        ("rationalize(0.1)", "1r10"),
        ("max(1, 1.0)", "1.0"),
        ("min(1r2, 0.6)", "1r2"),
        ("-1 >> 1000", "-1"),
        ("1 << -1", "0"),
        ("msb(2**100)", "100"),
        ("powm(2, 10, 7)", "2"),
        ("(10**5000 * 10**5000) // 10**9999", "10"),
        ("(10**400 + 1) / 10**399", "10.0"),
        ('"a" + [1]', "98"),
        ("inf + 1", "1.0Inf"),
        ("roundtoward(1 / 3.0, to_positive)", "0.33333333333333337"),
    ],
)
def test_value_is_the_same_compiled_and_called(prolog, expression, value):
    prolog.load(f"value(X) :- X is {expression}.")
    assert prolog.values(f"value(X) ; X is {expression}") == [value, value]


@pytest.mark.parametrize(
    ("expression", "error"),
    [
        ("_ + 1", "instantiation_error"),
        ("foo(_)", "type_error(evaluable,foo/1)"),
        ("a + 1", "type_error(evaluable,a/0)"),
        ("1 // 0", "evaluation_error(zero_divisor)"),
        ("1 / 0.0", "evaluation_error(zero_divisor)"),
        ("0.0 / 0", "evaluation_error(undefined)"),
        ("1.0 mod 2", "type_error(integer,1.0)"),
        ("sqrt(-1)", "evaluation_error(undefined)"),
        ("1.0e308 * 10", "evaluation_error(float_overflow)"),
        ("float(10**400)", "evaluation_error(float_overflow)"),
        ("2 ** (10**12)", "resource_error(memory)"),
        ("1 << (10**30)", "resource_error(memory)"),
    ],
)
def test_error_is_the_same_compiled_and_called(prolog, expression, error):
    prolog.load(f"value(X) :- X is {expression}.")
    assert prolog.error("value(_)") == prolog.error(f"_ is {expression}") == error


def test_comparison_is_exact(shared_prolog):
    assert shared_prolog.holds(
        "2**53 + 1 > 2.0**53, 1r3 > 1/3.0, 10**400 > 1.0e308, 10**400 < inf, 1r3 > -inf"
    )
    assert shared_prolog.holds("nan =\\= nan, \\+ nan =:= nan, \\+ nan < 1, \\+ nan >= 1")


def test_standard_order(shared_prolog):
    goal = 'msort([f(a), b, "s", 2, 1r2, 1.0, 1, 0.0, -0.0, g(a, a), 100000000000000000000], X)'
    assert shared_prolog.values(goal) == ['[-0.0,0.0,1r2,1.0,1,2,100000000000000000000,"s",b,f(a),g(a,a)]']


EDGES = [
    0,
    1,
    -1,
    2,
    -2,
    3,
    7,
    -7,
    58,
    59,
    60,
    2**29,
    -(2**30) - 1,
    2**53 + 1,
    2**59 - 1,
    -(2**59),
    2**64 + 3,
]
EDGES += [-(3**1500), 0.0, -0.0, 0.5, -0.5, 2.5, -2.5, 0.49999999999999994, -3.0, 1e17, -1e300, 710.0, 5e-324]

FRACTIONS = [
    Rational(*parts) for parts in [(1, 2), (-7, 3), (2**29 - 1, 2**29 - 3), (-(2**29) - 1, 2), (1, 2**64)]
]


def outcome(function, *arguments):
    try:
        result = function(*arguments)
    except PrologError as problem:
        return problem.term.args[0].name
    return result.hex() if isinstance(result, float) else result


@pytest.mark.parametrize("flag", ["iso, false", "iso, true", "prefer_rationals, true"])
def test_operations_in_words_agree_with_the_general_functions(prolog, flag):
    assert prolog.holds(f"set_prolog_flag({flag})")
    heap, evaluator = prolog.engine.heap, prolog.engine.machine.evaluator

    def evaluated(name, *arguments):
        return heap.constant(evaluator.evaluate(put(heap, Struct(name, arguments))))

    def seeded(function, *arguments):
        evaluator.functions.generator.seed(1)
        return outcome(function, *arguments)

    for name, arity in [*OPERATIONS, ("atan2", 2), ("copysign", 2), ("asin", 1)]:
        general = evaluator.functions.named(name, arity)
        for arguments in product(EDGES + FRACTIONS, repeat=arity):
            if name in ("^", "**", "<<", ">>") and abs(getattr(arguments[1], "numerator", 0)) > 1000:
                continue
            assert seeded(evaluated, name, *arguments) == seeded(general, *arguments), (name, arguments)


@pytest.mark.needs_speed
def test_modular_products_agree_with_evaluating_the_term(prolog):
    prolog.load("modular(A, B, C, M, X-Y) :- length(_, 0), X is (A*B+C) mod M, Y is A*B mod M.")
    numbers = f"[0, 1, -7, 1+2, 2.0, 1r2, a, {2**59 - 1}, {-(2**59)}, {2**64 + 3}, {-(3**1500)}]"
    assert prolog.holds(
        f"""forall(maplist([N]>>member(N, {numbers}), [A, B, C, M]),
                   ( catch(modular(A, B, C, M, P), error(P, _), true), E = (A*B+C) mod M, F = A*B mod M,
                     catch(( X is E, Y is F, Q = X-Y ), error(Q, _), true), P == Q ))"""
    )


def test_instructions_on_numbers_agree_with_evaluating_the_term(prolog):
    for number, name in enumerate(["+", "-", "*"]):
        prolog.load(f"apply{number}(X, Y, Z) :- Z is X {name} Y.")
    pairs = f"member(X, {EDGES}), member(Y, {EDGES})".replace("1e", "1.0e").replace("5e", "5.0e")
    assert prolog.holds(
        f"""forall(( {pairs}, member(P-F, [apply0-(+), apply1-(-), apply2-(*)]), E =.. [F, X, Y] ),
                   ( catch(call(P, X, Y, A), error(A, _), true),
                     catch(B is E, error(B, _), true), A == B ))"""
    )


def test_modular_products_of_small_integers_are_exact(prolog):
    prolog.load("modular([A, B, C, M], X) :- X is (A*B+C) mod M.")
    chance = random.Random(1)
    rows = [
        [chance.choice([1, -1]) * chance.getrandbits(chance.choice([30, 55, 56, 59])) for _ in range(3)]
        + [chance.choice([2**56 - 1, 2**56, 1 + chance.getrandbits(chance.choice([3, 31, 54, 56, 58]))])]
        for _ in range(5000)
    ]
    assert prolog.values(f"member(_R, {rows}), modular(_R, X)") == [
        str((a * b + c) % m) for a, b, c, m in rows
    ]


def test_remainders_are_exact_around_one_and_two_words(prolog):
    prolog.load(
        "modular([A, B, C, M], [X, Y, Z]) :- X is (A*B+C) mod M, P is A*B, Y is P mod M, Z is A mod M."
    )
    chance = random.Random(2)

    def number():
        bits = chance.choice([1, 30, 59, 60, 61, 63, 64, 64, 64, 65, 90, 127, 128, 129])
        size = chance.choice([2**bits, 2**bits - 1, 2**bits + 1, 1 + chance.getrandbits(bits)])
        return size * chance.choice([1, 1, 1, 1, -1])

    rows = [[number() for _ in range(4)] for _ in range(5000)]
    assert prolog.values(f"member(_R, {rows}), modular(_R, X)") == [
        f"[{(a * b + c) % m},{a * b % m},{a % m}]" for a, b, c, m in rows
    ]


@pytest.mark.parametrize(
    ("name", "judge"),
    [("+", operator.add), ("-", operator.sub), ("*", operator.mul), ("rdiv", operator.truediv)],
)
def test_rationals_of_every_length_agree_with_fractions(prolog, name, judge):
    heap, evaluator = prolog.engine.heap, prolog.engine.machine.evaluator
    chance = random.Random(name)

    def part():
        return chance.choice([1, 6, 2**40, 30**30]) * (
            1 + chance.getrandbits(chance.choice([1, 4, 29, 70, 2100]))
        )

    def term(fraction):
        return rational(fraction.numerator, fraction.denominator)

    for _ in range(3000):
        left, right = (
            Fraction(chance.choice([1, -1]) * part(), chance.choice([1, part()])) for _ in range(2)
        )
        left = chance.choice([left, left, left, 0, right, -right, 1 / right])
        # An operand that has just been computed is in GMP's form.
        operands = [chance.choice([x, Struct("rdiv", (x, 1))]) for x in (term(left), term(right))]
        found = heap.constant(evaluator.evaluate(put(heap, Struct(name, tuple(operands)))))
        assert found == term(judge(left, right)), (left, right)


@pytest.mark.parametrize(
    "expression", ["1 rdiv 3^40", "-(2^3000) rdiv 7", "(2^3000 rdiv 7) * 7", "2^70 rdiv 2^71"]
)
def test_a_computed_rational_is_the_same_term_as_the_one_read(prolog, expression):
    [text] = prolog.values(f"X is {expression}")
    assert prolog.holds(
        f"""X is {expression}, Y = {text}, X == Y, X = Y, X =:= Y, X + 1 > Y, Y - 1r3 < X, rational(X),
            ( integer(Y) -> integer(X) ; \\+ integer(X) ), atomic(X), sort([X, Y], [_]), Z is -X, Z =:= -Y,
            term_hash(X, H), term_hash(Y, H), assertz(kept(X)), kept(Y), retract(kept(Y)),
            assertz(kept(Y)), kept(X), findall(X, true, [Y]), atom_number(A, X), atom_number(A, Y)"""
    )
