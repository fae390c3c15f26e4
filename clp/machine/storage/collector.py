"""The garbage collector: marks cells in a bitmap, then slides the marked ones down in order.

Keeping the order keeps the age of variables and the heap tops of choice points meaningful.
Only what is newer than the innermost query moves, so the words held by the Python code that
started the query stay good. Older cells that point to newer ones are found on the trail.
"""

from __future__ import annotations

import gc

from clp.machine import inlined, processor
from clp.machine.machine import Machine
from clp.machine.memory import Handle, Reversible, Undo, Words, new_words
from clp.machine.storage import layout, tag

# With so many calls dropped from the trail, what they would have changed is worth looking for cycles in.
MANY_CALLS = 1000


class Bits:
    """A set of positions from `start` on, in groups of 32."""

    def __init__(self, start: int, end: int) -> None:
        self.start = start
        self.size = ((end - start) >> 5) + 1
        self.groups = new_words(self.size)

    def has(self, position: int) -> bool:
        position -= self.start
        return self.groups[position >> 5] >> (position & 31) & 1 != 0

    def add(self, position: int) -> bool:
        """Whether it was not in the set before."""
        position -= self.start
        bit = 1
        bit <<= position & 31
        if self.groups[position >> 5] & bit:
            return False
        self.groups[position >> 5] |= bit
        return True

    def add_range(self, start: int, end: int) -> None:
        start -= self.start
        end -= self.start
        while start < end:
            count = min(end - start, 32 - (start & 31))
            bits = 1
            self.groups[start >> 5] |= ((bits << count) - 1) << (start & 31)
            start += count


def is_pointer(term: int) -> bool:
    return term & tag.MASK <= tag.LAST_POINTER or term & tag.MASK == tag.ATTRIBUTED


def collect(machine: Machine, barrier: int, base: int, first_atom: int) -> None:
    """Collects the cells from `base` up, and if it is time the passing atoms from `first_atom` on. The roots
    are the choice points above `barrier`."""
    heap = machine.heap
    collection = Collection(machine, barrier, base)
    collection.run()
    if collection.dropped_calls > MANY_CALLS:
        gc.collect(1)
    if heap.atom_words > heap.sweep_atoms_at:
        heap.sweep_atoms(first_atom)
    machine.collections += 1
    heap.boxed_words = heap.weigh_boxes()
    heap.collect_at = heap.heap_top
    if heap.collection_gap:
        scanned = heap.heap_top - base + heap.choice - barrier + heap.trail_top + heap.box_cells.top
        spare = (heap.stack_limit >> 3) - heap.heap_top - heap.choice - heap.trail_top - heap.boxed_words
        wanted = max(heap.collection_gap, 3 * scanned + heap.boxed_words)
        heap.collect_at += min(wanted, max(spare - (spare >> 2), (scanned + heap.boxed_words) >> 2))
    heap.heap_room = 0
    heap.trail_room = min(heap.trail_room, max(heap.collect_at, 2 * heap.trail_top + 4096))


