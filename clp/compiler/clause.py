"""Compiles one clause: its head, its control constructs, and the goals that have instructions."""

from __future__ import annotations

from collections import Counter
from typing import TYPE_CHECKING, Protocol

from clp.compiler import op, order
from clp.compiler.expressions import TermCompiler, is_large
from clp.compiler.operands import FAILURE, Callee, Code, Constant, Label, TooComplex, TypeTest, is_immediate
from clp.compiler.registers import BEGIN_ASIDE, END_ASIDE, Step, Variable, allocate
from clp.terms import Term
from clp.terms.values import Struct, Var, operands

if TYPE_CHECKING:
    from collections.abc import Iterator

MAX_ARITY = 1024
TYPE_TESTS = frozenset(
    {
        "var",
        "nonvar",
        "atom",
        "number",
        "atomic",
        "compound",
        "callable",
        "integer",
        "float",
        "$string",
        "$rational",
    }
)
COMPARISONS = {
    "<": (op.COMPARE, order.LESS),
    "=<": (op.COMPARE, order.LESS | order.EQUAL),
    "=:=": (op.COMPARE, order.EQUAL),
    ">=": (op.COMPARE, order.EQUAL | order.GREATER),
    ">": (op.COMPARE, order.GREATER),
    "=\\=": (op.COMPARE, order.LESS | order.GREATER | order.UNORDERED),
    "@<": (op.TEST_ORDER, order.LESS),
    "@=<": (op.TEST_ORDER, order.LESS | order.EQUAL),
    "==": (op.TEST_ORDER, order.EQUAL),
    "@>=": (op.TEST_ORDER, order.EQUAL | order.GREATER),
    "@>": (op.TEST_ORDER, order.GREATER),
    "\\==": (op.TEST_ORDER, order.LESS | order.GREATER),
}
CONTROL = frozenset({",", ";", "->", "*->"})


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


def is_test(goal: Term) -> bool:
    """Whether a goal binds nothing, calls nothing, and has an instruction that can branch on it."""
    if not isinstance(goal, Struct):
        return goal == "true"
    return goal.name in (TYPE_TESTS if len(goal.args) == 1 else COMPARISONS if len(goal.args) == 2 else ())


def _is(term: Term, name: str, arity: int) -> bool:
    return isinstance(term, Struct) and term.name == name and len(term.args) == arity


def _control_leaves(goal: Term) -> Iterator[Term]:
    pending = [goal]
    while pending:
        goal = pending.pop()
        if isinstance(goal, Struct) and len(goal.args) == 2 and goal.name in CONTROL:
            pending += goal.args
        elif isinstance(goal, Struct) and _is(goal, ":", 2):
            pending.append(goal.args[1])
        else:
            yield goal


def _is_body(goal: Term) -> bool:
    """Whether a meta-argument means the same compiled in place as called."""
    return all(isinstance(leaf, str | Struct) for leaf in _control_leaves(goal))


def _called(goal: Term) -> Term:
    return goal if _is_body(goal) else Struct("call", (goal,))


def _occurrences(term: Term) -> Counter[Var]:
    pending = [term]
    for part in pending:
        if isinstance(part, Struct):
            pending += part.args
    return Counter(part for part in pending if isinstance(part, Var))


def _if_then_else(condition: Term, then: Term, otherwise: Term) -> Term:
    return Struct(";", (Struct("->", (condition, then)), otherwise))


def _negation(goal: Term) -> Term:
    return _if_then_else(goal, "fail", "true")


