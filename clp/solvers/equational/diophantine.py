"""The arithmetic of associative-commutative unification, after Stickel and Fages.

Two sums are equal when their operands can be split into shared parts. How often each operand holds one part
is a minimal solution of a homogeneous linear equation, whose coefficients count the operands' occurrences.
"""

from __future__ import annotations

from collections import Counter
from typing import TYPE_CHECKING, NamedTuple

from clp.builtins.registry import builtin
from clp.machine.heap import Heap, Word
from clp.terms import Term, Var, make_list

if TYPE_CHECKING:
    from collections.abc import Callable, Iterator

Part = tuple[int, ...]
"""The places of the operands that hold a part, in order, each as often as it does."""


class Operand(NamedTuple):
    coefficient: int
    """How often it occurs: positive on the left, negative on the right."""
    symbol: int | None
    """None for a variable. Any other operand is rigid: it is exactly one part."""
    ground: bool


def may_join(part: Part, place: int, operands: list[Operand]) -> bool:
    """Whether one more operand can hold a part. Rigid ones that share a part must unify."""
    new = operands[place]
    if new.symbol is None:
        return True
    rigid = [operands[other] for other in part if operands[other].symbol is not None]
    return place not in part and all(
        old.symbol == new.symbol and not (old.ground and new.ground) for old in rigid
    )


def minimal_parts(operands: list[Operand], poll: Callable[[], object]) -> list[Part]:
    """Grows each candidate on its lighter side until it balances, or contains one that does."""
    left = [place for place, operand in enumerate(operands) if operand.coefficient > 0]
    right = [place for place, operand in enumerate(operands) if operand.coefficient < 0]
    found: list[Part] = []
    excesses: dict[Part, int] = {(place,): operands[place].coefficient for place in left}
    while excesses:
        smaller = [Counter(part) for part in found]
        grown: dict[Part, int] = {}
        for part, excess in excesses.items():
            for place in right if excess > 0 else left:
                poll()
                if may_join(part, place, operands):
                    larger = tuple(sorted((*part, place)))
                    counts = Counter(larger)
                    if not any(other <= counts for other in smaller):
                        grown[larger] = excess + operands[place].coefficient
        found += [part for part, excess in grown.items() if not excess]
        excesses = {part: excess for part, excess in grown.items() if excess}
    return found


def covers(operands: list[Operand], parts: list[Part], poll: Callable[[], object]) -> Iterator[list[Part]]:
    """Each set of parts that gives every rigid operand one part, and every variable at least one."""
    rigid = {place for place, operand in enumerate(operands) if operand.symbol is not None}
    # The parts of one rigid operand come together, so that passing over them all is noticed early.
    parts = sorted(parts, key=lambda part: min(rigid.intersection(part), default=len(operands)))
    held = [0] * len(operands)
    offered = Counter(place for part in parts for place in part)
    if len(offered) < len(operands):
        return
    taken: list[bool] = []
    may_take = True
    while True:
        poll()
        if len(taken) == len(parts):
            yield [part for part, is_taken in zip(parts, taken, strict=True) if is_taken]
        else:
            part = parts[len(taken)]
            take = may_take and not any(held[place] for place in part if place in rigid)
            if take or all(held[place] or offered[place] > part.count(place) for place in part):
                for place in part:
                    offered[place] -= 1
                    held[place] += take
                taken.append(take)
                may_take = True
                continue
        # Back to the last part that was taken, to leave it out.
        was_taken = False
        while not was_taken:
            if not taken:
                return
            was_taken = taken.pop()
            for place in parts[len(taken)]:
                offered[place] += 1
                held[place] -= was_taken
        may_take = False


def shares(count: int, parts: list[Part]) -> Term:
    lists: list[list[Term]] = [[] for _ in range(count)]
    for part in parts:
        variable = Var()
        for place in part:
            lists[place].append(variable)
    return make_list([make_list(variables) for variables in lists])


@builtin("$share_out(+list, -value) is nondet")
def share_out(heap: Heap, described: list[Word]) -> Iterator[Term]:
    """For operands given as operand(Coefficient, Term, Ground), the list of new variables that each is the
    sum of, in every way that balances the two sides."""
    operands = []
    for coefficient, term, ground in map(heap.args, described):
        symbol = None if heap.is_variable(term) else heap.functor_of(term)
        operands.append(Operand(heap.small(coefficient), symbol, heap.name(ground) == "true"))
    parts = minimal_parts(operands, heap.poll)
    return (shares(len(operands), cover) for cover in covers(operands, parts, heap.poll))
