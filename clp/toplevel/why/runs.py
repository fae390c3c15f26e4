"""One run of a goal with some of its constraints left out. library(why) reports each step of it here.

A call is identified by its place in the proof tree, which is the same in every run.
"""

from __future__ import annotations

from enum import Enum
from typing import TYPE_CHECKING

from clp.builtins.database.clauses import clause_referenced
from clp.builtins.registry import builtin
from clp.machine import kind
from clp.machine.storage import records
from clp.machine.transfer import detach
from clp.machine.walks import attributed_variables, is_ground
from clp.solvers.store import Constraint
from clp.terms import Opaque, Struct, Term
from clp.toplevel.interpreter import is_interpreted, procedure_of

if TYPE_CHECKING:
    from clp.builtins.engine import Engine
    from clp.machine.heap import Word
    from clp.machine.memory import Handle
    from clp.machine.program.clauses import Clause
    from clp.machine.program.procedures import Procedure
    from clp.toplevel.why.description import Describer, Description

# Constraints that libraries define in Prolog, on top of those that a solver owns.
DERIVED_CONSTRAINTS = frozenset(
    """cardinality tell sat dif {} ::
    fd_domain fd_domain_bool fd_reified_in fd_prime fd_not_prime fd_cardinality fd_at_least_one fd_at_most_one
    fd_only_one fd_all_different fd_element fd_element_var fd_atmost fd_atleast fd_exactly fd_relation
    fd_relationc""".split()
)
# On variables, each of these counts as one constraint, whatever its goal goes on to do.
DELAYING = frozenset({("freeze", 2), ("when", 2), ("whenever", 2)})
LABELINGS = frozenset(
    {
        ("label", 1),
        ("labeling", 2),
        ("indomain", 1),
        ("fd_labeling", 1),
        ("fd_labeling", 2),
        ("fd_labelingff", 1),
    }
)
# These fail where the objective has no bound, as it may not once constraints are left out.
OPTIMISATIONS = frozenset({("minimize", 1), ("maximize", 1), ("inf", 2), ("inf", 4), ("sup", 2), ("sup", 4)})
OPTIMISED_GOALS = frozenset({("minimize", 2), ("maximize", 2), ("fd_minimize", 2), ("fd_maximize", 2)})


class Role(Enum):
    """What library(why) does with a goal."""

    CONSTRAINT = "constraint"
    LEFT_OUT = "left_out"
    CLAUSES = "clauses"
    FACTS = "facts"
    """Each constant that one of its facts gives a constrained variable is a constraint of its own."""
    LABELING = "labeling"
    OPTIMISATION = "optimisation"
    OPTIMISED_GOAL = "optimised_goal"
    BUILTIN = "builtin"


class TooLong(BaseException):
    """The run has taken more steps than it may."""


class Frame(Opaque):
    """The body of a clause, or the whole goal if `clause` is None."""

    def __init__(self, call: Call, clause: Clause | None, key: int) -> None:
        self.call = call
        self.clause = clause
        self.key = key
        self.visits: dict[tuple[int, ...], int] = {}
        """How often this branch has reached each place, as maplist/2 does many times."""


class Call(Opaque):
    def __init__(
        self, frame: Frame | None, path: tuple[int, ...], key: int, goal: Handle, progress: int
    ) -> None:
        self.frame = frame
        self.path = path
        """The argument positions that lead to the goal from the clause's body, or from the fact."""
        self.key = key
        self.goal = goal
        self.progress = progress
        """How many calls came before it on its branch."""
        self.depth: int = 0 if frame is None else frame.call.depth + 1
        self.role = Role.BUILTIN
        self.is_constrained = self.is_labeling = False
        self.matches = 0
        self.is_guarded = False
        """Whether it is a recursive predicate for which several clauses match."""
        self.has_succeeded = False
        self.furthest: Call | None = None
        """Among the calls under it that never succeeded, the one that failed furthest along."""
        self.unmatched: Call | None = None
        """Among the same, the deepest for which no clause matched."""


