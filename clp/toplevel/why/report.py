"""A finding as text for `why.`, and as a term for why/2."""

from __future__ import annotations

import os
from functools import reduce
from typing import TYPE_CHECKING

from clp.builtins.registry import builtin
from clp.machine.query import Query
from clp.machine.transfer import put
from clp.terms import String, Struct, Term, Var, make_list, variables
from clp.toplevel.current import CurrentQuery
from clp.toplevel.why.diagnosis import Finding, diagnose

if TYPE_CHECKING:
    from clp.builtins.engine import Engine
    from clp.machine.heap import Word
    from clp.syntax.reader import Reading
    from clp.toplevel.lasting import LastingStore
    from clp.toplevel.why.description import Description


def _place(member: Description) -> str:
    if isinstance(member.place, str):
        return member.place
    return f"{member.place[0].removeprefix(os.getcwd() + os.sep)}:{member.place[1]}"


def _notes(member: Description, members: list[Description]) -> str:
    """Other names for its variables are worth giving only to tell apart two calls from one place."""
    has_twin = sum((each.place, each.source) == (member.place, member.source) for each in members) > 1
    is_named = any(each.name[0] != "_" for each in variables(member.goal))
    says_more = not member.is_as_written or (has_twin and is_named and member.instance != member.source)
    return ", ".join([f"as {member.instance}"] * says_more + [f"in {member.context}"] * bool(member.context))


def _text(finding: Finding) -> str:
    members = finding.members
    if not members:
        return "% The query fails, but running it step by step did not show where.\n"
    if finding.cause == "no_clause":
        heading = "No clause matches this goal:"
    elif finding.cause == "failed":
        heading = "The query gets no further than this goal, which fails:"
    elif len(members) == 1:
        heading = "This constraint cannot hold where the query reaches it:"
    else:
        proviso = (
            "Without any one of them, no conflict is found"
            if finding.is_minimal
            else "Some may not be needed"
        )
        heading = f"These {len(members)} constraints cannot all hold. {proviso}:"
    width = max(len(_place(member)) for member in members) + 1
    lines = [heading]
    for member in members:
        lines.append(f"  {_place(member) + ':':<{width}} {member.source}")
        if notes := _notes(member, members):
            lines.append(f"  {'':<{width}}   {notes}")
    return "\n".join(lines) + "\n"


def _diagnose_together(engine: Engine, queries: list[Reading], known: dict[str, Word]) -> Finding | None:
    """Variables of the same name are the same."""
    heap = engine.heap
    with Query(engine.machine):
        named = {name: heap.make_variable() for query in queries for name in query.variable_names} | known
        words: dict[Var, Word] = {
            variable: named[name] for query in queries for name, variable in query.variable_names.items()
        }
        goal = reduce(
            lambda rest, first: Struct(",", (first, rest)), [query.term for query in reversed(queries)]
        )
        return diagnose(engine, put(heap, Struct(":", (engine.source_module.name, goal)), words), named)


def explain_query(engine: Engine, failed: Reading | None, lasting: LastingStore) -> str:
    if failed is None:
        return "% No query has failed yet.\n"
    finding = _diagnose_together(engine, [*[step.query for step in lasting.steps], failed], {})
    if finding is None and lasting.steps:  # It would hold with another answer to one of the kept queries.
        finding = _diagnose_together(engine, [failed], lasting.named)
    return "% That query does not fail any more.\n" if finding is None else _text(finding)


def _member_term(member: Description) -> Term:
    place = member.place if isinstance(member.place, str) else Struct(":", member.place)
    return Struct("goal", (member.goal, String(member.source), place))


@builtin("why(:term, -value)")
def why(engine: Engine, goal: Word) -> Term | None:
    """The goal fails for this reason: conflict(Goals), a minimal set of constraints that cannot all hold;
    no_clause(Goal), the deepest call that no clause matched; or failed(Goal), the builtin at which it
    got stuck. Each Goal is goal(Called, SourceText, Place), where Place is File:Line, query or asserted.
    If time ran out the reason is unminimised(Goals), or unknown. Output is hidden, and the database
    is put back as it was."""
    finding = diagnose(engine, goal, engine.part(CurrentQuery).named)
    if finding is None:
        return None
    members = [_member_term(member) for member in finding.members]
    if not members:
        return "unknown"
    if finding.cause == "conflict":
        return Struct("conflict" if finding.is_minimal else "unminimised", (make_list(members),))
    return Struct(finding.cause, (members[0],))
