"""What goes to a worker, and what comes back. All of it is plain data."""

from __future__ import annotations

from typing import TYPE_CHECKING, NamedTuple

from clp.solvers.fd.values import ranges

if TYPE_CHECKING:
    from clp.solvers.fd.model.requests import Packed
    from clp.solvers.fd.values.ranges import Bound, Ranges


class Branch(NamedTuple):
    """A choice point of a search, whose second branch is still to be taken."""

    domains: dict[int, Ranges]
    """Those of the labeled variables, by position, that differ from the choice point before it."""
    variable: int
    """The position of the one that it branches on, which always has an entry in `domains`."""
    second: Ranges
    """The values that the second branch leaves that variable."""
    positions: int
    value: int
    """These two are what the search keeps in the choice point."""


Subproblem = list[Branch]
"""A stack of choice points, the oldest first. The empty one stands for the whole problem."""


class Task(NamedTuple):
    """To search a subproblem for a while. It has no effects, so a lost one can be run again."""

    subproblem: Subproblem
    seconds: float
    patience: int
    """How many second branches to take between looks at the clock."""
    assumptions: list[tuple[int, Ranges]]
    """Sets in which variables of the model lie, which go by their numbers."""
    objective: int | None
    """The number of the variable to minimise."""
    ceiling: Bound
    tightens: bool
    """Whether a worker's own solution may lower its ceiling, before the caller has checked it."""


class Result(NamedTuple):
    """Each solution of a task's subproblem is either among the rows or in the remainder."""

    rows: Packed
    remainder: Subproblem
    """Empty if nothing remains."""
    best: int | None = None
    ceiling: Bound = ranges.SUP
    nodes: int = 0
    failures: int = 0
    seconds: float = 0.0
    """Processor time."""
    error: str | None = None
    """The text of the exception that ended the task."""


def split(subproblem: Subproblem, count: int) -> list[Subproblem]:
    """At most `count` disjoint subproblems that make up this one, the leftmost first.

    Most of the work is likely to lie below the oldest choice point, so its values are shared out first.
    """
    parts: list[Subproblem] = []
    domains: dict[int, Ranges] = {}
    for level, branch in enumerate(subproblem):
        domains = domains | branch.domains
        wanted = max(count - len(parts), 1)
        shares = divide(branch.second, wanted)
        # With a share for each part, the newer choice points stay with the first.
        is_last = len(shares) == wanted
        given = shares[1:] if is_last else shares
        for share in reversed(given):
            parts.append([branch._replace(domains=domains | {branch.variable: share}, second=share)])
        if is_last:
            others = ranges.complement(ranges.union([run for share in given for run in share]))
            domains[branch.variable] = ranges.intersection(domains[branch.variable], others)
            parts.append([branch._replace(domains=domains, second=shares[0]), *subproblem[level + 1 :]])
            break
    return parts[::-1]


def divide(domain: Ranges, count: int) -> list[Ranges]:
    """A set in `count` consecutive parts of about one size, or in single values if it has fewer."""
    size = ranges.size(domain)
    count = min(count, size)
    shares = []
    for index in range(count):
        first, last = size * index // count, size * (index + 1) // count - 1
        shares.append(ranges.intersection(domain, ((ranges.nth(domain, first), ranges.nth(domain, last)),)))
    return shares
