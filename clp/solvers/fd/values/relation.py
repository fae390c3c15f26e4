# C constants
"""How a linear sum compares with zero."""

EQUAL = 0
DIFFERENT = 1
AT_MOST = 2
