"""Parts of atoms and strings."""

from __future__ import annotations

from typing import TYPE_CHECKING, Any

from clp.builtins.atoms import any_text, atom_text, atomic_text, value_text
from clp.builtins.registry import Primitive, Shortcut, builtin
from clp.machine import kind, quick
from clp.machine.heap import Heap, Ref, Word
from clp.terms import errors
from clp.terms.values import String, Struct

if TYPE_CHECKING:
    from collections.abc import Callable, Iterator

    from clp.terms import Term

    Count = int | None
    Part = tuple[int, int, int, Term]


def _parts(text: str, before: Count, length: Count, after: Count, make: Callable[[str], Term]) -> Any:
    size = len(text)
    if before is None and length is not None and after is not None:
        before = size - length - after
    elif length is None and before is not None and after is not None:
        length = size - before - after
    if before is None or length is None:
        return _every_part(text, before, length, after, make)
    if before < 0 or length < 0 or before + length > size:
        return None
    return before, length, size - before - length, make(text[before : before + length])


def _every_part(
    text: str, before: Count, length: Count, after: Count, make: Callable[[str], Term]
) -> Iterator[Part]:
    """At most one of the three counts is known."""
    size = len(text)
    for start in range(size - (length or after or 0) + 1) if before is None else (before,):
        if length is not None:
            ends = range(start + length, start + length + 1)
        elif after is not None:
            ends = range(size - after, size - after + 1)
        else:
            ends = range(start, size + 1)
        for end in ends:
            yield start, end - start, size - end, make(text[start:end])


def _places(text: str, before: Count, after: Count, wanted: str, part: Term) -> Any:
    last = len(text) - len(wanted)
    if before is None and after is not None:
        before = last - after
    if before is None:
        return _every_place(text, wanted, part)
    if 0 <= before <= last and text.startswith(wanted, before):
        return before, len(wanted), last - before, part
    return None


def _every_place(text: str, wanted: str, part: Term) -> Iterator[Part]:
    start = text.find(wanted)
    while start >= 0:
        yield start, len(wanted), len(text) - start - len(wanted), part
        start = text.find(wanted, start + 1)


def _check_counts(*counts: Count) -> None:
    for count in counts:
        if count is not None and count < 0:
            raise errors.domain_error("not_less_than_zero", count)


def _sub_atom(heap: Heap, atom: Word, before: Count, length: Count, after: Count, part: Any) -> Any:
    text = atom_text(heap, atom, "atom")
    _check_counts(before, length, after)
    if part is None:
        return _parts(text, before, length, after, str)
    return _places(text, before, after, value_text(part, "atom", heap.iso), part)


def _sub_string(heap: Heap, string: Word, before: Count, length: Count, after: Count, part: Any) -> Any:
    text = atomic_text(heap, string, "string")
    _check_counts(before, length, after)
    if part is None:
        return _parts(text, before, length, after, String)
    return _places(text, before, after, value_text(part, "string", False), part)


class SubText(Shortcut):
    """The last argument is a part of the text, with so many characters before it, in it and after it.
    It is an atom for sub_atom/5 and a string for sub_string/5."""

    signatures = (
        "sub_atom(+term, ?integer, ?integer, ?integer, ?value) is nondet",
        "sub_string(+term, ?integer, ?integer, ?integer, ?value) is nondet",
    )

    def general(self) -> Callable[..., Any]:
        return _sub_string if self.variant else _sub_atom

    def run(self, module: Word) -> bool:
        heap = self.heap
        whole = quick.argument(heap, 0)
        if not (
            quick.kind_of(heap, whole) == (kind.STRING if self.variant else kind.ATOM)
            and quick.is_small(quick.argument(heap, 1))
            and quick.is_small(quick.argument(heap, 2))
            and quick.is_variable(quick.argument(heap, 3))
            and quick.is_variable(quick.argument(heap, 4))
        ):
            return self.in_any_mode.run(module)
        text = atomic_text(heap, whole, "atom")
        before = quick.small(quick.argument(heap, 1))
        end = before + quick.small(quick.argument(heap, 2))
        if not 0 <= before <= end <= len(text):
            return self.in_any_mode.run(module)
        part = heap.make_string(text[before:end]) if self.variant else heap.atom(text[before:end])
        return quick.answer(heap, 3, quick.make_small(len(text) - end)) and quick.unify(
            heap, quick.argument(heap, 4), part
        )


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


@builtin("string_code(?integer, +term, -integer) is nondet")
def string_code(heap: Heap, index: Count, string: Word) -> Any:
    """The text has this code at this index, counting from 1."""
    text = proper_text(heap, string)
    if index is None:
        return enumerate(map(ord, text), 1)
    _check_counts(index)
    return (index, ord(text[index - 1])) if 0 < index <= len(text) else None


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
        text = proper_text(heap, quick.argument(heap, 0))
        separators = proper_text(heap, quick.argument(heap, 1))
        pad = proper_text(heap, quick.argument(heap, 2))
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
        return quick.answer(heap, 3, heap.make_list(fields))


def _without_pad(text: str, start: int, end: int, pad: str) -> int:
    """Where a part of a text ends once it is stripped."""
    while end > start and text[end - 1] in pad:
        end -= 1
    return end
