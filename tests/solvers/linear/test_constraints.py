import pytest


@pytest.mark.parametrize(
    ("goal", "value"),
    [
        ("{2*X = 6}", "3"),
        ("{3*X = 1}", "1r3"),
        ("{X + 3*Y + 5 = 0, 3*X + 2*Y + 8 = 0}", "-2"),
        ("{X =< 2, 2 =< X}", "2"),
        ("{X + Y =< 3, X >= 1, Y >= 2}", "1"),
        ("{X >= Y, Y >= Z, Z >= X, X + Y + Z = 12}", "4"),
        ("{A = P + Q, B = P - Q, X = A + B - 2*P + 1}", "1"),
        ("{X = A - B, A = P + 1}, {B = P}", "1"),
        ("{X = Y + 1}, Y = 10000000000000000000000", "10000000000000000000001"),
        ("{X + Y = 4}, X = Y", "2"),
        ("{X >= 1, Y =< 1}, X = Y", "1"),
        ("{X = Y + 1, Z = 2*Y}, f(Y, Z) = f(3, 6)", "4"),
        ("{X - X + 0*Y + X = -(-(+2))/4}", "1r2"),
        ("{X = 0.1 + 2.5e-1}", "7r20"),
        ("{X =:= 2**3 + 2^(-1) + abs(-1) + min(1, 2) + max(1, 2)}", "25r2"),
        ("{X >= 0}, ( {X >= 5}, fail ; {X =< 0} )", "0"),
    ],
)
def test_a_variable_with_one_value_is_bound(clpq, goal, value):
    assert clpq.values(goal) == [value]


@pytest.mark.parametrize(
    "goal",
    [
        "{X > X}",
        "{X < Y, Y < X}",
        "{X > Y, Y > Z, Z > X}",
        "{3*A + 4*B = 0, A >= 0, B > 0}",
        "{2*A + 3*B + 1 = 0, A >= 0, B >= 0}",
        "{X =\\= Y}, X = Y",
        "{X =\\= Y, X >= Y, Y >= Z, Z >= X}",
        "{X > 1}, X = 1",
        "{X = Y + 1}, f(X, Y) = f(1, 1)",
        "{X = Y + 1}, f(X, Y) = f(Z, Z)",
        "{X = 1/0}",
        "{X = Y/Z}, Z = 0",
        "{X = 0*(1/(Y - Y))}",
        "{X = sqrt(-1)}",
        "{X = log(0)}",
    ],
)
def test_what_has_no_solution_fails(clpq, goal):
    assert not clpq.holds(goal)


def test_coefficients_that_are_multiples_of_the_fingerprint_prime_are_solved_like_any_other(clpq):
    prime = 1073012377
    goal = f"{{A = {prime}*P + Q, {prime}*B = P, X = A - {prime**2}*B}}, var(X), {{Q = 5}}"
    assert clpq.values(goal) == ["5"]


def test_a_disjunction_is_a_choice(clpq):
    assert clpq.values("{(X = 1 ; X = 2 ; X = 3), X =\\= 2}") == ["1", "3"]


@pytest.mark.parametrize(
    ("goal", "error"),
    [
        ("{_}", "instantiation_error"),
        ("{foo}", "type_error(clpq_constraint,foo)"),
        ("{_ = a}", "type_error(clpq_expression,a)"),
        ('{_ = 1 + "s"}', 'type_error(clpq_expression,"s")'),
        ("{_ = f(1)}", "type_error(clpq_expression,f(1))"),
        ("{X > 1}, X = a", "type_error(rational,a)"),
        ("N is nan, {_ = N}", "domain_error(finite_number,1.5NaN)"),
        ("N is inf, {X > 0}, X = N", "domain_error(finite_number,1.0Inf)"),
        ("{_ = 10^(10^12)}", "resource_error(memory)"),
        ("{_ = exp(10^30)}", "evaluation_error(float_overflow)"),
    ],
)
def test_bad_input_is_an_error(clpq, goal, error):
    assert clpq.error(goal) == error