class Run:
    def __init__(self, reruns: Reruns, left_out: set[int], goal: Handle) -> None:
        self.reruns = reruns
        self.left_out = left_out
        self.root = Call(None, (), 0, goal, 0)
        self.seen: dict[int, None] = {}
        """The constraints that were told, in order."""
        self.told: list[Handle] = []
        """Those on the current branch."""
        self.branch: list[None] = []
        self.steps = 0
        self.describer: Describer | None = None
        self.wanted: set[int] = set()
        self.descriptions: dict[int, Description] = {}

    def failed_on_constraints(self) -> bool:
        furthest = self.root.furthest
        return self.root.has_succeeded or (furthest is not None and furthest.is_constrained)


class Reruns:
    """What the runs of one goal have in common."""

    def __init__(self, engine: Engine) -> None:
        self.engine = engine
        self.constraints: set[int] = set()
        self.fact_calls: set[int] = set()
        """Once a call is known as one of these two, it stays so, however free its variables are."""
        self.is_faithful = False
        """Whether labeling and optimisation run as written, and not as a search for any solution."""
        self.most_steps = 1 << 62
        self.recursive: dict[Procedure, bool] = {}

    def is_recursive(self, procedure: Procedure) -> bool:
        if procedure not in self.recursive:
            heap = self.engine.heap
            rules = [each for each in procedure.store().living() if each.is_rule]
            pending: list[Term] = [detach(heap, heap.arg(records.load(heap, each), 1)) for each in rules]
            found = False
            while pending and not found:
                if isinstance(term := pending.pop(), Struct):
                    found = (term.name, len(term.args)) == (procedure.name, procedure.arity)
                    pending += term.args
            self.recursive[procedure] = found
        return self.recursive[procedure]


class Running:
    """The runs in progress, innermost last, as a goal that is being explained may call why/2 itself."""

    def __init__(self, engine: Engine) -> None:
        self.runs: list[Run] = []


def _is_equation(engine: Engine, run: Run, goal: Word) -> bool:
    """Whether a unification ties constrained variables or numbers, as opposed to building terms."""
    heap = engine.heap
    sides = heap.args(goal)
    if any(heap.is_compound(side) for side in sides) or not run.seen:
        return False
    if all(heap.kind(side) & kind.NUMBER for side in sides):
        return sides[0] != sides[1]
    plain = [side for side in sides if heap.is_variable(side) and not heap.is_attributed(side)]
    return not plain and any(heap.is_attributed(side) for side in sides)


def _role(engine: Engine, run: Run, call: Call, goal: Word, module: Word) -> Role:
    reruns = run.reruns
    procedure = procedure_of(engine, goal, module)
    if call.key in reruns.constraints:
        return Role.CONSTRAINT
    if procedure is None:
        return Role.BUILTIN
    if is_interpreted(engine, goal, module):
        if call.key not in reruns.fact_calls:
            if not call.is_constrained or any(each.is_rule for each in procedure.store().living()):
                return Role.CLAUSES
            reruns.fact_calls.add(call.key)
        return Role.FACTS
    name, key = procedure.name, (procedure.name, procedure.arity)
    if (
        isinstance(procedure.foreign, Constraint)
        or "$solved_by" in procedure.properties
        or (
            procedure.module.library
            and procedure.module is not engine.machine.system
            and (name in DERIVED_CONSTRAINTS or name.startswith("#"))
        )
    ):
        return Role.CONSTRAINT
    if procedure.module.library and key in DELAYING and not is_ground(engine.heap, engine.heap.arg(goal, 0)):
        return Role.CONSTRAINT
    if procedure.module.library and key == ("foreach", 2) and call.is_constrained:
        return Role.CONSTRAINT
    if key == ("=", 2) and _is_equation(engine, run, goal):
        return Role.CONSTRAINT
    if procedure.module.library and key in LABELINGS:
        call.is_constrained = call.is_labeling = True
        return Role.BUILTIN if reruns.is_faithful else Role.LABELING
    if procedure.module.library and key in OPTIMISATIONS and run.left_out:
        return Role.OPTIMISATION
    if procedure.module.library and key in OPTIMISED_GOALS and not reruns.is_faithful:
        return Role.OPTIMISED_GOAL
    return Role.BUILTIN


