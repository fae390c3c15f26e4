"""Translates residual goals. Posting them has checked their arguments and narrowed their domains."""

from __future__ import annotations

from itertools import combinations, pairwise
from typing import TYPE_CHECKING

from clp.solvers.fd.cpsat.model import NEGATIVE, NOT_POSITIVE, ONE, POSITIVE, ZERO, Sum, total
from clp.solvers.fd.cpsat.operators import greatest
from clp.solvers.fd.cpsat.reader import DIFFERENCES, Reader, untranslatable
from clp.solvers.fd.posting.arrays import read_array, read_index_set
from clp.solvers.fd.values import ranges

if TYPE_CHECKING:
    from collections.abc import Callable

    from clp.machine.heap import Word
    from clp.solvers.fd.cpsat.model import Model


def translate(reader: Reader, qualified: Word) -> None:
    heap = reader.heap
    module, goal = heap.args(qualified)
    if heap.name(module) != "clpfd":
        raise untranslatable(qualified)
    if reader.key(goal) in TRANSLATIONS:
        TRANSLATIONS[reader.key(goal)](reader, *heap.args(goal))
    elif reader.form_of(goal):
        reader.impose(goal)
    else:
        raise untranslatable(goal)


def member(reader: Reader, term: Word, domain: Word) -> None:
    if reader.is_new(term):
        reader.domains[term] = reader.domain(domain)
    else:
        reader.model.require(reader.value(term), reader.domain(domain))


def all_different(reader: Reader, terms: Word) -> None:
    model, xs = reader.model, reader.values(terms)
    varying = [x for x in xs if x.terms]
    taken = [x.constant for x in xs if not x.terms]
    if len(set(taken)) < len(taken):
        model.require_any([])
    free = ranges.complement(ranges.from_values(taken))
    for x in varying:
        model.require(x, free)
    model.native.add_all_different(list(map(model.affine, varying)))


def tuples_in(reader: Reader, tuples: Word, relation: Word) -> None:
    table = list(map(reader.constants, reader.heap.items(relation)))
    for terms in map(reader.heap.items, reader.heap.items(tuples)):
        rows = [row for row in table if len(row) == len(terms)]
        for place, term in enumerate(terms):
            # The hidden states of an automaton have no domain but their columns.
            if reader.is_new(term):
                reader.domains[term] = ranges.from_values(row[place] for row in rows)
        reader.model.require_row(list(map(reader.value, terms)), rows)


def element(reader: Reader, index: Word, cells: Word, value: Word) -> None:
    chosen = reader.model.select(reader.value(index) - 1, reader.values(cells))
    reader.model.require(chosen - reader.value(value), ZERO)


def array_element(reader: Reader, array: Word, indices: Word, value: Word, _level: Word = 0) -> None:
    model = reader.model
    index_sets, cells = read_array(reader.heap, array)
    position = Sum()
    for index, index_set in zip(reader.values(indices), index_sets, strict=True):
        keys = read_index_set(reader.space, index_set)[0]
        position = position * len(keys) + model.look_up(index, {key: at for at, key in enumerate(keys)})
    model.require(model.select(position, list(map(reader.value, cells))) - reader.value(value), ZERO)


def compare_count(reader: Reader, wanted: Word, terms: Word, relation: str, limit: Word) -> None:
    model = reader.model
    guards: list[Sum] = []
    found = total(model.equal(x, reader.value(wanted)) for x in reader.values(terms))
    model.require(found - reader.expression(limit, guards), DIFFERENCES[relation])
    model.require(model.all_of(guards), ONE)


def count(reader: Reader, wanted: Word, terms: Word, relation: Word, limit: Word) -> None:
    compare_count(reader, wanted, terms, reader.heap.name(relation), limit)


def counting(relation: str) -> Callable[[Reader, Word, Word, Word], None]:
    return lambda reader, limit, terms, wanted: compare_count(reader, wanted, terms, relation, limit)


