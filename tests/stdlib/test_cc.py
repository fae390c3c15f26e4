from itertools import product
from random import Random

import pytest


@pytest.fixture(scope="module")
def prolog(new_session):
    imports = ["library(cc)", "library(clpb)", "library(clpq)", "library(interval), []"]
    return new_session().load("".join(f":- use_module({each}).\n" for each in imports))


@pytest.mark.parametrize(
    ("store", "constraint", "verdict"),
    [
        ("true", "f(X) = f(X)", "true"),
        ("true", "f(_) = g(_)", "false"),
        ("tell(dif(X, a))", "X = a", "false"),
        ("X in 1..5", "X #< 9", "true"),
        ("X in 1..5", "X #> 2", "unknown"),
        ("X in 1..5", "X = 7", "false"),
        ("X in 1..5", "dif(X, seven)", "true"),
        ("X in 1..5", "(X #> 3, X #< 3)", "false"),
        ("X in 1..5, sat(A*B + A*C)", "(X #> 0, sat(B+C))", "true"),
        ("X in 1..5", "(X #> 7 ; X #> 0)", "true"),
        ("X in 1..5", "\\+ X #> 7", "true"),
        ("X in 1..5", "cardinality(1, 1, [X #> 0, X #< 9, _ = a])", "false"),
        ("true", "X > 1", "unknown"),
        ("X = a", "(integer(X), X > 1)", "false"),
        ("true", "false", "false"),
    ],
)
def test_ask(prolog, store, constraint, verdict):
    assert prolog.values(f"{store}, ask({constraint}, V)", "V") == [verdict]
    assert prolog.holds(f"{store}, ask({constraint})") == (verdict == "true")


@pytest.mark.parametrize(
    "goal",
    [
        "whenever(X #> 3, R = fired), X #> Y, var(R), Y #>= 3, R == fired",
        "whenever(X #= 0, fail), X #> 0, copy_term(X, _, [_])",
        "whenever(X = 0, Z = 0), whenever(T = 0, X = 0), T = 0, Z == 0",
        "whenever(dif(X, a), R = fired), dif(X-Y, a-b), var(R), Y = b, R == fired",
        "whenever(sat(A =< C), R = fired), sat(A =< B), var(R), sat(B =< C), R == fired",
        "whenever(X = a, member(R, [1,2])), findall(R, X = a, [1,2])",
        "whenever(X = a, fail), \\+ X = a, X = b",
        "cardinality(1, 2, [X #= 4, Y #= 10]), var(Y), X #> 6, Y == 10",
        "[A,B,C] ins 3..5, cardinality(0, 1, [A #= 4, B #= 4, C #= 4]), A = 4, fd_dom(B, 3\\/5)",
        "cardinality(1, 1, [X = 3, Y = 2]), X in 4..5, Y == 2",
        "cardinality(1, 1, [sat(A*B), N #> 5]), N in 0..3, A-B == 1-1",
        "cardinality(1, 1, [{X >= 2}, N #> 5]), N in 0..3, entailed(X >= 2)",
        "cardinality(0, 1, [{X >= 2}, N #> 5]), N = 6, entailed(X < 2)",
        "whenever({X > 3}, R = fired), {X > Y}, var(R), {Y >= 3}, R == fired",
        "whenever(dif(X, Y), R = fired), {X < Z}, var(R), {Z < Y}, R == fired",
        "whenever(interval:{X*X > 3}, R = fired), var(R), interval:{X >= 2}, R == fired",
        "sat(A+_), \\+ {A = 3}",
        "cardinality(0, 0, [sat(X =:= p)]), \\+ X = p, X = 0",
        "findall(X-Y, cardinality(1, 1, [X = a, Y = b]), [P-Q]), \\+ P-Q = a-b, P = c, Q == b",
        "findall(X-R, whenever(X #> 3, R = fired), [A-B]), A #> 5, B == fired",
        "cardinality(1, 1, [X #> 3, Y #= 1]), copy_term(X-Y, A-B), A #< 0, B == 1, var(Y)",
        "tell(X > 3), \\+ X = 2, X = 4",
        "tell(\\+ (X = 1, Y = 2)), X = 1, \\+ Y = 2",
        "conflict([X in 0..9, Y #> X, Z #> 3, Y #< X, Z #< 9, Y in 0..9], Core), Core == [Y #> X, Y #< X]",
        "\\+ conflict([X #> 1, X #< 5], _), var(X)",
        "[X,Y,Z] ins 0..1, Cs = [X #\\= Y, _ = a, Y #\\= Z, X #\\= Z], conflict(Cs, label([X,Y,Z]), [_,_,_])",
    ],
)
def test_holds(prolog, goal):
    assert prolog.holds(goal)


