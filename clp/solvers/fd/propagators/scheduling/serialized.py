"""serialized: tasks of known durations that do not overlap."""

from __future__ import annotations

from typing import TYPE_CHECKING

from clp.solvers.fd.kernel.builder import KernelBuilder, all_own
from clp.solvers.fd.propagators.scheduling.disjunctive import Disjunctive
from clp.solvers.fd.propagators.scheduling.tasks import Task

if TYPE_CHECKING:
    from clp.solvers.fd.model.globals.serialized import Serialized


def post_serialized(build: KernelBuilder, constraint: Serialized) -> bool:
    space = build.space
    one = space.internal(1, 1)
    tasks = [
        Task(start, space.internal(duration, duration), None, one)
        for start, duration in zip(all_own(constraint.starts), constraint.durations, strict=True)
    ]
    return space.post(Disjunctive(tasks, False), build.origin)