@pytest.mark.parametrize("goal", ["T = 1 + T, {_ = T}", "T = T * _, {_ = T}", "T = (1 < 2, T), {T}"])
def test_a_cyclic_term_is_an_error(clpq, goal):
    assert clpq.holds(f"catch(({goal}), error(type_error(acyclic_term, _), _), Caught = yes), Caught == yes")


def test_a_runaway_recursion_meets_the_stack_limit(prolog):
    prolog.load("grow(X) :- {Y = X + 1}, grow(Y).")
    assert (
        prolog.error("set_prolog_flag(stack_limit, 8 000 000), grow(_)") == "resource_error(stack_overflow)"
    )


def test_an_error_leaves_the_store_intact(clpq):
    goal = "{A >= 1, B = A + 1}, catch({A >= 5, B = 9, A*B = oops}, _, true), inf(B, X)"
    assert clpq.values(goal) == ["2"]


@pytest.mark.needs_speed
def test_deep_terms_and_long_chains_need_no_recursion(clpq):
    assert clpq.holds("numlist(1, 30000, _L), foldl([N,S,S+N]>>true, _L, 0, _E), {_X = _E}, _X == 450015000")
    assert clpq.holds("length(_L, 5000), foldl([B,A,B]>>{B = A+1}, _L, _F, _Z), {_Z + _F = 5002}, _F == 1")


@pytest.mark.parametrize(
    ("store", "question", "verdict"),
    [
        ("X < Y", "X =< Y", "true"),
        ("X =< Y", "X < Y", "unknown"),
        ("X =< Y, X =\\= Y", "X < Y", "true"),
        ("X < Y, Y < Z", "Z =< X", "false"),
        ("X >= Y, Y >= Z, Z >= X", "X = Z", "true"),
        ("X > 1", "X > 0, X >= 1", "true"),
        ("X > 1", "X > 2, X < 2", "false"),
        ("X > 1", "X > 2 ; X < 3", "true"),
        ("X*Y >= 1", "Y*X > 0", "true"),
        ("X > 1", "X/Y = X/Y", "unknown"),
        ("X > 1", "X = 1/0", "false"),
    ],
)
def test_ask(clpq, store, question, verdict):
    assert clpq.values(f"{{{store}}}, '$ask'({{{question}}}, V)", "V") == [verdict]


def test_asking_leaves_no_trace(clpq):
    assert clpq.holds("\\+ entailed(X = 1), \\+ attvar(X)")


def test_negation(clpq):
    assert clpq.values("'$negate'({a < 1, (b = 2 ; c >= 3)}, X)") == ["clpq:{a>=1;b=\\=2,c<3}"]


@pytest.mark.parametrize(
    "change", ["{Y >= 3}", "{Z = Y - 1, Z > 2}", "Y = 3", "{Z >= 3}, Y = Z", "{Z*W = Y, W > 3}, Z = 1"]
)
def test_a_watcher_hears_of_changes_through_other_variables(clpq, change):
    assert clpq.holds(f"{{X > Y}}, '$watch'([{{X > 3}}], Woken = yes), var(Woken), {change}, Woken == yes")


def test_a_watcher_sleeps_through_unrelated_changes(clpq):
    assert clpq.holds("'$watch'([{X > 3}], Woken = yes), {Y > Z, Z = 1}, var(Woken)")


def test_binding_wakes_other_attributes(clpq):
    assert clpq.values("freeze(Y, X = Y), {Y + Z = 3, Y - Z = 1}") == ["2"]
    assert not clpq.holds("dif(Y, 2), {Y >= 2, Y =< 2}")


def test_both_libraries_share_one_store(clpq):
    assert clpq.once("{X + Y = 1}, use_module(library(clpr), []), clpr:{Z = 2*Y}, {Z = 1}") == {
        "X": "1r2",
        "Y": "1r2",
        "Z": "1.0",
    }


def test_copies_keep_their_constraints(clpq):
    assert clpq.values("findall(A-B, {A >= H + 1, H >= B}, [P-Q]), inf(P - Q, X)") == ["1"]
