import pytest


@pytest.mark.parametrize(
    ("goal", "text"),
    [
        (
            "write(['A b', \"s\", '$VAR'(1)]), nl, writeq('A b'), tab(1+1), writeln(x)",
            "[A b,s,B]\n'A b'  x\n",
        ),
        ("write_canonical([X, _, X, 'B'+1, '$VAR'('A')])", "[A,_,A,+('B',1),'$VAR'('A')]"),
        ("write_term(f(X), [variable_names(['Y'=X]), fullstop(true), nl(true)])", "f(Y).\n"),
        ("write_term([1,2,3,4], [max_depth(3)]), write_term([a], [dotlists(true)])", "[1,2|...].(a,[])"),
        ("X = f(X), print(X)", "@(_S1,[_S1=f(_S1)])"),
    ],
)
def test_writing(shared_prolog, goal, text):
    assert shared_prolog.output(goal) == text


def test_print_lets_portray_write_any_part(prolog):
    prolog.load("portray(secret(_)) :- write(hidden).")
    assert prolog.output("print(f('A', [secret(1)]))") == "f('A',[hidden])"


def test_read_term_describes_the_term(shared_prolog):
    answer = shared_prolog.once(
        'open_string("a.\\n  f(X, Y, X, _).", _S), read(_S, _),'
        "read_term(_S, f(1,2,_,3), [variable_names(N), singletons(S), variables(V), term_position(_P)]),"
        "stream_position_data(line_count, _P, L), stream_position_data(line_position, _P, C), read(_S, E)"
    )
    assert answer == {
        "N": "['X'=1,'Y'=2]",
        "S": "['Y'=2]",
        "V": "[1,2,3]",
        "L": "2",
        "C": "2",
        "E": "end_of_file",
    }


def test_reading_goes_on_after_a_syntax_error(shared_prolog):
    goal = 'open_string("a b. c.", _S), catch(read(_S, _), error(E, _), true), read(_S, X)'
    assert shared_prolog.once(goal) == {"E": "syntax_error(operator_expected)", "X": "c"}


def test_terms_and_text_convert_both_ways(shared_prolog):
    goal = "term_to_atom(f('A'), A), term_string(T, \"1+2\"), atom_to_term('g(X)', g(1), B)"
    assert shared_prolog.once(goal) == {"A": "'f(\\'A\\')'", "T": "1+2", "B": "['X'=1]"}


def test_operators_belong_to_their_module(prolog):
    prolog.load(":- module(m, []). :- op(200, xfy, near).")
    assert prolog.values("current_op(X, _, m:near)") == ["200"]
    assert not prolog.holds("current_op(_, _, near)")
    assert prolog.output(
        "op(700, xfx, [near]), writeq(near(a, b)), op(0, xfx, near), writeq(near(a, b))"
    ) == ("a near bnear(a,b)")


@pytest.mark.parametrize(
    ("goal", "error"),
    [
        ("op(1201, xfx, a)", "domain_error(operator_priority,1201)"),
        ("op(200, yfy, a)", "domain_error(operator_specifier,yfy)"),
        ("op(200, xfx, ',')", "permission_error(modify,operator,',')"),
        ("op(200, xfx, [a|_])", "instantiation_error"),
        ("write_term(a, [quoted(maybe)])", "type_error(bool,maybe)"),
    ],
)
def test_wrong_arguments(shared_prolog, goal, error):
    assert shared_prolog.error(goal) == error


def test_the_iso_flag_makes_options_and_operators_strict(prolog):
    assert prolog.output("write_term(a, [colour(red)])") == "a"
    assert prolog.holds("set_prolog_flag(iso, true)")
    assert prolog.error("write_term(a, [colour(red)])") == "domain_error(write_option,colour(red))"
    assert prolog.error("op(200, xf, +)") == "permission_error(create,operator,+)"
    assert prolog.output("write_canonical([a])") == "'.'(a,[])"


def test_character_conversion_spares_quoted_text(prolog):
    prolog.load(":- char_conversion(&, ','), set_prolog_flag(char_conversion, true).\np(a & '&').")
    assert prolog.once("p(X, Y)") == {"X": "a", "Y": "&"}


def test_a_syntax_error_in_text_shows_the_text(run_clp):
    assert 'at character 3 of "a b"' in run_clp("-g", "term_to_atom(_, 'a b')", "-t", "halt").stderr


def test_reading_follows_each_change_of_a_flag(prolog):
    read = "term_to_atom(X, '\"a\"')"
    for form, expected in (("codes", "[97]"), ("atom", "a"), ("string", '"a"')):
        assert prolog.values(f"set_prolog_flag(double_quotes, {form}), {read}") == [expected]
    assert prolog.values(f"term_string(_, '\"a\"', [double_quotes(codes)]), {read}") == ['"a"']


def test_read_options_describe_the_term_before_it_is_unified(shared_prolog):
    assert shared_prolog.values("read_term_from_atom('f(A, B)', f(1, 2), [variables(X)])") == ["[1,2]"]


def test_a_variable_has_one_name_with_and_without_portray(prolog):
    prolog.load("portray(secret) :- write(hidden).")
    assert prolog.holds("T = f(_, -(_)), format(atom(A), '~q', [T]), format(atom(A), '~p', [T])")


@pytest.mark.needs_speed
def test_deep_terms_go_to_text_and_back(shared_prolog):
    build = "length(_L, 50000), foldl([_, T, f(T+1, [a])]>>true, _L, x, _Term)"
    assert shared_prolog.holds(
        f"{build}, term_string(_Term, _Text), term_string(_Back, _Text), _Back == _Term"
    )


def test_an_operator_is_found_by_name_or_by_kind(shared_prolog):
    assert shared_prolog.values("current_op(_P, _K, -), X = _P-_K") == ["200-fy", "500-yfx"]
    assert shared_prolog.values("current_op(X, yfx, -)") == ["500"]
    assert shared_prolog.values("current_op(X, xfx, -) ; current_op(X, X, mod)") == []
