"""The propagators, one constraint a file, and how each kind of constraint becomes some of them."""
