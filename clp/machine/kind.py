# C constants
"""The kinds of term, as `Heap.kind` reports them. Each is one bit, so a set of kinds is a mask."""

VARIABLE = 1
INTEGER = 2
RATIONAL = 4  # and not an integer
FLOAT = 8
OPAQUE = 16
ATOM = 32
STRING = 64
COMPOUND = 128

NUMBER = INTEGER | RATIONAL | FLOAT
ATOMIC = NUMBER | OPAQUE | ATOM | STRING
CALLABLE = ATOM | COMPOUND
