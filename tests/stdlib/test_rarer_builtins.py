import random

import pytest


@pytest.mark.parametrize(
    ("goal", "values"),
    [
        ("findnsols(2, _N, between(1, 5, _N), X)", ["[1,2]", "[3,4]", "[5]"]),
        ("findnsols(2, _N, between(1, 4, _N), X)", ["[1,2]", "[3,4]"]),
        ("findnsols(2, _, fail, X)", ["[]"]),
        ("functor(X, f, 0, compound) ; functor(f, _, _, X)", ["f()", "atom"]),
        ("copy_term([_A], f(_A, _B), _, _C), X = _A-_B-_C", ["_A-_B-f(_C,_B)"]),
        ("X is round(1000 * (-7)**(1r3))", ["-1913"]),
        ('string_bytes("é", X, utf8) ; string_bytes(X, [195, 169], utf8)', ["[195,169]", '"é"']),
        ("member(X, ['a.pl', 'a.c', 'a.h']), wildcard_match('*.{pl,c}', X)", ["'a.pl'", "'a.c'"]),
        ("ht_new(_T), ht_put(_T, a, 1), ( ht_put(_T, a, 2) ; true ), ht_get(_T, a, X)", ["2", "1"]),
        ("trie_new(_T), ( trie_insert(_T, f(_), 1), fail ; trie_lookup(_T, f(_), X) )", ["1"]),
        ("to_lower(X, 0'a), ( X > 96, ! ; true )", ["65", "97"]),
        ("phrase(utf8_codes([X]), [195, 169, 97], [97])", ["233"]),
        (
            "phrase(utf8_codes(X), [97, 226, 130, 172]) ; phrase(utf8_codes([233]), X)",
            ["[97,8364]", "[195,169]"],
        ),
        ("concurrent_maplist(succ, [1, 2], X)", ["[2,3]"]),
        ("format_to_codes('~w', [a], _Codes), read_from_chars(_Codes, X)", ["a"]),
        ("message_to_string(format('~w!', [a]), X)", ['"a!"']),
    ],
)
def test_answers(shared_prolog, goal, values):
    assert shared_prolog.values(goal) == values


@pytest.mark.parametrize(
    ("goal", "error"),
    [
        ("to_upper(foo, _)", "type_error"),
        ("is_absolute_file_name(f(x))", "type_error"),
        ("style_check(singleton)", "type_error"),
        ("load_files(none, silent)", "type_error"),
        ("stream_to_lazy_list(none, _)", "domain_error"),
        ("set_module(_)", "instantiation_error"),
        ("default_module(_, _)", "instantiation_error"),
        ("add_import_module(_, user, start)", "instantiation_error"),
        ("dynamic([p/1], [_])", "instantiation_error"),
        ("create_prolog_flag(mine, _, [])", "instantiation_error"),
    ],
)
def test_a_wrong_argument_is_refused(shared_prolog, goal, error):
    assert shared_prolog.values(f"catch({goal}, error(_E, _), functor(_E, X, _))") == [error]


def test_every_predicate_with_a_property_is_found(prolog):
    prolog.load(":- dynamic a/0, b/0.")
    assert sorted(prolog.values("predicate_property(X, dynamic), memberchk(X, [a, b])")) == ["a", "b"]


def test_a_wide_term_is_printed_on_several_lines(shared_prolog):
    output = shared_prolog.output("print_term(f([alpha, beta], g(x)), [right_margin(12)])")
    assert output == "f([ alpha,\n    beta\n  ],\n  g(x))"


def test_colours_are_for_terminals_only(shared_prolog):
    assert shared_prolog.output("ansi_format([bold], '~w', [a])") == "a"


def test_a_predicate_can_be_an_arithmetic_function(prolog):
    prolog.load(
        ":- arithmetic_function(twice/1).\ntwice(X, Y) :- Y is 2*X.\n"
        "p(X) :- X is twice(twice(1+1))+1, twice(X) > 17."
    )
    assert prolog.values("p(X)") == ["9"]


def test_red_black_trees_behave_as_ordered_maps(shared_prolog):
    generator, model, steps = random.Random(1), {}, ["rb_new(_T0)"]
    for number in range(200):
        key = generator.randrange(30)
        if key in model and generator.random() < 0.5:
            steps.append(f"rb_delete(_T{number}, {key}, {model.pop(key)}, _T{number + 1})")
        else:
            model[key] = number
            steps.append(f"rb_insert(_T{number}, {key}, {number}, _T{number + 1})")
    pairs = [f"{key}-{value}" for key, value in sorted(model.items())]
    assert (
        shared_prolog.values(", ".join(steps) + ", is_rbtree(_T200), rb_in(_K, _V, _T200), X = _K-_V")
        == pairs
    )
