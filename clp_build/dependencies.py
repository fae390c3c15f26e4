"""Finds the C files that are out of date in a way that Cython does not notice.

Cython follows `from package.module cimport name`, but not `from package cimport module`.
"""

import re
from pathlib import Path

from clp_build.decorators import compiled_source
from clp_build.headers import HEADERS
from clp_build.modules import Module

TRANSLATIONS = Path("build/c")
CIMPORT = re.compile(r"^from ([\w.]+) cimport (\([^)]*|.*)", re.MULTILINE)


def cimported(header: Path) -> set[Path]:
    """The headers of the source tree, written or generated, that a header names."""
    paths = []
    for package, names in CIMPORT.findall(header.read_text("utf-8")):
        folder = Path(*package.split("."))
        paths += [folder, *map(folder.joinpath, re.findall(r"\w+", names))]
    candidates = {root / path.with_suffix(".pxd") for root in (Path(), HEADERS) for path in paths}
    return set(filter(Path.exists, candidates))


def drop_stale_translations(modules: dict[str, Module]) -> None:
    """Deletes the C file of each module that is older than a header that it cimports, directly or not."""
    graph: dict[Path, set[Path]] = {}
    for module in modules.values():
        if not module.is_compiled:
            continue
        translation = TRANSLATIONS / compiled_source(module).with_suffix(".c")
        if not translation.exists():
            continue
        reached, pending = {module.header}, [module.header]
        while pending:
            header = pending.pop()
            if header not in graph:
                graph[header] = cimported(header)
            pending += graph[header] - reached
            reached |= graph[header]
        if translation.stat().st_mtime < max(header.stat().st_mtime for header in reached):
            translation.unlink()
