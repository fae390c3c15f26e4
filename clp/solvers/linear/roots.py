"""The real solutions of polynomial equations with rational coefficients, by SymPy.

Each solution is given as polynomials in one algebraic number. To round it is to round the powers of that
number, which is a linear map: so the rounded values satisfy exactly every linear equation that the true
ones do.
"""

from __future__ import annotations

from itertools import combinations, count
from operator import mul
from typing import TYPE_CHECKING, NamedTuple

import gmpy2
import sympy
from gmpy2 import mpfr, mpq
from sympy import QQ, Expr, Poly, Symbol

from clp.solvers.linear.exact import size

if TYPE_CHECKING:
    from clp.solvers.linear.exact import Exact

# The bits of a rounded value that are right, beyond the size of the coefficients.
PRECISION = 96
LARGEST_FACTORED = 24


class Orbit(NamedTuple):
    """Solutions that are the same polynomials in the roots of one square-free polynomial."""

    modulus: Poly
    values: list[Poly]


def solve(equations: list[Poly], unknowns: list[Symbol]) -> list[Orbit] | None:
    """None if there may be infinitely many real solutions."""
    orbits = solve_finite(equations, unknowns)
    if orbits is not None or len(equations) >= len(unknowns):
        return orbits
    # If there is any real solution then one is nearest to a given point, and there the gradients of the
    # equations and of the distance are dependent.
    rows = [[equation.as_expr().diff(unknown) for unknown in unknowns] for equation in equations]
    rows.append([unknown - sympy.prime(place + 3) for place, unknown in enumerate(unknowns)])
    matrix = sympy.Matrix(rows)
    minors = [matrix[:, list(columns)].det() for columns in combinations(range(len(unknowns)), len(rows))]
    nearest = solve_finite(equations + [Poly(minor, *unknowns, domain=QQ) for minor in minors], unknowns)
    return [] if nearest == [] else None


def solve_finite(equations: list[Poly], unknowns: list[Symbol]) -> list[Orbit] | None:
    """None if there are infinitely many complex solutions."""
    if len(unknowns) == 1:
        return orbits_of(sympy.gcd_list(equations) if len(equations) > 1 else equations[0], unknowns)
    basis = sympy.groebner(equations, *unknowns, order="grevlex", domain=QQ)
    if basis.exprs == [1]:
        return []
    if not basis.is_zero_dimensional:
        return None
    # Almost any combination of the unknowns tells the solutions apart. Once it does, and repeated
    # solutions are gone, a lexicographic basis gives each unknown as a polynomial in it.
    generators = list(basis.exprs)
    key = sympy.Dummy("t")
    for attempt in count(1):
        combination = sum(attempt**place * unknown for place, unknown in enumerate(unknowns))
        extended = sympy.groebner(
            [*generators, key - combination], *unknowns, key, order="grevlex", domain=QQ
        )
        *others, last = extended.fglm("lex").polys
        eliminant = Poly(last.as_expr(), key, domain=QQ)
        values = [unknown - other.monic().as_expr() for unknown, other in zip(unknowns, others, strict=False)]
        if len(others) == len(unknowns) and all(value.free_symbols <= {key} for value in values):
            return orbits_of(eliminant, values)
        generators.append(eliminant.sqf_part().as_expr().subs(key, combination))
    raise AssertionError


def orbits_of(eliminant: Poly, values: list[Expr]) -> list[Orbit]:
    return [
        Orbit(factor, [Poly(value, factor.gen, domain=QQ).rem(factor) for value in values])
        for factor in factors(eliminant)
        if isolated(factor)
    ]


def factors(polynomial: Poly) -> list[Poly]:
    """Distinct factors: the irreducible ones, or where that would take long, the linear ones and the rest."""
    if polynomial.degree() <= LARGEST_FACTORED:
        return [factor for factor, _ in polynomial.factor_list()[1]]
    rest = polynomial.sqf_part().clear_denoms()[1]
    defining = coefficients(rest)
    found = {}
    for low, high in isolated(rest):
        # A rational root is a whole multiple of one over the leading coefficient.
        guess = approximate_powers(defining, low, high, size(defining[-1]), 2)[1]
        root = QQ(round(guess * defining[-1]), int(defining[-1]))
        if low <= exact(root) <= high and rest.eval(root) == 0:
            found[root] = Poly([1, -root], rest.gen, domain=QQ)
    for factor in found.values():
        rest = rest.quo(factor)
    return [*found.values(), rest]


def isolated(polynomial: Poly) -> list[tuple[Exact, Exact]]:
    """An interval for each real root of a square-free polynomial."""
    return [(exact(low), exact(high)) for low, high in polynomial.intervals(sqf=True, fast=True)]


def exact(number: sympy.Rational | mpq) -> Exact:
    return mpq(int(number.numerator), int(number.denominator))


def coefficients(polynomial: Poly) -> list[Exact]:
    """From the constant up."""
    return [exact(number) for number in reversed(polynomial.rep.to_list())]


def real_points(modulus: Poly, values: list[Poly]) -> list[list[Exact]]:
    """The values at each real root of an orbit's modulus. Those that are constant are exact."""
    rows = [coefficients(value) for value in values]
    defining = coefficients(modulus)
    if len(defining) == 2:
        return [[row[0] if row else 0 for row in rows]]
    bits = 2 * max(size(number) for row in [defining, *rows] for number in row)
    points = []
    for low, high in isolated(modulus):
        powers = approximate_powers(defining, low, high, bits, len(defining) - 1)
        points.append([sum(map(mul, row, powers)) for row in rows])
    return points


def approximate_powers(
    polynomial: list[Exact], low: Exact, high: Exact, bits: int, wanted: int
) -> list[Exact]:
    """The first powers of the one root between two numbers, each right to this many binary places."""
    bits += PRECISION + size(1 + int(max(-low, high))) * len(polynomial)
    with gmpy2.context(precision=4 * bits):
        rounded = [mpfr(number) for number in reversed(polynomial)]
        root, beyond = mpfr(low), mpfr(high)
        # An end of the interval may be another root.
        rising = value_at(rounded, root + (beyond - root) / 2**bits) < 0
        slopes = [number * (len(rounded) - 1 - place) for place, number in enumerate(rounded[:-1])]
        lower, root = root, (root + beyond) / 2
        for attempt in count():
            value = value_at(rounded, root)
            lower, beyond = (root, beyond) if (value < 0) == rising else (lower, root)
            # Newton's method, unless it leaves the interval; and halving now and then, in case it crawls.
            step = value / value_at(slopes, root) if value else 0
            if min(beyond - lower, abs(step)) * 2**bits < 1:
                break
            root = root - step if lower < root - step < beyond and attempt % 16 > 7 else (lower + beyond) / 2
        return [mpq(mpfr(root**exponent, bits)) for exponent in range(wanted)]


def value_at(descending: list[mpfr], point: mpfr) -> mpfr:
    total = 0
    for coefficient in descending:
        total = total * point + coefficient
    return total
