"""The builtins of library(clpfd) that are not constraints."""
