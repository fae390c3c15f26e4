"""Turns an annotated Python function into a predicate.

    @builtin("upcase_atom(+text, -atom)")
    def upcase_atom(text: str) -> str: ...

The types are those of `clp.builtins.modes`. The function takes the `+` and `:` arguments, after a
first parameter named `engine` or `heap` if it wants one. It returns the `-` arguments: one value, or
a tuple of several, or None to fail. With no outputs it succeeds unless it returns False.
A `?` argument is both: None comes in if it is unbound, and a value goes out.

With `is nondet` after the signature the function may instead return an iterator of results. The
iterator runs one result ahead, so that the last leaves no choice point, and since terms move between
results it must hold Python values only, no words or Refs.
"""

from __future__ import annotations

from typing import TYPE_CHECKING, Any, TypeVar

from clp.builtins.modes import Type, type_named
from clp.machine import inlined
from clp.machine.heap import Heap, Word
from clp.machine.machine import Machine
from clp.machine.memory import Retry
from clp.machine.program.procedures import Foreign

if TYPE_CHECKING:
    from collections.abc import Callable

    from clp.builtins.engine import Engine

Function = TypeVar("Function", bound="Callable[..., Any]")


def builtin(signature: str) -> Callable[[Function], Function]:
    """Marks a function for `Engine.use_builtins`. It may be given several signatures."""

    def mark(function: Function) -> Function:
        function.__dict__.setdefault("signatures", []).append(signature)
        return function

    return mark


def parse_signature(signature: str) -> tuple[str, list[str]]:
    """The name, and each argument's mode and type."""
    head = signature.removesuffix(" is nondet")
    if not head.endswith(")"):
        return head, []
    name, _, rest = head.partition("(")
    return name, rest[: len(rest) - 1].split(", ")


class Primitive(Foreign):
    """A builtin so hot that it does without conversions. A subclass sets `signatures`, for the
    reference, and its `run` reads `heap.argument` and unifies for itself."""

    def __init__(self, engine: Engine, signature: str) -> None:
        self.engine = engine
        self.machine: Machine = engine.machine
        self.heap: Heap = engine.heap
        self.signature = signature
        self.name, arguments = parse_signature(signature)
        self.arity = len(arguments)
        self.variant: int = getattr(self, "signatures").index(signature)  # noqa: B009
        """Which of the class's signatures this is."""


class Parameter:
    def __init__(self, index: int, text: str) -> None:
        self.index = index
        self.type: Type = type_named(text[1:])
        self.optional = text[0] == "?"
        self.qualified = text[0] == ":"


class Builtin(Foreign):
    """A function as one engine's predicate."""

    def __init__(self, engine: Engine, function: Callable[..., Any], signature: str) -> None:
        self.engine = engine
        self.heap: Heap = engine.heap
        self.function = function
        self.signature = signature
        self.nondeterministic = signature.endswith(" is nondet")
        self.inputs: list[Parameter] | None = None
        self.outputs: list[Parameter] = []
        self.leading: Any = None

    def prepare(self) -> list[Parameter]:
        """Reads the signature, at the first call: most builtins are never called."""
        code = self.function.__code__
        if code.co_argcount:
            self.leading = {"engine": self.engine, "heap": self.heap}.get(code.co_varnames[0])
        arguments = list(enumerate(parse_signature(self.signature)[1]))
        self.outputs = [Parameter(index, text) for index, text in arguments if text[0] in "-?"]
        self.inputs = [Parameter(index, text) for index, text in arguments if text[0] != "-"]
        return self.inputs

    def run(self, module: Word) -> bool:
        heap = self.heap
        inputs = self.prepare() if self.inputs is None else self.inputs
        values = [] if self.leading is None else [self.leading]
        for parameter in inputs:
            term = inlined.argument(heap, parameter.index)
            if parameter.optional and inlined.is_variable(term):
                values.append(None)
            elif parameter.qualified and heap.functor_of(term) != heap.colon:
                values.append(parameter.type.take(heap, heap.make_pair(heap.colon, module, term)))
            else:
                values.append(parameter.type.take(heap, term))
        result = self.function(*values)
        if self.nondeterministic and type(result) is not tuple and hasattr(result, "__next__"):
            return self.begin(result)
        return self.deliver(result)

    def deliver(self, result: Any) -> bool:
        heap = self.heap
        if not self.outputs:
            return result is not False
        if result is None:
            return False
        single = len(self.outputs) == 1
        for position in range(len(self.outputs)):
            parameter = self.outputs[position]
            value = parameter.type.give(heap, result if single else result[position])
            if not inlined.unify(heap, inlined.argument(heap, parameter.index), value):
                return False
        return True

    def begin(self, iterator: Any) -> bool:
        first = next(iterator, _END)
        if first is _END:
            return False
        heap = self.heap
        outputs = heap.make_compound(
            "-", [inlined.argument(heap, parameter.index) for parameter in self.outputs]
        )
        results = _Results(self, iterator, first)
        return results.resume(heap.box(results), outputs)


class Shortcut(Primitive):
    """A primitive for the common mode of a predicate, which leaves the others to `in_any_mode`."""

    def __init__(self, engine: Engine, signature: str) -> None:
        super().__init__(engine, signature)
        self.in_any_mode = Builtin(engine, self.general(), signature)

    def general(self) -> Callable[..., Any]:
        """The function for all modes, as `builtin` would take it."""
        raise NotImplementedError


_END = object()


class _Results(Retry):
    """The results that a nondeterministic call has yet to give."""

    def __init__(self, owner: Builtin, iterator: Any, upcoming: Any) -> None:
        self.owner = owner
        self.iterator = iterator
        self.upcoming = upcoming

    def resume(self, first: Word, second: Word) -> bool:
        heap = self.owner.heap
        result = self.upcoming
        self.upcoming = next(self.iterator, _END)
        if self.upcoming is not _END:
            heap.push_retry(first, first, second)
        for position in range(len(self.owner.outputs)):
            parameter = self.owner.outputs[position]
            heap.registers[parameter.index] = heap.arg(second, position)
        return self.owner.deliver(result)
