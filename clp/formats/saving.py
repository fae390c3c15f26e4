"""Writes a file so that a failure leaves the old one whole."""

from __future__ import annotations

import os
import stat
from contextlib import suppress
from typing import TYPE_CHECKING

from clp.builtins.environment.files import file_error, path_of
from clp.builtins.io.output_streams import CODECS
from clp.builtins.io.stream_table import Streams
from clp.builtins.registry import builtin
from clp.machine.heap import Ref, Word
from clp.terms import errors

if TYPE_CHECKING:
    from clp.builtins.engine import Engine


@builtin("$save_text(+term, +text, +atom, +boolean)")
def save_text(engine: Engine, file: Word, text: str, encoding: str, with_mark: bool) -> None:
    path = path_of(engine.heap, file)
    if encoding not in CODECS:
        raise errors.domain_error("encoding", encoding)
    codec = CODECS[encoding]
    try:
        data = ("\N{BYTE ORDER MARK}" * (with_mark and codec.startswith("utf")) + text).encode(codec)
    except UnicodeEncodeError as problem:
        cause = f"{encoding} has no character U+{ord(problem.object[problem.start]):04X}"
        raise errors.representation_error("encoding", cause) from None
    streams = engine.part(Streams)
    if streams.sink is None:
        streams.flush_all()
        try:
            _replace(path, data)
        except OSError as problem:
            raise file_error(problem, "open", "source_sink", Ref(file)) from None


def _replace(path: str, data: bytes) -> None:
    target = os.path.realpath(path)
    directory = os.path.dirname(target)
    exists = os.path.exists(path)
    # A device or a pipe cannot be replaced, and a file that is write-protected must not be.
    is_replaceable = os.path.isfile(path) and not path.startswith("/dev/") and os.access(path, os.W_OK)
    if exists and not (is_replaceable and os.access(directory, os.W_OK)):
        with open(path, "wb") as file:
            file.write(data)
        return
    draft = os.path.join(directory, f".clp-{os.urandom(8).hex()}")
    try:
        with open(draft, "xb") as file:
            if exists:
                os.chmod(draft, stat.S_IMODE(os.stat(target).st_mode))
            file.write(data)
        os.replace(draft, target)
    finally:
        with suppress(OSError):
            os.remove(draft)
