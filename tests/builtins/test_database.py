import random

import pytest


def test_updates_agree_with_a_list(prolog):
    """With indexes, clauses with variables, both ends, and open calls that must not see changes."""
    chance = random.Random(1)
    keys = ["a", "b", "1", "2.5", '"s"', "f(1)", "f(2)", "100000000000000000000", "_"]
    model = []
    prolog.load(":- dynamic t/3.")

    def matching(first, second):
        def fits(stored, given):
            return "_" in (stored, given) or stored == given

        return [row for row in model if fits(row[0], first) and fits(row[1], second)]

    for step in range(1500):
        first, second = chance.choice(keys), chance.choice(keys)
        expected = [str(row[2]) for row in matching(first, second)]
        action = chance.choice(["assertz", "assertz", "asserta", "call", "retract", "while_open"])
        if action.startswith("assert"):
            assert prolog.holds(f"{action}(t({first}, {second}, {step}))")
            model.insert(0 if action == "asserta" else len(model), (first, second, step))
        elif action == "call":
            assert prolog.values(f"t({first}, {second}, X)") == expected
            assert prolog.values(f"clause(t({first}, {second}, X), true)") == expected
        elif action == "retract":
            assert prolog.values(f"once(retract(t({first}, {second}, X)))") == expected[:1]
            model = [row for row in model if str(row[2]) not in expected[:1]]
        elif chance.random() < 0.1:
            change = (
                f"retractall(t({first}, {second}, _)), asserta(t({first}, {second}, 0)), retract(t(_, _, 0))"
            )
            assert prolog.values(f"t({first}, {second}, X), once(( {change} ))") == expected
            model = [row for row in model if str(row[2]) not in expected]
    assert len(model) > 20


@pytest.mark.parametrize(
    ("goal", "error"),
    [
        ("assertz(_)", "instantiation_error"),
        ("assertz((foo :- 1))", "type_error(callable,1)"),
        ("assertz(atom(_))", "permission_error(modify,static_procedure,atom/1)"),
        ("assertz(fixed(2))", "permission_error(modify,static_procedure,fixed/1)"),
        ("retractall(fixed(_))", "permission_error(modify,static_procedure,fixed/1)"),
        ("clause(atom(_), _)", "permission_error(access,private_procedure,atom/1)"),
        ("dynamic(foo/a)", "type_error(integer,a)"),
        ("current_predicate(1)", "type_error(predicate_indicator,1)"),
    ],
)
def test_errors(prolog, goal, error):
    assert prolog.load("fixed(1).").error(goal) == error


def test_a_variable_goal_is_stored_under_call(prolog):
    assert prolog.values("assertz((p(_G) :- _G, true)), clause(p(a), X)") == ["call(a),true"]


def test_references(prolog):
    assert prolog.holds(
        "assertz(p(1), R), assertz(p(2)), clause(p(1), true, R), erase(R), findall(X, p(X), [2])"
    )
    assert prolog.values("recordz(k, 1), recorda(k, 2, _R), recordz(k, 3), erase(_R), recorded(k, X)") == [
        "1",
        "3",
    ]


def test_properties(prolog):
    prolog.load(":- dynamic d/1. s(1). s(2).")
    assert prolog.values("predicate_property(s(_), number_of_clauses(X))") == ["2"]
    assert prolog.holds("predicate_property(d(_), dynamic), predicate_property(atom(_), built_in)")
    assert prolog.values("predicate_property(maplist(_, _), imported_from(X))") == ["apply"]
    assert prolog.values("current_predicate(s/X)") == ["1"]
    assert not prolog.holds("predicate_property(nothing, defined)")


def test_recorded_goes_on_past_erased_records_and_misses_new_ones(prolog):
    assert prolog.holds("forall(between(1, 5, I), recordz(k, I))")
    goal = """recorded(k, X), recordz(k, new), recorda(k, new),
              forall(( X == 1, member(_I, [1, 2, 3]), recorded(k, _I, _R) ), erase(_R))"""
    assert prolog.values(goal) == ["1", "4", "5"]
    assert prolog.values("recorded(k, X)") == ["new"] * 3 + ["4", "5"] + ["new"] * 3


def random_term(chance, depth):
    if depth == 0 or chance.random() < 0.15:
        return chance.choice(["_", *["a", "b", "1", "1.0", "0.0", "-0.0", '"a"', "1r2", str(2**70)] * 3])
    shape = chance.choice(["f({})", "g({},{})", "g({},{})", "[{},{}]", "h(a,a,a,{},{})"])
    return shape.format(random_term(chance, depth - 1), random_term(chance, depth - 1))


@pytest.mark.parametrize("seed", range(6))
@pytest.mark.needs_speed
def test_indexes_inside_compounds_find_what_a_scan_finds(prolog, seed):
    chance = random.Random(seed)
    long = "[" + "a," * 200
    stored = []
    for number in range(250):
        first, second = (
            random_term(chance, 2),
            chance.choice([random_term(chance, 2), f"{long}{number % 3}]"]),
        )
        clause = f"p({first}, {second}, {number})"
        at_end = chance.random() < 0.7
        stored.insert(len(stored) if at_end else 0, clause)
        assert prolog.holds(
            f"{'assertz' if at_end else 'asserta'}(({clause} :- {chance.choice(['true', 'a = a'])}))"
        )
        if number % 7 == 6:
            assert prolog.holds(f"retractall({stored.pop(chance.randrange(len(stored)))})")
        if number % 3 == 0:
            for goal in (f"p({first}, _, X)", f"p({random_term(chance, 2)}, {second}, X)"):
                assert prolog.values(goal) == prolog.values(f"member({goal}, [{','.join(stored)}])"), goal


@pytest.mark.needs_speed
def test_a_long_chain_of_erased_records_is_freed_without_recursion(run_clp):
    goal = """recordz(k, 0, First), nb_setval(first, First),
              forall(between(1, 300000, I), ( recordz(k, I), once(recorded(k, _, R)), erase(R) )),
              nb_setval(first, none)"""
    done = run_clp(
        "-g", f"\\+ \\+ ( {goal} ), garbage_collect", "-g", "recorded(k, X), print(X)", "-t", "halt"
    )
    assert (done.returncode, done.stdout) == (0, "300000")


def test_recorded_with_an_open_key_gives_each_key_in_its_most_general_form(prolog):
    assert prolog.holds("recordz(f(a, b), 1), recordz(7, 2), recordz(k, 3), recordz(f(c, d), 4)")
    assert prolog.values("recorded(_K, _V), X = _K-_V") == ["f(_A,_B)-1", "f(_A,_B)-4", "7-2", "k-3"]
    assert prolog.values("recorded(_, 2, _R), recorded(X, _, _R)") == ["7"]
