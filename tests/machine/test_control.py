import pytest


@pytest.mark.parametrize(
    ("goal", "values"),
    [
        ("member(X, [1,2,3]), X > 1, !", ["2"]),
        ("( member(X, [1,2]), call(!) ; X = 3 )", ["1", "2", "3"]),
        ("( member(X, [1,2]) *-> true ; X = 3 )", ["1", "2"]),
        ("( fail *-> X = 1 ; X = 3 )", ["3"]),
        ("( member(X, [1,2]), ! -> true ; X = 3 ) ; X = 4", ["1", "4"]),
        ("_C = !, call(( member(X, [1,2]), _C ))", ["1"]),
        ("call(( _C = !, member(X, [1,2]), _C ))", ["1", "2"]),
        ("call(',', member(X, [1,2]), !)", ["1"]),
        ("call(:, lists, member(X, [1]))", ["1"]),
        ("catch(member(X, [1,2]), _, true)", ["1", "2"]),
        ("catch(( catch(member(_, [1,2]), _, X = inner), throw(a) ), a, X = outer)", ["outer"]),
        ("catch(catch(throw(a), b, X = inner), a, X = outer)", ["outer"]),
        ("reset(( shift(X), X = 1 ), _B, _K), var(X), call(_K)", ["1"]),
        ("reset(true, _, X)", ["0"]),
        ("call_with_inference_limit(( repeat, fail ), 1000, X)", ["inference_limit_exceeded"]),
        ("call_with_inference_limit(member(_, [1,2]), 1000, X)", ["true", "!"]),
        ("call_with_depth_limit(true, 10, X)", ["1"]),
    ],
)
def test_control(shared_prolog, goal, values):
    assert shared_prolog.values(goal) == values


@pytest.mark.parametrize(
    ("goal", "error"),
    [
        ("call(_)", "instantiation_error"),
        ("call((fail, 1))", "type_error(callable,(fail,1))"),
        ("call(1:a)", "type_error(module,1)"),
        ("nowhere:nothing(1)", "existence_error(procedure,nowhere:nothing/1)"),
        ("G = (true, G), call(G)", None),
        ("shift(a)", "existence_error('reset/3',a)"),
        ("call_with_time_limit(0.05, ( repeat, fail ))", "time_limit_exceeded"),
        ("thread_create(true, _, [])", "not_implemented(feature,threads)"),
    ],
)
def test_control_errors(shared_prolog, goal, error):
    found = shared_prolog.error(goal)
    assert found == error if error else "acyclic_term" in found


@pytest.mark.parametrize(
    ("goal", "printed"),
    [
        ("setup_call_catcher_cleanup(true, true, C, print(C)), write(+)", "exit+"),
        ("setup_call_catcher_cleanup(true, member(_, [1,2]), C, print(C)), write(+), !, write(-)", "+!-"),
        ("\\+ setup_call_catcher_cleanup(true, fail, C, print(C))", "fail"),
        ("catch(setup_call_catcher_cleanup(true, throw(a), C, print(C)), a, write(+))", "exception(a)+"),
        (
            "catch(( setup_call_catcher_cleanup(true, member(_, [1,2]), C, print(C)), throw(a) ), a, true)",
            "external_exception(a)",
        ),
        ("once(call_cleanup(call_cleanup(member(_, [1,2]), write(1)), write(2)))", "12"),
        ("catch(call_cleanup(throw(a), throw(b)), B, print(B))", "a"),
    ],
)
def test_cleanup_runs_once_and_at_once(shared_prolog, goal, printed):
    assert shared_prolog.output(goal) == printed


def test_cleanup_at_a_cut_keeps_the_registers(prolog):
    prolog.load("p(A, B, R) :- call_cleanup(member(_, [1,2]), length(_, 3)), X = f(A), Y = g(B), !, R = X-Y.")
    assert prolog.values("p(1, 2, X)") == ["f(1)-g(2)"]


def test_woken_goals_run_before_a_cut_and_before_a_test(prolog):
    prolog.load("cuts(1) :- !. cuts(_). tests(1, Y, R) :- ( var(Y) -> R = early ; R = woken ).")
    assert prolog.values("freeze(_V, member(X, [a,b])), cuts(_V)") == ["a"]
    assert prolog.holds("freeze(V, fail), cuts(V), var(V)")
    assert prolog.values("freeze(_V, _Y = 1), tests(_V, _Y, X)") == ["woken"]


