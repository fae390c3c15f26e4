"""Networks of relation variables, and path consistency on labels."""

import random
from itertools import combinations, product

import pytest

TOPOLOGY = """qsr_network(rcc8, [0,1,2,3,4], T),
    qsr_constrain(T, [rel(0,2,[coveredby,equal]), rel(1,0,[coveredby,equal,overlap]),
                      rel(1,2,[coveredby,equal]), rel(4,3,[coveredby,equal])])"""
SIZES = "qsr_network(size, [0,1,2,3,4], S), qsr_constrain(S, [rel(0,2,<), rel(3,1,[<,=]), rel(2,4,[<,=])])"


def test_five_regions_are_possible_in_each_aspect_and_fail_without_search_when_linked(qualitative):
    assert qualitative.holds(f"\\+ \\+ ({TOPOLOGY}, {SIZES}, qsr_label([T, S]))")
    assert not qualitative.holds(f"{TOPOLOGY}, {SIZES}, qsr_link(T, S)")


def test_a_link_goes_by_the_names_of_the_objects(qualitative):
    goal = "qsr_network(rcc8, [a,b], _T), qsr_network(size, [c,b,a], _S), qsr_link(_T, _S),"
    assert qualitative.values(goal + "qsr_rel(_T, a, b, inside), qsr_rel(_S, b, a, X)") == [">"]


# Weak orders of 4 points; of the ends of 3 intervals; and 2^4 times the cyclic weak orders of 5 lines.
@pytest.mark.parametrize(
    ("calculus", "objects", "count"),
    [
        ("point", 0, 1),
        ("point", 4, 75),
        ("allen", 3, 409),
        ("point_interval", 1, 2),
        ("point_interval", 2, 26),
        ("cyclic", 5, 16 * 150),
    ],
)
def test_labeling_gives_each_arrangement_once(qualitative, calculus, objects, count):
    network = f"qsr_network({calculus}, {list(range(objects))}, _N)"
    assert qualitative.values(f"{network}, aggregate_all(count, qsr_label(_N), X)") == [str(count)]


def test_three_orientations_have_24_cyclic_orders(qualitative):
    network = "qsr_network(cyclic, [a,b,c], _N), qsr_rel(_N, a, b, c, X)"
    orders = qualitative.values(f"{network}, qsr_label(_N)")
    assert len(set(orders)) == len(orders) == 24
    assert {"lrl", "lel", "rol", "orl", "rle"} <= set(orders)
    assert qualitative.values(f"{network}, qsr_rel(_N, a, c, b, lll)") == ["lrl"]


def test_orientations_that_are_possible_only_three_at_a_time(qualitative):
    facts = "[rel(a,b,l), rel(b,c,l), rel(c,a,l), rel(a,d,l), rel(b,d,l), rel(c,d,l)]"
    assert qualitative.holds(f"qsr_path_consistency(cyclic, {facts}, _)")
    assert not qualitative.holds(f"qsr_scenario(cyclic, {facts}, _)")
    assert not qualitative.holds(f"qsr_network(cyclic, [a,b,c,d], N), qsr_constrain(N, {facts})")


def test_objects_may_be_variables(qualitative):
    network = "qsr_network(rcc8, [a,b,c], _N), qsr_constrain(_N, [rel(a,b,inside), rel(b,c,disjoint)])"
    assert qualitative.answers(f"{network}, qsr_rel(_N, A, B, contains)") == [{"A": "b", "B": "a"}]
    assert qualitative.values(f"{network}, qsr_rel(_N, c, X, disjoint), label([X])") == ["a", "b"]
    assert not qualitative.holds(f"{network}, qsr_rel(_N, A, A, inside), label([A])")


