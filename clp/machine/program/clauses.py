"""The clauses of one procedure, with hash indexes built on demand, under the logical update view.

A call that starts in one generation of the database sees the clauses born by then and not yet dead.
It walks a list of clauses by position. Such a list only grows at its ends, or is replaced whole, so a
position stays good for as long as the call holds the list.
"""

from __future__ import annotations

from typing import TYPE_CHECKING

from clp.machine import inlined, processor
from clp.machine.heap import Heap, Word
from clp.machine.storage import layout, records, tag
from clp.machine.storage.records import Record
from clp.terms import Opaque

if TYPE_CHECKING:
    from collections.abc import Hashable
    from typing import Literal

ALIVE = 1 << 62
# A list this short is scanned, and not indexed.
SHORT = 8
INDEXED_ARGUMENTS = 16
# A deep index looks at this many parts of a compound, or of one of its first few arguments.
HASHED_PARTS = 128
HASHED_ARGUMENTS = 4
KEY_MASK = (1 << 40) - 1
WHOLE = -1
SHALLOW = -2


class Clause(Record):
    """A fact, stored as its head, or a rule, stored as Head :- Body."""

    def setup(self, is_rule: bool) -> None:
        """Follows `fill`."""
        data = self.data
        self.is_rule = is_rule
        self.born = 0
        self.died = ALIVE
        self.procedure = 0
        self.module = 0
        """The atom of the module in which the body runs."""
        self.code = 0
        self.calls = 0
        self.file: str | None = None
        self.line = 0
        head = processor.word_at(data, 2 if is_rule else 0)
        self.arguments = (head >> tag.BITS) + 1
        """Where the head's arguments are in the data."""
        self.flat = not is_rule
        """Whether it is a fact of atoms and small integers."""
        for index in range(2, len(data) >> 3):
            part = processor.word_at(data, index) & tag.MASK
            if part != tag.ATOM and part != tag.INTEGER:
                self.flat = False
                break

    def recompile(self) -> None:
        """Forgets its code, which the caller has retired."""
        self.code = self.calls = 0

    def erased(self) -> bool:
        return self.died != ALIVE

    def key(self, position: int) -> Hashable:
        """What an index files this clause under, as `key_of` would for the argument; None for a variable."""
        term = processor.word_at(self.data, self.arguments + position)
        term_tag = term & tag.MASK
        if term_tag == tag.REF:
            return None
        if term_tag == tag.STRUCT or term_tag == tag.FLOAT:
            first = processor.word_at(self.data, term >> tag.BITS)
            if term_tag == tag.STRUCT:
                return _scattered(first)
            return first, processor.word_at(self.data, (term >> tag.BITS) + 1)
        if term_tag == tag.BOX:
            assert self.constants is not None
            return (self.constants[term >> tag.BITS],)
        return _scattered(term)

    def may_match(self, heap: Heap, arity: int) -> bool:
        """False if a look at the top of each argument register rules the clause out."""
        for position in range(arity):
            given = heap.registers[position]
            if given & tag.VARIABLE_MASK:
                term = processor.word_at(self.data, self.arguments + position)
                term_tag = term & tag.MASK
                if term_tag == tag.REF:
                    continue
                if term_tag != given & tag.MASK:
                    return False
                if term_tag == tag.STRUCT or term_tag == tag.FLOAT:
                    if processor.word_at(self.data, term >> tag.BITS) != heap.cells[given >> tag.BITS]:
                        return False
                elif term_tag == tag.BOX:
                    if self.key(position) != key_of(heap, given):
                        return False
                elif term != given:
                    return False
        return True

    def unify_head(self, heap: Heap, arity: int) -> Word:
        """Unifies the head with the argument registers, and gives the body, or 0 if they do not unify."""
        if self.flat:
            for position in range(arity):
                term = processor.word_at(self.data, self.arguments + position)
                given = inlined.deref(heap, heap.registers[position])
                if given & tag.VARIABLE_MASK == 0:
                    inlined.bind(heap, given, term)
                elif given != term:
                    return 0
            return layout.TRUE
        start = heap.heap_top
        records.load(heap, self)
        for position in range(arity):
            if not inlined.unify(
                heap, heap.cells[start + self.arguments + position], heap.registers[position]
            ):
                return 0
        return heap.cells[start + 3] if self.is_rule else layout.TRUE


