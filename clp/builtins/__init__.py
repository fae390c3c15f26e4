"""Predicates written in Python, one topic a file."""
