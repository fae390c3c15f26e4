"""Turns the steps of a clause into instructions on registers and slots, merging those that it can."""

from __future__ import annotations

from clp.compiler import op
from clp.compiler.operands import SCRATCH, Code, Label, Live, Operand
from clp.compiler.registers import BEGIN_ASIDE, END_ASIDE, KEEP, Argument, Step, Variable, allocate

# Other code may run during these, and leaves only the live registers as they were.
INTERRUPTIONS = frozenset({op.CALL, op.WAKE, op.CUT, op.NECK_CUT})
MOST_MERGED = 4
ON_PAIRS = {
    (op.GET_STRUCT, op.NEW_REGISTER, op.NEW_REGISTER): op.GET_NEW_NEW,
    (op.GET_STRUCT, op.OLD_REGISTER, op.NEW_REGISTER): op.GET_OLD_NEW,
    (op.PUT_STRUCT, op.OLD_REGISTER, op.OLD_REGISTER): op.PUT_PAIR,
}
WITH_FRAME = {op.EXECUTE: op.LAST_CALL, op.PROCEED: op.RETURN}


def instructions(steps: list[Step | Label], variables: list[Variable]) -> Code:
    size, in_frame = allocate(steps, variables)
    writer = _Writer(variables, size, in_frame)
    for step in steps:
        if isinstance(step, Label):
            writer.code.append(step)
            writer.copies.clear()
        else:
            writer.write(step)
    return writer.code + writer.aside


