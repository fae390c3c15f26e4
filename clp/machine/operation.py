# C constants
"""The evaluable functions that have a path in machine words. `evaluator.OPERATIONS` names them."""

OTHER = 0
PLUS = 1
MINUS = 2
TIMES = 3
DIVIDE = 4
QUOTIENT = 5
FLOORED_QUOTIENT = 6
MODULO = 7
REMAINDER = 8
AND = 9
OR = 10
XOR = 11
SHIFT_RIGHT = 12
SHIFT_LEFT = 13
MINIMUM = 14
MAXIMUM = 15
GCD = 16
POWER = 17
FLOAT_POWER = 18
NEGATION = 19
ABSOLUTE = 20
SIGN = 21
COMPLEMENT = 22
HIGHEST_BIT = 23
TRUNCATE = 24
FLOOR = 25
CEILING = 26
NEAREST = 27

# From here on a function of an integer is that of the same number as a float.
FLOAT = 28
SQUARE_ROOT = 29
EXPONENTIAL = 30
LOGARITHM = 31
SINE = 32
COSINE = 33
TANGENT = 34
ARC_TANGENT = 35
