"""Closure under subsumption and derivation (Brand and Apt), on nogoods.

A nogood is a box without solutions, given by the slots outside it, so that it says nothing of the columns
it does not know. A rule with one conclusion is the nogood of its premise and the value that it removes.
"""

from __future__ import annotations

from typing import TYPE_CHECKING

from clp.solvers.fd.rules.layout import Column, Rule, in_order, slots

if TYPE_CHECKING:
    from collections.abc import Callable, Iterable


def is_empty(nogood: int, masks: list[int]) -> bool:
    for mask in masks:
        if nogood & mask == mask:
            return True
    return False


def closed_on(mask: int, nogoods: Iterable[int], masks: list[int], poll: Callable[[], object]) -> list[int]:
    """The widest nogoods that come of uniting one column's sets and intersecting those of the others."""
    pending = sorted(set(nogoods), key=int.bit_count, reverse=True)
    seen = set(pending)
    kept: list[int] = []
    while pending:
        poll()
        new = pending.pop()
        if any(old | new == new for old in kept):
            continue
        kept = [old for old in kept if old | new != old]
        for old in kept:
            common = old & new & mask
            if common != old & mask and common != new & mask:
                derived = (old | new) & ~mask | common
                if derived not in seen and not is_empty(derived, masks):
                    seen.add(derived)
                    pending.append(derived)
        kept.append(new)
    return kept


def closed_rules(columns: list[Column], rules: list[Rule], poll: Callable[[], object]) -> list[Rule]:
    """The closure, with one conclusion a rule. One pass over the columns is enough (Tison, 1967)."""
    masks = [column.mask for column in columns]
    closure = []
    for mask in masks:
        for slot in slots(mask):
            premises = [outside & ~mask for outside, removed in rules if (removed & ~outside) >> slot & 1]
            premises = [premise for premise in premises if not is_empty(premise, masks)]
            for other in masks:
                premises = closed_on(other, premises, masks, poll)
            closure += [(premise, 1 << slot) for premise in premises]
    return in_order(columns, closure)


def nogoods_of_rules(columns: list[Column], rules: list[Rule]) -> list[int]:
    return [
        outside | column.mask & ~removed
        for outside, removed in rules
        for column in columns
        if removed & column.mask
    ]


def nogoods_of_table(columns: list[Column], rows: list[int]) -> list[int]:
    """For each start of a row, the values that no row continues it with."""
    nogoods = []
    earlier = 0
    for column in columns:
        continuations = {} if earlier else {0: 0}
        for row in rows:
            continuations[row & earlier] = continuations.get(row & earlier, 0) | row & column.mask
        nogoods += [earlier ^ start | values for start, values in continuations.items()]
        earlier |= column.mask
    return nogoods
