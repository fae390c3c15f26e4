"""What the table of constraints against brute force cannot say: atoms, errors, answers and large cases."""

import ast
import random

import pytest


def residue(prolog, goal, names):
    return prolog.once(f"{goal}, copy_term({names}, _, _Goals), maplist(arg(2), _Goals, Shown)")["Shown"]


@pytest.mark.parametrize(
    ("goal", "values"),
    [
        ("[A,B] ins [r,g], X in [r,g,b], all_distinct([A,B,X])", "b"),
        ("element(I, [r,g,b,g], X), I #> 1", "g b"),
        ("element(X, [r,g,b,g], g)", "2 4"),
        ("A in [r,g], B in [b], element(_, [A,B,g], X), dif(X, g)", "r b"),
        ("tuples_in([[X,N]], [[r,1],[g,2],[b,3]]), N #\\= 2", "r b"),
        ("X in [r,g,b], #\\ tuples_in([[X,1]], [[r,1],[g,2]])", "g b"),
        ("X in [r,g], at_most(1, [r,X], r)", "g"),
        ("[A,X] ins [r,g], count(A, [g,X,g], #=, 1), indomain(A)", "r"),
        ("global_cardinality([A,X], [r-1, g-1, b-0]), A = g", "r"),
        ("X in [r,g,b], nvalue(2, [r,b,X])", "r b"),
        ("bin_packing([item(X,3), item(_,2)], [bin(van,2), bin(truck,_)])", "truck"),
        ("automaton([_,X], [source(1),sink(3)], [arc(1,r,2), arc(2,g,3), arc(1,b,3)])", "g"),
        ("regular([_,X,_], [?(r), *(g), b])", "g"),
    ],
)
def test_domains_of_atoms(prolog, goal, values):
    assert prolog.values(f"{goal}, indomain(X)") == values.split()


def test_an_array_prunes_its_value_its_indices_and_its_cell(prolog):
    grid = "Grid = array([[i,j], [k,l,m]], [p,q,r, p,q,r])"
    assert prolog.values(f"{grid}, array_element(Grid, [_,V], E), dif(V, l), fd_dom(E, X)") == ["[p,r]"]
    assert prolog.values(f"{grid}, array_element(Grid, [_,X], q)") == ["l"]
    goal = (
        "array_new([[i,j,k]], [p,q,r], A), E in [p,r], array_element(A, [j], E), array_flatten(A, _, [_,C,_])"
    )
    assert prolog.values(f"{goal}, C == E, fd_dom(C, X)") == ["[p,r]"]


def test_bounds_consistency_on_an_array_reaches_each_index(prolog):
    cells = "Cells = [A,B,C,1,2,3], [A,B,C] ins 15..17, V in 1..3"
    assert prolog.values(f"{cells}, array_element(array([0..1,0..2], Cells), [X,_], V, bc)") == ["1"]


def test_bounds_consistency_leaves_the_holes_that_arc_consistency_makes(prolog):
    goal = "A in 1..2, B in 5..6, member(L, [bc,gac]), array_element([A,B], [_], V, L), fd_dom(V, X)"
    assert prolog.values(goal) == ["1..6", "1..2\\/5..6"]


def test_nested_lists_are_an_array(prolog):
    assert prolog.once("array_flatten([[a,b,c],[d,e,f]], S, C)") == {"S": "[1..2,1..3]", "C": "[a,b,c,d,e,f]"}


def test_a_fixed_index_unifies_the_value_with_its_cell(prolog):
    assert prolog.holds("element(I, [_,B], V), label([I]), I == 2, V == B")
    goal = "[A,B] ins 3..9, A #> B, element(I, [A,B], X), labeling([min(X)], [I,A,B])"
    assert prolog.once(goal) == {"A": "4", "B": "3", "I": "2", "X": "3"}


def test_a_table_notices_that_two_of_its_variables_became_one(prolog):
    assert not prolog.holds("tuples_in([[A,B]], [[1,2],[2,1]]), A = B")


@pytest.mark.parametrize(
    ("goal", "domain"),
    [
        ("[A,B] ins 1..2, all_distinct([A,B,V])", "inf..0\\/3..sup"),
        ("A #< 0, B in 5..9000, element(_, [A,B], V)", "inf.. -1\\/5..9000"),
        ("A in 0..3000, B in 5000..9000, element(_, [A,B], V), V #> 10", "11..3000\\/5000..9000"),
        ("#\\ tuples_in([[1,V]], [[1,2],[1,3],[2,4]])", "inf..1\\/4..sup"),
        ("A #>= 2, maximum(V, [A,_,_])", "2..sup"),
        ("A #>= 2, lex_chain([[A,1],[V,0]])", "3..sup"),
        ("nvalue(3, [1,2,V])", "inf..0\\/3..sup"),
        ("at_most(1, [4,V], 4)", "inf..3\\/5..sup"),
        ("V #> 0, disjoint2([r(0,2,0,2), r(V,1,1,1)])", "2..sup"),
        ("circuit([2,V,_,_])", "3..4"),
        ("subcircuit([2,1,V,_])", "3"),
    ],
)
def test_propagation_over_long_and_endless_domains(prolog, goal, domain):
    assert prolog.values(f"{goal}, fd_dom(V, X)") in ([domain], [f"{domain}..{domain}"])


