"""Random programs over a few variables and constants, against their truth tables."""

import operator
from itertools import product
from random import Random

import pytest

from clp.solvers.boolean.solver import Booleans
from clp.solvers.store import Store
from clp.syntax.reader import read_term
from clp.terms import Struct, Var

NAMES = "ABCDE"
BINARY = {
    "*": operator.and_,
    "+": operator.or_,
    "#": operator.xor,
    "=:=": operator.eq,
    "=\\=": operator.ne,
    "=<": operator.le,
    ">=": operator.ge,
    "<": operator.lt,
    ">": operator.gt,
}


@pytest.fixture(scope="module")
def prolog(new_session):
    return new_session().load(":- use_module(library(clpb)).")


def expression(random, symbols, depth=3, quantify=False):
    """Its text, and its value as a function of an assignment."""
    roll = random.random()
    if depth == 0 or roll < 0.1:
        leaf = random.choice([*symbols * 5, "0", "1"])
        return leaf, lambda values: int(leaf) if leaf.isdigit() else values[leaf]
    parts = [expression(random, symbols, depth - 1, quantify) for _ in range(2)]
    (left, first), (right, second) = parts
    if roll < 0.2:
        return f"~({left})", lambda values: 1 - first(values)
    if roll < 0.25 and quantify:
        name = random.choice(NAMES)
        return f"{name}^({left})", lambda values: max(first(values | {name: bit}) for bit in (0, 1))
    if roll < 0.45:
        parts += [expression(random, symbols, 0) for _ in range(3)]
        del parts[random.randrange(6) :]
        listed = ",".join(f"({text})" for text, _ in parts)
        if roll < 0.33:
            sign, join = random.choice([("+", any), ("*", all)])
            return f"{sign}([{listed}])", lambda values: int(join(part(values) for _, part in parts))
        low, high, single = random.randint(-1, 3), random.randint(0, 5), random.randint(0, 5)
        allowed = {single, *range(low, high + 1)}
        text = f"card([{single},{low}-{high}],[{listed}])"
        return text, lambda values: int(sum(part(values) for _, part in parts) in allowed)
    name = random.choice([*BINARY, "+", "+", "=<", "#"])
    return f"({left}) {name} ({right})", lambda values: int(BINARY[name](first(values), second(values)))


def assignments(symbols):
    return [dict(zip(symbols, bits, strict=True)) for bits in product((0, 1), repeat=len(symbols))]


def program(random, symbols=NAMES):
    """Goals that tell and unify, and the assignments that satisfy them."""
    goals, rows = ["sat(+[1,A,B,C,D,E])" if random.random() < 0.5 else "true"], assignments(symbols)
    for _ in range(random.randint(1, 4)):
        if random.random() < 0.75:
            text, value = expression(random, symbols, random.randint(1, 3))
            goals.append(f"sat({text})")
            rows = [row for row in rows if value(row)]
        elif symbols == NAMES:
            pairs = [(random.choice(NAMES), random.choice(NAMES + "01")) for _ in range(random.randint(1, 2))]
            goals.append("[{}] = [{}]".format(*map(",".join, zip(*pairs, strict=True))))
            rows = [row for row in rows if all(row[a] == int(row.get(b, b)) for a, b in pairs)]
    return ", ".join(goals), rows


def as_text(rows, names=NAMES):
    distinct = sorted({tuple(row[name] for name in names) for row in rows})
    return str([list(row) for row in distinct]).replace(" ", "")


def solutions(prolog, goal, names=NAMES):
    listed = ",".join(names)
    return prolog.once(f"findall([{listed}], ({goal}, labeling([{listed}])), _L), msort(_L, X)")["X"]


def test_solutions_forced_values_and_aliases_are_those_of_the_table(prolog):
    random = Random(1)
    for _ in range(400):
        goal, rows = program(random)
        assert solutions(prolog, goal) == as_text(rows), goal
        answer = prolog.once(f"{goal}, X = [A,B,C,D,E]")
        assert (answer is not None) == bool(rows), goal
        if rows:
            shown = answer["X"][1:-1].split(",")
            columns = [tuple(row[name] for row in rows) for name in NAMES]
            for text, column in zip(shown, columns, strict=True):
                assert text.isdigit() == (len(set(column)) == 1), goal
                assert shown.index(text) == columns.index(column), goal


def test_taut_and_sat_count_agree_with_the_table(prolog):
    random = Random(2)
    for _ in range(300):
        goal, rows = program(random)
        text, value = expression(random, NAMES, 2)
        answer = prolog.once(f"{goal}, ( taut({text}, T) -> true ; T = open ), sat_count({text}, N)")
        if rows:
            seen = {value(row) for row in rows}
            assert answer["T"] == ("open" if len(seen) == 2 else str(*seen)), (goal, text)
            names = [name for name in NAMES if name in text]
            count = len({tuple(row[name] for name in names) for row in rows if value(row)})
            assert answer["N"] == str(count), (goal, text)


def test_a_collection_at_any_point_changes_nothing(prolog):
    diagrams = prolog.engine.part(Store).solver(Booleans).diagrams
    random = Random(8)
    for _ in range(150):
        goal, rows = program(random)
        diagrams.collect_at = diagrams.size + random.randrange(12)
        assert solutions(prolog, goal) == as_text(rows), goal