class _Writer:
    def __init__(self, variables: list[Variable], frame_size: int, in_frame: int) -> None:
        self.variables = variables
        self.frame_size = frame_size
        self.in_frame = in_frame
        self.has_frame = False
        self.code: Code = []
        self.aside: Code = []
        self.copies: dict[int, int] = {}
        """The slot whose value each of some registers is known to hold."""

    def slot_of(self, variable: Variable) -> int:
        """0 if the variable is in a register at this step."""
        return variable.slot if self.has_frame else 0

    def members(self, live: int) -> list[Variable]:
        members = []
        while live:
            variable = self.variables[live.bit_length() - 1]
            live ^= variable.bit
            members.append(variable)
        return members

    def live_slots(self, live: int) -> Live:
        members = self.members(live & self.in_frame if self.has_frame else 0)
        return Live(tuple([variable.slot for variable in members]), self.frame_size)

    def live_registers(self, live: int) -> Live:
        members = self.members(live & ~self.in_frame if self.has_frame else live)
        return Live(tuple([variable.place for variable in members]), 0)

    def write(self, step: Step) -> None:
        code = self.code
        self.has_frame = step.has_frame
        if step.opcode in INTERRUPTIONS:
            self.copies.clear()
        if step.opcode in (BEGIN_ASIDE, END_ASIDE):
            if step.opcode == END_ASIDE:
                assert step.label is not None
                code.append((op.JUMP, step.label))
            self.code, self.aside = self.aside, code
        elif step.opcode == op.MOVE:
            assert step.result is not None
            if step.result.bit & step.live:
                self.move(step.result, step.operands[0])
        elif step.opcode == op.ALLOCATE:
            code.append((op.ALLOCATE, self.frame_size))
            for variable in self.members(step.live & self.in_frame):
                self.store(variable.slot, variable.place)
        elif step.opcode == op.CALL:
            code.append((op.CALL, step.operands[0], self.live_slots(step.live)))
        elif step.opcode == op.WAKE or step.opcode == op.UNGUARD:
            has_frame = 1 if self.has_frame else 0
            code.append((step.opcode, has_frame, self.live_registers(step.live), self.live_slots(step.live)))
        elif step.opcode == op.OTHERWISE:
            code.insert(len(code) - 1, (self.live_slots(step.live),))
            code.append((op.OTHERWISE,))
        elif step.opcode == KEEP:
            pass
        elif self.has_frame and step.opcode in WITH_FRAME:
            code.append((WITH_FRAME[step.opcode], *step.operands))
        else:
            self.general(step)

    def copy(self, opcode: int, target: int, source: int) -> None:
        """A MOVE, LOAD or STORE, merged with those of its kind just before it."""
        end = len(self.code) - 1
        last = self.code[end] if self.code else None
        if (
            isinstance(last, tuple)
            and isinstance(last[0], int)
            and opcode <= last[0] < opcode + MOST_MERGED - 1
        ):
            self.code[end] = (last[0] + 1, *last[1:], target, source)
        else:
            self.code.append((opcode, target, source))

    def holder(self, slot: int) -> int:
        """A register that holds a slot's value, and that no operand is loaded into; -1 if there is none."""
        for register, held in self.copies.items():
            if held == slot and register <= SCRATCH:
                return register
        return -1

    def load(self, slot: int, register: int) -> int:
        if self.copies.get(register) != slot:
            end = len(self.code) - 1
            if self.code and self.code[end] == (op.PUT_VARIABLE_SLOT, SCRATCH, slot):
                self.code[end] = (op.PUT_VARIABLE_SLOT, register, slot)
                self.copies.pop(SCRATCH, None)
            else:
                self.copy(op.LOAD, register, slot)
            self.copies[register] = slot
        return register

    def register_of(self, variable: Variable, spare: int) -> int:
        """The register that holds a variable. One that is only in the frame is loaded into the spare."""
        if not self.slot_of(variable):
            return variable.place
        holder = self.holder(variable.slot)
        return holder if holder >= 0 else self.load(variable.slot, spare)

    def store(self, slot: int, register: int) -> None:
        self.copy(op.STORE, slot, register)
        self.copies[register] = slot

    def move(self, target: Variable, source: Variable) -> None:
        if self.slot_of(target):
            self.store(target.slot, self.register_of(source, SCRATCH))
        elif self.slot_of(source):
            self.load(source.slot, target.place)
        elif target.place != source.place:
            self.copy(op.MOVE, target.place, source.place)
            self.copies.pop(target.place, None)

    def general(self, step: Step) -> None:
        if step.opcode == op.GET_VALUE and self.unify_with_slot(step.operands[0], step.operands[1]):
            return
        result = step.result
        slot = 0 if result is None else self.slot_of(result)
        operands: list[Operand] = [step.opcode]
        if result is not None:
            operands.append(SCRATCH if slot else result.place)
        scratch = SCRATCH
        for operand in step.operands:
            if isinstance(operand, Argument):
                operands.append(self.descriptor(operand, step))
            elif isinstance(operand, Variable):
                scratch += 1
                operands.append(self.register_of(operand, scratch))
            else:
                operands.append(operand)
        if self.copies:
            for variable in step.defines:
                self.copies.pop(SCRATCH, None)
                if not self.slot_of(variable):
                    self.copies.pop(variable.place, None)
        if slot and step.opcode == op.PUT_VARIABLE:
            self.code.append((op.PUT_VARIABLE_SLOT, SCRATCH, slot))
            self.copies[SCRATCH] = slot
            return
        self.code.append(_specialised(step.opcode, operands))
        if slot:
            self.store(slot, SCRATCH)

    def unify_with_slot(self, first: Variable, second: Variable) -> bool:
        """Writes a GET_SLOT, if one of the variables is in the frame alone."""
        if not self.slot_of(second) or self.holder(second.slot) >= 0:
            first, second = second, first
        if not self.slot_of(second) or self.holder(second.slot) >= 0:
            return False
        register = self.register_of(first, SCRATCH + 1)
        self.code.append((op.GET_SLOT, register, second.slot))
        return True

    def descriptor(self, argument: Argument, step: Step) -> int:
        variable = argument.variable
        slot = self.slot_of(variable)
        if not argument.new:
            return _descriptor(op.OLD_SLOT, slot) if slot else _descriptor(op.OLD_REGISTER, variable.place)
        if not variable.bit & (step.live | step.arguments):
            return op.VOID
        return _descriptor(op.NEW_SLOT, slot) if slot else _descriptor(op.NEW_REGISTER, variable.place)


def _descriptor(kind: int, place: int) -> int:
    return place << op.DESCRIPTOR_BITS | kind


def _specialised(opcode: int, words: list[Operand]) -> tuple[Operand, ...]:
    """An instruction on a compound of two arguments in registers has an opcode of its own."""
    if (opcode == op.GET_STRUCT or opcode == op.PUT_STRUCT) and len(words) == 5:
        if isinstance(words[3], int) and isinstance(words[4], int):
            first: int = _descriptor(op.NEW_REGISTER, SCRATCH) if words[3] == op.VOID else words[3]
            second: int = _descriptor(op.NEW_REGISTER, SCRATCH) if words[4] == op.VOID else words[4]
            special = ON_PAIRS.get((opcode, first & op.DESCRIPTOR_MASK, second & op.DESCRIPTOR_MASK))
            if special is not None:
                return special, words[1], words[2], first >> op.DESCRIPTOR_BITS, second >> op.DESCRIPTOR_BITS
    return tuple(words)
