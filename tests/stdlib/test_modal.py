"""library(modal), against Kripke models that are enumerated here."""

import json
import random
from itertools import product

import pytest

BINARY = {
    "and": lambda a, b: a and b,
    "or": lambda a, b: a or b,
    "implies": lambda a, b: b or not a,
    "iff": lambda a, b: a == b,
}


@pytest.fixture(scope="module")
def modal(new_session):
    return new_session().load(":- use_module(library(modal)).")


def random_formula(chance, size, depth):
    if size <= 1:
        return chance.choice(["p", "q"] * 6 + ["true", "false"])
    name = chance.choice(["~", "and", "and", "or", "implies", "iff"] + ["box", "dia"] * 2 * (depth > 0))
    if name in BINARY:
        left = chance.randrange(size)
        return name, random_formula(chance, left, depth), random_formula(chance, size - 1 - left, depth)
    return name, random_formula(chance, size - 1, depth - (name != "~"))


def text(formula):
    return formula if isinstance(formula, str) else f"{formula[0]}({','.join(map(text, formula[1:]))})"


def holds(formula, world):
    """A world is its true propositions and its successors."""
    if isinstance(formula, str):
        return formula == "true" or formula in world[0]
    name, *parts = formula
    if name in BINARY:
        return BINARY[name](*[holds(part, world) for part in parts])
    if name == "~":
        return not holds(parts[0], world)
    return (all if name == "box" else any)(holds(parts[0], successor) for successor in world[1])


def next_layer(formulas):
    """What the outermost modal operators of some formulas apply to."""
    compound = [formula for formula in formulas if not isinstance(formula, str)]
    inner = [part for name, *parts in compound if name not in ("box", "dia") for part in parts]
    return [each[1] for each in compound if each[0] in ("box", "dia")] + (next_layer(inner) if inner else [])


def tree_models(formulas):
    """Every tree model, but for those that the formulas cannot tell from one that is given."""
    inner = next_layer(formulas)
    families = {frozenset(): []}
    for world in tree_models(inner) if inner else []:
        seen = frozenset(enumerate(holds(formula, world) for formula in inner))
        families = {known | seen: [*family, world] for known, family in families.items()} | families
    worlds = product([(), ("p",), ("q",), ("p", "q")], families.values())
    return list({tuple(holds(formula, world) for formula in formulas): world for world in worlds}.values())


def root_of(printed):
    rows = printed.replace("world(", "[").replace(")", "]").replace("p", '"p"').replace("q", '"q"')
    worlds = {name: (true, successors) for name, true, successors in json.loads(rows)}
    for _, successors in worlds.values():
        successors[:] = [worlds[name] for name in successors]
    return worlds[0]


@pytest.mark.parametrize("seed", range(12))
def test_answers_agree_with_all_tree_models(modal, seed):
    chance = random.Random(seed)
    outcomes = set()
    for _ in range(40):
        formula = random_formula(chance, 8, 3)
        for _ in range(chance.randint(0, 5)):
            formula = "and", formula, random_formula(chance, 7, 3)
        truths = {holds(formula, world) for world in tree_models([formula])}
        models = modal.values(f"k_sat({text(formula)}, X)")
        assert [holds(formula, root_of(model)) for model in models] == [True] * (True in truths), text(
            formula
        )
        assert modal.holds(f"k_valid({text(formula)})") == (truths == {True})
        other = random_formula(chance, 8, 3)
        for model in models:
            assert modal.holds(f"k_holds({text(other)}, {model})") == holds(other, root_of(model))
        outcomes.add(True in truths)
    assert outcomes == {True, False}


@pytest.mark.parametrize(
    ("formula", "valid"),
    [
        ("box (p implies q) implies box p implies box q", True),
        ("dia (p or q) iff dia p or dia q", True),
        ("box false or dia true", True),
        ("box p implies p", False),
        ("box p implies dia p", False),
        ("box p implies box box p", False),
        ("box (box p implies p) implies box p", False),
    ],
)
def test_the_theorems_of_k_and_the_axioms_of_stronger_logics(modal, formula, valid):
    assert modal.holds(f"k_valid({formula})") == valid


def test_a_box_that_conflicts_is_given_up_for_another(modal):
    assert modal.values("k_sat(~box (p or false) and (box p or box r), X)") == [
        "[world(0,[],[1]),world(1,[r],[])]"
    ]


def test_boxes_that_are_not_needed_add_no_worlds(modal):
    assert modal.values("k_sat(dia r or p or dia s, X)") == ["[world(0,[p],[])]"]


def test_a_conflict_is_not_met_again_for_each_choice_that_has_no_part_in_it(modal):
    choices = " and ".join(f"(box a({number}) or box b({number}))" for number in range(40))
    assert not modal.holds(
        f"k_sat({choices} and (dia ~p or dia ~q) and (box (p and q) or box (p and q and r)))"
    )


def test_equal_worlds_are_shared(modal):
    formula = "true"
    for _ in range(40):
        formula = f"dia p and dia ~p and box ({formula})"
    assert modal.values(f"k_sat({formula}, _M), k_holds({formula}, _M), length(_M, X)") == ["81"]


def test_a_deep_formula(modal):
    goal = """numlist(1, 2000, _N), foldl([_,F,dia F]>>true, _N, p, _F), modal_depth(_F, X),
        k_sat(_F, _M), length(_M, Y)"""
    assert modal.once(goal)["X"] == "2000"
    assert modal.values(goal, "Y") == ["2001"]


def test_a_model_may_have_cycles(modal):
    assert modal.holds("k_holds(p and box ~p and dia dia p, [world(a,[p],[b]), world(b,[],[a])])")


@pytest.mark.parametrize(
    ("goal", "error"),
    [
        ("k_sat(p and _)", "instantiation_error"),
        ("k_sat(diamond(p))", "type_error(modal_formula,diamond(p))"),
        ("k_valid(p or 1)", "type_error(modal_formula,1)"),
        ("modal_depth(box f(x), _)", "type_error(modal_formula,f(x))"),
        ("k_holds(p, [world(0,[],[1])])", "existence_error(world,1)"),
        ("k_holds(p, [w])", "type_error(world,w)"),
    ],
)
def test_bad_arguments(modal, goal, error):
    assert modal.error(goal) == error


def test_a_cyclic_formula_is_refused(modal):
    assert modal.holds("F = box F, catch((k_sat(F), fail), error(_, _), true)")
