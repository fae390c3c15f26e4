import random

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from clp.syntax.numerals import format_fixed
from clp.syntax.operators import standard_operators
from clp.syntax.reader import ReadOptions, read_term
from clp.syntax.writer import WriteOptions, format_term
from clp.terms import CONS, String, Struct, rational


def rewritten(text, **options):
    operators = standard_operators()
    return format_term(read_term(text, ReadOptions(operators)).term, WriteOptions(operators, **options))


@pytest.mark.parametrize(
    "text",
    [
        "a:-b,c;d->e",
        "['A b',- 1,1- -1,- -a,(a:-b,c),'x\\ny',{a}]",
        "f(-,(a,b),[-|-],(-)-(-),- (-),\\+ (a,b),-[a],- (a+b))",
        "f(a is [b],f(a)mod(b+c),1-(2-3),(- 1)^2,-1^2,2** -1)",
        "f(',','|',;,!,[],{},'','.','/*','%',é,'É','\\x1B\\')",
        "[1.0e+15,100000000000000.0,1.0e-5,0.0001,1.234567890123456e+15,1.0e+100,-1r3]",
        "[in-1,out-2,X in 1..3]",
    ],
)
def test_writeq_gives_back_this_text(text):
    assert rewritten(text, quoted=True) == text


@pytest.mark.parametrize(
    ("text", "options", "written"),
    [
        ("f('A b', \"s\")", {}, "f(A b,s)"),
        ("f('$VAR'(1), '$VAR'(27), '$VAR'(x))", {"numbervars": True}, "f(B,B1,$VAR(x))"),
        ("f([a,b], (c,d))", {"spacing_next_argument": True}, "f([a, b], (c, d))"),
        ("[1,2,3,4]-f(g(h(i)))", {"max_depth": 4}, "[1,2|...]-f(g(h(...)))"),
        ("a=b", {"priority": 699}, "(a=b)"),
        ("[-(1), -(1^2), -a]", {"iso": True}, "[- (1),- (1^2),-a]"),
    ],
)
def test_options(text, options, written):
    assert rewritten(text, **options) == written


NAMES = st.sampled_from(["a", "e", "in", "mod", "dynamic", "a b", "-", "+", "*", "=", "\\+", "#", ";", "!"])
ATOMS = NAMES | st.sampled_from([",", "|", "[]", "{}", CONS, "/*", ""]) | st.text(max_size=3)
NUMBERS = (
    st.integers(-2, 2)
    | st.integers()
    | st.floats(allow_nan=False)
    | st.builds(rational, st.integers(-9, 9), st.integers(1, 9))
)
TERMS = st.recursive(
    ATOMS | NUMBERS | st.builds(String, st.text(max_size=3)),
    lambda terms: st.builds(Struct, ATOMS | NAMES, st.lists(terms, min_size=1, max_size=2).map(tuple)),
    max_leaves=8,
)
DEFINITIONS = st.tuples(
    st.sampled_from([0, 200, 500, 999, 1000, 1200]),
    st.sampled_from(["fx", "fy", "xf", "yf", "xfx", "xfy", "yfx"]),
    NAMES,
)


@settings(max_examples=400, derandomize=True, deadline=None, database=None)
@given(TERMS, st.lists(DEFINITIONS, max_size=5), st.booleans())
def test_writeq_reads_back_as_the_same_term(term, definitions, ignore_ops):
    operators = standard_operators()
    for definition in definitions:
        operators.define(*definition)
    text = format_term(term, WriteOptions(operators, quoted=True, ignore_ops=ignore_ops))
    assert read_term(text, ReadOptions(operators)).term == term, text


def test_fixed_places_round_as_python_does():
    generator = random.Random(5)
    for _ in range(5000):
        number = generator.randint(-(10**7), 10**7) / 10 ** generator.randint(0, 9)
        places = generator.randint(0, 10)
        assert format_fixed(number, places) == f"{number:.{places}f}"
