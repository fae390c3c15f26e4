"""Search rules and bottom-up evaluation, against Prolog's own answers and against least models."""

from itertools import product
from random import Random

import pytest

PROGRAM = r"""
:- use_module(library(strategies)).
:- use_module(library(clpq)).
edge(a, b). edge(b, c). edge(c, a). edge(c, d).
path(X, Y) :- path(X, Z), edge(Z, Y).
path(X, Y) :- edge(X, Y).
node(X) :- edge(X, _) ; edge(_, X).
apart(X, Y) :- node(X), node(Y), \+ path(X, Y).
loop :- loop.
nat(s(X)) :- nat(X).
nat(0).
sum(0, 0).
sum(N, S) :- {N >= 1, M = N-1, S = T+N}, sum(M, T).
size([], 0).
size([_|T], N) :- size(T, M), N is M+1.
larger(X, Y, X) :- X >= Y, !.
larger(_, Y, Y).
sign(X, S) :- member(X, [-2, 0, 5]), ( X < 0 -> S = minus ; X > 0 -> S = plus ; S = zero ).
level(X) :- {X >= 0, X =< 10}.
level(X) :- {X = Y/2}, level(Y).
wide(3).
wide(X) :- wide(3), X in 0..9.
wide(X) :- X in 2..4.
any(X) :- X in inf..sup.
any(_).
other(X) :- X \== a.
inside(X, L) :- member(X, L).
hop(X, Y) :- [X,Y] ins 0..3, X #\= Y.
hop(X, Y) :- hop(X, Z), hop(Z, Y).
join([], L, L).
join([X|A], B, [X|C]) :- join(A, B, C).
liar :- \+ liar.
:- meta_predicate twice(0).
twice(G) :- G, G.
matched(a, X) => X = first.
matched(_, X) => X = second.
:- table tabled/1.
tabled(X) :- tabled(X) ; X = 1.
"""
COMPLETE = ["iterative_deepening", "breadth_first"]
RULES = [
    f"[search({search}), selection({selection})]"
    for search, selection in product(["depth_first", *COMPLETE], ["leftmost", "fair"])
]


@pytest.fixture(scope="module")
def program(shared_prolog):
    return shared_prolog.load(PROGRAM)


@pytest.mark.parametrize("search", COMPLETE)
def test_complete_search_finds_the_shortest_derivations_first(program, search):
    assert program.values(f"limit(4, {search}(path(a, X)))") == ["b", "c", "a", "d"]
    assert program.values(f"limit(2, {search}((loop ; nat(X))))") == ["0", "s(0)"]
    assert program.values(f"once({search}((append(X, _, _Y), nat(_), X = [a], _Y = [_, _])))") == ["[a]"]
    assert program.values(f"{{X >= 3}}, once({search}(sum(X, _)))") == ["3"]


@pytest.mark.parametrize("options", RULES)
@pytest.mark.parametrize(
    "goal",
    [
        "sum(3, X)",
        "size([a,b,c], X)",
        "larger(3, 2, X)",
        "sign(_, X)",
        "node(X), \\+ edge(X, _)",
        "G = edge(c), call(G, X)",
        "twice(edge(c, X))",
        "tabled(X)",
        "matched(_, X)",
        "call((node(X), !))",
        "( edge(c, X) *-> true ; X = none )",
        "lists:member(Y, [0, 2]), edge(a, _), Y > 0, X is 4/Y",
        "size([a], N), X in 0..N, label([X])",
    ],
)
def test_every_rule_gives_prologs_answers(program, options, goal):
    assert sorted(program.values(f"call_with_strategy(({goal}), {options})")) == sorted(program.values(goal))


@pytest.mark.parametrize("goal", ["loop, edge(d, _)", "nat(X), X = a", "loop, {X > 1, X < 0}", "loop, 1 > 2"])
def test_fair_selection_fails_where_prolog_loops(program, goal):
    assert not program.holds(f"fair_selection(({goal}))")
    assert program.holds(f"fair_selection(\\+ ({goal}))")


@pytest.mark.parametrize("options", RULES)
def test_a_step_bound_is_never_taken_for_failure(program, options):
    bounded = f"call_with_strategy(nat(X), [max_steps(2)|{options}])"
    found = program.values(f"catch({bounded}, error(resource_error(steps), _), X = more)")
    assert (sorted(found[:2]), found[2:]) == (["0", "s(0)"], ["more"])
    assert program.values(f"call_with_strategy(edge(c, X), [max_steps(1)|{options}])") == ["a", "d"]


def test_rules_and_agents_keep_their_meaning(prolog):
    prolog.load("""
        :- use_module(library(strategies)), use_module(library(chr)), use_module(library(cc)).
        :- chr_constraint on/0, off/0.
        on, off <=> fail.
        :- agent echo/2.
        echo(a, Y) :- Y = heard.
        switch(1) :- on.
        switch(2) :- off.
    """)
    for options in RULES:
        found = prolog.values(f"call_with_strategy((switch(A), switch(B)), {options}), X = A-B")
        assert found == ["1-1", "2-2"]
        assert prolog.values(f"call_with_strategy((echo(A, X), member(A, [a])), {options})") == ["heard"]
    assert prolog.error("bottom_up(switch(_))") == "domain_error(constraint_of_a_solver,on)"


def test_a_derivation_shows_goals_store_and_failure(program):
    goal = "call_with_strategy((edge(c, Y), {N > 0}, edge(Y, _)), [print(true), variable_names(['Y'=Y])])"
    assert program.output(f"forall({goal}, true)").splitlines() == [
        "0   edge(c, Y), {A>0}, edge(Y, B)",
        "1   edge(a, B)  |  Y = a, {A>0}",
        "2   true  |  Y = a, B = b, {A>0}",
        "1   edge(d, B)  |  Y = d, {A>0}",
        "2   fails",
    ]


