"""Search: the order of solutions, optimisation and limits."""

from itertools import product

import pytest

QUEENS = """
queens(N, Qs) :- length(Qs, N), Qs ins 1..N, safe(Qs).
safe([]).
safe([Q|Qs]) :- foldl(apart(Q), Qs, 1, _), safe(Qs).
apart(X, Y, D, E) :- X #\\= Y, abs(X - Y) #\\= D, E is D + 1.
pigeons(N, Xs) :- length(Xs, N), Holes is N - 1, Xs ins 1..Holes, all_different(Xs).
"""
SELECTIONS = "leftmost ff ffc min max max_regret dom_wdeg anti_first_fail occurrence random(3)".split()
ORDERS = ["up", "down", "middle", "median", "outer", "random_value(5)"]


@pytest.fixture(scope="module")
def solver(new_session):
    return new_session().load(QUEENS)


@pytest.mark.parametrize("branching", ["step", "enum", "bisect", "restarts(1)"])
def test_every_strategy_finds_each_solution_once(solver, branching):
    big = 2**64
    for selection, order in product(SELECTIONS, ORDERS):
        options = f"[{selection},{order},{branching}]"
        assert sorted(solver.values(f"queens(6, X), labeling({options}, X)")) == [
            "[2,4,6,1,3,5]",
            "[3,6,2,5,1,4]",
            "[4,1,5,2,6,3]",
            "[5,3,1,6,4,2]",
        ]
        goal = f"[A,B] ins [-{big},0,{big}], A #< B, X is 0, labeling({options}, [A,B])"
        assert len(solver.answers(goal)) == 3


@pytest.mark.parametrize(
    ("goal", "order"),
    [
        ("A in 1..3, B in 1..2, labeling([ff], [A,B])", "1-1 2-1 3-1 1-2 2-2 3-2"),
        ("[A,B] ins 1..2, B #\\= _, labeling([ffc], [A,B])", "1-1 2-1 1-2 2-2"),
        ("A in 1..3, B in 1..2, labeling([min], [A,B])", "1-1 1-2 2-1 3-1 2-2 3-2"),
        ("A in 1..3, B in 1..2, labeling([min,enum], [A,B])", "1-1 1-2 2-1 2-2 3-1 3-2"),
        ("A in 1..2, B in 1..3, labeling([max,down], [A,B])", "2-3 1-3 2-2 2-1 1-2 1-1"),
        ("A in 1..2, B in 1\\/5, labeling([max_regret], [A,B])", "1-1 2-1 1-5 2-5"),
        ("A = 0, B in 1..3\\/8..9, labeling([middle,enum], [B])", "0-3 0-2 0-8 0-1 0-9"),
        ("A = 0, B in 1..3\\/8..9, labeling([median,enum], [B])", "0-3 0-2 0-8 0-1 0-9"),
        ("A = 0, B in 1\\/2\\/3\\/7\\/20, once(labeling([middle], [B]))", "0-7"),
        ("A = 0, B in 1..5, labeling([outer], [B])", "0-1 0-5 0-2 0-4 0-3"),
        ("[A,B] ins 1..2, labeling([max(A+B)], [A,B])", "2-2 1-2 2-1 1-1"),
        ("[A,B] ins 1..2, labeling([max(A+B),min(B)], [A,B])", "2-2 2-1 1-2 1-1"),
        ("[A,B] ins 1..3, labeling([discrepancy(1)], [A,B])", "1-1 1-2 2-1"),
        ("[A,B] ins 1..3, freeze(A, A \\= 2), dif(A, B), labeling([], [A,B])", "1-2 1-3 3-1 3-2"),
        ("A in 1..2, freeze(A, member(B, [5,6])), label([A])", "1-5 1-6 2-5 2-6"),
        ("[A,B] ins 1..2, freeze(A, label([B])), label([A,B])", "1-1 1-2 2-1 2-2"),
        ("[A,B] ins 1..1000000000000, A + B #= 10^12, once(labeling([max(A)], [A,B]))", "999999999999-1"),
        ("minimize((member(A, [3,-2,2]), B #= A*A), B)", "-2-4"),
        ("A in 0..1000000000, maximize(indomain(A), A), B = 0", "1000000000-0"),
        ("[A,B] ins 0..5, maximize(((A #< B ; A #> B + 3), label([A,B])), 3*A - B)", "5-0"),
        ("minimize(fail, A)", ""),
    ],
)
def test_solutions_come_in_order(solver, goal, order):
    assert solver.values(f"{goal}, X = A-B") == order.split()


@pytest.mark.parametrize("options", ["ff", "dom_wdeg,restarts(2)", "random(1),random_value(2),restarts(1)"])
def test_branch_and_bound_finds_the_optimum(solver, options):
    goal = "queens(7, Qs), scalar_product([3,-1,4,1,-5,9,2], Qs, #=, X)"
    best = min(map(int, solver.values(f"{goal}, label(Qs)")))
    assert solver.once(f"{goal}, labeling([{options},min(X)], Qs)")["X"] == str(best)
    timed = solver.answers(f"{goal}, labeling([{options},min(X),time_out(60000, Outcome)], Qs)")
    assert [(answer["X"], answer["Outcome"]) for answer in timed] == [(str(best), "optimality")]


