"""Time limits reach into cleanup handlers, and into walks over terms that share their subterms."""

import signal
import subprocess
import sys
from pathlib import Path
from time import sleep

import pytest

from clp import Prolog, TimeLimitExceeded

PROGRAM = """
:- dynamic done/1.
busy :- get_time(Start), repeat, get_time(Now), Now > Start + 20, !, assertz(done(busy)).
shared(_, 0, Leaf, Leaf) :- !.
shared(Name, N, Leaf, Term) :- M is N-1, shared(Name, M, Leaf, Part), Term =.. [Name, Part, Part].
shared(Term) :- shared(f, 60, a, Term).
hydra :- call_cleanup(call_cleanup(busy, hydra), hydra).
"""
HANDLERS = [
    "call_cleanup(busy, busy)",
    "call_cleanup(call_cleanup(busy, busy), busy)",
    "call_cleanup(true, busy)",
    "call_cleanup(fail, busy)",
    "call_cleanup(call_cleanup(member(_, [1,2]), busy), busy), !",
    "catch(call_cleanup(throw(e), busy), e, true), busy",
    "catch((call_cleanup(call_cleanup(member(_, [1,2]), throw(e)), busy), !), e, true), busy",
    "call_cleanup(busy, catch(busy, _, busy))",
    "with_output_to(atom(_), call_cleanup(busy, busy))",
    "hydra",
    "repeat, call_with_inference_limit(call_cleanup(busy, true), 10, _), fail",
]
WALKS = [
    "shared(_T), with_output_to(atom(_), write(_T))",
    "shared(_T), term_to_atom(_T, _)",
    "shared(_T), format(atom(_), '~k', [_T])",
    "shared(_T), with_output_to(atom(_), portray_clause(_T))",
    "shared(',', 60, a, _T), with_output_to(atom(_), portray_clause((h :- _T)))",
    "shared(_T), variant_sha1(_T, _)",
    "shared(_T), set_random(seed(_T))",
    "shared(',', 60, a/1, _T), dynamic(_T)",
    "shared(+, 60, 1, _T), _ is _T",
    "shared(',', 60, true, _T), call(_T)",
]


@pytest.mark.parametrize("goal", HANDLERS + WALKS)
def test_call_with_time_limit_stops(prolog, goal):
    assert prolog.load(PROGRAM).error(f"call_with_time_limit(0.1, ({goal}))") == "time_limit_exceeded"
    assert prolog.holds("\\+ done(_), sleep(0.05)")


@pytest.mark.parametrize("goal", HANDLERS + WALKS[:1])
def test_the_time_limit_of_a_python_query_stops(goal):
    prolog = Prolog()
    prolog.load(PROGRAM)
    with pytest.raises(TimeLimitExceeded):
        prolog.once(goal, time_limit=0.1)
    assert prolog.once("\\+ done(_), call_cleanup(true, true)")


@pytest.mark.parametrize("goal", [HANDLERS[0], HANDLERS[5]])
def test_an_inference_limit_stops_a_handler(prolog, goal):
    limited = f"call_with_inference_limit(({goal}), 1000, X), \\+ done(_)"
    assert prolog.load(PROGRAM).values(limited) == ["inference_limit_exceeded"]


def test_short_handlers_run_after_one_that_is_stopped(prolog):
    goal = "call_cleanup(call_cleanup(call_cleanup(busy, assertz(done(first))), busy), assertz(done(last)))"
    assert prolog.load(PROGRAM).error(f"call_with_time_limit(0.1, {goal})") == "time_limit_exceeded"
    assert prolog.values("done(X)") == ["first", "last"]


def test_a_handler_outside_the_limit_takes_its_time(prolog):
    goal = "call_cleanup(call_with_time_limit(0.1, busy), (sleep(0.8), assertz(done(slow))))"
    assert prolog.load(PROGRAM).error(goal) == "time_limit_exceeded"
    assert prolog.values("done(X)") == ["slow"]


def test_an_outer_limit_outlasts_the_handler_of_an_inner_one(prolog):
    inner = "catch(call_with_time_limit(0.05, call_cleanup(busy, busy)), _, true)"
    assert prolog.load(PROGRAM).error(f"call_with_time_limit(0.3, ({inner}, busy))") == "time_limit_exceeded"
    assert not prolog.holds("done(_)")


@pytest.mark.parametrize("goal", ["true", "fail", "throw(e)", "member(_, [1,2])"])
def test_a_limit_ends_with_its_goal(prolog, goal):
    assert prolog.holds(f"( catch(call_with_time_limit(0.2, {goal}), _, true) ; true ), sleep(0.3)")


def test_walks_that_need_not_spell_a_term_out_end_at_once(prolog):
    goal = "shared(f, 60, g(_), _T), term_singletons(_T-_Y, [_Z]), _Z == _Y, "
    goal += "numbervars(_T, 0, X, [singletons(true)])"
    assert prolog.load(PROGRAM).values(goal) == ["1"]


@pytest.mark.skipif(sys.platform == "win32", reason="needs signals")
def test_ctrl_c_stops_writing(tmp_path):
    (tmp_path / "shared.pl").write_text(PROGRAM)
    goal = (
        "shared(T), open_null_stream(S), writeln(ready), flush_output, catch(write(S, T), _, writeln(full))"
    )
    with subprocess.Popen(
        [sys.executable, "-m", "clp", "-g", goal, "-t", "halt", tmp_path / "shared.pl"],
        cwd=Path(__file__).parents[2],
        stdin=subprocess.DEVNULL,
        stdout=subprocess.PIPE,
        preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL),
    ) as process:
        try:
            assert process.stdout.readline() == b"ready\n"
            sleep(0.2)
            process.send_signal(signal.SIGINT)
            assert b"full" not in process.communicate(timeout=60)[0]
        finally:
            process.kill()
