"""Models whose domains are given first, and so are posted in machine words, agree with brute force."""

import operator
import random
from itertools import combinations, product

import pytest

NAMES = "ABCD"
COMPARISONS = {
    "#=": operator.eq,
    "#\\=": operator.ne,
    "#<": operator.lt,
    "#=<": operator.le,
    "#>": operator.gt,
    "#>=": operator.ge,
}
ORIGINS = [0, 1, -3, -70, 2**40, 2**56, 2**59 - 9]
FACTORS = [1, 1, 1, -1, -1, 0, 2, -3, 6, 2**20, -(2**56), 2**59 - 1, 2**70]


def expression(chance, depth):
    """It means the same in Prolog and in Python."""
    if depth == 0:
        return chance.choice([*NAMES, *NAMES, f"({chance.choice(FACTORS)})"])
    left, right = expression(chance, chance.randrange(depth)), expression(chance, chance.randrange(depth))
    factor = chance.choice(FACTORS)
    forms = [f"{left}+{right}", f"{left}-{right}"] * 2 + [
        f"({factor})*{left}",
        f"{left}*({factor}-1)",
        f"- {left}",
    ]
    return f"({chance.choice(forms)})"


def value_of(text, row):
    return eval(text, dict(zip(NAMES, row, strict=True)))


def compared(left, name, right):
    return f"{left} {name} {right}", lambda row: COMPARISONS[name](value_of(left, row), value_of(right, row))


def near_miss(chance, sample, text):
    """Compares an expression with about the value that it has in the sample."""
    sides = [text, f"({value_of(text, sample) + chance.randint(-1, 1)})"]
    chance.shuffle(sides)
    return compared(sides[0], chance.choice(list(COMPARISONS)), sides[1])


def linear(chance, sample):
    if chance.random() < 0.5:
        return near_miss(chance, sample, expression(chance, 3))
    return compared(expression(chance, 2), chance.choice(list(COMPARISONS)), expression(chance, 2))


def defined(chance, sample):
    text = expression(chance, 3)
    name, limit = f"_R{chance.getrandbits(32)}", value_of(text, sample)
    return f"{name} #= {text}, {name} #=< {limit}", lambda row: value_of(text, row) <= limit


def all_of(constraints):
    return ", ".join(text for text, _ in constraints), lambda row: all(holds(row) for _, holds in constraints)


def disequations(chance, sample):
    x, y = chance.sample(NAMES, 2)
    offsets = chance.choices([0, 1, -1, 2, -3, 30, -31, 62, -62, 63, 64, -70], k=chance.randint(1, 6))
    sides = [chance.sample([x, f"{y}+({offset})"], 2) for offset in offsets]
    return all_of([compared(left, "#\\=", right) for left, right in sides])


def all_different(chance, sample):
    members = chance.sample([*NAMES, f"({sample[0]})"], chance.randint(2, 5))
    return f"all_different([{','.join(members)}])", all_of(
        [compared(x, "#\\=", y) for x, y in combinations(members, 2)]
    )[1]


def simple_condition(chance, sample):
    x, y = chance.sample(NAMES, 2)
    if chance.random() < 0.4:
        return near_miss(chance, sample, chance.choice([x, f"(- {x})"]))
    return compared(f"{x}+({chance.randint(-2, 2)})", chance.choice(list(COMPARISONS)), y)


def connected(chance, sample):
    (left, first), (right, second) = simple_condition(chance, sample), simple_condition(chance, sample)
    name, test = chance.choice([("#\\/", operator.or_), ("#==>", operator.le), ("#\\", operator.xor)])
    return f"({left}) {name} (#\\ ({right}))", lambda row: test(first(row), not second(row))


def counted(chance, sample):
    """A weighted count of true conditions, and one more term."""
    conditions = [simple_condition(chance, sample) for _ in range(chance.randint(4, 7))]
    flags = [f"_F{chance.getrandbits(32)}" for _ in conditions]
    weights = [chance.choice([1, -1, 3])] * (len(flags) - 1) + [chance.choice([1, 2])]
    name = chance.choice(list(COMPARISONS))

    def total(row):
        return (
            sum(weight * holds(row) for weight, (_, holds) in zip(weights, conditions, strict=True)) - row[0]
        )

    goals = [f"{flag} #<==> {text}" for flag, (text, _) in zip(flags, conditions, strict=True)]
    terms = "+".join(f"({weight})*{flag}" for weight, flag in zip(weights, flags, strict=True))
    goals.append(f"{terms} - A {name} {total(sample)}")
    return ", ".join(goals), lambda row: COMPARISONS[name](total(row), total(sample))


KINDS = [linear, defined, disequations, all_different, connected, counted]


@pytest.mark.parametrize("kind", KINDS)
def test_labeling_finds_what_brute_force_does(prolog, kind):
    prolog.load(":- use_module(library(clpfd)).")
    chance = random.Random(kind.__name__)
    for _ in range(60):
        origin = chance.choice(ORIGINS)
        pool = [0, 1, 2, 3, 4, chance.choice([5, 5, 31, 63, 64, 70])]
        domains = [sorted(origin + step for step in chance.sample(pool, chance.randint(2, 4))) for _ in NAMES]
        sample = [chance.choice(domain) for domain in domains]
        text, holds = all_of([make(chance, sample) for make in (kind, kind, chance.choice(KINDS))])
        loose = chance.choice(["", f"A in ({origin - 200})..({origin + 200}), "])
        given = ", ".join(f"{name} in {domain}" for name, domain in zip(NAMES, domains, strict=True))
        expected = sorted(f"[{','.join(map(str, row))}]" for row in product(*domains) if holds(row))
        for option in ("ff", "dom_wdeg"):
            goal = f"{loose}{given}, {text}, X = [A,B,C,D], labeling([{option}], X)"
            assert sorted(prolog.values(goal)) == expected, goal


@pytest.mark.parametrize("count", [31, 32, 33, 62, 63, 64, 65])
def test_all_different_leaves_the_last_variable_one_value(prolog, count):
    prolog.load(":- use_module(library(clpfd)).")
    goal = f"length(Xs, {count}), Xs ins 1..{count}, all_different(Xs), Xs = [X|Rest], once(label(Rest))"
    assert prolog.values(goal) == [str(count)]


@pytest.mark.parametrize("count", [255, 256, 257, 600])
def test_a_sum_may_be_longer_than_the_room_for_short_ones(prolog, count):
    prolog.load(":- use_module(library(clpfd)). left(X, S, S+X). right(X, S, X+S).")
    for nesting in ("left", "right"):
        goal = f"length(Xs, {count}), Xs ins 0..1, foldl({nesting}, Xs, 0, Sum), X #= Sum, maplist(=(1), Xs)"
        assert prolog.values(goal) == [str(count)]


@pytest.mark.parametrize("shape", ["#\\ A #<==> {}", "{} #<==> #\\ A"])
@pytest.mark.parametrize("name", COMPARISONS)
def test_a_negated_flag_says_that_a_comparison_is_false(shared_prolog, shape, name):
    for left, right in [("B + 1", "C"), ("B", "A"), ("B * C", "A - 1"), ("2", "2")]:
        goal = f"[A,B,C] ins -1..2, {shape.format(f'{left} {name} {right}')}, X = [A,B,C], label(X)"
        assert shared_prolog.values(goal) == [
            f"[{a},{b},{c}]"
            for a, b, c in product(range(2), range(-1, 3), range(-1, 3))
            if COMPARISONS[name](value_of(left, (a, b, c, 0)), value_of(right, (a, b, c, 0))) != a
        ], goal
