"""Python functions and generators as predicates."""

from __future__ import annotations

import inspect
from typing import TYPE_CHECKING, Any

from clp.api.errors import PrologError
from clp.api.values import to_python, to_term
from clp.machine.heap import Ref
from clp.machine.memory import Retry
from clp.machine.program.procedures import Foreign
from clp.machine.transfer import get, put
from clp.machine.walks import is_acyclic, term_variables
from clp.terms import String, Struct, Var, errors

if TYPE_CHECKING:
    from collections.abc import Callable, Iterator

    from clp.api.cursors import Cursors
    from clp.machine.heap import Word

_END = object()


class PythonPredicate(Foreign):
    """The first arguments go to the function, and the last `outputs` are unified with what it gives."""

    def __init__(self, cursors: Cursors, function: Callable[..., Any], outputs: int | None) -> None:
        self.cursors = cursors
        self.heap = cursors.engine.heap
        self.function = function
        signature = inspect.signature(function)
        self.inputs = sum(
            parameter.kind <= parameter.POSITIONAL_OR_KEYWORD and parameter.default is parameter.empty
            for parameter in signature.parameters.values()
        )
        is_test = signature.return_annotation in (bool, None, "bool", "None")
        self.outputs = int(not is_test) if outputs is None else outputs

    def run(self, module: Word) -> bool:
        heap = self.heap
        arguments = [heap.argument(index) for index in range(self.inputs + self.outputs)]
        inputs = heap.make_list(arguments[: self.inputs])
        if not is_acyclic(heap, inputs):
            raise errors.type_error("acyclic_term", Ref(inputs))
        variables = {word: Var(Ref(word).name) for word in term_variables(heap, inputs)}
        values = [to_python(get(heap, argument, variables)) for argument in arguments[: self.inputs]]
        result = self.call(self.function, *values)
        places = heap.make_list([*arguments[self.inputs :], *variables])
        if hasattr(result, "__next__"):
            results = _Results(self, result, list(variables.values()))
            return results.resume(heap.box(results), places)
        return self.deliver(result, places, list(variables.values()))

    def call(self, function: Callable[..., Any], *arguments: Any) -> Any:
        """Runs the program's code, and makes a Prolog exception of whatever goes wrong."""
        try:
            with self.cursors.enclosing():
                return function(*arguments)
        except PrologError as problem:
            raise errors.PrologError(to_term(problem.term)) from None
        except Exception as problem:
            self.cursors.python_error = problem
            formal = Struct("python_error", (type(problem).__name__, String(str(problem))))
            raise errors.error(formal) from None

    def deliver(self, result: Any, places: Word, variables: list[Var]) -> bool:
        """`places` lists the output arguments, then the variables of the inputs."""
        if not self.outputs:
            return result is None or bool(self.call(bool, result))
        if result is None:
            return False
        heap = self.heap
        words = heap.items(places)
        given = put(
            heap, self.call(self.terms_of, result), dict(zip(variables, words[self.outputs :], strict=True))
        )
        return heap.unify(heap.make_list(words[: self.outputs]), given)

    def terms_of(self, result: Any) -> Any:
        if self.outputs > 1 and not (isinstance(result, tuple | list) and len(result) == self.outputs):
            raise TypeError(f"expected a tuple of {self.outputs} outputs, not {result!r}")
        return to_term([result] if self.outputs == 1 else result)


class _Results(Retry):
    """An iterator's results, each asked for only when Prolog backtracks for it."""

    def __init__(self, owner: PythonPredicate, iterator: Iterator[Any], variables: list[Var]) -> None:
        self.owner = owner
        self.iterator = iterator
        self.variables = variables

    def resume(self, first: Word, second: Word) -> bool:
        result = self.owner.call(next, self.iterator, _END)
        if result is _END:
            return False
        self.owner.heap.push_retry(first, first, second)
        return self.owner.deliver(result, second, self.variables)
