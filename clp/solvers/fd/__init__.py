"""Finite domains: constraints over integers of any size, and over finite sets of atoms."""
