"""Runs tasks in a worker. The problem is posted once, and stays for the tasks that follow."""

from __future__ import annotations

import threading
from time import thread_time

from clp.machine.heap import Word
from clp.machine.query import Query
from clp.machine.transfer import put
from clp.parallel.problem import Model, install, to_text
from clp.parallel.program import is_writable, qualified
from clp.parallel.slices import Ambiguous, Slice
from clp.parallel.subproblems import Report, Task
from clp.solvers.fd.kernel.variable import Variable
from clp.solvers.fd.search.plans import Plan
from clp.solvers.fd.search.rows import Packed
from clp.solvers.fd.solver import space_of
from clp.system.boot import dismantle, new_engine
from clp.terms import Struct, Term, Var, errors, make_list

NO_ROWS: Packed = (0, b"", [])


class Abandoned(BaseException):
    """Nobody waits for the task any more."""


class Worker:
    """An engine that holds one problem."""

    def __init__(self, text: str) -> None:
        self.text = text
        self.engine = new_engine()
        self.model: Model | None = None
        self.posting: Query | None = None
        self.plan: Plan | None = None
        """None if the constraints have no solution."""
        self.has_goals = False

    def post(self, with_goals: bool) -> None:
        assert self.model is not None
        heap, model = self.engine.heap, self.model
        if self.posting is not None:
            self.posting.close()
        self.has_goals = with_goals and bool(model.goals)
        goals = model.constraints + (model.goals if with_goals else [])
        self.plan, self.posting = None, Query(self.engine.machine)
        words: dict[Var, Word] = {}
        options, labeled, costs = [
            put(heap, term, words) for term in (model.options, model.variables, model.costs)
        ]
        self.posting.start(put(heap, in_library("post", make_list(goals)), words))
        if self.posting.next():
            if self.has_goals and self.posting.may_have_more():
                raise Ambiguous
            space = space_of(self.engine)
            self.costs = [space.variable(cost) for cost in heap.items(costs)]
            self.plan = Plan(space, options, labeled)
            if not self.has_goals and all(
                isinstance(goal, Struct) and goal.args[:1] == ("clpfd",) for goal in goals
            ):
                spare_bindings(self.plan.variables)

    def prepare(self) -> None:
        self.model = install(self.engine, self.text)
        try:
            self.post(True)
        except Ambiguous:
            self.post(False)

    def run(self, task: Task) -> Report:
        began = thread_time()
        try:
            if self.model is None:
                self.prepare()
                began = thread_time()
            try:
                report = self.search(task)
            except Ambiguous:
                # From now on the goals are left to the caller, which runs them on each solution anyway.
                self.post(False)
                report = self.search(task)
        except errors.PrologError as problem:
            self.text = ""  # half a problem must not pass for all of it
            report = Report(NO_ROWS, [], error=ball_text(problem))
        return report._replace(seconds=thread_time() - began)

    def search(self, task: Task) -> Report:
        if self.plan is None:
            return Report(NO_ROWS, [])
        space = self.plan.space
        nodes, failures = space.nodes, space.failures
        made = Slice(self.plan, self.costs, task)
        start = "resumed" if task.subproblem else "fresh"
        noting = "checked" if self.has_goals or task.objective is not None else "plain"
        error = None
        try:
            self.engine.run(in_library("explore", made, start, noting))
        except errors.PrologError as problem:
            error = ball_text(problem)
        made.search.postpone = None
        ceiling = None if made.best is None else int(made.search.ceiling)
        effort = space.nodes - nodes, space.failures - failures
        return Report(made.rows.packed(), made.remainder(), made.best, ceiling, *effort, error=error)

    def abandon(self) -> None:
        """Stops the running task at its next poll. Another thread calls it."""
        self.text = ""
        self.engine.heap.alarms.insert(0, (0.0, Abandoned()))

    def close(self) -> None:
        self.engine.heap.alarms.clear()
        if self.posting is not None:
            self.posting.close()
        dismantle(self.engine)


def spare_bindings(variables: list[Variable]) -> None:
    """A worker reads values from domains, so it need not bind a Prolog variable that no goal mentions."""
    for variable in variables:
        is_alone = not variable.shared and variable.group is None
        if is_alone and all(propagator.origin is None for propagator in variable.propagators()):
            variable.handle = None


def in_library(name: str, *arguments: Term) -> Term:
    return qualified("$parallel", Struct(name, arguments))


def ball_text(problem: errors.PrologError) -> str:
    return to_text(
        problem.term if is_writable(problem.term) else errors.representation_error("exception").term
    )


def worker_for(text: str) -> Worker:
    """A pool hands its tasks nothing that lasts, so each of its threads carries its own engine."""
    belongings = vars(threading.current_thread())
    worker: Worker | None = belongings.get("clp_worker")
    if worker is None or worker.text != text:
        if worker is not None:
            belongings.pop("clp_worker").close()
        worker = belongings["clp_worker"] = Worker(text)
    return worker


def run_task(text: str, task: Task) -> Report:
    return worker_for(text).run(task)
