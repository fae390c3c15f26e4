"""Evaluates arithmetic expressions. Small integers and floats stay in machine words where they can;
everything else goes to `clp.machine.functions`."""

from __future__ import annotations

import math
from typing import TYPE_CHECKING, Any

from clp.compiler import order
from clp.machine import kind, native, tag, walks
from clp.machine.functions import GMP_BITS, MAX_INTEGER_BITS, ON_FLOATS, Functions, gmp
from clp.machine.heap import Heap, Ref, Word
from clp.machine.memory import Words
from clp.terms import errors, indicator

if TYPE_CHECKING:
    from clp.terms import Term

STEPS_BEFORE_CYCLE_CHECK = 100000


def _positive_power(base: float, exponent: float) -> float:
    return math.pow(base, exponent) if base > 0 else math.nan


def _magnitude(value: int) -> int:
    """Cython takes abs() of a word through a Python object."""
    return -value if value < 0 else value


def _is_in_words(term: Word) -> bool:
    """Whether a dereferenced term is a small integer or a float."""
    return term & tag.MASK == tag.INTEGER or term & tag.MASK == tag.FLOAT


class Evaluator:
    def __init__(self, heap: Heap, flags: dict[str, Term]) -> None:
        self.heap = heap
        self.functions = Functions(flags)
        self.by_functor: dict[int, Any] = {}
        self.values = Words()
        self.plus = heap.functor("+", 2)
        self.minus = heap.functor("-", 2)
        self.times = heap.functor("*", 2)
        self.slash = heap.functor("/", 2)
        self.quotient = heap.functor("//", 2)
        self.modulo = heap.functor("mod", 2)
        self.bit_and = heap.functor("/\\", 2)
        self.bit_or = heap.functor("\\/", 2)
        self.bit_xor = heap.functor("xor", 2)
        self.shift_right = heap.functor(">>", 2)
        self.shift_left = heap.functor("<<", 2)
        self.minimum = heap.functor("min", 2)
        self.maximum = heap.functor("max", 2)
        self.negation = heap.functor("-", 1)
        self.round_toward = heap.functor("roundtoward", 2)
        self.rounding_depth = 0
        self.to_integers: dict[int, Any] = {
            heap.functor("truncate", 1): math.trunc,
            heap.functor("floor", 1): math.floor,
            heap.functor("ceiling", 1): math.ceil,
        }
        self.on_floats: dict[int, Any] = {
            heap.functor(name, arity): ON_FLOATS[name, arity] for name, arity in ON_FLOATS
        }
        """The functions that give a float for floats, and need no more than a check that it is finite."""
        self.on_floats.update({heap.functor(name, 2): _positive_power for name in ("**", "^")})
        self.on_floats.update({heap.functor("log", 1): math.log, heap.functor("float", 1): float})
        self.absolute = heap.functor("abs", 1)

    def evaluate(self, expression: Word) -> Word:
        heap = self.heap
        term = heap.deref(expression)
        if term & tag.MASK != tag.STRUCT:
            return self._leaf(term)
        functor = heap.cells[term >> tag.BITS]
        if functor == self.plus or functor == self.minus or functor == self.times:
            left = heap.arg(term, 0)
            right = heap.arg(term, 1)
            if left & tag.MASK == tag.INTEGER and right & tag.MASK == tag.INTEGER:
                return self._apply(functor, left, right)
        work = heap.work
        values = self.values
        base = work.top
        first_value = values.top
        steps = 0
        try:
            work.push(term)
            while work.top > base:
                term = work.pop()
                if term & tag.MASK == tag.FUNCTOR:
                    values.push(self._apply_to_values(term))
                    continue
                term = heap.deref(term)
                if term & tag.MASK != tag.STRUCT:
                    values.push(self._leaf(term))
                    continue
                steps += 1
                if steps % STEPS_BEFORE_CYCLE_CHECK == 0:
                    heap.poll()
                    if steps == STEPS_BEFORE_CYCLE_CHECK and not walks.is_acyclic(heap, expression):
                        raise errors.type_error("expression", Ref(expression), "cyclic term")
                address = term >> tag.BITS
                functor = heap.cells[address]
                if functor == heap.cons:
                    work.push(self._only_element(term))
                    continue
                if functor == self.round_toward:
                    values.push(self._rounded(heap.arg(term, 0), heap.arg(term, 1)))
                    continue
                if functor != self.plus and functor != self.minus and functor != self.times:
                    self._function(functor)
                work.push(functor)
                for index in range(functor >> tag.BITS & tag.ARITY_MASK, 0, -1):
                    work.push(heap.cells[address + index])
            return values.pop()
        finally:
            work.top = base
            values.top = first_value

    def _rounded(self, expression: Word, mode: Word) -> Word:
        """roundtoward/2."""
        if self.heap.constant(mode) not in ("to_nearest", "to_positive", "to_negative", "to_zero"):
            raise (
                errors.instantiation_error()
                if self.heap.is_variable(mode)
                else errors.domain_error("round", Ref(mode))
            )
        if self.rounding_depth > 100:
            raise errors.resource_error("nesting")
        outer, self.functions.rounding = self.functions.rounding, self.heap.name(mode)
        self.rounding_depth += 1
        try:
            return self.evaluate(expression)
        finally:
            self.rounding_depth -= 1
            self.functions.rounding = outer

    def _only_element(self, cell: Word) -> Word:
        heap = self.heap
        if heap.arg(cell, 1) != heap.nil:
            raise errors.type_error("[]", Ref(heap.arg(cell, 1)), '"x" must hold one character')
        element = heap.arg(cell, 0)
        if heap.is_atom(element) and len(heap.name(element)) == 1:
            return heap.make_small(ord(heap.name(element)))
        return element

    def _leaf(self, term: Word) -> Word:
        if _is_in_words(term) or self._is_integer(term):
            return term
        heap = self.heap
        term_kind = heap.kind(term)
        if term_kind & kind.NUMBER:
            return term
        if term_kind == kind.VARIABLE:
            raise errors.instantiation_error()
        if term_kind == kind.ATOM:
            return self._call(heap.functor_of(term), ())
        if term_kind == kind.STRING and len(heap.unbox(term).text) == 1:
            return heap.make_small(ord(heap.unbox(term).text))
        raise errors.type_error("character" if term_kind == kind.STRING else "evaluable", Ref(term))

    def _apply_to_values(self, functor: int) -> Word:
        values = self.values
        arity = functor >> tag.BITS & tag.ARITY_MASK
        values.top -= arity
        if arity == 1 or arity == 2:
            return self._apply(functor, values.items[values.top], values.items[values.top + arity - 1])
        return self._call(
            functor, [self.heap.constant(values.items[values.top + index]) for index in range(arity)]
        )

    def apply(self, functor: int, left: Word, right: Word) -> Word:
        """A function of two dereferenced expressions; one of a single argument is given it twice."""
        if not _is_in_words(left):
            if left & tag.MASK != tag.BOX:
                self._function(functor)
            left = self.evaluate(left)
        if functor >> tag.BITS & tag.ARITY_MASK == 1:
            right = left
        elif not _is_in_words(right):
            right = self.evaluate(right)
        return self._apply(functor, left, right)

    def _apply(self, functor: int, left: Word, right: Word) -> Word:
        heap = self.heap
        result = 0
        if left & tag.MASK == tag.INTEGER and right & tag.MASK == tag.INTEGER:
            result = self._on_small(functor, left >> tag.BITS, right >> tag.BITS)
        elif _is_in_words(left) and _is_in_words(right) and self.rounding_depth == 0:
            result = self._on_reals(functor, self._real(left), self._real(right))
        if not result and self._is_integer(left) and self._is_integer(right):
            result = self._on_large(functor, self._integer(left), self._integer(right))
        if result:
            return result
        if functor >> tag.BITS & tag.ARITY_MASK == 1:
            return self._call(functor, (heap.constant(left),))
        return self._call(functor, (heap.constant(left), heap.constant(right)))

    def _on_small(self, functor: int, left: int, right: int) -> Word:
        """The result, or 0 if it takes more than a machine word or raises an error."""
        if functor == self.times:
            if abs(float(left) * float(right)) > 5e17:
                return 0
            value = left * right
        elif functor == self.plus:
            value = left + right
        elif functor == self.minus:
            value = left - right
        elif functor == self.modulo and right != 0:
            value = left % right
        elif functor == self.quotient and right != 0:
            value = _magnitude(left) // _magnitude(right)
            if (left < 0) != (right < 0):
                value = -value
        elif functor == self.bit_and:
            value = left & right
        elif functor == self.bit_or:
            value = left | right
        elif functor == self.bit_xor:
            value = left ^ right
        elif functor == self.shift_right and 0 <= right < 63:
            value = left >> right
        elif functor == self.shift_left and 0 <= right < 59 and _magnitude(left) >> (59 - right) == 0:
            value = left << right
        elif functor == self.minimum:
            value = min(left, right)
        elif functor == self.maximum:
            value = max(left, right)
        elif functor == self.negation:
            value = -left
        elif functor == self.absolute:
            value = _magnitude(left)
        elif functor == self.slash and right != 0 and left % right == 0 and not self.heap.iso:
            value = left // right
        elif (
            self.rounding_depth == 0
            and _magnitude(left) >> 53 == 0
            and _magnitude(right) >> 53 == 0
            and self._gives_float(functor)
        ):
            return self._on_reals(functor, float(left), float(right))
        else:
            return 0
        return value << tag.BITS | tag.INTEGER if -1 <= value >> 59 <= 0 else 0

    def _gives_float(self, functor: int) -> bool:
        """Whether a function of integers is that of the same numbers as floats."""
        if functor == self.slash:
            return bool(self.functions.flags["prefer_rationals"] == "false")
        return functor >> tag.BITS & tag.ARITY_MASK == 1 and functor in self.on_floats

    def _is_integer(self, term: Word) -> bool:
        if term & tag.MASK != tag.BOX:
            return term & tag.MASK == tag.INTEGER
        value = self.heap.boxed(term)
        return type(value) is int or type(value) is self.heap.gmp_integer

    def _integer(self, term: Word) -> Any:
        return term >> tag.BITS if term & tag.MASK == tag.INTEGER else self.heap.boxed(term)

    def _on_large(self, functor: int, left: Any, right: Any) -> Word:
        """The result for two integers of any size, or 0 if this is none of the common cases."""
        heap = self.heap
        if functor == self.plus:
            value = left + right
        elif functor == self.minus:
            value = left - right
        elif functor == self.times and left.bit_length() + right.bit_length() <= MAX_INTEGER_BITS:
            value = left * right
        elif functor == self.modulo and right != 0:
            value = left % right
        elif functor == self.quotient and right > 0 and left >= 0:
            value = left // right
        elif functor == self.bit_and:
            value = left & right
        elif functor == self.bit_xor:
            value = left ^ right
        else:
            return 0
        bits = value.bit_length()
        if bits < GMP_BITS:
            if type(value) is not int:
                value = int(value)
            return heap.make_constant(value) if bits < 61 else heap.box(value)
        if heap.gmp_integer is None:
            heap.gmp_integer = gmp().mpz
        heap.charge(bits >> 3)
        return heap.box(heap.gmp_integer(value))

    def _real(self, term: Word) -> float:
        """As `Heap.real`, which cannot be inlined here."""
        address = term >> tag.BITS
        if term & tag.MASK != tag.FLOAT:
            return float(address)
        high = self.heap.cells[address] >> tag.BITS
        return native.float_from_bits(high << 32 | self.heap.cells[address + 1] >> tag.BITS)

    def _on_reals(self, functor: int, left: float, right: float) -> Word:
        """The result, or 0 if it is not an ordinary float."""
        if functor == self.times:
            value = left * right
        elif functor == self.plus:
            value = left + right
        elif functor == self.minus:
            value = left - right
        elif functor == self.slash and right != 0:
            value = left / right
        elif functor == self.negation:
            value = -left
        elif functor == self.absolute:
            value = abs(left)
        else:
            function = self.on_floats.get(functor)
            if function is None:
                function = self.to_integers.get(functor)
                return 0 if function is None or not abs(left) < 1e17 else self.heap.make_small(function(left))
            try:
                value = function(left) if functor >> tag.BITS & tag.ARITY_MASK == 1 else function(left, right)
            except (ValueError, ArithmeticError):
                return 0
        return self.heap.make_real(value) if value - value == 0 else 0

    def _function(self, functor: int) -> Any:
        function = self.by_functor.get(functor)
        if function is None:
            name = self.heap.atom_names[functor >> tag.NAME_SHIFT]
            arity = functor >> tag.BITS & tag.ARITY_MASK
            function = self.functions.named(name, arity)
            if function is None:
                raise errors.type_error("evaluable", indicator(name, arity))
            self.by_functor[functor] = function
        return function

    def _call(self, functor: int, arguments: Any) -> Word:
        return self.heap.make_constant(self._function(functor)(*arguments))

    def compare(self, left: Word, right: Word) -> int:
        """The order of the values of two expressions, as a constant of `order`."""
        heap = self.heap
        if not _is_in_words(left):
            left = self.evaluate(left)
        if not _is_in_words(right):
            right = self.evaluate(right)
        if left & tag.MASK == tag.INTEGER and right & tag.MASK == tag.INTEGER:
            return order.LESS if left < right else order.EQUAL if left == right else order.GREATER
        if left & tag.MASK != tag.BOX and right & tag.MASK != tag.BOX:
            first = self._real(left)
            second = self._real(right)
            if first != second:
                return order.LESS if first < second else order.GREATER if first > second else order.UNORDERED
        elif self._is_integer(left) and self._is_integer(right):
            one = self._integer(left)
            other = self._integer(right)
            return order.LESS if one < other else order.EQUAL if one == other else order.GREATER
        one = heap.constant(left)
        other = heap.constant(right)
        if one != one or other != other:
            return order.UNORDERED
        sign = walks.compare_values(one, other)
        return order.LESS if sign < 0 else order.EQUAL if sign == 0 else order.GREATER
