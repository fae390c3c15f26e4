import pytest

ORDER = r"""
:- chr_constraint leq/2.
leq(X, X) <=> true.
leq(X, Y), leq(Y, X) <=> X = Y.
leq(X, Y) \ leq(X, Y) <=> true.
leq(X, Y), leq(Y, Z) ==> leq(X, Z).
"""
CONJUNCTION = """
:- chr_constraint and/3.
and(0, _, Z) <=> Z = 0.
and(_, 0, Z) <=> Z = 0.
and(1, Y, Z) <=> Y = Z.
and(X, 1, Z) <=> X = Z.
and(X, Y, 1) <=> X = 1, Y = 1.
and(X, X, Z) <=> X = Z.
"""
FORK = """:- chr_constraint p/0, q/0.
to_q @ p <=> q.
p <=> false.
"""


@pytest.fixture
def path(tmp_path):
    def write(text):
        (tmp_path / "rules.pl").write_text(":- use_module(library(chr)).\n" + text)
        return tmp_path / "rules.pl"

    return write


@pytest.fixture
def verdicts(prolog, path):
    return lambda text: set(
        prolog.values(f"chr_confluence('{path(text)}', _Ps), member(_P, _Ps), functor(_P, X, _)")
    )


@pytest.mark.parametrize(
    "text",
    [
        ORDER,
        CONJUNCTION,
        ":- chr_constraint p/1. p(a) <=> true. p(b) <=> fail.",
        ":- chr_constraint p/0, q/0, r/0. p ==> q. p ==> r.",
        ":- chr_constraint p/0, q/1. p <=> q(_), q(a). p <=> q(a), q(_).",
        ":- chr_constraint p/1. p(X) <=> ( X = 1 ; X = 2 ). p(X) <=> ( X = 2 ; X = 1 ).",
        ":- chr_constraint p/2. p(X, Y) <=> X == Y | true. p(X, Y) <=> X \\== Y | fail.",
        ":- chr_constraint p/1. p(X) <=> var(X) | true. p(X) <=> integer(X) | fail.",
        ":- chr_constraint p/1. p(X) <=> X #> 3 | true. p(X) <=> X #< 2 | fail.",
        ":- chr_constraint p/1. p(X) <=> X #> 3. p(X) <=> X #>= 4.",
        ":- chr_constraint top/3. top(X, Y, Z) <=> X =< Y | Z = Y. top(X, Y, Z) <=> X >= Y | Z = X.",
        ":- chr_constraint low/1. low(X) \\ low(Y) <=> X =< Y | true.",
        ":- chr_constraint sum/1. sum(X), sum(Y) <=> Z is X+Y, sum(Z).",
        ":- chr_constraint p/1, q/1, r/1. p(X) <=> odd(X) | q(X). p(X) <=> r(X). r(X) <=> odd(X) | q(X).",
    ],
)
def test_all_pairs_join(verdicts, text):
    assert verdicts(text) == set()


@pytest.mark.parametrize(
    "text",
    [
        FORK,
        ":- chr_constraint sign/2. sign(X, S) <=> X >= 0 | S = plus. sign(X, S) <=> X =< 0 | S = minus.",
        ":- chr_constraint p/1. p(X) <=> X = head. p(X) <=> X = tail.",
        ":- chr_constraint p/1, q/0. p(_), q <=> true.",
        ":- chr_constraint p/0, q/0. p ==> q. p <=> true.",
        ":- chr_constraint p/1, q/1. p(X) <=> q(X). p(_) <=> q(_).",
        ":- chr_constraint p/1. p(X) <=> ( X = 1 ; X = 2 ). p(X) <=> X = 1.",
        ":- chr_constraint p/1. p(X) <=> X #> 30. p(X) <=> X #> 31.",
        ":- chr_constraint p/1. p(X) <=> X >= 70 | true. p(X) <=> X =< 70 | fail.",
        ":- chr_constraint p/1. p(X) <=> X mod 2 =:= 0 | true. p(X) <=> X mod 3 =:= 0 | fail.",
        ":- chr_constraint p/1, q/1. p(X) <=> q(X). p(_) <=> true. q(X) <=> var(X) | true.",
        ":- chr_constraint p/2, q/2. p(X, Y) <=> q(X, Y). p(_, _) <=> true. q(X, Y) <=> X \\== Y | true.",
        ":- chr_constraint gap/1. gap(X), gap(Y) <=> Z is X-Y, gap(Z).",
    ],
)
def test_a_pair_does_not_join(verdicts, text):
    assert "not_joinable" in verdicts(text)


@pytest.mark.parametrize(
    ("text", "reason"),
    [
        (":- chr_constraint p/0, q/0. p <=> q. p <=> true. q <=> q.", "step_bound"),
        (":- chr_constraint p/0. p <=> spin. p <=> true. spin :- spin.", "guards"),
        (":- chr_constraint p/1. p(X) <=> X mod 2 =:= 0 | true. p(X) <=> X mod 2 =:= 1 | fail.", "guards"),
        (":- chr_constraint p/0, q/0. p <=> post. p <=> q. post :- q.", "guards"),
    ],
)
def test_what_cannot_be_decided_is_said_to_be_so(prolog, path, text, reason):
    assert prolog.values(f"chr_confluence('{path(text)}', [undecided(_, _, _, X)])") == [reason]


def test_a_pair_comes_with_its_rules_and_states(prolog, path):
    file = path(FORK)
    assert prolog.values(f"chr_confluence('{file}', [X])") == [
        f"not_joinable(rule(to_q,'{file}':3),rule(2,'{file}':4),[p],[[q]],[])"
    ]


def test_a_file_that_cannot_be_checked_is_an_error(prolog, path):
    assert prolog.error("chr_confluence(absent, _)") == "existence_error(source_sink,absent)"
    for text in ("fact.", ":- chr_constraint p/0. p <=> (.", ":- chr_constraint p/0. q <=> p."):
        assert prolog.error(f"chr_confluence('{path(text)}', _)").startswith("domain_error(chr_program")


def test_the_command_prints_the_pairs_and_sets_the_status(run_clp, path):
    done = run_clp("--confluence", path(FORK))
    assert done.stdout.splitlines() == [
        "Not joinable: to_q (rules.pl:3) and rule 2 (rules.pl:4)",
        "    from:   p",
        "    first:  q",
        "    second: false",
        "Critical pairs: 1. Joinable: 0. Not joinable: 1. Undecided: 0.",
    ]
    assert (done.returncode, done.stderr) == (1, "")
    assert run_clp("--confluence", path(CONJUNCTION)).returncode == 0
