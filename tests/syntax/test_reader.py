import random

import pytest

from clp.syntax.operators import Operators, standard_operators
from clp.syntax.reader import Reader, ReadError, ReadOptions, parse_number, read_term
from clp.syntax.writer import WriteOptions, format_term
from clp.terms import Rational, split_list


def canonical(text, **flags):
    operators = standard_operators()
    term = read_term(text, ReadOptions(operators, **flags)).term
    return format_term(term, WriteOptions(operators, quoted=True, ignore_ops=True))


def load(text):
    """Each clause as text, or its error."""
    operators = standard_operators()
    reader, results = Reader(text, "f.pl"), []
    while True:
        try:
            reading = reader.read(ReadOptions(operators))
        except ReadError as error:
            results.append(error)
            continue
        if reading is None:
            return results
        results.append(format_term(reading.term, WriteOptions(operators, quoted=True)))


@pytest.mark.parametrize(
    ("text", "term"),
    [
        ("a:-b,c;d->e", ":-(a,;(','(b,c),->(d,e)))"),
        ("1-2-3^4^5", "-(-(1,2),^(3,^(4,5)))"),
        ("[-1, - 1, -(1), a -1, -1^2, - 1^2]", "[-1,-(1),-(1),-(a,1),^(-1,2),-(^(1,2))]"),
        ("f(a:-b, c|d)", "f(:-(a,b),'|'(c,d))"),
        ("[a,b|T]", "[a,b|T]"),
        ("f('[]', [ ], { }, {a,b}, '[|]'(a,[]), [](a))", "f([],[],{},{','(a,b)},[a],[](a))"),
        ("- = -", "=(-,-)"),
        ("- = *", "=(-,*)"),
        ("['-'-1, '+'-2]", "[-(-,1),-(+,2)]"),
        ("f(dynamic, table-1, in, [ins|in])", "f(dynamic,table(-1),in,[ins|in])"),
        ("X = table-1", "=(X,-(table,1))"),
        ("dynamic in/2, table/1", "dynamic(','(/(in,2),/(table,1)))"),
        ("\\+ in(X), \\+ in, # = in", "','(\\+(in(X)),','(\\+(in),=(#,in)))"),
        ("X = \\+ a, b", "','(=(X,\\+(a)),b)"),
        ("#X in 1..3 #<==> B", "#<==>(in(#(X),..(1,3)),B)"),
        ("[0'a, 0''', 0' , 0'\\n, 0xfF, 0o17, 0b11, 36'z]", "[97,39,32,10,255,15,3,35]"),
        ("[1_000_000, 1 000 000, 2r4, -4r2, 1e3, 1.5E-3]", "[1000000,1000000,1r2,-2,1000.0,0.0015]"),
        ("[1.0Inf, -1.0Inf, 1.5NaN, -0.0]", "[1.0Inf,-1.0Inf,1.5NaN,-0.0]"),
        ("[9223372036854775808, 36'zzzzzzzzzzzzz]", "[9223372036854775808,170581728179578208255]"),
        ("'a''b\\x41\\\\101\\\\u00e9\\s\\\nc\\c  d'", "'a\\'bAAé cd'"),
        ('f("a""b", `ab`)', 'f("a\\"b",[97,98])'),
        ("größe(Ä, 日本, →)", "größe(Ä,日本,→)"),
        ("a /* x */ + % y\n\u00a0b", "+(a,b)"),
    ],
)
def test_text_reads_as_term(text, term):
    assert canonical(text) == term


@pytest.mark.parametrize(("form", "term"), [("codes", "[97,98]"), ("chars", "[a,b]"), ("atom", "ab")])
def test_double_quotes_follow_the_flag(form, term):
    assert canonical('"ab"', double_quotes=form) == term


def test_iso_reads_dot_as_the_list_cell_and_extra_operators_as_atoms():
    assert canonical("f('.'(a,[]), - 1, X = table, -, [-])", iso=True) == "f([a],-1,=(X,table),-,[-])"


@pytest.mark.parametrize(
    "text",
    ["f(a:-b)", "X = \\+a", "- = a", "1e3", "1r3", "1_000", "'\\e'", "'\\x41'", "'a\nb'", "f()", "0''"],
)
def test_iso_refuses_extensions(text):
    canonical(text)
    with pytest.raises(ReadError):
        canonical(text, iso=True)


