import pytest

ORDER = r"""
:- chr_constraint leq/2.
same       @ leq(X, X) <=> true.
both_ways  @ leq(X, Y), leq(Y, X) <=> X = Y.
duplicate  @ leq(X, Y) \ leq(X, Y) <=> true.
chain      @ leq(X, Y), leq(Y, Z) ==> leq(X, Z).
"""


def test_a_cycle_of_inequalities_collapses(program):
    assert program(ORDER).holds("leq(A, B), leq(C, A), leq(B, C), A == B, B == C, store([])")


def test_backtracking_restores_the_store_and_the_history(program):
    prolog = program(":- chr_constraint a/1, b/0, c/0. a(X) ==> nonvar(X) | b. c \\ a(_) <=> true.")
    assert prolog.values("a(Y), ( Y = 1 ; c ; Y = 2 ), store(X)") == ["[b,a(1)]", "[c]", "[b,a(2)]"]
    assert prolog.values("catch(( a(1), throw(up) ), up, true), store(X)") == ["[]"]


def test_a_propagation_fires_once_for_each_combination(program):
    prolog = program(":- chr_constraint a/1, b/2. a(X), a(Y) ==> b(X, Y).")
    assert prolog.values("a(P), a(Q), P = 1, Q = 1, store(X)") == ["[a(1),a(1),b(1,1),b(1,1)]"]


def test_one_constraint_never_fills_two_heads(program):
    prolog = program(":- chr_constraint a/1, three/0. a(X), a(X), a(X) <=> three.")
    assert prolog.values("a(Y), a(Y), Y = 1, store(X)") == ["[a(1),a(1)]"]
    assert prolog.values("a(1), a(1), a(1), a(1), store(X)") == ["[three,a(1)]"]


def test_heads_match_one_way(program):
    prolog = program(':- chr_constraint a/2, b/1. a(f(X, X), ["s"|_]) <=> b(X).')
    assert prolog.holds('a(T, L), var(T), T = f(P, Q), L = ["s"], P \\== Q, P = Q, store([b(_)])')


def test_a_body_may_leave_alternatives(program):
    prolog = program(
        ":- chr_constraint pick/1, ban/1. ban(2) <=> fail. pick(X) <=> ( X = 1 ; X = 2 ; X = 3 )."
    )
    assert prolog.values("ban(X), pick(X)") == ["1", "3"]


def test_a_cut_in_a_body_stays_there(program):
    prolog = program(":- chr_constraint a/1. a(X) ==> member(X, [1,2]), !.")
    assert prolog.values("member(Y, [p,q]), a(Z), X = Y-Z") == ["p-1", "q-1"]


def test_the_order_of_firings_is_that_of_swi_prolog(program):
    prolog = program(r"""
        :- chr_constraint late/2, early/2, pair/1, keep/1.
        early(X, N) <=> nonvar(X) | write(e(N)).
        late(X, N) <=> nonvar(X) | write(l(N)).
        pair(X), pair(Y) ==> write(X-Y), write(' ').
        keep(X) \ keep(Y) <=> write(X-Y).
    """)
    assert prolog.output("early(X, 1), late(X, 2), early(X, 3), late(X, 4), X = 0") == "l(2)l(4)e(1)e(3)"
    assert prolog.output("pair(1), pair(2), pair(3)") == "2-1 1-2 3-2 3-1 2-3 1-3 "
    assert prolog.output("keep(1), keep(2)") == "1-2"


@pytest.mark.parametrize(
    "key",
    ["0", "-7", "1.5", "-0.0", "nan", "2**80", "1r3", '"text"', "f(_, g(a))", "[]", "long", "cyclic"],
)
def test_partners_are_found_by_any_kind_of_key(program, key):
    prolog = program("""
        :- chr_constraint a/1, b/1, met/0.
        a(X), b(X) <=> met.
        key(long, K) :- !, numlist(1, 1000, K).
        key(cyclic, K) :- !, K = f(K).
        key(E, K) :- ( ( E == nan ; E = _**_ ) -> K is E ; K = E ).
    """)
    keys = f"_E = {key}, key(_E, _K), key(_E, _L)"
    assert prolog.values(f"{keys}, a(_K), b(_L), store(X)") == ["[met]"]
    assert prolog.values(f"{keys}, a(_P), b(_Q), _P = _K, _Q = _L, store(X)") == ["[met]"]


def test_equal_numbers_of_different_types_are_different_keys(program):
    prolog = program(":- chr_constraint a/1, b/1. a(X), b(X) <=> true.")
    assert prolog.values("a(1), b(1.0), store(X)") == ["[a(1),b(1.0)]"]


def test_one_unification_may_bind_many_variables(program):
    prolog = program(":- chr_constraint a/1, b/1. a(X), b(f(X, _)) <=> true.")
    assert prolog.holds("a(P), b(Q), a(R), b(S), [Q,P,S,R] = [f(P,1),g(R),f(R,2),_], store([])")


def test_copies_of_variables_carry_no_constraints(program):
    prolog = program(":- chr_constraint a/1. a(1) <=> fail.")
    assert prolog.holds("a(X), copy_term(X, 1), findall(X, true, [1]), store([_]), X \\= 1")


