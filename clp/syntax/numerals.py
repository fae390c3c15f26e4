"""Numbers to and from digits, free of Python's limit on the length of an integer."""

from clp.terms import Number
from clp.terms.gmp import gmp, reserve
from clp.terms.values import Rational

# The limit is a setting of the process, which can be as low as 640 digits.
SHORT_DIGITS = 600
SHORT_BITS = 1900


def parse_integer(digits: str, radix: int = 10) -> int:
    if len(digits) <= SHORT_DIGITS:
        return int(digits, radix)
    return int(gmp(6 * len(digits)).mpz(digits, radix))


def format_integer(integer: int, radix: int = 10) -> str:
    if radix == 10 and integer.bit_length() <= SHORT_BITS:
        return str(integer)
    # In radix 2 the digits take eight times the number's size, and there are two copies of them.
    return str(gmp(integer.bit_length() * (3 if radix < 8 else 1)).mpz(integer).digits(radix))


def format_float(number: float) -> str:
    """The shortest digits that read back as the same float."""
    text = repr(number)
    if 1e-4 <= abs(number) < 1e15:
        return text
    if "n" in text:
        return "1.5NaN" if text == "nan" else text.replace("inf", "1.0Inf")
    mantissa, _, exponent = text.partition("e")
    if exponent:
        return f"{mantissa}{'' if '.' in mantissa else '.0'}e{int(exponent):+d}"
    if abs(number) < 1e15:
        return text
    digits = text.lstrip("-").replace(".", "").rstrip("0")
    return f"{'-' if number < 0 else ''}{digits[0]}.{digits[1:] or '0'}e+15"


def format_number(number: Number) -> str:
    if isinstance(number, float):
        return format_float(number)
    if isinstance(number, Rational):
        return f"{format_integer(number.numerator)}r{format_integer(number.denominator)}"
    return format_integer(number)


def grouped(digits: str, separator: str, size: int = 3) -> str:
    first = len(digits) % size or size
    return separator.join(
        [digits[:first], *[digits[at : at + size] for at in range(first, len(digits), size)]]
    )


def format_decimal(integer: int, places: int, separator: str = "") -> str:
    """The integer with a point before its last so many digits, and a separator between thousands."""
    digits = format_integer(abs(integer)).rjust(places + 1, "0")
    whole, fraction = digits[: len(digits) - places], digits[len(digits) - places :]
    return (
        "-" * (integer < 0)
        + (grouped(whole, separator) if separator else whole)
        + "." * (places > 0)
        + fraction
    )


def power_of_ten(exponent: int) -> int:
    """A long one is gmpy2's, which multiplies and divides far faster than Python's."""
    if exponent <= SHORT_DIGITS:
        return int(10**exponent)
    power: int = gmp(4 * exponent).mpz(10) ** exponent
    return power


def scaled(number: int | Rational, exponent: int) -> int:
    """The magnitude times a power of ten, with halves rounded up."""
    reserve(number.numerator.bit_length() + number.denominator.bit_length() + 4 * abs(exponent))
    numerator = abs(number.numerator) * power_of_ten(max(exponent, 0))
    denominator = number.denominator * power_of_ten(max(-exponent, 0))
    return int((2 * numerator + denominator) // (2 * denominator))


def short_fixed(number: float, places: int) -> str | None:
    """What `format_fixed` gives, if one product of floats is exact enough to say how to round."""
    if not 0 < places <= 9:
        return None
    unit = 1
    for _ in range(places):
        unit *= 10
    product = abs(number) * unit
    if not 0 < product < 1e12:  # Its error is then below 0.0002.
        return None
    digits = int(product + 0.5)
    if abs(digits - product) > 0.499:
        return None
    fraction = f"{unit + digits % unit}"
    return f"{'-' if number < 0 else ''}{digits // unit}.{fraction[1:]}"


def format_fixed(number: Number, places: int) -> str:
    """With so many digits after the point. Integers and rationals do not pass through a float."""
    if isinstance(number, float):
        return short_fixed(number, places) or f"{number:.{places}f}"
    return "-" * (number.numerator < 0) + format_decimal(scaled(number, places), places)


def format_scientific(number: Number, places: int) -> str:
    """With one digit before the point, so many after it, and an exponent."""
    if isinstance(number, float) or number == 0:
        return f"{number:.{places}e}"
    exponent = len(format_integer(abs(number.numerator))) - len(format_integer(number.denominator)) - 1
    while (digits := scaled(number, places - exponent)) >= power_of_ten(places + 1):
        exponent += 1
    return f"{'-' * (number.numerator < 0)}{format_decimal(digits, places)}e{exponent:+03d}"
