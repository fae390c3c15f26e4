import gc
import sys

from clp import Prolog


def blocks_after(action, times):
    for _ in range(times):
        action()
    gc.collect()
    return sys.getallocatedblocks()


def test_small_queries_leave_nothing_behind():
    prolog = Prolog()

    def ask():
        next(prolog.query("member(X, L), dif(Y, X), Z is X * 10**30", L=[1, 2]))

    stack = prolog.once("statistics(stack, X)")["X"]
    before = blocks_after(ask, 200)
    assert blocks_after(ask, 2000) - before < 200
    assert prolog.once("statistics(stack, X)")["X"] - stack < 1000


def test_dropped_engines_leave_nothing_behind():
    def use_one():
        Prolog().once("dif(X, Y), member(X, [1])")

    before = blocks_after(use_one, 3)
    assert blocks_after(use_one, 10) - before < 500  # One engine is about 20,000.


def test_a_dropped_engine_is_freed_without_the_cycle_collector(tmp_path):
    program = "".join(f"p({number}). " for number in range(5000))
    Prolog().once("dif(X, Y), member(X, [1,2])")
    gc.collect()
    gc.disable()
    try:
        before = sys.getallocatedblocks()
        prolog = Prolog()
        prolog.load(program)
        answer = prolog.once(
            "open(File, write, _S), write(_S, text), dif(X, 0), p(X)", File=str(tmp_path / "out")
        )
        in_use = sys.getallocatedblocks() - before
        del prolog
        assert sys.getallocatedblocks() - before < in_use / 5
    finally:
        gc.enable()
    assert answer["X"] == 1 and (tmp_path / "out").read_text() == "text"
