"""A name that several solvers have, or that suggests another solver, never silently means the wrong one."""

import pytest


@pytest.mark.parametrize("imported", ["lists", "clpr", "clpq", "interval"])
def test_a_qualified_call_reaches_the_library_that_it_names(prolog, imported):
    prolog.load(f":- use_module(library({imported})).  third(X) :- clpq:{{X = 1/3}}.")
    assert prolog.values("third(X)") == ["1r3"]
    assert prolog.values("clpr:{X = 1/4}") == ["0.25"]
    assert prolog.values("clpq:( {3*_Y >= 1}, inf(_Y, X) )") == ["1r3"]
    assert prolog.values("interval:{_Y*_Y == 4, _Y >= 0}, X = _Y") == ["2"]
    assert prolog.values("gnu_fd:(_Y #< 1), X = _Y") == ["0"]


@pytest.mark.parametrize(
    ("goal", "missing"),
    [
        ("clpfd:labeling([_])", "clpfd:labeling/1"),
        ("clpz:minimize(_)", "clpz:minimize/1"),
        ("clpb:label([_])", "clpb:label/1"),
        ("interval:entailed(_ > 0)", "interval:entailed/1"),
        ("clpq:labeling([], [_])", "clpq:labeling/2"),
        ("clpb:{_ = 1}", "clpb:{}/1"),
    ],
)
def test_a_solvers_module_does_not_autoload_another_solvers_predicate(prolog, goal, missing):
    assert prolog.error(goal) == f"existence_error(procedure,{missing})"


def test_other_modules_with_no_file_inherit_from_user(prolog):
    prolog.load(":- use_module(library(clpq)).")
    assert prolog.values("mine:{X = 1/3}") == ["1r3"]


def test_a_program_may_name_its_own_module_after_a_solver(prolog):
    prolog.load(":- module(interval, [half/1]).  half(X) :- {X = 1/2}.")
    assert prolog.values("half(X)") == ["0.5"]


@pytest.mark.parametrize("goal", ["inf(_Y, X)", "minimize(_Y), X = _Y", "bb_inf([], _Y, X, _, 0.1)"])
def test_importing_a_part_of_clpq_does_not_leave_the_rest_to_clpr(prolog, goal):
    prolog.load(":- use_module(library(clpq), [{}/1]).")
    assert prolog.values(f"{{3*_Y >= 1}}, {goal}") == ["1r3"]


@pytest.mark.parametrize(("first", "second"), [("clpq", "clpr"), ("clpr", "interval")])
def test_an_import_that_takes_a_constraint_from_another_solver_draws_a_warning(prolog, capfd, first, second):
    prolog.load(f":- use_module(library({first})).\n:- use_module(library({second})).")
    assert (
        f"{{}}/1 is now the constraint of {second}, and no longer that of {first}" in capfd.readouterr().err
    )


def test_libraries_of_one_solver_can_be_imported_together(prolog, capfd):
    prolog.load(
        "".join(f":- use_module(library({name})).\n" for name in ("clpfd", "clpz", "gnu_fd", "clpfd"))
    )
    assert capfd.readouterr().err == ""


@pytest.mark.parametrize("store", ["X in 0..5", "X in -1..1", "X in [a,b]", "X #> 0", "{X >= 0}"])
def test_a_boolean_search_refuses_a_variable_with_other_values(shared_prolog, store):
    assert shared_prolog.error(f"{store}, labeling([X])").startswith("domain_error(clpb_variable,")


@pytest.mark.parametrize("store", ["true", "X in 0..1", "dif(X, 2)", "X + _ #=< 1", "X in 0..5, sat(X + _)"])
def test_a_boolean_search_takes_a_variable_that_has_no_other_values(shared_prolog, store):
    assert shared_prolog.values(f"{store}, labeling([X])") == ["0", "1"]


@pytest.mark.parametrize("store", ["[X,Y] ins 0..9, X #\\= Y", "sat(X + Y)", "interval:{X*X + Y*Y == 1}"])
@pytest.mark.parametrize(
    "goal",
    [
        "minimize(X + Y)",
        "maximize(X + Y)",
        "inf(X + Y, _)",
        "sup(X + Y, _)",
        "bb_inf([X], X + Y, _)",
        "entailed(X + Y > 0)",
        "dump([X,Y], [x,y], _)",
        "solve_nonlinear([X,Y])",
    ],
)
def test_a_linear_predicate_refuses_variables_that_only_another_solver_relates(shared_prolog, store, goal):
    assert shared_prolog.error(f"{store}, {goal}").startswith("domain_error(linear_variable,")


def test_a_linear_predicate_may_use_another_solvers_bounds(shared_prolog):
    assert shared_prolog.values("[_A,_B] ins 1..9, inf(_A + _B, X), \\+ entailed(_A > _B)") == ["2.0"]
    assert shared_prolog.holds("[_A,_B] ins 1..9, _A #< _B, entailed(_B > 1)")
    assert shared_prolog.values("X in 1..9, maximize(X)") == ["9"]
