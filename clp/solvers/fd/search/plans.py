"""The options of labeling/2, and the builtins by which library(clpfd) runs its searches."""

from __future__ import annotations

from time import monotonic
from typing import TYPE_CHECKING

from clp.builtins.modes import TYPES
from clp.builtins.registry import builtin
from clp.machine.heap import Heap, Ref, Word
from clp.solvers.fd.search import strategy
from clp.solvers.fd.search.depth_first import Search, finite_variables
from clp.solvers.fd.search.heuristics import Heuristic
from clp.solvers.fd.solver import space_of
from clp.solvers.fd.values.ranges import INF, SUP, Bound
from clp.solvers.store import Store
from clp.terms import errors
from clp.terms.values import Opaque

if TYPE_CHECKING:
    from clp.builtins.engine import Engine
    from clp.solvers.fd.kernel.space import Space
    from clp.solvers.fd.kernel.variable import Variable

OPTIONS = {
    ("leftmost", 0): ("selection", strategy.LEFTMOST),
    ("ff", 0): ("selection", strategy.FF),
    ("ffc", 0): ("selection", strategy.FFC),
    ("min", 0): ("selection", strategy.MIN),
    ("max", 0): ("selection", strategy.MAX),
    ("max_regret", 0): ("selection", strategy.MAX_REGRET),
    ("dom_wdeg", 0): ("selection", strategy.DOM_WDEG),
    ("anti_first_fail", 0): ("selection", strategy.ANTI_FIRST_FAIL),
    ("occurrence", 0): ("selection", strategy.OCCURRENCE),
    ("random", 1): ("selection", strategy.RANDOM),
    ("random_variable", 1): ("selection", strategy.RANDOM),
    ("up", 0): ("order", strategy.UP),
    ("down", 0): ("order", strategy.DOWN),
    ("middle", 0): ("order", strategy.MIDDLE),
    ("median", 0): ("order", strategy.MEDIAN),
    ("outer", 0): ("order", strategy.OUTER),
    ("random_value", 1): ("order", strategy.RANDOM),
    ("step", 0): ("branching", strategy.STEP),
    ("enum", 0): ("branching", strategy.ENUM),
    ("bisect", 0): ("branching", strategy.BISECT),
    ("solver", 1): ("solver", 0),
    ("upto_ground", 0): ("consistency", 0),
    ("restarts", 0): ("restarts", 100),
    ("restarts", 1): ("restarts", 0),
    ("discrepancy", 1): ("discrepancy", 0),
    ("time_out", 2): ("time_out", 0),
}
"""The setting that each option makes, and its value unless the option's argument gives that."""
LARGEST_LIMIT = 1 << 40
# After this many improvements in a row that took next to no search, each asks for twice the gain.
EASY_IMPROVEMENTS = 16


class Plan(Opaque):
    """One call of labeling/2."""

    def __init__(self, space: Space, options: Word, variables: Word) -> None:
        self.space = space
        self.settings: dict[str, int] = {}
        self.seed = 0
        self.objectives: list[Word] = []
        self.outcome: list[Word] = []
        """The term that hears how the search ended, if it may be cut short."""
        self.read_options(options)
        self.signs = [-1 if space.heap.name(objective) == "max" else 1 for objective in self.objectives]
        if self.objectives and "discrepancy" in self.settings and not self.outcome:
            self.outcome.append(space.heap.make_variable())
        self.variables = finite_variables(space, variables)
        limit = self.settings.get("time_out")
        self.deadline = 0.0 if limit is None else monotonic() + limit / 1000
        self.timed_out = False
        self.incumbent: list[Bound] | None = None
        """The values of the variables in the best solution so far."""

    def read_options(self, options: Word) -> None:
        heap = self.space.heap
        named: dict[str, str] = {}
        for option in heap.items(options):
            if heap.is_variable(option):
                raise errors.instantiation_error()
            key = (heap.name(option), heap.arity(option)) if heap.functor_of(option) else ("", 0)
            if key in (("min", 1), ("max", 1)):
                self.objectives.append(option)
                continue
            if key not in OPTIONS:
                raise errors.domain_error("labeling_option", Ref(option))
            setting, value = OPTIONS[key]
            if setting in named:
                fault = "nonrepeating" if named[setting] == key[0] else "consistent"
                raise errors.domain_error(fault + "_labeling_options", Ref(options))
            named[setting] = key[0]
            if value == strategy.RANDOM:
                self.seed += TYPES["integer"].take(heap, heap.arg(option, 0))
            elif setting == "solver":
                if TYPES["atom"].take(heap, heap.arg(option, 0)) not in ("native", "cpsat"):
                    raise errors.domain_error("labeling_option", Ref(option), "the solver is native or cpsat")
            elif key[1]:
                value = min(TYPES["natural"].take(heap, heap.arg(option, 0)), LARGEST_LIMIT)
            if setting == "time_out":
                self.outcome.append(heap.arg(option, 1))
            self.settings[setting] = value

    def search(self) -> Search:
        settings = self.settings
        heuristic = Heuristic(
            self.variables, settings.get("selection", 0), settings.get("order", 0), self.seed
        )
        search = Search(self.space, heuristic, settings.get("branching", 0))
        search.deadline = self.deadline
        search.restart_scale = settings.get("restarts", 0)
        search.discrepancies = settings.get("discrepancy", -1)
        search.limited = bool(search.deadline or search.restart_scale or search.discrepancies >= 0)
        return search


