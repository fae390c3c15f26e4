"""serialized: tasks of known durations that do not overlap."""

from __future__ import annotations

from typing import TYPE_CHECKING

from clp.solvers.fd.propagators.scheduling.disjunctive import Disjunctive
from clp.solvers.fd.propagators.scheduling.tasks import Task

if TYPE_CHECKING:
    from clp.machine.heap import Word
    from clp.solvers.fd.posting.expressions import Expressions


def post_serialized(reader: Expressions, terms: list[Word], durations: list[int]) -> bool:
    space = reader.space
    starts = [space.variable(term) for term in terms]
    if len(starts) != len(durations) or min(durations, default=0) < 0:
        return False
    one = space.internal(1, 1)
    tasks = [
        Task(start, space.internal(duration, duration), None, one)
        for start, duration in zip(starts, durations, strict=True)
    ]
    return space.post(Disjunctive(tasks, False), reader.origin())