def require_loads(reader: Reader, items: list[tuple[Sum, int]], bins: Word) -> list[int]:
    """Each of `bins` has a key and a load as its arguments. Gives the keys."""
    model, heap = reader.model, reader.heap
    loads = {reader.constant(key): reader.value(load) for key, load in map(heap.args, heap.items(bins))}
    keys = ranges.from_values(loads)
    for place, _ in items:
        model.require(place, keys)
    for key, load in loads.items():
        model.require(total(model.equal(place, key) * size for place, size in items) - load, ZERO)
    return list(loads)


def global_cardinality(reader: Reader, terms: Word, pairs: Word, options: Word | None = None) -> None:
    model, heap, xs = reader.model, reader.heap, reader.values(terms)
    keys = require_loads(reader, [(x, 1) for x in xs], pairs)
    for option in [] if options is None else heap.items(options):
        if reader.key(option) == ("cost", 2):
            cost, matrix = heap.args(option)
            prices = total(
                model.equal(x, key) * price
                for x, row in zip(xs, heap.items(matrix), strict=True)
                for key, price in zip(keys, reader.constants(row), strict=True)
            )
            model.require(prices - reader.value(cost), ZERO)


def bin_packing(reader: Reader, items: Word, bins: Word) -> None:
    fields = map(reader.heap.args, reader.heap.items(items))
    require_loads(reader, [(reader.value(place), reader.constant(size)) for place, size in fields], bins)


def nvalue(reader: Reader, number: Word, terms: Word) -> None:
    model, xs = reader.model, reader.values(terms)
    values = ranges.union(piece for x in xs for piece in model.domain(x))
    if ranges.size(values) <= 4 * len(xs):
        found = total(model.any_of(model.equal(x, value) for x in xs) for value in ranges.values(values))
    else:
        found = total(1 - model.any_of(model.equal(x, y) for y in xs[:place]) for place, x in enumerate(xs))
    model.require(found - reader.value(number), ZERO)


def extremum(sign: int) -> Callable[[Reader, Word, Word], None]:
    def translation(reader: Reader, result: Word, terms: Word) -> None:
        found = greatest(reader.model, [x * sign for x in reader.values(terms)])
        reader.model.require(found * sign - reader.value(result), ZERO)

    return translation


def inverse(reader: Reader, first: Word, second: Word) -> None:
    model, xs, ys = reader.model, reader.values(first), reader.values(second)
    for i, x in enumerate(xs, 1):
        for j, y in enumerate(ys, 1):
            model.require(model.equal(x, j) - model.equal(y, i), ZERO)


def circuit(reader: Reader, terms: Word) -> None:
    """CP-SAT leaves out a node that points to itself, which the domains of circuit/1 do not allow."""
    model = reader.model
    arcs = [
        (node, successor - 1, model.literal(model.equal(x, successor)))
        for node, x in enumerate(reader.values(terms))
        for successor in ranges.values(model.domain(x))
    ]
    model.native.add_circuit(arcs)


def lex_chain(reader: Reader, lists: Word) -> None:
    model = reader.model
    for xs, ys in pairwise(map(reader.values, reader.heap.items(lists))):
        ordered = Sum(int(len(xs) == len(ys)))
        for x, y in reversed(list(zip(xs, ys, strict=False))):
            ordered = model.test(x - y - ordered, NEGATIVE)
        model.require(ordered, ONE)


def zcompare(reader: Reader, order: Word, left: Word, right: Word) -> None:
    model, difference = reader.model, reader.value(left) - reader.value(right)
    for name, allowed in (("<", NEGATIVE), ("=", ZERO), (">", POSITIVE)):
        named = model.equal(reader.value(order), reader.constant(reader.heap.atom(name)))
        model.require(named - model.test(difference, allowed), ZERO)


Box = list[tuple[Sum, Sum]]
"""A start and a length on each axis."""


