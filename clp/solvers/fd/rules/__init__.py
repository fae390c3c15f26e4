"""Propagation rules: their generation from tables, and the schedulers that run them."""
