"""Evaluates arithmetic expressions. Small integers and floats stay in machine words where they can;
everything else goes to `clp.machine.arithmetic.functions`."""

from __future__ import annotations

import math
from typing import TYPE_CHECKING, Any

from clp.compiler import order
from clp.machine import inlined, kind, processor, walks
from clp.machine.arithmetic import double_word, functions, large, operation, small
from clp.machine.arithmetic.functions import ON_FLOATS, PURE, Functions
from clp.machine.heap import Heap, Ref, Word
from clp.machine.memory import Words
from clp.machine.storage import tag
from clp.terms import errors, indicator

if TYPE_CHECKING:
    from collections.abc import Callable, Sequence

    from clp.terms import Number, Term

STEPS_BEFORE_CYCLE_CHECK = 100000
# An expression this deep is evaluated by recursion, and a deeper one from the work stack.
SHALLOW = 4
# Compiled code holds this in a C variable, which it cannot import.
GMP_BITS = functions.GMP_BITS
OPERATIONS = {
    ("+", 2): operation.PLUS,
    ("plus", 2): operation.PLUS,
    ("-", 2): operation.MINUS,
    ("*", 2): operation.TIMES,
    ("/", 2): operation.DIVIDE,
    ("rdiv", 2): operation.RATIO,
    ("//", 2): operation.QUOTIENT,
    ("div", 2): operation.FLOORED_QUOTIENT,
    ("mod", 2): operation.MODULO,
    ("rem", 2): operation.REMAINDER,
    ("/\\", 2): operation.AND,
    ("\\/", 2): operation.OR,
    ("xor", 2): operation.XOR,
    (">>", 2): operation.SHIFT_RIGHT,
    ("<<", 2): operation.SHIFT_LEFT,
    ("min", 2): operation.MINIMUM,
    ("max", 2): operation.MAXIMUM,
    ("gcd", 2): operation.GCD,
    ("^", 2): operation.POWER,
    ("**", 2): operation.FLOAT_POWER,
    ("-", 1): operation.NEGATION,
    ("abs", 1): operation.ABSOLUTE,
    ("sign", 1): operation.SIGN,
    ("\\", 1): operation.COMPLEMENT,
    ("msb", 1): operation.HIGHEST_BIT,
    ("lsb", 1): operation.LOWEST_BIT,
    ("popcount", 1): operation.BIT_COUNT,
    ("truncate", 1): operation.TRUNCATE,
    ("trunc", 1): operation.TRUNCATE,
    ("floor", 1): operation.FLOOR,
    ("ceiling", 1): operation.CEILING,
    ("round", 1): operation.NEAREST,
    ("integer", 1): operation.NEAREST,
    ("random", 1): operation.RANDOM,
    ("float", 1): operation.FLOAT,
    ("sqrt", 1): operation.SQUARE_ROOT,
    ("exp", 1): operation.EXPONENTIAL,
    ("log", 1): operation.LOGARITHM,
    ("sin", 1): operation.SINE,
    ("cos", 1): operation.COSINE,
    ("tan", 1): operation.TANGENT,
    ("atan", 1): operation.ARC_TANGENT,
}


def _angle(rise: float, run: float) -> float:
    return math.atan2(rise, run) if rise or run else math.nan


def _is_medium(value: object) -> bool:
    """Whether it is an integer for which GMP is not worth its conversions."""
    return type(value) is int and processor.bit_length(value) < GMP_BITS


