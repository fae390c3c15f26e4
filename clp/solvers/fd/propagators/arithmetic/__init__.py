"""The operators that are not linear."""
