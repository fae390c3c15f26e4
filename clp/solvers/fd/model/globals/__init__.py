"""The kinds of global constraint, one a file."""
