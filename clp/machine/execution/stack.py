# C inline
"""Frames, choice points and guards, for the emulator.

A guard is a choice point that is not written down. It covers unifications and tests, which leave the
registers of its alternative alone, so failing needs only the trail. If a goal is woken inside one,
`housekeeping.write_down_guard` makes it a real choice point.
"""

from __future__ import annotations

from clp.machine import inlined, processor
from clp.machine.heap import Heap, Word
from clp.machine.storage import layout, tag


def read(heap: Heap, place: int) -> int:
    return heap.raw_stack[place]


def write(heap: Heap, place: int, value: int) -> None:
    heap.raw_stack[place] = value


def slot(heap: Heap, distance: int) -> Word:
    return read(heap, heap.frame - distance)


def set_slot(heap: Heap, distance: int, term: Word) -> None:
    write(heap, heap.frame - distance, term)


def push_frame(heap: Heap, size: int) -> None:
    frame = max(heap.frame, heap.choice) + size
    if processor.unlikely(frame > heap.stack_room):
        heap.make_stack_room(frame)
    write(heap, frame - layout.FRAME_PARENT, heap.frame)
    write(heap, frame - layout.FRAME_CONTINUATION, heap.continuation)
    heap.frame = frame


def pop_frame(heap: Heap) -> None:
    heap.continuation = slot(heap, layout.FRAME_CONTINUATION)
    heap.frame = slot(heap, layout.FRAME_PARENT)


def push_choice(heap: Heap, alternative: int, arity: int) -> None:
    choice = max(heap.frame, heap.choice) + arity + layout.CHOICE_HEADER
    if processor.unlikely(choice > heap.stack_room):
        heap.make_stack_room(choice)
    write(heap, choice - layout.CHOICE_PREVIOUS, heap.choice)
    write(heap, choice - layout.CHOICE_ALTERNATIVE, alternative)
    write(heap, choice - layout.CHOICE_FRAME, heap.frame)
    write(heap, choice - layout.CHOICE_CONTINUATION, heap.continuation)
    write(heap, choice - layout.CHOICE_HEAP, heap.heap_top)
    write(heap, choice - layout.CHOICE_TRAIL, heap.trail_top)
    write(heap, choice - layout.CHOICE_ARITY, arity)
    for register in range(arity):
        write(heap, choice - layout.CHOICE_ARGUMENTS - register, heap.registers[register])
    heap.choice = choice
    heap.heap_boundary = heap.heap_top
    heap.epoch += 1
    write(heap, choice - layout.CHOICE_EPOCH, heap.epoch)


def previous_choice(heap: Heap) -> int:
    return read(heap, heap.choice - layout.CHOICE_PREVIOUS)


def restore_arguments(heap: Heap) -> int:
    """Reloads the registers from the newest choice point, and gives the one before it."""
    choice = heap.choice
    for register in range(read(heap, choice - layout.CHOICE_ARITY)):
        heap.registers[register] = read(heap, choice - layout.CHOICE_ARGUMENTS - register)
    return read(heap, choice - layout.CHOICE_PREVIOUS)


def set_choice(heap: Heap, choice: int) -> None:
    heap.choice = choice
    heap.heap_boundary = max(read(heap, choice - layout.CHOICE_HEAP), heap.heap_floor)


def undo(heap: Heap, mark: int) -> None:
    """Takes back the trail down to a mark, and the heap down to its boundary."""
    while heap.trail_top > mark:
        top = heap.trail_top - 1
        entry = heap.raw_trail[top]
        if not inlined.is_variable(entry):
            heap.undo_to(mark)
            break
        address = entry >> tag.BITS
        heap.raw_cells[address] = entry
        heap.trail_top = top
    heap.heap_top = heap.heap_boundary
    if processor.unlikely(heap.fuel < 0):
        heap.bound.top = heap.woken.top = 0


def backtrack(heap: Heap) -> int:
    """Restores the state of the newest choice point, and gives its alternative."""
    choice = heap.choice
    undo(heap, read(heap, choice - layout.CHOICE_TRAIL))
    heap.frame = read(heap, choice - layout.CHOICE_FRAME)
    heap.continuation = read(heap, choice - layout.CHOICE_CONTINUATION)
    heap.epoch += 1
    return read(heap, choice - layout.CHOICE_ALTERNATIVE)


def open_guard(heap: Heap) -> int:
    """Gives the mark on the trail."""
    heap.heap_boundary = heap.heap_top
    return heap.trail_top


def commit_guard(heap: Heap, mark: int) -> None:
    """Drops the trail entries that only the guard needed. All since its mark are bindings."""
    set_choice(heap, heap.choice)
    kept = mark
    for place in range(mark, heap.trail_top):
        entry = heap.raw_trail[place]
        if entry >> tag.BITS < heap.heap_boundary:
            heap.raw_trail[kept] = entry
            kept += 1
    heap.trail_top = kept


def fail_guard(heap: Heap, mark: int) -> None:
    undo(heap, mark)
    set_choice(heap, heap.choice)
