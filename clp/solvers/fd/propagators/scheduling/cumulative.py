"""cumulative: tasks that share a resource of some capacity."""

from __future__ import annotations

from typing import TYPE_CHECKING

from clp.machine.heap import Ref
from clp.solvers.fd.globals.decomposition import linear
from clp.solvers.fd.posting.arguments import read_fields
from clp.solvers.fd.propagators.linear.general import post_linear
from clp.solvers.fd.propagators.scheduling.disjunctive import Disjunctive
from clp.solvers.fd.propagators.scheduling.energy import EdgeFinder
from clp.solvers.fd.propagators.scheduling.tasks import Task
from clp.solvers.fd.propagators.scheduling.timetable import Timetable
from clp.solvers.fd.values import relation
from clp.solvers.fd.values.ranges import SUP
from clp.terms import errors

if TYPE_CHECKING:
    from clp.machine.heap import Word
    from clp.solvers.fd.kernel.space import Space
    from clp.solvers.fd.kernel.variable import Variable
    from clp.solvers.fd.posting.expressions import Expressions


def read_limit(space: Space, options: list[Word]) -> Variable:
    heap = space.heap
    if not options:
        return space.internal(1, 1)
    if any(map(heap.is_variable, options)):
        raise errors.instantiation_error()
    if len(options) > 1 or heap.functor_of(options[0]) != heap.functor("limit", 1):
        raise errors.domain_error("cumulative_options_empty_or_limit", Ref(heap.make_list(options)))
    limit = heap.arg(options[0], 0)
    if heap.is_variable(limit) and space.find(limit) is None:
        raise errors.instantiation_error("the limit is an integer, or a variable that has a domain")
    return space.variable(limit)


def post_cumulative(reader: Expressions, terms: list[Word], options: list[Word]) -> bool:
    space, origin = reader.space, reader.origin()
    limit = read_limit(space, options)
    fields = [
        [space.variable(term) for term in read_fields(space.heap, task, "task", 5)[:4]] for task in terms
    ]
    for start, duration, end, demand in fields:
        if not (
            duration.keep_between(1, SUP)
            and demand.keep_between(0, limit.high())
            and post_linear(space, linear([(1, start), (1, duration), (-1, end)], 0, relation.EQUAL), origin)
            and post_linear(space, linear([(1, demand), (-1, limit)], 0, relation.AT_MOST), origin)
        ):
            return False
    tasks = [Task(*variables) for variables in fields if variables[3].high() > 0]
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
