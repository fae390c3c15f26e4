"""Constraint solvers, all behind the interface in `clp.solvers.interface`."""
