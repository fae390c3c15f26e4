"""A query that is set aside and resumed does nothing twice, and one that is dropped goes quietly."""

import subprocess
import sys
from itertools import count, islice

import pytest

from clp import Prolog, PrologError, TimeLimitExceeded


@pytest.fixture
def prolog():
    with Prolog() as prolog:
        yield prolog


def in_turn(prolog, text):
    """The values of X, with the query set aside after each."""
    older, newer = prolog.query("repeat"), prolog.query(text)
    return (answer["X"] for _, answer in zip(older, newer, strict=False))


@pytest.mark.parametrize(
    ("effect", "counting"),
    [
        ("recordz(k, a)", "aggregate_all(count, recorded(k, _), N)"),
        ("flag(k, _N, _N+1)", "flag(k, N, N)"),
        ("gensym(k, _)", "gensym(k, k2), N = 1"),
        ("nb_getval(k, c(_N)), _M is _N+1, nb_setval(k, c(_M))", "nb_getval(k, c(N))"),
        ("nb_getval(k, _C), arg(1, _C, _N), _M is _N+1, nb_setarg(1, _C, _M)", "nb_getval(k, c(N))"),
        ("open(log, append, _S), write(_S, x), close(_S)", "size_file(log, N)"),
        ("get_char(digits, _)", "character_count(digits, N)"),
        ("call_cleanup(member(_, [a,b]), flag(k, _N, _N+1))", "flag(k, N, N)"),
    ],
)
def test_a_query_with_a_lasting_effect_is_not_resumed(prolog, effect, counting, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    prolog.once("nb_setval(k, c(0)), open_string('123', _S), set_stream(_S, alias(digits))")
    answers = in_turn(prolog, f"{effect}, between(1, 3, X)")
    assert next(answers) == 1
    with pytest.raises(PrologError, match=r"take its answers with list\(\) first"):
        next(answers)
    assert prolog.once(counting)["N"] == 1


@pytest.mark.parametrize(
    "goal",
    [
        "aggregate_all(count, member(_, [a,b,c]), _N), between(1, _N, X)",
        "X in 1..3, label([X])",
        "sat(_A + _B), {_C = 2}, dif(X, 0), between(0, 3, X)",
        "setof(_N, step(_N), _Ns), member(X, _Ns)",
        "distinct(X, member(X, [1,1,2,3]))",
        "call_with_time_limit(60, format(atom(_), '~w', [a])), between(1, 3, X)",
    ],
)
def test_a_query_with_none_is(prolog, goal):
    prolog.load(":- table step/1. step(1). step(N) :- step(M), M < 3, N is M+1.")
    assert list(in_turn(prolog, goal)) == [1, 2, 3]


def test_output_to_any_stream_comes_once_and_with_its_answer(prolog, capsys):
    answers = in_turn(prolog, "between(1, 60, X), write(X), ( X mod 7 =:= 0 -> write(user_error, X) ; true )")
    for number in answers:
        assert capsys.readouterr() == (str(number), str(number) * (number % 7 == 0))
    assert number == 60


def test_reading_ahead_stops_short_of_an_effect(prolog):
    answers = in_turn(prolog, "between(1, 60, X), ( X =:= 25 -> flag(k, _N, _N+1) ; true )")
    assert list(islice(answers, 24)) == list(range(1, 25))
    assert prolog.once("flag(k, 0, 0)")
    assert next(answers) == 25
    assert prolog.once("flag(k, 1, 1)")


def test_python_predicates_are_not_called_again(prolog):
    calls = []

    @prolog.predicate
    def numbers(variable):
        calls.append("start")
        yield from ([number, variable] for number in count())

    @prolog.predicate
    def noted(number) -> bool:
        calls.append(number)
        return 1 / (number % 3) == 1

    query = "numbers(V, [X, W]), V == W, catch(noted(X), error(python_error(_, _), _), true)"
    assert list(islice(in_turn(prolog, query), 40)) == [number for number in range(60) if number % 3 < 2]
    assert calls == ["start", *range(len(calls) - 1)]


def test_the_results_that_are_remembered_are_bounded(prolog):
    prolog.predicate(name="page")(lambda: "x" * 1_000_000)
    answers = in_turn(prolog, "forall(between(1, 20, _), page(_)), between(1, 3, X)")
    next(answers)
    with pytest.raises(PrologError, match="too many results"):
        next(answers)


@pytest.mark.parametrize("handlers", [1, 3])
def test_a_time_limit_covers_the_closing_of_a_query(prolog, handlers):
    with pytest.raises(TimeLimitExceeded):
        prolog.once("call_cleanup(member(_, [a,b]), (repeat, fail)), " * handlers + "true", time_limit=0.3)
    assert prolog.once("call_cleanup(member(X, [1,2]), true)")["X"] == 1


def test_a_time_limit_covers_loading(prolog):
    with pytest.raises(TimeLimitExceeded):
        prolog.load("p(1). :- repeat, fail.", time_limit=0.3)
    assert prolog.once("p(X)")["X"] == 1


@pytest.mark.parametrize(
    "script",
    [
        "next(prolog.query('setup_call_cleanup(true, member(X, [1,2]), halt)'))",
        "answers = prolog.query('call_cleanup(member(X, [1,2]), throw(up))')\nnext(answers)",
        "answers = prolog.query('call_cleanup(member(X, [1,2]), halt(3))')\nnext(answers)",
        "try: copy.deepcopy(prolog.query('true'))\nexcept TypeError: pass",
        "try: copy.copy(prolog)\nexcept TypeError: pass\nassert prolog.once('true')",
        "sys.excepthook = lambda *error: print(error)",
        "sys.excepthook = lambda *error: print(error)\nanswers = prolog.query('repeat')\nnext(answers)",
    ],
)
def test_dropping_a_query_or_an_engine_prints_nothing(script):
    command = [sys.executable, "-c", f"import copy, sys\nfrom clp import *\nprolog = Prolog()\n{script}"]
    done = subprocess.run(command, capture_output=True, text=True, timeout=60)
    assert (done.returncode, done.stderr) == (0, "")
