"""Reads automaton/3 and automaton/8."""

from __future__ import annotations

from typing import TYPE_CHECKING

from clp.machine.heap import Ref
from clp.machine.transfer import get, put
from clp.machine.walks import is_acyclic, is_ground, term_variables
from clp.solvers.fd.kernel.builder import Inconsistent
from clp.solvers.fd.model.globals.automaton import Automaton
from clp.solvers.fd.model.linear import Linear
from clp.solvers.fd.values import relation
from clp.terms import Var, errors

if TYPE_CHECKING:
    from clp.machine.heap import Heap, Word
    from clp.solvers.fd.model.constraint import Constraint, Variable
    from clp.solvers.fd.posting.globals.arguments import Arguments


class Graph:
    """The nodes and arcs of an automaton. `updates` has each arc's expressions, or else the counters."""

    def __init__(self, given: Arguments, nodes: Word, arcs: Word, counters: list[Word]) -> None:
        self.given = given
        heap = given.heap
        self.numbers: dict[object, int] = {}
        self.ends: dict[str, list[int]] = {"source": [], "sink": []}
        self.arcs: list[tuple[int, Word, int]] = []
        self.updates: list[list[Word]] = []
        node_terms, arc_terms = heap.items(nodes), heap.items(arcs)
        for node in node_terms:
            if not is_ground(heap, node):
                raise errors.instantiation_error()
            if heap.arity(node) != 1 or heap.name(node) not in self.ends:
                raise errors.domain_error("automaton_node", Ref(node))
            self.ends[heap.name(node)].append(self.number(heap.arg(node, 0)))
        for arc in arc_terms:
            if heap.is_variable(arc):
                raise errors.instantiation_error()
            fields = heap.args(arc) if heap.is_compound(arc) and heap.name(arc) == "arc" else []
            has_update = len(fields) == 4 and heap.skip_list(fields[3]) == heap.nil
            self.updates.append(heap.items(fields[3]) if has_update else counters)
            if not (has_update or len(fields) == 3) or len(self.updates[-1]) != len(counters):
                raise errors.domain_error("automaton_arc", Ref(arc))
            self.arcs.append((self.number(fields[0]), fields[1], self.number(fields[2])))

    def number(self, node: Word) -> int:
        if not is_ground(self.given.heap, node):
            raise errors.instantiation_error()
        name = get(self.given.heap, node)
        return self.numbers.setdefault((type(name), name), len(self.numbers) + 1)

    def over(self, terms: list[Word]) -> Automaton:
        return labelled(self.given, terms, self.ends["source"], self.ends["sink"], self.arcs)


def labelled(
    given: Arguments,
    terms: list[Word],
    sources: list[int],
    sinks: list[int],
    arcs: list[tuple[int, Word, int]],
) -> Automaton:
    labels, symbolic = given.constants([label for _, label, _ in arcs])
    alphabet = dict.fromkeys(labels)
    xs = [given.among(term, alphabet, symbolic if arcs else given.space.is_symbolic(term)) for term in terms]
    rows = tuple([(state, label, target) for (state, _, target), label in zip(arcs, labels, strict=True)])
    return Automaton(xs, tuple(sources), tuple(sinks), rows)


def automaton(given: Arguments, items: Word, nodes: Word, arcs: Word) -> list[Constraint]:
    terms = given.heap.items(items)
    return [Graph(given, nodes, arcs, []).over(terms)]


def counting_automaton(given: Arguments, *arguments: Word) -> list[Constraint]:
    from clp.solvers.fd.model.globals.counting_automaton import CountingAutomaton

    heap = given.heap
    sequence, template, items, nodes, arcs, names, initials, finals = arguments
    for term in (template, arcs):
        if not is_acyclic(heap, term):
            raise errors.type_error("acyclic_term", Ref(term))
    counters = heap.items(names)
    for counter in counters:
        if not heap.is_variable(counter):
            raise errors.uninstantiation_error(Ref(counter))
    starts, terms, graph = (
        one_each(heap, initials, counters),
        heap.items(items),
        Graph(given, nodes, arcs, counters),
    )
    if heap.is_variable(sequence):
        heap.unify(sequence, items)
    elements = heap.items(sequence)
    if len(elements) != len(terms):
        raise errors.domain_error("same_length", Ref(sequence), "the sequence has one element for each label")
    if heap.is_variable(heap.skip_list(finals)):
        heap.unify(finals, heap.make_list([heap.make_variable() for _ in counters]))
    ends = one_each(heap, finals, counters)

    # Answers show placeholders of their own, as the program may go on to bind these.
    placeholders = {word: Var() for word in (*counters, *term_variables(heap, template))}
    pattern, *others = [get(heap, term, dict(placeholders)) for term in (template, arcs, names)]
    fresh: dict[Var, Word] = {}
    shown = [put(heap, term, fresh) for term in (pattern, *others)]
    given.show(
        heap.make_compound("automaton", [sequence, shown[0], items, nodes, *shown[1:], initials, finals])
    )

    mentioned = term_variables(heap, heap.make_list([term for update in graph.updates for term in update]))
    inputs = [word for word in mentioned if word not in counters]
    places = {word: place for place, word in enumerate(counters + inputs)}
    updates: dict[tuple[tuple[tuple[int, int], ...], ...], int] = {}
    plain, rows = graph.over(terms), []
    for arc, update in zip(plain.arcs, graph.updates, strict=True):
        formulas = tuple([tuple(given.reader.formula(term, places)) for term in update])
        rows.append((*arc, updates.setdefault(formulas, len(updates) + 1)))
    plain.arcs = tuple(rows)
    steps = []
    for element in elements:
        parts: dict[Var, Word] = {}
        if not heap.unify(put(heap, pattern, parts), element):
            raise errors.domain_error("automaton_template", Ref(element), "it does not match the template")
        steps.append(
            [valued(given, parts[placeholders[word]] if word in placeholders else word) for word in inputs]
        )
    first, last = [given.variable(term) for term in starts], [valued(given, term) for term in ends]
    return [CountingAutomaton(plain, tuple(updates), steps, first, last)]


def one_each(heap: Heap, items: Word, counters: list[Word]) -> list[Word]:
    terms = heap.items(items)
    if len(terms) != len(counters):
        raise errors.domain_error("one_for_each_counter", Ref(items))
    return terms


def valued(given: Arguments, term: Word) -> Variable:
    """A variable that equals an expression."""
    total = given.expression(given.heap.deref(term))
    variable = given.reader.variable_for(Linear(total.terms, total.constant, relation.EQUAL))
    if variable is None:
        raise Inconsistent
    return variable
