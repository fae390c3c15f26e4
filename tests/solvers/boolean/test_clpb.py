from collections import Counter

import pytest

from clp.solvers.boolean.solver import Booleans
from clp.solvers.store import Store

PROGRAM = """
:- use_module(library(clpb)).

chain([_], []).
chain([A,B|Rest], [A =< B|Links]) :- chain([B|Rest], Links).

or(X, Sum, Sum+X).
double(_, X, X#X#X).
implies(X, Rest, X =< Rest).

% All of the second half must repeat the first, with the halves far apart in the order.
mirrored(N, Xs) :-
    length(Xs, N), length(Ys, N), sat(+[1|Xs]), maplist([X,Y]>>sat(X =\\= Y), Xs, Ys), sat(+Ys).

adder(X, Y, I, S, C) :- sat(S =:= X#Y#I), sat(C =:= X*Y + I*(X#Y)).

gate(Faulty, Out, Function) :- sat(Faulty + (Out =:= Function)).
diagnosis(X, Y, I, S, C, [F1,F2,F3,F4,F5]) :-
    sat(card([0-1], [F1,F2,F3,F4,F5])),
    gate(F1, A1, X*Y), gate(F2, X1, X#Y), gate(F3, A2, X1*I), gate(F4, S, X1#I), gate(F5, C, A1+A2).
"""


@pytest.fixture(scope="module")
def prolog(new_session):
    return new_session().load(PROGRAM)


@pytest.mark.parametrize(
    "goal",
    [
        "adder(X, Y, 0, S, 1), X-Y-S == 1-1-0",
        "\\+ ( sat(Z =:= 1*Y), sat(Z =:= ~Y) )",
        "\\+ ( sat(Z =:= X*Y), sat(W =:= X*Y), sat(W =:= ~Z) )",
        "diagnosis(0, 0, 1, 0, 1, Faults), Faults == [0,1,0,0,0]",
        "findall(F, ( diagnosis(0, 0, 1, 1, 0, F), labeling(F) ), L), length(L, 6)",
        "adder(x, y, z, _, C), taut(C =:= x*y # x*z # y*z, 1)",
        "sat(X =:= a), X == a",
        "sat(X+Y), X = A*B, A = 0, Y == 1",
        "sat(X+Y), freeze(Z, true), X = Z, Z = 0, Y == 1",
        "sat(X =:= ~Y), \\+ X = Y",
        "sat(A+B), findall(A-B-C, labeling([B,C,A]), [0-1-0,1-0-0,1-1-0,0-1-1,1-0-1,1-1-1])",
        "sat(X+Y), findall(X-Y, true, [A-B]), A = 0, B == 1, var(Y)",
        "bool_unify(X # a, b), X == a#b",
        "bool_unify(X*Y, Z), Z == X*Y",
        "sat(X =< Y), bool_unify(X, 1), Y == 1",
        "\\+ bool_unify(X*a, b+X)",
        "taut(X + ~X, 1), \\+ attvar(X)",
        "sat(X+Y), X #> 0, X == 1",
        "sat(A+B), A+B #= S, fd_dom(S, 0..2)",
        "A+B #=< 1, findall(A-B-M, weighted_maximum([4,5], [A,B], M), [0-1-5])",
        "sum([A,B,C,D], #=, 4), random_labeling(7, [A,B,C,D]), A-B-C-D == 1-1-1-1",
        "\\+ ( sat(X =:= a#b), random_labeling(1, [X]) )",
    ],
)
def test_holds(prolog, goal):
    assert prolog.holds(goal)


@pytest.mark.parametrize(
    ("goal", "residual"),
    [
        ("sat(A+B+C)", "sat(A+B+C)"),
        ("sat(A =< B), sat(B =< C)", "sat(A=<B),sat(B=<C)"),
        ("sat(A =:= B*C)", "sat(A=:=B*C)"),
        ("sat(card([1], [A,B,C]))", "sat(card([1],[A,B,C]))"),
        ("sat(A =\\= H), sat(H =:= ~B*1 # 1)", "sat(A=\\=B)"),
        ("sat(A+_)", "sat(A=:=A)"),
    ],
)
def test_residual_goals_are_readable(prolog, goal, residual):
    showing = "copy_term([A,B,C], ['A','B','C'], Gs), findall(G, member(_:G, Gs), Plain), write(Plain)"
    assert prolog.output(f"{goal}, {showing}") == f"[{residual}]"


