"""The global constraints, one a file. `predicates` imports each when a program first posts it."""
