"""Programs that look at programs."""

import pytest

PROGRAM = """
:- table path/2.
path(X, Y) :- path(X, Z), edge(Z, Y).
path(X, Y) :- edge(X, Y).
edge(a, b). edge(b, a).
sign(X, S), X < 0 => S = minus.
sign(0, S) => S = zero.
"""


def test_rules_are_listed_as_written(prolog):
    prolog.load(PROGRAM)
    assert (
        prolog.output("listing(sign)") == "sign(A, B), A<0 =>\n    B=minus.\nsign(0, A) =>\n    A=zero.\n\n"
    )
    assert prolog.output("listing(path)").startswith(":- table path/2.\n\npath(A, B) :-\n    path(A, C),")


def test_a_tabled_predicate_shows_its_own_clauses(prolog):
    prolog.load(PROGRAM)
    assert prolog.values("clause(path(a, b), X)") == ["path(a,_A),edge(_A,b)", "edge(a,b)"]
    assert prolog.values("predicate_property(path(_, _), number_of_clauses(X))") == ["2"]
    assert prolog.values("current_predicate(X/2), sub_atom(X, 0, _, _, path)") == ["path"]


def test_a_single_sided_rule_can_be_asserted(prolog):
    assert prolog.holds("assertz((first([X|_], Y) => Y = X)), first([a], a), \\+ first(_, _)")


def test_a_running_call_sees_the_clauses_that_it_began_with(prolog):
    assert prolog.values("assertz(p(1)), assertz(p(2)), clause(p(X), true), retractall(p(_))") == ["1", "2"]


@pytest.mark.parametrize("head", ["memberchk(_, _)", "print_message(_, _)", "freeze(_, _)"])
def test_an_autoloaded_builtin_is_built_in(shared_prolog, head):
    assert shared_prolog.holds(f"predicate_property({head}, built_in)")


def test_an_incremental_table_follows_the_database(prolog):
    prolog.load(":- dynamic e/1 as incremental.\n:- table t/1 as incremental.\nt(X) :- e(X).\ne(1).")
    assert prolog.values("t(X)") == ["1"]
    assert prolog.values("retract(e(1)), assertz(e(2)), t(X)") == ["2"]


def test_a_flag_can_be_read_only(prolog):
    assert prolog.holds('create_prolog_flag(f, "text", [access(read_only)]), current_prolog_flag(f, "text")')
    assert prolog.error("set_prolog_flag(f, 1)") == "permission_error(modify,flag,f)"


@pytest.mark.parametrize(
    "declarations",
    [":- dynamic t/1. :- table t/1.", ":- table t/1. :- dynamic t/1.", ":- table t/1 as dynamic."],
)
def test_a_tabled_predicate_can_be_dynamic(prolog, capsys, declarations):
    for _ in range(2):
        prolog.loaded = 0
        prolog.load(f"{declarations} t(1).")
    assert prolog.values("assertz((t(_X) :- t(_X))), assertz(t(2)), retract(t(1)), t(X)") == ["2"]
    assert not prolog.holds("retractall(t(_)), abolish_all_tables, t(_)")
    assert prolog.holds("predicate_property(t(_), dynamic), predicate_property(t(_), tabled)")
    assert capsys.readouterr().err == ""
