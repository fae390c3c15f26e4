"""The answers of the libraries that keep no state, by example."""

import pytest

LISTS = [
    ("append(X, _, [1,2])", ["[]", "[1]", "[1,2]"]),
    ("append([[1],[],[2]], X)", ["[1,2]"]),
    ("select(b, X, [a])", ["[b,a]", "[a,b]"]),
    ("select(a, [a,b,a], z, X)", ["[z,b,a]", "[a,b,z]"]),
    ("nth1(X, [a,b,a], a)", ["1", "3"]),
    ("nth0(5, [a,b,c,d,e,f], X)", ["f"]),
    ("nth0(-1, [a], X)", []),
    ("nth1(2, X, z, [a,b])", ["[a,z,b]"]),
    ("reverse(X, [1,2])", ["[2,1]"]),
    ("permutation(X, [1,2])", ["[1,2]", "[2,1]"]),
    ("flatten([a,[[],[_]],b], X)", ["[a,_A,b]"]),
    ("delete([f(1),a,f(2)], f(_), X)", ["[a]"]),
    ("clumped([a,a,b,a], X)", ["[a-2,b-1,a-1]"]),
    ("list_to_set([b,1,a,b,1.0], X)", ["[b,1,a,1.0]"]),
    ("max_member(X, [1,f(a),z])", ["f(a)"]),
    ("min_list([2,1.5,3], X)", ["1.5"]),
    ("max_list([], X)", []),
    ("numlist(-1, 1, X)", ["[-1,0,1]"]),
    ("union([a,b], [c,a], X)", ["[b,c,a]"]),
    ("transpose_pairs([a-2,b-1], X)", ["[1-b,2-a]"]),
    ("group_pairs_by_key([a-1,a-2,b-3], X)", ["[a-[1,2],b-[3]]"]),
    ("predsort([O,A-_,B-_]>>compare(O,A,B), [b-1,a-2,b-3], X)", ["[a-2,b-1]"]),
    ("merge_options([a=1], [b(2),a(3)], X)", ["[a(1),b(2)]"]),
    ("option(a(1), [a(2),a(1)]), X = yes", []),
    ("select_option(a(V), [b(1)], R, d), X = V-R", ["d-[b(1)]"]),
]
HIGHER_ORDER = [
    ("maplist(succ, X, [1,2])", ["[0,1]"]),
    ("foldl([A,B,S0,S]>>(S is S0+A*B), [1,2], [3,4], 0, X)", ["11"]),
    ("scanl(plus, [1,2], 0, X)", ["[0,1,3]"]),
    ("partition([E,O]>>compare(O,E,2), [3,2,1], L, M, G), X = L/M/G", ["[1]/[2]/[3]"]),
    ("convlist(atom_number, [a,'1'], X)", ["[1]"]),
    ("maplist([E]>>(X = E), [1,2])", ["_A"]),
    ("maplist({X}/[E]>>(X = E), [1,1])", ["1"]),
    ("call([E]>>succ(E), 1, X)", ["2"]),
    ("call([E]>>(member(E, [1,2]), !), X)", ["1"]),
    ("tfilter(=(a), [a,b,_], X)", ["[a,a]", "[a]"]),
    ("if_((1 = 2 ; dif(a, b)), X = then, X = else)", ["then"]),
    ("memberd_t(X, [1,1,2], true)", ["1", "2"]),
]
SOLUTIONS = [
    ("aggregate_all(count, fail, X)", ["0"]),
    ("aggregate_all(max(_), fail, X)", []),
    ("aggregate_all(max(N*N, N), member(N, [2,-3,3]), X)", ["max(9,-3)"]),
    ("aggregate_all(r(sum(N),set(N),min(N)), member(N, [2,1,2]), X)", ["r(5,[1,2],1)"]),
    ("aggregate_all(count, N, member(N, [2,1,2]), X)", ["2"]),
    ("aggregate(sum(N), member(K-N, [a-1,b-2,a-3]), S), X = K-S", ["a-4", "b-2"]),
    ("aggregate_all(sum(C), (between(1, 3, N), aggregate_all(count, between(1, N, _), C)), X)", ["6"]),
    ("foreach(member(N, [1,2]), dif(X, N)), member(X, [1,2,3])", ["3"]),
    ("distinct(X, member(X, [f(_),1,f(_),1.0,1]))", ["f(_A)", "1", "1.0"]),
    ("distinct(X, (dif(X, 1) ; dif(X, 2))), member(X, [1,2])", ["2", "1"]),
    ("limit(2, offset(1, between(1, inf, X)))", ["2", "3"]),
    ("call_nth(member(X, [a,b,c]), 2)", ["b"]),
    ("order_by([desc(N),asc(X)], member(X-N, [b-1,c-2,a-1]))", ["c", "a", "b"]),
    ("group_by(K, N, member(K-N-_, [a-1-p,b-2-q,a-3-r]), X)", ["[1,3]", "[2]"]),
    ("empty_nb_set(S), forall(member(E, [b,a,b]), add_nb_set(E, S)), nb_set_to_list(S, X)", ["[a,b]"]),
    ("empty_nb_set(S), _A = f(_A), _B = f(f(_B)), add_nb_set(_A, S), add_nb_set(_B, S, X)", ["false"]),
]
TERMS = [
    ("sub_term(X, f(a,g(b)))", ["f(a,g(b))", "a", "g(b)", "b"]),
    ("occurrences_of_var(V, f(V,_,g(V)), X)", ["2"]),
    ("term_subsumer(f(a,a,c), f(b,b,c), X)", ["f(_A,_A,c)"]),
    ("term_factorized(f(g(1),g(1),g(1.0)), T, S), X = T-S", ["f(_A,_A,g(1.0))-[_A=g(1)]"]),
    ("_C = f(_C), term_factorized(_C, T, S), X = T-S", ["_A-[_A=f(_A)]"]),
    ("_A = f(_A,a), _B = f(_B,b), term_subsumer(_A, _B, _G), _G = f(_I,X), _I == _G", ["_A"]),
    ("_S = g(a), term_size(f(_S,_S), X)", ["5"]),
    ("mapsubterms([a,b]>>true, f(a,[a],_), X)", ["f(b,[b],_A)"]),
    ("varnumbers(f('$VAR'(1),'$VAR'(0),'$VAR'(1)), X)", ["f(_A,_B,_A)"]),
    ("comma_list(X, [a,b,c])", ["a,b,c"]),
    ("pi_head(m:p//1, X)", ["m:p(_A,_B,_C)"]),
    ("concat_atom([a,b], X)", ["ab"]),
    ("is_digit(0'F, 16, X)", ["15"]),
    ('string_lines("a\\n\\nb\\n", X)', ['["a","","b"]']),
    ('dedent_lines("  a\\n\\n   b", X, [])', ['"a\\n\\n b"']),
]
GRAMMARS = [
    ("phrase((integer(X), blanks, eos), `-12 \\n`)", ["-12"]),
    ("phrase(number(X), `1.5e3x`, `x`)", ["1500.0"]),
    ("phrase(number(X), `1.`, `.`)", ["1"]),
    ("phrase(xinteger(X), `-fF`)", ["-255"]),
    ("phrase((integer(12), atom(ab)), Cs), atom_codes(X, Cs)", ["'12ab'"]),
    ('phrase(string_without(",", Cs), `ab,c`, _), atom_codes(X, Cs)', ["ab"]),
    ("phrase(sequence(`[`, integer, (`,`, blanks), `]`, X), `[1, 2]`)", ["[1,2]"]),
    ("phrase(optional(digit(X), {X = none}), [])", ["none"]),
    ("phrase(foreach(member(N, [1,2]), integer(N), `+`), Cs), atom_codes(X, Cs)", ["'1+2'"]),
]


