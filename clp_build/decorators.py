"""Keeps the decorators of the functions that a .pxd declares, which Cython drops without a word.

Such a module is compiled from a copy that ends by applying them. Its lines keep their numbers. The decorators
must mark the function and return it, as `builtin` does: compiled callers never see a replacement.
"""

import ast
import re
from pathlib import Path

from clp_build.modules import Module

COPIES = Path("build/sources")
DECLARED = re.compile(r"^cpdef [^(]*?(\w+)\(", re.MULTILINE)


def applications(module: Module) -> list[str]:
    """A statement for each decorator that would be dropped, in the order in which Python applies them."""
    if "\n@" not in module.text:
        return []
    declared = set(DECLARED.findall(module.header.read_text("utf-8")))
    return [
        f"{ast.unparse(decorator)}(globals()[{node.name!r}])\n"
        for node in ast.parse(module.text, module.source).body
        if isinstance(node, ast.FunctionDef) and node.name in declared
        for decorator in reversed(node.decorator_list)
    ]


def compiled_source(module: Module) -> Path:
    """The file that Cython is given."""
    return COPIES / module.source if applications(module) else module.source


def write_copies(modules: dict[str, Module]) -> None:
    """Leaves an unchanged copy alone, so that it is not compiled again."""
    for module in modules.values():
        if module.is_compiled and (statements := applications(module)):
            copy, text = COPIES / module.source, module.text + "".join(statements)
            if not copy.exists() or copy.read_text("utf-8") != text:
                copy.parent.mkdir(parents=True, exist_ok=True)
                copy.write_text(text, "utf-8")
