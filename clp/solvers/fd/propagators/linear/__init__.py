"""Linear equations, disequations and inequalities."""
