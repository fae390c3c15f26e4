"""Finite-domain search on several processes or machines. It is imported on first use."""
