"""Constraint Handling Rules: rules become Prolog clauses that work on an indexed store."""
