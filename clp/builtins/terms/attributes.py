"""Attributed variables."""

from __future__ import annotations

from clp.builtins.modes import mismatch
from clp.builtins.registry import Primitive, builtin
from clp.machine.heap import Attachment, Heap, Ref, Word
from clp.machine.walks import attributed_variables
from clp.terms import errors


class IsAttributed(Primitive):
    """The term is a variable with attributes."""

    signatures = ("attvar(+term)",)

    def run(self, module: Word) -> bool:
        heap = self.heap
        return heap.is_attributed(heap.argument(0))


def _name(heap: Heap, term: Word) -> Word:
    if not heap.is_atom(term):
        raise mismatch(heap, "atom", term)
    return term


class GetAttribute(Primitive):
    """The variable has this value for a module's attribute."""

    signatures = ("get_attr(+term, +atom, -term)",)

    def run(self, module: Word) -> bool:
        heap = self.heap
        value = heap.get_attribute(heap.argument(0), _name(heap, heap.argument(1)))
        return value != 0 and heap.unify(heap.argument(2), value)


class PutAttribute(Primitive):
    """Sets a module's attribute of a variable until backtracking. When the variable is unified,
    Module:attr_unify_hook(Value, Other) is called."""

    signatures = ("put_attr(+term, +atom, +term)",)

    def run(self, module: Word) -> bool:
        heap = self.heap
        if not heap.is_variable(heap.argument(0)):
            raise errors.uninstantiation_error(Ref(heap.argument(0)))
        heap.put_attribute(heap.argument(0), _name(heap, heap.argument(1)), heap.argument(2))
        return True


class DeleteAttribute(Primitive):
    """Removes a module's attribute from a variable, if it has one."""

    signatures = ("del_attr(+term, +term)",)

    def run(self, module: Word) -> bool:
        heap = self.heap
        heap.remove_attribute(heap.argument(0), _name(heap, heap.argument(1)))
        return True


@builtin("del_attrs(+term)")
def del_attrs(heap: Heap, variable: Word) -> None:
    """Makes a variable plain."""
    if heap.is_attributed(variable):
        heap.bind_quietly(variable, heap.make_variable())


@builtin("get_attrs(+term, -term)")
def get_attrs(heap: Heap, variable: Word) -> Word | None:
    """The attributes of a variable, as att(Module, Value, More), ending in []."""
    return heap.attributes(variable) if heap.is_attributed(variable) else None


@builtin("term_attvars(+term, -list)")
def term_attvars(heap: Heap, term: Word) -> list[Word]:
    """The attributed variables in a term and, in turn, in their attributes."""
    return attributed_variables(heap, term)


@builtin("$begin_residue(-integer)")
def begin_residue(heap: Heap) -> int:
    """Starts noting the variables that become attributed, and gives how many are noted already."""
    if heap.newly_attributed is None:
        heap.on_backtrack(setattr, heap, "newly_attributed", None)
        heap.newly_attributed = []
        return -1
    return len(heap.newly_attributed)


@builtin("$end_residue(+integer, -list)")
def end_residue(heap: Heap, start: int) -> list[Word]:
    noted = heap.newly_attributed or []
    if start < 0:
        heap.on_backtrack(setattr, heap, "newly_attributed", noted)
        heap.newly_attributed = None
    variables = dict.fromkeys([heap.deref(handle.word) for handle in noted[max(start, 0) :]])
    return [variable for variable in variables if heap.is_attributed(variable)]


@builtin("$is_attachment(+term)")
def is_attachment(heap: Heap, value: Word) -> bool:
    return isinstance(heap.unbox(value), Attachment)
