"""Taking terms apart, building them and copying them."""

from __future__ import annotations

from clp.builtins.modes import mismatch
from clp.builtins.registry import builtin
from clp.machine import inlined, kind, walks
from clp.machine.heap import Heap, Ref, Word
from clp.machine.machine import Machine
from clp.machine.memory import Retry
from clp.machine.storage import records
from clp.terms import CONS, errors

MAX_ARITY = (1 << 27) - 1


def _name_of(heap: Heap, compound: Word) -> Word:
    """The standard calls a list cell '.'."""
    functor = inlined.functor_of(heap, compound)
    return heap.atom(".") if heap.iso and functor == heap.cons else inlined.functor_name(functor)


def _functor_for(heap: Heap, name: Word, arity: int) -> int:
    if heap.iso and arity == 2 and heap.name(name) == ".":
        return heap.functor(CONS, 2)
    return heap.make_functor(inlined.deref(heap, name), arity)


def _arity_from(heap: Heap, term: Word) -> int:
    if heap.kind(term) != kind.INTEGER:
        raise mismatch(heap, "integer", term)
    arity: int = heap.constant(term)
    if arity < 0:
        raise errors.domain_error("not_less_than_zero", arity)
    if arity > MAX_ARITY:
        raise errors.representation_error("max_arity")
    return heap.small(term)


def _length_of(heap: Heap, items: Word) -> int:
    """Raises the ISO error for anything but a proper list."""
    return heap.skipped if heap.skip_list(items) == heap.nil else len(heap.items(items))


def _arguments(heap: Heap, term: Word) -> Word:
    """As a list."""
    rest = heap.nil
    for index in range(inlined.functor_arity(inlined.functor_of(heap, term)) - 1, -1, -1):
        rest = inlined.make_pair(heap, heap.cons, inlined.arg(heap, term, index), rest)
    return rest


def _build(heap: Heap, name: Word, args: Word) -> Word:
    arity = _length_of(heap, args)
    compound = heap.make_open(_functor_for(heap, name, arity))
    for index in range(arity):
        heap.fill(compound, index, inlined.arg(heap, args, 0))
        args = inlined.arg(heap, args, 1)
    return compound


@builtin("functor(?Term, ?Name, ?Arity)")
def functor_of(heap: Heap, term: Word, name: Word, arity: Word) -> bool:
    """The term has this name and arity. An atomic term is its own name, with arity 0."""
    if not inlined.is_variable(term):
        return _describe(heap, term, name, arity)
    if inlined.is_variable(name) or inlined.is_variable(arity):
        raise errors.instantiation_error()
    if inlined.is_compound(name):
        raise errors.type_error("atomic", Ref(name))
    count = _arity_from(heap, arity)
    if count == 0:
        return inlined.unify(heap, term, name)
    if not inlined.is_atom(name):
        raise errors.type_error("atom" if heap.iso else "callable", Ref(name))
    return inlined.unify(heap, term, heap.make_open(_functor_for(heap, name, count)))


def _describe(heap: Heap, term: Word, name: Word, arity: Word) -> bool:
    own = _name_of(heap, term) if inlined.is_compound(term) else term
    return inlined.unify(heap, name, own) and inlined.unify(heap, arity, inlined.make_small(heap.arity(term)))


@builtin("arg(?Position, +Term, ?Argument) is nondet")
def arg(heap: Heap, position: Word, term: Word, argument: Word) -> bool:
    """The last argument is the Nth argument of the compound, counting from 1."""
    if heap.iso and inlined.is_variable(position):
        raise errors.instantiation_error()
    if not inlined.is_compound(term):
        raise mismatch(heap, "compound", term)
    if inlined.is_small(position) and inlined.small(position) > 0:
        index = inlined.small(position) - 1
        return index < heap.arity(term) and inlined.unify(heap, argument, inlined.arg(heap, term, index))
    if inlined.is_variable(position):
        arguments = _Arguments(heap)
        wanted = inlined.make_pair(heap, heap.comma, position, argument)
        return heap.arity(term) > 0 and arguments.resume(
            inlined.make_pair(heap, heap.comma, heap.box(arguments), term), wanted
        )
    if inlined.kind_of(heap, position) != kind.INTEGER:
        raise errors.type_error("integer", Ref(position))
    if heap.iso and heap.constant(position) < 0:
        raise errors.domain_error("not_less_than_zero", Ref(position))
    return False


