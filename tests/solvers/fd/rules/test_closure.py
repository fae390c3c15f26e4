"""Rules that are built from other rules, against the most general rules found by enumeration."""

import json
import random
import re
from itertools import combinations, product

import pytest

GATES = """
truth_table(Operator, Rows) :-
    findall([X,Y,Z], (member(X, [0,1]), member(Y, [0,1]), Value =.. [Operator,X,Y], Z is Value), Rows).
gate_on(Operator, Names, rules(Names, Rules)) :-
    truth_table(Operator, Rows), booleans([x,y,z], Variables),
    build_rules(Variables, solutions([x,y,z], Rows), Rules).
booleans(Names, Variables) :- findall(Name-[0,1], member(Name, Names), Variables).
adder(Gates) :-
    gate_on(xor, [x,y,s1], A), gate_on(/\\, [x,y,c1], B), gate_on(/\\, [z,s1,c2], C),
    gate_on(\\/, [c1,c2,c], D), gate_on(xor, [z,s1,s], E), Gates = (A, B, C, D, E).
solutions_of(Names, Expression, Rows) :-
    booleans(Names, Variables), build_rules(Variables, Expression, Rules), pairs_values(Variables, Domains),
    same_length(Names, Row), findall(Row, (post_rules(Domains, Rules, Row, r), label(Row)), Rows).
"""


@pytest.fixture(scope="module")
def gates(new_session):
    return new_session().load(GATES)


def test_the_rules_of_and_and_xor(gates):
    assert gates.values(r"member(_O, [/\, xor]), gate_on(_O, _, rules(_, _R)), length(_R, X)") == ["9", "12"]


def test_a_composed_adder_propagates_more_than_its_gates(gates):
    assert gates.holds("""adder(Gates), booleans([x,y,z,s,c], Vs), booleans([s1,c1,c2], Hidden),
        build_rules(Vs, exists(Hidden, Gates), Rules), length(Rules, 94), pairs_values(Vs, D),
        post_rules(D, Rules, [_,1,_,0,C], r), C == 1""")
    assert gates.holds(r"""B = [0,1], maplist([O,Vars]>>(gate_on(O, _, rules(_, R)),
        post_rules([B,B,B], R, Vars, r)),
        [xor, /\, /\, \/, xor], [[X,1,S1], [X,1,C1], [Z,S1,C2], [C1,C2,C], [Z,S1,0]]), var(C)""")


def test_twelve_rules_against_increasing_primes_close_to_eight(gates):
    assert gates.holds("""numlist(1, 10, N), Primes = [[2,3,5],[2,3,7],[2,5,7],[3,5,7]],
        findall(rule(Premise, [I-V]),
                (member(Row, Primes), nth1(I, Row, V), findall(J-[W], (nth1(J, Row, W), J \\== I),
        Premise)), Atomic),
        length(Atomic, 12), rule_closure([N,N,N], Atomic, Closed), length(Closed, 8),
        build_rules([x-N,y-N,z-N], non_solutions([x,y,z], Primes), Closed)""")


def test_a_rule_that_no_solution_satisfies_widens_another(gates):
    assert gates.holds("""D = [[1,2,3],[1,2,3]], Shared = [rule([], [1-2]), rule([], [2-2])],
        append(Shared, [rule([1-[1]], [2-3]), rule([2-[3]], [1-1])], Four), rule_closure(D, Four, Four),
        rule_closure(D, [rule([2-[2]], [1-1])|Four], Wider), last(Wider, rule([2-[2,3]], [1-1]))""")


def test_a_table_of_three_rows_has_four_conclusions(gates):
    assert gates.values("table_rules([[1,1],[3,1],[3,3]], [[1,2,3],[1,2,3]], membership, X)") == [
        "[rule([],[1-2,2-2]),rule([1-[1,2]],[2-3]),rule([2-[2,3]],[1-1])]"
    ]


def test_two_rules_combine_on_either_column(gates):
    assert gates.holds("""D = [1,2,3], rule_closure([D,D,D], [rule([1-[1,2],2-[1,3]], [3-2]),
        rule([1-[2,3],2-[2,3]], [3-2])], R),
        R = [rule([1-[2]], [3-2]), rule([2-[3]], [3-2]), _, _]""")


@pytest.mark.parametrize(
    ("setup", "names", "expression", "rows"),
    [
        (r"gate_on(/\, [x,y,z], _A), gate_on(\/, [x,y,z], _B)", "[x,y,z]", "(_A, _B)", "[[0,0,0],[1,1,1]]"),
        (
            r"gate_on(/\, [x,y,z], _A)",
            "[x,y,z]",
            "(_A, solutions([x,y], [[0,1],[1,0]]))",
            "[[0,1,0],[1,0,0]]",
        ),
        (r"gate_on(\/, [x,y,z], _A)", "[y,z]", "forall([x-[0,1]], _A)", "[[1,1]]"),
        (r"gate_on(\/, [x,y,z], _A)", "[y,z]", "exists([x-[0,1]], _A)", "[[0,0],[0,1],[1,1]]"),
    ],
)
def test_conjunction_padding_and_quantifiers(gates, setup, names, expression, rows):
    assert gates.values(f"{setup}, solutions_of({names}, {expression}, X)") == [rows]


