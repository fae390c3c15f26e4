"""Non-linear arithmetic on intervals of reals, for library(interval). No step loses a solution."""
