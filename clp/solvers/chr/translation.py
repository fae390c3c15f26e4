"""Turns a program into Prolog clauses that follow the refined operational semantics.

A constraint goes through its occurrences in order, one predicate each. An occurrence has a further
predicate for each partner, which loops over the candidates that an index gives. The body of a rule
that removes the active constraint is a last call. The active constraint is stored only when it may
outlive an occurrence or its variables must be watched; until then it stands for its own suspension.
"""

from __future__ import annotations

import os
from itertools import takewhile
from typing import TYPE_CHECKING

from clp.compiler.goals import is_test
from clp.solvers.chr import field
from clp.solvers.chr.matching import Guard, goal, if_then_else, match_arguments
from clp.solvers.chr.program import (
    Declaration,
    Head,
    Place,
    Program,
    Rule,
    Symbol,
    arguments_of,
    leaves,
    symbol_of,
)
from clp.solvers.chr.solver import solver_of
from clp.solvers.chr.store import Firing, Index, Kind, RuleStore
from clp.solvers.store import SOLVED_BY, Constraint, Store
from clp.syntax.writer import format_term
from clp.terms import CONS, NIL, Struct, Term, Var, conjunction, make_list, operands, variables

if TYPE_CHECKING:
    from clp.builtins.engine import Engine

QUICK_TYPE_TESTS: dict[Term, str] = {"int": "integer", "float": "float", "number": "number"}
ORDER_TESTS = frozenset({("@<", 2), ("@=<", 2), ("@>", 2), ("@>=", 2)})
ARITHMETIC = frozenset({"<", "=<", "=:=", ">=", ">", "=\\="})


def rule_label(engine: Engine, rule: Rule) -> str:
    name = "rule" if rule.name is None else format_term(rule.name, engine.write_options(quoted=True))
    return f"{name} at {os.path.basename(rule.place[0])}:{rule.place[1]}"


