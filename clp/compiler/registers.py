"""Gives each variable of a clause a register or a frame slot.

Jumps go forward only, so one backward pass finds what is live. A variable needs a slot if it is live
across a call or into the alternative of a choice point. Until its path comes to an ALLOCATE, it has a
register like any other. Sets of variables are bit masks.
"""

from __future__ import annotations

from typing import Any

from clp.compiler import op
from clp.compiler.operands import FAILURE, REGISTERS, Label, TooComplex

FRAME_HEADER = 2
# The steps between these two are seldom run, and go after the clause. Each is a jump to what follows them.
BEGIN_ASIDE = -1
END_ASIDE = -2
# No instruction: keeps alive what it uses, and what is live at its label.
KEEP = -3
ENDS = frozenset({op.EXECUTE, op.PROCEED, op.FAIL, op.JUMP, BEGIN_ASIDE})


class Variable:
    def __init__(self, bit: int, place: int = -1) -> None:
        self.bit = bit
        self.place = place
        """Its register. An argument's is fixed from the start."""
        self.slot = 0
        """Its distance below the frame's address, if it needs a slot."""
        self.needs_register = False
        self.conflicts = 0
        self.partners: list[Variable] = []
        """Variables that it is moved to or from, whose register it would like."""


class Argument:
    """A variable as an argument of GET_STRUCT or PUT_STRUCT."""

    def __init__(self, variable: Variable, new: bool) -> None:
        self.variable = variable
        self.new = new


class Step:
    """An instruction on variables. `result`, if any, comes first among its operands."""

    def __init__(
        self, opcode: int, result: Variable | None, operands: tuple[Any, ...], uses: int = 0
    ) -> None:
        self.opcode = opcode
        self.result = result
        self.operands = operands
        self.label: Label | None = None
        self.live = 0
        """The variables that are live after it."""
        self.has_frame = False
        self.defines = [] if result is None else [result]
        self.defined = 0 if result is None else result.bit
        self.arguments = 0
        """Variables that it reads as descriptors, between the writes of the new ones."""
        self.survey(uses)

    def survey(self, uses: int) -> None:
        for operand in self.operands:
            if isinstance(operand, Variable):
                uses |= operand.bit
            elif isinstance(operand, Label) and operand is not FAILURE:
                self.label = operand
            elif isinstance(operand, Argument):
                argument = operand
                if argument.new:
                    self.defines.append(argument.variable)
                    self.defined |= argument.variable.bit
                else:
                    self.arguments |= argument.variable.bit
        self.uses = uses | self.arguments & ~self.defined


def allocate(steps: list[Step | Label], variables: list[Variable]) -> tuple[int, int]:
    """Gives the size of the frame, and the variables that have slots in it."""
    in_frame = _find_live(steps)
    size = FRAME_HEADER
    if in_frame:
        for variable in variables:
            if variable.bit & in_frame:
                size += 1
                variable.slot = size
    _find_conflicts(steps, in_frame)
    _colour(variables)
    return size, in_frame


def _find_live(steps: list[Step | Label]) -> int:
    """Gives the variables that need a slot."""
    live = in_frame = 0
    at_label: dict[Label, int] = {}
    for item in reversed(steps):
        if isinstance(item, Label):
            at_label[item] = live
            continue
        step = item
        if step.opcode in ENDS:
            live = 0
        if step.label is not None:
            live |= at_label.get(step.label, 0)
        step.live = live
        if step.opcode == op.CALL or step.opcode == op.OTHERWISE:
            in_frame |= live
        live = live & ~step.defined | step.uses
    return in_frame


def _find_conflicts(steps: list[Step | Label], in_frame: int) -> None:
    has_frame = False
    at_label: dict[Label, bool] = {}
    for item in steps:
        if isinstance(item, Label):
            has_frame = at_label.get(item, has_frame)
            continue
        step = item
        step.has_frame = has_frame
        if step.label is not None:
            at_label[step.label] = has_frame
        if step.opcode == op.ALLOCATE:
            has_frame = True
        for variable in step.defines:
            if has_frame and variable.slot:
                continue
            variable.needs_register = True
            conflicts = step.live | step.defined
            if step.opcode == op.MOVE:
                source = step.operands[0]
                conflicts &= ~source.bit
                variable.partners.append(source)
                source.partners.append(variable)
            elif variable is not step.result:
                conflicts |= step.arguments
            variable.conflicts |= conflicts & ~(variable.bit | in_frame if has_frame else variable.bit)


class _Registers:
    """For each register, the variables that hold it, and those that they conflict with."""

    def __init__(self) -> None:
        self.holders: dict[int, int] = {}
        self.repelled: dict[int, int] = {}

    def take(self, variable: Variable, register: int) -> bool:
        holders = self.holders.get(register, 0)
        repelled = self.repelled.get(register, 0)
        if variable.conflicts & holders or variable.bit & repelled:
            return False
        variable.place = register
        self.holders[register] = holders | variable.bit
        self.repelled[register] = repelled | variable.conflicts
        return True


def _colour(variables: list[Variable]) -> None:
    registers = _Registers()
    for variable in variables:
        if variable.place >= 0:
            registers.take(variable, variable.place)
    for variable in variables:
        for partner in variable.partners:
            if variable.needs_register and variable.place < 0 and partner.place >= 0:
                registers.take(variable, partner.place)
    for variable in variables:
        register = 0
        while variable.needs_register and variable.place < 0 and not registers.take(variable, register):
            register += 1
            if register == REGISTERS:
                raise TooComplex
