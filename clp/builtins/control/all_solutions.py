"""What findall/3, bagof/3 and their kin are made of."""

from __future__ import annotations

from typing import Any

from clp.builtins.registry import Primitive, builtin
from clp.machine import inlined, walks
from clp.machine.heap import Heap, Ref, Word
from clp.machine.storage import records
from clp.machine.storage.records import Bag
from clp.terms import errors


class NewBag(Primitive):
    """An empty bag for findall/3, bagof/3 or setof/3, as the atom says, whose result is checked."""

    signatures = ("$new_bag(+atom, +term, -term)",)

    def run(self, module: Word) -> bool:
        heap = self.heap
        if heap.iso:
            end = heap.skip_list(inlined.argument(heap, 1))
            if end != heap.nil and not heap.is_variable(end):
                raise errors.error_in(
                    errors.type_error("list", Ref(inlined.argument(heap, 1))),
                    heap.name(inlined.argument(heap, 0)),
                    3,
                )
        return inlined.answer(heap, 2, heap.box(Bag()))


class AddToBag(Primitive):
    """Adds a copy of a term, and fails."""

    signatures = ("$add_to_bag(+term, +term)",)

    def __init__(self, engine: Any, signature: str) -> None:
        super().__init__(engine, signature)
        self.attributed: list[Word] = []
        """Kept from call to call while it stays empty."""

    def run(self, module: Word) -> bool:
        heap = self.heap
        bag: Bag = heap.unbox(inlined.argument(heap, 0))
        if self.attributed:
            self.attributed = []
        if not bag.add(heap, inlined.argument(heap, 1), self.attributed):
            attributed, self.attributed = self.attributed, []
            pair = self.machine.with_attribute_goal(inlined.argument(heap, 1), attributed)
            bag.constrained.append(len(bag.roots))
            bag.add(heap, pair, None)
        return False


class BagList(Primitive):
    signatures = ("$bag_list(+term, -term, +term)",)

    def run(self, module: Word) -> bool:
        heap = self.heap
        bag: Bag = heap.unbox(inlined.argument(heap, 0))
        return inlined.answer(heap, 1, bag.to_list(heap, inlined.argument(heap, 2)))


@builtin("$free_variables(+term, +term, -term, -list)")
def free_variables(engine: Any, template: Word, goal: Word) -> tuple[Word, list[Word]]:
    """The goal without its leading Var^, and its variables that are neither so marked nor in the template."""
    heap = engine.heap
    machine = engine.machine
    caret = heap.functor("^", 2)
    bound = [template]
    module, goal = machine.strip_module(goal, machine.user)
    while heap.functor_of(goal) == caret and len(bound) <= heap.heap_top:
        bound.append(heap.arg(goal, 0))
        module, goal = machine.strip_module(heap.arg(goal, 1), module)
    bound_term = heap.make_list(bound)
    skipped = len(walks.term_variables(heap, bound_term))
    free = walks.term_variables(heap, heap.make_pair(heap.comma, bound_term, goal))[skipped:]
    return heap.make_pair(heap.colon, module.atom, goal), free


@builtin("$group_variants(+list, -list)")
def group_variants(heap: Heap, pairs: list[Word]) -> list[Word] | None:
    """Groups Witness-Value pairs, sorted by witness, into Witness-Values. Variant witnesses are unified."""
    groups: list[tuple[Word, list[Word]]] = []
    open_groups: dict[Any, list[tuple[Word, list[Word]]]] = {}
    for pair in pairs:
        witness, value = heap.args(pair)
        if walks.is_ground(heap, witness):
            if groups and walks.compare(heap, groups[len(groups) - 1][0], witness) == 0:
                groups[len(groups) - 1][1].append(value)
            else:
                groups.append((witness, [value]))
            continue
        key = records.store_variant(heap, witness).data if walks.is_acyclic(heap, witness) else None
        candidates = open_groups.setdefault(key, [])
        for other, values in candidates:
            if records.is_variant(heap, other, witness):
                if not heap.unify(other, witness):
                    return None
                values.append(value)
                break
        else:
            candidates.append((witness, [value]))
            groups.append(candidates[len(candidates) - 1])
    return [heap.make_compound("-", [witness, heap.make_list(values)]) for witness, values in groups]
