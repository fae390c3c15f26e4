"""What setup_call_cleanup/3 is made of."""

from __future__ import annotations

from clp.builtins.registry import Primitive
from clp.machine import query
from clp.machine.execution import calls
from clp.machine.heap import Word
from clp.terms import errors


class CheckGoal(Primitive):
    signatures = ("$check_goal(+term)",)

    def run(self, module: Word) -> bool:
        goal = self.machine.strip(self.heap.argument(0))
        if self.heap.is_variable(goal):
            raise errors.instantiation_error()
        calls.to_body(self.machine, goal)
        return True


class PushCleanup(Primitive):
    signatures = ("$push_cleanup(+term, +term, -term)",)

    def run(self, module: Word) -> bool:
        heap = self.heap
        return heap.unify(
            heap.argument(2), query.push_cleanup(self.machine, heap.argument(0), heap.argument(1))
        )


class ExitCleanup(Primitive):
    signatures = ("$exit_cleanup(+term)",)

    def run(self, module: Word) -> bool:
        query.exit_cleanup(self.machine, self.heap.argument(0))
        return True
