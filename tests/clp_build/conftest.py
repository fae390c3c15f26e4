from pathlib import Path
from textwrap import dedent

import pytest


@pytest.fixture
def tree(tmp_path, monkeypatch):
    """Writes files into an empty source tree, which is the current directory."""
    monkeypatch.chdir(tmp_path)

    def write(files):
        for name, text in files.items():
            Path(name).parent.mkdir(parents=True, exist_ok=True)
            Path(name).write_text(dedent(text).lstrip())

    return write
