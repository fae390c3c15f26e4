"""The package's modules, and what each says about how it is compiled."""

from dataclasses import dataclass
from enum import Enum
from pathlib import Path

PACKAGE = Path("clp")


class SourceError(Exception):
    """A module cannot be compiled in the way that it asks for."""

    def __init__(self, source: Path, line: int, reason: str) -> None:
        super().__init__(f"{source.as_posix()}:{line}: {reason}")


class Mark(Enum):
    """A comment on a module's first line. A module with no mark is compiled if it has a .pxd."""

    CONSTANTS = "# C constants"
    """It holds integer constants only, which compiled code sees as a C enum."""
    INLINE = "# C inline"
    """It holds functions only, which are compiled into each module that calls them."""
    HEADER_ONLY = "# C header only"
    """It always runs as Python. Its .pxd has C equivalents, which compiled code takes instead."""
    INNER_LOOP = "# C inner loop"
    """It is compiled with higher limits on inlining."""


@dataclass(frozen=True)
class Module:
    source: Path
    text: str
    mark: Mark | None

    @property
    def name(self) -> str:
        return ".".join(self.source.with_suffix("").parts)

    @property
    def header(self) -> Path:
        """Where its .pxd is, if it has one that is written by hand."""
        return self.source.with_suffix(".pxd")

    @property
    def is_compiled(self) -> bool:
        return self.mark is not Mark.HEADER_ONLY and self.header.exists()


def read_module(source: Path) -> Module:
    text = source.read_text("utf-8")
    first_line = text.partition("\n")[0].rstrip()
    marks = {mark.value: mark for mark in Mark}
    if first_line.startswith("# C ") and first_line not in marks:
        raise SourceError(source, 1, f"the mark must be one of: {', '.join(marks)}")
    module = Module(source, text, marks.get(first_line))
    needs_header = module.mark in (Mark.HEADER_ONLY, Mark.INNER_LOOP)
    if module.mark is not None and module.header.exists() != needs_header:
        verb = "needs a" if needs_header else "has its header generated, and cannot have a"
        raise SourceError(source, 1, f"a module marked `{first_line}` {verb} .pxd beside it")
    return module


def find_modules() -> dict[str, Module]:
    """Every module of the package, by its dotted name."""
    for header in PACKAGE.rglob("*.pxd"):
        if not header.with_suffix(".py").exists():
            raise SourceError(header, 1, "there is no .py beside it")
    return {module.name: module for module in map(read_module, sorted(PACKAGE.rglob("*.py")))}
