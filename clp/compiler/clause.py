"""Compiles one clause: its head, its control constructs, and the goals that have instructions."""

from __future__ import annotations

from typing import Protocol

from clp.compiler import op
from clp.compiler.expressions import TermCompiler, is_large
from clp.compiler.goals import (
    COMPARISONS,
    CONTROL,
    called,
    has_cut,
    if_then_else,
    is_body,
    is_goal,
    is_test,
    negation,
    occurrences,
)
from clp.compiler.instructions import instructions
from clp.compiler.operands import FAILURE, Callee, Code, Constant, Label, TooComplex, TypeTest, is_immediate
from clp.compiler.registers import BEGIN_ASIDE, END_ASIDE, KEEP, Step, Variable
from clp.terms import Term
from clp.terms.values import NIL, Struct, Var, operands


class Program(Protocol):
    """What the compiler needs to know of the predicates that a clause calls."""

    def is_system(self, callee: Callee) -> bool:
        """Whether the call reaches the system's predicate, and not a program's own."""

    def comparison(self, callee: Callee) -> str | None:
        """The arithmetic comparison that the predicate amounts to on integers, if it has declared one."""


class Source:
    """A clause to compile, and the module in which its body runs."""

    def __init__(self, head: Term, body: Term, module: str) -> None:
        self.head = head
        self.arguments = head.args if isinstance(head, Struct) else ()
        self.body = body
        self.module = module


def fits_guard(goal: Term, module: str, program: Program) -> bool:
    """Whether a goal is compiled with no call, cut or choice point of its own."""
    if is_goal(goal, "arg", 3):
        return program.is_system(Callee(module, "arg", 3))
    return is_test(goal) or is_goal(goal, "=", 2) or is_goal(goal, "is", 2)