def test_a_large_store_is_copied_as_its_diagram(prolog):
    goal = (
        "mirrored(8, _), length(L, 300), sat(card([3], L)), findall(L, true, [Copy]), sat_count(+[1|Copy], N)"
    )
    assert prolog.holds(f"{goal}, N =:= 300*299*298 // 6")


@pytest.mark.parametrize(
    ("goal", "error"),
    [
        ("sat(2)", "domain_error(clpb_expr,2)"),
        ("sat(X + f(X))", "domain_error(clpb_expr,f(_A))"),
        ("sat(1^X)", "domain_error(clpb_expr,1^_A)"),
        ("sat(X+_), X = 1.0", "domain_error(clpb_expr,1.0)"),
        ("sat(+[a|_])", "instantiation_error"),
        ("sat(card([1-a], []))", "type_error(integer,a)"),
        ("sat(diagram([_], [if(1,2,0)]))", "domain_error(clpb_node,if(1,2,0))"),
        ("X = X+1, catch(sat(X), error(domain_error(D, _), _), throw(D))", "clpb_expr"),
        ("labeling([2])", "domain_error(clpb_variable,2)"),
        ("weighted_maximum([1.5], [_], _)", "type_error(integer,1.5)"),
    ],
)
def test_errors(prolog, goal, error):
    assert prolog.error(goal) == error


@pytest.mark.parametrize(
    "goal",
    [
        "length(_L, 10000), chain(_L, _C), sat(*(_C)), sat_count(+[1|_L], 10001), _L = [1|_], ground(_L)",
        "length(_L, 20000), foldl(or, _L, 0, _Sum), sat_count(_Sum, _N), _N =:= 2^20000 - 1",
        "length(_L, 20000), sat(+[1|_L]), reverse(_L, _R), foldl(implies, _R, 0, _E), sat(~_E), ground(_L)",
        "length(_L, 10000), sat(card([1], _L)), last(_L, 1), ground(_L)",
        "length(_L, 200), foldl(double, _L, _X, _Shared), taut(_Shared =:= _X, 1)",
        "sat(card([0-100000000000000000000000], [_,_]))",
    ],
)
def test_size_and_depth_are_no_obstacle(prolog, goal):
    assert prolog.holds(goal)


def test_random_labeling_is_uniform_and_repeatable(prolog):
    goal = "sat(A + B*C), between(1, 500, _Seed), random_labeling(_Seed, [A,B,C]), X = A-B-C"
    drawn = prolog.values(goal)
    assert drawn == prolog.values(goal)
    assert len(Counter(drawn)) == 5 and min(Counter(drawn).values()) > 70


@pytest.mark.parametrize("loop", ["forall(between(1, 60, _), round)", "rounds(60)"])
@pytest.mark.needs_speed
def test_nodes_are_reclaimed_while_other_diagrams_live(new_session, loop):
    prolog = new_session().load(PROGRAM)
    prolog.load(
        "round :- length(L, 200), random_between(40, 160, K), sat(card([K], L)), length(Ones, K),"
        "    maplist(=(1), Ones), append(Ones, _, L).\n"
        "rounds(0) :- !.\nrounds(N) :- round, M is N-1, rounds(M)."
    )
    assert prolog.holds(f"length(L, 30), sat(card([2], L)), {loop}, sat_count(+[1|L], 435)")
    assert prolog.engine.part(Store).solver(Booleans).diagrams.capacity <= 1 << 19


def test_a_diagram_that_explodes_meets_the_limits(new_session):
    prolog = new_session().load(PROGRAM)
    assert prolog.error("call_with_time_limit(0.05, mirrored(40, _))") == "time_limit_exceeded"
    assert prolog.error("set_prolog_flag(stack_limit, 8000000), mirrored(40, _)") == "resource_error(memory)"
    assert prolog.holds("mirrored(3, Xs), sat_count(+[1|Xs], 7)")