class ClauseCompiler(TermCompiler):
    def __init__(self, source: Source, program: Program) -> None:
        super().__init__()
        self.source = source
        self.program = program
        self.level = self.temporary()
        self.level_needed = False
        self.at_neck = True
        """Whether no call or choice point has come yet, so that the machine still knows the cut level."""
        self.occurrences: Counter[Var] | None = None

    def head(self) -> None:
        for position, argument in enumerate(self.source.arguments):
            self.get(argument, self.register(position))

    def compile(self) -> Code:
        self.head()
        self.body(self.source.body, self.source.module, self.level, True)
        if self.level_needed:
            self.steps.insert(0, Step(op.GET_LEVEL, self.level, ()))
        return allocate(self.steps, self.variables)

    def compile_guard(self, tests: list[Term], passed: Label) -> Code:
        """Tests on arguments that are variables in the head. Every argument register keeps its value."""
        everything = 0
        for position, argument in enumerate(self.source.arguments):
            everything |= self.register(position).bit
            if isinstance(argument, Var):
                self.get(argument, self.register(position))
        failed = Label()
        for test in tests:
            self.test(test, failed)
        self.steps += [Step(op.JUMP, None, (passed,), everything), failed]
        return allocate([*self.steps, Step(op.FAIL, None, (), everything)], self.variables)[:-1]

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
            if isinstance(args[0], str) and _is_body(args[1]):
                self.body(args[1], args[0], cut, is_last)
            else:
                self.call(Callee(module, "call", 1), (goal,), is_last)
        elif not (self.inline(goal, name, args, cut) or self.relation(goal, module)):
            self.call(Callee(module, name, len(args)), args, is_last)
        elif is_last:
            self.emit(op.PROCEED)

    def rewrite(self, name: str, args: tuple[Term, ...], module: str) -> Term | None:
        """A goal that is short for an if-then-else, spelled out."""
        match name, len(args):
            case "\\+", 1:
                return _negation(_called(args[0]))
            case "\\=", 2:
                return _negation(Struct("=", args))
            case "once", 1:
                return Struct("->", (_called(args[0]), "true"))
            case "ignore", 1 if self.program.is_system(Callee(module, name, 1)):
                return _if_then_else(_called(args[0]), "true", "true")
            case "forall", 2 if self.program.is_system(Callee(module, name, 2)):
                if not any(leaf == "!" for leaf in _control_leaves(args[0])):
                    return _negation(Struct(",", (_called(args[0]), _negation(_called(args[1])))))
        return None

    def inline(self, goal: Term, name: str, args: tuple[Term, ...], cut: Variable) -> bool:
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
            case "$choice", 1:
                self.wake()
                self.deliver(self.compute(op.GET_CHOICE, None), args[0])
            case "$cut", 1:
                self.cut(self.put(args[0]))
            case _:
                return False
        return True

    def wake(self) -> None:
        if self.may_have_bound:
            self.emit(op.WAKE)
            self.may_have_bound = False

    def cut(self, level: Variable) -> None:
        self.wake()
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
        if opcode == op.TEST_ORDER:
            self.emit(opcode, self.put(left), self.put(right), mask, otherwise, FAILURE)
        elif isinstance(right, int) and is_immediate(right):
            self.emit(
                op.COMPARE_CONSTANT, self.operand(left, escape), Constant(right), mask, otherwise, escape
            )
        else:
            self.emit(
                opcode, self.operand(left, escape), self.operand(right, escape), mask, otherwise, escape
            )

    def relation(self, goal: Term, module: str) -> bool:
        """Compiles a constraint such as #= as plain arithmetic, if it can be, with a way out to the
        solver for when its variables do not hold integers. That way needs no frame."""
        if not (isinstance(goal, Struct) and len(goal.args) == 2 and goal.name.startswith("#")) or is_large(
            goal
        ):
            return False
        left, right = goal.args
        comparison = self.program.comparison(Callee(module, goal.name, 2))
        if (
            comparison == "=:="
            and isinstance(right, Var)
            and (self.is_new(right) or not isinstance(left, Var))
        ):
            left, right = right, left
        assigns = comparison == "=:=" and isinstance(left, Var)
        if comparison is None or not all(
            map(self.is_integer_expression, [right] if assigns else [left, right])
        ):
            return False
        self.wake()
        before = set(self.seen)
        escape, end = Label(), Label()
        if assigns:
            if not self.is_new(left):
                self.emit(op.TEST_KIND, self.put(left), TypeTest("$integer_or_var"), escape)
            self.deliver(self.evaluate(right, escape), left)
        else:
            self.test(Struct(comparison, (left, right)), FAILURE, escape)
        may_have_bound = self.may_have_bound
        self.steps += [Step(BEGIN_ASIDE, None, (end,)), escape]
        self.seen = before
        self.emit(op.POSTPONE, self.put(Struct(":", (module, goal))))
        self.emit(op.WAKE)
        self.steps += [Step(END_ASIDE, None, (end,)), end]
        self.may_have_bound = may_have_bound
        return True

    def call(self, callee: Callee, args: tuple[Term, ...], is_last: bool) -> None:
        if len(args) > MAX_ARITY:
            raise TooComplex
        used = 0
        for position, argument in enumerate(args):
            used |= self.put(argument, self.register(position)).bit
        self.steps.append(Step(op.EXECUTE if is_last else op.CALL, None, (callee,), used))
        self.may_have_bound = self.at_neck = False

    def branches(self, goal: Term, written: Term, module: str, cut: Variable, is_last: bool) -> None:
        """A chain of alternatives, each perhaps with a condition."""
        alternatives = []
        while isinstance(goal, Struct) and _is(goal, ";", 2):
            alternatives.append(goal.args[0])
            goal = goal.args[1]
        alternatives += [goal, "fail"] if _is(goal, "->", 2) or _is(goal, "*->", 2) else [goal]
        self.wake()
        before = self.seen
        escaping = [] if is_last else self.escaping(written)
        end = Label()
        may_have_bound = False
        for number, alternative in enumerate(alternatives, 1):
            self.seen = set(before)
            self.may_have_bound = False
            otherwise: list[Step | Label] = []
            if number < len(alternatives):
                alternative, otherwise = self.enter(alternative, module)
            self.body(alternative, module, cut, is_last)
            may_have_bound |= self.may_have_bound
            for var in escaping:
                self.put(var)
            if otherwise and not is_last:
                self.emit(op.JUMP, end)
            self.steps += otherwise
        self.steps.append(end)
        self.seen = before | set(escaping)
        self.may_have_bound = may_have_bound

    def escaping(self, goal: Term) -> list[Var]:
        """The variables without a value yet that occur both in a goal and outside it."""
        if self.occurrences is None:
            self.occurrences = _occurrences(Struct(":-", (self.source.head, self.source.body)))
        inside = _occurrences(goal)
        return [var for var in inside if var not in self.seen and inside[var] < self.occurrences[var]]

    def enter(self, alternative: Term, module: str) -> tuple[Term, list[Step | Label]]:
        """Compiles the way into an alternative that is not the last. Gives what remains of it, and the
        steps with which the next one starts."""
        otherwise = Label()
        after_choice: list[Step | Label] = [otherwise, Step(op.OTHERWISE, None, ())]
        if not (
            isinstance(alternative, Struct) and (_is(alternative, "->", 2) or _is(alternative, "*->", 2))
        ):
            self.emit(op.TRY_ELSE, otherwise)
            self.at_neck = False
            return alternative, after_choice
        condition, then = alternative.args
        tests = operands(condition, ",")
        if all(map(is_test, tests)):
            for test in tests:
                self.test(test, otherwise)
            return then, [otherwise]
        soft = alternative.name == "*->"
        outer = None if soft else self.compute(op.GET_CHOICE, None)
        self.emit(op.TRY_ELSE, otherwise)
        self.at_neck = False
        inner = self.temporary()
        if soft or any(leaf == "!" for leaf in _control_leaves(condition)):
            self.compute(op.GET_CHOICE, inner)
        self.body(condition, module, inner, False)
        self.wake()
        self.emit(op.SOFT_CUT if soft else op.CUT, outer or inner)
        return then, after_choice
