"""The option --uncompiled of these tests cannot pass on compiled code."""

import os
import shutil
import subprocess
import sys
from pathlib import Path

import pytest

ROOT = Path(__file__).parent.parent


@pytest.fixture(scope="module")
def copy(tmp_path_factory):
    home = tmp_path_factory.mktemp("copy")
    for folder in ("clp", "stdlib"):
        shutil.copytree(ROOT / folder, home / folder, ignore=shutil.ignore_patterns("*.so", "*.pyd"))
    (home / "tests").mkdir()
    shutil.copy(ROOT / "pyproject.toml", home)
    shutil.copy(ROOT / "tests" / "conftest.py", home / "tests")
    (home / "tests" / "test_one.py").write_text("def test_one(prolog):\n    assert prolog.holds('1 < 2')\n")
    return home


def run(home, path):
    command = [sys.executable, "-m", "pytest", "--uncompiled"]
    return subprocess.run(
        command, cwd=home, env=os.environ | {"PYTHONPATH": str(path)}, capture_output=True, text=True
    )


def test_it_runs_on_plain_python(copy):
    assert "1 passed" in run(copy, copy).stdout


def test_it_refuses_a_compiled_module(copy):
    (copy / "clp" / "left_over.so").touch()
    done = run(copy, copy)
    (copy / "clp" / "left_over.so").unlink()
    assert done.returncode != 0 and "left_over.so is compiled" in done.stderr


def test_it_refuses_if_a_child_process_would_import_another_tree(copy):
    done = run(copy, ROOT)
    assert done.returncode != 0 and "clp is not imported from" in done.stderr
