"""Compiles the clauses of a static procedure together, with the code that chooses among them."""

from __future__ import annotations

from clp.compiler import op
from clp.compiler.clause import ClauseCompiler, Program, Source, fits_guard
from clp.compiler.goals import is_test
from clp.compiler.operands import FAILURE, Cases, Code, Constant, Functor, Label, Live, is_immediate
from clp.terms import Term
from clp.terms.values import Struct, Var, conjunction, operands, variables

SWITCHED_ARGUMENTS = 6
# How many arguments one call may be switched on, counting those that turn out unbound.
SWITCH_DEPTH = 3

Key = str | int | tuple[str, int]


def _key(term: Term) -> Key | None:
    if isinstance(term, Struct):
        return term.name, len(term.args)
    return term if isinstance(term, str | int) and is_immediate(term) else None


class ProcedureCompiler:
    def __init__(self, sources: list[Source], program: Program) -> None:
        self.sources = sources
        self.program = program
        self.arity = len(sources[0].arguments)
        self.keys = [[_key(arg) for arg in source.arguments[:SWITCHED_ARGUMENTS]] for source in sources]
        self.goals = [operands(source.body, ",") for source in sources]
        self.guarded = [self.is_guarded(number) for number in range(len(sources))]
        self.code: Code = []
        self.registers_used = 0
        self.bodies: dict[tuple[int, int], Label] = {}
        self.choices: dict[tuple[tuple[int, ...], int, frozenset[int]], Label] = {}
        self.chains: dict[tuple[tuple[int, ...], tuple[int, ...]], Label] = {}
        self.counted_tests: dict[tuple[int, frozenset[int]], int] = {}

    def is_guarded(self, number: int) -> bool:
        """Whether the clause has others after it, and comes to a cut with no need of a choice point."""
        for goal in self.goals[number] if number + 1 < len(self.sources) else ():
            if not fits_guard(goal, self.sources[number].module, self.program):
                return isinstance(goal, str) and goal == "!"
        return False

    def compile(self) -> tuple[Code, Label]:
        """The code, and where a call enters it."""
        entry = self.choose(tuple(range(len(self.sources))), 0, frozenset(), SWITCH_DEPTH)
        return self.code, entry

    def body(self, number: int, skipped: int = 0) -> Label:
        """Where the code of a clause starts, without its first few goals."""
        if (number, skipped) not in self.bodies:
            self.code += self.go_on(number, skipped)
        return self.bodies[number, skipped]

    def go_on(self, number: int, skipped: int) -> Code:
        """The code of a clause, or a jump to it if it has been written already."""
        if (number, skipped) in self.bodies:
            return [(op.JUMP, self.bodies[number, skipped])]
        source = self.sources[number]
        if skipped:
            source = Source(source.head, conjunction(self.goals[number][skipped:]), source.module)
        label = self.bodies[number, skipped] = Label(number)
        compiler = ClauseCompiler(source, self.program)
        code = compiler.compile(self.guarded[number] and not skipped)
        for variable in compiler.variables:
            self.registers_used = max(self.registers_used, variable.place + 1)
        return [label, *code]

    def choose(self, numbers: tuple[int, ...], start: int, matched: frozenset[int], depth: int) -> Label:
        """Code that tries these clauses, whose keys are known to match at the positions in `matched`."""
        if not numbers:
            return FAILURE
        if matched and self.tests_before_cut(numbers[0], matched) == 0:
            return self.body(numbers[0], 1)
        if len(numbers) == 1 or self.tests_before_cut(numbers[0], matched) == 0:
            return self.body(numbers[0])
        situation = numbers, start, matched
        if situation not in self.choices:
            positions = range(start, len(self.keys[0]) if depth else 0)
            telling = [place for place in positions if len({self.keys[n][place] for n in numbers}) > 1]
            if not telling:
                self.choices[situation] = self.chain(numbers, matched)
            else:
                self.choices[situation] = self.switch(numbers, telling[0], matched, depth - 1)
        return self.choices[situation]

    def switch(self, numbers: tuple[int, ...], position: int, matched: frozenset[int], depth: int) -> Label:
        cases: list[tuple[Constant | Functor, Label]] = []
        for key in dict.fromkeys([self.keys[number][position] for number in numbers]):
            if key is not None:
                selected = tuple([n for n in numbers if self.keys[n][position] in (key, None)])
                label = self.choose(selected, position + 1, matched | {position}, min(depth, 1))
                cases.append((Functor(*key) if isinstance(key, tuple) else Constant(key), label))
        unbound = self.choose(numbers, position + 1, matched, depth)
        unkeyed = tuple([number for number in numbers if self.keys[number][position] is None])
        other = self.choose(unkeyed, position + 1, matched, depth)
        if other is unbound and all([case[1] is other for case in cases]):
            return other
        label = Label()
        self.code += [label, (op.SWITCH, position, unbound, other, Cases(cases))]
        return label

    def chain(self, numbers: tuple[int, ...], matched: frozenset[int]) -> Label:
        """Tries clauses in turn. One that commits after mere tests or under a guard needs no choice point."""
        counts = tuple([self.tests_before_cut(number, matched) for number in numbers])
        if (numbers, counts) in self.chains:
            return self.chains[numbers, counts]
        entry = self.chains[numbers, counts] = Label()
        code: Code = [entry]
        has_choice = False
        for index in range(len(numbers) - 1):
            number = numbers[index]
            if not self.guarded[number]:
                code.append(
                    (op.RETRY, self.body(number)) if has_choice else (op.TRY, self.arity, self.body(number))
                )
                has_choice = True
                continue
            if has_choice:
                here = Label()
                code += [(op.TRUST, here), here]
                has_choice = False
            if counts[index] < 0:
                arguments = Live(tuple(range(self.arity)), 0)
                code += [(op.TRY_GUARDED, self.body(number)), (op.UNGUARD, 0, arguments, arguments)]
                continue
            failed = Label()
            compiler = ClauseCompiler(self.sources[number], self.program)
            code += [Label(number), *compiler.compile_tests(self.goals[number][: counts[index]], failed)]
            code += [*self.go_on(number, counts[index] + 1), failed]
            if counts[index] == 0:
                break
        else:
            last = numbers[len(numbers) - 1]
            code += [(op.TRUST, self.body(last))] if has_choice else self.go_on(last, 0)
        self.code += code
        return entry

    def tests_before_cut(self, number: int, matched: frozenset[int]) -> int:
        """How many tests come before the clause's cut, if nothing else does, its head cannot fail or bind,
        and they need only the argument registers. Otherwise -1."""
        if not self.guarded[number]:
            return -1
        if (number, matched) not in self.counted_tests:
            self.counted_tests[number, matched] = self.count_tests(number, matched)
        return self.counted_tests[number, matched]

    def count_tests(self, number: int, matched: frozenset[int]) -> int:
        tests = self.goals[number][: self.goals[number].index("!")]
        arguments = self.sources[number].arguments
        parts: list[Term] = []
        for position, argument in enumerate(arguments):
            if position not in matched or self.keys[number][position] is None:
                parts.append(argument)
            elif isinstance(argument, Struct):
                parts += argument.args
        if not all([isinstance(part, Var) for part in parts]) or len(set(parts)) < len(parts):
            return -1
        direct = {argument for argument in arguments if isinstance(argument, Var)}
        passes = [is_test(test) and direct.issuperset(variables(test)) for test in tests]
        return len(tests) if all(passes) else -1
