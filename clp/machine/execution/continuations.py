"""Delimited continuations: frames as terms, and back.

A frame becomes '$frame'(Continuation, Value...), with the value of each live slot. The frame of
reset/3 is known by its only live slot, which holds '$reset'(Ball, Continuation).
A goal woken inside a clause returns into the clause with its registers, so the frame that keeps those and
the clause's own are resumed in one step, as Inner:Outer.
"""

from __future__ import annotations

from clp.machine import inlined, walks
from clp.machine.heap import Heap, Ref, Word
from clp.machine.machine import Machine
from clp.machine.storage import layout, tag
from clp.machine.storage.records import Bag
from clp.terms import errors


def shift(machine: Machine, ball: Word) -> bool:
    """For a builtin: returns from the innermost reset/3 whose ball unifies with this one, giving it the
    frames in between."""
    heap = machine.heap
    code = machine.code
    first = last = heap.make_pair(heap.cons, heap.nil, heap.nil)
    is_within_clause = False
    frame = heap.frame
    continuation = heap.continuation
    while frame:
        slots = continuation + code.words[continuation - 1]
        count = code.words[slots]
        parent = heap.stack[frame - layout.FRAME_PARENT]
        next_continuation = heap.stack[frame - layout.FRAME_CONTINUATION]
        reset = inlined.deref(heap, heap.stack[frame - code.words[slots + 1]]) if count == 1 else heap.nil
        if inlined.functor_of(heap, reset) == machine.reset_marker and _takes(
            heap, inlined.arg(heap, reset, 0), ball
        ):
            heap.frame = parent
            heap.continuation = next_continuation
            captured = heap.make_open(machine.continuation_call)
            heap.fill(captured, 0, heap.arg(first, 1))
            return inlined.unify(heap, heap.arg(reset, 0), ball) and inlined.unify(
                heap, heap.arg(reset, 1), captured
            )
        term = heap.make_open(heap.make_functor(machine.frame_name, count + 1))
        heap.fill(term, 0, inlined.make_small(continuation))
        code.captured.add(continuation)
        for index in range(count):
            value = inlined.deref(heap, heap.stack[frame - code.words[slots + 1 + index]])
            if value & tag.MASK == tag.BOX and isinstance(heap.unbox(value), Bag):
                raise errors.existence_error("reset/3", Ref(ball), "it cannot be reached through findall/3")
            heap.fill(term, index + 1, _with_level(value, layout.LOST_LEVEL))
        if continuation == layout.AT_RESUME:
            code.captured.add(heap.small(heap.arg(term, 2)))
            heap.fill(term, 1, _with_levels(heap, heap.arg(term, 1), layout.LOST_LEVEL))
        if is_within_clause:
            heap.fill(last, 0, inlined.make_pair(heap, heap.colon, heap.arg(last, 0), term))
        else:
            cell = inlined.make_pair(heap, heap.cons, term, heap.nil)
            heap.fill(last, 1, cell)
            last = cell
        is_within_clause = (
            continuation == layout.AT_RESUME and heap.small(heap.arg(term, 2)) == next_continuation
        )
        frame = parent
        continuation = next_continuation
    raise errors.existence_error("reset/3", Ref(ball), "no reset/3 is running for it")


def _takes(heap: Heap, wanted: Word, ball: Word) -> bool:
    return (inlined.is_variable(wanted) and not heap.occurs_check) or walks.unifier(
        heap, wanted, ball
    ) is not None


def _with_level(value: Word, level: Word) -> Word:
    """A choice point may be gone when its frame is resumed, so a cut then goes back no further than that."""
    return level if value & tag.MASK == tag.CHOICE or value == layout.LOST_LEVEL else value


def _with_levels(heap: Heap, registers: Word, level: Word) -> Word:
    """A copy of the registers that the frame of a woken goal keeps."""
    copy = heap.make_open(heap.make_functor(heap.nil, heap.arity(registers)))
    for index in range(heap.arity(registers)):
        heap.fill(copy, index, _with_level(heap.arg(registers, index), level))
    return copy


def resume_frame(machine: Machine, term: Word) -> None:
    """For a builtin: has it return into a frame that `shift` captured, which then returns to its caller."""
    heap = machine.heap
    if heap.functor_of(term) == heap.colon:
        _push_frame(machine, heap.arg(term, 1))
        term = heap.arg(term, 0)
    _push_frame(machine, term)


def _push_frame(machine: Machine, term: Word) -> None:
    heap = machine.heap
    code = machine.code
    term = inlined.deref(heap, term)
    continuation = inlined.small(inlined.arg(heap, term, 0)) if heap.arity(term) else 0
    if continuation not in code.captured:
        raise errors.type_error("continuation", Ref(term))
    slots = continuation + code.words[continuation - 1]
    count = code.words[slots]
    if heap.arity(term) != count + 1 or (
        continuation == layout.AT_RESUME and heap.small(heap.arg(term, 2)) not in code.captured
    ):
        raise errors.type_error("continuation", Ref(term))
    frame = max(heap.frame, heap.choice) + code.words[slots + 1 + count]
    if frame > heap.stack_room:
        heap.make_stack_room(frame)
    heap.stack[frame - layout.FRAME_PARENT] = heap.frame
    heap.stack[frame - layout.FRAME_CONTINUATION] = heap.continuation
    level = heap.choice << tag.BITS | tag.CHOICE
    for index in range(count):
        heap.stack[frame - code.words[slots + 1 + index]] = _with_level(
            inlined.arg(heap, term, index + 1), level
        )
    if continuation == layout.AT_RESUME:
        heap.stack[frame - layout.FRAME_SLOTS] = _with_levels(heap, heap.arg(term, 1), level)
    heap.frame = frame
    heap.continuation = continuation