class Descent(Opaque):
    """Branch and bound toward the least value of one variable, in one or more searches."""

    def __init__(self, plan: Plan, objective: Variable, sign: int) -> None:
        self.sign = sign
        """-1 if the variable is the opposite of what the program maximises."""
        self.plan = plan
        self.objective = objective
        self.floor: Bound = INF
        """No solution is below it."""
        self.best: Bound = SUP
        self.search: Search | None = None
        self.streak = self.failures = 0

    def next_search(self) -> Search | None:
        """Another search, unless the last one has proved the best solution optimal or ran out of time."""
        if self.search is not None:
            self.plan.timed_out = self.search.timed_out
            self.floor = self.search.ceiling + 1
            if self.plan.timed_out or self.floor >= self.best:
                return None
        self.streak = 0
        self.search = search = self.plan.search()
        search.limited = True
        search.objective = self.objective
        search.ceiling = self.best - 1
        return search

    def improve(self) -> None:
        """Takes note of the solution that the search has just found."""
        assert self.search is not None
        if self.objective.size > 1:
            raise errors.instantiation_error("labeling the variables does not fix the expression to optimise")
        self.best = self.objective.low()
        if self.plan.outcome:
            self.plan.incumbent = [variable.low() for variable in self.plan.variables]
        failures = self.plan.space.failures
        self.streak = self.streak + 1 if failures - self.failures <= len(self.plan.variables) else 0
        self.failures = failures
        gain = 1 << max(self.streak - EASY_IMPROVEMENTS, 0)
        self.search.ceiling = min(max(self.best - gain, self.floor), self.best - 1)


@builtin("$fd_only_atoms(+list)")
def only_atoms(heap: Heap, options: list[Word]) -> bool:
    return all(map(heap.is_atom, options))


@builtin("$fd_plan(+term, +term, -term, -list, -list)")
def plan(engine: Engine, options: Word, variables: Word) -> tuple[Word, list[Word], list[Word]] | None:
    made = Plan(space_of(engine), options, variables)
    return (engine.heap.box(made), made.objectives, made.outcome) if made.space.propagate() else None


@builtin("$fd_search(+term, -term)")
def new_search(heap: Heap, plan: Word) -> Word:
    return heap.box(heap.unbox(plan).search())


@builtin("$fd_start(+term)")
def start(heap: Heap, search: Word) -> bool:
    return bool(heap.unbox(search).start(search))


@builtin("$fd_continue(+term, +integer)")
def go_on(heap: Heap, search: Word, positions: int) -> bool:
    return bool(heap.unbox(search).go_on(search, positions, True))


@builtin("$fd_timed_out(+term)")
def timed_out(heap: Heap, search: Word) -> bool:
    return bool(heap.unbox(search).timed_out)


@builtin("$fd_descent(+term, +term, +list, -term)")
def descent(heap: Heap, plan: Word, objective: Word, later: list[Word]) -> Word:
    made = heap.unbox(plan)
    return heap.box(Descent(made, made.space.variable(objective), made.signs[-1 - len(later)]))


@builtin("$fd_next_search(+term, -term)")
def next_search(heap: Heap, descent: Word) -> Word | None:
    search = heap.unbox(descent).next_search()
    return None if search is None else heap.box(search)


@builtin("$fd_improve(+term)")
def improve(engine: Engine, descent: Word) -> None:
    made: Descent = engine.heap.unbox(descent)
    made.improve()
    engine.part(Store).best_cost = made.sign * int(made.best)


@builtin("$fd_best(+term, -integer)")
def best(heap: Heap, descent: Word) -> int | None:
    value = heap.unbox(descent).best
    return None if value is SUP else int(value)


@builtin("$fd_conclude(+term, -atom)")
def conclude(heap: Heap, plan: Word) -> str | None:
    made: Plan = heap.unbox(plan)
    if made.incumbent is None:
        return "time_out" if made.timed_out else None
    pairs = zip(made.variables, made.incumbent, strict=True)
    if not (all(variable.keep_between(value, value) for variable, value in pairs) and made.space.propagate()):
        return None
    return "success" if made.timed_out or "discrepancy" in made.settings else "optimality"
