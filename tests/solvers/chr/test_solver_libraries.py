"""The solvers written in CHR, on worked examples and against brute force."""

import operator
import random
from itertools import product

import pytest

NAMES = "ABCD"
STORE = "findall(_C, chr:find_chr_constraint(_C), _Cs), msort(_Cs, X)"


@pytest.fixture(scope="module")
def using(new_session):
    sessions = {}

    def session(name):
        if name not in sessions:
            sessions[name] = new_session().load(f":- use_module(library(chr/{name})).")
        return sessions[name]

    return session


def random_calls(chance, meanings, constants, count):
    names = [chance.choice(list(meanings)) for _ in range(count)]
    return [(name, chance.choices([*NAMES, *NAMES, *constants], k=meanings[name][0])) for name in names]


def text(calls):
    return ", ".join(f"{name}({', '.join(map(str, arguments))})" for name, arguments in calls)


def brute_force(calls, meanings, domains):
    return [
        f"[{','.join(map(str, values))}]"
        for values in product(*domains)
        for named in [dict(zip(NAMES, values, strict=True))]
        if all(meanings[name][1](*[named.get(each, each) for each in arguments]) for name, arguments in calls)
    ]


ORDER = {
    "leq": (2, operator.le),
    "lt": (2, operator.lt),
    "minimum": (3, lambda x, y, z: z == min(x, y)),
    "maximum": (3, lambda x, y, z: z == max(x, y)),
}
GATES = {
    "neg": (2, operator.ne),
    "and": (3, lambda x, y, z: z == x & y),
    "or": (3, lambda x, y, z: z == x | y),
    "xor": (3, lambda x, y, z: z == x ^ y),
    "implies": (3, lambda x, y, z: z == (x <= y)),
    "equivalent": (3, lambda x, y, z: z == (x == y)),
}
ARITHMETIC = {
    "le": (2, operator.le),
    "lt": (2, operator.lt),
    "ne": (2, operator.ne),
    "add": (3, lambda x, y, z: x + y == z),
}


@pytest.mark.parametrize(("library", "meanings", "top"), [("order", ORDER, 2), ("gates", GATES, 1)])
def test_the_solutions_are_those_of_brute_force(using, library, meanings, top):
    chance = random.Random(1)
    for _ in range(80):
        calls = random_calls(chance, meanings, range(top + 1), chance.randint(1, 4))
        found = using(library).values(f"{text(calls)}, X = [A,B,C,D], maplist(between(0, {top}), X)")
        assert found == brute_force(calls, meanings, [range(top + 1)] * 4), text(calls)


@pytest.mark.needs_speed
def test_domains_keep_the_solutions_of_brute_force(using):
    chance = random.Random(2)
    for _ in range(120):
        calls = random_calls(chance, ARITHMETIC, [-1, 0, 2], chance.randint(1, 3))
        domains = [
            chance.choice([range(-1, 3), range(4), sorted(chance.sample(range(-2, 5), 4))]) for _ in NAMES
        ]
        goals = [
            f"{name} :: {domain if isinstance(domain, list) else f'{domain[0]}..{domain[-1]}'}"
            for name, domain in zip(NAMES, domains, strict=True)
        ] + [text([call]) for call in calls]
        chance.shuffle(goals)
        found = using("domains").values(f"{', '.join(goals)}, X = [A,B,C,D], label_values(X)")
        assert found == brute_force(calls, ARITHMETIC, domains), goals


@pytest.mark.parametrize(
    ("goal", "left"),
    [
        ("A :: [1,2,3], ne(A, 2)", ["[1,3]"]),
        ("A :: 1..3, ne(A, 2)", ["1..3"]),
        ("A :: 1..3, B :: 1..3, lt(A, B)", ["1..2", "2..3"]),
        ("A :: 1..3, B :: 2..4, C :: 0..4, add(A, B, C)", ["1..2", "2..3", "3..4"]),
        ("A :: [2,3,4,5], B :: [1,2,3], le(A, B)", ["[2,3]", "[2,3]"]),
        ("A :: [1,2], B :: [2,3,4], add(A, A, B)", ["[1,2]", "[2,4]"]),
    ],
)
def test_domains_narrow(using, goal, left):
    listing = "member(_V, [A,B,C]), chr:find_chr_constraint(_W :: X), _V == _W"
    assert using("domains").values(f"{goal}, {listing}") == left


