"""A CP-SAT model under construction, in terms of sums whose arithmetic cannot overflow.

Each variable that is added here is a function of the older ones, so it adds no solutions and takes none away.
"""

from __future__ import annotations

from itertools import product
from typing import TYPE_CHECKING, Any

from clp.solvers.fd.values import ranges
from clp.solvers.fd.values.ranges import INF, SUP, Ranges
from clp.terms import errors

if TYPE_CHECKING:
    from collections.abc import Callable, Iterable, Sequence

    from clp.terms.errors import PrologError

# CP-SAT keeps 64-bit integers, but its objective and its relaxation are doubles.
LARGEST = 1 << 53
FEW_VALUES = 32
ZERO: Ranges = ((0, 0),)
ONE: Ranges = ((1, 1),)
NONZERO: Ranges = ((INF, -1), (1, SUP))
POSITIVE: Ranges = ((1, SUP),)
NEGATIVE: Ranges = ((INF, -1),)
NOT_POSITIVE: Ranges = ((INF, 0),)
NOT_NEGATIVE: Ranges = ((0, SUP),)


def too_large() -> PrologError:
    return errors.representation_error(
        "cpsat_integer",
        "solver(cpsat) takes values and sums only up to 2^53: narrow the domains or use solver(native)",
    )


def checked(*numbers: int) -> None:
    if any(abs(number) > LARGEST for number in numbers):
        raise too_large()


class Sum:
    """A constant plus multiples of variables, which go by their numbers. A flag is a sum that is 0 or 1."""

    def __init__(self, constant: int = 0, terms: dict[int, int] | None = None) -> None:
        self.constant = constant
        self.terms = terms or {}

    def include(self, other: Sum, factor: int = 1) -> None:
        """Adds in place, which only the maker of a sum may do."""
        self.constant += factor * other.constant
        for variable, coefficient in other.terms.items():
            self.terms[variable] = self.terms.get(variable, 0) + factor * coefficient
            if not self.terms[variable]:
                del self.terms[variable]

    def __add__(self, other: Sum | int) -> Sum:
        return total([self, other if isinstance(other, Sum) else Sum(other)])

    def __sub__(self, other: Sum | int) -> Sum:
        return self + -other

    def __rsub__(self, other: int) -> Sum:
        return -self + other

    def __neg__(self) -> Sum:
        return self * -1

    def __mul__(self, factor: int) -> Sum:
        product = Sum()
        product.include(self, factor)
        return product

    def key(self) -> object:
        return self.constant, frozenset(self.terms.items())


def total(parts: Iterable[Sum]) -> Sum:
    whole = Sum()
    for part in parts:
        whole.include(part)
    return whole


