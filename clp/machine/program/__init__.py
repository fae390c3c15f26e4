"""Procedures, their clauses and their code."""
