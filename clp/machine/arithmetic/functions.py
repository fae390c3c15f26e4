"""The evaluable functions, on numbers of any size."""

from __future__ import annotations

import math
import operator
import sys
import time
from functools import partial
from typing import TYPE_CHECKING, Any

from clp.terms import Number, Rational, Term, errors, rational
from clp.terms.gmp import gmp

if TYPE_CHECKING:
    from collections.abc import Callable
    from random import Random

MAX_INTEGER_BITS = 1 << 30
# From this size on, GMP multiplies and divides faster than Python does, conversions included.
GMP_BITS = 2000


def size_in_bits(*values: int | Rational) -> int:
    return sum(value.numerator.bit_length() + value.denominator.bit_length() for value in values)


def _integer(value: Number) -> int:
    if not isinstance(value, int):
        raise errors.type_error("integer", value)
    return value


def _exact(value: Number) -> int | Rational:
    if isinstance(value, float):
        raise errors.type_error("rational", value)
    return value


def _at_least(minimum: int, value: Number) -> int:
    if _integer(value) < minimum:
        raise errors.domain_error("not_less_than_one" if minimum else "not_less_than_zero", value)
    return _integer(value)


def _divisor(value: Number) -> int:
    if _integer(value) == 0:
        raise errors.evaluation_error("zero_divisor")
    return _integer(value)


def check_size(bits: int) -> None:
    if bits > MAX_INTEGER_BITS:
        raise errors.resource_error("memory", f"an integer may have at most {MAX_INTEGER_BITS:,} bits")


def _float(value: Number) -> float:
    try:
        return float(value)
    except OverflowError:
        raise errors.evaluation_error("float_overflow") from None


def _fraction(value: int | Rational) -> Any:
    return gmp(2 * size_in_bits(value)).mpq(value.numerator, value.denominator)


def _from_fraction(value: Any) -> int | Rational:
    numerator = int(value.numerator)
    return numerator if value.denominator == 1 else Rational(numerator, int(value.denominator))


def _finite(value: float) -> float:
    if not math.isfinite(value):
        raise errors.evaluation_error("undefined", "an infinite float or NaN has no exact value")
    return value


def _to_rational(value: Number) -> int | Rational:
    return rational(*_finite(value).as_integer_ratio()) if isinstance(value, float) else value


def _rationalize(value: Number) -> int | Rational:
    """The first convergent of the continued fraction that rounds to the float."""
    if not isinstance(value, float):
        return value
    remaining, scale = _finite(value).as_integer_ratio()
    numerator, denominator, last_numerator, last_denominator = 1, 0, 0, 1
    while not denominator or numerator / denominator != value:
        whole, rest = divmod(remaining, scale)
        remaining, scale = scale, rest
        numerator, last_numerator = whole * numerator + last_numerator, numerator
        denominator, last_denominator = whole * denominator + last_denominator, denominator
    return rational(numerator, denominator)


def _sign_of(value: Number) -> int:
    number = value if isinstance(value, float) else value.numerator
    return (number > 0) - (number < 0)


def _negate(value: Number) -> Number:
    return Rational(-value.numerator, value.denominator) if isinstance(value, Rational) else -value


def _abs(value: Number) -> Number:
    return Rational(abs(value.numerator), value.denominator) if isinstance(value, Rational) else abs(value)


def _sign(value: Number) -> Number:
    if isinstance(value, float):
        return value if value == 0 or math.isnan(value) else math.copysign(1.0, value)
    return _sign_of(value)


def _floor(value: Number) -> int:
    exact = _to_rational(value)
    return exact.numerator // exact.denominator


def _ceiling(value: Number) -> int:
    return -_floor(_negate(value))


def _truncate(value: Number) -> int:
    return _ceiling(value) if _sign_of(value) < 0 else _floor(value)


