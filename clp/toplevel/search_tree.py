"""Records the nodes that library(search_tree) reports, and puts them into a web page."""

from __future__ import annotations

import json
import os
from typing import TYPE_CHECKING

from clp.builtins.registry import builtin
from clp.machine.query import Query
from clp.machine.transfer import get
from clp.machine.walks import term_variables
from clp.syntax.writer import format_term, variable_name
from clp.terms import Opaque, String, Struct, Term, Var
from clp.toplevel.answers import Solution, answer_options
from clp.toplevel.current import CurrentQuery, element_names

if TYPE_CHECKING:
    from clp.builtins.engine import Engine
    from clp.machine.heap import Word
    from clp.machine.memory import Handle

PAGE = os.path.join(os.path.dirname(__file__), "search_tree.html")
PLACE_OF_DATA = "/*tree*/null"
DEPTH_SHOWN = 14
MOST_CALLS_LISTED = 12
MOST_VARIABLES_LISTED = 200


class CutOff(BaseException):
    """The tree has reached its size. Not being an Exception, this goes through catch/3."""


class Node:
    def __init__(self, number: int, parent: int, label: str) -> None:
        self.number = number
        self.parent = parent
        self.label = label
        self.outcome = "failure"
        """Or choice, solution, or open if the search was cut off under it."""
        self.state: list[tuple[str, str]] = []
        """Each variable's value or domain."""
        self.calls: list[str] = []
        """The first goals that ran between it and the next choice."""
        self.call_count = 0


class Call(Opaque):
    def __init__(self, node: Node) -> None:
        self.node = node
        self.has_succeeded = False


class Tree(Opaque):
    def __init__(self, engine: Engine, goal: Word, most_nodes: int, most_calls: int) -> None:
        heap = engine.heap
        self.engine = engine
        self.most_nodes = most_nodes
        self.calls_left = most_calls
        self.options = answer_options(engine)
        self.options.max_depth = DEPTH_SHOWN
        names = engine.part(CurrentQuery).variable_names()
        self.named = {
            names.get(word) or "_" + variable_name(number): word
            for number, word in enumerate(term_variables(heap, goal))
        }
        self.labeled: list[dict[str, Handle]] = [{}]
        """The last holds the variables of the latest labeling on this branch."""
        self.nodes = [Node(0, -1, self.text(engine.machine.strip(goal)))]
        self.branch = self.nodes[:]

    def text(self, term: Word) -> str:
        heap = self.engine.heap
        names = {heap.deref(each.word): name for name, each in self.labeled[-1].items()}
        names |= element_names(heap, self.named)
        variables = {word: Var(names.get(word, "_")) for word in term_variables(heap, term)}
        return format_term(get(heap, term, variables), self.options)

    def note_state(self) -> None:
        labeled = {name: each.word for name, each in self.labeled[-1].items()}
        solution = Solution(self.engine, labeled or self.named)
        domains: dict[Term, Term] = {}
        others = []
        for goal in solution.residuals:
            if isinstance(goal, Struct) and goal.name == "in" and goal.args[0] in solution.values.values():
                domains[goal.args[0]] = goal.args[1]
            elif not labeled:
                others.append(("", format_term(goal, self.options)))
        rows = [
            (name, format_term(domains.get(value, value) if isinstance(value, Var) else value, self.options))
            for name, value in solution.values.items()
        ]
        self.branch[-1].state = [row for row in rows + others if row[0] != row[1]][:MOST_VARIABLES_LISTED]

    def page(self, note: str) -> str:
        rows = [
            [each.parent, each.label, each.outcome, each.state, each.calls, each.call_count]
            for each in self.nodes
        ]
        # Without `<`, no text can end the script that holds it.
        data = json.dumps({"note": note, "nodes": rows}, separators=(",", ":")).replace("<", "\\u003c")
        with open(PAGE, encoding="utf-8") as template:
            return template.read().replace(PLACE_OF_DATA, data)


@builtin("$tree_page(+term, +integer, +integer, -value)")
def tree_page(engine: Engine, goal: Word, most_nodes: int, most_calls: int) -> String:
    heap = engine.heap
    note = ""
    with Query(engine.machine) as query:
        tree = Tree(engine, goal, most_nodes, most_calls)
        tree.note_state()
        exploring = heap.make_compound("$explore_tree", [goal, heap.box(tree)])
        query.start(heap.make_pair(heap.colon, engine.machine.system.atom, exploring))
        try:
            query.next()
        except CutOff:
            note = (
                f"cut off at {most_nodes:,} nodes"
                if tree.calls_left >= 0
                else f"cut off after {most_calls:,} calls"
            )
            tree.branch[-1].outcome = "open"
    if note:
        engine.report("informational", Struct("format", (f"The tree is {note}", "[]")))
    return String(tree.page(note))


@builtin("$tree_call(+value, +term, -value)")
def note_call(tree: Tree, goal: Word) -> Call:
    node = tree.branch[-1]
    tree.calls_left -= 1
    if tree.calls_left < 0:
        raise CutOff
    node.call_count += 1
    if node.call_count <= MOST_CALLS_LISTED:
        node.calls.append(tree.text(goal))
    return Call(node)


@builtin("$tree_is_first(+value)")
def is_first(call: Call) -> bool:
    had_succeeded, call.has_succeeded = call.has_succeeded, True
    return not had_succeeded


@builtin("$tree_has_grown(+value, +value)")
def has_grown(tree: Tree, call: Call) -> bool:
    """Whether the choices of a call, such as one of maplist/2, have been drawn from inside it."""
    return tree.branch[-1] is not call.node


@builtin("$tree_node(+value, +term)")
def add_node(engine: Engine, tree: Tree, label: Word) -> None:
    if len(tree.nodes) >= tree.most_nodes:
        raise CutOff
    parent = tree.branch[-1]
    parent.outcome = "solution" if parent.outcome == "solution" else "choice"
    tree.nodes.append(Node(len(tree.nodes), parent.number, tree.text(label)))
    engine.heap.on_backtrack(tree.branch.pop)
    tree.branch.append(tree.nodes[-1])


@builtin("$tree_state(+value)")
def note_state(tree: Tree) -> None:
    tree.note_state()


@builtin("$tree_labeling(+value, +list)")
def begin_labeling(engine: Engine, tree: Tree, variables: list[Word]) -> None:
    heap = engine.heap
    names = element_names(heap, tree.named)
    free = {word: number for number, word in enumerate(variables, 1) if heap.is_variable(word)}
    if free:
        heap.on_backtrack(tree.labeled.pop)
        tree.labeled.append(
            {names.get(word, f"_V{number}"): heap.hold(word) for word, number in free.items()}
        )
        tree.note_state()


@builtin("$tree_solution(+value)")
def note_solution(engine: Engine, tree: Tree) -> None:
    if tree.named:
        engine.heap.on_backtrack(tree.labeled.pop)
        tree.labeled.append({})
    tree.note_state()
    tree.branch[-1].outcome = "solution"
