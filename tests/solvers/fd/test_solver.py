"""Posting, domains, answers and errors."""

import pytest


def residue(prolog, goal):
    """The goals that describe the variables X, Y, Z and B of a goal, one after another."""
    names = "['X'=X, 'Y'=Y, 'Z'=Z, 'B'=B]"
    return prolog.output(
        f"{goal}, copy_term({names}, _Names, _Goals), include([_=_V]>>var(_V), _Names, _Open),"
        "forall(member(_G, _Goals), (strip_module(_G, _, _P),"
        "write_term(_P, [variable_names(_Open)]), write(' ')))"
    ).strip()


@pytest.mark.parametrize(
    ("goal", "value"),
    [
        ("X #= 1+2", "3"),
        ("7 #= X + 2", "5"),
        ("7 #= 2 - X", "-5"),
        ("X #= 2^100 // 2^98", "4"),
        ("X #= 576460752303423487 + 1", "576460752303423488"),
        ("X #= 4294967296 * 4294967296", "18446744073709551616"),
        ("X #> 2^70, X #< 2^70+2", str(2**70 + 1)),
        ("X*X #= 144, X #< 0", "-12"),
        ("X^3 #= -(10^90)", str(-(10**30))),
        ("3^X #= 3^200", "200"),
        ("X * 10^400 #= 10^401", "10"),
        ("X // 10 #= 4, X mod 10 #= 2", "42"),
        ("100 // X #= 33, X #> 0", "3"),
        ("X xor 5 #= 3", "6"),
        ("1 << X #= 1024", "10"),
        ("#X #= 2 * #Y, Y = 4", "8"),
        ("X + Y #= 10, X = Y", "5"),
        ("X * Y #= 49, X = Y, X #> 0", "7"),
        ("X #<==> (Y #=< Z), Y = Z", "1"),
        ("X #==> 1 #> 1 // 0", "0"),
        ("X in 1..3, freeze(Y, X = 2), Y in 1..2, Y #\\= 1", "2"),
        ("2*Y + 3*Z #> 50, Y in 0..10, fd_inf(Z, X)", "11"),
        ("Y in 1..1000000000, Y #\\= 5, fd_dom(Y, X)", "1..4\\/6..1000000000"),
        ("Y in 1..3\\/7..9, Z #= 2*Y, fd_dom(Z, X)", "2..6\\/14..18"),
        ("Y #\\= 3, Z #= Y + 2, fd_dom(Z, X)", "inf..4\\/6..sup"),
        ("abs(Y - Z) #> 2, Y = 4, fd_dom(Z, X)", "inf..1\\/7..sup"),
        ("Y #= 1 #\\/ Y #= 5, fd_dom(Y, X)", "1\\/5"),
        ("fd_dom(3, X)", "3..3"),
        ("fd_size(_, X)", "sup"),
        (f"Y in 0..{2**80}, fd_size(Y, X)", str(2**80 + 1)),
        ("Y #\\= Z, Y #\\= Z + 1, Y #< W, fd_degree(Y, X)", "3"),
        ("[Y,Z] ins 0..9, abs(Y - Z) #\\= 2, fd_degree(Y, X)", "1"),
        ("element(I, [3,5,7], V), maplist(fd_degree, [I,V], X)", "[4,3]"),
        ("element(I, [A,_,4], V), maplist(fd_degree, [I,V,A], X)", "[4,3,2]"),
        ("global_cardinality([A,_,_], [1-N,2-_,3-_]), maplist(fd_degree, [A,N], X)", "[2,2]"),
        ("Y #> 3, zcompare(X, Y, 0)", ">"),
        ("zcompare(X, Y, Z), Y = Z", "="),
        ("zcompare(O, X, 3), X #> 1, O = (<)", "2"),
        ("transpose([[1,2,3],[4,5,6]], X)", "[[1,4],[2,5],[3,6]]"),
    ],
)
def test_propagation_alone_finds(shared_prolog, goal, value):
    assert shared_prolog.values(goal) == [value]


