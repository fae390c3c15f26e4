"""The memory that holds instructions, in blocks that are reused once nothing runs in them."""

from __future__ import annotations

from bisect import bisect_right
from typing import TYPE_CHECKING

from clp.compiler import op
from clp.machine import processor
from clp.machine.memory import new_words, resized
from clp.machine.storage import layout, tag
from clp.machine.storage.records import Record

if TYPE_CHECKING:
    from collections.abc import Iterable

    from clp.machine.heap import Heap
    from clp.machine.program.clauses import Clause

FIXED_CODE = {
    layout.AT_FAIL: (op.FAIL,),
    layout.AT_DISCARD: (op.DISCARD,),
    layout.AT_CATCH: (op.DISCARD,),
    layout.AT_CLEANUP: (op.CLEAN_UP,),
    layout.AT_RETRY_FOREIGN: (op.RETRY_FOREIGN,),
    layout.AT_RETRY_CLAUSES: (op.RETRY_CLAUSES,),
    layout.AT_EXHAUSTED: (op.EXHAUSTED,),
    layout.AT_PROCEED: (op.PROCEED,),
    layout.AT_META_CALL: (op.META_CALL, 0, layout.USER),
    layout.AT_SOLVED - 1: (layout.NO_SLOTS - layout.AT_SOLVED, op.SOLVED),
    layout.AT_EXIT_CATCH - 1: (layout.NO_SLOTS - layout.AT_EXIT_CATCH, op.EXIT_CATCH),
    layout.AT_RESUME - 1: (layout.THREE_SLOTS - layout.AT_RESUME, op.RESUME),
    layout.NO_SLOTS: (0, layout.FRAME_HEADER),
    layout.THREE_SLOTS: (3, *range(layout.FRAME_SLOTS, layout.FRAME_SLOTS + 3), layout.FRAME_HEADER + 3),
}
RETIRED_BEFORE_SWEEP = 256
_FREE = Record(b"", None)


class Block:
    """The code of one procedure, or of one clause."""

    def __init__(self, start: int, size: int) -> None:
        self.start = start
        self.size = size
        self.records: list[int] = []
        """Its entries in the table of stored terms."""
        self.clauses: list[tuple[int, Clause]] = []
        """Where the code of each clause starts, in order."""


class CodeSpace:
    def __init__(self) -> None:
        self.words = new_words(1 << 14)
        self.fetch = processor.unchecked(self.words)
        """For the emulator, which reads only what the assembler wrote."""
        self.top = layout.FIXED_CODE
        self.records: list[Record] = []
        self.free_records: list[int] = []
        self.blocks: dict[int, Block] = {}
        """By the address at which each is entered."""
        self.free_blocks: dict[int, list[int]] = {}
        self.retired: list[Block] = []
        self.sweep_at = RETIRED_BEFORE_SWEEP
        self.captured: set[int] = set()
        """The continuations that shift/1 has turned into terms, whose code must stay."""
        self.registers_used = 12
        """No register from this one up holds a term from one instruction to the next."""
        for address, words in FIXED_CODE.items():
            self.write(address, words)

    def write(self, address: int, words: Iterable[int]) -> None:
        for word in words:
            self.words[address] = word
            address += 1

    def reserve(self, size: int) -> int:
        start = self.top
        if start + size > len(self.words):
            self.words = resized(self.words, start, 2 * (start + size))
            self.fetch = processor.unchecked(self.words)
        self.top = start + size
        return start

    def new_block(self, size: int) -> Block:
        step = max(8, 1 << size.bit_length() >> 3)
        size += (step - size % step) % step
        free = self.free_blocks.get(size)
        return Block(free.pop() if free else self.reserve(size), size)

    def add_record(self, record: Record) -> int:
        if not self.free_records:
            self.free_records.append(len(self.records))
            self.records.append(record)
        index = self.free_records.pop()
        self.records[index] = record
        return index

    def retire(self, entry: int) -> None:
        """No new call will enter this code, though running ones may still be in it."""
        self.retired.append(self.blocks.pop(entry))

    def sweep(self, heap: Heap, sites: list[int]) -> None:
        """Frees the retired blocks into which nothing on the stack, and none of `sites`, could point."""
        self.retired.sort(key=_start)
        starts = [block.start for block in self.retired]
        in_use = {self._retired_at(starts, site) for site in (*sites, *self.captured)}
        top = max(heap.frame, heap.choice)
        lowest = starts[0]
        for index in range(top):
            address = heap.stack[index]
            for _ in range(2):
                if lowest <= address < self.top:
                    in_use.add(self._retired_at(starts, address))
                address >>= tag.BITS
        kept = []
        for number, block in enumerate(self.retired):
            if number in in_use:
                kept.append(block)
            else:
                self.free_blocks.setdefault(block.size, []).append(block.start)
                self.free_records += block.records
                for record in block.records:
                    self.records[record] = _FREE
        self.retired = kept
        self.sweep_at = 2 * len(kept) + RETIRED_BEFORE_SWEEP + (top >> 8)

    def _retired_at(self, starts: list[int], address: int) -> int:
        """The position among the retired blocks of the one that holds an address, or -1."""
        number = bisect_right(starts, address) - 1
        return number if number >= 0 and address <= starts[number] + self.retired[number].size else -1

    def block_at(self, address: int) -> Block | None:
        for blocks in (self.blocks.values(), self.retired):
            for block in blocks:
                if block.start <= address < block.start + block.size:
                    return block
        return None

    def clause_at(self, address: int) -> Clause | None:
        """The clause whose code holds an address, or None."""
        block = self.block_at(address)
        found = None
        for start, clause in block.clauses if block else ():
            if start <= address:
                found = clause
        return found


def _start(block: Block) -> int:
    return block.start
