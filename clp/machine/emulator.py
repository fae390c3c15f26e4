"""The instruction loop. `clp.compiler.op` lists the instructions and their operands.

Calls across modules are not inlined, so dispatch, dereferencing and binding stay together here and
all else stays out. `heap.frame` and `heap.continuation` are the machine's registers of those names.
"""

from __future__ import annotations

from typing import TYPE_CHECKING

from clp.compiler import op, order
from clp.machine import calls, kind, layout, native, records, service, tag, walks
from clp.machine.code import CodeSpace
from clp.machine.heap import Heap, Word
from clp.machine.machine import Machine

if TYPE_CHECKING:
    from clp.machine.query import Query


def _deref(heap: Heap, term: Word) -> Word:
    while term & tag.VARIABLE_MASK == 0:
        address = term >> tag.BITS
        value = heap.cells[address]
        if value == term:
            break
        term = value
    return term


def _bind(heap: Heap, variable: Word, value: Word) -> bool:
    address = variable >> tag.BITS
    if variable & tag.ATTRIBUTED or heap.occurs_check:
        return heap.unify(variable, value)
    if variable >> tag.BITS < heap.heap_boundary:
        if heap.trail_top >= heap.trail_room:
            heap.make_trail_room()
        top = heap.trail_top
        heap.trail[top] = variable
        heap.trail_top += 1
    heap.cells[address] = value
    return True


def _unify(heap: Heap, left: Word, right: Word) -> bool:
    left = _deref(heap, left)
    right = _deref(heap, right)
    if left == right:
        return True
    if left & tag.VARIABLE_MASK == 0:
        if right & tag.VARIABLE_MASK:
            return _bind(heap, left, right)
    elif right & tag.VARIABLE_MASK == 0:
        return _bind(heap, right, left)
    elif left & tag.MASK > tag.LAST_POINTER:
        return False
    return heap.unify(left, right)


def _allocate(heap: Heap, count: int) -> int:
    address = heap.heap_top
    if address + count > heap.heap_room:
        heap.make_heap_room(count)
    heap.heap_top = address + count
    return address


def _build(heap: Heap, code: CodeSpace, here: int) -> Word:
    """The compound whose functor and argument descriptors start at an address."""
    functor = code.fetch[here]
    arity = functor >> tag.BITS & tag.ARITY_MASK
    start = _allocate(heap, arity + 1)
    cell = start
    heap.cells[cell] = functor
    for _ in range(arity):
        here += 1
        cell += 1
        value = code.fetch[here]
        descriptor = value & tag.MASK
        if descriptor == op.OLD_REGISTER:
            value = heap.registers[value >> tag.BITS]
        elif descriptor == op.OLD_SLOT:
            value = heap.stack[heap.frame - (value >> tag.BITS)]
        elif descriptor >= op.NEW_REGISTER:
            place = value >> tag.BITS
            value = cell << tag.BITS
            if descriptor == op.NEW_REGISTER:
                heap.registers[place] = value
            elif descriptor == op.NEW_SLOT:
                heap.stack[heap.frame - place] = value
        heap.cells[cell] = value
    return start << tag.BITS | tag.STRUCT


def _match(heap: Heap, code: CodeSpace, here: int, cell: int) -> bool:
    """Unifies the compound at a cell with the functor and argument descriptors at an address."""
    functor = code.fetch[here]
    if heap.cells[cell] != functor:
        return False
    for _ in range(functor >> tag.BITS & tag.ARITY_MASK):
        here += 1
        cell += 1
        value = code.fetch[here]
        descriptor = value & tag.MASK
        if descriptor == op.NEW_REGISTER:
            heap.registers[value >> tag.BITS] = heap.cells[cell]
        elif descriptor == op.NEW_SLOT:
            heap.stack[heap.frame - (value >> tag.BITS)] = heap.cells[cell]
        elif descriptor != op.VOID:
            if descriptor == op.OLD_REGISTER:
                value = heap.registers[value >> tag.BITS]
            elif descriptor == op.OLD_SLOT:
                value = heap.stack[heap.frame - (value >> tag.BITS)]
            if not _unify(heap, value, heap.cells[cell]):
                return False
    return True


