"""Runs the programs as their headers say, in a directory of the test's own."""

import csv
import re
import shlex
import shutil
from pathlib import Path
from xml.etree import ElementTree

import pytest

PROGRAMS = Path(__file__).parents[2] / "programs"
COMMAND = re.compile(r"^%.*?\bclp (programs/.*)$", re.MULTILINE)


class Gallery:
    def __init__(self, run_clp, directory):
        self.run_clp = run_clp
        self.directory = directory
        self.data = shutil.copytree(PROGRAMS, directory / "programs") / "data"

    def commands(self, name):
        return COMMAND.findall((PROGRAMS / f"{name}.pl").read_text(encoding="utf-8"))

    def attempt(self, name, number=0, arguments=None):
        """The process of one of the header's commands, or of the program with other arguments."""
        words = shlex.split(self.commands(name)[number])
        return self.run_clp(*(words if arguments is None else [words[0], *arguments]), cwd=self.directory)

    def run(self, name, number=0, arguments=None):
        """The lines printed by a run that must succeed without a warning."""
        done = self.attempt(name, number, arguments)
        assert (done.returncode, done.stderr) == (0, "")
        return done.stdout.splitlines()

    def refusal(self, name, number=0, arguments=None):
        done = self.attempt(name, number, arguments)
        assert done.returncode != 0
        assert done.stdout == ""
        return done.stderr

    def table(self, name):
        with open(self.data / name, encoding="utf-8", newline="") as file:
            return list(csv.DictReader(file))

    def write(self, name, text):
        (self.data / name).write_text(text, encoding="utf-8", newline="")

    def edit(self, name, old, new):
        text = (self.data / name).read_text(encoding="utf-8")
        assert old in text
        self.write(name, text.replace(old, new))

    def picture(self, name, tag):
        root = ElementTree.parse(self.directory / name).getroot()
        return list(root.iter(f"{{http://www.w3.org/2000/svg}}{tag}"))


@pytest.fixture
def gallery(run_clp, tmp_path):
    return Gallery(run_clp, tmp_path)
