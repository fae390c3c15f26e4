"""Every constraint, posted in every way, has the solutions that its definition gives."""

import ast
import operator
import os
import random
import re
from itertools import combinations, product
from typing import NamedTuple

import pytest

TRIALS = int(os.environ.get("CLP_TRIALS", "3"))
NAMES = "ABCDE"


class Case(NamedTuple):
    text: str
    """The constraint, on the variables A, B, C and so on."""
    holds: object
    level: str = ""
    """What propagation alone achieves on distinct variables: "bounds" or "domain" consistency."""
    value: object = None
    """The value of the last variable, where the others determine it."""
    small: str = ""
    """The variables that must not be huge."""
    reifiable: bool = True
    indices: str | None = None
    """In a global constraint, the variables that count or point. The others draw on a few shared values."""
    pool: tuple = ()
    """Those values, if the constraint names them."""


def function(expression, value, level="", small=""):
    last = NAMES[value.__code__.co_argcount]
    return Case(f"{last} #= {expression}", lambda *row: value(*row[:-1]) == row[-1], level, value, small)


def global_case(text, holds, level="", indices="", pool=(), reifiable=True):
    return Case(text, holds, level, reifiable=reifiable, indices=indices, pool=pool)


def tasks_case(text, holds, indices):
    """Its ends are open, so the other variables do not decide its truth. A duration of 0 is an error."""
    return global_case(f"catch(({text}), error(domain_error(_, _), _), fail)", holds, "", indices, (), False)


def table(tuples, rows, holds):
    pool = tuple(sorted({value for row in rows for value in row} | {9}))
    text = f"tuples_in({tuples}, {rows})"
    return global_case(text, lambda *row: all(t in rows for t in holds(*row)), "domain", "", pool, True)


def at(cells, index):
    return cells[index - 1] if 1 <= index <= len(cells) else None


def one_cycle(*successors):
    """Whether the nodes that are not their own successors form one cycle."""
    if sorted(successors) != list(range(1, len(successors) + 1)):
        return False
    moved = [node for node, successor in enumerate(successors, 1) if node != successor]
    node, visited = max(moved, default=1), set()
    while node not in visited:
        visited.add(node)
        node = successors[node - 1]
    return len(visited) >= len(moved)


def apart(*boxes):
    """Each box is a (start, size) for each axis."""
    return all(size >= 0 for box in boxes for _, size in box) and all(
        any(a + m <= b or b + n <= a for (a, m), (b, n) in zip(one, other, strict=True))
        for one, other in combinations(boxes, 2)
    )


def fits(limit, *tasks):
    """Each task is (start, duration, demand)."""
    return all(
        duration > 0 and demand >= 0 and sum(c for s, d, c in tasks if s <= start < s + d) <= limit
        for start, duration, demand in tasks
    )


