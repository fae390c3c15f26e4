"""Shares the interpreter lock. This module must stay uncompiled."""


def let_other_threads_run() -> None:
    """Python hands the lock to a waiting thread as it enters a function; compiled code never does."""