class Translation:
    def __init__(self, engine: Engine, program: Program) -> None:
        self.engine = engine
        self.program = program
        self.store = store = engine.part(RuleStore)
        self.clauses: list[tuple[Term, Place]] = []
        self.kinds: dict[Symbol, Kind] = {}
        self.indexes: dict[tuple[Symbol, tuple[int, ...]], int] = {}
        self.firings: dict[Rule, int] = {}
        self.histories: dict[Rule, int] = {}
        self.has_passive_heads = any(head.is_passive for rule in program.rules for head in rule.heads)
        self.type_table = f"$chr types {len(store.kinds)}"
        for symbol, declaration in program.declarations.items():
            ground = [mode == "+" for mode in declaration.modes]
            module, functor = engine.heap.atom(program.module), engine.heap.functor(*symbol)
            self.kinds[symbol] = Kind(len(store.kinds), module, functor, ground)
            store.kinds.append(self.kinds[symbol])
            procedure = engine.machine.procedure(engine.machine.module_named(module), functor)
            engine.part(Store).declare(solver_of(engine), procedure)
        shared: dict[Term, int] = {}
        for rule in program.rules:
            number = self.firings[rule] = len(store.firings)
            history = -1
            if rule.history is not None:
                name, recorded = rule.history
                self.histories[rule] = number if name is None else shared.setdefault(name, number)
                history = self.histories[rule] if recorded == rule.heads else -1
            kept = sum(head.is_kept for head in rule.heads)
            store.firings.append(Firing(kept, history, rule_label(engine, rule)))

    def translate(self) -> list[tuple[Term, Place]]:
        for declaration in self.program.declarations.values():
            self.constraint(declaration)
        if self.program.checks_types():
            for head, meaning, place in self.program.types.values():
                if symbol_of(meaning) == ("one_of", 1):
                    meaning = goal("one_of", make_list(operands(arguments_of(meaning)[0], ";")))
                self.clauses.append((goal(self.type_table, head, meaning), place))
        return self.clauses

    def runtime(self, name: str, *arguments: Term) -> Term:
        return goal(":", self.engine.heap.name(self.store.library), goal(name, *arguments))

    def add(self, head: Term, body: Term, place: Place) -> None:
        self.clauses.append((goal(":-", head, body), place))

    def constraint(self, declaration: Declaration) -> None:
        symbol = name, arity = declaration.symbol
        found = [
            (rule, head)
            for rule in self.program.rules
            for head in sorted(rule.heads, key=lambda head: head.is_kept)
            if head.symbol == symbol and not head.is_passive
        ]
        names = [f"${name}/{arity} occurrence {number}" for number in range(1, len(found) + 1)]
        arguments = [Var() for _ in range(arity)]
        call = goal(name, *arguments)
        checks = (
            list(map(self.type_check, declaration.types, arguments)) if self.program.checks_types() else []
        )
        start = goal(names[0], *arguments, call) if found else self.insertion(symbol, call, Var())
        self.add(call, conjunction([*filter(None, checks), start]), declaration.place)
        if found:
            self.kinds[symbol].entry = self.engine.heap.functor(names[0], arity + 1)
        is_stored = False
        for (rule, head), own, following in zip(found, names, [*names[1:], None], strict=False):
            is_stored = Occurrence(self, rule, head, own, following, is_stored).is_stored

    def type_check(self, declared: Term, argument: Var) -> Term | None:
        if declared == "any":
            return None
        table = goal(":", self.program.module, self.type_table)
        check = self.runtime("check_type", declared, argument, table)
        quick = QUICK_TYPE_TESTS.get(declared)
        return check if quick is None else if_then_else([goal(quick, argument)], "true", check)

    def insertion(self, symbol: Symbol, active: Term, suspension: Var) -> Term:
        return self.runtime("$insert", self.kinds[symbol].number, active, suspension)

    def key(self, pattern: Term, known: set[Var]) -> tuple[list[int], list[Term]]:
        """The largest parts of a head that are known, and the route of an index on them."""
        route: list[int] = []
        parts: list[Term] = []
        pending: list[tuple[Term, list[int]]] = [(pattern, [])]
        for part, way in pending:
            if way and known.issuperset(variables(part)):
                route += [*way, 0]
                parts.append(part)
            elif isinstance(part, Struct):
                functor = self.engine.heap.functor(part.name, len(part.args))
                pending += [(argument, [*way, functor, place]) for place, argument in enumerate(part.args)]
        return route, parts

    def lookup(self, head: Head, known: set[Var], candidates: Var) -> Term:
        route, parts = self.key(head.term, known)
        identity = head.symbol, tuple(route)
        if identity not in self.indexes:
            kind = self.kinds[head.symbol]
            if route:
                kind.indexes.append(Index(kind, len(kind.indexes), route))
            self.indexes[identity] = len(self.store.indexes)
            self.store.indexes.append(kind.indexes[-1 if route else 0])
        return self.runtime("$candidates", self.indexes[identity], goal("key", *parts), candidates)


def _is_safe_test(test: Term) -> bool:
    return isinstance(test, Struct) and is_test(test) and test.name not in ARITHMETIC


def _reading(suspension: Var, wanted: dict[int, Var]) -> Term:
    """A goal that reads some fields of a suspension."""
    fields = [wanted.get(place) or Var() for place in range(field.SUSPENSION_SIZE)]
    return goal("=", suspension, goal("$suspension", *fields))


def _unless_removed(suspension: Var, then: Term, otherwise: Term) -> Term:
    constraint = Var()
    return conjunction(
        [
            _reading(suspension, {field.CONSTRAINT: constraint}),
            if_then_else([goal("==", NIL, constraint)], otherwise, then),
        ]
    )


