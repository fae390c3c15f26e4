# C inner loop
"""The instruction loop. `clp.compiler.op` lists the instructions and their operands.

Calls across modules are not inlined, so all that an instruction commonly does comes from the modules
marked `C inline`. `heap.frame` and `heap.continuation` are the machine's registers of those names.
"""

from __future__ import annotations

from typing import TYPE_CHECKING

from clp.compiler import op, order
from clp.machine import inlined, processor, walks
from clp.machine.arithmetic import small
from clp.machine.arithmetic.evaluator import Evaluator
from clp.machine.execution import calls, housekeeping, operand, stack
from clp.machine.heap import Heap, Word
from clp.machine.machine import Machine
from clp.machine.program.code import CodeSpace
from clp.machine.storage import layout, records, tag

if TYPE_CHECKING:
    from clp.machine.query import Query


def _enter(machine: Machine, heap: Heap, code: CodeSpace, record: int) -> int:
    heap.fuel -= 1
    return (
        code.fetch[record] if processor.likely(heap.fuel >= 0) else housekeeping.before_call(machine, record)
    )


def _proceed(machine: Machine, heap: Heap) -> int:
    return heap.continuation if processor.likely(heap.fuel >= 0) else housekeeping.before_return(machine)


def _are_identical(heap: Heap, left: Word, right: Word) -> bool:
    if left == right:
        return True
    if left & tag.MASK != right & tag.MASK or not tag.STRUCT <= left & tag.MASK <= tag.LAST_POINTER:
        return False
    return walks.compare(heap, left, right) == 0


def _standard_order(heap: Heap, left: Word, right: Word) -> int:
    if small.both_small(left, right):
        return small.order_of(left, right)
    return small.order_of(walks.compare(heap, left, right), 0)


def _operate(
    heap: Heap, code: CodeSpace, evaluator: Evaluator, here: int, opcode: int, left: Word, right: Word
) -> int:
    """ADD, SUBTRACT or MULTIPLY. Gives the address at which to go on."""
    if processor.unlikely(not small.both_small(left, right)) and code.fetch[here + 4]:
        return here + code.fetch[here + 4]
    if opcode == op.ADD:
        result = small.add(heap, left, right) or evaluator.apply(evaluator.plus, left, right)
    elif opcode == op.SUBTRACT:
        result = small.subtract(heap, left, right) or evaluator.apply(evaluator.minus, left, right)
    else:
        result = small.multiply(heap, left, right) or evaluator.apply(evaluator.times, left, right)
    operand.put(heap, code, here + 1, result)
    return here + 5


