"""Reads arithmetic expressions as linear sums, with a new variable for each non-linear part."""

from __future__ import annotations

from typing import Any

from clp.machine import inlined, kind
from clp.machine.heap import Heap, Ref, Word
from clp.machine.walks import is_acyclic
from clp.solvers.fd.kernel.propagator import Origin
from clp.solvers.fd.kernel.space import Space
from clp.solvers.fd.kernel.variable import Variable
from clp.solvers.fd.model.linear import Linear
from clp.solvers.fd.propagators.arithmetic.general import post_operation
from clp.solvers.fd.propagators.arithmetic.on_words import apply_to_words
from clp.solvers.fd.propagators.linear.general import post_linear
from clp.solvers.fd.values import operation, relation
from clp.terms import errors

NO_WORD = 1 << 62
SHALLOW = 6
STEPS_WITHOUT_CYCLES = 4096
OPERATORS = {
    ("+", 2): operation.ADD,
    ("-", 2): operation.SUBTRACT,
    ("*", 2): operation.MULTIPLY,
    ("//", 2): operation.QUOTIENT,
    ("div", 2): operation.DIV,
    ("mod", 2): operation.MOD,
    ("rem", 2): operation.REM,
    ("rdiv", 2): operation.EXACT,
    ("^", 2): operation.POWER,
    ("min", 2): operation.MIN,
    ("max", 2): operation.MAX,
    ("/\\", 2): operation.AND,
    ("\\/", 2): operation.OR,
    ("xor", 2): operation.XOR,
    ("<<", 2): operation.SHIFT_LEFT,
    (">>", 2): operation.SHIFT_RIGHT,
    ("-", 1): operation.NEGATE,
    ("\\", 1): operation.COMPLEMENT,
    ("abs", 1): operation.ABS,
    ("sign", 1): operation.SIGN,
    ("msb", 1): operation.MSB,
    ("lsb", 1): operation.LSB,
    ("popcount", 1): operation.POPCOUNT,
    ("#", 1): operation.MARK,
    ("?", 1): operation.MARK,
}


def is_partial(code: int) -> bool:
    """Whether an operator has no value at some integers."""
    return operation.QUOTIENT <= code <= operation.POWER or operation.MSB <= code <= operation.POPCOUNT


class FunctorTable:
    """A small positive number for each of a few functors, found without making a Python object."""

    def __init__(self, heap: Heap, numbers: dict[tuple[str, int], int]) -> None:
        self.functors = [0] * 128
        self.numbers = [0] * 128
        for (name, arity), number in numbers.items():
            functor = heap.functor(name, arity)
            self.numbers[self.slot(functor)] = number
            self.functors[self.slot(functor)] = functor

    def slot(self, functor: int) -> int:
        slot = inlined.hash_of(functor, 0) & 127
        while self.functors[slot] != functor and self.functors[slot] != 0:
            slot = (slot + 1) & 127
        return slot

    def get(self, functor: int) -> int:
        """0 for any other functor."""
        return self.numbers[self.slot(functor)]


class Application:
    """A non-linear operator that waits for its operands to be read."""

    def __init__(self, term: Word, code: int) -> None:
        self.term = term
        self.code = code
        self.left = Linear({}, 0, relation.EQUAL)
        self.right = Linear({}, 0, relation.EQUAL)