@pytest.mark.parametrize(
    ("goal", "shown"),
    [
        ("all_distinct([X,Y,3])", "[_A in inf..2\\/4..sup,_B in inf..2\\/4..sup,all_distinct([_A,_B,3])]"),
        ("lex_chain([[X,Y],[Y,X]])", "[lex_chain([[_A,_B],[_B,_A]])]"),
        ("regular([X,Y], [*(0),*(1)])", "[_A in 0..1,_B in 0..1,regular([_A,_B],[*(0),*(1)])]"),
        ("tuples_in([[X,Y]], [[0,0],[0,1],[1,0],[1,1]])", "[_A in 0..1,_B in 0..1]"),
        ("X in 0..2, Y in 5..7, serialized([X,Y], [3,3])", "[_A in 0..2,_B in 5..7]"),
        ("X in 0..1, Y in 2..3, lex_chain([[X,Y],[Y,X]])", "[_A in 0..1,_B in 2..3]"),
        ("[X,Y] ins 0..1, at_most(2, [X,Y], 1)", "[_A in 0..1,_B in 0..1]"),
    ],
)
def test_an_answer_shows_the_goal_once_and_only_until_it_is_entailed(prolog, goal, shown):
    assert residue(prolog, goal, "X-Y") == shown


def test_counters_of_a_nondeterministic_automaton_take_only_values_that_some_path_gives(prolog):
    arcs = "[arc(s,0,s,[_P+1,_Q]), arc(s,0,s,[_P,_Q+1])]"
    goal = f"automaton(_, _, [0,0,0,0], [source(s),sink(s)], {arcs}, [_P,_Q], [0,0], X), label(X)"
    assert prolog.values(goal) == ["[0,4]", "[1,3]", "[2,2]", "[3,1]", "[4,0]"]


def test_a_final_count_narrows_the_labels(prolog):
    arcs = "[arc(s,0,s), arc(s,1,s,[_C+1])]"
    goal = f"length(X, 4), automaton(_, _, X, [source(s),sink(s)], {arcs}, [_C], [0], [0])"
    assert prolog.values(goal) == ["[0,0,0,0]"]


def test_a_large_table_with_rare_and_common_values(prolog):
    chance = random.Random(4)
    rows = [[chance.randrange(3), chance.randrange(700) * 37, chance.randrange(40)] for _ in range(1500)]
    prolog.load(f"rows({rows}).")
    goal = "rows(R), tuples_in([[A,B,C]], R), B #\\= 37*C, C #> A + 9, labeling([ff,bisect], [A,B,C])"
    found = ast.literal_eval(prolog.output(f"findall([A,B,C], ({goal}), Found), msort(Found, S), write(S)"))
    assert found == [[a, b, c] for a, b, c in sorted(set(map(tuple, rows))) if b != 37 * c and c > a + 9]


@pytest.mark.parametrize(
    ("goal", "count"),
    [
        ("length(L, 6), circuit(L)", 120),
        ("length(L, 5), subcircuit(L)", 85),
        ("length(L, 5), inverse(L, L)", 26),
        ("length(L, 6), global_cardinality(L, [1-3, 2-2, 3-1])", 60),
        ("length(L, 5), L ins 1..4, nvalue(3, L)", 600),
        ("L = [], all_distinct(L), circuit(L), lex_chain(L), cumulative(L), global_cardinality(L, [])", 1),
    ],
)
def test_known_counts(prolog, goal, count):
    assert prolog.once(f"aggregate_all(count, ({goal}, label(L)), X)")["X"] == str(count)


def test_a_program_may_define_predicates_with_these_names(prolog, capsys):
    prolog.load(":- use_module(library(clpfd)).\nminimum([X], X).\ncount(_, _, _, mine).")
    assert prolog.values("minimum([a], X) ; count(1, 2, 3, X)") == ["a", "mine"]
    assert capsys.readouterr().err == ""


