"""Questions about whole terms: their order, their variables, their shape. All end on cyclic terms."""

from __future__ import annotations

from typing import TYPE_CHECKING, Any

from clp.machine import inlined, kind
from clp.machine.heap import Heap, Word
from clp.machine.storage import tag
from clp.terms.values import CONS, Rational

if TYPE_CHECKING:
    from clp.terms import Number

STEPS_WITHOUT_CYCLES = 200


def compare(heap: Heap, left: Word, right: Word) -> int:
    """-1, 0 or 1, in the standard order of terms."""
    left = inlined.deref(heap, left)
    right = inlined.deref(heap, right)
    if left == right:
        return 0
    if not (inlined.is_compound(left) and inlined.is_compound(right)):
        return _compare_leaves(heap, left, right)
    functor = inlined.functor_of(heap, left)
    if functor != inlined.functor_of(heap, right):
        return _compare_functors(heap, functor, inlined.functor_of(heap, right))
    for index in range(inlined.functor_arity(functor)):
        first = inlined.arg(heap, left, index)
        second = inlined.arg(heap, right, index)
        if first != second:
            if inlined.is_compound(first) and inlined.is_compound(second):
                return _compare_nested(heap, left, right)
            order = _compare_leaves(heap, first, second)
            if order:
                return order
    return 0


def _compare_nested(heap: Heap, left: Word, right: Word) -> int:
    work = heap.work
    base = work.top
    marks = heap.marks.top
    steps = first = second = remaining = 0
    try:
        while True:
            if left == right:
                pass
            elif inlined.is_compound(left) and inlined.is_compound(right):
                if steps > STEPS_WITHOUT_CYCLES:
                    left = heap.representative(left)
                    right = heap.representative(right)
                else:
                    left >>= tag.BITS
                    right >>= tag.BITS
                if left != right:
                    functor = heap.cells[left]
                    if functor != heap.cells[right]:
                        return _compare_functors(heap, functor, heap.cells[right])
                    steps += 1
                    if steps > STEPS_WITHOUT_CYCLES:
                        heap.mark(left, right << tag.BITS | tag.STRUCT)
                    if remaining:
                        heap.put_off(first, second, remaining)
                    first, second, remaining = left, right, inlined.functor_arity(functor)
            else:
                order = _compare_leaves(heap, left, right)
                if order:
                    return order
            if not remaining:
                if work.top == base:
                    return 0
                remaining = inlined.pop(work)
                second = inlined.pop(work)
                first = inlined.pop(work)
            first += 1
            second += 1
            remaining -= 1
            left = inlined.deref(heap, heap.cells[first])
            right = inlined.deref(heap, heap.cells[second])
    finally:
        work.top = base
        if heap.marks.top != marks:
            heap.unmark(marks)


def _compare_functors(heap: Heap, left: int, right: int) -> int:
    difference = (left >> tag.BITS & tag.ARITY_MASK) - (right >> tag.BITS & tag.ARITY_MASK)
    if difference:
        return -1 if difference < 0 else 1
    first = heap.atom_names[left >> tag.NAME_SHIFT]
    second = heap.atom_names[right >> tag.NAME_SHIFT]
    if heap.iso:
        return _sign("." if first == CONS else first, "." if second == CONS else second)
    return -1 if first < second else 1


def _sign(left: Any, right: Any) -> int:
    return -1 if left < right else 1 if right < left else 0


def _compare_leaves(heap: Heap, left: Word, right: Word) -> int:
    if left & tag.MASK == tag.INTEGER and right & tag.MASK == tag.INTEGER:
        return -1 if left < right else 1
    if left & tag.MASK == tag.ATOM and right & tag.MASK == tag.ATOM:
        difference = heap.atom_prefixes.items[left >> tag.BITS] - heap.atom_prefixes.items[right >> tag.BITS]
        if difference:
            return -1 if difference < 0 else 1
    return _compare_values_of(heap, left, right)


def _compare_values_of(heap: Heap, left: Word, right: Word) -> int:
    if left & tag.MASK == tag.ATOM and right & tag.MASK == tag.ATOM:
        return -1 if heap.name(left) < heap.name(right) else 1
    if left & tag.MASK == tag.FLOAT and right & tag.MASK == tag.FLOAT:
        if heap.real(left) < heap.real(right):
            return -1
        if heap.real(left) > heap.real(right):
            return 1
    if left & tag.MASK == tag.BOX and right & tag.MASK == tag.BOX:
        left_text = heap.text(left)
        right_text = heap.text(right)
        if left_text is not None and right_text is not None:
            return -1 if left_text < right_text else 0 if left_text == right_text else 1
    left_kind = heap.kind(left)
    right_kind = heap.kind(right)
    if left_kind & kind.NUMBER and right_kind & kind.NUMBER:
        if heap.iso and (left_kind == kind.FLOAT) != (right_kind == kind.FLOAT):
            return -1 if left_kind == kind.FLOAT else 1
        return _compare_numbers(heap.constant(left), heap.constant(right))
    if left_kind != right_kind:
        return -1 if _rank(left_kind) < _rank(right_kind) else 1
    if left_kind == kind.VARIABLE:
        return -1 if left < right else 1
    first = heap.constant(left)
    second = heap.constant(right)
    return 0 if first == second else _sign(hash(first), hash(second))


