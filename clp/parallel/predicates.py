"""The options parallel/1 and cluster/1, and the builtins by which labeling/2 follows them."""

from __future__ import annotations

from typing import TYPE_CHECKING

from clp.builtins.modes import TYPES
from clp.builtins.registry import builtin
from clp.machine.heap import Heap, Ref, Word
from clp.parallel.problem import describe
from clp.parallel.search import ParallelPlan
from clp.solvers.fd.solver import space_of
from clp.terms import errors

if TYPE_CHECKING:
    from clp.builtins.engine import Engine
    from clp.parallel.workers import Workers

MOST_PROCESSES = 512
# Both need one search to see the whole tree.
SEQUENTIAL_SETTINGS = frozenset({"restarts", "discrepancy"})
CALLERS_OPTIONS = frozenset({("min", 1), ("max", 1), ("time_out", 2)})


def key_of(heap: Heap, option: Word) -> tuple[str, int]:
    return (heap.name(option), heap.arity(option)) if heap.is_compound(option) else ("", 0)


def setting(heap: Heap, options: Word, name: str) -> Word | None:
    given = [heap.arg(option, 0) for option in heap.items(options) if key_of(heap, option) == (name, 1)]
    if len(given) > 1:
        raise errors.domain_error("nonrepeating_labeling_options", Ref(options))
    return given[0] if given else None


def workers_for(heap: Heap, options: Word) -> Workers:
    count, address = setting(heap, options, "parallel"), setting(heap, options, "cluster")
    size = None if count is None else TYPES["integer"].take(heap, count)
    if size is not None and size < 1:
        raise errors.domain_error("positive_integer", size, "parallel/1 takes the number of workers")
    if address is not None:
        from clp.parallel.cluster import Cluster

        text = TYPES["text"].take(heap, address)
        if not text.rpartition(":")[2].isdecimal() or not text.rpartition(":")[0]:
            raise errors.domain_error("cluster_address", Ref(address), "write it as 'tcp://host:port'")
        return Cluster(text, size)
    if size is None or size > MOST_PROCESSES:
        raise errors.resource_error("processes", f"parallel/1 starts at most {MOST_PROCESSES} processes")
    from clp.parallel.processes import Processes

    return Processes(size)


@builtin("$parallel_plan(+term, +term, -term, -list, -list, -list)")
def plan(
    engine: Engine, options: Word, variables: Word
) -> tuple[Word, list[Word], list[Word], list[Word]] | None:
    """Like $fd_plan/5. The last list holds the options that the workers follow."""
    heap = engine.heap
    workers = workers_for(heap, options)
    others = [
        each for each in heap.items(options) if key_of(heap, each) not in (("parallel", 1), ("cluster", 1))
    ]
    made = ParallelPlan(space_of(engine), heap.make_list(others), variables, workers)
    clash = set(made.settings) & SEQUENTIAL_SETTINGS
    if any(
        key_of(heap, each) == ("solver", 1) and heap.name(heap.arg(each, 0)) != "native" for each in others
    ):
        clash |= {"another solver"}
    if clash:
        message = f"a parallel search cannot use {min(clash)}"
        raise errors.domain_error("consistent_labeling_options", Ref(options), message)
    strategy = [option for option in others if key_of(heap, option) not in CALLERS_OPTIONS]
    return (heap.box(made), made.objectives, made.outcome, strategy) if made.space.propagate() else None


@builtin("$parallel_problem(+term, +term, +term, +term, +term)")
def problem(engine: Engine, plan: Word, options: Word, variables: Word, costs: Word, residue: Word) -> None:
    engine.heap.unbox(plan).problem = describe(engine, options, variables, costs, residue)


@builtin("$parallel_costs(+term, +term)")
def note_costs(heap: Heap, plan: Word, costs: Word) -> None:
    made: ParallelPlan = heap.unbox(plan)
    made.costs = made.space.variables(costs)


@builtin("$parallel_close(+term)")
def close(heap: Heap, plan: Word) -> None:
    heap.unbox(plan).workers.close()
