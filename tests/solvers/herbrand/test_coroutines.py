"""dif/2, freeze/2 and when/2: random programs against the same tests made after all the unifications."""

from random import Random

import pytest

NAMES = ["A", "B", "C", "D"]


def term(random, depth=2):
    if depth == 0 or random.random() < 0.55:
        return random.choice([*NAMES * 3, "a", "b", "1.0"])
    return random.choice(
        [f"f({term(random, depth - 1)})", f"g({term(random, depth - 1)},{term(random, depth - 1)})"]
    )


def unifications(random):
    """Some alias variables, some bind several at once, and some make cycles."""
    single = [f"{random.choice(NAMES)} = {term(random, 1)}" for _ in range(3)]
    several = "{}-{} = {}-{}".format(*random.sample(NAMES, 2), term(random, 1), term(random, 1))
    return random.sample([*single, several], random.randint(1, 4))


def interleaved(random, goals, steps):
    mixed = list(steps)
    for goal in goals:
        mixed.insert(random.randint(0, len(mixed)), goal)
    return ", ".join(mixed)


def test_dif_fails_just_when_its_terms_become_identical(shared_prolog):
    random = Random(1)
    for _ in range(2000):
        pairs = [(term(random), term(random)) for _ in range(random.randint(1, 3))]
        steps = unifications(random)
        goal = interleaved(random, [f"dif({left}, {right})" for left, right in pairs], steps)
        afterwards = ", ".join(steps + [f"{left} \\== {right}" for left, right in pairs])
        assert shared_prolog.holds(f"\\+ \\+ ({goal})") == shared_prolog.holds(f"\\+ \\+ ({afterwards})"), (
            goal
        )


def test_the_residual_goals_of_dif_reject_what_it_does(shared_prolog):
    random = Random(2)
    for _ in range(800):
        difs = [f"dif({term(random)}, {term(random)})" for _ in range(2)]
        store, later = interleaved(random, difs, unifications(random)[:2]), ", ".join(unifications(random))
        renamed = store.translate(str.maketrans("ABCD", "PQRS"))
        copied = f"{renamed}, copy_term([P,Q,R,S], [A,B,C,D], Goals), maplist(call, Goals), {later}"
        assert shared_prolog.holds(f"\\+ \\+ ({copied})") == shared_prolog.holds(
            f"\\+ \\+ ({store}, {later})"
        ), copied


@pytest.mark.needs_speed
def test_variables_with_many_disequations_can_be_unified_in_any_order(shared_prolog):
    """Long piles are swept, and change hands."""
    random = Random(4)
    for _ in range(250):
        goals, tests = [], []
        for name in NAMES:
            low, count = random.randrange(100), random.choice([0, 3, 40, 90])
            goals.append(f"numlist({low}, {low + count}, _{name}s), maplist(dif({name}), _{name}s)")
            tests.append(f"\\+ ( integer({name}), between({low}, {low + count}, {name}) )")
            if random.random() < 0.3:
                closed = f"length(_{name}f, 50), maplist(dif(f({name}, a)), _{name}f)"
                goals.append(f"{closed}, maplist(=(f(0, b)), _{name}f)")
        for left, right in [(term(random, 1), term(random, 1)) for _ in range(random.randint(0, 2))]:
            goals.append(f"dif({left}, {right})")
            tests.append(f"{left} \\== {right}")
        random.shuffle(goals)
        steps = ["{}-{} = {}-{}".format(*random.choices(NAMES, k=4)) for _ in range(random.randint(1, 2))]
        steps.insert(1, "\\+ \\+ ignore({} = {})".format(*random.sample(NAMES, 2)))
        steps.append(f"{random.choice(NAMES)} = {random.randrange(200)}")
        goal = ", ".join(goals + steps)
        assert shared_prolog.holds(f"\\+ \\+ ({goal})") == shared_prolog.holds(", ".join(steps + tests)), goal


