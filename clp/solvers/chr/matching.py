"""Goals that match a head and check a guard, without binding a variable of the constraints."""

from __future__ import annotations

from typing import TYPE_CHECKING

from clp.compiler.goals import is_test
from clp.solvers.chr.program import CONTROL, arguments_of, symbol_of
from clp.terms import Struct, Term, Var, conjunction, operands, variables

if TYPE_CHECKING:
    from collections.abc import Callable, Sequence

# These bind nothing, though they have no instruction.
PURE_TESTS = frozenset(
    {("ground", 1), ("is_list", 1), ("string", 1), ("rational", 1), ("=@=", 2), ("\\=@=", 2)}
)


def goal(name: str, *arguments: Term) -> Term:
    return Struct(name, arguments) if arguments else name


def if_then_else(conditions: Sequence[Term], then: Term, otherwise: Term) -> Term:
    return goal(";", goal("->", conjunction(conditions), then), otherwise) if conditions else then


def match_arguments(patterns: Sequence[Term], known: set[Var], tests: list[Term]) -> list[Var]:
    """Variables to receive some terms. `tests` gains the goals that match them, `known` what they bind."""
    subjects = []
    unmatched = []
    for pattern in patterns:
        if isinstance(pattern, Var) and pattern not in known:
            known.add(pattern)
            subjects.append(pattern)
        else:
            subjects.append(Var())
            unmatched.append((pattern, subjects[-1]))
    for pattern, subject in unmatched:
        match(pattern, subject, known, tests)
    return subjects


def match(pattern: Term, subject: Var, known: set[Var], tests: list[Term]) -> None:
    if isinstance(pattern, Struct) and not known.issuperset(variables(pattern)):
        inner: list[Term] = []
        shape = goal(pattern.name, *match_arguments(pattern.args, known, inner))
        tests += [goal("nonvar", subject), goal("=", subject, shape), *inner]
    else:
        tests.append(goal("==", pattern, subject))


class Guard:
    """The goals that decide a guard once the heads are matched."""

    def __init__(
        self,
        written: Term,
        in_heads: list[Var],
        asking: Callable[[Term, str, bool], Term | None],
        checking: Callable[[Term, str], Term],
    ) -> None:
        """Both functions take a goal and the verdict wanted, true or false. `asking` gives the goal that
        asks a solver, or None if there is none to ask; it also hears whether the goal has new variables.
        `checking` gives the one that calls it safely."""
        self.asking = asking
        self.checking = checking
        self.asks = False
        self.calls = False
        self.seen = set(in_heads)
        self.goals = self._sequence(written, set(in_heads))

    def _sequence(self, written: Term, fixed: set[Var]) -> list[Term]:
        """`fixed` holds the variables that stand for parts of the heads, on every path to here."""
        goals: list[Term] = []
        for each in operands(written, ","):
            goals += self._goal(each, fixed)
            self.seen.update(variables(each))
        return goals

    def _goal(self, written: Term, fixed: set[Var]) -> list[Term]:
        symbol, arguments = symbol_of(written), arguments_of(written)
        if written == "true":
            return []
        if is_test(written) or symbol in PURE_TESTS or written in ("!", "fail", "false"):
            return [written]
        if symbol == ("=", 2):
            return self._equation(arguments[0], arguments[1], fixed)
        if symbol == ("is", 2):
            value = Var()
            self.seen.add(value)
            return [goal("is", value, arguments[1]), *self._equation(arguments[0], value, fixed | {value})]
        if symbol == ("\\+", 1):
            return [self._negation(arguments[0])]
        if symbol == ("\\=", 2):
            return [self._call(goal("=", *arguments), "false")]
        if symbol in CONTROL and isinstance(written, Struct):
            return [
                goal(written.name, *[conjunction(self._sequence(part, set(fixed))) for part in arguments])
            ]
        return [self._ask(written, "true")]

    def _ask(self, written: Term, verdict: str) -> Term:
        asked = self.asking(written, verdict, not self.seen.issuperset(variables(written)))
        self.asks |= asked is not None
        return asked or self._call(written, verdict)

    def _call(self, written: Term, verdict: str) -> Term:
        self.calls = True
        return self.checking(written, verdict)

    def _negation(self, negated: Term) -> Term:
        """Holds if the goal fails when it is told, so a constraint has to be refuted."""
        if all(is_test(each) or symbol_of(each) in PURE_TESTS for each in operands(negated, ",")):
            return goal("\\+", negated)
        return self._ask(negated, "false")

    def _equation(self, left: Term, right: Term, fixed: set[Var]) -> list[Term]:
        for pattern, subject in ((left, right), (right, left)):
            if isinstance(pattern, Var) and pattern not in self.seen:
                return [goal("=", pattern, subject)]
            if isinstance(subject, Var) and subject in fixed and fixed >= self.seen & set(variables(pattern)):
                tests: list[Term] = []
                match(pattern, subject, fixed, tests)
                return tests
        return [self._call(goal("=", left, right), "true")]
