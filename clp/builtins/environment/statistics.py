"""Time and memory used."""

from __future__ import annotations

import time
from typing import TYPE_CHECKING

from clp.builtins.registry import builtin
from clp.terms import Term, errors, make_list

if TYPE_CHECKING:
    from clp.builtins.engine import Engine


class Clocks:
    def __init__(self, engine: Engine) -> None:
        self.started = time.time()
        self.last: dict[str, int] = {"real_time": int(self.started)}

    def lap(self, key: str, now: int) -> Term:
        """The reading, and how far it has moved since it was last taken."""
        since = now - self.last.get(key, 0)
        self.last[key] = now
        return make_list([now, since])


@builtin("statistics(+atom, -value)")
def statistics(engine: Engine, key: str) -> Term:
    """cputime and process_cputime in seconds; inferences; runtime, system_time and walltime as
    [Milliseconds, SinceLast]; real_time likewise in seconds; epoch; globalused, localused, trailused,
    stack and stack_limit in bytes; atoms, predicates, modules and collections as counts."""
    heap = engine.heap
    machine = engine.machine
    clocks = engine.part(Clocks)
    match key:
        case "cputime" | "process_cputime":
            return time.process_time()
        case "runtime":
            return clocks.lap(key, int(1000 * time.process_time()))
        case "system_time":
            import os

            return clocks.lap(key, int(1000 * os.times().system))
        case "walltime":
            return clocks.lap(key, int(1000 * (time.time() - clocks.started)))
        case "real_time":
            return clocks.lap(key, int(time.time()))
        case "epoch" | "process_epoch":
            return clocks.started
    areas = dict(zip(("globalused", "localused", "trailused"), heap.bytes_used(), strict=True))
    stacks = sum(areas.values())
    figures: dict[str, Term] = {
        **areas,
        "inferences": heap.inferences(),
        "stack": stacks,
        "stack_limit": heap.stack_limit,
        "memory": make_list([stacks, heap.stack_limit - stacks]),
        "global_stack": make_list([areas["globalused"], heap.stack_limit - stacks]),
        "local_stack": make_list([areas["localused"], heap.stack_limit - stacks]),
        "atoms": len(heap.atoms),
        "predicates": len(machine.procedures),
        "modules": len(machine.modules),
        "collections": machine.collections,
    }
    if key not in figures:
        raise errors.domain_error("key", key)
    return figures[key]
