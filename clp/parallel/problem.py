"""A labeling problem as text: its variables, their constraints, and the program that those need.

What cannot travel is left out. The workers then find too many solutions, never too few, and the
caller's store rejects the wrong ones.
"""

from __future__ import annotations

import os
from typing import TYPE_CHECKING, NamedTuple

from clp.machine.heap import Word
from clp.machine.transfer import get
from clp.machine.walks import attributed_variables, is_acyclic, term_variables
from clp.parallel.program import Program, qualified
from clp.solvers.fd.predicates.custom import Waker
from clp.solvers.fd.solver import space_of
from clp.syntax.operators import standard_operators
from clp.syntax.reader import ReadOptions, read_term
from clp.syntax.writer import WriteOptions, format_term
from clp.system.library import STDLIB
from clp.system.loader import Loader
from clp.terms import Struct, Term, Var, errors, indicator, make_list, split_list, variables
from clp.version import VERSION

if TYPE_CHECKING:
    from clp.builtins.engine import Engine

FLAGS = (
    "occurs_check",
    "prefer_rationals",
    "float_overflow",
    "float_zero_div",
    "float_undefined",
    "iso",
    "stack_limit",
)


class Problem(NamedTuple):
    text: str
    is_whole: bool
    """Whether nothing was left out."""
    has_goals: bool
    """Whether Prolog goals take part, which may succeed twice and so lead to one solution twice."""
    is_closed: bool
    """Whether it is all finite domains on the labeled variables, so that a solution needs no second check."""


class Model(NamedTuple):
    """A problem as a worker has read it."""

    options: Term
    variables: Term
    costs: Term
    constraints: list[Term]
    goals: list[Term]


def to_text(term: Term) -> str:
    names = {variable: f"_{number}" for number, variable in enumerate(variables(term))}
    return format_term(
        term, WriteOptions(standard_operators(), quoted=True, ignore_ops=True, variable_names=names)
    )


def from_text(text: str) -> Term:
    return read_term(text, ReadOptions(standard_operators())).term


def describe(engine: Engine, options: Word, labeled: Word, costs: Word, residue: Word) -> Problem:
    """`residue` is the list of the goals that describe the variables and the costs."""
    heap, machine, space = engine.heap, engine.machine, space_of(engine)
    names: dict[Word, Var] = {}
    program = Program(engine)
    custom = custom_propagators(engine, residue)
    constraints: list[Term] = []
    goals: list[Term] = []
    is_whole = True
    for word in heap.items(residue):
        goal = get(heap, word, names)
        if not is_acyclic(heap, word):
            is_whole = False
        elif word in custom:
            assert isinstance(goal, Struct)
            watched = [get(heap, variable, names) for variable in custom[word]]
            goal = reposting(goal.args[1], watched)
            runner = machine.procedure(machine.module("clpfd"), heap.functor("run_propagator", 2))
            if program.admit(goal, runner):
                goals.append(goal)
            else:
                is_whole = False
        else:
            procedure = program.resolve(goal, machine.user)[2]
            if procedure is None or not procedure.module.library or not program.admit(goal):
                is_whole = False
            elif procedure.module.name == "clpfd" or procedure.name == "dif":
                constraints.append(goal)
            else:
                goals.append(goal)
    empty = [each for each in program.without_clauses() if not each.module.library]
    directives: list[Term] = [
        *[
            Struct("dynamic", (qualified(each.module.name, indicator(each.name, each.arity)),))
            for each in empty
        ],
        *[Struct("set_prolog_flag", (name, engine.flags[name])) for name in FLAGS if name in engine.flags],
    ]
    parts = (
        VERSION,
        make_list([heap.name(atom) for atom in space.atoms]),
        make_list([library.replace(os.sep, "/") for library in program.libraries]),
        make_list([Struct("import", entry) for entry in program.imports]),
        make_list(program.all_clauses()),
        make_list(directives),
        *[get(heap, word, names) for word in (options, labeled, costs)],
        make_list(constraints),
        make_list(goals),
    )
    is_closed = (
        is_whole
        and not goals
        and heap.deref(costs) == heap.nil
        and set(term_variables(heap, residue)) <= set(term_variables(heap, labeled))
    )
    return Problem(to_text(Struct("problem", parts)), is_whole, bool(goals), is_closed)


def custom_propagators(engine: Engine, residue: Word) -> dict[Word, list[Word]]:
    """For the goal that shows each propagator written in Prolog, the variables that wake it."""
    space = space_of(engine)
    found: dict[Word, list[Word]] = {}
    for word in attributed_variables(engine.heap, residue):
        variable = space.find(word)
        for member in (variable.group or [variable]) if variable else []:
            for propagator in member.propagators():
                if isinstance(propagator, Waker) and propagator.origin is not None:
                    found.setdefault(propagator.origin.goal.word, []).append(word)
    return found


def reposting(constraint: Term, watched: list[Term]) -> Term:
    propagator = Var()
    goal: Term = "true"
    for variable in watched:
        goal = Struct(",", (Struct("init_propagator", (variable, propagator)), goal))
    return qualified("clpfd", Struct(",", (Struct("make_propagator", (constraint, propagator)), goal)))


def install(engine: Engine, text: str) -> Model:
    """Gives a fresh engine the program of a problem."""
    heap, machine, loader = engine.heap, engine.machine, engine.part(Loader)
    problem = from_text(text)
    assert isinstance(problem, Struct)
    if problem.args[0] != VERSION:
        message = f"a worker has clp {VERSION}; install the same version on all of them"
        raise errors.domain_error("clp_version", problem.args[0], message)
    atoms, libraries, imports, clauses, directives = [split_list(part)[0] for part in problem.args[1:6]]
    for library in ("solvers/clpfd.pl", "solvers/clpfd/parallel.pl", *libraries):
        loader.load_file(os.path.join(STDLIB, *str(library).split("/")), machine.system, again=False)
    # Values travel as codes, so atoms must get the ones that they have in the caller.
    for atom in atoms:
        space_of(engine).code(heap.atom(str(atom)))
    loader.load_terms(clauses, machine.user)
    for entry in imports:
        match entry:
            case Struct("import", (str(caller), str(name), int(arity), str(home))):
                machine.module(caller).imports[heap.functor(name, arity)] = machine.module(home)
    for directive in directives:
        engine.run(directive)
    options, labeled, costs, constraints, goals = problem.args[6:]
    return Model(options, labeled, costs, split_list(constraints)[0], split_list(goals)[0])
