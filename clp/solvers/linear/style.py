# C constants
"""How the values of a variable are written."""

RATIONAL = 0  # exactly
FLOAT = 1
CLASSIC = 2  # a whole number as an integer, any other as a float
