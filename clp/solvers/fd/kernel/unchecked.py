# C header only
"""What C does without checking an index or a type, which the caller has made sure of.

This module always runs as Python; compiled code takes unchecked.pxd instead.
"""

from __future__ import annotations

from array import array
from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:
    from clp.solvers.fd.kernel.propagator import Propagator


def propagator_at(items: list[Any], index: int) -> Propagator:
    return items[index]  # type: ignore[no-any-return]


def integer_at(items: list[Any], index: int) -> int:
    """One from 1 to 256."""
    return items[index]  # type: ignore[no-any-return]


def item(items: list[Any], index: int) -> Any:
    return items[index]


def member(items: tuple[Any, ...], index: int) -> Any:
    return items[index]


def set_item(items: list[Any], index: int, value: Any) -> None:
    items[index] = value


def drop_last(items: list[Any]) -> None:
    """The list keeps its room."""
    items.pop()


def first_items(items: list[Any], count: int) -> tuple[Any, ...]:
    return tuple(items[:count])


def pack(words: list[int]) -> bytes:
    return array("q", words).tobytes()


def pack_first(words: list[int], count: int) -> bytes:
    """The words are a C array."""
    return pack(words[:count])


def word_at(packed: bytes, index: int) -> int:
    return memoryview(packed).cast("q")[index]


def hide(container: object) -> None:
    """Keeps Python's cycle collector from scanning an object, and so from freeing what it refers to."""


def reveal(container: object) -> None:
    """Undoes `hide`, if that was done."""


def to_word(bits: int) -> int:
    """The word with the same 64 bits."""
    return bits - (bits >> 63 << 64)


def to_bits(word: int) -> int:
    return word & (1 << 64) - 1
