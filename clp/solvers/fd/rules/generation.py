"""The most general correct rules of a table, whose premises some row satisfies (Apt and Monfroy, 2001).

A premise rules out rows, and is correct for a conclusion if it rules out each row with that value. So the
most general premises are minimal hitting sets, which are enumerated as by Murakami and Uno (2014).
"""

from __future__ import annotations

from typing import TYPE_CHECKING

from clp.solvers.fd.rules.layout import Column, Rule, all_slots, in_order, merged, slots

if TYPE_CHECKING:
    from collections.abc import Callable, Iterator


class Generator:
    """A premise is a set of tests, one for each slot: that the value is gone, or with `equality`, that it
    is the only one left. Sets of rows are bit masks too."""

    def __init__(
        self, columns: list[Column], rows: list[int], equality: bool, poll: Callable[[], object]
    ) -> None:
        self.columns, self.equality, self.poll = columns, equality, poll
        self.slots = all_slots(columns)
        self.rows = (1 << len(rows)) - 1
        self.having = [0] * self.slots.bit_length()
        for number, row in enumerate(rows):
            for slot in slots(row):
                self.having[slot] |= 1 << number
        self.passing = self.having if equality else [self.rows ^ having for having in self.having]
        """For each test, the rows that pass it."""
        self.failed = [self.slots ^ row for row in rows] if equality else rows
        """For each row, the tests that it fails."""

    def rules(self) -> list[Rule]:
        if not self.rows:
            return [(0, self.slots)]
        found = [
            (self.outside(tests), 1 << slot)
            for column in self.columns
            for slot in slots(column.mask)
            for tests in self.premises(self.having[slot], self.slots ^ column.mask)
        ]
        return in_order(self.columns, merged(found))

    def outside(self, tests: int) -> int:
        if not self.equality:
            return tests
        return all_slots(column for column in self.columns if tests & column.mask) ^ tests

    def premises(self, counterexamples: int, candidates: int) -> Iterator[int]:
        """The minimal sets of the candidate tests that some row passes, but no counterexample."""
        # With each test chosen go the counterexamples that it alone rules out: it is needed while any do.
        pending: list[tuple[int, list[int], int, int]] = [(0, [], self.rows, candidates)]
        while pending:
            self.poll()
            tests, reasons, passing, candidates = pending.pop()
            left = passing & counterexamples
            if not left:
                yield tests
                continue
            choices = self.failed[left.bit_length() - 1] & candidates
            candidates ^= choices
            for test in slots(choices):
                rows = self.passing[test]
                remaining = [reason & rows for reason in reasons]
                if passing & rows & ~counterexamples and all(remaining):
                    pending.append(
                        (tests | 1 << test, [*remaining, left & ~rows], passing & rows, candidates)
                    )
                candidates |= 1 << test
