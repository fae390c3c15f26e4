"""The builtins behind library(clpb)."""

from __future__ import annotations

from typing import TYPE_CHECKING

from clp.builtins.registry import builtin
from clp.machine.heap import Ref, Word
from clp.machine.walks import term_variables
from clp.solvers.boolean import logic
from clp.solvers.boolean.analysis import best_solutions, count_solutions, least_loss, random_path
from clp.solvers.boolean.solver import Booleans
from clp.solvers.interface import Range, SolverVariable, Verdict
from clp.solvers.store import Store
from clp.terms import errors

if TYPE_CHECKING:
    from clp.builtins.engine import Engine
    from clp.solvers.boolean.network import Network


def _network(engine: Engine) -> Network:
    return engine.part(Store).solver(Booleans).network


def _factors(network: Network, function: int, levels: list[int]) -> list[int]:
    """Functions of disjoint sets of these levels, which all hold for just those assignments that leave
    the store and the function satisfiable."""
    diagrams = network.diagrams
    joined = network.clusters(diagrams.support(function))
    apart = set(network.clusters(levels)).difference(joined)
    roots = [network.conjoin(function, joined)]
    roots += [network.root(cluster) for cluster in sorted(apart, key=lambda cluster: cluster.level)]
    constants = network.constant_levels()
    visible = constants.union(levels)
    factors = []
    for root in roots:
        support = diagrams.support(root)
        root = diagrams.eliminate(root, [level for level in support if level not in visible], logic.EXISTS)
        factors.append(
            diagrams.eliminate(root, [level for level in support if level in constants], logic.FOR_ALL)
        )
    return factors


def _levels(network: Network, terms: list[Word]) -> dict[Word, int]:
    """The level of each variable in a list, with no expression at hand."""
    network.read(network.heap.make_small(1))
    return {term: network.level_of(term) for term in terms if network.heap.is_variable(term)}


@builtin("taut(+term, -integer)")
def taut(engine: Engine, expression: Word) -> int | None:
    """The truth value is 1 if the constraints entail the Boolean expression, and 0 if it cannot be satisfied
    with them. Fails otherwise."""
    verdict = engine.part(Store).solver(Booleans).decide(expression)
    return None if verdict is Verdict.UNKNOWN else int(verdict is Verdict.ENTAILED)


@builtin("sat_count(+term, -integer)")
def sat_count(engine: Engine, expression: Word) -> int:
    """How many assignments of 0 and 1 to the variables of a Boolean expression make it true and leave the
    Boolean constraints satisfiable."""
    network = _network(engine)
    function = network.read(expression)
    levels = [network.level_of(variable) for variable in term_variables(engine.heap, expression)]
    total, free = 1, len(levels)
    for factor in _factors(network, function, levels):
        count, width = count_solutions(network.diagrams, factor)
        total *= count
        free -= width
    return total << free


@builtin("bool_unify(+term, +term)")
def bool_unify(engine: Engine, left: Word, right: Word) -> bool:
    """Binds the variables of two Boolean expressions to a most general unifier: expressions over the
    constants and free variables that make the two equivalent."""
    from clp.solvers.boolean.unification import most_general_unifier

    heap = engine.heap
    unifier = most_general_unifier(_network(engine), heap.make_compound("=:=", [left, right]))
    return unifier is not None and all(heap.unify(variable, value) for variable, value in unifier.items())


@builtin("$refuse_other_domains(+list)")
def refuse_other_domains(engine: Engine, terms: list[Word]) -> None:
    """Raises an error for a variable that is no Boolean, and whose domain in another solver has other values.
    To try just 0 and 1 would lose those, and the call was probably meant for that solver."""
    store, network = engine.part(Store), _network(engine)
    for term in terms:
        for _, _, view in store.attachments(term) if network.variable_of(term) is None else ():
            if isinstance(view, SolverVariable) and type(view).range is not SolverVariable.range:
                if not _may_be_boolean(view.range()):
                    reason = "labeling/1 is for Booleans; finite domains have label/1 and labeling/2"
                    raise errors.domain_error("clpb_variable", Ref(term), reason)


def _may_be_boolean(bounds: Range | None) -> bool:
    """Whether a domain is numeric, and lies between 0 and 1 or has no bounds at all."""
    if bounds is None:
        return False
    low, high = bounds.low, bounds.high
    if low is None or high is None:
        return low is None and high is None
    return low.numerator >= 0 and high.numerator <= high.denominator


@builtin("$labeling_order(+list, -list)")
def labeling_order(engine: Engine, terms: list[Word]) -> list[Word]:
    """The variables of a list of Booleans, the unconstrained first, then from the top level down."""
    heap = engine.heap
    for term in terms:
        if not (heap.is_variable(term) or (heap.is_small(term) and heap.small(term) in (0, 1))):
            raise errors.domain_error("clpb_variable", Ref(term))
    network = _network(engine)
    levels = _levels(network, terms)
    return sorted(levels, key=lambda variable: -1 if variable in network.fresh else levels[variable])


def _weights_by_level(levels: dict[Word, int], weights: list[int], terms: list[Word]) -> dict[int, int]:
    by_level = dict.fromkeys(levels.values(), 0)
    for weight, term in zip(weights, terms, strict=True):
        if term in levels:
            by_level[levels[term]] += weight
    return by_level


@builtin("$weight_bound(+list(integer), +list, -integer)")
def weight_bound(engine: Engine, weights: list[int], terms: list[Word]) -> int | None:
    """The greatest weighted sum that the Boolean constraints alone allow."""
    heap, network = engine.heap, _network(engine)
    levels = _levels(network, terms)
    by_level = _weights_by_level(levels, weights, terms)
    bound = 0
    for weight, term in zip(weights, terms, strict=True):
        if heap.is_small(term):
            bound += weight * heap.small(term)
        elif term not in levels:
            return None
    bound += sum(weight for weight in by_level.values() if weight > 0)
    for factor in _factors(network, logic.TRUE, list(by_level)):
        loss = least_loss(network.diagrams, factor, by_level)
        if loss is None:
            return None
        bound -= loss
    return bound


@builtin("$require_best(+list(integer), +list)")
def require_best(engine: Engine, weights: list[int], terms: list[Word]) -> bool:
    """Leaves just the assignments whose weighted sum is that of '$weight_bound'/3."""
    heap, network = engine.heap, _network(engine)
    levels = _levels(network, terms)
    by_level = _weights_by_level(levels, weights, terms)
    factors = _factors(network, logic.TRUE, list(by_level))
    constrained = {level for factor in factors for level in network.diagrams.support(factor)}
    return all(
        network.require(best_solutions(network.diagrams, factor, by_level)) for factor in factors
    ) and all(
        heap.unify(variable, heap.make_small(int(by_level[level] > 0)))
        for variable, level in levels.items()
        if by_level[level] and level not in constrained
    )


@builtin("$random_solution(+integer, +natural, +list, -list(integer))")
def random_solution(engine: Engine, seed: int, attempt: int, variables: list[Word]) -> list[int] | None:
    """Values for distinct variables, drawn uniformly from those that the Boolean constraints allow."""
    from random import Random

    network = _network(engine)
    generator = Random(f"{seed:x} {attempt}")
    levels = list(_levels(network, variables).values())
    values = {level: generator.getrandbits(1) for level in levels}
    for factor in _factors(network, logic.TRUE, levels):
        if factor == logic.FALSE:
            return None
        values.update(random_path(network.diagrams, factor, generator))
    return [values[level] for level in levels]
