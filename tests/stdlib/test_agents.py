import pytest

PROGRAM = """\
:- use_module(library(cc)).
:- use_module(library(clpq)).
:- agent flip/1, least/3, careful_least/3, strict_least/3.
flip(Side) :- Side = head.
flip(Side) :- Side = tail.
least(X, Y, Z) :- {X =< Y} | Z = X.
least(X, Y, Z) :- {Y =< X} | Z = Y.
careful_least(X, Y, Z) :- {X =< Y} | Z = X | true.
careful_least(X, Y, Z) :- {Y =< X} | Z = Y | true.
strict_least(X, Y, Z) :- {X =< Y} | Z = X.
strict_least(X, Y, Z) :- {Y < X} | Z = Y.

:- agent times/3, merge/3, take/3, stop_at/2.
times([X|Xs], N, Out) :- Y is X*N, Out = [Y|Ys], times(Xs, N, Ys).
merge([X|Xs], [Y|Ys], Out) :- X =:= Y | Out = [X|Zs], merge(Xs, Ys, Zs).
merge([X|Xs], [Y|Ys], Out) :- X < Y | Out = [X|Zs], merge(Xs, [Y|Ys], Zs).
merge([X|Xs], [Y|Ys], Out) :- X > Y | Out = [Y|Zs], merge([X|Xs], Ys, Zs).
take(0, _, Out) :- Out = [].
take(N, [X|Xs], Out) :- N > 0, M is N-1 | Out = [X|Ys], take(M, Xs, Ys).
stop_at(Limit, [X|_]) :- X >= Limit | throw(reached(X)).
stop_at(Limit, [X|Xs]) :- X < Limit | stop_at(Limit, Xs).
multiples(S, Out) :- times(S, 2, A), times(S, 3, B), times(S, 5, C), merge(A, B, D), merge(C, D, Out).

:- agent same/3, inner/2, kind/2, claim/2, refuse/1, probe/2, ping/3, pong/2, never/0.
same(X, X, R) :- R = same.
inner(T, R) :- T = f(X), X > 0 | R = X.
kind(X, K) :- integer(X) | K = integer.
kind(X, K) :- atom(X) | K = atom.
claim(X, R) :- true | X = mine | R = first.
claim(_, R) :- R = second.
refuse(mine) :- fail.
probe(go, R) :- ( refuse(X), X = mine -> R = unnoticed ; R = noticed ).
ping(0, _, Out) :- Out = [].
ping(N, [_|In], Out) :- N > 0 | M is N-1, Out = [N|Rest], ping(M, In, Rest).
pong([], _).
pong([N|In], Out) :- Out = [N|Rest], pong(In, Rest).
rally(N) :- pong(There, Back), ping(N, [serve|Back], There).
"""


@pytest.fixture(scope="module")
def prolog(new_session):
    return new_session().load(PROGRAM)


@pytest.mark.parametrize(
    "goal",
    [
        "findall(S, flip(S), [_])",
        "findall(C, least(1, 1, C), [1])",
        "least(A, A, B), A == B",
        "least(A, B, C), C \\== A, {A =< B}, C == A",
        "least(A, B, C), {A >= B}, C == B",
        "findall(A-B-C, least(A, B, C), [P-Q-R]), {P >= Q}, R == Q",
        "forall(member(Y-Z, [2-1, 2-2, 2-3, _-_]), run_agents(least(X, Y, Z), deadlock([least(X, Y, Z)])))",
        "\\+ run_agents(least(1, 2, 3), _)",
        "run_agents(careful_least(1, 2, 3), deadlock([careful_least(1, 2, 3)]))",
        "run_agents((strict_least(A, B, _), {A >= B}), deadlock([_]))",
        "run_agents((least(A, 2, C), A = 1), success), C == 1",
        "least(_, _, _), run_agents(true, success)",
        "run_agents(run_agents(never, deadlock([never])), deadlock([never]))",
        "same(f(A), f(B), R), var(R), A \\== B, A = B, R == same",
        "inner(T, R), var(T), T = f(X), var(R), X = 2, R == 2",
        "kind(X, K), var(K), X = a, K == atom",
        "claim(yours, second), claim(X, first), X == mine",
        "dif(X, mine), claim(X, second)",
        "refuse(X), \\+ claim(X, _)",
        "probe(Go, R), Go = go, R == noticed",
        "multiples(S, T), take(16, [1|T], S), S == [1,2,3,4,5,6,8,9,10,12,15,16,18,20,24,25]",
        "multiples(_S, _T), take(5203, [1|_T], _S), append(_, [79164837199872, 79254226206720], _S)",
        "catch((multiples(S, T), stop_at(1000, S), S = [1|T]), reached(X), true), X == 1000",
    ],
)
def test_holds(prolog, goal):
    assert prolog.holds(goal)


def test_a_long_conversation_runs_in_constant_space(new_session):
    prolog = new_session().load(PROGRAM)
    assert prolog.holds("set_prolog_flag(stack_limit, 6000000), run_agents(rally(60000), success)")


def test_overlapping_guards_are_reported(prolog, capsys):
    found = prolog.values("agent_overlaps(_All), member(overlap(_P, _:_A, _:_B), _All), X = _P-_A-_B")
    assert found == ["flip/1-4-5", "least/3-6-7", "careful_least/3-8-9", "claim/2-29-30"]
    assert prolog.holds("check_agents")
    assert "text1.pl:7: This guard of least/3 overlaps the one at text1.pl:6" in capsys.readouterr().err


@pytest.mark.parametrize(
    ("clause", "complaint"),
    [
        ("p(X) :- append(X, _, _) | true.", "a guard has only constraints and tests"),
        ("p(X) :- X = 1 | write(X) | true.", "a guard has only constraints and tests"),
        ("p(X) :- X | true.", "a guard cannot be a variable"),
        ("p(X) :- X #> _ | true.", "must come from the head"),
        ("p(X) :- true | true | true | X.", "more parts"),
        ("p(_) :- true | 3.", "callable expected"),
        ("p(_) => true.", "written with :-"),
        (":- agent q.", "predicate_indicator expected"),
        ("q(1). :- agent q/1.", "defined already"),
    ],
)
def test_a_malformed_clause_is_reported_with_its_place(new_session, capsys, clause, complaint):
    prolog = new_session().load(f":- use_module(library(cc)).\n:- agent p/1.\n{clause}\np(ok).")
    message = capsys.readouterr().err
    assert "text1.pl:3:" in message and complaint in message
    assert prolog.holds("run_agents(p(ok), success)")


def test_loading_again_replaces_the_clauses(new_session, tmp_path, capsys):
    prolog, path = new_session(), tmp_path / "agents.pl"
    for answer in ("old", "new"):
        path.write_text(
            f":- module(m, [p/2]).\n:- use_module(library(cc)).\n:- agent p/2.\np(go, X) :- X = {answer}."
        )
        assert prolog.values(f"consult('{path}'), p(Go, X), Go = go") == [answer]
    assert prolog.holds("cc:agent_overlaps([])") and not capsys.readouterr().err


def test_the_toplevel_shows_suspended_agents(run_clp, tmp_path):
    (tmp_path / "agents.pl").write_text(PROGRAM)
    shown = run_clp(tmp_path / "agents.pl", input="never, kind(X, K), inner(_, _).\nkind(1, K).\n").stdout
    assert shown.split() == "kind(X, K), never, inner(_, _). K = integer.".split()
