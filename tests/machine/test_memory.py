import sys

import pytest

LOOPS = """
garbage(0) :- !.
garbage(N) :-
    X is N*1.5, B is N<<70, T = f(X, B, [N|_]), ( T = f(_, _, _) -> true ), M is N-1, keep(T), garbage(M).
keep(_).
assigning(0) :- !.
assigning(N) :- b_setval(k, f(N)), nb_setval(l, g(N)), catch(true, _, true), M is N-1, assigning(M).
forever(N) :- M is N+1, forever(M), M > 0.
growing(L) :- growing([x|L]).
choosing :- ( true ; true ), choosing.
tabling(0) :- !.
tabling(N) :- doubled(N, _), abolish_all_tables, M is N-1, tabling(M).
:- table doubled/2.
doubled(N, M) :- M is 2*N.
nesting(0, _) :- !.
nesting(N, Goal) :- length(_, 20), copy_term(Goal, Copy), call(Copy), M is N-1, nesting(M, Goal).
nest(0, z) :- !.
nest(N, f(T, x)) :- M is N-1, nest(M, T).
"""


@pytest.mark.needs_speed
@pytest.mark.parametrize(
    "goal",
    [
        "garbage(500000)",
        "assigning(500000)",
        "tabling(150000)",
        "nesting(20000, with_output_to(string(_), length(_, 300)))",
        "nesting(20000, call_cleanup(true, length(_, 300)))",
        "nesting(20000, format(atom(_), '~@', [length(_, 300)]))",
    ],
)
def test_deterministic_loops_run_in_constant_space(prolog, goal):
    assert prolog.load(LOOPS).holds(f"set_prolog_flag(stack_limit, 2000000), {goal}")
    assert len(prolog.engine.heap.atom_names) < 5000


@pytest.mark.needs_speed
@pytest.mark.skipif(sys.platform != "linux", reason="reads /proc")
def test_a_long_loop_that_makes_garbage_stays_small(run_clp, tmp_path):
    source = tmp_path / "loop.pl"
    source.write_text("loop(0, _) :- !.\nloop(N, _) :- M is N-1, loop(M, f(N, [M])).")
    status = "read_file_to_string('/proc/self/status', S, []), write(S)"
    printed = run_clp("-g", "loop(100000000, _)", "-g", status, "-t", "halt", source).stdout
    assert int(printed.partition("VmHWM:")[2].split()[0]) < 200_000


@pytest.mark.parametrize(
    "goal",
    ["forever(0)", "growing([])", "choosing", "findall(X, between(1, inf, X), _)", "length(_, 100000000000)"],
)
def test_running_out_of_stack_is_a_catchable_error(prolog, goal):
    prolog.load(LOOPS)
    assert prolog.holds("set_prolog_flag(stack_limit, 1100000)")
    assert prolog.holds(f"catch(( {goal}, fail ), error(resource_error(_), _), true), numlist(1, 1000, _)")


@pytest.mark.needs_speed
def test_deep_and_long_terms(prolog):
    prolog.load(LOOPS)
    for build in ("nest(100000, _T)", "numlist(1, 1000000, _T)"):
        assert prolog.holds(
            f"{build}, copy_term(_T, _C), _C == _T, assertz(fact(_T)), fact(_T),"
            "assertz((rule(_T) :- keep(_T))),"
            "forall(between(1, 60, _), rule(_)), garbage_collect, findall(_T, true, [_T]), ground(_T),"
            "term_to_atom(_T, _A), term_to_atom(_U, _A), _U =@= _T, retractall(fact(_)), retractall(rule(_))"
        )


def test_cyclic_terms(shared_prolog):
    assert shared_prolog.holds("X = f(X, A), Y = f(f(Y, A), A), X == Y, X = Y, compare(=, X, Y), X =@= Y")
    assert shared_prolog.holds("X = f(X, a), Y = f(Y, b), X \\= Y, X @< Y")
    assert shared_prolog.holds(
        "X = [A|X], copy_term(X, Y), Y = [B,C|_], B == C, B \\== A, term_variables(X, [A])"
    )
    assert shared_prolog.holds("X = f(X), findall(X, true, [Y]), cyclic_term(Y), assertz(c(X)), c(Z), Z == X")
    assert shared_prolog.output("X = f(X), print(X)") == "@(_S1,[_S1=f(_S1)])"
    assert "type_error(expression" in shared_prolog.error("X = 1+X, _ is X")
    assert "type_error(list" in shared_prolog.error("X = [a|X], length(X, _)")


def test_shared_subterms_stay_shared(prolog):
    prolog.load("doubled(0, T, T) :- !. doubled(N, T, U) :- M is N-1, doubled(M, f(T, T), U).")
    assert prolog.holds(
        "doubled(100, _, _T), copy_term(_T, _C), _T = _C, _T == _C, term_variables(_T, [_]),"
        "assertz((big(_T) :- true, true)), forall(between(1, 60, _), big(_))"
    )


def test_lasting_assignments_survive_backtracking_and_collection(prolog):
    prolog.engine.machine.poll_interval = 2
    prolog.engine.heap.collection_gap = prolog.engine.heap.collect_at = 0
    push = "arg(1, _S, _L), nb_setarg(1, _S, [f(_I)|_L])"
    goal = f"_S = s([]), forall(between(1, 5, _I), ( {push} )), _S = s(X)"
    assert prolog.values(goal) == ["[f(5),f(4),f(3),f(2),f(1)]"]
    assert prolog.values(
        "_S = s(0), with_output_to(atom(_), ( nb_setarg(1, _S, g(1.5)), numlist(1, 9, _) )), X = _S"
    ) == ["s(g(1.5))"]
    assert prolog.holds('nb_setval(k, f(2.5, "s"))')
    assert prolog.values(
        "numlist(1, 50, _), ( b_setval(k, 1), numlist(1, 9, _), fail ; nb_getval(k, X) )"
    ) == ['f(2.5,"s")']


@pytest.mark.needs_speed
def test_code_of_retracted_rules_is_reused_but_not_while_it_runs(prolog):
    prolog.load("""
        churn :- forall(between(1, 600, I),
                        ( assertz((t(X) :- X = f(I))), forall(between(1, 52, _), t(f(I))),
                          retractall(t(_)) )).
    """)
    assert prolog.holds("assertz((r(G, X) :- G, X = done)), forall(between(1, 60, _), r(true, _)), churn")
    size = prolog.engine.machine.code.top
    assert prolog.values("r(( retractall(r(_, _)), churn ), X)") == ["done"]
    assert prolog.engine.machine.code.top < size + 3000


def test_engines_share_nothing(new_session):
    one, other = new_session(), new_session()
    assert one.holds("assertz(mine), op(700, xfx, is_mine), nb_setval(k, 1), set_prolog_flag(iso, true)")
    assert other.holds(
        "\\+ current_predicate(mine/0), \\+ current_op(_, _, is_mine), \\+ nb_current(k, _), 2 is 4/2"
    )


def test_more_constants_in_code_than_there_are_lasting_boxes(prolog):
    constants = [f'"text {index}"-{10**20 + index}' for index in range(400)]
    prolog.load(
        "\n".join(f"pair({index}, X) :- atom(a), X = {pair}." for index, pair in enumerate(constants))
    )
    for _ in range(2):
        assert prolog.values("between(0, 399, _N), pair(_N, X), garbage_collect") == constants
