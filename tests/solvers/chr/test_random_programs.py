"""Random programs against a naive interpreter of the refined operational semantics.

The semantics leaves open which partners a rule takes first. So the compiled program logs its firings,
and the interpreter, which finds every applicable match by brute force, checks that each logged firing
is among them, that none is left when an occurrence is passed, and that the stores end up the same.
"""

import random
from ast import literal_eval
from copy import deepcopy
from itertools import product

import pytest

ARITIES = {"p": 2, "q": 2, "r": 1}
MOST_FIRINGS = 25
SUPPORT = f"""
:- use_module(library(chr)).
:- style_check(-singleton).
:- chr_constraint p/3, q/3, r/2.
:- dynamic fired/1.
serial(N) :- flag(serial, N, N+1).
log(Firing) :- flag(firings, N, N+1), ( N < {MOST_FIRINGS} -> assertz(fired(Firing)) ; throw(enough) ).
bind(X, Y) :- ignore(unify_with_occurs_check(X, Y)).
same(X, X).
run(Goal, Log, Store) :-
    retractall(fired(_)), flag(serial, _, 0), flag(firings, _, 0),
    catch(( Goal, findall(N, ( find_chr_constraint(C), arg(1, C, N) ), Ns), msort(Ns, Store) ), enough, true),
    findall(Firing, fired(Firing), Log).
"""
GUARDS = {
    "{} == {}": lambda x, y: x == y,
    "{} = {}": lambda x, y: x == y,
    "same({}, {})": lambda x, y: x == y,
    "{} \\== {}": lambda x, y: x != y,
    "nonvar({})": lambda x, y: not is_variable(x),
    "{} = f(_)": lambda x, y: isinstance(x, tuple),
}


# A term is a variable (a capitalised string), a constant, or (argument,) for f(argument).


def is_variable(term):
    return isinstance(term, str) and term[0].isupper()


def text(term):
    return f"f({text(term[0])})" if isinstance(term, tuple) else str(term)


def leaf(term):
    return leaf(term[0]) if isinstance(term, tuple) else term


def substitute(term, values):
    return (substitute(term[0], values),) if isinstance(term, tuple) else values.get(term, term)


def match(pattern, term, values):
    if is_variable(pattern):
        return values.setdefault(pattern, term) == term
    if isinstance(pattern, tuple):
        return isinstance(term, tuple) and match(pattern[0], term[0], values)
    return pattern == term


class Generator:
    def __init__(self, seed):
        self.random = random.Random(seed)

    def term(self, names):
        roll = self.random.random()
        if roll < 0.08:
            return (self.term(names),)
        return self.random.choice([0, "a", 1.5, 2**70] if roll < 0.2 else names)

    def constraint(self, names):
        name = self.random.choice("ppqr")
        return name, [self.term(names) for _ in range(ARITIES[name])]

    def goals(self, names, count):
        return [
            ("bind", [self.random.choice(names), self.term(names)])
            if self.random.random() < 0.25
            else self.constraint(names)
            for _ in range(count)
        ]

    def rule(self):
        heads = [self.constraint("XYZW") for _ in range(self.random.choice([1, 2, 2, 2, 3]))]
        names = [leaf(term) for _, terms in heads for term in terms if is_variable(leaf(term))]
        guard = None
        if names and self.random.random() < 0.5:
            guard = self.random.choice(list(GUARDS)), self.random.choice(names), self.random.choice(names)
        body = self.goals([*names, "New"], self.random.choice([0, 0, 1, 1, 2]))
        return heads, self.random.randint(0, len(heads)), guard, body

    def query(self):
        names = "ABCDE"
        undone = ("undone", self.goals(names, 3))
        return [*self.goals(names, 6), undone, *self.goals(names, 5)]


def goals_text(goals, prefix):
    written = []
    for number, (name, terms) in enumerate(goals):
        if name == "undone":
            written.append(f"( {goals_text(terms, 'U')}, fail ; true )")
        elif name == "bind":
            written.append(f"bind({text(terms[0])}, {text(terms[1])})")
        else:
            written.append(
                f"serial({prefix}{number}), {name}({prefix}{number}, {', '.join(map(text, terms))})"
            )
    return ", ".join(written) or "true"


