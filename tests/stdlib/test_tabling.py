import random

import pytest

RULES = """
:- dynamic edge/3.
:- table left/2, right/2, double/2, odd/2, even/2, cheapest(_, _, min).
left(X, Y) :- left(X, Z), edge(Z, Y, _).
left(X, Y) :- edge(X, Y, _).
right(X, Y) :- edge(X, Z, _), ( Y = Z ; right(Z, Y) ).
double(X, Y) :- double(X, Z), double(Z, Y).
double(X, Y) :- edge(X, Y, _).
odd(X, Y) :- edge(X, Y, _).
odd(X, Y) :- even(X, Z), edge(Z, Y, _).
even(X, Y) :- edge(X, Z, _), odd(Z, Y).
either(X, Y) :- odd(X, Y) ; even(X, Y).
cheapest(X, Y, C) :- edge(X, Y, C).
cheapest(X, Y, C) :- edge(X, Z, A), cheapest(Z, Y, B), C is A+B.
"""


def distances(edges, size):
    best = {}
    for source, target, cost in edges:
        best[source, target] = min(cost, best.get((source, target), cost))
    for middle in range(size):
        for source in range(size):
            for target in range(size):
                if (source, middle) in best and (middle, target) in best:
                    through = best[source, middle] + best[middle, target]
                    best[source, target] = min(through, best.get((source, target), through))
    return best


def test_closures_agree_with_floyd_warshall(prolog):
    prolog.load(RULES)
    chance = random.Random(3)
    for _ in range(40):
        size = chance.randint(1, 7)
        edges = [
            (*chance.choices(range(size), k=2), chance.randint(1, 9)) for _ in range(chance.randint(0, 12))
        ]
        added = "".join(f", assertz(edge{edge})" for edge in edges)
        assert prolog.holds(f"abolish_all_tables, retractall(edge(_, _, _)){added}")
        best = distances(edges, size)
        for start in [*chance.sample(range(size), size), None]:
            bind = "true" if start is None else f"X = {start}"
            wanted = {pair: cost for pair, cost in best.items() if start in (None, pair[0])}
            for name in ("left", "right", "double", "either"):
                found = [(int(each["X"]), int(each["Y"])) for each in prolog.answers(f"{bind}, {name}(X, Y)")]
                assert sorted(set(found) if name == "either" else found) == sorted(wanted), name
            found = [tuple(map(int, each.values())) for each in prolog.answers(f"{bind}, cheapest(X, Y, C)")]
            assert sorted(found) == sorted((*pair, cost) for pair, cost in wanted.items())


@pytest.mark.parametrize(
    ("mode", "kept"),
    [
        ("min", "1"),
        ("max", "3"),
        ("first", "2"),
        ("last", "1"),
        ("sum", "6"),
        ("lattice(larger/3)", "3"),
        ("po((<)/2)", "3"),
    ],
)
def test_modes(prolog, mode, kept):
    prolog.load(f":- table p(_, {mode}).\np(k, 2). p(k, 3). p(k, 1). larger(A, B, C) :- C is max(A, B).")
    assert prolog.values("p(k, X)") == [kept]


def test_deep_recursion_and_left_recursive_grammars(prolog):
    prolog.load("""
        :- table fib/2, sum//1.
        fib(N, F) :- ( N < 2 -> F = N ; A is N-1, B is N-2, fib(A, G), fib(B, H), F is G+H ).
        sum(S) --> sum(A), "+", [D], { S is A+D-0'0 }.
        sum(S) --> [D], { S is D-0'0 }.
    """)
    assert prolog.values("fib(1000, _F), X is _F mod 100000") == ["28875"]
    assert prolog.values("phrase(sum(X), `1+2+3`)") == ["6"]


def test_an_exception_leaves_no_half_filled_table(prolog):
    prolog.load("""
        :- dynamic broken/0.
        broken.
        :- table p/1, q/1.
        p(X) :- q(X).
        q(1).
        q(X) :- p(Y), Y < 3, X is Y+1, ( broken -> throw(up) ; true ).
    """)
    assert prolog.error("p(_)") == "up"
    assert sorted(prolog.values("retract(broken), p(X)")) == ["1", "2", "3"]


def test_what_tables_cannot_do_is_an_error(prolog):
    prolog.load("""
        :- table p/1, w/0, n/1, c/1.
        p(L) :- findall(X, p(X), L).
        w :- tnot(w).
        n(0).
        n(Y) :- n(X), Y is X+1.
        c(X) :- dif(X, 1).
    """)
    assert prolog.error("p(_)").startswith("permission_error(wait_for,incomplete_table,")
    assert prolog.error("w").startswith("permission_error(negate,incomplete_table")
    assert prolog.error("c(_)").startswith("type_error(free_of_attvar")
    assert prolog.error("set_prolog_flag(stack_limit, 1100000), n(_)") == "resource_error(table_space)"


def test_loading_again_forgets_the_tables(prolog, tmp_path):
    source = tmp_path / "t.pl"
    for value in (1, 2):
        source.write_text(f":- table p/1.\np({value}).")
        assert prolog.values(f"consult('{source}'), p(X)") == [str(value)]
