"""The table of atoms, from which those that nothing mentions any more are swept.

An atom is lasting or passing. A passing one stays while the stacks mention it, or while anything else refers
to the very `str` of its name, so what stores its word off the heap holds on to that name too.
"""

from __future__ import annotations

from clp.machine import processor
from clp.machine.memory import Handle, Memory, Words
from clp.machine.storage import tag
from clp.terms.values import CONS, NIL

FIRST_ATOMS = (NIL, CONS, ",", "true", "user", "system", "<", "=", ">", "$level")
FREE = "$reclaimed atom"
LASTING = 0
PASSING = 1
MENTIONED = 2
# The list of names and the key of the dictionary.
OWN_REFERENCES = 2
# A new atom brings the next sweep as much nearer as this many words bring the next collection.
WORDS_PER_ATOM = 64


def text_rank(text: str) -> int:
    """A number that orders a text among others, unless it is the same for them."""
    rank = 0
    for index in range(min(len(text), 9)):
        code = min(ord(text[index]), 127)
        rank |= code << 56 - 7 * index
        if code == 127:
            break
    return rank


class AtomTable(Memory):
    def __init__(self) -> None:
        super().__init__()
        self.atom_names: list[str] = []
        self.atoms: dict[str, int] = {}
        self.atom_prefixes = Words()
        """The `text_rank` of each atom."""
        self.atom_states = Words()
        self.free_atoms = Words()
        self.passing_atoms = Words()
        """Their indexes, oldest first. Some may have become lasting since."""
        self.atom_words = 0
        """What all the passing atoms ever made count for."""
        self.sweep_atoms_at = 0
        self.plan_atom_sweep()
        for name in FIRST_ATOMS:
            self.atom(name)

    def atom(self, name: str) -> int:
        """A lasting atom, whose word is good for ever."""
        atom = self.atoms.get(name)
        return self.new_atom(name, LASTING) if atom is None else self.keep(atom)

    def make_atom(self, name: str) -> int:
        """An atom to put into a term."""
        atom = self.atoms.get(name)
        return self.new_atom(name, PASSING) if atom is None else atom

    def new_atom(self, name: str, state: int) -> int:
        if not self.free_atoms.top:
            self.free_atoms.push(len(self.atom_names))
            self.atom_names.append(FREE)
            self.atom_prefixes.push(0)
            self.atom_states.push(LASTING)
        index = self.free_atoms.pop()
        self.atom_names[index] = name
        self.atom_prefixes.items[index] = text_rank(name)
        self.atom_states.items[index] = state
        atom = index << tag.BITS | tag.ATOM
        self.atoms[name] = atom
        if state == PASSING:
            self.passing_atoms.push(index)
            self.atom_words += WORDS_PER_ATOM + (len(name) >> 3)
            self.request_atom_sweep()
        return atom

    def index_of(self, term: int) -> int:
        """That of an atom or a functor's name, and 0 for any other word, even one that is no term."""
        if term & tag.MASK == tag.ATOM:
            index = term >> tag.BITS
        else:
            index = term >> tag.NAME_SHIFT if term & tag.MASK == tag.FUNCTOR else 0
        return index if 0 < index < self.atom_states.top else 0

    def keep(self, term: int) -> int:
        """Makes an atom or a functor good for ever, and gives it back. Any other word is left alone."""
        self.atom_states.items[self.index_of(term)] = LASTING
        return term

    def hold_name(self, term: int, names: list[str]) -> None:
        """Keeps an atom or a functor good for as long as the list has what this adds to it."""
        index = self.index_of(term)
        if self.atom_states.items[index] != LASTING:
            names.append(self.atom_names[index])

    # Sweeping

    def plan_atom_sweep(self) -> None:
        scanned = self.heap_top + self.choice + self.trail_top
        gap = max(self.collection_gap, 4 * scanned) if self.collection_gap else 0
        self.sweep_atoms_at = self.atom_words + gap

    def request_atom_sweep(self) -> None:
        """Brings on a collection, if a sweep is due."""
        if self.atom_words > self.sweep_atoms_at:
            self.collect_at = 0
            self.request_service()

    def sweep_atoms(self, first: int) -> None:
        """Frees what it can of `passing_atoms` from a position on. It follows a collection."""
        passing, states = self.passing_atoms, self.atom_states
        for address in range(1, self.heap_top):
            self.mention(self.cells[address])
        for place in range(self.choice):
            self.mention(self.stack[place])
        for place in range(self.trail_top):
            self.mention(self.trail[place])
        for boxed in self.boxes:
            if isinstance(boxed, Handle):
                handle = boxed
                self.mention(handle.word)
        kept = first
        for position in range(first, passing.top):
            index = passing.items[position]
            if states.items[index] == LASTING:
                continue
            if (
                states.items[index] == MENTIONED
                or processor.references(self.atom_names, index) > OWN_REFERENCES
            ):
                states.items[index] = PASSING
                passing.items[kept] = index
                kept += 1
            else:
                del self.atoms[self.atom_names[index]]
                self.atom_names[index] = FREE
                states.items[index] = LASTING
                self.free_atoms.push(index)
        passing.top = kept
        self.plan_atom_sweep()
        if self.collection_gap:
            self.sweep_atoms_at += WORDS_PER_ATOM * (kept - first)

    def mention(self, term: int) -> None:
        """An atom from before the position of a sweep stays MENTIONED, and so outlasts one more."""
        index = self.index_of(term)
        if self.atom_states.items[index] == PASSING:
            self.atom_states.items[index] = MENTIONED