class _Arguments(Retry):
    def __init__(self, heap: Heap) -> None:
        self.heap = heap
        self.given = 0

    def resume(self, first: Word, second: Word) -> bool:
        heap = self.heap
        term = heap.arg(first, 1)
        self.given += 1
        if self.given < heap.arity(term):
            heap.push_retry(heap.arg(first, 0), first, second)
        return inlined.unify(
            heap,
            second,
            inlined.make_pair(
                heap, heap.comma, inlined.make_small(self.given), heap.arg(term, self.given - 1)
            ),
        )


@builtin("=..(?Term, ?Parts)")
def univ(heap: Heap, term: Word, parts: Word) -> bool:
    """The list holds the term's name and then its arguments."""
    if not inlined.is_variable(term):
        end = heap.skip_list(parts)
        if end != heap.nil and not inlined.is_variable(end):
            raise errors.type_error("list", Ref(parts))
        rest = _arguments(heap, term)
        name = _name_of(heap, term) if inlined.is_compound(term) else term
        return inlined.unify(heap, parts, inlined.make_pair(heap, heap.cons, name, rest))
    arity = _length_of(heap, parts) - 1
    if arity < 0:
        raise errors.domain_error("non_empty_list", Ref(parts))
    name = inlined.arg(heap, parts, 0)
    if arity == 0 and heap.kind(name) & kind.ATOMIC:
        return inlined.unify(heap, term, name)
    if not inlined.is_atom(name):
        raise mismatch(heap, "atom" if arity else "atomic", name)
    return inlined.unify(heap, term, _build(heap, name, inlined.arg(heap, parts, 1)))


@builtin("compound_name_arity(?Term, ?Name, ?Arity)")
def compound_name_arity(heap: Heap, term: Word, name: Word, arity: Word) -> bool:
    """Like functor/3 for compounds only, those without arguments included."""
    if inlined.is_compound(term):
        return _describe(heap, term, name, arity)
    _check_name(heap, term, name)
    return heap.unify(term, heap.make_open(_functor_for(heap, name, _arity_from(heap, arity))))


@builtin("compound_name_arguments(?Term, ?Name, ?Arguments)")
def compound_name_arguments(heap: Heap, term: Word, name: Word, arguments: Word) -> bool:
    """Like =../2 for compounds only, those without arguments included."""
    if inlined.is_compound(term):
        return inlined.unify(heap, name, _name_of(heap, term)) and inlined.unify(
            heap, arguments, _arguments(heap, term)
        )
    _check_name(heap, term, name)
    return heap.unify(term, _build(heap, name, arguments))


def _check_name(heap: Heap, term: Word, name: Word) -> None:
    if not heap.is_variable(term):
        raise errors.type_error("compound", Ref(term))
    if not heap.is_atom(name):
        raise mismatch(heap, "atom", name)


def _has_argument(heap: Heap, position: Word, term: Word) -> bool:
    if inlined.kind_of(heap, position) != kind.INTEGER:
        raise mismatch(heap, "integer", position)
    if not inlined.is_compound(term):
        raise mismatch(heap, "compound", term)
    if inlined.is_small(position) and 0 < inlined.small(position) <= heap.arity(term):
        return True
    if heap.constant(position) < 0:
        raise errors.domain_error("not_less_than_zero", Ref(position))
    return False


