"""Prints each requirement in pyproject.toml, of the build and the extras too, at its lowest version."""

import re
import sys
import tomllib
from pathlib import Path

settings = tomllib.loads((Path(__file__).parent.parent / "pyproject.toml").read_text("utf-8"))
project = settings["project"]
extras = [each for extra in project["optional-dependencies"].values() for each in extra]
for requirement in [*settings["build-system"]["requires"], *project["dependencies"], *extras]:
    found = re.fullmatch(r"([\w.\[\],-]+)>=([\w.]+)[^;]*(;.*)?", requirement)
    if found is None:
        sys.exit(f"pyproject.toml: {requirement} needs a lowest version, written first as >=")
    print(f"{found[1]}=={found[2]}{found[3] or ''}")