@pytest.mark.parametrize(
    "goal",
    [
        "X #> Y, Y #> X",
        "X #> 0, X #> Y, Y #> Z, Z #>= X",
        "X #= Y + 1, Y #= X + 1",
        "[X,Y] ins 1..1000000000, X #> Y, Y #> X",
        "[X,Y,Z] ins 1..1000000000000000000000, X #= Y + Z, Y #> X",
        "[X,Y,Z] ins 0..1000000000, X #= 2*Y, X #= 2*Z + 1",
        "[X,Y] ins 1..1000000000, X #> max(X, Y)",
        "[X,Y] ins 1..1000000000, B #<==> X #> Y, Y #> X, B = 1",
        "X #> 1, X #> Y*Y, Y #> X",
        "X #\\= Y, X #\\= Y + 1, X = Y",
        "all_different([X,Y,Z]), X = W, W = Z",
        "X #\\= Y, f(X, Y) = f(1, 1)",
        "X in 1..2, Y in 3..4, X = Y",
        "2*X #= 2*Y + 1",
        "X #= 1 // 0",
        "X #= 2 ^ -1",
        "X in 3..1",
    ],
)
def test_contradiction_fails_at_once(shared_prolog, goal):
    assert not shared_prolog.holds(goal)


def test_propagation_that_cannot_end_stops_and_still_checks_values(shared_prolog):
    goal = "X #> 1, X #> 2^Y, Y #> X"
    assert not shared_prolog.holds(f"{goal}, fd_inf(Y, Y)")
    assert not shared_prolog.holds("X #> 0, X mod 2 #= 0, X mod 2 #= 1, fd_inf(X, X)")


@pytest.mark.parametrize(
    ("goal", "shown"),
    [
        ("X #> 3", "X in 4..sup"),
        ("X #> Y", "Y#<X"),
        ("X #= Y + 2", "X#=Y+2"),
        ("X #= Y * Z + 1", "X#=Y*Z+1"),
        ("X + Y + Z #= 9, Z = 2", "X+Y#=7"),
        ("X #\\= Y, X #\\= Y + 1", "X#\\=Y X#\\=Y+1"),
        ("X #\\= Y, Y = 2", "X in inf..1\\/3..sup"),
        ("X in 1..2, Y in 5..6, X #< Y", "X in 1..2 Y in 5..6"),
        ("B #<==> X #= 3", "B in 0..1 X#=3#<==>B"),
        ("X #= 1 #\\/ Y #= 2", "X#=1#\\/Y#=2"),
        ("X #= 1 #\\/ Y #= 2, X = 1", "Y in inf..sup"),
        ("X #= Y", "X in inf..sup"),
        ("X in [red,green,blue], all_different([X,green])", "X in[red,blue]"),
    ],
)
def test_answers_are_short(shared_prolog, goal, shown):
    assert residue(shared_prolog, goal).replace("in [", "in[") == shown


@pytest.mark.parametrize(
    ("goal", "error"),
    [
        ("X in a", "domain_error(clpfd_domain,a)"),
        ("X in sup..inf", "domain_error(clpfd_domain,sup..inf)"),
        ("X in 1..2.5", "domain_error(clpfd_domain,1..2.5)"),
        ("X in 1.._", "instantiation_error"),
        ("X in [red,1]", "type_error(atom,1)"),
        ("a in 1..3", "type_error(integer,a)"),
        ("a ins 1..3", "type_error(list,a)"),
        ("X #= a", "domain_error(clpfd_expression,a)"),
        ("X #= 1.5", "domain_error(clpfd_expression,1.5)"),
        ("X #= 7/2", "domain_error(clpfd_expression,7/2)"),
        ("X #= #(a)", "type_error(integer,a)"),
        ("X #= 7 ^ (10^12)", "resource_error(memory)"),
        ("X in 1..3, X = 1.0", "type_error(integer,1.0)"),
        ("X in [red,blue], X #> 1", "type_error(integer,_A)"),
        ("2 #<==> X #= 1", "domain_error(clpfd_reifiable_expression,2)"),
        ("sum([X], foo, 3)", "domain_error(scalar_product_relation,foo)"),
        ("scalar_product([_], [_], #=, 3)", "instantiation_error"),
        ("all_different([1,f(x)])", "type_error(integer,f(x))"),
        ("all_different([_|_])", "instantiation_error"),
        ("fd_inf(a, _)", "type_error(integer,a)"),
        ("zcompare(_, a, 1)", "type_error(integer,a)"),
    ],
)
def test_bad_input_raises(shared_prolog, goal, error):
    assert shared_prolog.error(goal) == error


@pytest.mark.parametrize(
    "goal", ["E = E + 1, _ #= E", "P = (#\\ P), P", "P = (P #/\\ 1), P", "D = D \\/ 1, _ in D"]
)
def test_cyclic_terms_are_errors(shared_prolog, goal):
    assert shared_prolog.holds(f"catch((({goal}), fail), error(type_error(acyclic_term, _), _), true)")