def test_unified_variables_keep_their_waiting_goals_in_order(shared_prolog):
    waits = "when(nonvar(A), write(a)), when(ground(B), write(b)), when(nonvar(C), write(c))"
    goal = f"{waits}, when(nonvar(B), write(d)), B = C, A = B"
    assert shared_prolog.output(f"{goal}, A = 1") == "abdc"
    assert shared_prolog.output(f"{goal}, A = f(X), write(-), X = 1") == "adc-b"
    assert shared_prolog.output(f"{goal}, when(?=(A, D), write(e)), D = A, write(-), D = 1") == "e-abdc"
    assert shared_prolog.holds(f"\\+ \\+ ({goal}, copy_term(A, _, [_,_,_,_]))")


def condition(random, depth=2):
    if depth and random.random() < 0.5:
        return f"({condition(random, depth - 1)} {random.choice(',;')} {condition(random, depth - 1)})"
    return random.choice(
        [f"nonvar({random.choice(NAMES)})", f"ground({term(random)})", f"?=({term(random)}, {term(random)})"]
    )


def test_when_and_freeze_run_once_and_as_soon_as_they_may(shared_prolog):
    random = Random(3)
    for _ in range(1500):
        awaited, frozen, steps = condition(random), random.choice(NAMES), unifications(random)
        goal = interleaved(random, [f"when({awaited}, write(w))", f"freeze({frozen}, write(f))"], steps)
        if shared_prolog.holds(f"\\+ \\+ ({goal})"):
            testing = (
                f"{', '.join(steps)}, ignore((nonvar({frozen}), write(f))), ignore(({awaited}, write(w)))"
            )
            assert sorted(shared_prolog.output(goal)) == list(shared_prolog.output(testing)), goal


@pytest.mark.parametrize(
    "goal",
    [
        "X = f(X), Y = f(f(Y)), \\+ dif(X, Y)",
        "dif(X, Y), X = f(X), \\+ Y = f(f(Y))",
        "dif(X, f(X)), \\+ X = f(X), X = g(X)",
        "dif(f(X,X), f(a,b)), copy_term(X, _, [])",
        "dif(f(X,Y), f(Y,X)), \\+ X = Y",
        "dif(f(A,B), f(C,D)), A = C, copy_term(B-D, P-Q, Goals), Goals == [dif(P,Q)]",
        "freeze(X, member(Y, [1,2])), findall(Y, X = a, [1,2])",
        "freeze(X, A = 1), freeze(Y, B = 2), X = Y, var(A), Y = a, A-B == 1-2",
        "freeze(X, Y = 1), dif(X, f(Z)), frozen(X, Goal), Goal == (freeze(X, user:(Y = 1)), dif(X, f(Z)))",
        "when(nonvar(X), Y = 1), frozen(X, Goal), Goal == when(nonvar(X), Y = 1), X = a, Y == 1",
        "freeze(X, true), frozen(X, Goal), Goal == freeze(X, user:true)",
    ],
)
def test_holds(shared_prolog, goal):
    assert shared_prolog.holds(f"\\+ \\+ ({goal})")


@pytest.mark.parametrize(
    "goal",
    [
        "maplist(dif(_X), _Numbers), _X = a",
        "maplist(dif(_X), _Free), _X = a, _Free = _Numbers",
        "maplist(dif(_X), _Numbers), copy_term(_X, _, _)",
        "dif(_Free, _Numbers), \\+ maplist(=, _Free, _Numbers)",
        "dif(_X, _Numbers), \\+ append(_Numbers, [], _X)",
        "when(ground(_Free), _Done = true), maplist(=, _Free, _Numbers), _Done == true",
        "maplist(freeze(_X), _Trues), _X = a",
        "maplist(when(nonvar(_X)), _Trues), _X = a",
        "maplist([V]>>when(nonvar(V), true), _Free), maplist(=(_X), _Free), _X = a",
    ],
)
@pytest.mark.needs_speed
def test_many_waiting_goals_do_not_hang(shared_prolog, goal):
    """Quadratic work at this size would take minutes."""
    lists = (
        "numlist(1, 40000, _Numbers), length(_Free, 40000), length(_Trues, 40000), maplist(=(true), _Trues)"
    )
    assert shared_prolog.holds(f"{lists}, call_with_time_limit(60, ( {goal} ))")