def test_bottom_up_ends_on_cycles_and_with_negation(program):
    assert sorted(program.values("bottom_up(path(a, X))")) == list("abcd")
    assert set(program.values("bottom_up(apart(X, _))")) == {"d"}
    assert program.values("bottom_up((node(X), \\+ path(X, X)))") == ["d"]
    assert sorted(program.values("bottom_up(sign(_, X))")) == ["minus", "plus", "zero"]


def test_subsumption_keeps_only_the_most_general_facts(program):
    assert program.once("fixpoint(level/1, 9, F, O)") == {
        "F": "[(level(_A):-{_A>=0},{_A=<10})]",
        "O": "fixpoint(1)",
    }
    assert program.values("fixpoint(wide/1, 9, X, _)") == ["[(wide(_A):-_A in 0..9)]"]
    assert program.values("fixpoint(any/1, 9, X, _)") == ["[any(_A)]"]


def test_hidden_finite_domain_variables_do_not_keep_a_fixpoint_away(program):
    assert len(set(program.values("bottom_up(hop(A, B), 6), label([A,B]), X = A-B"))) == 16


def test_the_step_bound_of_bottom_up(program):
    assert program.values("fixpoint(join/3, 2, X, _)") == ["[join([],_A,_A),join([_B],_C,[_B|_C])]"]
    assert program.once("fixpoint(nat/1, 2, F, O)") == {"F": "[nat(0),nat(s(0))]", "O": "unfinished"}
    assert program.values("fixpoint(edge/2, 1, _, X)") == ["fixpoint(1)"]
    assert program.values("once(bottom_up(sum(X, 6), 5))") == ["3"]
    assert program.error("bottom_up(sum(_, 7), 5)") == "resource_error(steps)"
    assert program.error("bottom_up(\\+ nat(s(s(0))), 1)") == "resource_error(steps)"


@pytest.mark.parametrize(
    ("goal", "error"),
    [
        ("breadth_first(_)", "instantiation_error"),
        ("breadth_first((true, 3))", "type_error(callable,3)"),
        ("iterative_deepening((nat(0), !))", "domain_error(goal_without_cut,(nat(0),!))"),
        ("iterative_deepening(missing)", "existence_error(procedure,missing/0)"),
        ("call_with_strategy(true, [depth(1)])", "domain_error(strategy_option,depth(1))"),
        ("bottom_up((node(X), missing(X, _)))", "existence_error(procedure,missing/2)"),
        ("bottom_up(other(b))", "instantiation_error"),
        ("bottom_up(inside(a, [a]))", "instantiation_error"),
        ("bottom_up(liar)", "domain_error(stratified_program,[liar/0])"),
        ("fixpoint(larger/3, 1, _, _)", "domain_error(logical_predicate,larger/3)"),
        ("fixpoint(missing/1, 1, _, _)", "existence_error(procedure,missing/1)"),
        ("fixpoint(edge, 1, _, _)", "type_error(predicate_indicator,edge)"),
    ],
)
def test_bad_input(program, goal, error):
    assert program.error(goal) == error


TESTS = {
    "{} #< {}": lambda x, y: x < y,
    "{} #= {}+1": lambda x, y: x == y + 1,
    "{} #\\= {}": lambda x, y: x != y,
    "dif({}, {})": lambda x, y: x != y,
    "{} = {}": lambda x, y: x == y,
    "{} + {} #>= 3": lambda x, y: x + y >= 3,
}


def random_rules(random, recursive):
    """Each is (head, body), where a goal is (predicate number or constraint, operand, operand)."""
    rules = []
    for number in (0, 0, 1, 1, 2, 2):
        callable_ = range(3 if recursive and len(rules) % 2 else number)
        heads = random.choices(callable_, k=random.randint(1, 2)) if callable_ else []
        heads += random.choices(list(TESTS), k=random.randint(0, 2))
        body = [(head, *random.sample("XYZXYZ12", 2)) for head in heads]
        rules.append(((number, *random.sample("XYXY0", 2)), random.sample(body, len(body))))
    return rules


def least_model(rules):
    model, size = set(), -1
    while size < len(model):
        size = len(model)
        for (head, body), values in product(rules, product(range(4), repeat=3)):
            value = dict(zip("XYZ012", (*values, 0, 1, 2), strict=True))
            if all(
                TESTS[p](value[a], value[b]) if p in TESTS else (p, value[a], value[b]) in model
                for p, a, b in body
            ):
                model.add((head[0], value[head[1]], value[head[2]]))
    return model


@pytest.mark.parametrize("recursive", [False, True])
def test_random_programs_have_their_least_model(program, recursive):
    for seed in range(25):
        rules, name = random_rules(Random(seed), recursive), f"p{seed}_{recursive}_"

        def text(goal, name=name):
            return goal[0].format(*goal[1:]) if goal[0] in TESTS else name + "{}({},{})".format(*goal)

        clauses = [
            f"{text(head)} :- {', '.join(['[X,Y,Z] ins 0..3', *map(text, body)])}" for head, body in rules
        ]
        for clause in clauses:
            assert program.holds(f"assertz(({clause}))")
        expected = {f"{x}-{y}" for number, x, y in least_model(rules) if number == 2}
        goal = f"{name}2(A,B)"
        callers = [f"bottom_up({goal})"]
        if not recursive:
            callers += [goal, *(f"call_with_strategy({goal}, {options})" for options in RULES[1::2])]
        for caller in callers:
            # Propagation alone may miss that the hidden variables have no values.
            labeled = f"call_residue_vars({caller}, _Vs), label([A,B]), once(label(_Vs)), X = A-B"
            assert set(program.values(labeled)) == expected, (caller, clauses)
