"""CP-SAT and native labeling give the same solutions, and the same costs in the same order."""

import os
import random

import pytest

pytest.importorskip("ortools")

# CPSAT_ROUNDS=50 makes a longer campaign of the same tests.
ROUNDS = int(os.environ.get("CPSAT_ROUNDS", "1"))
NAMES = ["A", "B", "C", "D"]
BINARY = [
    "+",
    "-",
    "*",
    "//",
    "div",
    "mod",
    "rem",
    "rdiv",
    "^",
    "min",
    "max",
    "/\\",
    "\\/",
    "xor",
    "<<",
    ">>",
]
UNARY = ["-", "\\", "abs", "sign", "msb", "lsb", "popcount"]
RELATIONS = ["#=", "#\\=", "#<", "#=<", "#>", "#>="]
CONNECTIVES = ["#/\\", "#\\/", "#\\", "#==>", "#<==", "#<==>"]
# Each _ is a variable or an integer, each @ an integer, and each ~ a comparison.
GLOBALS = [
    "all_different([_,_,_])",
    "all_distinct([_,_,_,_])",
    "sum([_,_,_], ~, _*_)",
    "scalar_product([@,@,@], [_,_,_], ~, _)",
    "tuples_in([[_,_],[_,_]], [[@,@],[@,@],[@,@],[@,@],[1,1],[2,2],[@]])",
    "element(_, [_,_,_], _)",
    "element(_, [@,@,@], _)",
    "array_element([[_,_],[_,@]], [_,_], _)",
    "array_element(array([[2,0],1..2], [_,_,@,@]), [_,_], _, bc)",
    "count(_, [_,_,_], ~, _ // _)",
    "at_most(_, [_,_,_], _)",
    "at_least(_, [_,_,_], _)",
    "exactly(_, [_,_,_], _)",
    "global_cardinality([_,_], [0-_,1-_,2-_])",
    "global_cardinality([_,_], [2-P,1-Q], [cost(_, [[@,@],[@,@]])])",
    "nvalue(_, [_,_,_])",
    "P #= 20*A, nvalue(_, [_,P,_])",
    "minimum(_, [_,_,_])",
    "maximum(_, [_,_,_])",
    "bin_packing([item(_,1),item(_,2)], [bin(1,_),bin(2,_)])",
    "inverse([_,_,P], [_,Q,_])",
    "circuit([A,B,C,D])",
    "subcircuit([A,B,C,D])",
    "subcircuit([_,_,_])",
    "chain([_,_,_], #=<)",
    "lex_chain([[_,_],[_,_],[_,_,_]])",
    "zcompare(P, _, _), zcompare(P, _, _)",
    "serialized([_,_,_], [1,2,1])",
    "serialized([_,_,_], [2,0,0])",
    "cumulative([task(_,_,P,1,a),task(_,1,Q,_,b)])",
    "cumulative([task(_,_,P,_,a),task(_,2,Q,_,b),task(_,1,_,1,c)], [limit(D)])",
    "cumulative([task(_,_,P,2,a),task(_,2,Q,1,b),task(_,1,_,1,c)], [limit(2)])",
    "disjoint2([r(_,1,_,2),r(_,2,_,1),r(_,_,_,_)])",
    "P in 1..2, disjoint2([r(_,P,_,2),r(_,2,_,P)])",
    "regular([_,_,_], [*(0 \\/ 1), ?(1), +(2 \\/ 1)])",
    "automaton([_,_,_], [source(s),sink(s),sink(t)],"
    " [arc(s,1,s),arc(s,1,t),arc(t,2,s),arc(t,0,t),arc(s,@,t)])",
    "automaton([_,_], W, [_,_], [source(s),sink(s)],"
    " [arc(s,0,s),arc(s,1,s,[N+W]),arc(s,1,s,[N-D]),arc(s,2,s,[N*2])], [N], [_], [_])",
    "P in -9..9, automaton(S, W, [_,_], [source(s),sink(s)],"
    " [arc(s,0,s,[N-1]),arc(s,1,s,[4//N])], [N], [_], [P])",
    "P in [red,green,blue], Q in [blue,red], all_different([P,Q]), element(_, [red,P,Q], blue)",
    "P in [red,green,blue], tuples_in([[P,_]], [[red,@],[green,@],[blue,1]]), P in [red,blue] #==> _ #> _",
    "[P,Q] ins [a,b,c], count(P, [Q,a,b], #=, _), nvalue(_, [P,Q,c]), regular([P,Q], +(a \\/ c))",
]


