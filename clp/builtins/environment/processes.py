"""The environment, and other programs."""

from __future__ import annotations

import os
from typing import TYPE_CHECKING

from clp.builtins.io.stream_table import Streams
from clp.builtins.registry import builtin
from clp.terms import errors

if TYPE_CHECKING:
    from clp.builtins.engine import Engine


@builtin("getenv(+text, -atom)")
def getenv(name: str) -> str | None:
    """The value of an environment variable. Fails if it is not set."""
    return os.environ.get(name) if name.isprintable() else None


@builtin("setenv(+text, +text)")
def setenv(name: str, value: str) -> None:
    """Sets an environment variable, for this process and those that it starts."""
    try:
        os.environ[name] = value
    except (OSError, ValueError) as error:
        raise errors.domain_error("environment_variable", name, str(error)) from None


@builtin("unsetenv(+text)")
def unsetenv(name: str) -> None:
    """Removes an environment variable."""
    if getenv(name) is not None:
        del os.environ[name]


@builtin("shell(+text, -integer)")
def shell_status(engine: Engine, command: str) -> int:
    """Runs a command in the shell, and gives its exit status."""
    import subprocess

    engine.part(Streams).flush_all()
    try:
        return subprocess.call(command, shell=True)
    except (OSError, ValueError) as error:
        raise errors.permission_error("execute", "command", command, str(error)) from None


@builtin("shell(+text)")
def shell(engine: Engine, command: str) -> bool:
    """Runs a command in the shell, and succeeds if its exit status is 0."""
    return shell_status(engine, command) == 0
