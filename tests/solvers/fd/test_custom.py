"""Users' own propagators and kinds of constraint: the examples of docs/finite-domain-propagators.md."""

import re
from itertools import pairwise, product
from pathlib import Path

import pytest

PAGE = (Path(__file__).parents[3] / "docs" / "finite-domain-propagators.md").read_text("utf-8")


def block(language, word=""):
    return next(text for text in re.findall(rf"```{language}\n(.*?)```", PAGE, re.S) if word in text)


def test_a_propagator_in_prolog_runs_during_search_and_after_backtracking(prolog):
    prolog.load(block("prolog", "same_parity").partition("?-")[0])
    goal = "[A,B] ins 1..4, same_parity(A, B), label([A,B]), X = A-B"
    assert prolog.values(goal) == ["1-1", "1-3", "2-2", "2-4", "3-1", "3-3", "4-2", "4-4"]
    assert prolog.values("same_parity(A, B), copy_term(A-B, P-Q), P = 1, Q in 2..4, X = Q") == ["3"]


def test_a_propagator_in_python_prunes_and_shows_in_answers(prolog, tmp_path, monkeypatch):
    (tmp_path / "spacing.py").write_text(block("python", "class Before"))
    monkeypatch.syspath_prepend(tmp_path)
    prolog.load(":- use_builtins(spacing).")
    assert prolog.values("[A,B] ins 1..5, before(A, 3, B), fd_dom(B, X)") == ["4..5"]
    assert prolog.values("[A,B] ins 1..5, before(A, 3, B), label([A,B]), X = A-B") == ["1-4", "1-5", "2-5"]
    assert prolog.values("before(A, 3, B), copy_term(A-B, P-Q), P #> 2^70, fd_inf(Q, X)") == [str(2**70 + 4)]


@pytest.fixture
def smooth(prolog, tmp_path, monkeypatch):
    (tmp_path / "smoothness.py").write_text(block("python", "class Smooth"))
    monkeypatch.syspath_prepend(tmp_path)
    return prolog.load(block("text", "global_constraint").partition("?-")[0])


@pytest.mark.parametrize("options", ["solver(native)", "solver(cpsat)", "parallel(2)"])
def test_a_new_kind_works_in_every_back_end_posted_and_reified(smooth, options):
    if "cpsat" in options:
        pytest.importorskip("ortools")
    rows = {row: all(abs(x - y) <= 1 for x, y in pairwise(row)) for row in product(range(4), repeat=3)}
    model, search = "Xs = [_,_,_], Xs ins 0..3", f"labeling([{options}], Xs)"
    found = smooth.values(f"{model}, smooth(1, Xs), {search}", "Xs")
    assert sorted(found) == [f"[{a},{b},{c}]" for (a, b, c), holds in rows.items() if holds]
    found = smooth.values(f"{model}, T #<==> smooth(1, Xs), {search}, X = Xs-T")
    assert sorted(found) == [f"[{a},{b},{c}]-{int(holds)}" for (a, b, c), holds in rows.items()]
    goal = f"{model}, smooth(1, Xs), Xs = [A,_,C], labeling([{options}, max(C - A)], Xs), X is C - A"
    assert smooth.once(goal)["X"] == "2"


def test_a_new_kind_shows_in_answers_and_is_asked_and_copied(smooth, run_clp, tmp_path):
    program, _, dialogue = block("text", "global_constraint").partition("?- ")
    query, _, answer = dialogue.partition("\n")
    (tmp_path / "smooth.pl").write_text(program)
    assert run_clp("-q", "smooth.pl", input=query + "\n", cwd=tmp_path).stdout.strip() == answer.strip()
    assert smooth.values("smooth(2, [A,B]), copy_term(A-B, 5-C), fd_dom(C, X)") == ["3..7"]
    assert smooth.values(
        "use_module(library(cc)), A in 0..1, member(B, [1,2,3]), ask(smooth(1, [A,B]), X)"
    ) == [
        "true",
        "unknown",
        "false",
    ]


@pytest.mark.parametrize(
    ("goal", "error"),
    [
        ("smooth(a, [])", "type_error(integer,a)"),
        ("global_constraint(x, 'nowhere:X')", "existence_error(constraint_kind,'nowhere:X')"),
        ("global_constraint(x, 'smoothness:Sum')", "type_error(constraint_kind,'smoothness:Sum')"),
        (
            "global_constraint(x, 'smoothness:Constraint')",
            "type_error(constraint_kind,'smoothness:Constraint')",
        ),
        ("global_constraint(nvalue, 'smoothness:Smooth')", "permission_error(redefine,constraint,nvalue)"),
    ],
)
def test_mistakes_with_a_new_kind(smooth, goal, error):
    assert smooth.error(goal) == error