def test_an_order_propagates(using):
    order = using("order")
    assert order.holds(f"leq(A, B), leq(C, A), leq(B, C), A == B, B == C, {STORE}, X == []")
    assert order.holds("minimum(A, B, M), leq(A, B), M == A")
    assert order.values("minimum(X, 2, 1)") == ["1"]
    assert order.values(f"minimum(_, 2, 2), {STORE}") == ["[leq(2,_A)]"]
    assert not order.holds("minimum(_, 2, 3)")
    assert not order.holds("lt(A, B), leq(B, C), leq(C, A)")


ADDER = """
full_adder(A, B, In, Sum, Out) :- xor(A, B, X), and(A, B, G), xor(X, In, Sum), and(X, In, P), or(G, P, Out).
% A gate that is not marked as faulty gives its proper output.
gate(Kind, Faulty, A, B, Output) :-
    call(Kind, A, B, Proper), xor(Proper, Output, Wrong), implies(Wrong, Faulty, 1).
diagnosis(A, B, In, Sum, Out, Faults) :-
    Faults = [F1, F2, F3, F4, F5],
    gate(and, F1, A, B, G), gate(xor, F2, A, B, X), gate(and, F3, X, In, P), gate(xor, F4, X, In, Sum),
    gate(or, F5, G, P, Out),
    label_bits(Faults), sum_list(Faults, Count), Count =< 1, once(label_bits([G, X, P])).
"""


def test_gates_propagate_values_and_equalities(using):
    gates = using("gates").load(ADDER)
    assert gates.values("and(A, _, X), A = 0") == ["0"]
    assert not gates.holds("and(1, Y, Z), neg(Y, Z)")
    assert gates.holds("and(X, Y, Z), and(X, Y, W), neg(Z, W), \\+ label_bits([X, Y])")
    assert gates.values("full_adder(A, B, 0, Sum, 1), X = [A,B,Sum]") == ["[1,1,0]"]
    assert gates.values("diagnosis(0, 0, 1, 0, 1, X)") == ["[0,1,0,0,0]"]
    assert len(gates.values("diagnosis(0, 0, 1, 1, 0, X)")) == 6
    assert gates.error("and(2, _, _)") == "type_error(bit,2)"


def random_tree(chance, depth):
    if depth == 0 or chance.random() < 0.4:
        return chance.choice([*NAMES, *NAMES, "a"])
    return f"f({random_tree(chance, depth - 1)}, {random_tree(chance, depth - 1)})"


def test_tree_equations_agree_with_unification(using):
    trees = using("trees").load("""
        solved(Variables, Copies) :-
            findall(Variables-(X=T), chr:find_chr_constraint(X eq T), Found),
            maplist([Vs-(X=T), Vs, X]>>(var(X), X = T), Found, Lists, _),
            same_length(Variables, Copies), maplist(=(Copies), Lists).
    """)
    chance = random.Random(3)
    for _ in range(150):
        pairs = [(chance.choice(NAMES), random_tree(chance, 2)) for _ in range(chance.randint(1, 4))]
        asked, unified = (", ".join(f"{a} {relation} {b}" for a, b in pairs) for relation in ("eq", "="))
        expected = f"findall([A,B,C,D], ( {unified} ), Expected)"
        found = f"findall(Copies, ( {asked}, solved([A,B,C,D], Copies) ), Found)"
        assert trees.holds(f"\\+ \\+ ( {expected}, {found}, Expected =@= Found )"), asked


def test_cyclic_trees_have_a_finite_solved_form(using):
    trees = using("trees")
    assert trees.values(f"_T eq f(_T), _T eq f(f(_T)), {STORE}") == ["[_A eq f(_A)]"]
    assert trees.holds("X eq f(Y, f(a, X)), X eq f(a, X)")


