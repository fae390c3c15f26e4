"""GNU Prolog's dialect."""

import pytest


@pytest.fixture(scope="module")
def gnu(new_session):
    return new_session().load(":- use_module(library(gnu_fd)).")


@pytest.mark.parametrize(
    ("goal", "values"),
    [
        ("X #= -1", []),
        ("X * X #= 16", ["4"]),
        ("X #=# 2 ** 40 / 4", [str(2**38)]),
        ("X #= 7 / 2", []),
        ("X #= dist(2, 7) + (2 - 5)", ["2"]),
        ("3 #= quot_rem(7, 2, X)", ["1"]),
        ("fd_domain(Y, -3, 3), Y #\\= 1, fd_dom(Y, X)", ["[0,2,3]"]),
        ("fd_domain([X], [5,2]), fd_labeling(X)", ["2", "5"]),
        ("X #> 3, once(fd_labeling([X]))", ["4"]),
        ("fd_domain(X, 1, 5), fd_labeling(X, [value_method(middle)])", list("32415")),
        ("fd_domain(X, 1, 6), fd_labeling(X, [value_method(limits), variable_method(ff)])", list("162534")),
        (
            "fd_domain([A,B], 1, 3), fd_all_different([A,B]), once(fd_labeling([A,B], [backtracks(X)]))",
            ["0"],
        ),
        ("X #<=> 3 #># 2", ["1"]),
        ("X ## 1", ["0"]),
        ("1 #\\==> X", ["0"]),
        ("X #\\/\\ 1", ["0"]),
        ("X #\\\\/ _", ["0"]),
        ("1 #= 2 #\\/ X #= 3 #/\\ 1", ["3"]),
        ("fd_cardinality([1 #= 1, 2 #= 1, 3 #> 2], X)", ["2"]),
        ("fd_only_one([X #= 1, 1 #= 2])", ["1"]),
        ("fd_reified_in(3, 1, 4, X)", ["1"]),
        ("fd_domain(X, 120, 140), fd_prime(X), fd_labeling(X)", ["127", "131", "137", "139"]),
        ("fd_domain(X, 0, 5), fd_not_prime(X), fd_labeling(X)", ["0", "1", "4"]),
        ("fd_domain([A,B], 1, 5), A + B #>= 7, X #= 2*A + B, fd_minimize(fd_labeling([A,B]), X)", ["9"]),
        ("fd_domain(A, 1, 5), X #=< 2*A, fd_maximize(fd_labeling(A), X)", ["10"]),
        ("fd_element(X, [3,4,5], 4)", ["2"]),
        ("fd_relationc([[1,2],[3,4]], [1,X])", ["3"]),
        ("fd_domain(X, 1, 2), fd_atmost(1, [1,X], 1)", ["2"]),
        ("fd_exactly(2, [X,7,3], 7)", ["7"]),
    ],
)
def test_gnu_programs_mean_the_same(gnu, goal, values):
    assert gnu.values(goal) == values


def test_an_unknown_option_is_an_error(gnu):
    assert gnu.error("fd_labeling([], [foo])") == "domain_error(fd_labeling_option,foo)"


def test_the_dialect_stays_out_of_other_programs(prolog):
    assert prolog.values("X #= -1") == ["-1"]
    assert prolog.values("Y in 1..2, fd_dom(Y, X)") == ["1..2"]
