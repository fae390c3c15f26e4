"""Hash tables and lists of suspensions, as heap terms.

A list of members is changed only by dropping removed suspensions from it. A rule can thus go through
the list that it was given whatever its body does to the store.
"""

from __future__ import annotations

from clp.machine import inlined
from clp.machine.heap import Heap, Word
from clp.solvers.chr import field

# Chosen so that mixing stays within a machine word.
HASH_MASK = (1 << 40) - 1
MULTIPLIER = 3_999_971


def mix(code: int, value: int) -> int:
    return (code * MULTIPLIER + ((value ^ value >> 32) & HASH_MASK)) & HASH_MASK


def number(heap: Heap, record: Word, place: int) -> int:
    return inlined.small(heap.arg(record, place))


def new_record(heap: Heap, size: int) -> Word:
    """A compound whose arguments are all []."""
    record = heap.make_open(heap.make_functor(heap.nil, size))
    for place in range(size):
        heap.fill(record, place, heap.nil)
    return record


# Tables


def new_table(heap: Heap) -> Word:
    return heap.make_pair(heap.comma, heap.make_small(0), new_record(heap, 3))


def first_entry(heap: Heap, table: Word, code: int) -> Word:
    """The start of the chain that holds the entries with this hash code, among others."""
    buckets = heap.arg(table, field.BUCKETS)
    return heap.arg(buckets, code % heap.arity(buckets))


def add_entry(heap: Heap, table: Word, entry: Word) -> None:
    count = number(heap, table, field.COUNT) + 1
    heap.set_arg(table, field.COUNT, heap.make_small(count))
    buckets = heap.arg(table, field.BUCKETS)
    size = heap.arity(buckets)
    if count > 2 * size:
        larger = new_record(heap, 6 * size + 1)
        for place in range(size):
            moving = heap.arg(buckets, place)
            while moving != heap.nil:
                following = heap.arg(moving, field.NEXT)
                _link(heap, larger, moving)
                moving = following
        heap.set_arg(table, field.BUCKETS, larger)
        buckets = larger
    _link(heap, buckets, entry)


def _link(heap: Heap, buckets: Word, entry: Word) -> None:
    place = number(heap, entry, field.HASH) % heap.arity(buckets)
    heap.set_arg(entry, field.NEXT, heap.arg(buckets, place))
    heap.set_arg(buckets, place, entry)


def remove_entry(heap: Heap, table: Word, entry: Word) -> None:
    heap.set_arg(table, field.COUNT, heap.make_small(number(heap, table, field.COUNT) - 1))
    holder = heap.arg(table, field.BUCKETS)
    place = number(heap, entry, field.HASH) % heap.arity(holder)
    while heap.arg(holder, place) != entry:
        holder = heap.arg(holder, place)
        place = field.NEXT
    heap.set_arg(holder, place, heap.arg(entry, field.NEXT))


# Groups


def is_removed(heap: Heap, suspension: Word) -> bool:
    return inlined.arg(heap, suspension, field.CONSTRAINT) == heap.nil


def new_group(heap: Heap, code: int) -> Word:
    group = new_record(heap, field.GROUP_SIZE)
    heap.fill(group, field.HASH, heap.make_small(code))
    heap.fill(group, field.LENGTH, heap.make_small(0))
    heap.fill(group, field.LIVING, heap.make_small(0))
    heap.fill(group, field.IS_SORTED, heap.true)
    return group


def find_group(heap: Heap, table: Word, code: int) -> Word:
    """The group with this hash code, or []. Keys that collide share a group, as rules match heads anyway."""
    wanted = inlined.make_small(code)
    group = first_entry(heap, table, code)
    while group != heap.nil and inlined.arg(heap, group, field.HASH) != wanted:
        group = inlined.arg(heap, group, field.NEXT)
    return group


def push_member(heap: Heap, group: Word, suspension: Word) -> int:
    """Gives the new length of the list."""
    length = number(heap, group, field.LENGTH) + 1
    heap.set_arg(group, field.LENGTH, inlined.make_small(length))
    heap.set_arg(
        group, field.MEMBERS, heap.make_pair(heap.cons, suspension, inlined.arg(heap, group, field.MEMBERS))
    )
    return length