@builtin("$why_call(+term, +term, +value, +list(integer), -value, -atom)")
def begin_call(engine: Engine, goal: Word, module: Word, frame: Frame, steps: list[int]) -> tuple[Call, str]:
    heap, run = engine.heap, engine.part(Running).runs[-1]
    run.steps += 1
    if run.steps > run.reruns.most_steps:
        raise TooLong
    path = tuple(reversed(steps))
    visits = frame.visits.get(path, 0)
    heap.on_backtrack(frame.visits.__setitem__, path, visits)
    frame.visits[path] = visits + 1
    call = Call(frame, path, hash((frame.key, path, visits)), heap.hold(goal), len(run.branch))
    heap.on_backtrack(run.branch.pop)
    run.branch.append(None)
    call.is_constrained = bool(attributed_variables(heap, goal))
    call.role = _role(engine, run, call, goal, module)
    # A test that picks the clause of a recursion is the program's control. Without it, that would not end.
    if call.role is Role.CONSTRAINT and frame.call.is_guarded and call.key not in run.reruns.constraints:
        call.role = Role.BUILTIN if is_ground(heap, goal) else call.role
    if call.role is Role.CONSTRAINT:
        run.reruns.constraints.add(call.key)
        if call.key in run.left_out:
            return call, Role.LEFT_OUT.value
        call.is_constrained = True
        run.seen[call.key] = None
        heap.on_backtrack(run.told.pop)
        run.told.append(call.goal)
    if run.describer is not None and call.key in run.wanted and call.key not in run.descriptions:
        run.descriptions[call.key] = run.describer.describe(call)
    return call, call.role.value


@builtin("$why_matches(+value, +term, +term, +integer)")
def note_matches(engine: Engine, call: Call, goal: Word, module: Word, count: int) -> None:
    procedure = procedure_of(engine, goal, module)
    call.matches = count
    reruns = engine.part(Running).runs[-1].reruns
    call.is_guarded = count > 1 and procedure is not None and reruns.is_recursive(procedure)


@builtin("$why_frame(+value, +term, -value)")
def enter_clause(engine: Engine, call: Call, reference: Word) -> Frame:
    clause = clause_referenced(engine.heap, reference)
    call.matches = call.matches or 1
    # Restoring the database replaces clauses by copies, so a clause is known by its content.
    return Frame(call, clause, hash((call.key, clause.data, clause.line, *map(repr, clause.constants or ()))))


@builtin("$why_exit(+value)")
def exit_call(call: Call) -> None:
    call.has_succeeded = True


@builtin("$why_fail(+value)")
def fail_call(engine: Engine, call: Call) -> bool:
    """Passes the blame up. Running out of further solutions is no cause of failure."""
    if call.has_succeeded or call.frame is None:
        return False
    parent = call.frame.call
    furthest = call.furthest or call
    if parent.furthest is None or furthest.progress > parent.furthest.progress:
        parent.furthest = furthest
    unmatched = call if call.role in (Role.CLAUSES, Role.FACTS) and not call.matches else call.unmatched
    if unmatched is not None and (parent.unmatched is None or unmatched.depth > parent.unmatched.depth):
        parent.unmatched = unmatched
    return False


@builtin("$why_is_known(+value, +list(integer))")
def is_known_constraint(engine: Engine, frame: Frame, steps: list[int]) -> bool:
    return hash((frame.key, tuple(reversed(steps)), 0)) in engine.part(Running).runs[-1].reruns.constraints


@builtin("$why_is_relaxed")
def is_relaxed(engine: Engine) -> bool:
    return bool(engine.part(Running).runs[-1].left_out)


@builtin("$why_solved")
def solved(engine: Engine) -> None:
    engine.part(Running).runs[-1].root.has_succeeded = True


@builtin("$why_told(-list)")
def told(engine: Engine) -> list[Word]:
    """The constraints that labeling is to show satisfiable."""
    run = engine.part(Running).runs[-1]
    return [] if run.reruns.is_faithful else [handle.word for handle in run.told]
