"""A loan and a heated plate, with braces and in the classic syntax."""

from pathlib import Path

import pytest

ROOT = Path(__file__).parents[3]

BRACES = """
loan(Debt, Months, _, _, Left) :- {Months = 0, Left = Debt}.
loan(Debt, Months, Rate, Payment, Left) :-
    {Months > 0, Fewer = Months - 1, Next = Debt*(1 + Rate) - Payment},
    loan(Next, Fewer, Rate, Payment, Left).
mean(Centre, North, South, West, East) :- {4*Centre = North + South + West + East}.
"""
CLASSIC = """
:- use_module(library(classic_clpr)).
loan(Debt, 0, _, _, Debt).
loan(Debt, Months, Rate, Payment, Left) :-
    0 < Months, loan(Debt*(1 + Rate) - Payment, Months - 1, Rate, Payment, Left).
mean((North + South + West + East)/4, North, South, West, East).

fibonacci(0, 1).
fibonacci(1, 1.0).
fibonacci(N, A + B) :- 2 <= N, fibonacci(N - 1, A), fibonacci(N - 2, B).
product(c(A, B), c(C, D), c(A*C - B*D, A*D + B*C)).
key(Key-_, Key).
same(X, Y) :- X = Y.
doubled(X, Point) :- Point = p(2*X).
small(Xs, Ys) :- findall(X, (member(X, Xs), X + 1 <= 3), Ys).
parity(X, Bit) :- Bit is (X + 2) mod 2.
"""
PLATE = """
plate([_, _]).
plate([A, B, C|Rows]) :- row(A, B, C), plate([B, C|Rows]).
row([_, _], [_, _], [_, _]).
row([_, N|As], [W, X, E|Bs], [_, S|Cs]) :- mean(X, N, S, W, E), row([N|As], [X, E|Bs], [S|Cs]).
edge(Value, Row) :- length(Row, 11), maplist(=(Value), Row).
inner(Row) :- length(Cells, 9), append([100|Cells], [100], Row).
heated(Rows) :-
    edge(0, Top), edge(100, Bottom), length(Inner, 9), maplist(inner, Inner),
    append([Top|Inner], [Bottom], Rows), plate(Rows).
"""


@pytest.fixture(scope="module")
def classic(new_session):
    return new_session().load(CLASSIC + PLATE)


@pytest.fixture(scope="module", params=["braces", "classic"])
def program(request, new_session):
    return (
        new_session().load(BRACES + PLATE)
        if request.param == "braces"
        else request.getfixturevalue("classic")
    )


@pytest.mark.parametrize(
    ("goal", "value"),
    [
        ("loan(120000, 120, 0.01, X, 0)", "1721.651381"),
        ("loan(100000, 360, 0.01, 1025, X)", "12625.89668"),
        ("loan(X, 360, 0.01, 1025, 0)", "99648.78936"),
        ("{S > -1025, S =< 0}, loan(100000, X, 0.01, 1025, S)", "374"),
        ("{X > -1025, X =< 0}, loan(100000, _, 0.01, 1025, X)", "-807.96"),
        ("{X >= 0, X =< 1030}, loan(100000, T, 0.01, 1030, X), T =:= 355", "385.449"),
        ("loan(D, 360, 0.01, R, 0), dump([R, D], [r, d], [r = X*d])", "0.0102861260"),
        ("loan(P, 120, 0.01, M, B), dump([P, B, M], [p, b, m], [p = X*b + _*m])", "0.302995"),
        ("loan(P, 120, 0.01, M, B), dump([P, B, M], [p, b, m], [p = _*b + X*m])", "69.700522"),
        ("loan(999, 3, X, 400, 0), var(X), solve_nonlinear([X])", "0.09757668"),
        ("loan(120000, 120, X, 1721.651381, 0), {X > 0}, solve_nonlinear([X])", "0.01000000"),
        ("heated([_, [_, X|_]|_])", "51.11"),
        ("heated([_, [_, _, _, X|_]|_])", "24.56"),
        ("heated(_Rows), nth1(6, _Rows, _Row), nth1(6, _Row, X)", "75.000000000000"),
    ],
)
def test_published_results(program, goal, value):
    assert f"{float(program.once(goal)['X']):.{len(value.partition('.')[2])}f}" == value


def test_a_payment_that_was_computed_repays_the_loan_exactly(program):
    assert program.holds("once(loan(120000, 120, 0.01, P, 0)), loan(120000, 120, 0.01, P, Left), Left =:= 0")


@pytest.mark.parametrize(
    ("goal", "value"),
    [
        ("fibonacci(10, X)", "89"),
        ("fibonacci(X, 89)", "10"),
        ("product(c(1, 1), X, c(0, 4))", "c(2,2)"),
        ("key(a-1, X)", "a"),
        ("same(f(X), f(a))", "a"),
        ("same(2, 2.0), X = yes", "yes"),
        ("doubled(X, p(3))", "1.5"),
        ("small([1, 2, 3], X)", "[1,2]"),
        ("parity(3, X)", "1"),
    ],
)
def test_classic_syntax(classic, goal, value):
    assert classic.once(goal)["X"] == value


def test_classic_syntax_stays_in_the_module_that_asked_for_it(classic):
    classic.load(":- module(plain, [sum/1]). sum(X) :- X = 1 + 2.")
    assert classic.values("sum(X)") == ["1+2"]


def test_the_dialect_option(run_clp, tmp_path):
    (tmp_path / "half.pl").write_text("half(2*X, X). main :- half(5, X), X <= 3, writeln(X).")
    assert run_clp("--dialect=clpr", "-g", "main", "-t", "halt", tmp_path / "half.pl").stdout == "2.5\n"


def test_queries_are_in_the_classic_syntax_too(run_clp):
    done = run_clp("-q", "--dialect=clpr", "-g", "X + 1 = 3, writeln(X)", input="X > Y + 1, Y <= 3.\n")
    assert done.stdout.split() == ["2", "{Y=<3},", "{X>Y+1}."]


def test_the_loan_program(run_clp):
    assert run_clp("-t", "halt", ROOT / "programs/loan.pl").stdout.splitlines() == [
        "100000 at 1% a month, paying 1025 for 360 months, leaves 12625.90",
        "120000 at 1% over 120 months costs 1721.65 a month",
        "1025 a month for 360 months at 1% repays 99648.79",
        "100000 at 1%, paying 1025, is repaid in 374 months",
        "999 repaid by 3 payments of 400 bears 9.7577% a month",
        "Over 120 months at 1%: debt=69.70052203139726*payment+0.30299477968602745*left",
    ]