def test_values_are_checked_against_a_recursive_type(using):
    digits = "_Digit eq 0\\/1\\/2\\/3, _List eq nil \\/ cons(_Digit, _List)"
    trees = using("trees")
    assert trees.holds(f"{digits}, cons(3, cons(0, nil)) of _List")
    assert not trees.holds(f"{digits}, cons(4, nil) of _List")
    assert trees.values(f"{digits}, cons(X, nil) of _List, member(X, [2, 7])") == ["2"]


def test_equations_are_solved_exactly(using):
    gauss = using("gauss")
    assert gauss.values("linear(A + 3*B + 5 = 0), linear(3*A + 2*B + 8 = 0), X = A/B") == ["-2/ -1"]
    assert gauss.values("linear(0.1*X = 1/(2+5))") == ["10r7"]
    assert gauss.values("linear(A + B = 4), A = B, X = A") == ["2"]
    assert not gauss.holds("linear(A + B = 1), linear(2*A = 3 - 2*B)")
    assert gauss.error("linear(A*A = 1)") == "domain_error(linear_expression,_A*_A)"


def test_random_equations_keep_their_solutions(using):
    chance = random.Random(4)
    for _ in range(40):
        point = [chance.randint(-2, 2) for _ in NAMES]
        rows = [[chance.choice([0, 0, 1, -1, 2, 10**20]) for _ in NAMES] for _ in range(chance.randint(1, 5))]
        sums = [sum(map(operator.mul, row, point)) for row in rows]
        equations = [
            "linear({}*A + {}*B + {}*C + {}*D = {})".format(*row, total)
            for row, total in zip(rows, sums, strict=True)
        ]
        expected = [
            f"[{','.join(map(str, values))}]"
            for values in product(range(-2, 3), repeat=4)
            if [sum(map(operator.mul, row, values)) for row in rows] == sums
        ]
        labeling = "maplist([V]>>member(V, [-2,-1,0,1,2]), X)"
        assert using("gauss").values(f"{', '.join(equations)}, X = [A,B,C,D], {labeling}") == expected


@pytest.mark.needs_speed
def test_path_consistency_decides_the_order_of_points(using):
    chance = random.Random(5)
    compare = {"<": operator.lt, "=": operator.eq, ">": operator.gt}
    for _ in range(100):
        arcs = [(*chance.sample(range(4), 2), chance.sample("<=>", chance.randint(1, 2))) for _ in range(5)]
        possible = any(
            all(
                any(compare[relation](times[x], times[y]) for relation in relations)
                for x, y, relations in arcs
            )
            for times in product(range(4), repeat=4)
        )
        goal = ", ".join(f"related({x}, {y}, [{','.join(relations)}])" for x, y, relations in arcs)
        assert using("points").holds(goal) == possible, goal
    assert using("points").values("related(a, b, [<]), related(b, c, [=,<]), relations(c, a, X)") == ["[>]"]


def test_concepts_are_classified(using):
    logic = using("description")
    family = "concept(parent, some(child, top)), concept(proud, and(parent, all(child, graduate)))"
    assert logic.holds(f"{family}, subsumed(proud, some(child, graduate))")
    assert not logic.holds(f"{family}, subsumed(all(child, graduate), proud)")
    assert not logic.holds(f"{family}, isa(ann, proud), role(ann, child, bo), isa(bo, not(graduate))")
    assert logic.holds("satisfiable(and(all(r, bottom), or(some(r, a), b)))")
    assert not logic.holds("satisfiable(and(not(and(a, b)), not(or(not(a), not(b)))))")


@pytest.mark.parametrize(
    ("library", "verdicts"),
    [
        ("gates", []),
        ("description", ["not_joinable"]),
        ("order", ["not_joinable", "undecided"]),
        *[(library, ["undecided"]) for library in ("trees", "gauss", "domains", "points")],
    ],
)
@pytest.mark.needs_speed
def test_the_confluence_verdict_of_each_solver(prolog, library, verdicts):
    found = prolog.values(f"chr_confluence(library(chr/{library}), _Ps), member(_P, _Ps), functor(_P, X, _)")
    assert sorted(set(found)) == verdicts
