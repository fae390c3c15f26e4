"""cumulative: tasks that share a resource of some capacity."""

from __future__ import annotations

from typing import TYPE_CHECKING

from clp.solvers.fd.kernel.builder import KernelBuilder, all_own, own
from clp.solvers.fd.model.globals.cumulative import Cumulative
from clp.solvers.fd.propagators.scheduling.disjunctive import Disjunctive
from clp.solvers.fd.propagators.scheduling.energy import EdgeFinder
from clp.solvers.fd.propagators.scheduling.tasks import Task
from clp.solvers.fd.propagators.scheduling.timetable import Timetable

if TYPE_CHECKING:
    from clp.solvers.fd.kernel.variable import Variable


def post_cumulative(build: KernelBuilder, constraint: Cumulative) -> bool:
    space, origin, limit = build.space, build.origin, own(constraint.limit)
    if not build.post_all(constraint.each_task()):
        return False
    tasks = [Task(*all_own(fields)) for fields in constraint.tasks if fields[3].high() > 0]
    if len(tasks) < 2:
        return True
    large = exclusive(tasks, limit)
    space.post(Timetable(tasks, limit), origin)
    if len(large) > 1:
        space.post(Disjunctive(large, True), origin)
    return len(large) == len(tasks) or space.post(EdgeFinder(tasks, limit), origin)


def exclusive(tasks: list[Task], limit: Variable) -> list[Task]:
    """The most demanding tasks, for as long as no two of them fit side by side."""
    ranked = sorted(tasks, key=lambda task: -task.demand.low())
    count = 1
    while count < len(ranked) and ranked[count - 1].demand.low() + ranked[count].demand.low() > limit.high():
        count += 1
    return ranked[:count]