def test_three_valued_or_from_boolean_or(gates):
    assert gates.holds(r"""gate_on(\/, [x,y,z], Or), booleans([x,y,z], Old), D = [0,1,u], New = [x-D,y-D,z-D],
        With = [[0,u,u],[u,0,u],[1,u,1],[u,1,1],[u,u,u]],
        findall(Row, (maplist(member, Row, [D,D,D]), memberchk(u, Row), \+ memberchk(Row, With)), Bad),
        build_rules(New, (enlarged(Old, Or), non_solutions([x,y,z], Bad)), Rules),
        merge_rules([D,D,D], Rules, Merged), length(Merged, 22),
        truth_table(\/, Boolean), append(Boolean, With, Rows),
        build_rules(New, solutions([x,y,z], Rows), Rules)""")


def declared(scope):
    return "[" + ",".join(f"{name}-{values}" for name, values in scope.items()) + "]"


def random_expression(chance, scope, depth):
    """Its text, and a test of an assignment."""
    form = chance.choice(["and", "and", "exists", "forall", "enlarged"] if depth else ["table"])
    if form == "table":
        names = chance.choices(list(scope), k=chance.randint(1, 3))
        every = [list(row) for row in product(*[scope[name] for name in names])]
        rows = [row for row in every if chance.random() < 0.8]
        others = [row for row in every if row not in rows]
        listed = f"[{','.join(names)}]"
        written = chance.choice([f"solutions({listed},{rows})", f"non_solutions({listed},{others})"])
        return written, lambda values: [values[name] for name in names] in rows
    if form == "and":
        (left, first), (right, second) = (random_expression(chance, scope, depth - 1) for _ in range(2))
        return f"({left},{right})", lambda values: first(values) and second(values)
    name = chance.choice(list(scope) if form == "enlarged" else "xuv")
    pool = scope[name] if form == "enlarged" else [0, 1, 2]
    domain = chance.sample(pool, min(2, len(pool)))
    body, holds = random_expression(chance, scope | {name: domain}, depth - 1)
    written = f"{form}({declared({name: domain})},{body})"
    if form == "enlarged":
        return written, lambda values: values[name] not in domain or holds(values)
    quantifier = any if form == "exists" else all
    return written, lambda values: quantifier(holds(values | {name: value}) for value in domain)


def most_general_rules(domains, rows):
    """Each as the set of (column, value) that its premise excludes, and its conclusion."""
    found = set()
    for column, domain in enumerate(domains):
        choices = [
            [()]
            if other == column
            else [out for size in range(len(values)) for out in combinations(values, size)]
            for other, values in enumerate(domains)
        ]
        premises = [
            frozenset((at, value) for at, out in enumerate(each) for value in out)
            for each in product(*choices)
        ]
        for value in domain:
            against = [set(enumerate(row)) for row in rows if row[column] == value]
            correct = [premise for premise in premises if all(premise & row for row in against)]
            found |= {
                (each, (column, value)) for each in correct if not any(other < each for other in correct)
            }
    return found


@pytest.mark.parametrize("seed", range(80))
def test_a_built_constraint_has_exactly_the_most_general_rules(shared_prolog, seed):
    chance = random.Random(seed)
    scope = {name: chance.sample([0, 1, 2], chance.randint(2, 3)) for name in "xyz"}
    written, holds = random_expression(chance, scope, chance.randint(0, 3))
    domains = list(scope.values())
    rows = [row for row in product(*domains) if holds(dict(zip(scope, row, strict=True)))]
    [printed] = shared_prolog.values(f"build_rules({declared(scope)}, {written}, X)")
    as_json = re.sub(r"(\d)-(\[[\d,]*\]|\d)", r"[\1,\2]", printed).replace("rule(", "[").replace(")", "]")
    built = {
        (
            frozenset((at - 1, v) for at, kept in premise for v in domains[at - 1] if v not in kept),
            (column - 1, value),
        )
        for premise, [(column, value)] in json.loads(as_json)
    }
    assert built == most_general_rules(domains, rows)


def test_a_long_conjunction(shared_prolog):
    goal = """numlist(1, 5000, _N), foldl([_,E,(E,non_solutions([x],[[0]]))]>>true, _N, rules([x],[]), _All),
        build_rules([x-[0,1]], _All, X)"""
    assert shared_prolog.values(goal) == ["[rule([],[1-0])]"]


@pytest.mark.parametrize(
    ("expression", "error"),
    [
        ("solutions([y], [[0]])", "existence_error(variable,y)"),
        ("solutions([x], [[2]])", "domain_error([0,1],2)"),
        ("enlarged([x-[5]], solutions([x], []))", "domain_error([0,1],5)"),
        ("exists([y-[0],y-[1]], _)", "permission_error(redeclare,variable,y)"),
        ("or(a, b)", "type_error(rule_expression,or(a,b))"),
        ("_", "instantiation_error"),
    ],
)
def test_a_bad_expression(shared_prolog, expression, error):
    assert shared_prolog.error(f"build_rules([x-[0,1]], {expression}, _)") == error