class Occurrence:
    """Writes the clauses that try one rule with the active constraint in one of its heads."""

    def __init__(
        self,
        translation: Translation,
        rule: Rule,
        active: Head,
        name: str,
        following: str | None,
        is_stored: bool,
    ) -> None:
        self.translation = translation
        self.rule = rule
        self.active = active
        self.name = name
        self.suspensions = {head: Var() for head in rule.heads}
        self.identities = {head: Var() for head in rule.heads}
        own = self.suspensions[active]
        self.matched = variables(make_list([head.term for head in rule.heads]))
        self.guard = Guard(rule.guard, self.matched, self.asking, self.checking)
        # Storing gives variables an attribute, which fixes their standard order from then on.
        orders = any(symbol_of(test) in ORDER_TESTS for test in leaves(rule.guard))
        self.is_stored = is_stored or active.is_kept or self.guard.calls or self.guard.asks or orders
        self.known: set[Var] = set()
        self.joined = [active]
        self.loops: list[Term] = []
        """For each partner so far, the goal that goes on with its next candidate."""

        tests: list[Term] = []
        arguments = match_arguments(arguments_of(active.term), self.known, tests)
        if following is not None:
            self.next_occurrence = goal(following, *arguments, own)
        else:
            self.next_occurrence = (
                "true" if self.is_stored else translation.insertion(active.symbol, own, Var())
            )
        given = own if self.is_stored == is_stored else Var()
        preparation = []
        if any(head is not active and head.symbol == active.symbol for head in rule.heads):
            identity = self.identities[active]
            reading = _reading(own, {field.IDENTITY: identity})
            preparation.append(
                reading if self.is_stored else if_then_else([reading], "true", goal("=", identity, 0))
            )
        self.clauses: list[tuple[Term, Term]] = []
        body = conjunction([*preparation, self.join(tests, self.next_occurrence)])
        if given is not own:
            # Storing it wakes the goals that watch the store, and one of those may have it removed.
            insertion = translation.insertion(active.symbol, given, own)
            body = conjunction([insertion, _unless_removed(own, body, "true")])
        for head, definition in [(goal(name, *arguments, given), body), *self.clauses]:
            translation.add(head, definition, rule.place)

    def asking(self, written: Term, verdict: str, has_outputs: bool) -> Term | None:
        translation = self.translation
        machine = translation.engine.machine
        module = translation.program.module
        while (
            isinstance(written, Struct)
            and symbol_of(written) == (":", 2)
            and isinstance(written.args[0], str)
        ):
            module, written = written.args[0], written.args[1]
        context = verdict, self.suspensions[self.active], goal("heads", *self.matched)
        symbol = symbol_of(written)
        if symbol is None:
            return translation.runtime("ask_or_call", goal(":", module, written), *context)
        found = machine.definition(machine.module(module), machine.heap.functor(*symbol), True)
        if found is None:
            return None
        # Another program's constraint with a new variable in it is there to compute that variable.
        if isinstance(found.foreign, Constraint) or (SOLVED_BY in found.properties and not has_outputs):
            return translation.runtime("$ask_guard", goal(":", module, written), *context)
        # What is asked in so many words is tried again too.
        origin = found.module.name if found.module.library else ""
        if symbol == ("entailed", 1) and origin in ("clpq", "clpr") and verdict == "true":
            return self.asking(goal(":", origin, goal("{}", *arguments_of(written))), verdict, has_outputs)
        if symbol == ("ask", 1) and origin == "cc" and verdict == "true":
            return translation.runtime("ask_formula", goal(":", module, *arguments_of(written)), *context)
        if symbol == ("cardinality", 3) and origin == "cc":
            return translation.runtime("ask_formula", goal(":", module, written), *context)
        return None

    def checking(self, written: Term, verdict: str) -> Term:
        translation = self.translation
        if verdict == "false":
            return goal(
                "\\+", conjunction([translation.runtime("$on_binding", "true", Var(), Var()), written])
            )
        if translation.program.options.get("check_guard_bindings") == "off":
            return written
        return translation.runtime("without_binding", goal(":", translation.program.module, written))

    def join(self, tests: list[Term], otherwise: Term) -> Term:
        """What follows the tests that match the latest head."""
        remaining = [head for head in self.rule.heads if head not in self.joined]
        if not remaining:
            return self.attempt(tests, otherwise)
        # A test that cannot raise an error prunes early. It is made again later, as a body may bind.
        for test in takewhile(_is_safe_test, self.guard.goals):
            if self.known.issuperset(variables(test)):
                tests.append(test)
        partner = max(remaining, key=self.selectivity)
        candidates = Var()
        lookup = self.translation.lookup(partner, self.known, candidates)
        loop = self.loop(partner, otherwise)
        return if_then_else(
            tests, conjunction([lookup, goal(loop.name, candidates, *loop.args[1:])]), otherwise
        )

    def selectivity(self, head: Head) -> tuple[int, int]:
        parts = self.translation.key(head.term, self.known)[1]
        return len(variables(make_list(parts))), len(parts)

    def loop(self, partner: Head, exhausted: Term) -> Struct:
        """Defines the loop over a partner's candidates, and gives the goal that takes the next one."""
        name = f"{self.name} partner {len(self.joined)}"
        rest, constraint, suspension = Var(), Var(), self.suspensions[partner]
        heads = [head.term for head in self.rule.heads if head not in self.joined]
        wanted = (
            self.matched
            if self.guard.asks
            else variables(make_list([*heads, self.rule.guard, self.rule.body]))
        )
        carried = [variable for variable in wanted if variable in self.known]
        awaited = set(map(symbol_of, heads))
        carried += [self.identities[head] for head in self.joined if head.symbol in awaited]
        context = variables(
            make_list([exhausted, *[self.suspensions[head] for head in self.joined], *carried])
        )
        again = Struct(name, (rest, *context))
        tests: list[Term] = []
        arguments = match_arguments(arguments_of(partner.term), self.known, tests)
        rivals = [self.identities[head] for head in self.joined if head.symbol == partner.symbol]
        tests += [goal("\\==", self.identities[partner], rival) for rival in rivals]
        fields = {field.IDENTITY: self.identities[partner], field.CONSTRAINT: constraint}
        self.joined.append(partner)
        self.loops.append(again)
        reading = goal("=", constraint, goal(partner.symbol[0], *arguments))
        step = if_then_else(
            [goal("==", NIL, constraint)], again, conjunction([reading, self.join(tests, again)])
        )
        self.clauses += [
            (goal(name, NIL, *context), exhausted),
            (
                goal(name, goal(CONS, suspension, rest), *context),
                conjunction([_reading(suspension, fields), step]),
            ),
        ]
        return again

    def attempt(self, tests: list[Term], otherwise: Term) -> Term:
        """With all heads matched: the history, the guard and the body."""
        rule, runtime, own = self.rule, self.translation.runtime, self.suspensions[self.active]
        firing = runtime("$fire", self.translation.firings[rule], goal("heads", *self.suspensions.values()))
        guard = self.guard.goals
        before: list[Term] = []
        if rule.history is None:
            conditions, before = [*tests, *guard], [firing]
        else:
            history = (
                self.translation.histories[rule],
                goal("heads", *map(self.suspensions.__getitem__, rule.history[1])),
            )
            if rule.history[1] != rule.heads:
                guard = [runtime("$novel", *history, "record"), *guard]
            elif not all(map(is_test, guard)):
                guard = [runtime("$novel", *history), *guard]
            conditions = [*tests, *guard, firing]
        if self.guard.asks:
            before.append(runtime("$forget_doubts", own))
            otherwise = conjunction([runtime("$watch_doubts", own, goal("heads", *self.matched)), otherwise])
        onward = self.resumption() if self.active.is_kept else "true"
        after = [] if onward == "true" else [onward]
        if after and self.guard.asks and not self.translation.has_passive_heads:
            # A body that tells a solver often wakes the active constraint, which then has tried every rule.
            earlier, later = Var(), Var()
            before.append(_reading(own, {field.ACTIVATION: earlier}))
            after = [
                _reading(own, {field.ACTIVATION: later}),
                if_then_else([goal("==", earlier, later)], onward, "true"),
            ]
        return if_then_else(conditions, conjunction([*before, rule.body, *after]), otherwise)

    def resumption(self) -> Term:
        """After a body: unless the active constraint is gone, goes on with the first loop whose own is."""
        steps: list[tuple[Head, Term]] = [
            (self.active, "true"),
            *zip(self.joined[1:], self.loops, strict=True),
        ]
        last = next((place for place, (head, _) in enumerate(steps) if not head.is_kept), len(steps) - 1)
        onward = steps[last][1] if last else self.next_occurrence
        if onward == "true":
            return onward
        for head, instead in reversed(steps[: max(last, 1)]):
            onward = _unless_removed(self.suspensions[head], onward, instead)
        return onward
