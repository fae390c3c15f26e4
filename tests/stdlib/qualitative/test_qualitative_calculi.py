"""The tables of the named calculi, and the checks on a program's own."""

from itertools import combinations, product

import pytest


def rows(session, goal):
    """The rows of the table Rows, as tuples of text."""
    found = session.values(f"{goal}, member(_Row, _Rows), atomic_list_concat(_Row, ' ', X)")
    return {tuple(row.strip("'").split()) for row in found}


@pytest.mark.parametrize(
    ("name", "relations", "triples"),
    [
        ("point", 3, 13),
        ("size", 3, 13),
        ("allen", 13, 409),
        ("rcc8", 8, 193),
        ("direction", 9, 13 * 13),
        ("cyclic", 4, 24),
        ("point_interval", 26, 13 + 3 * 31 + 3 * 101 + 409),
    ],
)
def test_a_named_calculus_has_its_known_size_and_passes_the_checks(qualitative, name, relations, triples):
    answer = qualitative.once(
        f"qsr_calculus({name}, _R, _C, _T), maplist(length, [_R, _C, _T], X),"
        "qsr_calculus(calculus(_R, _C, _T), _R, _C, _T)"
    )
    assert answer == {"X": f"[{relations},{relations},{triples}]"}


def test_the_named_calculi_can_be_listed(qualitative):
    names = qualitative.values("qsr_calculus(X, _, _, _)")
    assert names == ["point", "allen", "point_interval", "rcc8", "size", "direction", "cyclic"]


def test_rcc8_agrees_with_regions_on_a_ring(qualitative):
    def around(region):
        return {(cell + step) % 7 for cell in region for step in (-1, 0, 1)}

    def relation(a, b):
        if a == b:
            return "equal"
        if a < b:
            return "inside" if around(a) <= b else "coveredby"
        if b < a:
            return "contains" if around(b) <= a else "covers"
        return "overlap" if a & b else "meet" if around(a) & b else "disjoint"

    regions = [set(cells) for size in range(1, 7) for cells in combinations(range(7), size)]
    matrix = [[relation(a, b) for b in regions] for a in regions]
    expected = set()
    for from_a in matrix:
        for ab, from_b in zip(from_a, matrix, strict=True):
            expected.update((ab, *ends) for ends in set(zip(from_b, from_a, strict=True)))
    assert rows(qualitative, "qsr_calculus(rcc8, _, _, _Rows)") == expected


@pytest.mark.parametrize(
    ("name", "first", "second", "third"),
    [
        ("rcc8", "meet", "coveredby", "coveredby inside meet overlap"),
        ("rcc8", "contains", "equal", "contains"),
        ("allen", "overlaps", "overlaps", "before meets overlaps"),
        ("allen", "meets", "met_by", "equals finished_by finishes"),
        ("point_interval", "point_starts", "finished_by_point", "<"),
        ("direction", "n", "e", "ne"),
        ("cyclic", "l", "l", "l o r"),
    ],
)
def test_composition(qualitative, name, first, second, third):
    found = qualitative.values(f"qsr_calculus({name}, _, _, _T), member([{first}, {second}, X], _T)")
    assert found == third.split()


def test_topology_and_size_are_linked_by_14_pairs(qualitative):
    expected = set(product(["disjoint", "meet", "overlap"], "<=>"))
    expected |= {("equal", "="), ("inside", "<"), ("coveredby", "<"), ("contains", ">"), ("covers", ">")}
    assert len(expected) == 14
    assert rows(qualitative, "qsr_link_table(rcc8, size, _Rows)") == expected


def test_the_neighbours_in_rcc8(qualitative):
    edges = "disjoint-meet meet-overlap overlap-coveredby overlap-covers overlap-equal coveredby-inside"
    edges += " covers-contains equal-coveredby equal-covers equal-inside equal-contains"
    expected = {tuple(edge.split("-")[::way]) for edge in edges.split() for way in (1, -1)}
    assert rows(qualitative, "qsr_neighbours(rcc8, _Rows)") == expected


def test_a_direction_moves_round_the_compass_or_through_the_centre(qualitative):
    assert qualitative.values("qsr_neighbours(direction, _Rows), member([n, X], _Rows)") == ["eq", "ne", "nw"]


def test_218_sets_of_tiles_are_connected(qualitative):
    assert qualitative.values("aggregate_all(count, (qsr_tiles(disjoint, _T), label(_T)), X)") == ["218"]
    assert qualitative.values("qsr_tiles(inside, X)") == ["[0,0,0,0,1,0,0,0,0]"]
    assert not qualitative.holds("qsr_tiles(_, [0,1,0,0,0,0,0,1,0])")


def test_a_calculus_is_derived_from_a_model(qualitative):
    assert qualitative.holds(
        "qsr_model_calculus([1,2,3], [A,B,R]>>compare(R,A,B), Own),"
        "qsr_calculus(Own, Relations, Converses, Rows), qsr_calculus(point, Relations, Converses, Rows)"
    )


CONVERSES = "[[s,s],[d,d]]"
COMPOSITION = "[[s,s,s],[s,d,d],[d,s,d],[d,d,s]]"


@pytest.mark.parametrize(
    ("calculus", "message"),
    [
        ("rcc9", "it must be one of [point,allen,"),
        (f"calculus([s,d,s], {CONVERSES}, {COMPOSITION})", "s is there twice"),
        ("calculus([], [], [])", "a calculus needs a relation"),
        (f"calculus([s,d], {CONVERSES}, [[s,s,s],[s,d]])", "row 2 of the composition table must list 3"),
        (f"calculus([s,d], {CONVERSES}, [[s,s,s],[s,d,_]])", "in row 2 of the composition table"),
        (f"calculus([s,d], [[s,s],[d,x]], {COMPOSITION})", "in row 2 of the converse table"),
        (f"calculus([s,d], [[s,s]], {COMPOSITION})", "it must have one converse, and has []"),
        (f"calculus([s,d], [[s,s],[d,s]], {COMPOSITION})", "this row needs the row [s,d]"),
        (
            f"calculus([s,d], {CONVERSES}, [[s,s,s],[s,d,d],[d,s,d]])",
            "row 2, read from another corner, is [d,d,s]",
        ),
        (f"calculus([s,d], {CONVERSES}, [[s,s,s]])", "no identity relation composes with it"),
    ],
)
def test_a_malformed_calculus_is_reported(qualitative, calculus, message):
    caught = f"catch(qsr_network({calculus}, [a], _), error(domain_error(_, _), context(_, X)), true)"
    assert message in qualitative.once(caught)["X"]


def test_a_table_that_has_lost_a_row_is_reported(qualitative):
    error = qualitative.error(
        "qsr_calculus(rcc8, R, C, T), selectchk([meet,coveredby,overlap], T, Damaged),"
        "qsr_calculus(calculus(R, C, Damaged), _, _, _)"
    )
    assert error.startswith("domain_error(composition_table,")


def test_the_library_must_be_asked_for(prolog):
    assert prolog.error("qsr_neighbours(point, _)") == "existence_error(procedure,qsr_neighbours/2)"
