# C constants
"""The operators of arithmetic expressions."""

ADD = 1
SUBTRACT = 2
MULTIPLY = 3
QUOTIENT = 4  # //, which rounds toward zero
DIV = 5
MOD = 6
REM = 7
EXACT = 8  # rdiv, which is defined where nothing remains
POWER = 9
MIN = 10
MAX = 11
AND = 12
OR = 13
XOR = 14
SHIFT_LEFT = 15
SHIFT_RIGHT = 16

FIRST_UNARY = 17
NEGATE = 17
COMPLEMENT = 18
ABS = 19
SIGN = 20
MSB = 21
LSB = 22
POPCOUNT = 23
MARK = 24  # #X and ?(X), which say that X stands for an integer
# In a formula, the steps that are no operators.
CONSTANT = 25
INPUT = 26
