"""How to write a builtin: put `@builtin(signature)` on a function, whose docstring serves help/1.

    @builtin("upcase_atom(+text, -atom)")
    def upcase_atom(text: str) -> str:
        '''The second argument is the first in capitals.'''
        return text.upper()

Every engine has the builtins of the modules in `clp.builtins.TOPICS`. A library adds those of another module
with `:- use_builtins('package.module').` Several decorators on one function give it several names or arities.

**Typed arguments.** A type in small letters, one of those in `clp.builtins.modes`, has the argument checked
and converted. The function takes the `+` and `:` arguments, and returns the `-` ones: one value, a tuple of
several, or None to fail. With no outputs it succeeds unless it returns False. A `?` argument is both: None
comes in if it is unbound, and a value goes out.

**Named arguments.** A name with a capital, whatever its mode, hands the dereferenced word to the parameter of
that name, and the function checks and unifies it. A parameter that the signature leaves out gets its default,
or else 0, which is no term.

    @builtin("is_list(+Term)")
    def is_list(heap: Heap, term: Word) -> bool:
        return heap.skip_list(term) == heap.nil

**State.** A first parameter named `engine`, `machine` or `heap` gets that. With `part=Class` on one of the
decorators, it gets `engine.part(Class)`, where a topic keeps its own state. The caller's module is
`machine.context`.

**Several solutions.** With `is nondet` after the signature, the function may return an iterator of results.
The iterator runs one result ahead, so that the last leaves no choice point. Terms move between results, so it
must hold Python values only, no words or Refs. For named arguments, `answer_with` does the same.

**Reach.** Say in `clp.system.policy` what the builtin can reach, or the sandbox will refuse it.

**Speed.** A function that takes its state and up to six words is called in C, with no Python object made, if
the module's .pxd declares it so: `cpdef bint is_list(Heap heap, word term) except -1`.
"""

from __future__ import annotations

from importlib import import_module
from typing import TYPE_CHECKING, Any, TypeVar

from clp.builtins.modes import Type, type_named
from clp.machine import inlined, processor
from clp.machine.heap import Heap, Word
from clp.machine.memory import Retry
from clp.machine.program.procedures import Foreign

if TYPE_CHECKING:
    from collections.abc import Callable, Iterator

    from clp.builtins.engine import Engine

Function = TypeVar("Function", bound="Callable[..., object]")

ABSENT = -1
MOST_WORDS = 6


def builtin(signature: str, part: Callable[[Engine], object] | None = None) -> Callable[[Function], Function]:
    """Marks a function for `Engine.use_builtins`."""

    def mark(function: Function) -> Function:
        function.__dict__.setdefault("signatures", []).append(signature)
        if part is not None:
            function.__dict__["part"] = part
        return function

    return mark


def parse_signature(signature: str) -> tuple[str, list[str]]:
    """The name, and each argument's mode with its type or name."""
    head = signature.removesuffix(" is nondet")
    if not head.endswith(")"):
        return head, []
    name, _, rest = head.partition("(")
    return name, rest[: len(rest) - 1].split(", ")


def builtins_of(python_module: str) -> list[tuple[Callable[..., object], str, str, int]]:
    """Each function that a module has marked, with a signature, and the name and arity in that."""
    found = []
    for function in vars(import_module(python_module)).values():
        if hasattr(function, "signatures") and getattr(function, "__module__", None) == python_module:
            for signature in function.signatures:
                name, arguments = parse_signature(signature)
                found.append((function, signature, name, len(arguments)))
    return found


class Parameter:
    """What a function takes or gives for the argument at an index, which may be ABSENT."""

    def __init__(self, index: int, text: str) -> None:
        self.index = index
        self.type: Type = type_named(text[1:])
        self.optional = text[0] == "?"
        self.qualified = text[0] == ":"


