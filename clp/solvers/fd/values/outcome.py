# C constants
"""What a run of a propagator reports."""

FAILED = 0
FIXPOINT = 1  # it runs again at its next event, even one that it has just caused itself
STABLE = 2  # as FIXPOINT, with the promise that a second run now would change nothing
SUBSUMED = 3  # it holds whatever values remain, and never runs again
