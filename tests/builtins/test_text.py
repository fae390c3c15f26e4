from itertools import product

import pytest


@pytest.mark.parametrize(
    ("goal", "values"),
    [
        ("atom_codes(ab, X)", ["[97,98]"]),
        ("atom_codes(X, [0'1])", ["'1'"]),
        ("atom_chars(1.5, X)", ["['1','.','5']"]),
        ("atom_chars(abc, [a|X])", ["[b,c]"]),
        ('atom_chars(X, "ab")', ["ab"]),
        ("char_code(X, 0x1F600)", ["😀"]),
        ("atom_length('żółć😀', X)", ["5"]),
        ("atom_number('0x1A', X)", ["26"]),
        ("atom_number('1 ', X)", []),
        ("atom_number('²', X)", []),
        ("atom_number(X, -2r3)", ["'-2r3'"]),
        ('number_codes(X, " 123456789012345678901234567890")', ["123456789012345678901234567890"]),
        ('number_codes(1, "01"), X = yes', ["yes"]),
        ('name(X, "12")', ["12"]),
        ('name(X, "12a")', ["'12a'"]),
        ('atom_concat(1, "b", X)', ["'1b'"]),
        ("atom_concat(X, b, ab)", ["a"]),
        ("atom_concat(X, '', ab)", ["ab"]),
        ("atom_concat(X, _, ab)", ["''", "a", "ab"]),
        ("atom_concat(X, X, abab)", ["ab"]),
        ("atom_concat(1.5, X, '1.5x')", ["x"]),
        ('atomic_list_concat([a, "b", 1], X)', ["ab1"]),
        ("atomic_list_concat([a, b], ', ', X)", ["'a, b'"]),
        ("atomic_list_concat(X, -, 'a--1')", ["[a,'','1']"]),
        ("sub_atom(aaa, X, _, _, aa)", ["0", "1"]),
        ("sub_atom_icasechk(aBc, X, bC)", ["1"]),
        ('sub_string("hello", 1, 3, _, X)', ['"ell"']),
        ("upcase_atom('straße é', X)", ["'STRAßE É'"]),
        ("string_lower('AB', X)", ['"ab"']),
        ('string_concat(X, b, "ab")', ['"a"']),
        ("text_concat([a], b, X)", ["[a,b]"]),
        ('text_concat(X, b, "ab")', ['"a"']),
        ("string_chars(X, [])", ['""']),
        ("string_code(2, abc, X)", ["98"]),
        ("string_code(0, abc, X)", []),
        ("string_length([a, b], X)", ["2"]),
        ('number_string(X, " 1.5")', ["1.5"]),
        ('number_string(X, "a")', []),
        ('atom_string(X, "1")', ["'1'"]),
        ("text_to_string(`ab`, X)", ['"ab"']),
        ('split_string("a, b,,c", ",", " ", X)', ['["a","b","","c"]']),
        ('split_string("/a//b/", "/", "/", X)', ['["a","b"]']),
        ('split_string(" a b ", "", " ", X)', ['["a b"]']),
        ('normalize_space(atom(X), " a \\n b ")', ["'a b'"]),
        ("char_type(X, digit(3))", ["'3'"]),
        ("char_type(é, lower(X))", ["'É'"]),
        ("code_type(0'F, xdigit(X))", ["15"]),
        ("code_type(X, white)", ["9", "32"]),
        ("char_type(_, paren(X))", ["')'", "']'", "'}'"]),
        ("char_type(X, to_lower('A'))", ["a"]),
        ("char_type('_', alpha), X = yes", []),
    ],
)
def test_answers(shared_prolog, goal, values):
    assert shared_prolog.values(goal) == values


@pytest.mark.parametrize(
    ("goal", "error"),
    [
        ("atom_codes(_, [0'a|_])", "instantiation_error"),
        ("atom_codes(_, [-1])", "type_error(character_code,-1)"),
        ("atom_chars(_, [a|b])", "type_error(list,[a|b])"),
        ("atom_length(f(x), _)", "type_error(text,f(x))"),
        ('number_codes(_, "1 ")', "syntax_error(illegal_number)"),
        ("atom_concat(a, _, _)", "instantiation_error"),
        ("atomic_list_concat(_, '', a)", "domain_error(non_empty_atom,'')"),
        ("sub_atom(a, -1, _, _, _)", "domain_error(not_less_than_zero,-1)"),
        ("get_string_code(4, abc, _)", "domain_error(range(1,3),4)"),
        ("char_type(a, colour)", "type_error(char_type,colour)"),
    ],
)
def test_errors(shared_prolog, goal, error):
    assert shared_prolog.error(goal) == error


@pytest.mark.parametrize(
    ("goal", "error"),
    [
        ("atom_length(1, _)", "type_error(atom,1)"),
        ("atom_length(a, -1)", "domain_error(not_less_than_zero,-1)"),
        ("atom_concat(a, 2, _)", "type_error(atom,2)"),
        ("atom_codes(_, [a])", "representation_error(character_code)"),
        ("number_chars(_, [49])", "type_error(character,49)"),
    ],
)
def test_iso_errors(prolog, goal, error):
    assert prolog.error(f"set_prolog_flag(iso, true), {goal}") == error


@pytest.mark.parametrize(
    "goal", ["atom_codes(_, L)", "atomic_list_concat(L, _)", "string_length(L, _)", "number_codes(_, L)"]
)
def test_a_cyclic_list_is_a_type_error(shared_prolog, goal):
    assert shared_prolog.holds(
        f"\\+ \\+ (L = [49|L], catch(({goal}, fail), error(type_error(_, _), _), true))"
    )


def test_sub_atom_agrees_with_slicing_in_every_mode(shared_prolog):
    text = "aba"
    parts = [(b, n, 3 - b - n, text[b : b + n]) for b in range(4) for n in range(4 - b)]
    counts = [None, 0, 1, 3, 4]
    for given in product(counts, counts, counts, [None, "", "a", "ba"]):
        bindings = "".join(f"{n} = {v!r}, " for n, v in zip("BLAS", given, strict=True) if v is not None)
        found = shared_prolog.values(f"{bindings}sub_atom(aba, B, L, A, S), X = B-L-A")
        wanted = [p for p in parts if all(g is None or g == v for g, v in zip(given, p, strict=True))]
        assert found == [f"{b}-{n}-{a}" for b, n, a, _ in wanted], given


@pytest.mark.parametrize("text", ["", "a", "abab", "aaa", "é😀é"])
def test_sub_atom_gives_the_matching_parts_in_order_in_every_mode(shared_prolog, text):
    size = len(text)
    parts = [(b, e - b, size - e, text[b:e]) for b in range(size + 1) for e in range(b, size + 1)]
    counts = [None, 0, 1, 2, 9, 2**70]
    for given in product(counts, counts, counts, [None, "", "a", "ab", "aa", "é"]):
        known = [
            f"{name} = {value!r}, " for name, value in zip("BLAS", given, strict=True) if value is not None
        ]
        found = shared_prolog.values(
            f"{''.join(known)}sub_atom('{text}', B, L, A, S), atom_codes(S, _C), X = [B,L,A,_C]"
        )
        matching = [part for part in parts if all(g in (None, p) for g, p in zip(given, part, strict=True))]
        assert found == [str([*part[:3], list(map(ord, part[3]))]).replace(" ", "") for part in matching], (
            given
        )
