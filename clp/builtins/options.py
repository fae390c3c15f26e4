"""Lists of options, with the standard's errors under the iso flag and SWI-Prolog's otherwise."""

from __future__ import annotations

from typing import TYPE_CHECKING

from clp.builtins.modes import mismatch, text_of
from clp.machine.heap import Heap, Ref, Word
from clp.terms import errors

if TYPE_CHECKING:
    from collections.abc import Container


class Option:
    """Name(Value) or Name = Value. `domain` is what an error calls such an option."""

    def __init__(self, heap: Heap, term: Word, domain: str) -> None:
        self.heap = heap
        self.term = term
        self.domain = domain
        if heap.arity(term) == 1:
            self.name, self.value = heap.name(term), heap.arg(term, 0)
        elif (
            heap.functor_of(term) == heap.functor("=", 2) and heap.is_atom(heap.arg(term, 0)) and not heap.iso
        ):
            self.name, self.value = heap.name(heap.arg(term, 0)), heap.arg(term, 1)
        else:
            raise (
                self.invalid() if heap.iso and not heap.is_variable(term) else mismatch(heap, "option", term)
            )

    def invalid(self) -> errors.PrologError:
        return errors.domain_error(self.domain, Ref(self.term))

    def mistyped(self, expected: str) -> errors.PrologError:
        if self.heap.iso and not self.heap.is_variable(self.value):
            return self.invalid()
        return mismatch(self.heap, expected, self.value)

    def ignore(self) -> None:
        """It is not one that the predicate knows, which only the standard minds."""
        if self.heap.iso:
            raise self.invalid()

    def boolean(self) -> bool:
        value = self.heap.constant(self.value)
        if value not in ("true", "false") and (self.heap.iso or value not in ("on", "off")):
            raise self.mistyped("bool")
        return value in ("true", "on")

    def integer(self) -> int:
        if not self.heap.is_small(self.value):
            raise self.mistyped("integer")
        return self.heap.small(self.value)

    def atom(self) -> str:
        if not self.heap.is_atom(self.value):
            raise self.mistyped("atom")
        return self.heap.name(self.value)

    def text(self) -> str:
        return text_of(self.heap, self.value)

    def choice(self, choices: Container[str]) -> str:
        value = self.atom()
        if value not in choices:
            raise self.invalid() if self.heap.iso else errors.domain_error(self.name, value)
        return value


def option_list(heap: Heap, options: Word, domain: str) -> list[Option]:
    return [Option(heap, item, domain) for item in heap.items(options)]
