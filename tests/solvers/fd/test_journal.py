"""The solver forgets what backtracking cannot need, and nothing else."""

import gc
import random
import sys

import pytest

from clp.solvers.fd.solver import FiniteDomains
from clp.solvers.store import Store

DOMAINS = ["0..3", "0..2\\/100..101", "-1..1\\/1000000..1000001"]


def step(chance, names, depth):
    x, y, z = (chance.choice(names) for _ in range(3))
    if depth and chance.random() < 0.5:
        shape = chance.choice(
            ["( {} ; {} )", "once(( {} ; {} ))", "( {} -> true ; {} )", "\\+ \\+ ( {}, {} )"]
        )
        return shape.format(steps(chance, names, depth - 1), steps(chance, names, depth - 1))
    return chance.choice(
        [
            f"{x} #\\= {y} + {chance.randint(-1, 1)}",
            f"{x} #\\= {chance.randint(0, 2)}",
            f"{x} + {y} #>= {z}",
            f"{x} #= {y} #\\/ {z} #< 2",
            f"all_different([{x}, {y}])",
            f"( {x} = {y} -> true ; true )",
            f"indomain({x})",
            f"once(labeling([down, bisect], [{x}]))",
        ]
    )


def steps(chance, names, depth):
    return ", ".join(step(chance, names, depth) for _ in range(chance.randint(1, 2)))


def query(seed):
    """Variables come one by one, so that some are newer than the choice points around them."""
    chance = random.Random(seed)
    goals = []
    for count in range(1, 6):
        names = "ABCDE"[:count]
        goals += [f"{names[-1]} in {chance.choice(DOMAINS)}"] + [steps(chance, names, 2)] * (count > 1)
    return f"findall(Ds, limit(200, ( {', '.join(goals)}, maplist(fd_dom, [A,B,C,D,E], Ds) )), X)"


def test_tidying_and_collecting_all_the_time_changes_no_answer(prolog, new_session):
    pressed = new_session()
    assert pressed.holds("_ #> 0")
    pressed.engine.part(Store).solver(FiniteDomains).space.tidy_gap = -(10**9)
    pressed.engine.machine.poll_interval = 2
    pressed.engine.heap.collection_gap = pressed.engine.heap.collect_at = 0
    solved = 0
    for seed in range(300):
        expected = prolog.values(query(seed))
        assert pressed.values(query(seed)) == expected, seed
        solved += expected != ["[]"]
    assert solved > 100


@pytest.mark.needs_speed
def test_a_loop_that_solves_small_models_runs_in_bounded_memory(prolog):
    prolog.load(
        """
        loop(0) :- !.
        loop(N) :- L = [X,Y,Z], L ins 0..9, X + Y #= 7, all_different(L), Z #> X,
                   once(label(L)), M is N-1, loop(M).
        """
    )
    assert prolog.holds("set_prolog_flag(stack_limit, 40_000_000), loop(100000)")


@pytest.mark.needs_speed
def test_solutions_one_after_another_take_bounded_memory(prolog):
    assert prolog.holds(
        "set_prolog_flag(stack_limit, 10_000_000), X in 1..200000, forall(label([X]), _ in 0..1)"
    )


@pytest.mark.parametrize("ending", ["fail", "true", "label(L)", "throw(out)"])
@pytest.mark.needs_speed
def test_a_model_is_freed_when_its_query_ends(prolog, ending):
    prolog.load(
        f"""
        links([_, _]).
        links([X,Y,Z|Rest]) :- X #\\= Y, X + Y #=< Z + 12, X #< Y #<==> _, links([Y,Z|Rest]).
        model :- length(L, 2000), L ins 0..9, links(L), {ending}.
        """
    )
    blocks = []
    for _ in range(4):
        assert prolog.holds("ignore(catch(model, out, true))")
        gc.collect()
        blocks.append(sys.getallocatedblocks())
    assert blocks[3] - blocks[1] < 1000
