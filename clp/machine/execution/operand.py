# C inline
"""The operands of instructions, for the emulator. `here` is an address in the code."""

from __future__ import annotations

from clp.compiler import op
from clp.machine import inlined, processor
from clp.machine.execution import stack
from clp.machine.heap import Heap, Word
from clp.machine.program.code import CodeSpace
from clp.machine.storage import tag


def held(heap: Heap, code: CodeSpace, here: int) -> Word:
    """What the register that an operand names holds."""
    return heap.registers[code.fetch[here]]


def term(heap: Heap, code: CodeSpace, here: int) -> Word:
    return inlined.deref(heap, held(heap, code, here))


def put(heap: Heap, code: CodeSpace, here: int, value: Word) -> None:
    heap.registers[code.fetch[here]] = value


def branch(code: CodeSpace, here: int, outcome: int, size: int) -> int:
    """How far the test at an address goes on for an order; 0 if it fails."""
    return size if outcome & code.fetch[here + 3] else code.fetch[here + 4]


# Each of these runs an instruction of `count` copies, and gives the address after it. The count is a
# constant, so the tests cost nothing.


def move(heap: Heap, code: CodeSpace, here: int, count: int) -> int:
    put(heap, code, here + 1, held(heap, code, here + 2))
    if count > 1:
        put(heap, code, here + 3, held(heap, code, here + 4))
    if count > 2:
        put(heap, code, here + 5, held(heap, code, here + 6))
    if count > 3:
        put(heap, code, here + 7, held(heap, code, here + 8))
    return here + 1 + 2 * count


def load(heap: Heap, code: CodeSpace, here: int, count: int) -> int:
    frame = heap.frame
    put(heap, code, here + 1, stack.read(heap, frame - code.fetch[here + 2]))
    if count > 1:
        put(heap, code, here + 3, stack.read(heap, frame - code.fetch[here + 4]))
    if count > 2:
        put(heap, code, here + 5, stack.read(heap, frame - code.fetch[here + 6]))
    if count > 3:
        put(heap, code, here + 7, stack.read(heap, frame - code.fetch[here + 8]))
    return here + 1 + 2 * count


def store(heap: Heap, code: CodeSpace, here: int, count: int) -> int:
    frame = heap.frame
    stack.write(heap, frame - code.fetch[here + 1], held(heap, code, here + 2))
    if count > 1:
        stack.write(heap, frame - code.fetch[here + 3], held(heap, code, here + 4))
    if count > 2:
        stack.write(heap, frame - code.fetch[here + 5], held(heap, code, here + 6))
    if count > 3:
        stack.write(heap, frame - code.fetch[here + 7], held(heap, code, here + 8))
    return here + 1 + 2 * count


def build(heap: Heap, code: CodeSpace, here: int) -> Word:
    """The compound of a functor and the argument descriptors after it."""
    functor = code.fetch[here]
    arity = inlined.functor_arity(functor)
    start = inlined.allocate(heap, arity + 1)
    cell = start
    heap.raw_cells[cell] = functor
    for _ in range(arity):
        here += 1
        cell += 1
        value = code.fetch[here]
        descriptor = value & tag.MASK
        if descriptor == op.OLD_REGISTER:
            value = heap.registers[value >> tag.BITS]
        elif descriptor == op.OLD_SLOT:
            value = stack.slot(heap, value >> tag.BITS)
        elif descriptor >= op.NEW_REGISTER:
            place = value >> tag.BITS
            value = cell << tag.BITS
            if descriptor == op.NEW_REGISTER:
                heap.registers[place] = value
            elif descriptor == op.NEW_SLOT:
                stack.set_slot(heap, place, value)
        heap.raw_cells[cell] = value
    return start << tag.BITS | tag.STRUCT


