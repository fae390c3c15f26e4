"""Attributed variables."""

from __future__ import annotations

from clp.builtins.modes import mismatch
from clp.builtins.registry import builtin
from clp.machine.heap import Attachment, Heap, Ref, Word
from clp.machine.walks import attributed_variables
from clp.terms import errors


@builtin("attvar(+Term)")
def attvar(heap: Heap, term: Word) -> bool:
    """The term is a variable with attributes."""
    return heap.is_attributed(term)


def _name(heap: Heap, term: Word) -> Word:
    if not heap.is_atom(term):
        raise mismatch(heap, "atom", term)
    return term


@builtin("get_attr(+Variable, +Module, -Value)")
def get_attr(heap: Heap, variable: Word, module: Word, value: Word) -> bool:
    """The variable has this value for a module's attribute."""
    found = heap.get_attribute(variable, _name(heap, module))
    return found != 0 and heap.unify(value, found)


@builtin("put_attr(+Variable, +Module, +Value)")
def put_attr(heap: Heap, variable: Word, module: Word, value: Word) -> bool:
    """Sets a module's attribute of a variable until backtracking. When the variable is unified,
    Module:attr_unify_hook(Value, Other) is called."""
    if not heap.is_variable(variable):
        raise errors.uninstantiation_error(Ref(variable))
    heap.put_attribute(variable, _name(heap, module), value)
    return True


@builtin("del_attr(+Variable, +Module)")
def del_attr(heap: Heap, variable: Word, module: Word) -> bool:
    """Removes a module's attribute from a variable, if it has one."""
    heap.remove_attribute(variable, _name(heap, module))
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
