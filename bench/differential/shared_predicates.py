"""Finds the predicates that both systems have, and that no goal calls."""

import subprocess
from pathlib import Path

from clp.syntax.reader import Reader
from clp.syntax.writer import format_term
from clp.system.boot import new_engine
from clp.system.library import exports_of, library_sources
from clp.terms import Struct, Term, indicator, make_list

Predicate = tuple[str, int]

# They have tests of their own, and answers whose form is not comparable.
SPARED_LIBRARIES = (
    "clp",
    "chr",
    "gnu_fd",
    "classic",
    "interval",
    "debugger",
    "help",
    "toplevel",
    "plunit",
    "cc",
)
# They end the run, wait for a keyboard, or write only to user_error.
SPARED = {"halt", "abort", "main", "get_single_char", "argv_usage"}


def ours() -> dict[Predicate, str]:
    """Each predicate, with its library."""
    procedures = new_engine().machine.system.procedures.values()
    found = {(each.name, each.arity): "system" for each in procedures if each.defined}
    for library, content in library_sources().items():
        if not library.startswith(SPARED_LIBRARIES):
            found |= dict.fromkeys(exports_of(library, content), library)
    return {key: library for key, library in found.items() if key[0][0] != "$" and key[0] not in SPARED}


def theirs(candidates: dict[Predicate, str]) -> list[Predicate]:
    options = new_engine().write_options(quoted=True, ignore_ops=True)
    pairs = [Struct("-", (indicator(*key), library)) for key, library in candidates.items()]
    goal = """read(Pairs), forall(member(Name/Arity-Library, Pairs), (
        catch(use_module(library(Library)), _, true), functor(Head, Name, Arity),
        ( predicate_property(Head, defined) -> writeln(yes) ; writeln(no) )))"""
    text = format_term(make_list(pairs), options) + ".\n"
    done = subprocess.run(
        ["swipl", "-q", "-g", goal, "-t", "halt"], input=text, capture_output=True, text=True
    )
    return [key for key, answer in zip(candidates, done.stdout.split(), strict=True) if answer == "yes"]


def entries(topics: list[Path]) -> list[Term]:
    options = new_engine().read_options()
    terms: list[Term] = []
    for topic in topics:
        reader = Reader(topic.read_text("utf-8"), topic.name)
        while reading := reader.read(options):
            terms.append(reading.term)
    return terms


def varied(terms: list[Term]) -> set[Predicate]:
    goals = [term.args[-1] for term in terms if isinstance(term, Struct) and term.name == "vary"]
    return {(goal.name, len(goal.args)) for goal in goals if isinstance(goal, Struct)}


def mentioned(goals: list[Term]) -> set[Predicate]:
    """The functors in the goals, each also with the two more arguments that it has as a nonterminal."""
    terms = list(goals)
    found = set()
    for term in terms:
        if isinstance(term, Struct):
            terms += term.args
            found |= {(term.name, len(term.args)), (term.name + "//", len(term.args) + 2)}
        elif isinstance(term, str):
            found |= {(term, 0), (term + "//", 2)}
    return found


def report_coverage(topics: list[Path]) -> int:
    """Prints the shared predicates that no goal calls, and gives their number."""
    candidates = ours()
    shared = theirs(candidates)
    terms = entries(topics)
    called = mentioned(terms)
    sources = library_sources()

    def is_called(name: str, arity: int) -> bool:
        is_nonterminal = f"{name}//{arity - 2}".encode() in sources.get(candidates[name, arity], b"")
        return (name, arity) in called or (is_nonterminal and (name + "//", arity) in called)

    missed = [f"{name}/{arity}" for name, arity in shared if not is_called(name, arity)]
    print(f"coverage: {len(shared)} predicates in both systems, {len(missed)} in no goal", *missed)
    print(f"{len(varied(terms) & set(shared))} of them also run with a dozen wrong values of each argument")
    return len(missed)
