"""Finds the predicates that both systems have, and checks that the goals cover them."""

import re
import subprocess
from pathlib import Path

from derivation import Predicate, Seed, predicate_of, seeds

from clp.syntax.reader import Reader
from clp.syntax.writer import format_term
from clp.system.boot import new_engine
from clp.system.library import exports_of, library_sources
from clp.terms import Struct, Term, indicator, make_list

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
# With other arguments they would block, run a command, or halt.
NOT_VARIED = {"sleep", "shell", "argv_options"}
# Their well-formed calls end in an exception, or are directives.
RAISING = re.compile(r"(throw|raise_exception|\w+_error|shift\w*|record)/")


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


def choose_seeds(topics: list[Path], shared: list[Predicate]) -> dict[Predicate, tuple[Path, Seed]]:
    """The first of the plainest calls of each predicate, with its topic."""
    wanted = {key for key in shared if key[0] not in NOT_VARIED}
    found = [(topic, seed) for topic in topics for entry in entries([topic]) for seed in seeds(entry)]
    chosen: dict[Predicate, tuple[Path, Seed]] = {}
    for topic, seed in sorted(found, key=lambda pair: pair[1].remoteness):
        if predicate_of(seed.goal) in wanted:
            chosen.setdefault(predicate_of(seed.goal), (topic, seed))
    places = {id(seed): place for place, (_, seed) in enumerate(found)}
    return dict(sorted(chosen.items(), key=lambda item: places[id(item[1][1])]))


def mentioned(goals: list[Term]) -> set[Predicate]:
    """The functors in the goals."""
    terms = list(goals)
    found = set()
    for term in terms:
        if isinstance(term, Struct):
            terms += term.args
            found.add((term.name, len(term.args)))
        elif isinstance(term, str):
            found.add((term, 0))
    return found


def report_coverage(topics: list[Path], shared: list[Predicate], ran: dict[str, set[str]]) -> int:
    """Prints the shared predicates that lack a kind of goal, and gives their number.

    `ran` has the indicators for which clp ran derived goals of each kind.
    """
    called = mentioned(entries(topics))
    varied = [f"{name}/{arity}" for name, arity in shared if arity and name not in NOT_VARIED]
    gaps = {
        "in no goal": [f"{name}/0" for name, arity in shared if not arity and (name, 0) not in called],
        "without a well-formed call": [
            each for each in varied if each not in ran["seed"] and not RAISING.match(each)
        ],
        "not run in their modes": [each for each in varied if each not in ran["mode"]],
        "not run with wrong arguments": [each for each in varied if each not in ran["wrong"]],
    }
    gaps["in no goal"] += [
        f"{key[0]}/{key[1]}" for key in shared if key[0] in NOT_VARIED and key not in called
    ]
    print(f"coverage: {len(shared)} predicates in both systems, {len(varied)} with arguments to vary")
    for gap, predicates in gaps.items():
        print(f"{len(predicates)} {gap}", *predicates)
    return sum(map(len, gaps.values()))
