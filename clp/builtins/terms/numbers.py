"""Relations on numbers, and the random generator."""

from __future__ import annotations

import math
import sys
from typing import TYPE_CHECKING

from clp.builtins.registry import builtin
from clp.machine.arithmetic.functions import GMP_BITS, ON_FLOATS, PURE, size_in_bits
from clp.syntax.writer import format_term
from clp.terms import Number, Rational, String, Struct, Term, Var, errors, make_list, split_list
from clp.terms.gmp import gmp

if TYPE_CHECKING:
    from collections.abc import Iterator

    from clp.builtins.engine import Engine

# `repr` recurses and refuses long integers, so it spells only a seed that is written in so few characters.
LONGEST_PLAIN_SEED = 300


@builtin("$succ(?natural, ?natural)")
def successor(number: int | None, following: int | None) -> tuple[int, int] | None:
    if number is not None:
        return number, number + 1
    if following is None:
        raise errors.instantiation_error()
    return (following - 1, following) if following else None


@builtin("$plus(?number, ?number, ?number)")
def plus(
    engine: Engine, left: Number | None, right: Number | None, total: Number | None
) -> tuple[Number, Number, Number]:
    functions = engine.machine.evaluator.functions.own
    if left is not None and right is not None:
        return left, right, functions["+", 2](left, right)
    if total is not None and left is not None:
        return left, functions["-", 2](total, left), total
    if total is not None and right is not None:
        return functions["-", 2](total, right), right, total
    raise errors.instantiation_error()


@builtin("divmod(+integer, +integer, -integer, -integer)")
def divide_with_modulus(dividend: int, divisor: int) -> tuple[int, int]:
    """The results of div and of mod."""
    if divisor == 0:
        raise errors.evaluation_error("zero_divisor")
    if divisor.bit_length() <= GMP_BITS:
        return divmod(dividend, divisor)
    quotient, remainder = gmp(size_in_bits(dividend, divisor)).f_divmod(dividend, divisor)
    return int(quotient), int(remainder)


@builtin("nth_integer_root_and_remainder(+integer, +integer, -integer, -integer)")
def integer_root(degree: int, number: int) -> tuple[int, int]:
    """Root^N + Remainder is the number, with the root as far from zero as can be."""
    if degree < 1:
        raise errors.domain_error("not_less_than_one", degree)
    if number < 0 and degree % 2 == 0:
        raise errors.evaluation_error("undefined")
    root, remainder = gmp(number.bit_length()).iroot_rem(abs(number), min(degree, number.bit_length() + 1))
    sign = -1 if number < 0 else 1
    return sign * int(root), sign * int(remainder)


@builtin("rational(+value, -integer, -integer)")
def rational_parts(number: Term) -> tuple[int, int] | None:
    """An integer or a rational has this numerator and denominator."""
    return (number.numerator, number.denominator) if isinstance(number, int | Rational) else None


@builtin("float_class(+number, -atom)")
def float_class(number: Number) -> str:
    """A float is nan, infinite, zero, subnormal or normal."""
    if not isinstance(number, float):
        raise errors.type_error("float", number)
    if not math.isfinite(number):
        return "nan" if math.isnan(number) else "infinite"
    return "zero" if number == 0 else "subnormal" if abs(number) < sys.float_info.min else "normal"


@builtin("float_parts(+number, -number, -integer, -integer)")
def float_parts(number: Number) -> tuple[float, int, int]:
    """A float is Mantissa * Base^Exponent, with Base 2 and Mantissa from 0.5 to below 1 in size."""
    if not isinstance(number, float):
        raise errors.type_error("float", number)
    mantissa, exponent = math.frexp(number)
    return mantissa, 2, exponent


@builtin("bounded_number(-number, -number, +number)")
def bounded_number(engine: Engine, number: Number) -> tuple[Number, Number] | None:
    """The nearest integers around an integer, or the nearest floats around another finite number."""
    if isinstance(number, int):
        return number - 1, number + 1
    near = engine.machine.evaluator.functions.on_floats(float, number)
    return (math.nextafter(near, -math.inf), math.nextafter(near, math.inf)) if math.isfinite(near) else None


@builtin("current_arithmetic_function(?value) is nondet")
def current_arithmetic_function(engine: Engine, head: Term | None) -> Iterator[Term]:
    """is/2 knows a function with this name and arity."""
    known = sorted({*engine.machine.evaluator.functions.own, *PURE, *ON_FLOATS})
    if head is None:
        return iter(
            [Struct(name, tuple(Var() for _ in range(arity))) if arity else name for name, arity in known]
        )
    while isinstance(head, Struct) and head.name == ":" and len(head.args) == 2:
        head = head.args[1]
    if not isinstance(head, str | Struct):
        raise errors.type_error("callable", head)
    key = (head.name, len(head.args)) if isinstance(head, Struct) else (head, 0)
    return iter([Var()] if key in known else [])


def _seed(engine: Engine, term: Term) -> str:
    text = format_term(term, engine.write_options(quoted=True, ignore_ops=True))
    if len(text) <= LONGEST_PLAIN_SEED or isinstance(term, str | String):
        return repr(term)
    return text.encode("utf-8", "backslashreplace").decode()


@builtin("set_random(+value)")
def set_random(engine: Engine, option: Term) -> None:
    """Restarts the random generator from seed(Term), seed(random), or a state(State) of random_property/1."""
    generator = engine.machine.evaluator.functions.generator
    match option:
        case Var() | Struct(_, (Var(),)):
            raise errors.instantiation_error()
        case Struct("seed", (seed,)):
            generator.seed(
                None if seed == "random" else seed if isinstance(seed, int) else _seed(engine, seed)
            )
        case Struct("state", (state,)):
            try:
                generator.setstate((generator.VERSION, tuple(split_list(state)[0]), None))
            except (TypeError, ValueError, OverflowError):
                raise errors.type_error("state", state) from None
        case _:
            raise errors.domain_error("random_option", option)


@builtin("random_property(-value)")
def random_property(engine: Engine) -> Term:
    """state(State): the state of the random generator."""
    return Struct("state", (make_list(engine.machine.evaluator.functions.generator.getstate()[1]),))
