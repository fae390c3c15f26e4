"""Explains why a goal fails, by running it again without some of its constraints."""