class Expressions:
    """Reads the expressions of one goal at a time; `begin` names it."""

    def __init__(self, space: Space) -> None:
        self.space = space
        self.heap: Heap = space.heap
        self.operators = FunctorTable(self.heap, OPERATORS)
        self.kept: Origin | None = None
        """The goal's origin, once it has needed one."""
        self.guards: list[Variable] | None = None
        """Under reification, flags that are all 1 if the expressions read have values."""
        self.begin(0)

    def begin(self, goal: Word) -> None:
        self.goal = goal
        self.steps = self.root = self.root_value = 0
        if self.kept is not None or self.guards is not None:
            self.kept = self.guards = None

    def origin(self) -> Origin:
        if self.kept is None:
            self.kept = self.space.origin(self.goal)
        return self.kept

    def internal(self) -> Variable:
        self.origin()
        return self.space.internal()

    def flag(self) -> Variable:
        flag = self.internal()
        flag.keep_range(0, 1)
        return flag

    def step(self) -> None:
        """Counts a node of the goal, so that a cyclic one ends in an error."""
        self.steps += 1
        if self.steps % STEPS_WITHOUT_CYCLES == 0:
            self.heap.poll()
            if self.steps == STEPS_WITHOUT_CYCLES and not is_acyclic(self.heap, self.goal):
                raise errors.type_error("acyclic_term", Ref(self.goal))

    def code(self, term: Word) -> int:
        """The `operation` of a term, or 0."""
        term = inlined.deref(self.heap, term)
        return self.operators.get(inlined.functor_of(self.heap, term)) if inlined.is_compound(term) else 0

    def evaluate(self, term: Word, depth: int = SHALLOW) -> int:
        """The value of a shallow ground expression on small integers; otherwise NO_WORD."""
        heap = self.heap
        if heap.is_small(term):
            return heap.small(term)
        code = self.code(term)
        if code == 0 or depth == 0:
            return NO_WORD
        if code == operation.MARK:
            return self.evaluate(heap.arg(term, 0), 0)
        right = self.evaluate(heap.arg(term, 1), depth - 1) if code < operation.FIRST_UNARY else 0
        left = self.evaluate(heap.arg(term, 0), depth - 1) if right != NO_WORD else NO_WORD
        return apply_to_words(code, left, right) if left != NO_WORD else NO_WORD

    def add(self, linear: Linear, term: Word, coefficient: int) -> bool:
        """Adds a multiple of an expression to a sum. False fails."""
        heap = self.heap
        tasks: list[tuple[Any, Any, Linear]] = []
        while True:
            code = self.code(term)
            if code == 0 or code == operation.MARK:
                if code == 0:
                    self.require_operand(term)
                self.add_integer(linear, term, coefficient)
                while True:
                    if not tasks:
                        return True
                    task, coefficient, linear = tasks.pop()
                    if not isinstance(task, Application):
                        break
                    if not self.apply(task, coefficient, linear):
                        return False
                term = task
                continue
            self.step()
            left = heap.arg(term, 0)
            right = heap.arg(term, 1) if code < operation.FIRST_UNARY else 0
            if code == operation.ADD or code == operation.SUBTRACT:
                tasks.append((right, coefficient if code == operation.ADD else -coefficient, linear))
            elif code == operation.NEGATE or code == operation.COMPLEMENT:
                coefficient = -coefficient
                if code == operation.COMPLEMENT:
                    linear.constant += coefficient
            elif code == operation.MULTIPLY and heap.is_small(left):
                coefficient *= heap.constant(left)
                left = right
            elif code == operation.MULTIPLY and heap.is_small(right):
                coefficient *= heap.constant(right)
            else:
                application = Application(term, code)
                tasks.append((application, coefficient, linear))
                if right:
                    tasks.append((right, 1, application.right))
                linear = application.left
                coefficient = 1
            term = left

    def add_integer(self, linear: Linear, term: Word, coefficient: int) -> None:
        """Adds a multiple of an integer or a variable, marked or not."""
        heap = self.heap
        if self.code(term) == operation.MARK:
            term = heap.arg(term, 0)
        if heap.kind(term) == kind.INTEGER:
            linear.constant += coefficient * heap.constant(term)
        else:
            linear.add(self.space.variable(term), coefficient)

    def apply(self, application: Application, coefficient: int, linear: Linear) -> bool:
        code, left, right = application.code, application.left, application.right
        if code == operation.MULTIPLY and not (left.terms and right.terms):
            if left.terms:
                left, right = right, left
            coefficient *= left.constant
            linear.constant += coefficient * right.constant
            for variable, factor in right.terms.items():
                linear.add(variable, coefficient * factor)
            return True
        if not (left.terms or right.terms):
            return self.fold(application, coefficient, linear)
        x = self.variable_for(left)
        y = x if left.constant == right.constant and left.terms == right.terms else self.variable_for(right)
        if x is None or y is None:
            return False
        z = self.space.variable(self.root_value) if application.term == self.root else self.internal()
        linear.add(z, coefficient)
        if self.guards is not None and is_partial(code):
            from clp.solvers.fd.propagators.lowering import Lowering

            return Lowering(self.space, self.origin()).post_guarded(code, x, y, z, self.guards)
        return post_operation(self.space, code, x, y, z, self.origin())

    def fold(self, application: Application, coefficient: int, linear: Linear) -> bool:
        """Adds the value of an operator at two integers."""
        left, right = application.left.constant, application.right.constant
        value: int | None = NO_WORD
        if max(left.bit_length(), right.bit_length()) < 58:
            value = apply_to_words(application.code, left, right)
        if value == NO_WORD:
            from clp.solvers.fd.values.operators import VALUES

            value = VALUES[application.code](left, right)
        if value is not None:
            linear.constant += coefficient * value
        elif self.guards is None:
            return False
        else:
            self.guards.append(self.space.internal(0, 0))
        return True

    def always_has_value(self, terms: list[Word]) -> bool:
        """Whether some expressions have no operator that may lack a value."""
        seen = set()
        while terms:
            term = terms.pop()
            if self.heap.is_compound(term) and term not in seen:
                if self.code(term) == 0 or is_partial(self.code(term)):
                    return False
                seen.add(term)
                terms += self.heap.args(term)
        return True

    def formula(self, term: Word, inputs: dict[Word, int]) -> list[tuple[int, int]]:
        """An expression that is to be used many times, in postfix order. `inputs` numbers its variables."""
        heap = self.heap
        steps, pending = [], [term]
        while pending:
            term = pending.pop()
            code = self.code(term)
            self.step()
            if code == 0:
                self.require_operand(term)
                is_input = heap.is_variable(term)
                steps.append(
                    (operation.INPUT, inputs[term]) if is_input else (operation.CONSTANT, heap.constant(term))
                )
            else:
                steps += [(code, 0)] * (code != operation.MARK)
                pending += heap.args(term)
        return steps[::-1]

    def require_operand(self, term: Word) -> None:
        if not self.heap.kind(term) & (kind.INTEGER | kind.VARIABLE):
            raise errors.domain_error("clpfd_expression", Ref(term))

    def variable_for(self, linear: Linear) -> Variable | None:
        """A variable equal to a sum. None fails."""
        if not linear.terms:
            return self.space.internal(linear.constant, linear.constant)
        if len(linear.terms) == 1 and linear.constant == 0:
            for variable, coefficient in linear.terms.items():
                if coefficient == 1:
                    return variable  # type: ignore[no-any-return]
        result = self.internal()
        equation = Linear(dict(linear.terms), linear.constant, relation.EQUAL)
        equation.terms[result] = -1
        return result if post_linear(self.space, equation, self.kept) else None