class ClauseReference(Opaque):
    def __init__(self, clause: Clause) -> None:
        self.clause = clause

    def kind(self) -> str:
        return "clause"

    def __eq__(self, other: object) -> bool:
        return isinstance(other, ClauseReference) and self.clause is other.clause

    def __hash__(self) -> int:
        return id(self.clause)


def key_of(heap: Heap, term: Word) -> Hashable:
    """The index key of a dereferenced term that is not a variable."""
    term_tag = term & tag.MASK
    if term_tag == tag.STRUCT:
        return _scattered(heap.cells[term >> tag.BITS])
    if term_tag == tag.FLOAT:
        return heap.cells[term >> tag.BITS], heap.cells[(term >> tag.BITS) + 1]
    if term_tag == tag.BOX:
        return (heap.unbox(term),)
    return _scattered(term)


def _scattered(bits: int) -> int:
    """Python hashes an integer to itself, and the low bits of words are all alike."""
    return bits ^ bits >> tag.BITS ^ bits >> tag.NAME_SHIFT


def deep_key(heap: Heap, term: Word, part: int) -> int | None:
    """A hash of the first parts of a dereferenced term, or of one argument; None if any is a variable."""
    if part != WHOLE and part < heap.arity(term):
        term = inlined.arg(heap, term, part)
    parts = heap.work
    base = position = parts.top
    inlined.push(parts, term)
    key = 0
    while position < parts.top and not inlined.is_variable(term):
        term = parts.items[position]
        position += 1
        if inlined.is_compound(term):
            functor = inlined.functor_of(heap, term)
            for index in range(min(inlined.functor_arity(functor), HASHED_PARTS - (parts.top - base))):
                inlined.push(parts, inlined.arg(heap, term, index))
            bits = _scattered(functor)
        elif term & tag.MASK == tag.FLOAT:
            bits = _scattered(processor.float_to_bits(inlined.real(heap, term)))
        elif term & tag.MASK == tag.BOX:
            bits = hash(heap.unbox(term))
        else:
            bits = _scattered(term)
        key = ((key ^ key >> 23 ^ bits) & KEY_MASK) * 1000003
    parts.top = base
    return None if inlined.is_variable(term) else key ^ key >> 29


class Chain:
    """Clauses in order, from `start` on. Those before it are dead, and below `low` is room for asserta."""

    def __init__(self, clauses: list[Clause]) -> None:
        self.clauses = clauses
        self.low = 0
        self.start = 0

    def size(self) -> int:
        return len(self.clauses) - self.start

    def add(self, clause: Clause, at_end: bool) -> None:
        if at_end:
            self.clauses.append(clause)
            return
        if self.low == 0:
            kept = self.clauses[self.start :]
            self.low = len(kept) + 1
            self.clauses = [clause] * self.low + kept
        self.low -= 1
        self.start = self.low
        self.clauses[self.low] = clause


class Index:
    """The clauses by the key of one argument. A key with one clause maps to it, and any other to a Chain."""

    def __init__(self, heap: Heap, position: int, part: int) -> None:
        self.heap = heap
        self.position = position
        self.part = part
        """SHALLOW for the key of the argument's functor, or else what `deep_key` takes."""
        self.buckets: dict[Hashable, Chain | Clause] = {}
        self.unkeyed = Chain([])

    def add(self, clause: Clause, at_end: bool) -> None:
        key = clause.key(self.position) if self.part == SHALLOW else self._deep_key(clause)
        if key is None:
            for each in self.buckets:
                self._chain(each).add(clause, at_end)
            self.unkeyed.add(clause, at_end)
        elif key in self.buckets:
            self._chain(key).add(clause, at_end)
        elif self.unkeyed.clauses:
            chain = self.buckets[key] = Chain(self.unkeyed.clauses[self.unkeyed.start :])
            chain.add(clause, at_end)
        else:
            self.buckets[key] = clause

    def _deep_key(self, clause: Clause) -> int | None:
        heap = self.heap
        start = heap.heap_top
        records.load(heap, clause)
        key = deep_key(
            heap, inlined.deref(heap, heap.cells[start + clause.arguments + self.position]), self.part
        )
        heap.heap_top = start
        return key

    def _chain(self, key: Hashable) -> Chain:
        found = self.buckets[key]
        if isinstance(found, Clause):
            found = self.buckets[key] = Chain([found])
        return found

    def is_wasteful(self) -> bool:
        """Whether copying the clauses with a variable here into every bucket takes too much memory."""
        return len(self.unkeyed.clauses) > 32 and len(self.buckets) > 32


