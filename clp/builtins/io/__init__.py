"""Streams, and the reading and writing of characters and terms."""
