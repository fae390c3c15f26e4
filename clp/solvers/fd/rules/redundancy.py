"""A conclusion is redundant if the other rules reach it from the widest box that satisfies its premise."""

from __future__ import annotations

from typing import TYPE_CHECKING

from clp.solvers.fd.rules.layout import Column, Rule, all_slots, conditions, slots
from clp.solvers.fd.rules.scheduling import RuleSet

if TYPE_CHECKING:
    from collections.abc import Callable


def follows(rule: Rule, others: RuleSet, everything: int) -> bool:
    outside, removed = rule
    return not others.narrowed(everything & ~outside, False) & removed


def minimised(columns: list[Column], rules: list[Rule], poll: Callable[[], object]) -> list[Rule]:
    """Whole rules go first, and then single conclusions. Those that test most and remove least are the
    first to be tried, and among equals the later ones."""

    def worth(index: int) -> tuple[int, int, int]:
        outside, removed = rules[index]
        return -conditions(columns, outside), removed.bit_count(), -index

    everything = all_slots(columns)
    for whole in (True, False):
        others = RuleSet(columns, rules)
        kept = [removed for _, removed in rules]
        for index in sorted(range(len(rules)), key=worth):
            outside, removed = rules[index]
            for part in [removed] if whole else [1 << slot for slot in slots(removed)]:
                poll()
                others.conclude(index, kept[index] ^ part)
                if follows((outside, part), others, everything):
                    kept[index] ^= part
                others.conclude(index, kept[index])
        rules = [(outside, removed) for (outside, _), removed in zip(rules, kept, strict=True) if removed]
    return rules
