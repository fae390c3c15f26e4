"""What findall/3, bagof/3 and their kin are made of."""

from __future__ import annotations

from typing import TYPE_CHECKING

from clp.builtins.registry import builtin
from clp.machine import inlined, walks
from clp.machine.heap import Heap, Ref, Word
from clp.machine.machine import Machine
from clp.machine.storage import records
from clp.machine.storage.records import Bag
from clp.terms import errors

if TYPE_CHECKING:
    from clp.builtins.engine import Engine


@builtin("$new_bag(+Caller, ?Result, -Bag)")
def new_bag(heap: Heap, caller: Word, result: Word, bag: Word) -> bool:
    """An empty bag for findall/3, bagof/3 or setof/3, as the atom says, whose result is checked."""
    if heap.iso:
        end = heap.skip_list(result)
        if end != heap.nil and not heap.is_variable(end):
            raise errors.error_in(errors.type_error("list", Ref(result)), heap.name(caller), 3)
    return inlined.unify(heap, bag, heap.box(Bag()))


class BagFiller:
    def __init__(self, engine: Engine) -> None:
        self.machine = engine.machine
        self.attributed: list[Word] = []
        """Kept from call to call while it stays empty."""


@builtin("$add_to_bag(+Bag, +Term)", part=BagFiller)
def add_to_bag(filler: BagFiller, bag: Word, term: Word) -> bool:
    """Adds a copy of a term, and fails."""
    heap = filler.machine.heap
    found: Bag = heap.unbox(bag)
    if filler.attributed:
        filler.attributed = []
    if not found.add(heap, term, filler.attributed):
        attributed, filler.attributed = filler.attributed, []
        pair = filler.machine.with_attribute_goal(term, attributed)
        found.constrained.append(len(found.roots))
        found.add(heap, pair, None)
    return False


@builtin("$bag_list(+Bag, -Items, +Tail)")
def bag_list(heap: Heap, bag: Word, items: Word, tail: Word) -> bool:
    found: Bag = heap.unbox(bag)
    return inlined.unify(heap, items, found.to_list(heap, tail))


@builtin("$free_variables(+term, +term, -term, -list)")
def free_variables(machine: Machine, template: Word, goal: Word) -> tuple[Word, list[Word]]:
    """The goal without its leading Var^, and its variables that are neither so marked nor in the template."""
    heap = machine.heap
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
    open_groups: dict[bytes | None, list[tuple[Word, list[Word]]]] = {}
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
