"""Starts an engine, and loads programs and libraries into it."""
