"""Steps that build terms, unify them and evaluate them, along one path through a clause."""

from __future__ import annotations

from clp.compiler import op
from clp.compiler.goals import is_goal
from clp.compiler.operands import (
    FAILURE,
    IMMEDIATE_LIMIT,
    Constant,
    Functor,
    Label,
    Operand,
    Stored,
    is_immediate,
)
from clp.compiler.registers import Argument, Step, Variable
from clp.terms import Term
from clp.terms.values import CONS, Struct, Var, variables

# A term with more arguments than this in all is stored whole, which also bounds the recursion here.
LARGE = 100
# So is a ground term with this many, which is copied faster than it is built.
LARGE_GROUND = 7
OPERATIONS = {"+": op.ADD, "-": op.SUBTRACT, "*": op.MULTIPLY}


def _first_parts(term: Term) -> list[Term]:
    """The term and its subterms: all of them, or else more than LARGE."""
    parts = [term]
    for part in parts:
        if isinstance(part, Struct):
            parts += part.args
            if len(parts) > LARGE:
                break
    return parts


def is_large(term: Term) -> bool:
    return len(_first_parts(term)) > LARGE


def _is_stored(term: Struct) -> bool:
    parts = _first_parts(term)
    if len(parts) <= LARGE_GROUND:
        return False
    return len(parts) > LARGE or not any([isinstance(part, Var) for part in parts])


