"""In a process that may have 2 GB, each limit of docs/limits.md gives its error, and the engine goes on."""

import os
import subprocess
import sys
from pathlib import Path

import pytest

ROOT = Path(__file__).parents[2]
MOST_SECONDS = 30
PROGRAM = """
heap(T) :- heap(f(a, b, c, d, e, f, g, T)).
wide(T) :- wide(f(T, T, T, T, T, T, T, T)).
frames :- frames, frames.
both(T) :- both(f(T)), nonvar(T).
choices :- ( true ; true ), choices.
numbers(N, L) :- X is (1 << 80_000) * N, M is N+1, numbers(M, [X|L]).
fractions(N, L) :- X is ((1 << 80_000) + N) rdiv 3, M is N+1, fractions(M, [X|L]).
strings(S, L) :- string_concat(S, x, T), strings(S, [T|L]).
doubled(S) :- string_concat(S, S, T), doubled(T).
squared(X) :- Y is X*X, squared(Y).
long(S) :- format(string(S), "~*c", [100_000, 0'a]).
:- table answers/1.
answers(X) :- long(S), between(1, inf, I), string_concat(S, I, X).
captures :- with_output_to(atom(_), captures).
left(0, a) :- !.
left(N, (T ; a)) :- M is N-1, left(M, T).
shared(0, Leaf, Leaf) :- !.
shared(N, Leaf, (T, T)) :- M is N-1, shared(M, Leaf, T).
meta(Head) :- length(Plain, 62), maplist(=(?), Plain), append(Plain, [0], Modes), Head =.. [m|Modes].
"""
OVERFLOW = "resource_error(stack_overflow)"
MEMORY = "resource_error(memory)"
# By how the row of the table starts.
LIMITS = {
    "The stacks together": [
        ("heap(a), fail", OVERFLOW),
        ("wide(a)", OVERFLOW),
        ("frames", OVERFLOW),
        ("both(a)", OVERFLOW),
        ("choices", OVERFLOW),
        ("numbers(1, _)", OVERFLOW),
        ("fractions(1, _)", OVERFLOW),
        ("long(S), strings(S, _)", OVERFLOW),
        ("doubled(a)", OVERFLOW),
    ],
    "The results of one": [
        ("findall(X, between(1, inf, X), _)", OVERFLOW),
        ("findall(f(X), between(1, inf, X), _)", OVERFLOW),
        ("long(S), findall(T, (between(1, inf, I), string_concat(S, I, T)), _)", OVERFLOW),
    ],
    "All tables": [("answers(_)", "resource_error(table_space)")],
    "An integer |": [
        ("_ is 2**(10**12)", MEMORY),
        ("_ is 3**(2**30)", MEMORY),
        ("X is 1 << 2**29, _ is X*X", MEMORY),
    ],
    "An integer that a finite": [("_ #= 2^(2^29)", MEMORY)],
    "A float": [("_ is 1.0e308 * 10", "evaluation_error(float_overflow)")],
    "Arguments of a term": [("functor(_, f, 134217728)", "representation_error(max_arity)")],
    "Arguments of a predicate": [
        ("functor(H, p, 1025), assertz(H)", "representation_error(max_procedure_arity)")
    ],
    "Goal arguments": [("meta(H), meta_predicate(H)", "representation_error(max_meta_arity)")],
    "`call/N`": [("call(f, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11)", "existence_error(procedure,call/12)")],
    "A character code": [("atom_codes(_, [0x110000])", "type_error(character_code,1114112)")],
    "Builtins that run a goal": [("captures", "resource_error(nesting)")],
    "Control constructs": [("left(100000, B), dcg_translate_rule((h --> B), _)", "resource_error(nesting)")],
    "Parts of": [
        ("shared(60, a, B), phrase((B ; a), _)", MEMORY),
        ("shared(60, _, T), assertz((h(T) => true))", MEMORY),
    ],
    "A term as text": [("long(S), shared(60, S, T), term_to_atom(T, _)", MEMORY)],
    "Padding": [("tab(2**28 + 1)", MEMORY)],
    "Decimal places": [('format("~5000001f", [1.0])', MEMORY)],
}
HOARD = "( between(1, inf, I), X is (1 << 80_000) * I, assertz(kept(X)), fail )"

pytestmark = [pytest.mark.needs_speed, pytest.mark.skipif(sys.platform != "linux", reason="needs RLIMIT_AS")]


def outcome(goal, tmp_path, cap=2 * 10**9, afterwards="true"):
    """The error of a goal, then the answer to another query."""
    import resource

    def restrict():
        resource.setrlimit(resource.RLIMIT_AS, (cap, cap))
        resource.setrlimit(resource.RLIMIT_CPU, (MOST_SECONDS, MOST_SECONDS))

    (tmp_path / "limits.pl").write_text(PROGRAM)
    first = f"catch(({goal}), error(Error, _), true), {afterwards}, writeq(Error), nl"
    second = "numlist(1, 100000, L), sum_list(L, N), 0 is (N << 9999) * N mod N, writeln(N)"
    command = [sys.executable, "-m", "clp", "-g", first, "-g", second, "-t", "halt", tmp_path / "limits.pl"]
    environment = os.environ | {"PYTHONPATH": str(ROOT)}
    done = subprocess.run(command, capture_output=True, text=True, env=environment, preexec_fn=restrict)
    assert (done.returncode, done.stderr) == (0, "")
    return done.stdout.split()


@pytest.mark.parametrize(("goal", "error"), [case for cases in LIMITS.values() for case in cases])
def test_a_limit_gives_its_error_and_the_engine_goes_on(goal, error, tmp_path):
    assert outcome(goal, tmp_path) == [error, "5000050000"]


def test_every_row_of_the_table_is_tried():
    table = (ROOT / "docs" / "limits.md").read_text("utf-8").partition("\n## ")[0]
    rows = [line[2:] for line in table.splitlines() if line.startswith("| ")][1:]
    assert len(rows) == len(LIMITS)
    assert [row for row in rows if not row.startswith(tuple(LIMITS))] == []


@pytest.mark.parametrize(
    "goal",
    [
        "squared(3)",
        "_ is 3**600_000_000",
        "X is (1 << 400_000_000) - 1, _ is X * X",
        "X is (1 << 800_000_000) - 1, _ is X // (X >> 400_000_000)",
        "X is (1 << 800_000_000) - 1, atom_length(X, _)",
        "X is (1 << 800_000_000) - 1, nth_integer_root_and_remainder(3, X, _, _)",
        "numbers(1, _)",
        "fractions(1, _)",
        HOARD,
        "wide(a)",
        "both(a)",
        "findall(f(X), between(1, inf, X), _)",
    ],
)
def test_a_process_that_runs_out_of_memory_first_goes_on_too(goal, tmp_path):
    assert outcome(goal, tmp_path, 5 * 10**8, "retractall(kept(_))") == [MEMORY, "5000050000"]
