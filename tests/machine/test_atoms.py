"""Atoms that nothing mentions are reclaimed, and no other atom is."""

import pytest

PROGRAM = """
:- use_module(library(clpb)), use_module(library(chr)).
:- dynamic fact/1, rule/1.
:- chr_constraint item/1.
:- table tabled/1.
item(X) \\ item(X) <=> true.
tabled(X) :- made(X).

% The program's text has no atom that it makes.
made(Atom) :- atom_concat(fresh, 17, Atom).
is_made(Atom) :- atom_codes(Atom, Codes), Codes == `fresh17`, made(Again), Again == Atom.
sweep :- garbage_collect_atoms, true, litter(20), garbage_collect_atoms, true.
litter(0) :- !.
litter(N) :- atom_concat(litter, N, _), M is N-1, litter(M).
lose(Goal) :- \\+ \\+ ( made(A), call(Goal, A) ), sweep.
"""
HOLDERS = [
    "made(A), sweep",
    "made(B), T =.. [B, 1], sweep, functor(T, A, _)",
    "lose([X]>>assertz(fact(f(X)))), fact(f(A))",
    "lose([X]>>(atom_concat(X, '(1)', S), term_to_atom(T, S), assertz(fact(T)))), fact(U), U =.. [A, 1]",
    "lose([X]>>(T =.. [X, 1], assertz(fact(T)))), fact(U), functor(U, A, _)",
    "lose([X]>>assertz((rule(Y) :- Y = X))), forall(between(1, 60, _), rule(_)), sweep, rule(A)",
    "lose([X]>>assertz((rule(Y) :- X:context_module(Y)))), rule(A)",
    "assertz(fact(1)), lose([X]>>assertz(fact(X))), fact(A),"
    "( A == 1 -> retractall(fact(_)), sweep, fail ; true )",
    "lose([X]>>(assertz(X:local(1)), assertz(fact(1)))), made(A), A:local(1)",
    "lose([X]>>(T =.. [X, 1], assertz(T))), made(A), call(A, 1)",
    "findall(X, ( made(X) ; sweep, fail ), [A])",
    "findall(f(X), ( made(X) ; sweep, fail ), [f(A)])",
    "lose([X]>>recordz(key, X)), recorded(key, A)",
    "lose([X]>>(recordz(X, 1, R), erase(R))),"
    "forall(( between(1, 20, N), atom_concat(other, N, K) ), recordz(K, 1)), made(A), \\+ recorded(A, _)",
    "lose([X]>>nb_setval(key, X)), nb_getval(key, A)",
    "lose([X]>>nb_setval(X, 1)), made(A), nb_getval(A, 1)",
    "lose([X]>>flag(X, _, 5)), made(A), flag(A, 5, 5)",
    "lose([X]>>flag(key, _, X)), flag(key, A, A)",
    "\\+ \\+ tabled(_), sweep, tabled(A)",
    "trie_new(T), lose({T}/[X]>>trie_insert(T, X, 1)), made(A), trie_lookup(T, A, 1)",
    "empty_nb_set(S), lose({S}/[X]>>add_nb_set(X, S)), nb_set_to_list(S, [A])",
    "catch(setup_call_cleanup(true, ( made(X), throw(X) ), sweep), A, true)",
    "T = f(_), \\+ \\+ ( made(X), nb_setarg(1, T, X) ), sweep, arg(1, T, A)",
    "T = f(1), once(( made(X), setarg(1, T, X) )), ( setarg(1, T, 2), sweep, fail ; arg(1, T, A) )",
    "once(( made(X), A in [X, other] )), sweep, dif(A, other)",
    "once(( made(X), sat(V =:= X + _) )), sweep, copy_term(V, _, Gs), sub_term(A, Gs), made(B), A == B",
    "once(( made(X), item(X) )), sweep, find_chr_constraint(item(A))",
    "made(A), with_output_to(string(_), ( sweep, write(A) ))",
    "with_output_to(string(_), ( made(A), sweep )), sweep",
    "lose([X]>>op(200, xfx, X)), made(A), current_op(200, xfx, A)",
    "reset(( made(A), shift(1), atom(A) ), 1, K), sweep, call(K)",
]


@pytest.mark.parametrize("goal", HOLDERS)
def test_an_atom_stays_while_anything_has_it(prolog, goal):
    assert prolog.load(PROGRAM).holds(f"{goal}, sweep, is_made(A)")


@pytest.mark.parametrize(
    "step",
    [
        "atom_concat(a, N, _)",
        "format(atom(_), 'a~d', [N])",
        "number_codes(N, Cs), atom_codes(A, [0'a|Cs]), sub_atom(A, 1, _, 0, _), upcase_atom(A, _)",
        "atom_concat('f(a', N, A), atom_concat(A, ')', B), term_to_atom(_, B)",
        "atom_concat(a, N, A), assertz(fact(A)), findall(B, fact(B), _), retract(fact(A))",
        "atomic_list_concat([f, N, '(x)'], A), term_to_atom(_, A)",
        "atom_concat(a, N, A), catch(throw(A), _, true)",
        "with_output_to(string(_), atom_concat(a, N, _))",
    ],
)
def test_a_loop_does_not_keep_the_atoms_that_it_drops(prolog, step):
    prolog.load(":- dynamic fact/1.")
    prolog.engine.heap.collection_gap = 4096
    assert prolog.holds(f"forall(between(1, 3, N), ( {step} ))")
    before = len(prolog.engine.heap.atom_names)
    assert prolog.holds(f"forall(between(1, 2000, N), ( {step} ))")
    assert len(prolog.engine.heap.atom_names) < before + 800


def test_many_queries_do_not_keep_the_atoms_that_they_drop(prolog):
    heap = prolog.engine.heap
    heap.collection_gap, heap.sweep_atoms_at = 4096, 0
    before = len(heap.atom_names)
    for number in range(1000):
        assert prolog.values(f"atom_concat(a{number}, b, X)") == [f"a{number}b"]
    assert len(heap.atom_names) < before + 500


def test_an_atom_that_takes_the_place_of_another_has_its_own_order(prolog):
    goal = "sweep, atom_concat(z, z, Z), sweep, atom_concat(a, a, A), msort([Z, m, A], X)"
    assert prolog.load(PROGRAM).values(goal) == ["[aa,m,zz]"]