def test_a_reading_has_variables_and_a_place():
    reading = Reader("#!/bin/clp\n% c\n  p(X, Y, _, _Z, X).", line=10).read(ReadOptions(standard_operators()))
    assert list(reading.variable_names) == ["X", "Y", "_Z"]
    assert reading.term.args[0] is reading.term.args[4]
    assert (reading.singletons, reading.line, reading.column) == (["Y"], 12, 3)


def test_a_module_hides_an_operator_without_touching_its_parent():
    parent = standard_operators()
    child = Operators(parent)
    child.define(0, "xfx", "in")
    assert (child.infix("in"), parent.infix("in"), child.infix("is")) == (None, (700, "xfx"), (700, "xfx"))
    assert set(parent.visible()) - set(child.visible()) == {(700, "xfx", "in")}


@pytest.mark.parametrize(
    ("text", "place", "words"),
    [
        ("a(1)\nb(2).\nok.", (1, 5), "missing full stop"),
        ("a :- b\n  c.\nok.", (1, 7), "missing comma or full stop"),
        ("a :- write(‘x’).\nok.", (1, 12), "curly quote"),
        ("a :- write('x).\nok.", (1, 12), "not closed"),
        ("a :- f(b, [c).\nok.", (1, 13), "expected `]`"),
        ("a :- f(b,\n c.\nok.", (1, 7), "no matching `)`"),
        ("a = b = c.\nok.", (1, 7), "priority clash"),
        ("X = Y.key.\nok.", (1, 6), "dicts"),
        ("X = point{a:1}.\nok.", (1, 5), "dicts"),
        ("a('c:\\data. x').\nok.", (1, 6), "unknown escape"),
        ("a :- b, .\nok.", (1, 9), "term is missing"),
    ],
)
def test_an_error_names_cause_and_place_and_reading_goes_on(text, place, words):
    error, following = load(text)
    assert ((error.line, error.column), following) == (place, "ok")
    assert words in error.message


def test_a_stray_quote_does_not_swallow_the_clauses_up_to_the_next():
    error, *rest = load("a('x).\nb.\nc('y').\n")
    assert (error.line, error.column, rest) == (1, 3, ["b", "c(y)"])


def test_a_report_points_at_the_place():
    assert load("ok.\n\tf(a b).")[1].report().splitlines() == [
        "f.pl:2:6: Syntax error: expected an operator or a comma before `b`",
        "\tf(a b).",
        "\t    ^",
    ]


@pytest.mark.parametrize("text", ["a", "f(a,", "'a.\n", "a /* b. ", "a b", "X = 0'"])
def test_a_clause_cut_short_is_incomplete(text):
    assert load(text)[0].incomplete


def test_a_faulty_clause_with_its_full_stop_is_complete():
    assert not load("f(a. ")[0].incomplete


def test_number_text():
    texts = [" 12", "-1r3", "+2.5", "0'a", "1 ", "1.", "- 1", "a", "", "'"]
    assert [parse_number(text) for text in texts] == [12, Rational(-1, 3), 2.5, 97] + [None] * 6


def test_long_and_deep_terms():
    options = ReadOptions(standard_operators())
    assert len(split_list(read_term(str(list(range(20000))), options).term)[0]) == 20000
    for text in ["f(" * 20000 + "a" + ")" * 20000, "[" * 20000 + "]" * 20000, "9" * 20000]:
        assert canonical(text) == text


def test_random_text_gives_terms_or_syntax_errors():
    pieces = [
        *"()[]{}|,'\"`\\%.-+ \n_0179aeXr#é“\0\ud800",
        "/*",
        "*/",
        "0'",
        "0x",
        ". ",
        ":-",
        "in",
        "\\x",
        "\\u",
    ]
    generator = random.Random(1)
    operators = standard_operators()
    for _ in range(5000):
        text = "".join(generator.choices(pieces, k=generator.randrange(14)))
        reader, options = Reader(text), ReadOptions(operators, iso=generator.random() < 0.3)
        while reader.position < len(text):
            before = reader.position
            try:
                reader.read(options)
            except ReadError as error:
                assert error.report().endswith("^")
            assert reader.position > before, text
