"""Solvers let go of what backtracking cannot need, and that changes no answer."""

import gc
import os
import random
import sys

import pytest

from clp.solvers.fd.solver import space_of

PROGRAMS = int(os.environ.get("CLP_TEST_PROGRAMS", "120"))
SHAPES = ["( {} ; {} )", "once(( {} ; {} ))", "( {} -> true ; {} )", "\\+ \\+ ( {}, {} )"]


class Linear:
    library = "clpq"
    look = "maplist(bounds, Vs, Ds)"
    helpers = """
    bounds(V, Low-High) :- attempt(inf(V, Low)), attempt(sup(V, High)).
    attempt(Goal) :- ignore(catch(Goal, error(instantiation_error, _), fail)).
    declare(V) :- {V =< 9}.
    fix(V, N) :- ( var(V), V = N -> true ; true ).
    """

    def steps(self, x, y, z, n):
        return [
            f"{{{x} + {y} =< {z} + {n}}}",
            f"{{{x} - {y} > {n} - 4}}",
            f"{{3*{x} = {y} + {z} + {n}}}",
            f"{{{x} * {y} = {z} + {n}}}",
            f"{{{x} =\\= {y} + {n}}}",
            f"attempt(( {{{x} >= {n} - 3}}, minimize({x}) ))",
            f"( {x} = {y} -> true ; true )",
        ]


class Reals(Linear):
    library = "clpr"


class Booleans:
    library = "clpb"
    look = "findall(Vs, labeling(Vs), Ds)"
    helpers = "declare(V) :- sat(V + ~V + _). fix(V, N) :- B is N mod 2, ( V = B -> true ; true )."

    def steps(self, x, y, z, n):
        return [
            f"sat({x} + {y} + ~ {z})",
            f"sat({x} =< {y} # {z})",
            f"sat({x} * {y} =:= {z})",
            f"sat(_L{n} =\\= {x})",
            f"( {x} = {y} -> true ; true )",
        ]


class Intervals:
    library = "interval"
    look = "copy_term(Vs, Cs, Goals), Ds = Cs-Goals"
    helpers = "declare(V) :- V::integer(-4, 9). fix(V, N) :- ( V = N -> true ; true )."

    def steps(self, x, y, z, n):
        return [f"{{{x} + {y} =< {z} + {n}}}", f"{{{x} * {y} >= {n} - 2}}", f"{{{x} == {y} + {n} - 1}}"]


class Domains:
    library = "clpfd"
    look = "maplist(fd_dom, Vs, Ds), copy_term(Vs, _, Goals), length(Goals, _)"
    helpers = "declare(V) :- V in 0..3\\/100..101. fix(V, N) :- ( V = N -> true ; true )."

    def steps(self, x, y, z, n):
        return [
            f"tuples_in([[{x},{y}]], [[0,1],[1,{n}],[2,100],[3,3],[101,0],[{n},2]])",
            f"all_different([{x},{y}])",
            f"element({x}, [{n},100,2], {y})",
            f"#\\ _B{n} #<==> {x} + {n} #=< {y}",
            f"{x} + {y} #\\= {z} + {n}",
        ]


def steps(solver, chance, names, depth):
    x, y, z = (chance.choice(names) for _ in range(3))
    if depth and chance.random() < 0.4:
        return chance.choice(SHAPES).format(*(steps(solver, chance, names, depth - 1) for _ in range(2)))
    step = chance.choice(solver.steps(x, y, z, chance.randint(0, 3)))
    return f"( {step} ), fix({x}, {chance.randint(0, 3)})" if chance.random() < 0.5 else f"( {step} )"


def query(solver, seed):
    """Variables come one by one, and many get values while they are newer than every choice point."""
    chance = random.Random(seed)
    goals = []
    for count in range(1, 8):
        names = "ABCDEFG"[:count]
        goals += [f"declare({names[-1]})", steps(solver, chance, names[-chance.choice([2, 2, 7]) :], 2)]
        goals += [f"fix({name}, {chance.randint(0, 3)})" for name in names[-2:] if chance.random() < 0.4]
        if chance.random() < 0.3:
            goals[-2:] = [f"ignore(( {', '.join(goals[-2:])} ))"]
    return f"findall(Ds, limit(30, ( {', '.join(goals)}, Vs = [A,B,C,D,E,F,G], {solver.look} )), X)"


def load(session, solver):
    return session.load(f":- use_module(library({solver.library})).\n{solver.helpers}")