def test_occurs_check_flag_reaches_compiled_heads(prolog):
    prolog.load("p(X, f(X)). q(X, [X|_]).")
    assert prolog.holds("p(X, X), cyclic_term(X)")
    assert prolog.holds("set_prolog_flag(occurs_check, true), \\+ p(X, X), \\+ q(Y, Y), \\+ Z = f(Z)")
    assert prolog.error("set_prolog_flag(occurs_check, error), p(X, X)") == "occurs_check(_A,f(_A))"


def test_indexing_leaves_no_choice_point(prolog):
    facts = " ".join(f'wide({n}, k{n}, "s{n}", {n}.5).' for n in range(100))
    prolog.load(f"narrow(_, a). narrow(_, b). {facts}")
    for goal in ("narrow(1, a)", "wide(7,_,_,_)", "wide(_,k7,_,_)", 'wide(_,_,"s7",_)', "wide(_,_,_,7.5)"):
        assert prolog.holds(f"call_cleanup({goal}, Done = true), Done == true"), goal


def test_single_sided_rules_do_not_bind_the_call(prolog):
    prolog.load("same(X, X, R) => R = yes. same(f(_), _, R), true => R = f.")
    assert prolog.values("same(a, a, X)") == ["yes"]
    assert prolog.values("same(f(1), _, X)") == ["f"]
    assert prolog.error("same(_, a, _)") == "existence_error(matching_rule,same(_A,a,_B))"


GUARDS = """
kind(X, Kind) :- ( X = f(Y), Y > 0 -> Kind = positive ; X = g(_) -> Kind = other ; Kind = none ).
first(0, a, zero) :- !.
first(N, _, N).
second(Term, Argument) :- arg(2, Term, Argument).
some(N, Term, Argument) :- ( arg(N, Term, Argument) -> true ; Argument = none ).
"""


@pytest.mark.parametrize(
    ("goal", "values"),
    [
        ("kind(f(1), X) ; kind(f(0), X) ; kind(g(0), X)", ["positive", "none", "other"]),
        ("freeze(T, T = f(-1)), kind(T, X)", ["none"]),
        ("freeze(T, member(T, [f(-1), f(2), f(3), g(1)])), kind(T, K), X = T-K", ["f(2)-positive"]),
        ("first(N, b, R), ( var(N), N == R -> X = undone ; X = kept )", ["undone"]),
        ("N #> 0, first(N, a, R), ( N == R -> X = second ; X = first )", ["second"]),
        ("freeze(N, member(_, [1, 2])), first(N, a, X)", ["zero"]),
        ("second(f(a), X) ; second(f(a, b), X)", ["b"]),
        ("some(X, f(a, b, b), b) ; some(4, f(a), X)", ["2", "none"]),
    ],
)
def test_a_guard_undoes_its_bindings_and_hears_woken_goals(prolog, goal, values):
    assert prolog.load(GUARDS).values(goal) == values


def test_inline_arg_raises_the_predicates_error(prolog):
    assert prolog.load(GUARDS).values("catch(second(a, _), error(E, context(P, _)), X = E-P)") == [
        "type_error(compound,a)-(system:arg/3)"
    ]


def test_a_continuation_from_a_goal_woken_in_a_condition_cuts_nothing_older(prolog):
    prolog.load("c(X) :- ( X = 1 -> true ; true ).")
    goal = """freeze(_Y, shift(a)), once(reset(c(_Y), _, _K)),
              member(A, [1,2]), member(B, [1,2]), call(_K), X = A-B"""
    assert prolog.values(goal) == ["1-1", "1-2", "2-1", "2-2"]


def test_a_continuation_from_a_woken_goal_goes_on_in_the_frame_of_its_clause(prolog):
    prolog.load("same(X, X). c(Y, R) :- same(f(1), A), B = g(A), Y = 1, A \\== B, same(A-B, R), same(R, R).")
    goal = "freeze(_Y, shift(a)), reset(c(_Y, X), _, _K), garbage_collect, call(_K)"
    assert prolog.values(goal) == ["f(1)-g(f(1))"]
