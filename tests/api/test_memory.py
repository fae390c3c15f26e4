import gc
import sys
import weakref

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


def test_an_engine_is_freed_without_the_cycle_collector():
    gc.disable()
    try:
        prolog = Prolog()
        answer = prolog.once("dif(X, Y), member(X, [1,2])")
        engine = weakref.ref(prolog._open_cursors.engine)
        del prolog
        assert engine() is None
    finally:
        gc.enable()
    assert answer["X"] == 1
