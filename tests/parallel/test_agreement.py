"""Parallel search finds what native search finds."""

import pytest

from clp.parallel import predicates
from clp.parallel.subproblems import divide
from tests.parallel.in_turn import InTurn


@pytest.fixture
def in_turn(monkeypatch, tiny_slices):
    monkeypatch.setattr(predicates, "workers_for", lambda options: InTurn())


@pytest.mark.parametrize("seed", range(60))
def test_splitting_keeps_solutions_and_optima(agrees, in_turn, seed):
    agrees(seed, "parallel(2)")


@pytest.mark.parametrize("seed", range(100, 108))
def test_processes_agree_with_native_search(agrees, tiny_slices, seed):
    agrees(seed, f"parallel({seed % 3 + 1})")


@pytest.mark.parametrize("options", ["leftmost", "ff, bisect, down", "enum, middle"])
def test_each_placement_of_queens_comes_once(models, in_turn, options):
    goal = (
        f"solutions(queens(8, Q), [parallel(2), {options}], Q, Q, _All), length(_All, 92), sort(_All, _Set)"
    )
    assert models.holds(goal + ", length(_Set, 92)")


def test_atoms_are_labeled(models, in_turn):
    model = "_ in [blue,pink], [A,B,C] ins [red,green,blue], dif(A, B), all_different([B,C,red])"
    found = models.values(f"{model}, labeling([parallel(2)], [A,red,B,C]), X = A-B-C")
    assert sorted(found) == sorted(models.values(f"{model}, label([A,B,C]), X = A-B-C"))
    assert len(found) == 4


def test_a_bound_that_only_the_caller_can_refute_is_not_believed(models, in_turn):
    model = "[X,Y] ins 0..9, freeze(X, (nb_setval(seen, X), X > 6))"
    assert models.once(f"{model}, labeling([parallel(2), min(X+Y), down], [X,Y])") == {"X": "7", "Y": "0"}


def test_a_bound_is_not_believed_once_goals_have_been_left_to_the_caller(models, in_turn):
    model = "[X,Y] ins 0..9, freeze(X, (X > 6 ; X > 7))"
    assert models.once(f"{model}, labeling([parallel(2), min(X+Y), down], [X,Y])") == {"X": "7", "Y": "0"}


def test_a_goal_may_fix_the_objective(models, in_turn):
    model = "X in 0..9, freeze(X, (nb_setval(seen, X), Y is (X-4)^2))"
    assert models.once(f"{model}, labeling([parallel(2), min(Y)], [X])") == {"X": "4", "Y": "0"}


def test_other_solvers_check_each_solution(models, in_turn):
    assert sorted(
        models.values("X in 0..9, {X >= 2.5, X + Y = 6, Y >= 1}, labeling([parallel(2)], [X])")
    ) == list("345")


def test_a_set_is_divided_into_consecutive_parts():
    assert divide(((1, 3), (7, 9)), 3) == [((1, 2),), ((3, 3), (7, 7)), ((8, 9),)]
    assert divide(((5, 6),), 4) == [((5, 5),), ((6, 6),)]


def test_rows_bind_repeated_and_fixed_variables_and_leave_their_neighbours_sound(prolog):
    goal = """_L = [_A,_B,_A,3], [_A,_B] ins 0..2, _Z in 5..9, _A #< _Z, _A #\\= _B,
              labeling({}, _L), _Z #< 7, label([_Z]), X = _L-_Z"""
    alone = prolog.values(goal.format("[]"))
    assert len(alone) == 12
    assert sorted(prolog.values(goal.format("[parallel(2)]"))) == alone
