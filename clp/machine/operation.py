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
RANDOM = 28

# From here on a function of an integer is that of the same number as a float.
FLOAT = 29
SQUARE_ROOT = 30
EXPONENTIAL = 31
LOGARITHM = 32
SINE = 33
COSINE = 34
TANGENT = 35
ARC_TANGENT = 36
