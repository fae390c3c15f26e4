# C constants
"""What a node of an expression computes."""

CONSTANT = 0
VARIABLE = 1
ADD = 2
SUBTRACT = 3
MULTIPLY = 4
DIVIDE = 5
POWER = 6
MIN = 7
MAX = 8
NEGATE = 9
ABS = 10
SQRT = 11
EXP = 12
LOG = 13
SIN = 14
COS = 15
TAN = 16
ASIN = 17
ACOS = 18
ATAN = 19
