"""The interactive prompt and its answers."""
