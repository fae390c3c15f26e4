"""Parts of atoms and strings."""

from __future__ import annotations

from typing import TYPE_CHECKING, Any

from clp.builtins.registry import Primitive, Shortcut, builtin
from clp.builtins.text.atoms import any_text, atom_text, atomic_text
from clp.machine import inlined, kind
from clp.machine.heap import LARGEST_SMALL, Heap, Ref, Word
from clp.machine.memory import Retry
from clp.terms import errors
from clp.terms.values import Struct

if TYPE_CHECKING:
    from collections.abc import Callable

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


class SubText(Primitive):
    """The last argument is a part of the text, with so many characters before it, in it and after it.
    It is an atom for sub_atom/5 and a string for sub_string/5."""

    signatures = (
        "sub_atom(+term, ?integer, ?integer, ?integer, ?value) is nondet",
        "sub_string(+term, ?integer, ?integer, ?integer, ?value) is nondet",
    )

    def text_of(self, term: Word) -> str:
        return atomic_text(self.heap, term, "string") if self.variant else atom_text(self.heap, term, "atom")

    def run(self, module: Word) -> bool:
        heap = self.heap
        text = self.text_of(inlined.argument(heap, 0))
        start = _count(heap, inlined.argument(heap, 1))
        length = _count(heap, inlined.argument(heap, 2))
        after = _count(heap, inlined.argument(heap, 3))
        wanted = (
            None
            if inlined.is_variable(inlined.argument(heap, 4))
            else self.text_of(inlined.argument(heap, 4))
        )
        form = 0 if wanted is not None else kind.STRING if self.variant else kind.ATOM
        if wanted is not None:
            length = len(wanted)
        call = heap.make_goal(heap.make_functor(heap.nil, 5))
        if (start != UNKNOWN) + (length != UNKNOWN) + (after != UNKNOWN) < 2:
            parts = _Parts.__new__(_Parts)
            return parts.begin(heap, text, wanted, start, length, after, form) and parts.resume(
                heap.box(parts), call
            )
        if start == UNKNOWN:
            start = len(text) - length - after
        end = len(text) - after if length == UNKNOWN else start + length
        if not 0 <= start <= end <= len(text) or not (wanted is None or text.startswith(wanted, start)):
            return False
        return _give_part(heap, call, text, start, end, form)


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


def _string_code(heap: Heap, index: Count, string: Word) -> Any:
    text = proper_text(heap, string)
    if index is None:
        return enumerate(map(ord, text), 1)
    _check_counts(index)
    return (index, ord(text[index - 1])) if 0 < index <= len(text) else None


class StringCode(Shortcut):
    """The text has this code at this index, counting from 1."""

    signatures = ("string_code(?integer, +term, -integer) is nondet",)

    def general(self) -> Callable[..., Any]:
        return _string_code

    def run(self, module: Word) -> bool:
        heap = self.heap
        index = inlined.argument(heap, 0)
        text = heap.text(inlined.argument(heap, 1))
        if text is None or inlined.argument(heap, 1) == heap.nil or not inlined.is_small(index):
            return self.in_any_mode.run(module)
        if not 0 < inlined.small(index) <= len(text):
            return self.in_any_mode.run(module)
        return inlined.answer(heap, 2, inlined.make_small(ord(text[inlined.small(index) - 1])))


@builtin("get_string_code(+integer, +term, -integer)")
def get_string_code(heap: Heap, index: int, string: Word) -> int:
    """As string_code/3, but an index out of range is an error."""
    text = any_text(heap, string, "text")
    if not 0 < index <= len(text):
        raise errors.domain_error(Struct("range", (1, len(text))), index)
    return ord(text[index - 1])


class SplitString(Primitive):
    """Splits a text at each of the separator characters, and strips the pad characters from each field.

    Separators that are also pad characters count as one where they are adjacent.
    """

    signatures = ("split_string(+term, +term, +term, -list(string))",)

    def run(self, module: Word) -> bool:
        heap = self.heap
        text = proper_text(heap, inlined.argument(heap, 0))
        separators = proper_text(heap, inlined.argument(heap, 1))
        pad = proper_text(heap, inlined.argument(heap, 2))
        size = _without_pad(text, 0, len(text), pad)
        fields = []
        start = 0
        while start <= size:
            while start < size and text[start] in pad:
                start += 1
            end = start
            while end < size and text[end] not in separators:
                end += 1
            fields.append(heap.make_string(text[start : _without_pad(text, start, end, pad)]))
            start = end + 1
        return inlined.answer(heap, 3, heap.make_list(fields))


def _without_pad(text: str, start: int, end: int, pad: str) -> int:
    """Where a part of a text ends once it is stripped."""
    while end > start and text[end - 1] in pad:
        end -= 1
    return end
