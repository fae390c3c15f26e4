# C constants
"""The outcomes of a comparison. Each is one bit, so a test is a mask."""

LESS = 1
EQUAL = 2
GREATER = 4
UNORDERED = 8