def count_living(heap: Heap, group: Word, change: int) -> int:
    living = number(heap, group, field.LIVING) + change
    heap.set_arg(group, field.LIVING, inlined.make_small(living))
    return living


def drop_removed(heap: Heap, group: Word, throughout: bool) -> int:
    """Drops the removed suspensions from the start of a group, or from all of it. Gives its new length."""
    length = number(heap, group, field.LENGTH)
    holder = group
    place = field.MEMBERS
    cell = inlined.arg(heap, holder, place)
    while cell != heap.nil:
        if is_removed(heap, inlined.arg(heap, cell, 0)):
            length -= 1
            heap.set_arg(holder, place, inlined.arg(heap, cell, 1))
            heap.set_arg(group, field.LENGTH, inlined.make_small(length))
        elif throughout:
            holder = cell
            place = 1
        else:
            break
        cell = inlined.arg(heap, holder, place)
    return length


def members_of(heap: Heap, group: Word) -> Word:
    """The list of a group's suspensions, newest first."""
    if inlined.arg(heap, group, field.IS_SORTED) != heap.true:
        _sort(heap, group)
    return inlined.arg(heap, group, field.MEMBERS)


def _sort(heap: Heap, group: Word) -> None:
    """Makes a new list, which has no suspension twice."""
    found: dict[int, Word] = {}
    cell = heap.arg(group, field.MEMBERS)
    while cell != heap.nil:
        suspension = heap.arg(cell, 0)
        if not is_removed(heap, suspension):
            found[number(heap, suspension, field.IDENTITY)] = suspension
        cell = heap.arg(cell, 1)
    members = heap.nil
    for identity in sorted(found):
        members = heap.make_pair(heap.cons, found[identity], members)
    heap.set_arg(group, field.MEMBERS, members)
    heap.set_arg(group, field.LENGTH, heap.make_small(len(found)))
    heap.set_arg(group, field.IS_SORTED, heap.true)


# The propagation history


def has_propagated(heap: Heap, rule: int, suspensions: Word, record: bool) -> bool:
    """Whether a rule has fired on the arguments of a compound. If not, `record` notes that it now has.

    The note is kept with the newest of them, and so is reclaimed with it.
    """
    count = heap.arity(suspensions)
    code = rule
    newest = 0
    owner = 0
    for place in range(count):
        identity = number(heap, heap.arg(suspensions, place), field.IDENTITY)
        code = mix(code, identity)
        if identity > newest:
            newest = identity
            owner = heap.arg(suspensions, place)
    table = heap.arg(owner, field.HISTORY)
    entry = heap.nil if table == heap.nil else first_entry(heap, table, code)
    while entry != heap.nil:
        if number(heap, entry, field.HASH) == code and _is_entry_for(heap, entry, rule, suspensions):
            return True
        entry = heap.arg(entry, field.NEXT)
    if record:
        if table == heap.nil:
            table = new_table(heap)
            heap.set_arg(owner, field.HISTORY, table)
        entry = new_record(heap, field.FIRST_IDENTITY + count)
        heap.fill(entry, field.HASH, heap.make_small(code))
        heap.fill(entry, field.RULE, heap.make_small(rule))
        for place in range(count):
            heap.fill(
                entry, field.FIRST_IDENTITY + place, heap.arg(heap.arg(suspensions, place), field.IDENTITY)
            )
        add_entry(heap, table, entry)
    return False


def _is_entry_for(heap: Heap, entry: Word, rule: int, suspensions: Word) -> bool:
    count = heap.arity(suspensions)
    if number(heap, entry, field.RULE) != rule or heap.arity(entry) != field.FIRST_IDENTITY + count:
        return False
    for place in range(count):
        if heap.arg(entry, field.FIRST_IDENTITY + place) != heap.arg(
            heap.arg(suspensions, place), field.IDENTITY
        ):
            return False
    return True
