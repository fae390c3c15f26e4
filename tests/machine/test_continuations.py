"""Predicates that keep state outside the heap, against shift/1, copied continuations and tabling."""

import pytest

# Each is a goal around G, whose solutions are the values of X.
NEED_ALL_SOLUTIONS = [
    "findall(X, G, _)",
    "findall(X, (true, G), _)",
    "bagof(X, G, _)",
    "setof(X, G, _)",
    "findnsols(2, X, G, _)",
    "aggregate_all(bag(X), G, _)",
    "order_by([asc(X)], G)",
    "foreach(G, true)",
]
HOLD_SOMETHING = [
    "with_output_to(atom(_), G)",
    'format(atom(_), "~@", [G])',
]
ALLOW_SHIFT = [
    "aggregate_all(count, G, _)",
    "aggregate_all(sum(X), G, _)",
    "aggregate_all(max(X), G, _)",
    "aggregate_all(min(X, w), G, _)",
    "call_with_time_limit(5, G)",
    "call_with_inference_limit(G, 100000, _)",
    "call_residue_vars(G, _)",
]


@pytest.mark.parametrize("around", NEED_ALL_SOLUTIONS + HOLD_SOMETHING + ALLOW_SHIFT)
def test_a_table_cannot_wait_for_itself_inside(prolog, around):
    prolog.load(f":- table p/1. p(0). p(1) :- {around.replace('G', 'p(X)')}, var(X). p(2) :- p(_).")
    for _ in range(2):
        assert prolog.error("p(_)") == "permission_error(wait_for,incomplete_table,user:p(_A))"


@pytest.mark.parametrize("around", NEED_ALL_SOLUTIONS + HOLD_SOMETHING + ALLOW_SHIFT)
def test_a_table_that_can_complete_may_be_called_inside(prolog, around):
    prolog.load(f":- table q/1, r/0. q(0). q(1) :- q(0). r :- G = q(X), {around}.")
    assert prolog.holds("r")


def test_the_error_names_what_is_in_the_way(prolog):
    prolog.load(":- table p/1. p(0). p(N) :- aggregate_all(count, p(_), N).")
    assert "inside aggregate_all/3" in prolog.once("catch(p(_), error(_, context(_, Why)), true)")["Why"]


@pytest.mark.parametrize("around", NEED_ALL_SOLUTIONS + HOLD_SOMETHING)
def test_shift_cannot_leave(prolog, around):
    assert prolog.error(f"G = shift(s), reset({around}, s, _)") == "existence_error('reset/3',s)"


@pytest.mark.parametrize("around", [*ALLOW_SHIFT[-3:], "setup_call_cleanup(true, G, true)"])
def test_shift_leaves_and_the_goal_goes_on(prolog, around):
    goal = f"G = (shift(s), X = 1), reset({around}, s, _Rest), var(X), call(_Rest)"
    assert prolog.values(goal.replace("G", "_G")) == ["1"]


def test_a_time_limit_that_shift_leaves_holds_until_its_goal_is_cut(prolog):
    left = "reset(call_with_time_limit(0.1, (shift(s), repeat, fail)), s, _Rest)"
    assert prolog.error(f"{left}, call(_Rest)") == "time_limit_exceeded"
    assert prolog.holds(f"once({left}), sleep(0.3)")


def test_a_back_end_does_not_optimise_under_a_table_that_waits(prolog):
    prolog.load(
        ":- table p/1. p(0). p(X) :- X in 1..2, freeze(X, p(_)), labeling([parallel(1), max(X)], [X])."
    )
    assert prolog.error("p(_)") == "permission_error(wait_for,incomplete_table,user:p(_A))"


def test_shift_cannot_leave_a_tabled_predicate(prolog):
    prolog.load(":- table p/0. p :- shift(s).")
    for _ in range(2):
        assert prolog.error("reset(p, s, _)") == "existence_error('reset/3',s)"


@pytest.mark.parametrize(
    ("around", "answers"),
    [
        ("limit(2, p(X))", 2),
        ("offset(2, p(X))", 2),
        ("distinct(Y, (p(X), Y is X mod 2))", 2),
        ("call_nth(p(X), 3)", 1),
        ("setup_call_cleanup(true, p(X), true)", 4),
        ("catch((p(X), throw(found(X))), found(X), true)", 4),
        ("reset(p(X), _, 0)", 4),
        ("reset((p(X), shift(s)), s, _)", 4),
    ],
)
def test_a_table_waits_inside(prolog, around, answers):
    body = around.replace("p(X)", "(u(X), integer(X))")
    prolog.load(f":- table u/1. u(seen(X)) :- {body}. u(X) :- between(1, 4, X).")
    assert len(prolog.values("u(Y), Y = seen(X)")) == answers


COPYING = """
run(Goal, Result, Final) :-
    reset(Goal, s, Rest),
    ( Rest == 0 -> Final = Result ; copy_term(Rest-Result, Copy-Its), run(Copy, Its, Final) ).
each(X) :- member(X, [3,1,2]), shift(s).
"""


@pytest.mark.parametrize(
    ("goal", "values"),
    [
        ("aggregate_all(count, each(_), R)", ["3"]),
        ("aggregate_all(sum(Y), each(Y), R)", ["6"]),
        ("aggregate_all(min(Y), each(Y), R)", ["1"]),
        ("limit(2, each(R))", ["3", "1"]),
        ("offset(1, each(R))", ["1", "2"]),
        ("call_nth(each(_), R)", ["1", "2", "3"]),
        ("distinct(R, (each(Y), R is Y mod 2))", ["1", "0"]),
        ("(sub_atom(ab, _, 1, _, R), shift(s))", ["a", "b"]),
        ("catch((each(Y), throw(got(Y))), got(R), true)", ["3", "1", "2"]),
    ],
)
def test_a_copied_continuation_gives_the_same_answers(prolog, goal, values):
    assert prolog.load(COPYING).values(f"run({goal}, R, X)") == values


def test_a_continuation_keeps_an_inner_reset(prolog):
    goal = (
        "reset(reset((shift(a), shift(b), X = 1), b, _Inner), a, _Outer), call(_Outer), var(X), call(_Inner)"
    )
    assert prolog.values(goal) == ["1"]


def test_a_continuation_runs_no_cleanup_handler_but_its_own(prolog):
    inner = "reset(call_cleanup(shift(s), true), s, _K)"
    assert prolog.output(f"{inner}, call_cleanup((_K, write(goal)), write(' handler'))") == "goal handler"
