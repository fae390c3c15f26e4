"""Labeling: its options, the depth-first search, and the searches that a back end runs."""
