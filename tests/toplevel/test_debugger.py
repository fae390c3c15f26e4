import pytest

PROGRAM = r"""
:- meta_predicate twice(0).
:- table path/2.
edge(a, b). edge(b, a). edge(b, c).
path(X, Y) :- edge(X, Y) ; path(X, Z), edge(Z, Y).
first(X) :- edge(X, _), !.
first(none).
either(X) :- ( edge(X, c) -> true ; X = no ) ; ( edge(b, X) *-> true ; X = no ) ; X = last, ! ; X = never.
local(X) :- call((edge(X, _), !)) ; \+ (edge(_, _), !, fail), X = negated.
twice(G) :- G = _:_, G, G.
thrown(X) :- catch((edge(X, c), throw(found(X))), found(Y), X = Y).
greeting --> [hello], ( [world] ; [] ).
size(0, S) => S = zero.
size(_, S) => S = some.
"""


@pytest.mark.parametrize(
    "goal",
    [
        "first(X)",
        "either(X)",
        "local(X)",
        "twice(edge(b, X))",
        "thrown(X)",
        "setof(Y, path(a, Y), X)",
        "bagof(A, B^edge(A, B), X)",
        "bagof(A, edge(A, B), X)",
        "maplist([A,B]>>edge(A, B), [a,b], X)",
        "foldl([A,B,C]>>(C #= A+B), [1,2], 0, X)",
        "phrase(greeting, X)",
        "size(_, X)",
        "freeze(Y, X = woken), edge(a, Y)",
        "X in 1..3, X #\\= 2, label([X])",
        "missing(X)",
        "G = 1, call(G)",
    ],
)
def test_the_debugger_changes_no_answer(prolog, piped, goal):
    def answers(lines):
        return [line.rstrip(" ;.") for line in lines if line != "false." and "    at " not in line]

    prolog.load(PROGRAM)
    compiled = piped(f"{goal}.")
    assert answers(piped(f"debug, {goal}.")) == answers(compiled)


def test_the_four_ports_are_shown(prolog, piped):
    prolog.load("p(1). p(2). q(X) :- p(X), X > 1.")
    assert [line.strip() for line in piped("trace, q(X). notrace. q(2).")] == [
        *["Call: (1) q(X)", "Call: (2) p(X)", "Exit: (2) p(1)", "Call: (2) 1>1", "Fail: (2) 1>1"],
        *["Redo: (2) p(1)", "Exit: (2) p(2)", "Call: (2) 2>1", "Exit: (2) 2>1", "Exit: (1) q(2)"],
        *["X = 2.", "true.", "true."],
    ]


def test_nothing_is_shown_before_a_spy_point(prolog, piped):
    prolog.load("a :- b, c.  b.  c.")
    lines = piped("spy(c). a. nospy(c). a.")
    assert lines == ["true.", " * Call: (2) c", " * Exit: (2) c", "   Exit: (1) a", "true.", "true.", "true."]
