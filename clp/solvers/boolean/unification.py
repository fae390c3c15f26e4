"""Most general Boolean unifiers, by Boole's successive elimination of variables."""

from __future__ import annotations

from typing import TYPE_CHECKING

from clp.machine.walks import term_variables
from clp.solvers.boolean import logic
from clp.solvers.boolean.formulas import Formulas

if TYPE_CHECKING:
    from clp.machine.heap import Word
    from clp.solvers.boolean.diagrams import Diagrams
    from clp.solvers.boolean.network import Network


def most_general_unifier(network: Network, equation: Word) -> dict[Word, Word] | None:
    """An expression for each variable that must be bound for the equation to be a tautology."""
    heap, diagrams = network.heap, network.diagrams
    solutions = network.read(equation)
    if not network.is_satisfiable(solutions):
        return None
    variables = {network.level_of(variable): variable for variable in term_variables(heap, equation)}
    terms = {level: term for term, level in (network.constants | network.fresh).items()} | variables
    support = set(diagrams.support(solutions))
    # Later variables come out in terms of earlier ones, so one that the others define goes last.
    pending = [level for level in variables if level in support]
    pending.sort(key=lambda level: not is_defined(diagrams, solutions, level))
    values = {}
    while pending:
        level = pending.pop()
        # From here on the level stands for a parameter, which the variable equals wherever it may.
        may_be_false, may_be_true = cofactors(
            diagrams, diagrams.eliminate(solutions, pending, logic.EXISTS), level
        )
        parameter = diagrams.literal(level)
        value = diagrams.choose(parameter, diagrams.negation(may_be_false), may_be_true)
        if value != parameter:
            values[variables[level]] = value
            terms[level] = heap.make_variable()
            solutions = diagrams.choose(value, *cofactors(diagrams, solutions, level))
    formulas = Formulas(heap, diagrams, terms.__getitem__)
    return {variable: formulas.of(value).term for variable, value in values.items()}


def cofactors(diagrams: Diagrams, function: int, level: int) -> tuple[int, int]:
    """The function where the level is false, and where it is true."""
    return diagrams.eliminate(function, [level], logic.SET_FALSE), diagrams.eliminate(
        function, [level], logic.SET_TRUE
    )


def is_defined(diagrams: Diagrams, function: int, level: int) -> bool:
    """Whether each assignment of the other levels leaves this one just one value."""
    where_false, where_true = cofactors(diagrams, function, level)
    return diagrams.negation(where_false) == where_true
