# C inline
"""The commonest methods of Heap as functions, which compiled callers inline as they cannot a method.

A function that takes no heap needs its term dereferenced. No inline module checks the bounds of an array:
each writes only where it has made room or has just read, and reads only through terms of the right kind.
"""

from __future__ import annotations

from clp.machine import kind, processor
from clp.machine.heap import Heap, Word
from clp.machine.memory import Words
from clp.machine.storage import layout, tag


def deref(heap: Heap, term: Word) -> Word:
    while processor.unlikely(term & tag.VARIABLE_MASK == 0):
        address = term >> tag.BITS
        value = heap.raw_cells[address]
        if value & tag.VARIABLE_MASK or value == term:
            return value
        term = value
    return term


def argument(heap: Heap, index: int) -> Word:
    """The index is a constant, or an operand that the assembler wrote."""
    return deref(heap, heap.registers[index])


def cell(heap: Heap, address: int) -> Word:
    return heap.raw_cells[address]


def set_cell(heap: Heap, address: int, value: Word) -> None:
    heap.raw_cells[address] = value


def arg(heap: Heap, compound: Word, index: int) -> Word:
    """The compound is dereferenced."""
    return deref(heap, cell(heap, (compound >> tag.BITS) + 1 + index))


def is_variable(term: Word) -> bool:
    return term & tag.VARIABLE_MASK == 0


def is_atom(term: Word) -> bool:
    return term & tag.MASK == tag.ATOM


def is_compound(term: Word) -> bool:
    return term & tag.MASK == tag.STRUCT


def is_small(term: Word) -> bool:
    return term & tag.MASK == tag.INTEGER


def is_real(term: Word) -> bool:
    return term & tag.MASK == tag.FLOAT


def is_box(term: Word) -> bool:
    return term & tag.MASK == tag.BOX


def is_functor(key: int) -> bool:
    """Whether it is a functor, and no term."""
    return key & tag.MASK == tag.FUNCTOR


def is_attributed(term: Word) -> bool:
    return term & tag.MASK == tag.ATTRIBUTED


def is_unbound(heap: Heap, variable: Word) -> bool:
    """Whether a variable that was once dereferenced is still unbound."""
    return cell(heap, variable >> tag.BITS) == variable


def attributes(heap: Heap, variable: Word) -> Word:
    """The chain att(Name, Value, Rest) of a dereferenced attributed variable."""
    return cell(heap, (variable >> tag.BITS) + 1)


def variable_number(variable: Word) -> int:
    """The number in the name under which it is written."""
    return variable >> tag.BITS


def is_immediate(term: Word) -> bool:
    """Whether it is an atom or a small integer."""
    return is_atom(term) or is_small(term)


def is_passing(heap: Heap, term: Word) -> bool:
    """Whether it is an atom or a functor whose state in `AtomTable` is not LASTING, which is 0."""
    if term & tag.MASK != tag.ATOM and term & tag.MASK != tag.FUNCTOR:
        return False
    return heap.atom_states.raw_items[term >> (tag.BITS if is_atom(term) else tag.NAME_SHIFT)] != 0


def small(term: Word) -> int:
    return term >> tag.BITS


def make_small(value: int) -> Word:
    return value << tag.BITS | tag.INTEGER


def kind_of(heap: Heap, term: Word) -> int:
    """The term is dereferenced."""
    if is_variable(term):
        return kind.VARIABLE
    if is_small(term):
        return kind.INTEGER
    if is_compound(term):
        return kind.COMPOUND
    return kind.ATOM if is_atom(term) else heap.kind(term)


def functor_of(heap: Heap, term: Word) -> int:
    """The term is dereferenced."""
    if is_compound(term):
        return cell(heap, term >> tag.BITS)
    return term >> tag.BITS << tag.NAME_SHIFT | tag.FUNCTOR if is_atom(term) else 0


def functor_arity(functor: int) -> int:
    return functor >> tag.BITS & tag.ARITY_MASK


def functor_name(functor: int) -> Word:
    return functor >> tag.NAME_SHIFT << tag.BITS | tag.ATOM


def name_of(heap: Heap, functor: int) -> str:
    return heap.atom_names[functor >> tag.NAME_SHIFT]


