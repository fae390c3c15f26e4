"""Numbers to and from digits, free of Python's limit on the length of an integer."""

from clp.terms import Number, Rational

# The limit is a setting of the process, which can be as low as 640 digits.
SHORT_DIGITS = 600
SHORT_BITS = 1900


def parse_integer(digits: str, radix: int = 10) -> int:
    if len(digits) <= SHORT_DIGITS:
        return int(digits, radix)
    from gmpy2 import mpz

    return int(mpz(digits, radix))


def format_integer(integer: int, radix: int = 10) -> str:
    if radix == 10 and integer.bit_length() <= SHORT_BITS:
        return str(integer)
    from gmpy2 import mpz

    return str(mpz(integer).digits(radix))


def format_float(number: float) -> str:
    """The shortest digits that read back as the same float."""
    text = repr(number)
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
