import pytest


@pytest.mark.parametrize(
    ("expression", "value"),
    [
        ("-7 // 2", "-3"),
        ("-7 div 2", "-4"),
        ("-7 mod 2", "1"),
        ("-7 rem 2", "-1"),
        ("4 / 2", "2"),
        ("1 / 2", "0.5"),
        ("1r2 + 1r2", "1"),
        ("1r3 * 1.5", "0.5"),
        ("2 ** -1", "0.5"),
        ("(-1) ^ -3", "-1"),
        ("8 ** 1r3", "2"),
        ("(2r3) ** -2", "9r4"),
        ("round(-2.5)", "-3"),
        ("round(0.49999999999999994)", "0"),
        ("truncate(1.0e20)", "100000000000000000000"),
        ("ceiling(-1r2)", "0"),
        ("rationalize(0.1)", "1r10"),
        ("max(1, 1.0)", "1.0"),
        ("min(1r2, 0.6)", "1r2"),
        ("-1 >> 1000", "-1"),
        ("1 << -1", "0"),
        ("msb(2**100)", "100"),
        ("powm(2, 10, 7)", "2"),
        ("(10**5000 * 10**5000) // 10**9999", "10"),
        ("(10**400 + 1) / 10**399", "10.0"),
        ('"a" + [1]', "98"),
        ("inf + 1", "1.0Inf"),
        ("roundtoward(1 / 3.0, to_positive)", "0.33333333333333337"),
    ],
)
def test_value_is_the_same_compiled_and_called(prolog, expression, value):
    prolog.load(f"value(X) :- X is {expression}.")
    assert prolog.values(f"value(X) ; X is {expression}") == [value, value]


@pytest.mark.parametrize(
    ("expression", "error"),
    [
        ("_ + 1", "instantiation_error"),
        ("foo(_)", "type_error(evaluable,foo/1)"),
        ("a + 1", "type_error(evaluable,a/0)"),
        ("1 // 0", "evaluation_error(zero_divisor)"),
        ("1 / 0.0", "evaluation_error(zero_divisor)"),
        ("0.0 / 0", "evaluation_error(undefined)"),
        ("1.0 mod 2", "type_error(integer,1.0)"),
        ("sqrt(-1)", "evaluation_error(undefined)"),
        ("1.0e308 * 10", "evaluation_error(float_overflow)"),
        ("float(10**400)", "evaluation_error(float_overflow)"),
        ("2 ** (10**12)", "resource_error(memory)"),
        ("1 << (10**30)", "resource_error(memory)"),
    ],
)
def test_error_is_the_same_compiled_and_called(prolog, expression, error):
    prolog.load(f"value(X) :- X is {expression}.")
    assert prolog.error("value(_)") == prolog.error(f"_ is {expression}") == error


def test_comparison_is_exact(shared_prolog):
    assert shared_prolog.holds(
        "2**53 + 1 > 2.0**53, 1r3 > 1/3.0, 10**400 > 1.0e308, 10**400 < inf, 1r3 > -inf"
    )
    assert shared_prolog.holds("nan =\\= nan, \\+ nan =:= nan, \\+ nan < 1, \\+ nan >= 1")


def test_standard_order(shared_prolog):
    goal = 'msort([f(a), b, "s", 2, 1r2, 1.0, 1, 0.0, -0.0, g(a, a), 100000000000000000000], X)'
    assert shared_prolog.values(goal) == ['[-0.0,0.0,1r2,1.0,1,2,100000000000000000000,"s",b,f(a),g(a,a)]']
