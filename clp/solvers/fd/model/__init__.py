"""Variables and constraints as plain data. Nothing here knows the heap or the engine.

To write a new kind of constraint, see docs/finite-domain-propagators.md.
"""
