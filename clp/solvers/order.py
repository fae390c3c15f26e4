# C constants
"""A relation between two numbers, as the set of the orders that it allows."""

BELOW = 1
EQUAL = 2
ABOVE = 4
ANY = 7
