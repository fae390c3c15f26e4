"""Builds a package of three modules with the real command."""

import os
import shutil
import subprocess
import sys
from pathlib import Path

import pytest

SETUP = """
    from setuptools import setup
    from clp_build.command import BuildIfPossible, extensions
    setup(name="tiny", packages=["clp"], ext_modules=extensions(), cmdclass={"build_ext": BuildIfPossible})
"""
PACKAGE = {
    "setup.py": SETUP,
    "clp/__init__.py": "",
    "clp/tag.py": "# C constants\nBITS = 4\n",
    "clp/shifts.py": """
        # C inline
        from clp import tag

        def up(value: int) -> int:
            if value < 0:
                raise ValueError
            return value << tag.BITS
    """,
    "clp/user.py": "from clp import shifts\n\ndef tagged(value):\n    return shifts.up(value)\n",
    "clp/user.pxd": "from clp cimport shifts\ncpdef long tagged(long value) except? -1\n",
}
USE = """
from clp import user
try:
    user.tagged(-1)
except ValueError:
    print(user.__file__.endswith(".py"), user.tagged(3))
"""


def python(*arguments, **variables):
    environment = os.environ | {"PYTHONPATH": str(Path(__file__).parents[2])} | variables
    return subprocess.run([sys.executable, *arguments], env=environment, capture_output=True, text=True)


def build(**variables):
    return python("setup.py", "build_ext", "--inplace", **variables)


@pytest.mark.skipif(not shutil.which("cc"), reason="needs a C compiler")
def test_constants_and_inline_functions_are_compiled_into_their_user(tree):
    tree(PACKAGE)
    built = build(CLP_REQUIRE_COMPILED="1")
    assert built.returncode == 0, built.stderr
    tree({"clp/tag.py": "BITS = 0", "clp/shifts.py": ""})
    assert python("-c", USE).stdout == "False 48\n"


def test_without_a_compiler_the_package_stays_python_unless_that_is_forbidden(tree):
    tree(PACKAGE)
    assert build(CC="/nonexistent", CLP_REQUIRE_COMPILED="1").returncode != 0
    built = build(CC="/nonexistent", CLP_REQUIRE_COMPILED="")
    assert built.returncode == 0 and "will run uncompiled" in built.stderr
    assert python("-c", USE).stdout == "True 48\n"
