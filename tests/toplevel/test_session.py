import pytest

from clp.toplevel.wrapping import wrapped


@pytest.mark.parametrize(
    ("query", "answer"),
    [
        ("true.", ["true."]),
        ("member(X, [1,2]), X < 2.", ["X = 1 ;", "false."]),
        ("X = Y, Y = Z.", ["X = Y,", "Y = Z."]),
        ("length(L, 2), X = L-_.", ["L = [_A, _B],", "X = [_A, _B]-_."]),
        ("length(L, 1), X = L-_A.", ["L = [_B],", "X = [_B]-_A."]),
        ("X = f(X), Y = [1|Y].", ["X = f(X),", "Y = [1|Y]."]),
        ("X = (a :- b), Y = (-), Z = @@ .", ["X = (a:-b),", "Y = (-),", "Z = @@ ."]),
        ("dif(X, f(_)).", ["dif(X, f(_))."]),
        ("X #> 1, Y = X.", ["X = Y,", "Y in 2..sup."]),
        ("write(partial).", ["partial", "true."]),
        ("?- X = 1.", ["X = 1."]),
        ("set_prolog_flag(toplevel_print_anon, false), _X = 1, Y = 2.", ["Y = 2."]),
    ],
)
def test_an_answer_is_printed(piped, query, answer):
    assert piped(query) == answer


@pytest.mark.parametrize(
    "query",
    [
        "X = 'a b', Y = \"s\", Z = [- 1, -(1), -(-(a)), 1 - -1, (a,b), {c}, '$VAR'(1)].",
        "X = g(Y, Z), Z = h(Z, Y), dif(Y, 1).",
        "length(L, 2), L ins 0..5, all_different(L), L = [X|_].",
    ],
)
def test_an_answer_reads_back_as_itself(piped, query):
    answer = piped(query)
    assert sorted(line[:-1] for line in answer) == sorted(line[:-1] for line in piped("\n".join(answer)))


def test_a_cycle_without_a_name_gets_one(prolog, piped):
    prolog.load("knot(g(K)) :- K = f(K).")
    assert piped("knot(X).") == ["X = g(_A),", "_A = f(_A)."]


def test_a_goal_keeps_its_module_where_user_means_another(prolog, piped):
    prolog.load("in(_, _).")
    assert piped("X #> 1.") == ["clpfd:(X in 2..sup)."]


def test_the_toplevel_outlives_errors(prolog, piped):
    prolog.load(":- set_prolog_flag(stack_limit, 4000000).  p :- p, p.")
    lines = piped("foo(.\nthrow(x).\np.\na :- b.\nX = 1.\nunfinished(")
    for expected in ("Syntax error", "Unhandled exception: x", "stack_overflow", "[user]", "X = 1.", "ends"):
        assert any(expected in line for line in lines), expected


def test_a_query_reads_the_lines_after_its_own(piped):
    text = "[user].\np(1).\nend_of_file.\nread_line_to_string(user_input, S), p(X).\nhello"
    assert piped(text) == ["true.", 'S = "hello",', "X = 1."]


def test_piped_input_gets_answers_and_nothing_else(run_clp):
    done = run_clp(input="X #= 1+2.\nhalt(4).\nX = unreached.\n")
    assert (done.stdout, done.stderr, done.returncode) == ("X = 3.\n\n", "", 4)


def test_the_store_lasts_through_collections_failures_and_undo(piped):
    lines = piped(
        """store(on). L = [X,Y], L ins 0..9. X #> Y.
        numlist(1, 1000, _), garbage_collect, Y #> 7. X = 0. throw(X). undo. undo. store(off). X = a."""
    )
    assert lines[lines.index("Y = 8,") :] == [
        *["Y = 8,", "X = 9.", "false.", "ERROR: Unhandled exception: 9"],
        "% Undone: numlist(1, 1000, _), garbage_collect, Y#>7",
        *["L = [X, Y],", "X in 1..9,", "Y in 0..8,", "Y#<X."],
        *["% Undone: X#>Y", "L = [X, Y],", "X in 0..9,", "Y in 0..9.", "true.", "X = a."],
    ]


def test_a_kept_chr_constraint_keeps_the_names_of_its_variables(prolog, piped):
    prolog.load(":- use_module(library(chr)).  :- chr_constraint near/2.")
    assert piped("store(on). near(A, B). X = 1.")[-2:] == ["X = 1,", "near(A, B)."]


def test_a_program_may_have_its_own_store_and_why(prolog, piped):
    prolog.load("store(shop).  why :- write(because).")
    assert piped("store(X). why.") == ["X = shop.", "because", "true."]


def test_wrapping_keeps_rows_whole_and_quotes_unbroken():
    assert wrapped("R = [[1, 2, 3], [4, 5, 6], ['a, b', 9]]", 20) == (
        "R = [[1, 2, 3],\n     [4, 5, 6],\n     ['a, b', 9]]"
    )
