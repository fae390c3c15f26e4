"""One answer to a query."""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from math import inf
from typing import TYPE_CHECKING

from clp.api.domain import Domain, domain_from
from clp.api.pickling import Flat, flatten, unflatten
from clp.api.values import Value, text_of, to_python
from clp.terms import Struct, Var, make_list, split_list, variables
from clp.toplevel.answers import Solution

if TYPE_CHECKING:
    from sympy import Basic

INTEGER_COMPARISONS = ("#=", "#\\=", "#<", "#>", "#=<", "#>=")


class Answer(Mapping[str, Value]):
    """The value of each variable by its name. It is a copy: it needs no engine, and never changes."""

    def __init__(self, solution: Solution) -> None:
        self._solution = solution
        self._values: dict[str, Value] = {}

    def __getitem__(self, name: str) -> Value:
        if name not in self._values:
            self._values[name] = to_python(self._solution.values[name])
        return self._values[name]

    def __iter__(self) -> Iterator[str]:
        return iter(self._solution.values)

    def __len__(self) -> int:
        return len(self._solution.values)

    def __bool__(self) -> bool:
        """True even without variables, so that `if prolog.once(...)` tests for success."""
        return True

    @property
    def residuals(self) -> list[Value]:
        """The constraints under which the answer holds, and the equations that close its cyclic terms."""
        equations = [Struct("=", cycle) for cycle in self._solution.cycles.items()]
        return [to_python(goal) for goal in [*equations, *self._solution.residuals]]

    def domain(self, variable: str | Var | int) -> Domain:
        """The integers left for a variable, given by its name or as it occurs in a value of this answer."""
        value = self._solution.values[variable] if isinstance(variable, str) else variable
        if isinstance(value, int):
            return Domain([(value, value)])
        is_integer = False
        for goal in self._solution.residuals if isinstance(value, Var) else ():
            if isinstance(goal, Struct) and len(goal.args) == 2:
                if goal.name == "in" and goal.args[0] is value:
                    if isinstance(atoms := to_python(goal.args[1]), list):
                        raise ValueError(f"{variable} ranges over atoms, not integers: {atoms}")
                    return domain_from(goal.args[1])
                is_integer = is_integer or (goal.name in INTEGER_COMPARISONS and value in variables(goal))
        if not is_integer:
            raise ValueError(f"{variable} is neither an integer nor a finite-domain variable")
        return Domain([(-inf, inf)])

    def to_sympy(self) -> list[Basic]:
        """The numeric bindings and all the residual constraints, as SymPy relations over `Symbol(name)`.

        Raises ValueError for a constraint that SymPy cannot express.
        """
        from clp.api.symbolic import relations

        return relations(self._solution)

    def __repr__(self) -> str:
        bindings = [f"{name} = {text_of(value, 699)}" for name, value in self._solution.equations()]
        return ", ".join([*bindings, *[text_of(goal, 999) for goal in self._solution.residuals]]) or "true"

    def __reduce__(self) -> tuple[object, ...]:
        solution = self._solution
        parts = solution.values.values(), solution.residuals, solution.cycles, solution.cycles.values()
        return _restored, (list(solution.values), flatten(make_list([make_list([*part]) for part in parts])))


def _restored(names: list[str], flat: Flat) -> Answer:
    values, residuals, knots, cycles = (split_list(part)[0] for part in split_list(unflatten(flat))[0])
    solution = Solution.__new__(Solution)
    solution.values = dict(zip(names, values, strict=True))
    solution.residuals = residuals
    solution.cycles = dict(zip(knots, cycles, strict=True))
    return Answer(solution)