@builtin("setarg(+Position, +Term, +Value)")
def setarg(heap: Heap, position: Word, term: Word, value: Word) -> bool:
    """Replaces the Nth argument of a compound until backtracking."""
    if not _has_argument(heap, position, term):
        return False
    heap.set_arg(term, inlined.small(position) - 1, value)
    return True


@builtin("nb_setarg(+Position, +Term, +Value)")
def nb_setarg(machine: Machine, position: Word, term: Word, value: Word) -> bool:
    """Replaces the Nth argument of a compound with a copy of the value. Backtracking does not undo it."""
    if not _has_argument(machine.heap, position, term):
        return False
    copy = value if inlined.is_immediate(value) else records.freeze(machine.heap, value)
    machine.overwrite(term, inlined.small(position) - 1, copy)
    return True


@builtin("nb_linkarg(+Position, +Term, +Value)")
def nb_linkarg(machine: Machine, position: Word, term: Word, value: Word) -> bool:
    """Like nb_setarg/3, but stores the value itself."""
    if not _has_argument(machine.heap, position, term):
        return False
    records.keep_heap(machine.heap)
    machine.overwrite(term, inlined.small(position) - 1, value)
    return True


def copy_with_attributes(machine: Machine, term: Word) -> Word:
    """A copy whose attributes and constraints are restored by a woken goal."""
    heap = machine.heap
    attributed: list[Word] = []
    copy = records.copy(heap, term, attributed)
    if not attributed:
        return copy
    copy = records.copy(heap, machine.with_attribute_goal(term, attributed))
    heap.wake(heap.arg(copy, 1))
    return heap.arg(copy, 0)


@builtin("copy_term(+Term, -Copy)")
@builtin("duplicate_term(+Term, -Copy)")
def copy_term(machine: Machine, term: Word, copy: Word) -> bool:
    """The second argument is the first with new variables, which have the same attributes and constraints."""
    return machine.heap.unify(copy, copy_with_attributes(machine, term))


@builtin("copy_term_nat(+term, -term)")
def copy_term_nat(heap: Heap, term: Word) -> Word:
    """Like copy_term/2, with no attributes on the copy."""
    return records.copy(heap, term)


@builtin("$length(?Items, ?Length, -Rest)")
def length_of(heap: Heap, items: Word, length: Word, rest: Word) -> bool:
    """Unifies the length of a proper list, or ends a partial one at a known length. In any other case
    the last argument is what remains of the list, for length/2 to go on with."""
    end = heap.skip_list(items)
    count = heap.skipped
    if not inlined.is_variable(length) and not (inlined.is_small(length) and inlined.small(length) >= 0):
        if inlined.kind_of(heap, length) != kind.INTEGER:
            raise errors.error_in(errors.type_error("integer", Ref(length)), "length", 2)
        if heap.constant(length) < 0:
            raise errors.error_in(errors.domain_error("not_less_than_zero", Ref(length)), "length", 2)
        if end == heap.nil:
            return False
        raise errors.error_in(errors.resource_error("memory"), "length", 2)
    if end == heap.nil:
        return inlined.unify(heap, length, inlined.make_small(count)) and inlined.unify(heap, rest, heap.nil)
    if not inlined.is_variable(end):
        raise errors.error_in(errors.type_error("list", Ref(items)), "length", 2)
    if inlined.is_variable(length):
        return inlined.unify(heap, rest, inlined.make_pair(heap, heap.comma, end, inlined.make_small(count)))
    missing = inlined.small(length) - count
    return (
        missing >= 0
        and inlined.unify(heap, end, heap.make_open_list(missing))
        and inlined.unify(heap, rest, heap.nil)
    )


@builtin("is_list(+Term)")
def is_list(heap: Heap, term: Word) -> bool:
    """The term is a proper list."""
    return heap.skip_list(term) == heap.nil


@builtin("ground(+Term)")
def ground(heap: Heap, term: Word) -> bool:
    """The term has no variables."""
    return walks.is_ground(heap, term)