class Evaluator:
    def __init__(self, heap: Heap, flags: dict[str, Term]) -> None:
        self.heap = heap
        self.functions = Functions(flags)
        self.flags = flags
        self.by_functor: dict[int, Callable[..., Number]] = {}
        self.values = Words()
        self.plus = heap.functor("+", 2)
        self.minus = heap.functor("-", 2)
        self.times = heap.functor("*", 2)
        self.modulo = heap.functor("mod", 2)
        self.round_toward = heap.functor("roundtoward", 2)
        self.rounding_depth = 0
        self.random_bits: Callable[[int], int] | None = None
        self.random_real: Callable[[], float] | None = None
        self.random_float = heap.atom("random_float")
        self.operations = Words()
        """Two for each of the first atoms: its operations of one and of two arguments."""
        for (name, arity), function in OPERATIONS.items():
            place = 2 * (heap.atom(name) >> tag.BITS) + arity - 1
            while self.operations.top <= place:
                self.operations.push(operation.OTHER)
            self.operations.items[place] = function
        self.on_floats: dict[int, Callable[..., float]] = {
            heap.functor(name, arity): ON_FLOATS[name, arity] for name, arity in ON_FLOATS
        }
        """The functions that give a float for floats, and need no more than a check that it is finite."""
        self.on_floats.update({heap.functor(name, 2): _angle for name in ("atan", "atan2")})
        self.constants = {
            heap.atom(name): float(PURE[name, 0]()) for name in ("pi", "e", "inf", "nan", "epsilon")
        }

    def _operation(self, functor: int) -> int:
        arity = inlined.functor_arity(functor)
        place = 2 * (functor >> tag.NAME_SHIFT) + arity - 1
        return self.operations.items[place] if 0 < arity <= 2 and place < self.operations.top else 0

    def evaluate(self, expression: Word) -> Word:
        return self._shallow(inlined.deref(self.heap, expression), SHALLOW)

    def _shallow(self, term: Word, depth: int) -> Word:
        if not inlined.is_compound(term):
            return self._leaf(term)
        functor = inlined.functor_of(self.heap, term)
        if depth == 0 or self._operation(functor) == operation.OTHER:
            return self._deep(term)
        left = inlined.arg(self.heap, term, 0)
        if not small.is_in_words(left):
            left = self._shallow(left, depth - 1)
        right = left if inlined.functor_arity(functor) == 1 else inlined.arg(self.heap, term, 1)
        if not small.is_in_words(right):
            right = self._shallow(right, depth - 1)
        return self._apply(functor, left, right)

    def _deep(self, expression: Word) -> Word:
        heap = self.heap
        work = heap.work
        values = self.values
        base = work.top
        first_value = values.top
        steps = 0
        try:
            inlined.push(work, expression)
            while work.top > base:
                term = inlined.pop(work)
                if term & tag.MASK == tag.FUNCTOR:
                    inlined.push(values, self._apply_to_values(term))
                    continue
                term = inlined.deref(heap, term)
                if term & tag.MASK != tag.STRUCT:
                    inlined.push(values, self._leaf(term))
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
                if self._operation(functor) == operation.OTHER:
                    self._function(functor)
                inlined.push(work, functor)
                for index in range(inlined.functor_arity(functor), 0, -1):
                    inlined.push(work, heap.cells[address + index])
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
        if small.is_in_words(term) or self._integer(term) is not None:
            return term
        heap = self.heap
        term_kind = heap.kind(term)
        if term_kind & kind.NUMBER:
            return term
        if term_kind == kind.VARIABLE:
            raise errors.instantiation_error()
        if term == self.random_float:
            if self.random_real is None:
                self.random_real = self.functions.generator.random
            return heap.make_real(self.random_real() or self.functions.random_float())
        if term_kind == kind.ATOM:
            value = self.constants.get(term)
            return self._call(heap.functor_of(term), ()) if value is None else heap.make_real(value)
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
        if left & tag.MASK == tag.BOX or right & tag.MASK == tag.BOX:
            result = large.on_boxed(self.heap, self._operation(functor), left, right)
            if result:
                return result
        if not small.is_in_words(left):
            if self._operation(functor) == operation.OTHER:
                self._function(functor)
            left = self._shallow(left, SHALLOW)
            if inlined.functor_arity(functor) == 1:
                right = left
        if not small.is_in_words(right):
            right = self._shallow(right, SHALLOW)
        return self._apply(functor, left, right)

    def multiply_modulo(self, left: Word, right: Word, addend: Word, modulus: Word) -> Word:
        """(left*right + addend) mod modulus, for dereferenced expressions."""
        if (
            small.both_small(left, right)
            and small.both_small(addend, modulus)
            and 0 < inlined.small(modulus)
            and inlined.small(modulus) >> 56 == 0
        ):
            return inlined.make_small(
                processor.multiply_modulo(
                    inlined.small(left), inlined.small(right), inlined.small(addend), inlined.small(modulus)
                )
            )
        first, second = self._integer(left), self._integer(right)
        third, divisor = self._integer(addend), self._integer(modulus)
        if _is_medium(first) and _is_medium(second) and _is_medium(third) and _is_medium(divisor) and divisor:
            return self.heap.make_constant(double_word.multiply_modulo(first, second, third, divisor))
        total = self.apply(self.times, left, right)
        if addend != inlined.make_small(0):
            total = self.apply(self.plus, total, addend)
        return self.apply(self.modulo, total, modulus)

    def _apply(self, functor: int, left: Word, right: Word) -> Word:
        function = self._operation(functor)
        result = 0
        if small.both_small(left, right):
            result = small.on_small(function, inlined.small(left), inlined.small(right), self.heap.iso)
            in_floats = not result and self._gives_float(function, inlined.small(left), inlined.small(right))
        else:
            in_floats = small.is_in_words(left) and small.is_in_words(right)
        if in_floats and (function == operation.MINIMUM or function == operation.MAXIMUM):
            result = small.extreme(self.heap, function, left, right)
        elif in_floats and self.rounding_depth == 0:
            result = small.on_reals(
                self.heap, function, small.as_real(self.heap, left), small.as_real(self.heap, right)
            )
        return result or self._apply_to_objects(functor, left, right)

    def _gives_float(self, function: int, left: int, right: int) -> bool:
        """Whether a function of integers, with no integer result, is that of the same numbers as floats."""
        if (small.magnitude(left) | small.magnitude(right)) >> 53:
            return False
        if function == operation.DIVIDE:
            return bool(self.flags["prefer_rationals"] == "false")
        return function >= operation.FLOAT

    def _apply_to_objects(self, functor: int, left: Word, right: Word) -> Word:
        heap = self.heap
        function = self._operation(functor)
        unary = inlined.functor_arity(functor) == 1
        result = 0
        if function == operation.RANDOM:
            limit = self._integer(left)
            if limit is not None and limit > 0:
                result = large.integer_result(heap, self._random_below(limit))
        elif function != operation.OTHER:
            result = large.on_boxed(heap, function, left, right)
            if not result and self.rounding_depth == 0:
                result = large.in_floats(heap, function, left, right)
        elif small.is_in_words(left) and small.is_in_words(right) and self.rounding_depth == 0:
            result = self._on_floats(
                self.on_floats.get(functor),
                unary,
                small.as_real(heap, left),
                small.as_real(heap, right),
            )
        return result or self._call(
            functor, (heap.constant(left),) if unary else (heap.constant(left), heap.constant(right))
        )

    def _on_floats(
        self, function: Callable[..., float] | None, unary: bool, left: float, right: float
    ) -> Word:
        if function is None:
            return 0
        try:
            return small.real_result(self.heap, function(left) if unary else function(left, right))
        except (ValueError, ArithmeticError):
            return 0

    def _integer(self, term: Word) -> Any:
        """An integer of any size, perhaps in GMP's form; None for any other term."""
        if inlined.is_small(term):
            return inlined.small(term)
        value = inlined.boxed(self.heap, term) if term & tag.MASK == tag.BOX else None
        return value if type(value) is int or type(value) is self.heap.gmp_integer else None

    def _random_below(self, limit: int) -> int:
        """As the generator's `randrange`, which is written in Python."""
        if self.random_bits is None:
            self.random_bits = self.functions.generator.getrandbits
        while True:
            value = self.random_bits(large.bit_length(limit))
            if value < limit:
                return value

    def _function(self, functor: int) -> Callable[..., Number]:
        function = self.by_functor.get(functor)
        if function is None:
            name = self.heap.atom_names[functor >> tag.NAME_SHIFT]
            arity = functor >> tag.BITS & tag.ARITY_MASK
            function = self.functions.named(name, arity)
            if function is None:
                raise errors.type_error("evaluable", indicator(name, arity))
            self.by_functor[self.heap.keep(functor)] = function
        return function

    def _call(self, functor: int, arguments: Sequence[Number]) -> Word:
        return self.heap.make_constant(self._function(functor)(*arguments))

    def compare(self, left: Word, right: Word) -> int:
        """The order of the values of two expressions, as a constant of `order`."""
        heap = self.heap
        if not small.is_in_words(left):
            left = self.evaluate(left)
        if not small.is_in_words(right):
            right = self.evaluate(right)
        if small.both_small(left, right):
            return small.order_of(left, right)
        if left & tag.MASK != tag.BOX and right & tag.MASK != tag.BOX:
            first = small.as_real(heap, left)
            second = small.as_real(heap, right)
            if first != second:
                return order.LESS if first < second else order.GREATER if first > second else order.UNORDERED
            if small.both_real(left, right) or abs(first) < 1e15:
                return order.EQUAL
        one = self._integer(left)
        other = self._integer(right)
        if one is not None and other is not None:
            return order.LESS if one < other else order.EQUAL if one == other else order.GREATER
        if left & tag.MASK != tag.FLOAT and right & tag.MASK != tag.FLOAT:
            return large.order_of_fractions(heap, left, right)
        one = heap.constant(left)
        other = heap.constant(right)
        if one != one or other != other:
            return order.UNORDERED
        sign = walks.compare_values(one, other)
        return order.LESS if sign < 0 else order.EQUAL if sign == 0 else order.GREATER
