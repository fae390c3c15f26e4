"""Completion and clausal form, against all the interpretations on a domain of two."""

from itertools import product
from random import Random

import pytest

from clp.syntax.reader import read_term
from clp.terms import Struct, Var, split_list, variables

PROGRAM = r"""
:- use_module(library(strategies)).
:- dynamic empty/1.
even(0).
even(s(s(X))) :- even(X).
same(X, X).
childless(X) :- same(X, _), \+ same(_, X).
first(X) :- same(X, a), !.
chooses(X) :- ( same(X, a) -> true ; true ).
"""
DOMAIN = (0, 1)


@pytest.fixture(scope="module")
def logic(shared_prolog):
    return shared_prolog.load(PROGRAM)


@pytest.mark.parametrize(
    ("predicate", "formula"),
    [
        ("even/1", "all([A], (even(A) iff A = 0 ; some([X], (A = s(s(X)), even(X)))))"),
        ("same/2", "all([A,B], (same(A,B) iff B = A))"),
        ("empty/1", "all([A], \\+ empty(A))"),
        ("childless/1", "all([A], (childless(A) iff some([X], (same(A,X), \\+ some([Y], same(Y,A))))))"),
    ],
)
def test_completed_definitions(logic, predicate, formula):
    assert logic.holds(f"completion({predicate}, _F), _F =@= {formula}")
    printed = logic.output(f"print_completion({predicate})").split(".\n")[0]
    assert logic.holds(f"completion({predicate}, _F), _F =@= {printed}")


@pytest.mark.parametrize(
    ("formula", "clauses"),
    [
        ("all(X, some(Y, all(Z, p(X,Y,Z))))", "[p(_A,sk1(_A),_B)]"),
        ("some(X, p(X, sk1))", "[p(sk2,sk1)]"),
        ("(p(X) implies some(Y, q(X,Y)))", "[(q(_A,sk1(_A)):-p(_A))]"),
        ("(all(X, p(X)) ; all(X, q(X)))", "[(p(_A);q(_B))]"),
        ("(p ; \\+ p)", "[]"),
        ("(p, false)", "[p,false]"),
        ("\\+ (p, q)", "[(false:-p,q)]"),
    ],
)
def test_clausal_forms(logic, formula, clauses):
    assert logic.values(f"clausal_form({formula}, C)", "C") == [clauses]


@pytest.mark.parametrize(
    ("goal", "error"),
    [
        ("completion(first/1, _)", "domain_error(logical_predicate,first/1)"),
        ("completion(chooses/1, _)", "domain_error(logical_goal,"),
        ("completion(atom/1, _)", "permission_error(access,private_procedure,atom/1)"),
        ("clausal_form((p, _), _)", "instantiation_error"),
        ("clausal_form(all(x, p), _)", "type_error(variables,x)"),
        ("clausal_form((p ; 3), _)", "type_error(callable,3)"),
    ],
)
def test_bad_input(logic, goal, error):
    assert logic.error(goal).startswith(error)


def random_formula(random, depth, scope):
    kind = random.choice([",", ";", "implies", "iff", "not", "all", "some", "all", "some"])
    if not depth:
        return f"{random.choice('pq')}({random.choice(scope)})"
    if kind in ("all", "some"):
        variable = random.choice("XY")
        return f"{kind}({variable}, {random_formula(random, depth - 1, scope + variable * 2)})"
    left, right = (random_formula(random, random.randrange(depth), scope) for _ in range(2))
    return f"(\\+ {left})" if kind == "not" else f"({left} {kind} {right})"


def value(term, world, scope):
    """The truth of a formula or clause, or the element that a term denotes."""
    if isinstance(term, Var):
        return scope[term]
    name, args = (term.name, term.args) if isinstance(term, Struct) else (term, ())
    if name in ("all", "some"):
        cases = [value(args[1], world, scope | {args[0]: element}) for element in DOMAIN]
        return all(cases) if name == "all" else any(cases)
    parts = tuple(value(arg, world, scope) for arg in args)
    match name:
        case "," | ";":
            return min(parts) if name == "," else max(parts)
        case "implies" | ":-":
            return parts[0] <= parts[1] if name == "implies" else parts[0] >= parts[1]
        case "iff":
            return parts[0] == parts[1]
        case "\\+" | "false":
            return name == "\\+" and not parts[0]
    return world[name, parts]


def is_valid(formula, world, free):
    return all(
        value(formula, world, dict(zip(free, each, strict=True)))
        for each in product(DOMAIN, repeat=len(free))
    )


def skolem_points(term):
    if isinstance(term, Var):
        return set()
    name, args = (term.name, term.args) if isinstance(term, Struct) else (term, ())
    own = {(name, each) for each in product(DOMAIN, repeat=len(args))} if name.startswith("sk") else set()
    return own.union(*map(skolem_points, args))


def test_an_interpretation_is_a_model_just_if_skolem_functions_make_it_one_of_the_clauses(logic):
    random, checked = Random(0), 0
    for _ in range(80):
        text = f"all(Z, {random_formula(random, 3, 'Z')})"
        formula = read_term(text, logic.engine.read_options()).term
        written = logic.values(f"clausal_form({text}, C)", "C")[0]
        listed = read_term(written, logic.engine.read_options()).term
        points = sorted(skolem_points(listed))
        if len(points) > 4:
            continue
        checked += 1
        clauses = [(clause, variables(clause)) for clause in split_list(listed)[0]]
        for truths in product(DOMAIN, repeat=4):
            world = dict(zip(product("pq", [(0,), (1,)]), truths, strict=True))
            worlds = (
                world | dict(zip(points, each, strict=True)) for each in product(DOMAIN, repeat=len(points))
            )
            extends = any(all(is_valid(clause, each, free) for clause, free in clauses) for each in worlds)
            assert extends == value(formula, world, {}), text
    assert checked > 50