def _push_frame(heap: Heap, size: int) -> int:
    frame = max(heap.frame, heap.choice) + size
    if frame > heap.stack_room:
        heap.make_stack_room(frame)
    place = frame - layout.FRAME_CONTINUATION
    heap.stack[place + 1] = heap.frame
    heap.stack[place] = heap.continuation
    heap.frame = frame
    return 0


def _pop_frame(heap: Heap) -> int:
    place = heap.frame - layout.FRAME_CONTINUATION
    heap.frame = heap.stack[place + 1]
    heap.continuation = heap.stack[place]
    return 0


def _push_choice(heap: Heap, alternative: int, arity: int) -> int:
    choice = max(heap.frame, heap.choice) + arity + layout.CHOICE_HEADER
    if choice > heap.stack_room:
        heap.make_stack_room(choice)
    end = choice
    heap.stack[end - layout.CHOICE_PREVIOUS] = heap.choice
    heap.stack[end - layout.CHOICE_ALTERNATIVE] = alternative
    heap.stack[end - layout.CHOICE_FRAME] = heap.frame
    heap.stack[end - layout.CHOICE_CONTINUATION] = heap.continuation
    heap.stack[end - layout.CHOICE_HEAP] = heap.heap_top
    heap.stack[end - layout.CHOICE_TRAIL] = heap.trail_top
    heap.stack[end - layout.CHOICE_ARITY] = arity
    for register in range(arity):
        end -= 1
        heap.stack[end - layout.CHOICE_ARITY] = heap.registers[register]
    heap.choice = choice
    heap.heap_boundary = heap.heap_top
    heap.epoch += 1
    return 0


def _restore_arguments(heap: Heap) -> int:
    """Reloads the registers from the newest choice point, and gives the one before it."""
    end = heap.choice
    place = end - layout.CHOICE_ARITY
    for register in range(heap.stack[place]):
        place -= 1
        heap.registers[register] = heap.stack[place]
    return heap.stack[end - layout.CHOICE_PREVIOUS]


def _set_choice(heap: Heap, choice: int) -> int:
    place = choice - layout.CHOICE_HEAP
    heap.choice = choice
    heap.heap_boundary = max(heap.stack[place], heap.heap_floor)
    return 0


def _backtrack(heap: Heap) -> int:
    """Restores the state of the newest choice point, and gives its alternative."""
    end = heap.choice
    mark = heap.stack[end - layout.CHOICE_TRAIL]
    while heap.trail_top > mark:
        top = heap.trail_top - 1
        entry = heap.trail[top]
        if entry & tag.VARIABLE_MASK:
            heap.undo_to(mark)
            break
        address = entry >> tag.BITS
        heap.cells[address] = entry
        heap.trail_top -= 1
    heap.heap_top = heap.heap_boundary
    heap.frame = heap.stack[end - layout.CHOICE_FRAME]
    heap.continuation = heap.stack[end - layout.CHOICE_CONTINUATION]
    heap.epoch += 1
    if heap.fuel < 0:
        heap.bound.top = heap.woken.top = 0
    return heap.stack[end - layout.CHOICE_ALTERNATIVE]


def _switch(code: CodeSpace, here: int, key: int) -> int:
    """The label of a SWITCH for a key."""
    count = code.fetch[here + 4]
    place = here + 5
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


def _both_small(left: Word, right: Word) -> bool:
    return ((left ^ tag.INTEGER) | (right ^ tag.INTEGER)) & tag.MASK == 0


def _fits(value: int) -> bool:
    return (value >> 59) + 1 >> 1 == 0


def _order(left: int, right: int) -> int:
    return order.LESS if left < right else order.EQUAL if left == right else order.GREATER


