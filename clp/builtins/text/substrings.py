"""Parts of atoms and strings."""

from __future__ import annotations

from typing import TYPE_CHECKING

from clp.builtins.registry import answer_with, builtin
from clp.builtins.text.atoms import any_text, atom_text, atomic_text
from clp.machine import inlined, kind
from clp.machine.heap import LARGEST_SMALL, Heap, Ref, Word
from clp.machine.memory import Retry
from clp.terms import errors
from clp.terms.values import Struct

if TYPE_CHECKING:
    Count = int | None


UNKNOWN = -1


def _check_counts(*counts: Count) -> None:
    for count in counts:
        if count is not None and count < 0:
            raise errors.domain_error("not_less_than_zero", count)


def _count(heap: Heap, term: Word) -> int:
    """UNKNOWN for a variable. A count that is too large for any text becomes the largest small integer."""
    if inlined.is_variable(term):
        return UNKNOWN
    if inlined.is_small(term) and inlined.small(term) >= 0:
        return inlined.small(term)
    if heap.kind(term) != kind.INTEGER:
        raise errors.type_error("integer", Ref(term))
    _check_counts(heap.constant(term))
    return LARGEST_SMALL


def _give_part(heap: Heap, call: Word, text: str, start: int, end: int, form: int) -> bool:
    """Unifies the last four arguments of a call. `form` is the kind of term to make, or 0 if it is given."""
    if not (
        inlined.unify(heap, inlined.arg(heap, call, 1), inlined.make_small(start))
        and inlined.unify(heap, inlined.arg(heap, call, 2), inlined.make_small(end - start))
        and inlined.unify(heap, inlined.arg(heap, call, 3), inlined.make_small(len(text) - end))
    ):
        return False
    if form == 0:
        return True
    if form == kind.STRING:
        part = heap.make_string(text[start:end])
    else:
        part = heap.character(ord(text[start])) if end == start + 1 else heap.make_atom(text[start:end])
    return inlined.unify(heap, inlined.arg(heap, call, 4), part)


def _sub_text(
    heap: Heap, whole: Word, before: Word, length: Word, after: Word, part: Word, form: int
) -> bool:
    """`form` is the kind of term that the part is."""
    text = _text_as(heap, whole, form)
    start = _count(heap, before)
    size = _count(heap, length)
    rest = _count(heap, after)
    wanted = None if inlined.is_variable(part) else _text_as(heap, part, form)
    if wanted is not None:
        form = 0
        size = len(wanted)
    call = heap.make_goal(heap.make_functor(heap.nil, 5))
    if (start != UNKNOWN) + (size != UNKNOWN) + (rest != UNKNOWN) < 2:
        parts = _Parts.__new__(_Parts)
        return parts.begin(heap, text, wanted, start, size, rest, form) and parts.resume(
            heap.box(parts), call
        )
    if start == UNKNOWN:
        start = len(text) - size - rest
    end = len(text) - rest if size == UNKNOWN else start + size
    if not 0 <= start <= end <= len(text) or not (wanted is None or text.startswith(wanted, start)):
        return False
    return _give_part(heap, call, text, start, end, form)


def _text_as(heap: Heap, term: Word, form: int) -> str:
    return atomic_text(heap, term, "string") if form == kind.STRING else atom_text(heap, term, "atom")


@builtin("sub_atom(+Whole, ?Before, ?Length, ?After, ?Part) is nondet")
def sub_atom(heap: Heap, whole: Word, before: Word, length: Word, after: Word, part: Word) -> bool:
    """The last atom is a part of the first, with so many characters before it, in it and after it."""
    return _sub_text(heap, whole, before, length, after, part, kind.ATOM)


@builtin("sub_string(+Whole, ?Before, ?Length, ?After, ?Part) is nondet")
def sub_string(heap: Heap, whole: Word, before: Word, length: Word, after: Word, part: Word) -> bool:
    """Like sub_atom/5, but the part is a string."""
    return _sub_text(heap, whole, before, length, after, part, kind.STRING)