class ClauseStore:
    def __init__(self, arity: int) -> None:
        self.arity = arity
        self.all = Chain([])
        self.indexes: list[Index | Literal[False] | None] | None = None
        """For each argument its Index, None until one is wanted, or False if it is not worth having.
        As many again follow for each part that a deep index may look at, once one is wanted."""
        self.count = 0
        self.waste = 0
        """Dead clauses, and steps spent passing them, since the lists were last rebuilt."""

    def add(self, clause: Clause, at_end: bool) -> None:
        self.all.add(clause, at_end)
        self.count += 1
        if self.indexes is not None:
            for position in range(len(self.indexes)):
                built = self.indexes[position]
                if built:
                    index = built
                    index.add(clause, at_end)
                    if index.is_wasteful():
                        self.indexes[position] = False

    def remove(self, clause: Clause, generation: int) -> None:
        clause.died = generation
        self.count -= 1
        self.waste += 1
        if self.waste > 2 * self.count + 16:
            self._rebuild()

    def living(self) -> list[Clause]:
        return [clause for clause in self.all.clauses[self.all.start :] if clause.died == ALIVE]

    def _rebuild(self) -> None:
        self.all = Chain(self.living())
        self.indexes = None
        self.waste = 0

    def _index(self, heap: Heap, position: int, part: int) -> Index | Literal[False]:
        index = Index(heap, position, part)
        for clause in self.living():
            index.add(clause, True)
            if index.is_wasteful():
                return False
        return index

    def select(self, heap: Heap) -> Chain | Clause:
        """The Chain, or the one Clause, with all that can match the dereferenced argument registers."""
        if self.waste > 8 * self.count + 64:
            self._rebuild()
        best = self.all
        if self.count > SHORT:
            if self.indexes is None:
                self.indexes = []
            for position in range(min(self.arity, INDEXED_ARGUMENTS)):
                given = heap.registers[position]
                if given & tag.VARIABLE_MASK:
                    found = self._narrow(heap, best, position, SHALLOW, key_of(heap, given))
                    if isinstance(found, Clause):
                        return found
                    best = found
                    if best.size() <= SHORT:
                        break
            else:
                found = self._narrow_deeply(heap, best)
                if isinstance(found, Clause):
                    return found
                best = found
        while best.start < len(best.clauses):
            clause = best.clauses[best.start]
            if clause.died == ALIVE:
                break
            best.start += 1
        return best

    def _place(self, position: int, part: int) -> int:
        return position + (part - SHALLOW) * min(self.arity, INDEXED_ARGUMENTS)

    def _may_help(self, position: int, part: int) -> bool:
        """False if that index was built, and has no keys or was given up."""
        place = self._place(position, part)
        built = self.indexes[place] if self.indexes is not None and place < len(self.indexes) else None
        if built is None or built is False:
            return built is None
        index = built
        return len(index.buckets) > 0

    def _narrow(self, heap: Heap, best: Chain, position: int, part: int, key: Hashable) -> Chain | Clause:
        """What an index has for a key, if that is less than the best so far."""
        assert self.indexes is not None
        place = self._place(position, part)
        while len(self.indexes) <= place:
            self.indexes.append(None)
        built = self.indexes[place]
        if built is None:
            built = self.indexes[place] = self._index(heap, position, part)
        if built is False:
            return best
        index = built
        found = index.buckets.get(key, index.unkeyed)
        if isinstance(found, Clause):
            return found
        chain = found
        return chain if chain.size() < best.size() else best

    def _narrow_deeply(self, heap: Heap, best: Chain) -> Chain | Clause:
        """Looks inside the compound arguments: at each as a whole, then at its first arguments."""
        for position in range(min(self.arity, INDEXED_ARGUMENTS)):
            given = heap.registers[position]
            for part in range(
                WHOLE, min(heap.arity(given), HASHED_ARGUMENTS) if inlined.is_compound(given) else WHOLE
            ):
                key = deep_key(heap, given, part) if self._may_help(position, part) else None
                if key is None:
                    continue
                found = self._narrow(heap, best, position, part, key)
                if isinstance(found, Clause):
                    return found
                best = found
                if best.size() <= SHORT:
                    return best
        return best

    def find(self, heap: Heap, clauses: list[Clause], position: int, generation: int) -> int:
        """The position, from this one on, of a clause of the generation that may match; -1 if none."""
        while position < len(clauses):
            clause = clauses[position]
            if clause.died <= generation:
                self.waste += 1
            elif clause.born <= generation and clause.may_match(heap, self.arity):
                return position
            position += 1
        return -1
