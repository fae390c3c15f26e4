"""The values of the non-linear functions: exact where they are rational, else to a float's precision."""

from __future__ import annotations

from math import inf

import gmpy2
from gmpy2 import mpq, mpz

from clp.solvers.linear.exact import Exact, compact, quotient, size
from clp.solvers.linear.floats import decimal
from clp.terms import errors

# The name in a term and its arity, to the name used here.
FUNCTIONS = {
    ("*", 2): "*",
    ("/", 2): "/",
    ("rdiv", 2): "/",
    ("^", 2): "^",
    ("**", 2): "^",
    ("pow", 2): "^",
    ("exp", 2): "^",
    ("min", 2): "min",
    ("max", 2): "max",
    **{(name, 1): name for name in "abs sqrt exp log sin cos tan asin acos atan".split()},
}

# The one argument at which each is rational, and its value there.
RATIONAL_POINT = {
    "exp": (0, 1),
    "log": (1, 0),
    "sin": (0, 0),
    "cos": (0, 1),
    "tan": (0, 0),
    "asin": (0, 0),
    "acos": (1, 0),
    "atan": (0, 0),
}

MOST_BITS = 1 << 28


def evaluate(name: str, arguments: list[Exact]) -> Exact:
    """None where the function has no real value."""
    first = arguments[0]
    last = arguments[-1]
    if name == "*":
        return first * last
    if name == "/":
        return quotient(first, last) if last else None
    if name == "^":
        return power(first, last)
    if name == "sqrt":
        return power(first, mpq(1, 2))
    if name == "abs":
        return abs(first)
    if name in ("min", "max"):
        return min(first, last) if name == "min" else max(first, last)
    if (name == "log" and first <= 0) or (name in ("asin", "acos") and abs(first) > 1):
        return None
    if first == RATIONAL_POINT[name][0]:
        return RATIONAL_POINT[name][1]
    with working_precision(first):
        return rounded(getattr(gmpy2, name)(gmpy2.mpfr(first)))


def power(base: Exact, exponent: Exact) -> Exact:
    """A negative base needs a whole exponent, and zero one that is not negative."""
    if base == 1 or not exponent:
        return 1
    if not base:
        return 0 if exponent > 0 else None
    if exponent.denominator != 1:
        if base < 0:
            return None
        exact = exact_root(base, exponent.denominator)
        if exact is None:
            with working_precision(base, exponent):
                return rounded(gmpy2.mpfr(base) ** gmpy2.mpfr(exponent))
        base = exact
    times = exponent.numerator
    if base == -1:
        return -1 if times % 2 else 1
    if size(base) * abs(times) > MOST_BITS:
        raise errors.resource_error("memory", "a power in a constraint is too large")
    value = mpq(base) ** int(times)
    return compact(value.numerator) if value.is_integer() else value


def exact_root(number: Exact, degree: Exact) -> Exact:
    """The rational root of a positive number other than 1, or None."""
    if degree > size(number):
        return None
    above, above_exact = gmpy2.iroot(mpz(number.numerator), int(degree))
    below, below_exact = gmpy2.iroot(mpz(number.denominator), int(degree))
    return mpq(above, below) if above_exact and below_exact else None


def logarithm(number: Exact, base: Exact) -> Exact:
    """Both are positive, and the base is not 1."""
    if number == 1:
        return 0
    with working_precision(number, base):
        estimate = gmpy2.log(gmpy2.mpfr(number)) / gmpy2.log(gmpy2.mpfr(base))
        # In a rational logarithm p/q the base is a q-th power, which limits q.
        guess = mpq(gmpy2.f2q(estimate, gmpy2.mpfr(2) ** -100))
        value = rounded(estimate)
    root = exact_root(base, guess.denominator)
    if root is not None and abs(guess.numerator) <= size(number) and root ** int(guess.numerator) == number:
        return guess
    return value


def working_precision(*arguments: Exact) -> gmpy2.context:
    """Enough bits that rounding the arguments does not show, however large they are or near to 1."""
    return gmpy2.context(precision=160 + max(size(argument) for argument in arguments))


def rounded(value: gmpy2.mpfr) -> Exact:
    """The decimal of the nearest float, so that it agrees with what is/2 gives."""
    real = float(value)
    if 1e-307 < abs(real) < inf:
        return decimal(real)
    if not gmpy2.is_regular(value) or abs(gmpy2.get_exp(value)) > MOST_BITS:
        raise errors.evaluation_error("float_overflow" if abs(value) > 1 else "underflow")
    return mpq(gmpy2.mpfr(value, 53))