class _Parts(Retry):
    """The parts of a text, of which at most one of the three counts is known, from the left."""

    def begin(
        self, heap: Heap, text: str, wanted: str | None, before: int, length: int, after: int, form: int
    ) -> bool:
        """Whether there is any."""
        self.heap = heap
        self.text = text
        self.wanted = wanted
        self.length = length
        self.after = after
        self.form = form
        self.last_start = len(text) - max(length, after, 0) if before == UNKNOWN else min(before, len(text))
        return self.start_from(max(before, 0))

    def start_from(self, start: int) -> bool:
        self.start = start if self.wanted is None else self.text.find(self.wanted, start)
        self.end = len(self.text) - self.after if self.after != UNKNOWN else self.start + max(self.length, 0)
        return 0 <= self.start <= self.last_start

    def advance(self) -> bool:
        if self.length == UNKNOWN and self.after == UNKNOWN and self.end < len(self.text):
            self.end += 1
            return True
        return self.start_from(self.start + 1)

    def resume(self, first: Word, second: Word) -> bool:
        start, end = self.start, self.end
        if self.advance():
            self.heap.push_retry(first, first, second)
        return _give_part(self.heap, second, self.text, start, end, self.form)


@builtin("sub_atom_icasechk(+text, ?integer, +text)")
def sub_atom_icasechk(text: str, start: Count, part: str) -> Count:
    """The third argument occurs in the first, ignoring case, at this offset: the first, if it is unbound."""
    _check_counts(start)
    if start is not None:
        return start if text[start : start + len(part)].lower() == part.lower() else None
    start = text.lower().find(part.lower())
    return start if start >= 0 else None


def proper_text(heap: Heap, term: Word) -> str:
    """The text of an atom, a string, or a list of codes or chars, but not of a number."""
    if heap.kind(term) & kind.NUMBER:
        raise errors.type_error("text", Ref(term))
    return any_text(heap, term, "text")


@builtin("string_code(?Index, +String, -Code) is nondet")
def string_code(heap: Heap, index: Word, string: Word, code: Word) -> bool:
    """The text has this code at this index, counting from 1."""
    if not inlined.kind_of(heap, index) & (kind.VARIABLE | kind.INTEGER):
        raise errors.type_error("integer", Ref(index))
    text = heap.text(string)
    if text is None or string == heap.nil:
        text = proper_text(heap, string)
    if inlined.is_variable(index):
        return answer_with(heap, [index, code], enumerate(map(ord, text), 1))
    place = _count(heap, index)
    return 0 < place <= len(text) and inlined.unify(heap, code, inlined.make_small(ord(text[place - 1])))


@builtin("get_string_code(+integer, +term, -integer)")
def get_string_code(heap: Heap, index: int, string: Word) -> int:
    """As string_code/3, but an index out of range is an error."""
    text = any_text(heap, string, "text")
    if not 0 < index <= len(text):
        raise errors.domain_error(Struct("range", (1, len(text))), index)
    return ord(text[index - 1])


@builtin("split_string(+String, +Separators, +Padding, -Fields)")
def split_string(heap: Heap, string: Word, separators: Word, padding: Word, fields: Word) -> bool:
    """Splits a text at each of the separator characters, and strips the pad characters from each field.

    Separators that are also pad characters count as one where they are adjacent.
    """
    text = proper_text(heap, string)
    endings = proper_text(heap, separators)
    pad = proper_text(heap, padding)
    size = _without_pad(text, 0, len(text), pad)
    found = []
    start = 0
    while start <= size:
        while start < size and text[start] in pad:
            start += 1
        end = start
        while end < size and text[end] not in endings:
            end += 1
        found.append(heap.make_string(text[start : _without_pad(text, start, end, pad)]))
        start = end + 1
    return inlined.unify(heap, fields, heap.make_list(found))


def _without_pad(text: str, start: int, end: int, pad: str) -> int:
    """Where a part of a text ends once it is stripped."""
    while end > start and text[end - 1] in pad:
        end -= 1
    return end
