"""The builtins of library(rules)."""

from __future__ import annotations

from typing import TYPE_CHECKING

from clp.builtins.modes import mismatch
from clp.builtins.registry import builtin
from clp.machine import kind
from clp.machine.heap import Heap, Ref, Word
from clp.machine.walks import is_acyclic
from clp.solvers.fd.rules import notation
from clp.solvers.fd.rules.building import Builder
from clp.solvers.fd.rules.closure import closed_rules
from clp.solvers.fd.rules.generation import Generator
from clp.solvers.fd.rules.layout import all_slots, merged, slots
from clp.solvers.fd.rules.notation import read_columns, read_rules, write_rules
from clp.solvers.fd.rules.posting import CELL_BITS, CompiledRules, RecentRules
from clp.solvers.fd.rules.redundancy import follows, minimised
from clp.solvers.fd.rules.scheduling import RuleSet
from clp.solvers.fd.solver import space_of
from clp.terms import errors

if TYPE_CHECKING:
    from collections.abc import Iterable

    from clp.builtins.engine import Engine


def rule_numbers(blocks: Iterable[int]) -> list[int]:
    return [block * CELL_BITS + bit for block, bits in enumerate(blocks) for bit in slots(bits)]


@builtin("$table_rules(+term, +term, +atom, -term)")
def table_rules(heap: Heap, table: Word, domains: Word, form: str) -> Word:
    """As table_rules/4, for a list of rows."""
    if form not in ("equality", "membership"):
        raise errors.domain_error("rule_kind", form, "the kinds are equality and membership")
    columns = read_columns(heap, domains)
    generator = Generator(columns, notation.read_rows(heap, columns, table), form == "equality", heap.poll)
    return write_rules(heap, columns, generator.rules())


@builtin("$merge_rules(+term, +term, -term)")
def merge_rules(heap: Heap, domains: Word, rules: Word) -> Word:
    """As merge_rules/3."""
    columns = read_columns(heap, domains)
    return write_rules(heap, columns, merged(read_rules(heap, columns, rules)))


@builtin("$minimise_rules(+term, +term, -term)")
def minimise_rules(heap: Heap, domains: Word, rules: Word) -> Word:
    """As minimise_rules/3."""
    columns = read_columns(heap, domains)
    return write_rules(heap, columns, minimised(columns, read_rules(heap, columns, rules), heap.poll))


@builtin("$redundant_rule(+term, +term, +term)")
def redundant_rule(heap: Heap, domains: Word, rule: Word, others: Word) -> bool:
    """As redundant_rule/3."""
    columns = read_columns(heap, domains)
    tested = notation.read_rule(heap, columns, rule, "in the rule to test")
    return follows(tested, RuleSet(columns, read_rules(heap, columns, others)), all_slots(columns))


@builtin("$rule_closure(+term, +term, -term)")
def rule_closure(heap: Heap, domains: Word, rules: Word) -> Word:
    """As rule_closure/3."""
    columns = read_columns(heap, domains)
    return write_rules(heap, columns, closed_rules(columns, read_rules(heap, columns, rules), heap.poll))


@builtin("$build_rules(+term, +term, -term)")
def build_rules(heap: Heap, variables: Word, expression: Word) -> Word:
    """As build_rules/3."""
    if not is_acyclic(heap, expression):
        raise errors.type_error("acyclic_term", Ref(expression))
    builder = Builder(heap)
    scope = builder.declare(variables)
    if not scope:
        raise errors.domain_error("non_empty_list", Ref(variables), "a constraint needs a variable")
    columns = list(scope.values())
    everything = all_slots(columns)
    rules = [(nogood, everything ^ nogood) for nogood in builder.nogoods(scope, expression)]
    return write_rules(heap, columns, closed_rules(columns, rules, heap.poll))


@builtin("$rules_fixpoint(+term, +term, +term, -list, -list)")
def rules_fixpoint(
    heap: Heap, domains: Word, rules: Word, start: Word
) -> tuple[list[Word], list[Word]] | None:
    """As rules_fixpoint/5."""
    columns = read_columns(heap, domains)
    rule_set = RuleSet(columns, read_rules(heap, columns, rules))
    place = "in the domains to start from"
    cells = notation.read_cells(heap, columns, start, place)
    box = rule_set.narrowed(sum(notation.read_set(heap, *cell, place) for cell in cells), True)
    if not box:
        return None
    terms = heap.items(rules)
    live = [terms[number] for number in rule_numbers(rule_set.live)]
    return [notation.write_values(heap, column.members(box)) for column in columns], live


@builtin("$friends_obviated(+term, +term, +term, -list, -list)")
def friends_obviated(heap: Heap, domains: Word, rules: Word, rule: Word) -> tuple[list[Word], list[Word]]:
    """As friends_obviated/5."""
    columns = read_columns(heap, domains)
    masks = read_rules(heap, columns, rules)
    fired = notation.read_rule(heap, columns, rule, "in the rule that fires")
    if fired not in masks:
        raise errors.existence_error("rule", Ref(rule), "it is not one of the rules")
    effect = RuleSet(columns, masks).effect(masks.index(fired))
    others = {*effect.friends, *rule_numbers(effect.survivors)}
    terms = heap.items(rules)
    obviated = [term for number, term in enumerate(terms) if number not in others]
    return [terms[number] for number in effect.friends], obviated


@builtin("$solving_degrees(+term, +term, -list(integer))")
def solving_degrees(heap: Heap, domains: Word, rules: Word) -> list[int]:
    """As solving_degrees/3."""
    columns = read_columns(heap, domains)
    masks = read_rules(heap, columns, rules)
    rule_set = RuleSet(columns, masks)
    degrees = []
    for number in range(len(masks)):
        heap.poll()
        degrees.append(len(masks) - sum(map(int.bit_count, rule_set.effect(number).survivors)))
    return degrees


@builtin("$compile_rules(+term, +term, -value)")
def compile_rules(engine: Engine, domains: Word, rules: Word) -> CompiledRules:
    """As compile_rules/3."""
    return CompiledRules(space_of(engine), domains, rules)


@builtin("$post_rules(+term, +term, +term, +atom, +term)")
def post_rules(
    engine: Engine, domains: Word, rules: Word, variables: Word, scheduler: str, goal: Word
) -> bool:
    """As post_rules/4. Answers show the last argument."""
    return engine.part(RecentRules).compiled(domains, rules).post(variables, scheduler, goal)


@builtin("$post_rules(+term, +term, +atom, +term)")
def post_compiled_rules(heap: Heap, compiled: Word, variables: Word, scheduler: str, goal: Word) -> bool:
    """As post_rules/3. Answers show the last argument."""
    found = heap.unbox(compiled) if heap.kind(compiled) == kind.OPAQUE else None
    if not isinstance(found, CompiledRules) or found.space.heap is not heap:
        raise mismatch(heap, "compiled_rules", compiled)
    return found.post(variables, scheduler, goal)