class Model:
    def __init__(self, library: Any, poll: Callable[[], object]) -> None:
        self.library = library
        """The module cp_model."""
        self.poll = poll
        self.native = library.CpModel()
        self.variables: list[Any] = []
        self.domains: list[Ranges] = []
        self.flags: dict[object, Sum] = {}
        self.schedules = False

    def variable(self, domain: Ranges) -> Sum:
        self.poll()
        if not domain:
            self.native.add_bool_or([])
            return Sum()
        if domain[0][0] == domain[-1][1]:
            return Sum(domain[0][0])
        checked(domain[0][0], domain[-1][1])
        self.variables.append(self.native.new_int_var_from_domain(self.native_domain(domain), ""))
        self.domains.append(domain)
        return Sum(0, {len(self.variables) - 1: 1})

    def between(self, low: int, high: int) -> Sum:
        return self.variable(ranges.union([(low, high)]))

    def bounds(self, x: Sum) -> tuple[int, int]:
        low = high = x.constant
        for variable, factor in x.terms.items():
            ends = factor * self.domains[variable][0][0], factor * self.domains[variable][-1][1]
            low, high = low + min(ends), high + max(ends)
        return low, high

    def magnitude(self, x: Sum) -> int:
        return max(map(abs, self.bounds(x)))

    def domain(self, x: Sum) -> Ranges:
        """A set that has all the values of a sum."""
        if list(x.terms.values()) == [1]:
            (variable,) = x.terms
            return shifted(self.domains[variable], x.constant) if x.constant else self.domains[variable]
        return (self.bounds(x),)

    def native_domain(self, domain: Ranges) -> Any:
        return self.library.Domain.from_intervals([list(piece) for piece in domain])

    def linear(self, x: Sum) -> Any:
        checked(x.constant, *x.terms.values(), *self.bounds(x))
        if not x.terms:
            return x.constant
        variables = [self.variables[variable] for variable in x.terms]
        return self.library.LinearExpr.weighted_sum(variables, list(x.terms.values())) + x.constant

    def single(self, x: Sum) -> Sum:
        """An equal sum of at most one variable."""
        if len(x.terms) < 2:
            return x
        named = self.between(*self.bounds(x))
        self.require(x - named, ZERO)
        return named

    def affine(self, x: Sum) -> Any:
        return self.linear(self.single(x))

    def literal(self, flag: Sum) -> Any:
        if not flag.terms:
            return bool(flag.constant)
        ((variable, factor),) = flag.terms.items()
        return self.variables[variable] if factor == 1 else ~self.variables[variable]

    def require(self, x: Sum, allowed: Ranges, *conditions: Sum) -> None:
        """A sum is in a set, if all of some flags are 1."""
        self.poll()
        possible = self.domain(x)
        if ranges.intersection(possible, allowed) == possible:
            return
        if not ranges.intersection(possible, allowed):
            self.require_any([1 - flag for flag in conditions])
            return
        if len(x.terms) == 2 and not conditions and self.forbid_pairs(x, allowed):
            return
        allowed = shifted(ranges.intersection(allowed, (self.bounds(x),)), -x.constant)
        varying = self.linear(Sum(0, x.terms))
        constraint = self.native.add_linear_expression_in_domain(varying, self.native_domain(allowed))
        if conditions:
            constraint.only_enforce_if([self.literal(flag) for flag in conditions])

    def forbid_pairs(self, x: Sum, allowed: Ranges) -> bool:
        """States a disequation of two variables value by value, if they have few: CP-SAT learns more so."""
        excluded = ranges.complement(allowed)
        (first, factor), (second, divisor) = x.terms.items()
        if ranges.size(excluded) > 2 or ranges.size(self.domains[first]) > FEW_VALUES:
            return False
        for target, value in product(ranges.values(excluded), ranges.values(self.domains[first])):
            partner, remainder = divmod(target - x.constant - factor * value, divisor)
            if not remainder and ranges.contains(self.domains[second], partner):
                self.require_any([1 - self.takes(first, value), 1 - self.takes(second, partner)])
        return True

    def takes(self, variable: int, value: int) -> Sum:
        if (variable, value) not in self.flags:
            self.flags[variable, value] = self.test(Sum(0, {variable: 1}), ((value, value),))
        return self.flags[variable, value]

    def require_any(self, flags: Iterable[Sum]) -> None:
        self.native.add_bool_or([self.literal(flag) for flag in flags])

    def test(self, x: Sum, allowed: Ranges) -> Sum:
        """The flag that says whether a sum is in a set."""
        possible = self.domain(x)
        common = ranges.intersection(possible, allowed)
        if not common or common == possible:
            return Sum(int(bool(common)))
        if len(x.terms) == 1:
            ((variable, factor),) = x.terms.items()
            if self.domains[variable] == ((0, 1),):
                off, on = (int(ranges.contains(allowed, x.constant + step)) for step in (0, factor))
                return Sum(0, {variable: 1}) * (on - off) + off
        key = x.key(), common
        if key not in self.flags:
            flag = self.flags[key] = self.between(0, 1)
            self.require(x, allowed, flag)
            self.require(x, ranges.complement(allowed), 1 - flag)
        return self.flags[key]

    def equal(self, x: Sum, y: Sum | int) -> Sum:
        difference = x - y
        if list(difference.terms.values()) == [1]:
            return self.takes(next(iter(difference.terms)), -difference.constant)
        return self.test(difference, ZERO)

    def any_of(self, flags: Iterable[Sum]) -> Sum:
        undecided = [flag for flag in flags if flag.terms or flag.constant]
        if any(not flag.terms for flag in undecided):
            return Sum(1)
        if len(undecided) < 2:
            return total(undecided)
        some = self.between(0, 1)
        self.require_any([1 - some, *undecided])
        for flag in undecided:
            self.require_any([some, 1 - flag])
        return some

    def all_of(self, flags: Iterable[Sum]) -> Sum:
        return 1 - self.any_of([1 - flag for flag in flags])

    def either(self, flag: Sum, then: Sum, otherwise: Sum) -> Sum:
        if not flag.terms:
            return then if flag.constant else otherwise
        if not (then.terms or otherwise.terms):
            return flag * (then.constant - otherwise.constant) + otherwise
        chosen = self.variable(ranges.union(self.domain(then) + self.domain(otherwise)))
        self.require(chosen - then, ZERO, flag)
        self.require(chosen - otherwise, ZERO, 1 - flag)
        return chosen

    def select(self, index: Sum, cells: Sequence[Sum]) -> Sum:
        """The cell at an index from 0, which is required to be in range."""
        reachable = ranges.intersection(self.domain(index), ((0, len(cells) - 1),))
        self.require(index, reachable)
        places = list(ranges.values(reachable))
        if len(places) < 2:
            return total(cells[place] for place in places)
        chosen = self.variable(ranges.union(piece for place in places for piece in self.domain(cells[place])))
        offered = [cell if ranges.contains(reachable, place) else Sum() for place, cell in enumerate(cells)]
        self.native.add_element(self.affine(index), list(map(self.affine, offered)), self.affine(chosen))
        return chosen

    def require_row(self, xs: Sequence[Sum], rows: Iterable[Sequence[int]]) -> None:
        domains = list(map(self.domain, xs))
        varying = [place for place, x in enumerate(xs) if x.terms]
        possible = [
            [row[place] for place in varying] for row in rows if all(map(ranges.contains, domains, row))
        ]
        if not possible:
            self.require_any([])
        elif varying:
            self.native.add_allowed_assignments([self.affine(xs[place]) for place in varying], possible)

    def look_up(self, x: Sum, table: dict[int, int]) -> Sum:
        """What a table has for a key, which is required to be there."""
        keys = self.domain(x)
        rows = [row for row in table.items() if ranges.contains(keys, row[0])]
        found = self.variable(ranges.from_values(value for _, value in rows))
        self.require_row([x, found], rows)
        return found

    def interval(self, start: Sum, length: Sum, end: Sum) -> Any:
        self.schedules = True
        end = self.single(end)
        self.require(start + length - end, ZERO)
        return self.native.new_interval_var(self.affine(start), self.affine(length), self.affine(end), "")


def shifted(domain: Ranges, offset: int) -> Ranges:
    return tuple([(low + offset, high + offset) for low, high in domain])
