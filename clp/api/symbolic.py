"""An answer as SymPy relations."""

from __future__ import annotations

import operator
from math import inf
from typing import TYPE_CHECKING

import sympy

from clp.api.domain import domain_from
from clp.api.values import text_of
from clp.terms import Number, Rational, Struct, Term, Var, operands, variables

if TYPE_CHECKING:
    from collections.abc import Callable, Mapping

    from clp.toplevel.answers import Solution

REAL_RELATIONS = {
    "=": sympy.Eq,
    "=:=": sympy.Eq,
    "=\\=": sympy.Ne,
    "<": sympy.Lt,
    ">": sympy.Gt,
    "=<": sympy.Le,
    ">=": sympy.Ge,
}
INTEGER_RELATIONS = {
    "#=": sympy.Eq,
    "#\\=": sympy.Ne,
    "#<": sympy.Lt,
    "#>": sympy.Gt,
    "#=<": sympy.Le,
    "#>=": sympy.Ge,
}
COMMON_FUNCTIONS = {
    ("+", 1): operator.pos,
    ("-", 1): operator.neg,
    ("+", 2): operator.add,
    ("-", 2): operator.sub,
    ("*", 2): operator.mul,
    ("^", 2): operator.pow,
    ("abs", 1): sympy.Abs,
    ("min", 2): sympy.Min,
    ("max", 2): sympy.Max,
}
INTEGER_FUNCTIONS = COMMON_FUNCTIONS | {("mod", 2): sympy.Mod}
REAL_FUNCTIONS = COMMON_FUNCTIONS | {
    ("/", 2): operator.truediv,
    ("**", 2): operator.pow,
    ("pow", 2): operator.pow,
    **{(name, 1): getattr(sympy, name) for name in ("sqrt", "exp", "log", "sin", "cos", "tan")},
}


class Translation:
    def __init__(self) -> None:
        self.symbols: dict[Var, sympy.Symbol] = {}
        self.integers: dict[Var, None] = {}

    def symbol(self, variable: Var) -> sympy.Symbol:
        if variable not in self.symbols:
            self.symbols[variable] = sympy.Dummy() if variable.name == "_" else sympy.Symbol(variable.name)
        return self.symbols[variable]

    def expression(
        self, whole: Term, functions: Mapping[tuple[str, int], Callable[..., sympy.Expr]]
    ) -> sympy.Expr:
        values: list[sympy.Expr] = []
        pending = [(whole, False)]
        while pending:
            term, has_arguments = pending.pop()
            if isinstance(term, Var):
                values.append(self.symbol(term))
            elif isinstance(term, Rational):
                values.append(sympy.Rational(term.numerator, term.denominator))
            elif isinstance(term, int | float):
                values.append(sympy.sympify(term))
            elif not isinstance(term, Struct) or (term.name, len(term.args)) not in functions:
                raise ValueError(f"SymPy has no form for the expression {text_of(term)}")
            elif has_arguments:
                arity = len(term.args)
                values[-arity:] = [functions[term.name, arity](*values[-arity:])]
            else:
                pending += [(term, True), *[(argument, False) for argument in reversed(term.args)]]
        return values[0]

    def real_relation(self, goal: Term) -> sympy.Basic:
        if not isinstance(goal, Struct) or goal.name not in REAL_RELATIONS or len(goal.args) != 2:
            raise ValueError(f"SymPy has no form for the constraint {text_of(goal)}")
        return REAL_RELATIONS[goal.name](*[self.expression(side, REAL_FUNCTIONS) for side in goal.args])

    def constraint(self, goal: Term) -> list[sympy.Basic]:
        match goal:
            case Struct(":", (_, plain)):
                return self.constraint(plain)
            case Struct("{}", (body,)):
                return [self.real_relation(each) for each in operands(body, ",")]
            case Struct("in", (Var() as variable, domain)):
                self.integers[variable] = None
                symbol = self.symbol(variable)
                return [sympy.Or(*[_within(symbol, *ends) for ends in domain_from(domain).intervals])]
            case Struct(name, (_, _) as sides) if name in INTEGER_RELATIONS:
                self.integers.update(dict.fromkeys(variables(goal)))
                return [
                    INTEGER_RELATIONS[name](*[self.expression(side, INTEGER_FUNCTIONS) for side in sides])
                ]
        raise ValueError(f"SymPy has no form for the constraint {text_of(goal)}")


def _within(symbol: sympy.Symbol, low: int | float, high: int | float) -> sympy.Basic:
    if low == high:
        return sympy.Eq(symbol, low)
    return sympy.And(low == -inf or symbol >= low, high == inf or symbol <= high)


def relations(solution: Solution) -> list[sympy.Basic]:
    translation = Translation()
    found = [
        sympy.Eq(sympy.Symbol(name), translation.expression(value, {}))
        for name, value in solution.equations()
        if isinstance(value, Number | Var)
    ]
    found += [relation for goal in solution.residuals for relation in translation.constraint(goal)]
    found += [sympy.Contains(translation.symbol(each), sympy.S.Integers) for each in translation.integers]
    return [relation for relation in found if relation is not sympy.true]
