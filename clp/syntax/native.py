# C header only
"""What C does without a check. This module always runs as Python; compiled code takes native.pxd instead."""


def character_at(text: str, index: int) -> str:
    """The caller has checked the index."""
    return text[index]


def check_signals() -> None:
    """Runs pending signal handlers, which the interpreter does by itself and compiled code does not."""
