"""Delimited continuations: frames as terms, and back.

A frame becomes '$frame'(Continuation, Value...), with the value of each live slot. The frame of
reset/3 is known by its only live slot, which holds '$reset'(Ball, Continuation).
"""

from __future__ import annotations

from clp.machine import layout, quick, tag, walks
from clp.machine.heap import Ref, Word
from clp.machine.machine import Machine
from clp.machine.records import Bag
from clp.terms import errors


def shift(machine: Machine, ball: Word) -> bool:
    """For a builtin: returns from the innermost reset/3 whose ball unifies with this one, giving it the
    frames in between."""
    heap = machine.heap
    code = machine.code
    marker = heap.functor("$reset", 2)
    name = heap.atom("$frame")
    frames: list[Word] = []
    frame = heap.frame
    continuation = heap.continuation
    while frame:
        slots = continuation + code.words[continuation - 1]
        count = code.words[slots]
        parent = heap.stack[frame - layout.FRAME_PARENT]
        next_continuation = heap.stack[frame - layout.FRAME_CONTINUATION]
        if count == 1:
            reset = heap.stack[frame - code.words[slots + 1]]
            if heap.functor_of(reset) == marker and walks.unifier(heap, heap.arg(reset, 0), ball) is not None:
                heap.frame = parent
                heap.continuation = next_continuation
                captured = heap.make_compound("call_continuation", [heap.make_list(frames)])
                return heap.unify(heap.arg(reset, 0), ball) and heap.unify(heap.arg(reset, 1), captured)
        term = heap.make_open(heap.make_functor(name, count + 1))
        heap.fill(term, 0, heap.make_small(continuation))
        code.captured.add(continuation)
        for index in range(count):
            value = heap.deref(heap.stack[frame - code.words[slots + 1 + index]])
            if value & tag.MASK == tag.CHOICE:
                value = layout.LOST_LEVEL
            elif value & tag.MASK == tag.BOX and isinstance(heap.unbox(value), Bag):
                raise errors.existence_error("reset/3", Ref(ball), "it cannot be reached through findall/3")
            heap.fill(term, index + 1, value)
        if continuation == layout.AT_RESUME:
            code.captured.add(heap.small(heap.arg(term, 2)))
        frames.append(term)
        frame = parent
        continuation = next_continuation
    raise errors.existence_error("reset/3", Ref(ball), "no reset/3 is running for it")


def resume_frame(machine: Machine, term: Word) -> None:
    """For a builtin: has it return into a frame that `shift` captured, which then returns to its caller."""
    heap = machine.heap
    code = machine.code
    term = quick.deref(heap, term)
    continuation = quick.small(quick.arg(heap, term, 0)) if heap.arity(term) else 0
    if continuation not in code.captured:
        raise errors.type_error("continuation", Ref(term))
    slots = continuation + code.words[continuation - 1]
    count = code.words[slots]
    if heap.arity(term) != count + 1:
        raise errors.type_error("continuation", Ref(term))
    frame = max(heap.frame, heap.choice) + code.words[slots + 1 + count]
    if frame > heap.stack_room:
        heap.make_stack_room(frame)
    heap.stack[frame - layout.FRAME_PARENT] = heap.frame
    heap.stack[frame - layout.FRAME_CONTINUATION] = heap.continuation
    for index in range(count):
        value = quick.arg(heap, term, index + 1)
        heap.stack[frame - code.words[slots + 1 + index]] = (
            heap.choice << tag.BITS | tag.CHOICE if value == layout.LOST_LEVEL else value
        )
    heap.frame = frame
    heap.continuation = continuation