@pytest.mark.parametrize(
    ("goal", "error"),
    [
        ("ask(_)", "instantiation_error"),
        ("ask((true, _), _)", "instantiation_error"),
        ("whenever(append(_, _, _), true)", "type_error(constraint,append(_A,_B,_C))"),
        ("ask(3, _)", "type_error(constraint,3)"),
        ("cardinality(a, 1, [])", "type_error(integer,a)"),
        ("cardinality(0, 1, [true|_])", "instantiation_error"),
        ("conflict(a, _)", "type_error(list,a)"),
    ],
)
def test_errors(prolog, goal, error):
    assert prolog.error(goal) == error


def test_edinburgh_tell_stays_for_other_modules(new_session, tmp_path):
    prolog = new_session().load(":- module(old, [save/1]).\nsave(File) :- tell(File), write(kept), told.")
    assert prolog.error("ask(true)") == "existence_error(procedure,ask/1)"
    prolog.load(":- use_module(library(cc)).")
    assert prolog.holds(f"save('{tmp_path / 'out'}')")
    assert (tmp_path / "out").read_text() == "kept"


def constraint(random, depth):
    """Its text, and whether it holds for values of X, Y and Z."""
    if depth and random.random() < 0.6:
        parts = [constraint(random, depth - 1) for _ in range(random.randint(2, 4))]
        (left, first), (right, second) = parts[:2]
        low, high = random.randint(-1, 2), random.randint(0, 4)
        counting = f"cardinality({low}, {high}, [{', '.join(text for text, _ in parts)}])"
        return random.choice(
            [
                (f"({left}, {right})", lambda row: first(row) and second(row)),
                (f"({left} ; {right})", lambda row: first(row) or second(row)),
                (f"(\\+ {left})", lambda row: not first(row)),
                *[(counting, lambda row: low <= sum(holds(row) for _, holds in parts) <= high)] * 3,
            ]
        )
    a, b, value = random.choice("XYZ"), random.choice("XYZ"), random.randrange(3)
    return random.choice(
        [
            (f"{a} #< {b}", lambda row: row[a] < row[b]),
            (f"{a} + {b} #= 2", lambda row: row[a] + row[b] == 2),
            (f"{a} = {value}", lambda row: row[a] == value),
            (f"dif({a}, {b})", lambda row: row[a] != row[b]),
            (f"{a} >= {b}", lambda row: row[a] >= row[b]),
        ]
    )


ROWS = [dict(zip("XYZ", values, strict=True)) for values in product(range(3), repeat=3)]
LABEL = "member(X, [0,1,2]), member(Y, [0,1,2]), member(Z, [0,1,2])"


def test_nested_constraints_have_the_solutions_of_brute_force(prolog):
    random = Random(1)
    for _ in range(400):
        (told, holds), (asked, is_true) = constraint(random, 2), constraint(random, 1)
        store = random.choice(["[X,Y,Z] ins 0..2, ", ""]) + f"tell({told})"
        rows = [row for row in ROWS if holds(row)]
        expected = [row | {"R": "yes" if is_true(row) else "_A"} for row in rows]
        expected = [{name: str(value) for name, value in row.items()} for row in expected]
        assert prolog.answers(f"{store}, whenever({asked}, R = yes), {LABEL}") == expected, (store, asked)
        verdicts = prolog.values(f"{store}, ask({asked}, V)", "V")
        assert all(str(not is_true(row)).lower() not in verdicts for row in rows), (store, asked)
        copying = f"findall(_C-_G, ({store}, copy_term([X,Y,Z], _C, _G)), _L), member([X,Y,Z]-_Gs, _L)"
        assert len(prolog.answers(f"{copying}, maplist(call, _Gs), {LABEL}")) == len(rows), store


def test_a_conflict_is_minimal(prolog):
    random = Random(2)
    for _ in range(100):
        parts = [constraint(random, 0) for _ in range(9)]
        listed = ", ".join(f"({text}, {number} = {number})" for number, (text, _) in enumerate(parts))
        goal = f"conflict([{listed}], ({LABEL}), _Core), member((_, N = _), _Core)"
        core = [parts[int(number)][1] for number in prolog.values(goal, "N")]

        def can_hold(tests):
            return any(all(holds(row) for holds in tests) for row in ROWS)

        assert can_hold([holds for _, holds in parts]) == (not core), goal
        assert not (core and can_hold(core)), goal
        assert all(can_hold(core[:place] + core[place + 1 :]) for place in range(len(core))), goal
