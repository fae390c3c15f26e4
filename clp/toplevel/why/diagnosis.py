"""Finds a minimal set of a goal's constraints with which it still fails."""

from __future__ import annotations

from enum import Enum
from time import monotonic
from typing import TYPE_CHECKING, NamedTuple

from clp.machine.query import Query
from clp.terms import Struct
from clp.terms.errors import Halt, PrologError
from clp.toplevel.deadlines import ends_within
from clp.toplevel.why.description import Describer, Description
from clp.toplevel.why.rehearsal import Snapshot, unobserved
from clp.toplevel.why.runs import Call, Frame, Reruns, Role, Run, Running, TooLong

if TYPE_CHECKING:
    from clp.builtins.engine import Engine
    from clp.machine.heap import Word

PATIENCE_S = 60.0
"""After this long, a conflict is reported without being made smaller."""
LEAST_RUN_LIMIT_S = 3.0
LEAST_STEP_LIMIT = 20_000
SLOWDOWN_ALLOWED = 10


class Outcome(Enum):
    FAILED = 1
    PASSED = 2
    """It succeeded, or got to something other than a failure, such as an error."""
    UNKNOWN = 3


class Finding(NamedTuple):
    cause: str
    """conflict, no_clause, failed, or unknown."""
    members: list[Description]
    is_minimal: bool = True


class Diagnosis:
    def __init__(self, engine: Engine, goal: Word, named: dict[str, Word]) -> None:
        self.engine = engine
        self.goal = goal
        self.named = named
        self.reruns = Reruns(engine)
        self.snapshot = Snapshot(engine)
        self.time_limit: float | None = None

    def solves(self, goal: Word) -> bool:
        try:
            with Query(self.engine.machine) as query:
                query.start(goal)
                return query.next()
        except Halt:
            return True
        finally:
            self.snapshot.restore()

    def rerun(self, left_out: set[int], wanted: set[int] | None = None) -> tuple[Outcome, Run]:
        heap, runs = self.engine.heap, self.engine.part(Running).runs
        run = Run(self.reruns, left_out, heap.hold(self.goal))
        if wanted is not None:
            run.wanted, run.describer = wanted, Describer(self.engine, self.goal, self.named)
        goal = heap.make_compound("$why_run", [self.goal, heap.box(Frame(run.root, None, 0))])
        goal = heap.make_pair(heap.colon, self.engine.machine.system.atom, goal)
        solved: list[bool] = []
        runs.append(run)
        try:
            ends_within(
                heap, self.time_limit if wanted is None else None, lambda: solved.append(self.solves(goal))
            )
        except TooLong:
            pass
        except PrologError as problem:
            match problem.term:
                case Struct("error", (Struct("resource_error", _), _)):
                    pass
                case "time_limit_exceeded":
                    raise
                case _:
                    solved.append(True)
        finally:
            runs.pop()
        return (Outcome.UNKNOWN if not solved else Outcome.PASSED if solved[0] else Outcome.FAILED), run

    def find(self) -> Finding | None:
        started = monotonic()
        if self.solves(self.goal):
            return None
        self.time_limit = PATIENCE_S / 4 + SLOWDOWN_ALLOWED * (monotonic() - started)
        for self.reruns.is_faithful in (False, True):
            started = monotonic()
            outcome, run = self.rerun(set())
            if outcome is Outcome.FAILED:
                break
        else:
            return Finding("unknown", [])
        if run.failed_on_constraints() and run.seen:
            self.time_limit = LEAST_RUN_LIMIT_S + SLOWDOWN_ALLOWED * (monotonic() - started)
            self.reruns.most_steps = LEAST_STEP_LIMIT + SLOWDOWN_ALLOWED * run.steps
            return self.smallest_conflict(run)
        culprit = run.root.unmatched or run.root.furthest
        if culprit is None:
            return Finding("unknown", [])
        return Finding(
            "no_clause" if culprit is run.root.unmatched else "failed", self.described(set(), [culprit.key])
        )

    def smallest_conflict(self, failing: Run) -> Finding:
        """Leaves constraints out, many at a time while that works, for as long as the goal still fails.

        Each one that stays has been seen to let the goal through when left out of a larger set.
        """
        needed: set[int] = set()
        doubtful: list[int] = []
        is_minimal = True
        give_up_at = monotonic() + PATIENCE_S
        count = len(failing.seen) // 2
        while candidates := [key for key in failing.seen if key not in needed]:
            if monotonic() > give_up_at:
                is_minimal = False
                break
            dropped = candidates[: max(count, 1)]
            outcome, run = self.rerun(failing.left_out.union(dropped))
            if outcome is Outcome.FAILED and run.failed_on_constraints():
                failing, count = run, 2 * len(dropped)
            elif len(dropped) == 1:
                needed.update(dropped)
                doubtful += dropped if outcome is Outcome.UNKNOWN else []
            else:
                count = len(dropped) // 2
        # The set is now as small as it easily gets, so the runs that were stopped are worth more time.
        assert self.time_limit is not None
        give_up_at = min(give_up_at, monotonic() + SLOWDOWN_ALLOWED * self.time_limit)
        for key in doubtful:
            if key in failing.seen and is_minimal:
                self.time_limit = max(give_up_at - monotonic(), 0.001)
                outcome, run = self.rerun(failing.left_out | {key})
                if outcome is Outcome.FAILED and run.failed_on_constraints():
                    failing = run
                is_minimal = outcome is not Outcome.UNKNOWN
        keys = list(failing.seen)
        last = failing.root.furthest
        if last is not None and not failing.root.has_succeeded and _is_culprit_too(last):
            keys.append(last.key)
        return Finding("conflict", self.described(failing.left_out, keys), is_minimal)

    def described(self, left_out: set[int], keys: list[int]) -> list[Description]:
        found = self.rerun(left_out, set(keys))[1].descriptions
        return [found[key] for key in dict.fromkeys(keys) if key in found]


def _is_culprit_too(call: Call) -> bool:
    """Whether it is a goal that the constraints made fail, such as member/2 on one of their variables."""
    return call.role is not Role.CONSTRAINT and not call.is_labeling


def diagnose(engine: Engine, goal: Word, named: dict[str, Word]) -> Finding | None:
    """Why a module-qualified goal fails, or None if it does not. `named` gives names to its variables."""
    with Query(engine.machine), unobserved(engine):
        return Diagnosis(engine, goal, named).find()