def keep_apart(model: Model, boxes: list[Box]) -> None:
    """Boxes that may be flat are compared in pairs, so as not to depend on what CP-SAT makes of those."""
    solid = [all(model.bounds(length)[0] > 0 for _, length in box) for box in boxes]
    intervals = [
        [model.interval(start, length, start + length) for start, length in box]
        for box, is_solid in zip(boxes, solid, strict=True)
        if is_solid
    ]
    if len(intervals) > 1:
        axes = list(zip(*intervals, strict=True))
        (model.native.add_no_overlap if len(axes) == 1 else model.native.add_no_overlap_2d)(*axes)
    for i, j in () if all(solid) else combinations(range(len(boxes)), 2):
        if not (solid[i] and solid[j]):
            model.require_any(
                model.test(start + length - other, NOT_POSITIVE)
                for near, far in ((boxes[i], boxes[j]), (boxes[j], boxes[i]))
                for (start, length), (other, _) in zip(near, far, strict=True)
            )


def serialized(reader: Reader, starts: Word, durations: Word) -> None:
    tasks = zip(reader.values(starts), reader.values(durations), strict=True)
    keep_apart(reader.model, [[task] for task in tasks])


def disjoint2(reader: Reader, rectangles: Word) -> None:
    fields = [map(reader.value, reader.heap.args(term)) for term in reader.heap.items(rectangles)]
    keep_apart(reader.model, [[(x, width), (y, height)] for x, width, y, height in fields])


def cumulative(reader: Reader, tasks: Word, options: Word | None = None) -> None:
    model, heap = reader.model, reader.heap
    limits = [] if options is None else heap.items(options)
    limit = reader.value(heap.arg(limits[0], 0)) if limits else Sum(1)
    fields = [list(map(reader.value, heap.args(task)[:4])) for task in heap.items(tasks)]
    intervals = [model.interval(start, duration, end) for start, duration, end, _ in fields]
    demands = [demand for *_, demand in fields]
    # OR-Tools 9.15 loses solutions when amounts vary, so it is told only of their bounds.
    least = [model.linear(Sum(model.bounds(demand)[0])) for demand in demands]
    model.native.add_cumulative(intervals, least, model.linear(Sum(model.bounds(limit)[1])))
    if limit.terms or any(demand.terms for demand in demands):
        # The load is greatest when some task starts.
        for moment, *_ in fields:
            load = total(
                model.either(model.all_of(covers(model, start, end, moment)), demand, Sum())
                for start, _, end, demand in fields
            )
            model.require(load - limit, NOT_POSITIVE)


def covers(model: Model, start: Sum, end: Sum, moment: Sum) -> list[Sum]:
    return [model.test(start - moment, NOT_POSITIVE), model.test(moment - end, NEGATIVE)]


def counter_step(reader: Reader, choice: Word, expressions: Word, result: Word) -> None:
    """An automaton's counter takes the chosen one of some expressions, and only that need have a value."""
    model, index = reader.model, reader.value(choice) - 1
    candidates = []
    for place, expression in enumerate(reader.heap.items(expressions)):
        guards: list[Sum] = []
        candidates.append(reader.expression(expression, guards))
        if guards:
            model.require(model.all_of(guards), ONE, model.equal(index, place))
    reader.known[result] = model.select(index, candidates)


TRANSLATIONS: dict[tuple[str, int], Callable[..., None]] = {
    ("in", 2): member,
    ("all_different", 1): all_different,
    ("all_distinct", 1): all_different,
    ("tuples_in", 2): tuples_in,
    ("element", 3): element,
    ("array_element", 3): array_element,
    ("array_element", 4): array_element,
    ("count", 4): count,
    ("at_most", 3): counting("#=<"),
    ("at_least", 3): counting("#>="),
    ("exactly", 3): counting("#="),
    ("global_cardinality", 2): global_cardinality,
    ("global_cardinality", 3): global_cardinality,
    ("bin_packing", 2): bin_packing,
    ("nvalue", 2): nvalue,
    ("minimum", 2): extremum(-1),
    ("maximum", 2): extremum(1),
    ("inverse", 2): inverse,
    ("circuit", 1): circuit,
    ("subcircuit", 1): circuit,
    ("lex_chain", 1): lex_chain,
    ("zcompare", 3): zcompare,
    ("serialized", 2): serialized,
    ("disjoint2", 1): disjoint2,
    ("cumulative", 1): cumulative,
    ("cumulative", 2): cumulative,
    ("counter_step", 3): counter_step,
}