def test_an_error_leaves_the_store_as_it_was(shared_prolog):
    goal = "[X,Y] ins 1..3, X #< Y, catch(X #= 2 #/\\ Y #= a, _, true), Y = 2"
    assert shared_prolog.values(goal) == ["1"]


@pytest.mark.needs_speed
def test_deep_terms_need_no_recursion(shared_prolog):
    goal = "length(_Xs, 20000), _Xs ins 0..1, foldl([_X,_S,_X+_S]>>true, _Xs, 0, _Sum), _Sum #= 20000"
    assert shared_prolog.values(f"{goal}, sum_list(_Xs, X)") == ["20000"]
    goal = "length(_Xs, 20000), foldl([_X,_S,_X#\\/_S]>>true, _Xs, 0, _Any), #\\ _Any"
    assert shared_prolog.values(f"{goal}, sum_list(_Xs, X)") == ["0"]


@pytest.mark.parametrize(
    ("goal", "verdict"),
    [
        ("X in 1..5, '$ask'(X #< 9, V)", "true"),
        ("X in 1..5, '$ask'(X #> 7, V)", "false"),
        ("X in 1..5, '$ask'(X #> 2, V), fd_dom(X, 1..5)", "unknown"),
        ("X #< Y, '$ask'(X #=< Y, V)", "true"),
        ("X #< Y, '$ask'(X #= Y, V)", "false"),
        ("X #\\= Y, '$ask'(Y #= X, V)", "false"),
        ("'$ask'(X #> 0, V), \\+ attvar(X)", "unknown"),
        ("'$ask'(X in 1.._, V)", "unknown"),
        ("X in 1..5, '$ask'(X in 1.._, V)", "unknown"),
        ("X in 1..5, '$ask'(X in 1..5, V)", "true"),
        ("X in 1..5, '$ask'(X in 5..9, V)", "unknown"),
        ("X in 1..5, '$ask'(X in 6..9, V)", "false"),
        ("X in 1..5, '$ask'(X in -3..0, V)", "false"),
        ("X in 1..5, '$ask'(X in 4..2, V)", "false"),
        ("X in 1\\/9, '$ask'(X in 2..8, V)", "false"),
        ("X in 1\\/9, '$ask'(X in [9,1], V)", "true"),
        ("X #> 0, '$ask'(X in 0..sup, V)", "true"),
        ("X #> 0, '$ask'(X in 0..9, V)", "unknown"),
        ("X #> 0, '$ask'(X in inf..0, V)", "false"),
        ("'$ask'(3 in 1..3, V)", "true"),
        ("'$ask'(3 in 1..2\\/4, V)", "false"),
        ("X in [a,b], '$ask'(X in [a,b,c], V)", "true"),
    ],
)
def test_asking(shared_prolog, goal, verdict):
    assert shared_prolog.values(goal, "V") == [verdict]


@pytest.mark.parametrize("change", ["X #> 0", "X in 1..9, Y #< X", "Y = 3"])
def test_a_watched_constraint_wakes_its_goal(shared_prolog, change):
    for before in ("true", "[X,Y] ins 0..9"):
        assert shared_prolog.values(f"{before}, '$watch'([X #> Y], W = woken), var(W), {change}", "W") == [
            "woken"
        ]


@pytest.mark.parametrize(
    ("goal", "values"),
    [
        ("X in [red,green,blue], label([X])", ["red", "green", "blue"]),
        ("X in [blue,red], labeling([down], [X])", ["red", "blue"]),
        ("X in [red,green], Y in [blue,green], X = Y", ["green"]),
        ("X in [red,green], member(X, [blue,1,f(x),red])", ["red"]),
        ("[X,Y] ins [red,green], dif(X, Y), Y = red", ["green"]),
        ("dif(X, red), X in [red,green], label([X])", ["green"]),
        ("[X,Y] ins [a,b,c], all_different([X,Y,b]), Y = a", ["c"]),
        ("X in [a,b,c], B #<==> X in [a,b], B = 0", ["c"]),
        ("Y in [a,b,c], dif(Y, b), fd_dom(Y, X)", ["[a,c]"]),
        ("Y in [a,b], copy_term(Y, X), label([X])", ["a", "b"]),
        ("X in [a,b], Y in 0..99, X = Y", []),
        ("X in [red,green], element(_, [blue,green], X)", ["green"]),
        ("tuples_in([[X,Y]], [[a,1],[b,2],[c,2]]), Y = 2, dif(X, b)", ["c"]),
    ],
)
def test_domains_of_atoms(shared_prolog, goal, values):
    assert shared_prolog.values(goal) == values


