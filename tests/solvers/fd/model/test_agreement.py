"""The checker, the kernel, the decompositions and CP-SAT have the same solutions, for every kind."""

import os
import pickle
import random
from importlib import import_module
from importlib.util import find_spec
from math import prod
from pkgutil import walk_packages

import pytest

import clp.solvers.fd.model
from clp.machine.query import Query
from clp.solvers.fd.kernel.snapshot import Snapshot
from clp.solvers.fd.model.constraint import Constraint
from clp.solvers.fd.model.expansion import expanded, is_basic
from clp.solvers.fd.model.logic import Reified
from clp.solvers.fd.model.requests import Request, Solutions, unpack
from clp.solvers.fd.propagators.loading import load_model
from clp.solvers.fd.solver import space_of
from clp.solvers.fd.values import ranges
from tests.solvers.fd.model.random_models import MAKERS, Maker, brute_force

# CLP_TRIALS=50 makes a longer campaign of the same tests.
TRIALS = int(os.environ.get("CLP_TRIALS", "3"))


def labelings(space, variables):
    """Each way to fix the variables that propagation lets through, with them fixed."""
    open_ones = [variable for variable in variables if variable.size > 1]
    if not open_ones:
        yield
    for value in open_ones[0].values() if open_ones else ():
        trial = space.heap.begin_trial()
        if open_ones[0].keep_between(value, value) and space.propagate():
            yield from labelings(space, open_ones)
        space.heap.restore(trial)


def in_kernel(engine, model, shown, labels_hidden=False):
    """Only the shown variables are labeled, unless a decomposition has left others free."""
    space, found = space_of(engine), []
    with Query(engine.machine):
        variables = load_model(space, model, {})
        if variables is None:
            return []
        own = [variables[x.number] for x in shown]
        for _ in labelings(space, own):
            trial = space.heap.begin_trial()
            if not labels_hidden or any(
                True for _ in labelings(space, sorted(variables, key=lambda x: x.size))
            ):
                found.append(tuple(variable.low() for variable in own))
            space.heap.restore(trial)
    return sorted(found)


def through_the_store(engine, model, shown):
    """The model that the kernel gives back, once it has posted this one; None if it fails."""
    space = space_of(engine)
    with Query(engine.machine):
        variables = load_model(space, model, {x.number: engine.heap.make_variable() for x in shown})
        if variables is None:
            return None
        snapshot = Snapshot(space)
        names = snapshot.include([variables[x.number] for x in shown])
        assert snapshot.model.left_out == []
        return pickle.loads(pickle.dumps((snapshot.model.without_goals(), names)))


def in_cpsat(model, shown):
    from clp.solvers.fd.cpsat.backend import CpSat

    reports = CpSat(model, shown, lambda: None, 1).solve(Request())
    return sorted(row for report in reports if isinstance(report, Solutions) for row in unpack(report.rows))


def agree(engine, maker, with_cpsat):
    """Gives the number of solutions."""
    model, shown = maker.model, maker.xs + maker.flags
    expected = brute_force(model, shown)
    assert in_kernel(engine, model, shown) == expected
    again = through_the_store(engine, model, shown)
    assert (in_kernel(engine, *again, True) if again else []) == expected
    if not maker.is_huge:
        basic = expanded(model, lambda constraint: False, lambda: None)
        assert all(map(is_basic, basic.constraints))
        assert in_kernel(engine, basic, shown, True) == expected
    if with_cpsat and find_spec("ortools"):
        assert in_cpsat(model, shown) == expected
    return len(expected)


def test_every_kind_is_tried():
    for module in walk_packages(clp.solvers.fd.model.__path__, "clp.solvers.fd.model."):
        import_module(module.name)
    kinds = [Constraint]
    for kind in kinds:
        kinds += [each for each in kind.__subclasses__() if each.__module__.startswith("clp.")]
    assert set(kinds[1:]) == set(MAKERS)


@pytest.mark.parametrize("reified", [False, True], ids=["imposed", "reified"])
@pytest.mark.parametrize("kind", MAKERS, ids=lambda kind: kind.__name__)
def test_each_kind(shared_prolog, kind, reified):
    chance = random.Random(f"{kind.__name__} {reified}")
    telling = 0
    for _ in range(100 * TRIALS):
        maker = Maker(chance, is_huge=chance.random() < 0.15)
        constraint = MAKERS[kind](maker)
        maker.model.add(constraint)
        shown = maker.xs + maker.flags
        # Most random globals have no solution, or rule nothing out; a few of those are enough.
        holding = len(brute_force(maker.model, shown))
        is_telling = 0 < holding < prod(ranges.size(x.values) for x in shown)
        if is_telling or chance.random() < 0.2:
            if reified:
                maker.model.constraints[0] = Reified(maker.flag(), constraint)
            agree(shared_prolog.engine, maker, not maker.is_huge)
            telling += is_telling
        if telling == 2 * TRIALS:
            break
    assert telling >= TRIALS


@pytest.mark.parametrize("seed", range(4 * TRIALS))
def test_mixed_models(shared_prolog, seed):
    chance = random.Random(seed)
    solvable = 0
    while solvable < 3:
        maker = Maker(chance)
        for _ in range(3):
            constraint = maker.any()
            maker.model.add(Reified(maker.flag(), constraint) if chance.random() < 0.6 else constraint)
        solvable += agree(shared_prolog.engine, maker, True) > 0
