"""Booleans, on reduced ordered binary decision diagrams."""