def leaf(chance):
    return chance.choice(NAMES) if chance.random() < 0.85 else f"({chance.randint(-1, 3)})"


def fill(chance, template):
    fillers = {
        "_": lambda: leaf(chance),
        "@": lambda: f"({chance.randint(-1, 3)})",
        "~": lambda: chance.choice(RELATIONS),
    }
    around = zip(" " + template, template, template[1:] + " ", strict=False)
    return "".join(
        fillers[symbol]() if symbol in fillers and not (before.isalnum() and after.isalnum()) else symbol
        for before, symbol, after in around
    )


def expression(chance, depth):
    if depth == 0 or chance.random() < 0.3:
        return leaf(chance)
    if chance.random() < 0.25:
        return f"{chance.choice(UNARY)}({expression(chance, depth - 1)})"
    name = chance.choice(BINARY)
    right = expression(chance, 0 if name in ("^", "<<", ">>") else depth - 1)
    return f"{name}({expression(chance, depth - 1)}, {right})"


def formula(chance, depth):
    if depth and chance.random() < 0.7:
        joined = f"({formula(chance, depth - 1)}) {chance.choice(CONNECTIVES)} ({formula(chance, depth - 1)})"
        return f"#\\ ({joined})" if chance.random() < 0.2 else joined
    if chance.random() < 0.3:
        return fill(chance, chance.choice(["_ in 0\\/2..3", "[_,_] ins 1..2", *GLOBALS[0:1], *GLOBALS[2:5]]))
    return f"{expression(chance, 2)} {chance.choice(RELATIONS)} {expression(chance, 1)}"


def domains(chance, choices):
    return ", ".join(f"{name} in {chance.choice(choices)}" for name in NAMES)


def posted(model):
    """A random number may be no duration, demand or size, which is an error."""
    expected = "memberchk(_Kind, [positive_integer, not_less_than_zero])"
    return f"catch(({model}), error(domain_error(_Kind, _), _), ({expected} -> fail ; throw(_Kind)))"


def solutions(prolog, model, options, labelled, shown):
    goal = (
        f"findall({shown}, ({posted(model)}, labeling([{options}], {labelled})), Found), msort(Found, Sorted)"
    )
    return prolog.once(goal)


def agree(prolog, model, labelled="[A,B,C,D]"):
    native, learnt = (
        solutions(prolog, model, f"solver({name})", labelled, labelled) for name in ("native", "cpsat")
    )
    assert learnt["Sorted"] == native["Sorted"], model
    return native["Sorted"] != "[]"


def agree_on_optimum(prolog, model, labelled, cost):
    native, learnt = (
        prolog.once(
            f"findall(E, ({posted(model)}, E #= {cost}, once(labeling([{options}], {labelled}))), Best)"
        )["Best"]
        for options in ("min(E)", "solver(cpsat), min(E)")
    )
    assert learnt == native, (model, cost)


@pytest.mark.parametrize(
    "term", [f"{name}(A, B)" for name in BINARY] + [f"{name}(A)" for name in UNARY], ids=str
)
def test_each_operator_imposed_and_reified(shared_prolog, term):
    assert agree(shared_prolog, f"A in -5..5, B in -3..3, C in -40..40, C #= {term}", "[A,B,C]")
    assert agree(shared_prolog, f"A in -5..5, B in -3..3, C #<==> {term} #> A - B", "[A,B,C]")


@pytest.mark.parametrize("seed", range(4 * ROUNDS))
def test_random_formulas(shared_prolog, seed):
    chance = random.Random(seed)
    for _ in range(10):
        choices = ["0..1", "-1..1", "-3.. -1", "-2\\/0\\/3", "1..3"]
        model = f"{domains(chance, choices)}, ({formula(chance, 2)})"
        agree(shared_prolog, model)
        agree_on_optimum(shared_prolog, model, "[A,B,C,D]", fill(chance, "_*_ + @*A - B"))


@pytest.mark.parametrize("seed", range(2 * ROUNDS))
def test_operators_on_large_values(shared_prolog, seed):
    chance = random.Random(seed)
    for name in chance.sample([name for name in BINARY if name not in ("^", "<<", ">>")], 5):
        a, b = (chance.randint(-(1 << bits), 1 << bits) for bits in (chance.choice([8, 20, 30]), 18))
        model = f"A in {a} \\/ {a + 7} \\/ {-a}, B in 0 \\/ {b} \\/ {3 - b}, C #= {name}(A, B)"
        agree(shared_prolog, f"{model}, D #<==> popcount(A) #> lsb(B) + msb(A) - 9")


