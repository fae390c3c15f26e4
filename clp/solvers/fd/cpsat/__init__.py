"""labeling([solver(cpsat)], Xs): the residual goals as a model for OR-Tools' CP-SAT."""