def _round(value: Number) -> int:
    exact = _to_rational(value)
    return _sign_of(exact) * ((2 * abs(exact.numerator) + exact.denominator) // (2 * exact.denominator))


def _integer_part(value: Number) -> Number:
    return math.modf(value)[1] if isinstance(value, float) else _truncate(value)


def _fractional_part(value: Number) -> Number:
    if isinstance(value, float):
        return math.modf(value)[0]
    return rational(value.numerator - _truncate(value) * value.denominator, value.denominator)


def _divide_whole(operation: Callable[[int, int], int], left: Number, right: Number) -> int:
    dividend = _integer(left)
    divisor = _divisor(right)
    if divisor.bit_length() > GMP_BITS:
        return int(operation(gmp(size_in_bits(dividend, divisor)).mpz(dividend), divisor))
    result: int = operation(dividend, divisor)
    return result


def _truncated_quotient(left: int, right: int) -> int:
    quotient = abs(left) // abs(right)
    return quotient if (left < 0) == (right < 0) else -quotient


def _remainder(left: int, right: int) -> int:
    return abs(left) % abs(right) if left >= 0 else -(abs(left) % abs(right))


def _shift_left(value: Number, count: Number) -> int:
    bits = _integer(value)
    distance = _integer(count)
    if distance < 0:
        return bits >> min(-distance, bits.bit_length())
    if bits == 0:
        return 0
    check_size(bits.bit_length() + distance)
    return bits << distance


def _rdiv(left: Number, right: Number) -> int | Rational:
    dividend = _exact(left)
    divisor = _exact(right)
    _divisor(divisor.numerator)
    return _from_fraction(_fraction(dividend) / _fraction(divisor))


def _whole_power(base: int, exponent: int) -> int:
    if base in (-1, 0, 1):
        return base if exponent & 1 else abs(base) if exponent else 1
    check_size(exponent)
    check_size(int(math.log2(abs(base)) * exponent) + 1)
    if base.bit_length() * exponent > 30 * GMP_BITS:
        return int(gmp(base.bit_length() * exponent).mpz(base) ** exponent)
    result: int = base**exponent
    return result


def _exact_root(value: int | Rational, degree: int) -> int | Rational | None:
    if (value.numerator < 0 and degree % 2 == 0) or degree > MAX_INTEGER_BITS:
        return None
    top, top_is_exact = gmp(size_in_bits(value)).iroot(abs(value.numerator), degree)
    bottom, bottom_is_exact = gmp().iroot(value.denominator, degree)
    return rational(_sign_of(value) * int(top), int(bottom)) if top_is_exact and bottom_is_exact else None


def _compare(left: Number, right: Number) -> int:
    if isinstance(left, Rational) or isinstance(right, Rational):
        left, right = (value if isinstance(value, float) else _fraction(value) for value in (left, right))
    return int(left > right) - int(left < right)


def _extreme(direction: int, ignore_nan: bool, left: Number, right: Number) -> Number:
    if left != left or right != right:
        return right if (left != left) == ignore_nan else left
    order = _compare(left, right)
    if order == 0:
        return left if isinstance(left, float) != ignore_nan else right
    return left if order == direction else right


def _log(value: float) -> float:
    return -math.inf if value == 0 else math.log(value)


def _atanh(value: float) -> float:
    return math.copysign(math.inf, value) if abs(value) == 1 else math.atanh(value)


def _directed(function: Callable[..., float], arguments: list[float], nearest: float, rounding: str) -> float:
    """The result rounded in a direction: exactly for the four operations, and else by one step outward."""
    upward = rounding == "to_positive" or (rounding == "to_zero" and nearest < 0)
    if function in (operator.add, operator.sub, operator.mul, operator.truediv):
        exact = function(*map(gmp().mpq, arguments))
        if exact == nearest or (exact < nearest) == upward:
            return nearest
    return math.nextafter(nearest, math.inf if upward else -math.inf)


def _modular_power(base: Number, exponent: Number, modulus: Number) -> int:
    numbers = _at_least(0, base), _at_least(0, exponent), _at_least(1, modulus)
    # GMP keeps a table of up to 512 powers, by the length of the exponent.
    return int(gmp(size_in_bits(*numbers) + 64 * numbers[2].bit_length()).powmod(*numbers))


def _least_multiple(left: int, right: int) -> int:
    if size_in_bits(left, right) < GMP_BITS:
        return math.lcm(left, right)
    multiple = int(gmp(size_in_bits(left, right)).lcm(left, right))
    check_size(multiple.bit_length())
    return multiple


def _on_integers(operation: Callable[..., int], *values: Number) -> int:
    return operation(*map(_integer, values))


PURE: dict[tuple[str, int], Callable[..., Number]] = {
    ("pi", 0): lambda: math.pi,
    ("e", 0): lambda: math.e,
    ("inf", 0): lambda: math.inf,
    ("infinite", 0): lambda: math.inf,
    ("nan", 0): lambda: math.nan,
    ("epsilon", 0): lambda: sys.float_info.epsilon,
    ("max_tagged_integer", 0): lambda: (1 << 59) - 1,
    ("min_tagged_integer", 0): lambda: -(1 << 59),
    ("max_integer", 0): lambda: (1 << 63) - 1,
    ("min_integer", 0): lambda: -(1 << 63),
    ("cputime", 0): time.process_time,
    ("realtime", 0): lambda: int(time.time()),
    ("+", 1): lambda value: value,
    ("eval", 1): lambda value: value,
    ("-", 1): _negate,
    ("abs", 1): _abs,
    ("sign", 1): _sign,
    ("succ", 1): lambda value: _integer(value) + 1,
    ("float", 1): _float,
    ("integer", 1): _round,
    ("floor", 1): _floor,
    ("ceiling", 1): _ceiling,
    ("truncate", 1): _truncate,
    ("trunc", 1): _truncate,
    ("float_integer_part", 1): _integer_part,
    ("float_fractional_part", 1): _fractional_part,
    ("rational", 1): _to_rational,
    ("rationalize", 1): _rationalize,
    ("numerator", 1): lambda value: _exact(value).numerator,
    ("denominator", 1): lambda value: _exact(value).denominator,
    ("rdiv", 2): _rdiv,
    ("min", 2): partial(_extreme, -1, False),
    ("max", 2): partial(_extreme, 1, False),
    ("minr", 2): partial(_extreme, -1, True),
    ("maxr", 2): partial(_extreme, 1, True),
    ("cmp", 2): _compare,
    ("cmpr", 2): _compare,
    ("//", 2): partial(_divide_whole, _truncated_quotient),
    ("rem", 2): partial(_divide_whole, _remainder),
    ("div", 2): partial(_divide_whole, operator.floordiv),
    ("mod", 2): partial(_divide_whole, operator.mod),
    ("gcd", 2): partial(_on_integers, math.gcd),
    ("lcm", 2): partial(_on_integers, _least_multiple),
    ("\\", 1): partial(_on_integers, operator.invert),
    ("/\\", 2): partial(_on_integers, operator.and_),
    ("\\/", 2): partial(_on_integers, operator.or_),
    ("xor", 2): partial(_on_integers, operator.xor),
    ("<<", 2): _shift_left,
    (">>", 2): lambda value, count: _shift_left(_integer(value), -_integer(count)),
    ("msb", 1): lambda value: _at_least(1, value).bit_length() - 1,
    ("lsb", 1): lambda value: (_at_least(1, value) & -value).bit_length() - 1,
    ("popcount", 1): lambda value: _at_least(0, value).bit_count(),
    ("getbit", 2): lambda value, bit: _shift_left(_at_least(0, value), -_at_least(0, bit)) & 1,
    ("powm", 3): _modular_power,
}
ON_FLOATS: dict[tuple[str, int], Callable[..., float]] = {
    **{
        (name, 1): getattr(math, name)
        for name in "sqrt sin cos tan asin acos atan sinh cosh tanh asinh acosh exp erf erfc".split()
    },
    ("log2", 1): lambda value: -math.inf if value == 0 else math.log2(value),
    ("log10", 1): lambda value: -math.inf if value == 0 else math.log10(value),
    ("log", 2): lambda base, value: _log(value) / _log(base),
    ("atanh", 1): _atanh,
    ("cot", 1): lambda value: 1 / math.tan(value),
    ("acot", 1): lambda value: math.atan(1 / value) if value else math.copysign(math.pi / 2, value),
    ("acoth", 1): lambda value: _atanh(1 / value),
    ("lgamma", 1): lambda value: math.inf if value <= 0 and value == int(value) else math.lgamma(value),
    ("copysign", 2): math.copysign,
    ("nexttoward", 2): math.nextafter,
}


class Functions:
    """The functions as one engine's flags define them."""

    def __init__(self, flags: dict[str, Term]) -> None:
        self.flags = flags
        self._generator: Random | None = None
        self.rounding = "to_nearest"
        """The direction of the roundtoward/2 whose expression is being evaluated."""
        self.own: dict[tuple[str, int], Callable[..., Number]] = {
            ("+", 2): partial(self.combine, operator.add),
            ("plus", 2): partial(self.combine, operator.add),
            ("-", 2): partial(self.combine, operator.sub),
            ("*", 2): self.multiply,
            ("/", 2): self.divide,
            ("**", 2): self.float_power,
            ("^", 2): self.integer_power,
            ("atan2", 2): self.atan2,
            ("atan", 2): self.atan2,
            ("log", 1): self.log,
            ("round", 1): self.round,
            ("random", 1): lambda limit: self.generator.randrange(_at_least(1, limit)),
            ("random", 0): self.random_float,
            ("random_float", 0): self.random_float,
        }

    def named(self, name: str, arity: int) -> Callable[..., Number] | None:
        key = name, arity
        if key in self.own:
            return self.own[key]
        if key in ON_FLOATS:
            return partial(self.on_floats, ON_FLOATS[key])
        return PURE.get(key)

    @property
    def generator(self) -> Random:
        if self._generator is None:
            from random import Random

            self._generator = Random()
        return self._generator

    def is_set(self, flag: str) -> bool:
        return self.flags.get(flag) == "true"

    def random_float(self) -> float:
        return self.generator.random() or self.random_float()

    def on_floats(self, function: Callable[..., float], *values: Number) -> float:
        """Infinity and NaN are errors where they arise, unless a flag allows them, but pass through."""
        arguments = [_float(value) for value in values]
        try:
            result = function(*arguments)
        except (ValueError, ZeroDivisionError):
            result = math.nan
        except OverflowError:
            result = math.inf
        if self.rounding != "to_nearest" and all(map(math.isfinite, (result, *arguments))):
            result = _directed(function, arguments, result, self.rounding)
        if math.isnan(result):
            if self.flags.get("float_undefined") != "nan" and not any(map(math.isnan, arguments)):
                raise errors.evaluation_error("undefined")
        elif math.isinf(result) and self.flags.get("float_overflow") != "infinity":
            if all(map(math.isfinite, arguments)):
                raise errors.evaluation_error("float_overflow")
        return result

    def combine(self, operation: Callable[[Any, Any], Any], left: Number, right: Number) -> Number:
        if isinstance(left, int) and isinstance(right, int):
            result: int = operation(left, right)
            return result
        if isinstance(left, float) or isinstance(right, float):
            return self.on_floats(operation, left, right)
        return _from_fraction(operation(_fraction(left), _fraction(right)))

    def multiply(self, left: Number, right: Number) -> Number:
        if not (isinstance(left, int) and isinstance(right, int)):
            return self.combine(operator.mul, left, right)
        check_size(left.bit_length() + right.bit_length())
        if left.bit_length() > GMP_BITS and right.bit_length() > GMP_BITS:
            return int(gmp(size_in_bits(left, right)).mpz(left) * right)
        return left * right

    def divide(self, left: Number, right: Number) -> Number:
        if isinstance(left, float) or isinstance(right, float):
            if right != 0 or left == 0 or left != left:
                return self.on_floats(operator.truediv, left, right)
            if self.flags.get("float_zero_div") != "infinity":
                raise errors.evaluation_error("zero_divisor")
            return math.copysign(math.inf, _float(left)) * math.copysign(1.0, _float(right))
        if not (isinstance(left, int) and isinstance(right, int)):
            return _rdiv(left, right)
        if left == 0 and right == 0:
            raise errors.evaluation_error("undefined" if self.is_set("iso") else "zero_divisor")
        if _divide_whole(operator.mod, left, right) == 0 and not self.is_set("iso"):
            return _divide_whole(operator.floordiv, left, right)
        if not self.is_set("prefer_rationals"):
            return _float(Rational(left, right))
        return _rdiv(left, right) if right.bit_length() > GMP_BITS else rational(left, right)

    def float_power(self, base: Number, exponent: Number) -> Number:
        if not self.is_set("iso"):
            return self.power(base, exponent)
        if (_sign_of(base) < 0 and not isinstance(exponent, int)) or (base == 0 and _sign_of(exponent) < 0):
            raise errors.evaluation_error("undefined")
        return self.real_power(base, exponent)

    def integer_power(self, base: Number, exponent: Number) -> Number:
        if self.is_set("iso") and _sign_of(exponent) < 0:
            if base == 0:
                raise errors.evaluation_error("undefined")
            if isinstance(base, int) and isinstance(exponent, int) and abs(base) > 1:
                raise errors.type_error("float", base)
        return self.power(base, exponent)

    def power(self, base: Number, exponent: Number) -> Number:
        if isinstance(exponent, Rational):
            root = None if isinstance(base, float) else _exact_root(base, exponent.denominator)
            if root is not None:
                return self.power(root, exponent.numerator)
            if _sign_of(base) < 0 and exponent.denominator % 2:
                size = self.real_power(_abs(base), exponent)
                return _negate(size) if exponent.numerator % 2 else size
            return self.real_power(base, exponent)
        if isinstance(base, float) or isinstance(exponent, float):
            return self.real_power(base, exponent)
        if exponent < 0 and isinstance(base, int) and abs(base) > 1 and not self.is_set("prefer_rationals"):
            return self.real_power(base, exponent)
        top = _whole_power(base.numerator, abs(exponent))
        bottom = _whole_power(base.denominator, abs(exponent))
        if exponent < 0:
            return rational(bottom, _divisor(top))
        return top if bottom == 1 else Rational(top, bottom)

    def real_power(self, base: Number, exponent: Number) -> Number:
        if base == 0 and _sign_of(exponent) < 0:
            return self.divide(1.0, 0.0)
        return self.on_floats(math.pow, base, exponent)

    def atan2(self, rise: Number, run: Number) -> float:
        if rise == 0 and run == 0 and self.is_set("iso"):
            raise errors.evaluation_error("undefined")
        return self.on_floats(math.atan2, rise, run)

    def round(self, value: Number) -> int:
        """A half goes away from zero, or by the standard upward."""
        if not self.is_set("iso"):
            return _round(value)
        exact = _to_rational(value)
        return (2 * exact.numerator + exact.denominator) // (2 * exact.denominator)

    def log(self, value: Number) -> float:
        if isinstance(value, int) and value > 0:
            return math.log(value)
        if value == 0 and self.is_set("iso"):
            raise errors.evaluation_error("undefined")
        return self.on_floats(_log, value)
