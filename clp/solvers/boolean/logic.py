# C constants
"""The leaves of a diagram, the connectives, and the ways to eliminate a level."""

FALSE = 0
TRUE = 1
LEAF_LEVEL = 1 << 30

# A connective is its truth table: bit 2x + y is its value for x and y.
LESS = 2
GREATER = 4
XOR = 6
AND = 8
EQUAL = 9
AT_MOST = 11
AT_LEAST = 13
OR = 14

# A level is eliminated by joining its two branches with a connective, or kept.
KEEP = 0
FOR_ALL = AND
EXISTS = OR
SET_FALSE = 12
SET_TRUE = 10

# A node is four words.
NODE_SIZE = 4
LEVEL = 0
LOW = 1
HIGH = 2
NEXT = 3

# What the nodes of one level are seen to do.
MAY_BE_FALSE = 1
MAY_BE_TRUE = 2
BRANCHES = 4

PRIME = 2147483647
