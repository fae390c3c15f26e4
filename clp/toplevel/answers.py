"""An answer: the values of a query's variables and the constraints left on them, as terms and as text."""

from __future__ import annotations

from itertools import count, pairwise
from typing import TYPE_CHECKING

from clp.builtins.io.term_output import portray_hook
from clp.machine.query import Query
from clp.machine.transfer import get_factored
from clp.machine.walks import attributed_variables
from clp.solvers.store import Store
from clp.syntax.writer import format_term, variable_name, with_full_stop
from clp.terms import CONS, Struct, Term, Var, errors, split_list

if TYPE_CHECKING:
    from clp.builtins.engine import Engine
    from clp.machine.heap import Word
    from clp.syntax.writer import WriteOptions

MOST_SUBTERMS_SHOWN = 1000
ABBREVIATING_DEPTHS = (60, 30, 20, 12, 8, 5, 3, 2)


class _FreshVariables(dict["Word", Var]):
    """Gives `get_factored` plain variables, which outlive the heap's terms."""

    def __contains__(self, word: object) -> bool:
        return True

    def __missing__(self, word: Word) -> Var:
        variable = self[word] = Var()
        return variable


class Solution:
    """A copy of the current state of some named terms, which stays good when the machine moves on."""

    def __init__(self, engine: Engine, named: dict[str, Word]) -> None:
        heap = engine.heap
        cycles: list[Term] = []
        with Query(engine.machine) as query:
            store = engine.part(Store)
            stored = heap.make_list(store.global_goals())
            unnamed = attributed_variables(heap, heap.make_list([root.word for root in store.shown_globals]))
            values = heap.make_compound("values", [stored, *named.values(), heap.make_list(unnamed[::-1])])
            goals = heap.nil
            if attributed_variables(heap, values):
                original, values, goals = values, heap.make_variable(), heap.make_variable()
                copying = heap.make_compound("copy_term", [original, values, goals])
                query.start(heap.make_pair(heap.colon, engine.machine.system.atom, copying))
                if not query.next():
                    raise errors.error("system_error", "the residual constraints could not be described")
            both = get_factored(heap, heap.make_pair(heap.comma, values, goals), _FreshVariables(), cycles)
        copies, described = _arguments(both)
        everywhere, *terms, _ = _arguments(copies)
        self.values: dict[str, Term] = dict(zip(named, terms, strict=True))
        self.residuals = [
            _unqualified(engine, goal) for part in (described, everywhere) for goal in split_list(part)[0]
        ]
        self.cycles: dict[Term, Term] = dict(map(_arguments, cycles))  # type: ignore[arg-type]
        """The term for which each variable that closes a cycle stands."""
        self._name_variables()

    def _name_variables(self) -> None:
        """A variable goes by its last name in the query, or else _A, _B and so on, or _ if it occurs once."""
        named = set()
        for name, value in sorted(self.values.items(), key=lambda item: item[0][0] != "_"):
            if isinstance(value, Var):
                value.name = name
                named.add(value)
        spare = (name for number in count() if (name := "_" + variable_name(number)) not in self.values)
        terms = [*self.values.values(), *self.cycles, *self.cycles.values(), *self.residuals]
        for variable, is_repeated in _occurrences(terms).items():
            if is_repeated and variable not in named:
                variable.name = next(spare)

    def equations(self) -> list[tuple[str, Term]]:
        """The bindings that say something, with variables that are the same in a chain: X = Y, Y = Z."""
        aliases: dict[Term, list[str]] = {}
        for name, value in self.values.items():
            if isinstance(value, Var) and value.name != name:
                aliases.setdefault(value, []).append(name)
        found: list[tuple[str, Term]] = []
        cycles = dict(self.cycles)
        for name, value in self.values.items():
            if not isinstance(value, Var):
                found.append((name, value))
                continue
            found += [(left, Var(right)) for left, right in pairwise([*aliases.pop(value, []), value.name])]
            if value in cycles:
                found.append((value.name, cycles.pop(value)))
        return found + [(knot.name, value) for knot, value in cycles.items() if isinstance(knot, Var)]


def _arguments(term: Term) -> tuple[Term, ...]:
    assert isinstance(term, Struct)
    return term.args


def _occurrences(terms: list[Term]) -> dict[Var, bool]:
    """For each variable, in order, whether it is written more than once."""
    repeated: dict[Var, bool] = {}
    visits: dict[int, int] = {}
    pending = terms[::-1]
    while pending:
        term = pending.pop()
        if isinstance(term, Var):
            repeated[term] = term in repeated
        elif isinstance(term, Struct) and visits.get(id(term), 0) < 2:
            visits[id(term)] = visits.get(id(term), 0) + 1
            pending.extend(reversed(term.args))
    return repeated


def _unqualified(engine: Engine, goal: Term) -> Term:
    """The goal without its module, if it means the same where queries are read."""
    while isinstance(goal, Struct) and goal.name == ":" and len(goal.args) == 2:
        module, plain = goal.args
        if not isinstance(module, str) or not isinstance(plain, str | Struct):
            break
        name, arity = (plain, 0) if isinstance(plain, str) else (plain.name, len(plain.args))
        if (name, arity) != (":", 2) and module != engine.source_module.name:
            machine, functor = engine.machine, engine.heap.functor(name, arity)
            meant = machine.definition(machine.module(module), functor, True)
            if meant is None or meant is not machine.definition(engine.source_module, functor, True):
                break
        goal = plain
    return goal


def answer_options(engine: Engine) -> WriteOptions:
    options = engine.write_options(quoted=True, numbervars=True, spacing_next_argument=True)
    options.portray = portray_hook(engine)
    return options


class AnswerText:
    """The conjuncts of an answer. Unless `abbreviated` is set, together they read back as a query."""

    def __init__(self, engine: Engine, solution: Solution, whole: bool = True) -> None:
        self.options = answer_options(engine)
        self.whole = whole
        self.abbreviated = False
        shows_anonymous = engine.flags.get("toplevel_print_anon") != "false"
        self.conjuncts = [
            f"{name} = {self._operand(value)}"
            for name, value in solution.equations()
            if shows_anonymous or name[0] != "_" or name not in solution.values
        ]
        self.conjuncts += [self._text(goal, 999) for goal in solution.residuals]
        self.conjuncts = self.conjuncts or ["true"]

    def _operand(self, value: Term) -> str:
        text = self._text(value, 699)
        return f"({text})" if isinstance(value, str) and self.options.operators.is_operator(value) else text

    def _text(self, term: Term, priority: int) -> str:
        self.options.priority = priority
        self.options.max_depth = 0
        if not self.whole and not _fits(term, 0):
            self.abbreviated = True
            self.options.max_depth = next((depth for depth in ABBREVIATING_DEPTHS if _fits(term, depth)), 1)
        return format_term(term, self.options)

    def __str__(self) -> str:
        return ",\n".join(self.conjuncts)

    def ending(self) -> str:
        """The full stop, after a space if it would run into the last token."""
        return with_full_stop(self.conjuncts[-1][-1])[1:]


def _fits(term: Term, max_depth: int) -> bool:
    """Whether few enough subterms lie within a depth, which is unlimited if 0."""
    pending = [(term, 1)]
    shown = 0
    while pending:
        term, depth = pending.pop()
        shown += not (isinstance(term, Struct) and term.name == CONS)
        if shown > MOST_SUBTERMS_SHOWN:
            return False
        if isinstance(term, Struct) and depth != max_depth:
            pending += [(argument, depth + 1) for argument in term.args]
    return True
