# C constants
"""How dear a run of a propagator is. None runs while a cheaper one is waiting."""

CONSTANT = 0  # runs at once, without being queued
LINEAR = 1
QUADRATIC = 2
SLOW = 3
