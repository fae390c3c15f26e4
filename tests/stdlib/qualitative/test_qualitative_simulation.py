"""Temporal formulas against their definition, and simulations."""

import random
from itertools import pairwise, product

import pytest

OBJECTS = ["a", "b"]
TRANSLATIONS = ["unfold", "array"]
UNARY = ["\\+", "next", "previous", "eventually", "always", "once", "historically"]
BINARY = [",", ";", "implies", "iff", "until", "since"]


def random_formula(generator, depth, names=()):
    def part():
        return random_formula(generator, depth - 1, names)

    if depth == 0:
        a, b = generator.sample([*OBJECTS, *names, *names], 2)
        atom = ("rel", a, b, generator.sample("<=>", generator.randint(1, 2)))
        return generator.choice([atom] * 12 + [("=", a, b), ("\\=", a, b), ("true",), ("false",)])
    operator = generator.choice([*UNARY, *BINARY, "until", "since", "if", "all", "some"])
    if operator in ("all", "some"):
        name, objects = f"_V{generator.randint(0, 1)}", generator.choice([OBJECTS] * 4 + [["b"], []])
        return (operator, name, objects, random_formula(generator, depth - 1, (*names, name)))
    return (operator, *[part() for _ in range(1 if operator in UNARY else 2 if operator in BINARY else 3)])


def text(formula):
    if isinstance(formula, str):
        return formula
    if isinstance(formula, list):
        return f"[{','.join(formula)}]"
    name, *parts = formula
    quoted = "'" + name.replace("\\", "\\\\") + "'"
    return f"{quoted}({','.join(map(text, parts))})" if parts else name


def holds(formula, trace, time, bound):
    """The trace has the relation of a to b in each state."""
    name, *parts = formula

    def at(index, moment=time):
        return holds(parts[index], trace, moment, bound)

    future, past = range(time, len(trace)), range(time, -1, -1)
    match name:
        case "true" | "false":
            return name == "true"
        case "=" | "\\=" | "rel":
            a, b = (bound.get(part, part) for part in parts[:2])
            if name != "rel":
                return (a == b) == (name == "=")
            return ("=" if a == b else trace[time] if a == "a" else ">=<"["<=>".index(trace[time])]) in parts[
                2
            ]
        case "all" | "some":
            truths = [holds(parts[2], trace, time, bound | {parts[0]: item}) for item in parts[1]]
            return all(truths) if name == "all" else any(truths)
        case "next" | "previous":
            return any(at(0, moment) for moment in (future if name == "next" else past)[1:2])
        case "eventually" | "once":
            return any(at(0, moment) for moment in (future if name == "eventually" else past))
        case "always" | "historically":
            return all(at(0, moment) for moment in (future if name == "always" else past))
        case "until" | "since":
            way = future if name == "until" else past
            return any(at(1, end) and all(at(0, m) for m in way[:index]) for index, end in enumerate(way))
        case "\\+":
            return not at(0)
        case "if":
            return at(1) if at(0) else at(2)
    p, q = at(0), at(1)
    return {",": p and q, ";": p or q, "implies": q or not p, "iff": p == q}[name]


def spelled(traces):
    return sorted(f"[{','.join(trace)}]" for trace in traces)


@pytest.mark.parametrize("translation", TRANSLATIONS)
def test_formulas_allow_just_the_traces_in_which_they_hold(qualitative, translation):
    generator = random.Random(translation)
    for _ in range(150):
        length, formula = generator.randint(1, 4), random_formula(generator, generator.randint(1, 3))
        # Half are judged in a later state, where there is a past.
        formula = generator.choice(
            [formula, ("next", formula), ("eventually", (",", formula, ("\\+", ("next", ("true",)))))]
        )
        found = qualitative.values(
            f"length(_Trace, {length}), maplist(qsr_network(point, [a,b]), _Trace),"
            f"qsr_temporal({text(formula)}, _Trace, {translation}),"
            "qsr_label(_Trace), findall(_R, (member(_N, _Trace), qsr_rel(_N, a, b, _R)), X)"
        )
        expected = [trace for trace in product("<=>", repeat=length) if holds(formula, trace, 0, {})]
        assert sorted(found) == spelled(expected), text(formula)


@pytest.mark.parametrize("translation", TRANSLATIONS)
def test_simulations_are_the_runs_that_meet_the_specification(qualitative, translation):
    generator = random.Random(translation)
    runs = 0
    for _ in range(60):
        start, invariant, before, after, goal = (
            random_formula(generator, generator.randint(0, 2)) for _ in range(5)
        )
        invariant = generator.choice([invariant, ("true",)])
        repeats = generator.random() < 0.7
        found = qualitative.values(
            f"qsr_simulate([calculus(point), objects([a,b]), initially({text(start)}), goal({text(goal)}),"
            f"invariant({text(invariant)}), transition({text(before)}, {text(after)})"
            f"{'' if repeats else ', no_repeats'}], [max_states(4), translation({translation})], _States),"
            "findall(_R, member([rel(a,b,_R)], _States), X)"
        )
        expected = [
            trace
            for length in range(1, 5)
            for trace in product("<=>", repeat=length)
            if (repeats or len(set(trace)) == length)
            and all({now, then} != {"<", ">"} for now, then in pairwise(trace))
            and holds(start, trace, 0, {})
            and holds(goal, trace, length - 1, {})
            and all(holds(invariant, trace, time, {}) for time in range(length))
            and all(holds(after, trace, t + 1, {}) for t in range(length - 1) if holds(before, trace, t, {}))
        ]
        assert sorted(found) == spelled(expected)
        assert found == sorted(found, key=len)
        runs += len(found)
    assert runs > 100