@pytest.mark.parametrize(
    "goal",
    [
        "dif(X, red), X in [red,green]",
        "dif(f(X, _A), f(red, 1)), _A = 1, [X] ins [red,green]",
        "dif(X, red), _Y in [red,green], X = _Y",
        "_Y in [red,green], dif(X, red), X = _Y",
        "_Y in [red,green], numlist(1, 50, _Ns), maplist(dif(X), [red|_Ns]), X = _Y",
        "dif(X, red), element(_, [red,green], X)",
        "dif(X, red), tuples_in([[X]], [[red],[green]])",
    ],
)
def test_dif_prunes_a_domain_of_atoms_that_comes_later(shared_prolog, goal):
    assert shared_prolog.values(goal) == ["green"]


@pytest.mark.parametrize(
    "goal",
    [
        "dif(f(X,Y), f(1,2)), X = 3",
        "dif(f(X,Y), f(Z,2)), Y = 3",
        "dif(X, f(Y)), X = g(Z)",
        "dif(f(X,Y), f(1,2)), X = Y",
        "dif(f(X,Y), f(Y,2)), X = 1",
        "dif(f(X,Y), f(g(1),2)), X = g(Y)",
        "dif(f(X,Z), f(Y,a)), X = Y, Z = b",
        "dif(X-Y, 1-2), dif(Z-Y, 1-2), X = 0, Z = 0",
        "numlist(1, 100, Ns), maplist({X,Y}/[N]>>dif(X-Y, N-N), Ns), X = 0",
        "when((nonvar(X) ; nonvar(Y)), \\+ attvar(Y)), X = 1",
        "when(?=(X-Y, a-Z), true), X = b",
        "when(((nonvar(X) ; nonvar(Y)), nonvar(Z)), true), X = 1, Z = 1",
    ],
)
def test_what_is_decided_leaves_no_attribute(shared_prolog, goal):
    plain = "term_attvars([X,Y,Z], []), \\+ ( member(V, [X,Y,Z]), ( attvar(V) ; get_attrs(V, _) ) )"
    assert shared_prolog.holds(f"\\+ \\+ ( call_residue_vars(({goal}), []), {plain} )")


@pytest.mark.parametrize(
    "goal",
    [
        "dif(Y, a), dif(X-Y, 1-2), X = 3, attvar(Y), \\+ Y = a",
        "dif(X-Y, 1-2), X = 3, call_residue_vars(dif(Y, a), [V]), V == Y, \\+ Y = a",
        "dif(X-Y, 1-2), ( X = 3, fail ; X = 1, \\+ Y = 2 )",
        "dif(X-Y, 1-2), X = 3, put_attr(Z, no_hook, 1), Y = Z, get_attr(Y, no_hook, 1)",
        "put_attr(Z, no_hook, 1), dif(X-Y, 1-2), X = 3, Y = Z, get_attr(Y, no_hook, 1)",
        "dif(X-Y, 1-2), X = 3, garbage_collect, findall(Y, true, [C]), numbervars(C-Y, 0, 2)",
        "dif(X-Y, 1-2), X = 3, Y = 1, {1 < 2}",
        "when(nonvar(Y), A = 1), when((nonvar(X) ; nonvar(Y)), true), X = 1, Y = 2, A == 1",
    ],
)
def test_a_variable_that_lost_one_goal_keeps_the_others_and_takes_new_ones(shared_prolog, goal):
    assert shared_prolog.holds(f"\\+ \\+ ({goal})")


@pytest.mark.parametrize("condition", ["(nonvar(_), C)", "(C ; ground(_))", "(nonvar(a), (?=(_, _) ; C))"])
def test_a_condition_that_contains_itself_is_refused(shared_prolog, condition):
    caught = "error(type_error(acyclic_term, _), context(when/2, _))"
    assert shared_prolog.holds(f"\\+ \\+ ( C = {condition}, catch((when(C, true), fail), {caught}, true) )")


def test_a_condition_may_test_a_cyclic_term(shared_prolog):
    assert shared_prolog.values("_T = f(_T, _Y), when((ground(_T), nonvar(_T)), X = 1), var(X), _Y = a") == [
        "1"
    ]