class TermCompiler:
    def __init__(self) -> None:
        self.steps: list[Step | Label] = []
        self.variables: list[Variable] = []
        self.named: dict[Var, Variable] = {}
        self.argument_registers: dict[int, Variable] = {}
        self.seen: set[Var] = set()
        """The variables that have a value on the path being compiled."""
        self.may_have_bound = False
        """Whether a binding since the last call may have woken a goal."""

    def temporary(self, place: int = -1) -> Variable:
        bit = 1
        variable = Variable(bit << len(self.variables), place)
        self.variables.append(variable)
        return variable

    def register(self, position: int) -> Variable:
        if position not in self.argument_registers:
            self.argument_registers[position] = self.temporary(position)
        return self.argument_registers[position]

    def define(self, var: Var) -> Variable:
        """The place of a variable that the caller is about to give its value."""
        self.seen.add(var)
        if var not in self.named:
            self.named[var] = self.temporary()
        return self.named[var]

    def is_new(self, term: Term) -> bool:
        return isinstance(term, Var) and term not in self.seen

    def emit(self, opcode: int, *operands: Operand | Variable | Argument) -> None:
        self.steps.append(Step(opcode, None, operands))

    def compute(
        self, opcode: int, target: Variable | None, *operands: Operand | Variable | Argument
    ) -> Variable:
        target = target or self.temporary()
        self.steps.append(Step(opcode, target, operands))
        return target

    def put(self, term: Term, target: Variable | None = None) -> Variable:
        """Builds a term, in the target if one is given."""
        if isinstance(term, Var):
            if term not in self.seen:
                self.compute(op.PUT_VARIABLE, self.define(term))
            return self.compute(op.MOVE, target, self.named[term]) if target else self.named[term]
        if isinstance(term, Struct):
            if _is_stored(term):
                return self.put_stored(term, target)
            inner = [None if _is_simple(arg) else self.put(arg) for arg in term.args]
            arguments = [
                Argument(built, False) if built else self.simple_argument(arg)
                for arg, built in zip(term.args, inner, strict=True)
            ]
            return self.compute(op.PUT_STRUCT, target, Functor(term.name, len(term.args)), *arguments)
        if isinstance(term, float):
            return self.compute(op.PUT_FLOAT, target, Constant(term))
        if isinstance(term, str | int) and is_immediate(term):
            return self.compute(op.PUT_CONSTANT, target, Constant(term))
        return self.compute(op.PUT_RECORD, target, Stored(term))

    def put_stored(self, term: Struct, target: Variable | None) -> Variable:
        shared = variables(term)
        if not shared:
            return self.compute(op.PUT_RECORD, target, Stored(term))
        bundle = self.compute(op.PUT_RECORD, None, Stored(Struct("-", (term, *shared))))
        whole = self.temporary()
        arguments = [self.simple_argument(var) for var in shared]
        self.emit(op.GET_STRUCT, bundle, Functor("-", 1 + len(shared)), Argument(whole, True), *arguments)
        return self.compute(op.MOVE, target, whole) if target else whole

    def simple_argument(self, term: Term) -> Argument | Constant:
        if isinstance(term, Var):
            new = term not in self.seen
            return Argument(self.define(term), new)
        assert isinstance(term, str | int)
        return Constant(term)

    def get(self, term: Term, subject: Variable) -> None:
        """Unifies a term with what a variable holds."""
        if isinstance(term, Var) and term not in self.seen:
            self.compute(op.MOVE, self.define(term), subject)
            return
        self.may_have_bound = True
        if isinstance(term, Struct) and not is_large(term):
            inner = [None if _is_simple(arg) else self.temporary() for arg in term.args]
            arguments = [
                Argument(part, True) if part else self.simple_argument(arg)
                for arg, part in zip(term.args, inner, strict=True)
            ]
            self.emit(op.GET_STRUCT, subject, Functor(term.name, len(term.args)), *arguments)
            for arg, part in zip(term.args, inner, strict=True):
                if part:
                    self.get(arg, part)
        elif isinstance(term, str | int) and is_immediate(term):
            self.emit(op.GET_CONSTANT, subject, Constant(term))
        else:
            self.emit(op.GET_VALUE, subject, self.put(term))

    def unify(self, left: Term, right: Term) -> None:
        if self.is_new(right) or not isinstance(left, Var):
            left, right = right, left
        if isinstance(left, Var) and left not in self.seen and left not in variables(right):
            self.put(right, self.define(left))
        else:
            self.get(right, self.put(left))

    def operand(self, term: Term, escape: Label = FAILURE) -> Variable:
        """Something that evaluates as the expression does: its value, or the expression itself."""
        return self.evaluate(term, escape) if _is_operation(term) else self.put(term)

    def in_register(self, term: Term) -> Variable:
        """As `operand`, for an instruction with more operands than there are scratch registers."""
        value = self.operand(term)
        return self.compute(op.MOVE, None, value) if isinstance(term, Var) else value

    def evaluate(self, term: Term, escape: Label = FAILURE) -> Variable:
        """If there is an escape, execution goes there as soon as it meets anything but a small integer."""
        if not (isinstance(term, Struct) and _is_operation(term)):
            return self.compute(op.EVALUATE, None, self.put(term), escape)
        parts = _modular_parts(term) if escape is FAILURE else None
        if parts is not None:
            return self.compute(op.MULTIPLY_MODULO, None, *[self.in_register(part) for part in parts])
        left = self.operand(term.args[0], escape)
        last = term.args[-1]
        if len(term.args) == 1:
            return self.compute(op.APPLY, None, Functor(term.name, 1), left, left, escape)
        if term.name in ("+", "-") and isinstance(last, int) and abs(last) < IMMEDIATE_LIMIT:
            return self.compute(
                op.ADD_CONSTANT, None, left, Constant(last if term.name == "+" else -last), escape
            )
        right = self.operand(last, escape)
        if term.name in OPERATIONS:
            return self.compute(OPERATIONS[term.name], None, left, right, escape)
        return self.compute(op.APPLY, None, Functor(term.name, 2), left, right, escape)

    def is_integer_expression(self, term: Term) -> bool:
        """Whether a term has an integer value, and no error, whenever its variables hold integers."""
        match term:
            case Struct("//" | "div" | "mod" | "rem", (left, int(divisor))) if divisor != 0:
                return self.is_integer_expression(left)
            case Struct("+" | "-" | "*" | "min" | "max", (_, _)) | Struct("-" | "abs", (_,)):
                return all(map(self.is_integer_expression, term.args))
        return isinstance(term, int) or (isinstance(term, Var) and term in self.seen)

    def deliver(self, value: Variable, term: Term) -> None:
        """Unifies a term with the result of the last step, which goes straight to a new variable."""
        last = self.steps[-1]
        if (
            isinstance(term, Var)
            and term not in self.seen
            and isinstance(last, Step)
            and last.result is value
        ):
            self.steps[-1] = Step(last.opcode, self.define(term), last.operands)
        else:
            self.get(term, value)


def _is_simple(term: Term) -> bool:
    return isinstance(term, Var) or is_immediate(term)


def _modular_parts(term: Struct) -> tuple[Term, ...] | None:
    """A, B, C and M of (A*B + C) mod M, or of A*B mod M with C as 0."""
    if not is_goal(term, "mod", 2):
        return None
    product = term.args[0]
    addend: Term = 0
    if isinstance(product, Struct) and is_goal(product, "+", 2):
        product, addend = product.args
    if isinstance(product, Struct) and is_goal(product, "*", 2):
        return *product.args, addend, term.args[1]
    return None


def _is_operation(term: Term) -> bool:
    return (
        isinstance(term, Struct)
        and 1 <= len(term.args) <= 2
        and term.name not in (CONS, "roundtoward")
        and not is_large(term)
    )
