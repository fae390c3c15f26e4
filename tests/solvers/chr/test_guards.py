import pytest

MINIMUM = """
:- chr_constraint least/3.
least(X, Y, Z) <=> {0} | Z = X.
least(X, Y, Z) <=> {1} | Z = Y.
least(X, Y, Z) <=> {2} | Y = Z.
least(X, Y, Z) <=> {3} | X = Z.
least(X, Y, Z) ==> {4}, {5}.
"""


@pytest.fixture(params=["clpfd", "clpq"])
def minimum(request, program):
    """The program, and a function that writes a comparison for its solver."""
    write = (lambda text: text.replace(" ", " #", 1)) if request.param == "clpfd" else "{{{}}}".format
    comparisons = map(write, ["X =< Y", "Y =< X", "Z < X", "Z < Y", "Z =< X", "Z =< Y"])
    return program(f":- use_module(library({request.param})).\n" + MINIMUM.format(*comparisons)), write


def test_the_minimum_of_known_numbers(minimum):
    prolog, _ = minimum
    assert prolog.values("least(1, 2, X)") == ["1"]
    assert prolog.holds("least(A, A, M), M == A")


def test_the_minimum_constrains_its_arguments(minimum):
    prolog, write = minimum
    assert prolog.values("least(X, 2, 1)") == ["1"]
    assert not prolog.holds("least(_, 2, 3)")
    assert prolog.holds(f"least(A, 2, 2), var(A), store([]), \\+ {write('A < 2')}")
    assert prolog.holds(f"least(A, B, M), A = M, var(B), \\+ ( M = 3, B = 2 ), {write('M < B')}")


def test_a_rule_is_tried_again_when_its_guard_becomes_entailed(minimum):
    prolog, write = minimum
    assert prolog.holds(f"least(A, B, M), {write('A =< 3')}, M \\== A, {write('B >= 3')}, M == A")
    assert prolog.holds(f"least(A, B, M), ( {write('A =< 3')}, fail ; {write('B =< 0')}, A = 0 ), M == B")


def test_a_relation_between_variables_entails_a_guard(program):
    prolog = program(
        ":- use_module(library(clpq)). :- chr_constraint c/3. c(X, Y, R) <=> {X =< Y} | R = yes."
    )
    assert prolog.values("c(_A, _B, X), {_A =< _C}, var(X), {_C =< _B}") == ["yes"]


def test_a_guard_tells_nothing(program):
    prolog = program(":- chr_constraint big/1. big(X) <=> X #> 5 | true.")
    assert prolog.values("big(Y), Y = 2, store(X)") == ["[big(2)]"]


def test_a_guard_may_ask_about_partners_and_its_own_variables(program):
    prolog = program("""
        :- chr_constraint limit/1, box/1, over/0.
        limit(N), box(B) <=> B = size(S), Twice is 2*N, S #> Twice | over.
    """)
    assert prolog.values("limit(2), box(size(_S)), _S #> 3, store([_,_]), _S #> 4, store(X)") == ["[over]"]
    assert prolog.values("box(size(_S)), limit(2), _S in 5..9, store(X)") == ["[over]"]


def test_a_negated_constraint_waits_to_be_refuted(program):
    prolog = program(":- chr_constraint small/1. small(X) <=> \\+ X #> 5 | true.")
    assert prolog.holds("small(X), X #< 9, store([_]), X #< 6, store([])")


def test_either_side_of_a_disjunction_wakes_a_guard(program):
    prolog = program(":- chr_constraint out/1. out(X) <=> ( X #< 0 ; X #> 9 ) | true.")
    assert prolog.holds("out(X), out(Y), store([_,_]), X #< -3, Y #> 20, store([])")


def test_dif_is_asked(program):
    prolog = program(":- chr_constraint apart/2. apart(X, Y) <=> dif(X, Y) | true.")
    assert prolog.holds("apart(A, B), store([_]), \\+ \\+ A = B, dif(A, B), store([])")


def test_asking_again_and_again_does_not_multiply_the_watchers(program):
    prolog = program("""
        :- chr_constraint c/1.
        c(X) <=> X #> 1000 | true.
        c(X) <=> X #> 2000 | true.
        raise(X, Low) :- X #> Low.
    """)
    assert prolog.holds(
        "c(X), numlist(1, 200, L), call_with_inference_limit(maplist(raise(X), L), 50000, R), R == !"
    )


@pytest.mark.parametrize(
    "guard", ["X = 1", "1 = X", "X is 0+1", "member(X, [1])", "Y = X, Y = 1", "f(X, _) = f(1, 2)"]
)
def test_a_guard_that_would_bind_a_head_waits(program, guard):
    prolog = program(f":- chr_constraint one/1. one(X) <=> {guard} | true.")
    assert prolog.holds("one(X), var(X), store([_]), X = 1, store([])")


def test_a_guard_passes_values_to_the_body(program):
    prolog = program(":- chr_constraint even/2. even(L, R) <=> member(X, L), X mod 2 =:= 0 | R = X.")
    assert prolog.values("even([1,4,6], X)") == ["4"]


def test_a_trial_unification_in_a_guard_wakes_nothing(program):
    prolog = program(":- chr_constraint a/1, b/1. a(1) <=> write(woken). b(X) <=> X \\= 1 | write(apart).")
    assert prolog.output("a(X), b(X), X = 2") == "apart"


def test_guards_may_bind_if_the_program_says_so(program):
    prolog = program(
        ":- chr_option(check_guard_bindings, off). :- chr_constraint a/1. a(X) <=> member(X, [1]) | true."
    )
    assert prolog.values("a(X)") == ["1"]


@pytest.mark.parametrize(
    ("guard", "enough"),
    [
        ("entailed(X > 1)", "{X > 2}"),
        ("ask((X #> 1, X #< 9))", "X in 2..8"),
        ("cardinality(1, 1, [X #> 5, X #< 0])", "X #> 7"),
        ("G = (X #> 1), G", "X #> 2"),
        ("sat(X + _)", "X = 1"),
    ],
)
def test_other_ways_to_ask_are_tried_again(program, guard, enough):
    libraries = ":- use_module([library(clpq), library(cc), library(clpb)])."
    prolog = program(f"{libraries} :- chr_constraint c/1. c(X) <=> {guard} | true.")
    assert prolog.holds(f"c(X), store([_]), {enough}, store([])")


def test_variables_keep_their_order_once_a_guard_has_compared_them(program):
    prolog = program(":- chr_constraint a/1, pair/2. pair(X, Y) <=> Y @< X | pair(Y, X).")
    assert prolog.holds("length(L, 2), L = [A,B], a(B), pair(A, B), find_chr_constraint(pair(X, Y)), X @< Y")


def test_a_guard_does_not_search_through_the_values_of_a_head(program):
    prolog = program(":- chr_constraint has/2. has(X, L) <=> member(Y, L), Y == X | true.")
    assert prolog.holds("has(b, [a|T]), store([_]), T = [b|_], store([])")


def test_a_guard_finds_an_identical_variable_after_others(program):
    prolog = program(":- chr_constraint has/2. has(X, L) <=> member(X, L) | true.")
    assert prolog.holds("has(X, [1, _, X]), var(X), store([])")


def test_a_guard_does_not_succeed_because_it_could_not_bind(program):
    prolog = program(":- chr_constraint c/1. c(X) <=> other(X) | true. other(X) :- X \\= 1.")
    assert prolog.holds("c(X), store([_]), X = 2, store([])")
