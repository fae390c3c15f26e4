"""The data structures, against Python's own on seeded random input."""

import random
from collections import Counter

import pytest


def text(items):
    return "[" + ",".join(map(str, items)) + "]"


def pairs(items):
    return text(f"{key}-{value}" for key, value in items)


@pytest.fixture
def chance():
    return random.Random(7)


def test_an_assoc_stays_balanced_and_agrees_with_a_dictionary(prolog, chance):
    prolog.load("""
        step(Step, A0, A) :- do(Step, A0, A), is_assoc(A).
        do(put(K, V), A0, A) :- put_assoc(K, A0, V, A).
        do(del(K), A0, A) :- ( del_assoc(K, A0, _, A) -> true ; A = A0 ).
        do(min, A0, A) :- ( del_min_assoc(A0, _, _, A) -> true ; A = A0 ).
        do(max, A0, A) :- ( del_max_assoc(A0, _, _, A) -> true ; A = A0 ).
    """)
    for size in range(0, 40, 4):
        model = dict.fromkeys(chance.sample(range(50), size), 0)
        start = pairs(model.items())
        steps = []
        for value in range(80):
            key = chance.randrange(50)
            step = chance.choices([f"put({key},{value})", f"del({key})", "min", "max"], [8, 6, 1, 1])[0]
            steps.append(step)
            if step.startswith("put"):
                model[key] = value
            else:
                model.pop({"min": min(model, default=0), "max": max(model, default=0)}.get(step, key), None)
        goal = f"list_to_assoc({start}, _A), foldl(step, {text(steps)}, _A, _B), assoc_to_list(_B, X)"
        assert prolog.values(goal) == [pairs(sorted(model.items()))]


def test_rbtrees_know_each_key_s_neighbours(shared_prolog, chance):
    keys = chance.sample(range(100), 20)
    tree = f"list_to_rbtree({pairs((key, key) for key in keys)}, _T), rb_in(_K, _, _T)"
    ordered = [str(key) for key in sorted(keys)]
    assert shared_prolog.values(f"{tree}, rb_next(_T, _K, X, X)") == ordered[1:]
    assert shared_prolog.values(f"{tree}, rb_previous(_T, _K, X, X)") == ordered[:-1]


def test_rbtrees_update_only_keys_that_are_there(shared_prolog):
    tree = "rb_new(_E), rb_insert_new(_E, a, 1, _T)"
    assert shared_prolog.values(f"{tree}, rb_apply(_T, a, succ, _U), rb_visit(_U, X)") == ["[a-2]"]
    assert not shared_prolog.holds(f"{tree}, ( rb_update(_T, b, 2, _) ; rb_insert_new(_T, a, 2, _) )")


def test_a_heap_serves_in_order(shared_prolog, chance):
    first, second = ([chance.randrange(20) for _ in range(30)] for _ in range(2))
    goal = f"""list_to_heap({pairs((p, "k") for p in first)}, _A),
        list_to_heap({pairs((p, "k") for p in second)}, _B),
        merge_heaps(_A, _B, _C), add_to_heap(_C, 9, gone, _D), delete_from_heap(_D, _, gone, _E), is_heap(_E),
        heap_to_list(_E, _L), pairs_keys(_L, X)"""
    assert shared_prolog.values(goal) == [text(sorted(first + second))]


def test_ordered_sets_agree_with_sets(shared_prolog, chance):
    for _ in range(60):
        a, b = (set(chance.sample(range(7), chance.randrange(6))) for _ in range(2))
        sets = f"{text(sorted(a))}, {text(sorted(b))}"
        for name, result in [
            ("union", a | b),
            ("intersection", a & b),
            ("subtract", a - b),
            ("symdiff", a ^ b),
        ]:
            assert shared_prolog.values(f"ord_{name}({sets}, X)") == [text(sorted(result))]
        assert shared_prolog.holds(f"ord_subset({sets})") == (a <= b)
        assert shared_prolog.holds(f"ord_disjoint({sets})") == a.isdisjoint(b)
        assert shared_prolog.values(f"ord_add_element({text(sorted(a))}, 3, X)") == [text(sorted(a | {3}))]
        assert shared_prolog.values(f"ord_del_element({text(sorted(a))}, 3, X)") == [text(sorted(a - {3}))]


def test_graphs_agree_with_relations(shared_prolog, chance):
    for _ in range(30):
        edges = {(chance.randrange(6), chance.randrange(6)) for _ in range(chance.randrange(8))}
        graph = f"vertices_edges_to_ugraph([0,1,2,3,4,5], {pairs(edges)}, _G)"
        closure = set(edges)
        for _ in range(6):
            closure |= {(a, d) for a, b in closure for c, d in edges if b == c}
        for goal, relation in [
            ("transitive_closure(_G, _H)", closure),
            ("compose(_G, _G, _H)", {(a, d) for a, b in edges for c, d in edges if b == c}),
            ("transpose_ugraph(_G, _H)", {(b, a) for a, b in edges}),
            ("del_vertices(_G, [1], _H)", {edge for edge in edges if 1 not in edge}),
        ]:
            assert shared_prolog.values(f"{graph}, {goal}, edges(_H, X)") == [pairs(sorted(relation))]
        order = shared_prolog.values(f"{graph}, top_sort(_G, _L), member(X, _L)")
        assert len(order) == (0 if any(a == b for a, b in closure) else 6)
        assert not order or all(order.index(str(a)) < order.index(str(b)) for a, b in edges)


@pytest.mark.parametrize(
    ("goal", "outcomes"),
    [
        ("random_between(-1, 1, X)", 3),
        ("random_member(X, [a,b,c])", 3),
        ("random_permutation([1,2,3], X)", 6),
        ("randset(2, 4, X)", 6),
        ("random_subseq(X, [a], [b,c])", 3),
    ],
)
def test_random_choices_are_even(shared_prolog, goal, outcomes):
    counts = Counter(shared_prolog.values(f"set_random(seed(1)), between(1, {outcomes * 100}, _), {goal}"))
    assert len(counts) == outcomes
    assert all(65 < count < 135 for count in counts.values())


def test_gensym_counts_for_each_base(prolog):
    goal = "gensym(a, A), gensym(b, B), gensym(a, C), reset_gensym(a), gensym(a, D), X = [A,B,C,D]"
    assert prolog.values(goal) == ["[a1,b1,a2,a1]"]