@pytest.mark.parametrize("rule", ["a # passive, b <=> c.", "a # Id, b <=> c pragma passive(Id)."])
def test_a_passive_head_does_not_start_its_rule(program, rule):
    prolog = program(f":- chr_constraint a/0, b/0, c/0. {rule}")
    assert prolog.values("a, b, store(X)") == ["[c]"]
    assert prolog.values("b, a, store(X)") == ["[a,b]"]


def test_pragmas_change_the_history(program):
    prolog = program("""
        :- chr_constraint a/1, b/1, c/1, again/0, once/0.
        a(_) ==> again pragma no_history.
        b(_) # Id, c(_) ==> once pragma history(seen, [Id]).
    """)
    assert prolog.values("a(Y), Y = 1, store(X)") == ["[again,again,a(1)]"]
    assert prolog.values("b(1), c(1), c(2), store(X)") == ["[once,b(1),c(1),c(2)]"]


def test_declared_types_are_checked(program):
    prolog = program("""
        :- chr_type colour ---> red ; mix(colour, colour).
        :- chr_type list(T) ---> [] ; [T|list(T)].
        :- chr_type palette == list(colour).
        :- chr_constraint paint(+natural, ?palette), size(?int), free(+, -).
    """)
    assert prolog.holds("paint(0, [red, mix(_, red)|_]), size(_), size(-1), free(a, _)")
    assert prolog.error("paint(-1, [])") == "type_error(natural,-1)"
    assert prolog.error("paint(1, [mix(red, 3)])") == "type_error(palette,[mix(red,3)])"
    assert prolog.error("size(1.0)") == "type_error(int,1.0)"


def test_optimising_drops_the_type_checks(program):
    assert program(":- chr_option(optimize, full). :- chr_constraint size(?int).").holds("size(big)")


def test_each_module_has_its_own_constraints(program):
    prolog = program(":- chr_constraint a/1.")
    prolog.load(":- module(other, []). :- use_module(library(chr)). :- chr_constraint a/1. a(1) <=> true.")
    posted = "a(1), other:a(1), other:a(2)"
    assert prolog.values(f"{posted}, current_chr_constraint(X)") == ["a(1)"]
    assert prolog.values(f"{posted}, current_chr_constraint(X:a(_))") == ["user", "other"]
    assert prolog.output(f"{posted}, chr_show_store(other)") == "a(2)\n"


def test_rules_are_plain_facts_in_a_module_that_did_not_import_the_library(program):
    assert program("").load(":- module(logic, []). p <=> q.").values("logic:(p <=> X)") == ["q"]


def test_the_library_is_not_autoloaded(prolog):
    assert prolog.error("find_chr_constraint(_)") == "existence_error(procedure,find_chr_constraint/1)"


def test_expansion_hooks_apply_to_rules(program):
    prolog = program("""
        term_expansion(becomes(A, B), (A <=> B)).
        goal_expansion(twice(G), (G, G)).
        :- chr_constraint a/0, b/0.
        becomes(a, twice(b)).
    """)
    assert prolog.values("a, store(X)") == ["[b,b]"]


def test_loading_a_file_again_replaces_its_rules(prolog, tmp_path):
    path = tmp_path / "rules.pl"
    for result in ("old", "new"):
        path.write_text(f":- use_module(library(chr)). :- chr_constraint a/1. a(X) <=> X = {result}.")
        assert prolog.values(f"consult('{path}'), a(X)") == [result]


def test_the_trace_names_rules_and_constraints(program, capfd):
    program(ORDER).holds("chr_trace, leq(X, 2), X = 2, chr_notrace, leq(3, 4)")
    stored, woken, fired = capfd.readouterr().err.splitlines()
    assert stored.startswith("CHR: store: leq(_")
    assert (woken, fired) == ("CHR: wake: leq(2,2)", "CHR: same at text1.pl:6: leq(2,2)")


def test_a_rule_that_rewrites_a_constraint_to_itself_can_be_stopped(program):
    prolog = program(":- chr_constraint p/0. p <=> p.")
    assert prolog.error("call_with_time_limit(0.05, p)") == "time_limit_exceeded"


@pytest.mark.parametrize(
    "rules",
    [
        "count(N) <=> N > 0 | M is N-1, count(M).",
        "total(S), count(N) <=> N > 0 | T is S+1, M is N-1, total(T), count(M).",
        "total(_) \\ count(N) <=> N > 0 | M is N-1, wait(X, M), X = go. wait(go, M) <=> count(M).",
    ],
)
@pytest.mark.needs_speed
def test_a_million_firings_in_a_chain_take_constant_memory(program, rules):
    prolog = program(f":- chr_constraint count/1, total/1, wait/2. {rules}")
    steps = 150_000 if "wait" in rules else 1_000_000
    assert prolog.holds(
        f"set_prolog_flag(stack_limit, 8000000), total(0), count({steps}), store([count(0), _])"
    )


@pytest.mark.needs_speed
def test_a_large_store_is_searched_by_index(program):
    prolog = program("""
        :- chr_constraint edge/2, walk/2.
        edge(X, Y), walk(X, End) <=> walk(Y, End).
        edges([_]).
        edges([X,Y|Zs]) :- edge(X, Y), edges([Y|Zs]).
    """)
    for nodes in ("numlist(1, 30000, L)", "length(L, 30000)"):
        assert prolog.holds(
            f"\\+ \\+ ( {nodes}, edges(L), L = [F|_],"
            "call_with_inference_limit(walk(F, _), 1000000, !), store([_]) )"
        )