@pytest.mark.parametrize("solver", [Linear(), Reals(), Booleans(), Intervals(), Domains()], ids=type)
def test_collecting_all_the_time_changes_no_answer(prolog, new_session, solver):
    """The judge has a choice point before each step, under which nothing can be reclaimed."""
    pressed = load(new_session(), solver)
    load(prolog, solver)
    pressed.engine.machine.poll_interval = 2
    pressed.engine.heap.collection_gap = pressed.engine.heap.collect_at = 0
    solved = 0
    for seed in range(PROGRAMS):
        goal = query(solver, seed)
        expected = prolog.values(goal.replace("declare(", "( true ; fail ), declare("))
        assert pressed.values(goal) == expected, seed
        solved += expected != ["[]"]
    assert solved > PROGRAMS // 6


@pytest.mark.needs_speed
@pytest.mark.parametrize(
    ("library", "step"),
    [
        ("clpq", "{X + Y = N}, X = 3, number(Y)"),
        ("clpq", "{X + Y =< 7, X >= 0, Y >= 1, X - Y < 2}, X = 1, Y = 2"),
        ("clpq", "{X + Y =< 7, X >= 0, Y >= 1}, maximize(X), Y == 1"),
        ("clpq", "{X * Y = 6, X =\\= 1}, X = 2, Y == 3"),
        ("clpr", "{3*X + Y = 1}, Y = 2, X < 0"),
        ("clpb", "sat(X =\\= Y), X = 1, Y == 0"),
        ("clpb", "once(sat(X =\\= _)), X = 1"),
        ("clpb", "( sat(X + Y), X = 0 -> Y == 1 ; true )"),
        ("clpb", "once(( sat(X + Y), labeling([X,Y]) ))"),
        ("clpb", "once(sat(X =:= Y)), X == Y, X = 0"),
        ("clpq", "once({X + Y =< 7, X >= 0, Y - X = 1}), once(X = 1)"),
        ("interval", "once(( [X,Y]::real(0, 9), {X < Y} )), X = 3, Y = 4"),
        ("dif", "once(dif(X-Y, 1-2)), once(when(?=(X, Y), true)), X = 3, Y = 4"),
        ("chr/order", "once(leq(X, Y)), X = 3, Y = 4"),
        ("interval", "[X,Y]::real(0, 9), {X + Y == 7}, X = 3, Y = 4"),
        ("clpfd", "[X,Y,Z] ins 0..9, X #\\= Y, X + Y #< Z, once(label([X,Y,Z]))"),
        ("clpfd", "once(( [X,Y] ins 1..2, all_different([X,Y]) )), X = 1"),
        ("clpfd", "( [X,Y,Z] ins 1..3, all_distinct([X,Y,Z]), X = 1, Y = 2 -> true ; fail )"),
        ("clpfd", "once(once(tuples_in([[X,_]], [[1,2],[2,1]]))), X = 1"),
        ("clpfd", "once(( X in 1..999, X #\\= 500 )), X = 1"),
        ("clpfd", "once(regular([X,Y], [*(0), +(1)])), X = 0, Y = 1"),
        ("clpfd", "element(I, [1,5,200], V), V #> 1, once(labeling([max(V)], [I]))"),
        ("cc", "X in 0..9, whenever(X #> 3, Y = 1), X = 5, Y == 1"),
    ],
)
def test_a_loop_that_gives_all_its_variables_values_keeps_no_objects(prolog, library, step):
    prolog.load(
        f"""
        :- use_module(library(clpfd)), use_module(library({library})).
        loop(0) :- !, garbage_collect, true, garbage_collect, true, garbage_collect, true, garbage_collect.
        loop(N) :- {step}, M is N-1, loop(M).
        """
    )
    assert prolog.holds("loop(2), _ #> 0")
    space_of(prolog.engine).tidy_gap = 100
    blocks = []

    def count(procedure):
        gc.collect()
        blocks.append(sys.getallocatedblocks())

    prolog.engine.machine.on_unknown = count
    assert prolog.holds(", ".join(["loop(500), \\+ count"] * 8))
    # What waits to be tidied comes and goes. One object kept in each step would make 2,000.
    assert min(blocks[4:]) - min(blocks[:4]) < 1000


def test_a_float_keeps_its_exact_meaning_for_as_long_as_it_is_there(prolog):
    prolog.load(
        """
        :- use_module(library(clpr)).
        near(X, N) :- Tiny is N rdiv 10^30, {X = 1/3 + Tiny}.
        collect :- garbage_collect, true, garbage_collect, true, garbage_collect.
        """
    )
    goal = "near(A, 1), near(_, 2), near(B, 3), collect, near(_, 4), collect, A =:= B, {X = (B - A) * 10^30}"
    assert prolog.values(goal) == ["2.0"]
