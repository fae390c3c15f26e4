"""Evaluating expressions, from machine words up to rationals."""
