import pytest


@pytest.mark.parametrize(
    ("goal", "text"),
    [
        ("""format("~w ~q ~a ~s ~p~n", ['A b', 'A b', 1, `hi`, 'C'])""", "A b 'A b' 1 hi 'C'\n"),
        ('format("~k ~W", [[a+b], f(a,b), [spacing(next_argument)]])', "[+(a,b)] f(a, b)"),
        ('format("~w", hello), format("~i~~~2c~*c", [x, 65, 3, 66])', "hello~AABBB"),
        (
            'format("~d ~2d ~2d ~D ~2D ~I", [1+2, 5, -314, -1234567, 123456, 10000])',
            "3 0.05 -3.14 -1,234,567 1,234.56 10_000",
        ),
        ('format("~8r ~16r ~16R", [64, 255, -255])', "100 ff -FF"),
        (
            'format("~2f ~0f ~3f ~1f ~2f", [3.14159, 5r2, -2r3, 10**25+1, inf])',
            "3.14 3 -0.667 10000000000000000000000001.0 inf",
        ),
        (
            'format("~2e ~2e ~1e ~e ~g", [1.5, 9999, 1r300, 0, 0.5])',
            "1.50e+00 1.00e+04 3.3e-03 0.000000e+00 0.5",
        ),
        ('format("~w~t~4|~t~w~4+~t~w~t~4+~`-t~15|", [a, b, c])', "a      b c  ---"),
        ('format("abcdef~3|x~4+y")', "abcdefx   y"),
        ('write(ab), format("~t~w~5|", [c])', "ab  c"),
        ('format("~Na~N~Nb~2n")', "a\nb\n\n"),
        ('format("~t~@~4|", [write(a)])', "   a"),
    ],
)
def test_directives(shared_prolog, goal, text):
    assert shared_prolog.output(goal) == text


@pytest.mark.parametrize(
    ("goal", "error"),
    [
        ('format("~w ~w", [a])', "format('not enough arguments')"),
        ('format("~w", [a, b])', "format('too many arguments')"),
        ('format("~d", [1.0])', "format_argument_type(d,1.0)"),
        ('format("~z", [a])', "existence_error(format_character,z)"),
        ('format("~99999999f", [1r3])', "resource_error(memory)"),
        ('format("~40r", [1])', "domain_error(radix,40)"),
        ('format("~99999999999999n")', "resource_error(memory)"),
        ('format(foo(_), "a", [])', "type_error(output,foo(_A))"),
    ],
)
def test_bad_formats(shared_prolog, goal, error):
    assert shared_prolog.error(goal) == error


def test_output_is_collected_in_each_form(shared_prolog):
    goal = (
        'format(atom(A), "a", []), format(codes(C, T), "a", []), T = [], with_output_to(string(S), write(a))'
    )
    assert shared_prolog.once(goal) == {"A": "a", "C": "[97]", "T": "[]", "S": '"a"'}


def test_output_is_restored_after_failure_or_an_exception(shared_prolog):
    goal = "\\+ with_output_to(atom(_), fail), catch(with_output_to(atom(_), throw(x)), x, write(back))"
    assert shared_prolog.output(goal) == "back"
