"""What the control predicates of the library are made of."""
