"""Delimited control."""

from __future__ import annotations

from clp.builtins.registry import Primitive
from clp.machine.execution import continuations
from clp.machine.heap import Word


class Shift(Primitive):
    """Returns from the innermost reset/3 whose ball unifies with this term, with the rest of its goal."""

    signatures = ("shift(+term)", "shift_for_copy(+term)")

    def run(self, module: Word) -> bool:
        return continuations.shift(self.machine, self.heap.argument(0))


class ResumeFrame(Primitive):
    signatures = ("$resume_frame(+term)",)

    def run(self, module: Word) -> bool:
        continuations.resume_frame(self.machine, self.heap.argument(0))
        return True
