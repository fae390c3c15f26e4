import importlib.util
import os
import shutil
import subprocess
import sys
from pathlib import Path

import pytest

from clp.system.loader import Loader

ROOT = Path(__file__).parents[2]
specification = importlib.util.spec_from_file_location(
    "programs", Path(__file__).with_name("random_programs.py")
)
programs = importlib.util.module_from_spec(specification)
specification.loader.exec_module(programs)
PROGRAMS = int(os.environ.get("CLP_TEST_PROGRAMS", "120"))


def load(session, program):
    session.engine.part(Loader).load_text("random.pl", (program.text(), None), session.engine.machine.user)


def outcome(session, goal, query):
    return session.once(f"_Q = {query}, outcome({goal}, _Q, Outcome)")["Outcome"]


def outcomes(session, program, goal="_Q"):
    return [outcome(session, goal, query) for query in program.queries]


@pytest.fixture
def judge(prolog):
    return prolog.load(programs.INTERPRETER + programs.OUTCOME)


def test_compiled_clauses_agree_with_an_interpreter(judge):
    distinct = set()
    for seed in range(PROGRAMS):
        program = programs.Program(seed)
        load(judge, program)
        compiled = outcomes(judge, program)
        assert compiled == outcomes(judge, program, "solve(_Q)"), f"seed {seed}"
        distinct.update(compiled)
    assert len(distinct) > PROGRAMS


def test_asserted_clauses_agree_with_compiled_ones(judge):
    for seed in range(1000, 1000 + PROGRAMS // 2):
        program = programs.Program(seed)
        load(judge, program)
        assert judge.holds(f"forall(rule(H, B), assertz(m{seed}:(H :- B)))")
        assert outcomes(judge, program) == outcomes(judge, program, f"m{seed}:_Q"), f"seed {seed}"


@pytest.mark.parametrize("calls", [0, 3])
def test_collecting_every_few_calls_changes_no_answer(judge, new_session, calls):
    pressed = new_session().load(programs.OUTCOME)
    pressed.engine.machine.poll_interval = calls
    pressed.engine.heap.collection_gap = pressed.engine.heap.collect_at = 0
    for seed in range(2000, 2000 + PROGRAMS // 2):
        program = programs.Program(seed)
        load(judge, program)
        load(pressed, program)
        assert outcomes(pressed, program) == outcomes(judge, program), f"seed {seed}"
    assert pressed.engine.machine.collections > 10 * PROGRAMS


BOUNDARY_ARITHMETIC = r"""
edge(X) :-
    member(B, [0, 1, 29, 30, 31, 32, 53, 58, 59, 60, 62, 63, 64]),
    member(S, [1, -1]), between(-1, 1, D), X is S*2**B+D.
row(X, Y, [A, B, C, D, E, F, G, H, I, J, K, L, M, N, O, P]) :-
    A is X+Y, B is X-Y, C is X*Y, D is -X, E is abs(X), F is X+1, G is X-1, H is X/\Y, I is X xor Y,
    ( Y =:= 0 -> J = 0, K = 0 ; J is X//Y, K is X mod Y ),
    ( X < Y -> L = 1 ; L = 0 ), S is abs(Y) mod 67, M is X<<S, N is X>>S, O is max(X, Y),
    ( X =:= float(Y) -> P = 1 ; P = 0 ).
main :- findall(X, edge(X), Xs), sort(Xs, Edges),
    forall(( nth0(I, Edges, X), nth0(J, Edges, Y), (I+J) mod 3 =:= 0 ),
           ( row(X, Y, R), print([X, Y|R]), nl )).
"""


def exact_row(x, y):
    quotient = 0 if y == 0 else abs(x) // abs(y) * (1 if (x < 0) == (y < 0) else -1)
    shift = abs(y) % 67
    basic = [x + y, x - y, x * y, -x, abs(x), x + 1, x - 1, x & y, x ^ y, quotient, x % y if y else 0]
    return [x, y, *basic, int(x < y), x << shift, x >> shift, max(x, y), int(x == float(y))]


@pytest.fixture(scope="module")
def uncompiled(tmp_path_factory):
    """Runs the command from a copy of the package without its compiled modules."""
    home = tmp_path_factory.mktemp("uncompiled")
    for folder in ("clp", "stdlib"):
        shutil.copytree(
            ROOT / folder, home / folder, ignore=shutil.ignore_patterns("*.so", "*.pyd", "__pycache__")
        )

    def run(*arguments):
        command = [sys.executable, "-m", "clp", *map(str, arguments)]
        environment = os.environ | {"PYTHONPATH": str(home)}
        return subprocess.run(
            command, cwd=home, env=environment, capture_output=True, text=True, check=True
        ).stdout

    assert "uncompiled" in run("--version")
    return run


def test_both_engines_are_exact_at_the_ends_of_the_word(run_clp, uncompiled, tmp_path):
    source = tmp_path / "edges.pl"
    source.write_text(BOUNDARY_ARITHMETIC)
    printed = run_clp("-g", "main", "-t", "halt", source).stdout
    rows = [[int(cell) for cell in line[1:-1].split(",")] for line in printed.splitlines()]
    assert len(rows) > 1000
    assert rows == [exact_row(*row[:2]) for row in rows]
    assert uncompiled("-g", "main", "-t", "halt", source) == printed


def test_both_engines_agree_on_random_programs(run_clp, uncompiled, tmp_path):
    files = []
    for seed in range(3000, 3012):
        program = programs.Program(seed)
        shown = [
            f":- Q = {query}, outcome(Q, Q, O), numbervars(O), ( cyclic_term(O) -> true ; print(O) ), nl."
            for query in program.queries
        ]
        files.append(tmp_path / f"program{seed}.pl")
        files[-1].write_text(
            "\n".join(
                [
                    f":- module(m{seed}, []).",
                    programs.OUTCOME.replace("limit(30, Goal)", f"limit(30, m{seed}:Goal)"),
                    program.text(),
                    *shown,
                ]
            )
        )
    printed = run_clp("-t", "halt", *files).stdout
    assert len(printed.splitlines()) == 72
    assert uncompiled("-t", "halt", *files) == printed


CONSTRAINED = [
    "length(L, 5), L ins 1..5, all_distinct(L), circuit(L), sum(L, #=, S), labeling([ff, max(S)], L)",
    "[X, Y] ins 0..9, freeze(X, Y #> X), X*Y #= 12, dif(X, 2), label([X, Y])",
    "{X + Y =< 10, X - Y >= 2.5, Y >= 1}, maximize(X), Z is X*2**70",
    "sat(A+B+C), sat(card([2], [A, B, C])), labeling([A, B, C])",
    "X in 0..10, {X + Y = 10, Y >= 7.5}, findall(X-Y, true, [A-B]), label([X, A])",
    'when(ground(f(A, B)), C = "both"), member(A-B, [1.5-2, 3-4.5])',
]


@pytest.mark.parametrize("goal", CONSTRAINED)
def test_collecting_at_every_call_changes_no_constrained_answer(prolog, goal):
    expected = prolog.answers(goal)
    prolog.engine.machine.poll_interval = 0
    prolog.engine.heap.collection_gap = prolog.engine.heap.collect_at = 0
    assert expected
    assert prolog.answers(goal) == expected
    assert prolog.engine.machine.collections > 3