@pytest.mark.parametrize(("goal", "values"), LISTS + HIGHER_ORDER + SOLUTIONS + TERMS + GRAMMARS)
def test_answers(shared_prolog, goal, values):
    assert shared_prolog.values(goal) == values


@pytest.mark.parametrize(
    ("goal", "error"),
    [
        ("must_be(positive_integer, 0)", "type_error(positive_integer,0)"),
        ("must_be(list(atom), [a,1])", "type_error(atom,1)"),
        ("must_be(list, [a|_])", "instantiation_error"),
        ("must_be(var, a)", "uninstantiation_error(a)"),
        ("must_be(colour, a)", "existence_error(type,colour)"),
        ("sum_list(no, _)", "type_error(list,no)"),
        ("memberchk(b, [a|c])", "type_error(list,c)"),
        ("get_assoc(a, _, _)", "instantiation_error"),
        ("list_to_assoc([a-1,a-2], _)", "domain_error(unique_key_pairs,[a-1,a-2])"),
        ("aggregate_all(most, true, _)", "domain_error(aggregate_template,most)"),
        ("call([a,b]>>true, a)", "domain_error(lambda_parameters,[a,b]>>(user:true))"),
        ("if_([_]>>true, true, true)", "instantiation_error"),
        ("T = f(T), catch(free_of_term(a, T), error(domain_error(D, _), _), throw(D))", "acyclic_term"),
        ("assertion(1 > 2)", "assertion_failed(user:(1>2))"),
    ],
)
def test_errors(shared_prolog, goal, error):
    assert shared_prolog.error(goal) == error