@pytest.mark.parametrize("translation", TRANSLATIONS)
@pytest.mark.parametrize(
    ("name", "states"),
    [("piano_movers", 12), ("open_plan", 6), ("phagocytosis", 9), ("voyage(a)", 12), ("voyage(c)", 14)],
)
def test_the_shortest_run(qualitative, name, states, translation):
    goal = f"specification({name}, _S), qsr_simulate(_S, [translation({translation})], _Run), length(_Run, X)"
    assert qualitative.once(goal) == {"X": str(states)}


@pytest.mark.parametrize(("name", "states"), [("piano_movers", 12), ("phagocytosis", 9)])
def test_the_runs_are_as_long_if_regions_keep_their_size(qualitative, name, states):
    goal = f"specification({name}, _S), rigid(_Rows), qsr_simulate([neighbours(_Rows)|_S], _Run)"
    assert qualitative.once(f"{goal}, length(_Run, X)") == {"X": str(states)}


def test_the_piano_and_the_table_cannot_pass_without_the_bedroom(qualitative):
    closed = "invariant((rel(piano, bedroom, disjoint), rel(table, bedroom, disjoint)))"
    assert not qualitative.holds(
        f"specification(piano_movers, S), qsr_simulate([{closed}|S], [max_states(14)], _)"
    )


def test_linked_aspects_change_together(qualitative):
    """To come to contain what it was inside, a region has to be the same size on the way."""
    run = qualitative.once("""qsr_simulate([objects([a,b]), aspect(place, rcc8), aspect(bulk, size),
        link(place, bulk), initially(rel(a,b,inside)), goal(rel(bulk,a,b,>))], _Run),
        nth1(2, _Run, X), length(_Run, N)""")
    assert run["N"] == "3"
    assert run["X"] in [f"[rel(place,a,b,{place}),rel(bulk,a,b,=)]" for place in ("equal", "overlap")]


def test_a_calculus_of_ones_own_is_simulated(qualitative):
    goal = """qsr_calculus(point, _R, _C, _T),
        qsr_simulate([objects([a,b]), calculus(calculus(_R,_C,_T)), neighbours([[<,>]]),
                      initially(rel(a,b,<)), goal(rel(b,a,<))], X)"""
    assert qualitative.once(goal) == {"X": "[[rel(a,b,<)],[rel(a,b,>)]]"}


def test_a_trace_may_have_named_aspects(qualitative):
    goal = """qsr_network(rcc8, [a,b], _T), qsr_network(size, [a,b], _S),
        qsr_temporal((rel(a,b,meet), implies(rel(a,b,meet), rel(bulk,b,a,<))), [[place-_T, bulk-_S]]),
        qsr_rel(_S, a, b, X)"""
    assert qualitative.values(goal) == [">"]


@pytest.mark.parametrize(
    ("item", "error"),
    [
        ("goal(rel(a,c,<))", "domain_error(object,c)"),
        ("goal(rel(a,b,inside))", "domain_error(relation,inside)"),
        ("goal(rel(bulk,a,b,<))", "domain_error(aspect,bulk)"),
        ("goal(soon(true))", "domain_error(temporal_formula,soon(true))"),
        ("goal(rel(_,b,<))", "instantiation_error"),
        ("goal(some(X, [a,z], rel(X,b,<)))", "domain_error(object,z)"),
        ("finally(true)", "domain_error(specification_item,finally(true))"),
        ("neighbours([[<,=],[<]])", "domain_error(table_row,[<])"),
        ("link(main, other)", "domain_error(aspect,other)"),
        ("link(main, main, [[<,up]])", "domain_error(relation,up)"),
    ],
)
def test_a_bad_specification_is_reported(qualitative, item, error):
    assert qualitative.error(f"qsr_simulate([calculus(point), objects([a,b]), {item}], _)") == error


def test_a_cyclic_formula_is_reported(qualitative):
    goal = "qsr_network(point, [a], N), F = next(F), catch(qsr_temporal(F, [N]), error(E, _), true)"
    assert qualitative.holds(f"\\+ \\+ ({goal}, nonvar(E), E = type_error(acyclic_term, _))")


@pytest.mark.parametrize("translation", TRANSLATIONS)
@pytest.mark.parametrize("level", ["(rel(a,b,>) ; _F)", "iff(rel(a,b,<), _F)", "if(_F, true, false)"])
def test_a_deep_formula_takes_linear_time(qualitative, level, translation):
    goal = f"""numlist(1, 3000, _Levels), foldl([_,_F,{level}]>>true, _Levels, rel(a,b,>), _Formula),
        qsr_network(point, [a,b], _N), qsr_temporal(_Formula, [_N], {translation}),
        qsr_label(_N), qsr_rel(_N, a, b, X)"""
    assert qualitative.values(goal) == [">"]