def _rank(term_kind: int) -> int:
    """Strings come before atoms."""
    return kind.ATOM - 1 if term_kind == kind.STRING else term_kind


def _compare_numbers(left: Number, right: Number) -> int:
    """By value, with NaN first; of two equal values a float comes first, and -0.0 before 0.0."""
    if left != left or right != right:
        return _sign(left == left, right == right)
    order = compare_values(left, right)
    if order:
        return order
    if isinstance(left, float) and isinstance(right, float):
        return _sign(left.hex()[0], right.hex()[0])
    return _sign(isinstance(right, float), isinstance(left, float))


def compare_values(left: Number, right: Number) -> int:
    """Compares two numbers exactly. Neither is NaN."""
    if not (isinstance(left, Rational) or isinstance(right, Rational)):
        return _sign(left, right)
    first, first_scale = _ratio(left)
    second, second_scale = _ratio(right)
    return _sign(first * second_scale, second * first_scale)


def _ratio(number: Number) -> tuple[int, int]:
    if not isinstance(number, float):
        return number.numerator, number.denominator
    if number - number != 0:
        return (1 if number > 0 else -1), 0
    return number.as_integer_ratio()


def term_variables(heap: Heap, term: Word, limit: int = -1) -> list[Word]:
    """The variables of a term, depth first and left to right; no more than `limit` if one is given."""
    return _variables(heap, term, limit, False)


def attributed_variables(heap: Heap, term: Word) -> list[Word]:
    """The attributed variables in a term and, in turn, in their attributes."""
    return _variables(heap, term, -1, True)


def is_ground(heap: Heap, term: Word) -> bool:
    term = heap.deref(term)
    if term & tag.MASK != tag.STRUCT:
        return term & tag.VARIABLE_MASK != 0
    return not _variables(heap, term, 1, False)


def _variables(heap: Heap, term: Word, limit: int, attributed: bool) -> list[Word]:
    found: list[Word] = []
    work = heap.work
    base = work.top
    marks = heap.marks.top
    try:
        while len(found) != limit:
            term = inlined.deref(heap, term)
            address = term >> tag.BITS
            if term & tag.VARIABLE_MASK == 0:
                inlined.mark(heap, address, heap.nil)
                if not attributed:
                    found.append(term)
                elif term & tag.ATTRIBUTED and heap.cells[address + 1] != heap.nil:
                    found.append(term)
                    term = heap.cells[address + 1]
                    continue
            elif term & tag.MASK == tag.STRUCT and heap.cells[address] != term:
                compound = term
                term = 0
                for cell in range(address + (heap.cells[address] >> tag.BITS & tag.ARITY_MASK), address, -1):
                    if heap.cells[cell] & tag.VARIABLE_MASK <= tag.STRUCT:
                        if term:
                            inlined.push(work, term)
                        term = heap.cells[cell]
                if term:
                    inlined.mark(heap, address, compound)
                    continue
            if work.top == base:
                break
            term = inlined.pop(work)
        return found
    finally:
        work.top = base
        heap.unmark(marks)


def is_acyclic(heap: Heap, term: Word) -> bool:
    work = heap.work
    base = work.top
    marks = heap.marks.top
    # A functor cell holds its own compound while the walk is inside it, and [] afterwards.
    try:
        inlined.push(work, term)
        while work.top > base:
            term = inlined.pop(work)
            if term & tag.MASK == tag.FUNCTOR:
                heap.cells[term >> tag.BITS] = heap.nil
                continue
            term = inlined.deref(heap, term)
            if term & tag.MASK != tag.STRUCT:
                continue
            address = term >> tag.BITS
            functor = heap.cells[address]
            if functor == term:
                return False
            if functor != heap.nil:
                inlined.mark(heap, address, term)
                inlined.push(work, address << tag.BITS | tag.FUNCTOR)
                for index in range(functor >> tag.BITS & tag.ARITY_MASK):
                    inlined.push(work, heap.cells[address + 1 + index])
        return True
    finally:
        work.top = base
        heap.unmark(marks)


def unifier(heap: Heap, left: Word, right: Word) -> list[tuple[Word, Word]] | None:
    """The bindings (variable, value) that unifying would make, in order, or None if it would fail.

    Nothing stays bound, and no attribute is consulted.
    """
    boundary = heap.heap_boundary
    mark = heap.trail_top
    waiting = heap.bound.top
    heap.heap_boundary = heap.heap_top
    try:
        if not heap.unify(left, right):
            return None
        bindings = []
        for index in range(mark, heap.trail_top):
            variable = heap.trail[index]
            bindings.append((variable, heap.cells[variable >> tag.BITS]))
        return bindings
    finally:
        heap.undo_to(mark)
        heap.heap_boundary = boundary
        heap.bound.top = waiting


def subsumes(heap: Heap, general: Word, specific: Word) -> bool:
    """Whether the terms unify without binding or aliasing a variable of `specific`. Binds nothing."""
    fixed = term_variables(heap, specific)
    boundary = heap.heap_boundary
    mark = heap.trail_top
    waiting = heap.bound.top
    heap.heap_boundary = heap.heap_top
    try:
        for number in range(len(fixed)):
            heap.bind_quietly(fixed[number], number << tag.BITS | tag.CHOICE)
        return heap.unify(general, specific)
    finally:
        heap.undo_to(mark)
        heap.heap_boundary = boundary
        heap.bound.top = waiting
