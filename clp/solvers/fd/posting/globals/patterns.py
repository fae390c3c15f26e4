"""Reads regular/2 into Glushkov's automaton, which has a state for each symbol that is written."""

from __future__ import annotations

from typing import TYPE_CHECKING, NamedTuple

from clp.machine import kind
from clp.machine.heap import Ref
from clp.machine.walks import is_acyclic, is_ground
from clp.solvers.fd.posting.globals.automata import labelled
from clp.terms import errors

if TYPE_CHECKING:
    from clp.machine.heap import Word
    from clp.solvers.fd.model.constraint import Constraint
    from clp.solvers.fd.posting.globals.arguments import Arguments


START = 1
REPETITIONS = ("*", "+", "?")


class Fragment(NamedTuple):
    """How the matches of a pattern begin and end."""

    may_be_empty: bool
    firsts: list[tuple[int, int]]
    """Each is a symbol and its state."""
    lasts: list[int]


def regular(given: Arguments, items: Word, pattern: Word) -> list[Constraint]:
    heap = given.heap
    if not is_acyclic(heap, pattern):
        raise errors.domain_error("acyclic_term", Ref(pattern))
    if not is_ground(heap, pattern):
        raise errors.instantiation_error()
    arcs: list[tuple[int, Word, int]] = []
    fragments: list[Fragment] = []
    states = START
    # A task with a name is a pattern whose parts, of which there are so many, have been read.
    tasks = [(pattern, "")]
    while tasks:
        heap.poll()
        term, name = tasks.pop()
        if name:
            parts = [fragments.pop() for _ in range(term)]
            fragments.append(joined(name, parts, arcs))
        elif term == heap.nil or heap.functor_of(term) == heap.cons:
            tasks += [
                (len(heap.items(term)), "sequence"),
                *[(part, "") for part in reversed(heap.items(term))],
            ]
        elif heap.kind(term) == kind.INTEGER or heap.is_atom(term):
            states += 1
            fragments.append(Fragment(False, [(term, states)], [states]))
        elif heap.is_compound(term) and heap.name(term) in {1: REPETITIONS, 2: ("\\/",)}.get(
            heap.arity(term), ()
        ):
            tasks += [
                (heap.arity(term), heap.name(term)),
                *[(part, "") for part in reversed(heap.args(term))],
            ]
        else:
            raise errors.domain_error("regular_pattern", Ref(term))
    (whole,) = fragments
    arcs += [(START, *first) for first in whole.firsts]
    return [labelled(given, heap.items(items), [START], [START] * whole.may_be_empty + whole.lasts, arcs)]


def joined(name: str, parts: list[Fragment], arcs: list[tuple[int, Word, int]]) -> Fragment:
    """The fragment for an operator on parts, the last first. Adds the arcs from one part to another."""
    if name == "\\/":
        last, first = parts
        return Fragment(
            first.may_be_empty or last.may_be_empty, last.firsts + first.firsts, last.lasts + first.lasts
        )
    if name in REPETITIONS:
        (part,) = parts
        arcs += [(state, *first) for state in part.lasts for first in part.firsts if name != "?"]
        return part._replace(may_be_empty=part.may_be_empty or name != "+")
    tail = Fragment(True, [], [])
    for head in parts:
        arcs += [(state, *first) for state in head.lasts for first in tail.firsts]
        tail = Fragment(
            head.may_be_empty and tail.may_be_empty,
            head.firsts + tail.firsts if head.may_be_empty else head.firsts,
            head.lasts + tail.lasts if tail.may_be_empty else tail.lasts,
        )
    return tail