def random_constraints(generator, relations, objects):
    """One for each pair, in order, so that every object is mentioned. Some are repeated or reflexive."""
    pairs = [*combinations(range(objects), 2), generator.choices(range(objects), k=2)]
    sets = [
        generator.sample(relations, generator.randint(len(relations) // 3, len(relations))) for _ in pairs
    ]
    return (
        "[" + ",".join(f"rel({a},{b},[{','.join(s)}])" for (a, b), s in zip(pairs, sets, strict=True)) + "]"
    )


@pytest.mark.parametrize("calculus", ["point", "allen", "point_interval", "rcc8", "direction"])
def test_path_consistency_and_propagation_leave_the_same_relations(qualitative, calculus):
    generator = random.Random(calculus)
    relations = qualitative.values(f"qsr_calculus({calculus}, _Rs, _, _), member(X, _Rs)")
    consistent = 0
    for _ in range(25):
        facts = random_constraints(generator, relations, 5)
        network = f"qsr_network({calculus}, [0,1,2,3,4], _N), qsr_constrain(_N, {facts})"
        tightened = qualitative.values(f"qsr_path_consistency({calculus}, {facts}, X)")
        assert tightened == qualitative.values(f"{network}, qsr_relations(_N, X)"), facts
        consistent += len(tightened)
    assert consistent >= 5


@pytest.mark.parametrize("calculus", ["point", "rcc8", "cyclic"])
def test_scenarios_are_the_labelings(qualitative, calculus):
    generator = random.Random(calculus)
    relations = qualitative.values(f"qsr_calculus({calculus}, _Rs, _, _), member(X, _Rs)")
    for _ in range(5):
        facts = random_constraints(generator, relations, 4)
        assert qualitative.holds(
            f"qsr_network({calculus}, [0,1,2,3], _N),"
            f"findall(_S, (qsr_constrain(_N, {facts}), qsr_label(_N), qsr_relations(_N, _S)), _Labeled),"
            f"findall(_S, qsr_scenario({calculus}, {facts}, _S), _Split),"
            "msort(_Labeled, _Same), msort(_Split, _Same)"
        ), facts


def test_a_cycle_of_weak_orders_makes_points_equal(qualitative):
    goal = "qsr_path_consistency(point, [rel(i,k,[<,=]), rel(k,j,[<,=]), rel(i,j,[>,=])], X)"
    assert qualitative.values(goal) == ["[rel(i,k,[=]),rel(i,j,[=]),rel(k,j,[=])]"]


def test_a_point_and_two_intervals_are_tightened(qualitative):
    goal = """qsr_path_consistency(point_interval, [rel(x,y,[point_before,point_starts]),
        rel(x,z,[point_starts,point_during]), rel(y,z,[before,contains,after])], X)"""
    assert qualitative.values(goal) == [
        "[rel(x,y,[point_before]),rel(x,z,[point_starts,point_during]),rel(y,z,[after])]"
    ]


def test_distances_and_intervals_conflict(qualitative):
    facts = """rel(u,y,[point_before,point_starts]), rel(z,v,[contains_point,started_by_point]),
        rel(y,z,[before,contains])"""
    assert qualitative.holds(f"qsr_scenario(point_interval, [{facts}], _)")
    assert not qualitative.holds(
        f"qsr_path_consistency(point_interval, [distance(v,u,[0..1,3..4]), {facts}], _)"
    )


@pytest.mark.parametrize(
    ("facts", "ranges"),
    [
        ("distance(a,b,[0..1,10..11]), distance(b,c,2..3)", "[2..4,12..14]"),
        ("distance(a,b,0.1), distance(b,c,0.2)", "[3r10..3r10]"),
        ("rel(a,b,<), distance(b,c,5..6)", "[open(5)..sup]"),
        ("distance(a,c,-1..1), rel(a,c,[<,>])", "[-1..open(0),open(0)..1]"),
        ("distance(a,c,[1..open(2),2..3,9..8])", "[1..3]"),
        (f"distance(a,b,{10**30}), distance(c,b,inf..1)", f"[{10**30 - 1}..sup]"),
    ],
)
def test_distances_add_up(qualitative, facts, ranges):
    assert qualitative.holds(
        f"qsr_path_consistency(point, [{facts}], T), memberchk(distance(a,c,{ranges}), T)"
    )


@pytest.mark.parametrize("gap", ["1..sup", "open(0)..sup", f"1..{10**30}"])
def test_a_cycle_of_distances_is_refuted_however_long_they_are(qualitative, gap):
    facts = ",".join(f"distance({a},{(a + 1) % 6},{gap})" for a in range(6))
    assert not qualitative.holds(f"qsr_path_consistency(point, [{facts}], _)")


def test_distances_agree_with_brute_force(qualitative):
    """The limits are multiples of 4, so that 4 points with open limits have room on the integers."""
    generator = random.Random(1)
    solvable = 0
    for _ in range(60):
        facts, allowed = [], {}
        for a, b in combinations(range(4), 2):
            ranges, allowed[a, b] = [], set()
            for _ in range(generator.randint(2, 5)):
                low = 4 * generator.randint(-3, 2)
                high, opened = low + 4 * generator.randint(0, 1), generator.choices([0, 1], [2, 1], k=2)
                ends = [
                    f"open({end})" if o else f"({end})" for end, o in zip((low, high), opened, strict=True)
                ]
                ranges.append("..".join(ends))
                allowed[a, b].update(range(low + opened[0], high - opened[1] + 1))
            facts.append(f"distance({a},{b},[{','.join(ranges)}])")
        expected = {
            x
            for x, y, z in product(allowed[0, 1], allowed[0, 2], allowed[0, 3])
            if y - x in allowed[1, 2] and z - x in allowed[1, 3] and z - y in allowed[2, 3]
        }
        found = qualitative.values(
            f"between(-12, 12, X), \\+ \\+ qsr_scenario(point, [distance(0,1,X),{','.join(facts)}], _)"
        )
        # A solution with a distance off the multiples of 4 can be slid anywhere between them.
        assert {(int(x) // 4, int(x) % 4 > 0) for x in found} == {(x // 4, x % 4 > 0) for x in expected}, (
            facts
        )
        solvable += bool(expected)
    assert 10 <= solvable <= 50


@pytest.mark.parametrize(
    ("goal", "error"),
    [
        ("qsr_network(point, [a,a], _)", "domain_error(objects,[a,a])"),
        ("qsr_network(point, [a,_], _)", "instantiation_error"),
        ("qsr_network(_, [a], _)", "instantiation_error"),
        ("qsr_network(point, [a,1], N), qsr_rel(N, a, _, _)", "domain_error(objects,[a,1])"),
        ("qsr_rel(nonsense, a, b, _)", "type_error(network,nonsense)"),
        ("qsr_network(point, [a,b], N), qsr_rel(N, a, c, _)", "domain_error(object,c)"),
        ("qsr_network(point, [a,b], N), qsr_rel(N, a, b, inside)", "domain_error(relation,inside)"),
        ("qsr_network(point, [a,b], N), qsr_rel(N, a, b, a, _)", "domain_error(ternary_calculus,point)"),
        ("qsr_network(point, [a,b], N), qsr_constrain(N, [a<b])", "domain_error(constraint,a<b)"),
        ("qsr_network(point, [a,b], N), qsr_link(N, N)", "domain_error(linkable_calculus,point)"),
        ("qsr_network(point, [a,b], N), qsr_link(N, N, [[<]])", "domain_error(table_row,[<])"),
        ("qsr_path_consistency(rcc8, [distance(a,b,1)], _)", "domain_error(metric_calculus,rcc8)"),
        ("qsr_path_consistency(point, [distance(a,b,soon)], _)", "domain_error(distance,soon)"),
        ("qsr_path_consistency(allen, [rel(a,b,[befor])], _)", "domain_error(relation,befor)"),
    ],
)
def test_bad_input_is_reported(qualitative, goal, error):
    assert qualitative.error(goal) == error
