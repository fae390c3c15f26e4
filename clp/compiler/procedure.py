"""Compiles the clauses of a static procedure together, with the code that chooses among them."""

from __future__ import annotations

from clp.compiler import op
from clp.compiler.clause import ClauseCompiler, Program, Source, is_test
from clp.compiler.operands import FAILURE, Cases, Code, Constant, Functor, Label, is_immediate
from clp.terms import Struct, Term, Var, conjunction, operands, variables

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
        self.code: Code = []
        self.registers_used = 0
        self.bodies: dict[tuple[int, int], Label] = {}
        self.choices: dict[tuple[tuple[int, ...], int, frozenset[int]], Label] = {}

    def compile(self) -> tuple[Code, Label]:
        """The code, and where a call enters it."""
        entry = self.choose(tuple(range(len(self.sources))), 0, frozenset(), SWITCH_DEPTH)
        return self.code, entry

    def body(self, number: int, skipped: int = 0) -> Label:
        """The code of a clause, without its first few goals."""
        if (number, skipped) not in self.bodies:
            source = self.sources[number]
            if skipped:
                source = Source(source.head, conjunction(self.goals[number][skipped:]), source.module)
            label = self.bodies[number, skipped] = Label(number)
            compiler = ClauseCompiler(source, self.program)
            self.code += [label, *compiler.compile()]
            used = [variable.place + 1 for variable in compiler.variables if not variable.in_frame]
            self.registers_used = max([self.registers_used, *used])
        return self.bodies[number, skipped]

    def choose(self, numbers: tuple[int, ...], start: int, matched: frozenset[int], depth: int) -> Label:
        """Code that tries these clauses, whose keys are known to match at the positions in `matched`."""
        if not numbers:
            return FAILURE
        if len(numbers) == 1:
            return self.body(numbers[0])
        if self.guard(numbers[0], matched) == []:
            return self.body(numbers[0], 1)
        situation = numbers, start, matched
        if situation not in self.choices:
            positions = range(start, len(self.keys[0]) if depth else 0)
            position = next((p for p in positions if len({self.keys[n][p] for n in numbers}) > 1), None)
            if position is None:
                self.choices[situation] = self.chain(numbers, matched)
            else:
                self.choices[situation] = self.switch(numbers, position, matched, depth - 1)
        return self.choices[situation]

    def switch(self, numbers: tuple[int, ...], position: int, matched: frozenset[int], depth: int) -> Label:
        cases: list[tuple[Constant | Functor, Label]] = []
        for key in dict.fromkeys(self.keys[number][position] for number in numbers):
            if key is not None:
                selected = tuple(n for n in numbers if self.keys[n][position] in (key, None))
                label = self.choose(selected, position + 1, matched | {position}, min(depth, 1))
                cases.append((Functor(*key) if isinstance(key, tuple) else Constant(key), label))
        unbound = self.choose(numbers, position + 1, matched, depth)
        unkeyed = tuple(number for number in numbers if self.keys[number][position] is None)
        other = self.choose(unkeyed, position + 1, matched, depth)
        label = Label()
        self.code += [label, (op.SWITCH, position, unbound, other, Cases(cases))]
        return label

    def chain(self, numbers: tuple[int, ...], matched: frozenset[int]) -> Label:
        """Tries clauses in turn. One that commits after mere tests needs no choice point."""
        entry = Label()
        code: Code = [entry]
        has_choice = False
        for number in numbers[:-1]:
            guard = self.guard(number, matched)
            if guard is None:
                code.append(
                    (op.RETRY, self.body(number)) if has_choice else (op.TRY, self.arity, self.body(number))
                )
                has_choice = True
                continue
            if has_choice:
                here = Label()
                code += [(op.TRUST, here), here]
                has_choice = False
            compiler = ClauseCompiler(self.sources[number], self.program)
            code += [Label(number), *compiler.compile_guard(guard, self.body(number, len(guard) + 1))]
            if not guard:
                break
        else:
            code.append((op.TRUST if has_choice else op.JUMP, self.body(numbers[-1])))
        self.code += code
        return entry

    def guard(self, number: int, matched: frozenset[int]) -> list[Term] | None:
        """The tests before the clause's cut, if its head cannot fail or bind and they need only the
        argument registers."""
        goals = self.goals[number]
        count = next((index for index, goal in enumerate(goals) if not is_test(goal)), 0)
        if goals[count] != "!":
            return None
        arguments = self.sources[number].arguments
        parts: list[Term] = []
        for position, argument in enumerate(arguments):
            if position not in matched or self.keys[number][position] is None:
                parts.append(argument)
            elif isinstance(argument, Struct):
                parts += argument.args
        if not all(isinstance(part, Var) for part in parts) or len(set(parts)) < len(parts):
            return None
        direct = {argument for argument in arguments if isinstance(argument, Var)}
        tests = goals[:count]
        return tests if all(var in direct for test in tests for var in variables(test)) else None