@pytest.mark.parametrize(
    "goal",
    [
        "member(b, [a,b])",
        "last([1,2], _)",
        "nth1(2, [a,b,c], _, _)",
        "reverse([1,2], _)",
        "same_length(_, [1])",
        "pairs_keys_values(_, [a], _)",
        "maplist([X,X]>>true, [1,2], _)",
        "foldl(plus, [1,2], 0, _)",
        "list_to_assoc([a-1,b-2], A), put_assoc(c, A, 3, B), del_assoc(a, B, _, _)",
        "list_to_heap([2-a,1-b,3-c], H), get_from_heap(H, _, _, _)",
        "ord_union([a,c], [b], _)",
        "aggregate_all(count, member(_, [1,2]), _)",
        "limit(1, repeat)",
        "must_be(list(between(1,2)), [1])",
        "top_sort([a-[b],b-[]], _)",
        "phrase(csv(_), `a,b`)",
        "if_(a = a, true, true)",
        "sub_atom(abc, _, 1, 0, _)",
    ],
)
def test_leaves_no_choice_point(shared_prolog, goal):
    assert shared_prolog.once(f"call_cleanup(({goal}), Done = true)")["Done"] == "true"


@pytest.mark.parametrize(
    "goal",
    [
        "sum_list(L, _)",
        "flatten(L, _)",
        "list_to_set(L, _)",
        "memberchk(2, L)",
        "reverse(L, _)",
        "last(L, _)",
    ],
)
def test_a_cyclic_list_is_a_type_error(shared_prolog, goal):
    assert shared_prolog.holds(
        f"\\+ \\+ (L = [1|L], catch(({goal}, fail), error(type_error(_, _), _), true))"
    )


def test_a_program_adds_a_type(prolog):
    prolog.load(":- multifile error:has_type/2. error:has_type(even, X) :- integer(X), X mod 2 =:= 0.")
    assert prolog.holds("must_be(list(even), [2])")
    assert prolog.error("must_be(even, 3)") == "type_error(even,3)"


def test_closures_run_in_the_module_of_the_caller(prolog):
    prolog.load("""
        :- module(m, [go/1]).
        hidden(1).
        go(N) :- maplist([X]>>hidden(X), [1]), include(hidden, [1], [1]), aggregate(count, Y^hidden(Y), N).
    """)
    assert prolog.values("go(X)") == ["1"]


def test_a_record_gets_its_predicates(prolog):
    prolog.load(":- use_module(library(record)). :- record point(x:integer=0, y=0, label).")
    assert prolog.values("make_point([y(2)], P), set_x_of_point(1, P, X), is_point(X)") == ["point(1,2,_A)"]
    assert prolog.values("make_point([z(1), x(5)], P, Rest), point_x(P, N), X = N-Rest") == ["5-[z(1)]"]
    assert prolog.error("make_point([x(a)], _)") == "type_error(integer,a)"
    assert prolog.values("ord_union([a], [b], X)") == ["[a,b]"]
