"""Delimited control."""

from __future__ import annotations

from clp.builtins.registry import builtin
from clp.machine.execution import continuations
from clp.machine.heap import Word
from clp.machine.machine import Machine


@builtin("shift(+Ball)")
@builtin("shift_for_copy(+Ball)")
def shift(machine: Machine, ball: Word) -> bool:
    """Returns from the innermost reset/3 whose ball unifies with this term, with the rest of its goal."""
    return continuations.shift(machine, ball)


@builtin("$resume_frame(+Frame)")
def resume_frame(machine: Machine, frame: Word) -> bool:
    continuations.resume_frame(machine, frame)
    return True
