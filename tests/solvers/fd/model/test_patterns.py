"""The patterns that an automaton forbids leave just the sequences that it accepts."""

import random
from itertools import product

import pytest

from clp.solvers.fd.model.globals.automaton import Automaton
from clp.solvers.fd.model.patterns import Pattern, forbidden


def random_automaton(rng):
    """Its state is the last few labels, so that it is often one of patterns; or its arcs go anywhere."""
    labels = rng.sample(range(-2, 4), rng.randint(1, 3))
    memory = rng.randint(0, 3)
    words = [word for size in range(memory + 1) for word in product(labels, repeat=size)]
    numbers = {word: number for number, word in enumerate(words, 1)}
    is_local = rng.random() < 0.7
    arcs = [
        (
            numbers[word],
            label,
            numbers[(*word, label)[-memory:] if memory and is_local else rng.choice(words)],
        )
        for word in words
        for label in labels
        if rng.random() < 0.85
    ]
    sinks = tuple(number for number in numbers.values() if rng.random() < 0.85)
    return Automaton([], (1,), sinks, tuple(arcs)).deterministic(100)


def occurs(pattern, word):
    return any(
        all(word[at + offset] in labels for offset, labels in enumerate(pattern.labels))
        for at in pattern.places(len(word))
    )


def accepts(automaton, word):
    return Automaton(list(word), automaton.sources, automaton.sinks, automaton.arcs).holds(int)


def test_patterns_forbid_what_the_automaton_rejects():
    rng, telling = random.Random(1), 0
    for _ in range(400):
        automaton = random_automaton(rng)
        if (patterns := forbidden(automaton)) is None:
            continue
        telling += any(len(pattern.labels) > 1 for pattern in patterns)
        for size in range(6):
            for word in product({arc[1] for arc in automaton.arcs}, repeat=size):
                assert accepts(automaton, word) != any(occurs(each, word) for each in patterns), word
    assert telling > 50


def test_a_limit_on_a_run_is_one_pattern():
    arcs = [(run, 0, 1) for run in (1, 2, 3, 4)] + [(run, on, run + 1) for run in (1, 2, 3) for on in (1, 2)]
    automaton = Automaton([], (1,), (1, 2, 3, 4), tuple(arcs))
    assert forbidden(automaton) == [Pattern((frozenset({1, 2}),) * 4, False, False)]


def test_parity_has_no_patterns():
    assert forbidden(Automaton([], (1,), (1,), ((1, 0, 1), (1, 1, 2), (2, 0, 2), (2, 1, 1)))) is None


def test_cpsat_has_the_native_solutions(prolog):
    pytest.importorskip("ortools")
    rng = random.Random(2)
    for _ in range(60):
        automaton = random_automaton(rng)
        nodes = ["source(1)", *(f"sink({sink})" for sink in automaton.sinks)]
        arcs = [f"arc{arc}" for arc in automaton.arcs]
        row = rng.choices(["A", "B", "C", "D", "E", *(str(arc[1]) for arc in automaton.arcs[:1])], k=6)
        native, cpsat = (
            prolog.values(
                f"findall(Xs, (Row = [{','.join(row)}], term_variables(Row, Xs), Xs ins -2..3,"
                f" automaton(Row, [{','.join(nodes)}], [{','.join(arcs)}]),"
                f" labeling([solver({solver})], Xs)), All), msort(All, X)"
            )
            for solver in ("native", "cpsat")
        )
        assert native == cpsat and len(native) == 1
