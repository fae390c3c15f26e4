import pytest

KEEPERS = [
    "nb_setval(key, {0}), nb_getval(key, {1})",
    "recorda(key, {0}, _R), instance(_R, {1})",
    "recordz(key, {0}, _R), recorded(key, {1}, _R)",
    "catch(throw(ball({0})), ball({1}), true)",
    "catch(catch(with_output_to(atom(_), throw(ball({0}))), other, true), ball({1}), true)",
]


@pytest.mark.parametrize("keeper", KEEPERS)
def test_a_kept_copy_has_the_constraints_and_is_independent(shared_prolog, keeper):
    goal = f"[_A,_B] ins 1..3, _A #< _B, dif(_B, 2), {keeper.format('_A-_B', '_C-_D')}"
    assert shared_prolog.values(f"{goal}, label([_C,_D]), var(_A), X = _C-_D") == ["1-3", "2-3"]


@pytest.mark.parametrize("keeper", KEEPERS)
def test_a_kept_copy_wakes_its_goals(shared_prolog, keeper):
    goal = f"freeze(_A, _B = woken), {keeper.format('_A-_B', '_C-X')}, _C = 1"
    assert shared_prolog.values(goal) == ["woken"]


def test_the_constraints_of_a_global_variable_outlast_backtracking(prolog):
    assert prolog.holds(r"\+ \+ (X in 1..3, nb_setval(key, X))")
    assert prolog.values("between(0, 5, X), nb_getval(key, X)") == ["1", "2", "3"]
    assert prolog.values("nb_getval(key, _A), _A #> 2, garbage_collect, nb_getval(key, X)") == ["3"]
    assert prolog.values("nb_getval(key, _), nb_setval(key, new), fail ; nb_getval(key, X)") == ["new"]
