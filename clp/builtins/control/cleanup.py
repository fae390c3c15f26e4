"""What setup_call_cleanup/3 is made of."""

from __future__ import annotations

from clp.builtins.registry import builtin
from clp.machine import query
from clp.machine.execution import calls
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


@builtin("$push_cleanup(?Catcher, +Handler, -Choice)")
def push_cleanup(machine: Machine, catcher: Word, handler: Word, choice: Word) -> bool:
    return machine.heap.unify(choice, query.push_cleanup(machine, catcher, handler))


@builtin("$exit_cleanup(+Choice)")
def exit_cleanup(machine: Machine, choice: Word) -> bool:
    query.exit_cleanup(machine, choice)
    return True
