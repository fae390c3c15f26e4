"""Constraint logic programming: a Prolog engine with pluggable solvers."""