def rule_text(number, rule):
    heads, kept, guard, body = rule
    written = [
        f"{name}(H{place}, {', '.join(map(text, terms))})" for place, (name, terms) in enumerate(heads)
    ]
    left = " \\ ".join(", ".join(side) for side in (written[:kept], written[kept:]) if side)
    condition = f"{guard[0].format(*guard[1:])} | " if guard else ""
    log = f"log([{number}, {', '.join(f'H{place}' for place in range(len(heads)))}])"
    return f"{left} {'==>' if kept == len(heads) else '<=>'} {condition}{log}, {goals_text(body, 'S')}.\n"


class Enough(Exception):
    pass


class Interpreter:
    def __init__(self, rules, log):
        self.rules = rules
        self.log = log
        self.position = self.serial = 0
        self.store, self.history, self.bindings = {}, set(), {}

    def value(self, term):
        while leaf(term) in self.bindings:
            term = substitute(term, self.bindings)
        return term

    def run(self, goals):
        for name, terms in goals:
            if name == "undone":
                saved = deepcopy((self.store, self.history, self.bindings))
                self.run(terms)
                self.store, self.history, self.bindings = saved
            elif name == "bind":
                self.bind(*map(self.value, terms))
            else:
                self.store[self.serial] = name, terms
                self.serial += 1
                self.activate(self.serial - 1)

    def containing(self, variable):
        return {
            key for key, (_, terms) in self.store.items() if variable in [leaf(self.value(t)) for t in terms]
        }

    def bind(self, left, right):
        while isinstance(left, tuple) and isinstance(right, tuple):
            left, right = left[0], right[0]
        if not is_variable(left):
            left, right = right, left
        if not is_variable(left) or left == leaf(right):
            return
        woken = self.containing(left)
        if is_variable(right):
            woken = woken | self.containing(right) if woken and self.containing(right) else set()
        self.bindings[left] = right
        for key in sorted(woken, key=lambda key: (self.store[key][0], key)):
            self.activate(key)

    def matches(self, number, place, active):
        heads, _, guard, _ = self.rules[number]
        choices = [[key for key in self.store if self.store[key][0] == name] for name, _ in heads]
        choices[place] = [active] if active in choices[place] else []
        current = {key: [self.value(term) for term in terms] for key, (_, terms) in self.store.items()}
        for keys in product(*choices):
            values = {}
            pairs = (
                pair
                for key, head in zip(keys, heads, strict=True)
                for pair in zip(head[1], current[key], strict=True)
            )
            if len(set(keys)) < len(keys) or (number, *keys) in self.history:
                continue
            if all(match(pattern, term, values) for pattern, term in pairs):
                if guard is None or GUARDS[guard[0]](values[guard[1]], values[guard[2]]):
                    yield (number, *keys), values

    def activate(self, active):
        for number, (heads, kept, _, body) in enumerate(self.rules):
            for place in (*range(kept, len(heads)), *range(kept)):
                while active in self.store and (found := dict(self.matches(number, place, active))):
                    if self.position == MOST_FIRINGS:
                        raise Enough
                    assert self.position < len(self.log), f"one of {list(found)} should have fired"
                    firing = tuple(self.log[self.position])
                    assert firing in found
                    self.position += 1
                    self.history.add(firing)
                    for key in firing[1 + kept :]:
                        del self.store[key]
                    values = found[firing] | {"New": f"New{self.position}"}
                    self.run([(name, [substitute(term, values) for term in terms]) for name, terms in body])


@pytest.mark.parametrize("seed", range(60))
def test_random_programs_follow_the_refined_semantics(shared_prolog, capfd, seed):
    generator = Generator(seed)
    rules = [generator.rule() for _ in range(generator.random.randint(2, 5))]
    program = "".join(rule_text(number, rule) for number, rule in enumerate(rules))
    shared_prolog.load(f":- module(random{seed}, []).\n{SUPPORT}{program}")
    assert capfd.readouterr().err == ""
    for _ in range(6):
        query = generator.query()
        written = goals_text(query, "S")
        print(program, written)
        (answer,) = shared_prolog.answers(f"random{seed}:run(({written}), Log, Store)")
        interpreter = Interpreter(rules, literal_eval(answer["Log"]))
        try:
            interpreter.run(query)
        except Enough:
            continue
        assert interpreter.position == len(interpreter.log)
        assert sorted(interpreter.store) == literal_eval(answer["Store"])
