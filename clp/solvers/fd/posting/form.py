# C constants
"""The forms of goal that the solver is told."""

EQUAL = 1
DIFFERENT = 2
AT_MOST = 3
LESS = 4
AT_LEAST = 5
GREATER = 6
LAST_COMPARISON = 6

SUM = 7
SCALAR_PRODUCT = 8
IN = 9
INS = 10
ALL_DIFFERENT = 11
ORDER = 12
NOT = 13

# A connective is this bit, with its truth table below: bit `left + 2*right`.
CONNECTIVE = 16
AND = CONNECTIVE | 0b1000
OR = CONNECTIVE | 0b1110
XOR = CONNECTIVE | 0b0110
EQUIVALENT = CONNECTIVE | 0b1001
IMPLIES = CONNECTIVE | 0b1101
IMPLIED = CONNECTIVE | 0b1011