def run(machine: Machine, query: Query, here: int) -> bool:
    """Runs from an address until the query is solved or has no more choice points."""
    heap = machine.heap
    code = machine.code
    evaluator = machine.evaluator
    level = heap.choice
    site = 0
    try:
        while True:
            # An instruction that succeeds ends in `continue`; one that drops out of the chain fails.
            opcode = code.fetch[here]

            if opcode == op.EXECUTE or opcode == op.CALL or opcode == op.LAST_CALL or opcode == op.ENTER:
                if opcode == op.CALL:
                    heap.continuation = here + 3
                elif opcode == op.LAST_CALL:
                    _pop_frame(heap)
                if opcode != op.ENTER:
                    site = here
                address = code.fetch[here + 1]
                heap.fuel -= 1
                here = code.fetch[address] if heap.fuel >= 0 else service.before_call(machine, address)
                level = heap.choice
                continue
            elif opcode == op.PROCEED:
                here = heap.continuation if heap.fuel >= 0 else service.before_return(machine)
                continue
            elif opcode == op.RETURN:
                _pop_frame(heap)
                here = heap.continuation if heap.fuel >= 0 else service.before_return(machine)
                continue
            elif opcode == op.ALLOCATE:
                _push_frame(heap, code.fetch[here + 1])
                here += 2
                continue
            elif opcode == op.JUMP:
                here += code.fetch[here + 1]
                continue
            elif opcode == op.WAKE:
                here = here + 4 if heap.fuel >= 0 else service.within_clause(machine, here, level)
                continue

            elif opcode == op.MOVE:
                heap.registers[code.fetch[here + 1]] = heap.registers[code.fetch[here + 2]]
                here += 3
                continue
            elif opcode == op.LOAD:
                address = heap.frame - code.fetch[here + 2]
                heap.registers[code.fetch[here + 1]] = heap.stack[address]
                here += 3
                continue
            elif opcode == op.STORE:
                address = heap.frame - code.fetch[here + 1]
                heap.stack[address] = heap.registers[code.fetch[here + 2]]
                here += 3
                continue
            elif opcode == op.PUT_CONSTANT:
                heap.registers[code.fetch[here + 1]] = code.fetch[here + 2]
                here += 3
                continue
            elif opcode == op.PUT_VARIABLE:
                address = _allocate(heap, 1)
                term = address << tag.BITS
                heap.cells[address] = term
                heap.registers[code.fetch[here + 1]] = term
                here += 2
                continue
            elif opcode == op.PUT_FLOAT:
                heap.registers[code.fetch[here + 1]] = heap.make_real(
                    native.float_from_bits(code.fetch[here + 2])
                )
                here += 3
                continue
            elif opcode == op.PUT_RECORD:
                heap.registers[code.fetch[here + 1]] = records.load(heap, code.records[code.fetch[here + 2]])
                here += 3
                continue
            elif opcode == op.PUT_STRUCT:
                heap.registers[code.fetch[here + 1]] = _build(heap, code, here + 2)
                here += 3 + (code.fetch[here + 2] >> tag.BITS & tag.ARITY_MASK)
                continue

            elif opcode == op.GET_CONSTANT:
                term = _deref(heap, heap.registers[code.fetch[here + 1]])
                other = code.fetch[here + 2]
                if term == other or (term & tag.VARIABLE_MASK == 0 and _bind(heap, term, other)):
                    here += 3
                    continue
            elif opcode == op.GET_VALUE:
                if _unify(heap, heap.registers[code.fetch[here + 1]], heap.registers[code.fetch[here + 2]]):
                    here += 3
                    continue
            elif opcode == op.GET_STRUCT:
                term = _deref(heap, heap.registers[code.fetch[here + 1]])
                if term & tag.MASK == tag.STRUCT:
                    passed = _match(heap, code, here + 2, term >> tag.BITS)
                else:
                    passed = term & tag.VARIABLE_MASK == 0 and _bind(heap, term, _build(heap, code, here + 2))
                if passed:
                    here += 3 + (code.fetch[here + 2] >> tag.BITS & tag.ARITY_MASK)
                    continue
            elif opcode == op.GET_NEW_NEW:
                term = _deref(heap, heap.registers[code.fetch[here + 1]])
                if term & tag.MASK == tag.STRUCT:
                    address = term >> tag.BITS
                    if heap.cells[address] == code.fetch[here + 2]:
                        heap.registers[code.fetch[here + 3]] = heap.cells[address + 1]
                        heap.registers[code.fetch[here + 4]] = heap.cells[address + 2]
                        here += 5
                        continue
                elif term & tag.VARIABLE_MASK == 0:
                    other = heap.make_open(code.fetch[here + 2])
                    _bind(heap, term, other)
                    address = other >> tag.BITS
                    heap.registers[code.fetch[here + 3]] = (address + 1) << tag.BITS
                    heap.registers[code.fetch[here + 4]] = (address + 2) << tag.BITS
                    here += 5
                    continue
            elif opcode == op.GET_OLD_NEW:
                term = _deref(heap, heap.registers[code.fetch[here + 1]])
                other = heap.registers[code.fetch[here + 3]]
                if term & tag.VARIABLE_MASK == 0:
                    address = _allocate(heap, 3)
                    heap.cells[address] = code.fetch[here + 2]
                    heap.cells[address + 1] = other
                    other = (address + 2) << tag.BITS
                    heap.cells[address + 2] = other
                    heap.registers[code.fetch[here + 4]] = other
                    if _bind(heap, term, address << tag.BITS | tag.STRUCT):
                        here += 5
                        continue
                elif term & tag.MASK == tag.STRUCT:
                    address = term >> tag.BITS
                    if heap.cells[address] == code.fetch[here + 2] and _unify(
                        heap, other, heap.cells[address + 1]
                    ):
                        heap.registers[code.fetch[here + 4]] = heap.cells[address + 2]
                        here += 5
                        continue

            elif opcode == op.TEST_KIND:
                term = _deref(heap, heap.registers[code.fetch[here + 1]])
                outcome = kind.VARIABLE if term & tag.VARIABLE_MASK == 0 else heap.kind(term)
                if outcome & code.fetch[here + 2]:
                    here += 4
                    continue
                if code.fetch[here + 3]:
                    here += code.fetch[here + 3]
                    continue
            elif opcode == op.COMPARE or opcode == op.COMPARE_CONSTANT or opcode == op.TEST_ORDER:
                term = _deref(heap, heap.registers[code.fetch[here + 1]])
                other = code.fetch[here + 2]
                if opcode != op.COMPARE_CONSTANT:
                    other = _deref(heap, heap.registers[other])
                if _both_small(term, other):
                    outcome = _order(term, other)
                elif code.fetch[here + 5]:
                    here += code.fetch[here + 5]
                    continue
                elif opcode != op.TEST_ORDER:
                    outcome = evaluator.compare(term, other)
                elif term == other:
                    outcome = order.EQUAL
                elif (
                    term & tag.MASK == tag.ATOM
                    and (code.fetch[here + 3] >> 2) == code.fetch[here + 3] & order.LESS
                ):
                    outcome = order.LESS  # the test is == or \==, for which any order but equal will do
                else:
                    outcome = _order(walks.compare(heap, term, other), 0)
                if outcome & code.fetch[here + 3]:
                    here += 6
                    continue
                if code.fetch[here + 4]:
                    here += code.fetch[here + 4]
                    continue
            elif opcode == op.ORDER:
                term = _deref(heap, heap.registers[code.fetch[here + 2]])
                other = _deref(heap, heap.registers[code.fetch[here + 3]])
                if not _both_small(term, other):
                    term = walks.compare(heap, term, other)
                    other = 0
                term = layout.LESS if term < other else layout.EQUAL if term == other else layout.GREATER
                heap.registers[code.fetch[here + 1]] = term
                here += 4
                continue

            elif opcode == op.EVALUATE:
                term = _deref(heap, heap.registers[code.fetch[here + 2]])
                if term & tag.MASK != tag.INTEGER:
                    if code.fetch[here + 3]:
                        here += code.fetch[here + 3]
                        continue
                    term = evaluator.evaluate(term)
                heap.registers[code.fetch[here + 1]] = term
                here += 4
                continue
            elif opcode == op.ADD or opcode == op.ADD_CONSTANT or opcode == op.SUBTRACT:
                term = _deref(heap, heap.registers[code.fetch[here + 2]])
                other = code.fetch[here + 3]
                if opcode != op.ADD_CONSTANT:
                    other = _deref(heap, heap.registers[other])
                value = (term >> tag.BITS) + (
                    -(other >> tag.BITS) if opcode == op.SUBTRACT else other >> tag.BITS
                )
                if _both_small(term, other) and _fits(value):
                    term = value << tag.BITS | tag.INTEGER
                elif code.fetch[here + 4]:
                    here += code.fetch[here + 4]
                    continue
                else:
                    term = evaluator.apply(
                        evaluator.minus if opcode == op.SUBTRACT else evaluator.plus, term, other
                    )
                heap.registers[code.fetch[here + 1]] = term
                here += 5
                continue
            elif opcode == op.APPLY:
                term = _deref(heap, heap.registers[code.fetch[here + 3]])
                other = _deref(heap, heap.registers[code.fetch[here + 4]])
                if code.fetch[here + 5] and not _both_small(term, other):
                    here += code.fetch[here + 5]
                    continue
                heap.registers[code.fetch[here + 1]] = evaluator.apply(code.fetch[here + 2], term, other)
                here += 6
                continue
            elif opcode == op.POSTPONE:
                site = here
                heap.wake(heap.registers[code.fetch[here + 1]])
                here += 2
                continue

            elif opcode == op.SWITCH:
                value = code.fetch[here + 1]
                term = _deref(heap, heap.registers[value])
                heap.registers[value] = term
                if term & tag.MASK == tag.STRUCT:
                    address = term >> tag.BITS
                    value = _switch(code, here, heap.cells[address])
                elif term & tag.VARIABLE_MASK == 0:
                    value = code.fetch[here + 2]
                else:
                    value = _switch(code, here, term)
                if value:
                    here += value
                    continue
            elif opcode == op.TRY:
                _push_choice(heap, here + 3, code.fetch[here + 1])
                here += code.fetch[here + 2]
                continue
            elif opcode == op.RETRY:
                level = _restore_arguments(heap)
                heap.stack[heap.choice - layout.CHOICE_ALTERNATIVE] = here + 2
                here += code.fetch[here + 1]
                continue
            elif opcode == op.TRUST:
                level = _restore_arguments(heap)
                _set_choice(heap, level)
                here += code.fetch[here + 1]
                continue
            elif opcode == op.TRY_ELSE:
                heap.continuation = here + code.fetch[here + 1]
                _push_choice(heap, heap.continuation, 0)
                here += 2
                continue
            elif opcode == op.OTHERWISE:
                _set_choice(heap, heap.stack[heap.choice - layout.CHOICE_PREVIOUS])
                here += 1
                continue
            elif opcode == op.GET_LEVEL or opcode == op.GET_CHOICE:
                value = level if opcode == op.GET_LEVEL else heap.choice
                heap.registers[code.fetch[here + 1]] = value << tag.BITS | tag.CHOICE
                here += 2
                continue
            elif opcode == op.NECK_CUT or opcode == op.CUT:
                value = level
                if opcode == op.CUT:
                    here += 1
                    term = _deref(heap, heap.registers[code.fetch[here]])
                    value = term >> tag.BITS if term & tag.MASK == tag.CHOICE else heap.choice
                if value < machine.cleanup_choice:
                    machine.site = here
                    query.cut(value)
                elif value < heap.choice:
                    _set_choice(heap, value)
                here += 1
                continue
            elif opcode == op.SOFT_CUT:
                value = heap.registers[code.fetch[here + 1]] >> tag.BITS
                if value > heap.choice or heap.stack[value - layout.CHOICE_FRAME] != heap.frame:
                    pass  # the condition was resumed from a continuation, without its choice point
                elif value == heap.choice:
                    _set_choice(heap, heap.stack[value - layout.CHOICE_PREVIOUS])
                else:
                    heap.stack[value - layout.CHOICE_ALTERNATIVE] = layout.AT_DISCARD
                here += 2
                continue

            elif opcode == op.FOREIGN:
                procedure = machine.procedures[code.fetch[here + 1]]
                machine.context = code.fetch[here + 2]
                machine.site = site
                foreign = procedure.foreign
                assert foreign is not None
                if foreign.run(machine.context):
                    here = heap.continuation if heap.fuel >= 0 else service.before_return(machine)
                    continue
            elif opcode == op.RETRY_FOREIGN:
                _set_choice(heap, _restore_arguments(heap))
                retry = heap.unbox(heap.registers[0])
                if retry.resume(heap.registers[1], heap.registers[2]):
                    here = heap.continuation if heap.fuel >= 0 else service.before_return(machine)
                    continue
            elif opcode == op.CLAUSES:
                here = calls.call_clauses(machine, machine.procedures[code.fetch[here + 1]])
                continue
            elif opcode == op.RETRY_CLAUSES:
                level = heap.stack[heap.choice - layout.CHOICE_PREVIOUS]
                here = calls.retry_clauses(machine)
                continue
            elif opcode == op.LINK:
                machine.site = site
                here = machine.link(machine.procedures[code.fetch[here + 1]])
                continue
            elif opcode == op.QUALIFY:
                other = code.fetch[here + 1]
                while other:
                    value = native.lowest_bit(other)
                    other &= other - 1
                    term = _deref(heap, heap.registers[value])
                    if term & tag.MASK != tag.STRUCT or heap.cells[term >> tag.BITS] != heap.colon:
                        heap.registers[value] = heap.make_pair(heap.colon, code.fetch[here + 2], term)
                here = code.fetch[here + 3]
                continue
            elif opcode == op.META_CALL:
                here = calls.meta_call(machine, code.fetch[here + 1], code.fetch[here + 2])
                continue
            elif opcode == op.CATCH:
                # The choice point keeps the catcher, the recovery and its module, for `Query` to find.
                term = heap.registers[0]
                heap.registers[0] = code.fetch[here + 2]
                _push_frame(heap, layout.FRAME_HEADER)
                heap.continuation = layout.AT_EXIT_CATCH
                _push_choice(heap, layout.AT_CATCH, 3)
                heap.registers[0] = term
                here = calls.meta_call(machine, 0, code.fetch[here + 2])
                continue
            elif opcode == op.THROW:
                machine.site = site
                machine.running = here
                here = query.throw(heap.registers[0])
                continue
            elif opcode == op.EXIT_CATCH:
                value = heap.choice
                if (
                    heap.stack[value - layout.CHOICE_FRAME] == heap.frame
                    and heap.stack[value - layout.CHOICE_ALTERNATIVE] == layout.AT_CATCH
                ):
                    _set_choice(heap, heap.stack[value - layout.CHOICE_PREVIOUS])
                _pop_frame(heap)
                here = heap.continuation
                continue
            elif opcode == op.RESUME:
                level = heap.stack[heap.frame - layout.FRAME_SLOTS - 2] >> tag.BITS
                here = service.resume(heap)
                continue
            elif opcode == op.DISCARD:
                _set_choice(heap, heap.stack[heap.choice - layout.CHOICE_PREVIOUS])
            elif opcode == op.CLEAN_UP:
                query.clean_up(heap.atom("fail"))
            elif opcode == op.SOLVED:
                return True
            elif opcode == op.EXHAUSTED:
                return False
            here = _backtrack(heap)
    except BaseException:
        machine.site = site
        machine.running = here
        raise