def run(machine: Machine, query: Query, here: int) -> bool:
    """Runs from an address until the query is solved or has no more choice points."""
    heap = machine.heap
    code = machine.code
    evaluator = machine.evaluator
    level = heap.choice
    site = 0
    guard = guard_mark = 0  # while a guard is open, the address of its UNGUARD and its mark on the trail
    try:
        while True:
            # An instruction that succeeds ends in `continue`; one that drops out of the chain fails.
            opcode = code.fetch[here]

            if opcode == op.EXECUTE:
                site = here
                here = _enter(machine, heap, code, code.fetch[here + 1])
                level = heap.choice
                continue
            elif opcode == op.CALL:
                site = here
                heap.continuation = here + 3
                here = _enter(machine, heap, code, code.fetch[here + 1])
                level = heap.choice
                continue
            elif opcode == op.LAST_CALL:
                site = here
                stack.pop_frame(heap)
                here = _enter(machine, heap, code, code.fetch[here + 1])
                level = heap.choice
                continue
            elif opcode == op.ENTER:
                here = _enter(machine, heap, code, code.fetch[here + 1])
                level = heap.choice
                continue
            elif opcode == op.PROCEED:
                here = _proceed(machine, heap)
                continue
            elif opcode == op.RETURN:
                stack.pop_frame(heap)
                here = _proceed(machine, heap)
                continue
            elif opcode == op.ALLOCATE:
                stack.push_frame(heap, code.fetch[here + 1])
                here += 2
                continue
            elif opcode == op.JUMP:
                here += code.fetch[here + 1]
                continue
            elif opcode == op.WAKE:
                if processor.likely(heap.fuel >= 0) or not heap.has_pending_work():
                    here += 4
                    continue
                if guard:
                    housekeeping.write_down_guard(machine, guard, guard_mark)
                    guard = 0
                here = housekeeping.within_clause(machine, here, level)
                continue

            elif opcode == op.MOVE:
                here = operand.move(heap, code, here, 1)
                continue
            elif opcode == op.MOVE_TWO:
                here = operand.move(heap, code, here, 2)
                continue
            elif opcode == op.MOVE_THREE:
                here = operand.move(heap, code, here, 3)
                continue
            elif opcode == op.MOVE_FOUR:
                here = operand.move(heap, code, here, 4)
                continue
            elif opcode == op.LOAD:
                here = operand.load(heap, code, here, 1)
                continue
            elif opcode == op.LOAD_TWO:
                here = operand.load(heap, code, here, 2)
                continue
            elif opcode == op.LOAD_THREE:
                here = operand.load(heap, code, here, 3)
                continue
            elif opcode == op.LOAD_FOUR:
                here = operand.load(heap, code, here, 4)
                continue
            elif opcode == op.STORE:
                here = operand.store(heap, code, here, 1)
                continue
            elif opcode == op.STORE_TWO:
                here = operand.store(heap, code, here, 2)
                continue
            elif opcode == op.STORE_THREE:
                here = operand.store(heap, code, here, 3)
                continue
            elif opcode == op.STORE_FOUR:
                here = operand.store(heap, code, here, 4)
                continue

            elif opcode == op.PUT_CONSTANT:
                operand.put(heap, code, here + 1, code.fetch[here + 2])
                here += 3
                continue
            elif opcode == op.PUT_VARIABLE:
                operand.put(heap, code, here + 1, inlined.make_variable(heap))
                here += 2
                continue
            elif opcode == op.PUT_VARIABLE_SLOT:
                term = inlined.make_variable(heap)
                operand.put(heap, code, here + 1, term)
                stack.set_slot(heap, code.fetch[here + 2], term)
                here += 3
                continue
            elif opcode == op.PUT_FLOAT:
                operand.put(heap, code, here + 1, inlined.make_real_from_bits(heap, code.fetch[here + 2]))
                here += 3
                continue
            elif opcode == op.PUT_RECORD:
                operand.put(heap, code, here + 1, records.load(heap, code.records[code.fetch[here + 2]]))
                here += 3
                continue
            elif opcode == op.PUT_STRUCT:
                operand.put(heap, code, here + 1, operand.build(heap, code, here + 2))
                here += 3 + inlined.functor_arity(code.fetch[here + 2])
                continue
            elif opcode == op.PUT_PAIR:
                term = operand.held(heap, code, here + 3)
                other = operand.held(heap, code, here + 4)
                operand.put(heap, code, here + 1, inlined.make_pair(heap, code.fetch[here + 2], term, other))
                here += 5
                continue

            elif opcode == op.GET_CONSTANT:
                term = operand.term(heap, code, here + 1)
                other = code.fetch[here + 2]
                if term == other or (inlined.is_variable(term) and inlined.bind(heap, term, other)):
                    here += 3
                    continue
            elif opcode == op.GET_VALUE:
                if inlined.unify(
                    heap, operand.held(heap, code, here + 1), operand.held(heap, code, here + 2)
                ):
                    here += 3
                    continue
            elif opcode == op.GET_SLOT:
                if inlined.unify(
                    heap, operand.held(heap, code, here + 1), stack.slot(heap, code.fetch[here + 2])
                ):
                    here += 3
                    continue
            elif opcode == op.GET_STRUCT:
                if operand.get_struct(heap, code, here):
                    here += 3 + inlined.functor_arity(code.fetch[here + 2])
                    continue
            elif opcode == op.GET_NEW_NEW:
                if operand.get_new_new(heap, code, here):
                    here += 5
                    continue
            elif opcode == op.GET_OLD_NEW:
                if operand.get_old_new(heap, code, here):
                    here += 5
                    continue

            elif opcode == op.TEST_KIND:
                passed = inlined.kind_of(heap, operand.term(heap, code, here + 1)) & code.fetch[here + 2] != 0
                value = 4 if passed else code.fetch[here + 3]
                if value:
                    here += value
                    continue
            elif opcode == op.TEST_CONSTANT:
                passed = operand.term(heap, code, here + 1) == code.fetch[here + 2]
                value = operand.branch(code, here, order.EQUAL if passed else order.LESS, 5)
                if value:
                    here += value
                    continue
            elif opcode == op.TEST_IDENTITY:
                passed = _are_identical(
                    heap, operand.term(heap, code, here + 1), operand.term(heap, code, here + 2)
                )
                value = operand.branch(code, here, order.EQUAL if passed else order.LESS, 5)
                if value:
                    here += value
                    continue
            elif opcode == op.TEST_ORDER:
                value = _standard_order(
                    heap, operand.term(heap, code, here + 1), operand.term(heap, code, here + 2)
                )
                value = operand.branch(code, here, value, 5)
                if value:
                    here += value
                    continue
            elif opcode == op.COMPARE or opcode == op.COMPARE_CONSTANT:
                term = operand.term(heap, code, here + 1)
                other = operand.term(heap, code, here + 2) if opcode == op.COMPARE else code.fetch[here + 2]
                if processor.likely(small.both_small(term, other)):
                    value = operand.branch(code, here, small.order_of(term, other), 6)
                else:
                    value = code.fetch[here + 5] or operand.branch(
                        code, here, evaluator.compare(term, other), 6
                    )
                if value:
                    here += value
                    continue

            elif opcode == op.ORDER:
                value = _standard_order(
                    heap, operand.term(heap, code, here + 2), operand.term(heap, code, here + 3)
                )
                term = (
                    layout.LESS
                    if value == order.LESS
                    else layout.EQUAL
                    if value == order.EQUAL
                    else layout.GREATER
                )
                operand.put(heap, code, here + 1, term)
                here += 4
                continue
            elif opcode == op.ARGUMENT:
                here += 5 if operand.put_argument(heap, code, here) else code.fetch[here + 4]
                continue
            elif opcode == op.NAME:
                here += 4 if operand.put_name(heap, code, here) else code.fetch[here + 3]
                continue
            elif opcode == op.ARITY:
                value = inlined.functor_of(heap, operand.term(heap, code, here + 2))
                operand.put(heap, code, here + 1, inlined.make_small(inlined.functor_arity(value)))
                here += 3
                continue

            elif opcode == op.EVALUATE:
                term = operand.term(heap, code, here + 2)
                if not inlined.is_small(term):
                    if code.fetch[here + 3]:
                        here += code.fetch[here + 3]
                        continue
                    term = evaluator.evaluate(term)
                operand.put(heap, code, here + 1, term)
                here += 4
                continue
            elif opcode == op.ADD_CONSTANT:
                term = operand.term(heap, code, here + 2)
                here = _operate(heap, code, evaluator, here, op.ADD, term, code.fetch[here + 3])
                continue
            elif opcode == op.ADD:
                term = operand.term(heap, code, here + 2)
                here = _operate(heap, code, evaluator, here, op.ADD, term, operand.term(heap, code, here + 3))
                continue
            elif opcode == op.SUBTRACT:
                term = operand.term(heap, code, here + 2)
                here = _operate(
                    heap, code, evaluator, here, op.SUBTRACT, term, operand.term(heap, code, here + 3)
                )
                continue
            elif opcode == op.MULTIPLY:
                term = operand.term(heap, code, here + 2)
                here = _operate(
                    heap, code, evaluator, here, op.MULTIPLY, term, operand.term(heap, code, here + 3)
                )
                continue
            elif opcode == op.MULTIPLY_MODULO:
                term = evaluator.multiply_modulo(
                    operand.term(heap, code, here + 2),
                    operand.term(heap, code, here + 3),
                    operand.term(heap, code, here + 4),
                    operand.term(heap, code, here + 5),
                )
                operand.put(heap, code, here + 1, term)
                here += 6
                continue
            elif opcode == op.APPLY:
                term = operand.term(heap, code, here + 3)
                other = operand.term(heap, code, here + 4)
                if code.fetch[here + 5] and not small.both_small(term, other):
                    here += code.fetch[here + 5]
                    continue
                operand.put(heap, code, here + 1, evaluator.apply(code.fetch[here + 2], term, other))
                here += 6
                continue
            elif opcode == op.POSTPONE:
                site = here
                heap.wake(operand.held(heap, code, here + 1))
                here += 2
                continue
            elif opcode == op.TELL:
                machine.site = site = here
                if housekeeping.tell(machine, code.fetch[here + 2], operand.held(heap, code, here + 1)):
                    here += 3
                    continue

            elif opcode == op.SWITCH:
                term = operand.term(heap, code, here + 1)
                operand.put(heap, code, here + 1, term)
                if inlined.is_variable(term):
                    value = code.fetch[here + 2]
                else:
                    value = operand.case(
                        code, here, inlined.functor_of(heap, term) if inlined.is_compound(term) else term
                    )
                if processor.likely(value != 0):
                    here += value
                    continue
            elif opcode == op.TRY:
                stack.push_choice(heap, here + 3, code.fetch[here + 1])
                here += code.fetch[here + 2]
                continue
            elif opcode == op.RETRY:
                level = stack.restore_arguments(heap)
                stack.write(heap, heap.choice - layout.CHOICE_ALTERNATIVE, here + 2)
                here += code.fetch[here + 1]
                continue
            elif opcode == op.TRUST:
                level = stack.restore_arguments(heap)
                stack.set_choice(heap, level)
                here += code.fetch[here + 1]
                continue
            elif opcode == op.TRY_ELSE:
                operand.put(heap, code, here + 1, heap.choice << tag.BITS | tag.CHOICE)
                heap.continuation = here + code.fetch[here + 2]
                stack.push_choice(heap, heap.continuation, 0)
                here += 3
                continue
            elif opcode == op.OTHERWISE:
                stack.set_choice(heap, stack.previous_choice(heap))
                here += 1
                continue
            elif opcode == op.TRY_GUARDED:
                guard = here + 2
                guard_mark = stack.open_guard(heap)
                here += code.fetch[here + 1]
                continue
            elif opcode == op.GUARD:
                operand.put(heap, code, here + 1, heap.choice << tag.BITS | tag.CHOICE)
                guard = here + code.fetch[here + 2]
                guard_mark = stack.open_guard(heap)
                here += 3
                continue
            elif opcode == op.UNGUARD:
                level = housekeeping.leave_guard(machine, here)
                here += 4
                continue
            elif opcode == op.GET_LEVEL or opcode == op.GET_CHOICE:
                value = level if opcode == op.GET_LEVEL else heap.choice
                operand.put(heap, code, here + 1, value << tag.BITS | tag.CHOICE)
                here += 2
                continue
            elif opcode == op.NECK_CUT or opcode == op.CUT:
                value = level
                if opcode == op.CUT:
                    here += 1
                    term = operand.term(heap, code, here)
                    value = term >> tag.BITS if term & tag.MASK == tag.CHOICE else heap.choice
                if guard:
                    stack.commit_guard(heap, guard_mark)
                    guard = 0
                elif processor.unlikely(value < machine.cleanup_choice):
                    machine.site = here
                    query.cut(value)
                elif value < heap.choice:
                    stack.set_choice(heap, value)
                here += 1
                continue
            elif opcode == op.SOFT_CUT:
                term = operand.held(heap, code, here + 1)
                value = term >> tag.BITS if term & tag.MASK == tag.CHOICE else heap.choice + 1
                if value > heap.choice or stack.read(heap, value - layout.CHOICE_FRAME) != heap.frame:
                    pass  # the condition was resumed from a continuation, without its choice point
                elif value == heap.choice:
                    stack.set_choice(heap, stack.previous_choice(heap))
                else:
                    stack.write(heap, value - layout.CHOICE_ALTERNATIVE, layout.AT_DISCARD)
                here += 2
                continue

            elif opcode == op.FOREIGN:
                procedure = machine.procedures[code.fetch[here + 1]]
                machine.context = code.fetch[here + 2]
                machine.site = site
                foreign = procedure.foreign
                assert foreign is not None
                if foreign.enter(machine.context):
                    here = _proceed(machine, heap)
                    continue
            elif opcode == op.RETRY_FOREIGN:
                stack.set_choice(heap, stack.restore_arguments(heap))
                retry = heap.unbox(heap.registers[0])
                if retry.resume(heap.registers[1], heap.registers[2]):
                    here = _proceed(machine, heap)
                    continue
            elif opcode == op.CLAUSES:
                here = calls.call_clauses(machine, machine.procedures[code.fetch[here + 1]])
                continue
            elif opcode == op.RETRY_CLAUSES:
                level = stack.previous_choice(heap)
                here = calls.retry_clauses(machine)
                continue
            elif opcode == op.LINK:
                machine.site = site
                here = machine.link(machine.procedures[code.fetch[here + 1]])
                continue
            elif opcode == op.QUALIFY:
                other = code.fetch[here + 1]
                while other:
                    value = processor.lowest_bit(other)
                    other &= other - 1
                    term = inlined.argument(heap, value)
                    if inlined.functor_of(heap, term) != heap.colon:
                        heap.registers[value] = inlined.make_pair(
                            heap, heap.colon, code.fetch[here + 2], term
                        )
                here = code.fetch[here + 3]
                continue
            elif opcode == op.META_CALL:
                here = calls.meta_call(machine, code.fetch[here + 1], code.fetch[here + 2])
                continue
            elif opcode == op.CATCH:
                # The choice point keeps the catcher, the recovery and its module, for `Query` to find.
                term = heap.registers[0]
                heap.registers[0] = code.fetch[here + 2]
                stack.push_frame(heap, layout.FRAME_HEADER)
                heap.continuation = layout.AT_EXIT_CATCH
                stack.push_choice(heap, layout.AT_CATCH, 3)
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
                    stack.read(heap, value - layout.CHOICE_FRAME) == heap.frame
                    and stack.read(heap, value - layout.CHOICE_ALTERNATIVE) == layout.AT_CATCH
                ):
                    stack.set_choice(heap, stack.previous_choice(heap))
                stack.pop_frame(heap)
                here = heap.continuation
                continue
            elif opcode == op.RESUME:
                level = heap.stack[heap.frame - layout.FRAME_SLOTS - 2] >> tag.BITS
                here = housekeeping.resume(heap)
                continue
            elif opcode == op.DISCARD:
                stack.set_choice(heap, stack.previous_choice(heap))
            elif opcode == op.CLEAN_UP:
                query.clean_up(heap.atom("fail"))
            elif opcode == op.SOLVED:
                return True
            elif opcode == op.EXHAUSTED:
                return False
            if guard:
                stack.fail_guard(heap, guard_mark)
                here = guard + 4
                guard = 0
            else:
                here = stack.backtrack(heap)
    except BaseException:
        machine.site = site
        machine.running = here
        raise
