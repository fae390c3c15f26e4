import random

import pytest


@pytest.mark.parametrize(
    ("goal", "values"),
    [
        ("functor(X, f, 2)", ["f(_A,_B)"]),
        ("functor([a], X, _)", ["'[|]'"]),
        ("arg(X, f(a, b, a), a)", ["1", "3"]),
        ("X =.. [f, 1]", ["f(1)"]),
        ("compound_name_arguments(X, f, [])", ["f()"]),
        ("length([a|X], 3)", ["[_A,_B]"]),
        ("limit(2, length([a|_], X))", ["1", "2"]),
        ("succ(X, 4) ; plus(1, X, 3) ; succ(X, 0)", ["3", "2"]),
        ("X = f(_A, _B, _A), numbervars(X, 0, _)", ["f(A,B,A)"]),
        ("unifiable(f(_A, b), f(a, b), X)", ["[_A=a]"]),
        ("bagof(_Y, member(_K-_Y, [b-1, a-2, b-3]), X)", ["[2]", "[1,3]"]),
        ("setof(_K, _Y^member(_K-_Y, [b-1, a-2, b-3]), X)", ["[a,b]"]),
        ("bagof(_Y, _A^_B^member(_W-_Y, [f(_A)-1, g-2, f(_B)-3]), X)", ["[2]", "[1,3]"]),
        ("sort(0, @>=, [1, 3, 2, 3], X)", ["[3,3,2,1]"]),
        ("sort(1, @<, [b-1, a-2, b-3], X)", ["[a-2,b-1]"]),
        ("flag(k, _, 5), flag(k, _O, _O+1), flag(k, X, X)", ["6"]),
        ("call_residue_vars(( freeze(_A, true), freeze(_B, true), _A = 1 ), X)", ["[_A]"]),
        ("put_attr(_A, m, 1), copy_term(_A, _B), get_attr(_B, m, X)", ["1"]),
        ("put_attr(_A, m, 1), copy_term(_A, _, X)", ["[put_attr(_A,m,1)]"]),
        ("findall(_A, dif(_A, 1), [X]), member(X, [1, 2])", ["2"]),
        ("phrase(( [a], \\+ [c], ( [b] | [] ) ), [a, b], X)", ["[]", "[b]"]),
        ('phrase(( [a], "b", {}, [] ), [a, 98, c], X)', ["[c]"]),
    ],
)
def test_answers(shared_prolog, goal, values):
    assert shared_prolog.values(goal) == values


def test_likeness(shared_prolog):
    assert shared_prolog.holds("f(A, B) =@= f(B, A), f(A, A) \\=@= f(A, B), subsumes_term(f(_, _), f(A, A))")
    assert shared_prolog.holds(
        "\\+ subsumes_term(f(A, A), f(A, B)), \\+ subsumes_term(A, f(A)), var(A), var(B)"
    )


def test_sorting_agrees_with_python(shared_prolog):
    chance = random.Random(2)
    for size in [*range(12), 100, 257]:
        pairs = [(chance.randrange(-5, 5), position) for position in range(size)]
        keys = [key for key, _ in pairs]
        text = ",".join(f"({key})-{value}" for key, value in pairs)
        answer = shared_prolog.once(
            f"keysort([{text}], _S), pairs_values(_S, K), sort({keys}, S), msort({keys}, M)"
        )
        expected = [[value for _, value in sorted(pairs)], sorted(set(keys)), sorted(keys)]
        assert [answer[name] for name in "KSM"] == [str(each).replace(" ", "") for each in expected]


def test_term_hash_depends_on_the_value_alone_and_spreads(shared_prolog):
    assert shared_prolog.holds(
        """B is 2**3000*3 // 3, C is 2**3000,
           term_hash(f(B, "s", 1.5, 1r3), H), term_hash(f(C, "s", 1.5, 1r3), H),
           _X = f(_X), _Y = f(f(_Y)), term_hash(_X, K), term_hash(_Y, K), term_hash(f(_), V), var(V)"""
    )
    assert shared_prolog.holds(
        """findall(H, ( between(1, 60, I), between(1, 60, J), term_hash(I-J, G), H is G mod 1024 ), Hs),
           sort(Hs, Set), length(Set, N), N > 950"""
    )


def test_memberchk_agrees_with_the_first_solution_of_member(shared_prolog):
    assert shared_prolog.holds(
        """Terms = [_, a, 1, 1.0, "a", 1r2, f(), f(_), f(a), f(1.0), f(g(a)), f(g(b)), f(a, _), "a"-1],
           forall(( member(T, Terms), member(A, Terms), member(B, Terms), copy_term(T-[A,B], U-L) ),
                  ( memberchk(T, [A,B]) -> once(member(U, L)), T-[A,B] =@= U-L ; \\+ member(U, L) ))"""
    )


@pytest.mark.parametrize(
    "copying",
    [
        "copy_term(V, W)",
        "findall(V, true, [W])",
        "catch(throw(f(V)), f(W), true)",
        "nb_setval(kept, V), nb_getval(kept, W)",
        "recorda(kept, V, _R), recorded(kept, W, _R)",
    ],
)
def test_a_copy_brings_its_attributes_to_a_target_that_is_bound_or_has_some(prolog, copying):
    assert prolog.values(f"freeze(V, V > 0), member(W, [0, 1]), {copying}", "W") == ["1"]
    goal = f"freeze(V, V > 0), freeze(W, W < 2), {copying}, member(W, [0, 1, 2])"
    assert prolog.values(goal, "W") == ["1"]
