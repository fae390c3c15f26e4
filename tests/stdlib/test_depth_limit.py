import pytest

PROGRAM = """
:- meta_predicate twice(0).
edge(a, b). edge(b, a). edge(b, c).
path(X, X, [X]).
path(X, Z, [X|Path]) :- edge(X, Y), path(Y, Z, Path).
forever :- forever.
first(X) :- edge(X, _), !.
twice(Goal) :- Goal, Goal.
as --> as, [a].
"""


@pytest.fixture(scope="module")
def prolog(shared_prolog):
    return shared_prolog.load(PROGRAM)


def test_iterative_deepening_finds_the_shortest_path(prolog):
    goal = "between(1, 9, Limit), call_with_depth_limit(path(a, c, Path), Limit, _Depth), integer(_Depth)"
    assert prolog.once(goal) == {"Limit": "3", "Path": "[a,b,c]"}


def test_every_solution_comes_and_cuts_hold(prolog):
    assert prolog.values("call_with_depth_limit(edge(b, X), 5, 1)") == ["a", "c"]
    assert prolog.values("call_with_depth_limit(first(X), 5, 2)") == ["a"]


@pytest.mark.parametrize(
    "goal",
    [
        "forever",
        "once(forever)",
        "twice(forever)",
        "call(forever)",
        "bagof(_, _^forever, _)",
        "phrase(as, [])",
    ]
    + ["maplist([_]>>forever, [1])", "catch(forever, _, true)", "phrase((as, as), [])"],
)
def test_the_limit_holds_inside_meta_calls(prolog, goal):
    assert prolog.values(f"call_with_depth_limit({goal}, 20, X)") == ["depth_limit_exceeded"]
