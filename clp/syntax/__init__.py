"""Prolog text: decoding, reading and writing."""
