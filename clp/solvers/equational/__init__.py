"""Unification modulo associativity and commutativity, and of lambda terms."""