class Collection:
    def __init__(self, machine: Machine, barrier: int, base: int) -> None:
        self.machine = machine
        self.heap = machine.heap
        self.barrier = barrier
        self.base = base
        self.trail_base = self.heap.stack[barrier - layout.CHOICE_TRAIL]
        self.live = Bits(base, self.heap.heap_top)
        self.live_before = new_words(self.live.size)
        self.visited = Bits(barrier, self.heap.choice)
        self.dropped = Bits(self.trail_base, self.heap.trail_top)
        self.slots = Words()
        """The places on the stack that hold terms."""
        self.old_cells = {address for address in machine.lasting if address < base}
        self.handles: list[Handle] = []
        self.kept_undos: list[Reversible] = []
        self.dropped_calls = 0
        self.first_box = self.boxes_below(base)

    def boxes_below(self, address: int) -> int:
        low, high = 0, self.heap.box_cells.top
        while low < high:
            middle = (low + high) >> 1
            if self.heap.box_cells.items[middle] < address:
                low = middle + 1
            else:
                high = middle
        return low

    def run(self) -> None:
        heap = self.heap
        # Only this first part takes memory, and it moves nothing, so running out leaves the machine whole.
        undo_log, work_top = heap.undo_log[:], heap.work.top
        try:
            self.mark_trail()
            self.mark_stack()
            self.mark_handles()
            for address in self.old_cells:
                self.mark(heap.cells[address])
            choice = heap.choice
            while choice > self.barrier:
                inlined.push(heap.work, choice)
                choice = heap.stack[choice - layout.CHOICE_PREVIOUS]
        except Exception:
            heap.undo_log[:], heap.work.top = undo_log, work_top
            raise
        count = 0
        for group in range(self.live.size):
            self.live_before[group] = count
            count += processor.bit_count(self.live.groups[group])
        for address in self.old_cells:
            heap.cells[address] = self.moved(heap.cells[address])
        for index in range(self.slots.top):
            place = self.slots.items[index]
            heap.stack[place] = self.moved(heap.stack[place])
        for handle in self.handles:
            is_lost = handle.is_weak and is_pointer(handle.word) and self.is_garbage(handle.word >> tag.BITS)
            handle.word = 0 if is_lost else self.moved(handle.word)
        self.compact_trail()
        self.compact_boxes()
        self.slide()

    # Marking

    def mark(self, term: int) -> None:
        heap = self.heap
        work = heap.work
        bottom = work.top
        while True:
            address = term >> tag.BITS
            term_tag = term & tag.MASK
            if (term_tag > tag.LAST_POINTER and term_tag != tag.ATTRIBUTED) or address < self.base:
                pass
            elif term_tag == tag.STRUCT:
                if not self.live.has(address):
                    last = address + inlined.functor_arity(heap.cells[address])
                    self.live.add_range(address, last + 1)
                    pushed = term
                    for cell in range(last, address, -1):
                        term = inlined.cell(heap, cell)
                        if term & tag.VARIABLE_MASK <= tag.LAST_POINTER and term != cell << tag.BITS:
                            if term != pushed:
                                inlined.push(work, term)
                            pushed = term
            elif self.live.add(address):
                if term_tag == tag.FLOAT:
                    self.live.add(address + 1)
                elif heap.cells[address] != term:
                    term = heap.cells[address]
                    continue
                elif term_tag == tag.ATTRIBUTED:
                    term = (address + 1) << tag.BITS
                    continue
            if work.top == bottom:
                break
            term = inlined.pop(work)

    def mark_trail(self) -> None:
        """Drops the entries that backtracking does not need, and marks what the others keep alive."""
        heap = self.heap
        top = heap.trail_top
        choice = heap.choice
        while top > self.trail_base:
            bottom = heap.stack[choice - layout.CHOICE_TRAIL]
            if top > bottom:
                self.mark_segment(bottom, top, choice)
                top = bottom
            choice = heap.stack[choice - layout.CHOICE_PREVIOUS]
        self.kept_undos.reverse()
        heap.undo_log += self.kept_undos

    def mark_segment(self, bottom: int, top: int, choice: int) -> None:
        """Of several old values for one place since a choice point, only the oldest counts."""
        heap = self.heap
        boundary = max(heap.stack[choice - layout.CHOICE_HEAP], heap.heap_floor)
        oldest: dict[int, int] = {}
        while top > bottom:
            top -= 1
            entry = heap.trail[top]
            address = entry >> tag.BITS
            if entry & tag.VARIABLE_MASK == 0:
                if address >= boundary:
                    self.dropped.add(top)
                elif address < self.base:
                    self.old_cells.add(address)
                elif entry & tag.ATTRIBUTED:
                    self.mark(address << tag.BITS)
                    self.mark((address + 1) << tag.BITS)
                continue
            top -= 1
            if entry & tag.MASK == tag.TRAIL_CELL and address >= boundary:
                self.drop_pair(top)
            elif entry & tag.MASK == tag.TRAIL_UNDO:
                target: Reversible = heap.undo_log.pop()
                if target.is_needed(heap.trail[top], heap.choice_epoch(choice)):
                    self.kept_undos.append(target)
                else:
                    self.dropped_calls += type(target) is Undo
                    self.drop_pair(top)
            else:
                if entry in oldest:
                    self.drop_pair(oldest[entry])
                oldest[entry] = top
        # Slot 0 of the state counts the slots, and backtracking frees the later ones.
        slots = heap.trail[oldest[tag.TRAIL_STATE]] if tag.TRAIL_STATE in oldest else len(heap.state)
        for entry, top in oldest.items():
            if entry & tag.MASK == tag.TRAIL_STATE:
                if entry >> tag.BITS >= slots:
                    self.drop_pair(top)
            else:
                self.mark(heap.trail[top])
                if entry >> tag.BITS < self.base:
                    self.old_cells.add(entry >> tag.BITS)

    def drop_pair(self, position: int) -> None:
        self.dropped.add(position)
        self.dropped.add(position + 1)

    def mark_stack(self) -> None:
        heap = self.heap
        code = self.machine.code
        choice = heap.choice
        while choice > self.barrier:
            for index in range(heap.stack[choice - layout.CHOICE_ARITY]):
                self.mark_slot(choice - layout.CHOICE_ARGUMENTS - index)
            frame = heap.stack[choice - layout.CHOICE_FRAME]
            continuation = heap.stack[choice - layout.CHOICE_CONTINUATION]
            while frame:
                slots = continuation + code.words[continuation - 1]
                for index in range(code.words[slots]):
                    self.mark_slot(frame - code.words[slots + 1 + index])
                if not self.visited.add(frame - layout.FRAME_PARENT):
                    break
                continuation = heap.stack[frame - layout.FRAME_CONTINUATION]
                frame = heap.stack[frame - layout.FRAME_PARENT]
            choice = heap.stack[choice - layout.CHOICE_PREVIOUS]

    def mark_slot(self, place: int) -> None:
        term = self.heap.stack[place]
        if (
            term & tag.VARIABLE_MASK <= tag.LAST_POINTER
            and term & tag.MASK != tag.CHOICE
            and self.visited.add(place)
        ):
            self.slots.push(place)
            self.mark(term)

    def is_current_box(self, index: int) -> bool:
        """Whether backtracking has left the box's cell alone."""
        heap = self.heap
        address = heap.box_cells.items[index]
        return address < heap.heap_top and heap.cells[address] == index << tag.BITS | tag.BOX_INDEX

    def mark_handles(self) -> None:
        heap = self.heap
        for index in range(self.first_box, heap.box_cells.top):
            if (
                type(heap.boxes[index]) is Handle
                and processor.references(heap.boxes, index) > 1
                and self.is_current_box(index)
            ):
                handle = heap.boxes[index]
                self.handles.append(handle)
                self.live.add(heap.box_cells.items[index])
                if handle.is_weak:
                    handle.word = heap.deref(handle.word)
                else:
                    self.mark(handle.word)

    # Moving

    def new_address(self, address: int) -> int:
        if address < self.base:
            return address
        position = address - self.base
        below = 1
        below = (below << (position & 31)) - 1
        return (
            self.base
            + self.live_before[position >> 5]
            + processor.bit_count(self.live.groups[position >> 5] & below)
        )

    def moved(self, term: int) -> int:
        return self.new_address(term >> tag.BITS) << tag.BITS | term & tag.MASK if is_pointer(term) else term

    def is_garbage(self, address: int) -> bool:
        return address >= self.base and not self.live.has(address)

    def compact_trail(self) -> None:
        """The choice points above the barrier are on the work stack, with the oldest on top."""
        heap = self.heap
        top = heap.trail_top
        while top > self.trail_base:
            top -= 1
            entry = heap.trail[top]
            if entry & tag.VARIABLE_MASK == 0:
                if self.dropped.has(top) or self.is_garbage(entry >> tag.BITS):
                    self.dropped.add(top)
                else:
                    heap.trail[top] = self.moved(entry)
                continue
            top -= 1
            if entry & tag.MASK == tag.TRAIL_CELL and not self.dropped.has(top):
                if self.is_garbage(entry >> tag.BITS):
                    self.drop_pair(top)
                else:
                    heap.trail[top] = self.moved(heap.trail[top])
                    heap.trail[top + 1] = self.moved(entry)
        source = target = self.trail_base
        choice = self.barrier
        while choice != heap.choice:
            choice = inlined.pop(heap.work)
            while source < heap.stack[choice - layout.CHOICE_TRAIL]:
                if not self.dropped.has(source):
                    heap.trail[target] = heap.trail[source]
                    target += 1
                source += 1
            heap.stack[choice - layout.CHOICE_TRAIL] = target
            heap.stack[choice - layout.CHOICE_HEAP] = self.new_address(
                heap.stack[choice - layout.CHOICE_HEAP]
            )
        heap.trail_top = target

    def compact_boxes(self) -> None:
        heap = self.heap
        kept = self.first_box
        for index in range(self.first_box, heap.box_cells.top):
            address = heap.box_cells.items[index]
            if self.is_current_box(index) and self.live.has(address):
                heap.cells[address] = kept << tag.BITS | tag.BOX_INDEX
                heap.box_cells.items[kept] = self.new_address(address)
                if kept != index:
                    heap.boxes[kept] = heap.boxes[index]
                kept += 1
        heap.boxes_collected += heap.box_cells.top - kept
        heap.box_cells.top = kept
        del heap.boxes[kept:]

    def slide(self) -> None:
        heap = self.heap
        target = self.base
        for group in range(self.live.size):
            bits = self.live.groups[group]
            while bits:
                term = inlined.cell(heap, self.base + (group << 5) + processor.lowest_bit(bits))
                inlined.set_cell(heap, target, self.moved(term))
                target += 1
                bits &= bits - 1
        heap.heap_floor = self.new_address(heap.heap_floor)
        heap.heap_top = target