def counters(labels):
    """Where the counters of the nondeterministic automaton below may end."""
    reached = {(1, 0)}
    for label in labels:
        ones = {pair for v, w in reached for pair in ((v - 1, w), (v + 1, w + 1))}
        reached = ones if label == 1 else {(v * 2, 2 // w) for v, w in reached if w and label == 2}
    return reached


def matches(expression):
    return lambda *row: (
        all(0 <= x <= 9 for x in row) and bool(re.fullmatch(expression, "".join(map(str, row))))
    )


def toward_zero(a, b):
    return abs(a) // abs(b) * (1 if (a < 0) == (b < 0) else -1)


def power(a, b):
    return a**b if b >= 0 else a ** (-b) if abs(a) == 1 else None


def shift(a, b):
    return a << b if b >= 0 else a >> -b


COMPARISONS = {
    "#=": operator.eq,
    "#\\=": operator.ne,
    "#<": operator.lt,
    "#=<": operator.le,
    "#>": operator.gt,
    "#>=": operator.ge,
}
CONNECTIVES = {
    "#/\\": operator.and_,
    "#\\/": operator.or_,
    "#\\": operator.xor,
    "#<==>": operator.eq,
    "#==>": operator.le,
    "#<==": operator.ge,
}
CASES = [
    *[
        case
        for name, test in COMPARISONS.items()
        for case in (
            Case(f"A {name} B", test, "domain"),
            Case(f"A {name} 1", lambda a, test=test: test(a, 1), "domain"),
            Case(f"A + 2 {name} -B", lambda a, b, test=test: test(a + 2, -b), "domain"),
            Case(f"2*A {name} 3*B - 1", lambda a, b, test=test: test(2 * a, 3 * b - 1)),
            Case(f"4*A - 6*B {name} 2*C + 1", lambda a, b, c, test=test: test(4 * a - 6 * b, 2 * c + 1)),
            Case(f"sum([A,B,C], {name}, D)", lambda a, b, c, d, test=test: test(a + b + c, d), "bounds"),
            Case(
                f"scalar_product([3,0,-2,5], [A,B,C,1], {name}, B*B)",
                lambda a, b, c, test=test: test(3 * a - 2 * c + 5, b * b),
            ),
            Case(f"abs(A - B) {name} 2", lambda a, b, test=test: test(abs(a - b), 2)),
            Case(
                f"A // B {name} C mod 3", lambda a, b, c, test=test: b != 0 and test(toward_zero(a, b), c % 3)
            ),
        )
    ],
    *[
        case
        for name, test in CONNECTIVES.items()
        for case in (
            Case(f"A #< B {name} B #= C", lambda a, b, c, test=test: test(a < b, b == c)),
            Case(
                f"A #> 1 {name} A in -2..0\\/3",
                lambda a, test=test: test(a > 1, a in (-2, -1, 0, 3)),
                "domain",
            ),
            Case(
                f"(#\\ A #= 0 {name} 1) {name} (6 div A #> B {name} B #\\= 2)",
                lambda a, b, test=test: test(test(a != 0, True), test(a != 0 and 6 // a > b, b != 2)),
            ),
        )
    ],
    function("A + B", lambda a, b: a + b, "bounds"),
    function("A - B", lambda a, b: a - b, "bounds"),
    function("A + 3", lambda a: a + 3, "domain"),
    function("\\A", lambda a: ~a, "domain"),
    function("#A + ?(B) * 2", lambda a, b: a + b * 2),
    function("A * B", lambda a, b: a * b),
    function("A * A", lambda a: a * a),
    function("(A + 1) * (B - C) * 2", lambda a, b, c: (a + 1) * (b - c) * 2),
    function("(A - B) * (A - B)", lambda a, b: (a - b) ** 2),
    function("A // B", lambda a, b: toward_zero(a, b) if b else None),
    function("A div B", lambda a, b: a // b if b else None),
    function("A mod B", lambda a, b: a % b if b else None),
    function("A rem B", lambda a, b: a - b * toward_zero(a, b) if b else None),
    function("A rdiv B", lambda a, b: a // b if b and a % b == 0 else None),
    function("A // 7", lambda a: toward_zero(a, 7)),
    function("A mod 7", lambda a: a % 7),
    function("A rem -7", lambda a: a - 7 * toward_zero(a, 7)),
    function("A ^ B", power, small="B"),
    function("A ^ 3", lambda a: a**3),
    function("A ^ 4", lambda a: a**4),
    function("2 ^ A", lambda a: power(2, a), small="A"),
    function("abs(A)", lambda a: abs(a), "domain"),
    function("sign(A)", lambda a: (a > 0) - (a < 0), "domain"),
    function("min(A, B)", lambda a, b: min(a, b), "bounds"),
    function("max(A, B)", lambda a, b: max(a, b), "bounds"),
    function("A /\\ B", lambda a, b: a & b),
    function("A \\/ B", lambda a, b: a | b),
    function("A xor B", lambda a, b: a ^ b),
    function("A << B", shift, small="B"),
    function("A >> B", lambda a, b: shift(a, -b), small="B"),
    function("msb(A)", lambda a: a.bit_length() - 1 if a > 0 else None),
    function("lsb(A)", lambda a: (a & -a).bit_length() - 1 if a > 0 else None),
    function("popcount(A)", lambda a: a.bit_count() if a >= 0 else None),
    Case("A in -1..2", lambda a: -1 <= a <= 2, "domain"),
    Case(
        "[A,B] ins inf.. -2 \\/ 1 \\/ 3..sup",
        lambda *row: all(a in (1,) or not -2 < a < 3 for a in row),
        "domain",
    ),
    Case("all_different([A,B,C,1])", lambda a, b, c: len({a, b, c, 1}) == 4),
]
HUGE = (-(2**70), 0, 2**59 - 1, 2**59, 2**64)
CASES += [
    global_case("all_distinct([A,B,C,D,E])", lambda *row: len(set(row)) == 5, "domain"),
    global_case("all_distinct([A,2,B,C,D])", lambda *row: len({2, *row}) == 5, "domain", "ABCD"),
    global_case("element(A, [B,C,D], E)", lambda a, b, c, d, e: at([b, c, d], a) == e, "domain", "A"),
    global_case("element(A, [B,2,A], C)", lambda a, b, c: at([b, 2, a], a) == c, "", "ABC"),
    global_case("element(A, [3,1,3,0], B)", lambda a, b: at([3, 1, 3, 0], a) == b, "domain", "AB"),
    global_case(f"element(A, {list(HUGE)}, B)", lambda a, b: at(HUGE, a) == b, "domain", "A", HUGE),
    table("[[A,B],[B,C]]", [[0, 1], [1, 2], [2, 0], [1, 1], [0, 1], [-3]], lambda a, b, c: ([a, b], [b, c])),
    table(
        "[[A,B,A,1]]", [[0, 1, 0, 1], [1, 2, 0, 1], [2, 2, 2, 1], [1, 0, 1, 0]], lambda a, b: [[a, b, a, 1]]
    ),
    table("[[A,B]]", [[a, b] for a in HUGE for b in HUGE if a <= b], lambda *row: [list(row)]),
    table(
        "[[A,B,C,D]]",
        [list(row) for row in product((-70, 0, 1, 2, 3, 9000), repeat=4) if sum(row) % 7 < 2],
        lambda *row: [list(row)],
    ),
    *[
        global_case(
            f"array_element([[3,D],[D,0],[E,1]], [A,B], C, {level})",
            lambda a, b, c, d, e: at(at([[3, d], [d, 0], [e, 1]], a) or [], b) == c,
            indices="ABCDE",
        )
        for level in ("gac", "bc")
    ],
    global_case(
        "array_element(array([[2,0],3..4], [C,D,1,5]), [A,B], E)",
        lambda a, b, c, d, e: {(2, 3): c, (2, 4): d, (0, 3): 1, (0, 4): 5}.get((a, b)) == e,
        "domain",
        "ABCDE",
    ),
    global_case("array_element([B,C,D], [A], E, bc)", lambda a, b, c, d, e: at([b, c, d], a) == e, "", "A"),
    global_case("array_element([[0,1],[1,2]], [A,A], B)", lambda a, b: at([0, 2], a) == b, "domain", "AB"),
    *[
        global_case(
            f"count(A, [B,C,D], {name}, E)",
            lambda a, *row, test=test: test(row[:3].count(a), row[3]),
            "",
            "E",
        )
        for name, test in COMPARISONS.items()
    ],
    global_case("at_most(A, [B,C,D,2], 2)", lambda a, *row: row.count(2) + 1 <= a, "domain", "ABCD"),
    global_case("at_least(A, [B,C,D], 2)", lambda a, *row: row.count(2) >= a, "domain", "ABCD"),
    global_case(f"exactly(2, [A,B,C], {2**64})", lambda *row: row.count(2**64) == 2, "domain", "", HUGE),
    global_case(
        "global_cardinality([A,B,C,D,E], [3-2, 1-1, 0-0, 2-1, 4-1])",
        lambda *row: sorted(row) == [1, 2, 3, 3, 4],
        "domain",
        "ABCDE",
    ),
    global_case(
        f"global_cardinality([A,B,C], [0-D, {2**64}-E, {2**59}-1])",
        lambda *row: [row[:3].count(key) for key in (0, 2**64, 2**59)] == [*row[3:], 1] and sum(row[3:]) == 2,
        indices="DE",
        pool=HUGE,
    ),
    *[
        global_case(
            f"global_cardinality([A,B,C,D], [0-A, 1-B, 2-C, 3-D], {options})",
            lambda *row: all(row.count(value) == row[value] for value in range(4)) and sum(row) == 4,
            pool=(0, 1, 2),
        )
        for options in ("[]", "[consistency(value)]")
    ],
    global_case(
        "global_cardinality([A,B], [2-C, 1-D], [cost(E, [[1,3],[0,2]])])",
        lambda a, b, c, d, e: {a, b} <= {1, 2} and (c, d, e) == (a + b - 2, 4 - a - b, 9 - 2 * a - 2 * b),
        indices="ABCDE",
    ),
    global_case("nvalue(A, [B,C,D,E])", lambda a, *row: len(set(row)) == a, "", "A"),
    global_case("nvalue(A, [A,B,1,C])", lambda *row: len({1, *row}) == row[0], "", "ABC"),
    global_case("minimum(A, [B,C,D,E])", lambda a, *row: min(row) == a, "bounds"),
    global_case("maximum(A, [B,C,D])", lambda a, *row: max(row) == a, "bounds"),
    global_case("maximum(A, [B,B])", operator.eq, "domain"),
    global_case(
        "bin_packing([item(A,2), item(B,1), item(C,2), item(3,0)], [bin(3,D), bin(1,E)])",
        lambda a, b, c, d, e: {a, b, c} <= {1, 3} and d == 2 * (a == 3) + (b == 3) + 2 * (c == 3) == 5 - e,
        indices="DE",
        pool=(0, 1, 3),
    ),
    global_case(
        "inverse([A,B,C], [D,E,2])",
        lambda a, b, c, d, e: [at([d, e, 2], x) for x in (a, b, c)] == [1, 2, 3],
        "domain",
        pool=(0, 1, 2, 3),
    ),
    global_case("inverse([A,B,C], [A,B,C])", lambda *row: [at(row, x) for x in row] == [1, 2, 3], "", "ABC"),
    global_case(
        "circuit([A,B,C,D,E])",
        lambda *row: one_cycle(*row) and all(map(operator.ne, row, range(1, 6))),
        "",
        "ABCDE",
    ),
    global_case("subcircuit([A,B,C,D,E])", one_cycle, "", "ABCDE"),
    global_case("chain([A,B,C,D], #=<)", lambda a, b, c, d: a <= b <= c <= d, "domain"),
    global_case("chain([A,B,C], #>)", lambda a, b, c: a > b > c, "domain"),
    global_case("lex_chain([[A,B], [C,D]])", lambda a, b, c, d: (a, b) <= (c, d), "domain"),
    global_case("lex_chain([[A,B,3], [C,D,2]])", lambda a, b, c, d: (a, b) < (c, d), "domain"),
    global_case("lex_chain([[A,B], [C,A], [D,E]])", lambda a, b, c, d, e: (a, b) <= (c, a) <= (d, e)),
    global_case(
        "automaton([A,B,C,D], [source(a),sink(c)], [arc(a,0,a),arc(a,1,a),arc(a,1,b),arc(b,2,c),arc(c,0,c)])",
        matches("[01]*120*"),
        "domain",
        pool=(0, 1, 2, 3),
    ),
    global_case(
        "automaton([A,B,C], _T, [1,1,D], [source(s),sink(s)], "
        "[arc(s,0,s), arc(s,1,s,[max(_V,_T)])], [_V], [A], [E])",
        lambda a, b, c, d, e: d in (0, 1) and e == max(a, b, c if d else a),
        indices="D",
    ),
    global_case(
        "automaton(_, _, [A,B,C], [source(s),sink(s)], "
        "[arc(s,1,s,[_V-1,_W]), arc(s,1,s,[_V+1,_W+1]), arc(s,2,s,[_V*2,2//_W])], [_V,_W], [1,0], [D,E])",
        lambda *row: row[3:] in counters(row[:3]),
        indices="DE",
        pool=(1, 2),
    ),
    global_case(
        "automaton(_, _, [A,B,C], [source(s),sink(s)], "
        "[arc(s,0,s), arc(s,1,s,[_V+2]), arc(s,2,s,[_V-1])], [_V], [D], [E])",
        lambda *row: set(row[:3]) <= {0, 1, 2} and row[3] + sum((0, 2, -1)[x] for x in row[:3]) == row[4],
        indices="DE",
        pool=(0, 1, 2, 3),
    ),
    global_case(
        "regular([A,B,C,D,E], [*(0 \\/ [1,2]), ?(3), +([?(1),0] \\/ 2)])",
        matches("(0|12)*3?(1?0|2)+"),
        "domain",
        pool=(0, 1, 2, 3),
    ),
    global_case(
        "serialized([A,B,C,D], [2,0,1,2])", lambda a, b, c, d: apart([(a, 2)], [(b, 0)], [(c, 1)], [(d, 2)])
    ),
    global_case(
        f"serialized([A,B,C], [{2**59},1,{2**64}])",
        lambda a, b, c: apart([(a, 2**59)], [(b, 1)], [(c, 2**64)]),
        pool=HUGE,
    ),
    tasks_case(
        "cumulative([task(A,2,_,1,_), task(B,D,E,1,_), task(C,1,_,1,_)])",
        lambda a, b, c, d, e: b + d == e and fits(1, (a, 2, 1), (b, d, 1), (c, 1, 1)),
        indices="D",
    ),
    tasks_case(
        "cumulative([task(A,3,_,2,a), task(B,2,_,D,b), task(C,E,_,1,c), task(A,1,_,1,d)], [limit(3)])",
        lambda a, b, c, d, e: fits(3, (a, 3, 2), (b, 2, d), (c, e, 1), (a, 1, 1)),
        indices="DE",
    ),
    tasks_case(
        "D #>= 0, cumulative([task(A,3,_,2,a), task(B,2,_,E,b), task(C,2,_,1,c)], [limit(D)])",
        lambda a, b, c, d, e: fits(d, (a, 3, 2), (b, 2, e), (c, 2, 1)),
        indices="DE",
    ),
    global_case(
        "cumulative([task(A,2,B,1,a), task(C,1,D,1,b), task(1,2,3,1,c)], [limit(2)])",
        lambda a, b, c, d: (a + 2, c + 1) == (b, d) and fits(2, (a, 2, 1), (c, 1, 1), (1, 2, 1)),
        indices="ABCD",
    ),
    global_case("lex_chain([[A], [B,C], [D]])", lambda a, b, c, d: (a,) <= (b, c) <= (d,)),
    global_case(
        "disjoint2([r(A,2,B,1), r(C,E,D,2), r(B,1,C,1)])",
        lambda a, b, c, d, e: apart([(a, 2), (b, 1)], [(c, e), (d, 2)], [(b, 1), (c, 1)]),
        indices="E",
    ),
]

# Domains are drawn around these centres, this far apart: each kind has its own representation.
SCALES = [
    ([0], 1),
    ([0], 1),
    ([5], 1),
    ([0, 90], 23),
    ([0, 30000], 4001),
    ([0, 2**29, -(2**31)], 1),
    ([0, 2**59, -(2**59)], 1),
    ([0, 2**60, -(2**60), 2**61], 1),
    ([2**58, -(2**57)], 2**55),
]


def variables_of(case):
    return [name for name in NAMES if name in case.text]


def draw_domains(case, chance):
    centres, stride = chance.choice(SCALES)
    names = variables_of(case)
    if case.indices is not None:
        centre = chance.choice(centres)
        pool = case.pool or [centre + stride * k for k in range(-2, 4)]
        pools = [range(6) if name in case.indices else pool for name in names]
        return [
            sorted(chance.sample(pool, min(len(pool), chance.choice((1, 2, 3, 3, 4, 5))))) for pool in pools
        ]
    domains = []
    for name in names:
        centre, step = (0, 1) if name in case.small else (chance.choice(centres), stride)
        if chance.random() < 0.4:
            low = centre + chance.randint(-4, 2)
            domains.append(list(range(low, low + chance.randint(1, 6))))
        else:
            domains.append([centre + step * k for k in chance.sample(range(-4, 5), chance.randint(1, 5))])
    if case.value:
        results = [case.value(*map(chance.choice, domains[:-1])) for _ in range(3)]
        domains[-1] = [result for result in results if result is not None] + domains[-1][
            : chance.choice((1, 9))
        ]
    return [sorted(set(domain)) for domain in domains]


def stated(names, domains):
    return ", ".join(f"{name} in {domain}" for name, domain in zip(names, domains, strict=True))


def found(prolog, template, goal):
    return ast.literal_eval(prolog.output(f"findall({template}, ({goal}), Found), write(Found)"))


def check_solutions(prolog, case, domains, chance):
    names = variables_of(case)
    row, within, constraint = f"[{','.join(names)}]", stated(names, domains), f"({case.text})"
    same, first, second = "true", chance.randrange(len(names)), chance.randrange(len(names))
    if chance.random() < 0.4 and not {names[first], names[second]} & set(case.small):
        same = f"{names[first]} = {names[second]}"
        domains = list(domains)
        domains[first] = domains[second] = sorted({*domains[first][:3], *domains[second][:3]})
        within = stated(names, domains)
    rows = [list(r) for r in product(*domains) if same == "true" or r[first] == r[second]]
    expected = [r for r in rows if case.holds(*r)]
    copied = f"copy_term({row}, Copy, Goals), maplist(call, Goals)"
    for goal in (
        f"{within}, {same}, {constraint}, label({row})",
        f"{within}, {same}, label({row}), {constraint}",
        f"{constraint}, {same}, {within}, label({row})",
        f"{within}, {constraint}, {same}, labeling([bisect], {row})",
    ):
        assert found(prolog, row, goal) == expected, goal
    for goal in (
        f"{within}, {constraint}, {same}, {copied}, label(Copy)",
        f"{constraint}, {within}, {same}, indomain(A), {copied}, label(Copy)",
    ):
        assert found(prolog, "Copy", goal) == expected, goal
    if not case.reifiable:
        return

    truths = [[*r, int(case.holds(*r))] for r in rows]
    with_truth = f"[{','.join(names)},T]"
    for goal in (
        f"{within}, {same}, T #<==> {constraint}, label({row}), integer(T), copy_term({with_truth}, _, [])",
        f"{constraint} #<==> T, {within}, {same}, label([T|{row}])",
        f"{within}, T #<==> {constraint}, {same}, labeling([ff,down], [T|{row}])",
    ):
        assert sorted(found(prolog, with_truth, goal)) == truths, goal
    goal = f"{within}, T #<==> {constraint}, {same}, indomain(A), copy_term({with_truth}, Copy, Goals)"
    assert found(prolog, "Copy", f"{goal}, maplist(call, Goals), label(Copy)") == truths, goal
    goal = f"{within}, {same}, '$negate'({constraint}, Not), call(Not), label({row})"
    assert found(prolog, row, goal) == [r for r in rows if r not in expected], goal
    goal = f"{within}, {same}, '$ask'({constraint}, Verdict), nth0(N, [false,true,unknown], Verdict)"
    (verdict,) = found(prolog, "N", goal)
    assert (verdict == 2 and len(rows) > 1) or expected == (rows if verdict == 1 else []), goal


def check_consistency(prolog, case, domains):
    names = variables_of(case)
    if case.level == "bounds":
        domains = [range(domain[0], domain[0] + len(domain)) for domain in domains]
    solutions = [row for row in product(*domains) if case.holds(*row)]
    goal = f"{stated(names, map(list, domains))}, ({case.text}), member(X, [{','.join(names)}])"
    left = found(prolog, "Values", f"{goal}, fd_set(X, Set), fdset_to_list(Set, Values)")
    supported = [sorted(set(column)) for column in zip(*solutions, strict=True)]
    if case.level == "bounds":
        left, supported = ([(values[0], values[-1]) for values in side] for side in (left, supported))
    assert left == supported, goal


@pytest.mark.parametrize("case", CASES, ids=lambda case: case.text)
def test_constraint_agrees_with_its_definition(shared_prolog, case):
    chance = random.Random(case.text)
    for _ in range(TRIALS):
        domains = draw_domains(case, chance)
        check_solutions(shared_prolog, case, domains, chance)
        if case.level:
            check_consistency(shared_prolog, case, domains)


@pytest.mark.parametrize("case", [case for case in CASES if case.value], ids=lambda case: case.text)
def test_function_keeps_its_solutions_in_long_and_endless_domains(shared_prolog, case):
    chance = random.Random(case.text)
    names = variables_of(case)
    for _ in range(4 * TRIALS):
        reach = chance.choice((4, 70, 3000, 2**20, 2**62))
        row = [
            chance.randint(-9, 9) if name in case.small else chance.randint(-reach // 4, reach)
            for name in names
        ]
        row[-1] = case.value(*row[:-1])
        if row[-1] is None:
            continue
        steps = [f"({case.text})"]
        for name, value in zip(names, row, strict=True):
            gaps = (0, 1, 5, 100, abs(value), 10 * reach)
            steps += [
                f"{name} #>= {value - chance.choice(gaps)}",
                f"{name} #=< {value + chance.choice(gaps)}",
            ]
        chance.shuffle(steps)
        arguments = [f"{name} = {value}" for name, value in zip(names, row[:-1], strict=False)]
        goal = ", ".join(steps + chance.sample(arguments, len(arguments)))
        assert found(shared_prolog, names[-1], goal) == [row[-1]], goal


def test_networks_of_constraints_agree_with_their_definitions(shared_prolog):
    chance = random.Random(1)
    for _ in range(20 * TRIALS):
        domains = [sorted(chance.sample(range(-3, 5), chance.randint(3, 6))) for _ in range(4)]
        picked = [
            (case, chance.choices(range(4), k=len(variables_of(case)))) for case in chance.sample(CASES, 3)
        ]
        steps = [f"X{index} in {domain}" for index, domain in enumerate(domains)]
        for case, slots in picked:
            renaming = {ord(name): f"X{slot}" for name, slot in zip(NAMES, slots, strict=False)}
            steps.append(f"({case.text.translate(renaming)})")
        chance.shuffle(steps)
        goal = f"{', '.join(steps)}, Row = [X0,X1,X2,X3], label(Row)"
        expected = [
            list(row)
            for row in product(*domains)
            if all(case.holds(*[row[slot] for slot in slots]) for case, slots in picked)
        ]
        assert found(shared_prolog, "Row", goal) == expected, goal
