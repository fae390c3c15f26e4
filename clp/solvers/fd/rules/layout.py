"""Domains and rules as bit masks.

Each value of each column has a bit, its slot. A box is a set of slots, and stands for the tuples whose
values are all in it.
"""

from __future__ import annotations

from typing import TYPE_CHECKING, TypeAlias

if TYPE_CHECKING:
    from collections.abc import Iterable, Iterator

Value: TypeAlias = int | str
Rule: TypeAlias = tuple[int, int]
"""(outside, removed): once no slot of the first mask is left, those of the second go too."""


class Column:
    """One variable's domain, whose slots are consecutive."""

    def __init__(self, values: Iterable[Value], start: int) -> None:
        self.values = list(dict.fromkeys(values))
        self.start = start
        self.end = start + len(self.values)
        self.mask = (1 << self.end) - (1 << start)
        self.bits = {value: 1 << slot for slot, value in enumerate(self.values, start)}

    def members(self, mask: int) -> list[Value]:
        return [self.values[slot - self.start] for slot in slots(mask & self.mask)]


def slots(mask: int) -> Iterator[int]:
    """The positions of the set bits, lowest first."""
    while mask:
        lowest = mask & -mask
        yield lowest.bit_length() - 1
        mask ^= lowest


def all_slots(columns: Iterable[Column]) -> int:
    return sum(column.mask for column in columns)


def conditions(columns: list[Column], outside: int) -> int:
    """How many columns a premise tests."""
    return sum(1 for column in columns if outside & column.mask)


def in_order(columns: list[Column], rules: Iterable[Rule]) -> list[Rule]:
    """The shorter premises first, and then by their columns and values."""

    def key(rule: Rule) -> tuple[int, list[list[int]], int]:
        outside, removed = rule
        tests = [list(slots(column.mask & ~outside)) for column in columns if outside & column.mask]
        return len(tests), tests, removed

    return sorted(rules, key=key)


def merged(rules: Iterable[Rule]) -> list[Rule]:
    """One rule for each premise."""
    by_premise: dict[int, int] = {}
    for outside, removed in rules:
        by_premise[outside] = by_premise.get(outside, 0) | removed
    return list(by_premise.items())
