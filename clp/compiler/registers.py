"""Gives each variable of a clause a register or a frame slot, and writes the final instructions.

Jumps go forward only, so one backward pass finds what is live. A variable needs a slot if it is live
across a call or into the alternative of a choice point. Sets of variables are bit masks.
"""

from __future__ import annotations

from typing import Any

from clp.compiler import op
from clp.compiler.operands import FAILURE, REGISTERS, SCRATCH, Code, Label, Live, TooComplex

FRAME_HEADER = 2
# The steps between these two are seldom run, and go after the clause. Each is a jump to what follows them.
BEGIN_ASIDE = -1
END_ASIDE = -2
ENDS = frozenset({op.EXECUTE, op.PROCEED, op.FAIL, op.JUMP, BEGIN_ASIDE})
# Other code may run during these, and leaves only the live registers as they were.
INTERRUPTIONS = frozenset({op.CALL, op.WAKE, op.CUT, op.NECK_CUT})
WITH_FRAME = {op.EXECUTE: op.LAST_CALL, op.PROCEED: op.RETURN}


class Variable:
    def __init__(self, bit: int, place: int = -1) -> None:
        self.bit = bit
        self.place = place
        """Its register, or its distance below the frame's address. An argument's is fixed from the start."""
        self.in_frame = False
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


def allocate(steps: list[Step | Label], variables: list[Variable]) -> Code:
    in_frame, needs_frame = _find_live(steps)
    size = FRAME_HEADER
    for variable in variables:
        if variable.bit & in_frame:
            size += 1
            variable.place = size
            variable.in_frame = True
    _colour(variables)
    writer = _Writer(variables, size if needs_frame else 0)
    if needs_frame:
        writer.code.append((op.ALLOCATE, size))
    for step in steps:
        if isinstance(step, Label):
            writer.code.append(step)
            writer.copies = {}
        else:
            writer.write(step)
    return writer.code + writer.aside


def _find_live(steps: list[Step | Label]) -> tuple[int, bool]:
    """The variables that need a slot, and whether the clause needs a frame."""
    live = in_frame = 0
    needs_frame = False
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
            needs_frame = True
        for variable in step.defines:
            conflicts = live | step.defined
            if step.opcode == op.MOVE:
                source = step.operands[0]
                conflicts &= ~source.bit
                variable.partners.append(source)
                source.partners.append(variable)
            elif variable is not step.result:
                conflicts |= step.arguments
            variable.conflicts |= conflicts & ~variable.bit
        live = live & ~step.defined | step.uses
    return in_frame, needs_frame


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
        if variable.place >= 0 and not variable.in_frame:
            registers.take(variable, variable.place)
    for variable in variables:
        for partner in variable.partners:
            if variable.place < 0 and partner.place >= 0 and not partner.in_frame:
                registers.take(variable, partner.place)
    for variable in variables:
        register = 0
        while variable.place < 0 and not registers.take(variable, register):
            register += 1
            if register == REGISTERS:
                raise TooComplex


class _Writer:
    def __init__(self, variables: list[Variable], frame_size: int) -> None:
        self.variables = variables
        self.frame_size = frame_size
        self.has_frame = frame_size > 0
        self.code: Code = []
        self.aside: Code = []
        self.copies: dict[int, int] = {}
        """The slot whose value each of some registers is known to hold."""

    def places(self, live: int, in_frame: bool) -> Live:
        places = []
        while live:
            variable = self.variables[live.bit_length() - 1]
            live ^= variable.bit
            if variable.in_frame == in_frame:
                places.append(variable.place)
        return Live(tuple(places), self.frame_size)

    def write(self, step: Step) -> None:
        code = self.code
        if step.opcode in INTERRUPTIONS:
            self.copies = {}
        if step.opcode in (BEGIN_ASIDE, END_ASIDE):
            if step.opcode == END_ASIDE:
                code.append((op.JUMP, step.label))
            self.code, self.aside = self.aside, code
        elif step.opcode == op.MOVE:
            assert step.result is not None
            if step.result.bit & step.live:
                self.move(step.result, step.operands[0])
        elif step.opcode == op.CALL:
            code.append((op.CALL, *step.operands, self.places(step.live, True)))
        elif step.opcode == op.WAKE:
            code.append(
                (op.WAKE, int(self.has_frame), self.places(step.live, False), self.places(step.live, True))
            )
        elif step.opcode == op.OTHERWISE:
            code.insert(len(code) - 1, (self.places(step.live, True),))
            code.append((op.OTHERWISE,))
        elif self.has_frame and step.opcode in WITH_FRAME:
            code.append((WITH_FRAME[step.opcode], *step.operands))
        else:
            self.general(step)

    def load(self, variable: Variable, register: int, anywhere: bool) -> int:
        """The register that holds a variable. One in the frame goes to this one, unless it is in another
        already and may be `anywhere`."""
        if not variable.in_frame:
            return variable.place
        for holder, slot in self.copies.items():
            if slot == variable.place and (holder == register or (anywhere and holder <= SCRATCH)):
                return holder
        self.code.append((op.LOAD, register, variable.place))
        self.copies[register] = variable.place
        return register

    def store(self, variable: Variable, register: int) -> None:
        self.code.append((op.STORE, variable.place, register))
        self.copies[register] = variable.place

    def move(self, target: Variable, source: Variable) -> None:
        register = self.load(source, SCRATCH if target.in_frame else target.place, target.in_frame)
        if target.in_frame:
            self.store(target, register)
        elif target.place != register:
            self.code.append((op.MOVE, target.place, register))
            self.copies.pop(target.place, None)

    def general(self, step: Step) -> None:
        result = step.result
        operands: list[Any] = [] if result is None else [SCRATCH if result.in_frame else result.place]
        scratch = SCRATCH
        for operand in step.operands:
            if isinstance(operand, Argument):
                operands.append(self.descriptor(operand, step))
            elif isinstance(operand, Variable):
                scratch += 1
                operands.append(self.load(operand, scratch, True))
            else:
                operands.append(operand)
        self.code.append(_specialised(step.opcode, operands))
        for variable in step.defines:
            self.copies.pop(SCRATCH, None)
            if not variable.in_frame:
                self.copies.pop(variable.place, None)
        if result is not None and result.in_frame:
            self.store(result, SCRATCH)

    def descriptor(self, argument: Argument, step: Step) -> int:
        variable = argument.variable
        if not argument.new:
            return variable.place << 4 | (op.OLD_SLOT if variable.in_frame else op.OLD_REGISTER)
        if not variable.bit & (step.live | step.arguments):
            return op.VOID
        return variable.place << 4 | (op.NEW_SLOT if variable.in_frame else op.NEW_REGISTER)


def _specialised(opcode: int, operands: list[Any]) -> tuple[Any, ...]:
    if opcode == op.GET_STRUCT and len(operands) == 4:
        subject, functor, first, second = operands
        if isinstance(first, int) and isinstance(second, int):
            first, second = (SCRATCH << 4 | op.NEW_REGISTER if d == op.VOID else d for d in (first, second))
            if second & 15 == op.NEW_REGISTER and first & 15 in (op.NEW_REGISTER, op.OLD_REGISTER):
                opcode = op.GET_NEW_NEW if first & 15 == op.NEW_REGISTER else op.GET_OLD_NEW
                return opcode, subject, functor, first >> 4, second >> 4
    return opcode, *operands
