"""The rule counts of Brand's "Rule-Based Constraint Propagation", on the tables of bench/rules."""

from pathlib import Path

import pytest

TABLES = Path(__file__).parents[4] / "bench" / "rules" / "tables.pl"

COUNTING = """
rules_of(Name, Kind, Domains, Rules) :- named_table(Name, Domains, Rows),
    table_rules(Rows, Domains, Kind, Rules).
minimal_of(Name, Kind, Domains, Minimal) :-
    rules_of(Name, Kind, Domains, Rules), minimise_rules(Domains, Rules, Minimal).
conclusions(Rules, Count) :- aggregate_all(count, (member(rule(_, Each), Rules), member(_, Each)), Count).
solving(Domains, Rules, Solving-Mean) :-
    solving_degrees(Domains, Rules, Counts), length(Rules, All),
    aggregate_all(count, member(All, Counts), Solving), sum_list(Counts, Sum), Mean is Sum // All.
"""


@pytest.fixture(scope="module")
def tables(new_session):
    session = new_session()
    assert session.holds(f"consult('{TABLES}')")
    return session.load(COUNTING)


@pytest.mark.parametrize(
    ("name", "rows", "equality", "membership", "minimal"),
    [
        ("and2", 4, 6, 6, 6),
        ("and3", 9, 16, 18, 13),
        ("not3", 3, 6, 6, 6),
        ("equ3", 9, 20, 26, 18),
        ("c", 3, 11, 11, 9),
        ("fulladder", 8, 52, 52, 28),
        ("fork", 5, 12, 24, 18),
        ("and9", 81, 134, 1294, 385),
        ("and11", 93, 153, 4656, 393),
        ("faultsite9", 9, 13, 7, 7),
        ("fanout11", 13, 39, 45, 33),
        ("rcc8", 193, 183, 912, 912),
    ],
)
def test_the_number_of_rules(tables, name, rows, equality, membership, minimal):
    goal = f"""named_table({name}, _D, _T), table_rules(_T, _D, equality, _E),
        table_rules(_T, _D, membership, _M),
        minimise_rules(_D, _M, _Min), maplist(length, [_T,_E,_M,_Min], X)"""
    assert tables.values(goal) == [f"[{rows},{equality},{membership},{minimal}]"]


@pytest.mark.parametrize(
    ("rules", "solving", "mean_dropped"),
    [
        ("rules_of(and2, equality", 6, 6),
        ("rules_of(and3, equality", 13, 14),
        ("rules_of(and9, equality", 113, 130),
        ("rules_of(and11, equality", 129, 148),
        ("rules_of(fork, equality", 9, 11),
        ("rules_of(rcc8, equality", 183, 183),
        ("rules_of(allen, equality", 498, 498),
        ("rules_of(rcc8, membership", 0, 556),
        ("rules_of(and2, membership", 6, 6),
        ("minimal_of(and3, membership", 4, 7),
        ("rules_of(and9, membership", 72, 810),
        ("rules_of(and11, membership", 196, 3156),
        ("rules_of(fork, membership", 0, 9),
    ],
)
def test_solving_rules(tables, rules, solving, mean_dropped):
    assert tables.values(f"{rules}, _D, _R), solving(_D, _R, X)") == [f"{solving}-{mean_dropped}"]


def test_allens_composition_has_498_equality_rules(tables):
    assert tables.holds(
        "named_table(allen, D, T), length(T, 409), table_rules(T, D, equality, R), length(R, 498)"
    )


def test_minimised_and9_has_no_solving_rule(tables):
    assert tables.holds("minimal_of(and9, membership, D, R), solving(D, R, 0-_)")


def test_how_many_rules_each_rule_of_equ3_drops(tables):
    goal = "rules_of(equ3, membership, _D, _R), solving_degrees(_D, _R, _C), msort(_C, _S), clumped(_S, X)"
    assert tables.values(goal) == ["[6-2,14-4,17-8,26-12]"]


def test_nine_rules_of_equ3_stay_live(tables):
    goal = """rules_of(equ3, membership, _D, _R), rules_fixpoint(_D, _R, [[f],[f,t,u],[f,u]], Left, _Live),
        length(_Live, X)"""
    assert tables.once(goal) == {"Left": "[[f],[t,u],[f,u]]", "X": "9"}


@pytest.mark.parametrize(
    ("name", "before", "after", "percent_deleted"),
    [
        ("and3", 20, 14, 30),
        ("equ3", 31, 23, 26),
        ("fulladder", 68, 44, 35),
        ("fork", 30, 18, 40),
        ("and11", 4686, 402, 91),
    ],
)
def test_redundant_conclusions(tables, name, before, after, percent_deleted):
    goal = f"""rules_of({name}, membership, _D, _R), minimise_rules(_D, _R, _M),
        conclusions(_R, B), conclusions(_M, A), P is round(100 * (B - A) / B)"""
    assert tables.once(goal) == {"B": str(before), "A": str(after), "P": str(percent_deleted)}


def test_which_conclusions_are_redundant_depends_on_their_order(tables):
    goal = """rules_of(c, membership, _D, _R), conclusions(_R, 20), (reverse(_R, _Ordered) ; _Ordered = _R),
        minimise_rules(_D, _Ordered, _M), conclusions(_M, X)"""
    assert tables.values(goal) == ["13", "12"]
