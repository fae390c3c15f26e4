"""What a solver provides. Everything generic (asking, waiting, answers, copying) is built on this."""

from __future__ import annotations

from abc import ABC, abstractmethod
from enum import Enum
from typing import TYPE_CHECKING, ClassVar, NamedTuple

from clp.machine.heap import Attachment, Heap, Word
from clp.machine.memory import Handle, Reversible

if TYPE_CHECKING:
    from clp.solvers.store import Store, Teller
    from clp.terms import Rational, Term


class Verdict(Enum):
    ENTAILED = "true"
    REFUTED = "false"
    UNKNOWN = "unknown"


class Range(NamedTuple):
    """The exact bounds of a numeric variable, as solvers exchange them. None is no bound."""

    low: int | Rational | None = None
    high: int | Rational | None = None
    low_strict: bool = False
    high_strict: bool = False
    integral: bool = False


class Suspension(Reversible):
    """A goal that waits for the first of several events, and is woken once."""

    def __init__(self, heap: Heap, goal: Word) -> None:
        self.heap = heap
        self.goal = heap.hold(goal)
        self.born = self.heap.epoch
        self.waiting = True

    def wake(self) -> None:
        if self.waiting:
            self.heap.remember(self, 0)
            self.waiting = False
            self.heap.wake(self.goal.word)

    def undo(self, token: int) -> None:
        self.waiting = True

    def is_needed(self, token: int, epoch: int) -> bool:
        return self.born < epoch


class SolverVariable(Attachment):
    """What a solver knows of one Prolog variable, kept as that variable's attribute."""

    def __init__(self, solver: Solver) -> None:
        self.shared = False
        self.solver = solver
        self.born = solver.heap.epoch
        """For `Heap.on_backtrack`."""
        self.handle: Handle | None = None
        """The Prolog variable; None for one that is internal to the solver."""

    def attach(self, variable: Word) -> None:
        """Makes this the solver's attribute of an unbound variable, until backtracking."""
        heap = self.solver.heap
        if self.handle is None:
            self.handle = heap.hold(variable)
        heap.put_attribute(variable, self.solver.attribute, heap.box(self))
        if self.shared:
            self.solver.store.joined(variable)

    def bound(self, term: Word) -> bool:
        return self.solver.bound(self, term)

    def range(self) -> Range | None:
        """For a numeric variable, the bounds that the other solvers may rely on."""
        return None

    def narrow(self, bounds: Range) -> bool:
        """Takes in the bounds that the other solvers have found. False fails."""
        return True


class Solver(ABC):
    """One instance serves an engine. A library installs it with `:- solver('python.module:Class')`,
    which defines each of its constraints as a predicate that calls `tell`.

    A solver has no backtracking of its own: it records every change on the heap's trail (`remember`,
    `on_backtrack`, `set_state`) before making it. It holds terms by `Handle`, never as words.
    After an operation returns False or raises, the caller backtracks.
    """

    name: ClassVar[str]
    """The name of the attribute on its variables."""
    constraints: ClassVar[tuple[tuple[str, int], ...]]
    """The name and arity of each constraint that it owns."""
    operators: ClassVar[tuple[tuple[int, str, str], ...]] = ()
    """For a plug-in, the priority, kind and name of each operator that its library exports."""
    is_global: ClassVar[bool] = False
    """Whether its constraints belong to the engine and not to their variables, as CHR's do. A copy of a
    variable then has none of them, and every answer shows what `project` gives for no variables."""

    teller: Teller | None = None
    """If there is one, the constraints' predicates call its `tell`, which compiled code does much faster."""

    def __init__(self, store: Store) -> None:
        self.store = store
        self.heap = store.heap
        self.attribute = store.heap.atom(self.name)

    def variable_of(self, term: Word) -> SolverVariable | None:
        """This solver's attribute of a term, if that is a variable with one."""
        value = self.heap.get_attribute(term, self.attribute)
        found = self.heap.unbox(value) if value else None
        return found if isinstance(found, SolverVariable) else None

    def effort(self) -> tuple[int, int]:
        """How many nodes and failures its searches have had in all, for the toplevel's live line."""
        return 0, 0

    @abstractmethod
    def tell(self, constraint: Word) -> bool:
        """Adds a constraint. False if the store becomes inconsistent."""

    @abstractmethod
    def ask(self, constraint: Word) -> Verdict:
        """Sound, decided once the constraint is ground, and leaves the store as it was."""

    @abstractmethod
    def negate(self, constraint: Word) -> Word:
        """The opposite constraint, as a goal that holds in any module."""

    @abstractmethod
    def watch(self, constraint: Word, goal: Suspension) -> None:
        """Wakes the goal when the answer to `ask` may have changed.

        The store itself wakes it when one of the constraint's variables is unified.
        """

    def watch_variable(self, variable: SolverVariable, goal: Suspension) -> None:
        """Wakes the goal when one of its variables may have lost a value: `X = Term` may then be refuted."""
        return

    @abstractmethod
    def bound(self, variable: SolverVariable, term: Word) -> bool:
        """One of its variables was unified with a term, perhaps another variable. False fails.

        Other variables may be bound already whose turn to be reported has not come.
        """

    def excluded(self, variable: SolverVariable, constant: Word) -> bool:
        """Hears from dif/2 that one of its variables differs from an atomic term. False fails."""
        return True

    def repeat_exclusions(self, variable: SolverVariable) -> bool:
        """Calls `excluded` again for all that it knows of a variable, which has a new solver. False fails."""
        return True

    @abstractmethod
    def project(self, variables: list[Word]) -> list[Term]:
        """Goals that are equivalent to this solver's store as seen from these variables, all its own.

        Each is qualified with a module in which it can be called, and a variable in it is a `Ref`,
        or a new `Var` if it exists only in the solver. The store is left as it was.
        """
