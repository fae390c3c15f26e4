"""The nogoods of a constraint that is built from others by conjunction and quantifiers."""

from __future__ import annotations

from functools import partial
from typing import TYPE_CHECKING

from clp.machine.heap import Heap, Ref, Word
from clp.solvers.fd.rules import notation
from clp.solvers.fd.rules.closure import closed_on, is_empty, nogoods_of_rules, nogoods_of_table
from clp.solvers.fd.rules.layout import Column, all_slots
from clp.terms import errors

if TYPE_CHECKING:
    from collections.abc import Callable

Scope = dict[str, Column]
"""The named variables. Within `enlarged`, a column has only some of its `bits`."""


class Builder:
    """Evaluates an expression with a stack of steps to take, and one of the nogoods of finished parts."""

    def __init__(self, heap: Heap) -> None:
        self.heap = heap
        self.free_slot = 0
        self.steps: list[Callable[[], None]] = []
        self.results: list[list[int]] = []

    def read_name(self, term: Word) -> str:
        if not self.heap.is_atom(term):
            raise notation.misfit(self.heap, "atom", term, "as the name of a variable")
        return self.heap.name(term)

    def declare(self, declarations: Word) -> Scope:
        scope: Scope = {}
        for declaration in self.heap.items(declarations):
            label, domain = notation.read_pair(self.heap, declaration, "a variable is Name-Domain")
            name = self.read_name(label)
            if name in scope:
                raise errors.permission_error("redeclare", "variable", name)
            scope[name] = notation.read_column(self.heap, domain, self.free_slot, f"in the domain of {name}")
            self.free_slot = scope[name].end
        return scope

    def look_up(self, scope: Scope, term: Word) -> Column:
        name = self.read_name(term)
        if name not in scope:
            raise errors.existence_error("variable", name, "no list of Name-Domain around it has this name")
        return scope[name]

    def nogoods(self, scope: Scope, expression: Word) -> list[int]:
        self.enter(scope, expression)
        while self.steps:
            self.heap.poll()
            self.steps.pop()()
        return self.results.pop()

    def enter(self, scope: Scope, expression: Word) -> None:
        heap = self.heap
        if not heap.is_compound(expression):
            raise notation.misfit(heap, "rule_expression", expression, "in build_rules/3")
        name = heap.name(expression) if heap.arity(expression) == 2 else None
        if name in ("solutions", "non_solutions", "rules"):
            self.results.append(self.basic(scope, name, *heap.args(expression)))
            return
        if name not in (",", "exists", "forall", "enlarged"):
            raise errors.type_error("rule_expression", Ref(expression))
        first, body = heap.args(expression)
        if name == ",":
            self.steps += [self.conjoin, partial(self.enter, scope, first)]
        elif name == "enlarged":
            narrower = self.narrowed(scope, first)
            added = sum(scope[label].mask ^ column.mask for label, column in narrower.items())
            self.steps.append(partial(self.enlarge, scope, added))
            scope = scope | narrower
        else:
            bound = self.declare(first)
            self.steps.append(partial(self.eliminate, scope, list(bound.values()), name == "exists"))
            scope = scope | bound
        self.steps.append(partial(self.enter, scope, body))

    def narrowed(self, scope: Scope, declarations: Word) -> Scope:
        narrower = {}
        for declaration in self.heap.items(declarations):
            label, domain = notation.read_pair(self.heap, declaration, "a variable is Name-Domain")
            whole, name = self.look_up(scope, label), self.read_name(label)
            place = f"in the old domain of {name}"
            column = narrower[name] = notation.read_column(self.heap, domain, whole.start, place)
            column.mask = notation.read_set(self.heap, whole, domain, place)
            column.bits = {value: whole.bits[value] for value in column.values}
        return narrower

    def basic(self, scope: Scope, form: str, names: Word, content: Word) -> list[int]:
        """It is read over columns of its own, since one variable may stand in several of its places."""
        targets = [self.look_up(scope, name) for name in self.heap.items(names)]
        if not targets:
            raise errors.domain_error("non_empty_list", Ref(names), "a constraint needs a variable")
        columns: list[Column] = []
        for target in targets:
            columns.append(Column(target.values, columns[-1].end if columns else 0))
        if form == "rules":
            nogoods = nogoods_of_rules(columns, notation.read_rules(self.heap, columns, content))
        elif form == "solutions":
            nogoods = nogoods_of_table(columns, notation.read_rows(self.heap, columns, content))
        else:
            nogoods = [all_slots(columns) ^ row for row in notation.read_rows(self.heap, columns, content)]
        places = list(zip(columns, targets, strict=True))
        moved = [
            sum({target.bits[value] for column, target in places for value in column.members(nogood)})
            for nogood in nogoods
        ]
        return inhabited(scope, moved)

    def conjoin(self) -> None:
        smaller, larger = sorted((self.results.pop(), self.results.pop()), key=len)
        larger += smaller
        self.results.append(larger)

    def enlarge(self, scope: Scope, added: int) -> None:
        self.results.append(inhabited(scope, [nogood | added for nogood in self.results.pop()]))

    def eliminate(self, scope: Scope, bound: list[Column], existential: bool) -> None:
        """For `forall`, one bad value of a bound variable makes a nogood; for `exists`, all must be bad."""
        nogoods = self.results.pop()
        masks = [column.mask for column in (*scope.values(), *bound)]
        for column in bound:
            if existential:
                nogoods = closed_on(column.mask, nogoods, masks, self.heap.poll)
                nogoods = [nogood for nogood in nogoods if not nogood & column.mask]
            else:
                nogoods = [nogood & ~column.mask for nogood in nogoods]
        self.results.append(nogoods)


def inhabited(scope: Scope, nogoods: list[int]) -> list[int]:
    masks = [column.mask for column in scope.values()]
    return [nogood for nogood in nogoods if not is_empty(nogood, masks)]