@pytest.mark.parametrize(
    "constraint",
    [
        "abs(A - B) #\\= C",
        "abs(A - B + 1) #\\= 2",
        "2*A #\\= 3*B - 1",
        "sign(A)^(50*B + C) #= C",
        "A >> 40*abs(B) #= C",
    ],
)
def test_special_encodings(shared_prolog, constraint):
    assert agree(shared_prolog, f"[A,B] ins -3..3, C in -1..1, {constraint}", "[A,B,C]")


def test_cumulative_constraints_that_or_tools_gets_wrong(shared_prolog):
    tasks = "[task(C,C,_,C,a), task(1,2,3,B,b), task(1,1,2,1,c)]"
    model = f"B in 1..2, C in 1..3, D in 2..3, cumulative({tasks}, [limit(D)])"
    found = solutions(shared_prolog, model, "solver(cpsat)", "[B,C,D]", "[B,C,D]")
    assert found["Sorted"] == "[[1,1,3],[1,2,3],[1,3,3],[2,3,3]]"
    tasks = "[task(C,D,_,2,a), task(0,2,2,A,b), task(0,1,1,1,c)]"
    assert agree(shared_prolog, f"[A,C] ins 1..3, D in 1..4, cumulative({tasks}, [limit(D)])", "[A,C,D]")


@pytest.mark.parametrize("template", GLOBALS)
def test_each_global_constraint(shared_prolog, template):
    chance = random.Random(template)
    labelled = "[A,B,C,D" + "".join(f",{name}" for name in "PQ" if name in template) + "]"
    choices = ["0..2", "1..4", "1..3", "-1..1", "0\\/2..3"]
    solvable = 0
    for _ in range(60 * ROUNDS):
        model = f"{domains(chance, choices)}, {fill(chance, template)}"
        solvable += agree(shared_prolog, model, labelled)
        agree_on_optimum(shared_prolog, model, labelled, fill(chance, "@*A - B + @*C - 2*D"))
        if solvable == 2 * ROUNDS:
            break
    assert solvable


@pytest.mark.parametrize("seed", range(6 * ROUNDS))
def test_optima_come_in_the_same_order_though_goals_reject_some(shared_prolog, seed):
    chance = random.Random(seed)
    first, second = (fill(chance, text) for text in ("@*_ + _*_", "abs(_ - _)"))
    model = (
        f"[A,B,C] ins -1..1, D in 0..1, ({formula(chance, 1)}), E #= {first}, F #= {second},"
        f" when(ground(A-B-C), (A + 2*B + C + {seed}) mod 3 > 0)"
    )
    options = f"{chance.choice(['min', 'max'])}(E), {chance.choice(['min', 'max'])}(F)"
    for shown, order in (("E-F", "Found"), ("[A,B,C,D]", "Sorted")):
        native = solutions(shared_prolog, model, options, "[A,B,C,D]", shown)
        learnt = solutions(shared_prolog, model, f"solver(cpsat), {options}", "[A,B,C,D]", shown)
        assert learnt[order] == native[order], model


def test_large_coefficients_that_the_presolver_gets_wrong(shared_prolog):
    model = """[A,B,C,D,T] ins 0..1, [F,G] ins -2..1, B + C #=< 1, 3*A - 2*D #=< 3,
        6174367621*B - 4894624564*D + 4656403946*F #=< 1517963673,
        T #<==> A - 3722880676*B - 2428527722*C - 3059522707*D + 7439293896*T - 5250989900*F
                - 2788396469*G #=< 1528109221"""
    cost = "2870531062*G - 2128157712*B - 7471841719*D - 3743601432*F"
    agree_on_optimum(shared_prolog, model, "[A,B,C,D,T,F,G]", cost)
    model = """[A,B,C,D,T] ins 0..1, F in 2..3, G in 1..4, A + D + T #= 1, D + T #=< 1,
        C #<==> 4*A - 2*B + C + 3*D - 8293949683*T + 3*F + 5544719344*G #=< 8340208362"""
    cost = "4*T - 2*A - 2152338731*C + 3953377585*D - 6782165330*F - 3979671941*G"
    agree_on_optimum(shared_prolog, model, "[A,B,C,D,T,F,G]", cost)
