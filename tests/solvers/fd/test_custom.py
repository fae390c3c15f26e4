"""Users' own propagators: the two examples of docs/finite-domain-propagators.md."""

import re
from pathlib import Path

PAGE = (Path(__file__).parents[3] / "docs" / "finite-domain-propagators.md").read_text("utf-8")


def block(language):
    return re.search(rf"```{language}\n(.*?)```", PAGE, re.S)[1]


def test_a_propagator_in_prolog_runs_during_search_and_after_backtracking(prolog):
    prolog.load(block("prolog").partition("?-")[0])
    goal = "[A,B] ins 1..4, same_parity(A, B), label([A,B]), X = A-B"
    assert prolog.values(goal) == ["1-1", "1-3", "2-2", "2-4", "3-1", "3-3", "4-2", "4-4"]
    assert prolog.values("same_parity(A, B), copy_term(A-B, P-Q), P = 1, Q in 2..4, X = Q") == ["3"]


def test_a_propagator_in_python_prunes_and_shows_in_answers(prolog, tmp_path, monkeypatch):
    (tmp_path / "spacing.py").write_text(block("python"))
    monkeypatch.syspath_prepend(tmp_path)
    prolog.load(":- use_builtins(spacing).")
    assert prolog.values("[A,B] ins 1..5, before(A, 3, B), fd_dom(B, X)") == ["4..5"]
    assert prolog.values("[A,B] ins 1..5, before(A, 3, B), label([A,B]), X = A-B") == ["1-4", "1-5", "2-5"]
    assert prolog.values("before(A, 3, B), copy_term(A-B, P-Q), P #> 2^70, fd_inf(Q, X)") == [str(2**70 + 4)]
