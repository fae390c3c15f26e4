import json
import re
import shutil
import subprocess

import pytest

QUEENS = r"""
queens(N, Qs) :- length(Qs, N), Qs ins 1..N, safe(Qs).
safe([]).
safe([Q|Qs]) :- foldl(apart(Q), Qs, 1, _), safe(Qs).
apart(Q, R, D, E) :- Q #\= R, Q #\= R+D, Q #\= R-D, E is D+1.
"""
BROWSER = shutil.which("chromium") or shutil.which("google-chrome")


@pytest.fixture
def drawn(piped, tmp_path):
    def draw(goal, options="[]"):
        piped(f"search_tree(({goal}), '{tmp_path}/tree.html', {options}).")
        return json.loads(re.search(r"const tree = (.*);", (tmp_path / "tree.html").read_text())[1])

    return draw


def test_the_resolution_tree_has_a_node_for_each_alternative(prolog, drawn):
    prolog.load("p(1). p(2). q(X) :- p(X), ( X > 1 ; fail ).")
    assert [node[:3] for node in drawn("q(X)")["nodes"]] == [
        [-1, "q(X)", "choice"],
        *[[0, "p(1)", "choice"], [1, "1>1", "failure"], [1, "fail", "failure"]],
        *[[0, "p(2)", "choice"], [4, "2>1", "solution"], [4, "fail", "failure"]],
    ]


def test_a_node_has_the_domains_after_its_choice(drawn):
    nodes = drawn("[X,Y] ins 1..3, X #< Y, label([X,Y])")["nodes"]
    assert [(label, state) for _, label, _, state, *_ in nodes[1:3]] == [
        ("X=1", [["X", "1"], ["Y", "2..3"]]),
        ("Y=2", [["X", "1"], ["Y", "2"]]),
    ]


@pytest.mark.parametrize("options", ["[]", "[ff]", "[ffc,down]", "[min,bisect]", "[max,enum]", "[middle]"])
def test_the_tree_has_the_solutions_of_labeling_in_their_order(prolog, drawn, options):
    goal = f"queens(5, X), labeling({options}, X)"
    solutions = prolog.load(QUEENS).values(goal)
    nodes = drawn(goal)["nodes"]
    assert [node[3][0][1].replace(" ", "") for node in nodes if node[2] == "solution"] == solutions


def test_an_endless_search_is_cut_off_and_says_so(prolog, drawn):
    tree = drawn("catch(repeat, _, true)", "[max_nodes(30)]")
    assert (len(tree["nodes"]), tree["note"]) == (30, "cut off at 30 nodes")
    prolog.load("loop :- loop.")
    assert drawn("loop", "[max_calls(100)]")["note"] == "cut off after 100 calls"


@pytest.mark.skipif(BROWSER is None, reason="needs Chromium")
def test_the_page_draws_folds_and_shows_markup_as_text(drawn, tmp_path):
    drawn("member(X, ['</script><b>x', b]), member(_, [1,2])")
    page = tmp_path / "tree.html"
    click = "<script>document.querySelectorAll('g')[1].dispatchEvent(new Event('click'))</script>"
    page.write_text(page.read_text() + click)
    options = [
        "--headless",
        "--no-sandbox",
        "--disable-background-networking",
        f"--user-data-dir={tmp_path}/profile",
    ]
    shown = subprocess.check_output(
        [BROWSER, *options, "--dump-dom", page.as_uri()], text=True, timeout=120, stderr=subprocess.DEVNULL
    )
    assert "4 solutions" in shown and "&lt;/script&gt;&lt;b&gt;x" in shown and "<b>" not in shown
    assert shown.count("<g ") == 7 - 2
