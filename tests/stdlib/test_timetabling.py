import json
import random
from itertools import combinations, product

import pytest

TIMES = [8, 9, 10, 11, 33, 34, 57]


@pytest.fixture(scope="module")
def planner(shared_prolog):
    assert shared_prolog.holds("use_module(library(timetabling))")
    return shared_prolog


def test_a_wish_changes_assessments_and_a_hard_rule_removes_times(planner):
    wishes = "[rule(1, in(_S, [4]), a), rule(1, not_in(_S, [5]), b), rule(2, in(_S, [3]), c)]"
    assert planner.values(f"_S in 3..5, assessments({wishes}, _S, X)") == ["[3-2,4-1,5- -1]"]
    clash = "[_A,_B] ins 1..2, _R = [rule({}, no_clash([_A-1,_B-1]), c)], post_hard_rules(_R), _A = 1"
    assert planner.values(clash.format("hard") + ", X = _B") == ["2"]
    assert planner.values(clash.format(1) + ", assessments(_R, _B, X)") == ["[1- -1,2-0]"]


def random_rule(draw, lengths):
    """The rule's text, its weight or None, and a function that counts its violations."""
    group = [draw.randrange(4) for _ in range(3)] if draw.random() < 0.1 else draw.sample(range(4), 3)
    a, b, _ = group
    n, some = draw.randrange(3), draw.sample(TIMES, draw.randrange(5))
    lectures = [f"_S{each}-{lengths[each]}" for each in group]
    pair, listed = ", ".join(lectures[:2]), ", ".join(lectures)

    def hours(t, each, more=0):
        return set(range(t[each], t[each] + lengths[each] + more))

    text, violations = draw.choice(
        [
            (f"in(_S{a}, {some})", lambda t: t[a] not in some),
            (f"not_in(_S{a}, {some})", lambda t: t[a] in some),
            (
                f"no_clash([{listed}])",
                lambda t: sum(bool(hours(t, x) & hours(t, y)) for x, y in combinations(group, 2)),
            ),
            (f"hours_apart({pair}, {n})", lambda t: bool(hours(t, a, n) & hours(t, b, n))),
            (f"days_apart({pair}, {n})", lambda t: abs(t[a] // 24 - t[b] // 24) < n),
            (f"back_to_back({pair})", lambda t: t[a] + lengths[a] != t[b]),
            (f"rooms([{listed}], 2)", lambda t: bool(set.intersection(*(hours(t, each) for each in group)))),
        ]
    )
    weight = None if text.startswith("rooms") else draw.choice([None, 1, 3, 9])
    return f"rule({weight or 'hard'}, {text}, label)", weight, violations


@pytest.mark.parametrize("seed", range(60))
def test_against_every_timetable(planner, seed):
    draw = random.Random(seed)
    lengths = [draw.randint(1, 2) for _ in range(4)]
    rules = [random_rule(draw, lengths) for _ in range(7)]
    penalties = {
        times: sum(weight * violations(times) for _, weight, violations in rules if weight)
        for times in product(TIMES, repeat=4)
        if not any(violations(times) for _, weight, violations in rules if not weight)
    }
    texts = ", ".join(
        [f"rule(hard, in(_S{each}, {TIMES}), open)" for each in range(4)] + [r[0] for r in rules]
    )
    for rounds in (0, 5, "optimal"):
        answers = planner.values(
            f"_R = [{texts}], timetable(_R, [rounds({rounds})], _P), broken_wishes(_R, _B),"
            "pairs_keys(_B, _W), sum_list(_W, _Sum), X = [_P, _Sum, _S0, _S1, _S2, _S3]"
        )
        assert len(answers) == bool(penalties)
        for penalty, listed, *times in map(json.loads, answers):
            assert penalty == listed == penalties[tuple(times)]
            assert rounds != "optimal" or penalty == min(penalties.values())


def test_a_search_that_cannot_finish_raises_an_error_instead_of_failing(planner):
    goal = (
        "length(_S, 9), _S ins 0..7, all_different(_S), pairs_keys_values(_L, _S, _Ones),"
        "maplist(=(1), _Ones), timetable([rule(1, no_clash(_L), c)], [steps(200)], _)"
    )
    assert planner.error(goal) == "no_timetable_found(200)"


def test_too_few_hours_are_seen_without_search(planner):
    goal = (
        "findall(_-1, between(1, {}, _), _L), start_hours([mon,tue], 8, 12, 1, _T), pairs_keys(_L, _S),"
        "_S ins _T, post_hard_rules([rule(hard, rooms(_L, 2), rooms)])"
    )
    assert planner.holds(goal.format(16))
    assert not planner.holds(goal.format(17))


def test_rooms_are_reused_once_free(planner):
    assert planner.values("assign_rooms([11-1, 9-2, 10-2, 12-1], [a,b], X)") == ["[a,a,b,a]"]
    assert not planner.holds("assign_rooms([9-2, 10-2], [a], _)")


def test_hours_of_the_week(planner):
    assert planner.answers("week_hour(Day, Hour, 57)") == [{"Day": "wed", "Hour": "9"}]
    assert planner.values("start_hours([tue,mon], 9, 12, 2, X)") == ["[9,10,33,34]"]


@pytest.mark.parametrize(
    ("rule", "error"),
    [
        ("rule(often, in(_, [1]), a)", "domain_error(strength,often)"),
        ("rule(hard, soon, a)", "domain_error(timetabling_rule,rule(hard,soon,a))"),
        ("rule(hard, no_clash([_-0]), a)", "type_error(positive_integer,0)"),
    ],
)
def test_bad_rules(planner, rule, error):
    assert planner.error(f"timetable([{rule}], [], _)") == error
