"""Describes the Boolean store by sat/1 goals: readable ones while it is small, and never exponential ones."""

from __future__ import annotations

from itertools import combinations, groupby
from typing import TYPE_CHECKING

from clp.machine.heap import Attachment, Ref, Word
from clp.solvers.boolean import logic
from clp.solvers.boolean.formulas import Formulas
from clp.solvers.boolean.reading import cardinality
from clp.solvers.boolean.unification import cofactors, is_defined
from clp.solvers.interface import SolverVariable
from clp.terms import Struct, Term, make_list

if TYPE_CHECKING:
    from clp.solvers.boolean.diagrams import Diagrams
    from clp.solvers.boolean.network import Network
    from clp.solvers.store import Store

MOST_LEVELS_SPLIT = 12
WIDEST_PIECE = 4
MOST_LEVELS_COUNTED = 200
LARGEST_FORMULA = 100


def project(store: Store, network: Network, variables: list[Word]) -> list[Term]:
    diagrams = network.diagrams
    shown = {own.level for own in map(network.variable_of, variables) if own is not None}
    mentioned: set[int] = set()
    expressions: list[Term] = []
    for cluster in network.clusters(sorted(shown)):
        root = network.root(cluster)
        hidden = [
            level
            for level in diagrams.support(root)
            if level not in shown and _may_hide(store, network, level)
        ]
        root = diagrams.eliminate(root, hidden, logic.EXISTS)
        if root != logic.TRUE:
            mentioned.update(diagrams.support(root))
            expressions += _describe(network, root)
    # These say no more than that a variable is Boolean.
    expressions += [Struct("=:=", (Ref(network.term_at(level)),) * 2) for level in sorted(shown - mentioned)]
    return [Struct(":", ("clpb", Struct("sat", (expression,)))) for expression in expressions]


def _may_hide(store: Store, network: Network, level: int) -> bool:
    """Whether a level is a variable of which no other solver or attribute has anything to say."""
    term = network.term_at(level)
    if not term:
        return True
    return network.heap.is_variable(term) and not any(
        other is not network.symbols[level]
        and (isinstance(other, SolverVariable) or not isinstance(other, Attachment))
        for _, _, other in store.attachments(term)
    )


def _describe(network: Network, root: int) -> list[Term]:
    counted = _as_count(network, root)
    if counted is not None:
        return [counted]
    formulas = Formulas(network.heap, network.diagrams, network.term_at)
    return [
        _as_definition(network, formulas, piece)
        or _as_count(network, piece)
        or _as_formula(network, formulas, piece)
        for piece in _pieces(network.diagrams, root)
    ]


def _pieces(diagrams: Diagrams, root: int) -> list[int]:
    """Functions of a few levels each whose conjunction is the root, if there are such, or the root itself."""
    support = diagrams.support(root)
    if len(support) > MOST_LEVELS_SPLIT:
        return [root]
    candidates: dict[int, None] = {}
    for width in range(2, WIDEST_PIECE + 1):
        for levels in combinations(support, width):
            hidden = [level for level in support if level not in levels]
            candidates[diagrams.eliminate(root, hidden, logic.EXISTS)] = None
    pieces = []
    so_far = logic.TRUE
    # Gates read better than the clauses that follow from them.
    for piece in sorted(candidates, key=lambda piece: not _defined_levels(diagrams, piece)):
        narrower = diagrams.apply(logic.AND, so_far, piece)
        if narrower != so_far:
            pieces.append(piece)
            so_far = narrower
    return _without_redundant(diagrams, root, pieces) if so_far == root else [root]


def _defined_levels(diagrams: Diagrams, root: int) -> list[int]:
    return [level for level in diagrams.support(root) if is_defined(diagrams, root, level)]


def _without_redundant(diagrams: Diagrams, root: int, pieces: list[int]) -> list[int]:
    for piece in list(pieces):
        others = logic.TRUE
        for other in pieces:
            if other != piece:
                others = diagrams.apply(logic.AND, others, other)
        if others == root:
            pieces.remove(piece)
    return pieces


def _as_definition(network: Network, formulas: Formulas, root: int) -> Term | None:
    """X =:= Expression or X =\\= Y, if one variable is a function of the rest, and these are free."""
    diagrams = network.diagrams
    support = diagrams.support(root)
    if len(support) > MOST_LEVELS_SPLIT:
        return None
    for level in _defined_levels(diagrams, root):
        if network.heap.is_variable(network.term_at(level)):
            false, true = cofactors(diagrams, root, level)
            relation, side = ("=\\=", false) if len(support) == 2 else ("=:=", true)
            return Struct(relation, (Ref(network.term_at(level)), _as_formula(network, formulas, side)))
    return None


def _as_count(network: Network, root: int) -> Term | None:
    """card(Counts, Variables), if only the number of true variables matters, in some other way than by its
    parity or by being zero."""
    diagrams = network.diagrams
    support = diagrams.support(root)
    if not 3 <= len(support) <= MOST_LEVELS_COUNTED:
        return None
    allowed = [_holds_above(diagrams, root, level) for level in [*support, logic.LEAF_LEVEL]]
    runs = [list(run) for outcome, run in groupby(range(len(allowed)), allowed.__getitem__) if outcome]
    is_parity = all(allowed[count] != allowed[count + 1] for count in range(len(support)))
    if is_parity or all(allowed[1:]):
        return None
    if cardinality(diagrams, [diagrams.literal(level) for level in support], allowed) != root:
        return None
    counts: list[Term] = [run[0] if len(run) == 1 else Struct("-", (run[0], run[-1])) for run in runs]
    return Struct("card", (make_list(counts), make_list([Ref(network.term_at(level)) for level in support])))


def _holds_above(diagrams: Diagrams, node: int, level: int) -> bool:
    """The value of a function where just the levels above this one are true."""
    while node > logic.TRUE:
        node = diagrams.high(node) if diagrams.level(node) < level else diagrams.low(node)
    return node == logic.TRUE


def _as_formula(network: Network, formulas: Formulas, root: int) -> Term:
    diagrams = network.diagrams
    branches = diagrams.branches(root)
    support = diagrams.support(root)
    if (
        len(branches) == 2
        and diagrams.low(root) == logic.TRUE
        and diagrams.high(root) == diagrams.literal(support[1])
    ):
        return Struct("=<", tuple(Ref(network.term_at(level)) for level in support))
    if len(branches) <= LARGEST_FORMULA and formulas.of(root).size <= LARGEST_FORMULA:
        return Ref(formulas.of(root).term)
    positions = {level: position for position, level in enumerate(support, 1)}
    numbers = {
        node: number for number, node in enumerate([logic.FALSE, logic.TRUE, *[row[0] for row in branches]])
    }
    nodes: list[Term] = [
        Struct("if", (positions[level], numbers[high], numbers[low])) for _, level, low, high in branches
    ]
    return Struct(
        "diagram", (make_list([Ref(network.term_at(level)) for level in support]), make_list(nodes))
    )
