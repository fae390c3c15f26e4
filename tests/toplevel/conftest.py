"""`piped` runs the toplevel in this process on a text. `terminal` starts the command on a pseudo-terminal."""

import io
import os
import re
import sys
import time
from contextlib import redirect_stderr, redirect_stdout
from pathlib import Path

import pexpect
import pyte
import pytest

from clp.toplevel.session import interact

ROOT = Path(__file__).parents[2]
PATIENCE_S = 60


@pytest.fixture
def piped(prolog, monkeypatch):
    def run(text):
        """All that is printed, errors too, without the blank lines."""
        monkeypatch.setattr(sys, "stdin", io.StringIO(text + "\n"))
        printed = io.StringIO()
        with redirect_stdout(printed), redirect_stderr(printed):
            interact(prolog.engine, None)
        return [line for line in printed.getvalue().splitlines() if line]

    return run


class Terminal:
    def __init__(self, directory, arguments, environment):
        self.screen = pyte.Screen(80, 40)
        self.stream = pyte.Stream(self.screen)
        self.received = ""
        settings = {"PYTHONPATH": str(ROOT), "TERM": "xterm", "CLP_HISTORY": str(directory / "history")}
        inherited = {
            key: value for key, value in os.environ.items() if key not in ("NO_COLOR", "COLUMNS", "VISUAL")
        }
        self.process = pexpect.spawn(
            sys.executable,
            ["-m", "clp", *arguments],
            cwd=directory,
            env=inherited | settings | environment,
            dimensions=(40, 80),
            use_poll=True,
            encoding="utf-8",
        )
        self.process.delaybeforesend = None
        self.screen.write_process_input = self.process.send
        self.await_prompt()

    @property
    def text(self):
        return "\n".join(line.rstrip() for line in self.screen.display)

    def until(self, condition):
        deadline = time.monotonic() + PATIENCE_S
        while not condition():
            assert time.monotonic() < deadline, self.text
            try:
                data = self.process.read_nonblocking(65536, 0.02)
            except pexpect.TIMEOUT:
                continue
            except pexpect.EOF:
                pytest.fail(f"the command ended:\n{self.text}", False)
            self.received += data
            self.stream.feed(data)

    def shows(self, pattern):
        self.until(lambda: re.search(pattern, self.text, re.MULTILINE))

    def before_cursor(self):
        return self.screen.display[self.screen.cursor.y][: self.screen.cursor.x]

    def await_prompt(self):
        self.until(lambda: re.fullmatch(r"(\[\w+\] )*\?- ", self.before_cursor()))

    def type(self, keys, then=None):
        self.process.send(keys)
        if then is not None:
            self.shows(then)

    def press(self, keys, then):
        """Types once the command is waiting for a single key, which it does with the echo off."""
        self.until(lambda: not self.process.getecho())
        self.type(keys, then)

    def ask(self, keys, then):
        """Types, and waits for a pattern and then the next prompt."""
        self.type(keys, then)
        self.await_prompt()

    def erase_line(self):
        self.ask("\x15", "")

    def look_of(self, text):
        """The cell in which a text starts on the screen."""
        row = next(row for row, line in enumerate(self.screen.display) if text in line)
        return self.screen.buffer[row][self.screen.display[row].index(text)]

    def status(self):
        self.process.expect(pexpect.EOF, PATIENCE_S)
        self.process.close()
        return self.process.exitstatus


@pytest.fixture
def terminal(tmp_path):
    started = []

    def start(program=None, **environment):
        if program is not None:
            (tmp_path / "program.pl").write_text(program)
        started.append(Terminal(tmp_path, ["program.pl"] * (program is not None), environment))
        return started[-1]

    yield start
    for each in started:
        each.process.close(force=True)