def atom_rank(heap: Heap, atom: Word) -> int:
    """The `text_rank` of its name."""
    return heap.atom_prefixes.raw_items[atom >> tag.BITS]


def shape_of(heap: Heap, term: Word) -> int:
    """A number that dereferenced compounds share if they have one functor, and other terms if they are all
    atoms, small integers, floats or boxes."""
    return functor_of(heap, term) if is_compound(term) else term & tag.MASK


def hash_of(functor: int, constant: Word) -> int:
    """Of a functor with an atom or a small integer. Its low bits differ for neighbours of either."""
    return (functor >> tag.NAME_SHIFT) * 97 + functor_arity(functor) * 337 + (constant >> tag.BITS)


def boxed(heap: Heap, term: Word) -> object:
    """What a dereferenced box holds."""
    return heap.boxes[cell(heap, term >> tag.BITS) >> tag.BITS]


def real(heap: Heap, term: Word) -> float:
    """The term is dereferenced."""
    address = term >> tag.BITS
    return processor.float_from_bits(
        heap.raw_cells[address] >> tag.BITS << 32 | heap.raw_cells[address + 1] >> tag.BITS
    )


def allocate(heap: Heap, count: int) -> int:
    address = heap.heap_top
    if processor.unlikely(address + count > heap.heap_room):
        heap.make_heap_room(count)
    heap.heap_top = address + count
    return address


def duplicate(heap: Heap, source: int, count: int) -> int:
    """The address of a copy of some cells."""
    target = allocate(heap, count)
    for offset in range(count):
        heap.raw_cells[target + offset] = heap.raw_cells[source + offset]
    return target


def make_variable(heap: Heap) -> Word:
    address = allocate(heap, 1)
    variable = address << tag.BITS
    heap.raw_cells[address] = variable
    return variable


def make_real_from_bits(heap: Heap, bits: int) -> Word:
    address = allocate(heap, 2)
    high = bits >> 32
    heap.raw_cells[address] = make_small(high)
    heap.raw_cells[address + 1] = make_small(bits - (high << 32))
    return address << tag.BITS | tag.FLOAT


def make_pair(heap: Heap, functor: int, first: Word, second: Word) -> Word:
    address = allocate(heap, 3)
    heap.raw_cells[address] = functor
    heap.raw_cells[address + 1] = first
    heap.raw_cells[address + 2] = second
    return address << tag.BITS | tag.STRUCT


def bind(heap: Heap, variable: Word, value: Word) -> bool:
    """Unifies an unbound, dereferenced variable with a term that is no variable, or an older plain one."""
    if processor.unlikely(variable & tag.ATTRIBUTED != 0 or heap.occurs_check != 0):
        return heap.unify(variable, value)
    if variable >> tag.BITS < heap.heap_boundary:
        if processor.unlikely(heap.trail_top >= heap.trail_room):
            heap.make_trail_room()
        top = heap.trail_top
        heap.raw_trail[top] = variable
        heap.trail_top = top + 1
    address = variable >> tag.BITS
    heap.raw_cells[address] = value
    return True


def unify(heap: Heap, left: Word, right: Word) -> bool:
    left = deref(heap, left)
    right = deref(heap, right)
    if left == right:
        return True
    if is_variable(right):
        left, right = right, left
    if is_variable(left):
        if not is_variable(right):
            return bind(heap, left, right)
        if (left | right) & tag.ATTRIBUTED == 0:
            return bind(heap, max(left, right), min(left, right))
    elif left & tag.MASK > tag.LAST_POINTER or left & tag.MASK != right & tag.MASK:
        return False
    return heap.unify(left, right)


def newest_choice_epoch(heap: Heap) -> int:
    """The `Memory.choice_epoch` of the newest choice point."""
    return heap.raw_stack[heap.choice - layout.CHOICE_EPOCH]


def push(words: Words, item: int) -> None:
    top = words.top
    if processor.unlikely(words.top == words.size):
        words.grow()
    words.raw_items[top] = item
    words.top = top + 1


def pop(words: Words) -> int:
    top = words.top - 1
    words.top = top
    return words.raw_items[top]


def mark(heap: Heap, address: int, value: int) -> None:
    push(heap.marks, heap.raw_cells[address])
    push(heap.marks, address)
    heap.raw_cells[address] = value