@pytest.mark.parametrize(
    ("goal", "error"),
    [
        ("all_distinct([_|_])", "instantiation_error"),
        ("all_distinct([1.0])", "type_error(integer,1.0)"),
        ("all_distinct([a,1])", "type_error(atom,1)"),
        ("element(_, foo, _)", "type_error(list,foo)"),
        ("element(a, [1], _)", "type_error(integer,a)"),
        ("tuples_in([[_]], [[_]])", "instantiation_error"),
        ("tuples_in([[_]], [[1],[a]])", "type_error(integer,a)"),
        ("transpose([], []) #<==> _", "domain_error(clpfd_reifiable_expression,transpose([],[]))"),
        ("circuit([a]) #<==> _", "type_error(integer,a)"),
        ("zcompare(foo, 1, 2)", "domain_error(order,foo)"),
        ("zcompare(1, _, _)", "type_error(atom,1)"),
        ("scalar_product([1,2], [_], #=, 3)", "domain_error(same_length,[1,2])"),
        ("inverse([_], [_,_])", "domain_error(same_length,[1,2])"),
        ("tuples_in([[1,2]], [[1]])", "domain_error(same_length,[1,2])"),
        ("serialized([_,_], [1])", "domain_error(same_length,[1])"),
        ("serialized([_], [-1])", "domain_error(not_less_than_zero,-1)"),
        ("cumulative([task(0,0,_,1,_)])", "domain_error(positive_integer,0)"),
        ("cumulative([task(0,1,_,-1,_)])", "domain_error(not_less_than_zero,-1)"),
        ("disjoint2([r(0,-1,0,1)])", "domain_error(not_less_than_zero,-1)"),
        ("automaton([1], _, [], [], [], [], [], _)", "domain_error(same_length,[1])"),
        ("automaton(_, _, [], [], [], [_], [0], [])", "domain_error(one_for_each_counter,[])"),
        ("automaton([g], f(_), [0], [], [], [], [], _)", "domain_error(automaton_template,g)"),
        ("automaton(_, _, [0], [], [arc(s,0,s,[a])], [_], [0], _)", "domain_error(clpfd_expression,a)"),
        ("array_element(foo, [_], _)", "type_error(array,foo)"),
        ("array_element([[1],[2,3]], [_,_], _)", "domain_error(array,[[1],[2,3]])"),
        ("array_element([[1]], [1], _)", "domain_error(array_indices,[1])"),
        ("array_element([1], [1], _, weak)", "domain_error(array_consistency,weak)"),
        ("array_element(array([[a,a]], [1,2]), [_], _)", "domain_error(index_set,[a,a])"),
        ("array_new([1..sup], 0..1, _)", "domain_error(index_set,1..sup)"),
        ("count(1, [1], <, 1)", "domain_error(count_relation,<)"),
        ("global_cardinality([_], [foo])", "domain_error(gcc_pair,foo)"),
        ("global_cardinality([_], [1-0, 1-1])", "domain_error(gcc_unique_key_pairs,[1-0,1-1])"),
        ("global_cardinality([_], [1-1], [foo])", "domain_error(global_cardinality_option,foo)"),
        ("global_cardinality([_], [1-1], [cost(_, [])])", "domain_error(gcc_cost_matrix,[])"),
        ("bin_packing([item(_, -1)], [bin(1, _)])", "type_error(not_less_than_zero,-1)"),
        ("circuit([a])", "type_error(integer,a)"),
        ("chain([1,2], #\\=)", "domain_error(chain_relation,#\\=)"),
        ("lex_chain([a])", "type_error(list,a)"),
        ("automaton([_], [start(a)], [])", "domain_error(automaton_node,start(a))"),
        ("automaton([_], [], [arc(a,b)])", "domain_error(automaton_arc,arc(a,b))"),
        ("regular([_], f(1))", "domain_error(regular_pattern,f(1))"),
        ("serialized([_], [_])", "instantiation_error"),
        ("cumulative([foo])", "type_error(task,foo)"),
        ("cumulative([], [foo])", "domain_error(cumulative_options_empty_or_limit,[foo])"),
        ("cumulative([], [limit(_)])", "instantiation_error"),
        ("disjoint2([foo])", "type_error(rectangle,foo)"),
    ],
)
def test_bad_arguments(shared_prolog, goal, error):
    assert shared_prolog.error(goal) == error


def test_a_tuple_of_indices_and_its_position_determine_each_other(prolog):
    """The number plate RB-18-GH, with the first index running fastest."""
    prolog.load("""
        position(Plate, Position) :-
            Plate = [A, B, C, D, E, F], [A, B, E, F] ins 0..25, [C, D] ins 0..9,
            Position #= A + 26*(B + 26*(C + 10*(D + 10*(E + 26*F)))).
    """)
    assert prolog.values("position([17, 1, 1, 8, 6, 7], X)") == ["12763599"]
    assert prolog.values("position(X, 12763599)") == ["[17,1,1,8,6,7]"]


@pytest.mark.parametrize(
    "goal",
    [
        "automaton(_, _, [0], [source(s),sink(s)], [arc(s,0,s,[_E])], [_], [0], _)",
        "automaton([_E], _W, [0], [source(s),sink(s)], [arc(s,0,s,[_W])], [_], [0], _)",
        "automaton(_, _, [0], [source(s),sink(s)], [arc(s,0,s)], [_], [0], [_E])",
        "count(1, [_], #=, _E)",
        "_ #<==> at_most(_E, [_], 1)",
    ],
)
def test_a_cyclic_expression_is_an_error(prolog, goal):
    assert prolog.holds(f"_E = 1 + _E, catch(({goal}, fail), error(type_error(acyclic_term, _), _), true)")
