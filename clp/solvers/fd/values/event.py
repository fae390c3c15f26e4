# C constants
"""What may happen to a domain. Each is one bit."""

CHANGE = 1
MIN = 2
MAX = 4
FIXED = 8

BOUNDS = MIN | MAX
ANY = CHANGE | BOUNDS | FIXED