def match(heap: Heap, code: CodeSpace, here: int, cell: int) -> bool:
    """Unifies the compound at a cell with a functor and the argument descriptors after it."""
    functor = code.fetch[here]
    if heap.raw_cells[cell] != functor:
        return False
    for _ in range(inlined.functor_arity(functor)):
        here += 1
        cell += 1
        value = code.fetch[here]
        descriptor = value & tag.MASK
        if descriptor == op.NEW_REGISTER:
            heap.registers[value >> tag.BITS] = heap.raw_cells[cell]
        elif descriptor == op.NEW_SLOT:
            stack.set_slot(heap, value >> tag.BITS, heap.raw_cells[cell])
        elif descriptor != op.VOID:
            if descriptor == op.OLD_REGISTER:
                value = heap.registers[value >> tag.BITS]
            elif descriptor == op.OLD_SLOT:
                value = stack.slot(heap, value >> tag.BITS)
            if not inlined.unify(heap, value, heap.raw_cells[cell]):
                return False
    return True


# Each of these runs the instruction of its name at an address. False fails, or takes the escape.


def get_struct(heap: Heap, code: CodeSpace, here: int) -> bool:
    subject = term(heap, code, here + 1)
    if inlined.is_compound(subject):
        return match(heap, code, here + 2, subject >> tag.BITS)
    return inlined.is_variable(subject) and inlined.bind(heap, subject, build(heap, code, here + 2))


def get_new_new(heap: Heap, code: CodeSpace, here: int) -> bool:
    subject = term(heap, code, here + 1)
    if processor.likely(inlined.is_compound(subject)):
        cell = subject >> tag.BITS
        if heap.raw_cells[cell] != code.fetch[here + 2]:
            return False
        put(heap, code, here + 3, heap.raw_cells[cell + 1])
        put(heap, code, here + 4, heap.raw_cells[cell + 2])
        return True
    if not inlined.is_variable(subject):
        return False
    first = (heap.heap_top + 1) << tag.BITS
    second = (heap.heap_top + 2) << tag.BITS
    put(heap, code, here + 3, first)
    put(heap, code, here + 4, second)
    return inlined.bind(heap, subject, inlined.make_pair(heap, code.fetch[here + 2], first, second))


def get_old_new(heap: Heap, code: CodeSpace, here: int) -> bool:
    subject = held(heap, code, here + 1)
    first = held(heap, code, here + 3)
    if not inlined.is_variable(subject) or inlined.cell(heap, subject >> tag.BITS) != subject:
        subject = inlined.deref(heap, subject)
    if inlined.is_variable(subject):
        second = (heap.heap_top + 2) << tag.BITS
        put(heap, code, here + 4, second)
        return inlined.bind(heap, subject, inlined.make_pair(heap, code.fetch[here + 2], first, second))
    cell = subject >> tag.BITS
    if not inlined.is_compound(subject) or heap.raw_cells[cell] != code.fetch[here + 2]:
        return False
    put(heap, code, here + 4, heap.raw_cells[cell + 2])
    return inlined.unify(heap, first, heap.raw_cells[cell + 1])


def put_argument(heap: Heap, code: CodeSpace, here: int) -> bool:
    position = term(heap, code, here + 2)
    compound = term(heap, code, here + 3)
    if not (inlined.is_small(position) and inlined.is_compound(compound)):
        return False
    if not 0 < inlined.small(position) <= inlined.functor_arity(inlined.functor_of(heap, compound)):
        return False
    put(heap, code, here + 1, inlined.arg(heap, compound, inlined.small(position) - 1))
    return True


def put_name(heap: Heap, code: CodeSpace, here: int) -> bool:
    subject = term(heap, code, here + 2)
    if inlined.is_variable(subject) or heap.iso:
        return False
    put(
        heap,
        code,
        here + 1,
        inlined.functor_name(inlined.functor_of(heap, subject)) if inlined.is_compound(subject) else subject,
    )
    return True


def case(code: CodeSpace, here: int, key: int) -> int:
    """The label for a key, of the SWITCH at an address."""
    if code.fetch[here + 5] == key:
        return code.fetch[here + 6]
    count = code.fetch[here + 4] - 1
    place = here + 7
    while count > 3:
        half = count >> 1
        if code.fetch[place + 2 * half] <= key:
            place += 2 * half
            count -= half
        else:
            count = half
    for _ in range(count):
        if code.fetch[place] == key:
            return code.fetch[place + 1]
        place += 2
    return code.fetch[here + 3]
