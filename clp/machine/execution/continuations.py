"""Delimited continuations: frames as terms, and back.

A frame becomes '$frame'(Continuation, Value...), with the value of each live slot. The frame of
reset/3 is known by its only live slot, which holds '$reset'(Ball, Continuation).
A goal woken inside a clause returns into the clause with its registers, so the frame that keeps those and
the clause's own are resumed in one step, as Inner:Outer.

Frames are resumed one at a time, innermost first. So those inside a catch/3 or another reset/3 are
wrapped as caught(Frames, Rest, Catcher, Recovery) or delimited(Frames, Rest, Ball, Continuation), which
call_continuation/1 runs inside a new one.

A ball '$private'(Term), as tabling has, is taken only by a reset/3 that asks for one, and no other ball gets
past such a reset/3.
"""

from __future__ import annotations

from clp.machine import inlined, walks
from clp.machine.heap import Heap, Ref, Word
from clp.machine.machine import Machine
from clp.machine.storage import layout, tag
from clp.machine.storage.records import Bag
from clp.terms import errors
from clp.terms.values import Opaque


class Scope(Opaque):
    """In a frame, it marks the goal of a predicate that keeps state outside the heap while the goal runs.

    A table's continuation, which is resumed after backtracking has left the goal, cannot hold one that has
    an owner. No continuation can hold one that is sealed.
    """

    owner: str | None
    is_sealed: bool
    epoch: int
    """That of the choice point of its cleanup handler, if it has one."""


class Unreachable(errors.PrologError):
    """shift/1 cannot get to its reset/3. The obstacle is None if there is none to get to."""

    def __init__(self, ball: Word, obstacle: str | None) -> None:
        reason = f"it cannot be reached through {obstacle}" if obstacle else "no reset/3 is running for it"
        super().__init__(errors.existence_error("reset/3", Ref(ball), reason).term)
        self.obstacle = obstacle


def _check_passage(value: object, ball: Word) -> None:
    if isinstance(value, Bag):
        raise Unreachable(ball, "findall/3, bagof/3 or setof/3")
    if isinstance(value, Scope):
        scope = value
        if scope.is_sealed:
            raise Unreachable(ball, scope.owner)


def _wrapper(heap: Heap, frame: int, continuation: int, reset: Word) -> Word:
    """For the frame of a catch/3, or that of a reset/3 with its marker, the term that wraps those inside.
    0 for any other."""
    if reset:
        return heap.make_compound("delimited", [heap.nil, heap.nil, heap.arg(reset, 0), heap.arg(reset, 1)])
    choice = frame + 3 + layout.CHOICE_HEADER
    if (
        continuation != layout.AT_EXIT_CATCH
        or choice > heap.choice
        or heap.stack[choice - layout.CHOICE_ALTERNATIVE] != layout.AT_CATCH
    ):
        return 0
    arguments = choice - layout.CHOICE_ARGUMENTS
    recovery = heap.make_pair(heap.colon, heap.stack[arguments], heap.stack[arguments - 2])
    return heap.make_compound("caught", [heap.nil, heap.nil, heap.stack[arguments - 1], recovery])


def shift(machine: Machine, ball: Word) -> bool:
    """For a builtin: returns from the innermost reset/3 whose ball unifies with this dereferenced one, giving
    it the frames in between."""
    heap = machine.heap
    code = machine.code
    first = last = heap.make_pair(heap.cons, heap.nil, heap.nil)
    private = heap.functor("$private", 1)
    is_private = inlined.functor_of(heap, ball) == private
    is_within_clause = False
    frame = heap.frame
    continuation = heap.continuation
    while frame:
        slots = continuation + code.words[continuation - 1]
        count = code.words[slots]
        parent = heap.stack[frame - layout.FRAME_PARENT]
        next_continuation = heap.stack[frame - layout.FRAME_CONTINUATION]
        reset = inlined.deref(heap, heap.stack[frame - code.words[slots + 1]]) if count == 1 else heap.nil
        if inlined.functor_of(heap, reset) != machine.reset_marker:
            reset = 0
        elif (inlined.functor_of(heap, inlined.arg(heap, reset, 0)) == private) != is_private:
            if not is_private:
                raise Unreachable(ball, "a tabled predicate")
        elif _takes(heap, inlined.arg(heap, reset, 0), ball):
            heap.frame = parent
            heap.continuation = next_continuation
            captured = heap.make_open(machine.continuation_call)
            heap.fill(captured, 0, heap.arg(first, 1))
            return inlined.unify(heap, heap.arg(reset, 0), ball) and inlined.unify(
                heap, heap.arg(reset, 1), captured
            )
        wrapper = 0 if is_within_clause else _wrapper(heap, frame, continuation, reset)
        if wrapper:
            heap.fill(wrapper, 0, heap.arg(first, 1))
            heap.fill(first, 1, wrapper)
            last = wrapper
            frame = parent
            continuation = next_continuation
            continue
        term = heap.make_open(heap.make_functor(machine.frame_name, count + 1))
        heap.fill(term, 0, inlined.make_small(continuation))
        code.captured.add(continuation)
        for index in range(count):
            value = inlined.deref(heap, heap.stack[frame - code.words[slots + 1 + index]])
            if inlined.is_box(value):
                _check_passage(inlined.boxed(heap, value), ball)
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
    raise Unreachable(ball, None)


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
