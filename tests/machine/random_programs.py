"""Seeded random programs that use every control construct, and a plain interpreter to judge them by."""

import random

CONSTANTS = ["a", "b", "[]", "0", "1", "2", "-1", "1.5", '"s"', "576460752303423487", "576460752303423488"]
VARIABLES = "ABCDEF"
COMPARISONS = ["==", "\\==", "\\="]
RELATIONS = ["#=", "#=", "#<", "#>="]
TESTS = ["var", "nonvar", "atom", "integer", "atomic", "compound", "number", "callable"]

# Keeps its own cut barriers by exceptions, so it shares no control code with the compiler.
INTERPRETER = r"""
solve(G) :- barrier(B), catch(body(G, B), cut(B), fail).
barrier(B) :- flag(barrier, B, B+1).
body(!, B) :- !, ( true ; throw(cut(B)) ).
body((X, Y), B) :- !, body(X, B), body(Y, B).
body((C -> T ; E), B) :- !, ( solve(C) -> body(T, B) ; body(E, B) ).
body((C *-> T ; E), B) :- !, ( solve(C) *-> body(T, B) ; body(E, B) ).
body((X ; Y), B) :- !, ( body(X, B) ; body(Y, B) ).
body((C -> T), B) :- !, ( solve(C) -> body(T, B) ).
body(\+ G, _) :- !, \+ solve(G).
body(call(G), _) :- !, solve(G).
body(once(G), _) :- !, solve(G), !.
body(findall(T, G, L), _) :- !, findall(T, solve(G), L).
body(catch(G, C, R), _) :- !, catch(solve(G), C, solve(R)).
body(G, _) :- \+ \+ rule(G, _), !, barrier(B), catch(( rule(G, Body), body(Body, B) ), cut(B), fail).
body(G, _) :- functor(G, Name, _), \+ sub_atom(Name, 0, 1, _, p), call(G).
"""
# All answers up to a bound, with what is left waiting counted, or the kind of error.
OUTCOME = r"""
outcome(Goal, Shown, Outcome) :-
    catch(findall(Copy, ( limit(30, Goal), copy_term_nat(Shown, Copy) ), Outcome),
          error(E, _), functor(E, Outcome, _)).
"""


class Program:
    def __init__(self, seed):
        self.random = random.Random(seed)
        self.arities = [self.random.randint(0, 4) for _ in range(4)]
        self.clauses = [
            (self.call(level), self.neck() + self.goal(level, self.random.randint(0, 3)))
            for level in range(4)
            for _ in range(self.random.choice([1, 2, 2, 3, 4, 10]))
        ]
        self.queries = [self.call(level) for level in (3, 3, 3, 2, 2, 1)]

    def variable(self):
        return self.random.choice(VARIABLES)

    def term(self, depth=2):
        roll = self.random.random()
        if roll < 0.6:
            return self.variable()
        if roll < 0.8 or depth == 0:
            return self.random.choice(CONSTANTS)
        shape = self.random.choice(["f({})", "g({},{})", "[{}|{}]", "h({},{},{})"])
        return shape.format(*[self.term(depth - 1) for _ in range(3)])

    def call(self, level):
        arguments = ",".join(self.term() for _ in range(self.arities[level]))
        return f"p{level}({arguments})" if arguments else f"p{level}"

    def guard(self):
        """Goals that the compiler runs with no choice point, unless they wake something."""
        pick, x, y = self.random.choice, self.variable(), self.variable()
        goals = [
            f"{x} = {self.term()}",
            f"{y} = {self.term(1)}",
            f"{pick(TESTS)}({y})",
            f"{x} {pick(['==', '@<'])} {pick(CONSTANTS[:5])}",
            f"integer({x}), {y} is {x}+1",
            f"compound({x}), arg({pick('0123')}, {x}, {self.term(1)})",
            f"var({y}), arg({y}, h({x},a,1), {self.term(0)})",
        ]
        return ", ".join(self.random.sample(goals, self.random.randint(1, 3)))

    def neck(self):
        return self.random.choice(["", "", "", "", "!, ", f"{self.guard()}, !, "])

    def simple_goal(self, level):
        pick, x, y = self.random.choice, self.variable(), self.variable()
        return pick(
            [
                self.call(self.random.randrange(level)) if level else "true",
                self.call(self.random.randrange(level)) if level else f"member({x}, [1,2])",
                f"{self.term()} = {self.term()}",
                f"{x} = {self.term()}",
                f"{x} {pick(RELATIONS)} {pick([y, f'{y}+1', f'{y}*{y}-2', f'abs({y}) mod 2', '1'])}",
                f"{self.term(1)} {pick(COMPARISONS)} {self.term(1)}",
                f"{pick(TESTS)}({x})",
                f"( {self.guard()} -> {x} = {self.term(1)} ; {y} = {self.term(1)} )",
                f"( nonvar({x}) -> functor({x}, {y}, {self.variable()}) ; functor({x}, g, 2) )",
                f"member({x}, [{self.term(1)}, {self.term(1)}])",
                f"( integer({x}) -> {y} is {x} {pick('+-*')} {pick(['1', '3', x])} ; true )",
                f"( number({x}), {x} {pick(['<', '>=', '=:='])} 1 -> true ; {y} = {self.term(1)} )",
                pick(
                    [
                        f"freeze({x}, member({y}, [0,1]))",
                        f"dif({x}, {self.term(1)})",
                        f"freeze({x}, {x} \\== a)",
                    ]
                ),
                pick(
                    ["!", "!", "true", "fail", "throw(error(mine, _))" if self.random.random() < 0.2 else "!"]
                ),
            ]
        )

    def goal(self, level, depth):
        if depth == 0 or self.random.random() < 0.15:
            return self.simple_goal(level)
        x, y = self.variable(), self.variable()
        shape = self.random.choice(
            ["{}, {}"] * 5
            + ["{}, {}, {}", "( {} ; {} )", "( {} -> {} ; {} )", "( {} *-> {} ; {} )", "( {} -> {} ), true"]
            + ["\\+ ( {} )", "call(( {} ))", "once(( {} ))", "catch(( {} ), error(mine, _), ( {} ))"]
            + [f"( {self.guard()} -> {{}} ; {{}} )"] * 2
            + [f"findall({x}, ( {{}} ), {y})"]
        )
        return shape.format(*[self.goal(level, depth - 1) for _ in range(shape.count("{}"))])

    def text(self):
        """The program both as clauses and as rule/2 facts."""
        lines = [":- style_check(-singleton)."]
        lines += [f"{head} :- {body}." for head, body in self.clauses]
        lines += [f"rule({head}, ({body}))." for head, body in self.clauses]
        return "\n".join(lines)
