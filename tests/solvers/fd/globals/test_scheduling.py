"""The scheduling rules lose no schedule, and prune what their definitions say."""

import ast
import os
import random
from itertools import combinations

import pytest

TRIALS = int(os.environ.get("CLP_TRIALS", "3"))


def draw_tasks(chance, limit):
    """Each is (release, deadline, duration, demand)."""
    tasks = []
    for _ in range(chance.randint(4, 6)):
        release, duration = chance.randint(-3, 6), chance.randint(1, 4)
        tasks.append((release, release + duration + chance.randint(0, 7), duration, chance.randint(1, limit)))
    return tasks


def schedules(tasks, limit):
    partial = [([], {})]
    for release, deadline, duration, demand in tasks:
        partial = [
            ([*starts, start], used | {time: used.get(time, 0) + demand for time in times})
            for starts, used in partial
            for start in range(release, deadline - duration + 1)
            if all(used.get(time, 0) + demand <= limit for time in range(start, start + duration))
            for times in [range(start, start + duration)]
        ]
    return [starts for starts, _ in partial]


def posted(tasks, limit, offset=0):
    names = [f"S{index}" for index in range(len(tasks))]
    domains = [
        f"{s} in {r + offset}..({d - p + offset})" for s, (r, d, p, _) in zip(names, tasks, strict=True)
    ]
    terms = [f"task({s},{p},_,{c},_)" for s, (_, _, p, c) in zip(names, tasks, strict=True)]
    constraint = f"cumulative([{','.join(terms)}], [limit({limit})])"
    if limit == 1:
        constraint = f"serialized(Starts, {[task[2] for task in tasks]})"
    return f"Starts = [{','.join(names)}], {', '.join(domains)}, {constraint}"


def found(prolog, template, goal):
    return ast.literal_eval(prolog.output(f"findall({template}, ({goal}), Found), write(Found)"))


@pytest.mark.parametrize("limit", [1, 2, 3, 5])
def test_every_schedule_is_found(shared_prolog, limit):
    chance = random.Random(limit)
    for _ in range(8 * TRIALS):
        tasks, offset = draw_tasks(chance, limit), chance.choice((0, 0, 2**59 - 9, 8 - 2**59, 2**58, 2**70))
        expected = [[start + offset for start in starts] for starts in schedules(tasks, limit)]
        goal = (
            f"{posted(tasks, limit, offset)}, labeling([{chance.choice(('ff', 'down', 'bisect'))}], Starts)"
        )
        assert sorted(found(shared_prolog, "Starts", goal)) == expected, goal


def edge_found(tasks, limit):
    """Whether edge finding, as defined over all subsets, would fail or raise a release."""

    def subsets(group):
        for size in range(1, len(group) + 1):
            for subset in combinations(group, size):
                energy = sum(duration * demand for _, _, duration, demand in subset)
                yield subset, min(t[0] for t in subset), max(t[1] for t in subset), energy

    for index, (release, _, duration, demand) in enumerate(tasks):
        for others, first, last, energy in subsets(tasks[:index] + tasks[index + 1 :]):
            if energy + duration * demand > limit * (last - min(first, release)):
                for _, since, until, part in subsets(others):
                    rest = part - (limit - demand) * (until - since)
                    if rest > 0 and since - (-rest // demand) > release:
                        return True
    return False


@pytest.mark.parametrize("limit", [1, 2, 3, 5])
def test_propagation_leaves_nothing_for_edge_finding(shared_prolog, limit):
    chance = random.Random(limit)
    for _ in range(15 * TRIALS):
        tasks = draw_tasks(chance, limit)
        goal = f"{posted(tasks, limit)}, member(S, Starts), fd_inf(S, Low), fd_sup(S, High)"
        bounds = found(shared_prolog, "[Low,High]", goal)
        left = [(low, high + p, p, c) for (low, high), (_, _, p, c) in zip(bounds, tasks, strict=False)]
        assert not edge_found(left, limit), goal
        assert not edge_found([(-d, -r, p, c) for r, d, p, c in left], limit), goal


def test_energy_moves_a_task_when_no_part_of_any_is_certain(prolog):
    goal = "[A,B,C,D] ins 0..2, X in 0..9, findall(task(_,2,_,1,_), between(1,5,_), Tasks)"
    goal += ", maplist(arg(1), Tasks, [A,B,C,D,X]), cumulative(Tasks, [limit(2)]), fd_dom(X, Domain)"
    assert prolog.once(goal)["Domain"] == "4..9"


def test_tasks_with_no_horizon_are_still_moved(prolog):
    assert prolog.values("S #>= 0, serialized([0,S], [3,2]), fd_inf(S, X)") == ["3"]
    assert prolog.values("S #=< 2, cumulative([task(1,3,_,1,_), task(S,2,_,1,_)]), fd_sup(S, X)") == ["-1"]


def test_huge_demands_and_durations_do_not_overflow(prolog):
    tasks = "[task(A,P,_,P,_), task(B,P,_,P,_), task(0,P,_,P,_)]"
    for power in (31, 57, 58, 80):
        goal = f"P is 2^{power}, L is 2*P, [A,B] ins 0..P, cumulative({tasks}, [limit(L)]), A = 1, B == P"
        assert prolog.holds(goal), power


def test_the_limit_may_be_minimised(prolog):
    tasks = "[task(A,2,_,2,_), task(B,2,_,3,_), task(C,2,_,2,_)]"
    goal = f"X in 0..9, [A,B,C] ins 0..2, cumulative({tasks}, [limit(X)])"
    assert prolog.once(f"{goal}, labeling([min(X)], [A,B,C,X])")["X"] == "4"
