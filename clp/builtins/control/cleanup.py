"""What setup_call_cleanup/3 is made of, and the other predicates that hold something while a goal runs."""

from __future__ import annotations

from clp.builtins.registry import builtin
from clp.machine import query
from clp.machine.execution import calls
from clp.machine.execution.continuations import Scope
from clp.machine.heap import Word
from clp.machine.machine import Machine
from clp.terms import errors


@builtin("$check_goal(+Goal)")
def check_goal(machine: Machine, goal: Word) -> bool:
    goal = machine.strip(goal)
    if machine.heap.is_variable(goal):
        raise errors.instantiation_error()
    calls.to_body(machine, goal)
    return True


def _new_scope(owner: str | None, is_sealed: bool, epoch: int) -> Scope:
    scope = Scope.__new__(Scope)
    scope.owner = owner
    scope.is_sealed = is_sealed
    scope.epoch = epoch
    return scope


@builtin("$push_cleanup(?Catcher, +Handler, -Scope)")
def push_cleanup(machine: Machine, catcher: Word, handler: Word, scope: Word) -> bool:
    made = _new_scope(None, False, query.push_cleanup(machine, catcher, handler))
    return machine.heap.unify(scope, machine.heap.box(made))


@builtin("$exit_cleanup(+Scope)")
def exit_cleanup(machine: Machine, scope: Word) -> bool:
    found: Scope = machine.heap.unbox(scope)
    query.exit_cleanup(machine, found.epoch)
    return True


@builtin("$owned(+Owner, -Scope)")
def owned(machine: Machine, owner: Word, scope: Word) -> bool:
    """No table can wait in the goals of the calling clause for as long as it has a use for the scope."""
    heap = machine.heap
    return heap.unify(scope, heap.box(_new_scope(heap.text(owner), False, 0)))


@builtin("$sealed(+Owner, -Scope)")
def sealed(machine: Machine, owner: Word, scope: Word) -> bool:
    """The same, and shift/1 cannot leave them either."""
    heap = machine.heap
    return heap.unify(scope, heap.box(_new_scope(heap.text(owner), True, 0)))