class Builtin(Foreign):
    """A function as one engine's predicate."""

    def __init__(self, engine: Engine, function: Callable[..., object], signature: str) -> None:
        self.engine = engine
        self.heap: Heap = engine.heap
        self.function = function
        self.signature = signature
        self.nondeterministic = signature.endswith(" is nondet")
        self.inputs: list[Parameter] | None = None
        self.outputs: list[Parameter] = []
        part = function.__dict__.get("part")
        self.state: object = None if part is None else engine.part(part)
        self.address = 0
        """That of the function in C, if it can be called there."""

    def prepare(self) -> list[Parameter]:
        """Reads the signature, at the first call: most builtins are never called."""
        code = self.function.__code__
        names = list(code.co_varnames[: code.co_argcount])
        if names and self.state is None:
            self.state = {"engine": self.engine, "machine": self.engine.machine, "heap": self.heap}.get(
                names[0]
            )
        arguments = list(enumerate(parse_signature(self.signature)[1]))
        named = {text[1:].lower(): index for index, text in arguments if text[1].isupper()}
        typed = [(index, text) for index, text in arguments if not text[1].isupper()]
        if not named.keys() <= set(names) or len(named) + len(typed) != len(arguments):
            raise TypeError(f"each name in {self.signature} must be that of one parameter")
        self.outputs = [Parameter(index, text) for index, text in typed if text[0] in "-?"]
        waiting = [Parameter(index, text) for index, text in typed if text[0] != "-"]
        required = len(names) - len(self.function.__defaults__ or ())
        inputs = []
        for position in range(self.state is not None, len(names)):
            if names[position] in named:
                inputs.append(Parameter(named.pop(names[position]), "+term"))
            elif waiting:
                inputs.append(waiting.pop(0))
            elif position < required:
                inputs.append(Parameter(ABSENT, "+term"))
        if not typed and len(inputs) <= MOST_WORDS:
            self.link(inputs)
        self.inputs = inputs + waiting
        return self.inputs

    def link(self, inputs: list[Parameter]) -> None:
        self.count = len(inputs)
        places = [ABSENT for _ in range(MOST_WORDS)]
        for position in range(self.count):
            parameter = inputs[position]
            places[position] = parameter.index
        self.places = places
        self.address = processor.address_of(self.function, self.state, self.count)

    def enter(self, module: Word) -> bool:
        if not self.address:
            return self.run(module)
        heap, count = self.heap, self.count
        first = _argument(heap, self.places[0])
        if count <= 1:
            return processor.call(self.address, self.state, count, first, 0, 0, 0, 0, 0)
        second = _argument(heap, self.places[1])
        if count == 2:
            return processor.call(self.address, self.state, 2, first, second, 0, 0, 0, 0)
        third = _argument(heap, self.places[2])
        if count == 3:
            return processor.call(self.address, self.state, 3, first, second, third, 0, 0, 0)
        return self.enter_with_more(first, second, third)

    def enter_with_more(self, first: Word, second: Word, third: Word) -> bool:
        heap = self.heap
        fourth = _argument(heap, self.places[3])
        fifth = _argument(heap, self.places[4])
        sixth = _argument(heap, self.places[5])
        return processor.call(
            self.address, self.state, self.count, first, second, third, fourth, fifth, sixth
        )

    def run(self, module: Word) -> bool:
        heap = self.heap
        inputs = self.prepare() if self.inputs is None else self.inputs
        values = [] if self.state is None else [self.state]
        for parameter in inputs:
            term = _argument(heap, parameter.index)
            if parameter.optional and inlined.is_variable(term):
                values.append(None)
            elif parameter.qualified and heap.functor_of(term) != heap.colon:
                values.append(parameter.type.take(heap, heap.make_pair(heap.colon, module, term)))
            else:
                values.append(parameter.type.take(heap, term))
        result = self.function(*values)
        if self.nondeterministic and _is_iterator(result):
            terms = [inlined.argument(heap, parameter.index) for parameter in self.outputs]
            return _begin(heap, self.outputs, heap.make_compound("-", terms), result)
        return _deliver(heap, self.outputs, 0, result)


def answer_with(heap: Heap, terms: list[Word], result: tuple[object, ...] | Iterator[object] | None) -> bool:
    """For a builtin: unifies two or more terms with a tuple of Python terms, or with each of an iterator's
    tuples in turn. None fails."""
    outputs = _VALUES[: len(terms)]
    wanted = heap.make_compound("-", terms)
    if _is_iterator(result):
        return _begin(heap, outputs, wanted, result)
    return _deliver(heap, outputs, wanted, result)


def _argument(heap: Heap, index: int) -> Word:
    return 0 if index < 0 else inlined.argument(heap, index)


def _is_iterator(result: object) -> bool:
    return type(result) is not tuple and result is not None and hasattr(result, "__next__")


def _deliver(heap: Heap, outputs: list[Parameter], wanted: Word, result: Any) -> bool:
    """Unifies a result with the arguments of `wanted`, or if that is 0 with those of the running builtin."""
    if not outputs:
        return result is not False
    if result is None:
        return False
    for position in range(len(outputs)):
        parameter = outputs[position]
        value = parameter.type.give(heap, result if len(outputs) == 1 else result[position])
        term = inlined.arg(heap, wanted, position) if wanted else inlined.argument(heap, parameter.index)
        if not inlined.unify(heap, term, value):
            return False
    return True


def _begin(heap: Heap, outputs: list[Parameter], wanted: Word, iterator: Any) -> bool:
    first = next(iterator, _END)
    if first is _END:
        return False
    results = _Results(heap, outputs, iterator, first)
    return results.resume(heap.box(results), wanted)


_END = object()
_VALUES = [Parameter(ABSENT, "-value") for _ in range(MOST_WORDS)]


class _Results(Retry):
    """The results that a nondeterministic call has yet to give."""

    def __init__(
        self, heap: Heap, outputs: list[Parameter], iterator: Iterator[object], upcoming: object
    ) -> None:
        self.heap = heap
        self.outputs = outputs
        self.iterator = iterator
        self.upcoming = upcoming

    def resume(self, first: Word, second: Word) -> bool:
        result = self.upcoming
        self.upcoming = next(self.iterator, _END)
        if self.upcoming is not _END:
            self.heap.push_retry(first, first, second)
        return _deliver(self.heap, self.outputs, second, result)
