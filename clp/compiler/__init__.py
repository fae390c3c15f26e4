"""Translates clauses to instructions."""
