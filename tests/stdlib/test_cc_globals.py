from itertools import product

import pytest

GLOBALS = [
    "all_distinct([A,B,C])",
    "element(A, [2,B,1], C)",
    "circuit([A,B,C])",
    "subcircuit([A,B,C])",
    "chain([A,B,C], #=<)",
    "lex_chain([[A,B],[B,C]])",
    "global_cardinality([A,B], [1-C,2-0])",
    "cumulative([task(1,A,B,1,_), task(C,1,3,1,_)])",
    "serialized([A,B,C], [1,1,2])",
    "disjoint2([r(A,2,1,1), r(B,1,C,1)])",
    "nvalue(A, [B,C])",
    "maximum(A, [B,C])",
    "exactly(A, [B,C], 2)",
    "inverse([A,B], [C,1])",
    "automaton([A,B,C], [source(s),sink(t)], [arc(s,1,s),arc(s,2,t),arc(t,3,t)])",
    "zcompare(<, A, B)",
]


@pytest.fixture(scope="module")
def prolog(new_session):
    return new_session().load(":- use_module(library(cc)).\n:- use_module(library(clpfd)).")


@pytest.mark.parametrize("constraint", GLOBALS)
def test_a_global_constraint_is_watched_and_negated(prolog, constraint):
    def solutions(goal):
        return set(prolog.values(f"[A,B,C] ins 1..3, {goal}, X = A-B-C"))

    everything = {f"{a}-{b}-{c}" for a, b, c in product((1, 2, 3), repeat=3)}
    holding = solutions(f"label([A,B,C]), {constraint}")
    assert set() < holding < everything
    assert solutions(f"whenever({constraint}, R = yes), label([A,B,C]), R == yes") == holding
    assert solutions(f"tell(\\+ {constraint}), label([A,B,C])") == everything - holding
    assert solutions(f"cardinality(1, 1, [{constraint}, A #= 9]), label([A,B,C])") == holding


@pytest.mark.parametrize(
    ("goal", "verdict"),
    [
        ("[A,B,C] ins 1..2, ask(all_distinct([A,B,C]), X)", "false"),
        ("[A,B,C] ins [red,green], ask(all_distinct([A,B,C]), X)", "false"),
        ("[A,B] ins 1..2, ask(all_distinct([A,B]), X)", "unknown"),
        ("ask(all_distinct(_), X)", "unknown"),
        ("freeze(V, throw(woken)), ask(element(1, [5], V), X), var(V)", "unknown"),
        ("ask(cumulative([task(0,1,1,1,_), task(1,1,2,1,_)]), X)", "true"),
    ],
)
def test_asking_a_global_constraint(prolog, goal, verdict):
    assert prolog.values(goal) == [verdict]


def test_a_guard_waits_for_a_global_constraint(prolog):
    prolog.load("""
        :- use_module(library(chr)).
        :- chr_constraint rule/2.
        rule(Xs, R) <=> circuit(Xs) | R = tour.
        :- agent waits/2.
        waits(Xs, R) :- circuit(Xs) | R = tour.
    """)
    for name in ("rule", "waits"):
        assert prolog.values(f"{name}([A,B], X), var(A), var(X), A = 2, B = 1") == ["tour"]


@pytest.mark.parametrize("cycle", ["(_ = 1, C)", "(C ; true)", r"(\+ C)", "cardinality(0, 1, [C])", "user:C"])
@pytest.mark.parametrize("goal", ["ask(C)", "ask(C, _)", "tell(C)", "whenever(C, true)", "conflict([C], _)"])
def test_a_constraint_that_contains_itself_is_an_error(prolog, cycle, goal):
    assert prolog.holds(
        f"\\+ \\+ (C = {cycle}, catch(({goal}, fail), error(type_error(acyclic_term, _), _), true))"
    )


def test_cyclic_terms_can_be_compared(prolog):
    assert prolog.holds("_A = f(_A), _B = f(f(_B)), ask((_A = _B, dif(_A, a)))")