def test_time_out_says_how_the_search_ended(solver):
    assert solver.values("Y in 1..2, labeling([time_out(60000, X)], [Y])") == ["success", "success"]
    assert solver.values("pigeons(14, Ys), labeling([time_out(20, X)], Ys), Ys = [Y|_], var(Y)") == [
        "time_out"
    ]
    assert solver.values("pigeons(3, Ys), labeling([time_out(60000, X)], Ys)") == []
    goal = "length(Ys, 14), Ys ins 1..20, all_different(Ys), sum(Ys, #=, S)"
    assert solver.values(f"{goal}, labeling([min(S),time_out(50, X)], Ys), S == 105") == ["success"]


def test_a_time_limit_interrupts_the_search(solver):
    goal = "pigeons(14, Ys), catch(call_with_time_limit(0.05, label(Ys)), Ball, true), functor(Ball, X, _)"
    assert solver.values(goal) == ["time_limit_exceeded"]


def test_statistics_count_nodes_and_failures(prolog):
    prolog.load(QUEENS)
    answers = prolog.answers("\\+ (pigeons(3, _Ys), label(_Ys)), fd_statistics(Key, Count)")
    counts = {answer["Key"]: int(answer["Count"]) for answer in answers}
    assert (counts["nodes"], counts["failures"]) == (1, 2)
    assert counts["propagations"] > 0


@pytest.mark.parametrize(
    ("goal", "error"),
    [
        ("X #> 0, label([X])", "instantiation_error"),
        ("label([no_colour])", "type_error(integer,no_colour)"),
        ("label(a)", "type_error(list,a)"),
        ("labeling([_], [])", "instantiation_error"),
        ("labeling([foo], [])", "domain_error(labeling_option,foo)"),
        ("labeling([ff,ff], [])", "domain_error(nonrepeating_labeling_options,[ff,ff])"),
        ("labeling([up,down], [])", "domain_error(consistent_labeling_options,[up,down])"),
        ("labeling([time_out(soon,_)], [])", "type_error(integer,soon)"),
        ("X in 1..3, labeling([min(_)], [X])", "instantiation_error"),
        ("minimize(true, _)", "instantiation_error"),
        ("fd_statistics(foo, _)", "domain_error(fd_statistics_key,foo)"),
    ],
)
def test_bad_input_raises(solver, goal, error):
    assert solver.error(goal) == error


def test_all_distinct_outweighs_one_other_constraint_in_ffc(prolog):
    model = "[A,B,C,D,E] ins 0..3, A #=< B+2, all_distinct([C,D,E]), labeling([ffc], [A,B,C,D,E])"
    assert prolog.answers(model, 2)[1] == {"A": "0", "B": "1", "C": "0", "D": "1", "E": "2"}


@pytest.mark.parametrize(
    "model",
    [
        "serialized([X,Y], [3,4]), X #< Y+2, Y #< X+2",
        "X+3 #=< Y #\\/ Y+4 #=< X, X #< Y+2, Y #< X+2",
        "abs(X - Y) #> 5, X #< Y+2, Y #< X+2",
        "cumulative([task(X,3,_,1,a), task(Y,3,_,1,b)]), X #< Y+2, Y #< X+2",
        "serialized([X,Y,Z], [3,3,3]), maximum(M, [X,Y,Z]), minimum(L, [X,Y,Z]), M #< L+6",
        "disjoint2([r(X,3,0,1), r(Y,3,0,1)]), X #< Y+2, Y #< X+2",
    ],
)
@pytest.mark.parametrize("options", ["[]", "[bisect, down]"])
@pytest.mark.needs_speed
def test_a_cycle_through_cases_is_refuted_on_wide_domains(prolog, model, options):
    goal = f"[X,Y,Z] ins 0..1000000000, {model}, labeling({options}, [X,Y,Z])"
    assert not prolog.holds(f"call_with_time_limit(100, ({goal}))")


@pytest.mark.needs_speed
def test_refuting_by_cases_skips_only_what_has_no_solution(prolog):
    model = "[X,Y] ins 0..1000000000, D in 1..4, serialized([X,Y], [3,4]), X #< Y+D, Y #< X+D"
    assert prolog.once(f"{model}, label([D,X,Y])") == {"X": "0", "Y": "3", "D": "4"}


def test_a_labeling_that_tabling_suspends_goes_on_in_the_copy(prolog):
    prolog.load("""
        :- table pair/1, least/1.
        pair(0-0).
        pair(X-Y) :- [X,Y] ins 1..2, freeze(X, pair(_)), label([X,Y]).
        least(0).
        least(Y) :- [X,Y] ins 1..2, freeze(X, least(_)), labeling([time_out(9000, _)], [X,Y]).
    """)
    assert sorted(prolog.values("pair(X)")) == ["0-0", "1-1", "1-2", "2-1", "2-2"]
    assert prolog.error("least(_)") == "permission_error(copy,labeling,continuation)"


def test_a_copied_continuation_labels_the_copies(prolog):
    start = "[_A,_B] ins 1..2, freeze(_A, shift(s)), once(reset(labeling([down], [_A,_B]), s, _K))"
    assert prolog.values(f"{start}, copy_term(_K-_B, _Copy-X), call(_Copy), var(_B)") == ["2", "1"]
    assert prolog.values(f"{start}, call(_K), X = _B") == ["2", "1"]


def test_an_open_cost_takes_the_best_value_that_holds(prolog):
    assert prolog.once("minimize((member(L, [5,3]), X #>= L), X)") == {"L": "3", "X": "3"}
    assert prolog.once("maximize((member(H, [5,8]), X #=< H, dif(X, 8)), X)") == {"H": "8", "X": "7"}
    assert prolog.error("minimize(X #< 3, X)") == "instantiation_error"
