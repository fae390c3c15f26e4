"""What goes to a worker, and what comes back. All of it is plain data."""

from __future__ import annotations

from typing import TYPE_CHECKING, NamedTuple

if TYPE_CHECKING:
    from clp.solvers.fd.ranges import Ranges
    from clp.solvers.fd.rows import Packed


class Branch(NamedTuple):
    """A choice point of a search, whose second branch is still to be taken."""

    domains: dict[int, Ranges]
    """Those of the labeled variables, by position, that differ from the choice point before it."""
    positions: int
    value: int


Subproblem = list[Branch]
"""A stack of choice points, the oldest first. The empty one stands for the whole problem."""


class Task(NamedTuple):
    """To search a subproblem for a while. It has no effects, so a lost one can be run again."""

    subproblem: Subproblem
    seconds: float
    patience: int
    """How many second branches to take between looks at the clock."""
    cost_bounds: list[tuple[int | None, int | None]]
    objective: int | None
    """The position of the cost to minimise."""
    ceiling: int | None
    tightens: bool
    """Whether a worker's own solution may lower its ceiling, before the caller has checked it."""


class Report(NamedTuple):
    """Each solution of a task's subproblem is either among the rows or in the remainder."""

    rows: Packed
    remainder: Subproblem
    """Empty if nothing remains."""
    best: int | None = None
    ceiling: int | None = None
    nodes: int = 0
    failures: int = 0
    seconds: float = 0.0
    """Processor time."""
    error: str | None = None
    """The text of the exception that ended the task."""


def split(subproblem: Subproblem, count: int) -> list[Subproblem]:
    """At most `count` disjoint subproblems that make up this one, but at least one.

    The oldest choice points go off alone, since the most work is likely to lie below them.
    """
    parts: list[Subproblem] = []
    domains: dict[int, Ranges] = {}
    for branch in subproblem[: max(count, 1)]:
        domains = domains | branch.domains
        parts.append([branch._replace(domains=domains)])
    parts[-1] += subproblem[len(parts) :]
    return parts[::-1]