def test_quantifiers_agree_with_the_table(prolog):
    random = Random(3)
    for _ in range(200):
        text, value = expression(random, NAMES, 3, quantify=True)
        assert solutions(prolog, f"sat({text})") == as_text(filter(value, assignments(NAMES))), text


def test_residual_goals_have_the_solutions_of_the_store(prolog):
    random = Random(4)
    for _ in range(200):
        goal, rows = program(random)
        names = random.sample(NAMES, random.randint(1, 5))
        copies = [name + "1" for name in names]
        copying = f"{goal}, copy_term([{','.join(names)}], [{','.join(copies)}], _Gs), maplist(call, _Gs)"
        assert solutions(prolog, copying, copies) == as_text(rows, names), (goal, names)


def test_weighted_maximum_gives_every_best_assignment(prolog):
    random = Random(5)
    for _ in range(150):
        goal, rows = program(random)
        names = random.choices(NAMES, k=4)
        weights = [random.choice([-3, -1, 0, 1, 2, 5, 10**20]) for _ in names]
        if random.random() < 0.5:
            goal += f", dif({names[0]}-{names[1]}, 1-1), dif({names[2]}, {names[3]})"
            rows = [row for row in rows if not (row[names[0]] and row[names[1]])]
            rows = [row for row in rows if row[names[2]] != row[names[3]]]
        sums = [sum(weight * row[name] for weight, name in zip(weights, names, strict=True)) for row in rows]
        best = [row | {"M": total} for row, total in zip(rows, sums, strict=True) if total == max(sums)]
        listed = ",".join(names)
        query = (
            f"findall([M,{listed}], ({goal}, weighted_maximum({weights}, [{listed}], M)), _L), msort(_L, X)"
        )
        assert prolog.once(query)["X"] == as_text(best, ["M", *names]), query


def test_best_assignments_come_in_labeling_order_where_paths_skip_weighted_variables(prolog):
    random = Random(9)
    names = "ABCDEFGHI"
    listed = ",".join(names)
    for _ in range(100):
        clauses = [
            expression(random, "".join(random.sample(names, 4)), 2) for _ in range(random.randint(1, 4))
        ]
        shown = sorted(random.sample(names, random.randint(5, 9)))
        weights = [random.randint(-2, 2) for _ in shown]
        rows = [row for row in assignments(names) if all(value(row) for _, value in clauses)]
        sums = [sum(weight * row[name] for weight, name in zip(weights, shown, strict=True)) for row in rows]
        most = max(sums, default=0)
        best = [row for row, total in zip(rows, sums, strict=True) if total == most]
        goal = ", ".join([f"sat(+[1,{listed}])", *(f"sat({text})" for text, _ in clauses)])
        setting = f"{goal}, _Vs = [{','.join(shown)}]"
        answer = prolog.once(
            f"findall(_Vs, ({setting}, weighted_maximum({weights}, _Vs, {most})), _Best), msort(_Best, X),"
            f"findall(_Vs, ({setting}, labeling(_Vs), memberchk(_Vs, _Best)), _Best)"
        )
        assert answer["X"] == as_text(best, shown), (goal, shown, weights)


def test_constants_are_universal(prolog):
    random = Random(6)
    for _ in range(300):
        goal, rows = program(random, "ABCpq")
        is_satisfiable = len({(row["p"], row["q"]) for row in rows}) == 4
        assert prolog.holds(goal) == is_satisfiable, goal
        if is_satisfiable:
            text, value = expression(random, "ABCpq", 2)
            kept = [row for row in rows if value(row)]
            is_possible = len({(row["p"], row["q"]) for row in kept}) == 4
            truth = "1" if kept == rows else "open" if is_possible else "0"
            assert prolog.once(f"{goal}, ( taut({text}, T) -> true ; T = open )")["T"] == truth, (goal, text)


def evaluate(term, values):
    if isinstance(term, Struct):
        operands = [evaluate(operand, values) for operand in term.args]
        return 1 - operands[0] if term.name == "~" else BINARY[term.name](*operands)
    return term if isinstance(term, int) else values[term.name if isinstance(term, Var) else term]


def test_the_instances_of_a_unifier_are_the_solutions_of_the_equation(prolog):
    random = Random(7)
    for _ in range(200):
        (left, first), (right, second) = (expression(random, "ABCpq", 2) for _ in range(2))
        rows = [row for row in assignments("ABCpq") if first(row) == second(row)]
        answer = prolog.once(f"bool_unify({left}, {right}), X = f(A,B,C)")
        assert (answer is not None) == (len({(row["p"], row["q"]) for row in rows}) == 4), (left, right)
        if answer is not None:
            reading = read_term(answer["X"], prolog.engine.read_options())
            instances = [
                values
                | {name: evaluate(term, values) for name, term in zip("ABC", reading.term.args, strict=True)}
                for values in assignments([*reading.variable_names, "p", "q"])
            ]
            assert as_text(instances, "ABCpq") == as_text(rows, "ABCpq"), (left, right)
