"""Equality and disequality of terms."""