class ClauseCompiler(TermCompiler):
    def __init__(self, source: Source, program: Program) -> None:
        super().__init__()
        self.source = source
        self.program = program
        self.level = self.temporary()
        self.level_needed = False
        self.at_neck = True
        """Whether no call or choice point has come yet, so that the machine still knows the cut level."""
        self.has_frame = False
        self.joining = -1
        """Inside branches that meet again, the step at which the outermost start; a frame must come first."""
        self.in_guard = False
        self.kept = 0
        """The argument registers, while they must keep their values for the next clause."""
        self.occurrences: dict[Var, int] | None = None

    def compile(self, guarded: bool) -> Code:
        """If `guarded`, the goals before the first cut fit a guard, and the clause may be tried under one."""
        self.in_guard = guarded
        for position, argument in enumerate(self.source.arguments):
            self.get(argument, self.register(position))
            if guarded:
                self.kept |= self.register(position).bit
        self.body(self.source.body, self.source.module, self.level, True)
        if self.level_needed:
            self.steps.insert(0, Step(op.GET_LEVEL, self.level, ()))
        return instructions(self.steps, self.variables)

    def compile_tests(self, tests: list[Term], failed: Label) -> Code:
        """Tests on arguments that are variables in the head. Every argument register keeps its value."""
        everything = 0
        for position, argument in enumerate(self.source.arguments):
            everything |= self.register(position).bit
            if isinstance(argument, Var):
                self.get(argument, self.register(position))
        for test in tests:
            self.test(test, failed)
        self.steps.append(Step(KEEP, None, (), everything))
        return instructions(self.steps, self.variables)

    def body(self, body: Term, module: str, cut: Variable, is_last: bool) -> None:
        """If `is_last`, the clause ends here."""
        goals = operands(body, ",")
        for goal in goals[:-1]:
            self.goal(goal, module, cut, False)
        self.goal(goals[-1], module, cut, is_last)

    def goal(self, goal: Term, module: str, cut: Variable, is_last: bool) -> None:
        if not isinstance(goal, str | Struct):
            goal = Struct("call", (goal,))
        name, args = (goal, ()) if isinstance(goal, str) else (goal.name, goal.args)
        rewritten = self.rewrite(name, args, module)
        if rewritten is not None:
            self.branches(rewritten, goal, module, cut, is_last)
        elif len(args) == 2 and name in CONTROL:
            self.branches(goal, goal, module, cut, is_last)
        elif len(args) == 2 and name == ":":
            if isinstance(args[0], str) and is_body(args[1]):
                self.body(args[1], args[0], cut, is_last)
            else:
                self.call(Callee(module, "call", 1), (goal,), is_last)
        elif len(args) == 3 and name == "findall" and self.is_worth_unfolding(args[1], module):
            self.find_all(goal, args, module, cut, is_last)
        elif not (self.inline(goal, name, args, module, cut) or self.relation(goal, module)):
            self.call(Callee(module, name, len(args)), args, is_last)
        elif is_last:
            self.emit(op.PROCEED)

    def rewrite(self, name: str, args: tuple[Term, ...], module: str) -> Term | None:
        """A goal that is short for an if-then-else, spelled out."""
        match name, len(args):
            case "\\+", 1:
                return negation(called(args[0]))
            case "\\=", 2:
                return negation(Struct("=", args))
            case "once", 1:
                return Struct("->", (called(args[0]), "true"))
            case "ignore", 1 if self.program.is_system(Callee(module, name, 1)):
                return if_then_else(called(args[0]), "true", "true")
            case "forall", 2 if self.program.is_system(Callee(module, name, 2)):
                if not has_cut(args[0]):
                    return negation(Struct(",", (called(args[0]), negation(called(args[1])))))
        return None

    def is_worth_unfolding(self, generator: Term, module: str) -> bool:
        """Whether the goal of a findall/3 would have to be interpreted, and can be compiled in place."""
        if not (isinstance(generator, Struct) and generator.name in CONTROL and len(generator.args) == 2):
            return False
        return (
            is_body(generator)
            and not has_cut(generator)
            and self.program.is_system(Callee(module, "findall", 3))
        )

    def find_all(self, goal: Term, args: tuple[Term, ...], module: str, cut: Variable, is_last: bool) -> None:
        template, generator, results = args
        bag = Var()
        self.call(Callee("system", "$new_bag", 3), ("findall", results, bag), False)
        adding = Struct(",", (generator, Struct(":", ("system", Struct("$add_to_bag", (bag, template))))))
        listing = Struct(":", ("system", Struct("$bag_list", (bag, results, NIL))))
        self.branches(Struct(";", (adding, listing)), goal, module, cut, is_last)

    def inline(self, goal: Term, name: str, args: tuple[Term, ...], module: str, cut: Variable) -> bool:
        """Compiles a goal that needs no call, if this is one."""
        if is_test(goal):
            self.test(goal, FAILURE)
            return True
        match name, len(args):
            case "!", 0:
                self.cut(cut)
            case "fail" | "false", 0:
                self.wake()
                self.emit(op.FAIL)
            case "=", 2:
                self.unify(args[0], args[1])
            case "is", 2:
                self.wake()
                self.deliver(self.evaluate(args[1]), args[0])
            case "compare", 3 if self.is_new(args[0]):
                self.wake()
                self.deliver(self.compute(op.ORDER, None, self.put(args[1]), self.put(args[2])), args[0])
            case "arg", 3 if self.in_guard or not self.is_new(args[0]):
                return self.take_apart(goal, name, args, module)
            case "functor", 3 if self.is_new(args[1]) or self.is_new(args[2]):
                return self.take_apart(goal, name, args, module)
            case "$choice", 1:
                self.wake()
                self.deliver(self.compute(op.GET_CHOICE, None), args[0])
            case "$cut", 1:
                self.cut(self.put(args[0]))
            case _:
                return False
        return True

    def take_apart(self, goal: Term, name: str, args: tuple[Term, ...], module: str) -> bool:
        """arg/3 or functor/3, with a way out to the predicate for its other modes and its errors."""
        if not self.program.is_system(Callee(module, name, 3)):
            return False
        self.wake()
        before = set(self.seen)
        escape = Label()
        if name == "arg":
            self.deliver(
                self.compute(op.ARGUMENT, None, self.put(args[0]), self.put(args[1]), escape), args[2]
            )
        else:
            subject = self.put(args[0])
            self.deliver(self.compute(op.NAME, None, subject, escape), args[1])
            self.deliver(self.compute(op.ARITY, None, subject), args[2])
        self.way_out(escape, before, Struct(":", (module, goal)), None)
        return True

    def way_out(self, escape: Label, seen: set[Var], goal: Term, constraint: Callee | None) -> None:
        """At the escape, calls a goal in place of the steps since `seen` was taken. It needs no frame."""
        end = Label()
        self.steps += [Step(BEGIN_ASIDE, None, (end,)), escape]
        self.seen = seen
        if constraint is None:
            self.emit(op.POSTPONE, self.put(goal))
        else:
            self.emit(op.TELL, self.put(goal), constraint)
        self.emit(op.WAKE)
        self.steps += [Step(END_ASIDE, None, (end,)), end]

    def need_frame(self) -> None:
        if not self.has_frame:
            self.has_frame = True
            self.steps.insert(
                len(self.steps) if self.joining < 0 else self.joining, Step(op.ALLOCATE, None, ())
            )

    def wake(self) -> None:
        if self.may_have_bound:
            self.emit(op.WAKE)
            self.may_have_bound = False

    def cut(self, level: Variable) -> None:
        self.wake()
        if self.kept:
            self.steps.append(Step(KEEP, None, (), self.kept))
        self.kept = 0
        self.in_guard = False
        if level is self.level and self.at_neck:
            self.emit(op.NECK_CUT)
        else:
            self.level_needed |= level is self.level
            self.emit(op.CUT, level)

    def test(self, goal: Term, otherwise: Label, escape: Label = FAILURE) -> None:
        if not isinstance(goal, Struct):
            return
        self.wake()
        if len(goal.args) == 1:
            self.emit(op.TEST_KIND, self.put(goal.args[0]), TypeTest(goal.name), otherwise)
            return
        opcode, mask = COMPARISONS[goal.name]
        left, right = goal.args
        if opcode == op.TEST_IDENTITY and is_immediate(left):
            left, right = right, left
        if opcode == op.TEST_IDENTITY and isinstance(right, (str, int)) and is_immediate(right):
            self.emit(op.TEST_CONSTANT, self.put(left), Constant(right), mask, otherwise)
        elif opcode != op.COMPARE:
            self.emit(opcode, self.put(left), self.put(right), mask, otherwise)
        elif isinstance(right, int) and is_immediate(right):
            self.emit(
                op.COMPARE_CONSTANT, self.operand(left, escape), Constant(right), mask, otherwise, escape
            )
        else:
            self.emit(
                opcode, self.operand(left, escape), self.operand(right, escape), mask, otherwise, escape
            )

    def relation(self, goal: Term, module: str) -> bool:
        """Compiles a predicate that has declared a comparison as plain arithmetic, if it can be, with a way
        out to the predicate for when its variables do not hold integers."""
        if not (isinstance(goal, Struct) and len(goal.args) == 2):
            return False
        left, right = goal.args
        constraint = Callee(module, goal.name, 2)
        comparison = self.program.comparison(constraint)
        if comparison is None or is_large(goal):
            return False
        if (
            comparison == "=:="
            and isinstance(right, Var)
            and (self.is_new(right) or not isinstance(left, Var))
        ):
            left, right = right, left
        assigns = comparison == "=:=" and isinstance(left, Var)
        if not all(map(self.is_integer_expression, [right] if assigns else [left, right])):
            return False
        self.wake()
        before = set(self.seen)
        escape = Label()
        if assigns:
            if not self.is_new(left):
                self.emit(op.TEST_KIND, self.put(left), TypeTest("$integer_or_var"), escape)
            self.deliver(self.evaluate(right, escape), left)
        else:
            self.test(Struct(comparison, (left, right)), FAILURE, escape)
        self.way_out(escape, before, goal, constraint)
        return True

    def call(self, callee: Callee, args: tuple[Term, ...], is_last: bool) -> None:
        if len(args) > op.MAX_ARITY:
            raise TooComplex
        if not is_last:
            self.need_frame()
        used = 0
        for position in self.order_of(args):
            used |= self.put(args[position], self.register(position)).bit
        self.steps.append(Step(op.EXECUTE if is_last else op.CALL, None, (callee,), used))
        self.may_have_bound = self.at_neck = False

    def order_of(self, args: tuple[Term, ...]) -> list[int]:
        """A call's positions, such that an argument of the head moves on before its register is filled."""
        goes_to = {
            args[position]: position for position in range(len(args)) if isinstance(args[position], Var)
        }
        residents = self.source.arguments
        order: dict[int, None] = {}
        for position in range(len(args)):
            chain = []
            while position not in order and position not in chain:
                chain.append(position)
                if position < len(residents) and isinstance(residents[position], Var):
                    position = goes_to.get(residents[position], position)
            for link in reversed(chain):
                order[link] = None
        return list(order)

    def branches(self, goal: Term, written: Term, module: str, cut: Variable, is_last: bool) -> None:
        """A chain of alternatives, each perhaps with a condition."""
        alternatives = []
        while isinstance(goal, Struct) and is_goal(goal, ";", 2):
            alternatives.append(goal.args[0])
            goal = goal.args[1]
        alternatives += [goal, "fail"] if is_goal(goal, "->", 2) or is_goal(goal, "*->", 2) else [goal]
        self.wake()
        before = self.seen
        escaping = [] if is_last else self.escaping(written)
        outermost = not is_last and self.joining < 0
        if outermost:
            self.joining = len(self.steps)
        end = Label()
        may_have_bound = False
        for number, alternative in enumerate(alternatives, 1):
            self.seen = set(before)
            self.may_have_bound = False
            otherwise: list[Step | Label] = []
            if number < len(alternatives):
                alternative, otherwise = self.enter(alternative, module)
            has_frame = self.has_frame
            self.body(alternative, module, cut, is_last)
            if is_last:
                self.has_frame = has_frame
            may_have_bound |= self.may_have_bound
            for var in escaping:
                self.put(var)
            if otherwise and not is_last:
                self.emit(op.JUMP, end)
            self.steps += otherwise
        self.steps.append(end)
        if outermost:
            self.joining = -1
        self.seen = before | set(escaping)
        self.may_have_bound = may_have_bound

    def escaping(self, goal: Term) -> list[Var]:
        """The variables without a value yet that occur both in a goal and outside it."""
        if self.occurrences is None:
            self.occurrences = occurrences(Struct(":-", (self.source.head, self.source.body)))
        inside = occurrences(goal)
        return [var for var in inside if var not in self.seen and inside[var] < self.occurrences[var]]

    def enter(self, alternative: Term, module: str) -> tuple[Term, list[Step | Label]]:
        """Compiles the way into an alternative that is not the last. Gives what remains of it, and the
        steps with which the next one starts."""
        if not (
            isinstance(alternative, Struct)
            and (is_goal(alternative, "->", 2) or is_goal(alternative, "*->", 2))
        ):
            otherwise = Label()
            self.open_choice(otherwise)
            return alternative, [otherwise, Step(op.OTHERWISE, None, ())]
        goals = operands(alternative.args[0], ",")
        is_guard = alternative.name == "->" and all(
            [fits_guard(goal, module, self.program) for goal in goals]
        )
        if not (is_guard or all([is_test(goal) for goal in goals])):
            self.need_frame()
        untried = Label()
        while goals and is_test(goals[0]):
            self.test(goals.pop(0), untried)
        if not goals:
            return alternative.args[1], [untried]
        otherwise = Label()
        if is_guard:
            self.guard(goals, module, otherwise)
        else:
            self.condition(goals, module, otherwise, alternative.name == "*->")
        return alternative.args[1], [
            otherwise,
            Step(op.UNGUARD if is_guard else op.OTHERWISE, None, ()),
            untried,
        ]

    def open_choice(self, otherwise: Label) -> Variable:
        """Gives the choice point before the new one."""
        self.need_frame()
        self.at_neck = False
        return self.compute(op.TRY_ELSE, None, otherwise)

    def guard(self, goals: list[Term], module: str, otherwise: Label) -> None:
        outer = self.compute(op.GUARD, None, otherwise)
        self.at_neck = False
        self.in_guard = True
        for goal in goals:
            self.goal(goal, module, outer, False)
        self.wake()
        self.emit(KEEP, otherwise)
        self.cut(outer)

    def condition(self, goals: list[Term], module: str, otherwise: Label, soft: bool) -> None:
        outer = self.open_choice(otherwise)
        inner = self.temporary()
        if soft or any([has_cut(goal) for goal in goals]):
            self.compute(op.GET_CHOICE, inner)
        for goal in goals:
            self.goal(goal, module, inner, False)
        self.wake()
        self.emit(op.SOFT_CUT if soft else op.CUT, inner if soft else outer)
