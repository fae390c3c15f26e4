"""Python functions and generators as predicates."""

from __future__ import annotations

import inspect
from contextlib import nullcontext
from sys import getsizeof
from typing import TYPE_CHECKING, cast

from clp.api.effects import Diverged, Outcome
from clp.api.errors import PrologError
from clp.api.values import to_python, to_term
from clp.machine.heap import Ref
from clp.machine.memory import Retry
from clp.machine.program.procedures import Foreign
from clp.machine.transfer import get, put
from clp.machine.walks import is_acyclic, term_variables
from clp.terms import NIL, String, Struct, Term, Var, errors

if TYPE_CHECKING:
    from collections.abc import Callable, Iterator

    from clp.api.cursors import Cursors
    from clp.machine.heap import Word

_END = object()
_NOTHING = nullcontext()
BYTES_OF_A_GENERATOR = 1 << 16
"""More than it takes: one that is remembered stays open, and may hold a file."""


class PythonPredicate(Foreign):
    """The first arguments go to the function, and the last `outputs` are unified with what it gives."""

    def __init__(self, cursors: Cursors, function: Callable[..., object], outputs: int | None) -> None:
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
        terms = [get(heap, argument, variables) for argument in arguments[: self.inputs]]
        places = heap.make_list([*arguments[self.inputs :], *variables])
        outcome = self.call(lambda: self.function(*map(to_python, terms)), list(variables.values()), False)
        if outcome.results is not None:
            results = _Results(self, outcome.results, outcome.variables)
            return results.resume(heap.box(results), places)
        return self.deliver(outcome, places)

    def call(self, action: Callable[[], object], variables: list[Var], is_step: bool) -> Outcome:
        """Runs the program's code, unless this query has been here before and is being run again."""
        effects = self.cursors.effects
        history = effects.history
        if history is not None and history.position < len(history.outcomes):
            caller, outcome = history.outcomes[history.position]
            if caller != (self, is_step, len(variables)):
                raise Diverged
            history.position += 1
        else:
            try:
                with _NOTHING if history is None else effects.unwatched(), self.cursors.enclosing():
                    outcome, size = self.attempt(action, variables, is_step)
            except BaseException:
                if history is not None:
                    history.obstruct("one of its Python predicates was interrupted")
                raise
            if history is not None:
                history.remember((self, is_step, len(variables)), outcome, size)
        if outcome.ball is not None:
            raise errors.PrologError(outcome.ball)
        return outcome

    def attempt(
        self, action: Callable[[], object], variables: list[Var], is_step: bool
    ) -> tuple[Outcome, int]:
        """Makes a Prolog exception of whatever goes wrong. Also gives the bytes that this adds."""
        try:
            result = action()
            if result is _END:
                return Outcome(None, variables, is_exhausted=True), -BYTES_OF_A_GENERATOR
            if not is_step and hasattr(result, "__next__"):
                return Outcome(
                    None, variables, results=cast("Iterator[object]", result)
                ), BYTES_OF_A_GENERATOR
            return Outcome(self.outputs_in(result), variables), getsizeof(result, 0)
        except PrologError as problem:
            ball = to_term(problem.term)
        except Exception as problem:
            self.cursors.python_error = problem
            ball = errors.error(Struct("python_error", (type(problem).__name__, String(str(problem))))).term
        return Outcome(None, variables, ball=ball), 0

    def outputs_in(self, result: object) -> Term | None:
        if not self.outputs:
            return NIL if result is None or result else None
        if result is None:
            return None
        if self.outputs > 1 and not (isinstance(result, tuple | list) and len(result) == self.outputs):
            raise TypeError(f"expected a tuple of {self.outputs} outputs, not {result!r}")
        return to_term([result] if self.outputs == 1 else result)

    def deliver(self, outcome: Outcome, places: Word) -> bool:
        """`places` lists the output arguments, then the variables of the inputs."""
        if outcome.outputs is None:
            return False
        heap = self.heap
        words = heap.items(places)
        given = put(heap, outcome.outputs, dict(zip(outcome.variables, words[self.outputs :], strict=True)))
        return heap.unify(heap.make_list(words[: self.outputs]), given)


class _Results(Retry):
    """An iterator's results, each asked for only when Prolog backtracks for it."""

    def __init__(self, owner: PythonPredicate, iterator: Iterator[object], variables: list[Var]) -> None:
        self.owner = owner
        self.iterator = iterator
        self.variables = variables

    def resume(self, first: Word, second: Word) -> bool:
        outcome = self.owner.call(lambda: next(self.iterator, _END), self.variables, True)
        if outcome.is_exhausted:
            return False
        self.owner.heap.push_retry(first, first, second)
        return self.owner.deliver(outcome, second)