@pytest.mark.parametrize(
    ("goal", "values"),
    [
        ("list_to_fdset([5,1,2], S), fdset_to_range(S, X)", ["1..2\\/5"]),
        ("Y in 1..3\\/7, fd_set(Y, S), fdset_member(X, S)", ["1", "2", "3", "7"]),
        ("range_to_fdset(1..3, S), fdset_complement(S, C), fdset_to_range(C, X)", ["inf..0\\/4..sup"]),
        ("range_to_fdset(1..3\\/6..sup, S), fdset_parts(S, 1, 3, R), fdset_interval(R, X, sup)", ["6"]),
        ("fdset_singleton(S, 4), fdset_add_element(S, 5, T), fdset_del_element(T, 4, U), X in_set U", ["5"]),
        ("maplist(range_to_fdset, [1..2,9,3], Ss), fdset_union(Ss, S), fdset_size(S, X)", ["4"]),
        (
            "maplist(range_to_fdset, [2..3,1..5], [S,T]), fdset_subset(S, T),"
            "\\+ fdset_subset(T, S), fdset_max(S, X)",
            ["3"],
        ),
        ("maplist(range_to_fdset, [1..2,3..4], [S,T]), fdset_disjoint(S, T), fdset_min(T, X)", ["3"]),
        ("empty_fdset(S), is_fdset(S), \\+ is_fdset(foo), empty_interval(3, 1), fdset_to_list(S, X)", ["[]"]),
    ],
)
def test_fd_sets(shared_prolog, goal, values):
    assert shared_prolog.values(goal) == values


def test_clpz_is_another_name(prolog):
    prolog.load(":- use_module(library(clpz)).\nnext(X, Y) :- #Y #= #X + 1.")
    assert prolog.values("next(X, 3)") == ["2"]
    assert prolog.values("clpz:(X #= 2)") == ["2"]


def test_constraints_survive_the_collector(prolog):
    goal = "length(_Junk, 5000), [X,Y] ins 1..3, X*Y #= 6, garbage_collect, copy_term(X-Y, _A-_B)"
    assert prolog.values(f"{goal}, label([X]), garbage_collect, _A = X, _B == Y") == ["2", "3"]


def propagations(prolog, goal):
    answer = prolog.once(
        f"fd_statistics(propagations, _A), {goal}, fd_statistics(propagations, _B), X is _B - _A"
    )
    return int(answer["X"])


def test_recursion_on_an_unknown_count_takes_linear_time(prolog):
    prolog.load("size([], 0).\nsize([_|T], N) :- N #> 0, N #= M + 1, size(T, M).")
    assert propagations(prolog, "length(_L, 1000), size(_L, _N), _N == 1000") < 30_000


def test_runaway_posting_is_a_resource_error(prolog):
    prolog.load("grow(X) :- Y in 0..9, X #\\= Y, grow(Y).")
    assert prolog.error("set_prolog_flag(stack_limit, 8000000), grow(1)") == "resource_error(stack_overflow)"


def test_a_sum_carries_holes_over_once_two_variables_are_left(shared_prolog):
    goal = "[A,B,C,D] ins 0..9, A + B + C - D #= 9, member(C-D, [1-1,2-1]), A #\\= 4, fd_dom(B, X)"
    assert shared_prolog.values(goal) == ["0..4\\/6..9", "0..3\\/5..8"]


@pytest.mark.parametrize(
    ("atoms", "verdict"),
    [("[a,b]", "true"), ("[z,b,a,a]", "true"), ("[a,a]", "unknown"), ("[c,z]", "false")],
)
def test_asking_for_membership_among_atoms(prolog, atoms, verdict):
    assert prolog.holds("use_module(library(cc))")
    assert prolog.values(f"Y in [a,b,c], Y in [a,b], ask(Y in {atoms}, X)") == [verdict]
    assert prolog.values(f"ask(a in {atoms}, X)") == ["false" if verdict == "false" else "true"]


@pytest.mark.parametrize("goal", ["X #= foo + 1", "X #< 1.5", "X * X #\\= f(_)"])
def test_a_constraint_raises_the_same_error_in_a_clause_as_when_called(prolog, goal):
    prolog.load(f"posts(X) :- {goal}, nonvar(posts).")
    assert prolog.values("catch(posts(_), X, true)") == prolog.values(
        f"catch(({goal.replace('X', '_V')}), X, true)"
    )
