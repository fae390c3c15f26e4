"""The builtins by which library(clpfd/cpsat) translates the store and asks for solutions."""

from __future__ import annotations

from importlib import import_module
from typing import TYPE_CHECKING

from clp.builtins.registry import builtin
from clp.machine.transfer import put
from clp.solvers.fd.cpsat.constraints import translate
from clp.solvers.fd.cpsat.model import Model
from clp.solvers.fd.cpsat.reader import Reader
from clp.solvers.fd.cpsat.search import Call, Search, Values
from clp.solvers.fd.solver import FiniteDomains, space_of
from clp.solvers.store import Store
from clp.terms import errors, make_list

if TYPE_CHECKING:
    from clp.builtins.engine import Engine
    from clp.machine.heap import Heap, Word
    from clp.solvers.fd.search.plans import Plan


@builtin("$cpsat_call(+term, -term)")
def new_call(heap: Heap, term: Word) -> Word:
    plan: Plan = heap.unbox(term)
    if "discrepancy" in plan.settings:
        raise errors.domain_error("cpsat_option", "discrepancy", "this option needs solver(native)")
    try:
        library = import_module("ortools.sat.python.cp_model")
    except ImportError as problem:
        advice = f"solver(cpsat) needs OR-Tools: pip install 'clp-prolog[cpsat]' ({problem})"
        raise errors.existence_error("python_package", "ortools", advice) from None
    return heap.box(Call(library, plan.deadline, plan.signs))


@builtin("$cpsat_goals(+list, -term)")
def goals(engine: Engine, terms: list[Word]) -> Word:
    return put(engine.heap, make_list(engine.part(Store).solver(FiniteDomains).project(terms)))


@builtin("$cpsat_search(+term, +list, +list, -term)")
def new_search(engine: Engine, term: Word, goals: list[Word], terms: list[Word]) -> Word:
    heap, space = engine.heap, space_of(engine)
    call: Call = heap.unbox(term)
    reader = Reader(space, Model(call.library, heap.poll))
    for goal in goals:
        translate(reader, goal)
    call.symbolic = list(map(space.is_symbolic, terms))
    return heap.box(Search(call, reader.model, list(map(reader.value, terms))))


def solution(engine: Engine, call: Call, values: Values) -> Word:
    heap, atoms = engine.heap, space_of(engine).atoms
    pairs = zip(values, call.symbolic, strict=True)
    return heap.make_list([atoms[value] if coded else heap.make_constant(value) for value, coded in pairs])


@builtin("$cpsat_least(+term, +natural, -term)")
def least(engine: Engine, term: Word, place: int) -> Word | None:
    search: Search = engine.heap.unbox(term)
    store = engine.part(Store)

    def announce(cost: int) -> None:
        store.best_cost = search.call.signs[place] * cost

    values = search.least(place, announce)
    return None if values is None else solution(engine, search.call, values)


@builtin("$cpsat_skip(+term, +list)")
def skip(engine: Engine, term: Word, terms: list[Word]) -> None:
    search: Search = engine.heap.unbox(term)
    search.seen.add(tuple(map(Reader(space_of(engine), search.model).constant, terms)))


@builtin("$cpsat_next(+term, -term)")
def next_solution(engine: Engine, term: Word) -> Word | None:
    search: Search = engine.heap.unbox(term)
    values = search.next()
    return None if values is None else solution(engine, search.call, values)


@builtin("$cpsat_timed_out(+term)")
def timed_out(heap: Heap, term: Word) -> bool:
    return bool(heap.unbox(term).timed_out)


@builtin("$cpsat_candidates(+term, -list)")
def candidates(engine: Engine, term: Word) -> list[Word]:
    call: Call = engine.heap.unbox(term)
    return [solution(engine, call, values) for values in sorted(set(call.candidates))]
